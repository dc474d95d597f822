// Which command answers a statement.
import { at, is, T } from '../../grammar/tokens/tokens.js';
import { fail } from '../diagnostics/diagnostic.js';
import { takesType } from '../input/split/commands.js';
import { type CommandStatement, isBare, type Statement } from '../input/statement.js';
import type { Task } from '../session/task.js';
import { argumentsOf } from './arguments.js';
import { compare } from './compare.js';
import { cast, declare, define } from './declare.js';
import { runDirective } from './directives.js';
import { explainExcerpts, explainTypeid } from './excerpts.js';
import { expand } from './expand.js';
import { explain, untangle } from './explain.js';
import { help } from './help.js';
import { includeCommand } from './include.js';
import { notACommand, unanswerable } from './not-a-declaration.js';
import { set } from './set.js';
import { show } from './show.js';
import { explainExpression, typeOfExpression } from './type-of.js';

/** What a declaration of a type begins with, or has in it. */
const TYPE_WORDS = /^(?:typedef|using|struct|class|union|enum|inline|template)$/;

function answerC(task: Task, statement: CommandStatement): void {
  const { command, tokens, parse, opensBlock } = statement;
  const { state, source } = task;
  if (!parse || tokens.length === 0) fail(task.last, 'a declaration must follow', 'for example: explain int *p[4]');
  const name = command?.name ?? source.command;
  const first = at(tokens, 0);
  // The block is entered even if its head is refused.
  if (opensBlock) source.blocks.push({ scope: state.scopeIn(source), namespaces: source.namespaces });
  const needsCommand = !name && source.policy.expectsCommands && !state.options.inferCommand && !opensBlock;
  if (needsCommand && !TYPE_WORDS.test(first.image) && !is(first, T.Fault)) throw notACommand(first);
  if (name === 'untangle' && !opensBlock) untangle(task, parse, tokens);
  else if (!explainExpression(task, statement, parse) && !explainTypeid(task, parse, tokens))
    explain(task, parse, tokens, !command);
}

function answerCommand(task: Task, statement: CommandStatement): void {
  const { command, tokens } = statement;
  const { state, source } = task;
  task.isBare = isBare(source, command);
  if (!task.isBare && source.hints.size > 0 && (!command || takesType(command.name))) source.hints.clear();
  if (!command) return answerC(task, statement);
  if (command.isUnanswerable) throw unanswerable(at(command.words, 0), task.last);
  task.asksSize = command.asksSize === true;
  switch (command.name) {
    case 'explain':
    case 'untangle':
      return answerC(task, statement);
    case 'declare':
      return declare(task, command.words, tokens);
    case 'cast':
      return cast(task, command.words, tokens);
    case 'define':
      return define(task, command.words, tokens);
    case 'compare':
      return compare(task, command.words, tokens);
    case 'typeOf':
      return typeOfExpression(task, command.words, tokens);
    case 'expand':
      return expand(task, tokens);
    case 'include':
      return includeCommand(task, tokens);
    case 'set':
      return set(task, argumentsOf(tokens));
    case 'show':
      return show(task, argumentsOf(tokens));
    case 'help':
      return help(task, argumentsOf(tokens));
    case 'quit':
    case 'exit':
      state.hasQuit = true;
  }
}

/** Leaves the answer in the task, or throws the error. */
export function answerStatement(task: Task, statement: Statement): void {
  switch (statement.kind) {
    case 'command':
      return answerCommand(task, statement);
    case 'directive':
      return runDirective(task, statement.conditionals, statement.tokens);
    case 'excerpts':
      return explainExcerpts(task, statement.first.line, statement.found);
    case 'fault':
      return fail(statement.first, statement.message);
  }
}
