import type { Token } from '../../../grammar/tokens/tokens.js';

/** The tokens of a line, or of one piece of a very long line. */
export interface TokenLine {
  readonly isDirective: boolean;
  readonly tokens: readonly Token[];
  readonly startsLine: boolean;
  readonly endsLine: boolean;
}

/** Tells directives from code. A comment is one space (C23 5.1.1.2), so a line break inside one ends no directive. */
export class LogicalLines {
  /** False between the pieces of a very long line. */
  isAtStart = true;
  /** A directive whose line has ended inside a comment. */
  private directive: Token[] | undefined = undefined;
  /** A token has come since the last line break that was outside a comment. */
  private isAfterToken = false;

  /** Returns undefined while a comment carries a directive on. */
  add(tokens: Token[], endsLine: boolean, isInComment: boolean): TokenLine | undefined {
    const startsLine = this.isAtStart;
    if (this.directive) for (const token of tokens) this.directive.push(token);
    else if (startsLine && !this.isAfterToken && tokens[0]?.image === '#') this.directive = tokens;
    this.isAtStart = endsLine;
    this.isAfterToken = (isInComment || !endsLine) && (this.isAfterToken || tokens.length > 0);
    if (!this.directive) return { isDirective: false, tokens, startsLine, endsLine };
    return isInComment && endsLine ? undefined : this.takeDirective(endsLine);
  }

  /** Ends the logical line, and returns it if it is a directive. */
  takeDirective(endsLine = true): TokenLine | undefined {
    const tokens = this.directive;
    this.directive = undefined;
    if (endsLine) this.isAfterToken = false;
    return tokens && { isDirective: true, tokens, startsLine: true, endsLine };
  }
}
