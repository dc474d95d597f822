// The lookahead that tells a value from a type among English template arguments.
import { tokenMatcher } from 'chevrotain';
import type { Lookahead } from '../tokens/lookahead.js';
import { is, isAny, T, type Token } from '../tokens/tokens.js';

function startsOnlyValues(token: Token): boolean {
  return (
    tokenMatcher(token, T.Literal) ||
    tokenMatcher(token, T.UnaryOperator) ||
    isAny(token, T.LParen, T.LBracket, T.LBrace) ||
    isAny(token, T.Sizeof, T.NamedCast, T.Typename, T.Requires, T.New) ||
    token.image === 'operator'
  );
}

function continuesOperand(token: Token): boolean {
  return (
    tokenMatcher(token, T.BinaryOperator) ||
    isAny(token, T.LParen, T.LBracket, T.LBrace, T.Question, T.Dot, T.Arrow, T.Increment)
  );
}

/** Whether a template argument is a value. A name, `decltype(x)` and `int(n)` can begin a description too, so the token after them decides. */
export function startsValue(ahead: Lookahead, first: Token): boolean {
  if (is(first, T.Identifier, T.Scope) || ahead.isDecltypeScope(first)) {
    const next = ahead.pastScopedName(first);
    return continuesOperand(next) || is(next, T.Ellipsis) || is(ahead.pastScopes(first), T.Operator);
  }
  if (is(first, T.Specifier, T.Typeof) && is(ahead.next(first), T.LParen, T.LBrace)) {
    // `noexcept(f())` is a value, and `noexcept(f()) function` is not.
    const next = ahead.past(ahead.next(first));
    return continuesOperand(next) || (is(first, T.Specifier) && is(next, T.Comma, T.CloseAngle));
  }
  return startsOnlyValues(first);
}
