import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cdecl, folderWith, ROOT } from '../support/process.js';

const ANSWER = { stdout: 'declare a as array 2 of int\n', stderr: '', status: 0 };
const start = (folder, env = {}) => cdecl(['int a[2]'], { folder, env: { XDG_CACHE_HOME: '', ...env } });
const caches = (folder) => readdirSync(join(folder, '.cache/cdecl'));

test("the code cache is in the user's folder, named for this Node, and not in the package", () => {
  const folder = folderWith();
  expect(start(folder)).toEqual(ANSWER);
  expect(caches(folder)).toEqual([expect.stringMatching(`^code-${process.version}-.*-${process.arch}-[0-9a-f]{16}$`)]);
  expect(readdirSync(join(ROOT, 'dist')).filter((name) => /cache|^code-/.test(name))).toEqual([]);
});

test.each([
  ['overwritten in the middle', (bytes) => bytes.fill(0x55, 5000, 60_000)],
  ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['empty', () => ''],
])('a cache that is %s is replaced in silence', (_how, damage) => {
  const folder = folderWith();
  start(folder);
  const path = join(folder, '.cache/cdecl', caches(folder)[0]);
  writeFileSync(path, damage(readFileSync(path)));
  expect(start(folder)).toEqual(ANSWER);
  const stored = readFileSync(path);
  expect(stored.length).toBeGreaterThan(200_000);
  expect(stored.subarray(0, stored.length / 2).equals(stored.subarray(stored.length / 2))).toBe(true);
});

test('it runs where no cache can be written', () => {
  const folder = folderWith({ file: '' });
  expect(start(folder, { XDG_CACHE_HOME: join(folder, 'file') })).toEqual(ANSWER);
});

test('the caches of other builds are deleted once they are old', () => {
  const folder = folderWith({ '.cache/cdecl/code-old': '', '.cache/cdecl/code-recent': '' });
  utimesSync(join(folder, '.cache/cdecl/code-old'), 0, 0);
  start(folder);
  expect(caches(folder).filter((name) => !name.includes(process.version))).toEqual(['code-recent']);
});
