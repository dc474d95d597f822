import { tokenMatcher } from 'chevrotain';
import type { Expression } from '../src/ast/node.js';
import { groupByPrecedence } from '../src/ast/precedence.js';
import { LimitPassed } from '../src/diagnostics/diagnostic.js';
import { LIMITS } from '../src/language/limits.js';
import { after, topLevel } from './tokens/brackets.js';
import { Rules, type Rule } from './rules.js';
import { afterScopedName, startsSpecifiers } from './shapes.js';
import { spell } from './tokens/spell.js';
import { at, is, isAny, T, type Token } from './tokens/tokens.js';

/** Constant expressions. What can't be worked out without a compiler, such as `sizeof x`, is kept as text. */
export abstract class ExpressionRules extends Rules {
  // expression = operand operations
  protected readonly expression: Rule<[], Expression> = this.RULE('expression', () => {
    const first = this.operand();
    return this.mayHave(!this.sees(T.RBracket)) ? this.SUBRULE(this.operations, { ARGS: [first] }) : first;
  });

  // operations = (binary-operator operand)* ("?" expression ":" expression)?
  private readonly operations: Rule<[Expression], Expression> = this.RULE('operations', (first: Expression) => {
    const operands = [first];
    const operators: string[] = [];
    this.MANY(() => {
      const operator = this.take(T.Binary);
      if (operators.push(operator.image) > LIMITS.chain)
        throw new LimitPassed(operator, LIMITS.chain, 'operators in one expression');
      operands.push(this.operand());
    });
    const test = this.ACTION(() => groupByPrecedence(this.nodes, operands, operators));
    const conditional = this.OPTION(() => {
      this.take(T.Question);
      const whenTrue = this.deeper(() => this.SUBRULE(this.expression));
      this.take(T.Colon);
      const whenFalse = this.deeper(() => this.SUBRULE2(this.expression));
      return this.ACTION(() => this.nodes.operation('conditional', '?', test.first, test, whenTrue, whenFalse));
    });
    return conditional ?? test;
  });

  // operand = literal | compound-operand
  private readonly operand = (): Expression =>
    this.either(tokenMatcher(this.peek(), T.Literal), this.literal, this.otherOperand);

  private readonly literal = (): Expression => {
    const literal = this.take(T.Literal);
    return this.RECORDING_PHASE ? (undefined as never) : this.nodes.make('literal', literal, literal.image);
  };

  private readonly otherOperand = (): Expression => this.SUBRULE(this.compoundOperand);

  // compound-operand = unary | "(" type-name ")" operand | "(" expression ")" | opaque
  private readonly compoundOperand: Rule<[], Expression> = this.RULE('compoundOperand', () =>
    this.OR([
      { ALT: () => this.SUBRULE(this.unary) },
      { GATE: () => this.seesCast(), ALT: () => this.SUBRULE(this.conversion) },
      {
        GATE: () => this.seesPlainGroup(),
        ALT: () => this.SUBRULE(this.parenthesized),
      },
      { ALT: () => this.SUBRULE(this.opaque) },
    ]),
  );

  // unary = unary-operator operand
  private readonly unary: Rule<[], Expression> = this.RULE('unary', () => {
    const operator = this.take(T.Unary);
    const operand = this.deeper(this.operand);
    return this.ACTION(() =>
      is(operator, T.Extension) ? operand : this.nodes.operation('unary', operator.image, operator, operand),
    );
  });

  private readonly conversion: Rule<[], Expression> = this.RULE('conversion', () => {
    const type = this.group(T.LParen);
    const operand = this.deeper(this.operand);
    return this.ACTION(() =>
      this.nodes.operation('converted', spell(this.tokens, type.index, type.close), type, operand),
    );
  });

  private readonly parenthesized: Rule<[], Expression> = this.RULE('parenthesized', () => {
    const opener = this.take(T.LParen);
    const inner = this.SUBRULE(this.expression);
    const closer = this.take(T.RParen);
    return this.ACTION(() => {
      const expression = this.nodes.operation('parenthesized', '', opener, inner);
      expression.last = closer;
      return expression;
    });
  });

