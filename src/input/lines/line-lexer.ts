import { scan, type Unclosed } from '../../../grammar/tokens/lexer.js';
import { is, lastOf, makeToken, T, type Token } from '../../../grammar/tokens/tokens.js';
import { type InForce, limitMessage, type SourceLine } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../language/limits.js';
import type { Line } from './lines.js';

/** Lexes a file line by line, and carries over what a line leaves open: a comment, or half of a token. */
export class LineLexer {
  private unclosed: Unclosed | undefined = undefined;
  /** The end of the last piece of a long line, which may be the start of a token. */
  private carried = '';
  private skipped = 0;
  /**
   * A comment that stood alone on the previous line, or after its `=`. It may be a placeholder for a type or a value.
   */
  private comment: Token | undefined = undefined;
  private isSkippingLine = false;

  constructor(public file: string) {}

  /** The opening of a comment or raw string that has not ended yet. */
  get openToken(): Token | undefined {
    return this.unclosed?.opening;
  }

  /** Stops waiting for the end of that comment or string. */
  takeOpenToken(): Token | undefined {
    const { openToken } = this;
    this.unclosed = undefined;
    return openToken;
  }

  /** Gives up on the rest of a long line, without reading it. */
  skipRestOfLine(): void {
    this.isSkippingLine = true;
    this.carried = '';
  }

  tokens({ text, number, splices, endsLine }: Line, inForce: InForce): Token[] {
    const { file, skipped } = this;
    const line: SourceLine = { file, number, text: this.carried + text, splices, skipped, inForce };
    this.carried = '';
    const tokens = this.isSkippingLine ? [] : this.lex(line, endsLine);
    this.skipped = endsLine ? 0 : this.skipped + line.text.length - this.carried.length;
    this.isSkippingLine &&= !endsLine;
    return tokens;
  }

  private lex(line: SourceLine, endsLine: boolean): Token[] {
    const { text } = line;
    let from = 0;
    if (this.unclosed) {
      const closerAt = text.indexOf(this.unclosed.closer);
      if (closerAt < 0) {
        if (!endsLine) this.carried = text.slice(1 - this.unclosed.closer.length);
        return [];
      }
      from = closerAt + this.unclosed.closer.length;
    }
    const { tokens, unclosed, lastStart, comment } = scan(line, from, this.comment);
    this.comment = comment?.line === line && is(lastOf(tokens), T.End, T.Equals) ? comment : undefined;
    this.unclosed = unclosed;
    if (endsLine) return tokens;
    if (unclosed) this.carried = text.slice(Math.max(unclosed.opening.end, text.length + 1 - unclosed.closer.length));
    else this.carryLastToken(line, tokens, lastStart);
    return tokens;
  }

  private carryLastToken(line: SourceLine, tokens: Token[], lastStart: number): void {
    const rest = line.text.slice(lastStart);
    const last = tokens.at(-1);
    if (rest.startsWith('//')) return this.skipRestOfLine();
    if (!last || (last.end < line.text.length && line.text.length - last.end > LIMITS.tokenLength)) return;
    tokens.pop();
    if (rest.length <= LIMITS.tokenLength) {
      this.carried = rest;
    } else if (rest.startsWith('"')) {
      // The contents of such a long string are not needed, so only its quotes and a pending backslash are carried over.
      let backslashes = 0;
      while (rest.at(-1 - backslashes) === '\\') backslashes++;
      this.carried = last.tokenType === T.String ? '""' : backslashes % 2 === 1 ? '"\\' : '"';
    } else {
      tokens.push(
        makeToken(
          T.Fault,
          limitMessage(LIMITS.tokenLength, 'characters in one token'),
          line,
          lastStart,
          last.end,
          true,
        ),
      );
      this.skipRestOfLine();
    }
  }
}
