import { evaluate, GIVES_TRUTH, Overflow } from '../ast/evaluate.js';
import { int, wrap, type Integer } from '../ast/literals.js';
import type { Enumerator, Expression } from '../ast/node.js';
import type { CheckContext } from './context.js';

/** Works an expression out, if it can be, and leaves the value in its node for the printers. */
export function fold(expression: Expression): bigint | null {
  return (expression.value = evaluate(expression)?.value ?? null);
}

/** As a template argument, `true` and `'a'` say more than 1 and 97, and `1.5` is no fault. */
export function foldArgument(expression: Expression): void {
  if (
    expression.operands.length > 0 &&
    !GIVES_TRUTH.has(expression.operator) &&
    !/^["&]|\.\d|\d\./.test(expression.text)
  )
    fold(expression);
}

/** An enumerator is an `int` if it fits one. */
function asEnumerator(integer: Integer): Integer {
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
export function numberEnumerators(enumerators: readonly Enumerator[], context: CheckContext): void {
  const known = new Map<string, Integer>();
  let previous: Integer | undefined = int(-1n);
  /** The last enumerator whose value is not known, and how far back it is. */
  let anchor = '';
  let distance = 0;

  for (const enumerator of enumerators) {
    const { name, first } = enumerator;
    if (enumerator.expression) {
      previous = valueOf(enumerator.expression, known, context);
      anchor = name;
      distance = 0;
    } else {
      previous &&= { value: previous.value + 1n, bits: 64, unsigned: previous.value + 1n >= 2n ** 63n };
      enumerator.expression = context.nodes.withText('opaque', previous ? '' : `${anchor} + ${++distance}`, first);
    }
    if (previous) known.set(name, asEnumerator(previous));
    if (enumerator.expression) enumerator.expression.value = previous?.value ?? null;
  }
}
