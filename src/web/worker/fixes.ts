import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Extent, Message } from '../messages.js';
import type { Offsets } from './offsets.js';

/** The change that a diagnostic's notes suggest: another word, or another way to write its line. */
export function fixFor({ severity, notes }: Diagnostic, extent: Extent, offsets: Offsets): Message['fix'] {
  const [, word] = /^did you mean '(.+)'\?$/.exec(notes[0] ?? '') ?? [];
  if (word) return { extent, text: word };
  const [, text] = /write: (.+)$/.exec(notes[0] ?? '') ?? [];
  if (!text || severity !== 'error') return undefined;

  // The suggestion may be for only one parameter or member of the line, and must then not replace all of it.
  const [start, end] = offsets.linesOf(extent);
  const [, lead = '', written = ''] = /^(\s*(?:explain )?)(.*?);?\s*$/.exec(offsets.text.slice(start, end)) ?? [];
  const isWhole = (written.replace(/=.*/, '').match(/[A-Za-z_]\w*/g) ?? []).every((name) => text.includes(name));
  return isWhole ? { extent: [start + lead.length, start + lead.length + written.length], text } : undefined;
}
