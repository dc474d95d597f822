import type { Interface, ReadLineOptions } from 'node:readline';
import { complete } from '../commands/complete.js';
import { openInput } from '../commands/run-input.js';
import type { Paint } from '../diagnostics/paint.js';
import type { Reader } from '../input/reader.js';
import { Source } from '../input/source.js';
import type { CommandName } from '../input/split/command.js';
import { promptOf } from '../session/deliver.js';
import type { State } from '../session/state.js';
import { History, RECALLED_LINES } from './history.js';
import type { Output } from './output.js';

/** Lines that come closer together than this were pasted, and are read as one block. */
const PASTE_GAP_MS = 15;
const BRACKETED_PASTE = { on: '\x1b[?2004h', off: '\x1b[?2004l' };

/** Readline has one line to edit, so this stands for each line break in a block that is recalled. */
const LINE_BREAK = ' \u21b5 ';

const GREETING = `Type C, or English. 'help' says more, and 'quit' leaves.
  int *p[3]
  declare p as pointer to int
`;

export interface Screen {
  readonly stream: NodeJS.WriteStream;
  readonly paint: Paint;
}

class Prompt {
  private readonly history = new History();
  private readonly lines: Interface;
  private reader: Reader;
  private block: string[] = [];
  private timer: NodeJS.Timeout | undefined;
  private isPasting = false;
  /** What the arrow keys go through, the newest first; and readline's own list, which is kept the same. */
  private entries = this.history.load();
  private readline: string[] = [];

  constructor(
    private readonly state: State,
    private readonly output: Output,
    private readonly screen: Screen,
    private readonly command: CommandName | undefined,
    private readonly fail: (error: unknown) => void,
    createInterface: (options: ReadLineOptions) => Interface,
  ) {
    this.reader = this.newReader();
    this.lines = createInterface({
      input: process.stdin,
      output: screen.stream,
      history: [...this.entries],
      // A dumb terminal edits the line itself, and drops it at Ctrl-C.
      terminal: screen.stream.isTTY && process.env.TERM !== 'dumb',
      historySize: RECALLED_LINES,
      // A tab in pasted text is white space.
      completer: (line: string) =>
        this.isPasting || this.block.length > 0 ? [[`${line} `], line] : complete(state, line),
    });
  }

  run(done: () => void): void {
    const { lines, screen } = this;
    const isEditing = lines.terminal;
    process.stdin.on('keypress', (_text: unknown, key?: { name?: string }) => {
      if (key?.name === 'paste-start' || key?.name === 'paste-end') this.isPasting = key.name === 'paste-start';
      if (key?.name === 'paste-end') this.answerSoon();
    });
    lines.on('line', (line) => this.takeLine(line));
    lines.on('history', (recalled) => (this.readline = recalled));
    (isEditing ? lines : process).on('SIGINT', () => this.dropInput());
    // The shell gets the terminal as it left it, and may change it before it gives it back.
    process.stdin.prependListener('keypress', (_text: unknown, key?: { name?: string; ctrl?: boolean }) => {
      if (key?.ctrl && key.name === 'z') screen.stream.write(BRACKETED_PASTE.off);
    });
    lines.on('SIGCONT', () => {
      screen.stream.write(BRACKETED_PASTE.on);
      this.show();
    });
    lines.on('close', () => {
      clearTimeout(this.timer);
      if (isEditing) screen.stream.write(BRACKETED_PASTE.off + (this.state.hasQuit ? '' : '\n'));
      this.guarded(() => {
        this.feed();
        this.reader.end();
      });
      done();
    });
    if (isEditing) screen.stream.write(BRACKETED_PASTE.on);
    if (this.state.options.prompt) screen.stream.write(GREETING);
    this.show();
  }

  private newReader(): Reader {
    return openInput(this.state, new Source('<stdin>', 'prompt', this.command));
  }

  private show(): void {
    const name = promptOf(this.state);
    this.lines.setPrompt(
      name && `${this.screen.paint('prompt', name + (this.reader.isOpen || this.isMidPaste() ? '+' : '>'))} `,
    );
    this.lines.prompt(true);
  }

  /** A paste that does not end with a newline leaves its last line to be edited, and that line may finish the rest. */
  private isMidPaste(): boolean {
    return this.lines.line !== '' && !this.reader.isIdle;
  }

  private takeLine(line: string): void {
    this.block.push(line);
    this.lines.setPrompt('');
    this.answerSoon();
  }

  private answerSoon(): void {
    clearTimeout(this.timer);
    if (this.isPasting || this.block.length === 0) return;
    this.timer = setTimeout(() => {
      // The answers go above what is still being edited.
      if (this.lines.line !== '' && this.lines.terminal) this.screen.stream.write('\r\x1b[K');
      this.guarded(() => {
        this.feed();
        if (this.state.hasQuit) return;
        if (this.lines.line === '') this.reader.settle();
        else this.reader.catchUp();
      });
      if (this.state.hasQuit) this.lines.close();
      else this.show();
    }, PASTE_GAP_MS);
  }

  private feed(): void {
    const lines = this.block.splice(0);
    this.remember(lines.filter((line) => line.trim() !== '').join(LINE_BREAK));
    for (const line of lines) this.reader.write(`${line.replaceAll(LINE_BREAK, '\n')}\n`);
  }

  /** Readline has made an entry of each line, and a block is one. */
  private remember(entry: string): void {
    if (entry !== '' && entry !== this.entries[0]) {
      this.history.add(entry);
      this.entries = [entry, ...this.entries.slice(0, RECALLED_LINES - 1)];
    }
    this.readline.splice(0, Infinity, ...this.entries);
  }

  private guarded(work: () => void): void {
    try {
      work();
      this.output.flush();
    } catch (error) {
      this.state.hasQuit = true;
      this.fail(error);
    }
  }

  private dropInput(): void {
    const { lines } = this;
    if (lines.terminal) lines.write(null, { ctrl: true, name: 'e' });
    this.screen.stream.write(lines.terminal ? '^C\n' : '\n');
    lines.setPrompt('');
    if (lines.terminal) lines.write(null, { ctrl: true, name: 'u' });
    this.block = [];
    this.isPasting = false;
    this.reader.abandon();
    this.reader = this.newReader();
    this.show();
  }
}

/** Runs the prompt until `quit` or Ctrl-D. */
export async function runPrompt(
  state: State,
  output: Output,
  screen: Screen,
  command: CommandName | undefined,
): Promise<void> {
  const { createInterface } = await import('node:readline');
  return new Promise((resolve, reject) =>
    new Prompt(state, output, screen, command, reject, createInterface).run(resolve),
  );
}
