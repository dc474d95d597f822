import { expect, test } from 'vitest';
import { run } from '../support/run.js';

const TYPES = 'struct s { char a; int b : 3; short m[4]; }; typedef signed char tiny;';

function lengthOf(size, set = '', before = TYPES) {
  const { out, errors } = run(`${before}\nchar x[${size}];`, { set: `layout ${set}` });
  expect(errors).toEqual([]);
  const summary = out.split('\n').at(-1);
  return summary.includes('size unknown') ? summary.trim() : Number.parseInt(summary);
}

test.each([
  ['(tiny)255 + 3', 2],
  ['(sizeof(char) - 2 > 0) + 1', 2],
  ['sizeof(uint16_t)', 2],
  ['(size_t)&(*(struct s *)0).m[1]', 4],
  ['offsetof(struct s, m[2])', 6],
  ['offsetof(struct s, b)', expect.stringContaining('size unknown')],
  ['(tiny)300.0', expect.stringContaining('size unknown')],
  ['1 / (sizeof(int) - 4)', expect.stringContaining('has no value on this target: this divides by zero')],
])('an array of %s has the length %s', (size, length) => expect(lengthOf(size)).toEqual(length));

test("on 32-bit x86, alignof gives a double's alignment in a struct", () =>
  expect(lengthOf('alignof(double)', 'target=x86')).toBe(4));

test('an enumerator after an #include has no known value, unless one is written', () => {
  const values = 'enum { A,\n#include "more.h"\nB, C = 5, D };';
  expect(lengthOf('B', '', values)).toContain('an #include stands among the values');
  expect(lengthOf('C', '', values)).toBe(5);
});
