// The types of the binary operators and of `?:` (C23 6.5.6 to 6.5.18).

import { type Expression, isAssignment, withoutParentheses } from '../../ast/expression.js';
import { has, type NodeOf, type Type } from '../../ast/node.js';
import { hasNoSize, isInteger, isUnknown, qualified } from '../../ast/types.js';
import { fail, quote } from '../../diagnostics/diagnostic.js';
import { mergeSpecifiers } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { isCxx } from '../../language/versions.js';
import { compareTypes } from '../compare-types.js';
import { desugar, objectQualifiers } from '../desugar.js';
import type { Sema, Typed } from '../sema.js';
import { certain, orUnknown, unknown, Unknown } from '../unknown.js';
import { intType, isArithmetic, isScalar, isVoid, pointerSizedType } from './arithmetic-types.js';
import { expectAssignable, pointeeDifferences } from './assignment.js';
import { isNullPointerConstant } from './constant-expressions.js';
import { mayDeriveFrom } from './cxx-conversions.js';
import {
  convertToCommonType,
  expectModifiable,
  checkPointerArithmetic,
  describeOperand,
  mayBeOverloaded,
  type Operand,
  operandIn,
  pointeeOf,
  promote,
  rvalue,
  valueIn,
} from './operands.js';

type Binary = NodeOf<'binary'>;

/** Gives the type of the result, or undefined if the operator does not take such operands. */
type Rule = (left: Operand, right: Operand, node: Binary, sema: Sema) => Type | undefined;

/** The type of a comparison or of `!`. */
export function truthType(sema: Sema): Type {
  return isCxx(sema.version) ? sema.nodes.basic(S.bool.alone, null) : intType(sema);
}

const numbers: Rule = (left, right, _node, sema) =>
  isArithmetic(left.meant) && isArithmetic(right.meant) ? convertToCommonType(left, right, sema) : undefined;

const integers: Rule = (left, right, node, sema) =>
  isInteger(left.meant) && isInteger(right.meant) ? numbers(left, right, node, sema) : undefined;

/** The operands of a shift are promoted each by itself, and the result has the type of the left one. */
const shift: Rule = (left, right, _node, sema) => {
  if (!isInteger(left.meant) || !isInteger(right.meant)) return undefined;
  promote(right, sema);
  return promote(left, sema).type;
};

const pointerWithOffset: Rule = (pointer, distance, node, sema) => {
  if (pointer.meant.kind !== 'pointer' || !isInteger(distance.meant)) return undefined;
  checkPointerArithmetic(pointer, node, sema);
  return pointer.type;
};

const sum: Rule = (left, right, node, sema) =>
  numbers(left, right, node, sema) ??
  pointerWithOffset(left, right, node, sema) ??
  pointerWithOffset(right, left, node, sema);

const difference: Rule = (left, right, node, sema) => {
  const [one, other] = [pointeeOf(left, sema), pointeeOf(right, sema)];
  if (!one || !other) return numbers(left, right, node, sema) ?? pointerWithOffset(left, right, node, sema);
  if (pointeeDifferences(one, other, sema).length > 0) return undefined;
  checkPointerArithmetic(left, node, sema);
  return pointerSizedType('ptrdiff_t', sema);
};

/** Compilers take a comparison of unlike pointers, or of a pointer with an integer, with a warning. */
const comparison: Rule = (left, right, node, sema) => {
  const isEquality = node.operator === '==' || node.operator === '!=';
  const operands = [left, right];
  if (!isEquality && operands.some(({ meant }) => has(meant, S.complex))) return undefined;
  if (numbers(left, right, node, sema)) return truthType(sema);
  if (!operands.every(({ meant }) => meant.kind === 'pointer' || isInteger(meant))) return undefined;
  const [one, other] = [pointeeOf(left, sema), pointeeOf(right, sema)];
  const isSound =
    (isEquality && operands.some(({ expression }) => isNullPointerConstant(expression, sema))) ||
    (one && other && (pointeeDifferences(one, other, sema).length === 0 || (isEquality && [one, other].some(isVoid))));
  const mayBeRelated =
    one && other && mayBeOverloaded(one, sema) && (mayDeriveFrom(one, other, sema) || mayDeriveFrom(other, one, sema));
  if (!isSound && !mayBeRelated) {
    if (isCxx(sema.version)) return undefined;
    sema.report.pedantic(
      node,
      `this compares unlike types: ${describeOperand(left, sema)}, and ${describeOperand(right, sema)}`,
    );
  }
  return truthType(sema);
};

