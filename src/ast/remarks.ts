// What is known of a declaration from the text that the parser never saw: macros, directives and guesses.

import { type LayoutPragma, rangeAlone, type SourceRange } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';

/** A place among the members of a body where something was not read, so that a member may be missing. */
export interface Gap {
  /** What stands there: "an #include", "the macro FIELDS". */
  readonly cause: string;
  readonly place: SourceRange | null;
}

/** A record is never changed, so a node and its copies can share one. */
export interface Remarks {
  /** The macros that the guesser skipped, each as it was written. */
  readonly skippedMacros: readonly string[];
  /** The `#if`s around the declaration that could not be decided. */
  readonly conditions: readonly string[];
  /** The notes on what was guessed. Only an editor has these, since it shows them in a hover. */
  readonly guesses: readonly string[];
  readonly gap?: Gap;
  /** For a body: the pragmas, such as `#pragma pack`, that are in force there. */
  readonly pragmas?: readonly LayoutPragma[];
}

export const NO_REMARKS: Remarks = { skippedMacros: [], conditions: [], guesses: [] };

interface Remarked {
  remarks: Remarks;
}

export function addRemark(owner: Remarked, list: 'skippedMacros' | 'conditions' | 'guesses', text: string): void {
  const texts = owner.remarks[list];
  if (texts.length < LIMITS.chain && !texts.includes(text))
    owner.remarks = { ...owner.remarks, [list]: [...texts, text] };
}

/** Only the first gap is recorded, since no offset after it is known. */
export function addGap(owner: Remarked, cause: string, at: SourceRange | null): void {
  owner.remarks = { gap: { cause, place: rangeAlone(at) }, ...owner.remarks };
}

export function isConditional({ remarks }: Remarked): boolean {
  return remarks.conditions.length > 0;
}
