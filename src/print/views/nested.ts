// `--nested`: the full table of a struct, with the members of its members at their offsets from its own start.

import type { Body, Declaration, Member, TagType, Type } from '../../ast/node.js';
import type { Nodes } from '../../ast/nodes.js';
import { baseOf, tagKeywordsOf, withBase } from '../../ast/types.js';
import { wrapWords } from '../../diagnostics/columns.js';
import { S } from '../../language/specifiers.js';
import { objectQualifiers } from '../../sema/desugar.js';
import { type Arrangement, innermostOf, larger, leastBitOf, type Plan } from '../../sema/layout/layout.js';
import {
  type BitRange,
  isUnnamedBitField,
  paddingBetween,
  partsOfRecord,
  type RecordPart,
} from '../../sema/layout/parts.js';
import { nameOfMember, smallerOrder } from '../../sema/layout/records.js';
import type { Sema } from '../../sema/sema.js';
import { Unknown } from '../../sema/unknown.js';
import type { English } from '../english/english.js';
import { type Measurement, orderAdvice, placedIn } from './layout.js';

export interface NestedRow extends BitRange {
  /** Identifies a member, so that its rows on several targets can be matched. Padding has none. */
  readonly key: string | undefined;
  readonly depth: number;
  readonly words: string;
  /** Of a bit-field: its mask, or its position. */
  readonly detail?: string;
  /** The byte that the row is shown at. That of a bit-field is where its unit begins. */
  readonly byte: bigint;
  readonly isInBits: boolean;
  /** Of a bit-field: where its least significant bit is. */
  readonly leastBit?: bigint;
}

/** Each level of structs can double the rows, so once there are this many no more structs are opened. */
const MOST_ROWS = 2_000;

export function hexadecimal(amount: bigint, digits: number): string {
  return `0x${amount.toString(16).padStart(digits, '0')}`;
}

/** A bit-field's mask in a unit of its declared type. Packing may leave no such unit, and it then gets its position. */
function bitFieldPlace(
  { offset, bits }: BitRange,
  unitSize: bigint,
  record: Plan & Arrangement,
): { byte: bigint; detail: string } {
  const unit = 8n * unitSize;
  const inUnit = offset % unit;
  const start = offset - inUnit;
  if (inUnit + bits > unit || start + unit > 8n * record.size) {
    const least = leastBitOf(offset, bits, record.isBigEndian);
    return { byte: least / 8n, detail: `from bit ${least % 8n}` };
  }
  const mask = ((1n << bits) - 1n) << (record.isBigEndian ? unit - inUnit - bits : inUnit);
  return { byte: start / 8n, detail: `mask ${hexadecimal(mask, 2 * Number(unitSize))}` };
}

/** Where a record stands in the table. */
interface Outer {
  readonly start: bigint;
  readonly depth: number;
  readonly key: string;
  /** What stands before each name: the `[0].` of the members of an array's first element. */
  readonly lead: string;
}

class NestedRows {
  readonly rows: NestedRow[] = [];
  /** `MOST_ROWS` has been reached. */
  isCut = false;
  private readonly indexes = new Map<Member, number>();

  constructor(
    private readonly english: English,
    private readonly sema: Pick<Sema, 'nodes' | 'target'>,
    private readonly shown: (member: Declaration) => Declaration,
  ) {}

  /** The padding at the end is added only if the record is whole. */
  add(record: Plan & Arrangement, isWhole: boolean, outer: Outer): void {
    const parts = partsOfRecord(record, this.sema.target).filter((part) => !isUnnamedBitField(part));
    const end = isWhole ? 8n * record.size : parts.reduce((most, { offset, bits }) => larger(most, offset + bits), 0n);
    const padding = paddingBetween(parts, end);
    const { start, depth } = outer;
    const padUpTo = (limit: bigint): void => {
      for (let gap; (gap = padding[0]) && gap.offset < limit; padding.shift()) {
        const offset = start + gap.offset;
        this.rows.push({
          key: undefined,
          depth,
          words: 'padding',
          offset,
          bits: gap.bits,
          byte: offset / 8n,
          isInBits: gap.bits < 8n,
        });
      }
    };
    for (const part of parts) {
      padUpTo(part.offset);
      this.addPart(part, record, outer);
    }
    padUpTo(end);
  }

  private addPart(part: RecordPart, record: Plan & Arrangement, { start, depth, key: outerKey, lead }: Outer): void {
    const { kind, base, field, bits } = part;
    const words = base
      ? `base ${this.english.type(base.clause.type)}`
      : field
        ? this.memberWords(field.member, lead)
        : kind;
    const key = `${outerKey}/${field ? this.indexOf(field.member, record.body) : words}`;
    const offset = start + part.offset;
    const place = field?.width === undefined ? undefined : bitFieldPlace(part, field.layout.size, record);
    const byte = start / 8n + (place?.byte ?? part.offset / 8n);
    this.rows.push({
      key,
      depth,
      words,
      detail: place?.detail,
      offset,
      bits,
      byte,
      isInBits: place !== undefined,
      leastBit: place && leastBitOf(offset, bits, record.isBigEndian),
    });

    let inner = base ?? field?.layout;
    let indexes = '';
    for (; inner?.array && inner.array.length > 0n; inner = inner.array.element) indexes += '[0]';
    if (!inner?.record) return;
    this.isCut ||= this.rows.length >= MOST_ROWS;
    const isNamed = field !== undefined && nameOfMember(field.member) !== '';
    // The padding at the end of a base is shown as the derived class's.
    if (!this.isCut)
      this.add(inner.record, !base, { start: offset, depth: depth + 1, key, lead: isNamed ? `${indexes}.` : lead });
  }

