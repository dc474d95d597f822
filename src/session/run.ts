import { asWritten } from '../../grammar/tokens/spell.js';
import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Command } from '../split/commands.js';
import type { Statement } from '../split/splitter.js';
import { isCxx } from '../language/versions.js';
import { argumentsOf } from './commands/arguments.js';
import { cast, declare, define } from './commands/declare.js';
import { expand } from './commands/expand.js';
import { explain, notACommand, untangle } from './commands/explain.js';
import { help } from './commands/help.js';
import { set } from './commands/set.js';
import { show } from './commands/show.js';
import { openBlock } from './scopes.js';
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

/** `x as int` needs no `declare`. */
function isEnglish(tokens: readonly Token[]): boolean {
  let index = 1;
  while (is(at(tokens, index), T.Comma)) index += 2;
  return at(tokens, index).image === 'as' && is(at(tokens, index + 1), T.Identifier) && !at(tokens, index - 1).keyword;
}

function runWhole(task: Task, statement: Statement): void {
  const { state, source } = task;
  const { command, tokens } = statement;
  const words = command?.words ?? NO_WORDS;
  const name = command?.name ?? source.command;
  task.isBare = !command && !(source.kind === 'argument' && source.command);
  if (name === 'declare') return declare(task, words, tokens);
  if (name === 'cast') return cast(task, words, tokens);
  if (name === 'define') return define(task, words, tokens);
  if (name === 'untangle') return untangle(task, statement);
  if (!name && !source.isCode) {
    const first = at(tokens, 0);
    if (!state.options.inferCommand && !TYPE_WORDS.test(first.image) && !is(first, T.Fault)) throw notACommand(first);
    if (isEnglish(tokens)) return declare(task, words, tokens);
  }
  explain(task, statement);
}

/** Runs what the splitter has cut out: a declaration, or a command that takes a type. */
export function runStatement(state: State, source: Source, statement: Statement): void {
  const { kind, command, tokens } = statement;
  if (kind === 'closeScope') return void source.blocks.pop();
  // The handler of a function's `try` is more of its body.
  if (at(tokens, 0).image === 'catch' && is(at(tokens, tokens.length - 2), T.Body)) return;
  // Of an included header only the types are wanted.
  if (
    source.kind === 'header' &&
    kind === 'whole' &&
    !tokens.some(({ image, keyword }) => keyword && TYPE_WORDS.test(image))
  )
    return;
  if (state.options.echoCommands) echo(state, source, [...(command?.words ?? []), ...tokens]);
  const last = at(tokens, Math.max(0, tokens.length - 2));
  state.perform(source, at(tokens, 0), last, (task) =>
    kind === 'openScope' ? openBlock(task, tokens, !command) : runWhole(task, statement),
  );
}

/** Runs a command that takes words, not a type. `include` is the reader's business. */
export function runSimple(state: State, source: Source, { name, words }: Command, tokens: readonly Token[]): void {
  echo(state, source, [...words, ...tokens]);
  state.perform(source, at(words, 0), tokens.at(-1) ?? at(words, 0), (task) => {
    if (name === 'set') set(task, argumentsOf(tokens));
    else if (name === 'show') show(task, argumentsOf(tokens));
    else if (name === 'help') help(task, argumentsOf(tokens));
    else if (name === 'expand') expand(task, tokens);
    else state.hasQuit = true;
  });
}
