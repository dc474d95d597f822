// The change that a diagnostic suggests. It replaces only what it names.
import { closest } from 'fastest-levenshtein';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Extent, Message } from '../messages.js';
import type { Offsets } from './offsets.js';

/** The extent may have more than the word that is misspelt: all of `unsinged char`. */
function respelling(word: string, [start, end]: Extent, { text }: Offsets): Message['fix'] {
  const written = [...text.slice(start, end).matchAll(/[\w+-]+/g)];
  const nearest =
    written.length > 0 &&
    closest(
      word,
      written.map(([one]) => one).filter((one) => one !== word),
    );
  const match = written.find(([one]) => one === nearest);
  return match && { extent: [start + match.index, start + match.index + match[0].length], text: word };
}

/** A declaration without its initializer, its body or its `;`. Java's `= new int[3]` gives a size, and is a part of it. */
const HEAD = /^(?:[^=;{]|=(?= ?new\b))*?(?=\s*(?:=(?! ?new\b)|[;{]|\/[/*]|$))/;

function rewriting(suggested: string, extent: Extent, offsets: Offsets): Message['fix'] {
  const [lineStart, lineEnd] = offsets.linesOf(extent);
  const [before = ''] = /^(?:.*[;{}])?\s*(?:explain )?/.exec(offsets.text.slice(lineStart, extent[0])) ?? [];
  const start = lineStart + before.length;
  const [written = ''] = HEAD.exec(offsets.text.slice(start, lineEnd)) ?? [];
  const [text = ''] = HEAD.exec(suggested) ?? [];
  // The suggestion may be for only one parameter of the declaration, and must then not replace all of it.
  const wordsOf = (code: string): string[] => code.match(/\w+/g) ?? [];
  const isWhole = written !== '' && wordsOf(written).every((word) => word === 'new' || wordsOf(text).includes(word));
  return isWhole && text !== written ? { extent: [start, start + written.length], text } : undefined;
}

export function fixFor({ severity, notes }: Diagnostic, extent: Extent, offsets: Offsets): Message['fix'] {
  const [, word] = /^did you mean '(.+)'\?$/.exec(notes[0] ?? '') ?? [];
  if (word) return respelling(word, extent, offsets);
  const [, text] = /write: (.+)$/.exec(notes[0] ?? '') ?? [];
  return text && severity === 'error' ? rewriting(text, extent, offsets) : undefined;
}
