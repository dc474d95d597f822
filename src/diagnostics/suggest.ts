import { distance } from 'fastest-levenshtein';

/** Two neighbours swapped are one slip of the fingers, though they are two edits. */
function slips(typed: string, meant: string): number {
  const edits = distance(typed, meant);
  if (edits !== 2 || typed.length !== meant.length) return edits;
  let at = 0;
  while (typed[at] === meant[at]) at++;
  const swapped = typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
  return swapped === meant ? 1 : edits;
}

/** The candidate that `typed` is most likely a typo of. */
function nearest(
  typed: string,
  candidates: Iterable<string>,
  mostSlips = typed.length > 5 ? 2 : 1,
): string | undefined {
  let best: string | undefined;
  let fewest = mostSlips + 1;
  for (const candidate of candidates) {
    if (candidate === typed || Math.abs(candidate.length - typed.length) >= fewest) continue;
    const count = slips(typed, candidate);
    if (count >= fewest || count >= typed.length - 1) continue;
    best = candidate;
    fewest = count;
  }
  return best;
}

export function didYouMean(typed: string, candidates: Iterable<string>, mostSlips?: number): string | undefined {
  const meant = nearest(typed, candidates, mostSlips);
  return meant && `did you mean '${meant}'?`;
}
