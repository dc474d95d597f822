// The names of a block. They last no longer than their command, so their entries point to its nodes.
import type { Definition } from '../../../grammar/actions/context.js';
import type { Clause } from '../../../grammar/statements/parser.js';
import { itemsIn } from '../../../grammar/tokens/brackets.js';
import type { Lookahead } from '../../../grammar/tokens/lookahead.js';
import { is, isAny, T, type Token } from '../../../grammar/tokens/tokens.js';
import { type Body, type Declaration, type Enumerator, has, type Member } from '../../ast/node.js';
import type { Nodes } from '../../ast/nodes.js';
import { functionOf, isAnonymous, isScopedEnum, pathOf } from '../../ast/types.js';
import { S } from '../../language/specifiers.js';
import { isCxx, type Version } from '../../language/versions.js';
import { Entry, type EntryKind, entryKindOf, Scope } from '../../sema/scope.js';
import { membersOf } from '../../sema/table.js';
import type { InputState } from '../state.js';

function enter(scope: Scope, name: string, kind: EntryKind, node: Declaration | Body | Enumerator): Entry {
  const entry = new Entry(name, kind, node.first, node);
  entry.earlier = (kind === 'tag' ? scope.tags : scope.names)?.get(name);
  // Only the branches of an `#if` can declare one name twice in a block.
  entry.varies = entry.earlier !== undefined;
  return scope.add(entry);
}

function enterType(scope: Scope, declaration: Declaration, node: Declaration | Body, version: Version): void {
  const entry = enter(scope, declaration.name, node.kind === 'body' ? 'tag' : 'typedef', node);
  entry.origin = { declaration, form: 'typedef', version, owner: undefined, isAmbiguous: entry.varies };
}

export function enterLocals(nodes: Nodes, scope: Scope, members: readonly Member[], version: Version): void {
  for (const member of members) {
    if (member.kind === 'enumerator') enter(scope, member.name, 'enumerator', member);
    else if (member.kind === 'using') hide(scope, member.name);
    else if (member.kind === 'declaration' && has(member, S.typedef)) enterType(scope, member, member, version);
    else if (member.kind === 'declaration') enter(scope, member.name, entryKindOf(member), member);
    if (member.kind !== 'body') continue;
    const { type } = member;
    enterType(scope, nodes.declare(type.name, type, type.first, 'tagDeclaration'), member, version);
    // The values of a plain enum and the members of an anonymous union are known outside it. In C, so is any tag.
    const isShared = has(type, S.enum) ? !isScopedEnum(type) : isAnonymous(member);
    const inner = member.members.filter(({ kind }) => isShared || (kind === 'body' && !isCxx(version)));
    enterLocals(nodes, scope, inner, version);
  }
}

/** The scope of a function's parameters, inside that of its class. */
export function scopeAround({ names, nodes }: InputState, { declaration, scope }: Definition, version: Version): Scope {
  let outer = scope;
  const holder = declaration.scope && names.lookUp(scope, pathOf(declaration.scope), version);
  if (declaration.scope) {
    outer = new Scope(holder?.kind === 'namespace' ? 'namespace' : 'class', scope);
    outer.link(holder ? membersOf(holder) : undefined);
  }
  const parameters = new Scope('block', outer);
  enterLocals(nodes, parameters, functionOf(declaration)?.parameters ?? [], version);
  for (const entry of parameters.names?.values() ?? []) entry.isParameter = true;
  return parameters;
}

/** The name is declared here, as something that is not known. It must not be taken for one further out. */
function hide(scope: Scope, name: string): void {
  scope.add(new Entry(name, 'object', null));
}

/** `[count = 0]` declares a name. */
export function hideCaptures(ahead: Lookahead, opener: Token, scope: Scope): void {
  for (const item of itemsIn(ahead.tokens, opener)) {
    const name = item.find((token) => is(token, T.Identifier));
    if (name && is(ahead.next(name), T.Equals, T.LBrace, T.LParen)) hide(scope, name.image);
  }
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
    if (followsType && !isInLambda && !ahead.isType(token)) hide(scope, token.image);
  }
}
