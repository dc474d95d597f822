import { at, endAfter, is, isWord, lastOf, T, tokenAt, type Token } from '../../grammar/tokens/tokens.js';
import { limitMessage } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { roleOfBrace, type BraceRole } from './braces.js';
import { takesC, type Command } from './commands.js';
import { abandons, continues, declaresOldStyleParameter } from './continuation.js';
import { progressOf } from './progress.js';

/** One command or declaration, or one brace of a namespace. */
export interface Statement {
  readonly kind: 'whole' | 'openScope' | 'closeScope';
  readonly command: Command | undefined;
  /** They finish with an `End`. */
  readonly tokens: Token[];
  readonly hasBranches: boolean;
}

/** Where the input has come to, for judging the branches of an `#if`. */
export interface Progress0 {
  readonly depth: number;
  readonly isInsideDeclaration: boolean;
  readonly isPassingOver: boolean;
}

interface Bracket {
  readonly role: BraceRole | 'parenthesis';
  readonly outerStart: number;
}

/** Cuts a stream of tokens into statements. Bodies and initializers are dropped here, so they may be of any size. */
export class Splitter {
  private tokens: Token[] = [];
  private command: Command | undefined;
  private readonly brackets: Bracket[] = [];
  /** Where the innermost declaration begins: a member, or what is in a parenthesis. */
  private start = 0;
  /** The `{` of each namespace that is open, and the command that it came with. */
  private readonly scopes: { brace: Token; command: Command | undefined }[] = [];
  /** The braces that are being passed over. */
  private passing: { depth: number; role: BraceRole | 'discarded' } | undefined;
  private hasBranches = false;
  private isOldStyle = false;
  private wasSettled = false;
  /** Set while the rest of an unclosed body is read again, as declarations of their own. */
  private isRecovering = false;

  constructor(
    private readonly emit: (statement: Statement) => void,
    private readonly isSource: boolean,
  ) {}

  get isIdle(): boolean {
    return this.tokens.length === 0 && !this.command && !this.passing;
  }

  get isDiscarding(): boolean {
    return this.passing?.role === 'discarded';
  }

  get isInScope(): boolean {
    return this.scopes.length > 0;
  }

  /** The command that the coming tokens belong to. */
  get currentCommand(): Command | undefined {
    return this.command;
  }

  /** Whether more must come: a prompt then shows that it is waiting. */
  get isOpen(): boolean {
    return (
      this.brackets.length > 0 ||
      this.passing !== undefined ||
      this.isOldStyle ||
      (this.tokens.length > 0 && progressOf(this.tokens, 0) === 'open')
    );
  }

  /** Whether a declaration lacks only a `;` that may never come. */
  get isWaiting(): boolean {
    return this.tokens.length > 0 && !this.isOpen && ['named', 'complete'].includes(progressOf(this.tokens, 0));
  }

  position(): Progress0 {
    const innermost = this.brackets.at(-1);
    const progress = this.tokens.length > this.start ? progressOf(this.tokens, this.start) : 'macros';
    const isAfterLabel = innermost && is(lastOf(this.tokens), T.Colon);
    const isBetween = progress === 'macros' || isAfterLabel || (!this.isSource && !innermost && this.isWaiting);
    this.hasBranches ||= this.tokens.length > 0;
    return {
      depth: this.brackets.length + this.scopes.length + (this.passing?.depth ?? 0),
      isInsideDeclaration: !this.passing && (!isBetween || (innermost !== undefined && innermost.role !== 'members')),
      isPassingOver: this.passing !== undefined,
    };
  }

  startCommand(command: Command): void {
    this.command = command;
  }

  /** Ends the declaration so far, unless this line goes on with it. */
  startLine(line: readonly Token[]): void {
    if (this.tokens.length === 0 || this.passing || this.isOldStyle || line.length === 0) return;
    const first = at(this.tokens, 0);
    const layout = {
      isIndented: at(line, 0).startOffset > (this.command?.words[0] ?? first).startOffset,
      isSource: this.isSource,
    };
    if (this.brackets.length === 0) {
      // A command is open at the start of a line only if a comment has carried it there.
      if (!this.command && !continues(this.tokens, line, layout)) this.finish();
    } else if (this.isRecovering || this.brackets.every(({ role }) => role === 'parenthesis')) {
      if (this.isRecovering ? !layout.isIndented && isWord(at(line, 0)) : abandons(this.tokens, line, layout))
        this.finish();
    }
  }

