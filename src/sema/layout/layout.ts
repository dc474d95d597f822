// What is worked out for a type. Sizes and alignments are in bytes, and offsets and widths in bits.
import type { BaseClass, Body, Declaration } from '../../ast/node.js';
import type { Target } from '../../language/targets.js';

export interface Layout {
  readonly size: bigint;
  readonly alignment: number;
  /** How many values it takes from an initializer that has no inner braces. Undefined if that is not known. */
  readonly scalars: bigint | undefined;
  /** By Microsoft's rules: the alignment that no packing lowers, and the one that it had before a typedef changed it. */
  readonly required?: number;
  readonly natural?: number;
  /** The most that `__declspec(align)` has asked for, on it or inside it. */
  readonly declspecAlignment?: number;
  /** An attribute or `alignas` has had a say in its alignment. */
  readonly isAlignmentAsked?: boolean;
  /** A class of the standard library, whose members are not known. */
  readonly isLibraryClass?: true;
  readonly integer?: 'signed' | 'unsigned' | 'bool';
  readonly array?: { readonly length: bigint; readonly element: Layout };
  readonly record?: RecordLayout;
}

/** A member that takes room. A `Body` is an anonymous struct or union. */
export interface Field {
  readonly member: Declaration | Body;
  readonly layout: Layout;
  readonly width: bigint | undefined;
  /** What `aligned` and `alignas` ask for, or 0. */
  readonly asked: number;
  readonly isPacked: boolean;
}

export type BaseLayout = Layout & { readonly record: RecordLayout; readonly clause: BaseClass };

/** All that decides where the members of a struct, union or class go. */
export interface Plan {
  readonly body: Body;
  readonly isUnion: boolean;
  readonly inCxx: boolean;
  readonly isPacked: boolean;
  /** Of `#pragma pack`. */
  readonly packing: number;
  readonly asked: number;
  /** The target's, unless an attribute or a pragma chooses others. */
  readonly bitFields: Target['bitFields'];
  /** Bit-fields then fill each byte from its most significant bit. Offsets count bits in the order of filling. */
  readonly isBigEndian: boolean;
  /** In the order in which they are written. */
  readonly bases: readonly BaseLayout[];
  /** It has a vtable pointer, and shares it with no base. */
  readonly ownsVtablePointer: boolean;
  readonly fields: readonly Field[];
}

export interface Arrangement {
  /** One for each field. */
  readonly offsets: readonly bigint[];
  /** One for each base. */
  readonly baseOffsets: readonly bigint[];
  readonly size: bigint;
  /** Where the members of a derived class may begin, unless it is a POD. */
  readonly dataSize: bigint;
  readonly alignment: number;
  readonly required: number;
  /** By Microsoft's rules, a byte goes between two bases if the first ends with no size and the second begins so. */
  readonly zeroSizedEnds?: { readonly atStart: boolean; readonly atEnd: boolean };
}

/** A field with its offset from the start of the outermost record. */
export interface PlacedField {
  readonly field: Field;
  readonly offset: bigint;
}

export interface ClassFacts {
  readonly isDynamic: boolean;
  readonly isEmpty: boolean;
  /** In the sense that keeps a derived class out of its padding. Undefined where compilers differ. */
  readonly isPod: boolean | undefined;
  /** It is empty, or has an empty class somewhere inside it. */
  readonly holdsEmpty: boolean;
}

export type RecordLayout = Plan & Arrangement & ClassFacts;

/** Thrown for a type that cannot exist on the target. */
export class Impossible extends Error {}

export function alignUp(amount: bigint, alignment: number): bigint {
  const unit = BigInt(alignment);
  return ((amount + unit - 1n) / unit) * unit;
}

export function bytesFor(bits: bigint): bigint {
  return (bits + 7n) / 8n;
}

export function larger(one: bigint, other: bigint): bigint {
  return one > other ? one : other;
}

export function innermostOf(layout: Layout): Layout {
  let element = layout;
  while (element.array) element = element.array.element;
  return element;
}

/** What `_Alignof` gives. GCC may place a vector more strictly than that. */
export function alignofOf({ alignment, isAlignmentAsked }: Layout, { compiler, alignofLimit }: Target): number {
  return compiler === 'gcc' && !isAlignmentAsked ? Math.min(alignment, alignofLimit) : alignment;
}

/** Where the least significant of some bits lies: 8 times its byte, and its number from the byte's least significant. */
export function leastBitOf(offset: bigint, bits: bigint, isBigEndian: boolean): bigint {
  return isBigEndian && bits > 0n ? (offset + bits - 1n) ^ 7n : offset;
}

export function bytes(count: bigint | number): string {
  return `${count} ${BigInt(count) === 1n ? 'byte' : 'bytes'}`;
}
