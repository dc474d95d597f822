import { tokenMatcher } from 'chevrotain';
import { tokensOf } from './lexer.js';
import { at, is, isAny, isWord, T, type Token } from './tokens.js';

function endsOperand(token: Token): boolean {
  return isAny(token, T.Identifier, T.Number, T.Character, T.String, T.RParen, T.RBracket, T.This);
}

function isBinaryAt(tokens: readonly Token[], index: number): boolean {
  const token = at(tokens, index);
  if (!tokenMatcher(token, T.BinaryOperator) && !is(token, T.Question, T.Colon)) return false;
  const next = at(tokens, index + 1);
  // The `*` of `sizeof(node *)` has no right operand.
  const endsType = isAny(next, T.RParen, T.Comma, T.CloseAngle, T.Star, T.Qualifier, T.Ellipsis);
  const isShift = is(token, T.Greater) && is(at(tokens, index - 1), T.Greater);
  return isShift || (endsOperand(at(tokens, index - 1)) && !endsType);
}

/** Whether a token would be read as part of the one before it, with nothing between them, as in `< <`. */
function wouldFuse(previous: Token, token: Token, next: Token): boolean {
  if (isWord(previous)) return isWord(token) || tokenMatcher(token, T.Literal);
  if (/^[()[\]{},;]/.test(previous.image) || /^[()[\]{},;]/.test(token.image)) return false;
  // C++ splits `>>` into two tokens again, so no space is needed.
  if (is(previous, T.CloseAngle) && is(token, T.CloseAngle)) return false;

  // What follows `<::` tells whether its `<:` is a bracket.
  return at(tokensOf(previous.image + token.image + next.image), 0).image !== previous.image;
}

function isSpaced(tokens: readonly Token[], index: number): boolean {
  const [previous, token] = [at(tokens, index - 1), at(tokens, index)];
  if (is(previous, T.Greater) && is(token, T.Greater)) return token.spaced;
  if (wouldFuse(previous, token, at(tokens, index + 1))) return true;
  if (isAny(previous, T.LParen, T.LBracket, T.OpenAngle, T.Scope)) return false;
  if (is(token, T.Scope) && is(previous, T.Identifier, T.CloseAngle)) return false;
  if (isAny(token, T.RParen, T.RBracket, T.CloseAngle, T.Comma, T.OpenAngle)) return false;
  if (is(previous, T.Comma) || isBinaryAt(tokens, index) || isBinaryAt(tokens, index - 1)) return true;
  if (is(token, T.LParen, T.LBracket) && isAny(previous, T.Identifier, T.Sizeof, T.Typeof, T.TypeBuiltin)) return false;
  return token.spaced;
}

/** The text of the tokens from `from` through `through`, with a space around each binary operator. */
export function spell(tokens: readonly Token[], from: number, through: number): string {
  let text = '';
  for (let index = from; index <= through; index++) {
    text += (index > from && isSpaced(tokens, index) ? ' ' : '') + at(tokens, index).image;
  }
  return text;
}

/** The text of tokens with a space wherever the input had any. */
export function asWritten(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaced ? ' ' : '') + token.image).join('');
}
