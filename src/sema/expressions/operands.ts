// What happens to an expression when an operator takes its value (C23 6.3.2.1).

import type { Expression } from '../../ast/expression.js';
import { type Body, type Declaration, has, type Type } from '../../ast/node.js';
import { hasNoSize, isField, isInteger, isUnknown } from '../../ast/types.js';
import { fail, quote } from '../../diagnostics/diagnostic.js';
import { S } from '../../language/specifiers.js';
import { isCxx } from '../../language/versions.js';
import { compareTypes } from '../compare-types.js';
import { bodyOf, decayed, desugar, objectQualifiers, withoutQualifiers } from '../desugar.js';
import { ownMembers } from '../find-member.js';
import type { Conversion, Sema, Typed } from '../sema.js';
import { certain, unknown } from '../unknown.js';
import { commonType, isVoid, promotedType } from './arithmetic-types.js';

/** The value of an expression: an array or a function has decayed, and the qualifiers are gone. */
export interface Operand {
  readonly expression: Expression;
  /** With its typedef name, for a result or a message. */
  readonly type: Type;
  /** `type` with its typedefs resolved. The rules of the operators test this one. */
  readonly meant: Type;
  readonly bitField: Declaration | undefined;
}

export function rvalue(type: Type): Typed {
  return { type, isLvalue: false };
}

export function lvalue(type: Type): Typed {
  return { type, isLvalue: true };
}

/** "'p' has type pointer to int", for a message. */
export function describeOperand({ expression, type }: Pick<Operand, 'expression' | 'type'>, sema: Sema): string {
  return `${quote(expression.text)} has type ${sema.describe(type)}`;
}

/** Desugars a type, and throws an `Unknown` if the rules of the operators cannot be applied to it. */
export function knownType(type: Type, sema: Sema): Type {
  const meant = desugar(type, sema);
  if (meant.kind === 'named')
    unknown(`the type ${quote(sema.describe(meant))} is not known`, 'give its definition first');
  if (isUnknown(meant) || meant.kind === 'vector' || meant.kind === 'memberPointer' || has(meant, S.imaginary))
    unknown(`operations on ${sema.describe(meant)} are not worked out`);
  return meant;
}

/** In C++ any operator may be overloaded for a class or an enum. */
export function mayBeOverloaded(meant: Type, sema: Sema): boolean {
  return meant.kind === 'tag' && (isCxx(sema.version) || meant.isImplicit || bodyOf(meant, sema)?.inCxx === true);
}

function noteConversion(expression: Expression, conversion: Conversion, { conversions }: Sema): void {
  conversions.set(expression, [...(conversions.get(expression) ?? []), conversion]);
}

/** The value of an expression, whatever its type. */
export function valueIn(expression: Expression, sema: Sema): Operand {
  const typed = certain(sema.typeOf(expression));
  const pointer = decayed(typed.type, sema);
  if (pointer) noteConversion(expression, { kind: 'decay', type: pointer }, sema);
  const type = pointer ?? withoutQualifiers(typed.type, sema);
  return { expression, type, meant: knownType(type, sema), bitField: typed.bitField };
}

/** The value of an expression that is given to a built-in operator. */
export function operandIn(expression: Expression, sema: Sema): Operand {
  const operand = valueIn(expression, sema);
  if (mayBeOverloaded(operand.meant, sema))
    unknown(`${describeOperand(operand, sema)}, for which C++ lets operators be overloaded`);
  return operand;
}

function converted(operand: Operand, kind: Conversion['kind'], meant: Type, sema: Sema): Operand {
  if (meant === operand.meant || compareTypes(meant, operand.meant, sema).length === 0) return operand;
  noteConversion(operand.expression, { kind, type: meant }, sema);
  return { expression: operand.expression, type: meant, meant, bitField: undefined };
}

export function promote(operand: Operand, sema: Sema): Operand {
  return converted(operand, 'promotion', promotedType(operand.meant, operand.bitField, sema), sema);
}

/**
 * Applies the usual arithmetic conversions, and returns the common type. If an operand has that type, its typedef name
 * is kept.
 */
export function convertToCommonType(left: Operand, right: Operand, sema: Sema): Type {
  const hasFloating = !isInteger(left.meant) || !isInteger(right.meant);
  const [one, other] = hasFloating ? [left, right] : [promote(left, sema), promote(right, sema)];
  const common = commonType(one.meant, other.meant, sema);
  for (const operand of [one, other]) converted(operand, 'arithmetic', common, sema);
  return [one, other].find(({ meant }) => meant === common)?.type ?? common;
}

/** What a pointer points to, desugared. Any other operand has none. */
export function pointeeOf({ meant }: Operand, sema: Sema): Type | undefined {
  return meant.kind === 'pointer' ? desugar(meant.target, sema) : undefined;
}

/**
 * Fails for an array with no size. An incomplete struct is accepted, since a header that was not read may define it.
 */
export function expectComplete(meant: Type, at: Expression, sema: Sema): void {
  if (hasNoSize(meant)) fail(at, `the size of ${sema.describe(meant)} is not given`);
}

/** C23 6.5.7: arithmetic moves a pointer by whole objects, so it needs their size. */
export function checkPointerArithmetic(pointer: Operand, at: Expression, sema: Sema): void {
  const pointee = pointeeOf(pointer, sema) as Type;
  expectComplete(pointee, at, sema);
  if (!isVoid(pointee) && pointee.kind !== 'function') return;
  const message = `arithmetic needs a pointer to an object, and ${describeOperand(pointer, sema)}`;
  if (isCxx(sema.version)) fail(at, message);
  sema.report.pedantic(at, message, 'GNU C takes the size to be 1');
}

function hasConstMember(type: Type, sema: Sema, seen = new Set<Body>()): boolean {
  let element = desugar(type, sema);
  while (element.kind === 'array') element = desugar(element.target, sema);
  const body = bodyOf(element, sema);
  if (!body || seen.has(body)) return false;
  seen.add(body);
  return ownMembers(body, sema).some(
    ({ member }) =>
      isField(member) &&
      (objectQualifiers(member.type, sema).includes(S.const) || hasConstMember(member.type, sema, seen)),
  );
}

/** C23 6.3.2.1: the target of an assignment or an increment must be a modifiable lvalue. */
export function expectModifiable(expression: Expression, at: Expression, sema: Sema): void {
  const { type, isLvalue } = certain(sema.typeOf(expression));
  const meant = knownType(type, sema);
  const itsType = describeOperand({ expression, type }, sema);
  if (mayBeOverloaded(meant, sema)) return;
  if (meant.kind === 'array' || meant.kind === 'function' || isVoid(meant))
    fail(
      at,
      `${meant.kind === 'array' ? 'an array' : meant.kind === 'function' ? 'a function' : 'void'} cannot be assigned to, and ${itsType}`,
    );
  if (!isLvalue) fail(at, `${quote(expression.text)} is a value and not an object, so it cannot be changed`);
  if (meant.specifiers.includes(S.const)) fail(at, `a const object cannot be changed, and ${itsType}`);
  if (hasConstMember(meant, sema))
    fail(at, `a struct or union with a const member cannot be assigned to, and ${itsType}`);
}
