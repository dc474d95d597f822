// The type of an expression (C23 6.5). The binary operators are in `binary.ts`.

import {
  type CastExpression,
  type Expression,
  type Identifier,
  type MemberAccess,
  withoutParentheses,
} from '../../ast/expression.js';
import type { Integer } from '../../ast/literals.js';
import {
  type Body,
  type Declaration,
  type Enumerator,
  type FunctionType,
  has,
  type NodeOf,
  type Type,
} from '../../ast/node.js';
import {
  functionOf,
  isBasic,
  isField,
  isInteger,
  isPrefix,
  isRecord,
  isReference,
  isUnknown,
  parametersOf,
  qualified,
  tagKeywordsOf,
} from '../../ast/types.js';
import { fail, quote } from '../../diagnostics/diagnostic.js';
import { replaceNext, suggestion } from '../../diagnostics/fix.js';
import { NO_SPECIFIERS, withSpecifier } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { C23, CXX17, isCxx } from '../../language/versions.js';
import { compareTypes } from '../compare-types.js';
import {
  bodyOf,
  completedArray,
  decayed,
  desugar,
  objectQualifiers,
  typeOfObject,
  withoutQualifiers,
} from '../desugar.js';
import { findMember, type FoundMember, ownMembers } from '../find-member.js';
import type { Sema, Typed } from '../sema.js';
import { certain, orUnknown, unknown, Unknown } from '../unknown.js';
import { intType, isArithmetic, isScalar, isVoid, pointerSizedType } from './arithmetic-types.js';
import { expectAssignable } from './assignment.js';
import { assignmentResult, truthType, typeOfBinary, typeOfConditional } from './binary.js';
import { isNullPointerConstant, isSizeOperator } from './constant-expressions.js';
import { castNeeded } from './cxx-conversions.js';
import { selectedBy } from './generic.js';
import { typeOfLiteral } from './literal-types.js';
import {
  expectComplete,
  expectModifiable,
  checkPointerArithmetic,
  describeOperand,
  knownType,
  lvalue,
  mayBeOverloaded,
  type Operand,
  operandIn,
  promote,
  rvalue,
  valueIn,
} from './operands.js';

/** Callers use `sema.typeOf`, which remembers the answers. An operand that is unknown makes most results unknown. */
export function typeOf(node: Expression, sema: Sema): Typed {
  switch (node.kind) {
    case 'literal':
      return typeOfLiteral(node, sema);
    case 'identifier':
      return typeOfName(node, sema);
    case 'parenthesized':
    case 'association':
      return certain(sema.typeOf(node.operands[0]));
    case 'generic':
      return certain(sema.typeOf(selectedBy(node, sema)));
    case 'member':
      return typeOfMember(node, sema);
    case 'subscript':
      return typeOfSubscript(node, sema);
    case 'call':
      return typeOfCall(node, sema);
    case 'postfix':
      return rvalue(incremented(node, sema).type);
    case 'unary':
      return typeOfUnary(node, sema);
    case 'castExpression':
      return typeOfCast(node, sema);
    case 'typeQuery':
      return typeOfSize(node, node.type, sema);
    case 'offsetof':
      return rvalue(pointerSizedType('size_t', sema));
    case 'binary':
      return typeOfBinary(node, sema);
    case 'conditional':
      return typeOfConditional(node, sema);
    case 'argument':
    case 'list':
    case 'opaque':
    case 'skipped':
      return notKnown(node);
  }
}

function notKnown({ text }: Expression): never {
  unknown(`the type of ${quote(text)} is not known`);
}

/** No expression has a reference type: it designates what the reference refers to. */
function throughReference(type: Type, isLvalue: boolean, sema: Sema): Typed {
  const meant = desugar(type, sema);
  return isReference(meant)
    ? { type: meant.target, isLvalue: isLvalue || meant.kind === 'reference' }
    : { type, isLvalue };
}

