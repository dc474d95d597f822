// The integer promotions and the usual arithmetic conversions (C23 6.3.1). Each type here has been desugared.

import { longsInIntptr } from '../../ast/literals.js';
import { type Declaration, has, type Type } from '../../ast/node.js';
import type { Nodes } from '../../ast/nodes.js';
import { isEnum, isInteger } from '../../ast/types.js';
import { quote } from '../../diagnostics/diagnostic.js';
import { GNU } from '../../language/dialects.js';
import { integerOfSize } from '../../language/scalars.js';
import { isQualifier, type SpecifierList, withSpecifier } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { ALL } from '../../language/versions.js';
import { bodyOf, desugar } from '../desugar.js';
import { basicLayout } from '../layout/scalars.js';
import type { Sema } from '../sema.js';
import { unknown } from '../unknown.js';

/** The integer types by rising rank. */
const BY_RANK: readonly SpecifierList[] = [
  [S.bool],
  [S.char],
  [S.short, S.int],
  [S.int],
  [S.long, S.int],
  [S.long, S.long, S.int],
  GNU.integers,
];
const INT_RANK = 3;

/** All that the conversions need to know of an integer type. */
interface IntegerKind {
  readonly rank: number;
  readonly bits: number;
  readonly isUnsigned: boolean;
}

export function isVoid(type: Type): boolean {
  return type.kind === 'basic' && has(type, S.void);
}

export function isArithmetic(type: Type): boolean {
  return type.kind === 'basic' ? !isVoid(type) : isEnum(type);
}

export function isScalar(type: Type): boolean {
  return isArithmetic(type) || type.kind === 'pointer' || type.kind === 'block';
}

/** `int`, or with `longs` a longer type. */
export function intType({ nodes }: Sema, longs = 0, isUnsigned = false): Type {
  return integerType(nodes, INT_RANK + longs, isUnsigned);
}

function integerType(nodes: Nodes, rank: number, isUnsigned: boolean): Type {
  const keywords = BY_RANK[rank] as SpecifierList;
  return nodes.basic(isUnsigned ? withSpecifier(keywords, S.unsigned) : keywords, null);
}

/** `size_t` or `ptrdiff_t`, by its name if that is known. */
export function pointerSizedType(name: 'size_t' | 'ptrdiff_t', sema: Sema): Type {
  const definition = intType(sema, longsInIntptr(sema.target), name === 'size_t');
  if (!sema.names.predefined.find('', name, ALL)) return definition;
  return Object.assign(sema.nodes.named(name, null), { definition });
}

function kindOf(type: Type, sema: Sema): IntegerKind {
  const { size, integer } = type.kind === 'basic' ? basicLayout(type, sema) : sema.layoutOf(type);
  const isUnsigned = integer !== 'signed';
  const bits = 8 * Number(size);
  if (integer === 'bool') return { rank: 0, bits: 1, isUnsigned };
  const body = type.kind === 'tag' ? bodyOf(type, sema) : undefined;
  if (body?.type.underlying) return kindOf(desugar(body.type.underlying, sema), sema);
  if (has(type, S.bitInt)) unknown("the conversions of a '_BitInt' are not worked out");
  // An enum, a `wchar_t` or an `__int64` ranks as the standard type of its size does.
  const keywords = has(type, S.int) ? type.specifiers : (integerOfSize(Number(size), sema.target) ?? []);
  const own = keywords.filter((word) => !isQualifier(word) && word !== S.signed && word !== S.unsigned);
  const rank = BY_RANK.findIndex((row) => row.length === own.length && row.every((word, index) => word === own[index]));
  return rank < 0 ? unknown(`the rank of ${quote(sema.describe(type))} is not known`) : { rank, bits, isUnsigned };
}

/** C23 6.3.1.1. Returns the same node if the type does not change. */
export function promotedType(type: Type, bitField: Declaration | undefined, sema: Sema): Type {
  if (!isInteger(type)) return type;
  const intBits = 8 * sema.target.int;
  const { rank, bits, isUnsigned } = kindOf(type, sema);
  const width = bitField?.width ? Number(sema.valueOf(bitField.width).value) : undefined;
  const isNarrow = width === undefined ? rank < INT_RANK : width <= intBits;
  const needsUnsigned = isUnsigned && (width ?? bits) === intBits;
  const promoted = isNarrow ? { rank: INT_RANK, isUnsigned: needsUnsigned } : { rank, isUnsigned };
  const isSame = has(type, S.int) && promoted.rank === rank && promoted.isUnsigned === isUnsigned;
  return isSame ? type : integerType(sema.nodes, promoted.rank, promoted.isUnsigned);
}

/** `float` is 1, `double` 2 and `long double` 3. Any integer is 0, since it converts to each of them. */
function floatingRank(type: Type, sema: Sema): number {
  if (isInteger(type)) return 0;
  if (has(type, S.float)) return 1;
  if (has(type, S.double)) return has(type, S.long) ? 3 : 2;
  return unknown(`the conversions of ${quote(sema.describe(type))} are not worked out`);
}

/** C23 6.3.1.8, for types that have been promoted. Returns one of the two nodes if that is the common type. */
export function commonType(left: Type, right: Type, sema: Sema): Type {
  if (isInteger(left) && isInteger(right)) return commonIntegerType(left, right, sema);
  const wider = floatingRank(left, sema) >= floatingRank(right, sema) ? left : right;
  const becomesComplex = (has(left, S.complex) || has(right, S.complex)) && !has(wider, S.complex);
  return becomesComplex ? sema.nodes.basic(withSpecifier(wider.specifiers, S.complex), null) : wider;
}

function commonIntegerType(left: Type, right: Type, sema: Sema): Type {
  const one = { type: left, ...kindOf(left, sema) };
  const other = { type: right, ...kindOf(right, sema) };
  if (one.isUnsigned === other.isUnsigned) return one.rank >= other.rank ? left : right;
  const [unsigned, signed] = one.isUnsigned ? [one, other] : [other, one];
  if (unsigned.rank >= signed.rank) return unsigned.type;
  // The signed type wins only if it can hold every value of the unsigned one.
  return signed.bits > unsigned.bits ? signed.type : integerType(sema.nodes, signed.rank, true);
}
