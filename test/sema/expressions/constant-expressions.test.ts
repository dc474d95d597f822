import { expect, test } from 'vitest';
import { run } from '../../support/run.js';

const NAMES = 'enum { E = 2 }; constexpr int k = 3; const int c = 4; int i; double d;';

test.each([
  ['c23', 'E + k', '5'],
  ['c23', 'true', '1'],
  ['c23', '-(E ? 6 : 7)', '-6'],
  ['c23', '(int)2.9', '2'],
  ['c23', '(bool)0.5', '1'],
  ['c23', '(short)k', '3'],
  ['c23', 'sizeof(long) + sizeof i', '12'],
  ['c23', 'alignof(short[4])', '2'],
  ['c23', 'c + 1', undefined],
  ['c23', 'i + 1', undefined],
  ['c23', '(int)d', undefined],
  ['c23', '(1, 2)', undefined],
  ['c23', '1.5 + 1', undefined],
  ['c++', 'c + 1', '5'],
])('in %s, %s has the constant value %s', (set, expression, value) => {
  const { out, drawn } = run(`${NAMES}\ntype of ${expression}`, { set });
  expect([drawn, /its value is (\S+)/.exec(out)?.[1]]).toEqual(['', value]);
});
