import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { environment, folderWith, ROOT } from '../support/process.js';

/** Packs a copy without its scripts, since a build would take dist/ from under the other tests. */
function packed() {
  const manifest = { ...JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')), scripts: {} };
  const folder = folderWith({ 'package/package.json': JSON.stringify(manifest) });
  for (const name of manifest.files) cpSync(join(ROOT, name), join(folder, 'package', name), { recursive: true });
  const run = (program, ...args) =>
    spawnSync(program, args, { cwd: folder, env: environment(folder), encoding: 'utf8' });
  return { folder, run, archive: join(folder, run('npm', 'pack', '--silent', './package').stdout.trim()) };
}

test('the package can be installed twice, and has its commands and its page', () => {
  const { folder, run, archive } = packed();
  for (let turn = 0; turn < 2; turn++)
    expect(run('npm', 'install', '-g', '--offline', '--prefix', folder, archive).status).toBe(0);
  expect(run(join(folder, 'bin/c++decl'), 'int &r').stdout).toBe('declare r as reference to int\n');
  expect(existsSync(new URL(run(join(folder, 'bin/cdecl'), '--web').stdout.trim()))).toBe(true);
});

test.each([['publint', 'run', '--strict'], ['attw']])('%s finds no fault in it', (program, ...args) => {
  const { run, archive } = packed();
  const { status, stdout } = run(join(ROOT, 'node_modules/.bin', program), ...args, archive);
  expect(status, stdout).toBe(0);
});
