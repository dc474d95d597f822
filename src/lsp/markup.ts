// A hover as Markdown or as plain text. In Markdown, no name or string of the user's may become markup.
import type { Paragraph } from './hover.js';

/** An underscore inside a word is never emphasis, and is left as it is for the editors that show Markdown raw. */
const SPECIAL = /[\\`*[\]<>&|~$#!]|(?<![\p{L}\p{N}]_*)_|_(?!_*[\p{L}\p{N}])|:(?=\/\/)|@|(?<=www)\./gu;

function inMarkdown({ lines, isTable }: Paragraph): string {
  if (!isTable) return lines.map((line) => line.replace(SPECIAL, '\\$&')).join('  \n');
  const text = lines.join('\n');
  const fence = '`'.repeat((text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), 3));
  return `${fence}text\n${text}\n${fence}`;
}

export function markup(paragraphs: readonly Paragraph[], kind: 'markdown' | 'plaintext'): string {
  return paragraphs.map((one) => (kind === 'markdown' ? inMarkdown(one) : one.lines.join('\n'))).join('\n\n');
}
