// The parts of a constant expression that need names or sizes: enumerators, constants, `sizeof`, `offsetof` and casts.

import { type Expression, type Identifier, withoutParentheses } from '../ast/expression.js';
import { floatingValue, int, type Integer, isFloating, wrap } from '../ast/literals.js';
import type { Type } from '../ast/node.js';
import { hasNoSize, isConstant, isDeduced, isDerived, withoutReference } from '../ast/types.js';
import { CompileError, LimitPassed, quote } from '../diagnostics/diagnostic.js';
import { CONSTANTS } from '../language/keywords.js';
import { desugar } from './desugar.js';
import { isNullPointerConstant } from './expressions/constant-expressions.js';
import { selectedBy } from './expressions/generic.js';
import { findMember } from './find-member.js';
import { undeclaredLayout } from './layout/layout-of.js';
import { Impossible, alignofOf, type Layout } from './layout/layout.js';
import { placeOfMember } from './layout/records.js';
import { basicLayout } from './layout/scalars.js';
import type { Sema } from './sema.js';
import { certain, unknown } from './unknown.js';
import { promoted, valueOf } from './value-of.js';

function notWorkedOut({ text }: Expression): never {
  unknown(`the value of ${quote(text)} is not known`, /^\w+$/.test(text) ? 'define it first, or with -D' : undefined);
}

/** Callers use `sema.valueOf`, which remembers the answers. */
export function requiredValueOf(expression: Expression, sema: Sema): Integer {
  try {
    const resolve = (node: Expression): Integer => resolvedValue(node, sema);
    return valueOf(expression, { target: sema.target, resolve }) ?? notWorkedOut(expression);
  } catch (error) {
    if (!(error instanceof CompileError) || error instanceof LimitPassed || error instanceof Impossible) throw error;
    unknown(`${quote(expression.text)} has no value on this target: ${error.message}`);
  }
}

function resolvedValue(node: Expression, sema: Sema): Integer {
  if (node.kind === 'identifier') return valueOfName(node, sema);
  if (node.kind === 'castExpression') return convertedTo(node.type, operandValue(node.operands[0], sema), node, sema);
  if (node.kind === 'argument' && node.operands[0]) return sema.valueOf(node.operands[0]);
  if (node.kind === 'generic') return sema.valueOf(selectedBy(node, sema));
  if (node.kind === 'offsetof') return asSize(designatedBy(node.operands[0], node.type, sema).offset, sema);
  if (node.kind === 'typeQuery') return sizeOrAlignment(node, sema.layoutOf(withoutReference(node.type)), sema);
  if (node.kind === 'unary' && (node.operator === 'sizeof' || undeclaredName(node.operands[0])))
    return sizeOrAlignment(node, layoutOfOperand(node.operands[0], sema), sema);
  return notWorkedOut(node);
}

function valueOfName(node: Identifier, sema: Sema): Integer {
  const { referent } = node;
  if (referent?.kind === 'enumerator')
    return certain(sema.valuesOf(referent.referent).get(referent) ?? notWorkedOut(node));
  if (referent?.kind !== 'declaration' || !referent.expression || !isConstant(referent)) notWorkedOut(node);
  const value = sema.valueOf(referent.expression);
  return isDeduced(referent.type) ? value : convertedTo(referent.type, value.value, node, sema);
}

/** The operand of a cast to an integer type: an integer, a floating constant, or an address. */
function operandValue(operand: Expression, sema: Sema): bigint | number {
  const inner = withoutParentheses(operand);
  if (inner.kind === 'literal' && isFloating(inner.text)) return floatingValue(inner.text) ?? notWorkedOut(inner);
  // The old `offsetof` macro takes the address of a member of a struct at address 0.
  if (inner.kind === 'unary' && inner.operator === '&') return designatedBy(inner.operands[0], undefined, sema).offset;
  return sema.valueOf(operand).value;
}

