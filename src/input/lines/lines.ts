import { LIMITS } from '../../language/limits.js';

/** Takes a line, or one piece of a very long line. `splices` are the places where a backslash joined two lines. */
export type LineSink = (text: string, number: number, splices: readonly number[], endsLine: boolean) => void;

const NO_SPLICES: readonly number[] = [];

/** Cuts text into lines as it arrives, at LF, CRLF or CR, and joins those that end in a backslash. */
export class LineCutter {
  private partial = '';
  private splices: number[] | undefined = undefined;
  private endedWithReturn = false;

  constructor(
    private readonly sink: LineSink,
    /** The number of the next line. */
    public number: number,
    private readonly hasTrigraphs: () => boolean,
  ) {}

  get isInsideLine(): boolean {
    return this.partial !== '' || this.splices !== undefined;
  }

  write(chunk: string): void {
    if (chunk === '') return;
    let text = this.endedWithReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    this.endedWithReturn = chunk.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');

    let start = 0;
    for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      this.append(text.slice(start, end));
      const splice = this.spliceLength();
      if (splice > 0) {
        this.partial = this.partial.slice(0, -splice);
        (this.splices ??= []).push(this.partial.length);
      } else {
        this.handOver(this.partial.length, true);
      }
    }
    this.append(text.slice(start));
  }

  end(): void {
    if (this.isInsideLine) this.handOver(this.partial.length, true);
  }

  /** How much of the line's end joins it to the next. Compilers allow spaces after the backslash. */
  private spliceLength(): number {
    const text = this.partial.trimEnd();
    const sign = text.endsWith('\\') ? 1 : text.endsWith('??/') && this.hasTrigraphs() ? 3 : 0;
    return sign && sign + this.partial.length - text.length;
  }

  private append(text: string): void {
    this.partial += text;
    while (this.partial.length > LIMITS.linePiece) this.handOver(LIMITS.linePiece, false);
  }

  private handOver(length: number, endsLine: boolean): void {
    const { partial, number, splices = NO_SPLICES } = this;
    this.partial = endsLine ? '' : partial.slice(length);
    this.splices = undefined;
    this.number += splices.length + Number(endsLine);
    this.sink(endsLine ? partial : partial.slice(0, length), number, splices, endsLine);
  }
}
