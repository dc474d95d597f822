// A struct from its first byte to its last: its members, and the padding between them.
import type { BaseClass, Member } from '../../ast/node.js';
import type { Target } from '../../language/targets.js';
import { alignUp, type Arrangement, larger, type Plan } from './layout.js';
import { partsOfRecord } from './parts.js';

export interface Row {
  readonly kind: 'member' | 'padding' | 'base' | 'vtable pointer';
  /** For the kind `member`, any member: one that takes no room has no offset. */
  readonly member?: Member;
  readonly base?: BaseClass;
  readonly offset?: bigint;
  readonly bits?: bigint;
  readonly isBitField?: boolean;
  readonly isBigEndian: boolean;
  /** How many structs that are defined in place it stands in. */
  readonly depth: number;
}

type Placed = Plan & Arrangement;

class Rows {
  readonly all: Row[] = [];

  constructor(private readonly target: Target) {}

  /** The padding at the end is added only if the record is whole. */
  add(record: Placed, isWhole: boolean, start: bigint, depth: number): void {
    const { body, fields, offsets } = record;
    const { isBigEndian } = record;
    const where = { depth, isBigEndian };
    let end = start;
    const padTo = (offset: bigint): void => {
      // Where bytes fill from the top, the rest of a byte and the bytes after it are not one run of bits.
      for (const stop of isBigEndian ? [alignUp(end, 8), offset - (offset % 8n), offset] : [offset]) {
        if (stop <= end || stop > offset) continue;
        this.all.push({ kind: 'padding', offset: end, bits: stop - end, ...where });
        end = stop;
      }
    };
    const push = (row: Row & { offset: bigint; bits: bigint }): void => {
      padTo(row.offset);
      this.all.push(row);
      end = larger(end, row.offset + row.bits);
    };
    for (const { kind, offset, bits, base } of partsOfRecord(record, this.target))
      if (kind !== 'field') push({ kind, base: base?.clause, offset: start + offset, bits, ...where });

    let index = 0;
    for (const member of body.members) {
      const field = fields[index];
      const offset = start + (offsets[index] ?? 0n);
      // The members of `struct { … } x` are shown where `x` is.
      const inner = member.kind === 'body' && field?.layout.record?.body === member ? field.layout.record : undefined;
      if (field && (field.member === member || (inner && field.member === inner.body.declarators[0]))) {
        const bits = field.width ?? 8n * field.layout.size;
        push({ kind: 'member', member, offset, bits, isBitField: field.width !== undefined, ...where });
        if (inner) this.add(inner, true, offset, depth + 1);
        if (field.member === member) index++;
      } else {
        this.all.push({ kind: 'member', member, ...where });
      }
    }
    if (isWhole) padTo(start + 8n * record.size);
  }
}

export function rowsOf(record: Placed, isWhole: boolean, target: Target): Row[] {
  const rows = new Rows(target);
  rows.add(record, isWhole, 0n, 0);
  return rows.all;
}
