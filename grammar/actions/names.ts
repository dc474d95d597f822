// Binds each name as it is read. What the statement declares goes into scopes of its own, inside the session's.
import {
  type BaseClass,
  type ConceptType,
  has,
  type Member,
  type NamedType,
  type TagType,
  type Type,
} from '../../src/ast/node.js';
import { firstNameOf, hasName, pathOf, scopesOf, tagKeywordsOf, unaliased } from '../../src/ast/types.js';
import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import type { Report } from '../../src/diagnostics/report.js';
import { respelling } from '../../src/diagnostics/suggest.js';
import type { SpecifierList } from '../../src/language/specifier.js';
import { CONSTANTS, KEYWORDS, reservedIn } from '../../src/language/keywords.js';
import { S } from '../../src/language/specifiers.js';
import { isCxx, notIn } from '../../src/language/versions.js';
import { StatementLifetime } from '../../src/sema/command-lifetimes.js';
import { declare, enclosureOf } from '../../src/sema/declare.js';
import { type Entry, type NameKind, Scope } from '../../src/sema/scope.js';
import { membersOf } from '../../src/sema/table.js';
import type { ParseSettings, Placement } from './settings.js';

function typeReferent(entry: Entry | undefined): NamedType['referent'] {
  return entry?.isType ? (entry.referent as NamedType['referent']) : null;
}

export class Names {
  scope: Scope;
  /** The names that were taken for types because of where they stand, and that nothing declares. */
  readonly unknownTypes: NamedType[] = [];
  /** The class of a constructor that stands alone, which needs no definition. */
  assumedClass: string | undefined = undefined;

  readonly lifetime = new StatementLifetime(this);
  private scopeForTagsInC: Scope | undefined = undefined;

  constructor(
    private readonly settings: ParseSettings,
    private readonly report: Report,
  ) {
    this.scope = new Scope('statement', settings.scope);
  }

  /** In C, the scope for the statement's tags and enumerators. It is separate, since a struct is no scope for them. */
  get outsideBodies(): Scope {
    return (this.scopeForTagsInC ??= new Scope('statement', undefined));
  }

  /** Makes a name known for the rest of the statement. */
  declare(member: Member, scope = this.scope): void {
    declare(member, enclosureOf(scope), this.lifetime, this.settings);
  }

  valueNamed(path: string): Entry['declaration'] {
    const { names, version } = this.settings;
    const entry =
      this.scopeForTagsInC?.names?.get(path) ??
      (path.includes('<') ? undefined : names.lookUpValue(this.scope, path, version));
    return entry?.referent ?? null;
  }

  qualifiersOfUse(name: string): SpecifierList {
    return this.settings.names.qualifiersOfUse(this.scope, name);
  }

  tagNamed(path: string): TagType['referent'] {
    const { names, version } = this.settings;
    const entry = this.scopeForTagsInC?.tags?.get(path) ?? names.lookUpTag(this.scope, path, version);
    return typeReferent(entry);
  }

  entryOf(path: string): Entry | undefined {
    return this.settings.names.lookUp(this.scope, path, this.settings.version);
  }

  kindOf(path: string): NameKind | undefined {
    const { names, version } = this.settings;
    return names.kindOf(this.scope, path, version) ?? (CONSTANTS.has(path) ? 'object' : undefined);
  }

  /** [temp.dep]: a base that may depend on a template's parameter is not searched. */
  linkBases(scope: Scope, bases: readonly BaseClass[]): void {
    for (const { type } of bases) {
      if (!hasName(type) || [...scopesOf(type), type].some((part) => part.arguments)) continue;
      const entry = this.entryOf(pathOf(type));
      scope.link(entry && membersOf(entry));
    }
  }

