import { distance } from 'fastest-levenshtein';
import { type Location, rangeOf, type Suggestion } from './diagnostic.js';
import { replace, suggestion } from './fix.js';

/** The edit distance, except that two neighbouring letters that are swapped count as one typo. */
function typosBetween(typed: string, meant: string): number {
  const edits = distance(typed, meant);
  if (edits !== 2 || typed.length !== meant.length) return edits;
  let at = 0;
  while (typed[at] === meant[at]) at++;
  const swapped = typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
  return swapped === meant ? 1 : edits;
}

/** The candidate that `typed` is most likely a typo of. */
export function nearestWord(
  typed: string,
  candidates: Iterable<string>,
  mostTypos = typed.length > 5 ? 2 : 1,
): string | undefined {
  let best: string | undefined;
  let fewest = mostTypos + 1;
  for (const candidate of candidates) {
    if (candidate === typed || Math.abs(candidate.length - typed.length) >= fewest) continue;
    const count = typosBetween(typed, candidate);
    if (count >= fewest || count >= typed.length - 1) continue;
    best = candidate;
    fewest = count;
  }
  return best;
}

/** Suggests `meant` for the word `typed`, which is all of `where` or a part of it. */
export function respelling(where: Location, typed: string, meant: string): Suggestion {
  const range = rangeOf(where);
  const offset = range?.line.text.slice(range.startOffset, range.end).toLowerCase().indexOf(typed.toLowerCase()) ?? -1;
  const startOffset = (range?.startOffset ?? 0) + offset;
  const word =
    range && offset >= 0
      ? { line: range.line, macro: range.macro, startOffset, end: startOffset + typed.length }
      : undefined;
  return suggestion(`did you mean '${meant}'?`, replace(word, meant));
}

export function didYouMean(
  where: Location,
  typed: string,
  candidates: Iterable<string>,
  mostTypos?: number,
): Suggestion | undefined {
  const meant = nearestWord(typed, candidates, mostTypos);
  return meant === undefined ? undefined : respelling(where, typed, meant);
}
