// Where the words of everyday English fit. Anywhere else they are names, as they always are under `--strict`.
import { at, is, isAny, lastOf, T, type Token } from '../tokens/tokens.js';
import { numberNamed } from './dimensions.js';
import { E, NAME, phraseTable, type Phrase } from './vocabulary.js';

/** After one of these, a type begins. */
const BEFORE_TYPE = [
  E.As,
  E.Into,
  E.Of,
  E.OfType,
  E.PointerTo,
  E.ReferenceTo,
  E.RvalueReferenceTo,
  E.Returning,
  E.Taking,
  E.AndTaking,
  E.And,
  E.Filler,
  E.Dimensions,
  E.Container,
  T.LParen,
  T.Comma,
  T.OpenAngle,
];

export function beginsType(previous: Token): boolean {
  return isAny(previous, T.End, ...BEFORE_TYPE);
}

/** Whether the words so far have named a type, so that a noun may follow it: `int pointer`. */
export function endsType(previous: Token, before: Token): boolean {
  const role = previous.specifier?.role;
  if (role === 'qualifier') return endsType(before, at([], 0));
  return role === 'type' || role === 'modifier' || isAny(previous, T.Identifier, E.PointerNoun, T.CloseAngle, E.Noun);
}

/** A phrase with what stands around it. */
export interface PhraseUse {
  readonly phrase: Phrase;
  readonly previous: Token;
  readonly isAfterType: boolean;
  /** The word after it. */
  readonly next: string;
  /** Another word of the same type follows. */
  readonly isFollowed: boolean;
  readonly isAfterFrom: boolean;
}

export function fitsPlainly({
  phrase: { type, words, specifier },
  previous,
  isAfterType,
  next,
  isFollowed,
  isAfterFrom,
}: PhraseUse): boolean {
  if (type === E.PointerNoun) return isAfterType && next !== 'to';
  if (words.at(-1) === NAME) return /^(?:that|which|taking|returning|with|of|to)$/.test(next);
  if (type === E.Noun) return !isAfterType && !is(previous, E.Named);
  if (type === E.Container) return isFollowed && !isAfterType;
  if (type === E.Filler && /^(?:an?|the)$/.test(words.join(' '))) return isFollowed;
  if (type === E.Filler) return isFollowed || isAfterType || words.length > 1 || is(previous, E.Dimensions);
  if (type === E.Taking)
    return (
      is(previous, E.Function) ||
      (!/^(?:with|of|from|having)$/.test(words[0] ?? '') && !beginsType(previous)) ||
      (is(previous, T.Identifier) && isFollowed && words[0] === 'with')
    );
  if (type === E.Named)
    return /^[\p{ID_Start}_$]/u.test(next) && (!beginsType(previous) || is(previous, E.Filler, T.End));
  // Only in "function from int to char".
  if (words[0] === 'to') return isAfterType && isAfterFrom;
  if (type === E.Returning || type === E.And || type === E.AndTaking)
    return !beginsType(previous) || is(previous, E.Filler) || previous.image.startsWith('without');
  if (type === E.Array)
    return (
      isAfterType ||
      is(previous, E.Dimensions) ||
      /^(?:of|\[|\(|with|size|sized|named|called|containing|holding|that|where|whose|in)$/.test(next)
    );
  return specifier?.role !== 'tag' || isFollowed;
}

/** Whether an item in the parentheses after `function` is C: `char *s`, `int n`. */
export function isCodeParameter(item: readonly Token[]): boolean {
  const [before, last] = [at(item, item.length - 2), lastOf(item)];
  if (item.some(({ image }) => /^(?:as|to|of|returning|ret|function|func|block|operator|pointer|ptr)$/.test(image)))
    return false;
  if (
    item.some(
      (token, index) =>
        is(token, T.Star, T.Ampersand, T.LBracket) || (is(token, T.LParen) && token.spaced && index > 0),
    )
  )
    return true;
  const endsPhrase = (): boolean =>
    [...phraseTable().values()]
      .flat()
      .some(
        ({ words, type, isSecondary }) =>
          !isSecondary &&
          type !== E.Container &&
          type !== E.Filler &&
          type !== E.Taking &&
          words.at(-1) === last.image &&
          (words.length === 1 || words.at(-2) === before.image),
      );
  const isTypeBefore = before.specifier
    ? /type|modifier/.test(before.specifier.role)
    : is(before, T.CloseAngle) ||
      (is(before, T.Identifier) && !phraseTable().has(before.image) && numberNamed(before.image) === undefined);
  return is(last, T.Identifier) && isTypeBefore && !endsPhrase();
}