function typeOfName(node: Identifier, sema: Sema): Typed {
  const { referent, text } = node;
  if (!referent && (text === 'true' || text === 'false'))
    return rvalue(sema.version === C23 || isCxx(sema.version) ? sema.nodes.basic(S.bool.alone, null) : intType(sema));
  if (!referent && text === 'NULL' && !isCxx(sema.version))
    return rvalue(sema.nodes.derived('pointer', null, sema.nodes.basic(S.void.alone, null)));
  if (!referent && text === 'nullptr') return rvalue(sema.nodes.named('nullptr_t', null));
  if (!referent || referent.kind === 'body' || sema.ignores === 'objects') return notKnown(node);
  const declared = typeOfDeclared(referent, sema);
  if (referent.kind !== 'declaration' || node.specifiers.length === 0) return declared;
  // A const member function or a lambda does not make these const.
  if (!isField(referent) || has(referent, S.mutable)) return declared;
  if (isReference(desugar(referent.type, sema))) unknown(`it is not worked out whether ${quote(text)} is const here`);
  return lvalue(qualified(sema.nodes, declared.type, node.specifiers));
}

function typeOfDeclared(declared: Declaration | Enumerator, sema: Sema): Typed {
  if (declared.kind === 'enumerator') return rvalue(typeOfEnumerator(declared, sema));
  if (declared.kind !== 'declaration' || has(declared, S.typedef)) unknown(`${quote(declared.name)} is a type`);
  if (declared.templates.length > 0) unknown(`${quote(declared.name)} is a template`);
  const type = typeOfObject(declared, sema);
  const constant = has(declared, S.constexpr) ? qualified(sema.nodes, type, S.const.alone) : type;
  return throughReference(constant, true, sema);
}

/** C23 6.7.3.3: in C an enumerator is an `int`, unless its enum has a type of its own or a value that no `int` holds. */
function typeOfEnumerator({ referent: body }: Enumerator, sema: Sema): Type {
  const type = Object.assign(sema.nodes.clone(body.type), { referent: body, specifiers: tagKeywordsOf(body.type) });
  if (body.inCxx || body.type.underlying) return type;
  const isWide = (value: Integer | Unknown): boolean =>
    !(value instanceof Unknown) && BigInt.asIntN(8 * sema.target.int, value.value) !== value.value;
  if (![...sema.valuesOf(body).values()].some(isWide)) return intType(sema);
  return sema.version === C23 ? type : unknown('compilers differ on the values of an enum that is wider than int');
}

/** What a pointer points to. The verb completes "only a pointer can be …". */
function dereferenced(pointer: Operand, at: Expression, verb: string, sema: Sema): Typed {
  if (pointer.meant.kind !== 'pointer')
    fail(at, `only a pointer can be ${verb}, and ${describeOperand(pointer, sema)}`);
  if (isCxx(sema.version) && isVoid(desugar(pointer.meant.target, sema)))
    fail(at, `a pointer to void cannot be ${verb} in C++, and ${describeOperand(pointer, sema)}`);
  return lvalue(pointer.meant.target);
}

/** The struct or union whose member is taken, and that member. A hover needs both. */
export function accessedMember(node: MemberAccess, sema: Sema): { object: Typed; body: Body; found: FoundMember } {
  const { name, operator } = node;
  const [operand] = node.operands;
  const object =
    operator === '.'
      ? certain(sema.typeOf(operand))
      : dereferenced(operandIn(operand, sema), node, "followed by '->'", sema);
  const record = knownType(object.type, sema);
  if (!isRecord(record)) {
    const written = { expression: operand, type: certain(sema.typeOf(operand)).type };
    const isPointer = operator === '.' && record.kind === 'pointer' && isRecord(desugar(record.target, sema));
    fail(
      node,
      `only a struct or union has members, and ${describeOperand(written, sema)}`,
      isPointer ? suggestion("for a pointer, write '->'", replaceNext(operand.last, '.', '->')) : undefined,
    );
  }
  const title = sema.describe(withoutQualifiers(object.type, sema));
  const body = bodyOf(record, sema) ?? unknown(`the members of ${title} are not known`, 'give its definition first');
  if (!/^[\p{ID_Continue}$]+$/u.test(name)) notKnown(node);
  const found = certain(findMember(body, name, sema));
  if (found) return { object, body, found };
  const names = ownMembers(body, sema).map(({ member }) => member.name);
  const more = names.length > MOST_MEMBERS_LISTED ? ', …' : '';
  const listed =
    names.length > 0 ? `its members are ${names.slice(0, MOST_MEMBERS_LISTED).join(', ')}${more}` : undefined;
  return fail(node, `${title} has no member ${quote(name)}`, listed);
}