  private indexOf(member: Member, body: Body): number {
    if (!this.indexes.has(member)) for (const [index, one] of body.members.entries()) this.indexes.set(one, index);
    return this.indexes.get(member) as number;
  }

  private memberWords(member: Declaration | Body, lead: string): string {
    const { english } = this;
    if (member.kind === 'body') return `anonymous ${keywordOf(member.type)}`;
    const { type } = this.shown(member);
    const base = baseOf(type);
    // The rows under it say what is in a struct that has no name.
    const isUnnamed = base.kind === 'tag' && base.name === '';
    const plain = isUnnamed ? withBase(this.sema.nodes, type, this.sema.nodes.named(keywordOf(base), null)) : type;
    return `${member.name && `${lead}${english.paint('name', member.name)} as `}${english.type(plain)}`;
  }
}

export function keywordOf(tag: TagType): string {
  return tagKeywordsOf(tag)
    .map(({ name }) => name)
    .join(' ');
}

/** What the tables need beside a measurement. */
export interface TableContext {
  readonly english: English;
  readonly nodes: Nodes;
  /** A member as the options want it seen. */
  readonly shown: (member: Declaration) => Declaration;
  readonly width: number;
}

export function nestedRows(
  measurement: Measurement,
  { english, nodes, shown }: TableContext,
): { rows: NestedRow[]; isCut: boolean } {
  const { outcome, target, selection } = measurement;
  const record = placedIn(measurement);
  const builder = new NestedRows(english, { nodes, target }, shown);
  if (record) builder.add(record, !(outcome instanceof Unknown), { start: 0n, depth: 0, key: '', lead: '' });
  if (!selection || !record) return builder;
  const keys = selection.members.map(
    (member) => `/${record.body.members.indexOf((member.kind === 'body' && member.whole) || member)}/`,
  );
  return {
    rows: builder.rows.filter(({ key }) => keys.some((one) => `${key}/`.startsWith(one))),
    isCut: builder.isCut,
  };
}

export function sizeColumn({ bits, isInBits }: NestedRow): string {
  return isInBits ? `${bits}b` : String(bits / 8n);
}

/** With less room than this beside the columns, wrapping would put each word on a line of its own. */
const LEAST_ROOM_TO_WRAP = 20;

/** Lines up some columns at their right edges, and wraps the words after them. */
export function alignedLines(
  rows: readonly { cells: readonly string[]; words: string; depth: number }[],
  width: number,
): string[] {
  const widths =
    rows[0]?.cells.map((_cell, column) =>
      rows.reduce((most, { cells }) => Math.max(most, cells[column]?.length ?? 0), 0),
    ) ?? [];
  return rows.flatMap(({ cells, words, depth }) => {
    const margin =
      cells.map((cell, column) => `  ${cell.padStart(widths[column] ?? 0)}`).join('') + '  '.repeat(depth + 1);
    const line = (margin + words).trimEnd();
    return width - margin.length < LEAST_ROOM_TO_WRAP ? line : wrapWords(line, width, `${' '.repeat(margin.length)}  `);
  });
}

export function nestedLines(measurement: Measurement, context: TableContext): string[] {
  const { rows, isCut } = nestedRows(measurement, context);
  const last = rows.reduce((most, { byte }) => larger(most, byte), 0n);
  const digits = Math.max(2, last.toString(16).length);
  const table = rows.map((row) => ({
    cells: [`${row.byte}  ${hexadecimal(row.byte, digits)}`, sizeColumn(row)],
    words: row.detail ? `${row.words}, ${row.detail}` : row.words,
    depth: row.depth,
  }));
  const lines =
    rows.length === 0
      ? []
      : alignedLines([{ cells: ['offset', 'size'], words: '', depth: 0 }, ...table], context.width);
  return isCut ? [...lines, `  after ${MOST_ROWS} rows, no more structs are opened`] : lines;
}

/** The order of a block of registers is the hardware's, and an array at the end may be meant to run on past it. */
export function nestedAdvice({ outcome, target }: Measurement, sema: Sema): string[] {
  const record = outcome instanceof Unknown ? undefined : outcome.record;
  if (!record || record.isUnion) return [];
  const isVolatile = (type: Type): boolean => objectQualifiers(type, sema).includes(S.volatile);
  // A set's loop also visits what is added during it, so this reaches each nested record once.
  const records = new Set([record]);
  for (const { fields } of records)
    for (const { member, layout } of fields) {
      if (isVolatile(member.type)) return [];
      const inner = innermostOf(layout).record;
      if (inner) records.add(inner);
    }
  if (record.body.declarators.some(({ type }) => isVolatile(baseOf(type)))) return [];
  const better = smallerOrder(record, target);
  const last = record.fields.at(-1);
  const movesArray = last?.layout.array !== undefined && better?.names.at(-1) !== nameOfMember(last.member);
  return better && !movesArray ? [`  ${orderAdvice(better)}`] : [];
}
