// The parts of one record that take room, and the padding between them.

import type { Type } from '../../ast/node.js';
import { hasName, withoutReference } from '../../ast/types.js';
import type { Target } from '../../language/targets.js';
import { desugar } from '../desugar.js';
import type { Sema } from '../sema.js';
import { alignUp, type Arrangement, type BaseLayout, type Field, larger, type Plan } from './layout.js';
import { nameOfMember } from './records.js';

/** A run of bits, counted in the order in which bit-fields fill them. */
export interface BitRange {
  readonly offset: bigint;
  readonly bits: bigint;
}

export interface RecordPart extends BitRange {
  readonly kind: 'vtable pointer' | 'base' | 'field';
  readonly base?: BaseLayout;
  readonly field?: Field;
}

/** By rising offset. A base is without the padding at its end, which may hold members of the derived class. */
export function partsOfRecord(record: Plan & Arrangement, target: Target): RecordPart[] {
  const { bases, baseOffsets, fields, offsets } = record;
  const pointer: RecordPart = { kind: 'vtable pointer', offset: 0n, bits: BigInt(8 * target.pointer) };
  const inherited = bases.map((base, index): RecordPart => {
    const bits = base.record.isEmpty ? 0n : 8n * base.record.dataSize;
    return { kind: 'base', base, offset: baseOffsets[index] as bigint, bits };
  });
  const own = fields.map((field, index): RecordPart => {
    return { kind: 'field', field, offset: offsets[index] as bigint, bits: field.width ?? 8n * field.layout.size };
  });
  return [...(record.ownsVtablePointer ? [pointer] : []), ...inherited.sort(byOffset), ...own];
}

/** `in[1]` and `name` make `in[1].name`. Either may be empty. */
export function memberPath(path: string, name: string): string {
  return path === '' || name === '' ? path + name : `${path}.${name}`;
}

export function byOffset(one: BitRange, other: BitRange): number {
  return Number(one.offset - other.offset);
}

/** A bit-field with no name only makes padding. */
export function isUnnamedBitField({ field }: RecordPart): boolean {
  return field?.width !== undefined && nameOfMember(field.member) === '';
}

/** What some ranges leave free of the first `total` bits. A run that begins or ends inside a byte is cut at that byte's edge. */
export function paddingBetween(taken: readonly BitRange[], total: bigint): BitRange[] {
  const padding: BitRange[] = [];
  let end = 0n;
  for (const { offset, bits } of [
    ...taken.filter((range) => range.bits > 0n).sort(byOffset),
    { offset: total, bits: 0n },
  ]) {
    for (const stop of [alignUp(end, 8), offset - (offset % 8n), offset]) {
      if (stop <= end || stop > offset) continue;
      padding.push({ offset: end, bits: stop - end });
      end = stop;
    }
    end = larger(end, offset + bits);
  }
  return padding;
}

/** The type of the elements of what is laid out as an array. That may also be a `std::array`. */
export function elementTypeOf(type: Type, sema: Sema): Type {
  const meant = desugar(withoutReference(type), sema);
  return meant.kind === 'array' ? meant.target : ((hasName(meant) ? meant.arguments?.[0] : undefined) ?? meant);
}
