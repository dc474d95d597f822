// `--width`: a line that is too wide breaks at its lists, the outermost first, as a formatter breaks a call.

import { widthOf } from '../diagnostics/columns.js';
import type { Span } from '../diagnostics/diagnostic.js';
import type { Colour } from '../diagnostics/paint.js';
import type { Sink } from './sink.js';

/** A list, as offsets into its line. */
interface List {
  readonly start: number;
  readonly commas: number[];
  /** The offset of the closing bracket. */
  end: number;
}

/** The text of one call of `write`. */
interface Run {
  readonly start: number;
  readonly text: string;
  readonly colour: Colour | undefined;
  readonly span: Span | undefined;
}

/** A part of a long line that gets a line of its own. */
interface Segment {
  readonly margin: string;
  readonly from: number;
  readonly to: number;
  readonly needsBackslash: boolean;
}

/** One line as it was written, and the ways in which it may be broken. */
class LongLine {
  text = '';
  readonly runs: Run[] = [];
  /** By the offset of the opening bracket. */
  readonly lists = new Map<number, List>();
  /** The offsets of the spaces that follow a connective. */
  readonly afterConnectives = new Set<number>();
  private readonly segments: Segment[] = [];

  constructor(private readonly width: number) {}

  /** With `breaksAnywhere`, the line may end at any space. Otherwise it may do so only inside parentheses. */
  broken(breaksAnywhere: boolean): readonly Segment[] {
    const indent = this.text.length - this.text.trimStart().length;
    this.breakAtLists(indent, this.text.length, this.text.slice(0, indent), breaksAnywhere);
    return this.segments;
  }

  private fits(margin: string, from: number, to: number, reserved = 0): boolean {
    return margin.length + widthOf(this.text.slice(from, to)) + reserved <= this.width;
  }

  private outermostLists(from: number, to: number): List[] {
    const found: List[] = [];
    for (let offset = from; offset < to; offset++) {
      const list = this.lists.get(offset);
      if (!list) continue;
      found.push(list);
      offset = list.end;
    }
    return found;
  }

  private breakAtLists(from: number, to: number, margin: string, breaksAnywhere: boolean): void {
    const deeper = margin.length < this.width / 2 ? `${margin}  ` : margin;
    const lists = this.fits(margin, from, to) ? [] : this.outermostLists(from, to);
    for (const [index, { start, commas, end }] of lists.entries()) {
      if (this.fits(margin, from, to)) break;
      // A short list stays on its line if a later one can break instead.
      const next = lists[index + 1];
      if (next && this.fits(margin, from, next.start + 1)) continue;
      this.breakAtSpaces(from, start + 1, margin, breaksAnywhere);
      // What follows a `>` stays with the last argument: a line that began with `>` would not be read as a continuation.
      const isParenthesis = this.text[start] === '(';
      let itemStart = start + 1;
      for (const itemEnd of [...commas.map((comma) => comma + 1), isParenthesis ? end : to]) {
        this.breakAtLists(itemStart, itemEnd, deeper, breaksAnywhere || isParenthesis);
        itemStart = itemEnd + 1;
      }
      if (!isParenthesis) return;
      from = end;
    }
    this.breakAtSpaces(from, to, margin, breaksAnywhere);
  }

  /** English that is read back goes on to the next line only after a connective, a comma or a backslash. */
  private breakAtSpaces(from: number, to: number, firstMargin: string, breaksAnywhere: boolean): void {
    if (this.fits(firstMargin, from, to))
      return void this.segments.push({ margin: firstMargin, from, to, needsBackslash: false });
    const wordEnds: number[] = [];
    for (let offset = from; offset <= to; offset++)
      if (offset === to || this.text[offset] === ' ') wordEnds.push(offset);
    const endOf = (word: number): number => wordEnds[word] as number;
    const mayEndAt = (offset: number): boolean =>
      breaksAnywhere || offset === to || this.afterConnectives.has(offset) || this.text[offset - 1] === ',';

    for (let first = 0, margin = firstMargin; first < wordEnds.length; margin = `${firstMargin}    `) {
      let lastThatFits = first;
      while (lastThatFits + 1 < wordEnds.length && this.fits(margin, from, endOf(lastThatFits + 1))) lastThatFits++;
      let last = lastThatFits;
      while (last >= first && !mayEndAt(endOf(last))) last--;
      const needsBackslash = last < first;
      if (needsBackslash) {
        const hasRoom = this.fits(margin, from, endOf(lastThatFits), ' \\'.length);
        last = hasRoom ? lastThatFits : Math.max(first, lastThatFits - 1);
      }
      this.segments.push({ margin, from, to: endOf(last), needsBackslash });
      from = endOf(last) + 1;
      first = last + 1;
    }
  }
}

/** Holds each line back until it ends, and then passes it on to another sink as lines that fit. */
class LineBreaker implements Sink {
  lastText = '';
  private line: LongLine;
  private readonly spans: Span[] = [];
  private readonly openLists: List[] = [];

  constructor(
    private readonly target: Sink,
    private readonly width: number,
    private readonly breaksAnywhere: boolean,
  ) {
    this.line = new LongLine(width);
  }

  write(text: string, colour?: Colour): void {
    this.line.runs.push({ start: this.line.text.length, text, colour, span: this.spans.at(-1) });
    this.line.text += text;
    this.lastText = text;
  }

  writeConnective(text: string): void {
    this.write(text);
    this.line.afterConnectives.add(this.line.text.length - 1);
  }

  enter(span: Span): void {
    this.spans.push(span);
  }

  leave(): void {
    this.spans.pop();
  }

  openList(bracket: string): void {
    const start = this.line.text.length;
    this.openLists.push({ start, commas: [], end: start });
    this.write(bracket);
  }

  nextItem(): void {
    this.openLists.at(-1)?.commas.push(this.line.text.length);
    this.write(', ');
  }

  closeList(bracket: string): void {
    const list = this.openLists.pop() as List;
    list.end = this.line.text.length;
    this.line.lists.set(list.start, list);
    this.write(bracket);
  }

  endLine(): void {
    const { target, line } = this;
    this.line = new LongLine(this.width);
    let index = 0;
    for (const { margin, from, to, needsBackslash } of line.broken(this.breaksAnywhere)) {
      target.write(margin);
      for (let run; (run = line.runs[index]) && run.start < to; index++) {
        this.passOn(run, from, to);
        if (run.start + run.text.length > to) break;
      }
      if (needsBackslash) target.write(' \\');
      target.endLine();
    }
  }

  takeLines(): string[] {
    return this.target.takeLines();
  }

  /** Writes the part of a run that lies between two offsets of the line. */
  private passOn({ start, text, colour, span }: Run, from: number, to: number): void {
    const part = text.slice(Math.max(0, from - start), to - start);
    if (part === '') return;
    if (span) this.target.enter(span);
    this.target.write(part, colour);
    if (span) this.target.leave();
  }
}

/** A sink that breaks lines to fit a width. A width of 0 is no limit. */
export function fitting(target: Sink, width: number, language: 'english' | 'c'): Sink {
  return width === 0 ? target : new LineBreaker(target, width, language === 'c');
}
