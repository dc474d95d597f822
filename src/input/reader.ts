// The input loop. The reader takes each line through these stages. A stage returns what it has made, and calls no other:
//
//   bytes -> lines -> (tool output) -> tokens -> directives and commands -> macros -> splitter -> statements
//
// A statement may change how the next token is read, as a typedef or a `#define` does. So the splitter yields one
// statement at a time, and the reader runs it before the splitter goes on.
import { at, lastOf, type Token } from '../../grammar/tokens/tokens.js';
import { limitMessage, sourceLine, type SourceRange } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { Decoder } from './lines/decoder.js';
import { LineLexer } from './lines/line-lexer.js';
import { type Line, LineCutter } from './lines/lines.js';
import { LogicalLines, type TokenLine } from './lines/logical-lines.js';
import { cleanLine, replaceTrigraphs } from './lines/typography.js';
import { formOf, FORMS } from './logs/tool-forms.js';
import { ToolStage } from './logs/tool-stage.js';
import { Conditionals, CONDITIONALS, INCLUDES } from './preprocess/conditionals.js';
import { DirectivesInForce } from './preprocess/in-force.js';
import { MacroStage } from './preprocess/macro-stage.js';
import type { Source } from './source.js';
import type { Command } from './split/command.js';
import { isSurelyCommand, namedCommandAt, takesC, takesType } from './split/commands.js';
import { endOfCommand, mayContinue, possibleCommandAt } from './split/line-commands.js';
import { LineSplitter } from './split/line-splitter.js';
import type { InputState } from './state.js';
import { commandStatement, excerptsStatement, faultAt, type Statement, type Statements } from './statement.js';

/** A token's text is a slice that keeps its whole source string in memory, so bytes are decoded in small pieces. */
const PIECE_SIZE = 4096;

/** Reads one input as it arrives, and runs each statement as soon as it is complete. */
export class Reader {
  private decoder: Decoder | undefined = undefined;
  private readonly cutter: LineCutter;
  private readonly tools = new ToolStage();
  private readonly lexer: LineLexer;
  private readonly lines = new LogicalLines();
  private readonly conditionals: Conditionals;
  private readonly inForce: DirectivesInForce;
  private readonly macros: MacroStage;
  private readonly splitter: LineSplitter;

  constructor(
    private readonly state: InputState,
    private readonly source: Source,
    private readonly run: (statement: Statement) => void,
    firstLine = 1,
  ) {
    this.cutter = new LineCutter(firstLine, state);
    this.lexer = new LineLexer(source.name);
    this.conditionals = new Conditionals(state.macros, source.outerConditions);
    this.inForce = new DirectivesInForce(this.conditionals, state.packing);
    this.macros = new MacroStage(state, source);
    this.splitter = new LineSplitter(state, source);
    source.isUncertain = () => this.conditionals.isUncertain;
  }

  writeBytes(bytes: Uint8Array): void {
    this.decoder ??= new Decoder();
    for (let from = 0; from < bytes.length; from += PIECE_SIZE)
      this.write(this.decoder.decode(bytes.subarray(from, from + PIECE_SIZE)));
  }

  write(text: string): void {
    for (const line of this.cutter.linesIn(text)) this.readLine(line);
  }

  /** Answers each statement that is known to have ended. In the middle of a line, more is sure to come. */
  catchUp(): void {
    if (this.splitter.isAtLineStart) this.runAll(this.splitter.catchUp());
  }

  /** Answers what is waiting for a `;`, because the input has paused. At the prompt, a log and its hints end here too. */
  settle(): void {
    const { isInteractive } = this.source.policy;
    this.releaseToolLine();
    if (isInteractive) this.tools.isInLog = false;
    if (!this.macros.isInsideArguments) this.releaseMacroCall();
    this.runAll(this.splitter.settle(isInteractive));
    if (isInteractive) this.source.hints.clear();
  }

  end(): void {
    if (this.decoder) this.write(this.decoder.decode(new Uint8Array(), true));
    if (this.decoder?.isBinary) this.run(faultAt(wholeLine(this.source, 1, ''), 'this is a binary file, not text'));
    const lastLine = this.cutter.end();
    if (lastLine) this.readLine(lastLine);
    this.releaseToolLine();
    if (this.state.hasQuit) return;
    this.endOpenComment();
    this.finishDeclaration();
    for (const opening of this.conditionals.finish())
      this.run(faultAt(opening, `this '#${opening.image}' has no '#endif'`));
  }

