// Cuts tokens into statements, each of which ends at a `;` or with a body. `line-splitter.ts` adds the rules for lines.
import { endsBlockHead, followsMacroHead, openingAfter } from '../../../grammar/scanner/braces.js';
import { closerOf, isCloser } from '../../../grammar/tokens/brackets.js';
import { at, copyOf, is, isAny, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import { limitMessage } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../language/limits.js';
import { areOnlyMacros } from '../guess/macro-shape.js';
import type { Outcome } from '../parse-result.js';
import type { Request } from '../parse.js';
import type { Nesting } from '../preprocess/conditionals.js';
import { trialReading } from '../readings.js';
import type { Source } from '../source.js';
import type { InputState } from '../state.js';
import { commandStatement, faultAt, isBare, type Statement, type Statements } from '../statement.js';
import type { Command } from './command.js';
import { takesC } from './commands.js';
import { DiscardedRest } from './discarded-rest.js';
import { LONG_STATEMENT, Pending } from './pending.js';
import { SkippedBraces, withNextString } from './skipped-braces.js';
import { firstStatement, type FlushReason } from './statement-end.js';

/** What becomes of the next token: it is gathered for the parser, or it is in a body, or in a refused statement. */
type Mode = { readonly kind: 'gathering' } | SkippedBraces | DiscardedRest;
export const GATHERING: Mode = { kind: 'gathering' };

export type SplitterState =
  | 'empty' // between statements
  | 'waiting' // the pending tokens may be a statement, if no more come
  | 'inBrackets'
  | 'skipping' // inside a body or an initializer
  | 'discarding'; // inside a statement that has passed a limit

/**
 * What a trial parse finds in the pending tokens. `open`: they need more. `nameless`: a type that a declarator may
 * still follow. `whole`: a complete declaration, or an error.
 */
export type Progress = 'empty' | 'open' | 'nameless' | 'whole';

/** After a statement that had its `;`, the next most likely has one too, so this many lines go by before a trial parse. */
const LINES_AFTER_TERMINATOR = 16;
const LINES_AFTER_LINE_BREAK = 2;
const TOO_DEEP = limitMessage(LIMITS.nesting, 'levels of nesting');

export class Splitter {
  /** The command that began the present line. */
  lineCommand: Command | undefined = undefined;
  protected pending = new Pending();
  protected mode = GATHERING;
  /** The `{` of each namespace that is open, and the command that it came with. */
  protected readonly blocks: { readonly brace: Token; readonly command: Command | undefined }[] = [];
  /** Tokens that were gathered and turned out to follow the statement, the last one first. */
  protected readonly unread: Token[] = [];
  private linesToWait = LINES_AFTER_TERMINATOR;

  constructor(
    protected readonly session: InputState,
    protected readonly source: Source,
  ) {}

  get state(): SplitterState {
    if (this.mode.kind !== 'gathering') return this.mode.kind;
    if (this.pending.tokens.length === 0) return 'empty';
    return this.pending.brackets.depth > 0 ? 'inBrackets' : 'waiting';
  }

  /** How many braces of a body or an initializer are open. */
  get skippedBraces(): number {
    return this.mode.kind === 'skipping' ? this.mode.depth.level : 0;
  }

  /** The current nesting of brackets, by which `Conditionals` tells whether an `#if` divides a declaration. */
  nesting(): Nesting {
    const { tokens, brackets } = this.pending;
    const isSkipping = this.state === 'skipping';
    const isBoundary = (token: Token, index: number): boolean =>
      index < tokens.length - LONG_STATEMENT || isAny(token, T.Semicolon, T.LBrace, T.RBrace, T.Colon);
    const isBetweenDeclarations =
      (!brackets.innermost || is(brackets.innermost, T.LBrace)) &&
      (areOnlyMacros(tokens.slice(tokens.findLastIndex(isBoundary) + 1)) ||
        (this.source.policy.lineBreakEnds && this.progressOfPending() === 'whole'));
    return {
      depth: brackets.depth + this.blocks.length + this.skippedBraces,
      isInsideDeclaration: !isSkipping && !isBetweenDeclarations,
      isSkipping,
    };
  }

  /** Notes that a conditional directive stands here, so the statement around it may declare a name twice. */
  markBranch(): void {
    this.pending.hasBranches ||= this.pending.tokens.length > 0;
  }

  /** Yields each statement that these tokens end. The caller runs it before the next token is taken. */
  *split(tokens: readonly Token[] = [], startsLine = false): Statements {
    for (let index = 0; this.unread.length > 0 || index < tokens.length;) {
      const isFirstOfLine = startsLine && index === 0;
      const token = this.unread.pop() ?? (isFirstOfLine ? startingLine(at(tokens, index++)) : at(tokens, index++));
      const statement = this.take(token);
      if (statement) yield statement;
    }
  }

  /** Yields each statement that is known to have ended, but that `split` has put off parsing. */
  *catchUp(): Statements {
    while (this.isC && this.pending.tokens.length > 0 && this.pending.isWorthParsing && !this.isInBraces) {
      const statement = this.cut('maybe');
      if (!statement) return;
      yield statement;
      yield* this.split();
    }
  }

  /** The command that the coming tokens belong to. */
  private get command(): Command | undefined {
    return this.lineCommand ?? this.blocks.at(-1)?.command;
  }

  protected get isC(): boolean {
    return takesC(this.command?.name);
  }

  protected get isInBraces(): boolean {
    return this.mode.kind === 'skipping' || this.pending.brackets.braces > 0;
  }

  protected progressOfPending(): Progress {
    if (this.state === 'empty') return 'empty';
    if (this.state !== 'waiting' || !this.isC) return 'open';
    const { kind, hasName } = this.trialParse();
    if (kind === 'incomplete') return 'open';
    return kind === 'error' || hasName ? 'whole' : 'nameless';
  }

  private trialParse(): Outcome {
    return trialReading(this.request(), this.pending.tokens).outcome;
  }

  private request(): Request {
    const { session: state, source, pending, command } = this;
    return { state, source, hasBranches: pending.hasBranches || source.isUncertain(), isBare: isBare(source, command) };
  }

  private take(token: Token): Statement | undefined {
    const { mode, pending } = this;
    if (mode.kind === 'skipping') return this.skip(token, mode);
    if (mode.kind === 'discarding') {
      if (mode.endsWith(token)) this.mode = GATHERING;
      return undefined;
    }
    const closesBlock = is(token, T.RBrace) && !this.isInBraces && this.blocks.length > 0;
    if (pending.tokens.length > 0 && (closesBlock || this.mayEndBefore(token))) {
      this.unread.push(token);
      const statement = this.cut(closesBlock ? 'final' : 'maybe');
      if (statement) return statement;
      this.unread.pop();
    }
    if (closesBlock) {
      this.closeBlock();
      return undefined;
    }
    const statement = this.gather(token);
    if (this.pending.tokens.length <= LIMITS.tokens) return statement;
    return this.refuse(token, limitMessage(LIMITS.tokens, 'tokens in one declaration'));
  }

  /** A trial parse is made after each body. One is also made every few lines, since a `;` may be missing. */
  private mayEndBefore(token: Token): boolean {
    const { pending } = this;
    const followsBrace = is(lastOf(pending.tokens), T.RBrace);
    if (!(token.startsLine || followsBrace) || !this.isC || !pending.isWorthParsing || this.isInBraces) return false;
    if (followsBrace && pending.brackets.depth === 0)
      return !is(token, T.Semicolon, T.Comma, T.LBrace) && token.image !== 'catch';
    return token.startsLine && ++pending.lines >= this.linesToWait;
  }

  private gather(token: Token): Statement | undefined {
    const { pending } = this;
    const { tokens } = pending;
    const type = token.tokenType;
    if (type === T.String && is(lastOf(tokens), T.String) && is(at(tokens, tokens.length - 2), T.Equals)) {
      tokens.push(withNextString(tokens.pop() as Token, token));
      return undefined;
    }
    if (type === T.LBrace && endsBlockHead(tokens)) pending.opening = 'block';
    pending.add(token);

    if (token.keyword) pending.opening = openingAfter(token) ?? pending.opening;
    else if (type === T.Semicolon) return this.afterSemicolon();
    else if (type === T.LBrace && this.isC) return this.openBrace(token);
    else if (closerOf(type)) return this.openBracket(token);
    else if (isCloser(type)) pending.close(token);
    return undefined;
  }

  private afterSemicolon(): Statement | undefined {
    const { pending } = this;
    pending.opening = undefined;
    pending.markTerminator();
    if (pending.brackets.depth > 0 || (pending.isPastSemicolon && !pending.isWorthParsing)) return undefined;
    if (pending.tokens.length === 1 && !this.lineCommand?.words.length) {
      this.restartAfter(1);
      return undefined;
    }
    pending.isPastSemicolon = true;
    return this.cut('maybe');
  }

  private openBracket(opener: Token): Statement | undefined {
    this.pending.open(opener);
    return this.pending.brackets.depth > LIMITS.nesting ? this.refuse(opener, TOO_DEEP) : undefined;
  }

  /** A brace opens members, a block, or a body that is skipped. Where the keywords before it leave doubt, the parser tells. */
  private openBrace(brace: Token): Statement | undefined {
    const { brackets, tokens } = this.pending;
    const opening = this.pending.opening ?? (followsMacroHead(tokens) ? 'members' : undefined);
    const previous = at(tokens, tokens.length - 2);
    let isSkipped = opening === undefined || is(previous, T.Equals);
    if (!isSkipped && brackets.depth === 0 && (opening === 'block' || is(previous, T.RParen, T.RBracket))) {
      if (opening === 'block' && this.blocks.length >= LIMITS.nesting) return this.refuse(brace, TOO_DEEP, 1);
      const { kind, endsInSkippedBrace } = this.trialParse();
      const statement = kind === 'incomplete' ? undefined : this.cut('brace');
      if (statement) return statement;
      isSkipped = endsInSkippedBrace;
    }
    if (!isSkipped) return this.openBracket(brace);
    this.mode = new SkippedBraces(brace, is(previous, T.Equals, T.RBracket), this.session.readsBodiesIn(this.source));
    return undefined;
  }

  private skip(token: Token, braces: SkippedBraces): Statement | undefined {
    const rest = braces.add(token);
    if (braces.depth.level > LIMITS.nesting) return this.refuse(token, TOO_DEEP);
    if (!rest) return undefined;
    const { pending } = this;
    this.mode = GATHERING;
    pending.tokens.push(...rest);
    // A body that comes after its function was answered needs no answer of its own.
    if (pending.followsPause && pending.tokens[0] === braces.opener) this.restartAfter(pending.tokens.length);
    else pending.markTerminator();
    return undefined;
  }

  protected closeBlock(): void {
    this.blocks.pop();
    this.source.blocks.pop();
  }

  /** Makes an error of the statement so far, and discards the rest of it. */
  protected refuse(token: Token, message: string, skippedBraces = this.skippedBraces): Statement {
    this.mode = new DiscardedRest(skippedBraces + this.pending.brackets.braces);
    this.pending = new Pending();
    this.lineCommand = undefined;
    return faultAt(token, message);
  }

  /** Takes the first statement out of the pending tokens, if it has ended. */
  protected cut(reason: FlushReason): Statement | undefined {
    const { pending, command, lineCommand, isC } = this;
    // English ends wherever it is cut, and its command parses it.
    const statement =
      isC && pending.tokens.length > 0
        ? firstStatement(this.request(), pending, command, reason)
        : commandStatement(command, pending.tokens);
    if (!statement) {
      this.linesToWait = Math.max(this.linesToWait, 2 * pending.lines);
      if (reason !== 'brace') pending.postpone();
      return undefined;
    }
    const { written, parse, opensBlock } = statement;
    this.restartAfter(written.length);
    if (isC) this.linesToWait = parse?.outcome.kind === 'terminated' ? LINES_AFTER_TERMINATOR : LINES_AFTER_LINE_BREAK;
    if (opensBlock) this.blocks.push({ brace: lastOf(written), command });
    // What follows `explain int a;` on its line is explained too. After English it is a bare declaration again.
    this.lineCommand = lineCommand && isC && !opensBlock ? { name: lineCommand.name, words: [] } : undefined;
    return statement;
  }

  /** Drops the first `length` pending tokens, and arranges for the others to be taken again. */
  private restartAfter(length: number): void {
    const { tokens } = this.pending;
    for (let index = tokens.length - 1; index >= length; index--) this.unread.push(at(tokens, index));
    this.pending = new Pending();
  }
}

function startingLine(token: Token): Token {
  const first = copyOf(token);
  first.startsLine = true;
  return first;
}
