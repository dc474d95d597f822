import { Reader } from '../input/reader.js';
import type { Source } from '../input/source.js';
import { faultAt, type Statement } from '../input/statement.js';
import { type FoundFile, UnreadableFile } from '../session/host.js';
import type { State } from '../session/state.js';
import type { Included, Observer, Task } from '../session/task.js';
import { perform } from './perform.js';

/** A reader for one input, whose statements are run as they come. */
export function openInput(state: State, source: Source, firstLine = 1, observer?: Observer): Reader {
  const run = (statement: Statement): void => {
    const task = perform(state, source, statement, observer);
    if (task.included) readIncluded(task, task.included);
  };
  return new Reader(state, source, run, firstLine);
}

export function runText(state: State, source: Source, text: string, firstLine = 1, observer?: Observer): void {
  const reader = openInput(state, source, firstLine, observer);
  reader.write(text);
  reader.end();
}

function readFile(state: State, source: Source, file: FoundFile): void {
  state.openFiles.push(file.identity);
  try {
    const reader = openInput(state, source);
    file.read((bytes) => reader.wantsMore && reader.writeBytes(bytes));
    reader.end();
    if (reader.includeGuard) state.inclusions.noteGuard(file.identity, reader.includeGuard);
  } finally {
    state.openFiles.pop();
  }
}

function readIncluded(task: Task, { file, source }: Included): void {
  try {
    readFile(task.state, source, file);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    // An unreadable header is not an error, just as a missing header is not.
    if (!source.policy.isSilent) perform(task.state, task.source, faultAt(task.last, error.message));
  }
}
