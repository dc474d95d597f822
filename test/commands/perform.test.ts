import { expect, test } from 'vitest';
import { open, summarize } from '../support/run.js';

test('an internal fault costs only its own statement', () => {
  const paint = (_role, text) => (text === 'cursed' ? text.missing.field : text);
  const session = open({ paint, allowsFaults: true });
  const reader = session.reader();
  reader.write('int before;\nint cursed;\nint after;\n');
  reader.end();
  const { out, drawn, state } = summarize(session);
  expect(out).toBe('declare before as int\ndeclare after as int');
  expect(drawn).toContain('<stdin>:2:1: error: internal error:');
  expect(state.counts.internalFaults).toBe(1);
  expect(state.nodes.arena.live).toBe(0);
});
