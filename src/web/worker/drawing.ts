// Cuts a layout into rows of cells. A long member is folded into one row, so a drawing grows only with the text.
import { isDeclaration, type Member } from '../../ast/node.js';
import { hasBody } from '../../ast/types.js';
import { occupantWords } from '../../commands/layout-lines.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { type Measurement, rowsIn } from '../../print/views/layout.js';
import { hexadecimal } from '../../print/views/nested.js';
import { occupantsAt } from '../../sema/layout/at-offset.js';
import { bytes } from '../../sema/layout/layout.js';
import type { Sema } from '../../sema/sema.js';
import { Unknown } from '../../sema/unknown.js';
import { type Cell, type Drawing, ROW_BITS } from '../messages.js';

const MOST_ROWS = 300;
/** Each byte costs a search through the members, at every key. */
const MOST_ROWS_POINTED_AT = 64;
const ROW = BigInt(ROW_BITS);

interface BitRange extends Pick<Cell, 'label' | 'part' | 'isPadding'> {
  readonly offset: bigint;
  readonly bits: bigint;
}

function bitRangesOf(whole: Member, measurement: Measurement, parts: Span[]): BitRange[] {
  const { outcome } = measurement;
  const partOf = (span: Span): number => parts.push(span);
  const rows = rowsIn(measurement);
  if (rows.length === 0 && !(outcome instanceof Unknown) && whole.kind === 'declaration' && !outcome.record)
    return [{ offset: 0n, bits: 8n * outcome.size, label: whole.name, part: partOf(whole), isPadding: false }];
  return rows.slice(0, 8 * MOST_ROWS).flatMap(({ kind, member, base, offset, bits, depth }, index) => {
    // A struct that is defined in place is drawn as its members.
    const isRepeated = member?.kind === 'declaration' && (rows[index - 1]?.depth ?? 0) > depth && hasBody(member.type);
    if (offset === undefined || !bits || member?.kind === 'body' || isRepeated) return [];
    const label = member?.kind === 'declaration' ? member.name : kind;
    const isPadding = kind === 'padding' || label === '';
    const span = member ?? base ?? { first: null, last: null };
    return { offset, bits, label: isPadding ? '' : label, part: isPadding ? undefined : partOf(span), isPadding };
  });
}

/** What `--at` says of each byte of a row. */
function wordsForBytes(whole: Member, { outcome }: Measurement, start: bigint, sema: Sema): string[] {
  if (outcome instanceof Unknown || (whole.kind !== 'body' && !isDeclaration(whole))) return [];
  return Array.from({ length: ROW_BITS / 8 }, (_byte, index) => {
    const byte = start + BigInt(index);
    const words = occupantsAt(outcome, whole.type, byte, sema).map((one) => occupantWords(one, sema.describe));
    return words.length === 0 ? '' : `at ${byte} (${hexadecimal(byte, 2)}): ${words.join('; ')}`;
  });
}

/** Each member is added to `parts`, which links it to its code. */
export function drawingOf(whole: Member, measurement: Measurement, parts: Span[], sema: Sema): Drawing {
  const rows: { offset: string; cells: Cell[] }[] = [];
  let drawnTo = 0n;
  for (const { offset, bits, label, part, isPadding } of bitRangesOf(whole, measurement, parts)) {
    const amount = bits % 8n === 0n ? bytes(bits / 8n) : `${bits} ${bits === 1n ? 'bit' : 'bits'}`;
    const place = `at offset ${offset / 8n}${offset % 8n === 0n ? '' : `, bit ${offset % 8n}`}`;
    const description = `${isPadding ? 'padding' : label}: ${amount} ${place}`;
    for (let at = offset, end = offset + bits; at < end; drawnTo = at) {
      const start = at % ROW;
      const rowOffset = String((at - start) / 8n);
      // The members of a union overlap, so each begins a row of its own.
      if (at < drawnTo || rows.at(-1)?.offset !== rowOffset) rows.push({ offset: rowOffset, cells: [] });
      const wholeRows = start === 0n ? (end - at) / ROW : 0n;
      const isFolded = wholeRows > 2n;
      const taken = isFolded ? wholeRows * ROW : end - at < ROW - start ? end - at : ROW - start;
      const text = isFolded ? `${label} (${bytes(taken / 8n)})` : label;
      const cell = { start: Number(start), bits: isFolded ? ROW_BITS : Number(taken), label: text };
      rows.at(-1)?.cells.push({ ...cell, description, part, isPadding, isFolded });
      at += taken;
    }
  }
  return {
    rows: rows.slice(0, MOST_ROWS).map((row, index) => ({
      ...row,
      bytes:
        index < MOST_ROWS_POINTED_AT && !row.cells[0]?.isFolded
          ? wordsForBytes(whole, measurement, BigInt(row.offset), sema)
          : [],
    })),
    isCut: rows.length > MOST_ROWS || rowsIn(measurement).length > 8 * MOST_ROWS,
  };
}
