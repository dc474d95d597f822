import { expect, test } from 'vitest';
import { run } from '../../support/run.js';

test.each([
  ['"a\u2014b"', 6],
  ['"\u201cx\u201d"', 8],
  ['"\u00a0\u200b"', 6],
  ['"\x1b[31m"', 6],
  ['\'"\' + sizeof "\u2212"', 8],
])('in a source file, %j is left as it is', (literal, size) =>
  expect(run(`char \u2217p, a[sizeof ${literal}];`, { name: 'a.h', set: 'layout' }).out).toContain(`${size} elements`),
);

test('straight quotes round a declaration make no literal', () =>
  expect(run('explain "int \u2217p"').out).toBe('declare p as pointer to int'));
