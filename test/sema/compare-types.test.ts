import { describe, expect, test } from 'vitest';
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
