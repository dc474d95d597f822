// Tests, made before any parse, of whether some tokens begin a declaration or declare a name.
import type { Lookahead } from '../tokens/lookahead.js';
import { at, is, isAny, isWord, T, type Token } from '../tokens/tokens.js';
import type { ClauseRole } from './clauses.js';
import { opensPointer, pastTypeName, startsSpecifiers } from './tentative.js';

function pastPointers(ahead: Lookahead, first: Token): Token {
  let token = first;
  while (isAny(token, T.Star, T.Ampersand, T.AndAnd, T.Qualifier)) token = ahead.next(token);
  return token;
}

/**
 * [stmt.ambig]: what can be a declaration is one. `a * b;` can be, unless `a` is known to be a value. In a condition a
 * declaration has an initializer, so `if (a & b)` is none.
 */
export function startsDeclaration(ahead: Lookahead, first: Token, role: ClauseRole): boolean {
  if (role === 'label' || role === 'expression') return false;
  if (is(first, T.Extension, T.AttributeOpen)) return startsDeclaration(ahead, ahead.past(first), role);
  if (is(first, T.VendorAttribute)) return startsDeclaration(ahead, ahead.past(ahead.next(first)), role);
  // In C++, `int(x) + 1` converts.
  const mayConvert = ahead.inCxx && is(first, T.Specifier) && is(ahead.next(first), T.LParen);
  if (mayConvert) return declaresInParentheses(ahead, ahead.next(first));
  if (startsSpecifiers(first) || startsAssertion(first) || is(first, T.Using, T.Namespace, T.Linkage)) return true;
  return is(first, T.Identifier, T.Scope) && (role === 'handler' || startsWithTypeName(ahead, first, role));
}

/** A body that may be C or C++ is scanned as C++, where `_Static_assert` is no keyword. */
export function startsAssertion(first: Token): boolean {
  return is(first, T.StaticAssert) || first.image === '_Static_assert';
}

/** These begin a statement in some dialect, and are no keywords here: `asm volatile (…)`, and Qt's `emit done();`. */
const STATEMENT_WORDS = /^(?:_*asm_*|emit|Q_EMIT|__leave)$/;

function startsWithTypeName(ahead: Lookahead, first: Token, role: ClauseRole): boolean {
  if (STATEMENT_WORDS.test(first.image) && !ahead.isType(first)) return false;
  // No expression has two names side by side.
  if (is(first, T.Identifier) && is(ahead.next(first), T.Identifier) && !ahead.next(first).startsLine) return true;
  if (ahead.isValue(first) || !is(ahead.pastScopes(first), T.Identifier)) return false;
  const next = ahead.pastScopedName(first);
  const mayCompare = role === 'condition' && is(ahead.previous(next), T.CloseAngle);
  if (startsSpecifiers(next) || (is(next, T.Identifier, T.VendorAttribute) && !mayCompare)) return true;
  const isType = ahead.isType(first) && next === ahead.pastName(first);
  if (!is(next, T.LParen)) return startsDeclarator(ahead, next, isType, role);
  if (isType && !ahead.inCxx) return true;
  const after = ahead.past(next);
  // `pixel (*image)[640];` could index what a call returns, but then `image` would be known.
  const declaresArray = is(after, T.LBracket) && !ahead.isValue(pastPointers(ahead, ahead.next(next)));
  if (declaresInParentheses(ahead, next)) return isType || is(after, T.LParen) || declaresArray;
  // A macro may stand for an attribute, as in `ALIGNED(4) uint8_t buffer[16];`.
  const mayBeType =
    startsSpecifiers(after) || (is(after, T.Identifier) && is(pastPointers(ahead, ahead.next(after)), T.Identifier));
  if (
    role === 'statement' &&
    mayBeType &&
    !after.startsLine &&
    !ahead.isValue(after) &&
    !STATEMENT_WORDS.test(after.image)
  )
    return true;
  // A macro may make a type, as in `LIST_OF(node) *all;`. It is a loop if the name after it is known.
  const name = pastPointers(ahead, ahead.past(next));
  const mayBeNew = role === 'statement' && !name.startsLine && !ahead.isValue(name);
  return mayBeNew && startsDeclarator(ahead, ahead.past(next), false, role);
}

