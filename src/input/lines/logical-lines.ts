import type { Token } from '../../../grammar/tokens/tokens.js';

/** Takes the tokens of a line, or of one piece of a very long line. */
export interface TokenSink {
  takeDirective(tokens: readonly Token[], endsLine: boolean): void;
  takeCode(tokens: readonly Token[], startsLine: boolean, endsLine: boolean): void;
}

/** Tells directives from code. A comment is one space (C23 5.1.1.2), so a line break inside one ends no directive. */
export class LogicalLines {
  /** A directive whose line has ended inside a comment. */
  private directive: Token[] | undefined = undefined;
  private startsLine = true;
  /** A token has come since the last line break that was outside a comment. */
  private isAfterToken = false;

  constructor(private readonly sink: TokenSink) {}

  get isAtStart(): boolean {
    return this.startsLine;
  }

  add(tokens: Token[], endsLine: boolean, isInComment: boolean): void {
    const { startsLine } = this;
    if (this.directive) for (const token of tokens) this.directive.push(token);
    else if (startsLine && !this.isAfterToken && tokens[0]?.image === '#') this.directive = tokens;
    else this.sink.takeCode(tokens, startsLine, endsLine);
    this.startsLine = endsLine;
    this.isAfterToken = (isInComment || !endsLine) && (this.isAfterToken || tokens.length > 0);
    if (!isInComment || !endsLine) this.flush(endsLine);
  }

  flush(endsLine = true): void {
    const { directive } = this;
    this.directive = undefined;
    if (endsLine) this.isAfterToken = false;
    if (directive) this.sink.takeDirective(directive, endsLine);
  }
}
