import { describe, expect, test } from 'vitest';
import { run } from '../../support/run.js';

const OBJECTS = `struct s { int n; } s, s2; struct t { int n; } t; bool b; int i, *p; void *v; const int *c; long *l;
  Unknown u, *up;`;

function diagnosticsOf(expression, set, objects = OBJECTS) {
  return run(`${objects}\ntype of ${expression}`, { set }).drawn;
}

describe('in C', () => {
  test.each(['p = 0', 'p = 1 - 1', 'p = (void *)0', 'p = v', 'v = p', 'c = p', 'b = p', 's = s2', 'p = u', 'p = up'])(
    '%s is valid',
    (expression) => expect(diagnosticsOf(expression, 'c23')).toBe(''),
  );

  test.each([
    ['p = 1', 'only a cast converts between a pointer and an integer'],
    ['p = i - i', 'only a cast converts between a pointer and an integer'],
    ['i = p', 'only a cast converts between a pointer and an integer'],
    ['p = c', "the conversion would discard 'const'"],
    ['p = (const void *)0', "the conversion would discard 'const'"],
    ['p = l', 'they differ in what they point to: long int, against int'],
    ['s = t', "'t' has type struct t, and cannot be assigned to 's'"],
    ['b = s', "'s' has type struct s, and cannot be assigned to 'b'"],
  ])('%s is refused', (expression, reason) => expect(diagnosticsOf(expression, 'c23')).toContain(reason));
});

describe('in C++', () => {
  const objects = 'struct B {}; struct D : B {}; B *b; D *d; int *p, **pp; void *v; const int *const *c;';
  test.each(['b = d', 'v = p', 'c = pp', 'p = 0'])('%s is valid', (expression) =>
    expect(diagnosticsOf(expression, 'c++', objects)).toBe(''),
  );

  test.each(['p = v', 'p = 1 - 1'])('%s is refused', (expression) =>
    expect(diagnosticsOf(expression, 'c++', objects)).toContain("cannot be assigned to 'p'"),
  );
});