const logical: Rule = (left, right, _node, sema) =>
  isScalar(left.meant) && isScalar(right.meant) ? truthType(sema) : undefined;

/** Each row has some operators, what a message says that they need, and their rule. */
const ROWS: readonly (readonly [operators: string, needs: string, rule: Rule])[] = [
  ['* /', 'two numbers', numbers],
  ['% & ^ |', 'two integers', integers],
  ['<< >>', 'two integers', shift],
  ['+', 'two numbers, or a pointer and an integer', sum],
  ['-', 'two numbers, a pointer and then an integer, or two pointers to the same type', difference],
  ['< > <= >= == !=', 'two numbers, or two pointers to the same type', comparison],
  ['&& ||', 'numbers or pointers', logical],
];

function applied(operator: string, node: Binary, sema: Sema): Type {
  const [, needs, rule] =
    ROWS.find(([operators]) => operators.split(' ').includes(operator)) ??
    unknown(`the operator ${quote(operator)} is not worked out`);
  const [left, right] = [operandIn(node.operands[0], sema), operandIn(node.operands[1], sema)];
  return (
    rule(left, right, node, sema) ??
    fail(
      node,
      `${quote(node.operator)} needs ${needs}, but ${describeOperand(left, sema)}, and ${describeOperand(right, sema)}`,
    )
  );
}

function isNullptr(expression: Expression): boolean {
  const { kind, text } = withoutParentheses(expression);
  return kind === 'identifier' && (text === 'nullptr' || text === 'NULL');
}

/** The result of an assignment or a prefix increment. It is an lvalue in C++, and an rvalue in C. */
export function assignmentResult(target: Expression, sema: Sema): Typed {
  const { type, bitField } = operandIn(target, sema);
  return isCxx(sema.version) ? certain(sema.typeOf(target)) : { ...rvalue(type), bitField };
}

function typeOfAssignment(node: Binary, sema: Sema): Typed {
  const [left, right] = node.operands;
  expectModifiable(left, node, sema);
  const result = assignmentResult(left, sema);
  if (node.operator === '=') {
    expectAssignable(result.type, right, `assigned to ${quote(left.text)}`, sema);
    return result;
  }
  const type = orUnknown(() => applied(node.operator.slice(0, -1), node, sema));
  if (!(type instanceof Unknown) && isArithmetic(desugar(type, sema)) !== isArithmetic(desugar(result.type, sema)))
    fail(
      node,
      `this gives ${sema.describe(type)}, but ${describeOperand({ expression: left, type: result.type }, sema)}`,
    );
  return result;
}

export function typeOfBinary(node: Binary, sema: Sema): Typed {
  const { operator } = node;
  const [left, right] = node.operands;
  if (isAssignment(node)) return typeOfAssignment(node, sema);
  if (operator === ',') {
    sema.typeOf(left);
    if (isCxx(sema.version)) {
      // C++ lets even the comma be overloaded.
      for (const operand of node.operands) operandIn(operand, sema);
      return certain(sema.typeOf(right));
    }
    const { type, bitField } = valueIn(right, sema);
    return { ...rvalue(type), bitField };
  }
  const pointer = operator === '==' || operator === '!=' ? (isNullptr(right) ? left : isNullptr(left) && right) : false;
  if (pointer && operandIn(pointer, sema).meant.kind === 'pointer') return rvalue(truthType(sema));
  // Only an integer can be added to a pointer, so the sum is known even if the integer is not.
  if (operator === '+' && !isCxx(sema.version)) {
    const [known, other] = node.operands.filter((operand) => !(sema.typeOf(operand) instanceof Unknown));
    const operand = known && !other ? operandIn(known, sema) : undefined;
    if (operand?.meant.kind === 'pointer') return rvalue(operand.type);
  }
  return rvalue(applied(operator, node, sema));
}

