// Where a bit-field goes, on the targets that do not have Microsoft's ABI. GCC and Clang agree on plain bit-fields, and
// differ once an alignment or a packing is asked for, so each has its own rules here.
import type { Declaration } from '../../ast/node.js';
import type { Target } from '../../language/targets.js';
import { unknown } from '../unknown.js';
import { alignUp, type Field, type Plan } from './layout.js';

export type BitField = Field & { readonly width: bigint };

/** By Microsoft's rules for bit-fields: the unit that is being filled. Its size is in bytes, and 0 after a width of 0. */
export interface Unit {
  readonly size: bigint;
  readonly freeBits: bigint;
}

/** What has been placed so far. */
export interface BitPosition {
  /** The first bit that is free, which is after the whole of the unit if there is one. */
  readonly next: bigint;
  readonly unit: Unit | undefined;
}

export interface BitFieldPlacement {
  readonly offset: bigint;
  /** What the field asks of the record's alignment. */
  readonly alignment: number;
  readonly unit?: Unit;
}

export type BitFieldRule = (field: BitField, position: BitPosition, plan: Plan, target: Target) => BitFieldPlacement;

/** An alignment of 0 stands for one bit. */
function aligned(offset: bigint, alignment: number): bigint {
  return alignment === 0 ? offset : alignUp(offset, 8 * alignment);
}

function alignsRecord({ member }: BitField, { bitFields }: Plan): boolean {
  return bitFields !== 'systemV' || (member as Declaration).name !== '';
}

/** GCC treats a bit-field as a plain integer if it has the width of one, and already stands where one could. */
function alignmentAsInteger({ width, asked, isPacked }: BitField, next: bigint, target: Target): number {
  if (![8n, 16n, 32n, 64n, 128n].includes(width)) return 0;
  const size = Number(width) / 8;
  const natural = Math.min(size, target.largestAlignment);
  if ((isPacked && natural > 1) || next % BigInt(8 * natural) !== 0n) return 0;
  return asked > 0 || size > 8 ? natural : Math.min(natural, target.scalarAlignment);
}

const byGcc: BitFieldRule = (field, { next }, plan, target) => {
  const { layout, width, asked, isPacked } = field;
  const typeMatters = plan.bitFields !== 'contiguous';
  if (width === 0n) {
    // A width of 0 moves on to a boundary. Only the packing of the command line lowers it.
    const natural = typeMatters ? layout.alignment : target.zeroWidthAlignment;
    const boundary = Math.min(Math.max(natural, asked), target.packing);
    return { offset: aligned(next, boundary), alignment: alignsRecord(field, plan) ? boundary : 1 };
  }
  const asInteger = alignmentAsInteger(field, next, target);
  const own = Math.min(Math.max(asked, asInteger), plan.packing);
  let offset = aligned(next, own);
  if (!typeMatters) return { offset, alignment: own };

  const unitBits = BigInt(8 * layout.alignment);
  const spansTooMany = alignUp((offset % unitBits) + width, Number(unitBits)) > 8n * layout.size;
  if (spansTooMany && !asInteger && !isPacked && plan.packing === Infinity) {
    if (layout.alignment > target.largestAlignment)
      unknown('the type of a bit-field is aligned to more than any scalar of the machine');
    offset = aligned(offset, layout.alignment);
  }
  const ofType = isPacked && plan.packing === Infinity ? 1 : Math.min(layout.alignment, plan.packing);
  return { offset, alignment: alignsRecord(field, plan) ? Math.max(own, ofType) : 1 };
};

const byClang: BitFieldRule = (field, { next }, plan, target) => {
  const { layout, width, asked, isPacked } = field;
  const { packing } = plan;
  const typeMatters = plan.bitFields !== 'contiguous';
  if (width === 0n) {
    const boundary = Math.max(layout.alignment, asked, typeMatters ? 1 : target.zeroWidthAlignment);
    return { offset: aligned(next, boundary), alignment: alignsRecord(field, plan) ? boundary : 1 };
  }
  const natural = Math.max(typeMatters ? layout.alignment : 0, asked);
  const alignment = isPacked && packing === Infinity ? asked : Math.min(natural, packing);
  const crosses = packing === Infinity && alignment > 0 && (next % BigInt(8 * alignment)) + width > 8n * layout.size;
  const offset = aligned(next, crosses ? alignment : asked <= packing ? asked : 0);
  return { offset, alignment: alignsRecord(field, plan) ? alignment : 1 };
};

/** A bit-field shares the unit before it if their types have one size, and it fits. */
function inSameUnit(
  { layout, width }: BitField,
  { next, unit }: BitPosition,
  alignment: number,
): BitFieldPlacement | undefined {
  if (width === 0n || unit?.size !== layout.size || width > unit.freeBits) return undefined;
  return { offset: next - unit.freeBits, alignment, unit: { size: unit.size, freeBits: unit.freeBits - width } };
}

function newUnit({ layout, width }: BitField): Unit {
  return width === 0n ? { size: 0n, freeBits: 0n } : { size: layout.size, freeBits: 8n * layout.size - width };
}

const inUnitsByGcc: BitFieldRule = (field, position, { packing, isUnion }, target) => {
  const { layout, width, asked, isPacked } = field;
  const { next, unit } = position;
  const followsBitField = unit !== undefined && unit.size > 0n;
  const afterLastBit = next - (unit?.freeBits ?? 0n);
  const own = Math.min(Math.max(asked, alignmentAsInteger(field, afterLastBit, target)), packing);
  const alignsWhole = width === 0n ? followsBitField : !isPacked;
  const alignment = alignsWhole ? Math.min(Math.max(layout.alignment, own), packing) : 1;
  if (isUnion) return { offset: 0n, alignment };
  const shared = inSameUnit(field, position, alignment);
  if (shared) return shared;
  const start = aligned(afterLastBit, own) === afterLastBit ? next : aligned(next, own);
  const beginsRun = followsBitField ? unit.size !== layout.size : width > 0n;
  const ofType = isPacked ? 1 : Math.min(layout.alignment, packing);
  return { offset: beginsRun ? aligned(start, ofType) : start, alignment, unit: newUnit(field) };
};

/** Clang aligns a unit to its size, whatever the attribute `packed` or a typedef says. */
const inUnitsByClang: BitFieldRule = (field, position, { packing, isUnion }) => {
  const { layout, width, asked } = field;
  const { next, unit } = position;
  if (isUnion) return { offset: 0n, alignment: 1, unit: { size: width === 0n ? 1n : layout.size, freeBits: 0n } };
  const isIdle = width === 0n && !unit?.size;
  const natural = Math.max(isIdle ? 1 : Number(layout.size), asked);
  const alignment = width === 0n ? natural : Math.min(natural, packing);
  const start = width === 0n && unit?.size === layout.size ? next - unit.freeBits : next;
  return (
    inSameUnit(field, position, alignment) ?? { offset: aligned(start, alignment), alignment, unit: newUnit(field) }
  );
};

export function bitFieldRule(compiler: 'gcc' | 'clang', { bitFields }: Plan): BitFieldRule {
  if (bitFields === 'microsoft') return compiler === 'gcc' ? inUnitsByGcc : inUnitsByClang;
  return compiler === 'gcc' ? byGcc : byClang;
}
