// Where a clause ends, which braces in it hold statements, and whether it may declare something.
import { opensPointer, startsSpecifiers } from '../tentative.js';
import { topLevel } from '../tokens/brackets.js';
import { takesSubscript, type Lookahead } from '../tokens/lookahead.js';
import { is, isAny, T, type Token } from '../tokens/tokens.js';

/** Where a clause stands: by itself, in the header of a statement or of a `catch`, after `case`, or after `return`. */
export type Role = 'statement' | 'condition' | 'handler' | 'label' | 'expression';

function isClosed(ahead: Lookahead, opener: Token): boolean {
  return ahead.at(opener.close).close === opener.index;
}

/** The next token, past a group unless that is never closed. */
function step(ahead: Lookahead, token: Token): Token {
  return isClosed(ahead, token) ? ahead.past(token) : ahead.next(token);
}

export function startsLabel(ahead: Lookahead, first: Token): boolean {
  if (is(first, T.Statement)) return first.image === 'case' || first.image === 'default';
  return is(first, T.Identifier) && is(ahead.next(first), T.Colon);
}

/** The `{` of the lambda that begins here, if one does. */
function lambdaBody(ahead: Lookahead, opener: Token): Token | undefined {
  const before = ahead.previous(opener);
  if (!ahead.inCxx || !is(opener, T.LBracket) || is(before, T.Operator, T.Delete, T.Specifier)) return undefined;
  if (takesSubscript(before) && !is(before, T.RBrace)) return undefined;
  let token = ahead.past(opener);
  if (!isAny(token, T.LParen, T.LBrace, T.Less, T.Specifier, T.Arrow, T.Noexcept)) return undefined;
  for (let hasAngles = false; !is(token, T.LBrace); token = ahead.past(token)) {
    hasAngles ||= is(token, T.Less);
    if (isAny(token, T.End, T.Semicolon, T.RParen, T.RBrace, T.Equals) || (is(token, T.Comma) && !hasAngles))
      return undefined;
  }
  return token;
}

/** Whether a brace at or after this token would open the body of a struct, given whether one before it would. */
function followsTag(ahead: Lookahead, token: Token, did: boolean): boolean {
  const before = ahead.previous(token);
  if (is(token, T.Tag)) return !isAny(before, T.Less, T.OpenAngle, T.Comma);
  if (is(token, T.LParen)) return did && isAny(before, T.VendorAttribute, T.Alignas, T.Typeof, T.Sizeof);
  return did && !isAny(token, T.Equals, T.Semicolon, T.LBrace, T.RBrace, T.RParen);
}

/** No initializer has a `;` or the keyword of a statement in it. */
function holdsStatements(ahead: Lookahead, brace: Token): boolean {
  const isInnerBlock = (token: Token): boolean =>
    is(token, T.LBrace) && is(ahead.previous(token), T.RParen, T.LBrace, T.Identifier) && holdsStatements(ahead, token);
  return topLevel(ahead.tokens, brace.index + 1, brace.close).some(
    (token) => is(token, T.Semicolon, T.Statement, T.Try) || !isClosed(ahead, token) || isInnerBlock(token),
  );
}

/** The `catch` of `catch (…) {`, which follows a function that is one `try`. */
function handlerBefore(ahead: Lookahead, brace: Token): Token | undefined {
  const keyword = ahead.at(ahead.previous(brace).close - 1);
  return is(keyword, T.Catch) ? keyword : undefined;
}

/** The outermost braces that hold statements, at any depth of other brackets, each with its head. */
export function innerBlocks(ahead: Lookahead, first: Token, end: Token): Map<Token, Token | undefined> {
  const heads = new Map<Token, Token | undefined>();
  let isTagged = false;
  for (let token = first; token.index < end.index;) {
    const lambda = lambdaBody(ahead, token);
    const isBlock = is(token, T.LBrace) && !isTagged && holdsStatements(ahead, token);
    if (lambda) heads.set(lambda, token);
    else if (isBlock && !heads.has(token)) heads.set(token, handlerBefore(ahead, token));
    isTagged = followsTag(ahead, token, isTagged);
    token = heads.has(token) || (isTagged && is(token, T.LParen)) ? ahead.past(token) : ahead.next(token);
  }
  return heads;
}

