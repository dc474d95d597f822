// Finds the rows of the vocabulary by their words.
import type { Token } from '../tokens/tokens.js';
import { NAME, typeRows, type VocabularyRow } from './vocabulary.js';

/** Gives the word at an index of a sentence, or '' beyond its end. */
export type WordAt = (index: number) => string;

export interface PhraseMatch<Meaning> {
  readonly row: Meaning;
  readonly words: readonly string[];
  /** The row's canonical spelling. */
  readonly canonical: string;
  /** The index after the last word. */
  readonly end: number;
}

type Spelling<Meaning> = Omit<PhraseMatch<Meaning>, 'end'>;

function expandChoices(pattern: string): string[] {
  const [, before, inside, rest = ''] = /^(.*?)\{(.*?)\}(.*)$/.exec(pattern) ?? [];
  if (inside === undefined) return [pattern];
  return inside.split(',').flatMap((choice) => expandChoices(before + choice + rest));
}

export class PhraseIndex<Meaning extends { readonly words: string }> {
  private built: Map<string, Spelling<Meaning>[]> | undefined;

  constructor(private readonly rows: () => readonly Meaning[]) {}

  /** The spellings by their first word, the longest first. It is built on first use, since most C never needs it. */
  get byFirstWord(): ReadonlyMap<string, readonly Spelling<Meaning>[]> {
    return (this.built ??= this.build());
  }

  /** The phrases that begin at `start`, the longest first. `isName` tells where a `NAME` in a phrase matches. */
  matches(wordAt: WordAt, start: number, isName?: (index: number) => boolean): PhraseMatch<Meaning>[] {
    const found: PhraseMatch<Meaning>[] = [];
    for (const spelling of this.byFirstWord.get(wordAt(start)) ?? []) {
      let end = start;
      const isMatch = spelling.words.every((word) => {
        if (end > start && wordAt(end) === '-') end++;
        return word === NAME ? isName?.(end++) : wordAt(end++) === word;
      });
      if (isMatch) found.push({ ...spelling, end });
    }
    return found;
  }

  /** The index after the longest phrase that begins at `start`, if there is one. */
  endOf(wordAt: WordAt, start: number): number | undefined {
    return this.matches(wordAt, start)[0]?.end;
  }

  private build(): Map<string, Spelling<Meaning>[]> {
    const table = new Map<string, Spelling<Meaning>[]>();
    for (const row of this.rows()) {
      const spellings = row.words.split('|').flatMap(expandChoices);
      const canonical = (spellings[0] ?? '').replace(` ${NAME}`, '');
      for (const spelling of spellings) {
        const words = spelling.split(/ |\b-\b/);
        const [first = ''] = words;
        if (!table.has(first)) table.set(first, []);
        table.get(first)?.push({ row, words, canonical });
      }
    }
    for (const spellings of table.values()) spellings.sort((one, other) => other.words.length - one.words.length);
    return table;
  }
}

export type WordList = PhraseIndex<{ readonly words: string }>;

/** An index of spellings that all mean the same. */
export function wordList(words: string): WordList {
  return new PhraseIndex(() => [{ words }]);
}

export const PHRASES = new PhraseIndex(typeRows);

export interface PhraseToken extends Token {
  readonly row: VocabularyRow;
}

/** The row of the vocabulary that a token was made from. */
export function vocabularyRowOf(token: Token): VocabularyRow | undefined {
  return (token as Partial<PhraseToken>).row;
}

/** The rows that have a spelling which begins with this word. */
export function rowsBeginning(word: string): VocabularyRow[] {
  return (PHRASES.byFirstWord.get(word) ?? []).map(({ row }) => row);
}

/** The words to offer for a mistyped one, or for completion. */
export function englishWords(): string[] {
  const isCommon = ({ specifier, place }: VocabularyRow): boolean =>
    !place &&
    !specifier?.spellings.some(({ soft }) => soft !== undefined && soft !== 'unlessDefined' && soft !== 'besideFloat');
  const firstWords = [...PHRASES.byFirstWord.keys()].filter((word) => rowsBeginning(word).some(isCommon));
  const laterWords = ['bits', 'bytes', 'into', 'to', 'member', 'namespace', 'scope'];
  return [...new Set([...firstWords, ...laterWords])].filter((word) => /^[a-z][a-z_\d]+$/.test(word));
}
