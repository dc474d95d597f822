import type { Opening } from '../../../grammar/scanner/braces.js';
import { OpenBrackets } from '../../../grammar/tokens/brackets.js';
import { is, T, type Token } from '../../../grammar/tokens/tokens.js';

/** From this length on, an incomplete statement is not parsed again until it has doubled, so that the time stays linear. */
export const LONG_STATEMENT = 200;

/** The tokens that have come since the last statement, with the places among them where one may end. */
export class Pending {
  readonly tokens: Token[] = [];
  /** The positions at which a line begins outside all brackets. */
  readonly lineBreaks: number[] = [];
  /** The positions after each `;` and `}` that is outside all brackets. */
  readonly terminators: number[] = [];
  /** Each open bracket, with the value that `opening` had before it. */
  readonly brackets = new OpenBrackets<Opening>();
  /** What a brace would open here, going by the keywords before it. */
  opening: Opening = undefined;
  /** An `#if` has been met among the tokens. */
  hasBranches = false;
  /** How many lines have begun since the first. */
  lines = 0;
  /** The parser has said that the statement goes on after a `;`, as a K&R definition does. */
  isPastSemicolon = false;
  /** The tokens follow a declaration that was answered at a pause in the input, and so may be its body. */
  followsPause = false;
  private lengthOfNextParse = 0;

  get isWorthParsing(): boolean {
    return this.tokens.length >= this.lengthOfNextParse;
  }

  /** Notes that the parser has found no end of a statement in the tokens so far. */
  postpone(): void {
    this.lengthOfNextParse = this.tokens.length >= LONG_STATEMENT ? 2 * this.tokens.length : 0;
  }

  add(token: Token): void {
    if (token.startsLine && this.brackets.depth === 0 && this.tokens.length > 0)
      this.lineBreaks.push(this.tokens.length);
    this.tokens.push(token);
  }

  /** Notes that the last token is a `;` or a `}`. */
  markTerminator(): void {
    if (this.brackets.depth === 0) this.terminators.push(this.tokens.length);
  }

  open(opener: Token): void {
    this.brackets.push(opener, this.opening);
    this.opening = undefined;
  }

  close(closer: Token): void {
    const closed = this.brackets.close(closer);
    if (closed) this.opening = closed.note;
    if (is(closer, T.RBrace)) this.markTerminator();
  }
}
