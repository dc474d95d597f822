import type { ParseContext } from '../../src/build/context.js';
import { describe, failIfForeign, failIfMalformed } from '../../src/build/syntax-errors.js';
import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import { didYouMean } from '../../src/diagnostics/suggest.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { englishWords } from './vocabulary.js';

export function failInEnglish({ ahead, version }: ParseContext, found: Token, expected: string): never {
  const previous = ahead.previous(found);
  failIfMalformed(ahead, found);
  failIfForeign([], found, version);
  if (/^(?:pointer|ptr|reference|ref)$/.test(previous.image) && found.image !== 'to')
    fail(found, `expected 'to' after ${quote(previous.image)}`);
  if (/^(?:array|vector)$/.test(previous.image) && is(previous, T.Identifier) && previous.index > 0)
    fail(previous, `${quote(previous.image)} needs an 'of', as in 'array 3 of int'`);
  for (const suspect of [found, previous].filter((token) => is(token, T.Identifier) && token.index > 0)) {
    const suggestion = !englishWords().includes(suspect.image) && didYouMean(suspect.image, englishWords());
    if (suggestion) fail(suspect, `${quote(suspect.image)} is not a word that can stand here`, suggestion);
  }
  const note =
    expected === 'a name' && found.keyword ? `${quote(found.image)} is a keyword, and cannot be a name` : undefined;
  fail(found, `expected ${expected}, but found ${describe(found)}`, note);
}
