// The parts of one description in formal tokens, while everyday English gives them in some other order.
import type { TokenType } from 'chevrotain';
import { fail, quote, rangeAlone } from '../../src/diagnostics/diagnostic.js';
import { insertBefore, suggestion } from '../../src/diagnostics/fix.js';
import { asWritten } from '../tokens/spell.js';
import { T, type Token, tokenAt } from '../tokens/tokens.js';
import type { DimensionsToken } from './dimensions.js';
import { PHRASES } from './phrase-index.js';
import { type CodeToken, E } from './tokens.js';

/** One step of a type, such as `const pointer to`, `array 3 of` or `function (int) returning`. */
export interface DerivationParts {
  readonly kind: 'pointer' | 'array' | 'function';
  /** The adjectives and the phrase. */
  head: Token[];
  /** An array's size or a function's parameter list. It is empty until the sentence gives one. */
  detail: Token[];
  /** The `of` or `returning` that leads to the next step. */
  link: Token[];
}

export function formalToken(place: Token, type: TokenType, image: string): Token {
  return tokenAt(place, type, image, true);
}

/** A token for a phrase of formal English, in the place of the everyday words that stand for it. */
export function formalPhrase(place: Token, phrase: string): Token {
  const words = phrase.split(' ');
  const row = PHRASES.matches((index) => words[index] ?? '', 0)[0]?.row;
  return { ...formalToken(place, row?.type ?? T.Identifier, phrase), specifier: row?.specifier };
}

/** `opener item, item closer`. */
export function bracketed(opener: Token, items: readonly Token[][], closer: Token): Token[] {
  const separated = items.map((item, index) => (index > 0 ? [formalToken(opener, T.Comma, ','), ...item] : item));
  return [opener, ...separated.flat(), closer];
}

export function withName(name: Token | undefined, description: Token[]): Token[] {
  return name ? [name, formalToken(name, E.As, 'as'), ...description] : description;
}

export function arrayStep(head: Token[], place: Token): DerivationParts {
  return { kind: 'array', head, detail: [], link: [formalToken(place, E.Of, 'of')] };
}

/** In "static const int pointer", `const int` is the base type and `static` describes the name. */
function isPartOfBase({ tokenType, specifier }: Token): boolean {
  return tokenType !== T.Specifier || !specifier || ['type', 'modifier', 'qualifier'].includes(specifier.role);
}

export class DescriptionParts {
  name: Token | undefined;
  /** From the name outward, which is the order of formal English. */
  readonly steps: DerivationParts[] = [];
  /** The tokens since the last step. Those that are here at the end are the base type. */
  words: Token[] = [];
  hasType = false;
  hasArticle = false;
  /** Set by a function with no `returning`, after which no type may follow. */
  isComplete = false;
  /** The sizes of "2 by 3 array", while they wait for the word `array`. */
  earlySizes: DimensionsToken | undefined;
  /** Where the steps go that follow their type, as in "int pointer array". Each goes before the last. */
  private postfixAt: number | undefined;

  setName(name: Token): void {
    if (this.name) fail(name, `${quote(name.image)} is a second name, after ${quote(this.name.image)}`);
    this.name = name;
  }

  addWords(...groups: readonly (readonly Token[])[]): void {
    for (const token of groups.flat()) this.words.push(token);
  }

  /** Adds a step that comes before its type, and gives it the adjectives that have been read. */
  addPrefix(step: DerivationParts): void {
    step.head = [...this.words, ...step.head];
    this.words = [];
    this.steps.push(step);
  }

  addPostfix(step: DerivationParts): void {
    this.postfixAt ??= this.steps.length;
    this.steps.splice(this.postfixAt, 0, step);
  }

  /** The step that the last noun made, as in "int pointer". */
  get lastPostfix(): DerivationParts | undefined {
    return this.postfixAt === undefined ? undefined : this.steps[this.postfixAt];
  }

  /** The innermost function that has no parameter list yet. */
  get bareFunction(): DerivationParts | undefined {
    return this.steps.findLast(({ kind, detail }) => kind === 'function' && detail.length === 0);
  }

  /** Gives sizes to the innermost arrays that have none. */
  addSizes(dimensions: DimensionsToken): void {
    const { steps } = this;
    let first = steps.findLastIndex(isUnsized);
    if (first < 0) fail(dimensions, 'there is no array here that lacks a size');
    for (let more = dimensions.sizes.length - 1; more > 0 && isUnsized(steps[first - 1]); more--) first--;
    this.setSizes(first, dimensions);
  }

  /** Gives sizes to the arrays from a step on, and adds an array for each size that has none. */
  setSizes(first: number, dimensions: DimensionsToken): void {
    for (const [offset, tokens] of dimensions.sizes.entries()) {
      let array = this.steps[first + offset];
      if (!isUnsized(array)) {
        array = arrayStep([formalToken(dimensions, E.Array, 'array')], dimensions);
        this.steps.splice(first + offset, 0, array);
      }
      const size: CodeToken | null = tokens && { ...formalToken(dimensions, E.Code, asWritten(tokens)), tokens };
      if (size) array.detail = [size];
    }
  }

  /** The formal description, without the name. */
  tokens(): Token[] {
    if (this.earlySizes)
      fail(
        this.earlySizes,
        'a size needs an array',
        suggestion("write 'array of' before it", insertBefore(rangeAlone(this.earlySizes), 'array of ')),
      );
    const steps = this.steps.map(({ head, detail, link }) => [head, detail, link].flat());
    if (this.postfixAt === undefined) return [...steps, this.words].flat();
    const adjectives = this.words.filter((word) => !isPartOfBase(word));
    const base = this.words.filter(isPartOfBase);
    return [...steps.toSpliced(this.postfixAt, 0, adjectives), base].flat();
  }
}

function isUnsized(step: DerivationParts | undefined): step is DerivationParts {
  return step?.kind === 'array' && step.detail.length === 0;
}
