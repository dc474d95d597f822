// Where a clause of a body ends, or a member that has failed, and which blocks stand inside it.
import { type Lookahead, takesSubscript } from '../tokens/lookahead.js';
import { is, isAny, T, type Token } from '../tokens/tokens.js';
import { holdsStatements, isClosed, isInClassHead, step } from './braces.js';
import { startsSpecifiers } from './tentative.js';

/** Where a clause stands: by itself, in the header of a statement or of a `catch`, after `case`, or after `return`. */
export type ClauseRole = 'statement' | 'condition' | 'handler' | 'label' | 'expression';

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

/** The `catch` of `catch (…) {`, which follows a function that is one `try`. */
function handlerBefore(ahead: Lookahead, brace: Token): Token | undefined {
  const keyword = ahead.at(ahead.previous(brace).close - 1);
  return is(keyword, T.Catch) ? keyword : undefined;
}

/** The outermost braces that hold statements, at any depth of other brackets, each with its head. */
export function innerBlocks(ahead: Lookahead, first: Token, end: Token): Map<Token, Token | undefined> {
  const heads = new Map<Token, Token | undefined>();
  let isInHead = false;
  for (let token = first; token.index < end.index;) {
    const lambda = lambdaBody(ahead, token);
    const isBlock = is(token, T.LBrace) && !isInHead && holdsStatements(ahead, token);
    if (lambda) heads.set(lambda, token);
    else if (isBlock && !heads.has(token)) heads.set(token, handlerBefore(ahead, token));
    isInHead = isInClassHead(ahead, token, isInHead);
    token = heads.has(token) || (isInHead && is(token, T.LParen)) ? ahead.past(token) : ahead.next(token);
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
export function endOfClause(ahead: Lookahead, first: Token, role: ClauseRole, limit = ahead.at(Infinity)): Token {
  let isInHead = false;
  let hasEquals = false;
  let questions = 0;
  for (let token = first; ;) {
    const next = step(ahead, lambdaBody(ahead, token) ?? token);
    // The body of a nested function, or of a loop that is a macro: `EACH(item, list) { … }`.
    const isBody =
      is(token, T.LBrace) &&
      role === 'statement' &&
      !isInHead &&
      !hasEquals &&
      (holdsStatements(ahead, token) || (is(ahead.previous(token), T.RParen) && next.startsLine));
    isInHead = isInClassHead(ahead, token, isInHead);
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

/** Error recovery in a class: where the next member begins, after one that has failed at `stop`. */
export function pastFailedMember(ahead: Lookahead, first: Token, stop: Token): Token {
  let isInHead = false;
  for (let token = first; ; token = step(ahead, token)) {
    const next = ahead.past(token);
    const isLabel = is(token, T.Access) && is(next, T.Colon, T.Slots);
    if (is(token, T.RBrace, T.End) || (isLabel && token.index >= stop.index && token !== first)) return token;
    const endsFunction =
      is(token, T.LBrace) && !isInHead && !isAny(next, T.Comma, T.LBrace, T.Semicolon, T.RParen, T.Catch);
    if (next.index >= stop.index && (is(token, T.Semicolon) || endsFunction)) return next;
    isInHead = isInClassHead(ahead, token, isInHead);
  }
}
