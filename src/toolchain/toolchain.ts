// A compiler command, turned into a target, macros, an include path and a language version. Nothing is run.
import type { Target } from '../language/targets.js';
import { C17, C23, C89, CXX03, CXX14, CXX17, isCxx, type Version, versionNamed } from '../language/versions.js';
import { type CommandFiles, commandOf } from './command.js';
import { type Compiler, compilerNamed } from './compilers.js';
import { type Flags, sortFlags, type ValueKind, valuesOf } from './flags.js';
import { machineOf } from './machine.js';

/** The machine that cdecl runs on, with the folders of its C headers. */
export interface HostMachine {
  readonly target: Target | undefined;
  readonly systemFolders: readonly string[];
}

/** The lists are searched in this order. */
export interface IncludePath {
  /** Only for `#include "…"`. */
  readonly quoted: readonly string[];
  readonly project: readonly string[];
  readonly system: readonly string[];
  readonly last: readonly string[];
}

export interface Toolchain {
  readonly target: Target;
  /** The compiler is a known one, for a known machine, and all its flags could be read. So its macros are known. */
  readonly isKnown: boolean;
  /** Those that the command implies, and then `-D` and `-U` in their order. */
  readonly macros: readonly (readonly ['define' | 'undefine', string])[];
  /** The files that are read before the first line. */
  readonly includes: readonly string[];
  readonly includePath: IncludePath;
  readonly language: Language;
  /** The command chooses LLVM's C++ library, whose classes differ in size from those of GCC's. */
  readonly usesLibcxx: boolean;
}

export interface Language {
  /** Undefined if it is left to the name of the file. */
  readonly isCxx: boolean | undefined;
  readonly ofC: Version;
  readonly ofCxx: Version;
}

/** The names that standards had before they were published, and their formal ones. */
const DRAFTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    c9x: 'c99',
    c1x: 'c11',
    c2y: 'c23',
    clatest: 'c23',
    'iso9899:1990': 'c89',
    'iso9899:199409': 'c95',
    'iso9899:1999': 'c99',
    'iso9899:2011': 'c11',
    'iso9899:2017': 'c17',
    'iso9899:2018': 'c17',
    'iso9899:2024': 'c23',
    'c++0x': 'c++11',
    'c++1y': 'c++14',
    'c++1z': 'c++17',
    'c++2a': 'c++20',
    'c++2b': 'c++23',
    'c++23preview': 'c++23',
    'c++2c': 'c++26',
    'c++latest': 'c++26',
  }),
);

/** GCC's default for C has been C23 since this release. */
const FIRST_GCC_WITH_C23 = 15;

function languageOf(compiler: Compiler | undefined, flags: Flags): Language {
  const standards = valuesOf(flags, 'standard')
    .map((name) => name.replace(/^gnu/, 'c'))
    .flatMap((name) => versionNamed(DRAFTS.get(name) ?? name) ?? []);
  const [ofC, ofCxx] = [standards.findLast((one) => !isCxx(one)), standards.findLast(isCxx)];
  const named = valuesOf(flags, 'language').findLast((name) => name !== 'none');
  const isAnsi = flags.switches.includes('-ansi');
  const isRecentGcc = compiler?.family === 'gcc' && (compiler.release ?? 0) >= FIRST_GCC_WITH_C23;
  // Microsoft's compiler is given one set of flags for both languages, so there a standard says nothing.
  const byStandard = compiler?.hasMicrosoftFlags || standards.length === 0 ? undefined : ofCxx !== undefined;
  return {
    isCxx: named ? /\+\+|cuda/.test(named) : compiler?.isCxx || byStandard,
    ofC: ofC ?? (isAnsi ? C89 : isRecentGcc ? C23 : C17),
    ofCxx: ofCxx ?? (isAnsi ? CXX03 : compiler?.hasMicrosoftFlags ? CXX14 : CXX17),
  };
}

