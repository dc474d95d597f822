import { closeSync } from 'node:fs';
import { basename } from 'node:path';
import { openInput, runText } from '../commands/run-input.js';
import { quote } from '../diagnostics/diagnostic.js';
import { draw, escapeControls } from '../diagnostics/draw.js';
import { declare, explain } from '../index.js';
import type { SourceKind } from '../input/policies.js';
import { isCodeFile, Source } from '../input/source.js';
import type { CommandName } from '../input/split/command.js';
import { versionNamed } from '../language/versions.js';
import { serve } from '../lsp/server.js';
import { UnreadableFile } from '../session/host.js';
import { NameFilter } from '../session/name-filter.js';
import { FOR_PEOPLE } from '../session/options.js';
import { State } from '../session/state.js';
import { CompiledInputs } from './compiled-input.js';
import { Demangler } from './demangler.js';
import { Exit, EXIT } from './exit.js';
import { findConfiguration, findFile, identityOf, isTerminal, openToRead, statOf } from './files.js';
import { helpText, parseFlags } from './flags.js';
import { type Invocation, isFlag, plainInvocation } from './invocation.js';
import { filterLog } from './log-stream.js';
import { readOperands } from './operands.js';
import { OutputFile } from './output-file.js';
import { Output } from './output.js';
import { runPrompt } from './prompt.js';
import { pump } from './streams.js';
import { closingLine, localsAdvice, statistics } from './summary.js';
import { drawingStyleFor, isUnicodeLocale, paintFor, terminalColumns } from './terminal.js';
import { openInBrowser, pageAddress } from './web.js';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];

function startsInCxx(program: string): boolean {
  return /^c(?:\+\+|pp|xx)decl/.test(basename(program));
}

/** One run of the program. */
class Run {
  /** Until an input has been read, the file of `-o` stays as it was. */
  private hasRead = false;
  private state!: State;
  private outputFile: OutputFile | undefined;
  private isAtPrompt = false;
  private status: number = EXIT.ok;

  constructor(
    private readonly invocation: Invocation,
    private readonly output: Output,
    private readonly demangler: Demangler,
  ) {}

  async start(program: string): Promise<number> {
    const { invocation, output } = this;
    const { command, files, text } = readOperands(
      invocation.operands,
      invocation.compiler !== undefined || invocation.isFilter,
    );
    const inputs = [...invocation.files, ...files];
    if (inputs.length === 0 && text === undefined && (invocation.isFilter || !(await isTerminal(STDIN))))
      inputs.push('-');
    if (inputs.length === 0 && invocation.compiler !== undefined)
      throw new Exit(EXIT.usage, '--cc needs a file, as in: cdecl --cc explain stdio.h');
    if (invocation.output !== undefined && invocation.output !== '-') {
      this.outputFile = new OutputFile(invocation.output);
      output.descriptor = this.outputFile.descriptor;
    }
    await this.createState(program);
    await this.configure();
    const before = { ...this.state.counts };
    if (invocation.compiler === undefined || invocation.isFilter)
      for (const path of inputs) await this.readFile(path, isCodeFile(path) ? 'code' : 'stream', command);
    else await this.readThroughCompiler(inputs, command);
    if (text !== undefined) this.readText('<argument>', text, command);
    else if (inputs.length === 0) await this.prompt(command);
    output.flush();
    const mayUseCompiler = invocation.compiler === undefined && inputs.some(isCodeFile);
    if (text === undefined && !this.isAtPrompt && !this.state.options.verify)
      output.writeError(closingLine(before, this.state.counts, mayUseCompiler));
    for (const glob of this.state.filter?.unmatched ?? []) this.fail(`no name matches ${quote(glob)}`, EXIT.badInput);

    const { counts } = this.state;
    const hasOnlyErrors = counts.failed > before.failed && counts.answered === before.answered;
    if ((this.hasRead || inputs.length === 0 || text !== undefined) && !hasOnlyErrors) this.outputFile?.finish();
    if (this.state.host.isTerminal && !this.isAtPrompt) output.writeError(localsAdvice(this.state.counts));
    if (invocation.showsStatistics) output.writeError(statistics(this.state));
    if (this.status !== EXIT.ok) return this.status;
    const { failed, refused } = this.state.counts;
    if (refused > 0 && !this.isAtPrompt)
      output.writeError(
        `cdecl: --werror: ${refused} ${refused === 1 ? 'command has' : 'commands have'} a warning or a guess\n`,
      );
    if (this.state.counts.internalFaults > 0) return EXIT.ourFault;
    return failed + refused > 0 && !this.isAtPrompt ? EXIT.badInput : EXIT.ok;
  }

