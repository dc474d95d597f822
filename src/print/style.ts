import type { Expression } from '../ast/expression.js';
import { FEATURES } from '../language/features.js';
import { ALTERNATIVE_TOKENS, DIGRAPHS, TRIGRAPHS } from '../language/operators.js';
import type { Version } from '../language/versions.js';

/** The options that change how an answer is written. */
export interface Style {
  altTokens: boolean;
  eastConst: boolean;
  englishTypes: boolean;
  /** Which of `enum`, `class`, `struct` and `union` are written before a type's name in C++, by their first letters. */
  explicitEcsu: string;
  /** The integer types that are written with `int`: `s`, `l`, `ll`, and each with `u` before it; `ui`. */
  explicitInt: readonly string[];
  graphs: 'none' | 'digraphs' | 'trigraphs';
  semicolon: boolean;
  strict: boolean;
  trailingReturn: boolean;
  using: boolean;
  /** The kinds of declaration that are written as `int* p` in place of `int *p`. The manual lists the letters. */
  westDecl: string;
}

export const DEFAULT_STYLE: Readonly<Style> = {
  altTokens: false,
  eastConst: false,
  englishTypes: false,
  explicitEcsu: 'su',
  explicitInt: [],
  graphs: 'none',
  semicolon: true,
  strict: false,
  trailingReturn: false,
  using: true,
  westDecl: 'bflo',
};

/** Writes C with digraphs or trigraphs, if they are asked for and the version has them. */
export function withGraphs(text: string, { graphs }: Style, version: Version): string {
  if (graphs === 'none' || !(FEATURES[graphs].versions & version)) return text;
  const table = graphs === 'digraphs' ? DIGRAPHS : TRIGRAPHS;
  return text.replace(/"(?:[^"\\]|\\.)*"|[[\]{}#^|~\\]/g, (found) => table[found] ?? found);
}

/** The word for an operator, such as `bitand`, if words are asked for and it has one. */
export function alternativeToken(operator: string, { altTokens }: Style, version: Version): string | undefined {
  if (!altTokens || !(FEATURES.alternativeTokens.versions & version)) return undefined;
  return [...ALTERNATIVE_TOKENS].find(([, sign]) => sign === operator)?.[0];
}

/** An expression's value if that is known, or else its text. */
export function amountText({ value, text }: Expression): string {
  return value === null ? text : String(value);
}
