import type { ScopeName } from '../ast/nodes.js';
import type { SourceRange } from '../diagnostics/diagnostic.js';
import { type Version, versionNamed } from '../language/versions.js';
import type { Scope } from '../sema/scope.js';
import type { LineMarkers } from './lines/line-markers.js';
import { COMPILED, POLICIES, type SourceKind, type SourcePolicy } from './policies.js';
import type { CommandName } from './split/command.js';

/** A block of `namespace a::b` or `extern "C"`. */
interface Block {
  readonly scope: Scope;
  /** All the namespaces that are open in it, outermost first. */
  readonly namespaces: readonly ScopeName[];
  readonly hasCLinkage?: boolean;
}

const CXX_EXTENSION = /\.(?:cc|cpp|cxx|c\+\+|hh|hpp|hxx|h\+\+|ipp|tpp|tcc|inl|ino|cppm|ixx)$/i;
const C_EXTENSION = /\.[chi]$/i;
const NO_NAMESPACES: readonly ScopeName[] = [];

export function isCodeFile(path: string): boolean {
  return C_EXTENSION.test(path) || CXX_EXTENSION.test(path);
}

/** One input, and the state that lasts only while it is read. */
export class Source {
  readonly policy: SourcePolicy;
  /** The language that the file's name implies. It applies unless the user chooses one. */
  language: Version | undefined = undefined;
  /** Given if it is a preprocessor's output, in which no macro is left to expand or to guess at. */
  markers: LineMarkers | undefined = undefined;
  /** The blocks that are open, outermost first. */
  readonly blocks: Block[] = [];
  /** What the guesser has learnt from this input. */
  readonly skippedWords: Set<string>;
  readonly usedAsTypes: Set<string>;
  /** The topics of the once-only notes that have been given. */
  readonly topics = new Set<string>();
  /** For each undecided `#if` that the last answer depended on, how many answers in a row have done so. */
  readonly conditionRuns = new Map<string, number>();
  /** The kinds of hint that have been given since the last command, so that a file gets each once. */
  readonly hints: Set<string>;
  /** For a header: the undecided `#if` branches around its `#include`. */
  outerConditions: readonly string[] = [];
  /** Whether the present line is in a branch of an `#if` that could not be decided. */
  isUncertain: () => boolean = () => false;

  constructor(
    readonly name: string,
    kind: SourceKind | SourcePolicy,
    /** The command for a line that has none, as in `cdecl explain FILE`. */
    readonly command?: CommandName,
    outer?: Source,
  ) {
    this.policy = typeof kind === 'string' ? POLICIES[kind] : kind;
    this.skippedWords = outer?.skippedWords ?? new Set();
    this.usedAsTypes = outer?.usedAsTypes ?? new Set();
    this.hints = outer?.hints ?? new Set();
    this.language = CXX_EXTENSION.test(name) || name.endsWith('.C') ? versionNamed('c++') : undefined;
  }

  /** Whether what stands there is read only for its types. */
  isSilentAt({ line }: SourceRange): boolean {
    return this.policy.isSilent || (this.markers !== undefined && !this.markers.isAskedFor(line.file));
  }

  /** The same input, as it is seen from a scope inside one of its statements. */
  within(scope: Scope, language = this.language, namespaces = NO_NAMESPACES): Source {
    const inner = new Source(this.name, { ...this.policy, ...COMPILED }, undefined, this);
    inner.language = language;
    inner.markers = this.markers;
    inner.blocks.push({ scope, namespaces });
    return inner;
  }

  get namespaces(): readonly ScopeName[] {
    return this.blocks.at(-1)?.namespaces ?? NO_NAMESPACES;
  }
}
