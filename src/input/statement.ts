// What reading hands on to be answered.
import { endAfter, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import type { SourceRange } from '../diagnostics/diagnostic.js';
import type { Excerpts } from './logs/excerpt.js';
import { type Parse, parseAgain, type Request, type Trial, trialOf } from './parse.js';
import type { Conditionals } from './preprocess/conditionals.js';
import { bestReading } from './readings.js';
import type { Source } from './source.js';
import type { Command } from './split/command.js';
import { takesC, takesType } from './split/commands.js';
import type { Run } from './split/run.js';
import type { Ending, Gathered } from './split/splitter.js';
import { firstStatement, type Judge } from './split/statement-end.js';
import type { InputState } from './state.js';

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
  readonly ending: Ending;
}

export type Statement =
  | CommandStatement
  | (Extent & { readonly kind: 'directive'; readonly tokens: readonly Token[]; readonly conditionals: Conditionals })
  /** A line that a tool has printed. */
  | (Extent & { readonly kind: 'excerpts'; readonly found: Excerpts })
  /** What went wrong before any parser. */
  | (Extent & { readonly kind: 'fault'; readonly message: string });

/** Runs a statement, or the first one among some tokens if it has ended. */
export type Runner = (input: Statement | Gathered) => Ending | undefined;

export function faultAt(place: SourceRange, message: string): Statement {
  return { kind: 'fault', first: place, last: place, message };
}

/** Whether a statement has no command before it, on its line or on the command line. */
export function isBare(source: Source, command: Command | undefined): boolean {
  return !command && !(source.policy.isOneRequest && source.command);
}

export function requestFor(state: InputState, source: Source, run: Run, command: Command | undefined): Request {
  return { state, source, hasBranches: run.hasBranches || source.isUncertain(), isBare: isBare(source, command) };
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
  const ending = { length: written.length, isTerminated: parse?.kind === 'terminated', opensBlock };
  return { kind: 'command', first, last, command, tokens, semicolon, parse, ending };
}

/** Parses and checks the first statement among the tokens that were gathered. Undefined if it has not ended yet. */
export function readStatement(
  state: InputState,
  source: Source,
  { run, command, occasion }: Gathered,
): Statement | undefined {
  const { tokens } = run;
  // English always ends where it is offered, and its command reads it.
  if (!takesC(command?.name) || tokens.length === 0) return commandStatement(command, tokens);

  const request = requestFor(state, source, run, command);
  const mark = state.nodes.arena.mark();
  const whole = bestReading(request, tokens);
  const judge: Judge<Trial> = {
    isCode: !source.policy.lineBreakEnds,
    isTypeName: (name) => state.kindOf(source, name) === 'type',
    parse: (part) => trialOf(state, () => bestReading(request, part)),
  };
  const cut = firstStatement(run, judge, whole, occasion === 'final');
  if (!cut || (occasion === 'brace' && cut.length === tokens.length)) {
    // A block is entered even if its head is refused, so that what it holds is still answered.
    const opensBlock =
      occasion === 'brace' && (whole.opensBlock || (run.opening === 'block' && whole.kind === 'error'));
    return opensBlock ? commandStatement(command, tokens, whole, true) : undefined;
  }
  const written = cut.length === tokens.length ? tokens : tokens.slice(0, cut.length);
  if (cut.outcome === whole) return commandStatement(command, written, whole);
  state.nodes.arena.rewind(mark);
  return commandStatement(command, written, parseAgain(request, cut.outcome));
}
