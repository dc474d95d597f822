// What a declaration brings into which scope (C23 6.2.1 and [basic.scope]). The parser, function bodies and the session
// all follow these rules. They differ only in how long a name lasts, and a `Lifetime` says that.

import {
  type Body,
  type Declaration,
  type Enumerator,
  has,
  isDeclaration,
  type Member,
  type Name,
  type NamedType,
  type TagType,
  type TemplateClause,
  type Type,
  type Using,
} from '../ast/node.js';
import type { ScopeName } from '../ast/nodes.js';
import { firstNameOf, hasName, isAnonymous, isScopedEnum, pathOf, scopesOf, tagKeywordsOf } from '../ast/types.js';
import { rangeAlone } from '../diagnostics/diagnostic.js';
import { S } from '../language/specifiers.js';
import { isCxx } from '../language/versions.js';
import { Entry, type EntryKind, entryKindOf, type Scope } from './scope.js';
import type { Environment } from './sema.js';
import { membersOf } from './table.js';

/** The scope that a declaration appears in, and the classes and templates that enclose it. */
export interface Enclosure {
  readonly scope: Scope;
  readonly isClass: boolean;
  /** The heads of the enclosing templates. */
  readonly templates: readonly TemplateClause[];
  /**
   * The qualified name of the enclosing class. It is undefined in a template or an unnamed class, whose nested types
   * cannot be named from outside.
   */
  readonly holder?: readonly ScopeName[];
  /** In C a struct has no scope for tags: one that is declared among its members belongs to what is around it. */
  readonly forTags?: Enclosure;
  /** In an unscoped enum: the enclosing scope, in which its enumerators are declared too. */
  readonly sharedWith?: Enclosure;
}

/**
 * Decides how long names last. A lifetime makes the entries, and copies their nodes if they must outlast the command.
 */
export interface Lifetime {
  /** The scope that a name is declared in. A qualified name, as in `int A::b`, chooses its own. */
  scopeOf(named: Name, where: Enclosure): Scope;
  membersScope(outer: Scope, name: string): Scope;
  enterValue(scope: Scope, node: Declaration | Enumerator, kind: EntryKind, where: Enclosure): void;
  enterTypedef(scope: Scope, declaration: Declaration, where: Enclosure): void;
  /** `tag` is the bare `struct S`. */
  enterTag(scope: Scope, tag: Declaration, body: Body | undefined, where: Enclosure): Entry | undefined;
}

const NO_TEMPLATES: readonly TemplateClause[] = [];

export function enclosureOf(scope: Scope): Enclosure {
  return { scope, isClass: false, templates: NO_TEMPLATES };
}

export function declare(member: Member, where: Enclosure, lifetime: Lifetime, environment: Environment): void {
  if (member.kind === 'declaration') {
    const scope = lifetime.scopeOf(member, where);
    if (has(member, S.typedef)) lifetime.enterTypedef(scope, member, where);
    else lifetime.enterValue(scope, member, entryKindOf(member), where);
  } else if (member.kind === 'enumerator') {
    lifetime.enterValue(where.scope, member, 'enumerator', where);
    if (where.sharedWith) declare(member, where.sharedWith, lifetime, environment);
  } else if (member.kind === 'body') {
    declareBody(member, where.forTags ?? where, lifetime, environment);
  } else if (member.kind === 'tagDeclaration' && member.type.kind === 'tag' && !member.type.arguments) {
    const around = where.forTags ?? where;
    const tag = bareTag(member.type, member.scope, environment);
    lifetime.enterTag(lifetime.scopeOf(member, around), tag, undefined, around);
  } else if (member.kind === 'using') {
    declareUsing(member, where, environment);
  }
}

/** Declares each member. Friends are skipped, since a friend declaration adds no member to the class. */
export function declareAll(
  members: readonly Member[],
  where: Enclosure,
  lifetime: Lifetime,
  environment: Environment,
): void {
  for (const member of members)
    if (!isDeclaration(member) || !has(member, S.friend)) declare(member, where, lifetime, environment);
}

