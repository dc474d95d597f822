import { EmbeddedActionsParser, type ParserMethod, type TokenType } from 'chevrotain';
import type { Declarator } from '../src/build/declarator.js';
import type { DerivedKind, Type } from '../src/ast/node.js';
import type { Nodes } from '../src/ast/nodes.js';
import { LimitPassed, fail, type Location } from '../src/diagnostics/diagnostic.js';
import type { Report } from '../src/diagnostics/report.js';
import type { Feature } from '../src/language/features.js';
import { LIMITS } from '../src/language/limits.js';
import { notIn } from '../src/language/versions.js';
import type { Dialect } from './tokens/classify.js';
import { ONE_TOKEN_LOOKAHEAD } from './lookahead.js';
import { errorMessages, refuseUnexpected } from './syntax-errors.js';
import { T, type Token } from './tokens/tokens.js';

export type Rule<Arguments extends unknown[], Result> = ParserMethod<Arguments, Result>;

/** What a parser needs from its caller, and what it leaves there besides the tree. */
export interface ParseContext extends Dialect {
  readonly nodes: Nodes;
  readonly report: Report;
  readonly isType: (name: string) => boolean;
  /** The type names that were met, for the caller to look up. */
  readonly typeNames: Type[];
  /** The innermost scope of each scoped name that was met. */
  readonly scopes: Type[];
  /** Sees each declarator just before its placeholders are filled. */
  readonly trace: ((declarator: Declarator) => void) | undefined;
}

const EXPECTED_IN: Readonly<Record<string, string>> = {
  compoundOperand: 'a number or a name',
  declaratorName: 'a name',
  englishName: 'a name',
};

/**
 * The first of a chain of classes, each of which adds the rules of one topic. This one has their shared state.
 *
 * Chevrotain runs every rule once at construction, with dummy tokens, to learn the grammar. So whatever uses a token,
 * an argument or a result stands inside `ACTION`, which that run skips, or after a test of `RECORDING_PHASE`.
 *
 * `OR`, `MANY` and `OPTION` look each choice up in a table. The rules that every declaration goes through use `either`,
 * `manyWhile` and `mayHave` instead, where a gate alone decides.
 */
export abstract class Rules extends EmbeddedActionsParser {
  protected reading!: ParseContext;
  protected nodes!: Nodes;
  protected tokens: Token[] = [];
  private depth = 0;
  /** Chevrotain wants a number for each choice in a rule. Its own methods have those below ten. */
  private choicesLearnt = 10;

  constructor(vocabulary: TokenType[], validate: boolean) {
    super([...Object.values(T), ...vocabulary], {
      skipValidations: !validate,
      maxLookahead: 1,
      lookaheadStrategy: ONE_TOKEN_LOOKAHEAD,
      errorMessageProvider: errorMessages(EXPECTED_IN, (found, expected) => this.unexpected(found, expected)),
    });
  }

  /** For the last class of the chain to call, once all the rules exist. */
  protected analyse(): void {
    this.performSelfAnalysis();
    // The analysis deletes properties, which leaves V8 looking each one up by name. Serving as a prototype mends that.
    const heir = Object.create(this) as { depth: number };
    for (let turn = 0; turn < 20; turn++) this.depth = heir.depth;
  }

  /** The tokens must be classified, and finish with an `End`. */
  protected begin(tokens: Token[], reading: ParseContext): void {
    this.reading = reading;
    this.nodes = reading.nodes;
    this.input = this.tokens = tokens;
    this.depth = 0;
  }

  protected unexpected(found: Token, expected: string): never {
    refuseUnexpected(this.tokens, found, expected, this.reading.version);
  }

  /** A token ahead; `peek(0)` is the one just taken. */
  protected peek(distance = 1): Token {
    return this.LA(distance) as Token;
  }

  protected sees(type: TokenType, distance = 1): boolean {
    return this.LA(distance).tokenType === type;
  }

  /** `OR` of two. */
  protected either<Result>(isFirst: boolean, first: () => Result, second: () => Result): Result {
    if (this.RECORDING_PHASE) return this.or(this.choicesLearnt++, [{ ALT: first }, { ALT: second }]) as Result;
    return isFirst ? first() : second();
  }

  /** `MANY`. */
  protected manyWhile(gate: () => boolean, part: () => void): void {
    if (this.RECORDING_PHASE) this.many(this.choicesLearnt++, part);
    else while (gate()) part();
  }

  /** `OPTION`, as `if (this.mayHave(…))`, which keeps no frames on the stack. It must not begin a rule. */
  protected mayHave(isThere: boolean): boolean {
    return isThere || this.RECORDING_PHASE;
  }

  /** `CONSUME`, with our type of token. A rule that takes one type twice must number the places. */
  protected take(type: TokenType, place = 0): Token {
    return this.consume(place, type) as Token;
  }

  /** For `do … while`, which likewise stands for `AT_LEAST_ONE_SEP` where rules nest. */
  protected eatsComma(): boolean {
    return this.option(9, () => this.take(T.Comma)) !== undefined && !this.RECORDING_PHASE;
  }

  protected passOverUpTo(index: number): void {
    while (this.peek().index < index) this.SKIP_TOKEN();
  }

  /** Takes a pair of brackets, whatever stands between them, and returns the opening one. */
  protected group(opening: TokenType, place = 0): Token {
    const opener = this.take(opening, place);
    this.ACTION(() => this.passOverUpTo(opener.close + 1));
    return opener;
  }

  /** Counts the recursion that no bracket shows, such as that of `- - - x`. */
  protected deeper<Result>(part: () => Result): Result {
    if (++this.depth > LIMITS.nesting) throw new LimitPassed(this.peek(), LIMITS.nesting, 'levels of nesting');
    try {
      return part();
    } finally {
      this.depth--;
    }
  }

  /** "Pointer to placeholder", "array of placeholder", and so on. */
  protected step(kind: DerivedKind, token: Token): Type {
    return this.RECORDING_PHASE ? (undefined as never) : this.nodes.derived(kind, token);
  }

  protected isType(name: string): boolean {
    return this.reading.isType(name);
  }

  protected supports(feature: Feature): boolean {
    return (feature.versions & this.reading.version) !== 0;
  }

  protected require(feature: Feature, where: Location): void {
    if (!this.supports(feature)) fail(where, notIn(feature.title, feature.versions, this.reading.version));
  }
}
