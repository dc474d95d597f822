import { Arena, ArenaFull } from '../arena/arena.js';
import { DEFAULT_POOL, Pool, type PoolSettings } from '../arena/pool.js';
import { Nodes } from '../ast/nodes.js';
import { blankSlot, clearSlot, type Slot } from '../ast/slot.js';
import {
  CompileError,
  LimitPassed,
  rangeOf,
  type Diagnostic,
  type Location,
  type SourceRange,
} from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import { FEATURES, supports } from '../language/features.js';
import { LIMITS } from '../language/limits.js';
import { C23, type Version } from '../language/versions.js';
import { MacroTable } from '../preprocess/macros.js';
import type { Result } from '../print/result.js';
import { bareResult, placeOf, problemOf } from '../print/views/json.js';
import type { Host } from './host.js';
import type { NameFilter } from './name-filter.js';
import { defaultOptions } from './options.js';
import type { Source } from './source.js';
import { TypeTable } from './type-table.js';

/** One command while it runs. Its answer is gathered here, so that it is given whole or not at all. */
export interface Task {
  readonly state: State;
  readonly source: Source;
  readonly first: SourceRange;
  readonly last: SourceRange;
  readonly report: Report;
  lines: readonly string[];
  /** What `--json` prints in place of the lines. */
  results: Result[] | undefined;
  /** Whether it is a declaration with no command, in which case a note on one macro is given once a file. */
  isBare: boolean;
  /** Nothing of it is told: it stands in an included file, or `--only` leaves it out. */
  isSilent: boolean;
  /** Whether its lines are C. */
  writesC: boolean;
}

const NO_LINES: readonly string[] = [];

/** What lasts from one command to the next. */
export class State {
  readonly options = defaultOptions();
  readonly pool: Pool<Slot>;
  /** The command arena. It is empty between commands. */
  readonly nodes: Nodes;
  /** Its nodes are in the session arena, which is never freed. */
  readonly types: TypeTable;
  readonly macros = new MacroTable();
  /** The files that `#include` has read, and those that are being read now. */
  readonly includedFiles = new Set<string>();
  readonly openFiles: string[] = [];
  readonly counts = { commands: 0, answered: 0, failed: 0, guessed: 0 };
  /** The names of `--only`. */
  filter: NameFilter | undefined = undefined;
  hasQuit = false;
  private unitJournal: MacroTable['journal'];

  constructor(
    readonly host: Host,
    settings: PoolSettings = DEFAULT_POOL,
  ) {
    this.pool = new Pool({ make: blankSlot, clear: clearSlot }, settings);
    this.nodes = new Nodes(new Arena(this.pool, LIMITS.nodes));
    this.types = new TypeTable(new Nodes(new Arena(this.pool)), this.options);
  }

  /**
   * A source file's macros end with it, as they do for a compiler. Otherwise a header that another had included would
   * meet its own include guard, and have nothing in it to explain.
   */
  startTranslationUnit(): void {
    this.macros.journal = this.unitJournal = new Map();
  }

  endTranslationUnit(): void {
    if (!this.unitJournal) return;
    this.macros.journal = undefined;
    for (const [name, before] of this.unitJournal) this.macros.set(name, before);
    this.includedFiles.clear();
    this.unitJournal = undefined;
  }

  /** The columns that an answer may take. 0 is no limit. */
  get width(): number {
    const { width, json } = this.options;
    return json ? 0 : width === 'terminal' ? (this.host.columns?.() ?? 0) : width;
  }

  get hasTrigraphs(): boolean {
    const { graphs, language = 0 } = this.options;
    return graphs === 'trigraphs' || supports(language, FEATURES.trigraphs);
  }

  /** The version that a source is in, as far as is known before a declaration is read. */
  versionIn(source: Source): Version {
    return this.options.language ?? source.language ?? C23;
  }

  /** Runs one command, frees its nodes whatever becomes of it, and tells whether it succeeded. */
  perform(source: Source, first: SourceRange, last: SourceRange, command: (task: Task) => void): boolean {
    const report = new Report(this.options.strict);
    const task: Task = {
      state: this,
      source,
      first,
      last,
      report,
      lines: NO_LINES,
      results: undefined,
      isBare: false,
      writesC: false,
      isSilent: source.isSilentAt(first),
    };
    try {
      command(task);
    } catch (error) {
      task.lines = NO_LINES;
      task.results = undefined;
      report.add(asCompileError(error, first).diagnostic);
    } finally {
      this.nodes.arena.free();
    }
    if (!task.isSilent) this.deliver(task);
    return report.errors === 0;
  }

  private deliver(task: Task): void {
    const { host, counts } = this;
    const { lines, report } = task;
    counts.commands++;
    counts.failed += report.errors;
    if (task.results?.length ?? lines.length) counts.answered++;
    const diagnostics = report.diagnostics.length === 0 ? report.diagnostics : placed(task);
    for (const found of diagnostics) host.report(found);
    if (this.options.json) for (const result of resultsWith(task, diagnostics)) host.result(result);
    else if (lines.length > 0) host.write(`${lines.length === 1 ? lines[0] : lines.join('\n')}\n`, task);
  }
}

export function asCompileError(error: unknown, at: Location): CompileError {
  if (error instanceof CompileError) return error;
  if (error instanceof ArenaFull) return new LimitPassed(at, LIMITS.nodes, 'nodes in one command');
  // Nesting and length are limited each by itself, and only both at once can still use up the stack or a string.
  if (error instanceof RangeError) return new CompileError(at, 'this passes the limit of nesting and length together');
  throw error;
}

/** A command's diagnostics in the order of the input, each with a place, and without the notes given before. */
function placed({ report, source, first, isBare }: Task): Diagnostic[] {
  const topics = isBare && source.kind !== 'prompt' ? source.topics : new Set<string>();
  const isNew = ({ topic }: Diagnostic): boolean =>
    topic === undefined || (!topics.has(topic) && Boolean(topics.add(topic)));
  return report.diagnostics
    .filter(isNew)
    .map((found) => ({ ...found, range: found.range ?? rangeOf(first) }))
    .sort(({ range: one }, { range: other }) =>
      one && other ? one.line.number - other.line.number || one.startOffset - other.startOffset : 0,
    );
}

/** Notes and warnings go with the first result. Errors get one of their own, since the rest of a class may hold. */
function resultsWith(task: Task, diagnostics: readonly Diagnostic[]): Result[] {
  const place = placeOf(task.first, task.last);
  const results =
    task.results ?? (task.lines.length > 0 ? [{ ...bareResult(true, place), text: task.lines.join('\n') }] : []);
  if (task.report.errors > 0) results.push(bareResult(false, place));
  for (const found of diagnostics) results.at(found.severity === 'error' ? -1 : 0)?.diagnostics.push(problemOf(found));
  return results;
}
