// Whether a line goes on with the declaration before it. There need be no `;`, so the shapes of both must tell.
import { at, is, isAny, isWord, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { LIKENESS, likenessOf, looksLikeMacro } from '../guess/macro-shape.js';
import { isDecoration, isName, isTypeKeyword, outline, withoutAngles } from './outline.js';
import { progressOf } from './progress.js';

/** `f(void);`, `*p;` and `WINAPI f(…)` begin with a declarator, and so need a type from the line before. */
function startsWithDeclarator(line: readonly Token[]): boolean {
  const parts = withoutAngles(leadingParts(line));
  let index = 0;
  while (
    (isDecoration(at(parts, index)) || at(parts, index).keyword?.syntax === 'Convention') &&
    !isLastDecoration(parts, index)
  ) {
    index += is(at(parts, index + 1), T.LParen) ? 2 : 1;
  }
  const first = at(parts, index);
  // After a word in capitals, a name may as well be declared by it: `DWORD x`.
  if (index > 0 && !is(at(parts, index + 1), T.LParen)) return false;
  if (is(first, T.Star, T.Ampersand, T.LParen) || first.image === 'operator') return true;
  if (!isName(first)) return false;
  while (is(at(parts, index + 1), T.Scope) || at(parts, index + 1).image === '<')
    index += is(at(parts, index + 1), T.Scope) ? 2 : 1;
  const next = at(parts, index + 1);
  if (is(at(parts, index), T.Tilde) || at(parts, index).image === 'operator') return true;
  const opensPointer = is(next, T.LParen) && is(at(line, line.indexOf(next) + 1), T.Star, T.Ampersand);
  const wrapsParameters = looksLikeMacro(next) && is(at(line, line.indexOf(next) + 2), T.LParen);
  return (isAny(next, T.LParen, T.LBracket, T.Semicolon, T.Comma, T.Equals, T.End) && !opensPointer) || wrapsParameters;
}

function isLastDecoration(parts: readonly Token[], index: number): boolean {
  const next = at(parts, index + (is(at(parts, index + 1), T.LParen) ? 2 : 1));
  return (
    !isWord(next) || (looksLikeMacro(at(parts, index)) && is(at(parts, index + 1), T.LParen) && isDecoration(next))
  );
}

/** The outline of a line, whose last bracket may still be open. */
function leadingParts(line: readonly Token[]): Token[] {
  let depth = 0;
  return line.slice(0, 200).filter((token) => {
    if (is(token, T.RParen, T.RBracket, T.RBrace)) return --depth < 0;
    return (is(token, T.LParen, T.LBracket, T.LBrace) ? depth++ : depth) === 0;
  });
}

/** A line of the words that follow a declarator: `const override;`, `__THROW __nonnull ((1));`. */
function isTail(line: readonly Token[], isIndented: boolean): boolean {
  const parts = leadingParts(line);
  const end = parts.findIndex((token) => isAny(token, T.Semicolon, T.LBrace, T.Equals, T.Colon, T.Arrow));
  const words = parts.slice(0, end < 0 ? undefined : end).filter((token) => !is(token, T.LParen));
  const isTailKeyword = ({ image }: Token): boolean =>
    /^(?:const|volatile|noexcept|throw|override|final|try|&&?)$/.test(image);
  if (at(words, 0).image === 'requires') return true;
  if (!words.every((token) => isDecoration(token) || isTailKeyword(token))) return false;
  const isReserved = ({ image, keyword }: Token): boolean => image.startsWith('__') || keyword !== undefined;
  return isIndented || (end >= 0 && (words.length === 1 || words.every(isReserved)));
}

/** The names of `f(a, b)`, if the declaration so far has such a list and what follows it declares one of them. */
export function declaresOldStyleParameter(tokens: readonly Token[], following: readonly Token[]): boolean {
  const open = tokens.findIndex(
    (token, index) => is(token, T.LParen) && isName(at(tokens, index + 1)) && isName(at(tokens, index - 1)),
  );
  if (open < 0) return false;
  const names = new Set<string>();
  let close = open;
  do names.add(at(tokens, close + 1).image);
  while (is(at(tokens, (close += 2)), T.Comma) && isName(at(tokens, close + 1)));
  if (!is(at(tokens, close), T.RParen)) return false;
  const rest = following === tokens ? tokens.slice(close + 1) : following;
  if (following === tokens && !isWord(at(rest, 0)) && !is(at(rest, 0), T.RParen)) return false;
  if (rest.some(({ image }) => image === 'requires' || image === '->')) return false;
  const firstCall = rest.findIndex(
    (token, index) => is(token, T.LParen) && isWord(at(rest, index - 1)) && !is(at(rest, index + 1), T.Star),
  );
  return rest.some(
    (token, index) =>
      index > 0 &&
      (firstCall < 0 || index < firstCall) &&
      names.has(token.image) &&
      isAny(at(rest, index + 1), T.End, T.Semicolon, T.Comma, T.LBracket, T.RParen),
  );
}

export interface Layout {
  /** The line begins further right than the declaration did. */
  readonly isIndented: boolean;
  /** It is in a `.h` or `.c` file, where every declaration has its `;`. */
  readonly isSource: boolean;
}

/** No declaration has more before its type. */
const MOST_MACROS = 12;

function hasEnd(line: readonly Token[]): boolean {
  return line.some((token) => is(token, T.Semicolon, T.LBrace));
}

/** `EXPORT(int)` goes on, to its name. `DWORD MAX_SIZE` is whole, and a call that another call follows stands alone. */
function continuesMacros(tokens: readonly Token[], line: readonly Token[], { isSource }: Layout): boolean {
  const isCall = looksLikeMacro(at(line, 0)) && is(at(line, 1), T.LParen) && !hasEnd(line);
  const mayBeResult = !tokens.some((token) => is(token, T.Comma)) && !is(lastOf(line), T.RParen);
  if (isCall && is(lastOf(tokens), T.RParen)) return mayBeResult;
  const words = outline(tokens, 0).filter(isWord);
  if (words.length > MOST_MACROS) return false;
  const isAloneOnLine = lastOf(words).line !== at(words, words.length - 2).line;
  return isSource || isAloneOnLine || startsWithDeclarator(line) || (hasEnd(line) && words.every(isSureMacro));
}

function continuesComplete(
  tokens: readonly Token[],
  line: readonly Token[],
  { isIndented, isSource }: Layout,
): boolean {
  const first = at(line, 0);
  if (declaresOldStyleParameter(tokens, line)) return true;
  if (!isWord(first)) return isIndented || (is(first, T.LParen) && isSource);
  const isFunction = is(lastOf(tokens), T.RParen) && hasType(tokens);
  return (
    isTail(line, isIndented || (isSource && isFunction && !hasEnd(line))) || (isSource && isIndented && hasType(tokens))
  );
}

/** For a declaration with no bracket open. */
export function continues(tokens: readonly Token[], line: readonly Token[], layout: Layout): boolean {
  const { isIndented, isSource } = layout;
  const progress = progressOf(tokens, 0);
  const first = at(line, 0);
  const beginsNothing = isAny(
    first,
    T.LBrace,
    T.Semicolon,
    T.Comma,
    T.Equals,
    T.Colon,
    T.Arrow,
    T.String,
    T.AndAnd,
    T.OtherBinary,
    T.Question,
    T.Dot,
  );
  if (progress === 'open' || progress === 'prefix' || beginsNothing) return true;
  if (progress === 'macros') return continuesMacros(tokens, line, layout);
  if (progress === 'complete') return continuesComplete(tokens, line, layout);

  // `(int *)p` is a cast of its own, and `(int a);` a list of parameters.
  if (is(first, T.LParen)) return isIndented || isSource || !isWord(lastOf(line));
  if (isWord(first) && isTail(line, isIndented || (progress === 'type' && line.length > 2))) return true;
  if (progress === 'named')
    return (
      (isSource && isIndented) ||
      (startsWithDeclarator(line) && (hasEnd(line) || isSource || (line.length > 1 && !is(first, T.Star))))
    );
  const isModifier = /^(?:unsigned|signed|long|short)$/.test(lastOf(tokens).image);
  return (
    startsWithDeclarator(line) ||
    (isModifier && isTypeKeyword(first)) ||
    (isSource && (isIndented || hasEnd(line) || !isTypeKeyword(first)))
  );
}

function isSureMacro({ image }: Token): boolean {
  return likenessOf(image) >= LIKENESS.reserved;
}

/** As opposed to a macro call in small letters, which has only its own name before the parenthesis. */
function hasType(tokens: readonly Token[]): boolean {
  return !is(at(tokens, 1), T.LParen);
}

/**
 * For a declaration with a parenthesis open. A line that is not indented, and is whole by itself, is taken as the
 * next declaration, so that one missing bracket costs one answer.
 */
export function abandons(tokens: readonly Token[], line: readonly Token[], { isIndented }: Layout): boolean {
  const [last, first, end] = [lastOf(tokens), at(line, 0), lastOf(line)];
  if (isIndented || !isWord(first) || line.length < 2) return false;
  const count = (type: Token['tokenType']): number => line.filter((token) => is(token, type)).length;
  if (count(T.LParen) < count(T.RParen) || count(T.LBracket) < count(T.RBracket) || is(end, T.Comma)) return false;
  const isInMacroCall = isName(at(tokens, 0)) && !hasType(tokens);
  return is(end, T.Semicolon)
    ? !isInMacroCall
    : isName(last) || isAny(last, T.RParen, T.RBracket, T.Number, T.Semicolon);
}
