// A reading is one way to parse a statement: in C or in C++, as written or with guesses about its macros. The readings
// are tried in turn.
import { InvalidCastUse } from '../../grammar/actions/cast-uses.js';
import { at, type Token, withEnd } from '../../grammar/tokens/tokens.js';
import { InternalFault, LimitPassed } from '../diagnostics/diagnostic.js';
import { C23, CXX26, type Version } from '../language/versions.js';
import { guess } from './guess/guess.js';
import { constructsObject } from './guess/object-evidence.js';
import { type Fault, isComplete, type Parse, type Trial, withOutcome } from './parse-result.js';
import { mayGuess, parse, parseAgain, type Request, trialOf } from './parse.js';
import { firstExpression, looksLikeCxx, mayUseCast, startsScopedEnum } from './signs.js';
import { misreadsStandIn, withStandIns } from './stand-ins.js';

/** A statement, and the readings of it that have failed so far. */
interface Attempts {
  readonly request: Request;
  readonly tokens: readonly Token[];
  /** The version that is tried first. */
  readonly version: Version;
  /** The well-known macros have been expanded in the tokens. */
  readonly isExpanded: boolean;
  readonly failures: Trial[];
}

interface Reading {
  readonly language: 'first' | 'c++';
  /** Undefined where it turns out to have nothing to add. */
  readonly read: (attempts: Attempts, version: Version) => Parse | undefined;
  readonly applies: (attempts: Attempts) => boolean;
}

/** The first that is acceptable wins. A guess comes after the reading as written in its language, and starts from that. */
const READINGS: readonly Reading[] = [
  { language: 'first', read: asWritten, applies: () => true },
  { language: 'first', read: asWellKnown, applies: mayHaveStandIns },
  { language: 'first', read: asCastUse, applies: mayBeCastUse },
  { language: 'c++', read: asCastUse, applies: (all) => mayBeCastUse(all) && isLikelyCxx(all) },
  { language: 'first', read: withGuesses, applies: (all) => mayGuess(all.request) && !isLikelyCxx(all) },
  { language: 'c++', read: asWritten, applies: mayBeCxx },
  { language: 'c++', read: withGuesses, applies: (all) => mayGuess(all.request) && mayBeCxx(all) },
  { language: 'first', read: withGuesses, applies: (all) => mayGuess(all.request) && isLikelyCxx(all) },
];

/** The reading that succeeds, or else the one whose error best explains what is wrong. The tokens have no `End`. */
export function bestReading(request: Request, given: readonly Token[]): Parse {
  return firstAcceptable(request, withEnd(given), false);
}

/** The best reading, without its nodes. */
export function trialReading(request: Request, given: readonly Token[]): Trial {
  return trialOf(request.state, () => bestReading(request, given));
}

function firstAcceptable(request: Request, tokens: readonly Token[], isExpanded: boolean): Parse {
  const { arena } = request.state.nodes;
  const attempts: Attempts = { request, tokens, version: firstVersion(request, tokens), isExpanded, failures: [] };
  for (const { language, read, applies } of READINGS) {
    if (!applies(attempts)) continue;
    const mark = arena.mark();
    const result = read(attempts, language === 'c++' ? CXX26 : attempts.version);
    if (result && (read === asWellKnown || isAcceptable(result, attempts))) return result;
    if (result) attempts.failures.push(result);
    arena.rewind(mark);
  }
  return parseAgain(request, leastFailure(attempts));
}

function asWritten(attempts: Attempts, version: Version): Parse {
  const { request, tokens, failures } = attempts;
  const result = parse(request, tokens, { version, form: 'written' });
  const isAccident =
    failures.length === 0 && !result.error && mayHaveStandIns(attempts) && misreadsStandIn(request, result);
  if (!isAccident) return result;
  const faults: Fault[] = [...result.evidence.faults, { at: at(result.tokens, 0), kind: 'doubt' }];
  return { ...result, evidence: { ...result.evidence, faults } };
}

/** Expands the well-known macros, and tries every other reading again. The result is dropped if it has more errors. */
function asWellKnown({ request, tokens, failures: [first] }: Attempts): Parse | undefined {
  const standIns = withStandIns(request, tokens);
  if (!standIns) return undefined;
  const result = firstAcceptable(request, standIns.tokens, true);
  const edits = standIns.edits.filter(({ word }) => word.position < result.outcome.end);
  if (result.outcome.kind === 'incomplete') return result;
  const losesMore = result.error || (!first?.error && result.report.errors > (first?.report.errors ?? 0));
  if (losesMore || edits.length === 0 || (standIns.needsName && !result.outcome.hasName)) return undefined;
  return { ...withOutcome(result, { isClean: false }), edits: [...edits, ...result.edits] };
}

