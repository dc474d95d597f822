// The expressions of ISO C. In a declaration, the arguments of a call and most subscripts are skipped and kept as text,
// since macros that are not defined may put anything there.
import type { IOrAlt } from 'chevrotain';
import type { Expression } from '../../src/ast/expression.js';
import type { Type } from '../../src/ast/node.js';
import {
  asCompoundLiteral,
  assigned,
  binary,
  byPrecedence,
  conditional,
  type Continuation,
  otherPrimary,
  parenthesized,
  postfix,
  type Prefix,
  primary,
  spelledOperation,
  typedOperation,
  withPrefixes,
} from '../actions/expressions.js';
import { continuesLiteral, continuesPostfix, startsPrefix } from '../gates.js';
import { Grammar, type Rule } from '../grammar.js';
import { T } from '../tokens/tokens.js';
import { holdsOnlyArithmetic, startsOffsetOf } from './expression-gates.js';

export abstract class ExpressionRules extends Grammar {
  protected abstract readonly typeName: Rule<[], Type>;
  private primaryAlternatives: IOrAlt<Expression | void>[] | undefined = undefined;

  // expression = assignment ("," assignment)*
  protected readonly expression: Rule<[], Expression> = this.RULE('expression', () => {
    let left = this.SUBRULE(this.assignment);
    this.MANY(() => {
      this.CONSUME(T.Comma);
      const right = this.SUBRULE2(this.assignment);
      this.ACTION(() => (left = binary(this.context, left, ',', right)));
    });
    return left;
  });

  // assignment = conditional (assignment-operator assignment)?
  protected readonly assignment: Rule<[], Expression> = this.RULE('assignment', () => {
    const left = this.SUBRULE(this.conditional);
    const whole = this.OPTION(() => {
      const operator = this.OR([
        { ALT: () => this.CONSUME(T.Equals) },
        { ALT: () => this.CONSUME(T.CompoundAssignment) },
      ]);
      const right = this.deeper(() => this.SUBRULE(this.assignment));
      return this.ACTION(() => assigned(this.context, left, operator, right));
    });
    return whole ?? left;
  });

  // conditional = operand (binary-operator operand)* ("?" expression? ":" conditional)?
  //
  // One loop reads all the binary operators, and the builder groups them by precedence.
  protected readonly conditional: Rule<[], Expression> = this.RULE('conditional', () => {
    const first = this.SUBRULE(this.operand);
    const rest: Continuation[] = [];
    this.MANY(() => rest.push([this.SUBRULE(this.binaryOperator), this.SUBRULE2(this.operand)]));
    const test = this.ACTION(() => byPrecedence(this.context, first, rest));
    const whole = this.OPTION(() => {
      this.CONSUME(T.Question);
      const whenTrue = this.OPTION2(() => this.deeper(() => this.SUBRULE(this.expression)));
      this.CONSUME(T.Colon);
      const whenFalse = this.deeper(() => this.SUBRULE(this.conditional));
      return this.ACTION(() => conditional(this.context, test, whenTrue, whenFalse));
    });
    return whole ?? test;
  });

  // binary-operator = "*" | "+" | "<<" | "==" | "&&" | …
  protected readonly binaryOperator: Rule<[], string> = this.RULE(
    'binaryOperator',
    () => this.CONSUME(T.BinaryOperator).image,
  );

  // operand = prefix* primary postfix*
  protected readonly operand: Rule<[], Expression> = this.RULE('operand', () => {
    const prefixes: Prefix[] = [];
    this.MANY({
      GATE: () => startsPrefix(this.ahead, this.LA(1)),
      DEF: () => prefixes.push(this.SUBRULE(this.prefix)),
    });
    const inner = this.SUBRULE(this.primary);
    const operand = this.withPostfixes(this.ACTION(() => asCompoundLiteral(this.context, prefixes, inner)));
    return this.ACTION(() => withPrefixes(this.context, prefixes, operand));
  });

