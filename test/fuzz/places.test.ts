// Bodies, layout, the filter and the server, on real text that has been cut and shuffled.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { LogFilter } from '../../src/commands/filter.js';
import { FORMS } from '../../src/input/logs/tool-forms.js';
import { openDocument } from '../support/editor.js';
import { ROOT } from '../support/process.js';
import { open, run } from '../support/run.js';
import { fuzz } from './budget.js';

/** The first string of each row in some tables of tests. */
function rowsOf(...paths) {
  const texts = paths.map((path) => readFileSync(join(ROOT, 'test', path), 'utf8'));
  const rows = texts.flatMap((text) => [...text.matchAll(/\[\s*'((?:[^'\\\n]|\\.)+)'/g)]);
  return rows.map(([, row]) => row.replaceAll('\\n', '\n').replaceAll('¦', ''));
}

/** One or two of the texts, with a few of their pieces dropped, doubled or taken from the others. */
function mutations(texts) {
  const piecesOf = (text) => text.match(/\w+|\s+|[^]/g);
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(2),
    fc.array(fc.constantFrom(...new Set(texts.flatMap(piecesOf))), { maxLength: 2 }),
  );
  const chosen = fc.array(fc.constantFrom(...texts), { minLength: 1, maxLength: 2 });
  return fc.tuple(chosen, fc.array(edit, { maxLength: 4 })).map(([some, edits]) => {
    const edited = (pieces, [place, count, added]) => pieces.toSpliced(place % (pieces.length + 1), count, ...added);
    return edits.reduce(edited, piecesOf(some.join('\n'))).join('');
  });
}

const CODE = rowsOf('lsp/hover.test.ts', 'sema/layout/layout.test.ts');
const BODIES = rowsOf('commands/locals.test.ts').map((body) => `void f(int a) { ${body} }`);

fuzz(
  'bodies and layout leave no node behind, and no error without a cause',
  fc.tuple(mutations([...CODE, ...BODIES]), fc.constantFrom('', 'c++', 'json', 'steps', 'target=avr', 'target=win32')),
  ([text, set]) => {
    const { state, errors } = run(text, { set: `locals layout ${set}`, poison: false });
    expect(state.nodes.arena.live).toBe(0);
    expect(errors.join()).not.toMatch(/undefined|\[object|nesting and length/);
  },
);

fuzz(
  'a hover is about the token at its place',
  fc.tuple(
    mutations([...CODE, ...BODIES]),
    fc.constantFrom('c', 'cpp'),
    fc.array(fc.nat(), { minLength: 8, maxLength: 8 }),
  ),
  ([text, language, places]) => {
    const { document, pool, change } = openDocument({ language, poison: false });
    const { lines } = change(`¦long first;\n${text}`);
    // Whatever follows it, a name that is declared at the very start is answered.
    expect(document.hover({ line: 0, character: 5, lineText: lines[0] })?.paragraphs[0].lines).toEqual([
      'declare first as long int',
    ]);
    for (const place of places) {
      const line = place % lines.length;
      const spot = { line, character: place % (lines[line].length + 1), lineText: lines[line] };
      const { start = spot.character, end = Infinity } = document.hover(spot) ?? {};
      expect(start <= spot.character && spot.character < end).toBe(true);
      document.untangling(spot);
    }
    document.close();
    expect(pool.statistics.live).toBe(0);
  },
);

const LOGS = [
  ...FORMS.map(({ example }) => example),
  "a.cc:1:2: error: 'std::__1::vector<int, std::allocator<int> > (*)(char)' to 'int (&)[2]' (vector of 2 'int' values)",
];

fuzz('the filter loses no line', mutations(LOGS), (text) => {
  let output = '';
  const { state } = open({ poison: false });
  state.options.simplify = true;
  const filter = new LogFilter(state, (bytes) => (output += bytes));
  filter.write(text);
  filter.end();
  const isOwn = (line) => !line.startsWith('    ');
  expect(output.split('\n').filter(isOwn)).toHaveLength(text.split('\n').filter(isOwn).length);
});
