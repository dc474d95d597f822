// The lookahead that decides whether a part of an expression is parsed or only skipped.

import { pastTypeName } from '../scanner/tentative.js';
import type { Lookahead } from '../tokens/lookahead.js';
import { is, isAny, T, type Token } from '../tokens/tokens.js';

/** Whether a subscript holds only numbers, names, operators and parentheses, in an order that is sure to parse. */
export function holdsOnlyArithmetic(ahead: Lookahead, opener: Token): boolean {
  let expectsOperand = true;
  for (let token = ahead.next(opener); token.index < opener.close; token = ahead.next(token)) {
    if (!expectsOperand) {
      expectsOperand = isAny(token, T.Sign, T.Star, T.OtherBinary);
      if (!expectsOperand && !is(token, T.RParen)) return false;
    } else if (is(token, T.Number) || (is(token, T.Identifier) && !ahead.isType(token))) {
      expectsOperand = false;
    } else if (!is(token, T.Sign) && !(is(token, T.LParen) && token.close < opener.close)) {
      return false;
    }
  }
  return !expectsOperand && is(ahead.at(opener.close), T.RBracket);
}

const OFFSETOF_NAMES = new Set(['offsetof', '__builtin_offsetof', 'FIELD_OFFSET']);

/** `offsetof(` with a known type and a plain designator. Any other is read as a call. */
export function startsOffsetOf(ahead: Lookahead, name: Token): boolean {
  const opener = ahead.next(name);
  if (!OFFSETOF_NAMES.has(name.image) || !is(opener, T.LParen)) return false;
  const first = ahead.next(opener);
  const comma = pastTypeName(ahead, first);
  if (!comma || !is(comma, T.Comma) || !(is(first, T.Tag, T.Typeof) || ahead.isScopedType(first))) return false;
  let token = comma;
  do {
    if (!is(ahead.next(token), T.Identifier)) return false;
    token = ahead.next(token, 2);
    while (is(token, T.LBracket)) token = ahead.past(token);
  } while (is(token, T.Dot));
  return token.index === opener.close;
}