  private withPostfixes(primary: Expression): Expression {
    let operand = primary;
    this.MANY2({
      GATE: () => continuesPostfix(this.ahead, this.LA(1)),
      DEF: () => {
        const first = this.LA(1);
        const given: Expression[] = [];
        this.SUBRULE(this.postfix, { ARGS: [given] });
        this.ACTION(() => (operand = postfix(this.context, operand, first, given)));
      },
    });
    return operand;
  }

  // prefix = unary-operator | "sizeof" | parenthesized-type
  private readonly prefix = this.RULE('prefix', () =>
    this.OR<Prefix>([
      { ALT: () => ({ operator: this.CONSUME(T.UnaryOperator) }) },
      { ALT: () => ({ operator: this.CONSUME(T.Sizeof) }) },
      { ALT: () => ({ operator: this.LA(1), type: this.SUBRULE(this.parenthesizedType) }) },
    ]),
  );

  // postfix = call-arguments | "(" … ")" | subscript | "[" … "]" | ("." | "->") member-name | "++" | "--"
  private readonly postfix = this.RULE('postfix', (given: Expression[]) => this.OR(this.postfixes(given)));

  protected postfixes(given: Expression[]): IOrAlt<unknown>[] {
    return [
      {
        GATE: () => this.context.parsesArguments,
        ALT: () => this.deeper(() => this.SUBRULE(this.callArguments, { ARGS: [given] })),
      },
      { ALT: () => this.SUBRULE(this.parentheses) },
      {
        GATE: () => this.context.parsesArguments || holdsOnlyArithmetic(this.ahead, this.LA(1)),
        ALT: () => this.deeper(() => this.SUBRULE(this.subscript, { ARGS: [given] })),
      },
      { ALT: () => this.SUBRULE(this.brackets) },
      { ALT: () => [this.CONSUME(T.Dot), this.SUBRULE(this.idExpression)] },
      { ALT: () => [this.CONSUME(T.Arrow), this.SUBRULE2(this.idExpression)] },
      { ALT: () => this.CONSUME(T.Increment) },
    ];
  }

  // call-arguments = "(" (assignment ("," assignment)*)? ")"
  private readonly callArguments = this.RULE('callArguments', (given: Expression[]) => {
    this.CONSUME(T.LParen);
    this.MANY_SEP({
      SEP: T.Comma,
      DEF: () => {
        const argument = this.SUBRULE(this.assignment);
        this.ACTION(() => given.push(argument));
      },
    });
    this.CONSUME(T.RParen);
  });

  // subscript = "[" expression "]"
  private readonly subscript = this.RULE('subscript', (given: Expression[]) => {
    this.CONSUME(T.LBracket);
    const index = this.SUBRULE(this.expression);
    this.CONSUME(T.RBracket);
    this.ACTION(() => given.push(index));
  });

  // primary = literal | other-primary
  private readonly primary: Rule<[], Expression> = this.RULE('primary', () =>
    this.OR([
      { ALT: () => this.SUBRULE(this.literal) },
      { ALT: () => this.SUBRULE(this.parenthesized) },
      { ALT: () => this.SUBRULE(this.otherPrimary) },
    ]),
  );

  // literal = (number | character | string) (string | literal-suffix)*
  protected readonly literal: Rule<[], Expression> = this.RULE('literal', () => {
    const first = this.CONSUME(T.Literal);
    this.MANY({
      GATE: () => continuesLiteral(this.ahead, this.LA(1)),
      DEF: () => this.OR([{ ALT: () => this.CONSUME(T.String) }, { ALT: () => this.CONSUME(T.Identifier) }]),
    });
    return this.ACTION(() => primary(this.context, 'literal', first));
  });

  // parenthesized = "(" expression ")"
  protected readonly parenthesized = this.RULE('parenthesized', () => {
    const opener = this.CONSUME(T.LParen);
    const inner = this.SUBRULE(this.expression);
    this.CONSUME(T.RParen);
    return this.ACTION(() => parenthesized(this.context, opener, inner));
  });

  // other-primary = "{" … "}" | type-query | offsetof | generic-selection | id-expression
  private readonly otherPrimary = this.RULE('otherPrimary', () => {
    const first = this.LA(1);
    const built = this.OR((this.primaryAlternatives ??= this.otherPrimaries()));
    return this.ACTION(() => built ?? otherPrimary(this.context, first));
  });

