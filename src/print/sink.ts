// Printers write their words to a sink, which decides what becomes of them: plain text, colours, or links to the code.

import type { Span } from '../diagnostics/diagnostic.js';
import { type Colour, type Paint, PLAIN } from '../diagnostics/paint.js';

export interface Sink {
  /** The last text that was written. A printer looks at it so that it does not join two tokens into one. */
  readonly lastText: string;
  write(text: string, colour?: Colour): void;
  /** Writes words that end in a space, and after which a sentence is plainly unfinished: "pointer to ". */
  writeConnective(text: string): void;
  /** The words up to the matching `leave` describe this part of the source. */
  enter(span: Span): void;
  leave(): void;
  /** Writes the bracket that begins a list. A list is where a long line is broken first. */
  openList(bracket: '(' | '<'): void;
  /** Writes the comma between two items of a list. */
  nextItem(): void;
  closeList(bracket: ')' | '>'): void;
  endLine(): void;
  /** Returns the lines that have been ended since the last call. */
  takeLines(): string[];
}

/** Concatenates the words, and ignores all that is said about them. */
export class PlainSink implements Sink {
  lastText = '';
  protected line = '';
  private lines: string[] = [];

  write(text: string, _colour?: Colour): void {
    this.line += text;
    this.lastText = text;
  }

  writeConnective(text: string): void {
    this.write(text);
  }

  enter(_span: Span): void {}

  leave(): void {}

  openList(bracket: string): void {
    this.write(bracket);
  }

  nextItem(): void {
    this.write(', ');
  }

  closeList(bracket: string): void {
    this.write(bracket);
  }

  endLine(): void {
    this.lines.push(this.takeText());
  }

  takeLines(): string[] {
    const { lines } = this;
    this.lines = [];
    return lines;
  }

  /** Returns what has been written of the current line, and empties that line. */
  takeText(): string {
    const { line } = this;
    this.line = '';
    return line;
  }
}

class ColourSink extends PlainSink {
  constructor(private readonly paint: Paint) {
    super();
  }

  override write(text: string, colour?: Colour): void {
    this.line += colour ? this.paint(colour, text) : text;
    this.lastText = text;
  }
}

export function textSink(paint: Paint): PlainSink {
  return paint === PLAIN ? new PlainSink() : new ColourSink(paint);
}

/**
 * Writes template arguments or parameters. A space keeps the `>` from joining the token before it: an operator's name
 * as in `<&A::operator- >`, or another `>` where `>>` is always a shift.
 */
export function writeInAngles<Item>(
  sink: Sink,
  items: readonly Item[],
  writeItem: (item: Item) => void,
  isShiftAmbiguous = false,
): void {
  if (items.length === 0) return sink.write('<>');
  sink.openList('<');
  for (const [index, item] of items.entries()) {
    if (index > 0) sink.nextItem();
    writeItem(item);
  }
  if (/\boperator(?:>|-|<=)$/.test(sink.lastText) || (isShiftAmbiguous && sink.lastText.endsWith('>'))) sink.write(' ');
  sink.closeList('>');
}
