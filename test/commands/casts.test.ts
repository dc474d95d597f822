import { describe, expect, test } from 'vitest';
import { answers, refuses, run } from '../support/run.js';

describe('a cast in use', () =>
  answers([
    [
      '*(short *)(base + 2) &= ~1;',
      'cast (base + 2) into pointer to short int\n  then dereference it, giving short int\n  then apply &= ~1',
    ],
    [
      '((long (*)(int))f)(1)',
      'cast f into pointer to function (int) returning long int\n  then call it with (1), giving long int',
    ],
    [
      '&((struct s *)0)->a[1]',
      'cast 0 into pointer to struct s\n  then take its member a\n  then take element 1\n  then take its address',
    ],
    ['(char *)p + 4', 'cast p into pointer to char\n  then apply + 4, giving pointer to char'],
    ['(void *)&x', 'cast &x into pointer to void'],
    [
      'signal(2, (void (*)(int))h);',
      'cast h into pointer to function (int) returning void\n  then pass it to signal, as argument 2',
    ],
    ['p = static_cast<Pen *>(q);', 'static cast q into pointer to Pen\n  then assign it to p'],
    ['sizeof(char *[2])', 'size of array 2 of pointer to char'],
    [
      '*(int *)p\n*(char *)q',
      'cast p into pointer to int\n  then dereference it, giving int\ncast q into pointer to char\n  then dereference it, giving char',
    ],
  ]));

refuses([
  ['*(long)p', "only a pointer can be dereferenced, and '(long)p' has type long int"],
  ['((int *)p)(1)', 'only a function can be called'],
  ['((int (*)(int))f)(1, 2)', 'takes 1 argument, and is given 2'],
  ['*(const int *)p = 3;', 'a const object cannot be changed'],
  ['&(int)x', 'has no address'],
  ['((int *)p)->n', 'only a struct or union has members'],
  ['n = sizeof(int);', 'this is a statement'],
]);

test.each(['steps', 'tree'])('--%s keeps the uses', (set) =>
  expect(run('*(int *)p', { set }).out).toMatch(/then dereference it, giving int$/),
);

test('JSON has the uses', () => {
  expect(run('*(int *)p', { set: 'json' }).results[0].uses).toEqual([
    { english: 'dereference it', type: { kind: 'basic', qualifiers: [], name: 'int' } },
  ]);
});
