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
import { fail, quote } from '../diagnostics/diagnostic.js';
import { S } from '../language/specifiers.js';
import { isCxx, type Version } from '../language/versions.js';
import type { ScopeName } from './source.js';
import type { Task } from './state.js';
import type { TypeEntry } from './type-table.js';
import { rememberValues } from './values.js';

/** Enters the block of `namespace a {` or `extern "C" {`. */
export function enterBlock({ state, source }: Task, head: BlockHead, remembers: boolean): void {
  const scopes = head.scope ? [...scopesOf(head.scope), head.scope] : [];
  const paths = scopes.map((scope) => (source.prefixes[0] ?? '') + pathOf(scope));
  const taken = paths.find((path) => state.types.isCxxType(path));
  if (taken) fail(head.scope, `${quote(taken)} is a type already, and cannot be a namespace`);
  for (const [index, path] of remembers ? paths.entries() : []) {
    const scope = scopes[index] as NamedType;
    state.types.addNamespace(path);
    // [namespace.def]: the members of an inline or an unnamed namespace are also found in the one around it.
    if (scope.name === '' || has(scope, S.inline))
      state.types.values.link(path.slice(0, path.length - scope.name.length), `${path}::`);
  }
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

export function remember(task: Task, members: readonly Member[], version: Version, inEnglish = false): void {
  rememberTypes(task, members, version, inEnglish, []);
  if (isCxx(version)) rememberValues(task.state.types.values, task.source.prefixes, members);
}

/** Keeps the typedefs and tags among some declarations, and those inside their bodies. `outer` is their class. */
function rememberTypes(
  task: Task,
  members: readonly Member[],
  version: Version,
  inEnglish: boolean,
  outer: readonly ScopeName[],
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
  for (const member of members) {
    if (!isAnswer(member) || member.kind === 'conceptDefinition' || has(member, S.friend)) continue;
    if (member.kind === 'declaration' && has(member, S.typedef))
      define(member, has(member, S.alias) ? 'using' : 'typedef');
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
    // C has no scope inside a struct. A template's members mean nothing without its arguments.
    if (!isCxx(version)) rememberTypes(task, member.members, version, false, outer);
    else if (defined && member.templates.length === 0)
      rememberTypes(task, member.members, version, false, [...scopesOf(defined), tag]);
  }
}