function convertedTo(type: Type, value: bigint | number, node: Expression, sema: Sema): Integer {
  const { target } = sema;
  const meant = desugar(type, sema);
  // A basic type needs no layout, so the checks can follow a cast into it too.
  const { size, integer } = meant.kind === 'basic' ? basicLayout(meant, sema) : sema.layoutOf(type);
  if (!integer) notWorkedOut(node);
  if (integer === 'bool') return int(Number(value) !== 0, target);
  const whole = typeof value === 'number' ? BigInt(Math.trunc(value)) : value;
  const result = wrap(whole, 8 * Number(size), integer !== 'signed');
  // C23 6.3.1.4: a floating value that does not fit is not wrapped, but undefined.
  return typeof value === 'number' && result.value !== whole ? notWorkedOut(node) : promoted(result, target);
}

function asSize(value: bigint, { target }: Sema): Integer {
  return wrap(value, 8 * target.pointer, true);
}

function sizeOrAlignment(node: Expression, layout: Layout, sema: Sema): Integer {
  const { size, alignment } = layout;
  const { operator } = node;
  if (operator === 'sizeof') return asSize(size, sema);
  if (!/alignof/i.test(operator)) notWorkedOut(node);
  // On 32-bit x86, `__alignof__(double)` is the preferred alignment, 8, although a `double` in a struct is aligned to
  // 4.
  if (operator.startsWith('__') && sema.target.scalarAlignment === 4 && alignment === 4 && size >= 8n)
    notWorkedOut(node);
  return asSize(BigInt(operator.startsWith('__') ? alignment : alignofOf(layout, sema.target)), sema);
}

/** In `sizeof(u32)`, a name that nothing declares is parsed as a value, but may be a type. */
function undeclaredName(expression: Expression): string | undefined {
  const node = withoutParentheses(expression);
  return node.kind === 'identifier' && !node.referent && !CONSTANTS.has(node.text) ? node.text : undefined;
}

function layoutOfOperand(operand: Expression, sema: Sema): Layout {
  if (sema.ignores === 'sizes') unknown('it depends on the target');
  const name = undeclaredName(operand);
  if (name) return undeclaredLayout(name, sema);
  const node = withoutParentheses(operand);
  if (node.kind === 'identifier' && node.referent?.kind === 'declaration') return sema.layoutOf(node.referent);
  const { type } = certain(sema.typeOf(node));
  return hasNoSize(desugar(type, sema)) ? unknown('the array has no size') : sema.layoutOf(type);
}

/** A part of an object, and its distance in bytes from the start of the object. */
interface Designated {
  readonly type: Type;
  readonly offset: bigint;
}

/** Follows `a.b[1]`. It starts at a member of `record` in an `offsetof`, and otherwise at a null pointer. */
function designatedBy(expression: Expression, record: Type | undefined, sema: Sema): Designated {
  const node = withoutParentheses(expression);
  const memberOf = ({ type, offset }: Designated, name: string): Designated => {
    const layout = sema.layoutOf(withoutReference(type)).record ?? notWorkedOut(node);
    const found = certain(findMember(layout.body, name, sema)) ?? notWorkedOut(node);
    const placed = placeOfMember(layout, found);
    if (!placed || placed.field.width !== undefined) notWorkedOut(node);
    return { type: placed.field.member.type, offset: offset + placed.offset / 8n };
  };
  const pointee = (operand: Expression): Designated => {
    const pointer = withoutParentheses(operand);
    const isNull = pointer.kind === 'castExpression' && isNullPointerConstant(pointer.operands[0], sema);
    const { type, offset } = isNull ? { type: pointer.type, offset: 0n } : designatedBy(pointer, record, sema);
    const meant = desugar(type, sema);
    return isDerived(meant) && meant.kind === (isNull ? 'pointer' : 'array')
      ? { type: meant.target, offset }
      : notWorkedOut(node);
  };

  if (node.kind === 'identifier' && record) return memberOf({ type: record, offset: 0n }, node.text);
  if (node.kind === 'unary' && node.operator === '*') return pointee(node.operands[0]);
  if (node.kind === 'member') {
    const [object] = node.operands;
    return memberOf(node.operator === '.' ? designatedBy(object, record, sema) : pointee(object), node.name);
  }
  if (node.kind !== 'subscript') return notWorkedOut(node);
  const { type, offset } = pointee(node.operands[0]);
  return { type, offset: offset + sema.valueOf(node.operands[1]).value * sema.layoutOf(type).size };
}
