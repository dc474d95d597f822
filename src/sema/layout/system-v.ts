// Where members go by the System V ABIs, and in C++ by the Itanium ABI (2.4), which GCC and Clang follow.
import type { Target } from '../../language/targets.js';
import { unknown } from '../unknown.js';
import { type BitFieldPlacement, bitFieldRule, type Unit } from './bit-fields.js';
import { collides, type EmptySubobject, emptySubobjectsOf, type PlacedLayout } from './empty-subobjects.js';
import {
  alignUp,
  type Arrangement,
  type BaseLayout,
  bytesFor,
  type Field,
  innermostOf,
  larger,
  type Layout,
  type Plan,
} from './layout.js';
import { pointerLayout } from './scalars.js';

class Builder {
  readonly offsets: bigint[] = [];
  /** The first bit that is free. */
  end = 0n;
  alignment = 1;
  /** How far the empty bases reach, in bytes. Other parts may lie over them. */
  emptyEnd = 0n;
  private unit: Unit | undefined = undefined;
  private readonly placedBases: PlacedLayout[] = [];
  private readonly emptyBases: EmptySubobject[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly target: Target,
    private readonly compiler: 'gcc' | 'clang',
  ) {}

  placeVtablePointer(size: bigint, alignment: number): void {
    this.raiseAlignment(this.packed(alignment));
    this.end = 8n * size;
  }

  /** Returns the offset. An empty base is tried at the start first, and takes no room. */
  placeBase(base: BaseLayout): bigint {
    const { isEmpty } = base.record;
    if (isEmpty && base.alignment > this.plan.packing)
      unknown('compilers differ on whether the alignment of an empty base is packed');
    const alignment = this.raiseAlignment(this.packed(base.alignment));
    const isTaken = (bits: bigint): boolean =>
      isEmpty
        ? emptySubobjectsOf(base.record, bits / 8n).some((empty) =>
            this.placedBases.some((placed) => collides(placed, empty)),
          )
        : this.meetsEmptyBase(base, bits);
    let offset = isEmpty && !isTaken(0n) ? 0n : alignUp(this.end, 8 * alignment);
    while (isTaken(offset)) offset += BigInt(8 * alignment);

    this.placedBases.push({ layout: base, offset: offset / 8n });
    if (isEmpty) this.emptyBases.push(...emptySubobjectsOf(base.record, offset / 8n));
    if (isEmpty) this.emptyEnd = larger(this.emptyEnd, offset / 8n + base.size);
    else this.end = offset + 8n * roomOf(base);
    return offset;
  }

  private meetsEmptyBase(layout: Layout, bits: bigint): boolean {
    return this.emptyBases.some((empty) => collides({ layout, offset: bits / 8n }, empty));
  }

  place(field: Field): void {
    const { width, layout } = field;
    const { plan, next } = this;
    const placeBitField = bitFieldRule(this.compiler, plan);
    const position = { next, unit: plan.isUnion ? undefined : this.unit };
    const { offset, alignment, unit } =
      width === undefined ? this.placeWhole(field) : placeBitField({ ...field, width }, position, plan, this.target);
    this.offsets.push(offset);
    this.raiseAlignment(alignment);
    this.unit = unit;
    const bits = plan.isUnion && unit ? 8n * unit.size : (width ?? 8n * layout.size) + (unit?.freeBits ?? 0n);
    this.end = plan.isUnion ? larger(this.end, bits) : offset + bits;
  }

  raiseAlignment(alignment: number): number {
    this.alignment = Math.max(this.alignment, alignment);
    return alignment;
  }

  /** `#pragma pack` lowers even an alignment that was asked for. */
  private packed(alignment: number): number {
    return Math.min(alignment, this.plan.packing);
  }

  private get next(): bigint {
    return this.plan.isUnion ? 0n : this.end;
  }

  private placeWhole({ layout, asked, isPacked }: Field): BitFieldPlacement {
    // With Microsoft's bit-fields, Clang also takes Microsoft's rule that no typedef lowers the alignment of a scalar.
    const { record, natural = 0 } = innermostOf(layout);
    const least = this.compiler === 'clang' && this.plan.bitFields === 'microsoft' && !record ? natural : 0;
    const alignment = this.packed(Math.max(isPacked ? 1 : Math.max(layout.alignment, least), asked));
    let offset = alignUp(this.next, 8 * alignment);
    while (this.meetsEmptyBase(layout, offset)) offset += BigInt(8 * alignment);
    return { offset, alignment };
  }
}

/** A derived class may put its members into the padding at the end of a base that is no POD. */
function roomOf({ size, record }: BaseLayout): bigint {
  if (record.isPod === undefined && record.dataSize !== size)
    unknown('compilers differ on whether the padding at the end of its base is used again');
  return record.isPod ? size : record.dataSize;
}

function placeAs(compiler: 'gcc' | 'clang', plan: Plan, target: Target): Arrangement {
  const { bases, fields, isPacked, inCxx } = plan;
  const builder = new Builder(plan, target, compiler);
  if (!isPacked) builder.raiseAlignment(Math.min(target.recordAlignment, plan.packing));
  const pointer = pointerLayout(target);
  if (plan.ownsVtablePointer) builder.placeVtablePointer(pointer.size, isPacked ? 1 : pointer.alignment);
  // The first base that has a vtable pointer goes first, so that the class can share the pointer.
  const primary = bases.find(({ record }) => record.isDynamic);
  const primaryOffset = primary && builder.placeBase(primary);
  const baseOffsets = bases.map((base) => (base === primary ? (primaryOffset as bigint) : builder.placeBase(base)));
  for (const field of fields) builder.place(field);

  builder.raiseAlignment(plan.asked);
  const { offsets, alignment } = builder;
  const dataSize = larger(bytesFor(builder.end), builder.emptyEnd);
  // [intro.object]: an object of an empty class has an address of its own.
  const isEmpty = inCxx && dataSize === 0n && fields.every(({ width }) => width === 0n);
  return { offsets, baseOffsets, size: alignUp(isEmpty ? 1n : dataSize, alignment), dataSize, alignment, required: 0 };
}

export function placeBySystemV(plan: Plan, target: Target): Arrangement {
  const { compiler } = target;
  if (compiler === 'gcc' || compiler === 'clang') return placeAs(compiler, plan, target);
  const [byGcc, byClang] = [placeAs('gcc', plan, target), placeAs('clang', plan, target)];
  // A bit-field with no name has no offset that a program could see.
  const isSamePlace = ({ member }: Field, index: number): boolean =>
    byGcc.offsets[index] === byClang.offsets[index] || (member.kind === 'declaration' && member.name === '');
  if (byGcc.size !== byClang.size || byGcc.alignment !== byClang.alignment || !plan.fields.every(isSamePlace))
    unknown('GCC and Clang differ on such bit-fields for this target', 'use --cc');
  return byGcc;
}
