import { placeInFile, type SourceRange, type Span } from '../../diagnostics/diagnostic.js';
import type { Extent } from '../messages.js';

/** Converts the position of a token, which is relative to its line, to an offset in the whole text. */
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

  private at({ line }: SourceRange, offset: number): number {
    const { number, character } = placeInFile(line, offset);
    return Math.min(this.text.length, (this.lineStarts[number - 1] ?? this.text.length) + character);
  }
}
