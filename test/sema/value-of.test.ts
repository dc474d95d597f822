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
