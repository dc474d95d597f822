// The conversions that C++ allows between pointers, and those that each of its named casts may make.

import type { CastExpression } from '../../ast/expression.js';
import type { Type } from '../../ast/node.js';
import { isBasic, isInteger, isRecord, isUnknown } from '../../ast/types.js';
import { LIMITS } from '../../language/limits.js';
import { S } from '../../language/specifiers.js';
import { compareTypes } from '../compare-types.js';
import { bodyOf, desugar, objectQualifiers, withoutQualifiers } from '../desugar.js';
import type { Sema } from '../sema.js';
import { isVoid } from './arithmetic-types.js';

function mayBeSameButForQualifiers(one: Type, other: Type, sema: Sema): boolean {
  const differences = compareTypes(withoutQualifiers(one, sema), withoutQualifiers(other, sema), sema);
  return differences.every(({ severity }) => severity !== 'incompatible');
}

/** False only if the class certainly is not `base`, and is not derived from it. */
export function mayDeriveFrom(derived: Type, base: Type, sema: Sema): boolean {
  const classes = [derived];
  const seen = new Set();
  for (const type of classes) {
    const body = bodyOf(type, sema);
    if (!body || body.isSynopsis || mayBeSameButForQualifiers(type, base, sema)) return true;
    if (!seen.has(body)) classes.push(...body.bases.map((one) => one.type));
    seen.add(body);
  }
  return false;
}

/** The types that two pointers lead to, level by level, for as long as both are pointers. */
function levelsOf(from: Type, to: Type, sema: Sema): [from: Type, to: Type][] {
  const levels: [Type, Type][] = [];
  for (let one = from, other = to; one.kind === 'pointer' && other.kind === 'pointer';) {
    one = desugar(one.target, sema);
    other = desugar(other.target, sema);
    if (levels.push([one, other]) > LIMITS.chain) break;
  }
  return levels;
}

function lacksQualifierOf(one: Type, other: Type, sema: Sema): boolean {
  const kept = objectQualifiers(one, sema);
  return objectQualifiers(other, sema).some(
    (word) => (word === S.const || word === S.volatile) && !kept.includes(word),
  );
}

/** [conv.qual]: two pointers are similar if they differ only in their qualifiers, at any depth. */
function mayBeSimilar(from: Type, to: Type, sema: Sema): boolean {
  const [one, other] = levelsOf(from, to, sema).at(-1) ?? [from, to];
  return mayBeSameButForQualifiers(one, other, sema);
}

/** [conv.qual]: no qualifier is lost, and one is added only where every level above it is const. */
function keepsConstness(from: Type, to: Type, sema: Sema): boolean {
  let isConstAbove = true;
  for (const [one, other] of levelsOf(from, to, sema)) {
    if (isUnknown(one) || isUnknown(other)) return true;
    if (lacksQualifierOf(other, one, sema) || (lacksQualifierOf(one, other, sema) && !isConstAbove)) return false;
    isConstAbove &&= objectQualifiers(other, sema).includes(S.const);
  }
  return true;
}

/** Whether a pointer may become the other by gaining qualifiers, as `int **` becomes `const int *const *`. */
export function mayGainQualifiers(from: Type, to: Type, sema: Sema): boolean {
  return mayBeSimilar(from, to, sema) && keepsConstness(from, to, sema);
}

/** [expr.static.cast]: to or from `void *`, up or down a hierarchy of classes, or between similar pointers. */
function mayBeRelated(from: Type, to: Type, sema: Sema): boolean {
  const [one, other] = levelsOf(from, to, sema)[0] as [Type, Type];
  if (isRecord(one) && isRecord(other)) return mayDeriveFrom(one, other, sema) || mayDeriveFrom(other, one, sema);
  return isVoid(one) || isVoid(other) || mayBeSimilar(from, to, sema);
}

/** The cast that a conversion between two scalar types needs, if the named cast in the source cannot make it. */
export function castNeeded({ operator }: CastExpression, from: Type, to: Type, sema: Sema): string | undefined {
  if (!/^(?:static|const|reinterpret|dynamic)_cast$/.test(operator)) return undefined;
  const pointers = [from, to].filter(({ kind }) => kind === 'pointer').length;
  if (pointers === 0) {
    const isSame = mayBeSameButForQualifiers(from, to, sema);
    return operator === 'reinterpret_cast' && !isSame ? 'static_cast' : undefined;
  }
  if (pointers === 1) {
    const needsBits = [from, to].some(isInteger) && !isBasic(to, S.bool);
    return operator !== 'reinterpret_cast' && needsBits ? 'reinterpret_cast' : undefined;
  }
  if (operator === 'const_cast') return mayBeSimilar(from, to, sema) ? undefined : 'reinterpret_cast';
  if (!keepsConstness(from, to, sema)) return 'const_cast';
  return operator === 'static_cast' && !mayBeRelated(from, to, sema) ? 'reinterpret_cast' : undefined;
}
