import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { markup } from '../../src/lsp/markup.js';
import { openDocument } from '../support/editor.js';
import { folderWith } from '../support/process.js';

/** Each row is a text with `¦` before a token, and the first paragraph there, if there is one. */
function hovers(language, rows) {
  test.each(rows.map(([text, wanted]) => [text, wanted]))('%s', (text, wanted) => {
    expect(openDocument({ language }).hover(text)?.split('\n\n')[0]).toBe(wanted);
  });
}

describe('a name where it is declared', () => {
  hovers('c', [
    ['int (*¦a)[3];', 'declare a as pointer to array 3 of int'],
    ['int f(char *¦s, int n);', 'declare s as pointer to char'],
    ['void f(int (*g)(long ¦n));', 'declare n as long int'],
    ['struct s { int a, ¦b[2]; };', 'declare b as array 2 of int'],
    ['struct ¦s { int a; };', 'struct s has members\n  a as int'],
    ['enum e { A, ¦B };', 'B = 1, a value of enum e'],
    ['typedef int ¦t;', 'declare t as typedef int'],
    ['int f(a) char *¦a; { return 0; }', 'declare a as pointer to char'],
    ['void f(void) { for (int ¦i = 0;;) {} }', 'declare i as int'],
    ['/* \u{1f600} \u2026 */ int ¦x;', 'declare x as int'],
    ['int a;\r\nint \\\r\n *¦b;\r\n', 'declare b as pointer to int'],
    ['#if 0\nint ¦x;\n#endif', undefined],
    ['#ifdef _WIN32\nlong ¦x;\n#endif', 'declare x as long int'],
    ['int x; // ¦x', undefined],
  ]);
});

describe('a use in C', () => {
  hovers('c', [
    ['int x; void f(void) { ¦x = 1; char x; }', 'declare x as int'],
    ['int x; void f(void) { { char x; } ¦x = 1; }', 'declare x as int'],
    ['int x; void f(long x) { return ¦x; }', 'declare x as long int'],
    ['int x; void f(void) { for (char x;;) ¦x++; }', 'declare x as char'],
    ['int x; void f(void) { for (char x;;) g(); ¦x++; }', 'declare x as int'],
    ['int x; void f(void) { char x[¦x]; }', 'declare x as int'],
    ['int x; void f(void) { char y = ¦x, x; }', 'declare x as int'],
    ['int x; void f(void) { char x = sizeof ¦x; }', 'declare x as char'],
    ['long n; void f(int n, char a[¦n]);', 'declare n as int'],
    ['long n; void f(int n); int a[sizeof ¦n];', 'declare n as long int'],
    ['int x; int f(void) { return ({ char x; ¦x; }); }', 'declare x as char'],
    ['typedef int T; void f(void) { long T; T * 2; ¦T++; }', 'declare T as long int'],
    ['void f(void) { typedef char T; T (p); ¦p = 0; }', 'declare p as T'],
    ['void f(void) { enum { N = 4 }; g(¦N); }', 'N = 4, a value of unnamed enum'],
    [
      'struct stat { int a; }; int stat(void); void f(void) { ¦stat(); }',
      'declare stat as function (void) returning int',
    ],
    ['int x; void f(void) { struct x { char c; }; ¦x++; }', 'declare x as int'],
    ['struct s { int a; }; struct ¦s *p;', 'struct s has members\n  a as int'],
    ['#define TWICE(a) a + a\nint x; int f(void) { return TWICE(¦x); }', 'declare x as int'],
    ['int x; int *all[] = { 0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0, &¦x };', 'declare x as int'],
    ['int x; int f(void) { return ~¦x; }', 'declare x as int'],
    ['#ifdef A\nint x;\nint *p = &¦x;\n#else\nlong x;\n#endif', 'declare x as int'],
  ]);
});

