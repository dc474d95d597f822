// What lies at one byte of an object. The time that this takes follows the depth of the type, and not its size.

import type { Body, Type } from '../../ast/node.js';
import { findMember } from '../find-member.js';
import type { Sema } from '../sema.js';
import { Unknown } from '../unknown.js';
import type { Arrangement, Field, Layout, Plan } from './layout.js';
import {
  type BitRange,
  elementTypeOf,
  isUnnamedBitField,
  memberPath,
  partsOfRecord,
  type RecordPart,
} from './parts.js';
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

type Placed = Plan & Arrangement;

/** The object whose members are searched. Those of its bases and of its anonymous members count as its own. */
interface Owner {
  readonly path: string;
  readonly body: Body;
  /** The name of the base that the search is in, if it is in one. */
  readonly baseName?: string;
}

class Search {
  readonly found: Occupant[] = [];
  private readonly openEnded = new Map<Placed, boolean>();

  constructor(private readonly sema: Sema) {}

  inObject({ array, record, size }: Layout, type: Type, byte: bigint, path: string): void {
    if (this.found.length >= MOST_OCCUPANTS) return;
    if (record) return this.inRecord(record, byte, { path, body: record.body });
    if (!array) return void this.found.push({ kind: 'member', path, type, within: { byte, size } });
    const { element } = array;
    this.inObject(element, elementTypeOf(type, this.sema), byte % element.size, `${path}[${byte / element.size}]`);
  }

  inRecord(record: Placed, byte: bigint, owner: Owner): void {
    const parts = this.partsOf(record);
    const holders = parts.filter(({ offset, bits, field }) => {
      const reaches = 8n * byte < offset + bits || (field !== undefined && this.runsOn(field, record));
      return offset < 8n * (byte + 1n) && reaches;
    });
    for (const part of holders) this.inPart(part, byte - part.offset / 8n, owner);
    if (holders.length > 0) return;
    const before = lastToEnd(parts.filter(({ offset, bits }) => offset <= 8n * byte && bits > 0n));
    this.found.push({ kind: 'padding', path: before ? this.lastPathIn(before, owner) : owner.path, type: undefined });
  }

  /** Whether a record ends in a flexible array, which holds whatever comes after its start. */
  isOpenEnded(record: Placed): boolean {
    const isOpen = this.openEnded.get(record) ?? record.fields.some((field) => this.runsOn(field, record));
    this.openEnded.set(record, isOpen);
    return isOpen;
  }

  /** Whether a member is at the end of its holder, and is a flexible array or ends in one. */
  private runsOn(field: Field, holder: Placed): boolean {
    if (!holder.isUnion && field !== holder.fields.at(-1)) return false;
    const { array, record } = field.layout;
    return record ? this.isOpenEnded(record) : array?.length === 0n && array.element.size > 0n;
  }

  private inPart({ base, field }: RecordPart, byte: bigint, owner: Owner): void {
    if (base) return this.inRecord(base.record, byte, { ...owner, baseName: base.record.body.type.name });
    if (!field) return void this.found.push({ kind: 'vtable pointer', path: owner.path, type: undefined });
    const { member, layout, width } = field;
    const path = this.pathOf(field, owner);
    if (width !== undefined) this.found.push({ kind: 'member', path, type: member.type });
    else if (nameOfMember(member) !== '' || !layout.record) this.inObject(layout, member.type, byte, path);
    else if (this.found.length < MOST_OCCUPANTS) this.inRecord(layout.record, byte, owner);
  }

  /** A member of a base is written `Base::name` where its name alone would mean another. */
  private pathOf({ member }: Field, { path, body, baseName }: Owner): string {
    const name = nameOfMember(member);
    const meant = baseName && name ? findMember(body, name, this.sema) : undefined;
    const isHidden = meant !== undefined && (meant instanceof Unknown || meant.member !== member);
    return memberPath(path, isHidden ? `${baseName}::${name}` : name);
  }

  /** The path of a part. A base or an anonymous member has none, and goes by its last member. */
  private lastPathIn({ base, field }: RecordPart, owner: Owner): string {
    const record = base?.record ?? (field && nameOfMember(field.member) === '' ? field.layout.record : undefined);
    const last = record && lastToEnd(this.partsOf(record));
    if (last) return this.lastPathIn(last, base ? { ...owner, baseName: base.record.body.type.name } : owner);
    return field ? this.pathOf(field, owner) : owner.path;
  }

  private partsOf(record: Placed): RecordPart[] {
    return partsOfRecord(record, this.sema.target).filter((part) => !isUnnamedBitField(part));
  }
}

function lastToEnd<Range extends BitRange>(ranges: readonly Range[]): Range | undefined {
  return ranges.toSorted((one, other) => Number(one.offset + one.bits - other.offset - other.bits)).at(-1);
}

/** Empty if the object is too small. In a union, several members may lie there. */
export function occupantsAt(layout: Layout, type: Type, byte: bigint, sema: Sema): Occupant[] {
  const search = new Search(sema);
  if (byte < layout.size || (layout.record && search.isOpenEnded(layout.record)))
    search.inObject(layout, type, byte, '');
  return search.found;
}

/** The same for the start of a record whose size is unknown. */
export function occupantsInRecord(record: Placed, byte: bigint, sema: Sema): Occupant[] {
  const search = new Search(sema);
  search.inRecord(record, byte, { path: '', body: record.body });
  return search.found;
}