/** After a name that is a type, or that may be one. */
function startsDeclarator(ahead: Lookahead, first: Token, followsType: boolean, role: ClauseRole): boolean {
  const name = pastPointers(ahead, first);
  if (is(name, T.LParen))
    return name !== first && (followsType || opensPointer(ahead, name)) && declaresInParentheses(ahead, name);
  if (!is(name, T.Identifier)) return false;
  const next = ahead.next(name);
  if (followsType || is(next, T.Equals, T.LBrace)) return true;
  if (role === 'condition') return is(next, T.Colon);
  // `ready && start(job);` is a call.
  if (is(next, T.LParen)) return !is(first, T.AndAnd);
  return isAny(next, T.Semicolon, T.Comma, T.LBracket, T.VendorAttribute);
}

/** `(*p)[3]`, `(*f)(int)` and `(x);`, as opposed to the argument of a conversion. */
function declaresInParentheses(ahead: Lookahead, opener: Token): boolean {
  const next = ahead.past(opener);
  if (opensPointer(ahead, opener)) return isAny(next, T.LParen, T.LBracket, T.Equals, T.Semicolon);
  return opener.close === opener.index + 2 && is(ahead.next(opener), T.Identifier) && is(next, T.Semicolon, T.Equals);
}

/** Whether the declaration that begins here, or after the rest of this declarator, has one of the names. */
export function declaresOneOf(ahead: Lookahead, from: Token, names: ReadonlySet<string>): boolean {
  let token = from;
  while (isAny(token, T.RParen, T.LParen, T.LBracket, T.VendorAttribute)) token = ahead.past(token);
  if (!is(token, T.Identifier) && !startsSpecifiers(token)) return false;
  for (
    token = ahead.next(token);
    isWord(token) || is(token, T.Star) || (is(token, T.LParen) && opensPointer(ahead, token));
    token = ahead.next(token)
  ) {
    if (names.has(token.image) && isAny(ahead.next(token), T.End, T.Semicolon, T.Comma, T.LBracket, T.RParen))
      return true;
  }
  return false;
}

/** Whether the unclassified tokens from `from` up to `end` are the declarator, as in `int PURE;` and `void FUNC(int, int);`. */
export function isDeclared(tokens: readonly Token[], from: number, end: number): boolean {
  const previous = at(tokens, from - 1);
  if (is(previous, T.Scope, T.Dot, T.Arrow)) return true;
  const role = previous.keyword?.specifier?.role;
  const followsType = role === 'type' || role === 'modifier' || is(previous, T.Star);
  return (
    followsType &&
    isAny(at(tokens, end), T.End, T.Semicolon, T.Comma, T.Equals, T.LBracket, T.RParen, T.LBrace, T.Colon)
  );
}

/** The innermost bracket that is open at a token. */
export function openerAround(ahead: Lookahead, token: Token): Token | undefined {
  for (let index = token.index - 1; index >= 0; index = Math.min(index, ahead.at(index).close) - 1)
    if (ahead.at(index).close > token.index) return ahead.at(index);
  return undefined;
}

/** The macros that say so in their names: `DECLARE_BITMAP(map, 8)`, `LIST_HEAD(queue)`. */
const DECLARING_MACRO = /^(?=[A-Z\d_]+$).*(?:DECL|DEFINE|(?:^|_)(?:DEF|VAR|LOCAL|HEAD|ONSTACK)(?:_|$))/;

/** Whether a name is a whole argument of a macro that declares something, or follows one that is a type: `MAKE(int, n)`. */
export function mayBeDeclaredByMacro(ahead: Lookahead, name: Token): boolean {
  const before = ahead.previous(name);
  if (!is(before, T.Comma, T.LParen) || !is(ahead.next(name), T.Comma, T.RParen)) return false;
  const opener = openerAround(ahead, name);
  const macro = opener && is(opener, T.LParen) ? ahead.previous(opener) : undefined;
  if (!opener || !macro || !is(macro, T.Identifier) || ahead.kindOf(macro.image)) return false;
  if (!isAny(ahead.previous(macro), T.Semicolon, T.LBrace, T.RBrace, T.Specifier)) return false;
  const first = ahead.next(opener);
  const followsType = pastTypeName(ahead, first) === before && (startsSpecifiers(first) || ahead.isType(first));
  return followsType || (first === name && DECLARING_MACRO.test(macro.image));
}
