import { tokensOf } from '../../../grammar/tokens/lexer.js';
import { LIMITS } from '../../language/limits.js';
import type { Line } from '../lines/lines.js';
import { commandAt } from '../split/commands.js';
import type { Excerpts, Unwrapped } from './excerpt.js';
import { formOf, FORMS, mayBeFromTool, withoutGdbRemarks } from './tool-forms.js';

/** What is left of a line once a tool's prefixes and marks are removed. The reader acts on the fields in this order. */
export interface ToolLine {
  /** What is to be read as C, or as a command. */
  readonly code?: Line;
  readonly endsDeclaration?: boolean;
  /** The types that a message or a symbol holds. */
  readonly excerpts?: Excerpts;
}

/** The line under a source excerpt: `    ^~~~`, or GCC's `   12 | code` and `      |  ^`. */
export const CARET = /^\s*[~^][\s~^]*$/;
export const GUTTER = /^\s*[\d+]* \|(?: |$)/;
const INSIDE_PTYPE = /^(?:[\s}]|\/\*|$)/;
const LOOKS_LIKE_C = /^[A-Za-z_(*#].*(?:[;{,]\s*$|\*\S|\w\[\d*\]|\w\(.*\)$)|^#(?:define|include|if)/;

/** Takes the lines that tools print out of the input, and finds the types in them. */
export class ToolStage {
  /** A build's output is going by, so a line that has no known form is most likely more of it. */
  isInLog = false;
  /** Clang shows a line of source with no mark on it, so such a line is held until the next shows a caret or none. */
  private held: Line | undefined = undefined;
  /** gdb's `ptype` has opened a body. */
  private isInPtype = false;
  /** As much of a very long line as has come. */
  private pieces: string | undefined = undefined;

  get isHolding(): boolean {
    return this.held !== undefined;
  }

  /** Whether a line, or a piece of a very long one, may be from a tool. For most lines of C this is the only test. */
  claims({ text, endsLine }: Line, startsLine: boolean): boolean {
    if (this.pieces !== undefined) return true;
    if (!startsLine) return false;
    return endsLine ? this.isInLog || this.isInPtype || mayBeFromTool(text) : formOf(FORMS, text) !== undefined;
  }

  /** Gathers the pieces of a very long line, and returns the line once it is whole. */
  join(piece: Line): Line | undefined {
    if (this.pieces === undefined && piece.endsLine) return piece;
    const start = this.pieces ?? '';
    const text = start.length > LIMITS.toolLine ? start : start + piece.text;
    this.pieces = piece.endsLine ? undefined : text;
    return piece.endsLine ? rewritten(piece, text) : undefined;
  }

  /** Takes a line that belongs with the one before it: the body of a `ptype`, or the marks under quoted source. */
  takeContinuation(line: Line): ToolLine | undefined {
    this.isInPtype &&= INSIDE_PTYPE.test(line.text);
    if (this.isInPtype) return this.takePtype(rewritten(line, withoutGdbRemarks(line.text)));
    if (!this.isInLog || !(CARET.test(line.text) || GUTTER.test(line.text))) return undefined;
    this.held = undefined;
    return {};
  }

  /** No caret has come for the line that was held. If that line looks like C, the log is over and it is returned. */
  release(): Line | undefined {
    const { held } = this;
    this.held = undefined;
    if (!held || !LOOKS_LIKE_C.test(held.text)) return undefined;
    this.isInLog = false;
    return held;
  }

  /** Takes a line that has one of the forms in which tools print. */
  takeForm(line: Line, found: Unwrapped): ToolLine {
    switch (found.kind) {
      case 'ptype':
        return this.takePtype(rewritten(line, found.text));
      case 'code':
        this.isInLog = false;
        return { code: rewritten(line, found.text) };
      case 'noise':
        this.isInLog = true;
        return { endsDeclaration: true };
      case 'message':
      case 'excerpts':
        this.isInLog ||= found.kind === 'message';
        return { endsDeclaration: true, excerpts: found };
    }
  }

  /** Takes a line that has no known form. In a log it is held, unless it is a command. */
  takeOther(line: Line): ToolLine {
    this.isInLog &&= commandAt(tokensOf(line.text), 0) === undefined;
    if (!this.isInLog) return { code: line };
    this.held = rewritten(line, line.text);
    return {};
  }

  /** gdb's answer has no `;`. It ends with its line, or with the one that closes its body. */
  private takePtype(code: Line): ToolLine {
    this.isInPtype = this.isInPtype ? !/^\s*\}[^;]*$/.test(code.text) : code.text.trimEnd().endsWith('{');
    this.isInLog = false;
    return { code, endsDeclaration: !this.isInPtype };
  }
}

function rewritten({ number }: Line, text: string): Line {
  return { text, number, splices: [], endsLine: true };
}
