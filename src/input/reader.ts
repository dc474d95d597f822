import { BRACES, findOutside } from '../../grammar/tokens/brackets.js';
import { at, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { type InForce, limitMessage, sourceLine, type SourceLine } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { Decoder } from './lines/decoder.js';
import { LineLexer } from './lines/line-lexer.js';
import { LineCutter } from './lines/lines.js';
import { LogicalLines, type TokenSink } from './lines/logical-lines.js';
import { cleanLine, replaceTrigraphs } from './lines/typography.js';
import type { Excerpts } from './logs/excerpt.js';
import { type LineTaker, ToolStage } from './logs/tool-stage.js';
import { MacroStage } from './macro-stage.js';
import { trialOf } from './parse.js';
import { Conditionals, INCLUDES, isConditionalDirective } from './preprocess/conditionals.js';
import { pragmaAt } from './preprocess/packing.js';
import { bestReading } from './readings.js';
import type { Source } from './source.js';
import type { Command } from './split/command.js';
import { commandAt, isSurelyCommand, namedCommandAt, takesC, takesType } from './split/commands.js';
import { Splitter } from './split/splitter.js';
import type { InputState } from './state.js';
import { commandStatement, faultAt, requestFor, type Runner } from './statement.js';

/** A token keeps alive all the text that it was cut from, so bytes are made text a few at a time. */
const PIECE_SIZE = 4096;

/**
 * Takes one input as it arrives through its stages, and hands each statement to a runner as soon as it may be complete:
 * bytes, lines, the forms of tools, tokens, directives and commands, macros, the splitter.
 */
export class Reader implements TokenSink, LineTaker {
  private decoder: Decoder | undefined = undefined;
  private readonly cutter: LineCutter;
  private readonly lexer: LineLexer;
  private readonly conditionals: Conditionals;
  private readonly macros: MacroStage;
  private readonly splitter: Splitter;
  private readonly lines: LogicalLines;
  private readonly tools: ToolStage;
  /** A long line comes in pieces. This tells whether the splitter's next piece begins one. */
  private splitterStartsLine = true;

  constructor(
    private readonly state: InputState,
    private readonly source: Source,
    private readonly run: Runner,
    firstLine = 1,
  ) {
    this.cutter = new LineCutter(this.takeLine.bind(this), firstLine, () => state.hasTrigraphs);
    this.lines = new LogicalLines(this);
    this.tools = new ToolStage(this);
    this.lexer = new LineLexer(source.name);
    this.splitter = new Splitter({
      isCode: !source.policy.expectsCommands,
      mayBeCutShort: () => source.policy.expectsCommands && !state.options.strict,
      readsBodies: () => state.readsBodiesIn(source),
      run,
      probe: (gathered, command) =>
        trialOf(state, () => bestReading(requestFor(state, source, gathered, command), gathered.tokens)),
      fail: (token, message) => run(faultAt(token, message)),
      closeBlock: () => source.blocks.pop(),
    });
    this.macros = new MacroStage(state, source, (tokens, endsLine) => this.split(tokens, endsLine));
    this.conditionals = new Conditionals(state.macros, () => this.splitter.nesting());
    this.updateInForce();
    source.isUncertain = () => this.conditionals.isUncertain;
  }

  /** Whether there is any point in giving it more. */
  get wantsMore(): boolean {
    return !this.state.hasQuit && !this.decoder?.isBinary;
  }

  /** Whether a bracket, a comment or a backslash carries the input on. */
  get isOpen(): boolean {
    const { splitter } = this;
    return (
      splitter.progress() === 'open' ||
      splitter.isInBlock ||
      this.cutter.isInsideLine ||
      this.macros.isInsideArguments ||
      this.lexer.openToken !== undefined ||
      this.conditionals.isOpen
    );
  }

  get skippedBraces(): number {
    return this.splitter.skippedBraces;
  }

  get isIdle(): boolean {
    return this.splitter.isIdle && !this.macros.isHolding;
  }

  /** Whether a declaration could be answered now, if it were known that no more of it is coming. */
  get isWaiting(): boolean {
    return (
      (this.splitter.isWaiting || this.tools.isHolding) &&
      !this.macros.isHolding &&
      !this.cutter.isInsideLine &&
      !this.lexer.openToken
    );
  }

  writeBytes(bytes: Uint8Array): void {
    this.decoder ??= new Decoder();
    for (let from = 0; from < bytes.length; from += PIECE_SIZE)
      this.write(this.decoder.decode(bytes.subarray(from, from + PIECE_SIZE)));
  }

  write(text: string): void {
    this.cutter.write(text);
  }

  /** Answers each statement that is known to have ended. In the middle of a line, more is sure to come. */
  catchUp(): void {
    if (this.splitterStartsLine) this.splitter.catchUp();
  }

  /** Answers what is waiting for a `;`. A type with no name may be waiting for more, unless a person typed it. */
  settle(): void {
    if (this.source.policy.isInteractive) this.tools.endLog();
    else this.tools.release();
    if (!this.macros.isInsideArguments) this.macros.release();
    this.splitter.settle(this.source.policy.isInteractive);
    if (this.source.policy.isInteractive) this.source.hints.clear();
  }

  end(): void {
    const { state, source } = this;
    if (this.decoder) this.write(this.decoder.decode(new Uint8Array(), true));
    if (this.decoder?.isBinary) {
      const line = sourceLine(source.name, 1, '');
      this.run(faultAt({ line, startOffset: 0, end: 0 }, 'this is a binary file, not text'));
    }
    this.cutter.end();
    this.tools.release();
    if (state.hasQuit) return;
    this.endOpenComment();
    this.finishDeclaration();
    this.abandon(true);
  }

  /** Closes the `#if`s that are open, so that their macros are as they should be, and perhaps tells of them. */
  abandon(isError: boolean): void {
    for (const opening of this.conditionals.finish())
      if (isError) this.run(faultAt(opening, `this '#${opening.image}' has no '#endif'`));
  }

  private takeLine(text: string, number: number, splices: readonly number[], endsLine: boolean): void {
    const { state, source, lexer, lines } = this;
    if (state.hasQuit) return;
    const place = source.markers?.follow(text);
    if (place) {
      lexer.file = place.file;
      this.cutter.number = place.number;
      return;
    }
    if (lexer.openToken && lines.isAtStart && source.policy.expectsCommands && isSurelyCommand(text))
      this.endOpenComment();
    const clean = cleanLine(state.hasTrigraphs ? replaceTrigraphs(text) : text);
    const mayBeFromTool =
      !lexer.openToken && source.policy.expectsCommands && !state.options.strict && takesC(source.command);
    if (!mayBeFromTool || !this.tools.take(clean, number, lines.isAtStart, endsLine))
      this.takeText(clean, number, splices, endsLine);
  }

  takeText(text: string, number: number, splices: readonly number[] = [], endsLine = true): void {
    this.lines.add(this.lexer.tokens(text, number, splices, endsLine), endsLine, this.lexer.openToken !== undefined);
    if (endsLine || !this.splitter.isDiscarding) return;
    this.lexer.skipRestOfLine();
    this.splitter.stopDiscarding();
  }

  takeExcerpts(text: string, number: number, found: Excerpts): void {
    const line = sourceLine(this.source.name, number, text);
    const whole = { line, startOffset: 0, end: text.length };
    if (text.length > LIMITS.toolLine)
      this.run(faultAt(whole, limitMessage(LIMITS.toolLine, 'characters in one message or symbol')));
    else this.run({ kind: 'excerpts', first: whole, last: whole, found });
  }

  isInsideDeclaration(): boolean {
    const { splitter } = this;
    return (
      splitter.isInBlock ||
      splitter.endsInString ||
      this.macros.isHolding ||
      !this.conditionals.isReading ||
      ['open', 'nameless'].includes(splitter.progress())
    );
  }

  private endOpenComment(): void {
    this.lines.flush();
    const opening = this.lexer.takeOpenToken();
    if (!opening || !this.conditionals.isReading) return;
    this.macros.release();
    this.splitter.add([opening], false);
    this.splitter.close();
  }

  private failLongLine(first: Token): void {
    this.lexer.skipRestOfLine();
    this.run(faultAt(first, limitMessage(LIMITS.linePiece, 'characters in one directive or command')));
  }

  takeDirective(line: readonly Token[], endsLine: boolean): void {
    const { source, conditionals } = this;
    if (!conditionals.isReading && !isConditionalDirective(line)) return;
    if (!endsLine) return this.failLongLine(at(line, 0));
    if (!this.macros.isInsideArguments) this.macros.release();
    if (source.policy.expectsCommands && ['define', 'undef', ...INCLUDES].includes(at(line, 1).image))
      this.splitter.settle(false);
    else if (isConditionalDirective(line) || INCLUDES.includes(at(line, 1).image)) this.splitter.catchUp();
    this.run({ kind: 'directive', first: at(line, 0), last: lastOf(line), tokens: line, conditionals });
    this.updateInForce(Number([...INCLUDES, 'embed'].includes(at(line, 1).image)));
  }

  private updateInForce(newInclusions = 0): InForce {
    const inclusions = (this.lexer.inForce?.inclusions ?? 0) + newInclusions;
    return (this.lexer.inForce = {
      conditions: this.conditionals.conditions,
      packing: this.state.packing.current,
      inclusions,
    });
  }

  /** `_Pragma("pack(1)")` takes effect in the middle of its line, so the rest of that is given a line of its own. */
  private obeyPragmas(tokens: readonly Token[]): readonly Token[] {
    let inForce: InForce | undefined;
    const lines = new Map<SourceLine, SourceLine>();
    return tokens.map((token, index) => {
      const pragma = pragmaAt(tokens, index);
      if (pragma && at(pragma, 0).image === 'pack') {
        this.state.packing.obey(pragma, this.conditionals.conditions);
        inForce = this.updateInForce();
        lines.clear();
      }
      if (!inForce) return token;
      if (!lines.has(token.line)) lines.set(token.line, { ...token.line, inForce });
      return { ...token, line: lines.get(token.line) as SourceLine };
    });
  }

  /** A line may hold several commands, with `;` between them. */
  takeCode(line: readonly Token[], startsLine: boolean, endsLine: boolean): void {
    if (!this.conditionals.isReading) return;
    if (startsLine && this.splitter.isInSentence && !(at(line, 0).startOffset > 0)) this.finishDeclaration();
    let from = 0;
    do {
      const command = from > 0 || startsLine ? this.commandAt(line, from) : undefined;
      if (command) this.finishDeclaration();
      const start = from + (command?.words.length ?? 0);
      const end = this.endOfCommand(line, start, command);
      const tail = end === line.length ? (command?.tail ?? 0) : 0;
      const tokens = start === 0 && end === line.length ? line : line.slice(start, end - tail);
      if (command && !takesType(command.name)) {
        if (!endsLine && end === line.length) return this.failLongLine(at(line, from));
        this.run(commandStatement(command, tokens));
      } else {
        if (command) this.splitter.lineCommand = command;
        this.takeType(tokens, endsLine || end < line.length);
      }
      from = end;
    } while (from < line.length && !this.state.hasQuit);
  }

  private commandAt(line: readonly Token[], index: number): Command | undefined {
    const { splitter, source } = this;
    if (source.policy.isSilent || source.markers) return undefined;
    const command = !source.policy.expectsCommands ? namedCommandAt(line, index, false) : commandAt(line, index);
    // What follows `cdecl explain` is its text, unless a `;` comes before another command of that kind.
    const isOwn =
      index > 0 ? command && takesType(command.name) : source.command === 'explain' && command?.tail !== undefined;
    if (source.policy.isOneRequest && source.command && !isOwn) return undefined;
    if (!command || (command.words.length === 0 && (source.command || !this.state.options.inferCommand)))
      return undefined;
    const progress = splitter.isIdle ? 'idle' : splitter.progress();
    if (
      !source.policy.expectsCommands &&
      (progress !== 'idle' || splitter.isInBlock || this.macros.isHolding || command.words[0]?.image !== command.name)
    )
      return undefined;
    // After `int`, the line `show;` holds its name. After `int n = a`, the line `? b : c;` holds the rest.
    const completesDeclaration =
      progress !== 'idle' &&
      is(lastOf(line), T.Semicolon) &&
      (progress === 'nameless' || at(line, index).image === '?');
    const isInside =
      progress === 'open' ||
      splitter.isInBlock ||
      completesDeclaration ||
      (progress === 'whole' && at(line, index).image === '?' && line.length > index + 2);
    return isInside ? namedCommandAt(line, index, true) : command;
  }

  /** A command ends all that is open, so that one missing bracket never swallows a script. */
  finishDeclaration(): void {
    this.macros.release();
    this.splitter.close();
  }

  /** The index after the `;` that another command follows, or that ends one which takes no type. */
  private endOfCommand(line: readonly Token[], start: number, command: Command | undefined): number {
    if (command?.name === 'expand' || !this.source.policy.expectsCommands) return line.length;
    const endsCommand = (token: Token, index: number): boolean =>
      is(token, T.Semicolon) &&
      ((command !== undefined && !takesC(command.name)) || commandAt(line, index + 1) !== undefined);
    return findOutside(line, BRACES, endsCommand, start) + 1 || line.length;
  }

  private takeType(tokens: readonly Token[], endsLine: boolean): void {
    const command = this.splitter.lineCommand?.name;
    if (takesC(command ?? this.source.command) && !this.source.markers)
      this.macros.add(tokens, endsLine, command === undefined);
    else this.split(tokens, endsLine);
  }

  private split(tokens: readonly Token[], endsLine: boolean): void {
    const { splitter, source } = this;
    // Under `cdecl declare < FILE`, each line is a command of that kind.
    if (source.command && !takesC(source.command) && splitter.isIdle)
      splitter.lineCommand = { name: source.command, words: [] };
    const hasPragma = tokens.some(
      ({ keyword }) => keyword?.syntax === 'VendorAttribute' && keyword.text.endsWith('ragma'),
    );
    splitter.add(hasPragma ? this.obeyPragmas(tokens) : tokens, this.splitterStartsLine);
    this.splitterStartsLine = endsLine;
    if (endsLine && !this.lexer.openToken) splitter.endLine(tokens);
  }
}
