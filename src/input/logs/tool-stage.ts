import { tokensOf } from '../../../grammar/tokens/lexer.js';
import { LIMITS } from '../../language/limits.js';
import { commandAt } from '../split/commands.js';
import type { Excerpts } from './excerpt.js';
import { FORMS, mayBeFromTool, unwrap, withoutGdbRemarks } from './tool-forms.js';

/** What the stage needs of the reader that it stands in. */
export interface LineTaker {
  /** Whether the lines so far leave a declaration open, so that the next is a part of it. */
  isInsideDeclaration(): boolean;
  /** Answers or refuses what is waiting. */
  finishDeclaration(): void;
  takeText(text: string, number: number): void;
  takeExcerpts(text: string, number: number, found: Excerpts): void;
}

/** The line under a source excerpt: `    ^~~~`, or GCC's `   12 | code` and `      |  ^`. */
export const CARET = /^\s*[~^][\s~^]*$/;
export const GUTTER = /^\s*[\d+]* \|(?: |$)/;

/** Takes the lines that tools print out of the input, and finds the types in them. */
export class ToolStage {
  /** A build's output is going by, so a line that has no known form is most likely more of it. */
  private isInLog = false;
  /** Clang shows a line of source with no mark on it. Only the caret on the next line tells. */
  private held: { readonly text: string; readonly number: number } | undefined = undefined;

  /** gdb's `ptype` has opened a body. */
  private isInPtype = false;

  /** As much of a very long line as has come. */
  private pieces: string | undefined = undefined;

  constructor(private readonly reader: LineTaker) {}

  get isHolding(): boolean {
    return this.held !== undefined;
  }

  /** Tells whether the line, or the piece of a very long one, has been dealt with. */
  take(piece: string, number: number, startsLine: boolean, endsLine: boolean): boolean {
    const { pieces } = this;
    if (pieces === undefined && !startsLine) return false;
    if (pieces === undefined && endsLine)
      return (this.isInLog || this.isInPtype || mayBeFromTool(piece)) && this.takeLine(piece, number);
    if (pieces === undefined && !FORMS.some(({ pattern }) => pattern.test(piece))) return false;
    const text = (pieces ?? '').length > LIMITS.toolLine ? (pieces as string) : (pieces ?? '') + piece;
    this.pieces = endsLine ? undefined : text;
    if (endsLine && !this.takeLine(text, number)) this.reader.takeText(text, number);
    return true;
  }

  private takeLine(text: string, number: number): boolean {
    this.isInPtype &&= /^(?:[\s}]|\/\*|$)/.test(text);
    if (this.isInPtype) return this.takePtype(withoutGdbRemarks(text), number);
    if (this.isInLog && (CARET.test(text) || GUTTER.test(text))) {
      this.held = undefined;
      return true;
    }
    this.release();
    const line = unwrap(FORMS, text, () => this.reader.isInsideDeclaration());
    if (!line) return this.hold(text, number);
    if (line.kind === 'ptype') return this.takePtype(line.text, number);
    if (line.kind === 'code') {
      this.isInLog = false;
      this.reader.takeText(line.text, number);
      return true;
    }
    this.reader.finishDeclaration();
    this.isInLog ||= line.kind !== 'excerpts';
    if ('excerpts' in line) this.reader.takeExcerpts(text, number, line);
    return true;
  }

  /** gdb's answer has no `;`. It ends with its line, or with the one that closes its body. */
  private takePtype(text: string, number: number): boolean {
    this.isInPtype = this.isInPtype ? !/^\s*\}[^;]*$/.test(text) : text.trimEnd().endsWith('{');
    this.isInLog = false;
    this.reader.takeText(text, number);
    if (!this.isInPtype) this.reader.finishDeclaration();
    return true;
  }

  /** No caret has come for the line that was held. If it looks like C, the log is over. */
  release(): void {
    const { held } = this;
    this.held = undefined;
    if (!held || !/^[A-Za-z_(*#].*(?:[;{,]\s*$|\*\S|\w\[\d*\]|\w\(.*\)$)|^#(?:define|include|if)/.test(held.text))
      return;
    this.isInLog = false;
    this.reader.takeText(held.text, held.number);
  }

  /** At the prompt, a log ends with the text that was pasted. */
  endLog(): void {
    this.release();
    this.isInLog = false;
  }

  private hold(text: string, number: number): boolean {
    if (!this.isInLog) return false;
    this.isInLog = commandAt(tokensOf(text), 0) === undefined;
    if (this.isInLog) this.held = { text, number };
    return this.isInLog;
  }
}
