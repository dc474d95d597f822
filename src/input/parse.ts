// One parse of some tokens, in one version of the language, with its checks. It changes nothing but the arena.
import { type Definition, ParseContext } from '../../grammar/actions/context.js';
import type { ParseSettings } from '../../grammar/actions/settings.js';
import type { DeclarationRules, ParsedStatement } from '../../grammar/c/declarations.js';
import { englishParser } from '../../grammar/english/parser.js';
import { findPhrases } from '../../grammar/english/phrases.js';
import type { EnglishStyle } from '../../grammar/english/word-cursor.js';
import { parserFor } from '../../grammar/parsers.js';
import { classify } from '../../grammar/tokens/classify.js';
import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import { has, type Member, type NamedType } from '../ast/node.js';
import { check, checkMembers } from '../check/check.js';
import { type CompileError, Incomplete, LimitPassed, type SourceRange } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { asCompileError, Report } from '../diagnostics/report.js';
import { S } from '../language/specifiers.js';
import type { Version } from '../language/versions.js';
import { English } from '../print/english/english.js';
import { unresolved, type Unresolved } from '../print/views/debug.js';
import { doubtsIn, isInvented, isLoneConstructor, isLoneWord } from './guess/doubts.js';
import type { Edit } from './guess/edit.js';
import type { Fault, Judgement } from './guess/guess.js';
import { HUNCHES } from './guess/hunches.js';
import type { Source } from './source.js';
import type { InputState } from './state.js';

/** What holds for every reading of a statement. */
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
  /** Has a say between parsing and checking. */
  readonly review?: (declarations: Member[], version: Version) => void;
}

/** How one parse takes the tokens. */
export interface Manner {
  readonly version: Version;
  /** They are as the user wrote them; or edited by a guess; or an expression that uses a cast. */
  readonly form: 'written' | 'edited' | 'castUse';
  /** Given if they are some members of this class. */
  readonly className?: string | undefined;
}

/** What the parser made of the first statement of some tokens. */
export interface Outcome {
  /** A statement is `terminated` by a `;` or a body, and `unterminated` if it ends at a line break. */
  readonly kind: 'terminated' | 'unterminated' | 'incomplete' | 'error';
  /** The position of the first token after the statement, or of the one at which the parser gave up. */
  readonly end: number;
  /** Whether the parser looked as far as the last token, so that more of them might change its mind. */
  readonly sawEnd: boolean;
  /** False for a type with no name. */
  readonly hasName: boolean;
  /** Whether it was read as it stands, with no fault and no doubt. */
  readonly isPlain: boolean;
  readonly opensBlock: boolean;
  /** Whether the tokens end in a brace whose contents the grammar skips. */
  readonly endsInSkippedBrace: boolean;
}

export function isComplete({ kind }: Outcome): boolean {
  return kind === 'terminated' || kind === 'unterminated';
}

/** All that is still known of a parse once its nodes have been dropped. */
export interface Trial extends Outcome, Judgement, Manner {
  /** The tokens that it was given. Those in `tokens` are its own copies, which the nodes point to. */
  readonly given: readonly Token[];
  readonly last: Token;
  /** How many of the tokens the statement has. */
  readonly length: number;
  readonly report: Report;
  /** What keeps it from being answered. */
  readonly error: CompileError | undefined;
  /** The guesses that made these tokens. */
  readonly edits: readonly Edit[];
  /** It has words that the formal English lacks. */
  readonly isPlainEnglish: boolean;
}

export interface Parse extends Trial {
  readonly declarations: readonly Member[];
  readonly unknownTypes: readonly NamedType[];
  readonly definitions: readonly Definition[];
  /** Under `--debug` and on the web page, each declarator as it was before it was resolved. */
  readonly trace: readonly Unresolved[];
}

type Draft = { -readonly [Field in keyof Parse]: Parse[Field] } & { declarations: Member[] };

const NONE: readonly never[] = [];

export function mayGuess({ state, source, english, isFromTool }: Request): boolean {
  return !state.options.strict && !english && !isFromTool && !source.markers;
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
    hunches: HUNCHES,
    lineBreakEnds: source.policy.lineBreakEnds,
    expectsMacros: source.policy.expectsMacros,
    isPermissive: permissiveTypes,
    symbols: isFromTool ? 'always' : strict || !source.policy.acceptsToolOutput ? 'never' : 'maybe',
    trace,
  };
}

function tracer({ options, nodes, tracesParses }: InputState, into: Draft): ParseSettings['trace'] {
  if (!options.debug && !tracesParses) return undefined;
  const english = new English(options, into.version, PLAIN);
  const trace: Unresolved[] = (into.trace = []);
  return (declarator) => trace.push(unresolved(english, declarator, nodes.arena));
}

function parseEnglish(into: Draft, settings: ParseSettings, style: EnglishStyle): void {
  const parser = englishParser();
  const { tokens, isPlain } = findPhrases(into.given, settings, style);
  const context = new ParseContext(settings, (into.tokens = tokens), into.report, parser.peek);
  into.declarations = parser.parse(context, style.isCast);
  into.unknownTypes = context.names.unknownTypes;
  into.isPlainEnglish = isPlain;
  into.kind = 'terminated';
}

