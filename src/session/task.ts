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

/** Sees each declaration before it is put into English, and may return a sink for the words. The page uses it. */
export type Observer = (
  task: Task,
  parse: Parse,
  shown: readonly Member[],
  sizes: readonly (Measurement | undefined)[],
) => Sink | undefined;

/** A session and the source that is being read. Functions that print nothing take this in place of a whole `Task`. */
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
  /** Whether its answer and diagnostics are dropped, because it is in an included file or `--only` leaves it out. */
  isSilent: boolean;
  writesC = false;
  expression: Span | undefined = undefined;
  /** The indentation of each line of the answer. An indented answer, such as a local's, does not begin with "declare". */
  indent = '';
  /** Whether the command is a question about size, such as "how big is". */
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

  /** Discards the answer so far, and reports an error in its place. */
  fail(error: unknown): void {
    this.lines = NONE;
    this.results = undefined;
    this.report.add(asCompileError(error, this.first).diagnostic);
  }
}

const NONE: readonly never[] = [];
