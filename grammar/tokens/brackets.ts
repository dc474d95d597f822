import type { TokenType } from 'chevrotain';
import { LimitPassed, quote, fail } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { at, lastOf, T, type Token } from './tokens.js';

export function closerOf(type: TokenType): TokenType | undefined {
  if (type === T.LParen) return T.RParen;
  if (type === T.LBracket || type === T.AttributeOpen) return T.RBracket;
  if (type === T.LBrace) return T.RBrace;
  return type === T.OpenAngle ? T.CloseAngle : undefined;
}

export function isCloser(type: TokenType): boolean {
  return type === T.RParen || type === T.RBracket || type === T.RBrace || type === T.CloseAngle;
}

function neverClosed(opener: Token, instead: Token): never {
  const wanted = closerOf(opener.tokenType)?.LABEL ?? '';
  const note = instead.image === '' ? `add a ${wanted}` : `a ${wanted} must come before the ${quote(instead.image)}`;
  fail(opener, `this ${quote(opener.image)} is never closed`, note);
}

/**
 * Numbers the tokens and pairs their brackets. After this a scan steps over any group at once, so that looking
 * ahead costs the same however deep the group is, and the grammar's recursion is known to be within the limit.
 */
export function linkBrackets(tokens: readonly Token[]): void {
  const open: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const type = token.tokenType;
    token.index = token.close = index;
    if (closerOf(type)) {
      if (open.push(token) > LIMITS.nesting) throw new LimitPassed(token, LIMITS.nesting, 'levels of nesting');
    } else if (isCloser(type)) {
      const opener = open.pop() ?? fail(token, `this ${quote(token.image)} closes nothing`);
      if (closerOf(opener.tokenType) !== type) neverClosed(opener, token);
      opener.close = index;
    } else if (type === T.Fault) {
      fail(token, token.image);
    } else if (type === T.Stray) {
      fail(token, `${quote(token.image)} cannot be part of a declaration`);
    }
  }
  if (open.length > 0) neverClosed(lastOf(open), lastOf(tokens));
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
