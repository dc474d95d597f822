import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import { LIMITS } from '../language/limits.js';

/** The rest of a statement that has passed a limit. No parser reads it, so only its braces tell where it ends. */
export class DiscardedRest {
  /** `depth` is the number of braces that are open. */
  constructor(private depth: number) {}

  /** Takes the next token, and tells whether it was the last. */
  endsWith(token: Token): boolean {
    if (is(token, T.LBrace)) this.depth++;
    else if (is(token, T.RBrace) && this.depth > 0) this.depth--;
    return is(token, T.Semicolon) && this.depth === 0;
  }

  endsWithLine(line: readonly Token[]): boolean {
    // Braces that pile up in one line will hardly be closed in another.
    return this.depth === 0 || line.filter((token) => is(token, T.LBrace)).length > LIMITS.nesting;
  }
}
