// Which parts of a line are commands. That depends on the source, and on the declaration that may be open before them.
import { BRACES, findOutside } from '../../../grammar/tokens/brackets.js';
import { at, is, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { Source } from '../source.js';
import type { Command } from './command.js';
import { commandAt, namedCommandAt, takesC, takesType } from './commands.js';
import type { Progress } from './splitter.js';

/** The command that begins at `index`, provided that no declaration is open. */
export function possibleCommandAt(
  line: readonly Token[],
  index: number,
  source: Source,
  infersCommand: boolean,
): Command | undefined {
  const { isSilent, expectsCommands, isOneRequest } = source.policy;
  if (isSilent || source.markers) return undefined;
  const command = expectsCommands ? commandAt(line, index) : namedCommandAt(line, index, false);
  if (!command) return undefined;
  if (!expectsCommands) return command.words[0]?.image === command.name ? command : undefined;
  if (isOneRequest && source.command) {
    // What follows `cdecl explain` is its text, unless it is a question, or a `;` comes before another such command.
    const isOwn = index > 0 ? takesType(command.name) : source.command === 'explain' && command.tail !== undefined;
    if (!isOwn) return undefined;
  }
  const isInferred = command.words.length === 0;
  return isInferred && (source.command || !infersCommand) ? undefined : command;
}

/** Whether the line may be the rest of the pending declaration. If so, only an unmistakable command counts. */
export function mayContinue(line: readonly Token[], index: number, progress: Progress): boolean {
  const endsInSemicolon = is(lastOf(line), T.Semicolon);
  // After `int`, the line `show;` holds its name.
  if (progress === 'nameless') return endsInSemicolon;
  // After `int n = a`, the line `? b : c` holds the rest.
  if (progress === 'whole') return at(line, index).image === '?' && (endsInSemicolon || line.length > index + 2);
  return progress === 'open';
}

/** The index after the `;` that another command follows, or that ends a command which takes no C. */
export function endOfCommand(line: readonly Token[], start: number, command: Command | undefined): number {
  if (command?.name === 'expand') return line.length;
  const endsCommand = (token: Token, index: number): boolean =>
    is(token, T.Semicolon) && (!takesC(command?.name) || commandAt(line, index + 1) !== undefined);
  return findOutside(line, BRACES, endsCommand, start) + 1 || line.length;
}
