import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../src/language/limits.js';
import { allFlags } from '../src/session/run-flags.js';
import { cdecl, folderWith, ROOT, shell } from './support/process.js';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

function examples(language) {
  const blocks = (page) => [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))];
  return PAGES.flatMap((page) => blocks(page).map(([, text]) => [page, text.split('\n')[0], text]));
}

function split(text, prompt) {
  const lines = text.split(/(?<=\n)/);
  const typed = lines.filter((line) => line.startsWith(prompt)).map((line) => line.slice(prompt.length));
  return { typed: typed.join(''), printed: lines.filter((line) => !line.startsWith(prompt)).join('') };
}

describe('each example prints what it shows', () => {
  test.each(examples('console'))('%s: %s', (_page, _first, text) => {
    const { typed, printed } = split(text, '$ ');
    expect(shell(typed, { folder: folderWith() })).toMatchObject({ stdout: printed, stderr: '' });
  });

  test.each(examples('cdecl'))('%s: %s', (_page, _first, text) => {
    const { typed, printed } = split(text, 'cdecl> ');
    expect(cdecl([], { input: typed })).toMatchObject({ stdout: printed, status: 0 });
  });

  test.each(examples('js'))('%s: %s', (_page, _first, text) => {
    const { stdout } = spawnSync(process.execPath, ['--input-type=module'], {
      input: text,
      cwd: ROOT,
      encoding: 'utf8',
      env: {},
    });
    expect(stdout).toBe([...text.matchAll(/; \/\/ (.*\n)/g)].map(([, line]) => line).join(''));
  });
});

test('the manual has every flag and every limit', () => {
  const flags = allFlags().map(({ spelling }) => /--[^\s[]+/.exec(spelling)[0]);
  expect(flags.filter((flag) => !read('docs/options.md').includes(`\`${flag}`))).toEqual([]);
  expect(
    Object.values(LIMITS).filter((limit) => !read('docs/limits.md').includes(` ${limit.toLocaleString('en-US')} `)),
  ).toEqual([]);
});
