import type { DerivedType, FunctionType, Type } from '../../src/ast/node.js';
import type { Specifier } from '../../src/language/specifier.js';
import type { Dialect, Version } from '../../src/language/versions.js';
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
 * The guesser's opinions of how a name is spelt. One is asked only where no compiler would take the text, so none
 * changes what valid code means.
 */
export interface NameHeuristics {
  /** `name(…)` has no type, in a version of C that needs one. Is it an old function, as opposed to a macro's call? */
  namesOldFunction(name: string, fn: FunctionType, use: 'bare' | 'specified' | 'defined'): boolean;
  /** The same outside a class in C++: is it a constructor that was copied from one? */
  namesClass(name: string, fn: FunctionType): boolean;
  /** The same with no `;`: is it a demangled symbol? */
  namesSymbol(name: string, fn: FunctionType): boolean;
  /** `f(name)` in old C, where no definition follows. */
  namesType(name: string): boolean;
  /** `interface name;` */
  namesInterface(name: string): boolean;
  /** `name()` among the arguments of a template: is it a call, as opposed to the type of a function? */
  namesValue(name: string): boolean;
  /** `T x(a, b);` where nothing declares `a` or `b`. */
  evidenceOfObject(ahead: Lookahead, opener: Token, type: Type): ObjectEvidence | undefined;
  /** If an undeclared type is more likely a mistyped keyword, asks whether that was meant. */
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
  /** Whether `f(int)` is a symbol, which shows no result: never, where nothing else is likelier, or always. */
  readonly symbols: 'never' | 'maybe' | 'always';
  /** Sees each declarator just before its placeholders are filled. */
  readonly trace: ((declarator: OpenDeclarator) => void) | undefined;
}

/** Where a declaration stands. It decides what a name means, and which rules hold. */
export type Placement = 'file' | 'member' | 'parameter' | 'templateParameter' | 'typeName' | 'cast';
