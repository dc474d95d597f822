// The questions that one token of English cannot answer.
import { tokenMatcher } from 'chevrotain';
import type { Description } from '../actions/description.js';
import type { Lookahead } from '../tokens/lookahead.js';
import { is, isAny, T, type Token } from '../tokens/tokens.js';
import { E } from './vocabulary.js';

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

/** Of a template argument. A name, `decltype(x)` and `int(n)` can begin a description too, so the token after them decides. */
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

/** The `x` of "an integer x" and of "that takes an int x". Without an article, it is more likely a slip. */
export function isBareName({ pending, placement, hasArticle }: Description, ahead: Lookahead, token: Token): boolean {
  const mayHaveName = placement === 'parameter' || (placement === 'file' && !ahead.tokens.some((one) => is(one, E.As)));
  const next = ahead.next(token, is(ahead.next(token), E.Filler) ? 2 : 1);
  const endsItem = isAny(next, T.End, T.Comma, T.RParen, E.And, E.Returning);
  return is(token, T.Identifier) && pending.hasType && hasArticle && mayHaveName && endsItem && !ahead.isType(token);
}

/** After a function with no `returning`, only everyday words can follow. After a type, no name of another can. */
export function continuesDescription(description: Description, ahead: Lookahead, next: Token): boolean {
  const { pending, placement, isComplete } = description;
  if (is(next, E.AndTaking)) return description.bareFunction() !== undefined;
  // In "a list of ints called all", the name is not that of the ints.
  if (is(next, E.Named)) return placement !== 'typeName' && placement !== 'cast';
  if (isAny(next, E.Filler, E.PointerNoun, E.Dimensions, E.Array)) return true;
  if (is(next, T.Identifier) && pending.hasType) return isBareName(description, ahead, next);
  return !isComplete;
}
