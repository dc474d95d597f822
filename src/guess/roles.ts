// Which of a declaration's unknown words is the type, and which the name. All the others must be macros.
import { itemsIn } from '../../grammar/tokens/brackets.js';
import { holdsArguments, startsSpecifiers } from '../../grammar/shapes.js';
import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import { quote, fail } from '../diagnostics/diagnostic.js';
import { LIKENESS } from './macro-shape.js';

/** A word that is no keyword, with the parenthesis after it if it has one. */
export interface Candidate {
  readonly word: Token;
  readonly call: Token | undefined;
  readonly likeness: number;
  readonly isKnownType: boolean;
}

/** What the keywords and punctuation of a declaration have settled, as indexes of tokens. */
export interface Frame {
  hasType: boolean;
  hasName: boolean;
  /** The type comes before this. */
  typeBefore: number;
  /** The name comes between these. */
  nameAfter: number;
  nameBefore: number;
  readonly mayBeNameless: boolean;
  /** Tells whether a word may be a constructor, which has no type, and what that reading costs. */
  readonly constructorCost: (word: Token) => number;
}

export interface Roles {
  readonly type: Candidate | undefined;
  readonly name: Candidate | undefined;
}

const MOST_CANDIDATES = 64;
const COST_OF_NO_NAME = 3.9;

/** `(int n)` and `(char *)` can only be parameters, or a type. `(x)` could be anything. */
export function holdsTypes(tokens: readonly Token[], call: Token): boolean {
  return itemsIn(tokens, call).some(
    (item) =>
      startsSpecifiers(at(item, 0)) || (is(at(item, 0), T.Identifier) && item.length > 1 && !is(at(item, 1), T.LParen)),
  );
}

function typeCost(tokens: readonly Token[], { word, call, likeness, isKnownType }: Candidate): number {
  if (!call) return isKnownType ? -1 : likeness - (is(at(tokens, word.index + 1), T.Star, T.Ampersand) ? 0.5 : 0);
  const items = itemsIn(tokens, call);
  if (likeness === LIKENESS.none && !/^[A-Z]/.test(word.image)) return Infinity;
  if (items.length === 0 || holdsArguments(tokens, call)) return Infinity;
  // A wrapper is the type only where no plain word can be.
  const endsLine = at(tokens, call.close + 1).line !== at(tokens, call.close).line;
  return (holdsTypes(tokens, call) && items.length === 1 ? 0.75 : 3.5) + (endsLine ? 0.1 : 0);
}

function nameCost(tokens: readonly Token[], { word, call, likeness, isKnownType }: Candidate): number {
  // Library headers give their parameters reserved names.
  const own = Math.min(
    likeness <= LIKENESS.reserved && likeness > LIKENESS.likely && /[a-z]/.test(word.image) ? 1.5 : likeness,
    /^_[A-Z][a-z]\w*_$/.test(word.image) ? Infinity : 3.5,
  );
  if (!call) return own + (isKnownType ? 1 : 0);
  if (likeness === LIKENESS.none) return -2;
  if (holdsArguments(tokens, call)) return Infinity;
  // Of two macro-like words with parameters, the first is the name.
  return own - (holdsTypes(tokens, call) || call.close === call.index + 1 ? 2 : 0.25) + word.index / 1e6;
}

/** The reading whose type and name look least like macros. Undefined if there is none; an error if there are two. */
export function chooseRoles(
  tokens: readonly Token[],
  candidates: readonly Candidate[],
  frame: Frame,
): Roles | undefined {
  if (candidates.length > MOST_CANDIDATES) return undefined;
  const types = frame.hasType ? [] : candidates.filter(({ word }) => word.index < frame.typeBefore);
  const names = frame.hasName
    ? []
    : candidates.filter(({ word }) => word.index > frame.nameAfter && word.index < frame.nameBefore);
  const readings: (Roles & { cost: number })[] = [];
  for (const type of [undefined, ...types]) {
    for (const name of [undefined, ...names]) {
      if (type && name && name.word.index <= type.word.index) continue;
      if (candidates.some((other) => other !== type && other !== name && other.likeness === LIKENESS.none)) continue;
      const withoutType = frame.hasType ? 0 : name?.call ? frame.constructorCost(name.word) : Infinity;
      const withoutName = frame.hasName ? 0 : frame.mayBeNameless ? COST_OF_NO_NAME : Infinity;
      const cost = (type ? typeCost(tokens, type) : withoutType) + (name ? nameCost(tokens, name) : withoutName);
      if (cost < Infinity) readings.push({ type, name, cost });
    }
  }
  const [best, second] = readings.sort((one, other) => one.cost - other.cost);
  if (best && second && best.cost === second.cost) {
    const role = best.type === second.type ? 'name' : 'type';
    const [one, other] = [best[role]?.word, second[role]?.word];
    if (one && other)
      fail(
        one,
        `either ${quote(one.image)} or ${quote(other.image)} could be the ${role}`,
        'remove the one that is a macro, or #define it first',
      );
  }
  return best;
}
