// The flags of a compiler command, sorted by what they decide.
import { TAKES_HARMLESS_VALUE } from './harmless-flags.js';

/** A flag's value is the rest of its word, or else the next word. The first pattern that matches counts. */
const WITH_VALUE = {
  target: /^(?:--target=|--?target$|-triple$)/,
  appleMachine: /^-arch$/,
  sysroot: /^(?:--sysroot=?|-isysroot)/,
  standard: /^(?:--?std[=:]|--std$)/,
  language: /^-x/,
  define: /^(?:-D|--define-macro=?)/,
  undefine: /^(?:-U|--undefine-macro=?)/,
  macroFile: /^--?imacros=?/,
  quoteFolder: /^-iquote/,
  systemFolder: /^(?:-isystem|-imsvc|-external:I)/,
  lastFolder: /^-idirafter/,
  folder: /^(?:-I|--include-directory=?)/,
  include: /^(?:--?include(?!-pch)=?|-FI)/,
} as const;

export type ValueKind = keyof typeof WITH_VALUE;

/** Microsoft's flags that are obeyed, as GCC spells them. Each may begin with `/` or `-`. */
const MICROSOFT_SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^\/(?=[DUI]|FI|std:|imsvc|external:I)/, '-'],
  [/^[-/]Zp(\d+)$/, '-fpack-struct=$1'],
  [/^[-/]Zp$/, '-fpack-struct=1'],
  [/^[-/]J$/, '-funsigned-char'],
  [/^[-/](?:TP$|Tp.*)/, '-xc++'],
  [/^[-/](?:TC$|Tc.*)/, '-xc'],
  [/^[-/]X$/, '-nostdinc'],
];

export interface Flags {
  /** In the order of the command. */
  readonly values: readonly (readonly [ValueKind, string])[];
  /** The flags with no value of their own, harmless or not. */
  readonly switches: readonly string[];
}

/** Any other word is the name of a file. Among Microsoft's flags, a path has a second `/` or an extension. */
function isFlag(word: string, hasMicrosoftFlags: boolean): boolean {
  return /^[-@]/.test(word) || (hasMicrosoftFlags && /^\/[^/.]+$/.test(word));
}

export function sortFlags(given: readonly string[], hasMicrosoftFlags: boolean): Flags {
  const values: [ValueKind, string][] = [];
  const switches: string[] = [];
  const patterns = Object.entries(WITH_VALUE) as [ValueKind, RegExp][];
  for (let index = 0; index < given.length; index++) {
    let word = given[index] as string;
    for (const [pattern, spelling] of hasMicrosoftFlags ? MICROSOFT_SPELLINGS : [])
      word = word.replace(pattern, spelling);
    const [kind, pattern = ''] = patterns.find(([, one]) => one.test(word)) ?? [];
    if (kind) values.push([kind, word.replace(pattern, '') || (given[++index] ?? '')]);
    else if (TAKES_HARMLESS_VALUE.test(word)) index++;
    else if (isFlag(word, hasMicrosoftFlags)) switches.push(word);
  }
  return { values, switches };
}

export function valuesOf({ values }: Flags, wanted: ValueKind): string[] {
  return values.filter(([kind]) => kind === wanted).map(([, value]) => value);
}
