import { CompileError, fail, Incomplete, quote } from '../../src/diagnostics/diagnostic.js';
import { insertBefore, suggestion } from '../../src/diagnostics/fix.js';
import { didYouMean } from '../../src/diagnostics/suggest.js';
import { type Feature, FEATURES } from '../../src/language/features.js';
import { commonKeywords, reservedIn } from '../../src/language/keywords.js';
import { isCxx, notIn, type Version } from '../../src/language/versions.js';
import { closerOf, isCloser } from '../tokens/brackets.js';
import type { Lookahead } from '../tokens/lookahead.js';
import { at, is, isAny, T, type Token } from '../tokens/tokens.js';

const CXX_PUNCTUATORS: ReadonlyMap<string, Feature> = new Map([
  ['&', FEATURES.references],
  ['&&', FEATURES.rvalueReferences],
  ['::', FEATURES.scopedNames],
  ['<', FEATURES.templates],
  ['->', FEATURES.trailingReturn],
]);

export function describe(token: Token): string {
  if (token.image === '') return 'the end of the line';
  return quote(token.image);
}

/** Fails at a token that has no place here because it belongs to another language or version. */
export function failIfForeign(suspects: readonly Token[], found: Token, version: Version): void {
  for (const token of suspects) {
    const versions = is(token, T.Identifier) ? reservedIn(token.keyword) : 0;
    if (versions && !(versions & version)) fail(token, notIn(quote(token.image), versions, version));
  }
  const feature = CXX_PUNCTUATORS.get(found.image);
  if (feature && !isCxx(version)) fail(found, notIn(feature.title, feature.versions, version));
}

/** Fails if the cause lies before the grammar: a bad token, or a bracket with no partner. */
export function failIfMalformed({ unclosed }: Lookahead, found: Token): void {
  if (is(found, T.Fault)) fail(found, found.image);
  if (is(found, T.Stray, T.At)) fail(found, `${quote(found.image)} cannot be part of a declaration`);
  const opener = unclosed.find(({ index, close }) => index < found.index && found.index <= close);
  if (opener) {
    const wanted = closerOf(opener.tokenType)?.LABEL ?? '';
    const note = isCloser(found.tokenType)
      ? suggestion(`a ${wanted} must come before the ${quote(found.image)}`, insertBefore(found, wanted.slice(1, -1)))
      : `add a ${wanted}`;
    throw new (is(found, T.End) ? Incomplete : CompileError)(
      opener,
      `this ${quote(opener.image)} is never closed`,
      note,
    );
  }
  if (isCloser(found.tokenType) && found.close === found.index)
    fail(found, `this ${quote(found.image)} closes nothing`);
}

/** Words an error in C or C++. The cause is often the word before the one at which the parser gave up. */
export function failUnexpected(ahead: Lookahead, found: Token, expected: string, version: Version): never {
  const { tokens } = ahead;
  failIfMalformed(ahead, found);
  if (is(found, T.End)) throw new Incomplete(found, `expected ${expected}, but found ${describe(found)}`);
  if (is(found, T.Less) && isCxx(version) && ahead.sawEnd) throw new Incomplete(found, "this '<' is never closed");
  if (is(found, T.Number) && /^\d+[A-Za-z_]\w*$/.test(found.image) && !/^0x|^\d+[ul]+$/i.test(found.image))
    fail(found, `${quote(found.image)} cannot be a name, since it begins with a digit`);
  const [earlier, previous] = [at(tokens, found.index - 2), at(tokens, found.index - 1)];
  failIfForeign([earlier, previous, found], found, version);
  for (const token of [earlier, previous]) {
    const meant =
      is(token, T.Identifier) && token.image.length > 3 && didYouMean(token, token.image, commonKeywords(version), 1);
    if (meant) fail(token, `${quote(token.image)} is not a keyword or a known type`, meant);
  }
  if (is(found, T.Identifier) && is(previous, T.Identifier)) {
    const both = `${quote(previous.image)} and ${quote(found.image)}`;
    fail(
      { first: previous, last: found },
      `${both} cannot both be the name`,
      "remove the one that is a macro, or put a ',' or ';' between them",
    );
  }
  const isKeywordAsName =
    found.keyword && isAny(at(tokens, found.index + 1), T.End, T.Semicolon, T.Comma, T.RParen, T.LBracket, T.Equals);
  const note =
    isKeywordAsName && !is(found, T.Identifier)
      ? `${quote(found.image)} is a keyword, and cannot be a name`
      : undefined;
  fail(found, `expected ${expected}, but found ${describe(found)}`, note);
}
