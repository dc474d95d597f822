import { meaningIn, type Keyword } from '../../src/language/keywords.js';
import { ALTERNATIVE_TOKENS } from '../../src/language/operators.js';
import type { Softness } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { isCxx, type Version } from '../../src/language/versions.js';
import { at, is, isAny, isWord, PUNCTUATORS, setType, T, tokenAt, type Token } from './tokens.js';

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
    if (!is(at(tokens, index + 1), T.End, T.Semicolon) || index < 2 || !hasTypeBefore(use)) return true;
    const isReserved = meaning.specifier === S.bool || (isCxx(dialect.version) && !meaning.text.startsWith('_'));
    const isInTypedef = tokens.slice(Math.max(0, index - REACH), index).some((token) => token.specifier === S.typedef);
    return !isInTypedef || (dialect.strict && isReserved);
  },
};

function classifyWord(tokens: readonly Token[], index: number, dialect: Dialect): void {
  const token = tokens[index] as Token;
  let meaning = meaningIn(token.keyword, dialect.version, dialect.strict);
  if (meaning?.soft && !IS_KEYWORD_HERE[meaning.soft]({ tokens, index, meaning, dialect })) meaning = undefined;
  token.specifier = meaning?.specifier;
  const next = at(tokens, index + 1);
  // C23 6.7.3.5: `_Atomic (` is always the specifier, never the qualifier.
  if (token.specifier === S.atomic && is(next, T.LParen)) setType(token, T.AtomicOf);
  else if (token.specifier === S.explicit && is(next, T.LParen)) setType(token, T.ExplicitIf);
  else if (token.specifier === S.extern && is(next, T.String) && isCxx(dialect.version)) setType(token, T.Linkage);
  else setType(token, meaning ? T[meaning.syntax] : T.Identifier);
}

/** In C++ `bitand` is `&` wherever it stands, and `>>` may close two lists of template arguments. */
function hasOtherSpelling(token: Token): boolean {
  return token.image === '>>' || (is(token, T.Identifier) && ALTERNATIVE_TOKENS.has(token.image));
}

export function respelledForCxx(token: Token): Token[] | undefined {
  if (!hasOtherSpelling(token)) return undefined;
  const operator = ALTERNATIVE_TOKENS.get(token.image);
  if (operator) return [tokenAt(token, PUNCTUATORS.get(operator) ?? T.Stray, operator)];
  return [tokenAt(token, T.Greater, '>'), { ...tokenAt(token, T.Greater, '>', false), startsLine: false }];
}

/**
 * Gives each token the type that it has in this version of the language, and in its place. The same tokens can be
 * classified again, for another language.
 */
export function classify(given: Token[], dialect: Dialect): Token[] {
  const isRespelled = isCxx(dialect.version) && given.some(hasOtherSpelling);
  const tokens = isRespelled ? given.flatMap((token) => respelledForCxx(token) ?? token) : given;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const type = token.tokenType;
    if (token.keyword) classifyWord(tokens, index, dialect);
    else if (type === T.LBracket && is(at(tokens, index + 1), T.LBracket)) setType(token, T.AttributeOpen);
    else if (type === T.CloseAngle) setType(token, T.Greater);
    else if (type === T.OpenAngle || (type === T.OtherBinary && token.image === '<')) setType(token, T.Less);
  }
  return tokens;
}
