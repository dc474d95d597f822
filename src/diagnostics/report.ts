import { diagnostic, LimitPassed, Refusal, refuse, type Diagnostic, type Where } from './diagnostic.js';

/** What there is to say about one command, short of giving up on it. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  errors = 0;

  constructor(readonly strict: boolean) {}

  add(found: Diagnostic): void {
    this.diagnostics.push(found);
    if (found.severity === 'error') this.errors++;
  }

  note(where: Where, message: string, topic?: string): void {
    this.add({ ...diagnostic('note', where, message), topic });
  }

  warn(where: Where, message: string, ...notes: (string | undefined)[]): void {
    this.add(diagnostic('warning', where, message, notes));
  }

  /** For what compilers take with a warning, and refuse under `-pedantic-errors`. */
  pedantic(where: Where, message: string, ...notes: (string | undefined)[]): void {
    if (this.strict) refuse(where, message, ...notes);
    this.warn(where, message, ...notes);
  }

  /** For the extensions that compilers take in silence, unless they are asked to be pedantic. */
  extension(where: Where, message: string): void {
    if (this.strict) refuse(where, message);
  }

  /** Takes what was thrown by a part that may fail alone, such as one member of a class. */
  recover(error: unknown): void {
    if (!(error instanceof Refusal) || error instanceof LimitPassed) throw error;
    this.add(error.diagnostic);
  }
}
