import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, cdecl, converse, environment, folderWith, lacks, shell } from '../support/process.js';

test.each([['missing.txt'], ['folder'], ['binary'], ['--cc=false', 'a.h']])(
  '-o keeps its file if %s cannot be read',
  (...args) => {
    const folder = folderWith({
      'keep.h': 'kept',
      'folder/a': '',
      binary: Buffer.from('\x7fELF\0\0\0\x01\0\0\0'),
      'a.h': '',
    });
    expect(cdecl(['-o', 'keep.h', ...args], { folder }).status).not.toBe(0);
    expect(readFileSync(join(folder, 'keep.h'), 'utf8')).toBe('kept');
  },
);

test('-Isrc is a folder of headers, or is refused; -Is is still two flags', () => {
  const folder = folderWith({ 'src/t.h': 'typedef char T;', 'a.h': '#include <t.h>\nT x;' });
  expect(cdecl(['-Isrc', '--resolve', 'a.h'], { folder }).stdout).toBe('declare x as char\n');
  expect(cdecl(['-Iinc', 'a.h'], { folder })).toMatchObject({
    status: 64,
    stderr: expect.stringContaining('--include-dir'),
  });
  expect(cdecl(['-Is', 'declare x as int']).stdout).toBe('int x\n');
});

test('a run of errors ends when their reader has gone', () => {
  const { stdout } = shell(
    `yes 'int a[3](int);' | timeout 20 node "${BIN}" 2>&1 | head -1 >/dev/null; echo \${PIPESTATUS[1]}`,
  );
  expect(stdout).toBe('0\n');
});

test.each([
  [
    'Point',
    'typedef struct { int x; } Point;',
    'unnamed struct has members\n  x as int\ndeclare Point as typedef unnamed struct\n',
  ],
  ['C::g', 'namespace n { struct C { int f, g; }; }', 'struct C of namespace n has members\n  g as int\n'],
])('--only %s', (glob, input, wanted) => expect(cdecl(['--only', glob], { input }).stdout).toBe(wanted));

test("18.8's --debug=u is taken, and the help has the everyday flags first", () => {
  expect(cdecl(['--debug=u', 'int x']).stdout).toContain('as parsed:');
  expect(cdecl(['--help']).stdout).toMatch(/Everyday:\n +--steps[^]*Scripts and set-up:[^]*--stats/);
});

describe.skipIf(lacks('g++'))('--cc', () => {
  const FILES = {
    'lib.h': '#include "other.h"\n#include "bits/part.h"\n#include "bits/foreign.h"\nint own;\n',
    'other.h': 'int other;\n',
    'bits/part.h': 'int part;\n',
    'bits/foreign.h': '/* @headername{other.h} */ int foreign;\n',
    'pen.h': 'int &ink();\n',
    'unmarked-cc': '#!/bin/sh\nexec cc -P "$@"\n',
    'line-cc': '#!/bin/sh\ncc "$@" | sed -E \'s/^# ([0-9]+ "[^"]*").*/#line \\1/\'\n',
  };
  const run = (...args) => {
    const folder = folderWith(FILES);
    for (const name of ['unmarked-cc', 'line-cc']) chmodSync(join(folder, name), 0o755);
    return { ...cdecl(args, { folder }), folder };
  };
  const namesFrom = (...args) => [...run(...args).stdout.matchAll(/declare (\w+)/g)].map(([, name]) => name).join();

  test.each([
    ['--cc', 'part,own'],
    ['--cc=cc -P', 'part,own'],
    ['--cc=./line-cc', 'part,own'],
    ['--cc=./unmarked-cc', 'other,part,foreign,own'],
  ])('%s shows what a header and its private parts declare', (flag, names) =>
    expect(namesFrom(flag, 'lib.h')).toBe(names),
  );

  test('--only searches the included files last', () => {
    expect(namesFrom('--cc', '--only', 'o*', 'lib.h')).toBe('own');
    expect(namesFrom('--cc', '--only', 'other', '--only', 'own', 'lib.h')).toBe('own,other');
  });

  test.each(['g++', 'cc -x c++', 'cc -std=c++17'])('%s means C++', (command) => {
    expect(run(`--cc=${command}`, '--strict', 'pen.h').stdout).toContain('returning reference to int');
  });

  test('-o leaves alone a file that the compiler reads', () => {
    const { status, folder } = run('--cc', '-o', 'other.h', 'lib.h');
    expect([status, readFileSync(join(folder, 'other.h'), 'utf8')]).toEqual([64, FILES['other.h']]);
  });

  test('a compiler that cannot be started is status 66', () => expect(run('--cc=lib.h/cc', 'lib.h').status).toBe(66));
});

describe.skipIf(lacks('script'))('--web at a terminal', () => {
  async function opened(BROWSER, text, files = {}) {
    const folder = folderWith({ firefox: '#!/bin/sh\nprintf "%s\\n" "$@" > "$HOME/given"\n', text, ...files });
    chmodSync(join(folder, 'firefox'), 0o755);
    const command = `cd; node "${BIN}" --web "$(cat text)"`;
    const terminal = converse('script', ['-qec', command, '/dev/null'], environment(folder, { BROWSER }));
    await terminal.closed;
    const given = existsSync(join(folder, 'given')) ? readFileSync(join(folder, 'given'), 'utf8') : undefined;
    return { given, folder, said: terminal.output() };
  }

  test('tries each command of BROWSER, with the address in place of %s', async () => {
    expect((await opened('missing:false:./firefox --tab %s last', 'int x')).given).toMatch(
      /^--tab\nfile:.*\?q=int\+x\nlast\n$/,
    );
  });

  test('hands over a long text in a file, and gives a snap a copy that it can read', async () => {
    expect((await opened('./firefox', '[]'.repeat(50_000))).given).toMatch(/open\.html\n$/);
    const { given, folder } = await opened('./firefox', 'int x', { 'snap/firefox/common/a': '' });
    expect(given).toContain('/snap/firefox/common/cdecl/open.html');
    expect(existsSync(join(folder, 'snap/firefox/common/cdecl/index.html'))).toBe(true);
  });

  test('says so if none opens', async () =>
    expect((await opened('false', 'int x')).said).toMatch(/file:[^]*no browser could be opened/));
});
