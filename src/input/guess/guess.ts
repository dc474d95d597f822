// Text with unknown macros in it. The guesser proposes edits of the tokens, and the parser judges each.
import type { MemberRange } from '../../../grammar/actions/context.js';
import { at, is, T, type Token, withEnd } from '../../../grammar/tokens/tokens.js';
import type { SourceRange } from '../../diagnostics/diagnostic.js';
import type { Fault, Trial } from '../parse-result.js';
import { applied, type Edit } from './edit.js';
import { looksLikeMacro } from './macro-shape.js';
import { editsFor } from './proposals.js';
import type { KnownNames } from './suspects.js';

/** Parses edited tokens: as a statement, or as some members of the named class. */
export type TrialParser = (tokens: Token[], className?: string) => Trial;

export interface Guess {
  readonly trial: Trial;
  readonly edits: readonly Edit[];
  /** An edit has dropped what could have been the name, so a reading with none does not count. */
  readonly mayLackName?: boolean;
}

/** The most trial parses for one declaration or member. */
const MOST_TRIALS = 80;
/** Repairing one member may reveal a nested body with errors of its own. This limits how often that is repeated. */
const MOST_ROUNDS = 12;

/** How far the parser came. Any fault that is found after the parse is further than any that stops it. */
function progressOf({ at, kind }: Fault): number {
  return kind === 'syntax' ? at.position : Infinity;
}

/** The innermost member that a token is in. A member ends, and so is listed, before the one around it. */
export function memberAt(ranges: readonly MemberRange[], at: Token): MemberRange | undefined {
  let low = 0;
  for (let high = ranges.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((ranges[middle] as MemberRange).last.index < at.index) low = middle + 1;
    else high = middle;
  }
  while (low < ranges.length && (ranges[low] as MemberRange).first.index > at.index) low++;
  return ranges[low];
}

function memberOf(trial: Trial, fault: Fault): MemberRange | undefined {
  return fault.kind === 'syntax' ? undefined : memberAt(trial.memberRanges, fault.at);
}

/** A depth-first search for the edits that repair one declaration, not counting the members of its bodies. */
class Search {
  private trials = 0;
  /** The first parse that succeeded but was doubtful. It is used if no better one is found. */
  private fallback: Guess | undefined = undefined;
  /** The furthest token at which the parser stopped. */
  furthest = 0;

  constructor(
    private readonly tryTokens: TrialParser,
    private readonly knowledge: KnownNames,
    private readonly className?: string,
  ) {}

  best(trial: Trial): Guess | undefined {
    const start = { trial, edits: [] };
    const fault = this.faultOf(trial, []);
    if (fault?.kind === 'doubt') this.fallback = start;
    return fault ? (this.repair(start, fault, this.proposals(trial, fault, false)) ?? this.fallback) : start;
  }

  private faultOf(trial: Trial, edits: readonly Edit[]): Fault | undefined {
    const fault = trial.evidence.faults.find((one) => !memberOf(trial, one));
    // `EXPORT(Pen) make(int)` is no constructor, though it reads as one without the call.
    const name = trial.tokens.find((token) => is(token, T.LParen)) ?? at(trial.tokens, 0);
    const lostType =
      !fault &&
      trial.evidence.isLoneConstructor &&
      this.className === undefined &&
      edits.some(
        ({ changes, effect }) =>
          !effect && [...changes.keys()].some((token) => is(token, T.LParen) && token.position < name.position),
      );
    return lostType ? { at: at(trial.tokens, 0), kind: 'doubt' } : fault;
  }

  private proposals({ tokens }: Trial, fault: Fault, isGuess: boolean): Edit[] {
    const context = {
      tokens,
      knowledge: this.knowledge,
      isAmongMacros: isGuess,
      isMember: this.className !== undefined,
    };
    return editsFor(fault.at, fault.kind === 'syntax', context);
  }

