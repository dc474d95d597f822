// Which expressions are constant (C23 6.6), and which of those are null pointers.

import { type Expression, type Identifier, withoutParentheses } from '../../ast/expression.js';
import { isFloating } from '../../ast/literals.js';
import { has } from '../../ast/node.js';
import { isConstant, isInteger } from '../../ast/types.js';
import { PRECEDENCE } from '../../language/operators.js';
import { isQualifier } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { isCxx } from '../../language/versions.js';
import { desugar } from '../desugar.js';
import type { Sema } from '../sema.js';
import { orUnknown, Unknown } from '../unknown.js';
import { isVoid } from './arithmetic-types.js';
import { selectedBy } from './generic.js';

function isConstantName({ referent, text }: Identifier, sema: Sema): boolean {
  if (!referent) return text === 'true' || text === 'false';
  if (referent.kind !== 'declaration') return referent.kind === 'enumerator';
  // Only C++ takes a `const` object for a constant.
  const mayBe = has(referent, S.constexpr) || (isCxx(sema.version) && isConstant(referent));
  return mayBe && referent.expression !== null && !referent.isParameter;
}

function isFloatingLiteral(expression: Expression): boolean {
  const inner = withoutParentheses(expression);
  return inner.kind === 'literal' && isFloating(inner.text);
}

/** Whether an expression is an integer constant expression. Throws a compile error if the expression is invalid. */
export function isIntegerConstant(expression: Expression, sema: Sema): boolean {
  const { kind, operator } = expression;
  const typed = sema.typeOf(expression);
  if (typed instanceof Unknown || !isInteger(desugar(typed.type, sema))) return false;
  if (kind === 'literal' || kind === 'typeQuery' || kind === 'offsetof') return true;
  if (kind === 'identifier') return isConstantName(expression, sema);
  if (kind === 'generic') return isIntegerConstant(selectedBy(expression, sema), sema);
  if (kind === 'unary' && isSizeOperator(operator)) return true;
  if (kind === 'castExpression' && isFloatingLiteral(expression.operands[0])) return true;
  const combinesValues =
    kind === 'parenthesized' ||
    kind === 'conditional' ||
    kind === 'castExpression' ||
    (kind === 'unary' && ['+', '-', '~', '!'].includes(operator)) ||
    (kind === 'binary' && PRECEDENCE.has(operator));
  return combinesValues && expression.operands.every((operand) => isIntegerConstant(operand, sema));
}

export function isSizeOperator(operator: string): boolean {
  return /sizeof|alignof/i.test(operator);
}

/** C23 6.3.2.3: a constant 0, the same cast into `void *`, or `nullptr`. C++ takes only the literal 0. */
export function isNullPointerConstant(expression: Expression, sema: Sema): boolean {
  const node = withoutParentheses(expression);
  if (node.kind === 'identifier' && !node.referent) return ['NULL', 'nullptr', '__null'].includes(node.text);
  if (isCxx(sema.version) && node.kind !== 'literal') return false;
  const type = node.kind === 'castExpression' ? desugar(node.type, sema) : undefined;
  const pointee = type?.kind === 'pointer' ? desugar(type.target, sema) : undefined;
  const isPlainVoid = pointee !== undefined && isVoid(pointee) && !pointee.specifiers.some(isQualifier);
  const zero = isPlainVoid ? (node.operands[0] as Expression) : node;
  if (!isIntegerConstant(zero, sema)) return false;
  const value = orUnknown(() => sema.valueOf(zero));
  return !(value instanceof Unknown) && value.value === 0n;
}
