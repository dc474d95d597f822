import { widthOf, wrapWords } from './columns.js';
import type { Diagnostic, SourceRange } from './diagnostic.js';
import type { Paint } from './paint.js';

export interface LineAndColumn {
  readonly file: string;
  readonly line: number;
  /** In characters, from 1. */
  readonly column: number;
}

/** How much of a long line is shown on each side of the caret. */
const CONTEXT = 100;
const TAB_STOP = 8;

/** The line as it stands in the file, for a range in a line that backslashes have joined. */
function physicalLine({ line }: SourceRange, offset: number): { number: number; start: number; end: number } {
  const index = line.splices.findLastIndex((splice) => splice <= offset);
  return {
    number: line.number + index + 1,
    start: line.splices[index] ?? 0,
    end: line.splices[index + 1] ?? line.text.length,
  };
}

export function positionOf(range: SourceRange, offset = range.startOffset): LineAndColumn {
  const { number, start } = physicalLine(range, offset);
  const { file, text, skipped } = range.line;
  const surrogatePairs = text.slice(start, offset).match(/[\ud800-\udbff]/g)?.length ?? 0;
  return { file, line: number, column: (start === 0 ? skipped : 0) + offset - start - surrogatePairs + 1 };
}

/** Control characters and those that reorder text would act on the terminal, so they are spelled out. */
export function escapeControls(text: string): string {
  if (/^[ -~\t]*$/.test(text)) return text;
  return text.replace(/(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
  });
}

export function underline(width: number): string {
  return '^'.padEnd(width, '~');
}

/** Adds input to a line of display, with its tabs as spaces, so that a caret can be put under it. */
function append(shown: string, text: string): string {
  return escapeControls(text)
    .split('\t')
    .reduce((line, piece, index) => {
      const gap = index === 0 ? 0 : TAB_STOP - (widthOf(line) % TAB_STOP);
      return line + ' '.repeat(gap) + piece;
    }, shown);
}

function excerpt(range: SourceRange, paint: Paint, width: number): string {
  const { text } = range.line;
  const { start, end } = physicalLine(range, range.startOffset);
  // The margin and the two ellipses take eight columns.
  const room = width === 0 || end - start + 2 <= width ? 3 * CONTEXT : Math.max(3, width - 8);
  const from = Math.max(start, range.startOffset - Math.min(CONTEXT, Math.floor(room / 3)));
  const markEnd = Math.min(range.end, end, range.startOffset + CONTEXT, from + room);
  const to = Math.min(end, markEnd + CONTEXT, from + room);
  const before = append(from > start ? '...' : '', text.slice(from, range.startOffset));
  const through = append(before, text.slice(range.startOffset, markEnd));
  const whole = append(through, text.slice(markEnd, to)) + (to < end ? '...' : '');
  const caret = underline(widthOf(through) - widthOf(before));
  return `  ${whole.trimEnd()}\n  ${' '.repeat(widthOf(before))}${paint('caret', caret)}\n`;
}

/** The notes of a diagnostic, with one more if its place came out of a macro. */
export function notesOf({ range, notes }: Diagnostic): readonly string[] {
  if (!range?.macro) return notes;
  const { name, definition } = range.macro;
  const text = definition?.line.text
    .trim()
    .replace(/\s+/g, ' ')
    .slice(0, 4 * CONTEXT);
  return [...notes, `this comes from the macro '${name}'${text ? `: ${text}` : ''}`];
}

export interface DrawingStyle {
  readonly hasPlace: boolean;
  readonly hasExcerpt: boolean;
  /** 0 is no limit. */
  readonly width: number;
}

const FOR_PROGRAMS: DrawingStyle = { hasPlace: true, hasExcerpt: true, width: 0 };

/** Draws a diagnostic, by default in the form that editors parse. */
export function draw(found: Diagnostic, paint: Paint, { hasPlace, hasExcerpt, width } = FOR_PROGRAMS): string {
  const wrapped = (line: string): string => `${wrapWords(line, width, '    ').join('\n')}\n`;
  const { severity, message, range } = found;
  const position = range && positionOf(range);
  const place = position
    ? paint('locus', `${escapeControls(position.file)}:${position.line}:${position.column}`)
    : 'cdecl';
  let text = wrapped(`${hasPlace ? `${place}: ` : ''}${paint(severity, severity)}: ${escapeControls(message)}`);
  if (range && range.line.text !== '' && hasExcerpt) text += excerpt(range, paint, width);
  for (const note of notesOf(found)) text += wrapped(`${paint('note', 'note')}: ${escapeControls(note)}`);
  return text;
}
