// Turns one list of tokens into another by edits, which leave the comments and line breaks between the tokens alone.

import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import type { SourceEdit } from '../diagnostics/diagnostic.js';
import { insertAfter, insertBefore, replace } from '../diagnostics/fix.js';

/**
 * Returns a function that gives the length of the longest common subsequence of `one` from `i` and `other` from `j`.
 */
function commonLengths(one: readonly Token[], other: readonly Token[]): (i: number, j: number) => number {
  const columns = other.length + 1;
  const lengths = new Uint16Array((one.length + 1) * columns);
  const lengthAt = (i: number, j: number): number => lengths[i * columns + j] as number;
  for (let i = one.length - 1; i >= 0; i--)
    for (let j = other.length - 1; j >= 0; j--)
      lengths[i * columns + j] =
        at(one, i).image === at(other, j).image
          ? 1 + lengthAt(i + 1, j + 1)
          : Math.max(lengthAt(i + 1, j), lengthAt(i, j + 1));
  return lengthAt;
}

/** Replaces a token, and the spaces before it unless they are the line's indentation. */
function replaceWithSpaces(token: Token, text: string): SourceEdit | undefined {
  const edit = replace(token, text);
  const startOffset = token.line.text.slice(0, token.startOffset).trimEnd().length || token.startOffset;
  return edit && { range: { ...edit.range, startOffset }, text };
}

/** An edit is undefined where a token that must change is not in the input as it stands. */
export function editsBetween(written: readonly Token[], corrected: readonly Token[]): (SourceEdit | undefined)[] {
  const wanted = corrected.filter((token) => !is(token, T.End));
  const lengthAt = commonLengths(written, wanted);
  const edits: (SourceEdit | undefined)[] = [];
  let followsEdit = false;
  for (let i = 0, j = 0; i < written.length || j < wanted.length;) {
    const [old, next] = [written[i], wanted[j]];
    const space = next?.spaced && j > 0 ? ' ' : '';
    if (old && old.image === next?.image) {
      const needsSpacing = followsEdit && j > 0 && old.spaced !== next.spaced && !old.startsLine;
      if (needsSpacing) edits.push(replaceWithSpaces(old, space + old.image));
      followsEdit = false;
      i++;
      j++;
      continue;
    }
    followsEdit = true;
    if (old && (!next || lengthAt(i + 1, j) >= lengthAt(i, j + 1))) {
      edits.push(i === 0 ? replace(old, '') : replaceWithSpaces(old, ''));
      i++;
    } else {
      const text = space + (next as Token).image;
      edits.push(i === 0 ? insertBefore(old, text) : insertAfter(written[i - 1], text));
      j++;
    }
  }
  return edits;
}
