// The scopes inside a function.
import type { FunctionDefinition } from '../../../grammar/actions/context.js';
import { mayBeDeclaredByMacro } from '../../../grammar/scanner/declarations.js';
import type { Clause } from '../../../grammar/statements/parser.js';
import { itemsIn } from '../../../grammar/tokens/brackets.js';
import type { Lookahead } from '../../../grammar/tokens/lookahead.js';
import { is, isAny, T, type Token } from '../../../grammar/tokens/tokens.js';
import { type Body, has, type Member } from '../../ast/node.js';
import { functionOf, isGlobalScope, pathOf, scopesOf } from '../../ast/types.js';
import { isQualifier, NO_SPECIFIERS } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import type { Version } from '../../language/versions.js';
import { BlockLifetime } from '../../sema/command-lifetimes.js';
import { declareAll, enclosureOf, hideName } from '../../sema/declare.js';
import { type Entry, Scope } from '../../sema/scope.js';
import { membersOf } from '../../sema/table.js';
import { parseSettings, type Request } from '../parse.js';

export function enterLocals(request: Request, scope: Scope, members: readonly Member[], version: Version): void {
  declareAll(members, enclosureOf(scope), new BlockLifetime(version), parseSettings(request, version));
}

function bodyOfEntry(entry: Entry | undefined): Body | undefined {
  const meaning = (entry?.target ?? entry)?.referent;
  return meaning?.kind === 'body' ? meaning : undefined;
}

/** The scope of a function's parameters, inside that of its class. */
export function scopeAround(request: Request, { declaration, scope }: FunctionDefinition, version: Version): Scope {
  let outer = scope;
  // `A::B::f` sees the members of `B`, and then those of `A`.
  for (const part of scopesOf(declaration).filter((one) => !isGlobalScope(one))) {
    const holder = request.state.names.lookUp(scope, pathOf(part), version);
    const members = holder && membersOf(holder);
    // After `using namespace n`, `A::f` may be in `n`, whose names it sees before those around it.
    if (outer === scope && members?.outer?.kind === 'namespace' && members.outer !== scope) {
      outer = new Scope('namespace', outer);
      outer.link(members.outer);
    }
    outer = new Scope(holder?.kind === 'namespace' || has(part, S.namespace) ? 'namespace' : 'class', outer);
    outer.link(members);
    // The scope of a template is shared by its specializations, so its body may be another's.
    if (!part.arguments && holder?.kind !== 'namespace') outer.body = bodyOfEntry(holder);
  }
  const parameters = new Scope('block', outer);
  parameters.memberQualifiers = functionOf(declaration)?.specifiers.filter(isQualifier) ?? NO_SPECIFIERS;
  enterLocals(request, parameters, functionOf(declaration)?.parameters ?? [], version);
  return parameters;
}

/** `[count = 0]` declares a name. */
export function hideCaptures(ahead: Lookahead, opener: Token, scope: Scope): void {
  for (const item of itemsIn(ahead.tokens, opener)) {
    const name = item.find((token) => is(token, T.Identifier));
    if (name && is(ahead.next(name), T.Equals, T.LBrace, T.LParen)) hideName(scope, name.image);
  }
}

/** Whether the captures at `opener` copy a local: `[=]` and `[x]` do, and `[=, &x]` does not. */
export function capturesByCopy(ahead: Lookahead, opener: Token, name: string): boolean {
  const captures = itemsIn(ahead.tokens, opener).map((item) => item.map(({ image }) => image).join(''));
  return captures.includes(name) || (captures.includes('=') && !captures.includes(`&${name}`));
}

/**
 * A clause that was not read may still declare names: `EACH(int i, all)`, or a declaration that is half typed. No
 * expression has a name straight after a type.
 */
export function hideDoubtfulNames(
  ahead: Lookahead,
  { first, end, blocks }: Clause,
  scope: Scope,
  isDeclaration: boolean,
): void {
  const skipped = new Set(blocks.map(({ block }) => block.first));
  const heads = blocks.flatMap(({ head, block }) => (head ? [[head.index, block.first.index] as const] : []));
  for (let token = first; token.index < end.index; token = skipped.has(token) ? ahead.past(token) : ahead.next(token)) {
    if (!is(token, T.Identifier) || token === first || is(ahead.next(token), T.Scope)) continue;
    let before = ahead.previous(token);
    const isAdjacent = is(before, T.Identifier) && !token.startsLine;
    while (isAny(before, T.Star, T.Ampersand, T.AndAnd) && before.index > first.index) before = ahead.previous(before);
    const followsType =
      isAdjacent ||
      is(before, T.Specifier, T.Qualifier, T.CloseAngle) ||
      (is(before, T.Identifier) && (isDeclaration || ahead.isType(before))) ||
      (isDeclaration && is(before, T.Comma, T.LParen, T.Greater));
    const isInLambda = heads.some(([from, to]) => from < token.index && token.index < to);
    if ((followsType || mayBeDeclaredByMacro(ahead, token)) && !isInLambda && !ahead.isType(token))
      hideName(scope, token.image);
  }
}
