import { hasObjectParameter, membershipOf, VIRTUAL_SPECIFIERS } from '../../ast/members.js';
import { has, mark, type Declaration, type FunctionType, type Type } from '../../ast/node.js';
import {
  CHARACTERS,
  isBasic,
  isDeduced,
  isReference,
  isUnknown,
  nameOf,
  parametersOf,
  qualifiersOf,
  withoutReference,
  unaliased,
} from '../../ast/types.js';
import { fail, quote } from '../../diagnostics/diagnostic.js';
import { FEATURES, need } from '../../language/features.js';
import { isAllocation, OVERLOADABLE, type Overloadable } from '../../language/operators.js';
import type { Specifier } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { notIn } from '../../language/versions.js';
import type { Site } from '../context.js';

const COMPARISONS = ['==', '!=', '<', '>', '<=', '>=', '<=>'];

function typesOf(fn: FunctionType): Type[] {
  return parametersOf(fn).map(({ type }) => type);
}

function isClassOrEnum(type: Type): boolean {
  return unaliased(withoutReference(type)).kind === 'tag' || isUnknown(withoutReference(type));
}

function isExactly(type: Type | undefined, ...specifiers: Specifier[]): boolean {
  if (!type || isUnknown(type)) return Boolean(type);
  const own = unaliased(type).specifiers.filter(
    (specifier) => specifier.role === 'modifier' || specifier.role === 'type',
  );
  return (
    unaliased(type).kind === 'basic' &&
    own.length === specifiers.length &&
    own.every((specifier, index) => specifier === specifiers[index])
  );
}

function isSize(type: Type | undefined): boolean {
  return Boolean(
    type && (isUnknown(type) || (isBasic(type, S.unsigned) && isBasic(type, S.int) && !isBasic(type, S.short))),
  );
}

/** The type that a parameter points to. A parameter that is written as an array is a pointer too. */
function pointee(type: Type | undefined): Type | undefined {
  const meant = type && unaliased(type);
  return meant?.kind === 'pointer' || meant?.kind === 'array' ? meant.target : undefined;
}

function isVoidPointer(type: Type | undefined): boolean {
  return Boolean(type && isUnknown(type)) || isExactly(pointee(type), S.void);
}

function checkAllocation(declaration: Declaration, fn: FunctionType, title: string): void {
  const [first, second] = typesOf(fn);
  const specifier = [...declaration.specifiers, ...fn.specifiers].find(
    (one) => VIRTUAL_SPECIFIERS.includes(one) || one.role === 'qualifier',
  );
  if (specifier) fail(declaration, `${title} is always static, so it cannot be '${specifier.name}'`);
  if (declaration.name.startsWith('new')) {
    if (!isVoidPointer(fn.target)) fail(fn.target, `${title} must return 'void *'`);
    if (!isSize(first)) fail(fn, `the first parameter of ${title} must be a size_t`);
    return;
  }
  if (!isExactly(fn.target, S.void)) fail(fn.target, `${title} must return void`);
  const object = pointee(first);
  const isDestroying = second && object && isClassOrEnum(object);
  if (!isVoidPointer(first) && !isDestroying) fail(fn, `the first parameter of ${title} must be a 'void *'`);
}

function checkDefaulted({ declaration, context }: Site, fn: FunctionType, isMember: boolean): void {
  const types = typesOf(fn);
  const first = types[0] ?? fn.target;
  const result = fn.target;
  const isConstReference = (type: Type): boolean =>
    unaliased(type).kind === 'reference' && qualifiersOf(withoutReference(type)).includes(S.const);
  const isOfOneClass = (all: readonly Type[]): boolean =>
    all.every(
      (type) =>
        isClassOrEnum(type) &&
        (isUnknown(withoutReference(type)) ||
          isUnknown(withoutReference(first)) ||
          nameOf(unaliased(withoutReference(type))) === nameOf(unaliased(withoutReference(first)))),
    );

  if (declaration.name === '=') {
    if (!isReference(unaliased(first)) || unaliased(result).kind !== 'reference' || !isOfOneClass([first, result])) {
      fail(declaration, "a defaulted 'operator=' takes and returns a reference to its own class");
    }
    return;
  }
  if (!COMPARISONS.includes(declaration.name))
    fail(declaration, "among operators, only '=' and the comparisons can be '= default'");
  need(context.version, FEATURES.defaultComparison, declaration);
  if (declaration.name === '<=>' ? !isClassOrEnum(result) : !isExactly(result, S.bool) || isDeduced(result)) {
    fail(result, `a defaulted comparison must return ${declaration.name === '<=>' ? "'auto' or an ordering" : 'bool'}`);
  }
  const areByValue = !isMember && types.every((type) => !isReference(unaliased(type)));
  if (
    !isOfOneClass(types) ||
    !(areByValue || types.every(isConstReference)) ||
    (isMember && !has(fn, S.const) && !hasObjectParameter(fn))
  ) {
    fail(fn, 'a defaulted comparison compares two const references to its class, or two values of it');
  }
}

