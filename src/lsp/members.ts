// The member at the end of a chain such as `p->items[i].next`.
import { parseExpression } from '../../grammar/parsers.js';
import { opensCast } from '../../grammar/scanner/tentative.js';
import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import { eachNode } from '../ast/slot.js';
import { unlessFailing } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import { parseSettings } from '../input/parse.js';
import { accessedMember } from '../sema/expressions/type-of.js';
import { orUnknown, Unknown } from '../sema/unknown.js';
import { type Meaning, meaningOfName, semaAt, versionOf } from './names.js';
import type { Context } from './spot.js';

/** The first token of the postfix expression that ends at `last`. */
function startOfChain({ walk: { ahead }, clause }: Context, last: Token): Token | undefined {
  for (let token = last; token.index >= clause.first.index;) {
    const first = is(token, T.RParen, T.RBracket) ? ahead.at(token.close) : token;
    const before = first === clause.first ? ahead.at(-1) : ahead.previous(first);
    // The name of a template or of another scope is not looked up.
    const isScoped = is(before, T.Scope) || (ahead.inCxx && is(first, T.LParen) && is(before, T.Greater, T.CloseAngle));
    const followsCast = is(before, T.RParen) && opensCast(ahead, ahead.at(before.close));
    const isCall = is(first, T.LParen) && is(before, T.Identifier, T.RBracket, T.RParen) && !followsCast;
    if (isCall || is(first, T.LBracket, T.Increment)) token = before;
    else if (is(first, T.Identifier) && is(before, T.Dot, T.Arrow)) token = ahead.previous(before);
    else return is(first, T.Identifier, T.LParen) && !isScoped ? first : undefined;
  }
  return undefined;
}

/** The token is a name after `.` or `->`. */
export function meaningOfMember(context: Context): Meaning | undefined {
  const { walk, token } = context;
  const sign = walk.ahead.previous(token);
  const first = startOfChain(context, walk.ahead.previous(sign));
  if (!first) return undefined;
  const tokens = walk.tokens.slice(first.position, token.position + 1);
  const access = parseExpression(tokens, parseSettings(context, versionOf(context)), new Report(false));
  if (access.kind !== 'member') return undefined;
  // The parser knows neither the clause's own declarations, nor which branch of an `#if` the token stands in.
  eachNode(access, (node) => {
    if (node.kind === 'identifier') node.referent = meaningOfName(context, node.text, token.position)?.node ?? null;
  });
  const accessed = unlessFailing(() => orUnknown(() => accessedMember(access, semaAt(context))));
  return accessed && !(accessed instanceof Unknown)
    ? { node: accessed.found.member, holder: accessed.body }
    : undefined;
}
