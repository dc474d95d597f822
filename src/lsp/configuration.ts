// All that decides how one document is read.
import { defineDirective } from '../input/preprocess/define.js';
import { Source } from '../input/source.js';
import { isBuiltInMacro, macrosOf, mayComeFromFlags, namesPlatform } from '../language/compiler-macros.js';
import { DEFAULT_TARGET, targetNamed, type Target } from '../language/targets.js';
import { C23, CXX26, isCxx, type Version } from '../language/versions.js';
import type { Options } from '../session/options.js';
import { findBuild } from './build.js';

/** What the command line and the editor's settings say. They win over the build. */
export interface Preferences {
  readonly language?: Version | undefined;
  readonly target?: Target | undefined;
  readonly folders: readonly string[];
  readonly directives: readonly string[];
}

export interface Configuration {
  readonly options: Partial<Options> & { readonly language: Version; readonly target: Target };
  readonly folders: readonly string[];
  readonly systemFolders: readonly string[];
  /** What is read before the first line. */
  readonly prelude: string;
  /** The flags of the build are known, so a macro that is defined nowhere is undefined. */
  readonly hasBuild: boolean;
}

/** By Node's names for the system and the processor: its target, and where its C headers are. */
const HOSTS: Readonly<Record<string, readonly [target: string, ...folders: string[]]>> = {
  'linux x64': ['x86_64', '/usr/local/include', '/usr/include/x86_64-linux-gnu', '/usr/include'],
  'linux arm64': ['aarch64', '/usr/local/include', '/usr/include/aarch64-linux-gnu', '/usr/include'],
  'linux arm': ['armhf', '/usr/local/include', '/usr/include/arm-linux-gnueabihf', '/usr/include'],
  'darwin arm64': ['macos', '/opt/homebrew/include', '/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk/usr/include'],
  'win32 x64': ['win64'],
};

export function configurationOf(path: string | undefined, languageId: string, preferences: Preferences): Configuration {
  const build = path === undefined ? undefined : findBuild(path);
  const [hostName = '', ...systemFolders] = HOSTS[`${process.platform} ${process.arch}`] ?? [];
  const host = targetNamed(hostName);
  const target = preferences.target ?? build?.target ?? host ?? DEFAULT_TARGET;
  // Editors call every `.h` file C++, so there the build knows better. A setting never makes C of C++.
  const byName =
    /^(?:cpp|cuda|objective-cpp|objcpp)/.test(languageId) || new Source(path ?? '', 'code').language ? CXX26 : C23;
  const isOpen = path?.endsWith('.h') === true;
  const fitting = (version: Version | undefined): boolean =>
    version !== undefined && (isOpen || isCxx(version) === isCxx(byName));
  const language = [preferences.language, build?.language].find(fitting) ?? byName;
  const predefined = macrosOf(target, isCxx(language)).map(defineDirective);
  return {
    options: { language, target, attributes: true, simplify: true, layout: true },
    folders: [...preferences.folders, ...(build?.folders ?? [])],
    systemFolders: target === host ? systemFolders : [],
    prelude: [...predefined, ...(build?.directives ?? []), ...preferences.directives, ''].join('\n'),
    hasBuild: build !== undefined,
  };
}

/** How much is known of the macros at some place: in a header of the system, after all that was included, or neither. */
export type Knowledge = 'system' | 'whole' | 'partial';

export function isSurelyUndefined(name: string, knowledge: Knowledge): boolean {
  if (isBuiltInMacro(name)) return false;
  return knowledge === 'system' || namesPlatform(name) || (knowledge === 'whole' && !mayComeFromFlags(name));
}
