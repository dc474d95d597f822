// A dialect's word is a keyword only where no name could stand. Each kind of place has its test here.
import { type Keyword, meaningIn } from '../../src/language/keywords.js';
import type { Softness, Specifier } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { type Dialect, isCxx } from '../../src/language/versions.js';
import { closerOfGroup, PARENTHESES } from './brackets.js';
import { at, is, isAny, isWord, T, type Token } from './tokens.js';

export interface KeywordSettings extends Dialect {
  /** Whether the input has given a keyword such as `bool` a typedef of its own. */
  hasOwnTypedef(keyword: Specifier): boolean;
  /** The guesser's opinion of the name in `interface NAME;`, which standard C cannot read. */
  readonly heuristics: { namesInterface(name: string): boolean };
}

/** A soft keyword, with its neighbours. Those before it are classified already, and those after it are not. */
interface KeywordUse {
  readonly tokens: readonly Token[];
  readonly index: number;
  readonly meaning: Keyword;
  readonly dialect: KeywordSettings;
}

/** How far a test looks past qualifiers, so that a long run of qualifiers takes linear time. */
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
    if (meaning?.soft === 'beforeAddress') return true;
    if (isTypeWord(meaning) || meaning?.syntax === 'TypeBuiltin' || meaning?.syntax === 'Typeof') return true;
    const next = at(tokens, ahead + 1);
    // In `code Pen::mode;` the first word is a type. A reserved name such as `__pdata` cannot be one.
    const isReserved = at(tokens, index).image.startsWith('__');
    if (!meaning)
      return isWord(next) || is(next, T.Star) || (isReserved && isAny(next, T.Ampersand, T.AndAnd, T.Scope, T.Less));
  }
  return false;
}

/** `char far *p` and `far char c` have a qualifier; `char far` and `far *p` have a name. */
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
  if (is(next, T.Star, T.Ampersand) || (meaning.syntax === 'Convention' && is(next, T.LParen) && is(second, T.Star)))
    return true;
  return isWord(next) && (!next.keyword || next.keyword.specifier !== undefined);
}

/** `interface IStore {` and `typedef interface IStore IStore`, but not the parameter `interface i`. */
function isTag(use: KeywordUse): boolean {
  const { tokens, index } = use;
  const [previous, name, next] = [at(tokens, index - 1), at(tokens, index + 1), at(tokens, index + 2)];
  if (!isWord(name) || is(previous, T.Tag, T.Scope) || (hasTypeBefore(use) && !tokens[index]?.startsLine)) return false;
  const hasBases = is(next, T.Colon) && !is(at(tokens, index + 3), T.Number);
  return isWord(next) || is(next, T.LBrace, T.Star) || hasBases || use.dialect.heuristics.namesInterface(name.image);
}

/** `public slots:` and `signals:`, but not the bit-field `flags_t signals : 3`. */
function isLabel({ tokens, index, meaning }: KeywordUse): boolean {
  const [previous, next] = [at(tokens, index - 1), at(tokens, index + 2)];
  if (!is(at(tokens, index + 1), T.Colon)) return false;
  if (meaning.syntax === 'Slots') return is(previous, T.Access);
  const isWidth = is(next, T.Number, T.LParen) || (isWord(next) && is(at(tokens, index + 3), T.Semicolon, T.Comma));
  return !isWidth && !isAny(previous, T.Specifier, T.Tag, T.Question, T.Comma);
}

/** `__at 0x80`, `__at(BASE) port` and `char port __at(BASE)`, but not the function `char __at(size_t)`. */
function isBeforeAddress(use: KeywordUse): boolean {
  const { tokens, index, meaning } = use;
  const [next, inside] = [at(tokens, index + 1), at(tokens, index + 2)];
  if (meaning.syntax === 'At') return is(next, T.Number, T.LParen, T.Identifier);
  if (!is(next, T.LParen)) return is(next, T.Number);
  if (is(inside, T.Number, T.LParen)) return true;
  if (inside.keyword || isWord(at(tokens, index + 3))) return false;
  const previous = at(tokens, index - 1);
  const following = at(tokens, index + closerOfGroup(tokens.slice(index, index + 2 * REACH), 1, PARENTHESES) + 1);
  const isAfterName = is(previous, T.Identifier) && hasTypeBefore({ ...use, index: index - 1 });
  return isAfterName || is(previous, T.RBracket) || is(following, T.Identifier);
}

export const IS_KEYWORD_HERE: Record<Softness, (use: KeywordUse) => boolean> = {
  besideType: isBesideType,
  // No header has a name like `__ptr64`, so `int * __ptr64` is a type alone.
  afterPointer: (use) => {
    const previous = at(use.tokens, use.index - 1);
    return isBesideType(use) || (is(previous, T.Star, T.Qualifier) && hasTypeBefore(use));
  },
  asTag: isTag,
  asLabel: isLabel,
  beforeWord: ({ tokens, index }) =>
    (isWord(at(tokens, index + 1)) || is(at(tokens, index + 1), T.Tilde, T.Scope)) && !is(at(tokens, index - 1), T.Tag),
  beforeAddress: isBeforeAddress,
  // A kernel returns nothing. Linux's `__kernel` qualifies what a pointer points to.
  beforeKernel: ({ tokens, index }) => {
    let after = index + 1;
    while (after < index + REACH && at(tokens, after).keyword?.specifier?.role === 'qualifier') after++;
    const type = at(tokens, after).image === 'void' ? after : index - 1;
    return (
      at(tokens, index + 1).image === '__attribute__' ||
      (at(tokens, type).image === 'void' && isWord(at(tokens, Math.max(type, index) + 1)))
    );
  },
  startsParameter: (use) => is(at(use.tokens, use.index - 1), T.LParen, T.Comma, T.Qualifier) && hasTypeAfter(use),
  afterParameters: ({ tokens, index }) =>
    is(at(tokens, index - 1), T.RParen, T.FunctionMode) || is(at(tokens, index - 2), T.FunctionMode),
  beforeParenthesis: ({ tokens, index }) => is(at(tokens, index + 1), T.LParen),
  besideFloat: ({ tokens, index }) =>
    [index - 1, index + 1].some((beside) => /^(?:float|double|long)$/.test(at(tokens, beside).image)) &&
    !isAny(at(tokens, index + 1), T.End, T.Semicolon, T.Equals, T.LParen, T.LBracket),
  // Headers define these for compilers that lack them: `typedef int wchar_t`.
  unlessDefined: (use) => {
    const { tokens, index, meaning, dialect } = use;
    if (!isCxx(dialect.version) && meaning.specifier && dialect.hasOwnTypedef(meaning.specifier)) return false;
    if (!is(at(tokens, index + 1), T.End, T.Semicolon) || index < 2 || !hasTypeBefore(use)) return true;
    const isReserved = meaning.specifier === S.bool || (isCxx(dialect.version) && !meaning.text.startsWith('_'));
    const isInTypedef = tokens.slice(Math.max(0, index - REACH), index).some((token) => token.specifier === S.typedef);
    return !isInTypedef || (dialect.strict && isReserved);
  },
};
