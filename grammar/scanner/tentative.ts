// Where a type and an expression may both stand, these look over the tokens as a compiler's tentative parse does.
import { tokenMatcher } from 'chevrotain';
import type { Lookahead } from '../tokens/lookahead.js';
import { is, isAny, T, type Token } from '../tokens/tokens.js';

/** A keyword or an attribute that specifiers can begin with. */
export function startsSpecifiers(token: Token): boolean {
  return (
    is(token, T.Specifier, T.Qualifier, T.Tag) ||
    isAny(token, T.Typeof, T.TypeBuiltin, T.AtomicOf, T.BitInt, T.Alignas, T.Typename, T.AttributeOpen)
  );
}

/** Whether `C::*` begins here. */
export function startsMemberPointer(ahead: Lookahead, first: Token, inExpression = false): boolean {
  const star = ahead.pastScopes(first, inExpression);
  return star !== first && is(star, T.Star);
}

export function pastVendorAttributes(ahead: Lookahead, first: Token): Token {
  let token = first;
  while (is(token, T.VendorAttribute)) token = ahead.past(ahead.next(token));
  return token;
}

/** Whether a parenthesis opens `(*p)`, `(&r)` or `(C::*m)`, which no parameter list can look like. */
export function opensPointer(ahead: Lookahead, opener: Token): boolean {
  const inside = pastVendorAttributes(ahead, ahead.next(opener));
  return (
    is(inside, T.Star, T.Caret, T.Convention) || is(inside, T.Ampersand, T.AndAnd) || startsMemberPointer(ahead, inside)
  );
}

/** The token after some specifiers, if they begin here and name a type. */
function pastSpecifiers(ahead: Lookahead, first: Token, inExpression: boolean): Token | undefined {
  let hasType = false;
  for (let token = first; ;) {
    if (tokenMatcher(token, T.SpecifierKeyword) || is(token, T.Tag, T.Typename, T.This)) {
      hasType ||= token.specifier?.role === 'type' || token.specifier?.role === 'modifier';
      token = ahead.next(token);
    } else if (is(token, T.AttributeOpen) || (is(token, T.LBrace) && is(first, T.Tag))) {
      hasType ||= is(token, T.LBrace);
      token = ahead.past(token);
    } else if (startsSpecifiers(token) || is(token, T.VendorAttribute)) {
      hasType ||= !is(token, T.Alignas, T.VendorAttribute);
      token = ahead.past(ahead.next(token));
      if (is(token, T.Scope) && !startsMemberPointer(ahead, token))
        token = ahead.pastScopedName(ahead.next(token, is(ahead.next(token), T.Template) ? 2 : 1));
    } else if (
      !hasType &&
      is(token, T.Identifier, T.Scope) &&
      is(ahead.pastScopes(token, inExpression), T.Identifier)
    ) {
      hasType = true;
      token = ahead.pastScopedName(token, inExpression);
    } else {
      return hasType ? token : undefined;
    }
  }
}

function mayEndFunctionName(ahead: Lookahead, last: Token): boolean {
  const name = is(last, T.CloseAngle) ? ahead.at(last.close - 1) : last;
  return is(name, T.Identifier) && (is(ahead.previous(name), T.Scope, T.Template) || !ahead.isType(name));
}

/** The token after the longest declarator that begins here, which may be empty. */
function pastDeclarator(ahead: Lookahead, first: Token, mayHaveName: boolean): Token {
  let token = first;
  for (;;) {
    if (is(token, T.Identifier, T.Scope) && startsMemberPointer(ahead, token, true)) token = ahead.pastScopes(token);
    if (is(token, T.VendorAttribute)) token = ahead.next(token);
    else if (!isAny(token, T.Star, T.Caret, T.Ampersand, T.AndAnd, T.Qualifier, T.Convention, T.AttributeOpen)) break;
    token = ahead.past(token);
  }
  if (mayHaveName && is(token, T.Ellipsis)) token = ahead.next(token);
  if (mayHaveName && is(token, T.Identifier)) token = ahead.next(token);
  else if (
    is(token, T.LParen) &&
    opensPointer(ahead, token) &&
    pastDeclarator(ahead, ahead.next(token), mayHaveName).index === token.close
  )
    token = ahead.past(token);

  const mayBeCall = mayEndFunctionName(ahead, ahead.previous(token));
  while (is(token, T.LBracket, T.AttributeOpen) || (is(token, T.LParen) && mayHoldParameters(ahead, token))) {
    const isFunction = is(token, T.LParen);
    token = ahead.past(token);
    while (isFunction && isAny(token, T.Qualifier, T.Ampersand, T.AndAnd, T.Noexcept, T.Throw, T.VendorAttribute)) {
      const takesGroup = is(token, T.Noexcept, T.Throw, T.VendorAttribute) && is(ahead.next(token), T.LParen);
      token = ahead.past(takesGroup ? ahead.next(token) : token);
    }
    // No function returns an array or a function, so `get()[0]` is an expression.
    if (mayBeCall && isFunction && is(token, T.LBracket, T.LParen)) break;
    if (isFunction && is(token, T.Arrow)) token = pastTypeName(ahead, ahead.next(token)) ?? token;
  }
  return token;
}

