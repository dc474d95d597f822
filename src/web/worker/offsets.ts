import { placeInFile, type SourceRange, type Span } from '../../diagnostics/diagnostic.js';
import type { Extent } from '../messages.js';

/** Turns the places that tokens have, which are by line, into offsets in the whole text. */
export class Offsets {
  private readonly lineStarts = [0];

  constructor(readonly text: string) {
    for (const { index, 0: lineBreak } of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(index + lineBreak.length);
  }

  of({ first, last }: Span): Extent | undefined {
    if (!first || !last) return undefined;
    const start = this.at(first, first.startOffset);
    return [start, Math.max(start, this.at(last, last.end), this.at(first, first.end))];
  }

  /** The whole of the lines that an extent touches. */
  linesOf([start, end]: Extent): Extent {
    const next = this.text.indexOf('\n', end);
    return [start === 0 ? 0 : this.text.lastIndexOf('\n', start - 1) + 1, next < 0 ? this.text.length : next];
  }

  private at({ line }: SourceRange, offset: number): number {
    const { number, character } = placeInFile(line, offset);
    return Math.min(this.text.length, (this.lineStarts[number - 1] ?? this.text.length) + character);
  }
}
