import type { TokenType } from 'chevrotain';
import { closerOf, isCloser } from '../../../grammar/tokens/brackets.js';
import {
  at,
  copyOf,
  endAfter,
  is,
  isAny,
  isWord,
  lastOf,
  T,
  tokenAt,
  type Token,
} from '../../../grammar/tokens/tokens.js';
import { limitMessage } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../language/limits.js';
import { areOnlyMacros } from '../guess/macro-shape.js';
import type { Command } from './command.js';
import { asksForMore, takesC } from './commands.js';
import { DiscardedRest } from './discarded-rest.js';
import { LONG_RUN, Run } from './run.js';
import { endsBlockHead, followsMacroHead, openingAfter, SkippedBraces, withNextString } from './skipped-braces.js';
import type { Occasion, Outcome } from './statement-end.js';

/** Tokens that may begin with a whole statement. */
export interface Gathered {
  readonly kind: 'gathered';
  readonly run: Run;
  readonly command: Command | undefined;
  /** Why they are offered: no more will come, they end in a brace that may open a block, or they may just be enough. */
  readonly occasion: Occasion;
}

/** How much of the tokens a statement has taken. */
export interface Ending {
  readonly length: number;
  /** It has a `;` or a body. */
  readonly isTerminated: boolean;
  /** It ends in the `{` of a namespace or of `extern "C"`. */
  readonly opensBlock: boolean;
}

export interface Consumer {
  /** The text is a source file, where only a `;` or a body ends a statement. */
  readonly isCode: boolean;
  /** Whether the text may have been copied without its end. */
  mayBeCutShort(): boolean;
  /** Whether anyone will look into the bodies of functions. */
  readsBodies(): boolean;
  /** Runs the first statement, if it has ended. */
  run(gathered: Gathered): Ending | undefined;
  /** What the parser makes of the tokens, without running them. */
  probe(run: Run, command: Command | undefined): Outcome;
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

/** Where the last statement had its `;`, the next most likely has one too, so this many lines wait for it. */
const LINES_TO_WAIT = 16;
const TOO_DEEP = limitMessage(LIMITS.nesting, 'levels of nesting');

/** Gathers tokens up to each place where a statement may end, and offers them to be run. */
export class Splitter {
  private run = new Run();
  private skipping: SkippedBraces | undefined = undefined;
  private discarding: DiscardedRest | undefined = undefined;
  /** Tokens that were gathered and turned out to follow the statement, the last one first. */
  private readonly unread: Token[] = [];
  private linesToWait = LINES_TO_WAIT;
  /** The command of this line. */
  lineCommand: Command | undefined = undefined;
  /** The `{` of each namespace that is open, and the command that it came with. */
  private readonly blocks: { readonly brace: Token; readonly command: Command | undefined }[] = [];

  constructor(private readonly consumer: Consumer) {}

  get isIdle(): boolean {
    return this.tokens.length === 0 && !this.lineCommand && !this.isDiscarding;
  }

  get isDiscarding(): boolean {
    return this.discarding !== undefined;
  }

  get isInBlock(): boolean {
    return this.blocks.length > 0;
  }

  /** Whether there are tokens that may be a statement, if no more come. */
  get isWaiting(): boolean {
    return this.tokens.length > 0 && this.run.brackets.depth === 0 && !this.skipping;
  }

  /** If so, a string on the next line goes on with it. */
  get endsInString(): boolean {
    return is(lastOf(this.tokens), T.String);
  }

  /** Whether English has stopped at a word such as `of`, with no bracket open. */
  get isInSentence(): boolean {
    return !this.isC && this.isWaiting && asksForMore(lastOf(this.tokens));
  }

  /** What the parser makes of the tokens that wait. A bracket that is open, or English, needs no asking. */
  progress(): 'idle' | 'open' | 'nameless' | 'whole' {
    this.catchUp();
    if (!this.isWaiting || !this.isC) return this.tokens.length > 0 || this.isDiscarding ? 'open' : 'idle';
    const { kind, hasName } = this.consumer.probe(this.run, this.command);
    return kind === 'incomplete' ? 'open' : kind === 'error' || hasName ? 'whole' : 'nameless';
  }

  nesting(): Nesting {
    this.catchUp();
    const { tokens, skipping, run } = this;
    const { innermost, depth } = run.brackets;
    const start =
      tokens.findLastIndex(
        (token, index) => index < tokens.length - LONG_RUN || isAny(token, T.Semicolon, T.LBrace, T.RBrace, T.Colon),
      ) + 1;
    const isBetween =
      (!innermost || is(innermost, T.LBrace)) &&
      (areOnlyMacros(tokens.slice(start)) || (!this.consumer.isCode && this.progress() === 'whole'));
    run.hasBranches ||= tokens.length > 0;
    return {
      depth: depth + this.blocks.length + (skipping?.depth.level ?? 0),
      isInsideDeclaration: !skipping && !isBetween,
      isSkipping: skipping !== undefined,
    };
  }

