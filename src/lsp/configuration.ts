// All that decides how one document is read.
import { defineDirective } from '../input/preprocess/define.js';
import { Source } from '../input/source.js';
import { isBuiltInMacro, macrosOf, mayComeFromCompiler, namesPlatform } from '../language/compiler-macros.js';
import { DEFAULT_TARGET, type Target, targetNamed } from '../language/targets.js';
import { C23, CXX26, isCxx, type Version } from '../language/versions.js';
import type { SessionOptions } from '../session/options.js';
import type { HostMachine, IncludePath } from '../toolchain/toolchain.js';
import { type Build, findBuild } from './build.js';

/** What the command line and the editor's settings say. They win over the build. */
export interface Preferences {
  readonly language?: Version | undefined;
  readonly target?: Target | undefined;
  readonly folders: readonly string[];
  readonly directives: readonly string[];
}

export interface Configuration {
  readonly options: Partial<SessionOptions> & { readonly language: Version; readonly target: Target };
  readonly includePath: IncludePath;
  /** What is read before the first line. */
  readonly prelude: string;
  /** The flags of the build are known, so a macro that is defined nowhere is undefined. */
  readonly hasBuild: boolean;
  /** The compiler and its machine are known, and so are the macros that name them. */
  readonly isPlatformKnown: boolean;
}

/** By Node's names for the system and the processor: its target, and where its C headers are. */
const HOSTS: Readonly<Record<string, readonly [target: string, ...folders: string[]]>> = {
  'linux x64': ['x86_64', '/usr/local/include', '/usr/include/x86_64-linux-gnu', '/usr/include'],
  'linux arm64': ['aarch64', '/usr/local/include', '/usr/include/aarch64-linux-gnu', '/usr/include'],
  'linux arm': ['armhf', '/usr/local/include', '/usr/include/arm-linux-gnueabihf', '/usr/include'],
  'darwin arm64': ['macos', '/opt/homebrew/include', '/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk/usr/include'],
  'win32 x64': ['win64'],
};

/** The headers of libc++ are not read. Their macro is defined as a name of unknown value, since the release is not known. */
const LIBCXX_VERSION = '#define _LIBCPP_VERSION _LIBCPP_UNKNOWN_RELEASE';

function hostMachine(): HostMachine {
  const [name = '', ...systemFolders] = HOSTS[`${process.platform} ${process.arch}`] ?? [];
  return { target: targetNamed(name), systemFolders };
}

function isCxxFile(path: string): boolean {
  return new Source(path, 'code').language !== undefined;
}

/** Editors call every `.h` file C++, so there the build knows better. A setting never makes C of any other C++ file. */
function languageOf(path: string, languageId: string, build: Build | undefined, chosen: Version | undefined): Version {
  const isOpen = path.endsWith('.h');
  const byName = /^(?:cpp|c\+\+|cuda|objective-cpp|objcpp)/.test(languageId) || isCxxFile(path);
  if (chosen !== undefined && (isOpen || isCxx(chosen) === byName)) return chosen;
  if (!build) return byName ? CXX26 : C23;
  const { isCxx: byCommand, ofC, ofCxx } = build.toolchain.language;
  const byEntry = byCommand ?? (build.file === undefined ? byName : isCxxFile(build.file));
  return (isOpen || build.isOwn ? byEntry : byName) ? ofCxx : ofC;
}

export function configurationOf(path: string | undefined, languageId: string, preferences: Preferences): Configuration {
  const host = hostMachine();
  const build = path === undefined ? undefined : findBuild(path, host);
  const { toolchain } = build ?? {};
  const built = toolchain?.target ?? host.target ?? DEFAULT_TARGET;
  // A setting that names the build's own machine leaves the build's flags in force.
  const isOverridden = preferences.target && (preferences.target.triple !== built.triple || built.doubt);
  const target = (isOverridden && preferences.target) || built;
  const language = languageOf(path ?? '', languageId, build, preferences.language);
  const isPlatformKnown = preferences.target !== undefined || toolchain?.isKnown !== false;
  const prelude = [
    ...(isPlatformKnown ? macrosOf(target, isCxx(language)).map(defineDirective) : []),
    ...(toolchain?.usesLibcxx && isCxx(language) ? [LIBCXX_VERSION] : []),
    ...(toolchain?.macros ?? []).map(([kind, text]) => (kind === 'define' ? defineDirective(text) : `#undef ${text}`)),
    ...preferences.directives,
    ...(toolchain?.includes ?? []).map((file) => `#include "${file}"`),
  ];
  const { quoted = [], project = [], system = host.systemFolders, last = [] } = toolchain?.includePath ?? {};
  const hasOtherHeaders = target.triple !== built.triple && target !== host.target;
  return {
    options: { language, target, attributes: true, simplify: true, layout: true },
    includePath: { quoted, project: [...preferences.folders, ...project], system: hasOtherHeaders ? [] : system, last },
    prelude: [...prelude, ''].join('\n'),
    hasBuild: toolchain?.isKnown === true,
    isPlatformKnown,
  };
}

/** How much is known of the macros at some place: in a header of the system, after all that was included, or neither. */
export type Knowledge = 'system' | 'whole' | 'partial';

export function isSurelyUndefined(name: string, knowledge: Knowledge, { isPlatformKnown }: Configuration): boolean {
  if (namesPlatform(name)) return isPlatformKnown;
  if (isBuiltInMacro(name) || (!isPlatformKnown && name.startsWith('_'))) return false;
  return knowledge === 'system' || (knowledge === 'whole' && !mayComeFromCompiler(name));
}
