// The life of every command.
import type { Source } from '../input/source.js';
import type { Ending, Gathered } from '../input/split/splitter.js';
import { readStatement, type Statement } from '../input/statement.js';
import { deliver, echo } from '../session/deliver.js';
import type { State } from '../session/state.js';
import { Task, type Observer } from '../session/task.js';
import { answerStatement } from './dispatch.js';

export interface Performed {
  readonly task: Task;
  readonly ending: Ending | undefined;
}

/** Reads and checks a statement, answers it, and frees its nodes. Undefined means that more tokens must come first. */
export function perform(
  state: State,
  source: Source,
  input: Statement | Gathered,
  observer?: Observer,
): Performed | undefined {
  try {
    const statement = input.kind === 'gathered' ? readStatement(state, source, input) : input;
    if (!statement) return undefined;
    if (state.options.echoCommands) echo(state, source, statement);

    const task = new Task(state, source, statement.first, statement.last, observer);
    try {
      answerStatement(task, statement);
    } catch (error) {
      task.fail(error);
    }
    if (!task.isSilent) deliver(task);
    return { task, ending: statement.kind === 'command' ? statement.ending : undefined };
  } finally {
    state.nodes.arena.free();
  }
}
