// What lies at one byte of an object. The time that this takes follows the depth of the type, and not its size.

import type { Type } from '../../ast/node.js';
import type { Sema } from '../sema.js';
import type { Layout, RecordLayout } from './layout.js';
import { type BitRange, elementTypeOf, isUnnamedBitField, partsOfRecord, type RecordPart } from './parts.js';
import { nameOfMember } from './records.js';

export interface Occupant {
  /** `in[1].name[8]`. For padding, that of the member before it. It is empty for the whole object. */
  readonly path: string;
  /** Undefined for padding and for a vtable pointer. */
  readonly type: Type | undefined;
  readonly kind: 'member' | 'padding' | 'vtable pointer';
  /** Which of its bytes is asked about, and how many it has. A bit-field has neither. */
  readonly within?: { readonly byte: bigint; readonly size: bigint };
}

/** Unions in unions can have more members at one byte than anyone would read. */
export const MOST_OCCUPANTS = 100;

function joined(path: string, name: string): string {
  return path === '' || name === '' ? path + name : `${path}.${name}`;
}

/** A flexible array has no size of its own, and holds whatever comes after its start. */
function isFlexible({ field }: RecordPart): boolean {
  const { array } = field?.layout ?? {};
  return array !== undefined && array.length === 0n && array.element.size > 0n;
}

class Search {
  readonly found: Occupant[] = [];

  constructor(private readonly sema: Sema) {}

  object(layout: Layout, type: Type, byte: bigint, path: string): void {
    const { array, record, size } = layout;
    if (this.found.length >= MOST_OCCUPANTS) return;
    if (record) return this.record(record, byte, path);
    if (!array) return void this.found.push({ kind: 'member', path, type, within: { byte, size } });
    const { element } = array;
    this.object(element, elementTypeOf(type, this.sema), byte % element.size, `${path}[${byte / element.size}]`);
  }

  private record(record: RecordLayout, byte: bigint, path: string): void {
    const parts = partsOfRecord(record, this.sema.target).filter((part) => !isUnnamedBitField(part));
    const holds = (part: RecordPart): boolean =>
      part.offset < 8n * (byte + 1n) &&
      (8n * byte < part.offset + part.bits || (part === parts.at(-1) && isFlexible(part)));
    const holders = parts.filter(holds);
    for (const part of holders) this.part(part, byte - part.offset / 8n, path);
    if (holders.length > 0) return;
    const before = parts
      .filter(({ offset, bits }) => offset <= 8n * byte && bits > 0n)
      .sort(byEnd)
      .at(-1);
    this.found.push({ kind: 'padding', path: before ? this.lastName(before, path) : path, type: undefined });
  }

  private part({ base, field }: RecordPart, byte: bigint, path: string): void {
    if (base) return this.record(base.record, byte, path);
    if (!field) return void this.found.push({ kind: 'vtable pointer', path, type: undefined });
    const { member, layout, width } = field;
    const inner = joined(path, nameOfMember(member));
    if (width === undefined) this.object(layout, member.type, byte, inner);
    else this.found.push({ kind: 'member', path: inner, type: member.type });
  }

  /** The name of a part. A base or an anonymous member has none, and goes by its last member. */
  private lastName({ base, field }: RecordPart, path: string): string {
    const name = field ? nameOfMember(field.member) : '';
    const record = base?.record ?? field?.layout.record;
    const last = name === '' && record ? partsOfRecord(record, this.sema.target).sort(byEnd).at(-1) : undefined;
    return last ? this.lastName(last, path) : joined(path, name);
  }
}

function byEnd(one: BitRange, other: BitRange): number {
  return Number(one.offset + one.bits - other.offset - other.bits);
}

/** Empty if the object is too small. In a union, several members may lie there. */
export function occupantsAt(layout: Layout, type: Type, byte: bigint, sema: Sema): Occupant[] {
  const last = layout.record && partsOfRecord(layout.record, sema.target).at(-1);
  if (byte >= layout.size && !(last && isFlexible(last))) return [];
  const search = new Search(sema);
  search.object(layout, type, byte, '');
  return search.found;
}
