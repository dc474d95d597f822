import { asWritten } from '../../grammar/tokens/spell.js';
import { at, endAfter, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { fail } from '../diagnostics/diagnostic.js';
import { isCxx } from '../language/versions.js';
import type { Command } from '../split/commands.js';
import type { Statement } from '../split/splitter.js';
import type { Attempt } from './attempt.js';
import { argumentsOf } from './commands/arguments.js';
import { compare } from './commands/compare.js';
import { cast, declare, define } from './commands/declare.js';
import { expand } from './commands/expand.js';
import { explain, untangle } from './commands/explain.js';
import { help } from './commands/help.js';
import { notACommand } from './commands/not-a-declaration.js';
import { set } from './commands/set.js';
import { show } from './commands/show.js';
import type { Source } from './source.js';
import type { State, Task } from './state.js';

const NO_WORDS: readonly Token[] = [];

/** What a declaration of a type begins with, or has in it. */
const TYPE_WORDS = /^(?:typedef|using|struct|class|union|enum|inline|template)$/;

export function promptOf({ options }: State): string {
  return options.prompt ? (options.language && isCxx(options.language) ? 'c++decl' : 'cdecl') : '';
}

export function echo(state: State, source: Source, tokens: readonly Token[]): void {
  if (!state.options.echoCommands || state.options.json || !['stream', 'code', 'argument'].includes(source.kind))
    return;
  state.host.write(
    `${promptOf(state).replace(/.$/, '$&> ')}${asWritten(tokens.filter((token) => !is(token, T.Fault)))}\n`,
  );
}

function runWhole(task: Task, statement: Statement<Attempt>, tokens: readonly Token[]): void {
  const { state, source } = task;
  const { command, outcome } = statement;
  const words = command?.words ?? NO_WORDS;
  task.isBare = isBare(source, command);
  if (!task.isBare && source.hints.size > 0) source.hints.clear();
  if (command?.name === 'declare') return declare(task, words, tokens);
  if (command?.name === 'cast') return cast(task, words, tokens);
  if (command?.name === 'define') return define(task, words, tokens);
  if (!outcome || tokens.length === 0) fail(task.last, 'a declaration must follow', 'for example: explain int *p[4]');
  const name = command?.name ?? source.command;
  const first = at(tokens, 0);
  const needsCommand = !name && !source.isCode && !state.options.inferCommand && !statement.opensBlock;
  if (needsCommand && !TYPE_WORDS.test(first.image) && !is(first, T.Fault)) throw notACommand(first);
  if (name === 'untangle' && !statement.opensBlock) untangle(task, outcome, tokens);
  else explain(task, outcome, tokens, !command);
}

/** Whether a statement has no command before it, on its line or on the command line. */
export function isBare(source: Source, command: Command | undefined): boolean {
  return !command && !(source.kind === 'argument' && source.command);
}

/** Runs what the splitter has cut out: a declaration, or a command that takes a type. */
export function runStatement(state: State, source: Source, statement: Statement<Attempt>): void {
  const { command, outcome } = statement;
  const words = command?.words ?? NO_WORDS;
  const tokens = is(lastOf(statement.tokens), T.Semicolon) ? statement.tokens.slice(0, -1) : statement.tokens;
  if (state.options.echoCommands) echo(state, source, [...words, ...statement.tokens]);
  // The block is entered even if its head is refused.
  if (statement.opensBlock) source.openBlock([]);
  const first = tokens[0] ?? endAfter(lastOf(words.length > 0 ? words : statement.tokens));
  const last = outcome && !outcome.error && outcome.edits.length === 0 ? outcome.last : (tokens.at(-1) ?? first);
  state.perform(source, first, last, (task) => runWhole(task, statement, tokens));
}

/** Runs a command that takes words, not a type. `include` is the reader's business. */
export function runSimple(state: State, source: Source, { name, words }: Command, tokens: readonly Token[]): void {
  echo(state, source, [...words, ...tokens]);
  state.perform(source, at(words, 0), tokens.at(-1) ?? at(words, 0), (task) => {
    if (name === 'set') set(task, argumentsOf(tokens));
    else if (name === 'show') show(task, argumentsOf(tokens));
    else if (name === 'help') help(task, argumentsOf(tokens));
    else if (name === 'compare') compare(task, tokens);
    else if (name === 'expand') expand(task, tokens);
    else state.hasQuit = true;
  });
}
