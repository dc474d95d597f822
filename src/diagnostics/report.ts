import { ArenaFull } from '../arena/arena.js';
import {
  CompileError,
  diagnostic,
  type Diagnostic,
  fail,
  Incomplete,
  InternalFault,
  LimitPassed,
  type Location,
  type Wording,
} from './diagnostic.js';

/** Collects the diagnostics of one command. An error that ends the command is thrown instead. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  /** The errors after which parsing or checking went on. */
  readonly recovered: CompileError[] = [];
  errors = 0;

  constructor(readonly strict: boolean) {}

  add(found: Diagnostic): void {
    this.diagnostics.push(found);
    if (found.severity === 'error') this.errors++;
  }

  note(where: Location, message: Wording, topic?: string): void {
    this.add({ ...diagnostic('note', where, message), topic });
  }

  /** A note on the whole command. Its place is only for programs. */
  generalNote(where: Location, message: string, more?: Pick<Diagnostic, 'topic' | 'series'>): void {
    this.add({ ...diagnostic('note', where, message), isGeneral: true, ...more });
  }

  warn(where: Location, message: Wording, ...notes: (Wording | undefined)[]): void {
    this.add(diagnostic('warning', where, message, notes));
  }

  /** A warning, or under `--strict` an error. It is for code that compilers refuse only under `-pedantic-errors`. */
  pedantic(where: Location, message: Wording, ...notes: (Wording | undefined)[]): void {
    if (this.strict) fail(where, message, ...notes);
    this.warn(where, message, ...notes);
  }

  /** An error under `--strict`, and otherwise nothing. It is for extensions that compilers accept without a warning. */
  extension(where: Location, message: Wording): void {
    if (this.strict) fail(where, message);
  }

  /** Error recovery: records an error in one part, such as a member of a class, so that the other parts are still read. */
  recover(error: unknown): CompileError {
    if (!(error instanceof CompileError) || error instanceof LimitPassed || error instanceof Incomplete) throw error;
    this.recovered.push(error);
    this.add(error.diagnostic);
    return error;
  }
}

/** The error to report for what a command has thrown. What the host throws, such as a failed write, is thrown on. */
export function asCompileError(error: unknown, at: Location): CompileError {
  if (error instanceof CompileError) return error;
  if (error instanceof ArenaFull) return new LimitPassed(at, error.limit, 'nodes in one command');
  // Nesting and length each have a limit. Input that is near both can still overflow the stack or a string.
  if (error instanceof RangeError) return new CompileError(at, 'this passes the limit of nesting and length together');
  if (!(error instanceof Error)) return new InternalFault(at, new Error('an answer of "unknown" was not handled'));
  const isOurs = error instanceof TypeError || (error.constructor === Error && !('code' in error));
  if (isOurs) return new InternalFault(at, error);
  throw error;
}
