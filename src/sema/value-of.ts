import type { Expression } from '../ast/expression.js';
import { characterLiteral, int, type Integer, integerLiteral, isFloating, wrap } from '../ast/literals.js';
import { has, type NodeOf, type Type } from '../ast/node.js';
import { CompileError, fail, quote, unlessFailing } from '../diagnostics/diagnostic.js';
import { scalarSize } from '../language/scalars.js';
import { S } from '../language/specifiers.js';
import type { Target } from '../language/targets.js';

/** Signed overflow, or a shift that is out of range. The behaviour is undefined, but compilers only warn. */
export class Overflow extends CompileError {}

/** A string or a floating-point number where an integer is needed. */
class NotInteger extends CompileError {}

/** The operators that give an integer whatever the types of their operands. */
export const BOOLEAN_OPERATORS = new Set(['<', '>', '<=', '>=', '==', '!=', '!', '&&', '||']);

export interface Evaluation {
  readonly target: Target;
  /** Gives the value of a name, a `sizeof`, an `offsetof` or a cast into a typedef. Without it only numbers count. */
  readonly resolve?: (node: Expression) => Integer | undefined;
  /** In `#if`, every integer is as wide as `intmax_t`, and wraps. */
  readonly preprocessing?: boolean;
}

/** Works out a constant expression by C's rules. Undefined means that it depends on something unknown. */
export function valueOf(expression: Expression, evaluation: Evaluation): Integer | undefined {
  const result = BOOLEAN_OPERATORS.has(expression.operator)
    ? valueIfInteger(expression, evaluation)
    : valueOfNode(expression, evaluation);
  return result && evaluation.preprocessing && result.bits < 64 ? { ...result, bits: 64 } : result;
}

/** Like `valueOf`, but a string or a floating constant is no error, as in `1.5 > 1`. The value is then undefined. */
export function valueIfInteger(node: Expression, evaluation: Evaluation): Integer | undefined {
  try {
    return valueOfNode(node, evaluation);
  } catch (error) {
    if (error instanceof NotInteger && !evaluation.preprocessing) return undefined;
    throw error;
  }
}

function valueOfNode(node: Expression, evaluation: Evaluation): Integer | undefined {
  switch (node.kind) {
    case 'literal':
      return literal(node, evaluation);
    case 'identifier':
      if (node.text === 'true' || node.text === 'false') return int(node.text === 'true', evaluation.target);
      return evaluation.resolve?.(node);
    case 'parenthesized':
      return valueOf(node.operands[0], evaluation);
    case 'unary':
      // The operand of `sizeof` is not evaluated, and may have any type.
      return /^\w/.test(node.operator)
        ? evaluation.resolve?.(node)
        : unary(node, valueOf(node.operands[0], evaluation), evaluation);
    case 'castExpression':
      return (node.operator ? undefined : cast(node.type, node.operands[0], evaluation)) ?? evaluation.resolve?.(node);
    case 'binary':
      return node.operator === '&&' || node.operator === '||' ? logical(node, evaluation) : binary(node, evaluation);
    case 'conditional':
      return conditional(node, evaluation);
    case 'argument':
      return /^\d\w*$/.test(node.text) ? literal(node, evaluation) : evaluation.resolve?.(node);
    case 'association':
    case 'call':
    case 'generic':
    case 'list':
    case 'member':
    case 'offsetof':
    case 'opaque':
    case 'postfix':
    case 'skipped':
    case 'subscript':
    case 'typeQuery':
      return evaluation.resolve?.(node);
  }
}

export function failForNumber(node: Expression, fault: 'malformed' | 'too large'): never {
  const reason = fault === 'malformed' ? 'is not a valid number' : 'passes the limit of 64 bits for an integer';
  fail(node, `${quote(node.text)} ${reason}`);
}

function literal(node: Expression, { preprocessing, target }: Evaluation): Integer | undefined {
  const { text } = node;
  const integer = integerLiteral(text, target);
  if (integer === 'malformed') {
    if (text.endsWith("'")) return characterLiteral(text, target);
    // A user-defined literal, such as `4_kb`.
    if (/_\w+$/.test(text) && !preprocessing) return undefined;
    if (text.endsWith('"') || isFloating(text)) throw new NotInteger(node, `${quote(text)} is not an integer`);
  }
  if (typeof integer === 'string') failForNumber(node, integer);
  const fitsSigned = preprocessing && integer.bits < 64 && !/u/i.test(text);
  return fitsSigned ? { ...integer, unsigned: false } : integer;
}

/** Unsigned arithmetic wraps; signed arithmetic must fit. */
function fit(
  node: Expression,
  value: bigint,
  { bits, unsigned }: Omit<Integer, 'value'>,
  evaluation: Evaluation,
): Integer {
  const result = wrap(value, bits, unsigned);
  if (result.value === value || unsigned || evaluation.preprocessing) return result;
  throw new Overflow(node, `this overflows: ${value} passes the limit of a signed integer of ${bits} bits`);
}

