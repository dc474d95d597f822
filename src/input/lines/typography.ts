// Undoes what a web page, a word processor or a chat does to C. Columns are kept wherever they can be.
import { TRIGRAPHS } from '../../language/operators.js';

const PLAIN_CHARACTERS: readonly (readonly [RegExp, string])[] = [
  [/[\u200b-\u200f\u2060\ufeff\u00ad]/g, ''], // invisible
  [/[\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\u0085]/g, ' '], // spaces
  [/[\u2217\u204e\u2731\ufe61]/g, '*'], // asterisks
  [/[\u2212\u2010\u2011\u2012\u2013\u2014]/g, '-'], // minus signs and dashes
  [/[\u223c\u02dc]/g, '~'], // tildes
  [/\u2026/g, '...'], // an ellipsis
  [/[\u201c\u201d\u201e\u201f]/g, '"'], // double quotes
  [/[\u2018\u2019](\\?.)[\u2018\u2019]/g, "'$1'"], // a character in single quotes
  [/(?<=\d)\u2019(?=\d)/g, "'"], // a digit separator
  [/[\u2018\u2019\u201a\u201b]/g, '`'], // other single quotes, which can only wrap a declaration
];

function plainCharacters(text: string): string {
  const narrow = text.replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
  return PLAIN_CHARACTERS.reduce((plain, [fancy, replacement]) => plain.replace(fancy, replacement), narrow);
}

/** A string, which may lack its closing quote; a character literal; or the text between such literals. */
const LITERAL_OR_TEXT = /"(?:\\.|[^"\\])*(")?|('[^'\\]')|[^"']+/gu;

/** A literal in straight quotes is as its author wrote it, and its size depends on each of its characters. */
function outsideLiterals(text: string, clean: (part: string) => string): string {
  return text.replace(LITERAL_OR_TEXT, (part, closer?: string, character?: string) =>
    (closer ?? character) ? part : clean(part),
  );
}

/** Removes the colours that `grep --color` or a compiler leaves. */
function withoutColours(text: string): string {
  return text.replace(/\x1b\[[\d;]*[mK]/g, ''); // eslint-disable-line no-control-regex
}

export function blank(text: string): string {
  return ' '.repeat(text.length);
}

const FENCE = /^\s*(?:`{3,}|~{3,})\s*[\w+#]*\s*$/;
const PROMPT = /^\s*(?:c(?:\+\+)?decl>|\$ c(?:\+\+)?decl(?= ))/;
/** Backticks may wrap anything. Plain quotes wrap only what follows a command, as they would in a shell. */
const IN_BACKTICKS = /^(\s*(?:[A-Za-z]+\s+)?)(`+)([^`]+)(`+[.,]?)(;?\s*)$/;
const IN_QUOTES = /^(\s*(?:explain|untangle|declare|cast)\s+)(['"])(.{2,})(\2)(;?\s*)$/i;
/** What each of the above needs. Most lines have none of it. */
const NEEDS_CLEANING = /[^\t -~]|['"`]|~~~|decl[> ]/;

/** A tool may have coloured the inside of a string. In a source file, such an escape sequence is part of the string. */
export function cleanLine(line: string, mayBeFromTool: boolean): string {
  if (!NEEDS_CLEANING.test(line)) return line;
  // The DOS end-of-file mark.
  let text = line.endsWith('\x1a') ? line.slice(0, -1) : line;
  if (text.includes('\x1b')) text = mayBeFromTool ? withoutColours(text) : outsideLiterals(text, withoutColours);
  if (/[^\0-\x7f]/.test(text)) text = outsideLiterals(text, plainCharacters);
  if (text.length > 10_000) return text;
  if (FENCE.test(text)) return '';
  text = text.replace(PROMPT, blank);
  const [, before, opening = '', inside, closing = '', after] = IN_BACKTICKS.exec(text) ?? IN_QUOTES.exec(text) ?? [];
  return inside === undefined || inside.includes(' {aka ')
    ? text
    : `${before}${blank(opening)}${outsideLiterals(inside, plainCharacters)}${blank(closing)}${after}`;
}

const FROM_TRIGRAPHS = new Map(Object.entries(TRIGRAPHS).map(([plain, trigraph]) => [trigraph, plain]));

export function replaceTrigraphs(line: string): string {
  return line.replace(/\?\?[=(/)'<!>-]/g, (trigraph) => FROM_TRIGRAPHS.get(trigraph) ?? trigraph);
}
