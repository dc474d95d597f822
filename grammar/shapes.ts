// Questions about what lies ahead, for the gates of the grammar. None looks inside a nested group.
import { tokenMatcher } from 'chevrotain';
import { after, itemsIn } from './tokens/brackets.js';
import { at, is, isAny, T, type Token } from './tokens/tokens.js';

/** A keyword or an attribute that a type can begin with. */
export function startsSpecifiers(token: Token): boolean {
  return (
    is(token, T.Specifier, T.Qualifier, T.Tag) ||
    is(token, T.Typeof, T.AtomicOf, T.BitInt) ||
    is(token, T.Alignas, T.Typename, T.AttributeOpen)
  );
}

export function startsAttribute(token: Token): boolean {
  return is(token, T.AttributeOpen, T.VendorAttribute);
}

/** What stands before the name in a C declarator. */
export function startsPrefix(token: Token): boolean {
  return is(token, T.Star, T.Caret, T.Convention) || startsAttribute(token);
}

/** What stands after it. */
export function startsSuffix(token: Token): boolean {
  return is(token, T.LBracket, T.LParen) || startsAttribute(token);
}

/** The index after `name` or `name<…>`. */
export function afterName(tokens: readonly Token[], index: number): number {
  return at(tokens, index + 1).tokenType === T.OpenAngle ? after(tokens, index + 1) : index + 1;
}

/** The index after the `A::B<int>::` that begins here, or the same index if none does. */
export function afterScopes(tokens: readonly Token[], index: number): number {
  let start = at(tokens, index).tokenType === T.Scope ? index + 1 : index;
  while (at(tokens, start).tokenType === T.Identifier && at(tokens, afterName(tokens, start)).tokenType === T.Scope) {
    start = afterName(tokens, start) + 1;
    if (is(at(tokens, start), T.Template)) start++;
  }
  return start;
}

export function afterScopedName(tokens: readonly Token[], index: number): number {
  return afterName(tokens, afterScopes(tokens, index));
}

/** Whether `C::*` begins here. */
export function startsMemberPointer(tokens: readonly Token[], index: number): boolean {
  const star = afterScopes(tokens, index);
  return star > index && is(at(tokens, star), T.Star);
}

/** Whether the parenthesis here opens `(*p)`, `(&r)` or `(C::*m)`, which no parameter list can look like. */
export function opensPointer(tokens: readonly Token[], index: number): boolean {
  let inside = index + 1;
  while (is(at(tokens, inside), T.VendorAttribute)) inside = after(tokens, inside + 1);
  return (
    isAny(at(tokens, inside), T.Star, T.Caret, T.Ampersand, T.AndAnd, T.Convention) ||
    startsMemberPointer(tokens, inside)
  );
}

const VALUES = new Set(['true', 'false', 'nullptr', 'NULL', 'new']);

/** Whether what begins here can only be an expression, and no type: `3`, `-x`, `a + b`, `f(3)`. */
export function startsValue(tokens: readonly Token[], index: number): boolean {
  const first = at(tokens, index);
  if (startsSpecifiers(first)) return is(at(tokens, index + 1), T.Body);
  if (VALUES.has(first.image) || tokenMatcher(first, T.Literal)) return true;
  if (!is(first, T.Identifier, T.Scope)) {
    if (is(first, T.This)) return is(at(tokens, index + 1), T.RParen, T.Comma, T.Arrow);
    return !isAny(first, T.Ellipsis, T.VendorAttribute, T.Extension, T.Convention);
  }
  const next = at(tokens, afterScopedName(tokens, index));
  if (is(next, T.LParen)) {
    const argument = at(tokens, next.index + 1);
    return tokenMatcher(argument, T.Literal) || is(argument, T.Sign, T.Sizeof, T.This) || VALUES.has(argument.image);
  }
  if (is(next, T.Star, T.Ampersand, T.AndAnd)) return is(at(tokens, next.index + 1), T.Number, T.Sizeof, T.Bang);
  return tokenMatcher(next, T.Binary) || isAny(next, T.Dot, T.Arrow, T.Question, T.Body, T.OtherPunctuator);
}

/** `int`, `T x` and `NONNULL(1) char *p` can only be parameters. `int(3)` and `new T` are values. */
function isSurelyParameter(item: readonly Token[]): boolean {
  return item.some((token, index) => {
    const [previous, next] = [at(item, index - 1), at(item, index + 1)];
    if (is(at(item, 0), T.Reserved, T.Sizeof, T.LParen)) return false;
    if (startsSpecifiers(token)) return !is(next, T.LParen, T.Body);
    return is(token, T.Identifier) && isAny(previous, T.Identifier, T.LParen, T.LBracket, T.Number);
  });
}

/** Whether a parenthesis holds the arguments of a call, and cannot hold parameters. */
export function holdsArguments(tokens: readonly Token[], opener: Token): boolean {
  const items = itemsIn(tokens, opener);
  return items.some(([first]) => first && startsValue(tokens, first.index)) && !items.some(isSurelyParameter);
}
