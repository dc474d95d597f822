import type { TokenType } from 'chevrotain';
import { fail } from '../../src/diagnostics/diagnostic.js';
import { describe } from '../actions/syntax-errors.js';
import { after } from '../tokens/brackets.js';
import { at, is, T, type Token } from '../tokens/tokens.js';
import { E } from './tokens.js';

/** A position in the phrase tokens of a sentence, whose brackets have been linked. */
export class TokenCursor {
  protected index = 0;

  constructor(protected readonly tokens: readonly Token[]) {}

  protected peek(distance = 0): Token {
    return at(this.tokens, this.index + distance);
  }

  protected sees(type: TokenType): boolean {
    return is(this.peek(), type);
  }

  protected take(): Token {
    return at(this.tokens, this.index++);
  }

  protected skip(type: TokenType): Token | undefined {
    return this.sees(type) ? this.take() : undefined;
  }

  protected takeUpTo(end: number): Token[] {
    const taken = this.tokens.slice(this.index, end);
    this.index += taken.length;
    return taken;
  }

  protected expected(what: string): never {
    const found = this.peek();
    const typed = { ...found, image: found.line.text.slice(found.startOffset, found.end) };
    fail(found, `expected ${what}, but found ${describe(typed)}`);
  }

  /** The rest of the brackets that a token opens. */
  protected group(token: Token): Token[] {
    return this.takeUpTo(after(this.tokens, token.index));
  }

  /** A name with its `::`, its template arguments and its `of scope`. It is empty if no name stands here. */
  protected scopedName(): Token[] {
    const start = this.index;
    do {
      if (this.sees(T.Template)) this.index++;
      if (this.skip(T.Identifier) && this.sees(T.OpenAngle)) this.index = after(this.tokens, this.index);
    } while (this.skip(T.Scope) ?? this.skip(E.OfScope));
    return this.tokens.slice(start, this.index);
  }
}
