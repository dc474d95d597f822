// The layouts of what has no members.
import {
  type BasicType,
  has,
  type MemberPointerType,
  type PointerType,
  type Type,
  type VectorType,
} from '../../ast/node.js';
import { isInteger, pathOf, qualifiersOf, unaliased } from '../../ast/types.js';
import { quote } from '../../diagnostics/diagnostic.js';
import { isUnsignedScalar, scalarSize } from '../../language/scalars.js';
import { S } from '../../language/specifiers.js';
import type { Target } from '../../language/targets.js';
import { meaningOf } from '../desugar.js';
import type { Sema } from '../sema.js';
import { unknown } from '../unknown.js';
import { alignUp, type Layout } from './layout.js';

export function scalarLayout(size: number, target: Target, integer?: Layout['integer']): Layout {
  // A `long double` of 12 bytes is aligned as one of 4.
  const alignment = size === 16 ? target.wideAlignment : Math.min(size & -size, target.scalarAlignment);
  return { size: BigInt(size), alignment, scalars: 1n, integer };
}

export function pointerLayout(target: Target): Layout {
  return scalarLayout(target.pointer, target);
}

/** The compilers' `stddef.h` makes it a struct of the widest scalars. Apple and Microsoft make it a `long double`. */
export function maxAlignLayout(target: Target): Layout {
  const longDouble = scalarLayout(target.longDouble, target);
  if (target.abi === 'microsoft' || target.triple.includes('apple')) return longDouble;
  if (target.packsAll || target.packing < Infinity) unknown("the command's packing changes 'max_align_t'", 'use --cc');
  const isI386 = target.isX86 && target.pointer === 4;
  if (isI386 && target.compiler !== 'gcc') unknown("GCC and Clang differ on 'max_align_t' for this target", 'use --cc');
  const members = [scalarLayout(8, target), longDouble, ...(isI386 ? [scalarLayout(16, target)] : [])];
  const alignment = Math.max(...members.map((member) => member.alignment));
  const end = members.reduce((offset, member) => alignUp(offset, member.alignment) + member.size, 0n);
  return { size: alignUp(end, alignment), alignment, scalars: undefined };
}

/** Up to 64 bits, every ABI gives a `_BitInt` the room of the next integer type. */
function bitIntSize(bits: bigint): number | undefined {
  return [1, 2, 4, 8].find((size) => bits <= 8 * size);
}

export function basicLayout(type: BasicType, sema: Sema): Layout {
  const { target } = sema;
  const { specifiers, width } = type;
  if (has(type, S.void)) unknown("'void' has no size");
  if (has(type, S.deduced)) unknown("the type of 'auto' is not worked out", 'write the type');
  const size = width ? bitIntSize(sema.valueOf(width).value) : scalarSize(specifiers, target);
  const name = specifiers.find(({ role }) => role === 'type')?.name ?? '';
  if (size === undefined) unknown(`the size of ${quote(name)} on this target is not known`);
  const sign = has(type, S.bool) ? 'bool' : isUnsignedScalar(specifiers, target) ? 'unsigned' : 'signed';
  const scalar = scalarLayout(size, target, isInteger(type) ? sign : undefined);
  return has(type, S.complex) ? { ...scalar, size: 2n * scalar.size } : scalar;
}

/** A pointer into one of these memories has a size of its own, which differs between compilers. */
const MEMORY_CLASS = /^_*(?:far|near|huge|code|[ibpx]?data|rom|ram|memx|eeprom|shared|local|private)$/;

/** The qualifiers of an array are those of its elements. */
function innermostElementOf(type: Type): Type {
  const plain = unaliased(type);
  return plain.kind === 'array' ? innermostElementOf(plain.target) : qualifiersOf(type).length > 0 ? type : plain;
}

export function pointerTo(pointer: PointerType, target: Target): Layout {
  const qualifiers = qualifiersOf(pointer).map(({ name }) => name);
  const pointee = qualifiersOf(innermostElementOf(pointer.target)).map(({ name }) => name);
  // avr-gcc reaches both flash and RAM through such a pointer, and its third byte tells which.
  if (pointee.includes('__memx') && target.triple === 'avr') return scalarLayout(3, target);
  const memory = [...qualifiers, ...pointee].find((name) => MEMORY_CLASS.test(name));
  if (memory) unknown(`the size of a pointer with ${quote(memory)} differs between compilers`);
  const fixed = qualifiers.includes('__ptr32') ? 4 : qualifiers.includes('__ptr64') ? 8 : target.pointer;
  if (fixed !== target.pointer && target.abi !== 'microsoft') unknown(`only Microsoft's targets have such a pointer`);
  return scalarLayout(fixed, target);
}

export function memberPointerLayout(type: MemberPointerType, sema: Sema): Layout {
  const { target } = sema;
  const pointer = pointerLayout(target);
  const isFunction = unaliased(type.target).kind === 'function';
  // Itanium's pointer to a member function also holds what is added to `this`.
  if (target.abi !== 'microsoft') return isFunction ? { ...pointer, size: 2n * pointer.size } : pointer;
  const owner = meaningOf(type.scope, sema);
  if (owner?.kind !== 'body' || owner.bases.length > 0)
    unknown(`on this target the size of a pointer to a member depends on the bases of ${quote(pathOf(type.scope))}`);
  return isFunction ? pointer : scalarLayout(4, target);
}

export function vectorLayout(type: VectorType, sema: Sema): Layout {
  const size = sema.valueOf(type.size).value;
  if (size <= 0n || size > 2n ** 20n || (size & (size - 1n)) !== 0n)
    unknown(`no compiler has a vector of ${size} bytes`);
  const { target } = sema;
  if (target.compiler === 'gccOrClang' && size > target.largestAlignment)
    unknown('the alignment of so large a vector depends on the compiler and its flags', 'use --cc');
  // With no vector registers, GCC holds a vector of 8 bytes of integers as a `long long`, and aligns it as one.
  const isLongLong = size === 8n && target.compiler === 'gcc' && target.isX86 && sema.layoutOf(type.underlying).integer;
  const alignment = Math.min(Number(size), isLongLong ? target.scalarAlignment : target.vectorAlignment);
  return { size, alignment, scalars: undefined };
}

/** What the processor can read at once is aligned to its size. Compilers differ on the rest. */
export function atomicLayout(plain: Layout, target: Target): Layout {
  if (plain.size === BigInt(plain.alignment)) return plain;
  if (target.pointer < 4 || plain.size > target.largestAlignment || ![2n, 4n, 8n].includes(plain.size))
    unknown('compilers differ on such an atomic type');
  return { ...plain, alignment: Math.max(plain.alignment, Number(plain.size)), natural: undefined };
}
