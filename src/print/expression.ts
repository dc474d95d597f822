import { itemsOf, required, type Expression } from '../ast/node.js';

/** An expression as it was written, with a space around each binary operator. */
function expressionText(expression: Expression): string {
  const [first = '', second = '', third = ''] = itemsOf(expression.expression).map(expressionText);
  switch (expression.kind) {
    case 'literal':
    case 'opaque':
      return expression.name;
    case 'parenthesized':
      return `(${first})`;
    case 'converted':
      return expression.name + first;
    case 'unary':
      // `- -x` must not become `--x`.
      return (
        expression.name +
        (/^[-+&]/.test(first) && required(expression.expression).name === expression.name ? ' ' : '') +
        first
      );
    case 'binary':
      return `${first} ${expression.name} ${second}`;
    case 'conditional':
      return `${first} ? ${second} : ${third}`;
  }
}

/** Its value if that is known, or else its text. */
export function amountText(expression: Expression): string {
  return expression.value === null ? expressionText(expression) : String(expression.value);
}
