import {
  Alternation,
  LLkLookaheadStrategy,
  NonTerminal,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  Terminal,
  Option,
  Repetition,
  RepetitionWithSeparator,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  type OptionalProductionType,
  type Rule,
} from 'chevrotain';

/** The types of token that something can begin with, and whether it can be empty. */
interface First {
  readonly types: Set<number>;
  empty: boolean;
}

type Parser = BaseParser & { LA(distance: number): IToken };
type Composite = IProduction & { idx: number; definition: IProduction[] };

const MOST_TOKEN_TYPES = 256;

const OPTIONAL_KINDS = {
  Option,
  Repetition,
  RepetitionWithSeparator,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
};

function find<P extends Composite>(
  within: readonly IProduction[],
  kind: abstract new (...none: never[]) => P,
  index: number,
): P | undefined {
  for (const production of within) {
    if (production instanceof kind && production.idx === index) return production;
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    const found = find((production as Composite).definition, kind, index);
    if (found) return found;
  }
  return undefined;
}

function fittingAlternatives(firsts: readonly First[], type: number): number[] {
  return firsts.flatMap((first, index) => (first.empty || first.types.has(type) ? index : []));
}

/**
 * Chooses by the next token alone, from a table, and asks the gates of just those alternatives that the token fits.
 * Chevrotain's own strategy makes the same choices for this grammar, but it is built for any number of tokens: it
 * takes longer to set up than the rest of a run, and asks every gate at every turn.
 */
export class OneTokenLookahead implements ILookaheadStrategy {
  private readonly firstOfRules = new Map<Rule, First>();

  validate(options: Parameters<ILookaheadStrategy['validate']>[0]): ReturnType<ILookaheadStrategy['validate']> {
    return new LLkLookaheadStrategy({ maxLookahead: 1 }).validate(options);
  }

  buildLookaheadForAlternation({
    rule,
    prodOccurrence,
  }: {
    rule: Rule;
    prodOccurrence: number;
  }): (this: BaseParser, alternatives?: IOrAlt<unknown>[]) => number | undefined {
    const firsts = (find(rule.definition, Alternation, prodOccurrence)?.definition ?? []).map((one) =>
      this.firstOfOne(one),
    );
    const fitting = new Array<number[] | undefined>(MOST_TOKEN_TYPES).fill(undefined);
    return function (alternatives = []) {
      const type = (this as Parser).LA(1).tokenTypeIdx;
      const candidates = (fitting[type] ??= fittingAlternatives(firsts, type));
      for (let place = 0; place < candidates.length; place++) {
        const index = candidates[place] as number;
        if (alternatives[index]?.GATE?.() !== false) return index;
      }
      return undefined;
    };
  }

  buildLookaheadForOptional({
    rule,
    prodOccurrence,
    prodType,
  }: {
    rule: Rule;
    prodOccurrence: number;
    prodType: OptionalProductionType;
  }): (this: BaseParser) => boolean {
    const { types, empty } = this.firstOf(
      find<Composite>(rule.definition, OPTIONAL_KINDS[prodType], prodOccurrence)?.definition ?? [],
    );
    const fits = new Uint8Array(MOST_TOKEN_TYPES).fill(Number(empty));
    for (const type of types) fits[type] = 1;
    return function () {
      return fits[(this as Parser).LA(1).tokenTypeIdx] === 1;
    };
  }

  private firstOf(sequence: readonly IProduction[]): First {
    const first: First = { types: new Set(), empty: true };
    for (const production of sequence) {
      const part = this.firstOfOne(production);
      for (const type of part.types) first.types.add(type);
      if (!part.empty) return { types: first.types, empty: false };
    }
    return first;
  }

  private firstOfOne(production: IProduction): First {
    if (production instanceof Terminal) {
      const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
      return { types: new Set([tokenTypeIdx, ...categoryMatches]), empty: false };
    }
    if (production instanceof NonTerminal) {
      const rule = production.referencedRule;
      const first = this.firstOfRules.get(rule) ?? this.firstOf(rule.definition);
      this.firstOfRules.set(rule, first);
      return first;
    }
    if (production instanceof Alternation) {
      const parts = production.definition.map((one) => this.firstOfOne(one));
      return { types: new Set(parts.flatMap((part) => [...part.types])), empty: parts.some((part) => part.empty) };
    }
    const first = this.firstOf((production as Composite).definition);
    const isOptional = [Option, Repetition, RepetitionWithSeparator].some((kind) => production instanceof kind);
    return isOptional ? { types: first.types, empty: true } : first;
  }
}
