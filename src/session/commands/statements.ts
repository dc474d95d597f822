import { holdsArguments } from '../../../grammar/shapes.js';
import { at, is, isAny, T, type Token } from '../../../grammar/tokens/tokens.js';
import { reservedIn } from '../../language/keywords.js';

/** Whether classified tokens that are no declaration look like what a function body is made of. */
export function isStatement(tokens: readonly Token[]): boolean {
  const first = at(tokens, 0);
  if (
    is(first, T.Statement, T.Throw) ||
    /^(?:\+\+|--|delete)$/.test(first.image) ||
    (is(first, T.This) && is(at(tokens, 1), T.Arrow))
  )
    return true;
  let index = 0;
  while (is(at(tokens, index), T.Star)) index++;
  if (!is(at(tokens, index), T.Identifier) || reservedIn(at(tokens, index).keyword) !== 0) return false;
  index++;
  while (is(at(tokens, index), T.Scope) && is(at(tokens, index + 1), T.Identifier)) index += 2;
  while (is(at(tokens, index), T.LBracket) && at(tokens, index).close > index) index = at(tokens, index).close + 1;
  const next = at(tokens, index);
  if (!is(next, T.LParen))
    return isAny(next, T.Equals, T.Dot, T.Arrow, T.OtherPunctuator, T.Sign) || /^(?:<<|>>|==|\/)$/.test(next.image);
  const inside = tokens.slice(index + 1, next.close);
  const hasOnlyNames = inside.every((token, place) => is(token, place % 2 === 0 ? T.Identifier : T.Comma));
  return next.close > index && is(at(tokens, next.close + 1), T.End) && (hasOnlyNames || holdsArguments(tokens, next));
}
