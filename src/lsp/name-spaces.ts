// C23 6.2.3: labels and members have name spaces of their own, so a variable of the same name is not meant.
import { mayBeDeclaredByMacro, openerAround } from '../../grammar/scanner/declarations.js';
import { itemsIn } from '../../grammar/tokens/brackets.js';
import { type Lookahead, takesSubscript } from '../../grammar/tokens/lookahead.js';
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
  // The `y` of `[y = 1.5]` is a new name.
  initCapture(ahead, name) {
    if (!ahead.inCxx || !is(ahead.next(name), T.Equals, T.LBrace, T.LParen)) return false;
    const before = is(ahead.previous(name), T.Ampersand, T.Ellipsis) ? ahead.at(name.index - 2) : ahead.previous(name);
    const opener = is(before, T.Comma, T.LBracket) ? openerAround(ahead, name) : undefined;
    return opener !== undefined && is(opener, T.LBracket) && !takesSubscript(ahead.previous(opener));
  },

  // `requires(T a) { a + 1; }` has parameters, which the parser skips.
  requiresParameter(ahead, name) {
    for (
      let opener = ahead.inCxx ? openerAround(ahead, name) : undefined;
      opener;
      opener = openerAround(ahead, opener)
    ) {
      const list = is(opener, T.LBrace) ? ahead.at(ahead.previous(opener).close) : opener;
      const isList = is(list, T.LParen) && is(ahead.previous(list), T.Requires) && is(ahead.past(list), T.LBrace);
      if (
        isList &&
        itemsIn(ahead.tokens, list).some(
          (item) => item.length > 1 && item.slice(1).some(({ image }) => image === name.image),
        )
      )
        return true;
    }
    return false;
  },

  declaredByMacro: mayBeDeclaredByMacro,
  macroArgument(ahead, name) {
    const closer = ahead.next(name);
    return (
      is(ahead.previous(name), T.Comma) && is(closer, T.RParen) && TAKES_MEMBER.test(ahead.at(closer.close - 1).image)
    );
  },
};

export function isOrdinaryName(ahead: Lookahead, name: Token): boolean {
  return !Object.values(OTHER_PLACES).some((standsThere) => standsThere(ahead, name));
}

/** The first `count` after the colon of `Counter(int count) : count(count) {`. */
export function isMemberInitializer(ahead: Lookahead, name: Token): boolean {
  const value = ahead.next(name);
  if (!ahead.inCxx || !is(value, T.LParen, T.LBrace) || !is(ahead.past(value), T.Comma, T.LBrace)) return false;
  let before = ahead.previous(name);
  while (is(before, T.Comma) && is(ahead.previous(before), T.RParen, T.RBrace)) {
    const earlier = ahead.at(ahead.previous(before).close - 1);
    before = ahead.previous(earlier);
    while (isAny(before, T.Scope, T.Identifier)) before = ahead.previous(before);
  }
  return is(before, T.Colon);
}
