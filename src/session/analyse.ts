// Where the language is open or macros are unknown, a statement has several readings. They are tried in turn.
import { tokenMatcher } from 'chevrotain';
import { at, is, T, withEnd, type Token } from '../../grammar/tokens/tokens.js';
import { BadUse } from '../build/cast-uses.js';
import { LimitPassed, type CompileError } from '../diagnostics/diagnostic.js';
import { guess, notesOn } from '../guess/guess.js';
import type { Knowledge } from '../guess/suspects.js';
import { reservedIn } from '../language/keywords.js';
import { ANY_C, C23, CXX26, isCxx, type Version } from '../language/versions.js';
import { Attempt, mayGuess, type Request } from './attempt.js';
import { isObjectiveC } from './commands/not-a-declaration.js';
import type { Task } from './state.js';

interface Reading {
  readonly language: 'chosen' | 'c++';
  readonly guesses: boolean;
}

const [AS_CHOSEN, GUESSED, AS_CXX, GUESSED_AS_CXX] = [
  { language: 'chosen', guesses: false },
  { language: 'chosen', guesses: true },
  { language: 'c++', guesses: false },
  { language: 'c++', guesses: true },
] as const;

/** What is tried after `AS_CHOSEN` has failed. The first that holds wins; failing that, the first language's error. */
const READINGS: Readonly<Record<'fixed' | 'likeC' | 'likeCxx', readonly Reading[]>> = {
  fixed: [GUESSED],
  likeC: [GUESSED, AS_CXX, GUESSED_AS_CXX],
  likeCxx: [AS_CXX, GUESSED_AS_CXX, GUESSED],
};

/** C would read `enum class E` as an object of an enum that is called `class`. */
function startsScopedEnum(tokens: readonly Token[]): boolean {
  return at(tokens, 1).image === 'class' && at(tokens, 0).image === 'enum' && is(at(tokens, 2), T.Identifier);
}

function looksLikeCxx(tokens: readonly Token[], isEnglish: boolean): boolean {
  let isInValue = false;
  return tokens.some((token, index) => {
    const reserved = reservedIn(token.keyword);
    if (reserved !== 0 && !(reserved & ANY_C)) return !is(at(tokens, index + 1), T.End, T.Comma, T.Semicolon);
    if (
      isEnglish &&
      /^(?:ref|reference|member|scope|constructor|destructor|lambda|binding|pack|literal|conversion)$/.test(token.image)
    )
      return true;
    if (is(token, T.Equals, T.LBracket, T.Semicolon)) isInValue = !is(token, T.Semicolon);
    if (is(token, T.Scope) || (is(token, T.String) && at(tokens, index - 1).image === 'extern')) return true;
    const isSign =
      is(token, T.Ampersand, T.AndAnd, T.Tilde) || (token.image === '<' && is(at(tokens, index - 1), T.Identifier));
    return isSign && !isInValue;
  });
}

/** An attempt that has run out of tokens may yet hold. */
function holds(attempt: Attempt): boolean {
  return attempt.kind === 'incomplete' || (!attempt.error && attempt.faults.length === 0);
}

/** How much of the statement an attempt loses. */
function lossOf({ error, report }: Attempt): number {
  return error ? Infinity : report.errors;
}

function knowledgeOf({ state, source }: Request, version: Version): Knowledge {
  const environment = state.types.environment(source, version);
  return {
    isCode: source.isCode,
    isType: (name) => environment.kindOf(name) === 'type',
    wasType: (name) => source.usedAsTypes.has(name),
    wasMacro: (name) => source.skippedWords.has(name) || state.macros.get(name) === 'varies',
  };
}

/** Returns the plain attempt, which must be the last that was made, if no guess is better. */
function guessed(request: Request, plain: Attempt): Attempt {
  const { version } = plain;
  const found = guess(
    plain,
    (tokens, className) => new Attempt(request, tokens, version, true, className),
    knowledgeOf(request, version),
  );
  if (typeof found !== 'number') return Object.assign(found.trial, { edits: found.edits });
  if (plain.kind === 'error') plain.end = Math.max(plain.end, found);
  return plain;
}

/** A line that begins where the first did, with a sign or a bracket, is an expression of its own. */
function firstExpression(tokens: readonly Token[]): Token[] {
  let depth = 0;
  const end = tokens.findIndex((token, index) => {
    const isNew =
      index > 0 &&
      depth === 0 &&
      token.startsLine &&
      token.startOffset <= at(tokens, 0).startOffset &&
      !tokenMatcher(at(tokens, index - 1), T.BinaryOperator) &&
      !is(at(tokens, index - 1), T.Equals);
    depth += is(token, T.LParen) ? 1 : is(token, T.RParen) ? -1 : 0;
    return isNew || is(token, T.End);
  });
  return withEnd(tokens.slice(0, end));
}