/** Declares the tag of a body, and returns the enclosure for its members. The parser calls this at the `{`. */
export function openBody(body: Body, where: Enclosure, lifetime: Lifetime, environment: Environment): Enclosure {
  const { type } = body;
  const [declarator] = body.declarators;
  // [dcl.typedef]: a type with no name goes by that of its typedef.
  const named = type.name === '' && declarator && has(declarator, S.typedef) ? declarator : type;
  const outer = lifetime.scopeOf(named, where);
  const scope = lifetime.membersScope(outer, named.name);
  const entry =
    type.name === '' ? undefined : lifetime.enterTag(outer, bareTag(type, type.scope, environment), body, where);
  if (entry) entry.members ??= scope;
  // A scope that outlasts the command must not point into the command arena.
  if (!scope.isKept) scope.body = body;

  const templates = [...where.templates, ...body.templates];
  const own = { name: type.name, specifiers: tagKeywordsOf(type) };
  const isNameable = entry?.origin !== undefined && templates.length === 0;
  return {
    scope,
    isClass: true,
    templates,
    holder: isNameable ? [...(where.holder ?? []), ...scopesOf(type), own] : undefined,
    forTags: isCxx(environment.version) ? undefined : where,
    sharedWith: has(type, S.enum) && !isScopedEnum(type) ? { ...where, scope: outer } : undefined,
  };
}

function declareBody(body: Body, where: Enclosure, lifetime: Lifetime, environment: Environment): void {
  const inside = openBody(body, where, lifetime, environment);
  for (const base of body.bases) {
    const entry = classNamed(base.type, where, body.templates, environment);
    inside.scope.link(entry && membersOf(entry));
  }
  declareAll(body.members, inside, lifetime, environment);
  // [class.union.anon]: the members of an anonymous union are also known outside it.
  if (!isAnonymous(body) || !isCxx(environment.version)) return;
  for (const member of body.members)
    if (member.kind === 'declaration') lifetime.enterValue(where.scope, member, 'object', where);
}

function declareUsing(
  { name, text, first, specifiers }: Using,
  { scope, templates }: Enclosure,
  { names, version }: Environment,
): void {
  const target = templates.length === 0 ? names.lookUp(scope, text, version) : undefined;
  if (specifiers.includes(S.enum) && !target) scope.hasUnknownNames = true;
  const own = scope.names?.get(name);
  if (own?.kind === 'function' && scope.kind === 'class') own.varies = true;
  if (name === '') scope.link(target && membersOf(target));
  else if (target && !own) scope.add(new Entry(name, 'using', rangeAlone(first))).target = target;
  else if (!target && scope.kind === 'block') hideName(scope, name);
}

/** Enters a name whose declaration is unknown, so that it hides any outer declaration of the same name. */
export function hideName(scope: Scope, name: string): void {
  scope.add(new Entry(name, 'object', null));
}

/** The entry of the class that a type names, unless a template's parameter hides it. */
export function classNamed(
  type: Type,
  where: Enclosure,
  templates: readonly TemplateClause[],
  { names, version }: Environment,
): Entry | undefined {
  if (!hasName(type) || type.name === '' || !isCxx(version)) return undefined;
  const name = firstNameOf(type);
  const hides = (head: TemplateClause): boolean =>
    head.kind === 'templateHead' && head.parameters.some((parameter) => parameter.name === name);
  if (where.templates.some(hides) || templates.some(hides)) return undefined;
  const entry = names.lookUp(where.scope, pathOf(type), version);
  return entry?.target ?? entry;
}

/** Makes the forward declaration `struct S;` of a tag, without the body and the qualifiers. */
function bareTag(tag: TagType, scope: NamedType | null, { nodes }: Environment): Declaration {
  const type = nodes.clone(tag);
  type.specifiers = tagKeywordsOf(tag);
  type.scope = null;
  type.referent = null;
  type.hasBody = false;
  type.isImplicit = false;
  const declaration = nodes.declare(tag.name, type, tag.first, 'tagDeclaration');
  declaration.scope = scope;
  declaration.last = tag.last;
  return declaration;
}
