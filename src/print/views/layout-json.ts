// A layout as data.

import { isAnswer, type Member } from '../../ast/node.js';
import type { Target } from '../../language/targets.js';
import { alignofOf, type Arrangement, leastBitOf, type Plan, type RecordLayout } from '../../sema/layout/layout.js';
import { type BitRange, isUnnamedBitField, paddingBetween, partsOfRecord } from '../../sema/layout/parts.js';
import { nameOfMember } from '../../sema/layout/records.js';
import { causeOf, Unknown } from '../../sema/unknown.js';
import type { LayoutInfo, MemberLayout, PaddingRange, Result } from '../result.js';
import type { Measurement } from './layout.js';

/** JSON's numbers are exact only up to 2 ** 53. */
export function exact(amount: bigint): number | string {
  return amount <= Number.MAX_SAFE_INTEGER && amount >= Number.MIN_SAFE_INTEGER ? Number(amount) : String(amount);
}

function membersIn({ fields, offsets, isBigEndian }: Plan & Arrangement, start: bigint): MemberLayout[] {
  return fields.slice(0, offsets.length).flatMap(({ member, layout, width }, index) => {
    const name = nameOfMember(member);
    const offset = start + (offsets[index] as bigint);
    if (name === '') return layout.record ? membersIn(layout.record, offset) : [];
    const bitOffset = width === undefined ? offset : leastBitOf(offset, width, isBigEndian);
    return { name, bitOffset: exact(bitOffset), bitSize: exact(width ?? 8n * layout.size) };
  });
}

/** The bits that the members take, with those of anonymous members, and those of the bases and the vtable pointer. */
function takenIn(record: RecordLayout, target: Target): BitRange[] {
  return partsOfRecord(record, target).flatMap((part) => {
    if (isUnnamedBitField(part)) return [];
    const inner = part.field && nameOfMember(part.field.member) === '' ? part.field.layout.record : undefined;
    return inner ? takenIn(inner, target).map(({ offset, bits }) => ({ offset: part.offset + offset, bits })) : part;
  });
}

function paddingIn(record: RecordLayout, target: Target): PaddingRange[] {
  return paddingBetween(takenIn(record, target), 8n * record.size).map(({ offset, bits }) => ({
    bitOffset: exact(bits < 8n ? leastBitOf(offset, bits, record.isBigEndian) : offset),
    bitSize: exact(bits),
  }));
}

function layoutInfo({ outcome, target, at }: Measurement): LayoutInfo {
  if (outcome instanceof Unknown) return { unknown: causeOf(outcome), target: target.triple };
  const { size, record } = outcome;
  return {
    size: exact(size),
    alignment: alignofOf(outcome, target),
    ...(record && { members: membersIn(record, 0n), padding: paddingIn(record, target) }),
    target: target.triple,
    ...(at && { at: at.occupants.map(({ kind, path }) => ({ kind, path })) }),
  };
}

/** Gives each result its layout. The results are those of the declarations that have an answer. */
export function withLayouts(
  results: Result[],
  declarations: readonly Member[],
  sizes: readonly (Measurement | undefined)[],
): Result[] {
  const answered = sizes.filter((_size, index) => isAnswer(declarations[index] as Member));
  return results.map((result, index) => {
    const size = answered[index];
    if (!size) return result;
    return {
      ...result,
      layout: layoutInfo(size),
      ...(size.others && { layouts: [size, ...size.others].map(layoutInfo) }),
    };
  });
}
