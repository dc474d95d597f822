import type { Member } from '../ast/node.js';
import type { SourceRange, Span } from '../diagnostics/diagnostic.js';
import { asCompileError, Report } from '../diagnostics/report.js';
import type { Guessed } from '../input/guess/notes.js';
import type { Parse } from '../input/parse-result.js';
import type { Source } from '../input/source.js';
import type { Result } from '../print/result.js';
import type { Sink } from '../print/sink.js';
import type { Measurement } from '../print/views/layout.js';
import type { Answered, FoundFile } from './host.js';
import type { State } from './state.js';

/** A file that a command has asked for, to be read after it. */
export interface Included {
  readonly file: FoundFile;
  readonly source: Source;
}

/** Sees each declaration before it is put into English, and may give a sink for the words. The page is the only one. */
export type Observer = (
  task: Task,
  parse: Parse,
  shown: readonly Member[],
  sizes: readonly (Measurement | undefined)[],
) => Sink | undefined;

/** A session, and the source that is being read in it. Work that gives no answer of its own needs no more. */
export interface InputPlace {
  readonly state: State;
  readonly source: Source;
}

/** One command while it runs. Its answer is gathered here, so that it is given whole or not at all. */
export class Task implements Answered {
  readonly report: Report;
  lines: readonly string[] = NONE;
  guesses: readonly Guessed[] = NONE;
  /** What `--json` prints in place of the lines. */
  results: Result[] | undefined = undefined;
  /** Whether it is a declaration with no command, in which case a note on one macro is given once a file. */
  isBare = false;
  /** Nothing of it is told: it stands in an included file, or `--only` leaves it out. */
  isSilent: boolean;
  writesC = false;
  expression: Span | undefined = undefined;
  /** What stands before each line of the answer. A local is worded as a member is. */
  indent = '';
  /** It began "how big is". */
  asksSize = false;
  /** A file that is to be read once this command is over. */
  included: Included | undefined = undefined;

  constructor(
    readonly state: State,
    readonly source: Source,
    readonly first: SourceRange,
    public last: SourceRange,
    readonly observer: Observer | undefined,
  ) {
    this.report = new Report(state.options.strict);
    this.isSilent = source.isSilentAt(first);
  }

  /** The columns that are left for the answer. 0 is no limit. */
  get width(): number {
    return this.state.width && Math.max(1, this.state.width - this.indent.length);
  }

  /** Replaces whatever it had of an answer by an error. */
  fail(error: unknown): void {
    this.lines = NONE;
    this.results = undefined;
    this.report.add(asCompileError(error, this.first).diagnostic);
  }
}

const NONE: readonly never[] = [];
