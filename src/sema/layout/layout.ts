// What is worked out for a type. Sizes and alignments are in bytes, and offsets and widths in bits.
import type { BaseClass, Body, Declaration } from '../../ast/node.js';
import { CompileError } from '../../diagnostics/diagnostic.js';
import type { Target } from '../../language/targets.js';

export interface Layout {
  readonly size: bigint;
  readonly alignment: number;
  /** How many values it takes from an initializer that has no inner braces. Undefined if that is not known. */
  readonly scalars: bigint | undefined;
  /** By Microsoft's rules, the alignment that no packing can lower. */
  readonly required?: number;
  /** The alignment that it had before an attribute on a typedef changed it. */
  readonly natural?: number;
  /** The most that `__declspec(align)` has asked for, on it or inside it. */
  readonly declspecAlignment?: number;
  /** An attribute or `alignas` has set its alignment, or that of something in it. */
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
  /** The alignment that `aligned` and `alignas` ask for, or 0. */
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
  /** The greatest alignment that `#pragma pack` allows a member. */
  readonly packing: number;
  /** The alignment that `aligned` and `alignas` ask for the whole, or 0. */
  readonly asked: number;
  /** Whose rules place the bit-fields: the target's, unless an attribute or a pragma chooses others. */
  readonly bitFields: Target['bitFields'];
  /** Bit-fields then fill each byte from its most significant bit. Offsets count bits in the order of filling. */
  readonly isBigEndian: boolean;
  /** In the order in which they are written. */
  readonly bases: readonly BaseLayout[];
  /** It has a vtable pointer, and shares it with no base. */
  readonly ownsVtablePointer: boolean;
  readonly fields: readonly Field[];
}

/** Where the members of a plan have gone. */
export interface Arrangement {
  /** One for each field. */
  readonly offsets: readonly bigint[];
  /** One for each base. */
  readonly baseOffsets: readonly bigint[];
  readonly size: bigint;
  /** Where the members of a derived class may begin, unless it is a POD. */
  readonly dataSize: bigint;
  readonly alignment: number;
  /** By Microsoft's rules, the alignment that no packing can lower. */
  readonly required: number;
  /** Whether it begins or ends with an empty class. Microsoft puts a byte between bases where two such meet. */
  readonly zeroSizedEnds?: { readonly atStart: boolean; readonly atEnd: boolean };
}

/** A field with its offset from the start of the outermost record. */
export interface PlacedField {
  readonly field: Field;
  readonly offset: bigint;
}

export interface ClassFacts {
  /** It has a vtable pointer, of its own or in a base. */
  readonly isDynamic: boolean;
  readonly isEmpty: boolean;
  /** A derived class may not use the padding at the end of a POD. Undefined where compilers disagree. */
  readonly isPod: boolean | undefined;
  /** It is empty, or has an empty class somewhere inside it. */
  readonly holdsEmpty: boolean;
}

export type RecordLayout = Plan & Arrangement & ClassFacts;

/** Thrown for a type that cannot exist on the target. The error is placed at whatever asked for the layout. */
export class Impossible extends CompileError {
  constructor(message: string) {
    super(null, message);
  }
}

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
