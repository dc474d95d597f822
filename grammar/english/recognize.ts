// Tells English from C before either is parsed, by the phrases of the vocabulary that a line has.
import type { TokenType } from 'chevrotain';
import { reservedIn } from '../../src/language/keywords.js';
import { at, is, isAny, isWord, T, type Token } from '../tokens/tokens.js';
import { PHRASES, type PhraseMatch, type WordAt } from './phrase-index.js';
import { subjectsAt } from './subjects.js';
import { E, Everyday } from './tokens.js';
import type { VocabularyRow } from './vocabulary.js';

/** A sentence shows what it is within this many tokens. The limit keeps a long line of C from being scanned. */
const TOKENS_TESTED = 400;
/** The longest size between `array` and `of`, in tokens. */
const LONGEST_SIZE = 12;

export function lowerCaseWords(tokens: readonly Token[]): WordAt {
  return (index) => at(tokens, index).image.toLowerCase();
}

/** The start of a statement, with the questions that the patterns below ask of it. */
class Words {
  readonly wordAt: WordAt;

  constructor(readonly tokens: readonly Token[]) {
    this.wordAt = lowerCaseWords(tokens);
  }

  phraseAt(index: number, ...types: TokenType[]): PhraseMatch<VocabularyRow> | undefined {
    return PHRASES.matches(this.wordAt, index).find(({ row }) => types.includes(row.type));
  }

  /** Whether a phrase of one of these types begins here, and a word or a number follows it. */
  leadsToWord(index: number, ...types: TokenType[]): boolean {
    return this.isWordAt(this.phraseAt(index, ...types)?.end ?? -1);
  }

  isDistinctiveAt(index: number, ...types: TokenType[]): boolean {
    return PHRASES.matches(this.wordAt, index).some(({ row }) => row.isDistinctive && types.includes(row.type));
  }

  isWordAt(index: number): boolean {
    return isWord(at(this.tokens, index)) || is(at(this.tokens, index), T.Number);
  }

  /** The first index from `from` on that passes the test, or -1. */
  find(from: number, test: (index: number) => unknown): number {
    for (let index = from; index < this.tokens.length; index++) if (test(index)) return index;
    return -1;
  }
}

/** `pointer to int`. */
function hasPointerTo(words: Words): boolean {
  return words.find(0, (index) => words.leadsToWord(index, E.PointerTo, E.ReferenceTo)) >= 0;
}

/** `array 3 of int`. */
function hasArrayOf(words: Words): boolean {
  const leadsToOf = (array: number): boolean => {
    const stop = words.find(
      array,
      (index) => index > array + LONGEST_SIZE || [',', 'of'].includes(words.wordAt(index)),
    );
    return words.leadsToWord(stop, E.Of);
  };
  return words.find(0, (index) => words.phraseAt(index, E.Array) && leadsToOf(index)) >= 0;
}

/** `function (int) returning char`. */
function hasFunctionClause(words: Words): boolean {
  const fn = words.find(0, (index) => words.phraseAt(index, E.Function));
  const opensClause = (index: number): boolean =>
    words.isDistinctiveAt(index, E.Returning, Everyday.Taking) &&
    (words.isWordAt(index + 1) || words.wordAt(index + 1) === '(');
  return fn >= 0 && words.find(fn + 1, opensClause) >= 0;
}

/** `int pointer array`. */
function endsInTwoNouns(words: Words): boolean {
  const last = words.tokens.length - 1;
  const hasNouns =
    words.isDistinctiveAt(last - 1, Everyday.PointerNoun) && words.phraseAt(last, Everyday.PointerNoun, E.Array);
  return Boolean(hasNouns) && words.isWordAt(last - 2);
}

/** `an int`, `a Widget pointer`, `a Widget called w`, `a list of ints`. */
function startsWithArticle(words: Words): boolean {
  if (!['a', 'an'].includes(words.wordAt(0))) return false;
  const role = words.phraseAt(1, T.Specifier)?.row.specifier?.role;
  if (role === 'type' || role === 'modifier' || (role === 'qualifier' && words.isWordAt(2))) return true;
  if (words.leadsToWord(1, Everyday.Container)) return true;
  // `a pointer p to int`
  if (words.phraseAt(1, Everyday.PointerNoun) && words.isWordAt(2) && words.wordAt(3) === 'to') return true;
  const isNoun = (index: number): unknown => index > 1 && words.phraseAt(index, Everyday.PointerNoun, E.Array);
  const stop = words.find(1, (index) => !words.isWordAt(index) || isNoun(index));
  const named = words.tokens.length - 2;
  return words.isWordAt(stop) || (named > 1 && words.leadsToWord(named, Everyday.Named));
}

/** Each is a run of words that C cannot have. */
const PATTERNS = [hasPointerTo, hasArrayOf, hasFunctionClause, endsInTwoNouns, startsWithArticle];

/** Each pattern has a word of the vocabulary that is no keyword, with a word after it. Most C has none. */
function mayBeEnglishWord(token: Token, index: number, tokens: readonly Token[]): boolean {
  const next = at(tokens, index + 1);
  const isFollowed = isWord(next) || is(next, T.Number) || (is(next, T.LParen) && next.spaced);
  if (!isFollowed || reservedIn(token.keyword) !== 0 || !/^[a-z]+$/i.test(token.image)) return false;
  return PHRASES.byFirstWord.has(token.image.toLowerCase());
}

