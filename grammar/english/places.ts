// Where the phrases of everyday English fit. Anywhere else their words are names, as they always are under `--strict`.
import { at, is, isAny, T, type Token } from '../tokens/tokens.js';
import { E, Everyday } from './tokens.js';
import type { PhrasePlace } from './vocabulary.js';

const BEFORE_TYPE = [
  ...[E.As, E.Into, E.Of, E.OfType, E.PointerTo, E.ReferenceTo, E.RvalueReferenceTo, E.Returning],
  ...[Everyday.Taking, Everyday.AndTaking, Everyday.AndReturning, Everyday.And, Everyday.Article, Everyday.Filler],
  ...[Everyday.Dimensions, Everyday.Container, T.End, T.LParen, T.Comma, T.OpenAngle],
];

/** Whether a type must begin after this token. */
export function expectsType(previous: Token): boolean {
  return BEFORE_TYPE.includes(previous.tokenType);
}

/** Whether the tokens so far have named a type, so that a noun may follow it: `int pointer`. */
export function endsType(previous: Token, before: Token): boolean {
  const role = previous.specifier?.role;
  if (role === 'qualifier') return endsType(before, at([], 0));
  if (role === 'type' || role === 'modifier') return true;
  return isAny(previous, T.Identifier, T.CloseAngle, Everyday.PointerNoun, Everyday.Noun);
}

/** What stands around a phrase. */
export interface PhraseContext {
  readonly previous: Token;
  readonly isAfterType: boolean;
  /** The sentence has had a `from`, as in "function from int to char". */
  readonly isAfterFrom: boolean;
  readonly next: string;
  /** The description goes on after the phrase. */
  readonly isFollowed: boolean;
  readonly wordCount: number;
}

const CLAUSE_OPENERS = ['that', 'which', 'taking', 'returning', 'with', 'of', 'to'];

/** The words that can follow a parameter's name. */
export const AFTER_PARAMETER = ['and', 'returning', 'returns', 'that', 'which'];

/** The first words of an array's size, name or element type. */
export const AFTER_ARRAY = 'with size sized named called containing holding that where whose in'.split(' ');

function isAfterFiller({ previous }: PhraseContext): boolean {
  return is(previous, Everyday.Article, Everyday.Filler);
}

export const PLACES: Readonly<Record<PhrasePlace, (around: PhraseContext) => boolean>> = {
  anywhere: () => true,
  beforeWord: ({ isFollowed }) => isFollowed,
  // In "takes an int a and a char", the first `a` is a name.
  beforeNoun: ({ isFollowed, next }) => isFollowed && !AFTER_PARAMETER.includes(next),
  beforeName: (around) =>
    /^[\p{ID_Start}_$]/u.test(around.next) &&
    (!expectsType(around.previous) || is(around.previous, T.End) || isAfterFiller(around)),
  beforeClause: ({ next }) => CLAUSE_OPENERS.includes(next),
  startOfType: ({ isAfterType }) => !isAfterType,
  beforeElement: ({ isAfterType, isFollowed }) => isFollowed && !isAfterType,
  afterType: ({ isAfterType, next }) => isAfterType && next !== 'to',
  besideType: ({ previous, isAfterType, isFollowed, wordCount }) =>
    isFollowed || isAfterType || wordCount > 1 || is(previous, Everyday.Dimensions),
  besideElementOrSize: ({ previous, isAfterType, next }) =>
    isAfterType || is(previous, Everyday.Dimensions) || ['of', '[', '(', ...AFTER_ARRAY].includes(next),
  afterFunction: ({ previous }) => is(previous, E.Function),
  afterFunctionOrName: ({ previous, isFollowed }) =>
    is(previous, E.Function) || (is(previous, T.Identifier) && isFollowed),
  afterClause: (around) => !expectsType(around.previous) || isAfterFiller(around),
  afterFrom: ({ isAfterType, isAfterFrom }) => isAfterType && isAfterFrom,
};