  private async createState(program: string): Promise<void> {
    const { invocation, output } = this;
    const paintErrors = await paintFor(invocation.color, STDERR);
    const errorsAreSeen = await isTerminal(STDERR);
    output.isBuffered = invocation.isBuffered;
    output.isTerminal = await isTerminal(output.descriptor);
    this.state = new State({
      write: (text) => output.write(text),
      result: (result) => output.write(`${JSON.stringify(result)}\n`),
      report: (found) =>
        output.writeError(
          draw(
            found,
            paintErrors,
            drawingStyleFor(found, this.isAtPrompt, errorsAreSeen ? this.state.width : undefined),
          ),
        ),
      isTerminal: output.isTerminal && errorsAreSeen,
      columns: terminalColumns,
      demangle: (name) => this.demangler.demangle(name),
      paint: await paintFor(invocation.color, output.descriptor),
      isUnicode: isUnicodeLocale(),
      findFile: (name, beside) => {
        const file = findFile(name, beside, invocation.includeFolders);
        this.outputFile?.protect(file?.identity);
        return file;
      },
    });
    if (output.isTerminal) Object.assign(this.state.options, FOR_PEOPLE);
    if (startsInCxx(program)) this.state.options.language = versionNamed('c++');
  }

  /** The flags are applied before the configuration is read, so that it is read in their language, and after, to win. */
  private async configure(): Promise<void> {
    const { invocation, state } = this;
    const applyFlags = (): void =>
      invocation.settings.forEach(([setting, value]) => setting.apply(state.options, value));
    // To shorten types is what the filter is for, in a pipe too.
    state.options.simplify ||= invocation.isFilter;
    applyFlags();
    const path = invocation.config ?? findConfiguration();
    if (path) {
      await this.readFile(path, 'script', undefined);
      if (this.status !== EXIT.ok && invocation.config) throw new Exit(EXIT.cannotRead);
      applyFlags();
    }
    if (invocation.only.length > 0) state.filter = new NameFilter(invocation.only);
    if (invocation.directives.length === 0 || invocation.compiler !== undefined) return;
    const { failed } = state.counts;
    runText(state, new Source('<command line>', 'includedCode'), invocation.directives.join('\n'));
    if (state.counts.failed > failed) throw new Exit(EXIT.usage);
  }

  private readText(name: string, text: string, command: CommandName | undefined): void {
    const isEmpty = text.trim() === '';
    const source = new Source(name, 'argument', isEmpty ? undefined : command);
    // With nothing after it, the command itself says what it needs.
    runText(this.state, source, isEmpty ? (command ?? 'explain') : text, 1 + this.invocation.lineOffset);
  }

  private async readThroughCompiler(paths: readonly string[], command: CommandName | undefined): Promise<void> {
    const inputs = new CompiledInputs(this.state, this.invocation, this.output, (path) => {
      const stats = this.outputFile && statOf(path);
      this.outputFile?.protect(stats && identityOf(stats));
    });
    for (const path of paths) {
      try {
        await inputs.read(path, command);
        this.hasRead = true;
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        this.fail(error.message, EXIT.cannotRead);
      }
    }
    inputs.searchIncluded();
  }

