// The everyday ways to give a size: `of size 10`, `ten-element`, `2 by 3`, `2x3`, `[2][3]`, `two-dimensional`.
import { at, is, T, tokenAt, type Token } from '../tokens/tokens.js';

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

const LEAD =
  /^(?:(?:of|with|having) )?(?:a )?(?:size|length|dimensions?)(?: of)? |^(?:sized|with|having|containing|holding|that (?:holds|has|contains|can hold)) /;
const UNIT = /^(?:- )?(?:elements?|items?|entries|slots|columns)(?: long)? /;
const SEPARATOR = /^(?:by|x|\u00d7|rows (?:and|by|of)) /;
const RANK = /^(?:- )?(?:dimensional|[dD]) /;
/** No phrase here is longer. */
const WINDOW = 6;

/** Reads words from a place in a sentence. `text` gives each as the vocabulary has it. */
export class DimensionReader {
  constructor(
    private readonly tokens: readonly Token[],
    private readonly text: (index: number) => string,
    public index: number,
  ) {}

  /** `isAfterArray` is set after `array` or its `of`. `startsType` tells whether a name is followed by a type. */
  read(
    isAfterArray: boolean,
    startsType: (index: number) => boolean,
  ): Pick<DimensionsToken, 'sizes' | 'isEarly'> | undefined {
    const opener = this.skip(/^\( (?=size|length)/);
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

    const isAdjective = this.sees(/^(?:- )?element /) || sizes.length > 1;
    this.skip(UNIT);
    if (opener) this.skip(/^\) /);
    const isBeforeArray = isAdjective && !isBracketed && this.sees(/^(?:\w+ )??(?:arrays?|matrix) /);
    return { sizes, isEarly: isBeforeArray || !(isAfterArray || hasLead) };
  }

  private words(distance = 0): string {
    return Array.from({ length: WINDOW }, (_unused, offset) => `${this.text(this.index + distance + offset)} `).join(
      '',
    );
  }

  private sees(pattern: RegExp, distance = 0): boolean {
    return pattern.test(this.words(distance));
  }

  private skip(pattern: RegExp): boolean {
    const [found] = pattern.exec(this.words()) ?? [];
    if (found) this.index += found.split(' ').length - 1;
    return found !== undefined;
  }

  private rank(): number | undefined {
    const word = this.text(this.index);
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
    let value = numberNamed(this.text(this.index));
    if (value === undefined && !is(token, T.Number) && !(mayBeName && /^(?:[A-Z][A-Z\d_]*|[b-z])$/.test(token.image)))
      return [];
    this.index++;
    if (value === undefined)
      return /^[1-9]\d*(?:x\d+)+$/.test(token.image) ? token.image.split('x').map(number) : [[token]];
    // `twenty-five`, `two hundred`.
    const gap = Number(this.text(this.index) === '-');
    const next = numberNamed(this.text(this.index + gap)) ?? 0;
    const isJoined = next === 100 ? value < 10 : value >= 20 && next > 0 && next < 10;
    if (isJoined) value = next === 100 ? value * next : value + next;
    if (isJoined) this.index += gap + 1;
    return [number(value)];
  }
}
