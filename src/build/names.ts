// What each name means at the moment that it is read.
import type { NameKind } from '../../grammar/tokens/lookahead.js';
import { has, type BaseClass, type ConceptType, type Declaration, type NamedType, type Type } from '../ast/node.js';
import { firstNameOf, pathOf, scopesOf } from '../ast/types.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { commonKeywords, KEYWORDS, reservedIn } from '../language/keywords.js';
import { LIMITS } from '../language/limits.js';
import type { SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { notIn, type Version } from '../language/versions.js';
import type { ParseContext } from './context.js';
import type { Placement } from './specifiers.js';

/** A typedef or a tag that an earlier command declared. */
export interface KnownType {
  readonly declaration: Declaration;
  /** Branches of an `#if` gave it different meanings, so nothing is assumed of it. */
  readonly isAmbiguous: boolean;
}

/** What is known from outside the statement. */
export interface Environment {
  kindOf(path: string): NameKind | undefined;
  find(path: string): KnownType | undefined;
  /** `namespace`, `class` and so on, if the scope is known. */
  kindOfScope(path: string): SpecifierList | undefined;
  /** A keyword of another version of the language may be a type name. */
  readonly isPermissive: boolean;
  /** The text is a source file, where a name one letter from a keyword is no typo. */
  readonly isCode: boolean;
}

/** The names that a parameter list, a class or a template declares. They hide those of the scopes around it. */
export class Scope {
  private names: Map<string, NameKind> | undefined = undefined;

  constructor(
    readonly outer: Scope | undefined,
    readonly isPrototype = false,
    /** The paths of a class's bases, whose members are in scope too. */
    readonly bases: readonly string[] = [],
  ) {}

  declare(name: string, kind: NameKind): void {
    if (name !== '') (this.names ??= new Map()).set(name, kind);
  }

  own(name: string): NameKind | undefined {
    return this.names?.get(name);
  }
}

/** Values that no header has to declare. They are no keywords here, since old C defines them for itself. */
export const CONSTANTS = new Set(['true', 'false', 'nullptr', 'NULL', '__null']);

/** Words such as `uint` and `cost` are one letter from a keyword, and still more likely meant than mistyped. */
const NO_TYPOS = /^[us](?:int|char|short|long)$|^(?:cost|point|list|lock|load|unit|site|state|using|nint|hint|cint)$/;

export function keywordMeantBy(name: string, version: Version): string | undefined {
  return /^[a-z]{3,12}$/.test(name) && !NO_TYPOS.test(name) ? didYouMean(name, commonKeywords(version), 1) : undefined;
}

export class Names {
  scope = new Scope(undefined);
  /** The names that were taken for types because of where they stand, and that nothing declares. */
  readonly unknownTypes: NamedType[] = [];
  /** The class of a constructor that stands alone, which needs no definition. */
  assumedClass: string | undefined = undefined;

  constructor(
    private readonly context: ParseContext,
    private readonly environment: Environment,
  ) {}

  /** `first` is the first name of the path. What a statement declares is known by that name alone. */
  kindOf(path: string, first = path): NameKind | undefined {
    let basesSearched = 0;
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.outer) {
      const own = scope.own(first);
      if (own) return path === first ? own : undefined;
      for (const base of scope.bases) {
        if (++basesSearched > LIMITS.basesSearched) break;
        const inherited = this.environment.kindOf(`${base}::${path}`);
        if (inherited) return inherited;
      }
    }
    return CONSTANTS.has(path) ? 'object' : this.environment.kindOf(path);
  }

  /** [temp.dep]: a base that may depend on a template's parameter is not searched. */
  classScope(bases: readonly BaseClass[]): Scope {
    const paths = bases.flatMap(({ type }) => {
      if (type.kind !== 'named' && type.kind !== 'tag') return [];
      const parts = [...scopesOf(type), type];
      return parts.some((part) => part.arguments || this.scopeOf(part.name)) ? [] : pathOf(type);
    });
    return new Scope(this.scope, false, paths);
  }

  /** Gives a name that stands in a type's place its meaning. */
  bindType(name: NamedType, placement: Placement, isEnglish = false): Type {
    if (name.name.startsWith('/*')) return this.context.nodes.make('unspecified', name.first);
    if (has(name, S.namespace)) fail(name, 'a namespace is not a type');
    const scope = this.scopeOf(firstNameOf(name));
    // A name alone in a template's arguments may be a value, and reads the same as a type.
    if (!name.scope && placement !== 'typeName') {
      if (scope?.isPrototype) fail(name, `${quote(name.name)} is a parameter here, and so not a type`);
      if (CONSTANTS.has(name.name)) fail(name, `${quote(name.name)} is a value, not a type`);
    }
    if (scope) return name;

    const known = this.environment.find(pathOf(name));
    if (!known) return this.unknownType(name, isEnglish);
    const { kind, type, templates } = known.declaration;
    if (kind === 'tagDeclaration') {
      const tag = this.context.nodes.cloneAs('tag', name);
      tag.specifiers = [...type.specifiers.filter(({ role }) => role === 'tag'), S.implicit];
      return tag;
    }
    if (!known.isAmbiguous && !name.arguments && templates.length === 0) name.definition = type;
    return name;
  }

  bindConcept(name: NamedType): ConceptType {
    if (this.environment.find(pathOf(name)))
      fail(name, `${quote(name.name)} is a type, and cannot stand before 'auto'`);
    return this.context.nodes.cloneAs('concept', name);
  }

  /** Marks one scope of a scoped name as a namespace or a class, if it is known to be either. */
  bindScope(scope: NamedType): NamedType {
    const kind = scope.name === '' ? undefined : this.environment.kindOfScope(pathOf(scope));
    if (kind && scope.specifiers.length === 0) scope.specifiers = kind;
    else if (kind && has(scope, S.namespace) !== kind.includes(S.namespace))
      fail(scope, `${quote(scope.name)} is a ${kind[0]?.name} already`);
    return scope;
  }

  private scopeOf(name: string): Scope | undefined {
    let scope: Scope | undefined = this.scope;
    while (scope && !scope.own(name)) scope = scope.outer;
    return scope;
  }

  private unknownType(type: NamedType, isEnglish: boolean): NamedType {
    const { name, scope } = type;
    const { version, strict, report } = this.context;
    if (name === this.assumedClass || this.kindOf(name)) return type;
    // `inline` in C89 is no unknown type, but a keyword of another version.
    const reserved = scope || this.environment.isPermissive ? 0 : reservedIn(KEYWORDS.get(name));
    if (reserved !== 0 && !(reserved & version)) fail(type, notIn(quote(name), reserved, version));

    const suggestion = scope || this.environment.isCode ? undefined : keywordMeantBy(name, version);
    if (strict && !isEnglish && !KEYWORDS.has(name)) {
      const advice = suggestion ?? "define it with 'typedef' first, or leave out --strict";
      fail(type, `${quote(pathOf(type))} is not a known type`, advice);
    }
    if (suggestion) report.warn(type, `${quote(name)} is taken as the name of a type`, suggestion);
    this.unknownTypes.push(type);
    return type;
  }
}
