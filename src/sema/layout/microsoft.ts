// Where members go by the rules of Microsoft's compiler.
import type { Target } from '../../language/targets.js';
import { unknown } from '../unknown.js';
import { hasAttribute } from './attributes.js';
import { alignUp, type Arrangement, type BaseLayout, type Field, innermostOf, larger, type Plan } from './layout.js';

class Builder {
  offsets: bigint[] = [];
  size = 0n;
  alignment = 1;
  /** The most that `__declspec(align)` has asked for, in it or in its members. */
  required = 0;
  readonly packing: number;
  /** The last base or member of class type ends with an empty class. Members of other types do not change this. */
  endsWithNoSize = false;
  /** The unit that bit-fields are filling, and its free bits. */
  private unit: { readonly size: bigint; free: bigint } | undefined = undefined;

  constructor(
    private readonly plan: Plan,
    private readonly target: Target,
  ) {
    // A packing that is wider than a pointer lowers nothing. Clang ignores such a pragma, and keeps the command's packing.
    const ifWide = target.compiler === 'clang' ? target.packing : Infinity;
    this.packing = plan.isPacked ? 1 : plan.packing <= target.pointer ? plan.packing : ifWide;
  }

  /** Returns the offset in bits. */
  placeBase({ alignment, record }: BaseLayout): bigint {
    if (this.endsWithNoSize && record.zeroSizedEnds?.atStart) this.size++;
    const packed = Math.min(alignment, this.packing);
    this.alignment = Math.max(this.alignment, packed);
    this.required = Math.max(this.required, record.required);
    const offset = alignUp(this.size, Math.max(packed, record.required));
    this.size = offset + record.dataSize;
    this.endsWithNoSize = record.zeroSizedEnds?.atEnd ?? false;
    return 8n * offset;
  }

  place(field: Field): void {
    const { layout, width, asked, isPacked } = field;
    const { unit, plan } = this;
    const required = Math.max(asked, layout.required ?? 0);
    const packed = isPacked ? 1 : Math.min(layout.natural ?? layout.alignment, this.packing);
    const alignment = Math.max(packed, required);
    if (this.target.compiler === 'microsoft') this.failIfClangMayDiffer(field, packed, alignment);
    this.endsWithNoSize = innermostOf(layout).record?.zeroSizedEnds?.atEnd ?? this.endsWithNoSize;
    if (width === undefined) this.required = Math.max(this.required, required);
    if (width && !plan.isUnion && unit?.size === layout.size && width <= unit.free) {
      this.offsets.push(8n * this.size - unit.free);
      unit.free -= width;
      return;
    }
    this.unit = width ? { size: layout.size, free: 8n * layout.size - width } : undefined;
    // A width of 0 does nothing, other than after a bit-field.
    if (width === 0n && !unit) return void this.offsets.push(plan.isUnion ? 0n : 8n * this.size);
    if (width === undefined || !plan.isUnion) this.alignment = Math.max(this.alignment, alignment);
    const offset = plan.isUnion ? 0n : alignUp(this.size, alignment);
    this.offsets.push(8n * offset);
    this.size = larger(this.size, offset + (width === 0n && !plan.isUnion ? 0n : layout.size));
  }

  /** These rules are checked against Clang, which is known to depart from Microsoft's compiler in two uses of `align`. */
  private failIfClangMayDiffer({ member, layout, width, asked }: Field, packed: number, alignment: number): void {
    const { declspecAlignment = 0 } = layout;
    // Clang lets no packing lower a struct that has asked for any alignment, even for less than it has anyway.
    const keepsMoreThanAsked = declspecAlignment > 0 && alignment > Math.max(packed, asked, declspecAlignment);
    const isAlignedBitField = width !== undefined && (declspecAlignment > 0 || hasAttribute(member, 'align'));
    if (keepsMoreThanAsked || (isAlignedBitField && (this.plan.packing < Infinity || this.plan.isUnion)))
      unknown("Microsoft's compiler and Clang may differ on such a use of __declspec(align)");
  }

  /** Puts the pointer at the start once all else is placed. Returns how many bits the rest has moved. */
  insertVtablePointer(pointer: number): bigint {
    const shift = alignUp(BigInt(pointer), Math.max(this.required, this.alignment));
    this.size += shift;
    this.offsets = this.offsets.map((offset) => offset + 8n * shift);
    this.alignment = Math.max(this.alignment, Math.min(pointer, this.packing));
    return 8n * shift;
  }
}

export function placeByMicrosoft(plan: Plan, target: Target): Arrangement {
  const builder = new Builder(plan, target);
  const { bases } = plan;
  if (bases.length > 1 && hasAttribute(plan.body, 'empty_bases'))
    unknown("the attribute 'empty_bases' is not followed");
  // The bases that have a vtable pointer come first.
  const inOrder = [true, false].flatMap((isDynamic) => bases.filter(({ record }) => record.isDynamic === isDynamic));
  const placed = new Map(inOrder.map((base) => [base, builder.placeBase(base)]));
  for (const field of plan.fields) builder.place(field);
  const shift = plan.ownsVtablePointer ? builder.insertVtablePointer(target.pointer) : 0n;
  const baseOffsets = bases.map((base) => (placed.get(base) as bigint) + shift);

  const { offsets, packing } = builder;
  const dataSize = alignUp(builder.size, plan.inCxx ? Math.min(builder.alignment, packing) : builder.alignment);
  const required = Math.max(builder.required, plan.asked);
  const alignment = Math.max(builder.alignment, required);
  const smallest = plan.inCxx ? 1 : 4;
  const rounded = alignUp(dataSize, Math.max(Math.min(alignment, packing), required));
  const size = rounded || BigInt(required >= smallest ? alignment : smallest);
  const isZero = rounded === 0n;
  const zeroSizedEnds = {
    atStart: isZero || (inOrder[0]?.record.zeroSizedEnds?.atStart ?? false),
    atEnd: isZero || builder.endsWithNoSize,
  };
  return { offsets, baseOffsets, size, dataSize, alignment, required, zeroSizedEnds };
}