  add(tokens: readonly Token[], startsLine: boolean): void {
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as Token;
      this.take(index === 0 && startsLine ? startingLine(token) : token);
      if (this.unread.length > 0) this.readAgain();
    }
  }

  /** A command ends with its line, unless a bracket carries it on. */
  endLine(line: readonly Token[]): void {
    if (this.discarding?.endsWithLine(line)) this.stopDiscarding();
    if (this.run.brackets.depth > 0 || this.skipping || this.run.isPastSemicolon || this.isInSentence) return;
    if (this.lineCommand || is(lastOf(this.tokens), T.Fault)) this.closeStatement();
  }

  /** For when the rest of a line is not even read, so that its braces can't be counted. */
  stopDiscarding(): void {
    this.discarding = undefined;
  }

  /** Answers each statement that is known to have ended, before a wait for more input. */
  catchUp(): void {
    while (
      this.isC &&
      this.tokens.length > 0 &&
      this.run.isWorthParsing &&
      !this.isInBraces &&
      this.runIfEnded('maybe')
    )
      this.readAgain();
  }

  /** Answers a declaration that has no `;`, because no more input is coming for now. */
  settle(isTyped: boolean): void {
    // Only in braces can more follow a `;`.
    if (isTyped && is(lastOf(this.tokens), T.Semicolon) && this.run.brackets.depth > 0 && !this.isInBraces)
      return this.closeStatement();
    const progress = this.isInSentence ? 'whole' : this.progress();
    if (progress !== 'whole' && !(progress === 'nameless' && isTyped)) return;
    this.closeStatement();
    this.run.followsPause = true;
  }

  /** Ends everything that is open: a command begins, or the input has ended. */
  close(): void {
    if (!this.isIdle) this.closeStatement();
    for (let block; (block = this.blocks.pop());) {
      this.consumer.fail(block.brace, "this '{' is never closed");
      this.consumer.closeBlock();
    }
  }

  /** The command that the coming tokens belong to. */
  private get command(): Command | undefined {
    return this.lineCommand ?? this.blocks.at(-1)?.command;
  }

  private get tokens(): readonly Token[] {
    return this.run.tokens;
  }

  private get isC(): boolean {
    return takesC(this.command?.name);
  }

  /** How many braces of a body or an initializer are open. */
  get skippedBraces(): number {
    return this.skipping?.depth.level ?? 0;
  }

  private get isInBraces(): boolean {
    return this.skipping !== undefined || this.run.brackets.braces > 0;
  }

  private closeStatement(): void {
    if (this.tokens.length === 0 && this.lineCommand?.words.length) this.runIfEnded('final');
    while (this.tokens.length > 0) {
      if (this.isC && this.consumer.mayBeCutShort()) this.completeCopiedLine();
      if (this.skipping) this.giveUp(this.skipping.opener, "this '{' is never closed");
      else this.runIfEnded('final');
      this.readAgain();
    }
    this.lineCommand = undefined;
    this.discarding = undefined;
  }

  /** A line is often copied up to its `{` or its `=`. What was to follow is taken as given. */
  private completeCopiedLine(): void {
    const { run, skipping } = this;
    const last = lastOf(run.tokens);
    const after = (type: TokenType, image: string): Token => tokenAt(endAfter(last), type, image);
    const opensMembers = run.brackets.depth === 1 && is(last, T.LBrace) && !skipping;
    if (opensMembers) {
      run.close(after(T.RBrace, '}'));
      run.tokens.splice(-1, 1, tokenAt(last, T.Semicolon, ';'));
    } else if (run.brackets.depth === 0 && (skipping ? skipping.isEmpty : is(last, T.Equals))) {
      const opener = skipping ? [] : [after(T.LBrace, '{')];
      run.tokens.push(...opener, after(T.Ellipsis, '...'), after(T.RBrace, '}'));
      this.skipping = undefined;
    }
  }

  private readAgain(): void {
    for (let token; (token = this.unread.pop());) this.take(token);
  }

  private take(token: Token): void {
    if (this.skipping) return this.skip(token, this.skipping);
    if (this.discarding?.endsWith(token)) return this.stopDiscarding();
    if (this.discarding) return;
    const type = token.tokenType;
    const closesBlock = type === T.RBrace && !this.isInBraces && this.isInBlock;
    if (this.tokens.length > 0 && (closesBlock || this.mayEndBefore(token))) {
      this.unread.push(token);
      if (this.runIfEnded(closesBlock ? 'final' : 'maybe')) return;
      this.unread.pop();
    }
    if (closesBlock) return this.closeBlock();
    const { run } = this;
    if (type === T.String && is(lastOf(this.tokens), T.String) && is(at(this.tokens, this.tokens.length - 2), T.Equals))
      return void run.tokens.push(withNextString(run.tokens.pop() as Token, token));
    if (type === T.LBrace && endsBlockHead(this.tokens)) run.opening = 'block';
    run.add(token);

    if (token.keyword) run.opening = openingAfter(token) ?? run.opening;
    else if (type === T.LBrace && this.isC) this.openBrace(token);
    else if (closerOf(type)) this.openBracket(token);
    else if (isCloser(type)) run.close(token);
    else if (type === T.Semicolon) this.takeSemicolon();
    if (this.tokens.length > LIMITS.tokens)
      this.giveUp(token, limitMessage(LIMITS.tokens, 'tokens in one declaration'));
  }