/** A note stays about one line long. */
const MOST_MEMBERS_LISTED = 12;

/** A member has the qualifiers of the object that holds it. */
function typeOfMember(node: MemberAccess, sema: Sema): Typed {
  const { object, found } = accessedMember(node, sema);
  const { member, path } = found;
  const declared = typeOfDeclared(member, sema);
  if (!isField(member) || isReference(desugar(member.type, sema))) return declared;
  const holders = [object.type, ...path.map(({ type }) => type)];
  const inherited = holders
    .flatMap((type) => objectQualifiers(type, sema))
    .filter((qualifier) => qualifier !== S.atomic && !(qualifier === S.const && has(member, S.mutable)));
  const type = qualified(sema.nodes, declared.type, [...new Set(inherited)].reduce(withSpecifier, NO_SPECIFIERS));
  return { type, isLvalue: object.isLvalue, bitField: member.width ? member : undefined };
}

/** `a[i]` is `*(a + i)`, so either operand may be the pointer. */
function typeOfSubscript(node: NodeOf<'subscript'>, sema: Sema): Typed {
  const left = operandIn(node.operands[0], sema);
  const right = orUnknown(() => operandIn(node.operands[1], sema));
  const isReversed = isInteger(left.meant) && !(right instanceof Unknown) && right.meant.kind === 'pointer';
  const [pointer, index] = isReversed ? [right, left] : [left, right];
  // An index of unknown type is assumed to be an integer. But `1[x]` needs the type of `x`, which must be the pointer.
  if (isInteger(pointer.meant) && sema.ignores !== 'objects') certain(index);
  const element = dereferenced(pointer, node, 'subscripted', sema);
  if (!(index instanceof Unknown) && !isInteger(index.meant))
    fail(index.expression, `an index must be an integer, and ${describeOperand(index, sema)}`);
  if (desugar(element.type, sema).kind === 'function')
    fail(node, `a function has no elements, and ${describeOperand(pointer, sema)}`);
  checkPointerArithmetic(pointer, node, sema);
  return element;
}

function typeOfCall(node: NodeOf<'call'>, sema: Sema): Typed {
  const [callee, ...given] = node.operands;
  const hasNamesakes = isCxx(sema.version) && given.length > 0 && sema.names.functionsNamed(callee.text).length > 1;
  // [basic.lookup.argdep]
  if (hasNamesakes) unknown(`the arguments may choose the ${quote(callee.text)} of another namespace`);
  const pointer = operandIn(callee, sema);
  expectCallableOn(withoutParentheses(callee), sema);
  const { meant } = pointer;
  const fn = meant.kind === 'pointer' || meant.kind === 'block' ? knownType(meant.target, sema) : undefined;
  if (fn?.kind !== 'function') fail(node, `only a function can be called, and ${describeOperand(pointer, sema)}`);
  if (given[0]?.kind !== 'skipped') checkArguments(node, fn, given, sema);
  const result = throughReference(fn.target, false, sema);
  // A result of which nothing is known may be a reference.
  if (isUnknown(desugar(fn.target, sema))) return { type: fn.target, isLvalue: isCxx(sema.version) };
  return result.type === fn.target ? valueOfType(fn.target, sema) : result;
}

/** The non-static member function that an expression names, as `a.f` does. */
function methodIn(node: Expression, sema: Sema): { object: Typed; method: FunctionType } | undefined {
  if (node.kind !== 'member') return undefined;
  const { object, found } = accessedMember(node, sema);
  const { member } = found;
  const method = member.kind === 'declaration' && !has(member, S.static) ? functionOf(member) : undefined;
  return method ? { object, method } : undefined;
}

