import { linkBrackets } from '../../grammar/tokens/brackets.js';
import { spell } from '../../grammar/tokens/spell.js';
import { T, tokenAt, type Token } from '../../grammar/tokens/tokens.js';
import { quote } from '../diagnostics/diagnostic.js';
import type { Report } from '../diagnostics/report.js';

/** The changes that guessing makes to a declaration's tokens. Each is told in a note. */
export class Edits {
  private readonly dropped = new Set<number>();
  private readonly replaced = new Map<number, Token>();

  constructor(
    private readonly tokens: readonly Token[],
    private readonly report: Report,
  ) {}

  /** Leaves out a word, and its parenthesis if one is given. */
  skip(word: Token, call?: Token): void {
    this.drop(word.index, call?.close ?? word.index);
    this.tell(word, 'and skipped');
  }

  /** Leaves out the `[in, optional]` that Microsoft's pages put before a parameter. */
  skipAnnotation(opener: Token): void {
    const text = spell(this.tokens, opener.index, opener.close);
    this.drop(opener.index, opener.close);
    this.report.note(opener, `${quote(text)} is taken for an annotation, and skipped`, text);
  }

  /** Leaves out a call, but for the stretches of it that are given. */
  unwrap(word: Token, call: Token, what: string, ...kept: (readonly [from: number, through: number])[]): void {
    this.drop(word.index, call.close);
    for (const [from, through] of kept) for (let index = from; index <= through; index++) this.dropped.delete(index);
    this.tell(word, `that wraps ${what}`);
  }

  /** Keeps a call such as `LIST_OF(item)` whole, as the name of a type. */
  keepAsType(word: Token, call: Token): void {
    this.replaced.set(word.index, tokenAt(word, T.Typeof));
    this.tell(word, `that makes a type, and ${quote(spell(this.tokens, word.index, call.close))} is shown as it is`);
  }

  /** A calling convention whose name ends in `P` has the pointer in it: `(APIENTRYP f)`. */
  readAsStar(word: Token): void {
    this.replaced.set(word.index, tokenAt(word, T.Star, '*'));
    this.tell(word, "that ends in a '*'");
  }

  /** Leaves out what went with a skipped macro: its body, or its comma. */
  dropSilently(token: Token): void {
    this.dropped.add(token.index);
  }

  /** The tokens as they now are, or undefined if nothing has changed. */
  apply(): Token[] | undefined {
    if (this.dropped.size + this.replaced.size === 0) return undefined;
    const kept = this.tokens.filter((_token, index) => !this.dropped.has(index));
    const result = kept.map((token) => this.replaced.get(token.index) ?? token);
    linkBrackets(result);
    return result;
  }

  private drop(from: number, through: number): void {
    for (let index = from; index <= through; index++) this.dropped.add(index);
  }

  private tell(word: Token, how: string): void {
    this.report.note(
      word,
      `${quote(word.image)} is taken for a macro${how.startsWith('and') ? ',' : ''} ${how}`,
      word.image,
    );
  }
}