  /** Gives a name that stands in a type's place its meaning. */
  bindType(name: NamedType, placement: Placement, isEnglish = false): Type {
    const { nodes } = this.settings;
    if (name.name.startsWith('/*')) return nodes.make('unspecified', name.first);
    if (has(name, S.namespace)) fail(name, 'a namespace is not a type');
    const scope = this.ownScopeOf(firstNameOf(name));
    // A name alone in a template's arguments may be a value, and reads the same as a type.
    if (!name.scope && placement !== 'typeName') {
      if (scope?.kind === 'prototype') fail(name, `${quote(name.name)} is a parameter here, and so not a type`);
      if (CONSTANTS.has(name.name)) fail(name, `${quote(name.name)} is a value, not a type`);
    }
    const known = scope ? undefined : this.inPlace(name);
    name.referent = typeReferent(known && !isCxx(this.settings.version) ? known : this.entryOf(pathOf(name)));
    const value = placement === 'typeName' && !name.referent ? this.valueNamed(pathOf(name)) : null;
    if (value)
      name.expression = Object.assign(nodes.withText('identifier', pathOf(name), name.first), { referent: value });
    if (scope) return name;
    if (!known?.origin) return this.unknownType(name, isEnglish);
    const { type, templates } = known.origin.declaration;
    if (known.kind === 'tag') {
      const tag = nodes.cloneAs('tag', name);
      tag.specifiers = tagKeywordsOf(type);
      tag.isImplicit = true;
      return tag;
    }
    if (!known.origin.isAmbiguous && !name.arguments && templates.length === 0) name.definition = type;
    return name;
  }

  bindConcept(name: NamedType): ConceptType {
    if (this.inPlace(name)?.isType) fail(name, `${quote(name.name)} is a type, and cannot stand before 'auto'`);
    return this.settings.nodes.cloneAs('concept', name);
  }

  /** Marks one scope of a scoped name as a namespace or a class, if it is known to be either. */
  bindScope(scope: NamedType): NamedType {
    const entry = scope.name === '' ? undefined : this.inPlace(scope);
    const type = entry?.origin && unaliased(entry.origin.declaration.type);
    const tag = type?.kind === 'tag' ? tagKeywordsOf(type) : undefined;
    const kind = entry?.kind === 'namespace' ? S.namespace.alone : tag;
    if (kind && scope.specifiers.length === 0) scope.specifiers = kind;
    else if (kind && has(scope, S.namespace) !== kind.includes(S.namespace))
      fail(scope, `${quote(scope.name)} is a ${kind[0]?.name} already`);
    return scope;
  }

  /**
   * The entry that decides how a name is printed. A name that is found only through `using` or a base is printed as
   * written.
   */
  private inPlace(name: NamedType): Entry | undefined {
    const { names, scope, version } = this.settings;
    return names.lookUp(scope, pathOf(name), version, 'inPlace');
  }

  /** The scope in which this very statement declares a name. */
  private ownScopeOf(name: string): Scope | undefined {
    for (let scope = this.scope; scope !== this.settings.scope; scope = scope.outer as Scope)
      if (scope.names?.has(name) || scope.tags?.has(name)) return scope;
    return undefined;
  }

  private unknownType(type: NamedType, isEnglish: boolean): NamedType {
    const { name, scope } = type;
    const { version, strict, isPermissive, expectsMacros, heuristics } = this.settings;
    if (name === this.assumedClass || this.kindOf(name)) return type;
    // `inline` in C89 is no unknown type, but a keyword of another version.
    const reserved = scope || isPermissive ? 0 : reservedIn(KEYWORDS.get(name));
    if (reserved !== 0 && !(reserved & version)) fail(type, notIn(quote(name), reserved, version));

    const keyword = scope || expectsMacros ? undefined : heuristics.keywordMeantBy(name, version);
    const suggestion = keyword === undefined ? undefined : respelling(type, name, keyword);
    if (strict && !isEnglish && !KEYWORDS.has(name)) {
      const advice = suggestion ?? "define it with 'typedef' first, or leave out --strict";
      fail(type, `${quote(pathOf(type))} is not a known type`, advice);
    }
    // Some libraries do have an `Int`, so that gets no more than a note.
    const taken = `${quote(name)} is taken as the name of a type`;
    if (suggestion && name === name.toLowerCase()) this.report.warn(type, taken, suggestion);
    else if (suggestion) this.report.note(type, { ...suggestion, text: `${taken}; ${suggestion.text}` });
    this.unknownTypes.push(type);
    return type;
  }
}
