// The statements that the reader yields.
import { endAfter, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { limitMessage, type SourceRange } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import type { Excerpts } from './logs/excerpt.js';
import type { Parse } from './parse-result.js';
import type { Conditionals } from './preprocess/conditionals.js';
import type { Source } from './source.js';
import type { Command } from './split/command.js';
import { takesType } from './split/commands.js';

interface Extent {
  readonly first: SourceRange;
  readonly last: SourceRange;
}

/** A command with its tokens, which have no `;` at their end. A declaration in C may have no command. */
export interface CommandStatement extends Extent {
  readonly kind: 'command';
  readonly command: Command | undefined;
  readonly tokens: readonly Token[];
  readonly semicolon: Token | undefined;
  /** Given if the tokens are C. */
  readonly parse: Parse | undefined;
  /** The tokens with their `;`. */
  readonly written: readonly Token[];
  /** It ends in the `{` of a namespace or of `extern "C"`. */
  readonly opensBlock: boolean;
}

export type Statement =
  | CommandStatement
  | (Extent & { readonly kind: 'directive'; readonly tokens: readonly Token[]; readonly conditionals: Conditionals })
  /** A line that a tool has printed. */
  | (Extent & { readonly kind: 'excerpts'; readonly found: Excerpts })
  /** An error that was found before parsing, such as an unclosed `#if`. */
  | (Extent & { readonly kind: 'fault'; readonly message: string });

/** Statements as they are found. Each must be run before the next is asked for. */
export type Statements = Generator<Statement, void>;

export function faultAt(place: SourceRange, message: string): Statement {
  return { kind: 'fault', first: place, last: place, message };
}

/** Whether a statement has no command before it, on its line or on the command line. */
export function isBare(source: Source, command: Command | undefined): boolean {
  return !command && !(source.policy.isOneRequest && source.command);
}

export function excerptsStatement(line: SourceRange, found: Excerpts): Statement {
  if (line.end > LIMITS.toolLine)
    return faultAt(line, limitMessage(LIMITS.toolLine, 'characters in one message or symbol'));
  return { kind: 'excerpts', first: line, last: line, found };
}

export function commandStatement(
  command: Command | undefined,
  written: readonly Token[],
  parse?: Parse,
  opensBlock = false,
): CommandStatement {
  const semicolon = is(lastOf(written), T.Semicolon) && command?.name !== 'expand' ? lastOf(written) : undefined;
  const tokens = semicolon ? written.slice(0, -1) : written;
  const word = command?.words.at(-1) ?? lastOf(written);
  const first = command && !takesType(command.name) ? word : (tokens[0] ?? endAfter(word));
  const last = parse && !parse.error && parse.edits.length === 0 ? parse.last : (tokens.at(-1) ?? first);
  return { kind: 'command', first, last, command, tokens, semicolon, parse, written, opensBlock };
}
