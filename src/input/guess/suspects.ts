// The words that may be the macro which stopped the parser.
import { at, is, T, type Token } from '../../../grammar/tokens/tokens.js';
import { CONSTANTS, reservedIn } from '../../language/keywords.js';
import type { SourcePolicy } from '../policies.js';
import { looksLikeMacro, type NameShape, shapeOf } from './macro-shape.js';

export interface KnownNames {
  readonly policy: SourcePolicy;
  isType(name: string): boolean;
  isEnumerator(name: string): boolean;
  /** Whether the input has used the word as a type, though it never declared it. */
  wasType(name: string): boolean;
  /** Whether the word was skipped before, or is defined in some branch of an `#if`. */
  wasMacro(name: string): boolean;
}

export interface Suspect {
  readonly word: Token;
  /** The parenthesis after it, if it has one. */
  readonly call: Token | undefined;
  readonly shape: NameShape;
  readonly previous: Token;
  /** The token after the word and its parenthesis. */
  readonly next: Token;
}

/** No declarator has more macros next to it than this, and each costs a few parses. */
const MOST_SUSPECTS = 12;

export function suspectAt(tokens: readonly Token[], word: Token): Suspect {
  const following = at(tokens, word.index + 1);
  const call = is(following, T.LParen) ? following : undefined;
  const next = call ? at(tokens, Math.min(call.close + 1, tokens.length - 1)) : following;
  return { word, call, shape: shapeOf(word.image), previous: at(tokens, word.index - 1), next };
}

/** The tokens from `stop` back to the start of its parameter or declarator, and the name before each enclosing `(`. */
function around(tokens: readonly Token[], stop: Token): Token[] {
  const found = [stop];
  let isInItem = true;
  for (let index = stop.index - 1; index >= 0; index--) {
    const token = at(tokens, index);
    if (token.close < index) index = token.close;
    else if (token.close > index && token.close >= stop.index) {
      if (is(token, T.LParen)) found.push(at(tokens, index - 1));
      isInItem = is(at(tokens, index - 1), T.RParen) || is(at(tokens, index + 1), T.Star, T.Convention);
    } else if (is(token, T.Comma, T.Semicolon)) isInItem = false;
    else if (isInItem) found.push(token);
  }
  return found;
}

/** The tokens outside all braces, the nearest to `culprit` first. */
function everywhere(tokens: readonly Token[], culprit: Token): Token[] {
  const found = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = at(tokens, index);
    if (is(token, T.LBrace) && !(index < culprit.index && culprit.index < token.close))
      index = Math.max(index, token.close);
    else found.push(token);
  }
  return found.sort((one, other) => Math.abs(one.index - culprit.index) - Math.abs(other.index - culprit.index));
}

/**
 * The unknown words near a fault, in the order in which they are tried. That is from left to right, since most macros
 * come before the type. But a word at the fault comes first if it seems to follow a complete declarator.
 */
export function suspectsNear(
  tokens: readonly Token[],
  fault: Token,
  isSyntax: boolean,
  knowledge: KnownNames,
): Suspect[] {
  const isUnknown = (token: Token): boolean =>
    is(token, T.Identifier) &&
    reservedIn(token.keyword) === 0 &&
    !token.image.endsWith('_t') &&
    !CONSTANTS.has(token.image) &&
    !is(at(tokens, token.index - 1), T.Scope, T.Dot, T.Arrow) &&
    !is(at(tokens, token.index + 1), T.OpenAngle) &&
    !knowledge.isType(token.image) &&
    !knowledge.isEnumerator(token.image);
  const words = [...new Set(isSyntax ? around(tokens, fault) : everywhere(tokens, fault))]
    .filter(isUnknown)
    .slice(0, MOST_SUSPECTS);
  const trails = (word: Token): boolean =>
    word === fault && !looksLikeMacro(at(tokens, word.index - 1)) && !is(at(tokens, word.index + 1), T.LParen);
  return words
    .sort((one, other) => Number(trails(other)) - Number(trails(one)) || one.index - other.index)
    .map((word) => suspectAt(tokens, word));
}
