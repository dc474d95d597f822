import { LIMITS } from '../../language/limits.js';

/** A line of text, or one piece of a very long line. */
export interface Line {
  readonly text: string;
  readonly number: number;
  /** The places where a backslash joined two lines. */
  readonly splices: readonly number[];
  readonly endsLine: boolean;
}

const NO_SPLICES: readonly number[] = [];

/** Cuts text into lines as it arrives, at LF, CRLF or CR, and joins those that end in a backslash. */
export class LineCutter {
  private partial = '';
  private splices: number[] | undefined = undefined;
  private endedWithReturn = false;

  constructor(
    /** The number of the next line. */
    public number: number,
    private readonly dialect: { readonly hasTrigraphs: boolean },
  ) {}

  get isInsideLine(): boolean {
    return this.partial !== '' || this.splices !== undefined;
  }

  /** Yields each line that the chunk completes. */
  *linesIn(chunk: string): Generator<Line, void> {
    if (chunk === '') return;
    let text = this.endedWithReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    this.endedWithReturn = chunk.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');

    for (let start = 0; ;) {
      const lineBreak = text.indexOf('\n', start);
      const end = lineBreak < 0 ? text.length : lineBreak;
      this.partial += text.slice(start, end);
      start = end + 1;
      while (this.partial.length > LIMITS.linePiece) yield this.take(LIMITS.linePiece, false);
      if (lineBreak < 0) return;
      const splice = this.spliceLength();
      if (splice > 0) {
        this.partial = this.partial.slice(0, -splice);
        (this.splices ??= []).push(this.partial.length);
      } else {
        yield this.take(this.partial.length, true);
      }
    }
  }

  /** Returns the last line, if no line break has ended it. */
  end(): Line | undefined {
    return this.isInsideLine ? this.take(this.partial.length, true) : undefined;
  }

  /** How much of the line's end joins it to the next. Compilers allow spaces after the backslash. */
  private spliceLength(): number {
    const text = this.partial.trimEnd();
    const sign = text.endsWith('\\') ? 1 : text.endsWith('??/') && this.dialect.hasTrigraphs ? 3 : 0;
    return sign && sign + this.partial.length - text.length;
  }

  private take(length: number, endsLine: boolean): Line {
    const { partial, number, splices = NO_SPLICES } = this;
    this.partial = endsLine ? '' : partial.slice(length);
    this.splices = undefined;
    this.number += splices.length + Number(endsLine);
    return { text: endsLine ? partial : partial.slice(0, length), number, splices, endsLine };
  }
}
