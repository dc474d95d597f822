import type { TokenType } from 'chevrotain';
import { LimitPassed } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { at, T, type Token } from './tokens.js';

export function closerOf(type: TokenType): TokenType | undefined {
  if (type === T.LParen) return T.RParen;
  if (type === T.LBracket || type === T.AttributeOpen) return T.RBracket;
  if (type === T.LBrace) return T.RBrace;
  return type === T.OpenAngle ? T.CloseAngle : undefined;
}

export function isCloser(type: TokenType): boolean {
  return type === T.RParen || type === T.RBracket || type === T.RBrace || type === T.CloseAngle;
}

/**
 * Numbers the tokens and pairs their brackets, so that a gate can step over any group at once. Returns the brackets
 * that are never closed. Each of those reaches as far as the `}` or the `End` that cuts it short.
 */
export function linkBrackets(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  const unclosed: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const type = token.tokenType;
    token.index = token.close = index;
    if (closerOf(type)) {
      if (open.push(token) > LIMITS.nesting) throw new LimitPassed(token, LIMITS.nesting, 'levels of nesting');
    } else if (isCloser(type) || type === T.End) {
      for (let opener; (opener = open.at(-1));) {
        const isPartner = closerOf(opener.tokenType) === type;
        if (!isPartner && type !== T.RBrace && type !== T.End) break;
        opener.close = index;
        open.pop();
        if (!isPartner) {
          unclosed.push(opener);
          continue;
        }
        token.close = opener.index;
        break;
      }
    }
  }
  return unclosed;
}

/** The index after the token at `index`, and after all that it encloses. */
export function after(tokens: readonly Token[], index: number): number {
  return Math.max(index, at(tokens, index).close) + 1;
}

/** The tokens from `from` up to `to` that no bracket there encloses. Opening brackets stand for their groups. */
export function topLevel(tokens: readonly Token[], from: number, to: number): Token[] {
  const found = [];
  for (let index = from; index < to; index = after(tokens, index)) found.push(at(tokens, index));
  return found;
}

/** The top-level tokens inside a bracket, cut at its commas. */
export function itemsIn(tokens: readonly Token[], opener: Token): Token[][] {
  const items: Token[][] = [[]];
  for (const token of topLevel(tokens, opener.index + 1, opener.close)) {
    if (token.tokenType === T.Comma) items.push([]);
    else items.at(-1)?.push(token);
  }
  return opener.close === opener.index + 1 ? [] : items;
}
