import {
  Alternation,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  Terminal,
  tokenMatcher,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  type Rule,
} from 'chevrotain';

type Parser = BaseParser & { LA(distance: number): IToken };
type Composite = IProduction & { idx: number; definition: IProduction[] };

/** Whether something can begin with a token. If it can't, but can be empty, what follows it decides. */
type Fit = 'begins' | 'cannot' | 'empty';

const MOST_TOKEN_TYPES = 128;
const OPTIONAL_KINDS = {
  Option,
  Repetition,
  RepetitionWithSeparator,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
};

function fitOfSequence(sequence: readonly IProduction[], token: IToken): Fit {
  for (const production of sequence) {
    const fit = fitOf(production, token);
    if (fit !== 'empty') return fit;
  }
  return 'empty';
}

function fitOf(production: IProduction, token: IToken): Fit {
  if (production instanceof Terminal) return tokenMatcher(token, production.terminalType) ? 'begins' : 'cannot';
  const { definition } = production as Composite;
  if (production instanceof Alternation) {
    const fits = definition.map((alternative) => fitOf(alternative, token));
    return fits.includes('begins') ? 'begins' : fits.includes('empty') ? 'empty' : 'cannot';
  }
  const fit = fitOfSequence(definition, token);
  const isOptional =
    production instanceof Option || production instanceof Repetition || production instanceof RepetitionWithSeparator;
  return fit === 'cannot' && isOptional ? 'empty' : fit;
}

/** The parts of a rule's `OR`, `OPTION` or `MANY` with that number. */
function partsOf(
  within: readonly IProduction[],
  kind: abstract new (...none: never[]) => IProduction,
  index: number,
): IProduction[] {
  for (const production of within as Composite[]) {
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    const parts =
      production instanceof kind && production.idx === index
        ? production.definition
        : partsOf(production.definition, kind, index);
    if (parts.length > 0) return parts;
  }
  return [];
}

function fittingAlternatives(rule: Rule, index: number, token: IToken): number[] {
  return partsOf(rule.definition, Alternation, index).flatMap((alternative, place) =>
    fitOf(alternative, token) === 'cannot' ? [] : place,
  );
}

/**
 * Chooses by the next token alone, and asks the gates of just those alternatives that the token fits. Each choice is
 * worked out when it is first met, and kept. Chevrotain's own strategy is built for any number of tokens: it works
 * out every choice at the start, which takes longer than the rest of a short run, and asks every gate at every turn.
 */
export const ONE_TOKEN_LOOKAHEAD: ILookaheadStrategy = {
  // Alternatives overlap on purpose: the first that fits, and whose gate agrees, is taken.
  validate: () => [],

  buildLookaheadForAlternation({ rule, prodOccurrence }) {
    let known: (number[] | undefined)[] | undefined;
    return function (this: BaseParser, alternatives?: IOrAlt<unknown>[]) {
      const token = (this as Parser).LA(1);
      known ??= new Array<undefined>(MOST_TOKEN_TYPES).fill(undefined);
      const candidates = (known[token.tokenTypeIdx] ??= fittingAlternatives(rule, prodOccurrence, token));
      for (let place = 0; place < candidates.length; place++) {
        const index = candidates[place] as number;
        if (alternatives?.[index]?.GATE?.() !== false) return index;
      }
      return undefined;
    };
  },

  buildLookaheadForOptional({ rule, prodOccurrence, prodType }) {
    let known: (boolean | undefined)[] | undefined;
    return function (this: BaseParser) {
      const token = (this as Parser).LA(1);
      known ??= new Array<undefined>(MOST_TOKEN_TYPES).fill(undefined);
      return (known[token.tokenTypeIdx] ??=
        fitOfSequence(partsOf(rule.definition, OPTIONAL_KINDS[prodType], prodOccurrence), token) !== 'cannot');
    };
  },
};
