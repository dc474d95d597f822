import type { Integer } from '../ast/literals.js';
import type { Body, Enumerator, Expression } from '../ast/node.js';
import { numberEnumerators } from '../sema/enumerators.js';
import { evaluate, evaluateIfInteger, GIVES_TRUTH, Overflow, withoutParentheses } from '../sema/value-of.js';
import type { CheckContext } from './context.js';

/** Works an expression out, if it can be, and leaves the value in its node for the printers. */
export function fold(expression: Expression, context: CheckContext): bigint | null {
  return (expression.value = evaluate(expression, context)?.value ?? null);
}

/** As a template argument, `true` and `'a'` say more than 1 and 97, and `1.5` is no fault. */
export function foldArgument(expression: Expression, context: CheckContext): void {
  const inner = withoutParentheses(expression);
  const saysMore = inner.operands.length === 0 ? !/^\d/.test(inner.text) : GIVES_TRUTH.has(inner.operator);
  if (expression.operands.length > 0 && !saysMore && !expression.text.startsWith('&'))
    expression.value = evaluateIfInteger(expression, context)?.value ?? null;
}

function valueOf(
  expression: Expression,
  known: ReadonlyMap<string, Integer>,
  { report, target }: CheckContext,
): Integer | undefined {
  try {
    return evaluate(expression, { target, resolve: ({ text }) => known.get(text) });
  } catch (error) {
    if (!(error instanceof Overflow)) throw error;
    report.pedantic(error.diagnostic.range, error.message);
    return undefined;
  }
}

/** Leaves each enumerator with an expression, and that with its value if it can be worked out. */
export function foldEnumerators(body: Body, context: CheckContext): void {
  const known = new Map<string, Integer>();
  /** The last enumerator that has a value written, and how far back it is. */
  let anchor = '';
  let distance = 0;
  const take = (enumerator: Enumerator, value: Integer | undefined, written: bigint | null): void => {
    if (enumerator.expression) [anchor, distance] = [enumerator.name, 0];
    else enumerator.isImplicit = true;
    const text = enumerator.expression || value ? '' : `${anchor} + ${++distance}`;
    const expression = enumerator.expression ?? context.nodes.withText('opaque', text, enumerator.first);
    enumerator.expression = Object.assign(expression, { value: written });
    if (value) known.set(enumerator.name, value);
  };
  numberEnumerators(body, context.target, (written) => valueOf(written, known, context), take);
}
