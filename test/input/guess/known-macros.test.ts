import { expect, test } from 'vitest';
import { run } from '../../support/run.js';

test('a word that was skipped earlier in the file is skipped before another is', () => {
  const answer = (before) => run(`${before}\nAAA BBB open(void);`, { name: 'a.h' }).out.split('\n').at(-1);
  expect(answer('')).toBe('declare open as function (void) returning BBB');
  expect(answer('int BBB close(void);')).toBe('declare open as function (void) returning AAA');
});
