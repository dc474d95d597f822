import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import { didYouMean } from '../../src/diagnostics/suggest.js';
import type { ParseContext } from '../actions/context.js';
import { describe, failIfForeign, failIfMalformed } from '../actions/syntax-errors.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { englishWords } from './phrase-index.js';

export const END = 'the end of the declaration';

/** Fails at the words from `first` to the end of its line, which are quoted as they were typed. */
export function failWithRest(tokens: readonly Token[], first: Token, note?: string): never {
  const onLine = tokens.filter((token) => token.line === first.line && !is(token, T.End));
  const last = onLine.reduce((one, other) => (other.end > one.end ? other : one), first);
  const words = first.line.text.slice(first.startOffset, last.end);
  fail({ first, last }, `the type is complete, and ${quote(words)} is left over`, note);
}

export function failInEnglish({ ahead, version }: ParseContext, found: Token, expected: string): never {
  const previous = ahead.previous(found);
  failIfMalformed(ahead, found);
  failIfForeign([], found, version);
  if (/^(?:pointer|ptr|reference|ref)$/.test(previous.image) && found.image !== 'to')
    fail(found, `expected 'to' after ${quote(previous.image)}`);
  if (/^(?:array|vector)$/.test(previous.image) && is(previous, T.Identifier) && previous.index > 0)
    fail(previous, `${quote(previous.image)} needs an 'of', as in 'array 3 of int'`);
  for (const suspect of [found, previous].filter((token) => is(token, T.Identifier) && token.index > 0)) {
    const suggestion =
      suspect.image.length > 3 &&
      !englishWords().includes(suspect.image) &&
      didYouMean(suspect, suspect.image, englishWords());
    if (suggestion) fail(suspect, `${quote(suspect.image)} is not a word that can stand here`, suggestion);
  }
  // A bracket that `rewrite.ts` added is not one that the user forgot to close.
  const expectsEnd = expected === END || (/^'[)>]'$/.test(expected) && !/[(<]/.test(found.line.text));
  if (expectsEnd && /^\w/.test(found.image)) failWithRest(ahead.tokens, found);
  const note =
    expected === 'a name' && found.keyword ? `${quote(found.image)} is a keyword, and cannot be a name` : undefined;
  fail(found, `expected ${expected}, but found ${describe(found)}`, note);
}
