import { BRACES, Depth } from '../../../grammar/tokens/brackets.js';
import { is, T, type Token } from '../../../grammar/tokens/tokens.js';
import { LIMITS } from '../../language/limits.js';

/** The rest of a statement that has passed a limit. No parser reads it, so only its braces tell where it ends. */
export class DiscardedRest {
  readonly kind = 'discarding';
  private readonly depth: Depth;

  constructor(openBraces: number) {
    this.depth = new Depth(BRACES, openBraces);
  }

  /** Takes the next token, and tells whether it was the last. */
  endsWith(token: Token): boolean {
    return this.depth.add(token) === 0 && is(token, T.Semicolon);
  }

  endsWithLine(line: readonly Token[]): boolean {
    // A line that opens more braces than the nesting limit is unlikely to have them closed later.
    return this.depth.level === 0 || line.filter((token) => is(token, T.LBrace)).length > LIMITS.nesting;
  }
}
