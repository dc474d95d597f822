import type { CommandName } from '../split/commands.js';
import { versionNamed, type Version } from '../language/versions.js';
import type { SpecifierList } from '../language/specifier.js';

export type SourceKind =
  | 'argument' // the command line, or a string given to the library
  | 'prompt'
  | 'stream' // standard input, or a file of commands and declarations
  | 'code' // a `.h`, `.c` or `.cpp` file
  | 'script' // a configuration file, or one named by `include`: its typedefs are not explained
  | 'header'; // one named by `#include`: it is read in silence

export interface ScopeName {
  readonly name: string;
  readonly specifiers: SpecifierList;
}

const CXX_EXTENSION = /\.(?:cc|cpp|cxx|c\+\+|hh|hpp|hxx|h\+\+|ipp|tpp|tcc|inl|ino|cppm|ixx)$/i;
const C_EXTENSION = /\.[chi]$/i;

export function isCodeFile(path: string): boolean {
  return C_EXTENSION.test(path) || CXX_EXTENSION.test(path);
}

/** One input, and what holds only while it is read. */
export class Source {
  /** The language that its name implies, for as long as none is chosen. */
  language: Version | undefined;
  /** For each open block, the namespaces that it opened: none for `extern "C"`, two for `namespace a::b`. */
  readonly blocks: (readonly ScopeName[])[] = [];
  /** The notes that have been given, of those that are given once. */
  readonly topics = new Set<string>();
  /** Whether the present line is in a branch of an `#if` that could not be decided. */
  isUncertain: () => boolean = () => false;

  constructor(
    readonly name: string,
    readonly kind: SourceKind,
    /** The command for a line that has none, as in `cdecl explain FILE`. */
    readonly command?: CommandName,
    /** It is C or C++ as a compiler gets it: every declaration has its `;`, and commands are not expected. */
    readonly isCode = kind === 'code' || kind === 'header',
  ) {
    this.language = CXX_EXTENSION.test(name) || name.endsWith('.C') ? versionNamed('c++') : undefined;
  }

  get namespaces(): readonly ScopeName[] {
    return this.blocks.length === 0 ? NONE : this.blocks.flat();
  }
}

const NONE: readonly ScopeName[] = [];
