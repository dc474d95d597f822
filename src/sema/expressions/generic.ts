import type { Association, Expression } from '../../ast/expression.js';
import type { NodeOf } from '../../ast/node.js';
import { fail, quote } from '../../diagnostics/diagnostic.js';
import { compareTypes } from '../compare-types.js';
import type { Sema } from '../sema.js';
import { unknown } from '../unknown.js';
import { describeOperand, valueIn } from './operands.js';

/** C23 6.5.2.1: the expression that a `_Generic` selects, by the type of its first operand's value. */
export function selectedBy(node: NodeOf<'generic'>, sema: Sema): Expression {
  const [controlling, ...associations] = node.operands;
  const value = valueIn(controlling, sema);
  const matches = ({ type }: Association): boolean => {
    if (!type) return false;
    const differences = compareTypes(value.type, type, sema);
    if (differences.some(({ severity }) => severity === 'incompatible')) return false;
    if (differences.some(({ severity }) => severity === 'unknown'))
      unknown(`it is not known whether ${quote(controlling.text)} has type ${sema.describe(type)}`);
    return true;
  };
  const [match, second] = associations.filter(matches);
  if (second) fail(second, `${describeOperand(value, sema)}, which this '_Generic' lists twice`);
  const selected = match ?? associations.find(({ type }) => !type);
  return (
    selected?.operands[0] ??
    fail(node, `${describeOperand(value, sema)}, for which this '_Generic' has no case and no default`)
  );
}
