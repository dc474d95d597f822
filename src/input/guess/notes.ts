// What the user is told of the guesses.
import { is, T, type Token } from '../../../grammar/tokens/tokens.js';
import { diagnostic, inWords, quote, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Edit, Skipped } from './edit.js';

/** One guess about one word. */
export interface Guessed {
  readonly word: Token;
  readonly message: string;
  /** Given if the word is left out. */
  readonly skipped?: Skipped;
  readonly mayChangeLayout?: boolean;
}

const SKIPPED = 'is taken for a macro, and skipped';
const SKIPPED_WHOLE = 'is taken for a macro that may declare something, and all of that is skipped';

/** The guesses in a statement that ends at a position, in the order of the text. */
export function guessesIn(edits: readonly Edit[], end: number): Guessed[] {
  const calls = edits.flatMap(({ word, changes, effect }) => {
    const closer =
      !effect && [...changes.keys()].find((token) => is(token, T.RParen) && token.position > word.position);
    return closer && changes.size > 2 ? [[word.position, closer.position] as const] : [];
  });
  const isArgument = ({ position }: Token): boolean => calls.some(([from, to]) => from < position && position < to);
  const told = (word: Token, effect: string, skipped?: Skipped): Guessed => ({
    word,
    message: `${quote(word.image)} ${effect}`,
    skipped,
  });
  return edits
    .flatMap(
      ({ word, effect = SKIPPED, skipped, mayChangeLayout }) =>
        skipped?.map((use) => told(use.word, use.isWhole ? SKIPPED_WHOLE : SKIPPED, use)) ?? {
          ...told(word, effect),
          mayChangeLayout,
        },
    )
    .filter(({ word }) => word.position < end && !isArgument(word))
    .sort((one, other) => one.word.position - other.word.position);
}

/** One note names all the decorations that were skipped. Any other guess, or a skipped declaration, has its own note. */
export function notesOn(guesses: readonly Guessed[], isNew: (word: string) => boolean): Diagnostic[] {
  const seen = new Set<string>();
  const told = guesses.filter(
    ({ word: { image }, skipped }) => skipped?.isWhole || (isNew(image) && !seen.has(image) && seen.add(image)),
  );
  const isDecoration = ({ skipped }: Guessed): boolean => skipped?.isWhole === false;
  const notes = told
    .filter((guess) => !isDecoration(guess))
    .map(({ word, message }) => diagnostic('note', word, message));
  const words = told.filter(isDecoration).map(({ word }) => word);
  if (words.length === 0) return notes;
  const names = inWords(words.map(({ image }) => quote(image)));
  return [
    diagnostic(
      'note',
      words[0],
      words.length === 1 ? `${names} ${SKIPPED}` : `${names} are taken for macros, and skipped`,
    ),
    ...notes,
  ];
}
