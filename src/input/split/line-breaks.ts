// In pasted text a statement may lack its `;`. These rules choose the line break at which it ends.
import { at, is, T, type Token } from '../../../grammar/tokens/tokens.js';
import { isComplete, type Outcome, type Trial } from '../parse-result.js';
import type { Request } from '../parse.js';
import { trialReading } from '../readings.js';
import type { Pending } from './pending.js';

/** The first `length` pending tokens are one statement, which has this parse. */
export interface Cut {
  readonly length: number;
  readonly trial: Trial;
}

/** How many line breaks are tried as a statement's end, so that each token is parsed a bounded number of times. */
const MOST_BREAKS = 3;

/** Whether a line looks like the start of a statement, as opposed to an indented line, or a GNU-style `name(…)`. */
export function startsStatement(tokens: readonly Token[], position: number): boolean {
  const [first, next, inside] = [at(tokens, position), at(tokens, position + 1), at(tokens, position + 2)];
  const isCall = is(next, T.LParen) && !first.keyword && !is(inside, T.Star, T.Ampersand);
  return (
    first.startsLine &&
    first.startOffset <= at(tokens, 0).startOffset &&
    !isCall &&
    !is(first, T.LBrace, T.RParen, T.RBrace) &&
    !is(next, T.Colon)
  );
}

/**
 * Chooses the line break that ends the first statement. `cut` is where the parse of all the tokens ended it, if that
 * parse succeeded.
 */
export function cutAtLineBreak(
  request: Request,
  pending: Pending,
  whole: Trial,
  cut: Cut | undefined,
): Cut | undefined {
  if (pending.lineBreaks.length === 0) return cut;
  const longest = cut ?? longestPrefix(request, pending, whole.outcome.end);
  return longest && shortened(request, pending, longest);
}

/** The most whole lines that parse. A type with no name is not cut off from what may be its declarator. */
function longestPrefix(request: Request, { tokens, lineBreaks }: Pending, stop: number): Cut | undefined {
  const breaks = lineBreaks.filter((position) => position <= stop).reverse();
  return firstCut(request, tokens, breaks, ({ hasName }, position) => hasName || startsStatement(tokens, position));
}

/** A statement that parses may still be two, which stand one to a line with no `;`. */
function shortened(request: Request, { tokens, lineBreaks }: Pending, cut: Cut): Cut {
  const { state, source } = request;
  const { length } = cut;
  const { outcome } = cut.trial;
  if (outcome.kind === 'terminated' && outcome.isClean) return cut;
  const inside = lineBreaks.filter((position) => position < length);
  if (outcome.kind === 'unterminated') {
    const beforeTypes = inside.filter((position) => state.kindOf(source, at(tokens, position).image) === 'type');
    const beforeType = firstCut(request, tokens, beforeTypes, ({ isClean }) => isClean);
    if (beforeType || outcome.isClean) return beforeType ?? cut;
  }
  // Two statements that parse as they are written beat one that needs a guess.
  const isWhole = ({ isClean, hasName }: Outcome): boolean => isClean && hasName;
  const areTwo = (first: Outcome, position: number): boolean =>
    isWhole(first) && isWhole(trialReading(request, tokens.slice(position, length)).outcome);
  const firstBreak = inside.slice(0, 1).filter((position) => startsStatement(tokens, position));
  return firstCut(request, tokens, firstBreak, areTwo) ?? cut;
}

/** The first of these line breaks before which the tokens are one whole statement that `accepts` agrees to. */
function firstCut(
  request: Request,
  tokens: readonly Token[],
  breaks: readonly number[],
  accepts: (outcome: Outcome, position: number) => boolean,
): Cut | undefined {
  for (const position of breaks.slice(0, MOST_BREAKS)) {
    const trial = trialReading(request, tokens.slice(0, position));
    const { outcome } = trial;
    if (isComplete(outcome) && accepts(outcome, position)) return { length: outcome.end, trial };
  }
  return undefined;
}