export function pastTypeName(ahead: Lookahead, first: Token): Token | undefined {
  const declarator = pastSpecifiers(ahead, first, true);
  return declarator && pastDeclarator(ahead, declarator, false);
}

/** [dcl.ambig.res]: a parenthesis holds parameters if it can. The first item that can be only one thing decides. */
export function mayHoldParameters(ahead: Lookahead, opener: Token): boolean {
  for (let first = ahead.next(opener); first.index < opener.close && !is(first, T.Ellipsis);) {
    // No expression begins with a keyword of a type, apart from `int(x)` and `int{x}`.
    if (is(first, T.Qualifier, T.Tag) || (is(first, T.Specifier) && !is(ahead.next(first), T.LParen, T.LBrace)))
      return true;
    if (is(ahead.next(first), T.Less) && ahead.kindOf(first.image) === 'object') return false;
    const declarator = pastSpecifiers(ahead, first, false);
    if (!declarator) return false;
    if (is(declarator, T.Identifier)) return true;
    // The `(n)` of `int(n)` can be a parameter's name, and so it is one.
    const holdsName =
      is(declarator, T.LParen) && declarator.close === declarator.index + 2 && is(ahead.next(declarator), T.Identifier);
    const isSurelyType = is(first, T.Specifier) || (ahead.isType(first) && declarator === ahead.pastName(first));
    const end = pastDeclarator(ahead, holdsName && isSurelyType ? ahead.past(declarator) : declarator, true);
    if (is(end, T.Equals, T.Identifier, T.VendorAttribute) || (end !== declarator && endsAsOnlyTypesDo(ahead, end)))
      return true;
    if (!is(end, T.Comma, T.RParen, T.Ellipsis) || namesValue(ahead, first)) return false;
    first = ahead.next(end);
  }
  return true;
}

/** [temp.res]: without `typename`, a member of a template's parameter is a value. */
function namesValue(ahead: Lookahead, first: Token): boolean {
  if (!is(first, T.Identifier, T.Scope)) return false;
  return ahead.isValue(first) || (is(ahead.next(first), T.Scope) && ahead.kindOf(first.image) === 'typeParameter');
}

/** `T *` and `T const &` are no expressions. */
export function endsAsOnlyTypesDo(ahead: Lookahead, end: Token): boolean {
  return (
    is(end, T.Comma, T.RParen, T.CloseAngle) && isAny(ahead.previous(end), T.Star, T.Ampersand, T.AndAnd, T.Qualifier)
  );
}

/** Whether a parenthesis holds a type for certain, as that of `sizeof(int)` or `(node *)p` does. */
export function holdsTypeName(ahead: Lookahead, opener: Token): boolean {
  if (!is(opener, T.LParen)) return false;
  const first = ahead.next(opener);
  if (!ahead.inCxx && startsSpecifiers(first)) return true;
  const declarator = pastSpecifiers(ahead, first, true);
  // In C++ `(int(n))` converts `n`: there is no use for a function type here.
  if (!declarator || (ahead.inCxx && is(declarator, T.LParen) && !opensPointer(ahead, declarator))) return false;
  const end = pastDeclarator(ahead, declarator, false);
  if (end.index !== opener.close) return false;
  const isKnown = is(first, T.Identifier, T.Scope)
    ? ahead.isScopedType(first)
    : startsSpecifiers(first) && !is(first, T.Typeof);
  return isKnown || endsAsOnlyTypesDo(ahead, end) || (is(first, T.Typeof) && is(ahead.previous(end), T.RParen));
}

/** `(T)x` is a cast for any `T`. `(T)-x` is one only if `T` is known to be a type. */
export function opensCast(ahead: Lookahead, opener: Token): boolean {
  if (!is(opener, T.LParen)) return false;
  const operand = ahead.past(opener);
  const isOperandNext =
    tokenMatcher(operand, T.Literal) ||
    isAny(operand, T.Identifier, T.Sizeof, T.Tilde, T.Bang, T.This, T.NamedCast, T.New) ||
    (is(operand, T.LBrace) && !ahead.inCxx) ||
    holdsTypeName(ahead, operand);
  return (
    holdsTypeName(ahead, opener) || (isOperandNext && pastTypeName(ahead, ahead.next(opener))?.index === opener.close)
  );
}

/** The operand of `typeof` or `alignas`. That of `decltype` is always an expression. */
export function isTypeOperand(ahead: Lookahead, opener: Token): boolean {
  const { image, keyword } = ahead.previous(opener);
  // A `typeof` that is no keyword was inserted by `logs/bindings.ts`, around the type in a compiler's `[with T = …]`.
  if (!keyword || image.endsWith('decltype')) return !keyword;
  const first = ahead.next(opener);
  if (is(ahead.next(first), T.Ellipsis)) return ahead.isType(first);
  return (
    holdsTypeName(ahead, opener) || (startsSpecifiers(first) && pastTypeName(ahead, first)?.index === opener.close)
  );
}