  /** After a body, and every few lines: pasted text may end there, and any text may have failed by then. */
  private mayEndBefore(token: Token): boolean {
    const { run } = this;
    const last = lastOf(run.tokens);
    if (!token.startsLine && !is(last, T.RBrace)) return false;
    // English that is broken over lines is indented, or broken after a bracket or a comma.
    if (!this.isC) return token.startsLine && token.startOffset === 0 && isWord(token) && !is(last, T.LParen, T.Comma);
    if (!run.isWorthParsing || this.isInBraces) return false;
    if (is(last, T.RBrace) && run.brackets.depth === 0)
      return !is(token, T.Semicolon, T.Comma, T.LBrace) && token.image !== 'catch';
    return token.startsLine && ++run.lines >= this.linesToWait;
  }

  private takeSemicolon(): void {
    const { run } = this;
    run.opening = undefined;
    run.markStop();
    if (run.brackets.depth > 0) return;
    if (run.tokens.length === 1 && !this.lineCommand?.words.length) this.restart(1);
    else if ((!run.isPastSemicolon || run.isWorthParsing) && !this.runIfEnded('maybe')) run.isPastSemicolon = true;
  }

  private openBracket(opener: Token): void {
    this.run.open(opener);
    if (this.run.brackets.depth > LIMITS.nesting) this.giveUp(opener, TOO_DEEP);
  }

  /** Where the keywords before a brace leave it open what the brace holds, the parser tells. */
  private openBrace(brace: Token): void {
    const { brackets, tokens } = this.run;
    const opening = this.run.opening ?? (followsMacroHead(tokens) ? 'members' : undefined);
    const previous = at(tokens, tokens.length - 2);
    let isSkipped = opening === undefined || is(previous, T.Equals);
    if (!isSkipped && brackets.depth === 0 && (opening === 'block' || is(previous, T.RParen, T.RBracket))) {
      const { kind, endsInSkippedBrace } = this.consumer.probe(this.run, this.command);
      if (opening === 'block' && this.blocks.length >= LIMITS.nesting) return this.giveUp(brace, TOO_DEEP, 1);
      if (kind !== 'incomplete' && this.runIfEnded('brace')) return;
      isSkipped = endsInSkippedBrace;
    }
    const isInitializer = is(previous, T.Equals, T.RBracket);
    if (isSkipped) this.skipping = new SkippedBraces(brace, isInitializer, this.consumer.readsBodies());
    else this.openBracket(brace);
  }

  private skip(token: Token, skipping: SkippedBraces): void {
    const rest = skipping.add(token);
    if (skipping.depth.level > LIMITS.nesting) return this.giveUp(token, TOO_DEEP);
    if (!rest) return;
    const { run } = this;
    this.skipping = undefined;
    run.tokens.push(...rest);
    // A body that comes after its function was answered needs no answer of its own.
    if (run.followsPause && run.tokens[0] === skipping.opener) this.restart(run.tokens.length);
    else run.markStop();
  }

  private closeBlock(): void {
    this.blocks.pop();
    this.consumer.closeBlock();
  }

  /** Refuses the statement so far, and discards the rest of it. */
  private giveUp(token: Token, message: string, skippedBraces = this.skippedBraces): void {
    this.discarding = new DiscardedRest(skippedBraces + this.run.brackets.braces);
    this.consumer.fail(token, message);
    this.restart(this.tokens.length);
    this.lineCommand = undefined;
  }

  /** Runs the first statement if it has ended, and tells whether it has. */
  private runIfEnded(occasion: Occasion): boolean {
    const { run, command, lineCommand, isC } = this;
    const ending = this.consumer.run({ kind: 'gathered', run, command, occasion });
    if (!ending) {
      this.linesToWait = Math.max(this.linesToWait, 2 * run.lines);
      if (occasion !== 'brace') run.postpone();
      return false;
    }
    this.restart(ending.length);
    if (isC) this.linesToWait = ending.isTerminated ? LINES_TO_WAIT : 2;
    if (ending.opensBlock) this.blocks.push({ brace: lastOf(run.tokens), command });
    // What follows `explain int a;` on its line is explained too. After English it is a bare declaration again.
    this.lineCommand = lineCommand && isC && !ending.opensBlock ? { name: lineCommand.name, words: [] } : undefined;
    return true;
  }

  /** Starts a new run, with all that came after the first `length` tokens. */
  private restart(length: number): void {
    for (let index = this.tokens.length - 1; index >= length; index--) this.unread.push(at(this.tokens, index));
    this.run = new Run();
    this.skipping = undefined;
  }
}

function startingLine(token: Token): Token {
  const first = copyOf(token);
  first.startsLine = true;
  return first;
}
