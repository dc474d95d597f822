// Fix-its: the edits to the input that a diagnostic suggests.

import type { SourceEdit, SourceRange, Suggestion } from './diagnostic.js';

/** A token, or any other range. Each function here gives undefined if the range cannot be edited. */
type Anchor = (SourceRange & { readonly image?: string }) | null | undefined;

/** A token that a macro or a guess made has the place of some other text, which an edit would garble. */
function isAsWritten(anchor: Anchor): anchor is SourceRange {
  if (!anchor || anchor.macro) return false;
  return anchor.image === undefined || anchor.image === anchor.line.text.slice(anchor.startOffset, anchor.end);
}

export function replace(anchor: Anchor, text: string): SourceEdit | undefined {
  if (!isAsWritten(anchor)) return undefined;
  return { range: { line: anchor.line, startOffset: anchor.startOffset, end: anchor.end }, text };
}

export function insertBefore(anchor: Anchor, text: string): SourceEdit | undefined {
  return isAsWritten(anchor)
    ? replace({ line: anchor.line, startOffset: anchor.startOffset, end: anchor.startOffset }, text)
    : undefined;
}

export function insertAfter(anchor: Anchor, text: string): SourceEdit | undefined {
  return isAsWritten(anchor)
    ? replace({ line: anchor.line, startOffset: anchor.end, end: anchor.end }, text)
    : undefined;
}

/** Replaces `written`, if that is the next text after the anchor on its line. */
export function replaceNext(anchor: Anchor, written: string, text: string): SourceEdit | undefined {
  if (!isAsWritten(anchor)) return undefined;
  const { line, end } = anchor;
  const startOffset = line.text.indexOf(written, end);
  const isNext = startOffset >= 0 && line.text.slice(end, startOffset).trim() === '';
  return isNext ? replace({ line, startOffset, end: startOffset + written.length }, text) : undefined;
}

/** The edits are in the order of the text. They are offered only if every one of them can be made. */
export function suggestion(text: string, ...edits: (SourceEdit | undefined)[]): Suggestion {
  return edits.length > 0 && edits.every((edit) => edit !== undefined) ? { text, fix: edits } : { text };
}
