import { describe } from 'vitest';
import { answers, refuses } from '../support/run.js';

describe('English into C', () => {
  answers([
    ['declare t as vector 2 of ptr to func (character, varargs) ret constant integer', 'const int (*t[2])(char, ...);'],
    ['declare a, b as static pointer to structure s', 'static struct s *a, *b;'],
    ['declare f as function', 'void f();'],
    ['declare f as function (a as static array 4 of int) returning pointer to char', 'char* f(int a[static 4]);'],
    ['declare a as const array 2 of pointer to int', 'int *const a[2];'],
    ['declare n as unsigned width 2 + 1 bits', 'unsigned n : 3;'],
    ['declare c as char aligned as 16 bytes', 'alignas(16) char c;'],
    ['declare c as char aligned as double', 'alignas(double) char c;'],
    ['declare n as bit-precise integer width 7 bits', '_BitInt(7) n;'],
    ['declare v as typeof(x + 1)', 'typeof(x + 1) v;'],
    ['declare p as data pointer to xdata char', 'xdata char *data p;'],
    [
      'declare f as __stdcall function (int) returning pointer to function (char) returning void',
      'void (*(__stdcall f)(int))(char);',
    ],
    ['declare f as function (function (__stdcall fn_t) returning int) returning void', 'void f(int(fn_t __stdcall));'],
    ['declare z as long _Complex int', 'long _Complex int z;'],
    ['declare t as typedef unnamed struct', 'typedef struct { /* ... */ } t;'],
    ['cast to pointer to function (n as int) returning void', '(void(*)(int))'],
    ['cast into array 2 of int', '(int[2])'],
    ['declare p as auto pointer to int', 'auto int *p;'],
    ['declare a as array far of int', 'int a[far];'],
    ['cast 0 as ptr to long', '(long*)0'],
    ['DECLARE p AS POINTER TO INT', 'int *p;'],
    ['n as unsigned long', 'unsigned long n;'],
  ]);
});

describe('a word of English is a name where a name stands', () => {
  answers([
    ['declare as as array of of int', 'int as[of];'],
    ['declare function, returning as pointer to array', 'array *function, *returning;'],
    [
      'declare f as function (width as int, pointer as struct vector) returning width',
      'width f(int width, struct vector pointer);',
    ],
    ['declare data, far as int', 'int data, far;'],
    ['cast pointer to int', '(int)pointer'],
    ['define integer as long\ndeclare n as integer', 'integer n;'],
  ]);
});

describe('wrong English', () => {
  refuses([
    ['declare', 'needs a name and a type'],
    ['declare x int', "expected 'as'"],
    ['declare ::x of class A as int', "begins with '::' can have no scope around it"],
    ['declare int as int', "'int' is a keyword"],
    ['declare p as pointer int', "expected 'to'"],
    ['declare p as pionter to int', "did you mean 'pointer'?"],
    ['declare a as array 3 int', "needs an 'of'"],
    ['declare p as pointer to', 'expected a type'],
    ['declare p as pointer to concept', "expected a concept's name"],
    ['declare f as function returning concept', "expected a concept's name"],
    ['declare p as pointer to static int', 'must come first'],
    ['declare a as array 2 of function returning int', 'an array cannot hold functions'],
  ]);
});
