// Text as a terminal lays it out.
import { eastAsianWidth } from 'get-east-asian-width';

function withoutColour(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/\x1b\[[\d;]*m/g, '');
}

/** The columns that a text takes. Colours take none. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of withoutColour(text)) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** Breaks text at its spaces. A word that is wider than a line stays whole. A width of 0 is no limit. */
export function wrapWords(text: string, width: number, indent = ''): string[] {
  if (width === 0 || widthOf(text) <= width) return [text];
  const [first = '', ...rest] = text.match(/ *[^ ]+/g) ?? [];
  const lines = [first];
  let used = widthOf(first);
  for (const word of rest) {
    const fits = used + widthOf(word) <= width;
    lines.push(fits ? (lines.pop() ?? '') + word : indent + word.trimStart());
    used = fits ? used + widthOf(word) : widthOf(lines.at(-1) ?? '');
  }
  return lines;
}

/** Wraps a line under its own margin, which may hold the lines of a tree. */
export function wrapHanging(line: string, width: number): string[] {
  const margin = /^[ \u2502\u251c\u2514\u2500|`-]*/.exec(line)?.[0] ?? '';
  const indent = margin.replace(/\u251c/g, '\u2502').replace(/[^ \u2502|]/g, ' ');
  return wrapWords(line, width, `${indent.slice(0, width / 2)}  `);
}

/** Lays rows out in two columns. If a left cell is too wide, its right cell begins on the next line. */
export function twoColumns(rows: readonly (readonly [string, string])[], width: number): string[] {
  const widest = Math.max(...rows.map(([left]) => widthOf(left))) + 4;
  const column = width === 0 || widest <= width / 2 ? widest : Math.min(widest, Math.floor(width * 0.4));
  const indent = ' '.repeat(column);
  return rows.flatMap(([left, right]) => {
    const [first = '', ...rest] = wrapWords(right, width && Math.max(1, width - column));
    const gap = column - 2 - widthOf(left);
    const head =
      gap >= 2 ? [`  ${left}${' '.repeat(gap)}${first}`] : [...wrapWords(`  ${left}`, width, '    '), indent + first];
    return [...head, ...rest.map((line) => indent + line)];
  });
}
