import { describe, expect, test } from 'vitest';
import { openInput } from '../../src/commands/run-input.js';
import { Source } from '../../src/input/source.js';
import { open, run, summarize } from '../support/run.js';

const NAMES = `int *p[3], grid[2][3], n; const char *text; unsigned char byte; long count(const char *, ...);
struct point { int x, y; unsigned flag : 1; } point, *const origin; enum colour { RED, GREEN = 5 } colour;`;

/** What is printed for a question, after the answers for the names. */
function ask(question, set = 'c17') {
  const before = run(NAMES, { set }).out;
  const result = run(`${NAMES}\n${question}`, { set });
  return { ...result, out: result.out.slice(before.length + 1) };
}

test.each([
  ['type of *p[1]', '*p[1] has type int'],
  ['what is the type of grid[1]?', 'grid[1] has type array 3 of int'],
  ['what is &grid?', '&grid has type pointer to array 2 of array 3 of int'],
  ['point.flag + 1', 'point.flag + 1 has type int'],
  ['(n) - byte', '(n) - byte has type int'],
  ['p[0] - p[1];', 'p[0] - p[1] has type ptrdiff_t'],
  ['sizeof grid / sizeof *grid', 'sizeof grid / sizeof *grid has type size_t\n  its value is 2'],
  ['type of GREEN + (int)2.9', 'GREEN + (int)2.9 has type int\n  its value is 7'],
  ['type of offsetof(struct point, y)', 'offsetof(struct point, y) has type size_t\n  its value is 4'],
  ['type of (short[]){1, 2, 3}', '(short[]){1, 2, 3} has type array 3 of short int'],
  ['type of (struct point){1, 2}.y', '(struct point){1, 2}.y has type int'],
  ['type of &(short[]){1, 2}[1]', '&(short[]){1, 2}[1] has type pointer to short int'],
  ['type of sizeof (short[]){1, 2}', 'sizeof (short[]){1, 2} has type size_t\n  its value is 4'],
  ['type of L"ab" "c"', 'L"ab" "c" has type array 4 of wchar_t'],
  [
    'type of _Generic(text, char *: 1, const char *: 2L)',
    '_Generic(text, char *: 1, const char *: 2L) has type long int\n  its value is 2',
  ],
  ['type of n ? text : NULL', 'n ? text : NULL has type pointer to const char'],
  ['type of count("", 1)', 'count("", 1) has type long int'],
  ['(struct point){1, 2}.y', 'cast into struct point\n  then take its member y'],
  ['p[1]\n*p\n(n)', 'p[1] has type pointer to int\n*p has type pointer to int\n(n) has type int'],
  ['n = 1\ncount(text)', 'n = 1 has type int\ncount(text) has type long int'],
  ['what type does *text have?', '*text has type const char'],
  ['whats the type of the variable n', 'n has type int'],
  ['explain p[1]', 'p[1] has type pointer to int'],
  ['explain origin->x', 'origin->x has type int'],
  ['explain sizeof(n)', 'size of n'],
  ['compare grid with int[2][3]', 'the same type'],
  ['what is the difference between p and &n?', 'p has type array 3 of pointer to int\n&n has type pointer to int'],
  ['*(char *)p', 'cast p into pointer to char\n  then dereference it, giving char'],
])('%s', (question, wanted) => expect(ask(question)).toMatchObject({ out: wanted, errors: [] }));

test.each([
  ['type of *n', "only a pointer can be dereferenced, and 'n' has type int"],
  ['type of origin->z', 'its members are x, y, flag'],
  ['type of origin.x', "for a pointer, write '->'"],
  ['type of origin = &point', 'a const object cannot be changed'],
  ['type of p[0] = grid', 'they differ in what they point to: array 3 of int, against int'],
  ['type of count(p)', 'cannot be passed as argument 1'],
  ['type of &point.flag', 'is a bit-field'],
  ['type of gird[0]', "did you mean 'grid'?"],
  ['type of (n)byte', "'n' is declared as a value"],
  ['type of int *q', "'type of' takes an expression"],
])('%s is refused', (question, reason) => {
  const { out, drawn } = ask(question);
  expect(out).toBe('');
  expect(drawn).toContain(reason);
});

