// Whether a line goes on with the declaration before it. There need be no `;`, so the shapes of both must tell.
import { at, is, isWord, T, type Token } from '../../grammar/tokens.js';
import { LIKENESS, likenessOf, looksLikeMacro } from './macro-shape.js';
import { isDecoration, isName, isTagKeyword, isTypeKeyword, outline, withoutAngles } from './outline.js';

/** How far a declaration has come. */
export type Progress =
  | 'open' // it can't end here: `int a,`
  | 'macros' // `BEGIN_DECLS`, `EXPORT(int)`
  | 'prefix' // it has no type yet: `static`
  | 'type' // it has no name yet: `const char *`
  | 'named' // `foo_t x`
  | 'complete'; // `int f(void)`

export function progressOf(tokens: readonly Token[], start: number): Progress {
  const parts = withoutAngles(outline(tokens, start));
  const [last, lastWritten] = [at(parts, parts.length - 1), at(tokens, tokens.length - 1)];
  if (last.image === '<' && lastWritten.image.endsWith('>')) {
    if (at(parts, parts.length - 2).image === 'template') return 'open';
  } else if (
    !isWord(last) &&
    !is(
      last,
      T.LParen,
      T.LBracket,
      T.LBrace,
      T.Body,
      T.Star,
      T.Ampersand,
      T.AndAnd,
      T.Number,
      T.String,
      T.Character,
      T.Stray,
      T.Fault,
      T.Ellipsis,
      T.RParen,
      T.RBracket,
    )
  ) {
    return 'open';
  }
  if (isTagKeyword(last) || (/^(?:requires|typename|operator|namespace|using)$/.test(last.image) && parts.length === 1))
    return 'open';
  if (
    /^(?:template)$/.test(at(parts, 0).image) &&
    !parts.some((token) => is(token, T.LParen, T.Equals)) &&
    parts.some(({ image }) => image === 'requires')
  )
    return 'open';

  let progress = 'macros' as Progress;
  for (const [index, token] of parts.entries()) {
    const previous = at(parts, index - 1);
    if (is(token, T.Equals, T.Body) || (is(token, T.Colon) && progress === 'named')) return 'complete';
    if (is(token, T.LParen)) {
      if (!isDecoration(previous) && previous.keyword?.syntax !== 'Typeof') return 'complete';
      if (looksLikeMacro(previous) && (progress === 'type' || progress === 'named')) progress = 'named';
    } else if (is(token, T.LBracket)) {
      if (progress === 'type' || progress === 'named' || looksLikeMacro(previous)) return 'complete';
      progress = 'prefix';
    } else if (isTypeKeyword(token) || is(token, T.Star, T.Ampersand, T.AndAnd, T.LBrace) || isTagKeyword(previous)) {
      progress = 'type';
    } else if (isName(token) && !looksLikeMacro(token)) {
      if (!is(previous, T.Scope)) progress = progress === 'type' || progress === 'named' ? 'named' : 'type';
    } else if (progress === 'macros' && !looksLikeMacro(token)) {
      progress = 'prefix';
    }
  }
  return progress;
}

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
  return (is(next, T.LParen, T.LBracket, T.Semicolon, T.Comma, T.Equals, T.End) && !opensPointer) || wrapsParameters;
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
  const end = parts.findIndex((token) => is(token, T.Semicolon, T.LBrace, T.Equals, T.Colon, T.Arrow));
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
  const firstCall = rest.findIndex(
    (token, index) => is(token, T.LParen) && isWord(at(rest, index - 1)) && !is(at(rest, index + 1), T.Star),
  );
  return rest.some(
    (token, index) =>
      index > 0 &&
      (firstCall < 0 || index < firstCall) &&
      names.has(token.image) &&
      !isWord(at(rest, index + 1)) &&
      !is(at(rest, index + 1), T.Star),
  );
}

export interface Layout {
  /** The line begins further right than the declaration did. */
  readonly isIndented: boolean;
  /** It is in a `.h` or `.c` file, where every declaration has its `;`. */
  readonly isSource: boolean;
}

/** For a declaration with no bracket open. */
export function continues(tokens: readonly Token[], line: readonly Token[], { isIndented, isSource }: Layout): boolean {
  const progress = progressOf(tokens, 0);
  const first = at(line, 0);
  if (progress === 'open' || is(first, T.LBrace, T.Semicolon, T.Comma, T.Equals, T.Colon, T.Arrow, T.String))
    return true;
  if (
    first.image === '<' ||
    (is(first, T.AndAnd, T.OtherBinary, T.Question, T.Sign, T.Dot) && first.image !== '-') ||
    (is(first, T.Sign) && isIndented)
  )
    return true;
  if (progress === 'prefix') return true;
  const hasNoEnd = !line.some((token) => is(token, T.Semicolon, T.LBrace));
  if (progress === 'macros') {
    if (
      startsWithDeclarator(line) &&
      !(
        hasNoEnd &&
        looksLikeMacro(first) &&
        is(at(line, line.length - 1), T.RParen) &&
        is(at(tokens, tokens.length - 1), T.RParen)
      )
    )
      return true;
    // `DWORD MAX_SIZE` is a whole declaration, and a call that another call follows stands alone.
    const words = outline(tokens, 0).filter(isWord);
    return (
      !(hasNoEnd && looksLikeMacro(first) && is(at(line, 1), T.LParen)) &&
      (isSource ||
        at(words, words.length - 1).line !== at(words, words.length - 2).line ||
        (!hasNoEnd && words.every(isSureMacro)))
    );
  }
  if (progress === 'complete') {
    if (declaresOldStyleParameter(tokens, line)) return true;
    if (is(first, T.LParen, T.LBracket, T.Star, T.Ampersand, T.Caret))
      return isIndented || (is(first, T.LParen) && isSource);
    return (
      isWord(first) &&
      isTail(
        line,
        isIndented || (isSource && hasNoEnd && is(at(tokens, tokens.length - 1), T.RParen) && hasType(tokens)),
      )
    );
  }
  if (isSource) return true;
  if (is(first, T.LParen)) return isIndented || !hasNoEnd || !isWord(at(line, line.length - 1));
  if (progress === 'type')
    return (
      startsWithDeclarator(line) ||
      (isTypeKeyword(first) && /^(?:unsigned|signed|long|short)$/.test(at(tokens, tokens.length - 1).image)) ||
      isTail(line, isIndented)
    );
  return (
    (startsWithDeclarator(line) && !hasNoEnd) ||
    (startsWithDeclarator(line) && line.length > 1 && !is(first, T.Star)) ||
    (isWord(first) && isTail(line, isIndented))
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
  const [last, first, end] = [at(tokens, tokens.length - 1), at(line, 0), at(line, line.length - 1)];
  if (isIndented || !isWord(first) || line.length < 2) return false;
  const count = (type: Token['tokenType']): number => line.filter((token) => is(token, type)).length;
  if (count(T.LParen) < count(T.RParen) || count(T.LBracket) < count(T.RBracket) || is(end, T.Comma)) return false;
  const isInMacroCall = isName(at(tokens, 0)) && !hasType(tokens);
  return is(end, T.Semicolon) ? !isInMacroCall : isName(last) || is(last, T.RParen, T.RBracket, T.Number, T.Semicolon);
}
