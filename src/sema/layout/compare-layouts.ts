// Whether one type has the same bytes on two machines.

import { nameOf } from '../../ast/types.js';
import type { Target } from '../../language/targets.js';
import { type Layout, leastBitOf, type RecordLayout } from './layout.js';
import { isUnnamedBitField, memberPath, partsOfRecord, type RecordPart } from './parts.js';
import { nameOfMember } from './records.js';

export interface LayoutDifference {
  /** The first member that differs: `in[0].stamp`. It is empty if only the size of the whole does. */
  readonly path: string;
  readonly what: 'offset' | 'size' | 'bit order';
  /** In bits. An offset counts from the start of the whole, and that of a bit-field is of its least significant bit. */
  readonly amounts: readonly [bigint, bigint];
}

export interface OnTarget {
  readonly layout: Layout;
  readonly target: Target;
}

function placeOf({ offset, field }: RecordPart, { isBigEndian }: RecordLayout): bigint {
  return field?.width === undefined ? offset : leastBitOf(offset, field.width, isBigEndian);
}

/** The innermost of the first members that differ in their place or their size. */
export function firstDifference(one: OnTarget, other: OnTarget): LayoutDifference | undefined {
  /** The records that have been found the same, so that each is compared once however often it is a member. */
  const same = new Set<RecordLayout>();

  const inRecords = (
    left: RecordLayout,
    right: RecordLayout,
    path: string,
    start: bigint,
  ): LayoutDifference | undefined => {
    if (same.has(left)) return undefined;
    const theirs = partsOfRecord(right, other.target);
    for (const part of partsOfRecord(left, one.target).filter((own) => !isUnnamedBitField(own))) {
      const { kind, base, field } = part;
      const twin = theirs.find((their) => their.base?.clause === base?.clause && their.field?.member === field?.member);
      const name = field ? nameOfMember(field.member) : base ? nameOf(base.clause.type) : kind;
      const own = memberPath(path, name);
      if (!twin) return { path: own, what: 'size', amounts: [part.bits, 0n] };
      if (field?.width && left.isBigEndian !== right.isBigEndian)
        return { path: own, what: 'bit order', amounts: [0n, 0n] };
      if (twin.offset !== part.offset)
        return { path: own, what: 'offset', amounts: [start + placeOf(part, left), start + placeOf(twin, right)] };
      const [ours, its] = [base ?? field?.layout, twin.base ?? twin.field?.layout];
      const inner =
        ours && its && field?.width === undefined ? inLayouts(ours, its, own, start + part.offset) : undefined;
      if (inner) return inner;
      if (twin.bits !== part.bits) return { path: own, what: 'size', amounts: [part.bits, twin.bits] };
    }
    same.add(left);
    return undefined;
  };

  const inLayouts = (left: Layout, right: Layout, path: string, start: bigint): LayoutDifference | undefined => {
    const inner =
      (left.record && right.record && inRecords(left.record, right.record, path, start)) ??
      (left.array && right.array && inLayouts(left.array.element, right.array.element, `${path}[0]`, start));
    return (
      inner ??
      (left.size === right.size ? undefined : { path, what: 'size', amounts: [8n * left.size, 8n * right.size] })
    );
  };

  return inLayouts(one.layout, other.layout, '', 0n);
}
