// The everyday ways to give a size: `of size 10`, `ten-element`, `2 by 3`, `2x3`, `[2][3]`, `two-dimensional`.
import { at, is, T, type Token, tokenAt } from '../tokens/tokens.js';
import { PHRASES, type WordAt, wordList, type WordList } from './phrase-index.js';
import { E, Everyday } from './tokens.js';
import { SIZE_WORDS } from './vocabulary.js';

export interface DimensionsToken extends Token {
  /** The C of each size, or null for one that is left open. */
  readonly sizes: readonly (readonly Token[] | null)[];
  /** It comes before its array, as in `2 by 3 array`, or counts parameters. */
  readonly isEarly: boolean;
}

const NUMBERS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty'.split(
    ' ',
  );
const TENS = 'thirty forty fifty sixty seventy eighty ninety hundred'.split(' ');

export function numberNamed(word: string): number | undefined {
  if (NUMBERS.includes(word)) return NUMBERS.indexOf(word);
  return TENS.includes(word) ? 30 + 10 * TENS.indexOf(word) : undefined;
}

const LEAD = wordList(SIZE_WORDS.lead);
const UNIT = wordList(SIZE_WORDS.unit);
const ADJECTIVE = wordList(SIZE_WORDS.adjective);
const SEPARATOR = wordList(SIZE_WORDS.separator);
const RANK = wordList(SIZE_WORDS.rank);

/** The number of parameters in "two ints". The size in "10-element array" is not a count. */
export function countIn(token: Token): number | undefined {
  if (!is(token, Everyday.Dimensions)) return undefined;
  const [size, second] = (token as DimensionsToken).sizes;
  const digits = size?.[0]?.image ?? '';
  const hasUnit = token.line.text.slice(token.startOffset, token.end).includes('element');
  return !second && !hasUnit && /^\d{1,2}$/.test(digits) ? Number(digits) : undefined;
}

/** Reads the sizes that begin at an index of a sentence, and leaves `index` after them. */
export class DimensionReader {
  constructor(
    private readonly tokens: readonly Token[],
    private readonly wordAt: WordAt,
    public index: number,
  ) {}

  /** `isAfterArray` is set after `array` or its `of`. `startsType` tells whether a name is followed by a type. */
  read(
    isAfterArray: boolean,
    startsType: (index: number) => boolean,
  ): Pick<DimensionsToken, 'sizes' | 'isEarly'> | undefined {
    const isParenthesized = this.wordAt(this.index) === '(' && ['size', 'length'].includes(this.wordAt(this.index + 1));
    if (isParenthesized) this.index++;
    const hasLead = this.skip(LEAD);
    const rank = this.rank();
    if (rank) return { sizes: new Array<null>(rank).fill(null), isEarly: true };

    const sizes: (Token[] | null)[] = [];
    const isBracketed = is(at(this.tokens, this.index), T.LBracket);
    do {
      const isName =
        hasLead ||
        sizes.length > 0 ||
        (isAfterArray && startsType(this.index + 1)) ||
        this.sees(UNIT, 1) ||
        this.sees(SEPARATOR, 1);
      const found = this.sizes(isName);
      if (found.length === 0) return undefined;
      sizes.push(...found);
    } while (is(at(this.tokens, this.index), T.LBracket) || this.skip(SEPARATOR));

    const isAdjective = this.sees(ADJECTIVE) || sizes.length > 1;
    this.skip(UNIT);
    if (isParenthesized && this.wordAt(this.index) === ')') this.index++;
    const isBeforeArray = isAdjective && !isBracketed && (this.isArray(this.index) || this.isArray(this.index + 1));
    return { sizes, isEarly: isBeforeArray || !(isAfterArray || hasLead) };
  }

  private isArray(index: number): boolean {
    return PHRASES.matches(this.wordAt, index).some(({ row }) => row.type === E.Array);
  }

  private sees(words: WordList, distance = 0): boolean {
    return words.endOf(this.wordAt, this.index + distance) !== undefined;
  }

  private skip(words: WordList): boolean {
    const end = words.endOf(this.wordAt, this.index);
    this.index = end ?? this.index;
    return end !== undefined;
  }

  /** The number of dimensions in `2D` or `two-dimensional`. */
  private rank(): number | undefined {
    const word = this.wordAt(this.index);
    const isJoined = /^[1-9][dD]$/.test(word);
    const rank = isJoined || this.sees(RANK, 1) ? (numberNamed(word) ?? parseInt(word)) : NaN;
    if (!(rank > 0 && rank < 10)) return undefined;
    this.index++;
    if (!isJoined) this.skip(RANK);
    return rank;
  }

  private sizes(mayBeName: boolean): (Token[] | null)[] {
    const token = at(this.tokens, this.index);
    const number = (text: string | number): Token[] => [tokenAt(token, T.Number, String(text))];
    if (is(token, T.LBracket)) {
      this.index = token.close + 1;
      return [token.close === token.index + 1 ? null : this.tokens.slice(token.index + 1, token.close)];
    }
    let value = numberNamed(this.wordAt(this.index));
    if (value === undefined && !is(token, T.Number) && !(mayBeName && /^(?:[A-Z][A-Z\d_]*|[b-z])$/.test(token.image)))
      return [];
    this.index++;
    if (value === undefined)
      return /^[1-9]\d*(?:x\d+)+$/.test(token.image) ? token.image.split('x').map(number) : [[token]];
    // `twenty-five`, `two hundred`.
    const gap = Number(this.wordAt(this.index) === '-');
    const next = numberNamed(this.wordAt(this.index + gap)) ?? 0;
    const isJoined = next === 100 ? value < 10 : value >= 20 && next > 0 && next < 10;
    if (isJoined) value = next === 100 ? value * next : value + next;
    if (isJoined) this.index += gap + 1;
    return [number(value)];
  }
}