/** Whether tokens describe a type in English. */
function isDescription(tokens: readonly Token[]): boolean {
  if (!tokens.some(mayBeEnglishWord)) return false;
  const words = new Words(tokens);
  return PATTERNS.some((pattern) => pattern(words));
}

/** The kinds of phrase that name a type or derive one. */
const TYPE_PHRASES = [
  ...[T.Specifier, T.Tag, E.PointerTo, E.PointerToMember, E.ReferenceTo, E.Array, E.Function],
  ...[Everyday.PointerNoun, Everyday.Noun, Everyday.Container, Everyday.Named],
];

export function withoutArticle(tokens: readonly Token[]): readonly Token[] {
  return ['a', 'an', 'the'].includes(at(tokens, 0).image) && tokens.length > 1 ? tokens.slice(1) : tokens;
}

/** Whether tokens have a phrase for a type that is not also a keyword of C. */
function hasEnglishForType(tokens: readonly Token[]): boolean {
  const words = new Words(tokens);
  return tokens.some((token, index) => {
    const phrase = words.phraseAt(index, ...TYPE_PHRASES);
    return phrase !== undefined && (phrase.words.length > 1 || reservedIn(token.keyword) === 0);
  });
}

/** Whether a type is in English, where a request takes either English or C: `a char pointer`, but not `a char *`. */
export function isEnglishType(statement: readonly Token[]): boolean {
  const tokens = statement.slice(0, TOKENS_TESTED);
  if (isDescription(withoutArticle(tokens))) return true;
  const hasDeclarator = tokens.some((token) =>
    isAny(token, T.Star, T.Ampersand, T.AndAnd, T.LParen, T.LBracket, T.LBrace, T.Less, T.Equals),
  );
  // One word alone is more likely a name, unless it is a synonym such as `integer`.
  const isLoneName = tokens.length === 1 && new Words(tokens).phraseAt(0, T.Specifier)?.row.specifier?.role !== 'type';
  return !hasDeclarator && !isLoneName && (isDescription(tokens) || hasEnglishForType(tokens));
}

/** Whether tokens are ordinary words that say nothing of a type, such as `a practice question`. */
export function isOffTopic(tokens: readonly Token[]): boolean {
  return isProse(tokens) && !tokens.some(({ image }) => /^[A-Z]./.test(image)) && !hasEnglishForType(tokens);
}

/** `x as int`, `p is a pointer`, `p: int`, `let p be an int`. */
function startsWithSubject(tokens: readonly Token[], isWholeLine: boolean): boolean {
  const wordAt: WordAt = (index) => at(tokens, index).image;
  const subjects = subjectsAt(tokens, wordAt);
  if (!subjects) return false;
  const [name, link, next] = [at(tokens, subjects.end - 1), wordAt(subjects.end), at(tokens, subjects.description)];
  const words = new Words(tokens.slice(subjects.description));
  if (subjects.start > 0) return ['a', 'an'].includes(next.image) && words.isWordAt(1);
  if (reservedIn(name.keyword) !== 0 || (name.image.toLowerCase() === 'what' && link !== 'as')) return false;
  if (link === ':') {
    const hasNoun = words.isWordAt(0) && words.phraseAt(1, Everyday.PointerNoun, E.Array) !== undefined;
    return (isWholeLine && next.keyword?.specifier !== undefined) || hasNoun || isDescription(words.tokens);
  }
  // `p is (pointer to) int`, where `int is(int n)` is C.
  const isParenthesized =
    is(next, T.LParen) && words.phraseAt(1, E.PointerTo, E.Array, E.Function) && words.isWordAt(2);
  return ['as', 'is', 'are'].includes(link) && (is(next, T.Identifier) || Boolean(isParenthesized));
}

/** Whether the statement that begins at `start` is a declaration in English, which then needs no `declare`. */
export function isSentence(line: readonly Token[], start: number): boolean {
  let end = start;
  while (end < start + TOKENS_TESTED && !isAny(at(line, end), T.End, T.Semicolon, T.Equals, T.LBrace)) end++;
  const tokens = line.slice(start, end);
  // cdecl breaks a long parameter list after its parenthesis.
  const opensParameters = tokens.length === 2 && at(tokens, 0).image === 'function' && is(at(tokens, 1), T.LParen);
  if (opensParameters || startsWithSubject(tokens, end === line.length)) return true;
  // In `A const x;`, the first word is a type or a macro, and no article.
  const isFirstWordCode = end < line.length && at(tokens, 0).image === 'A' && at(tokens, 1).keyword !== undefined;
  return isDescription(isFirstWordCode ? tokens.slice(1) : tokens);
}

/** Whether a sentence has a phrase that only C++ can express. */
export function hasCxxPhrase(tokens: readonly Token[]): boolean {
  const wordAt = lowerCaseWords(tokens);
  return tokens.some((_token, index) => PHRASES.matches(wordAt, index).some(({ row }) => row.isCxx));
}

/** Whether tokens are the words and punctuation of ordinary text, with none of C's specifiers. */
export function isProse(tokens: readonly Token[]): boolean {
  const isSpecifier = ({ keyword }: Token): boolean => keyword?.specifier !== undefined && reservedIn(keyword) !== 0;
  const isOrdinary = (token: Token): boolean =>
    isWord(token)
      ? !isSpecifier(token) && /^[A-Za-z][a-z]*$/.test(token.image)
      : isAny(token, T.Comma, T.Dot, T.Question, T.Bang, T.Stray);
  return tokens.filter(isWord).length > 1 && tokens.every(isOrdinary);
}
