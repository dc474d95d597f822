import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, cdecl, converse, environment, folderWith, lacks, shell } from '../support/process.js';

describe('-o', () => {
  test.each(['SIGINT', 'SIGKILL'])('leaves the old file, and nothing else, after %s', async (signal) => {
    const folder = folderWith({ out: 'old\n' });
    const run = converse(process.execPath, [BIN, '-b', '-o', join(folder, 'out')], environment(folder));
    run.type('explain int a\nexplain void v\n');
    await run.sees('cannot be void');
    run.kill(signal);
    await run.closed;
    expect([readdirSync(folder), readFileSync(join(folder, 'out'), 'utf8')]).toEqual([['out'], 'old\n']);
  });

  test('keeps links and permissions', () => {
    const folder = folderWith({ private: 'old', twin: 'old' });
    const path = (name) => join(folder, name);
    chmodSync(path('private'), 0o640);
    symlinkSync('private', path('soft'));
    symlinkSync('new', path('dangling'));
    linkSync(path('twin'), path('hard'));
    for (const name of ['soft', 'dangling', 'hard']) cdecl(['-o', name, 'int a'], { folder });
    expect(['private', 'new', 'twin'].map((name) => readFileSync(path(name), 'utf8'))).toEqual(
      Array(3).fill('declare a as int\n'),
    );
    expect([lstatSync(path('soft')).isSymbolicLink(), statSync(path('private')).mode & 0o777]).toEqual([true, 0o640]);
  });

  test('writes to a device', () =>
    expect(shell("cdecl -o /dev/stdout 'int a' | cat").stdout).toBe('declare a as int\n'));
});

test.each(['XDG_CONFIG_HOME', 'XDG_CONFIG_DIRS'])('a relative path in %s is ignored', (variable) => {
  const folder = folderWith({ 'here/cdecl/cdeclrc': 'set east-const\n' });
  const answer = (path) => cdecl(['declare c as const int'], { folder, env: { [variable]: path } }).stdout;
  expect([answer('here'), answer(join(folder, 'here'))]).toEqual(['const int c;\n', 'int const c;\n']);
});

test('with no HOME, the home folder is the one that Node knows', () => {
  const folder = folderWith({
    'home/.cdeclrc': 'include "~/more"\n',
    'home/more': 'set east-const\n',
    'windows.cjs': "require('node:os').homedir = () => `${__dirname}/home`;",
  });
  const env = { HOME: undefined, NODE_OPTIONS: `-r ${join(folder, 'windows.cjs')}` };
  expect(cdecl(['declare c as const int'], { folder, env }).stdout).toBe('int const c;\n');
});

test.each([
  [['declare', 'x', 'as', 'int;', 'declare', 'y', 'as', 'int'], 'int x;\nint y;\n'],
  [['explain', 'int', 'x;', 'declare', 'y', 'as', 'int'], 'declare x as int\nint y;\n'],
  [['-C', '-c', 'rc', 'declare c as const int'], 'const int c;\n'],
  [['--color=NEVER', '-xKR', 'f()'], 'declare f as function returning int\n'],
])('as in cdecl 18.8: %j', (args, stdout) => {
  expect(cdecl(args, { folder: folderWith({ rc: 'set east-const\n' }) })).toMatchObject({ stdout, status: 0 });
});

test('JSON tells a prototype from a function with none', () => {
  const { stdout } = cdecl(['--json', '-xc17', 'int f(), g(void)']);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).type.prototype),
  ).toEqual([false, true]);
});

test.skipIf(lacks('fish'))('fish offers only folders for --include-dir', () => {
  const folder = folderWith({ 'inc/a.h': '', 'index.h': '' });
  const { stdout } = shell(
    `cdecl --completion fish > c.fish; fish -c 'source c.fish; complete -C "cdecl --include-dir in"'`,
    { folder },
  );
  expect(stdout).toMatch(/^inc\/[^\n]*\n$/);
});
