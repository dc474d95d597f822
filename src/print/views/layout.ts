// `--layout`: sizes, offsets and padding, as text and as data.
import { type BaseClass, type Body, isAnswer, type Member, type Node } from '../../ast/node.js';
import { eachNode } from '../../ast/slot.js';
import { wrapWords } from '../../diagnostics/columns.js';
import type { Target } from '../../language/targets.js';
import {
  alignofOf,
  leastBitOf,
  type Arrangement,
  bytes,
  innermostOf,
  type Layout,
  type Plan,
} from '../../sema/layout/layout.js';
import { nameOfMember, smallerOrder } from '../../sema/layout/records.js';
import { type Row, rowsOf } from '../../sema/layout/rows.js';
import { causeOf, Unknown } from '../../sema/unknown.js';
import type { English } from '../english/english.js';
import { bodyHeading, memberLines } from '../english/sentences.js';
import type { LayoutInfo, MemberLayout, Result } from '../result.js';

/** A declaration or a body, measured. */
export interface Measurement {
  readonly outcome: Layout | Unknown;
  readonly target: Target;
  /** Its members have been shown with the definition of its type. */
  readonly isBrief: boolean;
  /** It is a reference, and the layout is that of what it refers to. */
  readonly isReference: boolean;
  /** The part of a body that `--only` has chosen. The rest is measured, and has no rows. */
  readonly selection?: Body;
}

/** A longer order is described, and not listed. */
const MOST_NAMES = 16;

function placedIn({ outcome, isBrief }: Measurement): (Plan & Arrangement) | undefined {
  const record = outcome instanceof Unknown ? outcome.known : outcome.record;
  const hasParts = record && (record.fields.length > 0 || record.base || record.ownsVtablePointer);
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

function textOf(english: English, { kind, member, offset, holder }: Row): string[] {
  if (kind === 'base') return [`base ${english.type((holder.bases[0] as BaseClass).type)}`];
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

function adviceOn({ record }: Layout, target: Target): string {
  const better = record && !record.isUnion && smallerOrder(record, target);
  if (!better) return '';
  const isListed = better.names.length <= MOST_NAMES && !better.names.includes('');
  const order = isListed ? `in the order ${better.names.join(', ')}` : 'with the most aligned members first';
  return `; ${order} it would take ${better.size}`;
}

export function summaryOf({ outcome, target, isBrief, isReference }: Measurement): string {
  if (outcome instanceof Unknown) return `size unknown: ${causeOf(outcome)}`;
  const whole = `${bytes(outcome.size)}, aligned to ${alignofOf(outcome, target)}, on ${target.triple}`;
  return `${isReference ? 'it refers to ' : ''}${whole}${partsOf(outcome)}${isBrief ? '' : adviceOn(outcome, target)}`;
}

/** JSON's numbers are exact only up to 2 ** 53. */
function exact(amount: bigint): number | string {
  return amount <= Number.MAX_SAFE_INTEGER ? Number(amount) : String(amount);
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

/** Gives each result its layout. The results are those of the declarations that have an answer. */
export function withLayouts(
  results: Result[],
  declarations: readonly Member[],
  sizes: readonly (Measurement | undefined)[],
): Result[] {
  const answered = sizes.filter((_size, index) => isAnswer(declarations[index] as Member));
  return results.map((result, index) =>
    answered[index] ? { ...result, layout: layoutInfo(answered[index]) } : result,
  );
}

function layoutInfo({ outcome, target }: Measurement): LayoutInfo {
  if (outcome instanceof Unknown) return { unknown: causeOf(outcome) };
  const { size, record } = outcome;
  return {
    size: exact(size),
    alignment: alignofOf(outcome, target),
    ...(record && { members: membersIn(record, 0n) }),
  };
}