test.each([
  ['x86_64', -1],
  ['arm', 255],
])('a character above 127 has the sign of a char on %s', (target, value) =>
  expect(ask("type of '\\xff'", `c17 target=${target}`).out).toContain(`its value is ${value}`),
);

test.each([
  ['long scale(int, int = 2);', 'scale(1)', 'has type long int'],
  ['decltype(auto) same = n;', 'same', 'has an unknown type'],
  ['', '10ms', 'has an unknown type'],
  ['', 'nullptr', 'has type nullptr_t'],
  ['', 'n ? text : nullptr', 'has type pointer to const char'],
  ['', 'text = nullptr', 'has type pointer to const char'],
])('in C++, after %j, %s %s', (declaration, expression, answer) => {
  const { out, errors } = ask(`${declaration}\ntype of ${expression}`, 'c++17');
  expect(errors).toEqual([]);
  expect(out).toContain(`${expression} ${answer}`);
});

test('the size of a type that cannot exist is an error, and the next line is answered', () =>
  expect(ask('type of sizeof(char[0x7fffffffffffffff][4])\ntype of n')).toMatchObject({
    out: 'n has type int',
    errors: [expect.stringContaining('this takes 36893488147419103228 bytes')],
  }));

test('an auto that is initialized from itself has no size', () =>
  expect(run('void f() { auto p = &p; }', { set: 'c++ layout locals' })).toMatchObject({
    out: expect.stringContaining('size unknown'),
    errors: [],
  }));

test.each([
  ['io::flush(int)\nio::flush()', 'declare flush of scope io as function returning unspecified type'],
  ['io::flush()\nio::flush()', 'declare flush of scope io as function returning unspecified type'],
  ['Lock *mutex();\n~mutex();', 'declare mutex as destructor'],
])('the last line of %j is no call', (text, answer) =>
  expect(run(text, { set: 'c++' }).out.split('\n').at(-1)).toBe(answer),
);

test('the steps leave out the case of a _Generic that cannot be told', () =>
  expect(ask('type of _Generic(nullptr, int: n, default: 0) + *p ? 1.5 : 2.5', 'c++20 steps').out).toMatch(
    /2\.5 has type double$/,
  ));

test('the steps go from the inside outward, with each conversion', () =>
  expect(ask('type of grid[1][byte + 1]', 'c17 steps').out.split('\n')).toEqual([
    'grid has type array 2 of array 3 of int',
    '  it decays to pointer to array 3 of int',
    '1 has type int',
    'grid[1] has type array 3 of int',
    '  it decays to pointer to int',
    'byte has type unsigned char',
    '  it is promoted to int',
    '1 has type int',
    'byte + 1 has type int',
    'grid[1][byte + 1] has type int',
  ]));

test('JSON has the type and the value', () =>
  expect(run('type of 1u - 2', { set: 'json' }).results).toMatchObject([
    { ok: true, expression: '1u - 2', type: { kind: 'basic', name: 'unsigned int' }, value: '4294967295' },
  ]));

test.each([
  ['sizeof absent', "'absent' is not declared"],
  ['what is the address of n', 'cannot answer'],
  ['what is *absent', "'absent' is not declared"],
  ['what is strlen(text)', 'give its prototype first'],
  ['how big is point.flag', 'is a bit-field, so it has no size'],
])('%s is an error', (question, part) => expect(ask(question).drawn).toContain(part));

