// From tokens to a checked tree. Where the language is open or macros are unknown, there are several readings to try.
import { cParser } from '../../grammar/c-parser.js';
import { classify } from '../../grammar/tokens/classify.js';
import { cxxParser } from '../../grammar/cxx/cxx-parser.js';
import { englishParser } from '../../grammar/english/english-parser.js';
import { findPhrases, type EnglishStyle } from '../../grammar/english/phrases.js';
import type { ParseContext } from '../../grammar/rules.js';
import { at, is, isAny, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Declaration } from '../ast/node.js';
import { check } from '../check/check.js';
import { LimitPassed, CompileError } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { Report } from '../diagnostics/report.js';
import { hidesMacro } from '../guess/doubt.js';
import { withoutMacros } from '../guess/guess.js';
import { reservedIn } from '../language/keywords.js';
import { ANY_C, C23, CXX26, isCxx, type Version } from '../language/versions.js';
import { English } from '../print/english.js';
import { unresolvedBranch } from '../print/views/debug.js';
import type { Branch } from '../print/views/tree.js';
import { bind, refusalAsKeyword } from './bind.js';
import type { Task } from './state.js';

export interface Analysis {
  readonly declarations: Declaration[];
  readonly version: Version;
  /** The tokens that were parsed, which the nodes point to. */
  readonly tokens: readonly Token[];
  /** Under `--debug`, each declarator as it was before it was resolved. */
  readonly unresolved: readonly Branch[];
}

export interface Request {
  readonly tokens: Token[];
  readonly hasBranches: boolean;
  /** Given if the tokens are English. */
  readonly english?: EnglishStyle;
  /** Has a say between parsing and checking. */
  readonly review?: (declarations: Declaration[], reading: ParseContext) => void;
}

interface Outcome {
  readonly analysis: Analysis | CompileError;
  readonly report: Report;
  /** It holds, but perhaps only by chance. */
  readonly isDoubtful: boolean;
}

export function newReading(
  { state, source }: Task,
  version: Version,
  report: Report,
  trace?: ParseContext['trace'],
): ParseContext {
  const isType = (name: string): boolean => state.types.isType(name, source.namespaces, version);
  return {
    version,
    strict: state.options.strict,
    nodes: state.nodes,
    report,
    isType,
    typeNames: [],
    scopes: [],
    trace,
  };
}

/** Returns undefined if it was asked to guess and found no macro. */
function attempt(task: Task, request: Request, version: Version, guesses: boolean): Outcome | undefined {
  const { state, source } = task;
  const { english, hasBranches } = request;
  const { strict, debug } = state.options;
  const report = new Report(strict);
  const unresolved: Branch[] = [];
  const trace: ParseContext['trace'] = debug
    ? (declarator) => unresolved.push(unresolvedBranch(new English(state.options, version, PLAIN), declarator))
    : undefined;
  const reading = newReading(task, version, report, trace);
  // What an earlier attempt built needs no taking apart.
  state.nodes.arena.free();
  try {
    let tokens: Token[] | undefined = english
      ? findPhrases(request.tokens, reading, english)
      : classify(request.tokens, reading);
    if (guesses) {
      const isMacro = (name: string): boolean => state.macros.get(name) === 'varies';
      tokens = withoutMacros(tokens, {
        report,
        inCxx: isCxx(version),
        isSource: source.isCode,
        isType: reading.isType,
        isMacro,
      });
      if (!tokens) return undefined;
    }
    const parser = english ? undefined : isCxx(version) ? cxxParser() : cParser();
    const isEmpty = guesses && tokens.length === 1;
    const declarations = isEmpty
      ? []
      : parser
        ? parser.parse(tokens, reading)
        : englishParser().parse(tokens, reading, english?.isCast === true);
    bind(declarations, task, reading, english !== undefined);
    request.review?.(declarations, reading);
    check(declarations, { version, strict, report, nodes: state.nodes, isEnglish: english !== undefined, hasBranches });
    const isDoubtful = !guesses && !strict && !english && hidesMacro(declarations, reading.typeNames, tokens);
    return { analysis: { declarations, version, tokens, unresolved }, report, isDoubtful };
  } catch (error) {
    if (!(error instanceof CompileError) || error instanceof LimitPassed) throw error;
    const cause = reading.typeNames.map((type) => refusalAsKeyword(type, task, reading)).find(Boolean);
    return { analysis: cause ?? error, report, isDoubtful: false };
  }
}

