import { failTogether } from '../../grammar/actions/specifiers.js';
import type { Expression } from '../ast/expression.js';
import { type BasicType, has, type Specified, type TagType, type Type } from '../ast/node.js';
import { isInteger, isPrefix, isReference, isScopedEnum, isUnknown, unaliased } from '../ast/types.js';
import { fail } from '../diagnostics/diagnostic.js';
import { APPLE, UNIFIED_PARALLEL_C } from '../language/dialects.js';
import { FEATURES, need } from '../language/features.js';
import { type Specifier, type SpecifierList, spellingOf } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { notIn } from '../language/versions.js';
import { fold } from './constants.js';
import { type CheckContext, warnUnlessSupported } from './context.js';

/** Pairs of words that contradict each other. */
const MUTUALLY_EXCLUSIVE: readonly (readonly Specifier[])[] = [
  [S.signed, S.unsigned],
  [S.short, S.long],
  [S.complex, S.imaginary],
  [S.lvalueOnly, S.rvalueOnly],
  [S.member, S.nonMember],
  [S.consteval, S.constexpr, S.constinit],
  [S.default, S.delete, S.pure],
  APPLE.nullability,
  UNIFIED_PARALLEL_C.consistency,
];

const WIDEST_BIT_INT = 65_535n;

function areExclusive(one: Specifier, other: Specifier): boolean {
  return MUTUALLY_EXCLUSIVE.some((group) => group.includes(one) && group.includes(other));
}

function checkVersion(node: Specified, specifier: Specifier, context: CheckContext): void {
  const { version, strict, isEnglish, report } = context;
  const isLenient = !strict && specifier.spellings.some(({ lenient }) => lenient);
  // English has one word for `noexcept` and `throw()`, and gets whichever the version has.
  const isEitherException = isEnglish && specifier.role === 'exception' && S.throw.versions & version;
  if (!(specifier.versions & version) && !isLenient && !isEitherException)
    fail(node, notIn(`'${specifier.name}'`, specifier.versions, version));
  const spelling = spellingOf(specifier, version);
  if (isEnglish && spelling.startsWith('__') && !specifier.name.startsWith('__') && specifier !== S.deduced) {
    report.warn(
      node,
      `${notIn(`'${specifier.name}'`, specifier.spellings[0]?.versions ?? 0, version)}, so GNU's '${spelling}' stands for it`,
    );
  }
}

/** The rules for any list of words: each is in this version, none is repeated, and no two exclude each other. */
export function checkSpecifiers(node: Specified, context: CheckContext): void {
  const { specifiers } = node;
  for (let index = 0; index < specifiers.length; index++) {
    const specifier = specifiers[index] as Specifier;
    if (context.isEnglish || !(specifier.versions & context.version)) checkVersion(node, specifier, context);
    if (index === 0) continue;
    const before = specifiers[index - 1] as Specifier;
    if (specifier === before && specifier.role === 'qualifier')
      warnUnlessSupported(context, FEATURES.repeatedQualifier, node);
    else if (specifier === before && specifier !== S.long && specifier !== S.inline && specifier.role !== 'attribute')
      failTogether(node, specifier, specifier);
    const isSameRole = specifier.role === before.role && (specifier.role === 'type' || specifier.role === 'convention');
    if (isSameRole || (specifier !== before && specifier.role === before.role && areExclusive(specifier, before)))
      failTogether(node, before, specifier);
  }
}

/** Counts the modifiers against those that the type takes, so that their order never matters. */
export function checkBasic(type: BasicType, context: CheckContext): void {
  const { specifiers } = type;
  if (type.width || specifiers.some(isModifier)) checkModifiers(type, context);
}

function isModifier({ role }: Specifier): boolean {
  return role === 'modifier';
}

function countOf(specifiers: SpecifierList, wanted: Specifier): number {
  let count = 0;
  for (const specifier of specifiers) if (specifier === wanted) count++;
  return count;
}

