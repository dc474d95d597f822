import { initializerIn, ItemCounter } from '../../../grammar/actions/initializer.js';
import { BRACES, Depth } from '../../../grammar/tokens/brackets.js';
import { T, type Token, tokenAt } from '../../../grammar/tokens/tokens.js';
import { joined, stringLength } from '../../ast/literals.js';
import { LIMITS } from '../../language/limits.js';

/** Braces with no more tokens than this in them are kept whole, since they may be printed: `Box<Size{2, 3}>`. */
const KEPT_TOKENS = 24;
/** A longer initializer is a table of data, and is not worth keeping for a hover. */
const LONGEST_KEPT_INITIALIZER = 20_000;

/** The `...` that stands for what long braces held, where that has been kept. */
export interface Elision extends Token {
  readonly elided: readonly Token[];
}

export function isElision(token: Token): token is Elision {
  return 'elided' in token;
}

/** A function's body or an initializer as it goes by. The parser never sees a long one, so it may be of any size. */
export class SkippedBraces {
  readonly kind = 'skipping';
  readonly depth = new Depth(BRACES, 1);
  private readonly inside: Token[] = [];

  private readonly items: ItemCounter | undefined;
  /** How many tokens are kept for `--locals` and hovers. */
  private readonly room: number;

  constructor(
    readonly opener: Token,
    isInitializer: boolean,
    readsBodies: boolean,
  ) {
    this.room = !readsBodies ? 0 : isInitializer ? LONGEST_KEPT_INITIALIZER : LIMITS.tokens;
    this.items = isInitializer ? new ItemCounter(opener) : undefined;
  }

  get isEmpty(): boolean {
    return this.inside.length === 0;
  }

  /** Once the token is the closing brace, returns what stands for all that came after the opening one. */
  add(token: Token): Token[] | undefined {
    if (this.depth.add(token) === 0) {
      if (this.inside.length <= KEPT_TOKENS) return [...this.inside, token];
      const rest = tokenAt(this.opener, T.Ellipsis, '...', false);
      rest.payload = this.items?.finish();
      const isWhole = this.inside.length <= this.room;
      return [isWhole ? ({ ...rest, elided: this.inside } as Elision) : rest, tokenAt(token, T.RBrace, '}', false)];
    }
    if (this.inside.length <= KEPT_TOKENS || this.inside.length <= this.room) this.inside.push(token);
    this.items?.add(token);
    return undefined;
  }
}

/** Concatenates adjacent strings, which may fill a whole file. Only the first token is kept, with their total length. */
export function withNextString(first: Token, next: Token): Token {
  const whole = initializerIn(first, [first]).initializer;
  const doubt = next.line.inForce === first.line.inForce ? whole.doubt : 'a directive';
  const string = whole.string && joined(whole.string, stringLength(next.image));
  return { ...first, payload: { initializer: { ...whole, doubt, string }, indexes: [] } };
}
