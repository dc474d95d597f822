import type { DerivedType, FunctionType, Type } from '../../src/ast/node.js';
import type { Specifier } from '../../src/language/specifier.js';
import type { Dialect, Version } from '../../src/language/versions.js';
import type { NameKind } from '../../src/sema/scope.js';
import type { Environment } from '../../src/sema/sema.js';
import type { Lookahead } from '../tokens/lookahead.js';
import type { Token } from '../tokens/tokens.js';

/** A declarator as the parser leaves it: its derivations, each still made of a placeholder, and its base. */
export interface OpenDeclarator {
  readonly name: string;
  readonly derivations: readonly DerivedType[];
  readonly base: Type | null;
}

export interface ObjectEvidence {
  /** The argument that is taken for a value. */
  readonly name: string;
  readonly isCertain: boolean;
}

/**
 * Heuristics that guess a name's role from its spelling. They are used only for text that no compiler would accept, or
 * whose names nothing declares.
 */
export interface NameHeuristics {
  /** `name(…)` has no type, in a version of C that needs one. Is it an old function, as opposed to a macro's call? */
  namesOldFunction(name: string, fn: FunctionType, use: 'bare' | 'specified' | 'defined'): boolean;
  /** The same outside a class in C++: is it a constructor that was copied from one? */
  namesClass(name: string, fn: FunctionType): boolean;
  /** The same with no `;`: is it a demangled symbol? */
  namesSymbol(name: string, fn: FunctionType): boolean;
  /** Whether the `name` of `f(name)` is a type, as opposed to a K&R parameter, where no definition follows. */
  namesType(name: string): boolean;
  /**
   * Whether `interface name;` declares a COM interface, as opposed to an object of a type that is called `interface`.
   */
  namesInterface(name: string): boolean;
  /** `name()` among the arguments of a template: is it a call, as opposed to the type of a function? */
  namesValue(name: string): boolean;
  /** Whether `T x(a, b);` declares an object, where nothing declares `a` or `b`. */
  evidenceOfObject(ahead: Lookahead, opener: Token, type: Type): ObjectEvidence | undefined;
  /** The keyword that an undeclared type name is probably a misspelling of, if there is one. */
  keywordMeantBy(name: string, version: Version): string | undefined;
}

export interface ParseSettings extends Dialect, Environment {
  readonly heuristics: NameHeuristics;
  /** A line break ends a statement where the grammar cannot go on. */
  readonly lineBreakEnds: boolean;
  hasOwnTypedef(keyword: Specifier): boolean;
  /** The text may be a line that was copied out of a function. */
  readonly acceptsFragments: boolean;
  /** Unknown names are expected, so one that is a letter away from a keyword is no typing error. */
  readonly expectsMacros: boolean;
  /** A keyword of another version of the language may be a type name. */
  readonly isPermissive: boolean;
  /**
   * Whether `f(int)` is read as a demangled symbol, which has no return type. `maybe` leaves that to the heuristics.
   */
  readonly symbols: 'never' | 'maybe' | 'always';
  /** Sees each declarator just before its placeholders are filled. */
  readonly trace: ((declarator: OpenDeclarator) => void) | undefined;
}

/** What a name is declared as, in the scope where the statement stands. */
export function kindOfName(name: string, { names, scope, version }: ParseSettings): NameKind | undefined {
  return names.kindOf(scope, name, version);
}

/** Where a declaration stands. It decides what a name means, and which rules hold. */
export type Placement = 'file' | 'member' | 'parameter' | 'templateParameter' | 'typeName' | 'cast';
