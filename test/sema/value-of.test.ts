import { describe } from 'vitest';
import { answers, explains, refuses } from '../support/run.js';

describe('a size is worked out by the rules of C', () => {
  explains(
    [
      ['1 + 2 * 3 - 4 / 2', '5'],
      ['10 - 3 - 2', '5'],
      ['-7 / 2 + 10', '7'],
      ['-7 % 4 + 10', '7'],
      ["0x10 + 010 + 0b11 + 1'000", '1027'],
      ["'a'", '97'],
      ["'\\n' + '\\x41' + '\\0'", '75'],
      ['-1u', '4294967295'],
      ['0xffffffff + 2', '1'],
      ['4294967295 + 2', '4294967297'],
      ['(-1 < 0u) + 1', '1'],
      ['(-1L < 0u) + 1', '2'],
      ['1ull << 62', '4611686018427387904'],
      ['0 && 1 / 0 ? 1 : 2', '2'],
      ['1 ? 3 : 1 / 0', '3'],
      ['(unsigned char)257', '1'],
      ['!0 + ~-3', '3'],
    ].map(([size, value]) => [`char a[${size}]`, `a as array ${value} of char`]),
  );
});

describe('a size that depends on something unknown is printed as written', () => {
  explains(
    [
      ['N*2+0x10', 'N * 2 + 0x10'],
      ['MAX(a+1,b)', 'MAX(a + 1, b)'],
      ['sizeof(a)/sizeof(a[0])', 'sizeof(a) / sizeof(a[0])'],
      ['sizeof(struct s *)', 'sizeof(struct s *)'],
      ['n>0?n:- -1', 'n > 0 ? n : - -1'],
      ['(size_t)n', '(size_t)n'],
      ['p->len+1', 'p->len + 1'],
    ].map(([size, text]) => [`char a[${size}]`, `a as array ${text} of char`]),
  );
});

describe('a size that is no positive integer is refused', () => {
  refuses([
    ['int a[4 % 0]', 'divides by zero'],
    ['int a[2 - 5]', 'this is -3'],
    ['int a[2147483647 + 1]', 'overflows'],
    ['int a[1 << 100000000]', 'passes the limit of 0 to 31 bits'],
    ['int a[1.5]', 'not an integer'],
    ['int a[*4]', 'cannot stand before a number'],
    ['int a[09]', 'not a valid number'],
    ['int a[99999999999999999999]', 'limit of 64 bits'],
  ]);
});

describe('enumerators', () => {
  answers([
    ['enum { A = -1, B, C = B + 4, D }', 'unnamed enum has values\n  A = -1\n  B = 0\n  C = 4\n  D = 5'],
    ['enum e { A = 1 << 31, B = 2u, C = B - 3, }', 'enum e has values\n  A = -2147483648\n  B = 2\n  C = -1'],
    ['enum e { A = BASE, B, C, D = 1 }', 'enum e has values\n  A = BASE\n  B = A + 1\n  C = A + 2\n  D = 1'],
  ]);
});

/** The value of the enumerator `A`, or its text if it has no value. */
function enumeratorValues(rows, settings) {
  answers(
    rows.map(([text, value = text]) => [`enum e { A = ${text} }`, `enum e has values\n  A = ${value}`]),
    settings,
  );
}

describe('each comparison, of 1, 2 and 3 with 2', () =>
  enumeratorValues(
    Object.entries({ '<': 100, '<=': 110, '>': 1, '>=': 11, '==': 10, '!=': 101 }).map(([operator, digits]) => [
      `(1 ${operator} 2) * 100 + (2 ${operator} 2) * 10 + (3 ${operator} 2)`,
      digits,
    ]),
  ));

describe('the other operators', () =>
  enumeratorValues([
    ['+3', 3],
    ['!5', 0],
    ['true * 10 + false', 10],
    ['-16 >> 2', -4],
    ['5 << 0', 5],
    ['0u - 1L', -1],
    ['1 || 1 / 0', 1],
    ['0 || 7', 1],
    ['0 || 0', 0],
    ['2 && 0', 0],
    ['2 && 3', 1],
    ['1 ? -1 : 0u', 4294967295],
    ['1 ? 0 : N', 0],
    ['(char)65', 65],
    ['(signed char)200', -56],
    ['(short)65736', 200],
    ['(unsigned char)255 + (unsigned char)1', 256],
    ['(unsigned)0 - 1', 4294967295],
    ['(long)1 << 40', 2 ** 40],
    ["L'a'", 97],
  ]));

describe('an expression with no certain value is printed as written', () =>
  enumeratorValues([['N || 1'], ['1 && N'], ['N && 1'], ['1 ? -1 : N'], ['(char)200'], ['1.5 > 1'], ['4_kb']], {
    set: 'c++',
  }));

describe('what has no value is refused', () =>
  refuses([
    ['int a[1 << -1]', 'a shift by -1'],
    ['int a[1 << 32]', 'a shift by 32'],
    ['int a[4 << 31]', 'overflows'],
    ['int a[1 / 0 > 1]', 'divides by zero'],
    ['int a[L"text"]', 'not an integer'],
  ]));

describe('in an #if, every integer has 64 bits', () =>
  answers(
    [
      ['1 << 40', 'yes'],
      ['(1 < 2) << 40', 'yes'],
      ['0xffffffff > -1', 'yes'],
      ['0xffffffffu > -1', 'no'],
      ['0xffffffffffffffff > 0', 'yes'],
      ['UNKNOWN || 1', 'yes'],
      ['UNKNOWN && 0', 'no'],
    ].map(([condition, name]) => [`#if ${condition}\nint yes;\n#else\nint no;\n#endif`, `declare ${name} as int`]),
  ));