  /**
   * Drops the rest of the input with no diagnostic. Each open `#if` is closed, so that the macro table is consistent.
   */
  abandon(): void {
    this.conditionals.finish();
  }

  private runAll(statements: Statements): void {
    for (const statement of statements) this.run(statement);
  }

  /** From a line of text to the tool stage, or straight on to the lexer. */
  private readLine(raw: Line): void {
    const { state, source, lexer, lines } = this;
    if (state.hasQuit) return;
    const place = source.markers?.follow(raw.text);
    if (place) {
      lexer.file = place.file;
      this.cutter.number = place.number;
      return;
    }
    const { expectsCommands, acceptsToolOutput } = source.policy;
    if (lexer.openToken && lines.isAtStart && expectsCommands && isSurelyCommand(raw.text)) this.endOpenComment();
    const text = cleanLine(state.hasTrigraphs ? replaceTrigraphs(raw.text) : raw.text, acceptsToolOutput);
    const line = text === raw.text ? raw : { ...raw, text };
    const mayBeFromTool = acceptsToolOutput && !lexer.openToken && !state.options.strict && takesC(source.command);
    if (mayBeFromTool && this.tools.claims(line, lines.isAtStart)) this.readToolOutput(line);
    else this.readText(line);
  }

  /** From what a compiler, a linker or a debugger may have printed, to the C in it and the types that it quotes. */
  private readToolOutput(piece: Line): void {
    const { tools } = this;
    const line = tools.join(piece);
    if (!line) return;
    let found = tools.takeContinuation(line);
    if (!found) {
      this.releaseToolLine();
      const form = formOf(FORMS, line.text);
      // A form that could also be C is C, if it stands inside a declaration.
      if (form && !form.isSure) this.runAll(this.splitter.catchUp());
      const isFromTool = form && (form.isSure || !this.isInsideDeclaration());
      found = isFromTool ? tools.takeForm(line, form.unwrap()) : tools.takeOther(line);
    }
    if (found.code) this.readText(found.code);
    if (found.endsDeclaration) this.finishDeclaration();
    if (found.excerpts) this.run(excerptsStatement(wholeLine(this.source, line.number, line.text), found.excerpts));
  }

  /** From text to tokens, which are a directive or code. */
  private readText(text: Line): void {
    const { lexer, splitter } = this;
    const tokens = lexer.tokens(text, this.inForce.current);
    const line = this.lines.add(tokens, text.endsLine, lexer.openToken !== undefined);
    if (line && line.tokens.length > 0) this.conditionals.noticeLine();
    if (line?.isDirective) this.readDirective(line);
    else if (line && this.conditionals.isReading) this.readCode(line);
    if (text.endsLine || splitter.state !== 'discarding') return;
    // The rest of a very long line that has passed a limit is not even lexed.
    lexer.skipRestOfLine();
    splitter.stopDiscarding();
  }

  private readDirective({ tokens, endsLine }: TokenLine): void {
    const { conditionals, splitter } = this;
    const name = at(tokens, 1).image;
    const isConditional = CONDITIONALS.includes(name);
    if (!conditionals.isReading && !isConditional) return;
    if (!endsLine) return this.refuseLongLine(at(tokens, 0));
    if (!this.macros.isInsideArguments) this.releaseMacroCall();

    // What stands before the directive is answered with the macros and the types that it had.
    const changesMacros = name === 'define' || name === 'undef' || INCLUDES.includes(name);
    if (changesMacros && this.source.policy.lineBreakEnds) this.runAll(splitter.settle(false));
    else if (isConditional || INCLUDES.includes(name)) this.runAll(splitter.catchUp());
    if (isConditional) conditionals.nesting = splitter.nesting();
    if (isConditional && conditionals.mayDivide(name)) splitter.markBranch();

    this.run({ kind: 'directive', first: at(tokens, 0), last: lastOf(tokens), tokens, conditionals });
    this.inForce.update(name);
  }