function checkModifiers(type: BasicType, context: CheckContext): void {
  const { specifiers } = type;
  const core = specifiers.findLast((specifier) => specifier.role === 'type') ?? S.int;
  for (const specifier of specifiers) {
    if (specifier.role !== 'modifier') continue;
    const allowed = core.takes.get(specifier.name) ?? 0;
    if (countOf(specifiers, specifier) <= allowed) continue;
    if (specifier === S.long && countOf(specifiers, specifier) > 2)
      fail(type, "'long long long' is too long", "the longest is 'long long'");
    failTogether(type, specifier, allowed === 0 ? core : specifier);
  }
  if (has(type, S.long)) {
    if (core === S.float) need(context.version, FEATURES.longFloat, type);
    if (core === S.double) need(context.version, FEATURES.longDouble, type);
    if (countOf(specifiers, S.long) === 2) need(context.version, FEATURES.longLong, type);
  }
  if (core === S.char && has(type, S.unsigned)) need(context.version, FEATURES.unsignedChar, type);
  if ((core === S.int || core === S.char) && has(type, S.complex))
    context.report.extension(type, 'a complex integer is a GNU extension');
  if (type.width) checkBitInt(type, type.width, context);
}

function checkBitInt(type: Type, expression: Expression, context: CheckContext): void {
  const width = fold(expression, context);
  const fewest = has(type, S.unsigned) ? 1n : 2n;
  if (width !== null && (width < fewest || width > WIDEST_BIT_INT)) {
    fail(
      expression,
      `${fewest === 1n ? 'an unsigned' : 'a signed'} '_BitInt' has from ${fewest} to ${WIDEST_BIT_INT} bits`,
    );
  }
}

export function checkTag(tag: TagType, context: CheckContext): void {
  if (isScopedEnum(tag)) {
    need(context.version, FEATURES.scopedEnums, tag);
    if (has(tag, S.union)) failTogether(tag, S.enum, S.union);
  }
  if (!tag.underlying) return;
  if (!has(tag, S.enum)) fail(tag.underlying, 'only an enum can have an underlying type');
  need(context.version, FEATURES.underlyingType, tag.underlying);
  const isPlainInteger = isInteger(tag.underlying) && unaliased(tag.underlying).kind === 'basic';
  if (!isPlainInteger && !isUnknown(tag.underlying))
    fail(tag.underlying, 'the type of an enum must be an integer type');
}

function isConsistency(specifier: Specifier): boolean {
  return UNIFIED_PARALLEL_C.consistency.includes(specifier);
}

/** Some qualifiers go with some types only. Those of arrays and functions are checked with them. */
export function checkQualifiers(type: Type): void {
  const meant = unaliased(type);
  if (isReference(type)) {
    const specifier = type.specifiers.find((one) => one === S.const || one === S.volatile || one === S.atomic);
    if (specifier)
      fail(
        type,
        `a reference cannot be '${specifier.name}' itself`,
        `to qualify what it refers to, put '${specifier.name}' before the '&'`,
      );
  }
  if (has(type, S.atomic) && (meant.kind === 'array' || meant.kind === 'function'))
    fail(type, 'an array or a function cannot be atomic');
  if (type.specifiers.some(isConsistency) && !has(type, UNIFIED_PARALLEL_C.shared)) {
    fail(type, "'relaxed' and 'strict' go only with 'shared'");
  }
  if (!has(type, S.restrict)) return;
  let element = meant;
  while (element.kind === 'array') element = unaliased(element.target);
  const isPointer = isPrefix(element) && element.kind !== 'block';
  if (!isPointer && !isUnknown(element)) fail(type, "only a pointer can be 'restrict'", "put it after the '*'");
  if (isPrefix(element) && unaliased(element.target).kind === 'function')
    fail(type, "a pointer to a function cannot be 'restrict'");
}
