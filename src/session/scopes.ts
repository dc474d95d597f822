// Namespace blocks, and the names of types that outlast their command.
import {
  has,
  isAnswer,
  type BlockHead,
  type Declaration,
  type Member,
  type Name,
  type NamedType,
} from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { pathOf, scopesOf } from '../ast/types.js';
import { kindOfName } from '../build/declarations.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { S } from '../language/specifiers.js';
import { isCxx, type Version } from '../language/versions.js';
import type { ScopeName } from './source.js';
import type { Task } from './state.js';
import type { TypeEntry } from './type-table.js';

/** Enters the block of `namespace a {` or `extern "C" {`. */
export function enterBlock({ state, source }: Task, head: BlockHead, remembers: boolean): void {
  const scopes = head.scope ? [...scopesOf(head.scope), head.scope] : [];
  const paths = scopes.map((scope) => (source.prefixes[0] ?? '') + pathOf(scope));
  const taken = paths.find((path) => state.types.isCxxType(path));
  if (taken) fail(head.scope, `${quote(taken)} is a type already, and cannot be a namespace`);
  if (remembers) for (const path of paths) state.types.addNamespace(path);
  source.closeBlock();
  source.openBlock(scopes.map(({ name, specifiers }) => ({ name, specifiers })));
}

/** A chain of scopes, from the outermost in. */
function scopeChain(nodes: Nodes, scopes: readonly (ScopeName & Partial<Name>)[]): NamedType | null {
  return scopes.reduce<NamedType | null>(
    (outer, { name, specifiers, arguments: given = null }) =>
      Object.assign(nodes.named(name, null, outer), { specifiers, arguments: given }),
    null,
  );
}

/** Gives what a namespace block declares the scope of that block. */
export function placeInNamespaces({ state, source }: Task, members: readonly Member[]): void {
  for (const member of source.namespaces.length === 0 ? [] : members.filter(isAnswer)) {
    const named = member.kind === 'body' ? member.type : member;
    if (named.name === '' && member.kind !== 'conversion') continue;
    const own = scopesOf(named);
    if (member.kind !== 'cast' && own[0]?.name !== '')
      named.scope = scopeChain(state.nodes, [...source.namespaces, ...own]);
  }
}

/** Keeps the typedefs and tags among some declarations, and those inside their bodies. `outer` is their class. */
export function remember(
  task: Task,
  members: readonly Member[],
  version: Version,
  inEnglish = false,
  outer: readonly ScopeName[] = [],
): void {
  const { state, source } = task;
  const { nodes, types } = state;
  const owner =
    source.kind === 'header' || source.markers || source.isUncertain()
      ? undefined
      : source.kind === 'code'
        ? source
        : 'user';
  const define = (original: Declaration, form: TypeEntry['form']): Declaration => {
    const declaration = nodes.clone(original);
    if (outer.length > 0) declaration.scope = scopeChain(nodes, [...outer, ...scopesOf(original)]);
    types.define(
      declaration,
      inEnglish ? 'english' : form,
      version,
      outer.length > 0 && source.isCode ? undefined : owner,
    );
    return declaration;
  };
  const prefix = outer.length > 0 ? outer.map(({ name }) => `${name}::`).join('') : source.prefixes[0];
  for (const member of members) {
    if (member.kind === 'enumerator' && isCxx(version)) types.values.set(prefix + member.name, 'object');
    if (!isAnswer(member) || member.kind === 'conceptDefinition' || has(member, S.friend)) continue;
    if (member.kind === 'declaration' && has(member, S.typedef))
      define(member, has(member, S.alias) ? 'using' : 'typedef');
    else if (member.kind === 'declaration' && isCxx(version) && (outer.length === 0 || has(member, S.static)))
      types.values.set((outer.length > 0 ? prefix : '') + pathOf(member), kindOfName(member));
    const { type } = member;
    if ((member.kind !== 'tagDeclaration' && member.kind !== 'body') || type.kind !== 'tag' || type.arguments) continue;

    const tag = Object.assign(nodes.clone(type), {
      specifiers: type.specifiers.filter(({ role }) => role === 'tag'),
      scope: null,
    });
    const scope = member.kind === 'body' ? type.scope : member.scope;
    const named = Object.assign(nodes.declare(type.name, tag, type.first, 'tagDeclaration'), {
      scope,
      last: type.last,
    });
    const defined = type.name === '' ? undefined : define(named, 'typedef');
    if (member.kind !== 'body') continue;
    // C has no scope inside a struct, and the values of a plain enum are also known outside it. A template's members mean
    // nothing without its arguments.
    if (!isCxx(version) || (has(tag, S.enum) && tag.specifiers.length === 1))
      remember(task, member.members, version, false, outer);
    if (isCxx(version) && defined && member.templates.length === 0)
      remember(task, member.members, version, false, [...scopesOf(defined), tag]);
  }
}
