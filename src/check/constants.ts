import { type Expression, withoutParentheses } from '../ast/expression.js';
import type { Integer } from '../ast/literals.js';
import type { Body, Enumerator, Node } from '../ast/node.js';
import { numberEnumerators } from '../sema/enumerators.js';
import { orUnknown, Unknown } from '../sema/unknown.js';
import { BOOLEAN_OPERATORS, Overflow, valueIfInteger, valueOf } from '../sema/value-of.js';
import type { CheckContext } from './context.js';

/** Works an expression out, if it can be, and leaves the value in its node for the printers. */
export function fold(expression: Expression, context: CheckContext): bigint | null {
  return (expression.value = valueOf(expression, context)?.value ?? null);
}

/** Folds a template argument. `true`, `'a'` and comparisons stay as written, since 1 or 97 would be less clear. */
export function foldArgument(expression: Expression, context: CheckContext): void {
  const inner = withoutParentheses(expression);
  const staysAsWritten = inner.operands.length === 0 ? !/^\d/.test(inner.text) : BOOLEAN_OPERATORS.has(inner.operator);
  if (expression.operands.length > 0 && !staysAsWritten && !expression.text.startsWith('&'))
    expression.value = valueIfInteger(expression, context)?.value ?? null;
}

function valueInEnum(
  expression: Expression,
  known: ReadonlyMap<Node | null, Integer>,
  { report, target }: CheckContext,
): Integer | undefined {
  try {
    return valueOf(expression, {
      target,
      resolve: (node) => (node.kind === 'identifier' ? known.get(node.referent) : undefined),
    });
  } catch (error) {
    if (!(error instanceof Overflow)) throw error;
    report.pedantic(error.diagnostic.range, error.message);
    return undefined;
  }
}

/** Gives each enumerator an expression, and folds that expression if its value can be worked out. */
export function foldEnumerators(body: Body, context: CheckContext): void {
  const known = new Map<Node | null, Integer>();
  /** The last enumerator that has a value written, and how far back it is. */
  let anchor = '';
  let distance = 0;
  const take = (enumerator: Enumerator, value: Integer | undefined, written: bigint | null): void => {
    if (enumerator.expression) [anchor, distance] = [enumerator.name, 0];
    else enumerator.isImplicit = true;
    const text = enumerator.expression || value ? '' : `${anchor} + ${++distance}`;
    const expression = enumerator.expression ?? context.nodes.withText('opaque', text, enumerator.first);
    enumerator.expression = Object.assign(expression, { value: written });
    if (value) known.set(enumerator, value);
  };
  numberEnumerators(body, context.target, (written) => valueInEnum(written, known, context), take);
}

/** The value that an expression has on any target, with the help of names. It is for checking, and is never printed. */
export function valueWithNames(expression: Expression, context: CheckContext): bigint | null {
  if (expression.value !== null || context.hasBranches) return expression.value;
  const value = orUnknown(() => context.sema().valueOf(expression));
  return value instanceof Unknown ? null : value.value;
}
