import { execFileSync, spawnSync } from 'node:child_process';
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

test('it can be installed from a Git URL, and under npm 11 upgraded', { timeout: 300_000 }, () => {
  const folder = folderWith();
  const [repository, prefix] = [join(folder, 'repository'), join(folder, 'prefix')];
  // The build tools come from the user's own registry and cache, but the settings of `npm test` must not leak in.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?:package|lifecycle|config_local)/.test(name)),
  );
  const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  for (const path of run(ROOT, 'git', 'ls-files', '-co', '--exclude-standard').trim().split('\n'))
    if (existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(repository, path));
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'All');
  const turns = parseInt(run(folder, 'npm', '--version')) >= 11 ? 2 : 1;
  for (let turn = 0; turn < turns; turn++) {
    run(
      folder,
      'npm',
      'install',
      '-g',
      '--prefer-offline',
      '--allow-git=all',
      '--prefix',
      prefix,
      `git+file://${repository}`,
    );
    expect(run(folder, join(prefix, 'bin/cdecl'), '-C', 'int *p')).toBe('declare p as pointer to int\n');
  }
});

test('a program that builds the trees of the first release still compiles', () => {
  const folder = folderWith({
    'program.mts': `import type { Item, Result, TypeTree } from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
      const type: TypeTree = { kind: 'function', qualifiers: [], parameters: [], variadic: false, returns: null };
      const members: Item[] = [{ name: 'f', type, specifiers: [] }];
      export const record: TypeTree = { kind: 'struct', qualifiers: [], name: null, members };
      export const result: Result = { ok: true, name: null, english: null, type, specifiers: [], place: null, diagnostics: [] };`,
  });
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', 'program.mts'];
  const { status, stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), flags, { cwd: folder, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