  /** Reports an error that does not stop the run. */
  private fail(message: string, status: number): void {
    this.output.writeError(`cdecl: error: ${message.split('\n').map(escapeControls).join('\n')}\n`);
    this.status = Math.max(this.status, status);
  }

  private async readFile(path: string, kind: SourceKind, command: CommandName | undefined): Promise<void> {
    const { state, output } = this;
    const name = path === '-' ? '<stdin>' : path;
    if (state.hasQuit) return;
    let descriptor = STDIN;
    try {
      if (path !== '-') descriptor = openToRead(path);
      const stats = statOf(descriptor);
      this.outputFile?.protect(stats && identityOf(stats));
      if (kind === 'code') state.startTranslationUnit();
      state.openFiles.push(stats ? identityOf(stats) : name);
      if (this.invocation.isFilter && kind !== 'script') {
        await filterLog(descriptor, name, state, output);
        this.hasRead = true;
        return;
      }
      const firstLine = 1 + (kind === 'script' ? 0 : this.invocation.lineOffset);
      const reader = openInput(state, new Source(name, kind, command), firstLine);
      await pump(descriptor, name, reader, output, await isTerminal(STDERR));
      // A reader wants no more of a binary file.
      this.hasRead ||= kind !== 'script' && (reader.wantsMore || state.hasQuit);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      this.fail(error.message, EXIT.cannotRead);
    } finally {
      state.openFiles.length = 0;
      state.endTranslationUnit();
      if (descriptor !== STDIN) closeSync(descriptor);
    }
  }

  private async prompt(command: CommandName | undefined): Promise<void> {
    this.isAtPrompt = true;
    this.output.flush();
    const descriptor = (await isTerminal(STDOUT)) ? STDOUT : STDERR;
    const screen = {
      stream: descriptor === STDOUT ? process.stdout : process.stderr,
      paint: await paintFor(this.invocation.color, descriptor),
    };
    await runPrompt(this.state, this.output, screen, command);
  }
}

/** V8 caches only the functions that have run, so this runs those that most commands need. */
export function warmUp(): void {
  explain('static const struct s *(*a[2][3])(size_t n, char *)');
  explain('const std::vector<int> &C::f(T &&) const');
  declare('p as array 3 of pointer to function (int) returning char');
}

/** Runs the command line, and returns its exit status. `root` is the package's folder. */
export async function main(program: string, given: string[], root: string): Promise<number> {
  const output = new Output();
  // No trace is ever shown, and gathering one is most of what an error costs.
  Error.stackTraceLimit = 0;
  try {
    const invocation = given.some(isFlag) ? await parseFlags(given) : plainInvocation(given);
    if (invocation.showsHelp) {
      const [, width] = invocation.settings.findLast(([{ name }]) => name === 'width') ?? [];
      invocation.text = helpText(width === undefined ? terminalColumns() : Number(width));
    }
    if (invocation.opensPage) invocation.text ??= `${pageAddress(root, invocation, startsInCxx(program))}\n`;
    if (invocation.text === undefined && invocation.isServer) return await serve(invocation);
    if (invocation.text === undefined) return await new Run(invocation, output, new Demangler(root)).start(program);
    output.write(invocation.text);
    output.flush();
    const opensPage = invocation.opensPage && invocation.text.startsWith('file:') && (await isTerminal(STDOUT));
    if (opensPage && !(await openInBrowser(invocation.text.trim())))
      output.writeError('cdecl: no browser could be opened: open the address above yourself, or set BROWSER\n');
    return EXIT.ok;
  } catch (error) {
    if (error instanceof Exit) {
      if (error.message !== '') output.writeLastWords(`cdecl: error: ${error.message}\n`);
      return error.status;
    }
    output.writeLastWords(`cdecl: internal error: ${error instanceof Error ? error.message : String(error)}\n`);
    output.writeLastWords('This is a fault in cdecl. Please report it, with the input that caused it.\n');
    return EXIT.ourFault;
  }
}