function runParser(
  parser: DeclarationRules,
  context: ParseContext,
  { form, className, tokens }: Draft,
): ParsedStatement {
  if (className !== undefined) return parser.parseMembers(context);
  if (form === 'castUse') return parser.parseCastUse(context);
  const first = at(tokens, 0);
  if (form === 'written' || !is(first, T.End, T.Semicolon)) return parser.parse(context);
  // A guess has left nothing but the `;`.
  const isTerminated = is(first, T.Semicolon);
  return { declarations: [], last: first, next: at(tokens, Number(isTerminated)), isTerminated };
}

function parseCode(into: Draft, settings: ParseSettings): void {
  const parser = parserFor(into.version);
  const tokens = (into.tokens = classify(into.given, settings));
  const context = new ParseContext(settings, tokens, into.report, parser.peek);
  context.className = into.className;
  try {
    const { declarations, last, next, isTerminated } = runParser(parser, context, into);
    into.declarations = declarations;
    into.last = last;
    into.end = next.position;
    into.length = next.index;
    into.kind = isTerminated ? 'terminated' : 'unterminated';
    // The line break may be a macro's doing.
    if (!isTerminated && !is(next, T.End)) into.faults = [{ at: next, kind: 'syntax' }];
  } catch (error) {
    const stop = context.stoppedAt ?? at(tokens, 0);
    into.kind = error instanceof Incomplete && into.className === undefined ? 'incomplete' : 'error';
    into.end = stop.position;
    into.endsInSkippedBrace = context.skipped === at(tokens, tokens.length - 2);
    if (into.kind === 'error') into.faults = [{ at: stop, kind: 'syntax' }];
    throw error;
  } finally {
    into.sawEnd = context.ahead.sawEnd;
    into.memberRanges = context.memberRanges;
    into.definitions = context.definitions;
    into.unknownTypes = context.names.unknownTypes;
  }
  into.opensBlock = into.declarations[0]?.kind === 'blockHead';
  into.hasName = !into.declarations.some(isNameless);
  if (into.form !== 'edited') return;
  into.isInvented = into.declarations.some((member) => isInvented(member, tokens));
  into.isLoneConstructor = into.declarations.some(isLoneConstructor);
}

function isNameless(member: Member): boolean {
  return member.kind === 'declaration' && member.name === '' && !member.width && !has(member, S.friend);
}

function addFaults(into: Draft, kind: Fault['kind'], culprits: readonly (SourceRange | null)[]): void {
  const tokenOf = (culprit: SourceRange | null): Token =>
    culprit && 'index' in culprit ? (culprit as Token) : at(into.tokens, 0);
  if (culprits.length > 0)
    into.faults = [...into.faults, ...culprits.map((culprit) => ({ at: tokenOf(culprit), kind }))];
}

function runChecks(request: Request, into: Draft): void {
  const { state, english, isFromTool = false, hasBranches = false } = request;
  const { declarations, version, report, className, form } = into;
  const { nodes, options } = state;
  const context = {
    version,
    strict: options.strict,
    target: options.target,
    report,
    nodes,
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
  if (form === 'castUse' || !mayGuess(request)) return;
  addFaults(into, 'doubt', doubtsIn(into));
  if (request.isBare && isLoneWord(into)) addFaults(into, 'doubt', [null]);
}

/** Parses and checks the first statement of some tokens, which finish with an `End`. */
export function parse(request: Request, given: readonly Token[], { version, form, className }: Manner): Parse {
  const { state, english } = request;
  // prettier-ignore
  const result: Draft = {
    version, form, className, given, tokens: given, last: at(given, Math.max(0, given.length - 2)), length: 0,
    kind: 'error', end: 0, sawEnd: false, endsInSkippedBrace: false, opensBlock: false, hasName: true,
    isPlain: false, isInvented: false, isLoneConstructor: false, isPlainEnglish: false,
    report: new Report(state.options.strict), error: undefined, faults: NONE, edits: NONE,
    declarations: [], memberRanges: NONE, unknownTypes: NONE, definitions: NONE, trace: NONE,
  };
  try {
    const settings = parseSettings(request, version, tracer(state, result));
    if (english) parseEnglish(result, settings, english);
    else parseCode(result, settings);
    runChecks(request, result);
    result.isPlain = form !== 'edited' && result.faults.every(({ kind }) => kind === 'syntax');
  } catch (thrown) {
    result.error = asCompileError(thrown, at(given, 0));
    if (isComplete(result)) addFaults(result, 'check', [result.error.culprit]);
    else if (result.error instanceof LimitPassed) result.end = given.length - 1;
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

/** Makes the nodes of a trial again. One with an error has none to make. */
export function parseAgain(request: Request, trial: Trial): Parse {
  if (trial.error) return { ...trial, declarations: NONE, unknownTypes: NONE, definitions: NONE, trace: NONE };
  return { ...parse(request, trial.given, trial), edits: trial.edits };
}

/** A statement's own tokens, without its `;` or what was gathered after it. */
export function ownTokens({ tokens, length }: Trial): readonly Token[] {
  return tokens.slice(0, length - Number(is(at(tokens, length - 1), T.Semicolon)));
}
