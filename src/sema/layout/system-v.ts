// Where members go by the System V ABIs, and in C++ by the Itanium ABI (2.4), which GCC and Clang follow.
import type { Declaration } from '../../ast/node.js';
import type { Target } from '../../language/targets.js';
import { unknown } from '../unknown.js';
import { alignUp, type Arrangement, bytesFor, type Field, innermostOf, larger, type Plan } from './layout.js';
import { pointerLayout } from './scalars.js';

class Builder {
  readonly offsets: bigint[] = [];
  /** The first bit that is free. */
  end = 0n;
  alignment = 1;
  /** By Microsoft's rules for bit-fields, which MinGW has: the unit that is being filled, and its free bits. */
  private unit = { size: 0n, free: 0n };

  constructor(
    private readonly plan: Plan,
    private readonly target: Target,
  ) {}

  /** Places a vtable pointer or a base, and returns its offset. */
  placeBefore(size: bigint, alignment: number): bigint {
    const offset = alignUp(this.end, 8 * this.raiseAlignment(this.packed(alignment)));
    this.end = offset + 8n * size;
    return offset;
  }

  place(field: Field): void {
    const { width, layout } = field;
    if (width === undefined) this.placeWhole(field);
    else if (this.target.bitFields === 'microsoft') this.placeInUnit(field, width);
    else this.placeBits(field, width);
    if (width === undefined) this.unit = { size: 0n, free: 0n };
    const offset = this.offsets.at(-1) as bigint;
    this.end = larger(this.end, offset + (width ?? 8n * layout.size));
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

  private placeWhole({ layout, asked, isPacked }: Field): void {
    const alignment = this.raiseAlignment(this.packed(Math.max(isPacked ? 1 : layout.alignment, asked)));
    const offset = alignUp(this.next, 8 * alignment);
    const taken = this.plan.base?.record.emptyAtStart ?? [];
    const clashes = offset === 0n && innermostOf(layout).record?.emptyAtStart.some((one) => taken.includes(one));
    this.offsets.push(clashes ? BigInt(8 * alignment) : offset);
  }

  private placeBits({ member, layout, asked, isPacked }: Field, width: bigint): void {
    const { packing } = this.plan;
    const { bitFields } = this.target;
    const natural = Math.max(layout.alignment, asked);
    // A width of 0 moves on to the next boundary of its type, whatever the packing.
    const alignment = width === 0n ? natural : isPacked && packing === Infinity ? asked || 1 : this.packed(natural);
    const mayCross = packing < Infinity || (isPacked && !asked) || bitFields === 'contiguous';
    const crosses = !mayCross && (this.next % BigInt(8 * alignment)) + width > 8n * layout.size;
    const boundary = width === 0n || crosses ? alignment : asked <= packing ? asked : 0;
    this.offsets.push(boundary ? alignUp(this.next, 8 * boundary) : this.next);
    if (bitFields === 'arm' || (member as Declaration).name !== '') this.raiseAlignment(alignment);
  }

  private placeInUnit({ layout, asked, isPacked }: Field, width: bigint): void {
    const { unit, plan } = this;
    if (isPacked || asked || plan.isUnion || (width === 0n && plan.packing < Infinity))
      unknown('GCC and Clang differ on such a bit-field for this target');
    if (width > 0n && unit.size === layout.size && width <= unit.free) {
      this.offsets.push(this.end - unit.free);
      unit.free -= width;
      return;
    }
    const isIdle = width === 0n && unit.size === 0n;
    const offset = isIdle ? this.end : alignUp(this.end, 8 * this.raiseAlignment(this.packed(layout.alignment)));
    this.offsets.push(offset);
    this.unit = width === 0n ? { size: 0n, free: 0n } : { size: layout.size, free: 8n * layout.size - width };
    this.end = offset + 8n * this.unit.size;
  }
}

/** A derived class may put its members into the padding at the end of a base that is no POD. */
function roomOf({ size, record }: NonNullable<Plan['base']>): bigint {
  if (record.isPod === undefined && record.dataSize !== size)
    unknown('compilers differ on whether the padding at the end of its base is used again');
  return record.isPod ? size : record.dataSize;
}

export function placeBySystemV(plan: Plan, target: Target): Arrangement {
  const { base, fields, isPacked, inCxx } = plan;
  const builder = new Builder(plan, target);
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
