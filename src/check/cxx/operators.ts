import { hasObjectParameter, membershipOf, VIRTUAL_SPECIFIERS } from '../../ast/members.js';
import { has, itemsOf, required, type Declaration, type Type } from '../../ast/node.js';
import {
  firstParameter,
  isBasic,
  isDeduced,
  isReference,
  isUnknown,
  qualifiersOf,
  unaliased,
} from '../../ast/types.js';
import { quote, fail } from '../../diagnostics/diagnostic.js';
import { FEATURES } from '../../language/features.js';
import { isAllocation, OVERLOADABLE, type Overloadable } from '../../language/operators.js';
import { notIn } from '../../language/versions.js';
import type { Specifier } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { need, type Site } from '../context.js';

const COMPARISONS = ['==', '!=', '<', '>', '<=', '>=', '<=>'];
const CHARACTERS = [S.char, S.wchar, S.char8, S.char16, S.char32];

function typesOf(fn: Type): (Type | null)[] {
  return itemsOf(firstParameter(fn)).map((parameter) => parameter.inner);
}

/** The type with any reference taken off. */
function referent(type: Type): Type {
  return isReference(unaliased(type)) ? required(unaliased(type).inner) : type;
}

function isClassOrEnum(type: Type): boolean {
  return unaliased(referent(type)).kind === 'tag' || isUnknown(referent(type));
}

function isExactly(type: Type | null | undefined, ...specifiers: Specifier[]): boolean {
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

function isSize(type: Type | null | undefined): boolean {
  return Boolean(
    type && (isUnknown(type) || (isBasic(type, S.unsigned) && isBasic(type, S.int) && !isBasic(type, S.short))),
  );
}

function pointee(type: Type | null | undefined): Type | undefined {
  return type && unaliased(type).kind === 'pointer' ? required(unaliased(type).inner) : undefined;
}

function isVoidPointer(type: Type | null | undefined): boolean {
  return Boolean(type && isUnknown(type)) || isExactly(pointee(type), S.void);
}

function checkAllocation(declaration: Declaration, fn: Type, title: string): void {
  const [first, second] = typesOf(fn);
  const specifier = [...declaration.specifiers, ...fn.specifiers].find(
    (one) => VIRTUAL_SPECIFIERS.includes(one) || one.role === 'qualifier',
  );
  if (specifier) fail(declaration, `${title} is always static, so it cannot be '${specifier.name}'`);
  if (declaration.name.startsWith('new')) {
    if (!isVoidPointer(fn.inner)) fail(fn.inner, `${title} must return 'void *'`);
    if (!isSize(first)) fail(fn, `the first parameter of ${title} must be a size_t`);
    return;
  }
  if (!isExactly(fn.inner, S.void)) fail(fn.inner, `${title} must return void`);
  const isDestroying = second && pointee(first) && isClassOrEnum(required(pointee(first)));
  if (!isVoidPointer(first) && !isDestroying) fail(fn, `the first parameter of ${title} must be a 'void *'`);
}

function checkDefaulted({ declaration, context }: Site, fn: Type, isMember: boolean): void {
  const types = typesOf(fn).map((type) => required(type));
  const first = required(types[0] ?? fn.inner);
  const result = required(fn.inner);
  const isConstReference = (type: Type): boolean =>
    unaliased(type).kind === 'reference' && qualifiersOf(referent(type)).includes(S.const);
  const isOfOneClass = (all: readonly Type[]): boolean =>
    all.every(
      (type) =>
        isClassOrEnum(type) &&
        (isUnknown(referent(type)) ||
          isUnknown(referent(first)) ||
          unaliased(referent(type)).name === unaliased(referent(first)).name),
    );

  if (declaration.name === '=') {
    if (!isReference(unaliased(first)) || unaliased(result).kind !== 'reference' || !isOfOneClass([first, result])) {
      fail(declaration, "a defaulted 'operator=' takes and returns a reference to its own class");
    }
    return;
  }
  if (!COMPARISONS.includes(declaration.name))
    fail(declaration, "among operators, only '=' and the comparisons can be '= default'");
  need(context, FEATURES.defaultComparison, declaration);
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
  fn: Type,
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
  if (declaration.name === '[]' && operands !== 2) need(context, FEATURES.multipleSubscripts, fn);
  const isPostfix = operands === 2 && (declaration.name === '++' || declaration.name === '--');
  if (isPostfix && !isExactly(types.at(-1), S.int))
    fail(types.at(-1), `the last parameter of a postfix ${title} must be an int`);
}

export function checkOperator(site: Site, fn: Type): void {
  const { declaration, context, placement } = site;
  const title = `'operator${declaration.name.replace(/^\w/, ' $&')}'`;
  const operator =
    OVERLOADABLE.get(declaration.name) ??
    fail(declaration, `${quote(declaration.name)} is not an operator that can be overloaded`);
  if (!(operator.versions & context.version)) fail(declaration, notIn(title, operator.versions, context.version));
  if (isAllocation(declaration.name)) return checkAllocation(declaration, fn, title);

  const isFriend = has(declaration, S.friend) && !declaration.scope;
  const membership = placement === 'member' && !has(declaration, S.friend) ? S.member : membershipOf(declaration, fn);
  if (operator.memberOnly && (membership === S.nonMember || isFriend))
    fail(declaration, `${title} can only be a member`);
  if (has(declaration, S.static) && membership === S.member) {
    if (operator.most !== Infinity) fail(declaration, `${title} cannot be a static member`);
    need(context, FEATURES.staticCall, declaration);
  }
  if (declaration.name !== '()' && typesOf(fn).includes(null)) fail(fn, `${title} cannot be variadic`);
  checkCount(site, fn, operator, membership);
  if (membership === S.nonMember && !typesOf(fn).some((type) => type && isClassOrEnum(type))) {
    fail(fn, `as a non-member, ${title} needs a parameter that is a class or an enum`);
  }
  if (has(declaration, S.default)) checkDefaulted(site, fn, membership === S.member);
}

export function checkUserLiteral({ declaration, context }: Site, fn: Type): void {
  need(context, FEATURES.userLiterals, declaration);
  const types = typesOf(fn);
  const [first, second] = types;
  const text = pointee(first);
  const isText = (specifiers: readonly Specifier[]): boolean =>
    Boolean(text && qualifiersOf(text).includes(S.const) && specifiers.some((specifier) => isExactly(text, specifier)));
  const isValue =
    CHARACTERS.some((specifier) => isExactly(first, specifier)) ||
    isExactly(first, S.long, S.double) ||
    isExactly(first, S.unsigned, S.long, S.long, S.int);
  const isLegal = [declaration.template !== null, isValue || isText([S.char]), isText(CHARACTERS) && isSize(second)][
    types.length
  ];
  if (!isLegal) {
    fail(
      fn,
      "a user-defined literal takes a character, an 'unsigned long long', a 'long double', a 'const char *', or a string and its size",
    );
  }
}
