// Quick tests of a statement's tokens, which decide the languages and forms in which it is worth parsing.
import { tokenMatcher } from 'chevrotain';
import { hasCxxPhrase } from '../../grammar/english/recognize.js';
import { closerOfGroup, findOutside, PARENTHESES } from '../../grammar/tokens/brackets.js';
import { at, is, isWord, T, type Token, withEnd } from '../../grammar/tokens/tokens.js';
import { reservedIn } from '../language/keywords.js';
import { ANY_C } from '../language/versions.js';

/** C would read `enum class E` as an object of an enum that is called `class`. */
export function startsScopedEnum(tokens: readonly Token[]): boolean {
  return at(tokens, 1).image === 'class' && at(tokens, 0).image === 'enum' && is(at(tokens, 2), T.Identifier);
}

export function looksLikeCxx(tokens: readonly Token[], isEnglish: boolean): boolean {
  if (isEnglish && hasCxxPhrase(tokens)) return true;
  let isInValue = false;
  return tokens.some((token, index) => {
    const reserved = reservedIn(token.keyword);
    if (reserved !== 0 && !(reserved & ANY_C)) return !is(at(tokens, index + 1), T.End, T.Comma, T.Semicolon);
    if (is(token, T.Equals, T.LBracket, T.Semicolon)) isInValue = !is(token, T.Semicolon);
    if (is(token, T.Scope) || (is(token, T.String) && at(tokens, index - 1).image === 'extern')) return true;
    const isSign =
      is(token, T.Ampersand, T.AndAnd, T.Tilde) || (is(token, T.Less) && is(at(tokens, index - 1), T.Identifier));
    return isSign && !isInValue;
  });
}

/** Whether the tokens are an Objective-C method, `- (void)draw:(int)n`, or begin with a keyword such as `@interface`. */
export function isObjectiveC(tokens: readonly Token[]): boolean {
  const [first, second] = [at(tokens, 0), at(tokens, 1)];
  if (is(first, T.At))
    return /^(?:interface|implementation|protocol|property|class|end|synthesize)$/.test(second.image);
  return is(first, T.Sign) && is(second, T.LParen) && isWord(at(tokens, closerOfGroup(tokens, 1, PARENTHESES) + 1));
}

/** `-(int)x` may use a cast, and `- (int)x;` is a method. The tokens finish with an `End`. */
export function mayUseCast(tokens: readonly Token[]): boolean {
  const isMethod = isObjectiveC(tokens) && (at(tokens, 1).spaced || is(at(tokens, tokens.length - 2), T.Semicolon));
  return !isMethod && tokens.some((token) => is(token, T.LParen));
}

/** The tokens up to the next line that is not indented further, unless an operator carries the expression over to it. */
export function firstExpression(tokens: readonly Token[]): readonly Token[] {
  const startsAnother = (token: Token, index: number): boolean =>
    token.startsLine &&
    index > 0 &&
    token.startOffset <= at(tokens, 0).startOffset &&
    !tokenMatcher(at(tokens, index - 1), T.BinaryOperator) &&
    !is(at(tokens, index - 1), T.Equals);
  const end = findOutside(tokens, PARENTHESES, startsAnother);
  return end < 0 ? tokens : withEnd(tokens.slice(0, end));
}