describe('nothing, where it is not sure', () => {
  hovers('c', [
    ['int out; void f(void) { goto ¦out; out:; }'],
    ['int out; void f(void) { ¦out: return; }'],
    ['int a; int f(void) { return unknown()->¦a; }'],
    ['int a; int n = offsetof(struct s, ¦a);'],
    ['long i; void f(void) { EACH(int i, all) { g(¦i); } }'],
    ['#ifdef A\nint x;\n#else\nlong x;\n#endif\nint f(void) { return ¦x; }'],
    ['int x; void f(void) {\n#ifdef A\nlong x;\n#endif\n¦x++; }'],
    ['int x; void f(void) { char x[; ¦x++; }'],
    ['#define x y\nint y; int f(void) { return ¦x; }'],
    ['int f(void) { return ¦x; }\nint x;'],
  ]);
  hovers('cpp', [
    ['int n; struct A : B { int f() { return ¦n; } };'],
    ['int n; int A::f() { return ¦n; }'],
    ['void g(int); void g(char *); void f() { ¦g(0); }'],
    ['void f(int n) { auto l = [n = 1.0] { return ¦n; }; }'],
    ['void f(int n) { return A::¦n; }'],
    ['void f(int n) { int m = ::¦n; }'],
    ['A::A(int n) : b::B(1), ¦n{n} {}'],
  ]);
});

describe('a chain of members', () => {
  const types =
    'typedef struct node N; struct node { struct { N *next; } items[2]; union { long n; }; N *(*get)(void); };';
  hovers(
    'c',
    [
      ['p->items[i].¦next', 'declare next as pointer to N'],
      ['(*p).¦n', 'declare n as long int'],
      ['p->get()->¦n', 'declare n as long int'],
      ['((N *)v)->¦n', 'declare n as long int'],
      ['(char)(p + 1)->¦n', 'declare n as long int'],
      ['(&p[1])->items->¦next', 'declare next as pointer to N'],
      ['if (i) (p++)->¦n', 'declare n as long int'],
      ['p->¦missing'],
      ['v->¦n'],
    ].map(([use, wanted]) => [`${types} void f(N *p, int i, void *v) { ${use}; }`, wanted]),
  );
});

describe('a cast', () => {
  hovers('c', [
    ['void f(void *p) { g((¦int (*)[3])p + 1); }', 'cast p into pointer to array 3 of int'],
    [
      'void f(void *p) { if (p) (void (¦*)(int))p->q[1]; }',
      'cast p->q[1] into pointer to function (int) returning void',
    ],
    ['int n = sizeof(¦int) * 2;'],
    ['int (*f)(¦int);'],
  ]);
  hovers('cpp', [['void f(B *b) { g(¦static_cast<D *>(b)); }', 'static cast b into pointer to D']]);
});

describe('a local of C++', () => {
  hovers('cpp', [
    ['void f() { for (auto &x : all) g(¦x); }', 'declare x as reference to auto'],
    ['void f() { if (Node *p = find()) {} else g(¦p); }', 'declare p as pointer to Node'],
    ['void f(int a, int b) { if (a & b) g(¦b); }', 'declare b as int'],
    ['void f() { try {} catch (const E &e) { g(¦e); } }', 'declare e as reference to const E'],
    ['void f() try {} catch (E e) { g(¦e); }', 'declare e as E'],
    ['void f(int x) { g([](char x) { return ¦x; }); }', 'declare x as char'],
    ['void f(int x) { g([](char x) { return x; }, ¦x); }', 'declare x as int'],
    ['struct A { A(long n) : n(¦n) {} int n; };', 'declare n as long int'],
    ['void A::f() { Lock ¦guard(mutex_); }', 'declare guard as Lock'],
    ['void f() { std::map<int, std::vector<char>> m; ¦m.clear(); }', 'declare m as std::map<int, std::vector<char>>'],
    ['TEST(a, b) { int n; g(¦n); }', 'declare n as int'],
    ['void f() { struct L { int g(char c) { return ¦c; } }; }', 'declare c as char'],
  ]);
});

describe('code that is half typed', () => {
  hovers('c', [
    ['void f(int a) { int b; if (¦b', 'declare b as int'],
    ['void f(void) { g(1, ; char c; ¦c++; }', 'declare c as char'],
    ['void f(void) { p->\n char c; ¦c++; }', 'declare c as char'],
    ['void f(void) { int n = 1\n char c; ¦c++; }', 'declare c as char'],
    ['void f(int a) { if (a {\n long b; ¦b++; } }', 'declare b as long int'],
    ['int x;\nvoid f(void) { char x; if (1) {\n}\nvoid g(void) { ¦x++; }', 'declare x as int'],
  ]);
});