  add(tokens: readonly Token[]): void {
    for (const token of tokens) {
      if (this.passing) this.passOver(token, this.passing);
      else if (token.tokenType === T.Identifier) this.tokens.push(token);
      else this.addPunctuator(token);
    }
    if (this.tokens.length > LIMITS.tokens)
      this.giveUp(at(this.tokens, LIMITS.tokens), LIMITS.tokens, 'tokens in one declaration');
  }

  endLine(line: readonly Token[]): void {
    // Braces that pile up in one line will hardly be closed in another.
    const isHopeless = this.isDiscarding && line.filter((token) => is(token, T.LBrace)).length > LIMITS.nesting;
    if (isHopeless || (this.isDiscarding && this.passing?.depth === 0)) this.passing = undefined;
    const isBroken = this.brackets.length === 0 && is(lastOf(this.tokens), T.Fault);
    if (isBroken || (this.command && this.brackets.length === 0 && !this.passing && !this.isOldStyle)) {
      this.finish();
      this.command = undefined;
    }
  }

  /** For when the rest of a line is not even read, so that its braces can't be counted. */
  stopDiscarding(): void {
    this.passing = undefined;
  }

  /** Answers a declaration that has no `;`, because no more input is coming for now. */
  settle(): void {
    if (this.isOpen || this.tokens.length === 0) return;
    this.finish();
    this.wasSettled = true;
  }

  /** Ends everything that is open: a command begins, or the input has ended. */
  close(): void {
    if (!this.isIdle) this.closeStatement();
    for (let scope; (scope = this.scopes.pop());) {
      this.tokens = [tokenAt(scope.brace, T.Fault, "this '{' is never closed")];
      this.finish();
      this.emit({ kind: 'closeScope', command: undefined, tokens: [endAfter(scope.brace)], hasBranches: false });
    }
  }

  private closeStatement(): void {
    if (this.passing && this.passing.role !== 'discarded') {
      this.tokens = [tokenAt(lastOf(this.tokens), T.Fault, "this '{' is never closed")];
    }
    this.passing = undefined;
    const rest = this.brackets.length > 0 && !this.isRecovering ? this.takeLaterDeclarations() : [];
    this.finish();
    this.command = undefined;
    if (rest.length === 0) return;
    this.isRecovering = true;
    for (const line of rest) {
      this.startLine(line);
      this.add(line);
    }
    this.closeStatement();
    this.isRecovering = false;
  }

  /** The lines from the first that is not indented: a body with no `}` has probably swallowed them. */
  private takeLaterDeclarations(): Token[][] {
    const { tokens } = this;
    const startsLine = (token: Token, index: number): boolean => token.line !== at(tokens, index - 1).line;
    const first = tokens.findIndex(
      (token, index) =>
        index > 0 &&
        startsLine(token, index) &&
        isWord(token) &&
        token.startOffset <= at(tokens, 0).startOffset &&
        !is(at(tokens, index + 1), T.Colon),
    );
    const lines: Token[][] = [];
    for (let index = first; first > 0 && index < tokens.length; index++) {
      if (startsLine(at(tokens, index), index)) lines.push([]);
      lines.at(-1)?.push(at(tokens, index));
    }
    if (first > 0) tokens.length = first;
    return lines;
  }

  private addPunctuator(token: Token): void {
    const { tokens, brackets } = this;
    const type = token.tokenType;
    if (type === T.LParen || type === T.LBracket) return this.open(token, 'parenthesis');
    if (type === T.LBrace) return this.openBrace(token);
    if (type === T.RBrace && !brackets.some(({ role }) => role !== 'parenthesis')) return this.closeScope(token);
    if (type === T.Semicolon && brackets.length === 0) {
      this.isOldStyle ||= takesC(this.command?.name) && declaresOldStyleParameter(tokens, tokens);
      if (!this.isOldStyle) return this.finish(token);
    }
    // Strings that follow each other are one, and may be a whole file's worth.
    if (type === T.String && is(lastOf(tokens), T.String) && is(at(tokens, tokens.length - 2), T.Equals)) return;
    tokens.push(token);
    if (type === T.Semicolon) {
      if (brackets.at(-1)?.role === 'members') this.start = tokens.length;
    } else if (type === T.RParen || type === T.RBracket) {
      if (brackets.at(-1)?.role === 'parenthesis') this.start = brackets.pop()?.outerStart ?? 0;
    } else if (type === T.RBrace) {
      while (brackets.at(-1)?.role === 'parenthesis') brackets.pop();
      this.start = brackets.pop()?.outerStart ?? 0;
    }
  }

