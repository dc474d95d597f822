import { tokenTypes, type Token } from '../tokens/tokens.js';

/** The tokens of formal English. The words of C (`const`, `int`) and their synonyms keep the types that they have in C. */
export const E = tokenTypes({
  As: ["'as'"],
  Into: ["'into'"],
  Of: ["'of'"],
  OfType: ["'of type'"],
  /** `of scope`, `of namespace`, `of class`… */
  OfScope: ["'of scope'"],
  PointerTo: ["'pointer to'"],
  PointerToMember: ["'pointer to member of'"],
  ReferenceTo: ["'reference to'"],
  RvalueReferenceTo: ["'rvalue reference to'"],
  BlockOf: ["'block of'"],
  Array: ["'array'"],
  Vector: ["'SIMD vector of'"],
  /** `function`, `operator`, `constructor`, `block`… */
  Function: ["'function'"],
  Returning: ["'returning'"],
  Capturing: ["'capturing'"],
  Aligned: ["'aligned as'"],
  Bytes: ["'bytes'"],
  Width: ["'width'"],
  Bits: ["'bits'"],
  Pack: ["'parameter pack'"],
  Binding: ["'structured binding'"],
  Unspecified: ["'unspecified type'"],
  Unnamed: ["'unnamed'"],
  /** A parameter that is written in C. */
  CodeParameter: ['a parameter'],
  /** An operator, or the operand of a cast, in the place of the declared name. */
  Verbatim: ['a name'],
  /** A size or a width, which is an expression in C. */
  Code: ['an expression'],
});

/** The tokens that only everyday English has. `rewrite.ts` replaces them, so the grammar has no rule for them. */
export const Everyday = tokenTypes({
  Article: ['an article'],
  /** Words that say nothing of the type: `argument`, `each of which is`. */
  Filler: ['a word'],
  /** `pointer` or `reference` after its type: `int pointer`. */
  PointerNoun: ["'pointer'"],
  /** `10-element`, `2 by 3`, `[10]`, or the `two` of `two ints`. */
  Dimensions: ['a size'],
  /** Opens a parameter list that needs no parentheses. */
  Taking: ["'taking'"],
  TakingNothing: ["'without arguments'"],
  /** Opens a parameter list after the result: `returning int and taking char`. */
  AndTaking: ["'and taking'"],
  /** Gives the result of a function whose parameters came first: `takes an int and returns`. */
  AndReturning: ["'and returning'"],
  And: ["'and'"],
  Named: ["'named'"],
  /** The name of a type in everyday words: `string`, `32-bit integer`. */
  Noun: ['a type'],
  /** A template of the C++ library: `shared pointer to`, `map from`. */
  Container: ['a type'],
});

export interface CodeToken extends Token {
  readonly tokens: readonly Token[];
}
