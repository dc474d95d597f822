// The member at the end of a chain such as `p->items[i].next`.
import { parseExpression } from '../../grammar/parsers.js';
import { opensCast } from '../../grammar/scanner/tentative.js';
import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Expression } from '../ast/expression.js';
import type { Body } from '../ast/node.js';
import { eachNode } from '../ast/slot.js';
import { pathOf } from '../ast/types.js';
import { unlessFailing } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import { parseSettings } from '../input/parse.js';
import { accessedMember } from '../sema/expressions/type-of.js';
import { findMember } from '../sema/find-member.js';
import type { Scope } from '../sema/scope.js';
import { orUnknown, Unknown } from '../sema/unknown.js';
import { type Meaning, meaningOfName, memberMeaning, semaAt, versionOf } from './names.js';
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
    else return is(first, T.Identifier, T.LParen, T.This) && !isScoped ? first : undefined;
  }
  return undefined;
}

function classAround({ state, source }: Context): Body | undefined {
  let scope: Scope | undefined = state.scopeIn(source);
  while (scope && scope.kind !== 'class') scope = scope.outer;
  return scope?.body;
}

/** Turns `this` into the name of a pointer to the class. */
function standInForThis(context: Context, node: Expression): void {
  const { nodes } = context.state;
  const body = classAround(context);
  const type = body && Object.assign(nodes.clone(body.type), { referent: body });
  if (type)
    Object.assign(node, {
      kind: 'identifier',
      referent: nodes.declare('this', nodes.derived('pointer', null, type), null),
    });
}

export function memberOfClass(context: Context, body: Body | undefined): Meaning | undefined {
  const found = body && findMember(body, context.token.image, semaAt(context));
  return body && found && !(found instanceof Unknown) ? memberMeaning(body, found) : undefined;
}

/** The token stands in a constructor's list of initializers. */
export function meaningOfInitializedMember(context: Context): Meaning | undefined {
  const { state, source, parse, token, positionOf } = context;
  const { declaration, scope } =
    parse?.definitions.find(
      ({ declaration: { last: name }, last }) =>
        positionOf(name) < token.position && token.position <= positionOf(last),
    ) ?? {};
  if (declaration?.kind !== 'constructor') return undefined;
  const outside =
    declaration.scope &&
    state.names.lookUp(state.scopeIn(source), pathOf(declaration.scope), versionOf(context))?.referent;
  return memberOfClass(context, outside?.kind === 'body' ? outside : declaration.scope ? undefined : scope?.body);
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
  if (access.operands[0].text === 'this') return memberOfClass(context, classAround(context));
  // The parser knows neither the clause's own declarations, nor which branch of an `#if` the token stands in.
  eachNode(access, (node) => {
    if (node.kind === 'opaque' && node.text === 'this') standInForThis(context, node);
    else if (node.kind === 'identifier')
      node.referent = meaningOfName(context, node.text, token.position)?.node ?? null;
  });
  const accessed = unlessFailing(() => orUnknown(() => accessedMember(access, semaAt(context))));
  return accessed && !(accessed instanceof Unknown) ? memberMeaning(accessed.body, accessed.found) : undefined;
}
