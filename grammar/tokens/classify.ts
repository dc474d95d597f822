import { meaningIn, type Keyword } from '../../src/language/keywords.js';
import { isCxx, type Version } from '../../src/language/versions.js';
import type { Softness } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { linkBrackets } from './brackets.js';
import { pairAngles, replaceAlternativeTokens } from '../cxx/angles.js';
import { at, is, isAny, isWord, setType, T, type Token } from './tokens.js';

export interface Dialect {
  readonly version: Version;
  readonly strict: boolean;
}

/** A soft keyword, with its neighbours. Those before it are classified already, and those after it are not. */
interface KeywordUse {
  readonly tokens: readonly Token[];
  readonly index: number;
  readonly meaning: Keyword;
  readonly dialect: Dialect;
}

/** How far a test looks past qualifiers, so that a long run of them costs no more than its length. */
const REACH = 8;

function isTypeWord(meaning: Keyword | undefined): boolean {
  const role = meaning?.specifier?.role;
  return role === 'type' || role === 'modifier' || role === 'tag';
}

function hasTypeBefore({ tokens, index }: KeywordUse): boolean {
  let back = 1;
  while (back < REACH && is(at(tokens, index - back), T.Qualifier)) back++;
  const before = at(tokens, index - back);
  const role = before.specifier?.role;
  return role === 'type' || role === 'modifier' || isAny(before, T.Identifier, T.Star, T.Ampersand, T.RBrace, T.RParen);
}

function hasTypeAfter({ tokens, index, dialect }: KeywordUse): boolean {
  for (let ahead = index + 1; ahead < index + REACH && isWord(at(tokens, ahead)); ahead++) {
    const meaning = meaningIn(at(tokens, ahead).keyword, dialect.version, dialect.strict);
    if (isTypeWord(meaning)) return true;
    const next = at(tokens, ahead + 1);
    if (!meaning) return isWord(next) || is(next, T.Star);
  }
  return false;
}

/** `char far *p` and `far char c` have a qualifier; `char far`, `far *p` and `int data UNUSED` have a name. */
function isBesideType(use: KeywordUse): boolean {
  const { tokens, index, meaning } = use;
  const [previous, next, second] = [at(tokens, index - 1), at(tokens, index + 1), at(tokens, index + 2)];
  if (isAny(previous, T.Tag, T.Scope, T.Dot, T.LBracket)) return false;
  if (meaning.syntax === 'Convention' && is(previous, T.LParen)) {
    // `(CALLBACK *f)(int)`, but not the parameter in `f(CALLBACK *cb);`
    const rest = tokens.slice(index + 1, index + REACH);
    const close = rest.findIndex((token) => is(token, T.RParen));
    return close > 0 && is(at(tokens, index + close + 2), T.LParen);
  }
  // The layout of Unified Parallel C: `shared [4] int`.
  if (meaning.text === 'shared' && is(next, T.LBracket))
    return [3, 4].some((n) => at(tokens, index + n).keyword?.specifier !== undefined);
  if (meaning.specifier?.role === 'attribute') return hasTypeAfter(use);
  if (hasTypeAfter(use)) return true;
  if (!hasTypeBefore(use)) return false;
  if (is(next, T.Star, T.Ampersand)) return true;
  const isTrailer = next.keyword
    ? !next.keyword.specifier
    : /^__|^[A-Z_]+$/.test(next.image) && isAny(second, T.End, T.Comma, T.RParen, T.Semicolon);
  return isWord(next) && !isTrailer;
}

const IS_KEYWORD_HERE: Record<Softness, (use: KeywordUse) => boolean> = {
  besideType: isBesideType,
  beforeParenthesis: ({ tokens, index }) => is(at(tokens, index + 1), T.LParen),
  besideFloat: ({ tokens, index }) =>
    [index - 1, index + 1].some((beside) => /^(?:float|double|long)$/.test(at(tokens, beside).image)) &&
    !isAny(at(tokens, index + 1), T.End, T.Semicolon, T.Equals, T.LParen, T.LBracket),
  // Headers define these for compilers that lack them: `typedef int wchar_t`.
  unlessDefined: (use) => {
    const { tokens, index, meaning, dialect } = use;
    if (!is(at(tokens, index + 1), T.End) || index < 2 || !hasTypeBefore(use)) return true;
    const isReserved = meaning.specifier === S.bool || (isCxx(dialect.version) && !meaning.text.startsWith('_'));
    return !tokens.some((token) => token.specifier === S.typedef) || (dialect.strict && isReserved);
  },
};

function classifyWord(tokens: readonly Token[], index: number, dialect: Dialect): void {
  const token = tokens[index] as Token;
  let meaning = meaningIn(token.keyword, dialect.version, dialect.strict);
  if (meaning?.soft && !IS_KEYWORD_HERE[meaning.soft]({ tokens, index, meaning, dialect })) meaning = undefined;
  token.specifier = meaning?.specifier;
  // C23 6.7.3.5: `_Atomic (` is always the specifier, never the qualifier.
  if (token.specifier === S.atomic && is(at(tokens, index + 1), T.LParen)) setType(token, T.AtomicOf);
  else setType(token, meaning ? T[meaning.syntax] : T.Identifier);
}

/** Gives each word of a command the type that it has in this version of the language, and in its place. */
function classifyWords(tokens: readonly Token[], dialect: Dialect): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.keyword) classifyWord(tokens, index, dialect);
    else if (token.tokenType === T.LBracket && at(tokens, index + 1).tokenType === T.LBracket)
      setType(token, T.AttributeOpen);
  }
}

/** Makes a command's tokens ready for a parser. The same tokens can be made ready again, for another language. */
export function classify(tokens: Token[], dialect: Dialect): Token[] {
  const inCxx = isCxx(dialect.version);
  let ready = inCxx ? replaceAlternativeTokens(tokens) : tokens;
  classifyWords(ready, dialect);
  if (inCxx) ready = pairAngles(ready);
  linkBrackets(ready);
  return ready;
}