test('typedefs, attributes, the size, the offset and a guess follow the sentence', () => {
  const { hover } = openDocument();
  expect(hover('typedef long T; struct s { char c; T ¦n __attribute__((deprecated)); };')).toMatch(
    /^declare n as T\n\nT is long int\n\nattribute deprecated: .*\n\n8 bytes, aligned to 8, on .*\nat offset 8 in struct s$/,
  );
  expect(hover('LIB_API int n; int *p = &¦n;')).toBe(
    "declare n as int\n\nA guess: 'LIB_API' is taken for a macro, and skipped",
  );
  expect(hover('void f(int ¦a[3]);')).toBe('declare a as array 3 of int\n\nas a parameter, it is a pointer');
});

test("in Markdown, the user's text stays text", () => {
  const paragraphs = [{ lines: ['_a_ my_b <i> [x](y) *'] }, { lines: ['```'], isTable: true }];
  expect(markup(paragraphs, 'markdown')).toBe('\\_a\\_ my_b \\<i\\> \\[x\\](y) \\*\n\n````text\n```\n````');
});

describe('headers and the build', () => {
  const use = '#include "a.h"\nint f(struct s *p) { return p->¦n; }';
  const header = 'struct s {\n#ifdef WIDE\nlong n;\n#else\nshort n;\n#endif\n};';
  const first = (text) => text?.split('\n')[0];

  test.each([
    [{ 'compile_flags.txt': '-Iinc\n-DWIDE\n' }, 'long'],
    [{ 'compile_flags.txt': '-I\ninc\n' }, 'short'],
    [
      { 'build/compile_commands.json': '[{"directory":".","file":"../a.c","command":"cc -I../inc -D WIDE a.c"}]' },
      'long',
    ],
    [{ 'compile_commands.json': '[{"directory":".","file":"b.c","arguments":["cc","-isystem","inc"]}]' }, 'short'],
    [{ 'compile_commands.json': '[{' }, undefined],
  ])('%j', (files, type) => {
    const { hover } = openDocument({ path: join(folderWith({ ...files, 'inc/a.h': header }), 'a.c') });
    expect(first(hover(use))).toBe(type && `declare n as ${type} int`);
  });

  test('the target comes from a flag, or from the name of a cross compiler', () => {
    const sizeWith = (command) => {
      const folder = folderWith({ 'compile_commands.json': JSON.stringify([{ file: 'a.c', command }]) });
      return openDocument({ path: join(folder, 'a.c') }).hover('long ¦n;');
    };
    expect(sizeWith('clang --target=thumbv7em-none-eabi')).toContain('4 bytes, aligned to 4, on arm-none-eabi');
    expect(sizeWith('/opt/avr-gcc')).toContain('on avr');
  });

  test('a header is read once, and again if it or a macro before it changes', () => {
    const folder = folderWith({ 'a.h': header, 'compile_flags.txt': '' });
    const { hover, cache } = openDocument({ path: join(folder, 'a.c') });
    const latest = () => [...cache.entries.values()].at(-1).headers;
    expect(first(hover(use))).toBe('declare n as short int');
    const headers = latest();
    hover(`${use}\nint more;`);
    expect(latest()).toBe(headers);
    expect(first(hover(`#define WIDE\n${use}`))).toBe('declare n as long int');
    writeFileSync(join(folder, 'a.h'), 'struct s { char n; };');
    expect(first(hover(use))).toBe('declare n as char');
  });

  test.skipIf(process.platform !== 'linux')("the system's C headers are read", () => {
    const { hover } = openDocument({ poison: false });
    expect(hover('#include <math.h>\nfloat f(void) { return ¦sinf(1); }')).toMatch(
      /^declare sinf as .*returning float/,
    );
  });
});

test('an edit frees the arena of the document', () => {
  const { hover, pool, document } = openDocument({ poison: false });
  const edit = (turn) => hover(`struct s { int a; } v${turn}; int f(void) { return v${turn}.¦a; }`);
  edit(0);
  const { live, slotsMade } = pool.statistics;
  for (let turn = 1; turn < 300; turn++) edit(turn);
  expect(pool.statistics).toMatchObject({ live, slotsMade });
  document.close();
  expect(pool.statistics.live).toBe(0);
});

