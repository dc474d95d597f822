// Where the first statement of the pending tokens ends. The parser is asked: this file knows nothing of declarations.
import { is, lastOf, T } from '../../../grammar/tokens/tokens.js';
import { isComplete, type Trial } from '../parse-result.js';
import { parseAgain, type Request } from '../parse.js';
import { bestReading, trialReading } from '../readings.js';
import { type CommandStatement, commandStatement } from '../statement.js';
import type { Command } from './command.js';
import { type Cut, cutAtLineBreak, startsStatement } from './line-breaks.js';
import type { Pending } from './pending.js';

/**
 * Why the end of a statement is looked for. `final`: no more tokens will come. `brace`: the last token is a `{` that
 * may open a block. `maybe`: the tokens so far may be a whole statement.
 */
export type FlushReason = 'final' | 'brace' | 'maybe';

/** Parses and checks the first statement, whose nodes stay in the arena. Undefined means that more tokens must come. */
export function firstStatement(
  request: Request,
  pending: Pending,
  command: Command | undefined,
  reason: FlushReason,
): CommandStatement | undefined {
  const { tokens } = pending;
  const { arena } = request.state.nodes;
  const mark = arena.mark();
  const whole = bestReading(request, tokens);
  const cut = findEnd(request, pending, whole, reason === 'final');
  if (!cut || (reason === 'brace' && cut.length === tokens.length)) {
    // A block is entered even if its head is refused, so that what it holds is still answered.
    const opensBlock = whole.outcome.opensBlock || (pending.opening === 'block' && whole.outcome.kind === 'error');
    if (reason === 'brace' && opensBlock) return commandStatement(command, tokens, whole, true);
    arena.rewind(mark);
    return undefined;
  }
  const written = cut.length === tokens.length ? tokens : tokens.slice(0, cut.length);
  if (cut.trial === whole) return commandStatement(command, written, whole);
  arena.rewind(mark);
  return commandStatement(command, written, parseAgain(request, cut.trial));
}

/** `whole` is the parse of all the pending tokens. */
function findEnd(request: Request, pending: Pending, whole: Trial, isFinal: boolean): Cut | undefined {
  const { tokens } = pending;
  const reachesEnd = whole.outcome.sawEnd || whole.outcome.end >= tokens.length;
  const mayGoOn = whole.outcome.kind === 'incomplete' || (reachesEnd && !is(lastOf(tokens), T.Semicolon));
  if (whole.outcome.kind !== 'terminated' && mayGoOn && !isFinal) return undefined;
  let cut = isComplete(whole.outcome) ? { length: whole.outcome.end, trial: whole } : undefined;
  if (request.source.policy.lineBreakEnds) cut = cutAtLineBreak(request, pending, whole, cut);
  return cut ?? recover(request, pending, whole, isFinal);
}

/** Error recovery: a bad statement reaches to its `;`, or to the next line that looks like the start of another. */
function recover(request: Request, pending: Pending, whole: Trial, isFinal: boolean): Cut | undefined {
  const { tokens, brackets } = pending;
  const unclosed = brackets.outermost ? tokens.indexOf(brackets.outermost) : Infinity;
  const from = Math.max(
    1,
    whole.outcome.kind === 'incomplete' && brackets.outermost ? unclosed + 1 : whole.outcome.end,
  );
  const lineBreaks = new Set(pending.lineBreaks);
  const terminators = new Set(pending.terminators);
  const isEnd = (position: number): boolean =>
    (terminators.has(position) && position > from) ||
    ((lineBreaks.has(position) || position > unclosed) && startsStatement(tokens, position));
  let length = from;
  while (length < tokens.length && !isEnd(length)) length++;
  if (length >= tokens.length)
    return isFinal || terminators.has(tokens.length) ? { length: tokens.length, trial: whole } : undefined;
  const alone = trialReading(request, tokens.slice(0, length));
  return { length, trial: isComplete(alone.outcome) ? whole : alone };
}
