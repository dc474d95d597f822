import { at, is, isWord, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { looksLikeMacro } from '../guess/macro-shape.js';
import { isDecoration, isTagKeyword, outline, withoutAngles } from './outline.js';

export type BraceRole =
  | 'members' // read by the parser
  | 'values' // the same, for an enum
  | 'scope' // a namespace or `extern "C"`, whose declarations are answered one by one
  | 'function' // passed over, and ends its declaration
  | 'initializer'; // passed over

/** Whether what follows `struct` is only its name: not `struct S f(void)`, nor `struct S s`. */
function isTagHead(head: readonly Token[]): boolean {
  let names = 0;
  for (const [index, token] of head.entries()) {
    const previous = at(head, index - 1);
    if (is(token, T.LParen)) {
      if (
        !isDecoration(previous) ||
        (index === head.length - 1 && index > 1 && isWord(at(head, index - 2)) && !previous.keyword)
      )
        return false;
    } else if (isWord(token)) {
      if (!isDecoration(token) && token.image !== 'final' && !is(previous, T.Scope)) names++;
    } else if (!is(token, T.Scope, T.LBracket) && token.image !== '<') {
      return false;
    }
  }
  return names < 2;
}

/** What a `{` opens, by the tokens of its declaration so far. */
export function roleOfBrace(tokens: readonly Token[], start: number): BraceRole {
  const last = lastOf(tokens);
  if (is(last, T.Equals) || last.image === 'requires') return 'initializer';
  if (is(last, T.Semicolon) || tokens.length === start) return 'function';
  if (is(last, T.String) && at(tokens, tokens.length - 2).image === 'extern') return 'scope';

  const parts = withoutAngles(outline(tokens, start));
  const isNamespace = (token: Token, index: number): boolean =>
    token.image === 'namespace' &&
    !is(at(parts, index + 1), T.LParen) &&
    parts
      .slice(0, index)
      .every(
        (before) =>
          before.image === 'inline' || before.image === 'export' || looksLikeMacro(before) || is(before, T.LParen),
      );
  if (parts.some(isNamespace)) return 'scope';
  if (parts.some((token, index) => is(token, T.Equals) && at(parts, index - 1).image !== 'operator'))
    return 'initializer';
  if (
    at(parts, parts.length - 2).image === 'requires' &&
    /^(?:requires|&&|\|\|)$/.test(at(parts, parts.length - 3).image)
  )
    return 'initializer';

  const keyword = parts.findLastIndex(isTagKeyword);
  const colon = parts.findIndex((token, index) => index > keyword && is(token, T.Colon));
  if (
    keyword >= 0 &&
    !is(at(parts, keyword - 1), T.Arrow) &&
    isTagHead(parts.slice(keyword + 1, colon < 0 ? undefined : colon))
  ) {
    return [keyword, keyword - 1].some((index) => at(parts, index).image === 'enum') ? 'values' : 'members';
  }
  // In `T a(1), b{2}` the parenthesis is another declarator's.
  const from = parts.some((token) => is(token, T.Colon)) ? 0 : parts.findLastIndex((token) => is(token, T.Comma));
  const parameters = parts.findIndex((token, index) => index > from && is(token, T.LParen));
  // The braces of `: count{0}` in a constructor.
  const initializesMember =
    parts.findLastIndex((token) => is(token, T.Colon)) > parameters && (isWord(last) || last.image.endsWith('>'));
  return (parameters >= 0 && !initializesMember) || is(at(parts, 0), T.LBracket) ? 'function' : 'initializer';
}
