import { has, required, type Node, type Type } from '../ast/node.js';
import { isInteger, isReference, isUnknown, unaliased } from '../ast/types.js';
import { refuse } from '../diagnostics/diagnostic.js';
import { APPLE, UNIFIED_PARALLEL_C } from '../language/dialects.js';
import { FEATURES } from '../language/features.js';
import { notIn } from '../language/versions.js';
import { spellingOf, type Word, type Words } from '../language/word.js';
import { W } from '../language/words.js';
import { fold } from './constants.js';
import { need, prefer, type Context } from './context.js';

/** Pairs of words that contradict each other. */
const RIVALS: readonly (readonly Word[])[] = [
  [W.signed, W.unsigned],
  [W.short, W.long],
  [W.complex, W.imaginary],
  [W.lvalueOnly, W.rvalueOnly],
  [W.member, W.nonMember],
  [W.consteval, W.constexpr, W.constinit],
  [W.default, W.delete, W.pure],
  APPLE.nullability,
  UNIFIED_PARALLEL_C.consistency,
];

const WIDEST_BIT_INT = 65_535n;

export function refuseTogether(node: Node, one: Word, other: Word): never {
  refuse(
    node,
    one === other ? `'${one.name}' stands once too often` : `'${one.name}' cannot be combined with '${other.name}'`,
  );
}

function areRivals(one: Word, other: Word): boolean {
  return RIVALS.some((rivals) => rivals.includes(one) && rivals.includes(other));
}

function checkVersion(node: Node, word: Word, context: Context): void {
  const { version, strict, isEnglish, report } = context;
  const isLenient = !strict && word.spellings.some(({ lenient }) => lenient);
  // English has one word for `noexcept` and `throw()`, and gets whichever the version has.
  const isEitherException = isEnglish && word.role === 'exception' && W.throw.versions & version;
  if (!(word.versions & version) && !isLenient && !isEitherException)
    refuse(node, notIn(`'${word.name}'`, word.versions, version));
  const spelling = spellingOf(word, version);
  if (isEnglish && spelling.startsWith('__') && !word.name.startsWith('__') && word !== W.deduced) {
    report.warn(
      node,
      `${notIn(`'${word.name}'`, word.spellings[0]?.versions ?? 0, version)}, so GNU's '${spelling}' stands for it`,
    );
  }
}

/** The rules for any list of words: each is in this version, none is repeated, and no two are rivals. */
export function checkWords(node: Node, context: Context): void {
  const { words } = node;
  for (let index = 0; index < words.length; index++) {
    const word = words[index] as Word;
    if (context.isEnglish || !(word.versions & context.version)) checkVersion(node, word, context);
    if (index === 0) continue;
    const before = words[index - 1] as Word;
    if (word === before && word.role === 'qualifier') prefer(context, FEATURES.repeatedQualifier, node);
    else if (word === before && word !== W.long && word !== W.inline && word.role !== 'attribute')
      refuseTogether(node, word, word);
    const isSameRole = word.role === before.role && (word.role === 'type' || word.role === 'convention');
    if (isSameRole || (word !== before && word.role === before.role && areRivals(word, before)))
      refuseTogether(node, before, word);
  }
}

/** Counts the modifiers against those that the type takes, so that their order never matters. */
export function checkBasic(type: Type, context: Context): void {
  const { words } = type;
  if (type.expression || words.some(isModifier)) checkModifiers(type, context);
}

function isModifier({ role }: Word): boolean {
  return role === 'modifier';
}

function countOf(words: Words, wanted: Word): number {
  let count = 0;
  for (const word of words) if (word === wanted) count++;
  return count;
}

function checkModifiers(type: Type, context: Context): void {
  const { words } = type;
  const core = required(words.findLast((word) => word.role === 'type'));
  for (const word of words) {
    if (word.role !== 'modifier') continue;
    const allowed = core.takes.get(word.name) ?? 0;
    if (countOf(words, word) <= allowed) continue;
    if (word === W.long && countOf(words, word) > 2)
      refuse(type, "'long long long' is too long", "the longest is 'long long'");
    refuseTogether(type, word, allowed === 0 ? core : word);
  }
  if (has(type, W.long)) {
    if (core === W.float) need(context, FEATURES.longFloat, type);
    if (core === W.double) need(context, FEATURES.longDouble, type);
    if (countOf(words, W.long) === 2) need(context, FEATURES.longLong, type);
  }
  if (core === W.char && has(type, W.unsigned)) need(context, FEATURES.unsignedChar, type);
  if (core === W.int && has(type, W.complex)) context.report.extension(type, 'a complex integer is a GNU extension');
  if (core === W.bitInt) checkBitInt(type);
}

function checkBitInt(type: Type): void {
  const width = fold(required(type.expression));
  const fewest = has(type, W.unsigned) ? 1n : 2n;
  if (width !== null && (width < fewest || width > WIDEST_BIT_INT)) {
    refuse(
      type.expression,
      `${fewest === 1n ? 'an unsigned' : 'a signed'} '_BitInt' has from ${fewest} to ${WIDEST_BIT_INT} bits`,
    );
  }
}

export function checkTag(tag: Type, context: Context): void {
  if (has(tag, W.enum) && tag.words.filter((word) => word.role === 'tag').length > 1) {
    need(context, FEATURES.scopedEnums, tag);
    if (has(tag, W.union)) refuseTogether(tag, W.enum, W.union);
  }
  if (!tag.inner) return;
  if (!has(tag, W.enum)) refuse(tag.inner, 'only an enum can have a fixed type');
  need(context, FEATURES.fixedEnum, tag.inner);
  const isPlainInteger = isInteger(tag.inner) && unaliased(tag.inner).kind === 'basic';
  if (!isPlainInteger && !isUnknown(tag.inner)) refuse(tag.inner, 'the type of an enum must be an integer type');
}

function isConsistency(word: Word): boolean {
  return UNIFIED_PARALLEL_C.consistency.includes(word);
}

/** Some qualifiers go with some types only. Those of arrays and functions are checked with them. */
export function checkQualifiers(type: Type): void {
  const meant = unaliased(type);
  if (isReference(type)) {
    const word = type.words.find((one) => one === W.const || one === W.volatile || one === W.atomic);
    if (word)
      refuse(
        type,
        `a reference cannot be '${word.name}' itself`,
        `to qualify what it refers to, put '${word.name}' before the '&'`,
      );
  }
  if (has(type, W.atomic) && (meant.kind === 'array' || meant.kind === 'function'))
    refuse(type, 'an array or a function cannot be atomic');
  if (type.words.some(isConsistency) && !has(type, UNIFIED_PARALLEL_C.shared)) {
    refuse(type, "'relaxed' and 'strict' go only with 'shared'");
  }
  if (!has(type, W.restrict)) return;
  let element = meant;
  while (element.kind === 'array') element = unaliased(required(element.inner));
  const isPointer = element.kind === 'pointer' || element.kind === 'memberPointer' || isReference(element);
  if (!isPointer && !isUnknown(element)) refuse(type, "only a pointer can be 'restrict'", "put it after the '*'");
  if (isPointer && unaliased(required(element.inner)).kind === 'function')
    refuse(type, "a pointer to a function cannot be 'restrict'");
}
