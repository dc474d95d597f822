import { PRECEDENCE } from '../language/operators.js';
import { required, type Expression } from './node.js';
import type { Nodes } from './nodes.js';

/** Groups `a + b * c` by precedence. There is one operator fewer than there are operands. */
export function groupByPrecedence(
  nodes: Nodes,
  operands: readonly Expression[],
  operators: readonly string[],
): Expression {
  let index = 0;
  const precedenceAhead = (): number => PRECEDENCE.get(operators[index] ?? '') ?? 0;

  function operandAbove(lowest: number): Expression {
    let left = required(operands[index]);
    while (precedenceAhead() > lowest) {
      const [operator, precedence] = [required(operators[index]), precedenceAhead()];
      index++;
      left = nodes.operation('binary', operator, left.first, left, operandAbove(precedence));
    }
    return left;
  }
  return operandAbove(0);
}
