// What people ask in their own words, in place of a command's name.
import { PhraseIndex, wordList } from '../../../grammar/english/phrase-index.js';
import { lowerCaseWords } from '../../../grammar/english/recognize.js';
import { REQUEST_ROWS, type RequestRow } from '../../../grammar/english/vocabulary.js';
import { BRACES, Depth, findOutside, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { at, is, isWord, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { Command } from './command.js';

const OPENINGS = new PhraseIndex(() => REQUEST_ROWS);

const COMMANDS: Readonly<Record<RequestRow['asks'], Pick<Command, 'name' | 'asksSize'>>> = {
  size: { name: 'explain', asksSize: true },
  comparison: { name: 'compare' },
  declaration: { name: 'declare' },
  meaning: { name: 'explain' },
};

function startsWithArticle(rest: readonly Token[]): boolean {
  return ['a', 'an'].includes(at(rest, 0).image) && (isWord(at(rest, 1)) || is(at(rest, 1), T.Number));
}

/** The tests of what follows an opening. */
const FOLLOWERS: Readonly<Record<NonNullable<RequestRow['before']>, (rest: readonly Token[]) => boolean>> = {
  // In "make a an int" and "make a point to an int", the `a` is a name.
  article: (rest) =>
    (startsWithArticle(rest) || at(rest, 0).image === 'the') && !AFTER_NAME.endOf(lowerCaseWords(rest), 1),
  description: (rest) => startsWithArticle(rest) && rest.length > 3 && !rest.slice(2, 4).some(isPunctuation),
  code: (rest) => !startsWithArticle(rest) && (isWord(at(rest, 0)) || is(at(rest, 0), T.LParen, T.Star, T.Number)),
};

const AFTER_NAME = wordList('a|an|be|point to');

function isPunctuation(token: Token): boolean {
  return !isWord(token) && !is(token, T.Number);
}

/** How many tokens at the end of the line close the request: the `mean?` of "what does it mean?". */
function tailLength(tokens: readonly Token[], closing: RequestRow['closing']): number {
  const mark = Number(is(lastOf(tokens), T.Question));
  return mark + Number(closing?.includes(at(tokens, tokens.length - mark - 1).image) ?? false);
}

export function requestAt(tokens: readonly Token[], index: number): Command | undefined {
  // An opening is ordinary words, where most lines begin with a keyword or with `explain` and one.
  const { image, keyword } = at(tokens, index + Number(at(tokens, index).image === 'explain'));
  if (keyword || !/^[A-Za-z][a-z]*$/.test(image)) return undefined;
  for (const { row, end } of OPENINGS.matches(lowerCaseWords(tokens), index)) {
    const rest = tokens.slice(end, endOfStatement(tokens, end));
    if (!at(rest, 0).spaced || (row.before && !FOLLOWERS[row.before](rest))) continue;
    return { ...COMMANDS[row.asks], words: tokens.slice(index, end), tail: tailLength(tokens, row.closing) };
  }
  return undefined;
}

/** In `const vs *p`, nothing before the `vs` has named a type. */
function mayEndType(last: Token, isFirst: boolean): boolean {
  const role = last.keyword?.specifier?.role;
  if (!role) return !is(last, T.Equals, T.Comma, T.End);
  return role === 'type' || role === 'modifier' || (role === 'qualifier' && !isFirst);
}

/** In `int vs NO_INIT;`, what follows the `vs` is a macro. */
function mayStartType({ keyword, tokenType }: Token, second: Token): boolean {
  if (keyword?.specifier) return keyword.specifier.role !== 'qualifier' || !is(second, T.End, T.Semicolon);
  return tokenType === T.Identifier && !keyword && !is(second, T.Semicolon, T.LParen, T.Comma);
}

/** The index of the `;` that ends a statement, or the length of its line. */
export function endOfStatement(tokens: readonly Token[], from: number): number {
  const end = findOutside(tokens, BRACES, (token) => is(token, T.Semicolon), from);
  return end < 0 ? tokens.length : end;
}

function isVersus({ image }: Token): boolean {
  return image === 'vs' || image === 'versus';
}

/** The index of the `vs` between two types, or -1. Anywhere else it is a name. */
export function versusIn(tokens: readonly Token[], from = 0): number {
  const end = endOfStatement(tokens, from);
  const depth = new Depth(PARENTHESES);
  for (let index = from; index < end; depth.add(at(tokens, index++))) {
    if (depth.level > 0 || index === from || !isVersus(at(tokens, index))) continue;
    const next = index + 1 + Number(is(at(tokens, index + 1), T.Dot));
    const followsType = mayEndType(at(tokens, index - 1), index === from + 1);
    if (followsType && mayStartType(at(tokens, next), at(tokens, next + 1))) return index;
  }
  return -1;
}