  /** From a line of code to its commands, with `;` between them. C goes on through the macros to the splitter. */
  private readCode({ tokens: line, startsLine, endsLine }: TokenLine): void {
    const { state, source, splitter } = this;
    if (startsLine && splitter.isInSentence && at(line, 0).startOffset === 0) this.finishDeclaration();
    let from = 0;
    do {
      const mayBeCommand = from > 0 || startsLine;
      let command = mayBeCommand ? possibleCommandAt(line, from, source, state.options.inferCommand) : undefined;
      if (command) command = this.beginCommand(command, line, from);
      const start = from + (command?.words.length ?? 0);
      const end = source.policy.expectsCommands ? endOfCommand(line, start, command) : line.length;
      const isLast = end === line.length;
      const tokens = start === 0 && isLast ? line : line.slice(start, isLast ? end - (command?.tail ?? 0) : end);

      if (command && !takesType(command.name)) {
        if (isLast && !endsLine) this.refuseLongLine(at(line, from));
        else this.run(commandStatement(command, tokens));
      } else {
        if (command) splitter.lineCommand = command;
        const name = splitter.lineCommand?.name;
        const hasMacros = takesC(name ?? source.command) && !source.markers;
        const expanded = hasMacros ? this.macros.expand(tokens, name === undefined) : tokens;
        if (expanded) this.split(expanded, endsLine || !isLast);
        else if (this.macros.isFull) this.releaseMacroCall();
      }
      from = end;
    } while (from < line.length && !state.hasQuit);
  }

  private split(tokens: readonly Token[], endsLine: boolean): void {
    const isInComment = this.lexer.openToken !== undefined;
    this.runAll(
      this.splitter.splitLine(
        this.inForce.obeyPragmas(tokens, !this.source.markers && !this.state.options.strict),
        endsLine,
        isInComment,
      ),
    );
  }

  /** Returns the command, unless its words belong to an open declaration. A command ends all that is open. */
  private beginCommand(possible: Command, line: readonly Token[], index: number): Command | undefined {
    if (this.isIdle && this.splitter.progress() === 'empty') return possible;
    this.runAll(this.splitter.catchUp());
    const progress = this.splitter.progress();
    if (!this.source.policy.expectsCommands && (progress !== 'empty' || this.macros.isHolding)) return undefined;
    const command = mayContinue(line, index, progress) ? namedCommandAt(line, index, true) : possible;
    if (command) this.finishDeclaration();
    return command;
  }

  private finishDeclaration(): void {
    this.releaseMacroCall();
    this.runAll(this.splitter.finish());
  }

  private releaseToolLine(): void {
    const held = this.tools.release();
    if (held) this.readText(held);
  }

  private releaseMacroCall(): void {
    for (const tokens of this.macros.release()) this.split(tokens, true);
  }

  /** Gives up waiting for the end of a comment or a raw string. Its opening becomes the error of its statement. */
  private endOpenComment(): void {
    const directive = this.lines.takeDirective();
    if (directive) this.readDirective(directive);
    const opening = this.lexer.takeOpenToken();
    if (!opening || !this.conditionals.isReading) return;
    this.releaseMacroCall();
    this.runAll(this.splitter.split([opening]));
    this.runAll(this.splitter.finish());
  }

  private refuseLongLine(first: Token): void {
    this.lexer.skipRestOfLine();
    this.run(faultAt(first, limitMessage(LIMITS.linePiece, 'characters in one directive or command')));
  }

  private isInsideDeclaration(): boolean {
    return this.macros.isHolding || !this.conditionals.isReading || this.splitter.expectsMore();
  }

  get includeGuard(): string | undefined {
    return this.conditionals.includeGuard;
  }

  /** False after `quit`, and once the input has turned out to be binary. */
  get wantsMore(): boolean {
    return !this.state.hasQuit && !this.decoder?.isBinary;
  }

  /** Whether no part of a statement is pending. */
  get isIdle(): boolean {
    return this.splitter.state === 'empty' && !this.splitter.lineCommand && !this.macros.isHolding;
  }

  /** Whether `settle` could answer a declaration now. */
  get isWaiting(): boolean {
    const isInsideLine = this.macros.isHolding || this.cutter.isInsideLine || this.lexer.openToken !== undefined;
    return (this.splitter.state === 'waiting' || this.tools.isHolding) && !isInsideLine;
  }

  /** Whether a bracket, a comment, a backslash or an `#if` carries the input on. Call `catchUp` first. */
  get isOpen(): boolean {
    return (
      this.splitter.progress() === 'open' ||
      this.cutter.isInsideLine ||
      this.macros.isInsideArguments ||
      this.lexer.openToken !== undefined ||
      this.conditionals.isOpen
    );
  }

  /** How many braces of a body or an initializer are open. */
  get skippedBraces(): number {
    return this.splitter.skippedBraces;
  }
}

function wholeLine(source: Source, number: number, text: string): SourceRange {
  return { line: sourceLine(source.name, number, text), startOffset: 0, end: text.length };
}
