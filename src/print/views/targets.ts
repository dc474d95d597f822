// One type on several machines, side by side.

import { inWords, quote } from '../../diagnostics/diagnostic.js';
import type { Target } from '../../language/targets.js';
import { firstDifference, type LayoutDifference, type OnTarget } from '../../sema/layout/compare-layouts.js';
import { alignofOf, bytes } from '../../sema/layout/layout.js';
import { Unknown } from '../../sema/unknown.js';
import type { Measurement } from './layout.js';
import { alignedLines, type NestedRow, nestedRows, sizeColumn, type TableContext } from './nested.js';

function amountWords(bits: bigint): string {
  return bits % 8n === 0n ? bytes(bits / 8n) : `${bits} bits`;
}

function differenceWords({ path, what, amounts }: LayoutDifference, one: Target, other: Target): string {
  const subject = path === '' ? 'the whole' : quote(path);
  if (what === 'bit order')
    return `${subject} is a bit-field, and ${one.triple} and ${other.triple} fill a byte from opposite ends`;
  const place = (bits: bigint): string =>
    bits % 8n === 0n ? `offset ${bits / 8n}` : `bit ${bits % 8n} of byte ${bits / 8n}`;
  const [first, second] = amounts.map(what === 'size' ? amountWords : place);
  return `${subject} ${what === 'size' ? 'has' : 'is at'} ${first} on ${one.triple}, and ${second} on ${other.triple}`;
}

/** A summary ends the table, and a difference is reported as a problem. */
export type TargetVerdict = { readonly summary: string } | { readonly difference: string } | undefined;

/** Undefined if a size is unknown, and the others do not differ. */
export function verdictOn(all: readonly Measurement[]): TargetVerdict {
  const known = all.flatMap(({ outcome, target }) => (outcome instanceof Unknown ? [] : { layout: outcome, target }));
  const [first, ...others] = known;
  for (const other of others) {
    const found = first && firstDifference(first, other);
    if (found) return { difference: differenceWords(found, first.target, other.target) };
  }
  if (known.length < all.length) return undefined;
  const condition = all[0]?.dividingCondition;
  if (condition) return { summary: `whether they match is not known, since the targets differ on ${condition}` };
  const varies = (fact: (one: OnTarget) => unknown): boolean => new Set(known.map(fact)).size > 1;
  const exceptions = [
    ...(varies(({ layout, target }) => layout.record?.isBigEndian ?? target.isBigEndian) ? ['the byte order'] : []),
    ...(varies(({ layout, target }) => alignofOf(layout, target)) ? ['the alignment of the whole'] : []),
  ];
  const where = inWords(all.map(({ target }) => target.triple));
  return { summary: `the same on ${where}${exceptions.length > 0 ? `, apart from ${inWords(exceptions)}` : ''}` };
}

/** Each target has a column with a member's offset and size. Padding has no row, since it differs from one to the next. */
export function sideBySideLines(all: readonly Measurement[], context: TableContext): string[] {
  const columns = all.map(
    (one) => new Map(nestedRows(one, context).rows.flatMap((row) => (row.key ? [[row.key, row] as const] : []))),
  );
  const rows = new Map(columns.flatMap((column) => [...column]));
  if (rows.size === 0) return [];
  const cellsOf = (row: NestedRow | undefined): string[] =>
    row
      ? [row.leastBit === undefined ? String(row.byte) : `${row.leastBit / 8n}:${row.leastBit % 8n}`, sizeColumn(row)]
      : ['', ''];
  const widest = columns
    .flatMap((column) => [...column.values()])
    .reduce((most, row) => Math.max(most, sizeColumn(row).length), 'size'.length);
  const cell = ([offset = '', size = '']: readonly string[]): string => `${offset}  ${size.padStart(widest)}`;
  return alignedLines(
    [
      { cells: all.map(({ target }) => target.triple), words: '', depth: 0 },
      { cells: all.map(() => cell(['offset', 'size'])), words: '', depth: 0 },
      ...[...rows].map(([key, { words, depth }]) => ({
        cells: columns.map((column) => cell(cellsOf(column.get(key)))),
        words,
        depth,
      })),
    ],
    context.width,
  );
}