  /** An edit that takes the parser further is followed at once. One that makes no progress is followed after the others. */
  private repair(state: Guess, fault: Fault, proposals: readonly Edit[]): Guess | undefined {
    const waiting: [Guess, Fault, Edit[]][] = [];
    for (const edit of proposals) {
      if (++this.trials > MOST_TRIALS) return undefined;
      const trial = this.tryTokens(applied(state.trial.tokens, edit), this.className);
      const next = {
        trial,
        edits: [...state.edits, edit],
        mayLackName: state.mayLackName || losesName(state.trial.tokens, edit),
      };
      const later = this.faultOf(trial, next.edits);
      if (
        trial.evidence.isInvented ||
        (!trial.outcome.hasName && next.mayLackName && (!later || later.kind === 'doubt'))
      )
        continue;
      // The text may be incomplete only because the edit has dropped its name, so this is kept just as a fallback.
      if (trial.outcome.kind === 'incomplete' && next.mayLackName) {
        this.fallback ??= next;
        continue;
      }
      if (!later) return next;
      if (later.kind === 'doubt') this.fallback ??= next;
      if (later.kind === 'syntax') this.furthest = Math.max(this.furthest, later.at.position);
      if (progressOf(later) < progressOf(fault)) continue;
      const more = this.proposals(trial, later, true);
      if (progressOf(later) === progressOf(fault)) waiting.push([next, later, more]);
      const repaired = progressOf(later) > progressOf(fault) && this.repair(next, later, more);
      if (repaired) return repaired;
    }
    for (const way of waiting) {
      const repaired = this.repair(...way);
      if (repaired) return repaired;
    }
    return undefined;
  }
}

/** Whether an edit drops what could have been the name: a call, or the last word. */
function losesName(tokens: readonly Token[], { changes }: Edit): boolean {
  const last = tokens.findLast((token) => !is(token, T.End, T.Semicolon));
  return [...changes.keys()].some((token) => token === last || is(token, T.LParen));
}

/** Repairs each faulty member by itself. Returns the statement's tokens with the repairs applied, and the edits. */
function repairMembers(trial: Trial, tryTokens: TrialParser, knowledge: KnownNames): [Token[], Edit[]] {
  const members = [...new Set(trial.evidence.faults.map((fault) => memberOf(trial, fault)))].filter(
    (member) => member !== undefined,
  );
  const spans = members.map(({ first, last, className }) => ({ from: first.index, to: last.index + 1, className }));
  const pieces: (readonly Token[])[] = [];
  const edits: Edit[] = [];
  let done = 0;
  for (const { from, to, className } of spans.sort((one, other) => one.from - other.from)) {
    if (from < done) continue;
    const repaired = new Search(tryTokens, knowledge, className).best(
      tryTokens(withEnd(trial.tokens.slice(from, to)), className),
    );
    if (!repaired?.edits.length) continue;
    pieces.push(trial.tokens.slice(done, from), repaired.trial.tokens.slice(0, -1));
    edits.push(...repaired.edits);
    done = to;
  }
  return [[...pieces, trial.tokens.slice(done)].flat(), edits];
}

/** Repairs the faults of a trial. If one outside the members cannot be repaired, returns the furthest position reached. */
export function guess(plain: Trial, tryTokens: TrialParser, knowledge: KnownNames): Guess | number {
  const search = new Search(tryTokens, knowledge);
  const found = search.best(plain);
  if (!found) return search.furthest;
  let { trial, edits } = found;
  for (
    let round = 0;
    round < MOST_ROUNDS && trial.evidence.faults.length > 0 && trial.memberRanges.length > 0;
    round++
  ) {
    const [tokens, more] = repairMembers(trial, tryTokens, knowledge);
    if (more.length === 0) break;
    trial = tryTokens(tokens);
    edits = [...edits, ...more];
  }
  return { trial, edits };
}

/** Whether the member that holds a token has a word in it that looks like a macro. */
export function hasMacroNear({ memberRanges, tokens }: Trial, culprit: SourceRange | null): boolean {
  const member = culprit && 'index' in culprit ? memberAt(memberRanges, culprit as Token) : undefined;
  const own = member ? tokens.slice(member.first.index, member.last.index + 1) : [];
  return own.some(
    (token, index) => looksLikeMacro(token) && is(at(own, index + 1), T.LParen, T.Identifier, T.Specifier),
  );
}