describe('untangling', () => {
  test.each([
    ['  int (*¦p)[3] = 0;', '  typedef int p_array[3];\n  p_array *p = 0;'],
    ['void (*¦f(int n))(int) { return 0; }', 'typedef void f_result_fn(int);\nf_result_fn* f(int n) { return 0; }'],
    ['int *¦p;', undefined],
    ['int (*¦p)[3], q;', undefined],
    ['int (*¦p)[3 /* rows */];', undefined],
    ['#define N 3\nint (*¦p)[N];', undefined],
    ['void f(void) { for (int (*¦p)[3];;); }', undefined],
  ])('%s', (text, wanted) => {
    const { document, change } = openDocument();
    const { spot, lines } = change(text);
    const edit = document.untangling(spot);
    const { start, end } = edit?.range ?? {};
    expect(edit && lines[0].slice(0, start.character) + edit.newText + lines[0].slice(end.character)).toBe(wanted);
  });
});

describe('a member that is named alone, by a scope or by a designator', () => {
  hovers('cpp', [
    ['struct A { long n; int f() { return ¦n; } }; char n;', 'declare n as long int'],
    ['char n; struct A { int f() { return ¦n; } long n; };', 'declare n as long int'],
    ['struct B { short n; }; struct A : B { int f(); }; int A::f() { return ¦n; }', 'declare n as short int'],
    ['struct A { long n; struct A *up; int f() { return this->up->¦n; } };', 'declare n as long int'],
    ['struct A { long n; A(int n) : ¦n(n) {} };', 'declare n as long int'],
    ['char n; struct A { int f() { return ¦n; } };', 'declare n as char'],
    ['char n; struct A : Unread { int f() { return ¦n; } };', undefined],
    ['struct A { static long n; }; int f() { return A::¦n; }', 'declare n as static long int'],
    ['enum class E { a, b }; int f() { return (int)E::¦b; }', 'b = 1, a value of enum class E'],
  ]);
  hovers('c', [
    [
      'struct p { char x; }; struct l { struct p to; long x; }; struct l a = { .to = { .¦x = 1 } };',
      'declare x as char',
    ],
    ['struct p { char x; }; void f(void) { struct p a[] = { [1].¦x = 1 }; }', 'declare x as char'],
    ['struct p { char x; }; void f(void) { g((struct p){ .¦x = 1 }); }', 'declare x as char'],
  ]);
});

describe('a name that something else may declare', () => {
  hovers('cpp', [
    ['char y; void f() { auto g = [¦y = 1.5] { return y; }; }', undefined],
    ['char red; void f() { using enum Unread; g(¦red); }', undefined],
    ['char red; enum class E { red }; void f() { using enum E; g(¦red); }', 'red = 0, a value of enum class E'],
    ['char a; template <class T> bool f() { return requires(T a) { ¦a + 1; }; }', undefined],
    ['struct B { int f(int); }; struct D : B { using B::f; long f(long); void g() { ¦f(1); } };', undefined],
    ['int x; void f() { []<char x>() { g(¦x); }; }', 'declare x as char'],
    [
      'int x; namespace n { char x; struct A { void f(); }; } using namespace n; void A::f() { g(¦x); }',
      'declare x of namespace n as char',
    ],
    ['char n; void f() { MAKE(int, n); g(¦n); }', undefined],
    ['namespace a { struct S {}; int g(S); } long g(int); void f(a::S s) { ¦g(s); }', undefined],
  ]);
});

test('an auto variable shows the type that it gets', () =>
  expect(openDocument({ language: 'cpp' }).hover('void f(short *p) { auto q = p + 1; g(¦q); }')).toContain(
    'its type is pointer to short int',
  ));

test.each([
  ['struct A { char x; void f() const { auto ¦y = &x; } };', 'pointer to const char'],
  ['struct A { char x; void f() const; }; void A::f() const { auto &¦y = x; }', 'reference to const char'],
  ['struct A { mutable char x; void f() const { auto ¦y = &x; } };', 'pointer to char'],
  ['struct A { char x; void f(long x) const { auto ¦y = &x; } };', 'pointer to long int'],
  ['struct A { char x; void f() const { decltype(x) ¦y; } };', 'char'],
  ['void f(int x) { [=] { auto ¦y = &x; }; }', 'pointer to const int'],
  ['void f(int x) { [=, &x] { auto ¦y = &x; }; }', 'pointer to int'],
  ['void f(int x) { [x]() mutable { auto ¦y = &x; }; }', 'pointer to int'],
  ['struct A { int f(int); long f(long); void g() { auto ¦y = f(1); } };', undefined],
])('the deduced type in %s', (text, type) =>
  expect(/its type is (.*)/.exec(openDocument({ language: 'cpp' }).hover(text))?.[1]).toBe(type),
);
