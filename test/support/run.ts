import { expect, test } from 'vitest';
import { DEFAULT_POOL } from '../../src/arena/pool.js';
import { draw } from '../../src/diagnostics/draw.js';
import { PLAIN } from '../../src/diagnostics/paint.js';
import { openInput } from '../../src/commands/run-input.js';
import { isCodeFile, Source } from '../../src/input/source.js';
import { newPool, State } from '../../src/session/state.js';

/** A session in this process, whose freed nodes are poisoned. `files` are what it can include. */
export function open({ files = {}, poison = true, paint = PLAIN, isUnicode = true, allowsFaults = false } = {}) {
  const seen = { out: '', diagnostics: [], results: [] };
  const findFile = (path) =>
    path in files ? { path, identity: path, read: (take) => take(Buffer.from(files[path])) } : undefined;
  const host = {
    write: (text) => (seen.out += text),
    report: (found) => {
      if (found.isInternal && !allowsFaults) throw new Error(found.message);
      seen.diagnostics.push(found);
    },
    result: (result) => seen.results.push(result),
    paint,
    isUnicode,
    findFile,
  };
  const state = new State(host, newPool({ ...DEFAULT_POOL, poison }));
  const reader = (name = '<stdin>') => openInput(state, new Source(name, isCodeFile(name) ? 'code' : 'stream'));
  return { state, seen, reader };
}

export function summarize({ state, seen }) {
  const messages = (severity) =>
    seen.diagnostics.filter((found) => found.severity === severity).map(({ message }) => message);
  return {
    ...seen,
    state,
    out: seen.out.replace(/\n$/, ''),
    errors: messages('error'),
    warnings: messages('warning'),
    notes: messages('note'),
    drawn: seen.diagnostics.map((found) => draw(found, PLAIN)).join(''),
  };
}

/** Runs text, or bytes, as if piped in. `set` is given to that command first. */
export function run(input, { set = '', name = '<stdin>', ...settings } = {}) {
  const session = open(settings);
  for (const [text, reader] of [
    [set && `set ${set}`, session.reader()],
    [input, session.reader(name)],
  ]) {
    if (typeof text === 'string') reader.write(text);
    else reader.writeBytes(text);
    reader.end();
  }
  return summarize(session);
}

/** Each row is an input and its output. */
export function answers(rows, settings = {}) {
  test.each(rows)('%s', (input, wanted) => {
    const { out, errors } = run(input, settings);
    expect({ out, errors }).toEqual({ out: wanted, errors: [] });
  });
}

/** Each row is a declaration, and its English after "declare". */
export function explains(rows, settings = {}) {
  answers(
    rows.map(([c, english]) => [`explain ${c}`, `declare ${english}`]),
    settings,
  );
}

/** Each row is an input, and a part of the one error that it gets in place of an answer. */
export function refuses(rows, settings = {}) {
  test.each(rows)('%s', (input, reason) => {
    const { out, errors, drawn } = run(input, settings);
    expect(drawn).toContain(reason);
    expect({ out, errors: errors.length }).toEqual({ out: '', errors: 1 });
  });
}
