import { after, topLevel } from '../tokens/brackets.js';
import { asWritten } from '../tokens/spell.js';
import { at, is, isAny, isWord, lastOf, T, tokenAt, type Token } from '../tokens/tokens.js';
import { DimensionReader, numberNamed, type DimensionsToken } from './dimensions.js';
import { beginsType, endsType, isCodeParameter } from './plain.js';
import { E, phraseTable, type CodeToken } from './vocabulary.js';
import { spanning, WordCursor } from './word-cursor.js';

function isWordOrNumber(token: Token): boolean {
  return isWord(token) || is(token, T.Number);
}

/** Finds the parts of everyday English that are more than a phrase of the vocabulary. */
export abstract class PlainFinder extends WordCursor {
  /** Takes the names of `p is`, `p:`, `let p be`, `p and q are` or `p points to`, and tells whether there were any. */
  protected takeSubjects(): boolean {
    const [verb] =
      /^(?:let|make)$/i.exec(isWord(at(this.tokens, 1)) && !/^(?:as|is)$/.test(this.text(1)) ? this.text(0) : '') ?? [];
    const first = verb ? 1 : 0;
    let end = first + 1;
    while (/^(?:,|and)$/.test(this.text(end)) && isWord(at(this.tokens, end + 1))) end += 2;
    const hasAnd = end > first + 1 && this.text(end - 2) === 'and';
    const [link = verb && ''] =
      /^(?:is |are |: |(?:to )?be |(?=points? to ))/.exec(`${this.text(end)} ${this.text(end + 1)} `) ??
      (hasAnd && this.text(end) === 'as' ? ['as '] : []);
    if (link === undefined || !isWord(at(this.tokens, first))) return false;
    for (this.index = first; this.index < end; this.index++) {
      this.takeName();
      this.result.push(tokenAt(at(this.tokens, this.index), this.index < end ? T.Comma : E.As));
    }
    this.index = end + link.split(' ').length - 1;
    return (this.isPlain = true);
  }

  /** Takes a size that is given in everyday words, and tells whether there was one. */
  protected takeDimensions(): boolean {
    const { previous, tokens } = this;
    if (!this.mayBePlain || !(beginsType(previous) || is(previous, E.Array) || endsType(previous, previous)))
      return false;
    if (this.text(this.index + 1 + Number(this.text(this.index + 1) === '-')) === 'bit') return false;
    const before = at(this.result, this.result.length - 2);
    const isAfterArray =
      is(previous, E.Array) || (is(previous, E.Of) && isAny(before, E.Array, E.Dimensions, T.Identifier));
    const startsType = (index: number): boolean =>
      (phraseTable().get(this.text(index)) ?? []).some(
        ({ type, specifier, words }) =>
          type === E.Noun ||
          (type === E.PointerTo && this.text(index + 1) === words[1]) ||
          (specifier !== undefined && /type|modifier|tag/.test(specifier.role)),
      );
    const reader = new DimensionReader(tokens, (index) => this.text(index), this.index);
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
    const isCode = is(at(tokens, this.index), T.LBracket) && !beginsType(previous) && !is(previous, E.Array);
    if (found.isEarly && !beginsType(previous) && !is(previous, E.Array) && !isCode) return false;
    const first = at(tokens, this.index);
    const token: DimensionsToken = {
      ...spanning(first, at(tokens, reader.index - 1), E.Dimensions, first.image),
      sizes: found.sizes,
      isEarly: found.isEarly && !isCode,
    };
    // `int[10]` has no word for its array.
    if (isCode) this.result.push(tokenAt(first, E.Array, 'array'));
    this.result.push(token);
    this.index = reader.index;
    return (this.isPlain = true);
  }

  /** Takes a parameter that is written in C, and tells whether there was one. */
  protected takeCodeParameter(): boolean {
    if (!this.mayBePlain || !is(this.previous, T.LParen, T.Comma)) return false;
    let end = this.index;
    while (!is(at(this.tokens, end), T.Comma, T.RParen, T.End)) end = after(this.tokens, end);
    if (is(at(this.tokens, end), T.End) || !isCodeParameter(topLevel(this.tokens, this.index, end))) return false;
    const tokens = this.tokens.slice(this.index, end);
    const code: CodeToken = { ...spanning(at(tokens, 0), lastOf(tokens), E.CodeParameter, asWritten(tokens)), tokens };
    this.result.push(code);
    this.index = end;
    return (this.isPlain = true);
  }

  /** A full stop, a comma before `and` or `returning`, and the parentheses of `(pointer to) int`. */
  protected isPunctuation(): boolean {
    const [token, next] = [at(this.tokens, this.index), this.text(this.index + 1)];
    if (is(token, T.Dot, T.Question, T.Bang)) return next === '';
    if (is(token, T.LParen, T.RParen)) {
      const [opener, closer] = [Math.min(token.index, token.close), Math.max(token.index, token.close)];
      return /^(?:pointer to|array of|function returning)$/.test(`${this.text(opener + 1)} ${this.text(closer - 1)}`);
    }
    return (
      is(token, T.Comma) &&
      /^(?:and|returning|returns|that|which|taking|each|where)$/.test(next) &&
      !is(at(this.tokens, this.index + 2), T.Comma, T.RParen) &&
      this.text(this.index + 2) !== 'as'
    );
  }

  /** Whether what follows `array` is anything but the formal size and its `of`. */
  protected hasPlainSize(): boolean {
    const of = this.findAhead(this.index, /^of$/);
    const word = this.text(this.index);
    if (of === this.index)
      return (
        /^(?:size|length|dimensions?|type)$/.test(this.text(of + 1)) &&
        !is(at(this.tokens, of + 2), T.End, T.Comma, T.RParen)
      );
    const next = at(this.tokens, this.index + 1);
    if (of === undefined || is(at(this.tokens, this.index), T.LBracket) || /^\d+x\d/.test(word)) return true;
    if (word === '(') return /^(?:size|length)$/.test(next.image) && isWordOrNumber(at(this.tokens, this.index + 2));
    // C has no two words side by side, so `two` and `size + 1` are formal, and `two hundred` and `size 3` are not.
    const isHyphenated = next.image === '-' && !next.spaced && numberNamed(this.text(this.index + 2)) !== undefined;
    const goesOn = of > this.index + 1 && (isWordOrNumber(next) || isHyphenated);
    return numberNamed(word) !== undefined
      ? goesOn || this.isPlain
      : (isWordOrNumber(at(this.tokens, this.index)) && /^(?:by|x)$/.test(this.text(this.index + 1))) ||
          (goesOn && /^(?:named|called|with|size|sized|containing|holding|that|where|whose|in)$/.test(word));
  }

  /** The "two arguments:" that only announces a list. */
  protected skipCount(): void {
    const isCount = numberNamed(this.text(this.index)) !== undefined || is(at(this.tokens, this.index), T.Number);
    const next = at(this.tokens, this.index + 2);
    if (isCount && /^(?:argument|parameter)s?$/.test(this.text(this.index + 1)) && is(next, T.Comma, T.Colon, T.LParen))
      this.index += is(next, T.LParen) ? 2 : 3;
  }
}
