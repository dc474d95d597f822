// `--filter`: a log passes through, and only its names and types are made easier to read.
//
// The text is held as one character for each byte, so that unchanged parts come out byte for byte, in any encoding.
import { sourceLine } from '../diagnostics/diagnostic.js';
import { asCompileError } from '../diagnostics/report.js';
import { cleanLine } from '../input/lines/typography.js';
import { abiOf, isMissingSymbol } from '../input/logs/abi.js';
import type { Excerpts } from '../input/logs/excerpt.js';
import { MANGLED } from '../input/logs/mangled.js';
import { ESCAPE, shortened } from '../input/logs/shorten.js';
import { formOf, LOG_FORMS } from '../input/logs/tool-forms.js';
import { CARET, GUTTER } from '../input/logs/tool-stage.js';
import { Source } from '../input/source.js';
import { LIMITS } from '../language/limits.js';
import type { State } from '../session/state.js';
import { remarksOnMessage } from './excerpt-reader.js';

/** Only a line with one of these can change. Most have none, and are never looked at by themselves. */
const MAY_CHANGE = /_Z[A-Za-z\d]|std::|@@|\([*&^]|::\*|\)[^\s -&(-~]/g;
const NAME = new RegExp(`${ESCAPE.source}|${MANGLED.source}|[\\w$]+`, 'g');
/** No one writes these in source. */
const ONLY_TOOLS_WRITE = /_Z[A-Z\d]|std::__(?:cxx11|1|ndk1)::|^type = |^terminate called |^(?:\.|__imp_)?\?[\w?<>]+@/;
/** Clang shows a line of source under such a message, with no mark on it. */
const SHOWS_SOURCE = /:\d+:\d+: (?:fatal )?(?:error|warning|note|remark): /;
/** A file's extension, as opposed to the `.cold` or `.part.0` after the name of a function. */
const EXTENSION = /^\.[a-z]{1,3}\b(?!\.)/;
/** How gdb lists source. */
const NUMBERED = /^\d+\t/;
/** Matches a message that is worth explaining: it quotes a type with grouping parentheses, or two function types. */
const WORTH_EXPLAINING = /\([*&^]|::\*|\)['`].*\)['`]/;

/** A longer message gets no explanation, since nobody would read that far. */
const LONGEST_EXPLAINED = 20_000;
/** A quoted typedef of the library, and its `aka`. A curly quote is three bytes. */
const AKA = /((?:'|\xe2\x80\x98)[^'\xe2]{1,200}(?:'|\xe2\x80\x99)) [{(]aka \1[})]/g;

/** Once it is shortened, `'std::string' {aka 'std::string'}` says one thing twice. */
function withoutEchoes(line: string): string {
  return line.includes('aka ') ? line.replace(AKA, '$1') : line;
}

function plainOf(bytes: string): string {
  const text = bytes.replace(ESCAPE, '').replace(/\r$/, '');
  if (!/[\x80-\xff]/.test(text)) return text;
  return cleanLine(new TextDecoder().decode(Uint8Array.from(text, (byte) => byte.charCodeAt(0))), true);
}

function bytesOf(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
}

export class LogFilter {
  private readonly source = new Source('<log>', 'stream');
  /** The start of a line whose end has not come, and how much of that has been passed on. */
  private partial = '';
  private passed = 0;
  /** That line is too long to hold, and goes through as it is. */
  private isOverlong = false;
  private previous = '';
  /** The types that have had their line of English, which each gets once. */
  private readonly explained = new Set<string>();

  constructor(
    private readonly state: State,
    private readonly pass: (bytes: string) => void,
  ) {}

  get isWaiting(): boolean {
    return this.partial.length > this.passed;
  }

  write(bytes: string): void {
    const [first, last] = [bytes.indexOf('\n'), bytes.lastIndexOf('\n')];
    if (first >= 0) {
      this.partial += bytes.slice(0, first);
      this.finishLine('\n');
      this.writeLines(bytes.slice(first + 1, last + 1));
    }
    this.partial += bytes.slice(last + 1);
    this.isOverlong ||= this.partial.length > LIMITS.toolLine;
    if (this.isOverlong) this.finishLine('');
  }

  /** Passes on a line that has no end yet, as it is. */
  passUnfinishedLine(): void {
    this.pass(this.partial.slice(this.passed));
    this.passed = this.partial.length;
  }

  end(): void {
    this.finishLine('');
  }

  private finishLine(ending: string): void {
    const { partial, passed } = this;
    const filtered =
      this.isOverlong || partial.search(MAY_CHANGE) < 0 ? partial : this.filtered(partial, this.previous);
    this.pass((filtered.startsWith(partial.slice(0, passed)) ? filtered : partial).slice(passed) + ending);
    this.previous = partial;
    this.partial = '';
    this.passed = 0;
    this.isOverlong &&= ending === '';
  }

  /** The text is whole lines. */
  private writeLines(text: string): void {
    const startOf = (index: number): number => (index <= 0 ? 0 : text.lastIndexOf('\n', index - 1) + 1);
    const signs = new RegExp(MAY_CHANGE);
    const pieces = [];
    let done = 0;
    for (let sign; (sign = signs.exec(text)); signs.lastIndex = done) {
      const [start, end] = [startOf(sign.index), text.indexOf('\n', sign.index)];
      const previous = start === 0 ? this.previous : text.slice(startOf(start - 1), start - 1);
      pieces.push(text.slice(done, start), this.filtered(text.slice(start, end), previous));
      done = end;
    }
    this.pass(pieces.join('') + text.slice(done));
    if (text !== '') this.previous = text.slice(startOf(text.length - 1), -1);
  }

  private filtered(line: string, previous: string): string {
    const plain = plainOf(line);
    if (line.includes('\0') || GUTTER.test(plain) || CARET.test(plain) || NUMBERED.test(plain)) return line;
    const form = formOf(LOG_FORMS, plain)?.unwrap();
    if (!form && (!ONLY_TOOLS_WRITE.test(plain) || SHOWS_SOURCE.test(plainOf(previous)))) return line;
    // A command that make has echoed may be copied and run again.
    if (form?.kind === 'noise' && !/^(?:>>>|==)/.test(plain)) return line;
    const demangled = /_Z|@@/.test(line) ? this.demangled(line) : line;
    const short =
      this.state.options.simplify && demangled.includes('std::') ? withoutEchoes(shortened(demangled)) : demangled;
    const mayHelp = form?.kind === 'message' && plain.length <= LONGEST_EXPLAINED && WORTH_EXPLAINING.test(plain);
    const message = mayHelp ? plainOf(short) : undefined;
    const found = message === undefined ? undefined : short === line ? form : formOf(LOG_FORMS, message)?.unwrap();
    const remarks = message && found?.kind === 'message' ? this.remarksOn(message, found) : [];
    // Two symbols that differ only in the library's ABI look alike once they are shortened.
    const abi = this.state.options.simplify && isMissingSymbol(plain) ? abiOf(demangled) : undefined;
    if (abi) remarks.push(abi);
    const ending = line.endsWith('\r') ? '\r' : '';
    return short + remarks.map((remark) => `\n    ${bytesOf(remark)}${ending}`).join('');
  }

  private demangled(line: string): string {
    return line.replace(NAME, (name, index: number) => {
      // Microsoft's linker gives a name in both forms, the mangled one in parentheses.
      const isRepeated = line.startsWith('" (', index - 3);
      const isFile = EXTENSION.test(line.slice(index + name.length, index + name.length + 5));
      return (
        (/^_?_Z|^(?:\.|__imp_)?\?.*@@/.test(name) && !isRepeated && !isFile && this.state.host.demangle?.(name)) || name
      );
    });
  }

  private remarksOn(text: string, found: Excerpts): string[] {
    const { state, source } = this;
    const line = sourceLine(source.name, 1, text);
    const place = { line, startOffset: 0, end: text.length };
    try {
      return state.withCommandArena(() => remarksOnMessage({ state, source }, line, found, this.explained));
    } catch (error) {
      // Nothing in a log is an error.
      asCompileError(error, place);
      return [];
    }
  }
}
