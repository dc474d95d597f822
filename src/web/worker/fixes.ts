// A diagnostic's fix, as the one change that the page's button makes to the text.

import type { SourceEdit } from '../../diagnostics/diagnostic.js';
import type { Extent, PageFix } from '../messages.js';
import type { Offsets } from './offsets.js';

/** The most characters that the button shows. */
const LONGEST_LABEL = 60;

/** What lies between the edits is kept as it is. They become one change so that they are undone in one step. */
export function pageFix(edits: readonly SourceEdit[], offsets: Offsets): PageFix {
  const placed = edits.map(({ range, text }) => ({
    extent: offsets.of({ first: range, last: range }) as Extent,
    text,
  }));
  const start = placed[0]?.extent[0] ?? 0;
  let end = start;
  let text = '';
  for (const edit of placed) {
    text += offsets.text.slice(end, edit.extent[0]) + edit.text;
    end = edit.extent[1];
  }
  // The label takes in the words that the change touches, so that a lone `*` is seen with its name.
  const [before] = /\w*$/.exec(offsets.text.slice(Math.max(0, start - LONGEST_LABEL), start)) ?? [];
  const [after] = /^\w*/.exec(offsets.text.slice(end, end + LONGEST_LABEL)) ?? [];
  const label = `${before}${text}${after}`.replace(/\s+/g, ' ').trim();
  return {
    extent: [start, end],
    text,
    label: label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}\u2026` : label,
  };
}
