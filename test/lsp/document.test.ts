import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Document } from '../../src/lsp/document.js';
import { HeaderCache } from '../../src/lsp/header-cache.js';
import { newPool } from '../../src/session/state.js';
import { openDocument } from '../support/editor.js';
import { folderWith } from '../support/process.js';

const FILES = {
  'compile_flags.txt': '',
  'types.h':
    '#pragma once\n#ifdef WIDE\ntypedef long cell;\n#else\ntypedef char cell;\n#endif\nstruct pair { cell a, b; };\n',
  'packs.h': '#pragma pack(1)\n#define count total\n#define short long\n',
  'old.h': 'typedef char uint32_t;\n#define LENGTH 9\n',
  'outer.h': '#include "types.h"\nextern struct pair shared;\n',
};
/** About 1 MB, so that the cache has room for two. */
const LARGE_HEADER = `${`/* ${'x'.repeat(999)} */\n`.repeat(1000)}typedef int unit;`;
const LINES = [
  '#include "types.h"',
  '#include "packs.h"',
  '#include "outer.h"',
  '#include "old.h"',
  '#define WIDE',
  '/*',
  '*/',
  'cell ¦one;',
  'short ¦count;',
  'struct ¦own { char c; int n; };',
  'int f(void) { return shared.¦b; }',
  'struct mixed { char c; uint32_t n; } ¦object;',
  '#ifndef LENGTH\n#define LENGTH 2\n#endif\nchar ¦text[LENGTH];',
];

test('after any edits and hovers, an answer is that of a fresh document', () => {
  const path = join(folderWith(FILES), 'a.c');
  const version = fc.tuple(fc.shuffledSubarray(LINES, { maxLength: 7 }), fc.constantFrom(...LINES.slice(7)), fc.nat(7));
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

test.each([
  ['types.h', 'struct mixed { char c; uint32_t n; } ¦object;', '8 bytes', false],
  ['packs.h', 'struct mixed { char c; uint32_t n; } ¦object;', '5 bytes', true],
  ['old.h', 'struct mixed { char c; uint32_t n; } ¦object;', '2 bytes', true],
  ['old.h', '#ifndef LENGTH\n#define LENGTH 2\n#endif\nchar ¦text[LENGTH];', '9 bytes', true],
])('after %s, %j has %s, and whether the header was read is %s', (header, text, size, isRead) => {
  const { hover, cache } = openDocument({ path: join(folderWith(FILES), 'a.c') });
  expect(hover(`#include "${header}"\n${text}`)).toContain(size);
  expect([...cache.entries.keys()].some((key) => cache.isRead(key))).toBe(isRead);
});

test("a header's types go with the last #include", () => {
  const { hover } = openDocument({ path: join(folderWith(FILES), 'a.c') });
  expect(hover('#include "types.h"\ncell ¦one;')).toContain('cell is char');
  expect(hover('/*\n#include "types.h"\n*/\ncell ¦one;')).not.toContain('cell is char');
});

test('documents that include the same share their headers, and old headers are dropped', () => {
  const folder = folderWith({ ...FILES, 'large.h': LARGE_HEADER });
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

/** Documents that each read the large header after a different macro, and so cannot share it. */
function documentsWithLargeHeaders(count) {
  const [folder, cache] = [folderWith({ ...FILES, 'large.h': LARGE_HEADER }), new HeaderCache()];
  const preferences = { folders: [], directives: [] };
  const documents = Array.from({ length: count }, (_, index) => {
    const document = new Document(join(folder, `${index}.c`), 'c', newPool(), cache);
    document.change(`#define M${index}\n#include "large.h"\nunit u;`);
    return {
      prepare: () => document.prepare(preferences),
      hover: () => document.hover({ line: 2, character: 5, lineText: 'unit u;' }, preferences),
    };
  });
  return { cache, documents };
}

test('hovers in many documents at once keep only a few sets of headers in memory', () => {
  const { cache, documents } = documentsWithLargeHeaders(8);
  const answers = [];
  let heaviest = 0;
  for (const hovers = documents.map(({ hover }) => hover()); hovers.length > 0;) {
    const hover = hovers.shift();
    const { done, value } = hover.next();
    if (done) answers.push(JSON.stringify(value));
    else hovers.push(hover);
    heaviest = Math.max(heaviest, cache.weight);
  }
  expect(answers).toEqual(Array(8).fill(expect.stringContaining('unit is int')));
  expect(heaviest).toBeLessThanOrEqual(3 * LARGE_HEADER.length);
});

test('reading in the background stops once its headers are dropped', () => {
  const [first, ...others] = documentsWithLargeHeaders(3).documents;
  const preparing = first.prepare();
  for (let step = 0; step < 500; step++) expect(preparing.next().done).toBe(false);
  for (const { hover } of others) Array.from(hover());
  expect(preparing.next().done).toBe(true);
});

test('a header that changes is read again, even if its size and its time are kept', () => {
  const folder = folderWith(FILES);
  const { hover } = openDocument({ path: join(folder, 'a.c') });
  for (const type of ['char', 'long']) {
    writeFileSync(join(folder, 'kept.h'), `typedef ${type} kept;`);
    utimesSync(join(folder, 'kept.h'), 1000, 1000);
    expect(hover('#include "kept.h"\nkept ¦k;')).toContain(`kept is ${type}`);
  }
});

test("a library's header is found once it is installed", () => {
  const folder = folderWith({ 'compile_flags.txt': '--sysroot=root' });
  const { hover } = openDocument({ path: join(folder, 'a.c') });
  expect(hover('#include <late.h>\nlate ¦l;')).toBe('declare l as late');
  mkdirSync(join(folder, 'root/usr/include'), { recursive: true });
  writeFileSync(join(folder, 'root/usr/include/late.h'), 'typedef int late;');
  expect(hover('#include <late.h>\nlate ¦l;')).toContain('late is int');
});