  private open(token: Token, role: Bracket['role']): void {
    this.brackets.push({ role, outerStart: this.start });
    this.start = this.tokens.push(token);
    if (this.brackets.length > LIMITS.nesting) this.giveUp(token, LIMITS.nesting, 'levels of nesting');
  }

  private openBrace(token: Token): void {
    const role = takesC(this.command?.name) ? roleOfBrace(this.tokens, this.start) : 'initializer';
    if (role === 'members' || role === 'values') return this.open(token, role);
    if (role === 'scope' && this.brackets.length === 0) {
      if (this.scopes.length >= LIMITS.nesting) return this.giveUp(token, LIMITS.nesting, 'levels of nesting');
      const command = this.command ?? this.scopes.at(-1)?.command;
      this.finish(token, 'openScope');
      this.scopes.push({ brace: token, command });
      this.command = undefined;
      return;
    }
    this.tokens.push(tokenAt(token, T.Body, '{...}'));
    this.passing = { depth: 1, role };
  }

  private closeScope(brace: Token): void {
    if (this.scopes.length === 0) {
      this.tokens.push(brace);
      return this.finish();
    }
    this.finish();
    this.scopes.pop();
    this.emit({ kind: 'closeScope', command: undefined, tokens: [endAfter(brace)], hasBranches: false });
  }

  private passOver(token: Token, passing: NonNullable<Splitter['passing']>): void {
    if (token.tokenType === T.LBrace) {
      if (++passing.depth <= LIMITS.nesting || passing.role === 'discarded') return;
      this.giveUp(token, LIMITS.nesting, 'levels of nesting');
    } else if (token.tokenType === T.RBrace) {
      passing.depth = Math.max(0, passing.depth - 1);
      if (passing.depth > 0 || passing.role === 'discarded') return;
      this.passing = undefined;
      if (passing.role === 'initializer') return;
      if (this.brackets.length === 0) this.finish();
      else if (this.brackets.at(-1)?.role === 'members') this.start = this.tokens.length;
    } else if (token.tokenType === T.Semicolon && passing.role === 'discarded' && passing.depth === 0) {
      this.passing = undefined;
    }
  }

  /** Refuses the statement so far, and discards the rest of it. */
  private giveUp(token: Token, limit: number, what: string): void {
    const depth =
      this.brackets.filter(({ role }) => role !== 'parenthesis').length +
      (this.passing?.depth ?? Number(is(token, T.LBrace) && this.brackets.length === 0));
    this.tokens = [tokenAt(token, T.Fault, limitMessage(limit, what))];
    this.finish();
    this.command = undefined;
    this.passing = { depth, role: 'discarded' };
  }

  private finish(end?: Token, kind: Statement['kind'] = 'whole'): void {
    const { tokens, hasBranches, wasSettled } = this;
    const command = this.command ?? this.scopes.at(-1)?.command;
    const last = tokens.at(-1);
    const isBareCommand = !last && this.command !== undefined && this.command.words.length > 0;
    this.tokens = [];
    if (this.brackets.length > 0) this.brackets.length = 0;
    this.start = 0;
    this.hasBranches = this.isOldStyle = this.wasSettled = false;
    // What follows `explain int a;` on its line is explained too. After English it is a bare declaration again.
    if (this.command)
      this.command = takesC(this.command.name) ? { name: this.command.name, words: NO_TOKENS } : undefined;
    // A body that comes after its function was answered needs no answer of its own.
    if ((!last && !isBareCommand) || (wasSettled && tokens.length === 1 && is(at(tokens, 0), T.Body))) return;
    tokens.push(
      end ? tokenAt(end, T.End) : endAfter(last ?? at(command?.words ?? [], (command?.words.length ?? 0) - 1)),
    );
    this.emit({ kind, command, tokens, hasBranches });
  }
}

const NO_TOKENS: readonly Token[] = [];
