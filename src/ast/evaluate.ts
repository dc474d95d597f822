import { quote, CompileError, fail } from '../diagnostics/diagnostic.js';
import { characterLiteral, int, integerLiteral, isFloating, wrap, type Integer } from './literals.js';
import { itemsOf, required, type Expression } from './node.js';

/** What C leaves undefined, and compilers take with a warning. */
export class Overflow extends CompileError {}

export interface Environment {
  /** The value of a name, if it is known. */
  readonly lookup?: (name: string) => Integer | undefined;
  /** In `#if`, every integer is as wide as `intmax_t`, and wraps. */
  readonly preprocessing?: boolean;
}

const PLAIN_C: Environment = {};

/** The widths of the types that a cast can be followed through. A plain `char` is signed or not as the compiler likes. */
const CAST_WIDTHS: Readonly<Record<string, number>> = { char: 8, short: 16, '': 32, long: 64, longlong: 64 };

/** Works out a constant expression by C's rules. Undefined means that it depends on something unknown. */
export function evaluate(expression: Expression, environment = PLAIN_C): Integer | undefined {
  const result = evaluateNode(expression, environment);
  return result && environment.preprocessing && result.bits < 64 ? { ...result, bits: 64 } : result;
}

function evaluateNode(node: Expression, environment: Environment): Integer | undefined {
  switch (node.kind) {
    case 'literal':
      return literal(node, environment);
    case 'opaque':
      if (node.name === 'true' || node.name === 'false') return int(node.name === 'true');
      return environment.lookup?.(node.name);
    case 'parenthesized':
      return evaluate(required(node.expression), environment);
    case 'unary':
      return unary(node, evaluate(required(node.expression), environment), environment);
    case 'converted':
      return cast(node, environment);
    case 'binary':
      return node.name === '&&' || node.name === '||' ? logical(node, environment) : binary(node, environment);
    case 'conditional':
      return conditional(node, environment);
  }
}

function literal(node: Expression, { preprocessing }: Environment): Integer | undefined {
  const text = node.name;
  const integer = integerLiteral(text);
  if (integer === 'malformed') {
    if (text.endsWith("'")) return characterLiteral(text);
    fail(node, `${quote(text)} is not ${text.endsWith('"') || isFloating(text) ? 'an integer' : 'a valid number'}`);
  }
  if (integer === 'too large') fail(node, `${quote(text)} passes the limit of 64 bits for an integer`);
  const fitsSigned = preprocessing && integer.bits < 64 && !/u/i.test(text);
  return fitsSigned ? { ...integer, unsigned: false } : integer;
}

/** Unsigned arithmetic wraps; signed arithmetic must fit. */
function fit(
  node: Expression,
  value: bigint,
  { bits, unsigned }: Omit<Integer, 'value'>,
  environment: Environment,
): Integer {
  const result = wrap(value, bits, unsigned);
  if (result.value === value || unsigned || environment.preprocessing) return result;
  throw new Overflow(node, `this overflows: ${value} passes the limit of a signed integer of ${bits} bits`);
}

function unary(node: Expression, operand: Integer | undefined, environment: Environment): Integer | undefined {
  if (!operand) return undefined;
  if (node.name === '+') return operand;
  if (node.name === '-') return fit(node, -operand.value, operand, environment);
  if (node.name === '~') return fit(node, ~operand.value, operand, environment);
  if (node.name !== '!') fail(node, `'${node.name}' cannot stand before a number`);
  return int(operand.value === 0n);
}

function cast(node: Expression, environment: Environment): Integer | undefined {
  let inner = required(node.expression);
  while (inner.kind === 'parenthesized' || inner.kind === 'unary') inner = required(inner.expression);
  const bits = CAST_WIDTHS[node.name.replace(/\b(?:const|signed|unsigned|int)\b|[() ]/g, '')];
  if (typeof bits !== 'number' || isFloating(inner.name)) return undefined;
  const operand = tryToEvaluate(required(node.expression), environment);
  if (!operand || (bits === 8 && !node.name.includes('signed') && BigInt.asUintN(7, operand.value) !== operand.value)) {
    return undefined;
  }
  const converted = wrap(operand.value, bits, node.name.includes('unsigned'));
  return bits < 32 ? int(converted.value) : converted;
}

/** For an operand that C may never evaluate, where `1 / 0` is no fault. */
function tryToEvaluate(node: Expression, environment: Environment): Integer | undefined {
  try {
    return evaluate(node, environment);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** One known operand can be enough: `0 && x` is 0. */
function logical(node: Expression, environment: Environment): Integer | undefined {
  const decisive = node.name === '||';
  const leftNode = required(node.expression);
  const left = evaluate(leftNode, environment);
  if (left && (left.value !== 0n) === decisive) return int(decisive);
  const right = (left ? evaluate : tryToEvaluate)(required(leftNode.next), environment);
  if (right && (right.value !== 0n) === decisive && (left || environment.preprocessing)) return int(decisive);
  return left && right && int(!decisive);
}

/** The usual arithmetic conversions: the wider type wins, and at equal width the unsigned one. */
function commonType(left: Integer, right: Integer): Omit<Integer, 'value'> {
  if (left.bits !== right.bits) return left.bits > right.bits ? left : right;
  return left.unsigned ? left : right;
}

function conditional(node: Expression, environment: Environment): Integer | undefined {
  const [test, whenTrue, whenFalse] = itemsOf(node.expression);
  const condition = evaluate(required(test), environment);
  if (!condition) return undefined;
  const [taken, passed] = condition.value !== 0n ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  const result = evaluate(required(taken), environment);
  // The branch that is not taken still has a say in the type.
  const other = tryToEvaluate(required(passed), environment);
  if (!result || !other) return result && result.value >= 0n ? result : undefined;
  const { bits, unsigned } = commonType(result, other);
  return wrap(result.value, bits, unsigned);
}

function shift(node: Expression, left: Integer, count: bigint, environment: Environment): Integer {
  if (count < 0n || count >= left.bits) {
    throw new Overflow(node, `a shift by ${count} passes the limit of 0 to ${left.bits - 1} bits for this type`);
  }
  if (node.name === '>>') return { ...left, value: left.value >> count };
  // Compilers let a bit move into the sign, as in `1 << 31`.
  const value = left.value << count;
  const reachesSign = BigInt.asUintN(left.bits, value) === value;
  return reachesSign ? wrap(value, left.bits, left.unsigned) : fit(node, value, left, environment);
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

function binary(node: Expression, environment: Environment): Integer | undefined {
  const leftNode = required(node.expression);
  const left = evaluate(leftNode, environment);
  const right = evaluate(required(leftNode.next), environment);
  if (right?.value === 0n && (node.name === '/' || node.name === '%')) fail(node, 'this divides by zero');
  if (!left || !right) return undefined;
  if (node.name === '<<' || node.name === '>>') return shift(node, left, right.value, environment);
  const type = commonType(left, right);
  const convert = (operand: Integer): bigint => wrap(operand.value, type.bits, type.unsigned).value;
  const result = required(ARITHMETIC[node.name])(convert(left), convert(right));
  return typeof result === 'boolean' ? int(result) : fit(node, result, type, environment);
}