/** The pointer that `?:` makes of two: it has the qualifiers of both, and points to void if either does. */
function commonPointer(one: Type, other: Type, sema: Sema): Type | undefined {
  const isCompatible = [one, other].some(isVoid) || pointeeDifferences(one, other, sema).length === 0;
  if (!isCompatible) return undefined;
  // C23 6.2.7: the composite type has the size or the parameters that either gives.
  const isLessSpecific = hasNoSize(one) || (one.kind === 'function' && one.parameters.length === 0);
  const pointee = isVoid(other) || (isLessSpecific && !isVoid(one)) ? other : one;
  const qualifiers = mergeSpecifiers(objectQualifiers(one, sema), objectQualifiers(other, sema));
  return sema.nodes.derived('pointer', null, qualified(sema.nodes, pointee, qualifiers));
}

export function typeOfConditional(node: NodeOf<'conditional'>, sema: Sema): Typed {
  const [test, whenTrue, whenFalse] = node.operands;
  const condition = orUnknown(() => operandIn(test, sema));
  if (!(condition instanceof Unknown) && !isScalar(condition.meant))
    fail(test, `a condition must be a number or a pointer, and ${describeOperand(condition, sema)}`);

  for (const [pointer, other] of [
    [whenTrue, whenFalse],
    [whenFalse, whenTrue],
  ] as const) {
    const operand = isNullPointerConstant(other, sema) ? orUnknown(() => valueIn(pointer, sema)) : undefined;
    if (
      operand &&
      !(operand instanceof Unknown) &&
      operand.meant.kind === 'pointer' &&
      !isNullPointerConstant(pointer, sema)
    )
      return rvalue(operand.type);
  }
  if (isCxx(sema.version)) {
    // [expr.cond]: two branches of one type are not converted.
    const [one, other] = [certain(sema.typeOf(whenTrue)), certain(sema.typeOf(whenFalse))];
    const isLvalue = one.isLvalue && other.isLvalue;
    if (compareTypes(one.type, other.type, sema).length === 0)
      return isLvalue ? one : rvalue(valueIn(whenTrue, sema).type);
    // Two objects that differ only in their qualifiers stay objects, with the qualifiers of the one that has more.
    const [plainer, stricter] = [one, other].sort(
      (a, b) => objectQualifiers(a.type, sema).length - objectQualifiers(b.type, sema).length,
    ) as [Typed, Typed];
    const raised = qualified(sema.nodes, plainer.type, objectQualifiers(stricter.type, sema));
    if (isLvalue && compareTypes(raised, stricter.type, sema).length === 0) return stricter;
  }

  const [left, right] = [operandIn(whenTrue, sema), operandIn(whenFalse, sema)];
  if (isArithmetic(left.meant) && isArithmetic(right.meant)) {
    const isSame = isCxx(sema.version) && compareTypes(left.meant, right.meant, sema).length === 0;
    return rvalue(isSame ? left.type : convertToCommonType(left, right, sema));
  }
  if (compareTypes(left.type, right.type, sema).length === 0) return rvalue(left.type);
  const [one, other] = [pointeeOf(left, sema), pointeeOf(right, sema)];
  if (one && isNullPointerConstant(whenFalse, sema)) return rvalue(left.type);
  if (other && isNullPointerConstant(whenTrue, sema)) return rvalue(right.type);
  if (one && other && [one, other].some((type) => isUnknown(type) || mayBeOverloaded(type, sema)))
    unknown('the common type of the two pointers is not worked out');
  const pointer = one && other && commonPointer(one, other, sema);
  const both = `${describeOperand(left, sema)}, and ${describeOperand(right, sema)}`;
  return pointer ? rvalue(pointer) : fail(node, `the branches of '?:' have no common type: ${both}`);
}
