import { describe, expect, test } from 'vitest';
import { answers, refuses, run } from '../../support/run.js';

describe('expansion', () => {
  test.each([
    ['#define A B\n#define B A 1', 'A', 'A 1'],
    ['#define J(a, b) a ## b', 'J(x, 1) J(, y) J(-, =)', 'x1 y -='],
    ['#define S(a) #a', 'S( a  +  "q\\n" )', '"a + \\"q\\\\n\\""'],
    [
      '#define V(f, ...) f(0 __VA_OPT__(,) __VA_ARGS__)\n#define NONE',
      'V(p) V(p, 1, 2) V(p, NONE)',
      'p(0 ) p(0 , 1, 2) p(0 )',
    ],
    ['#define L(f, rest...) log(f, ## rest)', 'L(a) L(a, b)', 'log(a) log(a, b)'],
    ['#define F(a) a G\n#define G(a) [a]', 'F(1)(2)', '1 [2]'],
    ['#define NEG(a) -a', 'NEG(-1)', '- -1'],
    ['%:define J(a) x %:%: a', 'J(1)', 'x1'],
    ['set c11', '__STDC_VERSION__ __LINE__', '201112L 2'],
    ['set c++17', '__cplusplus', '201703L'],
  ])('%j: %s', (definitions, use, result) => {
    expect(run(`${definitions}\nexpand ${use}`).out.split('\n').at(-1)).toBe(`${use.replace(/ +/g, ' ')} => ${result}`);
  });

  answers([
    ['#define N 2\n#define ROW(name) int name[N * N]\nROW(\n  r\n);', 'declare r as array 4 of int'],
    ['#define ADD(a,b) a+b\n#define ONE 1\nshow macros', '#define ADD(a, b) a+b\n#define ONE 1'],
    ['#define F(a) a\nint g(void) { F(1, 2); }', 'declare g as function (void) returning int'],
  ]);

  test('an error inside an expansion points at the use, and shows the definition', () => {
    expect(run('#define NOTHING void\nNOTHING *p, v;\n#define BAD short long\nBAD x;').drawn).toContain(
      "<stdin>:4:1: error: 'short' cannot be combined with 'long'\n  BAD x;\n  ^~~\nnote: this comes from the macro 'BAD': #define BAD short long\n",
    );
  });
});

describe('bad macros', () => {
  refuses([
    ['#define', 'needs the name'],
    ['#define M(a) a ##', 'either end'],
    ['#define M(a) #b', 'followed by a parameter'],
    ['#define M(a, a)', 'two parameters'],
    ['#define M(a) __VA_ARGS__', "with '...'"],
    ['#define M(...) __VA_OPT__(a', 'in parentheses'],
    ['#undef __LINE__', 'built in'],
    ['#define M(a, b) a\nexpand M(1)', 'takes 2 arguments, and is given 1'],
    ['#define M(a, b) a ## b\nexpand M(+, /)', 'does not make one token'],
    ['#define M(a) a\nexpand M(1', 'never closed'],
    ['expand M', 'not a macro'],
    ['#if 1', "has no '#endif'"],
    ['#endif', "has no '#if'"],
    ['#if 1\n#else\n#else\n#endif', "comes after the '#else'"],
    ['#if 1 +\n#endif', 'expected a number'],
    ['#defnie M', "did you mean 'define'?"],
  ]);
});

describe('conditions', () => {
  const names = (text, settings) =>
    run(text, settings)
      .out.replace(/declare | as .*/g, '')
      .replaceAll('\n', ' ');

  test.each([
    ['#define V 2\n#if V > 2\nint a;\n#elif V == 2 && defined V\nint b;\n#else\nint c;\n#endif', 'b'],
    ['#undef X\n#ifdef X\nint a;\n#elifndef X\nint b;\n#endif', 'b'],
    ["#if 0\n#if 1\nit's not C\n#endif\n#else\nint a;\n#endif", 'a'],
    ['#if UNKNOWN && 0\nint a;\n#elif __has_include(<x.h>) || 1\nint b;\n#else\nint c;\n#endif', 'b'],
    ['#if -1 < 0u || 1 << 40 == 0\nint a;\n#endif\nint b;', 'b'],
    ['#if UNKNOWN\nint a;\n#elif OTHER\nint b;\n#else\nint c;\n#endif', 'a b c'],
    ['#ifndef GUARD\n#define GUARD\n#endif\n#ifndef GUARD\nint a;\n#endif\nint b;', 'b'],
    ['#if U\n_Static_assert(0, "no");\n#endif\nint a;', 'a'],
    ['#error stop\n#pragma pack(1)\n#line 9\nint a;', 'a'],
  ])('%j', (text, wanted) => expect([names(text), run(text).errors]).toEqual([wanted, []]));

  answers([
    [
      '#if U\n#define N 1\nint a[N];\n#else\n#define N 2\n#endif\nint b[N];',
      'declare a as array 1 of int\ndeclare b as array N of int',
    ],
    ['#if U\n#define N 1\n#else\n#define N 1\n#endif\nint b[N];', 'declare b as array 1 of int'],
    [
      '#if U\ntypedef int t;\n#else\ntypedef long t;\n#endif',
      'declare t as typedef int\ndeclare t as typedef long int',
    ],
    ['struct s {\n#if U\n  int n;\n#else\n  long n;\n#endif\n};', 'struct s has members\n  n as int\n  n as long int'],
  ]);

  test.each([
    ['int f(\n#if U\n  int a\n#else\n  long a\n#endif\n);', 'declare f as function (a as int) returning int'],
    ['#if U\nint f(int a) {\n#else\nint f(long a) {\n#endif\n}', 'declare f as function (a as int) returning int'],
  ])('of branches that are pieces, the first is taken with a note: %j', (text, out) => {
    expect(run(text)).toMatchObject({ out, errors: [], notes: [expect.stringContaining('first branch is taken')] });
  });
});

describe('#include', () => {
  const files = { 'a.h': '#include "a.h"\n#define N 3\ntypedef int row[N];\nint hidden;\nvoid bad;' };

  test('reads a header once and in silence, for its macros and types', () => {
    expect(
      run('#include "a.h"\n#include <a.h>\n#include "missing.h"\nset resolve\nrow r[N];', { files }),
    ).toMatchObject({
      out: 'declare r as array 3 of array 3 of int',
      diagnostics: [],
    });
  });
});
