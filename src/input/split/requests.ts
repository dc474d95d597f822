// What people ask in their own words, in place of a command's name.
import { tokenMatcher } from 'chevrotain';
import { PhraseIndex, wordList } from '../../../grammar/english/phrase-index.js';
import {
  isEnglishType,
  isOffTopic,
  isProse,
  isSentence,
  lowerCaseWords,
  withoutArticle,
} from '../../../grammar/english/recognize.js';
import { LESSON_NOUN, REQUEST_ROWS, type RequestRow } from '../../../grammar/english/vocabulary.js';
import { BRACES, Depth, findOutside, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { at, is, isAny, isWord, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { Command } from './command.js';

const OPENINGS = new PhraseIndex(() => REQUEST_ROWS);

const COMMANDS: Readonly<Record<RequestRow['asks'], Omit<Command, 'words'>>> = {
  size: { name: 'explain', asksSize: true },
  sizeOfEnglish: { name: 'declare', asksSize: true },
  comparison: { name: 'compare' },
  declaration: { name: 'declare' },
  type: { name: 'typeOf' },
  meaning: { name: 'explain' },
  other: { name: 'help', isUnanswerable: true },
};

/** In "make a an int" and "make a point to an int", these words show that the first `a` is a name. */
const AFTER_NAME = wordList('a|an|be|point to');

function startsWithArticle(rest: readonly Token[]): boolean {
  return withoutArticle(rest) !== rest && (isWord(at(rest, 1)) || is(at(rest, 1), T.Number));
}

/** "what is a char pointer" asks for a declaration, and "what is a null pointer" for a lesson. */
function isWholeDescription(rest: readonly Token[]): boolean {
  const words = withoutArticle(rest);
  const startsWithKeyword = words !== rest && at(words, 0).keyword?.specifier?.role === 'type';
  return isEnglishType(rest) && words.length > (startsWithKeyword ? 1 : 2);
}

function mayBeCode(rest: readonly Token[]): boolean {
  if (startsWithArticle(rest) || (rest.length > 2 && isProse(rest))) return false;
  return (
    isWord(at(rest, 0)) ||
    is(at(rest, 0), T.LParen) ||
    [T.UnaryOperator, T.Literal].some((type) => tokenMatcher(at(rest, 0), type))
  );
}

/** "a long example", but not "a long called example". */
function asksForLesson(rest: readonly Token[]): boolean {
  const isNamed = /^(?:named|called)$/.test(at(rest, rest.length - 2).image);
  return rest.length > 1 && LESSON_NOUN.test(lastOf(rest).image) && !isNamed;
}

/** A word such as `can` or `is` may also be the name of a type, or the name that a sentence declares. */
function isQuestion(rest: readonly Token[], statement: readonly Token[], next: Token): boolean {
  if (rest.length === 0 || is(next, T.Semicolon)) return false;
  const hasPronoun = ['I', 'you', 'we'].includes(at(rest, 0).image) && rest.length > 1;
  if (is(next, T.Question) || hasPronoun) return true;
  return isProse(rest) && (statement.length > rest.length + 1 || !isSentence(statement, 0));
}

/** `rest` is what follows an opening, and `next` is the `?` or `;` after that, if there is one. */
type Follower = (rest: readonly Token[], statement: readonly Token[], next: Token) => boolean;

const FOLLOWERS: Readonly<Record<NonNullable<RequestRow['before']>, Follower>> = {
  type: (rest) => !isOffTopic(rest),
  article: (rest) => startsWithArticle(rest) && !AFTER_NAME.endOf(lowerCaseWords(rest), 1) && !isOffTopic(rest),
  english: isEnglishType,
  description: isWholeDescription,
  code: mayBeCode,
  operand: (rest) => rest.length > 0 && !isAny(at(rest, 0), T.Equals, T.Comma, T.LBracket, T.Colon, T.LBrace),
  question: isQuestion,
  lesson: asksForLesson,
};

/** How many tokens at the end of the line close the request: the `mean?` of "what does it mean?". */
function tailLength(tokens: readonly Token[], closing: RequestRow['closing']): number {
  const mark = Number(is(lastOf(tokens), T.Question));
  return mark + Number(closing?.includes(at(tokens, tokens.length - mark - 1).image) ?? false);
}

export function requestAt(tokens: readonly Token[], index: number): Command | undefined {
  // An opening is ordinary words, where most lines begin with a keyword or with `explain` and one.
  const { image, keyword } = at(tokens, index + Number(at(tokens, index).image === 'explain'));
  if (keyword?.specifier || !/^[A-Za-z][a-z]*$/.test(image)) return undefined;
  const openings = OPENINGS.matches(lowerCaseWords(tokens), index);
  if (openings.length === 0) return undefined;
  const stop = endOfStatement(tokens, index);
  const last = stop - Number(is(at(tokens, stop - 1), T.Question));
  const statement = tokens.slice(index, last);
  const opening = openings
    .sort((one, other) => REQUEST_ROWS.indexOf(one.row) - REQUEST_ROWS.indexOf(other.row))
    .find(({ row: { before }, end }) => {
      const rest = tokens.slice(end, last);
      return at(rest, 0).spaced && (!before || FOLLOWERS[before](rest, statement, at(tokens, last)));
    });
  if (!opening) return undefined;
  const { row, end } = opening;
  return { ...COMMANDS[row.asks], words: tokens.slice(index, end), tail: tailLength(tokens, row.closing) };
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
