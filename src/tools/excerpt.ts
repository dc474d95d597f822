// What is found in a line that some tool has printed.
import type { SpecifierList } from '../language/specifier.js';
import { blank } from '../text/typography.js';

export type Range = readonly [start: number, end: number];

/** A part of a line that is to be explained. */
export interface Excerpt {
  readonly range: Range;
  /** A `symbol` may be a name alone. What is `quoted` may be no type at all, and is then passed over. */
  readonly role: 'symbol' | 'declaration' | 'quoted';
  /** Words to put before its English: "vtable for". */
  readonly lead?: string;
  /** What a compiler says that it stands for. */
  readonly aka?: Range;
  /** The message calls it a type, so even a name alone is one. */
  readonly isType?: boolean;
  /** What a reference page says of a function beside its declaration: `[pure virtual]`. */
  readonly tags?: SpecifierList;
}

/** `text` is the line with all that is no part of a declaration blanked, so that the columns stay. */
export type Unwrapped = { readonly kind: 'noise' } | { readonly kind: 'code'; readonly text: string } | Excerpts;

export interface Excerpts {
  readonly kind: 'excerpts' | 'message';
  readonly text: string;
  readonly excerpts: readonly Excerpt[];
}

export function blanked(line: string, pattern: RegExp): string {
  return line.replace(pattern, blank);
}

/** What a symbol may have around it, and that says nothing of its type. */
const DECORATION = new RegExp(
  [
    /\[abi:\w+\]|\[clone [^\]]{1,80}\]/, // GCC's tags
    /(?<=[\w)])(?:\.(?:cold|isra|part|constprop|lto_priv|llvm|\d+)){1,6}$|\(\.[\w.]+\)$/, // a copy that the optimizer made
    /@@?[A-Za-z_][\w.]*$/, // a version, or `@plt`
    /\+ ?(?:0x[\da-f]+|\d+)$/, // an offset
    /\b(?:public|protected|private): |\[thunk\]:|__declspec\(dllimport\)|(?<=\) ?(?:const )?)__ptr64/, // Microsoft's
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** What a compiler makes beside a type or a function. */
export const LEAD =
  /^(?:(?:construction )?vtable for|VTT for|typeinfo (?:name |fn )?for|guard variable for|(?:non-virtual|virtual|covariant return) thunk to|(?:non-)?transaction clone for|TLS (?:init|wrapper) function for|reference temporary (?:#\d+ )?for|hidden alias for) /;

/** A symbol, without its decorations and with its lead set apart. */
export function symbolIn(line: string, [start, end]: Range, role: Excerpt['role'] = 'symbol'): [text: string, Excerpt] {
  const written = line.slice(start, end).trimEnd();
  const [lead = ''] = LEAD.exec(written) ?? [];
  // The version comes last, so what stands before it is found in a second pass.
  const plain = blanked(blanked(written, DECORATION).trimEnd(), DECORATION).replace(/^(construction .*?)-in-.*/, '$1');
  const isType = /table|VTT|typeinfo/.test(lead);
  return [
    plain.padEnd(end - start),
    { range: [start + lead.length, end], role: isType ? 'declaration' : role, lead: lead.trim() || undefined, isType },
  ];
}