  // opaque = (name | "." name | "sizeof" operand | "(" … ")") ("(" … ")" | "[" … "]" | "." name | "->" name)*
  //
  // The Linux manual writes `.count` for a parameter that is declared later.
  private readonly opaque: Rule<[], Expression> = this.RULE('opaque', () => {
    const first = this.OR(
      [T.Identifier, T.Scope, T.Dot, T.Sizeof, T.LParen, T.NamedCast, T.Noexcept, T.Typeof, T.Specifier].map(
        (type) => ({
          ALT: (): Token => this.take(type),
        }),
      ),
    );
    return this.ACTION(() => {
      this.passOverUpTo(this.afterOpaque(first));
      return this.textFrom(first);
    });
  });

  /** The tokens from `first` through the one just taken, as an expression that is only text. */
  protected textFrom(first: Token): Expression {
    const expression: Expression = this.nodes.make(
      'opaque',
      first,
      spell(this.tokens, first.index, this.peek(0).index),
    );
    expression.last = this.peek(0);
    return expression;
  }

  private afterOpaque(first: Token): number {
    const { tokens } = this;
    let index = first.index;
    if (is(first, T.Dot) && !is(at(tokens, index + 1), T.Identifier)) this.unexpected(at(tokens, index + 1), 'a name');
    if (is(first, T.Sizeof, T.Dot)) {
      do index++;
      while (is(at(tokens, index), T.Star, T.Ellipsis, T.Sizeof));
    }
    const head = at(tokens, index);
    const next = at(tokens, index + 1);
    const isCall = is(next, T.LParen, T.OpenAngle) || (is(next, T.Body) && this.hasPostfix(index + 1));
    if (
      !is(head, T.Identifier, T.Scope, T.LParen) &&
      !(index === first.index ? isCall : is(head, T.String, T.Number, T.Character))
    ) {
      this.unexpected(head, 'a number or a name');
    }
    index = is(head, T.LParen) ? after(tokens, index) : afterScopedName(tokens, index);
    while (this.hasPostfix(index)) {
      index = is(at(tokens, index), T.Dot, T.Arrow, T.Scope)
        ? afterScopedName(tokens, index + 1)
        : after(tokens, index);
    }
    const last = at(tokens, index - 1);
    if (is(head, T.Scope) && !isAny(last, T.Identifier, T.RParen, T.RBracket, T.CloseAngle, T.Body))
      this.unexpected(last, 'a name');
    return index;
  }

  /** A fold such as `(Ts && ...)`, and a group that is called or indexed, are kept as text. */
  private seesPlainGroup(): boolean {
    const { index, close } = this.peek();
    return (
      !this.hasPostfix(close + 1) &&
      !topLevel(this.tokens, index + 1, close).some((token) => is(token, T.Ellipsis, T.Comma))
    );
  }

  private hasPostfix(index: number): boolean {
    const token = at(this.tokens, index);
    if (is(token, T.Dot, T.Arrow, T.Scope)) return is(at(this.tokens, index + 1), T.Identifier);
    return is(token, T.LParen, T.LBracket) || (is(token, T.Body) && !is(at(this.tokens, index + 1), T.End));
  }

  /** `(T)x` is a cast for any `T`. `(T)-x` is one only if `T` is known to be a type. */
  private seesCast(): boolean {
    const { close } = this.peek();
    const inside = this.peek(2);
    if (startsSpecifiers(inside)) return true;
    if (!is(inside, T.Identifier)) return false;
    if (is(at(this.tokens, close - 1), T.Star)) return true;
    const isOneName = afterScopedName(this.tokens, inside.index) === close;
    const isOperandNext = isAny(
      at(this.tokens, close + 1),
      T.Identifier,
      T.Number,
      T.Character,
      T.Sizeof,
      T.Tilde,
      T.Bang,
    );
    return isOneName && (isOperandNext || this.isType(inside.image));
  }
}