/** C would read `enum class E` as an object of an enum that is called `class`. */
function isScopedEnum(tokens: readonly Token[]): boolean {
  return at(tokens, 1).image === 'class' && at(tokens, 0).image === 'enum' && is(at(tokens, 2), T.Identifier);
}

function looksLikeCxx(tokens: readonly Token[], isEnglish: boolean): boolean {
  return tokens.some((token, index) => {
    const reserved = reservedIn(token.keyword);
    if (reserved !== 0 && !(reserved & ANY_C)) return !is(at(tokens, index + 1), T.End, T.Comma, T.Semicolon);
    if (
      isEnglish &&
      /^(?:ref|reference|member|scope|constructor|destructor|lambda|binding|pack|literal|conversion)$/.test(token.image)
    )
      return true;
    const isDeclaratorSign =
      isAny(token, T.Ampersand, T.AndAnd, T.Tilde, T.Arrow) &&
      !tokens.slice(Math.max(0, index - 20), index).some((before) => is(before, T.Equals, T.LBracket));
    return isDeclaratorSign || is(token, T.Scope) || (token.image === '<' && is(at(tokens, index - 1), T.Identifier));
  });
}

/** How bad an outcome is: 0 if it holds, and infinite if nothing of it can be answered. */
function faultsOf({ analysis, report, isDoubtful }: Outcome): number {
  return analysis instanceof CompileError ? Infinity : report.errors + (isDoubtful ? 0.5 : 0);
}

/** The first reading that holds; failing that, the one with the fewest faults in the language that was likely meant. */
function bestOutcome(task: Task, request: Request, first: Outcome, version: Version, mayBeCxx: boolean): Outcome {
  const isCxxLikely = mayBeCxx && looksLikeCxx(request.tokens, request.english !== undefined);
  const mayGuess = !task.state.options.strict && !request.english;
  const others =
    !mayBeCxx || !(first.analysis instanceof CompileError)
      ? [version]
      : isCxxLikely
        ? [CXX26, version]
        : [version, CXX26];
  const likely = isCxxLikely && others.length > 1 ? CXX26 : version;
  let best = { outcome: first, version, guesses: false };
  let last = first;
  for (const candidate of others) {
    for (const guesses of [false, true]) {
      if (guesses ? !mayGuess : candidate === version) continue;
      const outcome = attempt(task, request, candidate, guesses);
      last = outcome ?? { ...first };
      if (!outcome) continue;
      const faults = faultsOf(outcome);
      // The unlikely language must take the text without a murmur.
      const counts =
        candidate === likely ||
        (faults < 1 &&
          (candidate === version || !outcome.report.diagnostics.some(({ severity }) => severity === 'warning')));
      if (counts && faults === 0) return outcome;
      if (counts && faults <= faultsOf(best.outcome)) best = { outcome, version: candidate, guesses };
    }
  }
  const isStillInArena = best.outcome === last || best.outcome.analysis instanceof CompileError;
  return (!isStillInArena && attempt(task, request, best.version, best.guesses)) || best.outcome;
}

/** Parses and checks a command's text, or throws the refusal that best explains what is wrong with it. */
export function analyse(task: Task, request: Request): Analysis {
  const { state, source } = task;
  const isOpen = state.options.language === undefined && source.language === undefined && !state.options.strict;
  const version =
    isOpen && (source.namespaces.length > 0 || isScopedEnum(request.tokens)) ? CXX26 : state.versionIn(source);
  const first = attempt(task, request, version, false) as Outcome;
  const { analysis, report } =
    faultsOf(first) === 0 ? first : bestOutcome(task, request, first, version, isOpen && version === C23);
  for (const found of report.diagnostics)
    if (!(analysis instanceof CompileError) || found.severity === 'note') task.report.add(found);
  if (analysis instanceof CompileError) throw analysis;
  return analysis;
}
