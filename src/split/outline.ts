// A rough view of tokens that are not parsed yet, for deciding where a declaration ends.
import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import { reservedIn } from '../language/keywords.js';
import { looksLikeMacro } from '../guess/macro-shape.js';

/** No decision looks further back than this, so that each costs the same however long a declaration is. */
const REACH = 600;

/** The tokens from `start` on that are in no bracket. An opening bracket stands for its group. */
export function outline(tokens: readonly Token[], start: number): Token[] {
  const found: Token[] = [];
  let depth = 0;
  const stop = Math.max(start, tokens.length - REACH);
  for (let index = tokens.length - 1; index >= start && (index >= stop || depth > 0); index--) {
    const token = at(tokens, index);
    if (is(token, T.RParen, T.RBracket, T.RBrace)) depth++;
    else if (is(token, T.LParen, T.LBracket, T.LBrace) && depth > 0) depth--;
    if (depth === 0) found.push(token);
  }
  return found.reverse();
}

/** An outline without its template arguments and parameters, of which only the `<` is left. */
export function withoutAngles(parts: readonly Token[]): Token[] {
  const found: Token[] = [];
  const opened: number[] = [];
  for (const [index, token] of parts.entries()) {
    const isOperatorName = at(parts, index - 1).image === 'operator';
    if (token.image === '<' && !isOperatorName) opened.push(found.length);
    const closed = /^>+$/.test(token.image) && !isOperatorName ? opened.splice(-token.image.length)[0] : undefined;
    if (closed === undefined) found.push(token);
    else found.length = closed + 1;
  }
  return found;
}

export function isTagKeyword({ image }: Token): boolean {
  return image === 'struct' || image === 'union' || image === 'enum' || image === 'class';
}

export function isTypeKeyword(token: Token): boolean {
  const role = token.keyword?.specifier?.role;
  return (
    role === 'type' ||
    role === 'modifier' ||
    role === 'tag' ||
    token.keyword?.syntax === 'Typeof' ||
    token.image === 'auto'
  );
}

/** A word that is no keyword, or is one only in some places. */
export function isName(token: Token): boolean {
  return (
    is(token, T.Identifier) &&
    (!token.keyword || (reservedIn(token.keyword) === 0 && token.keyword.syntax !== 'Convention'))
  );
}

/** A word that may take a parenthesis and still be no declarator: an attribute, or a macro. */
export function isDecoration(token: Token): boolean {
  const syntax = token.keyword?.syntax;
  return looksLikeMacro(token) || syntax === 'VendorAttribute' || syntax === 'Alignas' || syntax === 'Asm';
}
