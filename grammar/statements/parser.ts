// The statements of C and C++, as far as they make scopes. What stands between their keywords and brackets is a
// clause, which this grammar only marks out: the grammar of declarations reads it, if it may declare something.
import { EmbeddedActionsParser, type TokenType } from 'chevrotain';
import { LimitPassed } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { LazyLookahead } from '../lazy-lookahead.js';
import { endOfClause, endOfHeader, innerBlocks, type ClauseRole, startsLabel } from '../scanner/clauses.js';
import type { Lookahead } from '../tokens/lookahead.js';
import { T, type Token, tokenAt, tokenTypes } from '../tokens/tokens.js';

/** A scope: braces, or a statement such as `for`, whose header may declare names. */
export interface StatementBlock {
  readonly kind: 'block';
  readonly first: Token;
  last: Token;
  readonly parts: BlockPart[];
}

export interface Clause {
  readonly kind: 'clause';
  readonly role: ClauseRole;
  readonly first: Token;
  /** The token after it. */
  readonly end: Token;
  /** The bodies of functions, lambdas and statement expressions in it, each with the `[` or `catch` that heads it. */
  readonly blocks: { readonly head: Token | undefined; readonly block: StatementBlock }[];
}

export type BlockPart = StatementBlock | Clause;

const { Any } = tokenTypes({ Any: ['a token'] });
const K = tokenTypes({
  Open: ["'{'", Any],
  Close: ["'}'", Any],
  Left: ["'('", Any],
  Right: ["')'", Any],
  Separator: ['a separator', Any],
  If: ["'if'", Any],
  Else: ["'else'", Any],
  Loop: ['a keyword with a header', Any],
  Do: ["'do'", Any],
  Try: ["'try'", Any],
  Case: ["'case'", Any],
  Jump: ['a jump', Any],
  Other: ['another token', Any],
});

const TERMINALS = new Map(
  Object.entries({
    '{': K.Open,
    '}': K.Close,
    '(': K.Left,
    ')': K.Right,
    '; :': K.Separator,
    if: K.If,
    else: K.Else,
    'for while switch catch': K.Loop,
    do: K.Do,
    try: K.Try,
    case: K.Case,
    'return co_return goto break continue': K.Jump,
  }).flatMap(([texts, type]) => texts.split(' ').map((text) => [text, type] as const)),
);

function terminalFor(token: Token): Token {
  const terminal = tokenAt(token, (token.tokenType !== T.Identifier && TERMINALS.get(token.image)) || K.Other);
  terminal.index = token.index;
  return terminal;
}

/** These rules accept any tokens, so a half-typed statement does not hide the ones after it. */
export class StatementParser extends EmbeddedActionsParser {
  private ahead!: Lookahead;
  private depth = 0;

