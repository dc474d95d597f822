// The layer above the splitter for text that people type or paste: a line break or a pause may end a statement too.
import type { TokenType } from 'chevrotain';
import { at, endAfter, is, isAny, isWord, lastOf, T, type Token, tokenAt } from '../../../grammar/tokens/tokens.js';
import { faultAt, type Statement, type Statements } from '../statement.js';
import { expectsContinuation, takesC } from './commands.js';
import { LONG_STATEMENT } from './pending.js';
import { GATHERING, type Progress, Splitter } from './splitter.js';

const NEVER_CLOSED = "this '{' is never closed";

export class LineSplitter extends Splitter {
  /** False between the pieces of a very long line. */
  isAtLineStart = true;

  /**
   * Like `progressOfPending`, but always `open` inside a namespace block. It runs a trial parse, and changes nothing.
   */
  progress(): Progress {
    return this.blocks.length > 0 ? 'open' : this.progressOfPending();
  }

  /** Whether the next line is expected to go on with a declaration, whatever that line looks like. */
  expectsMore(): boolean {
    return is(lastOf(this.pending.tokens), T.String) || ['open', 'nameless'].includes(this.progress());
  }

  /** Whether English has stopped at a word such as `of`, with no bracket open. */
  get isInSentence(): boolean {
    return !this.isC && this.state === 'waiting' && expectsContinuation(lastOf(this.pending.tokens));
  }

  /** Splits a line, or one piece of a very long line. A command ends with its line, unless a bracket carries it on. */
  *splitLine(tokens: readonly Token[], endsLine: boolean, isInComment: boolean): Statements {
    const { command } = this.source;
    // Under `cdecl declare < FILE`, each line is a command of that kind.
    if (command && !takesC(command) && this.state === 'empty') this.lineCommand ??= { name: command, words: [] };
    if (this.isAtLineStart && this.endsEnglishBefore(at(tokens, 0))) yield this.cut('final') as Statement;
    yield* this.split(tokens, this.isAtLineStart);
    this.isAtLineStart = endsLine;
    if (!endsLine || isInComment) return;

    if (this.mode.kind === 'discarding' && this.mode.endsWithLine(tokens)) this.stopDiscarding();
    const { state, pending } = this;
    if (state === 'inBrackets' || state === 'skipping' || pending.isPastSemicolon || this.isInSentence) return;
    if (this.lineCommand || is(lastOf(pending.tokens), T.Fault) || this.holdsExpression()) yield* this.endStatements();
  }

  /** Yields a declaration that has no `;`, because no more input is coming for now. */
  *settle(isInteractive: boolean): Statements {
    // A `;` inside `(` or `[` shows that the bracket will never be closed, so the prompt does not wait for more.
    const isCutOff = this.state === 'inBrackets' && !this.isInBraces && is(lastOf(this.pending.tokens), T.Semicolon);
    if (isInteractive && isCutOff) return yield* this.endStatements();
    yield* this.catchUp();
    const progress = this.isInSentence ? 'whole' : this.progressOfPending();
    // A type with no name may be waiting for its declarator, unless a person has typed it.
    if (progress !== 'whole' && !(progress === 'nameless' && isInteractive)) return;
    yield* this.endStatements();
    this.pending.followsPause = true;
  }

  /** Ends everything that is open, because a command begins or the input has ended. */
  *finish(): Statements {
    yield* this.endStatements();
    for (const { brace } of this.blocks.toReversed()) {
      yield faultAt(brace, NEVER_CLOSED);
      this.closeBlock();
    }
  }

  stopDiscarding(): void {
    this.mode = GATHERING;
  }

  /** An expression over declared objects ends with its line. Otherwise `p[1]` and a `*p` below it would be one product. */
  private holdsExpression(): boolean {
    const {
      session,
      source,
      pending: { tokens },
    } = this;
    const last = lastOf(tokens);
    const endsOperand = isAny(last, T.Identifier, T.Number, T.RParen, T.RBracket) || /^(?:\+\+|--)$/.test(last.image);
    if (!source.policy.expectsCommands || !endsOperand || tokens.length > LONG_STATEMENT) return false;
    const isOperand = (token: Token, index: number): boolean =>
      isWord(token) && token.image !== 'sizeof' && !isAny(at(tokens, index - 1), T.Dot, T.Arrow);
    const isValue = ({ image }: Token): boolean =>
      session.names.lookUpValue(session.scopeIn(source), image, session.versionIn(source))?.isValue === true;
    const names = tokens.filter(isOperand);
    return names.length > 0 && names.every(isValue);
  }

  /** English that is broken over lines is indented, or is broken after a bracket or a comma. */
  private endsEnglishBefore(first: Token): boolean {
    const { tokens } = this.pending;
    const startsAfresh = first.startOffset === 0 && isWord(first);
    return tokens.length > 0 && !this.isC && startsAfresh && !is(lastOf(tokens), T.LParen, T.Comma);
  }

  /** Yields all the pending tokens as statements. A command with nothing after it is a statement too. */
  private *endStatements(): Statements {
    if (this.pending.tokens.length === 0 && this.lineCommand?.words.length) yield this.cut('final') as Statement;
    while (this.pending.tokens.length > 0) {
      if (this.isC && this.source.policy.acceptsFragments && !this.session.options.strict) this.completeCopiedLine();
      const { mode } = this;
      yield mode.kind === 'skipping' ? this.refuse(mode.opener, NEVER_CLOSED) : (this.cut('final') as Statement);
      if (this.unread.length > 0) yield* this.split();
    }
    this.lineCommand = undefined;
    this.mode = GATHERING;
  }

  /** A line is often copied only up to its `{` or its `=`. This supplies the tokens that were to follow. */
  private completeCopiedLine(): void {
    const { pending, mode } = this;
    const last = lastOf(pending.tokens);
    const after = (type: TokenType, image: string): Token => tokenAt(endAfter(last), type, image);
    const isSkipping = mode.kind === 'skipping';
    if (pending.brackets.depth === 1 && is(last, T.LBrace) && !isSkipping) {
      // `struct s {` becomes `struct s;`.
      pending.close(after(T.RBrace, '}'));
      pending.tokens.splice(-1, 1, tokenAt(last, T.Semicolon, ';'));
    } else if (pending.brackets.depth === 0 && (isSkipping ? mode.isEmpty : is(last, T.Equals))) {
      if (!isSkipping) pending.tokens.push(after(T.LBrace, '{'));
      pending.tokens.push(after(T.Ellipsis, '...'), after(T.RBrace, '}'));
      this.mode = GATHERING;
    }
  }
}
