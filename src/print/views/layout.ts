// `--layout`: sizes, offsets and padding, in the plain table that a pipe gets.
import type { Body, Node } from '../../ast/node.js';
import { eachNode } from '../../ast/slot.js';
import { wrapWords } from '../../diagnostics/columns.js';
import type { Target } from '../../language/targets.js';
import type { Occupant } from '../../sema/layout/at-offset.js';
import {
  alignofOf,
  type Arrangement,
  bytes,
  innermostOf,
  type Layout,
  leastBitOf,
  type Plan,
} from '../../sema/layout/layout.js';
import { smallerOrder } from '../../sema/layout/records.js';
import { type Row, rowsOf } from '../../sema/layout/rows.js';
import { causeOf, Unknown } from '../../sema/unknown.js';
import type { English } from '../english/english.js';
import { bodyHeading, memberLines } from '../english/sentences.js';

/** A declaration or a body, measured. */
export interface Measurement {
  readonly outcome: Layout | Unknown;
  readonly target: Target;
  /** It gets no table, since its members were shown where its type was defined. */
  readonly isBrief: boolean;
  /** It is a reference, and the layout is that of what it refers to. */
  readonly isReference: boolean;
  /** The part of a body that `--only` has chosen. The rest is measured, and has no rows. */
  readonly selection?: Body;
  /** Its measurement on each of the other targets. */
  readonly others?: readonly Measurement[];
  /** An `#if` before it on which those targets differ. */
  readonly dividingCondition?: string;
  /** What lies at the byte of `--at`. */
  readonly at?: { readonly byte: bigint; readonly occupants: readonly Occupant[] };
}

/** A longer order is described, and not listed. */
const MOST_NAMES = 16;

/** The members that the table shows: all of them, or those before the first whose size is unknown. */
export function placedIn({ outcome, isBrief }: Measurement): (Plan & Arrangement) | undefined {
  const record = outcome instanceof Unknown ? outcome.known : outcome.record;
  const hasParts = record && (record.fields.length > 0 || record.bases.length > 0 || record.ownsVtablePointer);
  return hasParts && !isBrief ? record : undefined;
}

export function hasRows(measurement: Measurement): boolean {
  return placedIn(measurement) !== undefined;
}

export function rowsIn(measurement: Measurement): Row[] {
  const record = placedIn(measurement);
  const { outcome, target, selection } = measurement;
  const rows = record ? rowsOf(record, !(outcome instanceof Unknown), target) : [];
  if (!selection) return rows;
  const selected = new Set<Node | undefined>();
  eachNode(selection, (node) => selected.add((node.kind === 'body' && node.whole) || node));
  return rows.filter(({ member }) => selected.has(member));
}

/** `5:3` is bit 3 of byte 5, and `3b` is three bits. */
function columnsOf({ offset, bits, isBitField, isBigEndian }: Row): [offset: string, size: string] {
  if (offset === undefined || bits === undefined) return ['', ''];
  const inBits = isBitField || offset % 8n !== 0n || bits % 8n !== 0n;
  const least = leastBitOf(offset, bits, isBigEndian);
  return inBits ? [`${least / 8n}:${least % 8n}`, `${bits}b`] : [String(offset / 8n), String(bits / 8n)];
}

function textOf(english: English, { kind, member, offset, base }: Row): string[] {
  if (base) return [`base ${english.type(base.type)}`];
  if (!member) return [kind];
  if (member.kind === 'body' && offset !== undefined) return [bodyHeading(english, member)];
  return memberLines(english, member);
}

export function tableLines(english: English, measurement: Measurement, width: number): string[] {
  const rows = rowsIn(measurement);
  const columns = [['offset', 'size'] as const, ...rows.map(columnsOf)];
  const widest = (column: 0 | 1): number => columns.reduce((most, one) => Math.max(most, one[column].length), 0);
  const [offsetWidth, sizeWidth] = [widest(0), widest(1)];
  const margin = ([offset, size]: readonly [string, string]): string =>
    `  ${offset.padStart(offsetWidth)}  ${size.padStart(sizeWidth)}`;
  const blank = margin(['', '']);
  const lines = rows.flatMap((row) =>
    textOf(english, row).flatMap((text, index) => {
      const indent = '  '.repeat(row.depth + 1);
      const line = (index === 0 ? margin(columnsOf(row)) : blank) + indent + text;
      return wrapWords(line, width, `${blank}${indent}  `);
    }),
  );
  return rows.length === 0 ? [] : [margin(['offset', 'size']), ...lines];
}

function partsOf({ array }: Layout): string {
  if (!array) return '';
  const { length, element } = array;
  const innermost = innermostOf(element);
  const rows = `; ${length} ${element.array ? 'row' : 'element'}${length === 1n ? '' : 's'} of ${bytes(element.size)}`;
  return element.array ? `${rows}, and an element takes ${innermost.size}` : rows;
}

/** "in the order b, a it would take 8" */
export function orderAdvice(better: { names: string[]; size: bigint }): string {
  const isListed = better.names.length <= MOST_NAMES && !better.names.includes('');
  const order = isListed ? `in the order ${better.names.join(', ')}` : 'with the most aligned members first';
  return `${order} it would take ${better.size}`;
}

function adviceOn({ record }: Layout, target: Target): string {
  const better = record && !record.isUnion && smallerOrder(record, target);
  return better ? `; ${orderAdvice(better)}` : '';
}

export function sizeWords(layout: Layout, target: Target): string {
  return `${bytes(layout.size)}, aligned to ${alignofOf(layout, target)}, on ${target.triple}`;
}

export function summaryOf({ outcome, target, isBrief, isReference }: Measurement): string {
  if (outcome instanceof Unknown) return `size unknown: ${causeOf(outcome)}`;
  const whole = sizeWords(outcome, target);
  return `${isReference ? 'it refers to ' : ''}${whole}${partsOf(outcome)}${isBrief ? '' : adviceOn(outcome, target)}`;
}
