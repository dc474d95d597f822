// The one place that counts brackets: as tokens stream by, in a list of them, and once for all in a parse.
import type { TokenType } from 'chevrotain';
import { LimitPassed } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { at, T, type DraftToken, type Token } from './tokens.js';

export function closerOf(type: TokenType): TokenType | undefined {
  if (type === T.LParen) return T.RParen;
  if (type === T.LBracket || type === T.AttributeOpen) return T.RBracket;
  if (type === T.LBrace) return T.RBrace;
  return type === T.OpenAngle ? T.CloseAngle : undefined;
}

export function isCloser(type: TokenType): boolean {
  return type === T.RParen || type === T.RBracket || type === T.RBrace || type === T.CloseAngle;
}

/** A kind of bracket: how many levels a token opens, or closes if that is negative. */
export type Brackets<Item = Token> = (item: Item) => number;

export const PARENTHESES: Brackets = ({ tokenType }) => (tokenType === T.LParen ? 1 : tokenType === T.RParen ? -1 : 0);
export const BRACES: Brackets = ({ tokenType }) => (tokenType === T.LBrace ? 1 : tokenType === T.RBrace ? -1 : 0);
/** For what a tool prints, where no `<` is a comparison. */
export const WITH_ANGLES: Brackets = ({ image }) =>
  /^[(<[{]$/.test(image) ? 1 : /^(?:[)\]}]|>+)$/.test(image) ? -image.length : 0;

/** Counts one kind of bracket, in constant memory. */
export class Depth {
  constructor(
    private readonly brackets: Brackets,
    public level = 0,
  ) {}

  /** Returns the level after the token. */
  add(token: Token): number {
    return (this.level = Math.max(0, this.level + this.brackets(token)));
  }
}

/** A stack of the open brackets of all kinds. The caller stores a value of its own with each. */
export class OpenBrackets<Note> {
  private readonly open: { readonly opener: Token; readonly note: Note }[] = [];
  /** How many of them are braces. */
  braces = 0;

  get depth(): number {
    return this.open.length;
  }

  get outermost(): Token | undefined {
    return this.open[0]?.opener;
  }

  get innermost(): Token | undefined {
    return this.open.at(-1)?.opener;
  }

  push(opener: Token, note: Note): void {
    this.open.push({ opener, note });
    if (opener.tokenType === T.LBrace) this.braces++;
  }

  /** A `}` also closes whatever was left open inside its braces. No other closer can close a brace. */
  close(closer: Token): { readonly note: Note } | undefined {
    if (closer.tokenType !== T.RBrace) return this.innermost?.tokenType === T.LBrace ? undefined : this.open.pop();
    if (this.braces === 0) return undefined;
    this.braces--;
    return this.open.splice(this.open.findLastIndex(({ opener }) => opener.tokenType === T.LBrace))[0];
  }
}

/** The index of the partner of the bracket at `from`, or -1. A `step` of -1 looks back from a closing one. */
export function closerOfGroup<Item>(items: ArrayLike<Item>, from: number, brackets: Brackets<Item>, step = 1): number {
  for (let index = from, level = 0; index >= 0 && index < items.length; index += step) {
    level += step * brackets(items[index] as Item);
    if (level <= 0) return index;
  }
  return -1;
}

/** The index of the first token that no bracket encloses and that passes the test, or -1. */
export function findOutside(
  tokens: readonly Token[],
  brackets: Brackets,
  test: (token: Token, index: number) => boolean,
  from = 0,
): number {
  const depth = new Depth(brackets);
  for (let index = from; index < tokens.length; depth.add(at(tokens, index++)))
    if (depth.level === 0 && test(at(tokens, index), index)) return index;
  return -1;
}

/** Cuts tokens at the separators that no bracket encloses. */
export function cutAt(tokens: readonly Token[], brackets: Brackets, separators: readonly string[]): Token[][] {
  const items: Token[][] = [[]];
  const depth = new Depth(brackets);
  for (const token of tokens) {
    if (depth.add(token) === 0 && separators.includes(token.image)) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items;
}

/**
 * Numbers a parse's own tokens and pairs their brackets, so that a gate can step over any group at once. Returns the brackets
 * that are never closed. Each of those reaches as far as the `}` or the `End` that cuts it short.
 */
export function linkBrackets(tokens: readonly DraftToken[]): Token[] {
  const open: DraftToken[] = [];
  const unclosed: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as DraftToken;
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
