import type { Diagnostic, SourceRange, Span } from '../diagnostics/diagnostic.js';
import { type Paint, PLAIN } from '../diagnostics/paint.js';
import type { Result } from '../print/result.js';

export interface FoundFile {
  readonly path: string;
  /** The same for every path that leads to this file. */
  readonly identity: string;
  /** Hands over the file's bytes, piece by piece. Throws an `UnreadableFile` if it can't. */
  read(take: (bytes: Uint8Array) => void): void;
}

export class UnreadableFile extends Error {}

/** The text that an answer is for. */
export interface Answered {
  readonly first: SourceRange;
  readonly last: SourceRange;
  /** Whether the answer is C. */
  readonly writesC: boolean;
  /** Given if the answer is the type of this expression. */
  readonly expression: Span | undefined;
}

/** All that a session needs from the world. The command line is one host, and the library another. */
export interface Host {
  /** Takes whole lines of output, with the command that they answer. */
  write(text: string, command?: Answered): void;
  report(diagnostic: Diagnostic): void;
  /** Takes what `--json` prints. */
  result(result: Result): void;
  readonly paint: Paint;
  readonly isUnicode: boolean;
  /** A person reads the answers and the diagnostics in one stream, so the answer comes first and repetition is cut. */
  readonly isTerminal?: boolean;
  /** Rewords advice that mentions a flag, for a front end that has no flags. */
  reword?(advice: string): string;
  /** How wide the terminal is now. */
  columns?(): number;
  /** Asks another program what a mangled name stands for. Undefined if there is none, or it does not know. */
  demangle?(name: string): string | undefined;
  /** Finds a regular file: first in the folder of the file `beside`, if that is given, and then in the include folders. */
  findFile?(name: string, beside: string | undefined): FoundFile | undefined;
}

const ignore = (): void => undefined;

/** A host that discards all output. Other hosts copy it and override what they need. */
export const SILENT_HOST: Host = { write: ignore, report: ignore, result: ignore, paint: PLAIN, isUnicode: true };
