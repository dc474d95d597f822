import { OpenBrackets } from '../../../grammar/tokens/brackets.js';
import { is, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { Opening } from './skipped-braces.js';

/** From this length on, a run that was incomplete is not parsed again until it has doubled. */
export const LONG_RUN = 200;

/** The tokens that have come since the last statement, with the places among them where one may end. */
export class Run {
  readonly tokens: Token[] = [];
  /** The positions at which a line begins outside all brackets. */
  readonly breaks: number[] = [];
  /** The positions after each `;` and `}` that is outside all brackets. */
  readonly stops: number[] = [];
  /** Each has what a brace outside it would open. */
  readonly brackets = new OpenBrackets<Opening>();
  /** What a brace would open here, going by the keywords before it. */
  opening: Opening = undefined;
  /** An `#if` has been met among the tokens. */
  hasBranches = false;
  /** How many lines have begun since the first. */
  lines = 0;
  /** The parser has said that the statement goes on after a `;`, as a K&R definition does. */
  isPastSemicolon = false;
  /** It follows a declaration that was answered for want of more input, and so may be its body. */
  followsPause = false;
  /** The length at which it is worth parsing again. */
  private lengthToAsk = 0;

  get isWorthParsing(): boolean {
    return this.tokens.length >= this.lengthToAsk;
  }

  /** The parser has said that no statement ends here yet. */
  postpone(): void {
    this.lengthToAsk = this.tokens.length >= LONG_RUN ? 2 * this.tokens.length : 0;
  }

  add(token: Token): void {
    if (token.startsLine && this.brackets.depth === 0 && this.tokens.length > 0) this.breaks.push(this.tokens.length);
    this.tokens.push(token);
  }

  /** After a `;` or a `}`. */
  markStop(): void {
    if (this.brackets.depth === 0) this.stops.push(this.tokens.length);
  }

  open(opener: Token): void {
    this.brackets.push(opener, this.opening);
    this.opening = undefined;
  }

  close(closer: Token): void {
    const closed = this.brackets.close(closer);
    if (closed) this.opening = closed.note;
    if (is(closer, T.RBrace)) this.markStop();
  }
}
