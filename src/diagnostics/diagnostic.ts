/** A line of input, with its backslash-newlines already removed. */
export interface SourceLine {
  readonly file: string;
  readonly number: number;
  readonly text: string;
  /** Where in `text` each continuation line begins. */
  readonly splices: readonly number[];
  /** How much of the line came before `text`: a very long line is read in pieces. */
  readonly skipped: number;
  readonly inForce?: InForce | undefined;
}

/** A line that is whole, and that no backslash continues. */
export function sourceLine(file: string, number: number, text: string): SourceLine {
  return { file, number, text, splices: [], skipped: 0 };
}

/** Where an offset of `text` stands in the file: the line's number, and how much of that line comes before. */
export function placeInFile(line: SourceLine, offset: number): { number: number; character: number } {
  const index = line.splices.findLastIndex((splice) => splice <= offset);
  return { number: line.number + index + 1, character: offset - (line.splices[index] ?? -line.skipped) };
}

/** The state of the preprocessor at a line. */
export interface InForce {
  /** The branches of undecided `#if`s that the line is in, such as `#ifdef WIDE`. */
  readonly conditions: readonly string[];
  readonly pragmas: readonly LayoutPragma[];
  /** How many `#include`s came before the line. If the count changes inside a declaration, a part of it is in another file. */
  readonly inclusions: number;
}

/** A pragma that changes the layout of the structs after it, or what does the same. */
export interface LayoutPragma {
  readonly name: 'pack' | 'ms_struct' | 'scalar_storage_order';
  readonly text: string;
  /** "2", "on" or "big". It is undefined if it depends on a macro or an `#if` that is not known. */
  readonly setting: string | undefined;
  /** The setting comes from a macro. */
  readonly usesMacro?: boolean;
  readonly conditions: readonly string[];
}

/** A part of one line. Every token is a range. */
export interface SourceRange {
  readonly line: SourceLine;
  readonly startOffset: number;
  readonly end: number;
  /** The macro whose expansion put it here; the range is then that of the macro's use. */
  readonly macro?: { readonly name: string; readonly definition: SourceRange | null } | undefined;
}

/** A run of tokens, which may cover several lines. Every node is a span. */
export interface Span {
  readonly first: SourceRange | null;
  readonly last: SourceRange | null;
}

export type Location = SourceRange | Span | null | undefined;

/** Replaces a range by a text. An empty range is an insertion. */
export interface SourceEdit {
  readonly range: SourceRange;
  readonly text: string;
}

/** A message or a note that proposes a change, with the edits that make it if they are known. */
export interface Suggestion {
  readonly text: string;
  readonly fix?: readonly SourceEdit[];
}

export type Wording = string | Suggestion;

export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'note';
  readonly message: string;
  /** Null where the cause has no place of its own: the command's first token then stands in. */
  readonly range: SourceRange | null;
  readonly notes: readonly string[];
  /** Edits that do what the message or a note suggests. They are in the order of the text, and do not overlap. */
  readonly fix?: readonly SourceEdit[] | undefined;
  /** It is about the whole command, so a terminal shows no excerpt of the input with it. */
  readonly isGeneral?: boolean;
  /** A terminal says the notes of a command that have the same `summary` in one line: the summary, and each `item`. */
  readonly series?: { readonly summary: string; readonly item: string };
  /** Of the diagnostics that have the same topic, only the first in each file is reported. */
  readonly topic?: string;
  /** Whether it reports a bug in cdecl, as opposed to a fault in the input. */
  readonly isInternal?: true;
}

/** A span that runs over lines is marked by its first token. */
export function rangeOf(where: Location): SourceRange | null {
  if (!where || 'line' in where) return where ?? null;
  const { first, last } = where;
  if (!first || !last || last.line !== first.line || last.end < first.end) return first;
  return { line: first.line, startOffset: first.startOffset, end: last.end, macro: first.macro ?? last.macro };
}

function textOf(wording: Wording): string {
  return typeof wording === 'string' ? wording : wording.text;
}

export function diagnostic(
  severity: Diagnostic['severity'],
  where: Location,
  message: Wording,
  notes: readonly (Wording | undefined)[] = [],
): Diagnostic {
  const given = notes.filter((note) => note !== undefined);
  const fix = [message, ...given].find((wording) => typeof wording !== 'string')?.fix;
  return { severity, message: textOf(message), range: rangeOf(where), notes: given.map(textOf), fix };
}

/** An error that ends a command. No clean-up is needed, because the command's arena is always freed. */
export class CompileError extends Error {
  readonly diagnostic: Diagnostic;
  /** The first token of the faulty text. After error recovery, it is the first token of the member that was skipped. */
  culprit: SourceRange | null;

  constructor(where: Location, message: Wording, ...notes: (Wording | undefined)[]) {
    super(textOf(message));
    this.culprit = (where && 'first' in where ? where.first : where) ?? null;
    this.diagnostic = diagnostic('error', where, message, notes);
  }
}

export function limitMessage(limit: number, what: string): string {
  return `this passes the limit of ${String(limit).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${what}`;
}

/** The parser ran out of tokens, so the statement may be completed by more input. */
export class Incomplete extends CompileError {}

/** The input passes a limit. No other reading of it is tried, since that would pass the limit too. */
export class LimitPassed extends CompileError {
  constructor(where: Location, limit: number, what: string) {
    super(where, limitMessage(limit, what));
  }
}

/** A bug in cdecl. It is reported at the statement that met it, so that the rest of the input is still answered. */
export class InternalFault extends CompileError {
  constructor(where: Location, cause: Error) {
    super(
      where,
      `internal error: ${cause.message}`,
      'This is a fault in cdecl. Please report it, with the input that caused it.',
    );
    Object.assign(this.diagnostic, { isInternal: true });
  }
}

export function fail(where: Location, message: Wording, ...notes: (Wording | undefined)[]): never {
  throw new CompileError(where, message, ...notes);
}

/** Runs `attempt`, and returns undefined if it throws a compile error. */
export function unlessFailing<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** Input as a message quotes it. */
export function quote(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 57)}...` : text}'`;
}

/** "a, b and c" */
export function inWords(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** Copies only a token's range, so that the token itself can be garbage-collected. */
export function rangeAlone(range: SourceRange | null): SourceRange | null {
  return range && { line: range.line, startOffset: range.startOffset, end: range.end };
}
