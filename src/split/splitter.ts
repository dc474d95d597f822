import { at, is, isAny, isWord, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { limitMessage } from '../diagnostics/diagnostic.js';
import { areOnlyMacros } from '../guess/macro-shape.js';
import { LIMITS } from '../language/limits.js';
import { asksForMore, takesC, type Command } from './commands.js';
import { DiscardedRest } from './discarded-rest.js';
import { Run } from './run.js';
import { endsBlockHead, openingAfter, SkippedBraces, type Opening } from './skipped-braces.js';
import { firstStatement, type Judge, type Outcome } from './statement-end.js';

/** One command or declaration. English has no outcome, since it always ends with its line. */
export interface Statement<Parsed> {
  readonly command: Command | undefined;
  readonly tokens: readonly Token[];
  readonly outcome: Parsed | undefined;
  /** It ends in the `{` of a namespace or of `extern "C"`. */
  readonly opensBlock: boolean;
}

export interface Consumer<Parsed extends Outcome> extends Judge<Parsed> {
  run(statement: Statement<Parsed>): void;
  /** A fault that no parser is asked about. */
  fail(at: Token, message: string): void;
  closeBlock(): void;
}

/** Where the input has come to, for judging the branches of an `#if`. */
export interface Nesting {
  readonly depth: number;
  readonly isInsideDeclaration: boolean;
  readonly isSkipping: boolean;
}

/** Lines with no `;` are gathered up to this many before the parser is asked, since in a header few end a statement. */
const LINES_IN_A_HEADER = 16;
/** From this length on, a run that was incomplete is not parsed again until it has doubled. */
const LONG_RUN = 200;

/** Gathers tokens up to each place where a statement may end, and asks the parser whether it does. */
export class Splitter<Parsed extends Outcome> {
  private run = new Run();
  private skipping: SkippedBraces | undefined = undefined;
  private discarding: DiscardedRest | undefined = undefined;
  /** Tokens that were gathered and turned out to follow the statement, the last one first. */
  private readonly unread: Token[] = [];
  private lines = 0;
  private linesBeforeAsking = LINES_IN_A_HEADER;
  private lengthBeforeAsking = 0;
  /** The parser has said that the statement goes on after a `;`, as a K&R definition does. */
  private isPastSemicolon = false;
  private wasSettled = false;
  private ownCommand: Command | undefined = undefined;
  /** The `{` of each namespace that is open, and the command that it came with. */
  private readonly blocks: { readonly brace: Token; readonly command: Command | undefined }[] = [];
  /** An `#if` has been met inside the statement. */
  hasBranches = false;

  constructor(private readonly consumer: Consumer<Parsed>) {}

  get isIdle(): boolean {
    return this.tokens.length === 0 && !this.ownCommand && !this.isDiscarding;
  }

  get isDiscarding(): boolean {
    return this.discarding !== undefined;
  }

  get isInBlock(): boolean {
    return this.blocks.length > 0;
  }

  /** The command of this line. */
  get lineCommand(): Command | undefined {
    return this.ownCommand;
  }

  /** The command that the coming tokens belong to. */
  get command(): Command | undefined {
    return this.ownCommand ?? this.blocks.at(-1)?.command;
  }

  /** Whether there are tokens that may be a statement, if no more come. */
  get isWaiting(): boolean {
    return this.tokens.length > 0 && this.run.depth === 0 && !this.skipping;
  }

  /** Whether English has stopped at a word such as `of`, with no bracket open. */
  get isInSentence(): boolean {
    return !this.isC && this.isWaiting && asksForMore(lastOf(this.tokens));
  }

  /** What the parser makes of the tokens that wait. A bracket that is open, or English, needs no asking. */
  progress(): 'idle' | 'open' | 'nameless' | 'whole' {
    this.catchUp();
    if (!this.isWaiting || !this.isC) return this.tokens.length > 0 || this.isDiscarding ? 'open' : 'idle';
    const { kind, hasName } = this.consumer.parse(this.tokens);
    return kind === 'incomplete' ? 'open' : kind === 'error' || hasName ? 'whole' : 'nameless';
  }

  nesting(): Nesting {
    this.catchUp();
    const { tokens, skipping, run } = this;
    const start =
      tokens.findLastIndex(
        (token, index) => index < tokens.length - LONG_RUN || isAny(token, T.Semicolon, T.LBrace, T.RBrace, T.Colon),
      ) + 1;
    const isInMembers = !run.innermost || is(run.innermost, T.LBrace);
    const isBetween =
      isInMembers && (areOnlyMacros(tokens.slice(start)) || (!this.consumer.isCode && this.progress() === 'whole'));
    this.hasBranches ||= tokens.length > 0;
    return {
      depth: run.depth + this.blocks.length + (skipping?.depth ?? 0),
      isInsideDeclaration: !skipping && !isBetween,
      isSkipping: skipping !== undefined,
    };
  }

  startCommand(command: Command): void {
    this.ownCommand = command;
  }

  add(tokens: readonly Token[], startsLine: boolean): void {
    if (startsLine && tokens[0]) tokens[0].startsLine = true;
    for (const token of tokens) {
      this.take(token);
      if (this.unread.length > 0) this.readAgain();
    }
  }

  /** A command ends with its line, unless a bracket carries it on. */
  endLine(line: readonly Token[]): void {
    if (this.discarding?.endsWithLine(line)) this.stopDiscarding();
    if (this.run.depth > 0 || this.skipping || this.isPastSemicolon || this.isInSentence) return;
    if (this.ownCommand || is(lastOf(this.tokens), T.Fault)) this.closeStatement();
  }

  /** For when the rest of a line is not even read, so that its braces can't be counted. */
  stopDiscarding(): void {
    this.discarding = undefined;
  }

  /** Answers each statement that is known to have ended, before a wait for more input. */
  catchUp(): void {
    while (this.isC && this.tokens.length > this.lengthBeforeAsking && !this.isInBraces && this.ask(false))
      this.readAgain();
  }

  /** Answers a declaration that has no `;`, because no more input is coming for now. */
  settle(evenIfNameless: boolean): void {
    const progress = this.isInSentence ? 'whole' : this.progress();
    if (progress !== 'whole' && !(progress === 'nameless' && evenIfNameless)) return;
    this.closeStatement();
    this.wasSettled = true;
  }

  /** Ends everything that is open: a command begins, or the input has ended. */
  close(): void {
    if (!this.isIdle) this.closeStatement();
    for (let block; (block = this.blocks.pop());) {
      this.consumer.fail(block.brace, "this '{' is never closed");
      this.consumer.closeBlock();
    }
  }

  private get tokens(): readonly Token[] {
    return this.run.tokens;
  }

  private get isC(): boolean {
    return takesC(this.command?.name);
  }

  private get isInBraces(): boolean {
    return this.skipping !== undefined || this.run.braces > 0;
  }

  private closeStatement(): void {
    if (this.tokens.length === 0 && this.ownCommand?.words.length) this.emit(0, undefined);
    while (this.tokens.length > 0) {
      if (this.skipping) this.giveUp(this.skipping.opener, "this '{' is never closed");
      else if (this.isC) this.ask(true);
      else this.emit(this.tokens.length, undefined);
      this.readAgain();
    }
    this.ownCommand = this.discarding = undefined;
  }

  private readAgain(): void {
    for (let token; (token = this.unread.pop());) this.take(token);
  }

  private take(token: Token): void {
    if (this.skipping) return this.skip(token, this.skipping);
    if (this.discarding?.endsWith(token)) return this.stopDiscarding();
    if (this.discarding) return;
    if (this.tokens.length > 0 && this.mayEndBefore(token)) {
      this.unread.push(token);
      if (this.isC ? this.ask(false) : this.emit(this.tokens.length, undefined)) return;
      this.unread.pop();
    }
    const { run } = this;
    const type = token.tokenType;
    if (type === T.RBrace && !this.isInBraces && this.isInBlock) return this.closeBlock(token);
    // Strings that follow each other are one, and may be a whole file's worth.
    if (type === T.String && is(lastOf(this.tokens), T.String) && is(at(this.tokens, this.tokens.length - 2), T.Equals))
      return;
    if (token.startsLine) run.markBreak();
    const opening = type === T.LBrace && endsBlockHead(this.tokens) ? 'block' : run.opening;
    run.push(token);

    if (token.keyword) run.opening = openingAfter(token) ?? opening;
    else if (type === T.LBrace && this.isC) this.openBrace(token, opening);
    else if (isOpener(token)) this.openBracket(token);
    else if (type === T.RParen || type === T.RBracket || type === T.RBrace) run.close(token);
    else if (type === T.Semicolon) this.takeSemicolon();
    if (this.tokens.length > LIMITS.tokens)
      this.giveUp(token, limitMessage(LIMITS.tokens, 'tokens in one declaration'));
  }

  private mayEndBefore(token: Token): boolean {
    const { tokens } = this;
    const last = lastOf(tokens);
    if (!token.startsLine && !is(last, T.RBrace)) return false;
    // English that is broken over lines is indented, or broken after a bracket or a comma.
    if (!this.isC) return token.startsLine && token.startOffset === 0 && isWord(token) && !is(last, T.LParen, T.Comma);
    if (tokens.length < this.lengthBeforeAsking || this.isInBraces) return false;
    if (!is(last, T.RBrace) || this.run.depth > 0) return token.startsLine && ++this.lines >= this.linesBeforeAsking;
    return !is(token, T.Semicolon, T.Comma, T.LBrace) && token.image !== 'catch';
  }

  private takeSemicolon(): void {
    const { run } = this;
    run.opening = undefined;
    if (run.depth > 0) return;
    run.markStop();
    const { length } = run.tokens;
    if (length === 1 && !this.ownCommand?.words.length) this.restart(1);
    else if (!this.isC) this.emit(length, undefined);
    else if (!this.isPastSemicolon || length >= this.lengthBeforeAsking) this.isPastSemicolon = !this.ask(false);
  }

  private openBracket(opener: Token): void {
    this.run.open(opener);
    if (this.run.depth > LIMITS.nesting) this.giveUp(opener, TOO_DEEP);
  }

  /** Where the keywords before a brace leave it open what the brace holds, the parser tells. */
  private openBrace(brace: Token, opening: Opening): void {
    const previous = at(this.tokens, this.tokens.length - 2);
    let isSkipped = opening === undefined || is(previous, T.Equals);
    if (!isSkipped && this.run.depth === 0 && (opening === 'block' || is(previous, T.RParen, T.RBracket))) {
      const outcome = this.consumer.parse(this.tokens);
      const { tokens, breaks, stops } = this.run;
      const cut = firstStatement({ tokens, breaks, stops, outermost: brace }, this.consumer, outcome, false);
      if (cut && cut.length < this.tokens.length) return void this.emit(cut.length, cut.outcome);
      // A block is entered even if its head is refused, so that what it holds is still answered.
      if (outcome.opensBlock || (opening === 'block' && outcome.kind === 'error'))
        return this.openBlock(brace, outcome);
      isSkipped = outcome.endsInSkippedBrace;
    }
    if (isSkipped) this.skipping = new SkippedBraces(brace);
    else this.openBracket(brace);
  }

  private skip(token: Token, skipping: SkippedBraces): void {
    const rest = skipping.add(token);
    if (skipping.depth > LIMITS.nesting) return this.giveUp(token, TOO_DEEP);
    if (!rest) return;
    this.skipping = undefined;
    for (const kept of rest) this.run.push(kept);
    // A body that comes after its function was answered needs no answer of its own.
    if (this.wasSettled && skipping.opener.position === 0) this.restart(this.tokens.length);
    else this.run.markStop();
  }

  private openBlock(brace: Token, outcome: Parsed): void {
    if (this.blocks.length >= LIMITS.nesting) return this.giveUp(brace, TOO_DEEP, 1);
    const { command } = this;
    this.emit(this.tokens.length, outcome, true);
    this.blocks.push({ brace, command: this.command ?? command });
    this.ownCommand = undefined;
  }

  private closeBlock(brace: Token): void {
    if (this.tokens.length > 0) {
      this.unread.push(brace);
      return void (this.isC ? this.ask(true) : this.emit(this.tokens.length, undefined));
    }
    this.blocks.pop();
    this.consumer.closeBlock();
  }

  /** Refuses the statement so far, and discards the rest of it. */
  private giveUp(token: Token, message: string, depth = this.skipping?.depth ?? 0): void {
    const { braces } = this.run;
    this.consumer.fail(token, message);
    this.restart(this.tokens.length);
    this.ownCommand = undefined;
    this.discarding = new DiscardedRest(depth + braces);
  }

  /** Runs the first statement if it has ended, and tells whether it has. */
  private ask(isFinal: boolean): boolean {
    const { tokens, consumer } = this;
    const cut = firstStatement(this.run, consumer, consumer.parse(tokens), isFinal);
    if (cut) {
      this.linesBeforeAsking = cut.outcome.kind === 'terminated' ? LINES_IN_A_HEADER : 2;
      return this.emit(cut.length, cut.outcome);
    }
    this.linesBeforeAsking = Math.max(this.linesBeforeAsking, 2 * this.lines);
    this.lengthBeforeAsking = tokens.length >= LONG_RUN ? 2 * tokens.length : 0;
    return false;
  }

  private emit(length: number, outcome: Parsed | undefined, opensBlock = false): true {
    const { tokens, command, ownCommand } = this;
    this.consumer.run({
      command,
      tokens: length === tokens.length ? tokens : tokens.slice(0, length),
      outcome,
      opensBlock,
    });
    this.restart(length);
    // What follows `explain int a;` on its line is explained too. After English it is a bare declaration again.
    if (ownCommand?.words.length || (ownCommand && !this.isC))
      this.ownCommand = this.isC ? { name: ownCommand.name, words: [] } : undefined;
    return true;
  }

  /** Starts a new run, with all that came after the first `length` tokens. */
  private restart(length: number): void {
    for (let index = this.tokens.length - 1; index >= length; index--) this.unread.push(at(this.tokens, index));
    this.run = new Run();
    this.lines = this.lengthBeforeAsking = 0;
    this.skipping = undefined;
    this.hasBranches = this.isPastSemicolon = this.wasSettled = false;
  }
}

const TOO_DEEP = limitMessage(LIMITS.nesting, 'levels of nesting');

/** A token that is read again may have been classified. */
function isOpener(token: Token): boolean {
  return is(token, T.LParen, T.LBracket) || is(token, T.AttributeOpen, T.LBrace);
}
