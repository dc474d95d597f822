// Where members go by the System V ABIs, and in C++ by the Itanium ABI (2.4), which GCC and Clang follow.
import type { Target } from '../../language/targets.js';
import { unknown } from '../unknown.js';
import { bitFieldRule, type BitFieldPlacement, type Unit } from './bit-fields.js';
import { alignUp, type Arrangement, bytesFor, type Field, innermostOf, larger, type Plan } from './layout.js';
import { pointerLayout } from './scalars.js';

class Builder {
  readonly offsets: bigint[] = [];
  /** The first bit that is free. */
  end = 0n;
  alignment = 1;
  private unit: Unit | undefined = undefined;

  constructor(
    private readonly plan: Plan,
    private readonly target: Target,
    private readonly compiler: 'gcc' | 'clang',
  ) {}

  /** Places a vtable pointer or a base, and returns its offset. */
  placeBefore(size: bigint, alignment: number): bigint {
    const offset = alignUp(this.end, 8 * this.raiseAlignment(this.packed(alignment)));
    this.end = offset + 8n * size;
    return offset;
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
    const offset = alignUp(this.next, 8 * alignment);
    const taken = this.plan.base?.record.emptyAtStart ?? [];
    const clashes = offset === 0n && record?.emptyAtStart.some((one) => taken.includes(one));
    return { offset: clashes ? BigInt(8 * alignment) : offset, alignment };
  }
}

/** A derived class may put its members into the padding at the end of a base that is no POD. */
function roomOf({ size, record }: NonNullable<Plan['base']>): bigint {
  if (record.isPod === undefined && record.dataSize !== size)
    unknown('compilers differ on whether the padding at the end of its base is used again');
  return record.isPod ? size : record.dataSize;
}

function placeAs(compiler: 'gcc' | 'clang', plan: Plan, target: Target): Arrangement {
  const { base, fields, isPacked, inCxx } = plan;
  const builder = new Builder(plan, target, compiler);
  if (!isPacked) builder.raiseAlignment(Math.min(target.recordAlignment, plan.packing));
  const pointer = pointerLayout(target);
  if (plan.ownsVtablePointer) builder.placeBefore(pointer.size, isPacked ? 1 : pointer.alignment);
  // An empty base stands at the start, and takes no room.
  if (base?.record.isEmpty && builder.raiseAlignment(base.alignment) > plan.packing)
    unknown('compilers differ on whether the alignment of an empty base is packed');
  const baseOffset = base && !base.record.isEmpty ? builder.placeBefore(roomOf(base), base.alignment) : 0n;
  for (const field of fields) builder.place(field);

  builder.raiseAlignment(plan.asked);
  const { offsets, alignment } = builder;
  const dataSize = larger(bytesFor(builder.end), base?.record.isEmpty ? base.size : 0n);
  // [intro.object]: an object of an empty class has an address of its own.
  const isEmpty = inCxx && dataSize === 0n && fields.every(({ width }) => width === 0n);
  return { offsets, baseOffset, size: alignUp(isEmpty ? 1n : dataSize, alignment), dataSize, alignment, required: 0 };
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
