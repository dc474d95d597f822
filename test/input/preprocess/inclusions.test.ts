import { expect, test } from 'vitest';
import { cdecl, folderWith } from '../../support/process.js';
import { run } from '../../support/run.js';

const lastLine = (text, files) => run(text, { name: 'a.c', set: 'layout', files }).out.split('\n').at(-1).trim();

test('a header with no guard is read each time', () => {
  const files = { 'on.h': '#ifndef N\n#define N 1\n#endif\n#pragma pack(push, 1)\n', 'off.h': '#pragma pack(pop)\n' };
  const text = '#include "on.h"\n#include "off.h"\n#include "on.h"\nstruct s { char c; int i; };';
  expect(lastLine(text, files)).toMatch(/^5 bytes/);
});

test.each(['#pragma once\n%', '/* guarded */\n#ifndef G\n#define G\n%#endif\n'])('%j is read once', (form) => {
  const files = { 'g.h': form.replace('%', 'struct g { char a[N]; };\n') };
  const branch = (size) => `#undef N\n#define N ${size}\n#include "g.h"\n`;
  expect(lastLine(`${branch(4)}${branch(8)}struct g x;`, files)).toMatch(/^4 bytes/);
  expect(lastLine(`#ifdef A\n${branch(4)}#else\n${branch(8)}#endif\nstruct g x;`, files)).toMatch(/^size unknown/);
});

test("a header's packing is in doubt if its #include is", () => {
  const text = '#ifdef A\n#include "on.h"\n#endif\nstruct s { char c; int i; };';
  expect(lastLine(text, { 'on.h': '#pragma pack(1)\n' })).toMatch(/^size unknown/);
});

test('endless inclusion is an error', () => {
  const { errors } = run('#include "x.h"\n'.repeat(257), { name: 'a.c', files: { 'x.h': '' } });
  expect(errors).toEqual([expect.stringContaining('inclusions of one header')]);
});

test("a later file's own names win, and an earlier file's types can still be used", () => {
  const folder = folderWith({
    'a.h': '#include "one.h"\ntypedef long count;\nstruct kept { short s; };\n',
    'one.h': 'typedef long word;\n',
    'b.h': '#include "two.h"\nchar count;\nstruct t { word w; struct kept k; char c[sizeof count]; };\n',
    'two.h': 'typedef short word;\n',
  });
  const { stdout, stderr } = cdecl(['--layout', 'explain', 'a.h', 'b.h'], { folder });
  expect(stderr).toBe('');
  expect(stdout).toMatch(/6 bytes, aligned to 2, on x86_64-linux-gnu\n$/);
});

test('many files do not use up the room for definitions', () => {
  const members = Array.from({ length: 200 }, (_unused, index) => `int m${index};`).join(' ');
  const folder = folderWith({ 'a.h': `struct big { ${members} };\nstruct big b;\n` });
  const { stdout } = cdecl(['--layout', 'explain', ...Array(200).fill('a.h')], { folder });
  expect(stdout.match(/800 bytes/g)).toHaveLength(400);
});