/** After an expression that lacks its `;`, a line may begin with the keyword of a type. */
function startsAnotherLine(ahead: Lookahead, first: Token, token: Token): boolean {
  if (!token.startsLine || !is(token, T.Specifier, T.Qualifier, T.Tag)) return false;
  const before = ahead.previous(token);
  // It may be a template's argument.
  if (is(first, T.Using) || is(before, T.Comma, T.Less, T.OpenAngle)) return false;
  if (!startsSpecifiers(first) && !is(first, T.VendorAttribute)) return before !== first && !before.keyword;
  return isAny(before, T.Number, T.String, T.Character, T.Dot) || (is(before, T.Equals) && !ahead.inCxx);
}

/** A clause has at least one token. Without its `;`, it ends before what can only begin another statement. */
export function endOfClause(ahead: Lookahead, first: Token, role: Role, limit = ahead.at(Infinity)): Token {
  let isTagged = false;
  let hasEquals = false;
  let questions = 0;
  for (let token = first; ;) {
    const next = step(ahead, lambdaBody(ahead, token) ?? token);
    // The body of a nested function, or of a loop that is a macro: `EACH(item, list) { … }`.
    const isBody =
      is(token, T.LBrace) &&
      role === 'statement' &&
      !isTagged &&
      !hasEquals &&
      (holdsStatements(ahead, token) || (is(ahead.previous(token), T.RParen) && next.startsLine));
    isTagged = followsTag(ahead, token, isTagged);
    hasEquals ||= is(token, T.Equals);
    questions += Number(is(token, T.Question)) - Number(is(token, T.Colon));
    if (next.index >= limit.index) return limit;
    if (
      isBody ||
      isAny(next, T.Semicolon, T.RBrace, T.Statement, T.Try, T.Catch) ||
      (is(next, T.Colon) && questions <= 0 && (role === 'condition' || role === 'label')) ||
      startsAnotherLine(ahead, first, next)
    )
      return next;
    token = next;
  }
}

/** The `)` of a header. One that is missing is taken to stand before the next brace or statement. */
export function endOfHeader(ahead: Lookahead, opener: Token): Token {
  if (isClosed(ahead, opener)) return ahead.at(opener.close);
  let token = ahead.next(opener);
  while (!isAny(token, T.LBrace, T.RBrace, T.Statement, T.End) && !token.startsLine) token = step(ahead, token);
  return token;
}

function pastPointers(ahead: Lookahead, first: Token): Token {
  let token = first;
  while (isAny(token, T.Star, T.Ampersand, T.AndAnd, T.Qualifier)) token = ahead.next(token);
  return token;
}

/**
 * [stmt.ambig]: what can be a declaration is one. `a * b;` can be, unless `a` is known to be a value. In a condition a
 * declaration has an initializer, so `if (a & b)` is none.
 */
export function startsDeclaration(ahead: Lookahead, first: Token, role: Role): boolean {
  if (role === 'label' || role === 'expression') return false;
  if (is(first, T.Extension, T.AttributeOpen)) return startsDeclaration(ahead, ahead.past(first), role);
  if (is(first, T.VendorAttribute)) return startsDeclaration(ahead, ahead.past(ahead.next(first)), role);
  // In C++, `int(x) + 1` converts.
  const mayConvert = ahead.inCxx && is(first, T.Specifier) && is(ahead.next(first), T.LParen);
  if (mayConvert) return declaresInParentheses(ahead, ahead.next(first));
  if (startsSpecifiers(first) || isAny(first, T.Using, T.StaticAssert, T.Namespace, T.Linkage)) return true;
  return is(first, T.Identifier, T.Scope) && (role === 'handler' || startsWithTypeName(ahead, first, role));
}

/** These begin a statement in some dialect, and are no keywords here: `asm volatile (…)`, and Qt's `emit done();`. */
const STATEMENT_WORDS = /^(?:_*asm_*|emit|Q_EMIT|__leave)$/;

function startsWithTypeName(ahead: Lookahead, first: Token, role: Role): boolean {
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
  if (declaresInParentheses(ahead, next)) return isType || is(ahead.past(next), T.LParen);
  // A macro may make a type, as in `LIST_OF(node) *all;`. It is a loop if the name after it is known.
  const name = pastPointers(ahead, ahead.past(next));
  const mayBeNew = role === 'statement' && !name.startsLine && !ahead.isValue(name);
  return mayBeNew && startsDeclarator(ahead, ahead.past(next), false, role);
}

/** After a name that is a type, or that may be one. */
function startsDeclarator(ahead: Lookahead, first: Token, followsType: boolean, role: Role): boolean {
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
