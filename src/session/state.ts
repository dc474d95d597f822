import type { Token } from '../../grammar/tokens/tokens.js';
import { Arena } from '../arena/arena.js';
import { DEFAULT_POOL, Pool, type PoolSettings } from '../arena/pool.js';
import { Nodes } from '../ast/nodes.js';
import { blankSlot, clearSlot, type Slot } from '../ast/slot.js';
import { Expander } from '../input/preprocess/expander.js';
import { Inclusions } from '../input/preprocess/inclusions.js';
import { MacroTable } from '../input/preprocess/macros.js';
import { PackingStack } from '../input/preprocess/packing.js';
import type { Source } from '../input/source.js';
import { FEATURES, supports } from '../language/features.js';
import { LIMITS } from '../language/limits.js';
import { DEFAULT_TARGET } from '../language/targets.js';
import { C23, type Dialect, type Version } from '../language/versions.js';
import type { NameKind, Scope } from '../sema/scope.js';
import { NameTable } from '../sema/table.js';
import type { Host } from './host.js';
import type { NameFilter } from './name-filter.js';
import { defaultOptions } from './options.js';

export function newPool(settings: PoolSettings = DEFAULT_POOL): Pool<Slot> {
  return new Pool({ make: blankSlot, clear: clearSlot }, settings);
}

/** What lasts from one command to the next. */
export class State {
  readonly options = defaultOptions();
  readonly pool: Pool<Slot>;
  /** The command arena. It is empty between commands. */
  readonly nodes: Nodes;
  /** Its nodes are in the session arena, which is never freed. */
  readonly names: NameTable;
  readonly macros = new MacroTable();
  inclusions = new Inclusions(this.macros);
  /** The files that are being read now. */
  readonly openFiles: string[] = [];
  packing = new PackingStack();
  /** `refused` counts the commands that fail only because of `--werror`. */
  readonly counts = {
    commands: 0,
    answered: 0,
    failed: 0,
    guessed: 0,
    refused: 0,
    internalFaults: 0,
    skippedBodies: 0,
  };
  /** The names of `--only`. */
  filter: NameFilter | undefined = undefined;
  /** The first `#if` that holds on only some of the targets that are compared. */
  dividingCondition: string | undefined = undefined;
  hasQuit = false;
  /** The width applies to the text in results too, because the library's `explain` and `declare` return that text. */
  fitsResults = false;
  /** Each declarator is recorded before it is resolved, as it is under `--debug`. */
  tracesParses = false;
  /** An expression gets its steps, as it does under `--steps`. The page draws those of a declaration itself. */
  stepsThroughExpressions = false;
  private unitJournal: MacroTable['journal'];

  constructor(
    readonly host: Host,
    pool = newPool(),
    /** In an editor, the names of the headers, which outlast those of the document. */
    beneath?: NameTable,
  ) {
    this.pool = pool;
    this.nodes = new Nodes(new Arena(this.pool, LIMITS.nodes));
    this.names = new NameTable(new Nodes(new Arena(this.pool)), this.options, beneath);
    this.macros.namedTarget = () => {
      const { layout, target, isTargetNamed, otherTargets } = this.options;
      // The text is preprocessed once for all the targets, so only `judgeOnTargets` sees their own macros.
      if (otherTargets.length > 0) return undefined;
      return layout && (isTargetNamed || target !== DEFAULT_TARGET) ? target : undefined;
    };
  }

  /**
   * A source file's macros end with it, as they do for a compiler. Otherwise a header that another had included would
   * meet its own include guard, and have nothing in it to explain.
   */
  startTranslationUnit(): void {
    this.macros.journal = this.unitJournal = new Map();
    this.names.startUnit();
  }

  endTranslationUnit(): void {
    if (!this.unitJournal) return;
    this.macros.journal = undefined;
    for (const [name, before] of this.unitJournal) this.macros.set(name, before);
    this.inclusions = new Inclusions(this.macros);
    this.names.endUnit();
    this.packing = new PackingStack();
    this.unitJournal = this.dividingCondition = undefined;
  }

  /** Runs a piece of work, and then frees every node that it made. Nothing that it returns may point to one. */
  withCommandArena<Result>(work: () => Result): Result {
    try {
      return work();
    } finally {
      this.nodes.arena.free();
    }
  }

  /** The columns that an answer may take. 0 is no limit. */
  get width(): number {
    const { width, json } = this.options;
    return json && !this.fitsResults ? 0 : width === 'terminal' ? (this.host.columns?.() ?? 0) : width;
  }

  get hasTrigraphs(): boolean {
    const { graphs, language = 0 } = this.options;
    return graphs === 'trigraphs' || supports(language, FEATURES.trigraphs);
  }

  readsBodiesIn(source: Source): boolean {
    const { locals, verify, isForPerson } = this.options;
    const { readsBodies, givesHints } = source.policy;
    return readsBodies === 'onRequest' ? (locals ?? (verify || (isForPerson && givesHints))) : readsBodies === 'always';
  }

  /** The version that a source is in, as far as is known before a declaration is read. */
  versionIn(source: Source): Version {
    return this.options.language ?? source.language ?? C23;
  }

  dialectIn(source: Source): Dialect {
    return { version: this.versionIn(source), strict: this.options.strict };
  }

  /** Expands the macros in some tokens of a source. */
  expandIn(source: Source, tokens: readonly Token[]): Token[] {
    return new Expander(this.macros, this.dialectIn(source)).expand(tokens);
  }

  /** The innermost scope that is open at the current point of a source. */
  scopeIn(source: Source): Scope {
    return source.blocks.at(-1)?.scope ?? this.names.file;
  }

  kindOf(source: Source, name: string, version = this.versionIn(source)): NameKind | undefined {
    return this.names.kindOf(this.scopeIn(source), name, version);
  }
}
