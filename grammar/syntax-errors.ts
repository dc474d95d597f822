import type { IParserErrorMessageProvider, IToken } from 'chevrotain';
import { quote, fail } from '../src/diagnostics/diagnostic.js';
import { didYouMean } from '../src/diagnostics/suggest.js';
import { FEATURES, type Feature } from '../src/language/features.js';
import { commonKeywords, reservedIn } from '../src/language/keywords.js';
import { isCxx, notIn, type Version } from '../src/language/versions.js';
import { at, is, isAny, T, type Token } from './tokens/tokens.js';

const CXX_PUNCTUATORS: ReadonlyMap<string, Feature> = new Map([
  ['&', FEATURES.references],
  ['&&', FEATURES.rvalueReferences],
  ['::', FEATURES.scopedNames],
  ['<', FEATURES.templates],
  ['->', FEATURES.trailingReturn],
]);

export function describe(token: Token): string {
  if (token.image === '') return 'the end of the line';
  return quote(is(token, T.Body) ? '{' : token.image);
}

/** Refuses a token that has no place here because it belongs to another language or version. */
export function failIfForeign(suspects: readonly Token[], found: Token, version: Version): void {
  for (const token of suspects) {
    const versions = is(token, T.Identifier) ? reservedIn(token.keyword) : 0;
    if (versions && !(versions & version)) fail(token, notIn(quote(token.image), versions, version));
  }
  const feature = CXX_PUNCTUATORS.get(found.image);
  if (feature && !isCxx(version)) fail(found, notIn(feature.title, feature.versions, version));
}

/** Words an error in C or C++. The cause is often the word before the one at which the parser gave up. */
export function refuseUnexpected(tokens: readonly Token[], found: Token, expected: string, version: Version): never {
  const [earlier, previous] = [at(tokens, found.index - 2), at(tokens, found.index - 1)];
  failIfForeign([earlier, previous, found], found, version);
  for (const token of [earlier, previous]) {
    const suggestion =
      is(token, T.Identifier) && token.image.length > 3 && didYouMean(token.image, commonKeywords(version), 1);
    if (suggestion) fail(token, `${quote(token.image)} is not a keyword or a known type`, suggestion);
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
    found.keyword && isAny(at(tokens, found.index + 1), T.End, T.Comma, T.RParen, T.LBracket, T.Equals);
  const note =
    isKeywordAsName && !is(found, T.Identifier)
      ? `${quote(found.image)} is a keyword, and cannot be a name`
      : undefined;
  fail(found, `expected ${expected}, but found ${describe(found)}`, note);
}

/** Turns Chevrotain's complaints into ours, which are thrown. `expectedIn` says what each rule begins with. */
export function errorMessages(
  expectedIn: Readonly<Record<string, string>>,
  fail: (found: Token, expected: string) => never,
): IParserErrorMessageProvider {
  const failIn = ({ actual, ruleName }: { actual: IToken[]; ruleName: string }): never =>
    fail(actual[0] as Token, expectedIn[ruleName] ?? 'a type');
  return {
    buildMismatchTokenMessage: ({ actual, expected }) => fail(actual as Token, expected.LABEL ?? 'something else'),
    buildNoViableAltMessage: failIn,
    buildEarlyExitMessage: failIn,
    // Every start rule consumes `End`, so input is left over only while a refusal is on its way out.
    buildNotAllInputParsedMessage: () => '',
  };
}