  constructor(validate = false) {
    super([Any, ...Object.values(K)], {
      skipValidations: !validate,
      lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }),
      maxLookahead: 1,
    });
    this.performSelfAnalysis();
  }

  /** The tokens are one declaration of a file, with its bodies. */
  parse(ahead: Lookahead): Clause {
    const parts: BlockPart[] = [];
    this.ahead = ahead;
    this.input = ahead.tokens.slice(0, -1).map(terminalFor);
    try {
      this.clause(parts, 'statement', ahead.at(Infinity));
      return parts[0] as Clause;
    } finally {
      this.ahead = undefined as never;
      this.input = [];
      this.depth = 0;
    }
  }

  // block = "{" statement* "}"
  private readonly block = this.RULE('block', (into: BlockPart[]) => {
    this.scope(into, (parts) => {
      const opener = this.ACTION(() => this.next);
      this.CONSUME(K.Open);
      this.MANY({
        GATE: () => this.next.index < opener.close,
        DEF: () => this.SUBRULE(this.statement, { ARGS: [parts] }),
      });
      this.OPTION(() => this.CONSUME(K.Close));
    });
  });

  // statement = block | selection | iteration | do-loop | "try" | label | jump | simple-statement
  private readonly statement = this.RULE('statement', (into: BlockPart[]) => {
    const ARGS: [BlockPart[]] = [into];
    this.OR({
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.SUBRULE(this.block, { ARGS }) },
        { ALT: () => this.SUBRULE(this.selection, { ARGS }) },
        { ALT: () => this.SUBRULE(this.iteration, { ARGS }) },
        { ALT: () => this.SUBRULE(this.doLoop, { ARGS }) },
        { ALT: () => this.CONSUME(K.Try) },
        { ALT: () => this.CONSUME(K.Else) },
        { ALT: () => this.CONSUME(K.Separator) },
        { GATE: () => startsLabel(this.ahead, this.next), ALT: () => this.SUBRULE(this.label, { ARGS }) },
        { ALT: () => this.SUBRULE(this.jump, { ARGS }) },
        { ALT: () => this.SUBRULE(this.simpleStatement, { ARGS }) },
      ],
    });
  });

  // selection = "if" header substatement ("else" substatement)?
  //
  // A chain of `else if` is one block, read in a loop, since it may be longer than the stack is deep.
  private readonly selection = this.RULE('selection', (into: BlockPart[]) => {
    this.scope(into, (parts) => {
      this.SUBRULE(this.branch, { ARGS: [parts] });
      this.MANY({
        GATE: () => this.LA(2).tokenType === K.If,
        DEF: () => [this.CONSUME(K.Else), this.SUBRULE2(this.branch, { ARGS: [parts] })],
      });
      this.OPTION(() => [this.CONSUME2(K.Else), this.SUBRULE(this.substatement, { ARGS: [parts] })]);
    });
  });

  // branch = "if" header substatement
  private readonly branch = this.RULE('branch', (parts: BlockPart[]) => {
    this.CONSUME(K.If);
    this.SUBRULE(this.header, { ARGS: [parts, 'condition'] });
    this.SUBRULE(this.substatement, { ARGS: [parts] });
  });

  // iteration = ("for" | "while" | "switch" | "catch") header substatement
  private readonly iteration = this.RULE('iteration', (into: BlockPart[]) => {
    this.scope(into, (parts) => {
      const { image } = this.CONSUME(K.Loop);
      this.SUBRULE(this.header, { ARGS: [parts, image === 'catch' ? 'handler' : 'condition'] });
      this.SUBRULE(this.substatement, { ARGS: [parts] });
    });
  });

  // do-loop = "do" substatement iteration?
  private readonly doLoop = this.RULE('doLoop', (into: BlockPart[]) => {
    this.CONSUME(K.Do);
    this.SUBRULE(this.substatement, { ARGS: [into] });
    this.OPTION({ GATE: () => this.next.image === 'while', DEF: () => this.SUBRULE(this.iteration, { ARGS: [into] }) });
  });

  // substatement = statement?
  private readonly substatement = this.RULE('substatement', (into: BlockPart[]) => {
    this.OPTION({
      GATE: () => !this.sees(K.Close) && !this.sees(K.Else),
      DEF: () => this.scope(into, (parts) => this.SUBRULE(this.statement, { ARGS: [parts] })),
    });
  });

  // header = ("constexpr" | "!" | "consteval" | "co_await")* ("(" (";" | ":" | clause)* ")")?
  private readonly header = this.RULE('header', (parts: BlockPart[], role: ClauseRole) => {
    this.MANY({
      GATE: () => /^(?:const(?:expr|eval)|!|co_await)$/.test(this.next.image),
      DEF: () => this.CONSUME(K.Other),
    });
    this.OPTION(() => {
      const limit = this.ACTION(() => endOfHeader(this.ahead, this.next));
      this.CONSUME(K.Left);
      this.MANY2({
        GATE: () => this.next.index < limit.index,
        DEF: () =>
          this.OR<unknown>([
            { ALT: () => this.CONSUME(K.Separator), IGNORE_AMBIGUITIES: true },
            { ALT: () => this.SUBRULE(this.clause, { ARGS: [parts, role, this.endOf(role, limit)] }) },
          ]),
      });
      this.OPTION2(() => this.CONSUME(K.Right));
    });
  });

  // label = ("case" clause? | "default" | identifier) ":"
  private readonly label = this.RULE('label', (into: BlockPart[]) => {
    this.OR([{ ALT: () => [this.CONSUME(K.Case), this.operand(into, 'label')] }, { ALT: () => this.CONSUME(K.Other) }]);
    this.OPTION2(() => this.CONSUME(K.Separator));
  });

  // jump = ("return" | "co_return" | "goto" | "break" | "continue") clause? ";"?
  private readonly jump = this.RULE('jump', (into: BlockPart[]) => {
    this.CONSUME(K.Jump);
    this.operand(into, 'expression');
    this.OPTION2(() => this.CONSUME(K.Separator));
  });

  // simple-statement = clause ";"?
  private readonly simpleStatement = this.RULE('simpleStatement', (into: BlockPart[]) => {
    this.SUBRULE(this.clause, { ARGS: [into, 'statement', this.endOf('statement')] });
    this.OPTION(() => this.CONSUME(K.Separator));
  });

  // clause = (block | any)+
  private readonly clause = this.RULE('clause', (into: BlockPart[], role: ClauseRole, end: Token) => {
    const clause = this.ACTION((): Clause => ({ kind: 'clause', role, first: this.next, end, blocks: [] }));
    const heads = this.ACTION(() => innerBlocks(this.ahead, this.next, end));
    this.ACTION(() => into.push(clause));
    const innerBlock = (): void => {
      const found: BlockPart[] = [];
      this.SUBRULE(this.block, { ARGS: [found] });
      this.ACTION(() =>
        clause.blocks.push({ head: heads.get((found[0] as StatementBlock).first), block: found[0] as StatementBlock }),
      );
    };
    this.AT_LEAST_ONE({
      GATE: () => this.next.index < end.index,
      DEF: () => this.OR([{ GATE: () => heads.has(this.next), ALT: innerBlock }, { ALT: () => this.CONSUME(Any) }]),
    });
  });

  private operand(into: BlockPart[], role: ClauseRole): void {
    this.OPTION({
      GATE: () => this.sees(K.Other) || this.sees(K.Left) || this.sees(K.Open),
      DEF: () => this.SUBRULE(this.clause, { ARGS: [into, role, this.endOf(role)] }),
    });
  }

  /** The next token, with the type that the grammar of declarations gives it. */
  private get next(): Token {
    return this.ahead.at((this.LA(1) as Partial<Token>).index ?? Infinity);
  }

  private sees(type: TokenType): boolean {
    return this.LA(1).tokenType === type;
  }

  private endOf(role: ClauseRole, limit?: Token): Token {
    return this.ACTION(() => endOfClause(this.ahead, this.next, role, limit));
  }

  private scope(into: BlockPart[], read: (parts: BlockPart[]) => void): void {
    const parts: BlockPart[] = [];
    const block = this.ACTION((): StatementBlock => {
      // `if (a) { … }` is three scopes, and one level of braces.
      if (++this.depth > 3 * LIMITS.blocks) throw new LimitPassed(this.next, LIMITS.blocks, 'statements in each other');
      return { kind: 'block', first: this.next, last: this.next, parts };
    });
    read(parts);
    this.ACTION(() => {
      this.depth--;
      block.last = this.ahead.previous(this.next);
      into.push(block);
    });
  }
}

let parser: StatementParser | undefined;

/** The parser is built on first use, since only a run that looks into a body needs it. */
export function statementParser(): StatementParser {
  return (parser ??= new StatementParser());
}