function expectCallableOn(callee: Expression, sema: Sema): void {
  const { object, method } = methodIn(callee, sema) ?? {};
  // A first parameter that is marked `this` has the qualifiers in place of the function.
  if (!object || !method || has(method, S.const) || method.parameters.some((one) => has(one, S.this))) return;
  if (objectQualifiers(object.type, sema).includes(S.const))
    fail(
      callee,
      `${quote(callee.text)} is not a const member function, and its object has type ${sema.describe(object.type)}`,
    );
}

function checkArguments(call: Expression, fn: FunctionType, given: readonly Expression[], sema: Sema): void {
  for (const argument of given) sema.typeOf(argument);
  // Before C23, `()` says nothing of the parameters. It may have been meant so in any version of C.
  if (fn.isOldStyle || (fn.parameters.length === 0 && !isCxx(sema.version))) return;
  const parameters = parametersOf(fn);
  const fewest = parameters.filter(({ isDefined }) => !isDefined).length;
  if (given.length < fewest || (given.length > parameters.length && !fn.isVariadic)) {
    const count = given.length < fewest ? fewest : parameters.length;
    const bound =
      !fn.isVariadic && fewest === parameters.length ? '' : given.length < fewest ? 'at least ' : 'at most ';
    const wanted = `${bound}${count} argument${count === 1 ? '' : 's'}`;
    fail(call, `this function takes ${wanted}, and is given ${given.length}`);
  }
  for (const [index, { type }] of parameters.slice(0, given.length).entries())
    expectAssignable(decayed(type, sema) ?? type, given[index] as Expression, `passed as argument ${index + 1}`, sema);
}

function incremented(node: NodeOf<'unary' | 'postfix'>, sema: Sema): Operand {
  const [target] = node.operands;
  expectModifiable(target, node, sema);
  const operand = operandIn(target, sema);
  if (!isScalar(operand.meant))
    fail(node, `${quote(node.operator)} needs a number or a pointer, and ${describeOperand(operand, sema)}`);
  if (isCxx(sema.version) && isBasic(operand.meant, S.bool) && (node.operator === '--' || sema.version >= CXX17))
    fail(node, `C++ has no ${quote(node.operator)} for a bool, and ${describeOperand(operand, sema)}`);
  if (operand.meant.kind === 'pointer') checkPointerArithmetic(operand, node, sema);
  return operand;
}

function addressOf(node: NodeOf<'unary'>, sema: Sema): Typed {
  const inner = withoutParentheses(node.operands[0]);
  const { type, isLvalue, bitField } = certain(sema.typeOf(node.operands[0]));
  const declared = inner.kind === 'identifier' && inner.referent?.kind === 'declaration' ? inner.referent : undefined;
  if (!isLvalue) fail(node, `${quote(inner.text)} is a value and not an object, so it has no address`);
  if (bitField) fail(node, `${quote(inner.text)} is a bit-field, so it has no address`);
  if (declared && has(declared, S.register) && !isCxx(sema.version))
    fail(node, `${quote(inner.text)} is declared 'register', so it has no address`);
  if (inner.kind === 'identifier' && inner.text.includes('::')) unknown('this may be a pointer to a member');
  if (methodIn(inner, sema))
    fail(
      node,
      `${quote(inner.text)} is a member function, so it can only be called`,
      'for a pointer to it, name its class: &C::f',
    );
  if (bodyOf(type, sema)?.members.some((member) => member.kind === 'operator' && member.name === '&'))
    unknown(`${sema.describe(type)} overloads '&'`);
  return rvalue(sema.nodes.derived('pointer', node.first, type));
}

/** What each of the other unary operators needs, and the test for that. */
const UNARY_OPERANDS: Readonly<Record<string, readonly [needs: string, takes: (type: Type) => boolean]>> = {
  '+': ['a number', isArithmetic],
  '-': ['a number', isArithmetic],
  '~': ['an integer', isInteger],
  '!': ['a number or a pointer', isScalar],
};

