import { after, topLevel } from '../tokens/brackets.js';
import { asWritten } from '../tokens/spell.js';
import { at, is, isAny, isWord, lastOf, T, type Token, tokenAt } from '../tokens/tokens.js';
import { DimensionReader, type DimensionsToken, numberNamed } from './dimensions.js';
import { PHRASES, rowsBeginning } from './phrase-index.js';
import { AFTER_ARRAY, endsType, expectsType } from './places.js';
import { subjectsAt } from './subjects.js';
import { type CodeToken, E, Everyday } from './tokens.js';
import { spanning, WordCursor } from './word-cursor.js';

function isWordOrNumber(token: Token): boolean {
  return isWord(token) || is(token, T.Number);
}

/** Whether some phrase ends in these two words, or is the second of them, as `length` ends `variable length`. */
function endsPhrase(before: Token, last: Token): boolean {
  const mayBeName = [Everyday.Container, Everyday.Article, Everyday.Filler, Everyday.Taking, Everyday.TakingNothing];
  return [...PHRASES.byFirstWord.values()].flat().some(({ words, row }) => {
    if (row.isAmbiguous || mayBeName.includes(row.type)) return false;
    return words.at(-1) === last.image && (words.length === 1 || words.at(-2) === before.image);
  });
}

/** Whether an item in the parentheses after `function` is C: `char *s`, `int n`. */
function isCodeParameter(item: readonly Token[]): boolean {
  const isEnglish = ({ image }: Token): boolean =>
    /^(?:as|to|of|returning|ret|function|func|block|operator|pointer|ptr)$/.test(image);
  const isDeclaratorSign = (token: Token, index: number): boolean =>
    is(token, T.Star, T.Ampersand, T.LBracket) || (is(token, T.LParen) && token.spaced && index > 0);
  if (item.some(isEnglish)) return false;
  if (item.some(isDeclaratorSign)) return true;
  const [before, last] = [at(item, item.length - 2), lastOf(item)];
  const isTypeName =
    is(before, T.Identifier) && !PHRASES.byFirstWord.has(before.image) && numberNamed(before.image) === undefined;
  const isAfterType = before.specifier
    ? /type|modifier/.test(before.specifier.role)
    : is(before, T.CloseAngle) || isTypeName;
  return is(last, T.Identifier) && isAfterType && !endsPhrase(before, last);
}

/** Finds the parts of everyday English that are more than a phrase of the vocabulary. */
export abstract class EverydayFinder extends WordCursor {
  /** Takes the declared names, and returns true, if everyday words lead from them to their description. */
  protected takeSubjects(): boolean {
    const subjects = subjectsAt(this.tokens, this.wordAt);
    if (!subjects) return false;
    const { start, end, description } = subjects;
    const isFormal = start === 0 && this.wordAt(end) === 'as' && this.wordAt(end - 2) !== 'and';
    if (isFormal) return false;
    for (this.index = start; this.index < end; this.index++) {
      this.takeName();
      this.result.push(tokenAt(at(this.tokens, this.index), this.index < end ? T.Comma : E.As));
    }
    this.index = description;
    return (this.isEveryday = true);
  }

  /** Takes a size that is given in everyday words, and tells whether there was one. */
  protected takeDimensions(): boolean {
    const { previous, tokens } = this;
    if (!this.allowsEveryday || !(expectsType(previous) || is(previous, E.Array) || endsType(previous, previous)))
      return false;
    if (this.wordAt(this.index + 1 + Number(this.wordAt(this.index + 1) === '-')) === 'bit') return false;
    const before = at(this.result, this.result.length - 2);
    const isAfterArray =
      is(previous, E.Array) || (is(previous, E.Of) && isAny(before, E.Array, Everyday.Dimensions, T.Identifier));
    const startsType = (index: number): boolean =>
      rowsBeginning(this.wordAt(index)).some(
        ({ type, specifier }) => type === Everyday.Noun || ['type', 'modifier', 'tag'].includes(specifier?.role ?? ''),
      ) || PHRASES.matches(this.wordAt, index).some(({ row }) => row.type === E.PointerTo);
    const reader = new DimensionReader(tokens, this.wordAt, this.index);
    const found = reader.read(isAfterArray, startsType);
    // A number word with nothing after it is a name.
    if (
      !found ||
      (found.isEarly &&
        !is(at(tokens, this.index), T.LBracket) &&
        isAny(at(tokens, reader.index), T.End, T.Comma, T.RParen))
    )
      return false;
    // After a type, only "of size 10" is a size. `wide character 16` is none.
    const isCode = is(at(tokens, this.index), T.LBracket) && !expectsType(previous) && !is(previous, E.Array);
    if (found.isEarly && !expectsType(previous) && !is(previous, E.Array) && !isCode) return false;
    const first = at(tokens, this.index);
    const token: DimensionsToken = {
      ...spanning(first, at(tokens, reader.index - 1), Everyday.Dimensions, first.image),
      sizes: found.sizes,
      isEarly: found.isEarly && !isCode,
    };
    // `int[10]` has no word for its array.
    if (isCode) this.result.push(tokenAt(first, E.Array, 'array'));
    this.result.push(token);
    this.index = reader.index;
    return (this.isEveryday = true);
  }

