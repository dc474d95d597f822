import type { TokenType } from 'chevrotain';
import type { Expression } from '../../src/ast/expression.js';
import type { NamedType, Type } from '../../src/ast/node.js';
import { fail, LimitPassed, quote, type SourceRange } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { PRECEDENCE } from '../../src/language/operators.js';
import { S } from '../../src/language/specifiers.js';
import { is, isWord, T, type Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import { itemsOfList } from './initializer.js';

/** A unary operator, or the `(` of a cast with its type. */
export interface Prefix {
  readonly operator: Token;
  readonly type?: Type;
}

/** A binary operator, and the operand after it. */
export type Continuation = readonly [operator: string, operand: Expression];

function operation<Kind extends Expression['kind']>(
  { nodes, peek }: ParseContext,
  kind: Kind,
  text: string,
  first: SourceRange | null,
  operands: readonly Expression[],
  operator = '',
): Expression {
  return Object.assign(nodes.withText(kind, text, first), {
    operator,
    operands,
    last: operands.at(-1)?.last ?? peek(0),
  });
}

/** An expression with no operands that matter, from `first` to the token just taken. */
export function primary(
  context: ParseContext,
  kind: 'literal' | 'identifier' | 'list' | 'opaque',
  first: Token,
): Expression {
  const last = context.peek(0);
  const expression = context.nodes.withText(kind, first === last ? first.image : context.spell(first), first);
  expression.last = last;
  if (expression.kind === 'identifier') {
    expression.referent = context.names.valueNamed(expression.text);
    if (expression.referent) expression.specifiers = context.names.qualifiersOfUse(expression.text);
  }
  return expression;
}

export function parenthesized(context: ParseContext, opener: Token, inner: Expression): Expression {
  const expression = operation(context, 'parenthesized', `(${inner.text})`, opener, [inner]);
  expression.last = context.peek(0);
  return expression;
}

/** Builds the node for a primary expression whose rule has built none: a name, a braced list, or an opaque one. */
export function otherPrimary(context: ParseContext, first: Token): Expression {
  return primary(
    context,
    is(first, T.Identifier, T.Scope) ? 'identifier' : is(first, T.LBrace) ? 'list' : 'opaque',
    first,
  );
}

/** An operation that is printed as it was written, from its keyword to the token just taken. */
export function spelledOperation(
  context: ParseContext,
  kind: Expression['kind'],
  keyword: Token,
  operands: readonly Expression[],
): Expression {
  const expression = operation(context, kind, context.spell(keyword), keyword, operands, keyword.image);
  expression.last = context.peek(0);
  return expression;
}

/** The same for one that has a type in it, such as `sizeof(type)` or `static_cast<type>(operand)`. */
export function typedOperation(
  context: ParseContext,
  kind: 'typeQuery' | 'castExpression' | 'offsetof' | 'association',
  keyword: Token,
  type: Type | null,
  ...operands: Expression[]
): Expression {
  return Object.assign(spelledOperation(context, kind, keyword, operands), { type });
}

/** The kind of node that each postfix makes, by its first token. C++'s `T{…}` is not looked into. */
const POSTFIX_KINDS = new Map<TokenType, Expression['kind']>([
  [T.LParen, 'call'],
  [T.LBracket, 'subscript'],
  [T.Dot, 'member'],
  [T.Arrow, 'member'],
  [T.Increment, 'postfix'],
]);

/** `first` is the first token after the operand. `given` has the arguments or the index, if those were parsed. */
export function postfix(
  context: ParseContext,
  operand: Expression,
  first: Token,
  given: readonly Expression[],
): Expression {
  const { ahead, nodes, peek } = context;
  const kind = POSTFIX_KINDS.get(first.tokenType) ?? 'opaque';
  if (/^\.?\d/.test(operand.text) && operand.kind === 'literal' && is(first, T.Dot))
    fail(first, 'a number has no members');
  const text = operand.text + context.spell(first);
  const isSkipped = given.length === 0 && (kind === 'subscript' || (kind === 'call' && first.close > first.index + 1));
  const inside = isSkipped
    ? [nodes.withText('skipped', text.slice(operand.text.length + 1, -1), ahead.next(first))]
    : given;
  const operands = kind === 'opaque' ? [] : [operand, ...inside];
  const expression = operation(context, kind, text, operand.first, operands, first.image);
  if (expression.kind === 'member') expression.name = context.spell(ahead.next(first));
  expression.last = peek(0);
  return expression;
}

function prefixed(context: ParseContext, operand: Expression, { operator, type }: Prefix): Expression {
  if (type) {
    const text = context.spell(operator, context.ahead.at(operator.close)) + operand.text;
    if (operand.kind === 'list') operand.initializer = itemsOfList(context, operand.first as Token).initializer;
    return Object.assign(operation(context, 'castExpression', text, operator, [operand]), { type });
  }
  if (is(operator, T.Extension)) return operand;
  // `- -x` must not become `--x`, nor `sizeof x` one word.
  const needsSpace = isWord(operator)
    ? !operand.text.startsWith('(')
    : /^([-+&])\1/.test(operator.image.slice(-1) + operand.text);
  return operation(
    context,
    'unary',
    operator.image + (needsSpace ? ' ' : '') + operand.text,
    operator,
    [operand],
    operator.image,
  );
}

/**
 * The `(T)` of `(T){…}` was read as a prefix, but a compound literal binds more tightly than any postfix: `(T){…}.x` is
 * a member of the literal. So that prefix is taken off the list, and applied at once.
 */
export function asCompoundLiteral(context: ParseContext, prefixes: Prefix[], operand: Expression): Expression {
  const isLiteral = operand.kind === 'list' && prefixes.at(-1)?.type !== undefined;
  return isLiteral ? prefixed(context, operand, prefixes.pop() as Prefix) : operand;
}

export function withPrefixes(context: ParseContext, prefixes: readonly Prefix[], operand: Expression): Expression {
  if (prefixes.length > LIMITS.nesting)
    throw new LimitPassed(prefixes[LIMITS.nesting]?.operator, LIMITS.nesting, 'levels of nesting');
  return prefixes.reduceRight((inner, prefix) => prefixed(context, inner, prefix), operand);
}

export function binary(context: ParseContext, left: Expression, operator: string, right: Expression): Expression {
  const text = `${left.text}${operator === ',' ? '' : ' '}${operator} ${right.text}`;
  return operation(context, 'binary', text, left.first, [left, right], operator);
}

export function assigned(context: ParseContext, left: Expression, operator: Token, right: Expression): Expression {
  if (left.kind === 'literal' && !left.text.includes('_'))
    fail(operator, `a constant cannot stand before ${quote(operator.image)}`);
  return binary(context, left, operator.image, right);
}

export function conditional(
  context: ParseContext,
  test: Expression,
  whenTrue: Expression | undefined,
  whenFalse: Expression,
): Expression {
  const text = `${test.text} ?${whenTrue ? ` ${whenTrue.text} ` : ''}: ${whenFalse.text}`;
  return operation(context, 'conditional', text, test.first, [test, whenTrue ?? test, whenFalse], '?');
}

/** Groups `a + b * c` by precedence. */
export function byPrecedence(context: ParseContext, first: Expression, rest: readonly Continuation[]): Expression {
  if (rest.length === 0) return first;
  let index = 0;
  const above = (lowest: number, start: Expression): Expression => {
    let left = start;
    for (let next; (next = rest[index]);) {
      const [operator, operand] = next;
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence <= lowest) break;
      index++;
      left = binary(context, left, operator, above(precedence, operand));
    }
    return left;
  };
  return above(0, first);
}

/** `std::bit_cast<T>(x)` gives a `T`, and `std::static_pointer_cast<T>(p)` a `std::shared_ptr<T>`. */
export function libraryCast(
  context: ParseContext,
  first: Token,
  angle: Token,
  type: Type,
  operand: Expression,
): Expression {
  const { nodes, ahead } = context;
  const { image } = ahead.previous(angle);
  const std = (): NamedType | null => nodes.scopes([{ name: 'std', specifiers: S.namespace.alone }]);
  const result = image.endsWith('pointer_cast')
    ? Object.assign(nodes.named('shared_ptr', first, std()), { arguments: [type] })
    : type;
  return Object.assign(typedOperation(context, 'castExpression', first, result, operand), { operator: image });
}