/** Text that is no declaration may be an expression that uses a cast. */
function asCastUse(request: Request, tokens: Token[], versions: readonly Version[]): Attempt | undefined {
  const isMethod = isObjectiveC(tokens) && (at(tokens, 1).spaced || is(at(tokens, tokens.length - 2), T.Semicolon));
  if (request.english || request.source.isCode || isMethod || !tokens.some((token) => is(token, T.LParen)))
    return undefined;
  for (const version of versions) {
    const attempt = new Attempt({ ...request, isExpression: true }, firstExpression(tokens), version);
    if (attempt.error instanceof BadUse) return Object.assign(attempt, { kind: 'unterminated', faults: [] });
    if (attempt.kind === 'terminated' || attempt.kind === 'unterminated') return attempt;
  }
  return undefined;
}

function bestReading(request: Request, tokens: Token[], first: Attempt, mayBeCxx: boolean): Attempt {
  const hasFailed =
    first.error !== undefined || first.report.errors > 0 || first.faults.some(({ kind }) => kind === 'syntax');
  const order =
    READINGS[
      !mayBeCxx || !hasFailed ? 'fixed' : looksLikeCxx(tokens, request.english !== undefined) ? 'likeCxx' : 'likeC'
    ];
  const tried: [Reading, Attempt][] = [[AS_CHOSEN, first]];
  for (const reading of order.filter(({ guesses }) => mayGuess(request) || !guesses)) {
    const [previous, last] = tried.at(-1) ?? [];
    const isAtHand = reading.guesses && previous?.language === reading.language && last;
    const plain = isAtHand || new Attempt(request, tokens, reading.language === 'c++' ? CXX26 : first.version);
    if (plain.error instanceof LimitPassed) return plain;
    const attempt = reading.guesses ? guessed(request, plain) : plain;
    // Fall back to the other language only if it gives no warning.
    const counts =
      reading.language === order[0]?.language ||
      reading.language === 'chosen' ||
      !attempt.report.diagnostics.some(({ severity }) => severity === 'warning');
    if (
      counts &&
      holds(attempt) &&
      (attempt.kind !== 'incomplete' || reading.language === order[0]?.language || !first.error)
    )
      return attempt;
    tried.push([reading, attempt]);
  }
  const likely = tried.filter(([{ language }]) => language === order[0]?.language).map(([, attempt]) => attempt);
  const best = likely.reduce((one, other) => (lossOf(other) <= lossOf(one) ? other : one));
  if (best.error && !first.error && first.report.errors === 0) return first;
  for (const [, attempt] of best.kind === 'error' ? tried : []) {
    best.end = Math.max(best.end, attempt.end);
    best.sawEnd ||= attempt.sawEnd || attempt.kind === 'incomplete';
  }
  return best;
}

/** The reading that holds, or else the one whose error best explains what is wrong. The tokens have no `End`. */
export function analyse(request: Request, given: readonly Token[]): Attempt {
  const { state, source } = request;
  const tokens = withEnd(given);
  const isOpen = state.options.language === undefined && source.language === undefined && !state.options.strict;
  const version =
    isOpen &&
    (source.namespaces.length > 0 || startsScopedEnum(tokens) || (request.isFromTool && looksLikeCxx(tokens, false)))
      ? CXX26
      : state.versionIn(source);
  const first = new Attempt(request, tokens, version);
  if ((holds(first) && !first.error) || first.error instanceof LimitPassed) return first;
  const mayBeCxx = isOpen && version === C23;
  const versions = mayBeCxx && looksLikeCxx(tokens, false) ? [version, CXX26] : [version];
  const use = first.kind === 'error' ? asCastUse(request, tokens, versions) : undefined;
  return use ?? bestReading(request, tokens, first.withTokens(), mayBeCxx);
}

/** Hands a reading's diagnostics to the command. Returns it with its nodes, or throws its error. */
export function accepted(task: Task, reading: Attempt): Attempt {
  const { source, report, isBare } = task;
  const attempt = reading.withNodes();
  // A C struct is one answer, which a bad member fails, unless the fault may be a macro's.
  const isFatal = ({ culprit }: CompileError): boolean => !isCxx(attempt.version) && !attempt.hasMacroNear(culprit);
  const error = attempt.error ?? attempt.report.recovered.find(isFatal);
  if (error) throw error;
  for (const found of attempt.report.diagnostics) report.add(found);
  // In a file, a word that is skipped gets its note once.
  const isToldOnce = isBare && source.kind !== 'prompt' && !task.state.filter;
  const isNew = (word: string): boolean => !(isToldOnce && source.skippedWords.has(word));
  if (attempt.edits.length > 0) for (const note of notesOn(attempt.edits, isNew)) report.add(note);
  if (!isBare) return attempt;
  if (attempt.edits.length > 0 && !task.isSilent) task.state.counts.guessed++;
  for (const { word } of attempt.edits) source.skippedWords.add(word.image);
  if (source.isCode && attempt.faults.length === 0)
    for (const { name } of attempt.unknownTypes) source.usedAsTypes.add(name);
  return attempt;
}