  /** Takes a parameter that is written in C, and tells whether there was one. */
  protected takeCodeParameter(): boolean {
    if (!this.allowsEveryday || !is(this.previous, T.LParen, T.Comma)) return false;
    let end = this.index;
    while (!is(at(this.tokens, end), T.Comma, T.RParen, T.End)) end = after(this.tokens, end);
    if (is(at(this.tokens, end), T.End) || !isCodeParameter(topLevel(this.tokens, this.index, end))) return false;
    const tokens = this.tokens.slice(this.index, end);
    const code: CodeToken = { ...spanning(at(tokens, 0), lastOf(tokens), E.CodeParameter, asWritten(tokens)), tokens };
    this.result.push(code);
    this.index = end;
    return (this.isEveryday = true);
  }

  /** A full stop, a comma before `and` or `returning`, and the parentheses of `(pointer to) int`. */
  protected isPunctuation(): boolean {
    const [token, next] = [at(this.tokens, this.index), this.wordAt(this.index + 1)];
    if (is(token, T.Dot, T.Question, T.Bang)) return next === '';
    if (is(token, T.LParen, T.RParen)) {
      const [opener, closer] = [Math.min(token.index, token.close), Math.max(token.index, token.close)];
      const ends = `${this.wordAt(opener + 1)} ${this.wordAt(closer - 1)}`;
      return ['pointer to', 'array of', 'function returning'].includes(ends);
    }
    return (
      is(token, T.Comma) &&
      /^(?:and|returning|returns|that|which|taking|each|where)$/.test(next) &&
      !is(at(this.tokens, this.index + 2), T.Comma, T.RParen) &&
      this.wordAt(this.index + 2) !== 'as'
    );
  }

  /** Whether what follows `array` is anything but the formal size and its `of`. */
  protected hasEverydaySize(): boolean {
    const of = this.findAhead(this.index, /^of$/);
    const word = this.wordAt(this.index);
    if (of === this.index)
      return (
        /^(?:size|length|dimensions?|type)$/.test(this.wordAt(of + 1)) &&
        !is(at(this.tokens, of + 2), T.End, T.Comma, T.RParen)
      );
    const next = at(this.tokens, this.index + 1);
    if (of === undefined || is(at(this.tokens, this.index), T.LBracket) || /^\d+x\d/.test(word)) return true;
    if (word === '(') return /^(?:size|length)$/.test(next.image) && isWordOrNumber(at(this.tokens, this.index + 2));
    // C has no two words side by side, so `two` and `size + 1` are formal, and `two hundred` and `size 3` are not.
    const isHyphenated = next.image === '-' && !next.spaced && numberNamed(this.wordAt(this.index + 2)) !== undefined;
    const goesOn = of > this.index + 1 && (isWordOrNumber(next) || isHyphenated);
    return numberNamed(word) !== undefined
      ? goesOn || this.isEveryday
      : (isWordOrNumber(at(this.tokens, this.index)) && /^(?:by|x)$/.test(this.wordAt(this.index + 1))) ||
          (goesOn && AFTER_ARRAY.includes(word));
  }

  /** The "two arguments:" that only announces a list. */
  protected skipCount(): void {
    const isCount = numberNamed(this.wordAt(this.index)) !== undefined || is(at(this.tokens, this.index), T.Number);
    const next = at(this.tokens, this.index + 2);
    if (
      isCount &&
      /^(?:argument|parameter)s?$/.test(this.wordAt(this.index + 1)) &&
      is(next, T.Comma, T.Colon, T.LParen)
    )
      this.index += is(next, T.LParen) ? 2 : 3;
  }
}
