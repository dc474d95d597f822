import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, cdecl, environment, folderWith, lacks } from '../support/process.js';

/** The lines on the screen. util-linux's `script` gives the command a real pseudo-terminal. */
function screen(args, files = {}) {
  const folder = folderWith(files);
  const command = `stty cols 120; exec node "${BIN}" ${args}`;
  const env = environment(folder, { NO_COLOR: '1' });
  const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { cwd: folder, env, encoding: 'utf8' });
  return stdout.trimEnd().split('\r\n');
}

describe.skipIf(lacks('script'))('in a terminal', () => {
  test('the answer comes first, and a note on the whole input is one line', () => {
    expect(screen('pointer to array of 10 ints')).toEqual([
      'int (*)[10]',
      "note: in cdecl's own words: pointer to array 10 of int",
      'note: no name was given; with one it is: int (*name)[10];',
    ]);
  });

  test('notes of one kind share a line', () => {
    expect(screen("--layout 'struct s { u8 a; u32 b; }'").filter((line) => line.includes('u32'))).toEqual([
      '  4  0x04     4  b as u32',
      "note: sizes are taken from the Linux kernel: 'u8' has 1 byte and 'u32' has 4 bytes",
    ]);
  });

  test('an error keeps its place and its caret', () => {
    expect(screen("'void v'").slice(0, 3)).toEqual([
      "<argument>:1:6: error: 'v' cannot be void: an object needs a size",
      '  void v',
      '       ^',
    ]);
  });

  test('a long run of answers under one #if names it at its start and its end', () => {
    const header = `#ifdef WIDE\n${[...'abcde'].map((name) => `int ${name};\n`).join('')}#endif\nint z;\n`;
    expect(screen('explain a.h', { 'a.h': header }).slice(4)).toEqual([
      'declare c as int',
      '  depends on #ifdef WIDE, and so does what follows',
      'declare d as int',
      'declare e as int',
      'declare z as int',
      '  no longer depends on #ifdef WIDE',
    ]);
  });

  test('a last line mentions --locals if bodies were skipped', () => {
    const files = { 'a.c': 'int f(void) { int n; }\nint g(void) { return 1; }\n', 'b.c': 'int t[] = {1};\n' };
    expect(screen('explain a.c', files).at(-1)).toBe(
      'cdecl: the bodies of 2 functions were skipped; --locals explains the declarations inside',
    );
    expect([...screen('--locals explain a.c', files), ...screen('explain b.c', files)].join()).not.toContain(
      '--locals',
    );
    expect(cdecl(['explain', join(folderWith(files), 'a.c')]).stderr).toBe('');
  });
});

test('in a pipe, a note on the whole input keeps its place and its excerpt', () => {
  expect(cdecl(['pointer to an int']).stderr).toMatch(/^<argument>:1:1: note: .*\n {2}pointer to an int\n {2}\^/);
});
