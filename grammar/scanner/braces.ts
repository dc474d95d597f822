// What a brace opens: the members of a class, a block of declarations, statements, or an initializer.
import { opensMembers } from '../../src/language/well-known-macros.js';
import { topLevel } from '../tokens/brackets.js';
import type { Lookahead } from '../tokens/lookahead.js';
import { at, is, isAny, isWord, lastOf, T, type Token } from '../tokens/tokens.js';

// Before a parse, tokens are not classified and brackets are not paired. These rules tell only what a brace *may* open.

/** Undefined means a body or an initializer, which no grammar of declarations reads. */
export type Opening = 'members' | 'block' | undefined;

/** As many tokens as `DECLARE_INTERFACE_(IName, IBase) {` has, and a few more. */
const LONGEST_MACRO_HEAD = 12;

/** What a later brace of the same declaration may open, once this keyword has come. */
export function openingAfter({ keyword }: Token): Opening {
  if (keyword?.syntax === 'Namespace') return 'block';
  return keyword?.syntax === 'Tag' ? 'members' : undefined;
}

/** `struct`, or a well-known macro that has such a keyword inside it, as in `__PACKED_STRUCT name {`. */
export function mayBeginClassHead(token: Token): boolean {
  return openingAfter(token) === 'members' || opensMembers(token.image);
}

/** Whether the last few tokens have such a macro among them. */
export function followsMacroHead(tokens: readonly Token[]): boolean {
  return tokens.slice(-LONGEST_MACRO_HEAD).some(({ image }) => opensMembers(image));
}

/** Whether the tokens end in `extern "C"` or `export`, after which a brace opens a block. */
export function endsBlockHead(tokens: readonly Token[]): boolean {
  const last = lastOf(tokens);
  return last.image === 'export' || (is(last, T.String) && at(tokens, tokens.length - 2).image === 'extern');
}

// In a parse, the tokens on both sides of a brace can be seen.

/** Whether a brace after this token would open the members of a class, given whether one before it would. */
export function isInClassHead(ahead: Lookahead, token: Token, wasInHead: boolean): boolean {
  const before = ahead.previous(token);
  // The `class` of `template <class T>` begins no class.
  if (is(token, T.Tag)) return !isAny(before, T.Less, T.OpenAngle, T.Comma);
  if (is(token, T.LParen)) return wasInHead && isAny(before, T.VendorAttribute, T.Alignas, T.Typeof, T.Sizeof);
  return wasInHead && !isAny(token, T.Equals, T.Semicolon, T.LBrace, T.RBrace, T.RParen);
}

/** No initializer has a `;`, an access specifier, or a word directly after a name. */
export function holdsMembers(ahead: Lookahead, brace: Token): boolean {
  const inside = topLevel(ahead.tokens, brace.index + 1, brace.close);
  return inside.some(
    (token, index) =>
      is(token, T.Semicolon, T.Access) ||
      (isWord(token) && !is(token, T.UnaryKeyword) && is(at(inside, index - 1), T.Identifier)),
  );
}

/** No initializer has a `;` or the keyword of a statement in it. */
export function holdsStatements(ahead: Lookahead, brace: Token): boolean {
  const isInnerBlock = (token: Token): boolean =>
    is(token, T.LBrace) && is(ahead.previous(token), T.RParen, T.LBrace, T.Identifier) && holdsStatements(ahead, token);
  return topLevel(ahead.tokens, brace.index + 1, brace.close).some(
    (token) => is(token, T.Semicolon, T.Statement, T.Try) || !isClosed(ahead, token) || isInnerBlock(token),
  );
}

export function isClosed(ahead: Lookahead, opener: Token): boolean {
  return ahead.at(opener.close).close === opener.index;
}

/** The next token, past a group unless that is never closed. */
export function step(ahead: Lookahead, token: Token): Token {
  return isClosed(ahead, token) ? ahead.past(token) : ahead.next(token);
}
