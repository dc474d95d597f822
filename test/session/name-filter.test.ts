import { expect, test } from 'vitest';
import { NameFilter } from '../../src/session/name-filter.js';
import { open, summarize } from '../support/run.js';

test('a member that is selected keeps the offset that it has in the whole struct', () => {
  const session = open();
  session.state.options.layout = true;
  session.state.filter = new NameFilter(['b']);
  const reader = session.reader();
  reader.write('struct s { char a; int b; short c; };\n');
  reader.end();
  const lines = summarize(session).out.split('\n');
  expect(lines.slice(1, 3)).toEqual(['  offset  size', '       4     4  b as int']);
  expect(lines[3]).toMatch(/^ {2}12 bytes/);
});
