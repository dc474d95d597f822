// C23 6.5.17.2: which values can be assigned to an object. An argument is passed by the same rules.

import type { Expression } from '../../ast/expression.js';
import { type DerivedType, has, type Type } from '../../ast/node.js';
import { isBasic, isInteger, isPrefix, isRecord, isReference, isScopedEnum, isUnknown } from '../../ast/types.js';
import { fail } from '../../diagnostics/diagnostic.js';
import { S } from '../../language/specifiers.js';
import { isCxx } from '../../language/versions.js';
import { compareTypes, type TypeDifference } from '../compare-types.js';
import { bodyOf, desugar, objectQualifiers, withoutQualifiers } from '../desugar.js';
import type { Sema } from '../sema.js';
import { certain, orUnknown, Unknown } from '../unknown.js';
import { isArithmetic, isScalar, isVoid } from './arithmetic-types.js';
import { isNullPointerConstant } from './constant-expressions.js';
import { mayDeriveFrom, mayGainQualifiers } from './cxx-conversions.js';
import { describeOperand, mayBeOverloaded, type Operand, pointeeOf, valueIn } from './operands.js';

/** The incompatibilities between two pointed-to types, apart from their top-level qualifiers. */
export function pointeeDifferences(one: Type, other: Type, sema: Sema): TypeDifference[] {
  const [first, second] = [withoutQualifiers(one, sema), withoutQualifiers(other, sema)];
  return compareTypes(first, second, sema).filter(({ severity }) => severity === 'incompatible');
}

/** "they differ in parameter 1: int, against long int" */
function differenceNote([difference]: readonly TypeDifference[], { describe }: Sema): string | undefined {
  if (!difference) return undefined;
  const { path, first, second } = difference;
  const place = path.length > 0 ? path.join(', ') : 'what they point to';
  return `they differ in ${place}: ${describe(first)}, against ${describe(second)}`;
}

/** `action` completes "cannot be …": "assigned to 'p'", or "passed as argument 1". */
export function expectAssignable(type: Type, expression: Expression, action: string, sema: Sema): void {
  const meant = desugar(type, sema);
  if (meant.kind === 'pointer' && isNullPointerConstant(expression, sema)) return;
  const value = orUnknown(() => valueIn(expression, sema));
  // No error is reported if too little is known about the value or about the type that it is assigned to.
  if (value instanceof Unknown || isUnknown(meant) || meant.kind === 'vector') return;

  const mismatch = `${describeOperand(value, sema)}, and cannot be ${action}, which has type ${sema.describe(type)}`;
  if (isReference(meant)) return expectBindable(meant, value, mismatch, sema);
  const enumeration = bodyOf(value.meant, sema)?.type;
  if (meant.kind === 'basic' && enumeration && isScopedEnum(enumeration))
    fail(expression, mismatch, 'only a cast converts a scoped enum');
  if (mayBeOverloaded(meant, sema) || mayBeOverloaded(value.meant, sema)) return;
  if (meant.kind === 'pointer' && value.meant.kind === 'pointer')
    return expectPointerAssignable(meant, value, mismatch, sema);
  if (isArithmetic(meant) ? isArithmetic(value.meant) : pointeeDifferences(meant, value.meant, sema).length === 0)
    return;
  if (isBasic(meant, S.bool) && isScalar(value.meant)) return;
  const isIntegerAndPointer = [meant, value.meant].some(isInteger) && [meant, value.meant].some(isPrefix);
  fail(expression, mismatch, isIntegerAndPointer ? 'only a cast converts between a pointer and an integer' : undefined);
}

/** [dcl.init.ref]: a reference to a number or a pointer that is not const binds only an object of that very type. */
function expectBindable(reference: DerivedType, value: Operand, mismatch: string, sema: Sema): void {
  const wanted = desugar(reference.target, sema);
  const mayConvert = [wanted, value.meant].some((type) => !isScalar(type) || mayBeOverloaded(type, sema));
  if (reference.kind !== 'reference' || mayConvert || has(wanted, S.const)) return;
  const { type, isLvalue } = certain(sema.typeOf(value.expression));
  if (!isLvalue) fail(value.expression, mismatch, 'a reference that is not const needs an object, and this is a value');
  if (objectQualifiers(type, sema).includes(S.const))
    fail(value.expression, mismatch, "the reference would discard 'const'");
  if (pointeeDifferences(wanted, type, sema).length > 0) fail(value.expression, mismatch);
}

function expectPointerAssignable(pointer: DerivedType, value: Operand, mismatch: string, sema: Sema): void {
  const wanted = desugar(pointer.target, sema);
  const given = pointeeOf(value, sema) as Type;
  const inCxx = isCxx(sema.version);
  const viaVoid = isVoid(wanted) || (isVoid(given) && !inCxx);
  // C++ also converts a pointer to a class into one to its base, and adds qualifiers at any depth.
  const isToBase = inCxx && [wanted, given].every(isRecord) && mayDeriveFrom(given, wanted, sema);
  const addsQualifiers = inCxx && mayGainQualifiers(value.meant, pointer, sema);
  const differences = viaVoid || isToBase || addsQualifiers ? [] : pointeeDifferences(given, wanted, sema);
  if (differences.length > 0) fail(value.expression, mismatch, differenceNote(differences, sema));

  const kept = objectQualifiers(wanted, sema);
  const lost = objectQualifiers(given, sema).find(
    (one) => (one === S.const || one === S.volatile) && !kept.includes(one),
  );
  if (lost) fail(value.expression, mismatch, `the conversion would discard '${lost.name}'`);
}