function mayHaveStandIns({ request, isExpanded }: Attempts): boolean {
  return !isExpanded && mayGuess(request);
}

/** Text that is no declaration may be an expression that uses a cast. */
function asCastUse({ request, tokens }: Attempts, version: Version): Parse {
  const result = parse(request, firstExpression(tokens), { version, form: 'castUse' });
  return result.error instanceof InvalidCastUse ? withOutcome(result, { kind: 'unterminated' }) : result;
}

function withGuesses({ request, failures }: Attempts, version: Version): Parse {
  const { state, source } = request;
  const written = failures.find((trial) => trial.version === version && trial.form === 'written') as Trial;
  const found = guess(
    written,
    (tokens, className) => trialOf(state, () => parse(request, tokens, { version, form: 'edited', className })),
    {
      policy: source.policy,
      isEnumerator: (name) => state.names.lookUp(state.scopeIn(source), name, version)?.kind === 'enumerator',
      isType: (name) => state.names.lookUp(state.scopeIn(source), name, version)?.isType === true,
      wasType: (name) => source.usedAsTypes.has(name),
      wasMacro: (name) => source.skippedWords.has(name) || state.macros.get(name) === 'varies',
    },
  );
  if (typeof found !== 'number') return parseAgain(request, { ...found.trial, edits: found.edits });
  return parseAgain(
    request,
    written.outcome.kind === 'error' ? withOutcome(written, { end: Math.max(written.outcome.end, found) }) : written,
  );
}

export function isLanguageOpen({ state: { options }, source }: Request): boolean {
  return options.language === undefined && source.language === undefined && !options.strict;
}

function firstVersion(request: Request, tokens: readonly Token[]): Version {
  const { state, source, isFromTool } = request;
  const isSurelyCxx =
    source.namespaces.length > 0 ||
    startsScopedEnum(tokens) ||
    (source.policy.acceptsFragments && !request.english && constructsObject(tokens)) ||
    (isFromTool && looksLikeCxx(tokens, false));
  return isSurelyCxx && isLanguageOpen(request) ? CXX26 : state.versionIn(source);
}

function mayBeCastUse({ request, tokens, failures: [first] }: Attempts): boolean {
  return (
    first?.outcome.kind === 'error' && !request.english && request.source.policy.acceptsFragments && mayUseCast(tokens)
  );
}

/** C++ is tried only after an error in C, and not after a mere doubt. */
function mayBeCxx({ request, version, failures: [first] }: Attempts): boolean {
  if (!first || version !== C23 || !isLanguageOpen(request)) return false;
  return (
    first.error !== undefined || first.report.errors > 0 || first.evidence.faults.some(({ kind }) => kind === 'syntax')
  );
}

function isLikelyCxx(attempts: Attempts): boolean {
  return mayBeCxx(attempts) && looksLikeCxx(attempts.tokens, attempts.request.english !== undefined);
}

function likelyVersion(attempts: Attempts): Version {
  return isLikelyCxx(attempts) ? CXX26 : attempts.version;
}

function isAcceptable(result: Trial, attempts: Attempts): boolean {
  const { error, form, version, report, outcome, evidence } = result;
  const [first] = attempts.failures;
  if (form === 'castUse') return isComplete(outcome);
  if (error instanceof InternalFault || (error instanceof LimitPassed && form === 'written')) return true;
  const holds = !error && evidence.faults.length === 0;
  if (!first) return holds;
  // A reading that has run out of tokens may succeed once more have come.
  if (version === likelyVersion(attempts)) return holds || outcome.kind === 'incomplete';
  // C++ is taken for what looks like C only if it gives no warning.
  if (version !== attempts.version && report.diagnostics.some(({ severity }) => severity === 'warning')) return false;
  return holds || (outcome.kind === 'incomplete' && !first.error);
}

/** Of the failed readings in the likelier language, the one with the fewest errors. */
function leastFailure(attempts: Attempts): Trial {
  const failures = attempts.failures.filter(({ form }) => form !== 'castUse');
  const first = failures[0] as Trial;
  const likely = likelyVersion(attempts);
  const lossOf = ({ error, report }: Trial): number => (error ? Infinity : report.errors);
  const best = failures
    .filter(({ version }) => version === likely)
    .reduce((one, other) => (lossOf(other) <= lossOf(one) ? other : one));
  if (best.error && lossOf(first) === 0) return first;
  if (best.outcome.kind !== 'error') return best;
  // The statement reaches as far as any reading did.
  const end = Math.max(...failures.map((trial) => trial.outcome.end));
  const sawEnd = failures.some(({ outcome }) => outcome.sawEnd || outcome.kind === 'incomplete');
  return withOutcome(best, { end, sawEnd });
}
