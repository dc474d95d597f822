import { tokensOf } from '../../../grammar/tokens/lexer.js';
import type { Token } from '../../../grammar/tokens/tokens.js';
import type { SourceRange } from '../../diagnostics/diagnostic.js';
import { macroValuesOf, namesPlatform } from '../../language/compiler-macros.js';
import type { Target } from '../../language/targets.js';
import { isCxx, KNR, rowOf, type Version } from '../../language/versions.js';

export interface Macro {
  readonly name: string;
  /** Undefined for an object-like macro. The last parameter of a variadic one takes the remaining arguments. */
  readonly parameters: readonly string[] | undefined;
  readonly isVariadic: boolean;
  readonly body: readonly Token[];
  /** Null for a predefined macro. */
  readonly definition: SourceRange | null;
  /** It stands under `#ifndef` its own name, so a build may well give it another value. */
  readonly isDefault?: boolean;
}

/** A name that is in no table is unknown: the compiler, or a header that we have not seen, may define it. */
export type MacroMeaning = Macro | 'undefined' | 'varies' | undefined;

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function today(): string {
  const [, month, day = '', year] = new Date().toDateString().split(' ');
  return quoted(`${month} ${day.replace(/^0/, ' ')} ${year}`);
}

const PREDEFINED = new Map<string, (version: Version, use: SourceRange | undefined) => string | undefined>([
  ['__cplusplus', (version) => (isCxx(version) ? rowOf(version).date : undefined)],
  ['__DATE__', (version) => (version === KNR ? undefined : today())],
  ['__FILE__', (version, use) => (version === KNR ? undefined : quoted(use?.line.file ?? ''))],
  ['__LINE__', (version, use) => (version === KNR ? undefined : String(use?.line.number ?? 0))],
  ['__STDC__', (version) => (version === KNR ? undefined : '1')],
  ['__STDC_VERSION__', (version) => (isCxx(version) ? undefined : rowOf(version).date)],
  ['__TIME__', (version) => (version === KNR ? undefined : quoted(new Date().toTimeString().slice(0, 8)))],
]);

function predefinedMacro(name: string, text: string): Macro {
  return { name, parameters: undefined, isVariadic: false, body: tokensOf(text), definition: null };
}

export const PREDEFINED_MACROS = [...PREDEFINED.keys()];

export function isSameDefinition(one: Macro, other: Macro): boolean {
  const text = ({ parameters, isVariadic, body }: Macro): string =>
    JSON.stringify([
      parameters,
      isVariadic,
      body.map((token, index) => (index > 0 && token.spaced ? ' ' : '') + token.image),
    ]);
  return one === other || text(one) === text(other);
}

export class MacroTable {
  private readonly meanings = new Map<string, MacroMeaning>();
  /** While a branch of an undecided `#if` is read: what each name that it has changed meant before. */
  journal: Map<string, MacroMeaning> | undefined = undefined;

  /** If given, gets each change, so that another table can follow this one. */
  log: Map<string, MacroMeaning> | undefined = undefined;
  /** Where all that a compiler would see has been read, a name that nothing has defined is undefined. */
  isSurelyUndefined: (name: string) => boolean = () => false;

  /** The target whose own macros are defined, and for which those of any other machine are not. */
  namedTarget: () => Target | undefined = () => undefined;

  get isEmpty(): boolean {
    return this.meanings.size === 0;
  }

  /** What the input has said of a name. */
  get(name: string): MacroMeaning {
    return this.meanings.get(name);
  }

  /** The same, with the predefined macros of a version. */
  meaningOf(name: string, version: Version, use?: SourceRange): MacroMeaning {
    const predefined = name.startsWith('__') ? PREDEFINED.get(name) : undefined;
    if (!predefined) return this.meanings.get(name) ?? (name.startsWith('_') ? this.targetsMeaningOf(name) : undefined);
    const text = predefined(version, use);
    return text === undefined ? 'undefined' : predefinedMacro(name, text);
  }

  private targetsMeaningOf(name: string): MacroMeaning {
    const target = this.namedTarget();
    if (!target) return undefined;
    const text = macroValuesOf(target).get(name);
    return text !== undefined ? predefinedMacro(name, text) : namesPlatform(name) ? 'undefined' : undefined;
  }

  /** The same, for an `#if`. */
  testedMeaningOf(name: string, version: Version): MacroMeaning {
    return this.meaningOf(name, version) ?? (this.isSurelyUndefined(name) ? 'undefined' : undefined);
  }

  set(name: string, meaning: MacroMeaning): void {
    this.log?.set(name, meaning);
    if (this.journal && !this.journal.has(name)) this.journal.set(name, this.meanings.get(name));
    if (meaning === undefined) this.meanings.delete(name);
    else this.meanings.set(name, meaning);
  }

  defined(): Macro[] {
    return [...this.meanings.values()]
      .filter((meaning) => typeof meaning === 'object')
      .filter(({ name }) => !name.startsWith('#'));
  }
}
