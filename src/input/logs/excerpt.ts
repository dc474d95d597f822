// What is found in a line that some tool has printed.
import type { SpecifierList } from '../../language/specifier.js';
import { blank } from '../lines/typography.js';
import { isMicrosoftName } from './mangled.js';

export type Range = readonly [start: number, end: number];

/** A part of a line that is to be explained. */
export interface Excerpt {
  readonly range: Range;
  /** A `symbol` may be a name alone. What is `quoted` may be no type at all, and is then passed over. */
  readonly role: 'symbol' | 'declaration' | 'quoted';
  /** Words to put before its English: "vtable for". */
  readonly lead?: string;
  /** The type after "aka", which is what the compiler says that the typedef stands for. */
  readonly aka?: Range;
  /** The message calls it a type, so even a name alone is one. */
  readonly isType?: boolean;
  /** Clang says that the `aka` is a vector of this many. */
  readonly lanes?: string;
  /** What a name of 32-bit Windows tells of its function: `_open@12`. */
  readonly call?: { readonly convention: string; readonly bytes: string };
  /** What a reference page says of a function beside its declaration: `[pure virtual]`. */
  readonly tags?: SpecifierList;
}

/** `text` is the line with all that is no part of a declaration blanked, so that the columns stay. */
export type Unwrapped =
  | { readonly kind: 'noise' }
  /** A `ptype` is all of gdb's answer, or the first line of it. */
  | { readonly kind: 'code' | 'ptype'; readonly text: string }
  | Excerpts;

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

/** The words that begin the name of something that a compiler generates for a type or a function. */
export const LEAD =
  /^(?:(?:construction )?vtable for|VTT for|typeinfo (?:name |fn )?for|guard variable for|(?:non-virtual|virtual|covariant return) thunk to|(?:non-)?transaction clone for|TLS (?:init|wrapper) function for|reference temporary (?:#\d+ )?for|hidden alias for) /;

const VFTABLE = /^const (.+?)::`vftable'(?:\{for .*\})?$/d;
const DECORATED_C = /^(?:__imp_)?([_@])([A-Za-z_]\w*)@(\d+)$/d;

function microsoftSymbolIn(written: string, start: number, role: Excerpt['role']): Excerpt | undefined {
  const rangeOf = (match: RegExpExecArray, group: number): Range => {
    const [from = 0, to = 0] = match.indices?.[group] ?? [];
    return [start + from, start + to];
  };
  if (isMicrosoftName(written)) return { range: [start, start + written.length], role };
  const table = VFTABLE.exec(written);
  if (table) return { range: rangeOf(table, 1), role: 'declaration', lead: 'vtable for', isType: true };
  const decorated = role === 'symbol' ? DECORATED_C.exec(written) : null;
  const [, sign, , bytes = ''] = decorated ?? [];
  const call = { convention: sign === '@' ? '__fastcall' : '__stdcall', bytes };
  return decorated ? { range: rangeOf(decorated, 2), role, call } : undefined;
}

/** Finds the symbol in a range. Its decorations are blanked, and words such as "vtable for" become the `lead`. */
export function symbolIn(line: string, [start, end]: Range, role: Excerpt['role'] = 'symbol'): [text: string, Excerpt] {
  const written = line.slice(start, end).trimEnd();
  const microsoft = microsoftSymbolIn(written, start, role);
  if (microsoft) return [line.slice(start, end), microsoft];
  const [lead = ''] = LEAD.exec(written) ?? [];
  // The version comes last, so what stands before it is found in a second pass.
  const plain = blanked(blanked(written, DECORATION).trimEnd(), DECORATION).replace(/^(construction .*?)-in-.*/, '$1');
  const isType = /table|VTT|typeinfo/.test(lead);
  return [
    plain.padEnd(end - start),
    { range: [start + lead.length, end], role: isType ? 'declaration' : role, lead: lead.trim() || undefined, isType },
  ];
}
