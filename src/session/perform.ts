// The life of every command.
import { answerStatement } from '../commands/dispatch.js';
import { Task, type Observer } from '../commands/task.js';
import { readStatement, type Statement } from '../read/statement.js';
import type { Ending, Gathered } from '../split/splitter.js';
import type { Source } from '../state/source.js';
import type { State } from '../state/state.js';
import { deliver, echo } from './deliver.js';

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