  /** An alternative that contains a type name returns its own node. `otherPrimary` builds the node for the rest. */
  protected otherPrimaries(): IOrAlt<Expression | void>[] {
    return [
      { ALT: () => void this.SUBRULE(this.braces) },
      { ALT: () => this.SUBRULE(this.typeQuery) },
      { GATE: () => startsOffsetOf(this.ahead, this.LA(1)), ALT: () => this.deeper(() => this.SUBRULE(this.offsetOf)) },
      {
        GATE: () => this.context.parsesArguments && this.LA(1).image === '_Generic',
        ALT: () => this.deeper(() => this.SUBRULE(this.genericSelection)),
      },
      { ALT: () => this.SUBRULE(this.idExpression) },
    ];
  }

  // offsetof = "offsetof" "(" type-name "," identifier postfix* ")"
  private readonly offsetOf: Rule<[], Expression> = this.RULE('offsetof', () => {
    const keyword = this.CONSUME(T.Identifier);
    this.CONSUME(T.LParen);
    const type = this.SUBRULE(this.typeName);
    this.CONSUME(T.Comma);
    const member = this.CONSUME2(T.Identifier);
    const designator = this.withPostfixes(this.ACTION(() => primary(this.context, 'identifier', member)));
    this.CONSUME(T.RParen);
    return this.ACTION(() => typedOperation(this.context, 'offsetof', keyword, type, designator));
  });

  // generic-selection = "_Generic" "(" assignment ("," association)+ ")"
  private readonly genericSelection: Rule<[], Expression> = this.RULE('genericSelection', () => {
    const keyword = this.CONSUME(T.Identifier);
    this.CONSUME(T.LParen);
    const operands = [this.SUBRULE(this.assignment)];
    this.AT_LEAST_ONE(() => {
      this.CONSUME(T.Comma);
      operands.push(this.SUBRULE(this.association));
    });
    this.CONSUME(T.RParen);
    return this.ACTION(() => spelledOperation(this.context, 'generic', keyword, operands));
  });

  // association = ("default" | type-name) ":" assignment
  private readonly association: Rule<[], Expression> = this.RULE('association', () => {
    const first = this.LA(1);
    const type = this.OR<Type | null>([
      { GATE: () => first.image === 'default', ALT: () => this.CONSUME(T.Statement) && null },
      { IGNORE_AMBIGUITIES: true, ALT: () => this.SUBRULE(this.typeName) },
    ]);
    this.CONSUME(T.Colon);
    const value = this.SUBRULE(this.assignment);
    return this.ACTION(() => typedOperation(this.context, 'association', first, type, value));
  });

  // type-query = ("sizeof" | "alignof") parenthesized-type
  private readonly typeQuery: Rule<[], Expression> = this.RULE('typeQuery', () => {
    const keyword = this.CONSUME(T.Sizeof);
    const type = this.SUBRULE(this.parenthesizedType);
    return this.ACTION(() => typedOperation(this.context, 'typeQuery', keyword, type));
  });

  // id-expression = identifier
  protected readonly idExpression: Rule = this.RULE('idExpression', () => void this.CONSUME(T.Identifier));

  // parenthesized-type = "(" type-name ")"
  protected readonly parenthesizedType: Rule<[], Type> = this.RULE('parenthesizedType', () => {
    this.CONSUME(T.LParen);
    const type = this.SUBRULE(this.typeName);
    this.CONSUME(T.RParen);
    return type;
  });

  // parentheses = "(" … ")"
  protected readonly parentheses = this.RULE('parentheses', () => this.skipGroup(T.LParen, T.RParen));

  // brackets = "[" … "]"
  protected readonly brackets = this.RULE('brackets', () => this.skipGroup(T.LBracket, T.RBracket));

  // braces = "{" … "}"
  protected readonly braces = this.RULE('braces', () => this.skipGroup(T.LBrace, T.RBrace));
}
