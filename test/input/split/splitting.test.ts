import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { open, run, summarize } from '../../support/run.js';

function names(input, settings) {
  const { out, errors } = run(input, settings);
  return [...[...out.matchAll(/^declare (\S+)/gm)].map(([, name]) => name), ...errors.map(() => '!')].join(' ');
}

describe.each(['<stdin>', 'a.h'])('where a declaration ends, in %s', (name) => {
  test.each([
    ['foo_t x\nbar_t y;', 'x y'],
    ['int a[2]\nchar *b\nlong f(void)\nint c', 'a b f c'],
    ['static int\nf(void);', 'f'],
    ['unsigned\nlong n;', 'n'],
    ['widget_t *\nmake(int a,\n     int b);', 'make'],
    ['void *\n__attribute__((malloc))\ngrab(int n);', 'grab'],
    ['int f\n(int a);', 'f'],
    ['int f(void)\n    __THROW __wur;\nint g(void);', 'f g'],
    ['int f(void)\n{\n  if (x) { exit(1); }\n  set(2);\n}\nint g;', 'f g'],
    ['int f(a, b)\nchar *a;\nint b;\n{\n}\nint g;', 'f g'],
    ['int a =\n  1,\n  *b;', 'a b'],
    ['int \\\n  a', 'a'],
    ['int /* one\n two */ a; // three\nint b;', 'a b'],
    ['char *s = R"(one\n}; two)";\nint b;', 's b'],
    ['struct s\n{\n  set s;\n}\nv;', 'v'],
    ['template <class T,\n          class U>\ntypename T::type\nget(U);', 'get'],
    ['using t = typename\n  a::b;', 't'],
    ['BEGIN_DECLS\nREGISTER(x)\nint a;\nEND_DECLS', 'a'],
    ['API\nBOOL\nWINAPI\nOpen(\n    int n\n    );', 'Open'],
    ['ssize_t read(size_t n;\n             char b[n], size_t n);', 'read'],
  ])('%j', (input, wanted) => expect(names(input, { name })).toBe(wanted));
});

describe('after an error the rest is still answered', () => {
  test.each([
    ['int (*p\nint q\nint r', 'q r !'],
    ['int f(int a;\nint g(void);', 'g !'],
    ['explain struct s { int b;\nexplain int a', 'a !'],
    ['struct s {\n  int m;\nint a;\nint b;', 'a b !'],
    ['explain int f() { g();\nexplain int a', 'a !'],
    ['namespace n {\nexplain int a', 'a !'],
    ['explain int x /* oops\nexplain int a', 'a !'],
    ['char *s = "oops\nint a;', 'a !'],
    ['}\nint a;', 'a !'],
    ['void x; int a', 'a !'],
  ])('%j', (input, wanted) => expect(names(input)).toBe(wanted));
});

test('commands and declarations share a line', () => {
  expect(run('int a; declare b as int; set east-const; declare c as const int; explain long d').out).toBe(
    'declare a as int\nint b;\nint const c;\ndeclare d as long int',
  );
});

test('one line may hold 20,000 declarations', () => {
  expect(run('int a; '.repeat(20_000), { poison: false }).out.split('\n')).toHaveLength(20_000);
});

test('nothing is read after quit', () => expect(run('int a\nquit\nint b').out).toBe('declare a as int'));

test('a command, and each declaration of a namespace, is answered as soon as it is complete', () => {
  const session = open();
  const reader = session.reader();
  reader.write('explain int a\nnamespace n {\nint b;\n');
  expect(summarize(session).out).toBe('declare a as int\ndeclare b of namespace n as int');
});

describe('the same tokens give the same answers, however the lines are broken', () => {
  const sources = [
    'int (*handler)(int code); unsigned long n[2][3]; struct s { int a : 3; } v, *p;',
    'typedef int T; T (*f(T a, ...))[3]; T x; enum e { A = 1 << 2, B };',
    'namespace n { template <class T, int N = 2> auto get(T (&a)[N]) noexcept -> box<T, (N > 1)>; }',
    'class A : public B { public: A() : n(1) { } bool done{true}; int n; }; extern "C" int f();',
  ];
  test.each(sources)('%s', (source) => {
    const words = source.match(/"C"|\w+|\.\.\.|->|<<|\S/g);
    const gaps = fc.array(fc.constantFrom(' ', '\n', '\n  '), { minLength: words.length, maxLength: words.length });
    const whole = run(source);
    expect(whole.errors).toEqual([]);
    const property = fc.property(gaps, fc.constantFrom('<stdin>', 'a.h'), (chosen, name) => {
      expect(run(words.map((word, index) => word + chosen[index]).join(''), { name, poison: false }).out).toBe(
        whole.out,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
