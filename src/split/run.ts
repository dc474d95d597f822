import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Opening } from './skipped-braces.js';

/** The tokens that have come since the last statement, with the places among them where one may end. */
export class Run {
  readonly tokens: Token[] = [];
  /** The positions at which a line begins outside all brackets. */
  readonly breaks: number[] = [];
  /** The positions after each `;` and `}` that is outside all brackets. */
  readonly stops: number[] = [];
  /** What a brace would open here, going by the keywords before it. */
  opening: Opening = undefined;
  /** The brackets that are open, each with what a brace outside it would open. */
  private readonly brackets: { readonly opener: Token; readonly outer: Opening }[] = [];
  private openBraces = 0;

  /** How many brackets are open. */
  get depth(): number {
    return this.brackets.length;
  }

  /** How many of them are braces. */
  get braces(): number {
    return this.openBraces;
  }

  get outermost(): Token | undefined {
    return this.brackets[0]?.opener;
  }

  get innermost(): Token | undefined {
    return this.brackets.at(-1)?.opener;
  }

  push(token: Token): void {
    token.position = this.tokens.push(token) - 1;
  }

  /** Before the first token of a line. */
  markBreak(): void {
    if (this.depth === 0 && this.tokens.length > 0) this.breaks.push(this.tokens.length);
  }

  /** After a `;` or a `}`. */
  markStop(): void {
    if (this.depth === 0) this.stops.push(this.tokens.length);
  }

  open(opener: Token): void {
    this.brackets.push({ opener, outer: this.opening });
    this.opening = undefined;
    if (is(opener, T.LBrace)) this.openBraces++;
  }

  /** A `}` also closes whatever was left open inside its braces. No other closer can close a brace. */
  close(closer: Token): void {
    if (!is(closer, T.RBrace)) {
      if (this.innermost && !is(this.innermost, T.LBrace)) this.pop();
      return;
    }
    for (const braces = this.openBraces; braces > 0 && this.openBraces === braces;) this.pop();
    this.markStop();
  }

  private pop(): void {
    const bracket = this.brackets.pop();
    this.opening = bracket?.outer;
    if (bracket && is(bracket.opener, T.LBrace)) this.openBraces--;
  }
}
