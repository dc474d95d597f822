import { hasObjectParameter, membershipOf, VIRTUAL_WORDS } from '../../ast/members.js';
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
import { quote, refuse } from '../../diagnostics/diagnostic.js';
import { FEATURES } from '../../language/features.js';
import { isAllocation, OVERLOADABLE, type Overloadable } from '../../language/operators.js';
import { notIn } from '../../language/versions.js';
import type { Word } from '../../language/word.js';
import { W } from '../../language/words.js';
import { need, type Site } from '../context.js';

const COMPARISONS = ['==', '!=', '<', '>', '<=', '>=', '<=>'];
const CHARACTERS = [W.char, W.wchar, W.char8, W.char16, W.char32];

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

function isExactly(type: Type | null | undefined, ...words: Word[]): boolean {
  if (!type || isUnknown(type)) return Boolean(type);
  const own = unaliased(type).words.filter((word) => word.role === 'modifier' || word.role === 'type');
  return (
    unaliased(type).kind === 'basic' && own.length === words.length && own.every((word, index) => word === words[index])
  );
}

function isSize(type: Type | null | undefined): boolean {
  return Boolean(
    type && (isUnknown(type) || (isBasic(type, W.unsigned) && isBasic(type, W.int) && !isBasic(type, W.short))),
  );
}

function pointee(type: Type | null | undefined): Type | undefined {
  return type && unaliased(type).kind === 'pointer' ? required(unaliased(type).inner) : undefined;
}

function isVoidPointer(type: Type | null | undefined): boolean {
  return Boolean(type && isUnknown(type)) || isExactly(pointee(type), W.void);
}

function checkAllocation(declaration: Declaration, fn: Type, title: string): void {
  const [first, second] = typesOf(fn);
  const word = [...declaration.words, ...fn.words].find(
    (one) => VIRTUAL_WORDS.includes(one) || one.role === 'qualifier',
  );
  if (word) refuse(declaration, `${title} is always static, so it cannot be '${word.name}'`);
  if (declaration.name.startsWith('new')) {
    if (!isVoidPointer(fn.inner)) refuse(fn.inner, `${title} must return 'void *'`);
    if (!isSize(first)) refuse(fn, `the first parameter of ${title} must be a size_t`);
    return;
  }
  if (!isExactly(fn.inner, W.void)) refuse(fn.inner, `${title} must return void`);
  const isDestroying = second && pointee(first) && isClassOrEnum(required(pointee(first)));
  if (!isVoidPointer(first) && !isDestroying) refuse(fn, `the first parameter of ${title} must be a 'void *'`);
}

function checkDefaulted({ declaration, context }: Site, fn: Type, isMember: boolean): void {
  const types = typesOf(fn).map((type) => required(type));
  const first = required(types[0] ?? fn.inner);
  const result = required(fn.inner);
  const isConstReference = (type: Type): boolean =>
    unaliased(type).kind === 'reference' && qualifiersOf(referent(type)).includes(W.const);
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
      refuse(declaration, "a defaulted 'operator=' takes and returns a reference to its own class");
    }
    return;
  }
  if (!COMPARISONS.includes(declaration.name))
    refuse(declaration, "among operators, only '=' and the comparisons can be '= default'");
  need(context, FEATURES.defaultComparison, declaration);
  if (declaration.name === '<=>' ? !isClassOrEnum(result) : !isExactly(result, W.bool) || isDeduced(result)) {
    refuse(
      result,
      `a defaulted comparison must return ${declaration.name === '<=>' ? "'auto' or an ordering" : 'bool'}`,
    );
  }
  const areByValue = !isMember && types.every((type) => !isReference(unaliased(type)));
  if (
    !isOfOneClass(types) ||
    !(areByValue || types.every(isConstReference)) ||
    (isMember && !has(fn, W.const) && !hasObjectParameter(fn))
  ) {
    refuse(fn, 'a defaulted comparison compares two const references to its class, or two values of it');
  }
}

function checkCount(
  { declaration, context }: Site,
  fn: Type,
  operator: Overloadable,
  membership: Word | undefined,
): void {
  const title = `'operator${declaration.name}'`;
  const types = typesOf(fn);
  const object = Number(membership === W.member && !hasObjectParameter(fn));
  const operands = types.length + object;
  if (operands < operator.fewest || operands > operator.most) {
    const [fewest, most] = [operator.fewest - object, operator.most - object];
    const wanted =
      fewest === most ? `${fewest} parameter${fewest === 1 ? '' : 's'}` : `${fewest} or ${most} parameters`;
    refuse(fn, `as a ${membership?.name ?? 'function'}, ${title} has ${wanted}, not ${types.length}`);
  }
  if (declaration.name === '[]' && operands !== 2) need(context, FEATURES.multipleSubscripts, fn);
  const isPostfix = operands === 2 && (declaration.name === '++' || declaration.name === '--');
  if (isPostfix && !isExactly(types.at(-1), W.int))
    refuse(types.at(-1), `the last parameter of a postfix ${title} must be an int`);
}

export function checkOperator(site: Site, fn: Type): void {
  const { declaration, context, place } = site;
  const title = `'operator${declaration.name.replace(/^\w/, ' $&')}'`;
  const operator =
    OVERLOADABLE.get(declaration.name) ??
    refuse(declaration, `${quote(declaration.name)} is not an operator that can be overloaded`);
  if (!(operator.versions & context.version)) refuse(declaration, notIn(title, operator.versions, context.version));
  if (isAllocation(declaration.name)) return checkAllocation(declaration, fn, title);

  const isFriend = has(declaration, W.friend) && !declaration.scope;
  const membership = place === 'member' && !has(declaration, W.friend) ? W.member : membershipOf(declaration, fn);
  if (operator.memberOnly && (membership === W.nonMember || isFriend))
    refuse(declaration, `${title} can only be a member`);
  if (has(declaration, W.static) && membership === W.member) {
    if (operator.most !== Infinity) refuse(declaration, `${title} cannot be a static member`);
    need(context, FEATURES.staticCall, declaration);
  }
  if (declaration.name !== '()' && typesOf(fn).includes(null)) refuse(fn, `${title} cannot be variadic`);
  checkCount(site, fn, operator, membership);
  if (membership === W.nonMember && !typesOf(fn).some((type) => type && isClassOrEnum(type))) {
    refuse(fn, `as a non-member, ${title} needs a parameter that is a class or an enum`);
  }
  if (has(declaration, W.default)) checkDefaulted(site, fn, membership === W.member);
}

export function checkUserLiteral({ declaration, context }: Site, fn: Type): void {
  need(context, FEATURES.userLiterals, declaration);
  const types = typesOf(fn);
  const [first, second] = types;
  const text = pointee(first);
  const isText = (words: readonly Word[]): boolean =>
    Boolean(text && qualifiersOf(text).includes(W.const) && words.some((word) => isExactly(text, word)));
  const isValue =
    CHARACTERS.some((word) => isExactly(first, word)) ||
    isExactly(first, W.long, W.double) ||
    isExactly(first, W.unsigned, W.long, W.long, W.int);
  const isLegal = [declaration.template !== null, isValue || isText([W.char]), isText(CHARACTERS) && isSize(second)][
    types.length
  ];
  if (!isLegal) {
    refuse(
      fn,
      "a user-defined literal takes a character, an 'unsigned long long', a 'long double', a 'const char *', or a string and its size",
    );
  }
}
