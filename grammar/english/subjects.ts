import { at, isWord, type Token } from '../tokens/tokens.js';
import { wordList, type WordAt } from './phrase-index.js';
import { SUBJECT_WORDS } from './vocabulary.js';

const BEFORE = wordList(SUBJECT_WORDS.before);
const AFTER = wordList(SUBJECT_WORDS.after);

/** The declared names at the start of a sentence. Every second token from `start` up to `end` is one. */
export interface Subjects {
  readonly start: number;
  readonly end: number;
  /** The index at which their description begins. */
  readonly description: number;
}

/** Finds the names of `p as`, `p is`, `p:`, `let p be`, `make p`, `p and q are` or `p points to`. */
export function subjectsAt(tokens: readonly Token[], wordAt: WordAt): Subjects | undefined {
  const mayHaveVerb = isWord(at(tokens, 1)) && wordAt(1) !== 'as' && wordAt(1) !== 'is';
  const start = (mayHaveVerb ? BEFORE.endOf(wordAt, 0) : undefined) ?? 0;
  if (!isWord(at(tokens, start))) return undefined;
  let end = start + 1;
  while ([',', 'and'].includes(wordAt(end)) && isWord(at(tokens, end + 1))) end += 2;
  const pointsTo = ['point', 'points'].includes(wordAt(end)) && wordAt(end + 1) === 'to';
  const afterLink = wordAt(end) === 'as' ? end + 1 : AFTER.endOf(wordAt, end);
  const description = afterLink ?? (pointsTo || start > 0 ? end : undefined);
  return description === undefined ? undefined : { start, end, description };
}
