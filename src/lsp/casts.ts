// The cast that a token is a part of.
import { opensCast } from '../../grammar/scanner/tentative.js';
import { isCloser } from '../../grammar/tokens/brackets.js';
import type { Lookahead } from '../../grammar/tokens/lookahead.js';
import { is, isAny, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Meaning } from './names.js';
import { accepted, type Context } from './spot.js';

/** A cast's type has its `(` no more than this many tokens before any other. */
const LONGEST_TYPE = 200;

function isCast(ahead: Lookahead, opener: Token, first: Token): boolean {
  const before = ahead.previous(opener);
  const followsOperand = is(before, T.RParen)
    ? !isCast(ahead, ahead.at(before.close), first)
    : isAny(
        before,
        T.Identifier,
        T.RBracket,
        T.Specifier,
        T.Sizeof,
        T.Typeof,
        T.Typeid,
        T.New,
        T.CloseAngle,
        T.Alignas,
        T.AtomicOf,
      );
  const hasOperand = !isAny(ahead.past(opener), T.Semicolon, T.Comma, T.RParen, T.Equals, T.End, T.Qualifier);
  return (opener === first || !followsOperand) && hasOperand && opensCast(ahead, opener);
}

function pastOperand(ahead: Lookahead, first: Token): Token {
  let token = first;
  const isPrefix = (): boolean =>
    isAny(token, T.Star, T.Ampersand, T.Sign, T.Tilde, T.Bang, T.Increment) ||
    (is(token, T.Sizeof) && !is(ahead.next(token), T.LParen)) ||
    (opensCast(ahead, token) && !is(ahead.previous(token), T.Sizeof));
  while (isPrefix()) token = ahead.past(token);
  token = is(token, T.Identifier, T.Scope) ? ahead.pastScopedName(token, true) : ahead.past(token);
  while (ahead.opensAngles(token, true) || isAny(token, T.LParen, T.LBracket, T.Increment, T.Dot, T.Arrow, T.String))
    token = ahead.past(is(token, T.Dot, T.Arrow) ? ahead.next(token) : token);
  return token;
}

/** Its first token, and the one after its operand. */
function castAround({ walk: { ahead }, token, clause }: Context): readonly [Token, Token] | undefined {
  const limit = Math.max(clause.first.index, token.index - LONGEST_TYPE);
  for (
    let first = is(token, T.RParen) ? ahead.at(token.close) : token;
    first.index >= limit;
    first = ahead.previous(first)
  ) {
    const angle = ahead.next(first);
    if (is(first, T.NamedCast) && ahead.opensAngles(angle, false) && token.index <= angle.close)
      return [first, ahead.past(ahead.past(angle))];
    if (is(first, T.LParen) && token.index <= first.close && isCast(ahead, first, clause.first))
      return [first, pastOperand(ahead, ahead.past(first))];
    if (first !== token && isCloser(first.tokenType)) first = ahead.at(first.close);
    if (first.index === 0) break;
  }
  return undefined;
}

export function castAt(context: Context): Meaning | undefined {
  const [first, end] = castAround(context) ?? [];
  if (!first || !end) return undefined;
  const { parse } = context.walk.read(first, end);
  const node = accepted(context.state, parse)?.declarations.find(({ kind }) => kind === 'cast');
  return node?.kind === 'cast' ? { node } : undefined;
}
