// C23 6.2.3: labels and members have name spaces of their own, so a variable of the same name is not meant.
import type { Lookahead } from '../../grammar/tokens/lookahead.js';
import { is, isAny, T, type Token } from '../../grammar/tokens/tokens.js';

type Place = (ahead: Lookahead, name: Token) => boolean;

/** The macros whose last argument is a member. */
const TAKES_MEMBER = /offsetof|container_of|^(?:h?list|rb)_\w*entry$/;

const OTHER_PLACES: Readonly<Record<string, Place>> = {
  // `goto out`, and GNU's `&&out`.
  label(ahead, name) {
    const before = ahead.previous(name);
    const isAddress = is(before, T.AndAnd) && isAny(ahead.previous(before), T.Equals, T.Comma, T.LBrace, T.LParen);
    return before.image === 'goto' || isAddress;
  },
  scoped: (ahead, name) => is(ahead.previous(name), T.Scope) || is(ahead.next(name), T.Scope),
  macroArgument(ahead, name) {
    const closer = ahead.next(name);
    return (
      is(ahead.previous(name), T.Comma) && is(closer, T.RParen) && TAKES_MEMBER.test(ahead.at(closer.close - 1).image)
    );
  },
  // The first `count` after the colon of `Counter(int count) : count(count) {`.
  memberInitializer(ahead, name) {
    const value = ahead.next(name);
    if (!ahead.inCxx || !is(value, T.LParen, T.LBrace) || !is(ahead.past(value), T.Comma, T.LBrace)) return false;
    let before = ahead.previous(name);
    while (is(before, T.Comma) && is(ahead.previous(before), T.RParen, T.RBrace)) {
      const earlier = ahead.at(ahead.previous(before).close - 1);
      before = ahead.previous(earlier);
      while (isAny(before, T.Scope, T.Identifier)) before = ahead.previous(before);
    }
    return is(before, T.Colon);
  },
};

export function isOrdinaryName(ahead: Lookahead, name: Token): boolean {
  return !Object.values(OTHER_PLACES).some((standsThere) => standsThere(ahead, name));
}
