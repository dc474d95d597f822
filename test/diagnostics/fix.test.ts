import { expect, test } from 'vitest';
import { Session } from '../../src/index.js';

/** Applies the first fix that the library offers, by its lines and columns. */
function fixed(text, options = {}) {
  const diagnostics = new Session({ hints: true, ...options }).run(text).flatMap((result) => result.diagnostics);
  const lines = text.split('\n').map((line) => [...line]);
  const { fix } = diagnostics.find((found) => found.fix) ?? {};
  for (const { place, text: replacement } of fix?.toReversed() ?? [])
    lines[place.line - 1].splice(place.column - 1, place.endColumn - place.column, ...replacement);
  return fix && lines.map((line) => line.join('')).join('\n');
}

test.each([
  ['unsinged char c;', 'unsigned char c;'],
  ['static cosnt char *s = "a";', 'static const char *s = "a";'],
  ['/* \u{1f600} */ Int n;', '/* \u{1f600} */ int n;'],
  ['declare p as pionter to int', 'declare p as pointer to int'],
  ['set east-cnst', 'set east-const'],
  ['#defne A 1', '#define A 1'],
  ['#define F(__VA_ARGS__) 1', '#define F(...) 1'],
  ['int *a[5](int n,\n  char c);', 'int *(*a[5])(int n,\n  char c);'],
  ['int *a[5](int /* n */);', 'int *(*a[5])(int /* n */);'],
  ['int n, f[2](int) = { g, h }, m;', 'int n, (*f[2])(int) = { g, h }, m;'],
  ['int (*a)[5](int);', 'int (*(*a)[5])(int);'],
  ['int (a)[5](int);', 'int (*(a)[5])(int);'],
  ['void g(int f[2](int), char c);', 'void g(int (*f[2])(int), char c);'],
  ['void g(int [2](int));', 'void g(int (*[2])(int));'],
  ['typedef int fn(void); fn a[2];', 'typedef int fn(void); fn *a[2];'],
  ['int f(void) /* rows */ [3];', 'int (*f(void)) /* rows */ [3];'],
  ['int A::f()[3];', 'int (*A::f())[3];'],
  ['void a[3];', 'void *a[3];'],
  ['static void f(void), v;', 'static void f(void), *v;'],
  ['int f(int n, void p);', 'int f(int n, void *p);'],
  ['explain (int (char))p', 'explain (int (*)(char))p'],
  ['declare a as array 3 of function returning int', 'declare a as array 3 of pointer to function returning int'],
  ['declare p as pointer to constructor (int)', 'declare p as pointer to function (int)'],
  ['declare a as 3 by 4 ints', 'declare a as array of 3 by 4 ints'],
  ['struct a struct b x;', 'struct a; struct b x;'],
  ['type of int *p', 'explain int *p'],
  ['int &a[3];', 'int (&a)[3];'],
  ['struct s { int n; } int m;', 'struct s { int n; }; int m;'],
  ['int f(int a[3);', 'int f(int a[3]);'],
  ['struct s { int n; } *p;\ntype of p.n', 'struct s { int n; } *p;\ntype of p->n'],
  ['std::string s(std::string());', 'std::string s{std::string()};'],
  ['int[] a = {1, 2}; // two', 'int a[] = {1, 2}; // two'],
  ['int[] /* all */ a = new int[3];', 'int /* all */ a[3];'],
  ['int[3] a, b;', 'int a[3], b[3];'],
  ['int grid[2, 3];', 'int grid[2][3];'],
  ['int (*)(int n,\n  char c) f;', 'int (*f)(int n,\n  char c);'],
  ['static (int) f(void);', 'static int f(void);'],
])('the fix for %s changes nothing else', (text, wanted) => {
  expect(fixed(text)).toBe(wanted);
  expect(new Session().run(wanted).filter(({ ok }) => !ok)).toEqual([]);
});

test.each([
  ['struct s { int f(void); };', { language: 'c17' }, 'struct s { int (*f)(void); };'],
  ['int f();', { language: 'c17' }, 'int f(void);'],
  ['void f() throw();', { language: 'c++20', strict: true }, 'void f() noexcept;'],
])('the fix for %s with %o', (text, options, wanted) => expect(fixed(text, options)).toBe(wanted));

test.each(['#define A a[5]\nint A(int);', 'auto f() -> int[3];', 'declare a as array 3 of const void'])(
  '%s gets no fix, since an edit would be wrong',
  (text) => {
    expect(new Session().run(text).some(({ ok }) => !ok)).toBe(true);
    expect(fixed(text)).toBeUndefined();
  },
);