describe('what C++ forbids', () => {
  const names = `struct B { void set(); int get() const; } *b; struct D : B {} *d; struct X {} *x; const B fixed{};
enum class E { one } e; int n, *p, **pp; const int limit = 1, *cp, **cpp, *const *cpcp; long **lpp; void *v; bool on;
void bump(int &); int add(int, int = 1);`;
  const errorsOf = (expression) => run(`${names}\ntype of ${expression}`, { set: 'c++20' }).errors;

  test.each([
    ['d = b', 'cannot be assigned'],
    ['x = b', 'cannot be assigned'],
    ['x == b', 'two pointers to the same type'],
    ['cpp = pp', 'cannot be assigned'],
    ['lpp = pp', 'cannot be assigned'],
    ['n = e', 'cannot be assigned'],
    ['bump(1)', 'cannot be passed'],
    ['bump(limit)', 'cannot be passed'],
    ['bump(p)', 'cannot be passed'],
    ['add()', 'takes at least 1 argument,'],
    ['fixed.set()', 'is not a const member function'],
    ['&b->set', 'is a member function'],
    ['on++', "no '++' for a bool"],
    ['*v', 'a pointer to void cannot be dereferenced'],
    ['static_cast<char *>(p)', "'static_cast' cannot cast"],
    ['static_cast<int *>(n)', "'static_cast' cannot cast"],
    ['static_cast<X *>(b)', "'static_cast' cannot cast"],
    ['reinterpret_cast<char *>(cp)', "'reinterpret_cast' cannot cast"],
    ['reinterpret_cast<double>(n)', "'reinterpret_cast' cannot cast"],
    ['const_cast<long *>(cp)', "'const_cast' cannot cast"],
  ])('%s', (expression, part) => expect(errorsOf(expression)).toEqual([expect.stringContaining(part)]));

  test.each([
    'b = d',
    'b == d',
    'cpcp = pp',
    'bump(*p)',
    'fixed.get()',
    'static_cast<D *>(b)',
    'static_cast<char *>(v)',
    'static_cast<int *>(0)',
    'static_cast<bool>(p)',
    'reinterpret_cast<const char *>(cp)',
    'reinterpret_cast<long>(p)',
    'const_cast<int *>(cp)',
  ])('but not %s', (expression) => expect(errorsOf(expression)).toEqual([]));
});

describe('in C++', () =>
  test.each([
    ['int n, &r = n;', 'r < 1', 'has type bool'],
    ['int f(int); double f(double);', 'f(1)', "unknown type: 'f' is overloaded"],
    ['int n; const int c = 1;', 'n ? n : c', 'has type const int'],
    ['struct S {} s;', '(const S)s', 'has type const struct S'],
    ['struct S {} s;', '(s, 1)', 'unknown type'],
    ['namespace a { struct S {}; long f(S); } int f(int); a::S s;', 'f(s)', 'unknown type'],
    ['struct B { int f(int); }; struct D : B { using B::f; long f(long); } d;', 'd.f(1)', 'unknown type'],
    ['std::vector<int> v;', 'v[0]', 'unknown type'],
    ['struct B { long id; }; struct D : B {} const *d;', 'd->id', 'has type const long int'],
  ])('%s %s', (names, expression, wanted) =>
    expect(run(`${names}\ntype of ${expression}`, { set: 'c++' }).out.split('\n').at(-1)).toContain(wanted),
  ));

test('the latest declaration of a name wins, and at the prompt so does one in English', () => {
  const session = open();
  const reader = openInput(session.state, new Source('<prompt>', 'prompt'));
  reader.write('int a[2];\ndeclare a as array 7 of char\nsizeof(a)\n');
  reader.end();
  expect(summarize(session).out).toContain('its value is 7');
});

test.each([
  ['double *d; typeof(d[0]) x[2];', '16 bytes'],
  ['short s[4]; auto first = s[0];', '2 bytes'],
  ['typedef int bool; bool flags[2];', '8 bytes'],
])('%s has %s', (input, size) => expect(run(input, { set: 'layout' }).out.split('\n').at(-1)).toContain(size));

test('an array that a string sizes gets a hint with its length', () =>
  expect(run('char word[] = "four";', { set: 'hints' }).notes).toEqual([expect.stringContaining('5 elements')]));

test('JSON has a null type where the type is unknown', () =>
  expect(run('Thing t;\ntype of t + 1', { set: 'json' }).results.at(-1)).toMatchObject({ ok: true, type: null }));
