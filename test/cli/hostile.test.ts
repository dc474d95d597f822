import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openDocument } from '../support/editor.js';
import { cdecl, folderWith } from '../support/process.js';
import { run } from '../support/run.js';

const lines = (count, line) => Array.from({ length: count }, (_line, index) => line(index)).join('\n');
const DOUBLING = `typedef int (*t0)(int);\n${lines(40, (n) => `typedef t${n} (*t${n + 1})(t${n});`)}\n`;

test.each([
  ['int a __attribute__((section("\x1b]0;x\x07")));', 'section("\\033]0;x\\007")'],
  ['int a[sizeof("\\\\\x1bc\u009b")];', 'sizeof("\\\\\\033c\\u009b")'],
  ["#if X == '\x1b'\nint a;\n#endif", "#if X == '\\033'"],
  ['int a[sizeof(R"(\x1bc)")];', 'R"(?c)"'],
])('a control character in %j is escaped in the answer', (input, wanted) =>
  expect(run(input, { set: 'attributes' }).out).toContain(wanted),
);

test("undecided '#if's in each other have a limit, and what follows them is answered", () => {
  const { errors, out } = run(`${lines(300, (n) => `#if X${n}`)}\n${'#endif\n'.repeat(300)}int last;`);
  expect(errors).toEqual([expect.stringContaining("260 undecided '#if's")]);
  expect(out).toBe('declare last as int');
});

test('typedefs that double have a limit under --resolve, and in a hover', () => {
  const { errors } = run(`${DOUBLING}set resolve\nt40 f;`, { poison: false });
  expect(errors).toEqual([expect.stringContaining('10,000 parts')]);
  expect(openDocument({ poison: false }).hover(`${DOUBLING}t40 ¦f;`)).toContain('t40 is too large to spell out');
});

test('-o leaves its file as it was if there are errors and no answer', () => {
  const folder = folderWith({ 'out.txt': 'kept' });
  expect(cdecl(['-o', 'out.txt'], { folder, input: 'int (;' }).status).toBe(65);
  expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe('kept');
});
