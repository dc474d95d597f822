import { describe, expect, test } from 'vitest';
import { semaFor } from '../../src/input/parse.js';
import { Source } from '../../src/input/source.js';
import { compareTypes } from '../../src/sema/compare-types.js';
import { answers, run } from '../support/run.js';

describe('two types are compared by their structure', () =>
  answers([
    ['compare struct S * with union S *', 'pointer to struct S, against pointer to union S'],
    ['compare enum K with struct K', 'enum K, against struct K'],
    ['compare signed int with int', 'the same type'],
    ['compare signed char with char', 'signed char, against char'],
    ['compare int[2 + 1] with int[3]', 'the same type'],
    ['compare void (const int, int[3]) with void (int, int *)', 'the same type'],
    [
      'compare void (int, ...) with void (int)',
      'function (int, variadic) returning void, against function (int) returning void',
    ],
    [
      'compare long (*)(int, char *) with int (*)(int, const char *)',
      'parameter 2: pointer to char, against pointer to const char\nresult: long int, against int',
    ],
  ]));

test.each([
  ['enum { ROWS = 3 }; typedef int grid[ROWS]; typedef int grid[4];', "'grid' is defined already"],
  ['typedef int row[]; typedef int row[4];', "'row' is defined already"],
  ['enum { BELOW = -1 }; int never[BELOW];', 'cannot be negative'],
])('%s is refused', (input, reason) => expect(run(input).errors).toEqual([expect.stringContaining(reason)]));

test.each([
  'enum { ROWS = 3 }; typedef int grid[ROWS]; typedef int grid[3];',
  'typedef int grid[ROWS]; typedef int grid[3];',
  'extern int a[], a[3];',
  'typedef char is_32_bits[sizeof(long) == 4 ? 1 : -1];',
])('%s is taken', (input) => expect(run(input).errors).toEqual([]));

/** The differences between two types, after some definitions. */
function differences(first, second, set, before = '') {
  const { state, errors } = run(`${before} typedef ${first}; typedef ${second};`, { name: 'a.h', set });
  expect(errors).toEqual([]);
  const { names, options } = state;
  const [one, other] = ['A', 'B'].map((name) => names.lookUp(names.file, name, options.language).declaration.type);
  return compareTypes(one, other, semaFor({ state, source: new Source('<test>', 'stream') }, options.language));
}

/** Each row has the typedefs `A` and `B`, and how much each of their differences matters, in either order. */
function severities(set, before, rows) {
  test.each(rows)('%s against %s: %s', (first, second, wanted) => {
    const swapped = (text) => text.replace(/\b[AB]\b/, (name) => (name === 'A' ? 'B' : 'A'));
    const told = (found) => found.map(({ path, severity }) => [...path, severity].join(' ')).join(', ') || 'same';
    expect(told(differences(first, second, set, before))).toBe(wanted);
    expect(told(differences(swapped(first), swapped(second), set, before))).toBe(wanted);
  });
}

describe('in C17', () =>
  severities('c17', 'enum E { X }; typedef struct { int n; } P; typedef struct { int n; } Q;', [
    ['long A', 'long long B', 'incompatible'],
    ['const const int A', 'const int B', 'same'],
    ['int *A', 'int B[2]', 'incompatible'],
    ['int A(void)', 'int *B', 'incompatible'],
    ['int A[]', 'int B[2]', 'compatible'],
    ['int A[N]', 'int B[N]', 'same'],
    ['int A[N]', 'int B[M]', 'unknown'],
    ['int A[N]', 'int B[2]', 'unknown'],
    ['struct S *A', 'struct T *B', 'incompatible'],
    ['P A', 'Q B', 'incompatible'],
    ['P A', 'P B', 'same'],
    ['enum E A', 'unsigned B', 'compatible'],
    ['enum E A', 'int B', 'incompatible'],
    ['enum E A', 'unsigned long B', 'incompatible'],
    ['enum Missing A', 'unsigned B', 'incompatible'],
    ['wchar_t A', 'int B', 'unknown'],
    ['Widget A', 'Widget B', 'same'],
    ['Widget A', 'Gadget B', 'unknown'],
    ['Widget A', 'int B', 'unknown'],
    ['Widget A', 'const Widget B', 'unknown'],
    ['Widget A', 'struct Widget B', 'same'],
    ['__typeof__(x) A', '__typeof__(x) B', 'same'],
    ['__typeof__(x) A', '__typeof__(y) B', 'unknown'],
    ['int *_Nullable A', 'int *B', 'unknown'],
    ['int __stdcall A(void)', 'int B(void)', 'unknown'],
    ['int A()', 'int B(char *)', 'compatible'],
    ['int A()', 'long B(char *)', 'incompatible'],
    ['int A(int)', 'int B(int, ...)', 'incompatible'],
    ['int A(int)', 'int B(int, int)', 'incompatible'],
    ['int A(Widget, int)', 'long B(Gadget, int)', 'parameter 1 unknown, result incompatible'],
    ['int (*const A)(Widget)', 'int (*B)(Gadget)', 'incompatible'],
    ['int A __attribute__((vector_size(16)))', 'int B __attribute__((vector_size(16)))', 'same'],
    ['int A __attribute__((vector_size(16)))', 'int B __attribute__((vector_size(8)))', 'incompatible'],
    ['int A __attribute__((vector_size(16)))', 'float B __attribute__((vector_size(16)))', 'incompatible'],
  ]));

describe('in C++', () =>
  severities('c++', 'enum E { X }; struct C; struct D; template <class T, int N = 0> struct Box;', [
    ['E A', 'unsigned B', 'incompatible'],
    ['wchar_t A', 'int B', 'incompatible'],
    ['int A()', 'int B(int)', 'incompatible'],
    ['int C::*A', 'int C::*B', 'same'],
    ['int C::*A', 'int D::*B', 'incompatible'],
    ['void A() noexcept', 'void B()', 'unknown'],
    ['void A() noexcept(p)', 'void B() noexcept(q)', 'unknown'],
    ['Box<int, 2> A', 'Box<int, 1 + 1> B', 'same'],
    ['Box<int, 2> A', 'Box<int, 3> B', 'incompatible'],
    ['Box<int> A', 'Box<char> B', 'incompatible'],
    ['Box<int> A', 'Box<int, 0> B', 'unknown'],
    ['struct n::S A', 'struct n::S B', 'same'],
    ['struct n::S A', 'struct m::S B', 'unknown'],
    ['struct n::S A', 'struct S B', 'unknown'],
  ]));

test.each([
  ['int (*A)(int)', 'int (*B)(int, int)', [1, 2]],
  ['int (*const A)(int)', 'int (*B)(int, int)', undefined],
])('%s against %s has the parameter counts %j', (first, second, counts) =>
  expect(differences(first, second, 'c17').map(({ parameterCounts }) => parameterCounts)).toEqual([counts]),
);

test('one incompatible parameter makes two declarations conflict', () =>
  expect(run('int f(Widget, int), f(Gadget, long);', { set: 'c23' }).errors).toEqual([
    "'f' is declared twice, with different types",
  ]));
