import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import { LimitPassed } from '../src/diagnostics/diagnostic.js';
import { LIMITS } from '../src/language/limits.js';
import type { ParseContext } from './actions/context.js';
import { LazyLookahead } from './lazy-lookahead.js';
import type { Lookahead } from './tokens/lookahead.js';
import { isAny, T, type Token } from './tokens/tokens.js';

export type Rule<Arguments extends unknown[] = [], Result = void> = ParserMethod<Arguments, Result>;

/** Our tokens have more fields than Chevrotain knows of. */
type Consume = (type: TokenType) => Token;

/** A rule that is nested more deeply than this is read later, from the bottom of the stack. */
const LEVELS_ON_STACK = 16;

/** Turns Chevrotain's complaints into compile errors. `expectedIn` says what a rule begins with, if not with a type. */
function errorMessages(
  expectedIn: Readonly<Record<string, string>>,
  unexpected: (found: Token, expected: string) => never,
): IParserErrorMessageProvider {
  const inRule = ({ actual, ruleName }: { actual: IToken[]; ruleName: string }): never =>
    unexpected(actual[0] as Token, expectedIn[ruleName] ?? 'a type');
  return {
    buildMismatchTokenMessage: ({ actual, expected }) =>
      unexpected(actual as Token, expected.LABEL ?? 'the end of the declaration'),
    buildNoViableAltMessage: inRule,
    buildEarlyExitMessage: inRule,
    // Tokens that are left over belong to the next statement.
    buildNotAllInputParsedMessage: () => '',
  };
}

/**
 * What the grammars of C, C++ and English have in common. Each is a chain of classes with the rules of one topic.
 *
 * Chevrotain runs every rule once at construction, with dummy values, to record the grammar. So whatever uses a token,
 * an argument or a result stands inside `ACTION`, which that run skips.
 *
 * A dialect or C++ adds to a choice by overriding the method that lists its alternatives. A list that uses no argument
 * is made once and kept.
 */
export abstract class Grammar extends EmbeddedActionsParser {
  declare protected CONSUME: Consume;
  declare protected CONSUME2: Consume;
  declare protected LA: (distance: number) => Token;

  protected context!: ParseContext;
  protected ahead!: Lookahead;
  private depth = 0;
  private postponed: (() => void)[] = [];

  /** `validate` runs Chevrotain's checks of the grammar, which only the tests need. */
  constructor(vocabulary: readonly TokenType[], expectedIn: Readonly<Record<string, string>>, validate: boolean) {
    super([...Object.values(T), ...vocabulary], {
      skipValidations: !validate,
      lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }),
      maxLookahead: 1,
      errorMessageProvider: errorMessages(expectedIn, (found, expected) => this.unexpected(found, expected)),
    });
  }

  readonly peek = (distance: number): Token => this.LA(distance);

  /** Runs a start rule on the tokens of a context. Afterwards the parser holds on to neither. */
  protected run<Result>(context: ParseContext, start: () => Result): Result {
    this.context = context;
    this.ahead = context.ahead;
    this.input = context.ahead.tokens as Token[];
    try {
      const result = start();
      for (let group; (group = this.postponed.pop());) group();
      return result;
    } catch (error) {
      context.stoppedAt = this.LA(1);
      throw error;
    } finally {
      this.context = this.ahead = undefined as never;
      this.input = [];
      this.depth = 0;
      this.postponed = [];
    }
  }

  protected unexpected(found: Token, expected: string): never {
    this.context.unexpected(found, expected);
  }

  protected sees(type: TokenType, distance = 1): boolean {
    return this.ahead.next(this.LA(1), distance - 1).tokenType === type;
  }

  protected skipTo(token: Token): void {
    while (this.LA(1).index < token.index) this.SKIP_TOKEN();
  }

  /** Passes over tokens and whole groups, up to one of the given types or the end. */
  protected skipUntil(...types: TokenType[]): void {
    while (!isAny(this.LA(1), T.End, ...types)) this.skipTo(this.ahead.past(this.LA(1)));
  }

  /** Takes a pair of brackets with whatever stands between them, and returns the opening one. */
  protected skipGroup(opening: TokenType, closing: TokenType): Token {
    const opener = this.CONSUME(opening);
    this.ACTION(() => this.skipTo(this.ahead.at((this.context.skipped = opener).close)));
    this.CONSUME(closing);
    return opener;
  }

  /** Counts a level of recursion. */
  protected deeper<Result>(part: () => Result): Result {
    if (this.depth >= LIMITS.nesting) throw new LimitPassed(this.LA(1), LIMITS.nesting, 'levels of nesting');
    this.depth++;
    try {
      return part();
    } finally {
      this.depth--;
    }
  }

  /**
   * `SUBRULE`, for a rule that reads one pair of brackets into its argument. The stack has room for about 180 levels of
   * such rules, which is less than the limit. So a group that is deep inside others is skipped, and read afterwards.
   */
  protected nested<Into>(rule: Rule<[Into]>, into: Into): void {
    if (this.depth < LEVELS_ON_STACK) return this.deeper(() => this.SUBRULE(rule, { ARGS: [into] }));
    const opener = this.LA(1);
    this.postpone(opener, () => rule.call(this, into));
    this.skipTo(this.ahead.past(opener));
  }

  /** Reads a pair of brackets by itself once the statement has been read, in the scope that it stands in. */
  protected postpone(opener: Token, read: () => void): void {
    const { names, ahead } = this.context;
    const { scope } = names;
    this.postponed.push(() => {
      names.scope = scope;
      this.input = ahead.tokens.slice(opener.index, opener.close + 1);
      read();
    });
  }
}
