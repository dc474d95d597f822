// Where the first statement of some tokens ends. The parser is asked, and this file knows nothing of declarations.
import { at, is, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { Run } from './run.js';

/** What the parser made of the first statement of some tokens. */
export interface Outcome {
  /** A statement is `terminated` by a `;` or a body, and `unterminated` if it ends at a line break. */
  readonly kind: 'terminated' | 'unterminated' | 'incomplete' | 'error';
  /** The position of the first token after the statement, or of the one at which the parser gave up. */
  readonly end: number;
  /** Whether the parser looked as far as the last token, so that more of them might change its mind. */
  readonly sawEnd: boolean;
  /** False for a type with no name. */
  readonly hasName: boolean;
  /** Whether it was read as it stands, with no fault and no doubt. */
  readonly isPlain: boolean;
  readonly opensBlock: boolean;
  /** Whether the tokens end in a brace whose contents the grammar skips. */
  readonly endsInSkippedBrace: boolean;
}

export interface Judge<Parsed extends Outcome> {
  parse(tokens: readonly Token[]): Parsed;
  isTypeName(name: string): boolean;
  /** The text is a source file, where no line break ends a statement. */
  readonly isCode: boolean;
}

/** Why the question is asked: no more tokens will come, the last is a `{` that may open a block, or they may be enough. */
export type Occasion = 'final' | 'brace' | 'maybe';

export interface Cut<Parsed> {
  readonly length: number;
  readonly outcome: Parsed;
}

/** How many line breaks are tried as a statement's end, so that each token is parsed a bounded number of times. */
const MOST_BREAKS = 3;

export function isComplete({ kind }: Outcome): boolean {
  return kind === 'terminated' || kind === 'unterminated';
}

/** Whether a line looks like the start of a statement, as opposed to an indented line, or a GNU-style `name(…)`. */
function startsAfresh(tokens: readonly Token[], position: number): boolean {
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

/** The first of these line breaks before which the tokens are one whole statement that `accepts` agrees to. */
function cutAtBreak<Parsed extends Outcome>(
  { tokens }: Run,
  judge: Judge<Parsed>,
  breaks: readonly number[],
  accepts: (outcome: Parsed, position: number) => boolean,
): Cut<Parsed> | undefined {
  for (const position of breaks.slice(0, MOST_BREAKS)) {
    const outcome = judge.parse(tokens.slice(0, position));
    if (isComplete(outcome) && accepts(outcome, position)) return { length: outcome.end, outcome };
  }
  return undefined;
}

/** The longest run of whole lines that parses. A type with no name is not cut off from what may be its declarator. */
function longestPrefix<Parsed extends Outcome>(run: Run, judge: Judge<Parsed>, stop: number): Cut<Parsed> | undefined {
  const breaks = run.breaks.filter((position) => position <= stop).reverse();
  return cutAtBreak(run, judge, breaks, (outcome, position) => outcome.hasName || startsAfresh(run.tokens, position));
}

/** A statement that parses may still be two, that stand one to a line with no `;`. */
function shortened<Parsed extends Outcome>(run: Run, judge: Judge<Parsed>, cut: Cut<Parsed>): Cut<Parsed> {
  const { tokens } = run;
  const { length, outcome } = cut;
  if (run.breaks.length === 0 || (outcome.kind === 'terminated' && outcome.isPlain)) return cut;
  const inside = run.breaks.filter((position) => position < length);
  const typeNames =
    outcome.kind === 'unterminated' ? inside.filter((position) => judge.isTypeName(at(tokens, position).image)) : [];
  // Two statements that stand as they are beat one that needs a guess.
  const mayBeTwo = outcome.isPlain ? [] : inside.slice(0, 1).filter((position) => startsAfresh(tokens, position));
  const isWhole = ({ isPlain, hasName }: Outcome): boolean => isPlain && hasName;
  return (
    cutAtBreak(run, judge, typeNames, ({ isPlain }) => isPlain) ??
    cutAtBreak(
      run,
      judge,
      mayBeTwo,
      (first, position) => isWhole(first) && isWhole(judge.parse(tokens.slice(position, length))),
    ) ??
    cut
  );
}

/** A bad statement reaches to its `;`, or to the next line that starts afresh, so that it costs no other its answer. */
function failedStatement<Parsed extends Outcome>(
  run: Run,
  judge: Judge<Parsed>,
  whole: Parsed,
  isFinal: boolean,
): Cut<Parsed> | undefined {
  const { tokens, brackets } = run;
  const unclosed = brackets.outermost ? tokens.indexOf(brackets.outermost) : Infinity;
  const from = Math.max(1, whole.kind === 'incomplete' && brackets.outermost ? unclosed + 1 : whole.end);
  const breaks = new Set(run.breaks);
  const stops = new Set(run.stops);
  const isEnd = (position: number): boolean =>
    (stops.has(position) && position > from) ||
    ((breaks.has(position) || position > unclosed) && startsAfresh(tokens, position));
  let length = from;
  while (length < tokens.length && !isEnd(length)) length++;
  if (length >= tokens.length)
    return isFinal || stops.has(tokens.length) ? { length: tokens.length, outcome: whole } : undefined;
  const alone = judge.parse(tokens.slice(0, length));
  return { length, outcome: isComplete(alone) ? whole : alone };
}

/** The first statement of a run, whose tokens together had the outcome `whole`. Undefined if more tokens must come. */
export function firstStatement<Parsed extends Outcome>(
  run: Run,
  judge: Judge<Parsed>,
  whole: Parsed,
  isFinal: boolean,
): Cut<Parsed> | undefined {
  const { tokens } = run;
  const mayGoOn =
    whole.kind === 'incomplete' || ((whole.sawEnd || whole.end >= tokens.length) && !is(lastOf(tokens), T.Semicolon));
  if (whole.kind !== 'terminated' && mayGoOn && !isFinal) return undefined;
  const cut = isComplete(whole) ? { length: whole.end, outcome: whole } : undefined;
  if (judge.isCode) return cut ?? failedStatement(run, judge, whole, isFinal);
  const longest = cut ?? longestPrefix(run, judge, whole.end);
  return longest ? shortened(run, judge, longest) : failedStatement(run, judge, whole, isFinal);
}