function checkCount(
  { declaration, context }: Site,
  fn: FunctionType,
  operator: Overloadable,
  membership: Specifier | undefined,
): void {
  const title = `'operator${declaration.name}'`;
  const types = typesOf(fn);
  const object = Number(membership === S.member && !hasObjectParameter(fn));
  const operands = types.length + object;
  if (operands < operator.fewest || operands > operator.most) {
    const [fewest, most] = [operator.fewest - object, operator.most - object];
    const wanted =
      fewest === most ? `${fewest} parameter${fewest === 1 ? '' : 's'}` : `${fewest} or ${most} parameters`;
    fail(fn, `as a ${membership?.name ?? 'function'}, ${title} has ${wanted}, not ${types.length}`);
  }
  if (declaration.name === '[]' && operands !== 2) need(context.version, FEATURES.multipleSubscripts, fn);
  const isPostfix = operands === 2 && (declaration.name === '++' || declaration.name === '--');
  if (isPostfix && !isExactly(types.at(-1), S.int))
    fail(types.at(-1), `the last parameter of a postfix ${title} must be an int`);
}

export function checkOperator(site: Site, fn: FunctionType): void {
  const { declaration, context, placement } = site;
  const title = `'operator${declaration.name.replace(/^\w/, ' $&')}'`;
  const operator =
    OVERLOADABLE.get(declaration.name) ??
    fail(declaration, `${quote(declaration.name)} is not an operator that can be overloaded`);
  if (!(operator.versions & context.version)) fail(declaration, notIn(title, operator.versions, context.version));
  if (isAllocation(declaration.name)) {
    // `operator new` and `operator delete` are static members even without `static`, so only the enclosing class shows
    // that.
    if (placement === 'member' && !has(declaration, S.friend)) mark(fn, S.member);
    return checkAllocation(declaration, fn, title);
  }

  const isFriend = has(declaration, S.friend) && !declaration.scope;
  const membership = placement === 'member' && !has(declaration, S.friend) ? S.member : membershipOf(declaration, fn);
  if (operator.memberOnly && (membership === S.nonMember || isFriend))
    fail(declaration, `${title} can only be a member`);
  if (has(declaration, S.static) && membership === S.member) {
    if (operator.most !== Infinity) fail(declaration, `${title} cannot be a static member`);
    need(context.version, FEATURES.staticCall, declaration);
  }
  if (declaration.name !== '()' && fn.isVariadic) fail(fn, `${title} cannot be variadic`);
  checkCount(site, fn, operator, membership);
  if (membership === S.nonMember && !typesOf(fn).some(isClassOrEnum)) {
    fail(fn, `as a non-member, ${title} needs a parameter that is a class or an enum`);
  }
  if (has(declaration, S.default)) checkDefaulted(site, fn, membership === S.member);
}

export function checkUserLiteral({ declaration, context }: Site, fn: FunctionType): void {
  need(context.version, FEATURES.userLiterals, declaration);
  const types = typesOf(fn);
  const [first, second] = types;
  const text = pointee(first);
  const isText = (specifiers: readonly Specifier[]): boolean =>
    Boolean(text && qualifiersOf(text).includes(S.const) && specifiers.some((specifier) => isExactly(text, specifier)));
  const isValue =
    CHARACTERS.some((specifier) => isExactly(first, specifier)) ||
    isExactly(first, S.long, S.double) ||
    isExactly(first, S.unsigned, S.long, S.long, S.int);
  const isLegal = [declaration.templates.length > 0, isValue || isText([S.char]), isText(CHARACTERS) && isSize(second)][
    types.length
  ];
  if (!isLegal || fn.isVariadic) {
    fail(
      fn,
      "a user-defined literal takes a character, an 'unsigned long long', a 'long double', a 'const char *', or a string and its size",
    );
  }
}
