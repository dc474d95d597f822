import { describe, expect, test } from 'vitest';
import { EnglishParser } from '../../grammar/english/parser.js';
import { CParser, CxxParser } from '../../grammar/parsers.js';
import { answers, explains, refuses, run } from '../support/run.js';

test.each([CParser, CxxParser, EnglishParser])("the grammar passes Chevrotain's validations", (Parser) => {
  expect(new Parser(true).definitionErrors).toEqual([]);
});

describe('declarators', () => {
  explains([
    ['long m[4][5]', 'm as array 4 of array 5 of long int'],
    ['char *const *v', 'v as pointer to const pointer to char'],
    ['int (*(*x)[2])(char)', 'x as pointer to array 2 of pointer to function (char) returning int'],
    ['int ((x))', 'x as int'],
    ['int (isspace)(int c)', 'isspace as function (c as int) returning int'],
    [
      'void f(int (char), int (*)[], int (size_t), int (n))',
      'f as function (function (char) returning int, pointer to array of int, function (size_t) returning int, n as int) returning void',
    ],
    [
      'void f(int n, int a[n][*], int b[const static 2])',
      'f as function (n as int, a as variable length array n of variable length array of int, b as const static array 2 of int) returning void',
    ],
    ['int f(...)', 'f as function (variadic) returning int'],
    ['int (^b)(char)', 'b as block (char) returning int'],
    ['char *__stdcall f(int)', 'f as __stdcall function (int) returning pointer to char'],
    [
      'void (*(__stdcall f)(int))(char)',
      'f as __stdcall function (int) returning pointer to function (char) returning void',
    ],
    ['int explain, set, quit', 'explain, set, quit as int'],
  ]);
});

describe('specifiers, in any order', () => {
  explains([
    ['int long const unsigned static long n', 'n as static const unsigned long long int'],
    ['signed x', 'x as int'],
    ['char signed c', 'c as signed char'],
    ['double _Complex long z', 'z as long _Complex double'],
    ['_Atomic(char *) p', 'p as _Atomic pointer to char'],
    ['int *_Atomic (p)', 'p as _Atomic pointer to int'],
    ['int *const _Atomic (*f)(void)', 'f as pointer to function (void) returning const _Atomic pointer to int'],
    ['_BitInt(3 * 8) unsigned u', 'u as unsigned _BitInt width 24 bits'],
    ['const typeof(int[2]) a', 'a as array 2 of const int'],
    ['typeof_unqual(const int) i', 'i as int'],
    ['__typeof__(*p) v', 'v as typeof(*p)'],
    ['alignas(16) alignas(long) char c', 'c as char aligned as 16 bytes aligned as long int'],
    ['auto x = 1', 'x as auto'],
    ['auto int x', 'x as auto int'],
    ['[[nodiscard("why"), gnu::pure]] int f(void)', 'f as nodiscard function (void) returning int'],
    ['__extension__ typedef int __attribute__((aligned(8))) t __attribute__((unused))', 't as typedef int'],
    ['typedef unsigned word __attribute__((__mode__(__DI__)))', 'word as typedef unsigned long int'],
    ['typedef float _Float32', '_Float32 as typedef float'],
    ['_Complex _Float32 z', 'z as _Complex _Float32'],
    ['typedef int bool', 'bool as typedef int'],
    ['unsigned __int64 n', 'n as unsigned __int64'],
    ['int complex', 'complex as int'],
    ['enum e : long v', 'v as enum e of type long int'],
  ]);
});

describe('what is not one named declaration', () => {
  answers([
    ['explain (char (*)[2])p', 'cast p into pointer to array 2 of char'],
    ['explain (void (*)(void))0', 'cast 0 into pointer to function (void) returning void'],
    ['explain (widget *)', 'cast into pointer to widget'],
    ['explain unsigned *[3]', 'array 3 of pointer to unsigned int'],
    ['explain struct s', 'define s as struct s'],
    ['_Static_assert(sizeof(int) == 4, "x"); asm("nop"); int a', 'declare a as int'],
    ['# 1 "stdio.h" 3 4\nint a;', 'declare a as int'],
    ['int a, *b, c', 'declare a, c as int\ndeclare b as pointer to int'],
    [
      'struct s { union { int i; }; int : 0; char tail[]; }',
      'struct s has members\n  unnamed union has members\n    i as int\n  int width 0 bits\n  tail as array of char',
    ],
    ['struct s {}', 'struct s has no members'],
    [
      'long f(a, n) char *a; { return n; }',
      'declare f as function (a as pointer to char, n as int) returning long int',
    ],
    ['static count', 'declare count as static int'],
  ]);
});

describe('syntax errors', () => {
  refuses([
    ['int a[3', "this '[' is never closed"],
    ['int a)', "this ')' closes nothing"],
    ['int $ @', "'@' cannot be part of a declaration"],
    ['int a,', 'expected a name'],
    ['int f(int,)', 'expected a type'],
    ['int a[=]', "expected ']'"],
    ['int f(int a; int b)', "separated by ','"],
    ['explain (long)a b', 'cannot both be'],
    ['int x = 1 +', 'expected a number or a name'],
    ['int a[1 . b]', 'a number has no members'],
    ['int x = ;', 'expected a number or a name'],
    ['int a = 1 int b', "expected ';'"],
    ['struct { int a } int b', "is a ';' missing"],
    ['int return', "'return' is a keyword"],
    ['int one two', "'one' and 'two' cannot both be the name"],
    ['unsinged int x', "did you mean 'unsigned'?"],
    ['char *s = "abc', 'is not closed'],
    ['_Static_assert(1 == 2, "no")', 'this static assertion fails'],
  ]);

  test('a name one typo from a keyword is a type, with a warning', () => {
    const { out, drawn } = run('doubel d');
    expect(out).toBe('declare d as doubel');
    expect(drawn).toContain("did you mean 'double'?");
  });
});

describe('an attribute that changes a type, on an enumerator', () =>
  answers([['enum { A __attribute__((mode(TI))) };', 'unnamed enum has values\n  A = 0']]));
