// Reads a document or a header a line at a time, so that the work can pause, inside an included file too.

import { perform } from '../commands/perform.js';
import { Reader } from '../input/reader.js';
import type { Source } from '../input/source.js';
import type { Statement } from '../input/statement.js';
import type { State } from '../session/state.js';
import type { Included } from '../session/task.js';
import type { Work } from './work.js';

const NEWLINE = 10;

function* linesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0, end; start < bytes.length; start = end)
    yield bytes.subarray(start, (end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length));
}

/** A reader that leaves each `#include` for its caller to do, before the next line. */
export class SlicedReader {
  readonly reader: Reader;
  private included: Included | undefined = undefined;

  constructor(
    state: State,
    source: Source,
    private readonly include: (included: Included) => Work<void>,
    observe?: (statement: Statement) => void,
  ) {
    this.reader = new Reader(state, source, (statement) => {
      observe?.(statement);
      this.included = perform(state, source, statement).included ?? this.included;
    });
  }

  *write(lines: Iterable<string | Uint8Array>): Work<void> {
    for (const line of lines) {
      if (!this.reader.wantsMore) return;
      if (typeof line === 'string') this.reader.write(line);
      else this.reader.writeBytes(line);
      yield* this.includePending();
    }
  }

  *end(): Work<void> {
    this.reader.end();
    yield* this.includePending();
  }

  private *includePending(): Work<void> {
    const { included } = this;
    this.included = undefined;
    if (included) yield* this.include(included);
    yield;
  }
}

/** Reads a header, and those that it includes. */
export function* readHeader(state: State, { file, source }: Included): Work<void> {
  const chunks: Uint8Array[] = [];
  file.read((bytes) => chunks.push(bytes));
  state.openFiles.push(file.identity);
  const input = new SlicedReader(state, source, (inner) => readHeader(state, inner));
  for (const chunk of chunks) yield* input.write(linesOf(chunk));
  yield* input.end();
  if (input.reader.includeGuard) state.inclusions.noteGuard(file.identity, input.reader.includeGuard);
  state.openFiles.pop();
}
