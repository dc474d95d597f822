import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HeaderCache } from '../../src/lsp/header-cache.js';
import { openDocument } from '../support/editor.js';
import { folderWith } from '../support/process.js';

const FILES = {
  'compile_flags.txt': '',
  'types.h':
    '#pragma once\n#ifdef WIDE\ntypedef long cell;\n#else\ntypedef char cell;\n#endif\nstruct pair { cell a, b; };\n',
  'packs.h': '#pragma pack(1)\n#define count total\n#define short long\n',
  'outer.h': '#include "types.h"\nextern struct pair shared;\n',
};
const LINES = [
  '#include "types.h"',
  '#include "packs.h"',
  '#include "outer.h"',
  '#define WIDE',
  '/*',
  '*/',
  'cell ¦one;',
  'short ¦count;',
  'struct ¦own { char c; int n; };',
  'int f(void) { return shared.¦b; }',
];

test('after any edits and hovers, an answer is that of a fresh document', () => {
  const path = join(folderWith(FILES), 'a.c');
  const version = fc.tuple(fc.shuffledSubarray(LINES, { maxLength: 7 }), fc.constantFrom(...LINES.slice(6)), fc.nat(7));
  const textOf = ([lines, asked, place]) =>
    lines
      .map((line) => line.replace('¦', ''))
      .toSpliced(place, 0, asked)
      .join('\n');
  const check = (versions) => {
    const cache = new HeaderCache();
    const documents = [openDocument({ path, cache }), openDocument({ path, cache })];
    for (const [index, text] of versions.map(textOf).entries())
      expect(documents[index % 3 === 2 ? 1 : 0].hover(text)).toBe(openDocument({ path }).hover(text));
  };
  fc.assert(fc.property(fc.array(version, { minLength: 2, maxLength: 6 }), check), { seed: 34, numRuns: 40 });
});

test("a header's types go with the last #include", () => {
  const { hover } = openDocument({ path: join(folderWith(FILES), 'a.c') });
  expect(hover('#include "types.h"\ncell ¦one;')).toContain('cell is char');
  expect(hover('/*\n#include "types.h"\n*/\ncell ¦one;')).not.toContain('cell is char');
});

test('documents that include the same share their headers, and old headers are dropped', () => {
  const large = `/* ${'x'.repeat(99)} */\n`.repeat(10_000);
  const folder = folderWith({ ...FILES, 'large.h': `${large}typedef int unit;` });
  const cache = new HeaderCache();
  const hoverIn = (name, before = '') =>
    openDocument({ path: join(folder, name), cache }).hover(`${before}\n#include "large.h"\nunit ¦u;`);
  for (const name of ['a.c', 'b.c']) expect(hoverIn(name)).toContain('unit is int');
  expect(cache.entries.size).toBe(1);
  for (const name of ['c', 'd', 'e']) hoverIn(`${name}.c`, `#define ${name}`);
  expect(cache.entries.size).toBe(2);
});

test("Eglot's name for C++ is known", () =>
  expect(openDocument({ language: 'c++' }).hover('class A { int ¦n; };')).toMatch(/^declare n as int/));