/** The release in a name such as `gcc-14`, and the mark of a standard without GNU's extensions, which glibc tests. */
function impliedMacros(compiler: Compiler | undefined, flags: Flags): Toolchain['macros'] {
  if (!compiler || compiler.hasMicrosoftFlags) return [];
  const standard = valuesOf(flags, 'standard').at(-1);
  const isStrict = standard === undefined ? flags.switches.includes('-ansi') : !standard.startsWith('gnu');
  const macros: Toolchain['macros'][number][] = isStrict ? [['define', '__STRICT_ANSI__']] : [];
  if (compiler.family === 'gcc' && compiler.release)
    macros.push(['undefine', '__GNUC__'], ['define', `__GNUC__=${compiler.release}`]);
  return macros;
}

function standardFolders(flags: Flags, target: Target, isNative: boolean, host: HostMachine): readonly string[] {
  if (flags.switches.includes('-nostdinc')) return [];
  const sysroot = valuesOf(flags, 'sysroot').at(-1);
  if (sysroot === undefined) return isNative ? host.systemFolders : [];
  return ['usr/local/include', `usr/include/${target.triple}`, 'usr/include', 'include'].map(
    (one) => `${sysroot}/${one}`,
  );
}

function includePathOf(flags: Flags, standard: readonly string[], files: CommandFiles): IncludePath {
  const sysroot = valuesOf(flags, 'sysroot').at(-1) ?? '';
  const foldersOf = (kind: ValueKind): string[] =>
    valuesOf(flags, kind).map((folder) => files.resolve(folder.replace(/^(?:=|\$SYSROOT)/, () => sysroot)));
  const [system, named] = [standard.map((folder) => files.resolve(folder)), foldersOf('systemFolder')];
  // GCC ignores `-I` for a folder that it searches later as a system's.
  const own = foldersOf('folder').filter((folder) => !named.includes(folder) && !system.includes(folder));
  return { quoted: foldersOf('quoteFolder'), project: [...own, ...named], system, last: foldersOf('lastFolder') };
}

function parse(words: readonly string[]): { program: string; compiler: Compiler | undefined; flags: Flags } {
  const { program, flags } = commandOf(words);
  const compiler = compilerNamed(flags.includes('--driver-mode=cl') ? 'clang-cl' : program);
  return { program, compiler, flags: sortFlags(flags, compiler?.hasMicrosoftFlags === true) };
}

/** Whether the command says that it compiles C++: `g++`, `cc -x c++`, `cc -std=c++17`. */
export function compilesCxx(words: readonly string[]): boolean {
  const { program, compiler, flags } = parse(words);
  return languageOf(compiler, flags).isCxx ?? /\+\+(?:\.exe)?$/.test(program);
}

/** Any `@file` among the words has been expanded. */
export function toolchainOf(words: readonly string[], files: CommandFiles, host: HostMachine): Toolchain {
  const { program, compiler, flags } = parse(words);
  const target = machineOf(program, compiler, flags, host.target);
  const lacksFlags = flags.switches.some((flag) => flag.startsWith('@'));
  const isKnown = !lacksFlags && !machineOf(program, compiler, { ...flags, switches: [] }, host.target).doubt;
  // The headers of x86-64 Linux serve `-m32` too.
  const isPlain = compiler?.triple === undefined && valuesOf(flags, 'target').length === 0;
  const isNative = isKnown && (isPlain || target.triple === host.target?.triple);
  // A forced include is looked for in the command's folder first, and then as any other is.
  const located = (name: string): string => (files.read(name) === undefined ? name : files.resolve(name));
  return {
    target,
    isKnown,
    macros: [
      ...impliedMacros(compiler, flags),
      ...flags.values.filter((one): one is ['define' | 'undefine', string] => /^(?:un)?define$/.test(one[0])),
    ],
    includes: [...valuesOf(flags, 'macroFile'), ...valuesOf(flags, 'include')].map(located),
    includePath: includePathOf(flags, standardFolders(flags, target, isNative, host), files),
    language: languageOf(compiler, flags),
    usesLibcxx: flags.switches.findLast((flag) => /^--?stdlib=/.test(flag))?.endsWith('=libc++') === true,
  };
}
