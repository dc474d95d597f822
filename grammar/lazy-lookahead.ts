import {
  Alternation,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  Terminal,
  tokenMatcher,
  type ILookaheadStrategy,
  type IProduction,
  type IToken,
  type Rule,
} from 'chevrotain';

type ForAlternation = ILookaheadStrategy['buildLookaheadForAlternation'];
type ForOptional = ILookaheadStrategy['buildLookaheadForOptional'];

interface Parser {
  LA(distance: number): IToken;
}

/** What Chevrotain records for each of `OR`, `OPTION`, `MANY` and their kin. */
const CHOICES = {
  Alternation,
  Option,
  Repetition,
  RepetitionWithSeparator,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
};

type Group = IProduction & { readonly idx?: number; readonly definition: readonly IProduction[] };

function choiceIn(group: Group | Rule, kind: keyof typeof CHOICES, occurrence: number): Group | undefined {
  for (const part of group.definition as readonly Group[]) {
    if (part instanceof Terminal || part instanceof NonTerminal) continue;
    const found = part.idx === occurrence && part instanceof CHOICES[kind] ? part : choiceIn(part, kind, occurrence);
    if (found) return found;
  }
  return undefined;
}

/** A production can begin with a given token; or else it can be empty; or neither. */
type Start = 'token' | 'empty' | 'neither';

const RULE_STARTS = new Map<Rule, Start[]>();

function startOf(part: IProduction, token: IToken): Start {
  if (part instanceof Terminal) return tokenMatcher(token, part.terminalType) ? 'token' : 'neither';
  if (part instanceof NonTerminal) {
    const rule = part.referencedRule;
    if (!RULE_STARTS.has(rule)) RULE_STARTS.set(rule, []);
    return ((RULE_STARTS.get(rule) as Start[])[token.tokenTypeIdx] ??= startOfSequence(rule, token));
  }
  if (part instanceof Alternation) {
    // As in Chevrotain's own lookahead, an alternative with nothing in it is no reason to enter its rule.
    const ways = (part.definition as Group[]).map((way) =>
      way.definition.length > 0 ? startOfSequence(way, token) : 'neither',
    );
    return ways.includes('token') ? 'token' : ways.includes('empty') ? 'empty' : 'neither';
  }
  const start = startOfSequence(part as Group, token);
  const isOptional = part instanceof Option || part instanceof Repetition || part instanceof RepetitionWithSeparator;
  return start === 'neither' && isOptional ? 'empty' : start;
}

function startOfSequence({ definition }: Group, token: IToken): Start {
  for (const part of definition) {
    const start = startOf(part, token);
    if (start !== 'empty') return start;
  }
  return 'empty';
}

/**
 * Lookahead of one token, from the grammar that Chevrotain has recorded. A choice is worked out for a type of token
 * when it first meets one, since a short run meets few. The answer is kept, since only a gate can change it.
 */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForOptional({
    rule,
    prodType,
    prodOccurrence,
  }: Parameters<ForOptional>[0]): ReturnType<ForOptional> {
    const enters = (token: IToken): boolean =>
      startOfSequence(choiceIn(rule, prodType, prodOccurrence) as Group, token) !== 'neither';
    const answers: boolean[] = [];
    return function (this: Parser) {
      const token = this.LA(1);
      return (answers[token.tokenTypeIdx] ??= enters(token));
    };
  }

  override buildLookaheadForAlternation({
    rule,
    prodOccurrence,
  }: Parameters<ForAlternation>[0]): ReturnType<ForAlternation> {
    const candidates = (token: IToken): number[] =>
      (choiceIn(rule, 'Alternation', prodOccurrence) as Group).definition.flatMap((way, index) =>
        startOfSequence(way as Group, token) === 'neither' ? [] : index,
      );
    const answers: number[][] = [];
    return function (this: Parser, alternatives = []) {
      const token = this.LA(1);
      for (const index of (answers[token.tokenTypeIdx] ??= candidates(token)))
        if (alternatives[index]?.GATE?.call(this) !== false) return index;
      return undefined;
    };
  }
}
