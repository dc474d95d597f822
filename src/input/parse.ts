// One parse of some tokens, in one version of the language, with its checks. It changes nothing but the arena.
import { ParseContext } from '../../grammar/actions/context.js';
import type { ParseSettings } from '../../grammar/actions/settings.js';
import type { DeclarationRules, ParsedStatement } from '../../grammar/c/declarations.js';
import { englishParser } from '../../grammar/english/parser.js';
import { formalSentence } from '../../grammar/english/sentence.js';
import type { EnglishStyle } from '../../grammar/english/word-cursor.js';
import { parseDesignators, parserFor } from '../../grammar/parsers.js';
import { classify } from '../../grammar/tokens/classify.js';
import { asWritten } from '../../grammar/tokens/spell.js';
import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import { has, type Member } from '../ast/node.js';
import { isConditional } from '../ast/remarks.js';
import { isBasic, unaliased } from '../ast/types.js';
import { check, checkMembers } from '../check/check.js';
import { Incomplete, LimitPassed, type SourceRange } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { asCompileError, Report } from '../diagnostics/report.js';
import { scalarSize } from '../language/scalars.js';
import type { Specifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { Target } from '../language/targets.js';
import type { Version } from '../language/versions.js';
import { English } from '../print/english/english.js';
import { unresolved, type Unresolved } from '../print/views/debug.js';
import { Analyzer } from '../sema/analyzer.js';
import type { Entry } from '../sema/scope.js';
import type { Ignored, Sema } from '../sema/sema.js';
import { doubtsIn, isInvented, isLoneConstructor, isLoneWord } from './guess/doubts.js';
import { NAME_HEURISTICS } from './guess/heuristics.js';
import {
  type Evidence,
  type Fault,
  isComplete,
  type Outcome,
  type Parse,
  type ParseMode,
  type Trial,
} from './parse-result.js';
import type { Source } from './source.js';
import type { InputState } from './state.js';

/** The context that all readings of one statement share. */
export interface Request {
  readonly state: InputState;
  readonly source: Source;
  /** An `#if` is in the statement or around it. */
  readonly hasBranches?: boolean;
  /** It has no command before it. */
  readonly isBare?: boolean;
  /** Given if the tokens are English. */
  readonly english?: EnglishStyle;
  /** The tokens are from a compiler, a linker or a debugger. */
  readonly isFromTool?: boolean;
  /** A hook that may edit the declarations before they are checked. */
  readonly review?: (declarations: Member[], version: Version) => void;
}

type Writable<Fields> = { -readonly [Field in keyof Fields]: Fields[Field] };
/** A parse while its fields are being filled in. */
interface Draft extends Writable<Parse> {
  outcome: Writable<Outcome>;
  evidence: Writable<Evidence>;
  declarations: Member[];
}

const NONE: readonly never[] = [];

export function mayGuess({ state, source, english, isFromTool }: Request): boolean {
  return !state.options.strict && !english && !isFromTool && !source.markers;
}

/**
 * Whether a typedef overrides a keyword. Headers define `bool` and `wchar_t` for compilers that lack them. The keyword
 * wins, unless the typedef is outside any undecided `#if` and names a different type.
 */
function replacesKeyword(entry: Entry | undefined, keyword: Specifier, target: Target): boolean {
  const typedef = entry?.kind === 'typedef' && entry.place ? entry.referent : null;
  if (typedef?.kind !== 'declaration' || isConditional(typedef)) return false;
  const meant = unaliased(typedef.type);
  if (keyword === S.bool) return !isBasic(meant, S.bool);
  return meant.kind === 'basic' && scalarSize(meant.specifiers, target) !== scalarSize(keyword.alone, target);
}

export function parseSettings(
  { state, source, isFromTool }: Request,
  version: Version,
  trace?: ParseSettings['trace'],
): ParseSettings {
  const { strict, permissiveTypes, target } = state.options;
  return {
    version,
    strict,
    target,
    nodes: state.nodes,
    names: state.names,
    scope: state.scopeIn(source),
    describe: (type) => new English(state.options, version, PLAIN).type(type),
    macroText(name) {
      const macro = state.macros.get(name);
      return typeof macro === 'object' ? asWritten(macro.body) : undefined;
    },
    heuristics: NAME_HEURISTICS,
    hasOwnTypedef: (keyword) =>
      replacesKeyword(state.names.lookUp(state.scopeIn(source), keyword.name, version), keyword, target),
    acceptsFragments: source.policy.acceptsFragments && !strict && !isFromTool,
    lineBreakEnds: source.policy.lineBreakEnds,
    expectsMacros: source.policy.expectsMacros,
    isPermissive: permissiveTypes,
    symbols: isFromTool ? 'always' : strict || !source.policy.acceptsToolOutput ? 'never' : 'maybe',
    trace,
  };
}

/** Makes a `Sema` for the current scope of a source. */
export function semaFor(request: Request, version: Version, report = new Report(false), ignores?: Ignored): Sema {
  return new Analyzer(parseSettings(request, version), report, ignores);
}

function tracer({ options, nodes, tracesParses }: InputState, into: Draft): ParseSettings['trace'] {
  if (!options.debug && !tracesParses) return undefined;
  const english = new English(options, into.version, PLAIN);
  const trace: Unresolved[] = (into.trace = []);
  return (declarator) => trace.push(unresolved(english, declarator, nodes.arena));
}

function parseEnglish(into: Draft, settings: ParseSettings, style: EnglishStyle): void {
  const parser = englishParser();
  const { tokens, form, isEveryday } = formalSentence(into.given, settings, style);
  const context = new ParseContext(settings, (into.tokens = tokens), into.report, parser.peek);
  into.declarations = parser.parse(context, form);
  into.unknownTypes = context.names.unknownTypes;
  into.isEverydayEnglish = isEveryday;
  into.outcome.kind = 'terminated';
}

function runParser(
  parser: DeclarationRules,
  context: ParseContext,
  { form, className, tokens }: Draft,
): ParsedStatement {
  if (className !== undefined) return parser.parseMembers(context);
  if (form === 'expression') return parser.parseAskedExpression(context);
  if (form === 'castUse') return parser.parseCastUse(context);
  const first = at(tokens, 0);
  if (form === 'written' || !is(first, T.End, T.Semicolon)) return parser.parse(context);
  // A guess has left nothing but the `;`.
  const isTerminated = is(first, T.Semicolon);
  return { declarations: [], last: first, next: at(tokens, Number(isTerminated)), isTerminated };
}

function parseCode(into: Draft, settings: ParseSettings): void {
  const { outcome, evidence } = into;
  const parser = parserFor(into.version);
  const tokens = (into.tokens = classify(into.given, settings));
  const context = new ParseContext(settings, tokens, into.report, parser.peek);
  context.className = into.className;
  try {
    const { declarations, last, next, isTerminated } = runParser(parser, context, into);
    parseDesignators(context);
    into.declarations = declarations;
    into.last = last;
    outcome.end = next.position;
    into.length = next.index;
    outcome.kind = isTerminated ? 'terminated' : 'unterminated';
    // An unknown macro may be the reason why the statement seems to end at this line break.
    if (!isTerminated && !is(next, T.End)) evidence.faults = [{ at: next, kind: 'syntax' }];
  } catch (error) {
    const stop = context.stoppedAt ?? at(tokens, 0);
    outcome.kind = error instanceof Incomplete && into.className === undefined ? 'incomplete' : 'error';
    outcome.end = stop.position;
    outcome.endsInSkippedBrace = context.skipped === at(tokens, tokens.length - 2);
    if (outcome.kind === 'error') evidence.faults = [{ at: stop, kind: 'syntax' }];
    throw error;
  } finally {
    outcome.sawEnd = context.ahead.sawEnd;
    into.memberRanges = context.memberRanges;
    into.definitions = context.definitions;
    into.unknownTypes = context.names.unknownTypes;
  }
  outcome.opensBlock = into.declarations[0]?.kind === 'blockHead';
  outcome.hasName = !into.declarations.some(isNameless);
  if (into.form !== 'edited') return;
  evidence.isInvented = into.declarations.some((member) => isInvented(member, tokens));
  evidence.isLoneConstructor = into.declarations.some(isLoneConstructor);
}

function isNameless(member: Member): boolean {
  return member.kind === 'declaration' && member.name === '' && !member.width && !has(member, S.friend);
}

function addFaults(into: Draft, kind: Fault['kind'], culprits: readonly (SourceRange | null)[]): void {
  const tokenOf = (culprit: SourceRange | null): Token =>
    culprit && 'index' in culprit ? (culprit as Token) : at(into.tokens, 0);
  if (culprits.length > 0)
    into.evidence.faults = [...into.evidence.faults, ...culprits.map((culprit) => ({ at: tokenOf(culprit), kind }))];
}

function runChecks(request: Request, into: Draft): void {
  const { state, english, isFromTool = false, hasBranches = false } = request;
  const { declarations, version, report, className, form } = into;
  const { nodes, options } = state;
  let sema: Sema | undefined;
  const context = {
    sema: () => (sema ??= semaFor(request, version, new Report(false), 'sizes')),
    version,
    strict: options.strict,
    target: options.target,
    report,
    nodes,
    tokens: into.tokens,
    isEnglish: english !== undefined,
    isFromTool,
    hasBranches,
  };
  request.review?.(declarations, version);
  if (className === undefined) check(declarations, context);
  else checkMembers(declarations, className, context);
  addFaults(
    into,
    'check',
    report.recovered.map(({ culprit }) => culprit),
  );
  if (form === 'castUse' || form === 'expression' || !mayGuess(request)) return;
  addFaults(into, 'doubt', doubtsIn(into));
  if (request.isBare && isLoneWord(into)) addFaults(into, 'doubt', [null]);
}

function newDraft(given: readonly Token[], { version, form, className }: ParseMode, report: Report): Draft {
  // prettier-ignore
  return {
    version, form, className, report, error: undefined, isEverydayEnglish: false,
    given, edits: NONE, tokens: given, length: 0, last: at(given, Math.max(0, given.length - 2)), memberRanges: NONE,
    outcome: {
      kind: 'error', end: 0, sawEnd: false, hasName: true, isClean: false, opensBlock: false, endsInSkippedBrace: false,
    },
    evidence: { faults: NONE, isInvented: false, isLoneConstructor: false },
    declarations: [], unknownTypes: NONE, definitions: NONE, trace: NONE,
  };
}

/** Parses and checks the first statement of some tokens, which finish with an `End`. */
export function parse(request: Request, given: readonly Token[], mode: ParseMode): Parse {
  const { state, english } = request;
  const result = newDraft(given, mode, new Report(state.options.strict));
  const { outcome, evidence } = result;
  try {
    const settings = parseSettings(request, mode.version, tracer(state, result));
    if (english) parseEnglish(result, settings, english);
    else parseCode(result, settings);
    runChecks(request, result);
    outcome.isClean = mode.form !== 'edited' && evidence.faults.every(({ kind }) => kind === 'syntax');
  } catch (thrown) {
    result.error = asCompileError(thrown, at(given, 0));
    if (isComplete(outcome)) addFaults(result, 'check', [result.error.culprit]);
    else if (result.error instanceof LimitPassed) outcome.end = given.length - 1;
  }
  return result;
}

/** Runs a parse for its outcome alone, and drops its nodes. */
export function trialOf({ nodes: { arena } }: InputState, run: () => Trial): Trial {
  const mark = arena.mark();
  const trial = run();
  arena.rewind(mark);
  return trial;
}

/** Builds the tree of a trial again. A trial with an error has no tree. */
export function parseAgain(request: Request, trial: Trial): Parse {
  if (trial.error) return { ...trial, declarations: NONE, unknownTypes: NONE, definitions: NONE, trace: NONE };
  return { ...parse(request, trial.given, trial), edits: trial.edits };
}

/** A statement's own tokens, without its `;` or what was gathered after it. */
export function ownTokens({ tokens, length }: Trial): readonly Token[] {
  return tokens.slice(0, length - Number(is(at(tokens, length - 1), T.Semicolon)));
}
