import { describe, expect, test } from 'vitest';
import { answers, refuses, run } from '../support/run.js';

describe('compare', () => {
  answers([
    ['compare size_t f(const int n, char s[]) with unsigned long (int, char *)', 'the same type'],
    [
      'compare int (*(char))(int) with int (*(short))(long)',
      'parameter 1: char, against short int\nresult, parameter 1: int, against long int',
    ],
    [
      'compare void (int) with void (int, int)',
      'function (int) returning void, against function (int, int) returning void',
    ],
    ['set c17\ncompare int () with int (void)', 'function returning int, against function (void) returning int'],
    ['#define T char\ncompare T * with char *', 'the same type'],
    ['compare c;', 'declare c as compare'],
  ]);
  refuses([
    ['compare int', 'needs two types'],
    ['compare int a, b with int', 'one type on each side'],
  ]);

  test('has JSON', () => {
    expect(run('compare void (int) with void (char)', { set: 'json' }).results[0].differences).toEqual([
      { path: ['parameter 1'], first: 'int', second: 'char' },
    ]);
  });
});
