import { evaluate, evaluateIfInteger, GIVES_TRUTH, Overflow, widthOf } from '../ast/evaluate.js';
import { int, wrap, type Integer } from '../ast/literals.js';
import { has, type Enumerator, type Expression, type Type } from '../ast/node.js';
import { unaliased } from '../ast/types.js';
import { S } from '../language/specifiers.js';
import { isCxx } from '../language/versions.js';
import type { CheckContext } from './context.js';

/** Works an expression out, if it can be, and leaves the value in its node for the printers. */
export function fold(expression: Expression): bigint | null {
  return (expression.value = evaluate(expression)?.value ?? null);
}

/** As a template argument, `true` and `'a'` say more than 1 and 97, and `1.5` is no fault. */
export function foldArgument(expression: Expression): void {
  let inner = expression;
  while (inner.kind === 'parenthesized') inner = inner.operands[0];
  const saysMore = inner.operands.length === 0 ? !/^\d/.test(inner.text) : GIVES_TRUTH.has(inner.operator);
  if (expression.operands.length > 0 && !saysMore && !expression.text.startsWith('&'))
    expression.value = evaluateIfInteger(expression)?.value ?? null;
}

/** Inside the braces an enumerator has the underlying type, if one is given. Otherwise it is an `int` if it fits one. */
function asEnumerator(integer: Integer, underlying: Type | null): Integer {
  const type = underlying && unaliased(underlying);
  const bits = (type && widthOf(type)) ?? 0;
  if (type && bits >= 32) return wrap(integer.value, bits, has(type, S.unsigned));
  return wrap(integer.value, 32, false).value === integer.value ? int(integer.value) : integer;
}

function valueOf(
  expression: Expression,
  known: ReadonlyMap<string, Integer>,
  { report }: CheckContext,
): Integer | undefined {
  try {
    return evaluate(expression, { lookup: (name) => known.get(name) });
  } catch (error) {
    if (!(error instanceof Overflow)) throw error;
    report.pedantic(error.diagnostic.range, error.message);
    return undefined;
  }
}

/** Gives each enumerator its value: one more than the last, where none is written. */
export function numberEnumerators(
  enumerators: readonly Enumerator[],
  underlying: Type | null,
  context: CheckContext,
): void {
  const known = new Map<string, Integer>();
  let previous: Integer | undefined = int(-1n);
  /** The last enumerator whose value is not known, and how far back it is. */
  let anchor = '';
  let distance = 0;

  for (const enumerator of enumerators) {
    const { name, first } = enumerator;
    // [dcl.enum]: with no underlying type, C++ keeps the type of a value that is written.
    const keepsType = enumerator.expression && !underlying && isCxx(context.version);
    if (enumerator.expression) {
      previous = valueOf(enumerator.expression, known, context);
      anchor = name;
      distance = 0;
    } else {
      previous &&= { value: previous.value + 1n, bits: 64, unsigned: previous.value + 1n >= 2n ** 63n };
      enumerator.expression = context.nodes.withText('opaque', previous ? '' : `${anchor} + ${++distance}`, first);
    }
    if (previous) known.set(name, keepsType ? previous : asEnumerator(previous, underlying));
    if (enumerator.expression) enumerator.expression.value = previous?.value ?? null;
  }
}
