// Every command goes through here: it is echoed, answered and delivered, and then its nodes are freed.
import type { Source } from '../input/source.js';
import type { Statement } from '../input/statement.js';
import { deliver, echo } from '../session/deliver.js';
import type { State } from '../session/state.js';
import { type Observer, Task } from '../session/task.js';
import { answerStatement } from './dispatch.js';

/** Answers a statement, and frees its nodes. */
export function perform(state: State, source: Source, statement: Statement, observer?: Observer): Task {
  return state.withCommandArena(() => {
    if (state.options.echoCommands) echo(state, source, statement);
    const task = new Task(state, source, statement.first, statement.last, observer);
    try {
      answerStatement(task, statement);
    } catch (error) {
      task.fail(error);
    }
    if (!task.isSilent) deliver(task);
    return task;
  });
}