function typeOfUnary(node: NodeOf<'unary'>, sema: Sema): Typed {
  const { operator } = node;
  const [inner] = node.operands;
  if (operator === '&') return addressOf(node, sema);
  if (operator === '*') return dereferenced(operandIn(inner, sema), node, 'dereferenced', sema);
  if (operator === '++' || operator === '--') return assignmentResult(incremented(node, sema).expression, sema);
  if (isSizeOperator(operator)) {
    const typed = sema.typeOf(inner);
    if (typed instanceof Unknown) return typeOfSize(node, undefined, sema);
    if (typed.bitField && typed.isLvalue) fail(node, `${quote(inner.text)} is a bit-field, so it has no size in bytes`);
    return typeOfSize(node, typed.type, sema);
  }
  const [needs, takes] = UNARY_OPERANDS[operator] ?? notKnown(node);
  const operand = operandIn(inner, sema);
  if (operator === '+' && isCxx(sema.version) && operand.meant.kind === 'pointer') return rvalue(operand.type);
  if (!takes(operand.meant)) fail(node, `${quote(operator)} needs ${needs}, and ${describeOperand(operand, sema)}`);
  return rvalue(operator === '!' ? truthType(sema) : promote(operand, sema).type);
}

function typeOfSize(node: Expression, measured: Type | undefined, sema: Sema): Typed {
  if (!isSizeOperator(node.operator)) notKnown(node);
  const meant = measured && desugar(measured, sema);
  // An array with an initializer that could not be counted has a size, though it is not known here.
  if (meant && node.kind === 'typeQuery') expectComplete(meant, node, sema);
  if (meant && (isVoid(meant) || meant.kind === 'function'))
    sema.report.pedantic(node, `${sema.describe(meant)} has no size`, 'GNU C takes the size to be 1');
  return rvalue(pointerSizedType('size_t', sema));
}

function typeOfCast(node: CastExpression, sema: Sema): Typed {
  const { type } = node;
  const [inner] = node.operands;
  // A compound literal is an object.
  if (inner.kind === 'list')
    return lvalue(inner.initializer ? completedArray(type, inner.initializer, [], sema) : type);
  const meant = desugar(type, sema);
  const operand = orUnknown(() => valueIn(inner, sema));
  if (isReference(meant)) return throughReference(type, false, sema);
  if (isUnknown(meant)) return { type, isLvalue: isCxx(sema.version) };
  if (!(operand instanceof Unknown) && !isVoid(meant) && meant.kind !== 'vector')
    expectCastable(operand, node, meant, sema);
  return valueOfType(type, sema);
}

/** The result of a call or a cast has no qualifiers, unless it is an object of a C++ class ([expr.type]). */
function valueOfType(type: Type, sema: Sema): Typed {
  return rvalue(isCxx(sema.version) && isRecord(desugar(type, sema)) ? type : withoutQualifiers(type, sema));
}

/** C23 6.5.5: a cast converts between numbers and pointers, but not between a pointer and a floating type. */
function expectCastable(operand: Operand, node: CastExpression, meant: Type, sema: Sema): void {
  const types = [operand.meant, meant];
  const isNull = meant.kind === 'pointer' && isNullPointerConstant(operand.expression, sema);
  const needed = types.every(isScalar) && !isNull ? castNeeded(node, operand.meant, meant, sema) : undefined;
  if (needed)
    fail(
      node,
      `${describeOperand(operand, sema)}, which ${quote(node.operator)} cannot cast into ${sema.describe(node.type)}`,
      `this conversion needs ${quote(needed)}`,
    );
  if (types.some((type) => mayBeOverloaded(type, sema) || type.kind === 'memberPointer')) return;
  const mixesPointerAndFloating = types.some(isPrefix) && types.some((type) => isArithmetic(type) && !isInteger(type));
  // GNU C also casts a struct into its own type, and a member into a union.
  const isExtension = isRecord(meant) && (has(meant, S.union) || compareTypes(meant, operand.meant, sema).length === 0);
  if (types.every(isScalar) ? mixesPointerAndFloating : !isExtension)
    fail(node, `${describeOperand(operand, sema)}, which cannot be cast into ${sema.describe(node.type)}`);
}
