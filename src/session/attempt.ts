// One reading of some tokens: parsed in one version of the language, and checked.
import type { Parse } from '../../grammar/c/declarations.js';
import { englishParser } from '../../grammar/english/parser.js';
import { findPhrases } from '../../grammar/english/phrases.js';
import type { EnglishStyle } from '../../grammar/english/word-cursor.js';
import { parserFor } from '../../grammar/parsers.js';
import { classify } from '../../grammar/tokens/classify.js';
import { at, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { has, isDeclaration, type Member, type NamedType } from '../ast/node.js';
import { baseOf, functionOf, isLoneName } from '../ast/types.js';
import { ParseContext, type MemberRange, type ParseSettings } from '../build/context.js';
import { check, checkMembers } from '../check/check.js';
import { Incomplete, LimitPassed, type CompileError, type SourceRange } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { Report } from '../diagnostics/report.js';
import { doubtsIn } from '../guess/doubts.js';
import type { Edit } from '../guess/edit.js';
import { memberAt, type Fault, type Trial } from '../guess/guess.js';
import { looksLikeMacro } from '../guess/macro-shape.js';
import { S } from '../language/specifiers.js';
import type { Version } from '../language/versions.js';
import { English } from '../print/english/english.js';
import { unresolved, type Unresolved } from '../print/views/debug.js';
import type { Outcome } from '../split/statement-end.js';
import type { Source } from './source.js';
import { asCompileError, type State } from './state.js';

/** What holds for every reading of a statement. */
export interface Request {
  readonly state: State;
  readonly source: Source;
  /** An `#if` is in the statement or around it. */
  readonly hasBranches: boolean;
  /** It has no command before it. */
  readonly isBare: boolean;
  /** Given if the tokens are English. */
  readonly english?: EnglishStyle;
  /** The tokens are from a compiler, a linker or a debugger. */
  readonly isFromTool?: boolean;
  /** They are read as an expression that uses a cast. */
  readonly isExpression?: boolean;
  /** Has a say between parsing and checking. */
  readonly review?: (declarations: Member[], version: Version) => void;
}

const NONE: readonly never[] = [];

export function mayGuess({ state, source, english, isFromTool, isExpression }: Request): boolean {
  return !state.options.strict && !english && !isFromTool && !isExpression && !source.markers;
}

export function parseSettings(
  { state, source, isFromTool }: Pick<Request, 'state' | 'source' | 'isFromTool'>,
  version: Version,
  trace?: ParseSettings['trace'],
): ParseSettings {
  return {
    version,
    strict: state.options.strict,
    nodes: state.nodes,
    environment: state.types.environment(source, version),
    symbols: isFromTool ? 'always' : state.options.strict || source.isCode ? 'never' : 'maybe',
    trace,
  };
}

/** Making an attempt frees the arena, and with it the nodes of the one before, which need no taking apart. */
export class Attempt implements Outcome, Trial {
  kind: Outcome['kind'] = 'error';
  end = 0;
  sawEnd = false;
  hasName = true;
  opensBlock = false;
  endsInSkippedBrace = false;
  isInvented = false;
  isLoneConstructor = false;
  /** It has words that the formal English lacks. */
  isPlainEnglish = false;
  faults: readonly Fault[] = NONE;
  memberRanges: readonly MemberRange[] = NONE;
  /** The tokens that were parsed, which the nodes point to. */
  tokens: readonly Token[];
  last: Token;
  declarations: Member[] = [];
  unknownTypes: readonly NamedType[] = NONE;
  /** What keeps it from being answered. */
  error: CompileError | undefined = undefined;
  /** The guesses that made these tokens. */
  edits: readonly Edit[] = NONE;
  readonly report: Report;
  /** Under `--debug` and on the web page, each declarator as it was before it was resolved. */
  readonly trace: Unresolved[] = [];
  private readonly generation: number;
  /** How many of the tokens the statement has. */
  private length = 0;

  /** The tokens finish with an `End`. With a class's name they are some of its members. */
  constructor(
    private readonly request: Request,
    private readonly given: Token[],
    readonly version: Version,
    private readonly isGuess = false,
    className?: string,
  ) {
    const { arena } = request.state.nodes;
    arena.free();
    this.generation = arena.generation;
    this.report = new Report(request.state.options.strict);
    this.tokens = given;
    this.last = at(given, Math.max(0, given.length - 2));
    try {
      if (request.english) this.parseEnglish(request.english);
      else this.parse(className);
      this.check(className);
    } catch (thrown) {
      this.error = asCompileError(thrown, at(given, 0));
      if (this.error instanceof LimitPassed && this.kind === 'error') this.end = lastOf(given).position;
      else if (this.kind === 'terminated' || this.kind === 'unterminated')
        this.faults = [...this.faults, ...this.faultsAt([this.error])];
    }
  }

  get isIncomplete(): boolean {
    return this.kind === 'incomplete';
  }

  get isPlain(): boolean {
    return !this.error && this.faults.every(({ kind }) => kind === 'syntax') && this.edits.length === 0;
  }

  /** The statement's own tokens, without its `;` or what was gathered after it. */
  get ownTokens(): readonly Token[] {
    const length = this.length - Number(is(at(this.tokens, this.length - 1), T.Semicolon));
    return this.tokens.slice(0, length);
  }

  /** This attempt, or the same again if a later one has renumbered its tokens. */
  withTokens(): Attempt {
    return this.generation === this.request.state.nodes.arena.generation
      ? this
      : new Attempt(this.request, this.given, this.version, this.isGuess);
  }

  /** This attempt, or the same again if its nodes have been freed since. */
  withNodes(): Attempt {
    return this.error ? this : Object.assign(this.withTokens(), { edits: this.edits });
  }

  /** Whether the member that holds a token has a word in it that looks like a macro. */
  hasMacroNear(culprit: SourceRange | null): boolean {
    const member = culprit && 'index' in culprit ? memberAt(this.memberRanges, culprit as Token) : undefined;
    const tokens = member ? this.tokens.slice(member.first.index, member.last.index + 1) : [];
    return tokens.some(
      (token, index) => looksLikeMacro(token) && is(at(tokens, index + 1), T.LParen, T.Identifier, T.Specifier),
    );
  }

  private settings(): ParseSettings {
    const { options, host, nodes } = this.request.state;
    const english = (options.debug || host.printerFor) && new English(options, this.version, PLAIN);
    return parseSettings(
      this.request,
      this.version,
      english ? (declarator) => this.trace.push(unresolved(english, declarator, nodes.arena)) : undefined,
    );
  }

  private parseEnglish(style: EnglishStyle): void {
    const [settings, parser] = [this.settings(), englishParser()];
    const { tokens, isPlain } = findPhrases(this.given, settings, style);
    const context = new ParseContext(settings, (this.tokens = tokens), this.report, parser.peek);
    this.declarations = parser.parse(context, style.isCast);
    this.unknownTypes = context.names.unknownTypes;
    this.isPlainEnglish = isPlain;
    this.kind = 'terminated';
  }

  private parse(className: string | undefined): void {
    const [settings, parser] = [this.settings(), parserFor(this.version)];
    const tokens = (this.tokens = classify(this.given, settings));
    const context = new ParseContext(settings, tokens, this.report, parser.peek);
    context.className = className;
    const first = at(tokens, 0);
    try {
      // A guess may leave nothing but the `;`.
      const isEmpty = this.isGuess && is(first, T.End, T.Semicolon) && className === undefined;
      const empty = {
        declarations: [],
        last: first,
        next: at(tokens, Number(is(first, T.Semicolon))),
        isTerminated: is(first, T.Semicolon),
      };
      if (isEmpty) this.accept(empty);
      else if (this.request.isExpression) this.accept(parser.parseCastUse(context));
      else this.accept(className === undefined ? parser.parse(context) : parser.parseMembers(context));
    } catch (error) {
      const stop = context.stoppedAt ?? first;
      this.kind = error instanceof Incomplete && className === undefined ? 'incomplete' : 'error';
      this.end = stop.position;
      this.endsInSkippedBrace = context.skipped === at(tokens, tokens.length - 2);
      if (this.kind === 'error') this.faults = [{ at: stop, kind: 'syntax' }];
      throw error;
    } finally {
      this.sawEnd = context.ahead.sawEnd;
      this.memberRanges = context.memberRanges;
      this.unknownTypes = context.names.unknownTypes;
    }
  }

  private accept({ declarations, last, next, isTerminated }: Parse): void {
    this.declarations = declarations;
    this.last = last;
    this.end = next.position;
    this.length = next.index;
    this.kind = isTerminated ? 'terminated' : 'unterminated';
    this.opensBlock = declarations[0]?.kind === 'blockHead';
    this.hasName = !declarations.some(isNameless);
    // The line break may be a macro's doing.
    if (!isTerminated && !is(next, T.End)) this.faults = [{ at: next, kind: 'syntax' }];
    if (!this.isGuess) return;
    this.isInvented = declarations.some((member) => isInvented(member, this.tokens));
    this.isLoneConstructor = declarations.some(
      (member) => member.kind === 'constructor' && !member.scope && member.specifiers.length === 0,
    );
  }

  private check(className: string | undefined): void {
    const { request, declarations, version, report } = this;
    const { state, english, hasBranches } = request;
    const { strict } = state.options;
    request.review?.(declarations, version);
    const context = {
      version,
      strict,
      report,
      nodes: state.nodes,
      isEnglish: english !== undefined,
      isFromTool: request.isFromTool === true,
      hasBranches,
    };
    if (className === undefined) check(declarations, context);
    else checkMembers(declarations, className, context);
    if (report.recovered.length > 0) this.faults = [...this.faults, ...this.faultsAt(report.recovered)];
    if (!mayGuess(request)) return;
    const doubts = doubtsIn(declarations, this.unknownTypes, this.isGuess);
    if (request.isBare && isLoneWord(declarations, this.unknownTypes)) doubts.push(at(this.tokens, 0));
    if (doubts.length > 0)
      this.faults = [...this.faults, ...doubts.map((token) => ({ at: token, kind: 'doubt' as const }))];
  }

  private faultsAt(errors: readonly CompileError[]): Fault[] {
    return errors.map(({ culprit }) => ({
      at: culprit && 'index' in culprit ? (culprit as Token) : at(this.tokens, 0),
      kind: 'check',
    }));
  }
}

function isNameless(member: Member): boolean {
  return member.kind === 'declaration' && member.name === '' && !member.width && !has(member, S.friend);
}

/** An implicit `int`, or a cast that begins where a macro's arguments did. */
function isInvented(member: Member, tokens: readonly Token[]): boolean {
  if (!isDeclaration(member)) return false;
  const base = baseOf(member.type);
  const fn = functionOf(member);
  if (fn && !has(fn, S.oldStyle) && fn.parameters.some((parameter) => isInvented(parameter, tokens))) return true;
  return (base.kind === 'basic' && has(base, S.implicit)) || (member.kind === 'cast' && at(tokens, 0).position > 0);
}

/** One unknown word is more likely a mistyped command, or a macro, than a type with no name. */
export function isLoneWord([only]: readonly Member[], [unknown]: readonly NamedType[]): boolean {
  if (only?.kind !== 'declaration') return false;
  const { type, specifiers } = only;
  const isImplicitInt = type.kind === 'basic' && has(type, S.implicit) && type.first === only.first;
  return isImplicitInt ? specifiers.length === 0 : type === unknown && isLoneName(only);
}