function unary(node: Expression, operand: Integer | undefined, evaluation: Evaluation): Integer | undefined {
  if (!operand) return undefined;
  if (node.operator === '+') return operand;
  if (node.operator === '-') return fit(node, -operand.value, operand, evaluation);
  if (node.operator === '~') return fit(node, ~operand.value, operand, evaluation);
  if (node.operator !== '!') fail(node, `'${node.operator}' cannot stand before a number`);
  return int(operand.value === 0n, evaluation.target);
}

/** The width in bits of `char`, `short`, `int`, `long` or `long long`. It is undefined for any other type. */
export function widthOf(type: Type, target: Target): number | undefined {
  const isStandardInteger = type.kind === 'basic' && (has(type, S.char) || has(type, S.int)) && !has(type, S.complex);
  return isStandardInteger ? 8 * (scalarSize(type.specifiers, target) as number) : undefined;
}

function cast(type: Type, expression: Expression, evaluation: Evaluation): Integer | undefined {
  const bits = widthOf(type, evaluation.target);
  const operand = bits && valueUnlessError(expression, evaluation);
  if (!operand) return undefined;
  // A plain `char` is signed or not as the compiler likes.
  const isPlainChar = bits === 8 && !has(type, S.signed) && !has(type, S.unsigned);
  if (isPlainChar && BigInt.asUintN(7, operand.value) !== operand.value) return undefined;
  return promoted(wrap(operand.value, bits, has(type, S.unsigned)), evaluation.target);
}

/** C23 6.3.1.1: what is narrower than an `int` becomes one. */
export function promoted(integer: Integer, target: Target): Integer {
  return integer.bits < 8 * target.int ? int(integer.value, target) : integer;
}

/** For an operand that may not be evaluated: an error, such as `1 / 0`, only makes the value undefined. */
function valueUnlessError(node: Expression, evaluation: Evaluation): Integer | undefined {
  return unlessFailing(() => valueOf(node, evaluation));
}

/** One known operand can be enough: `0 && x` is 0. */
function logical(node: NodeOf<'binary'>, evaluation: Evaluation): Integer | undefined {
  const decisive = node.operator === '||';
  const [leftNode, rightNode] = node.operands;
  const left = valueOf(leftNode, evaluation);
  if (left && (left.value !== 0n) === decisive) return int(decisive, evaluation.target);
  const right = (left ? valueOf : valueUnlessError)(rightNode, evaluation);
  if (right && (right.value !== 0n) === decisive && (left || evaluation.preprocessing))
    return int(decisive, evaluation.target);
  return left && right && int(!decisive, evaluation.target);
}

/** The usual arithmetic conversions: the wider type wins, and at equal width the unsigned one. */
function commonType(left: Integer, right: Integer): Omit<Integer, 'value'> {
  if (left.bits !== right.bits) return left.bits > right.bits ? left : right;
  return left.unsigned ? left : right;
}

function conditional(node: NodeOf<'conditional'>, evaluation: Evaluation): Integer | undefined {
  const [test, whenTrue, whenFalse] = node.operands;
  const condition = valueIfInteger(test, evaluation);
  if (!condition) return undefined;
  const [taken, passed] = condition.value !== 0n ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  const result = valueOf(taken, evaluation);
  // The branch that is not taken still affects the type of the result.
  const other = valueUnlessError(passed, evaluation);
  if (!result || !other) return result && result.value >= 0n ? result : undefined;
  const { bits, unsigned } = commonType(result, other);
  return wrap(result.value, bits, unsigned);
}

function shift(node: Expression, left: Integer, count: bigint, evaluation: Evaluation): Integer {
  if (count < 0n || count >= left.bits) {
    throw new Overflow(node, `a shift by ${count} passes the limit of 0 to ${left.bits - 1} bits for this type`);
  }
  if (node.operator === '>>') return { ...left, value: left.value >> count };
  // Compilers let a bit move into the sign, as in `1 << 31`.
  const value = left.value << count;
  const reachesSign = BigInt.asUintN(left.bits, value) === value;
  return reachesSign ? wrap(value, left.bits, left.unsigned) : fit(node, value, left, evaluation);
}

const ARITHMETIC: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

function binary(node: NodeOf<'binary'>, evaluation: Evaluation): Integer | undefined {
  const [leftNode, rightNode] = node.operands;
  const left = valueOf(leftNode, evaluation);
  const right = valueOf(rightNode, evaluation);
  if (right?.value === 0n && (node.operator === '/' || node.operator === '%')) fail(node, 'this divides by zero');
  if (!left || !right) return undefined;
  if (node.operator === '<<' || node.operator === '>>') return shift(node, left, right.value, evaluation);
  const type = commonType(left, right);
  const convert = (operand: Integer): bigint => wrap(operand.value, type.bits, type.unsigned).value;
  const result = ARITHMETIC[node.operator]?.(convert(left), convert(right));
  if (result === undefined) return undefined;
  return typeof result === 'boolean' ? int(result, evaluation.target) : fit(node, result, type, evaluation);
}
