// Explains the types and symbols that a line of some tool's output holds.
import { at, type Token } from '../../grammar/tokens/tokens.js';
import type { Declaration } from '../ast/node.js';
import { wrapWords } from '../diagnostics/columns.js';
import { quote, type SourceLine, type SourceRange } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { asCompileError } from '../diagnostics/report.js';
import { isLoneWord } from '../input/guess/doubts.js';
import { abiOf, isMissingSymbol } from '../input/logs/abi.js';
import { type Excerpt, type Excerpts, symbolIn } from '../input/logs/excerpt.js';
import { MANGLED, mayBeTypeid } from '../input/logs/mangled.js';
import type { Parse } from '../input/parse-result.js';
import { English } from '../print/english/english.js';
import type { Result } from '../print/result.js';
import { differenceLine } from '../print/views/differences.js';
import { placeOf } from '../print/views/json.js';
import type { Task } from '../session/task.js';
import { ExcerptReader } from './excerpt-reader.js';
import { answerInEnglish } from './explain.js';
import { shown } from './shown.js';

const WHOLLY_MANGLED = new RegExp(`^(?:${MANGLED.source})$`);

class ExcerptAnswers {
  readonly lines: string[] = [];
  readonly results: Result[] = [];
  readonly reader: ExcerptReader;

  constructor(
    private readonly task: Task,
    private readonly source: SourceLine,
    private readonly line: Excerpts,
    /** Given if the line is what a demangler made of this part of the input. */
    private readonly mangled?: SourceRange,
  ) {
    this.reader = new ExcerptReader(task, source, line, mangled);
  }

  /** The line tells of a symbol that the linker could not find. */
  private get isMissing(): boolean {
    return isMissingSymbol((this.mangled?.line ?? this.source).text);
  }

  /** Explains a demangler's output in place of a name. */
  addDemangled(text: string, role: Excerpt['role'], mangled: SourceRange): void {
    const [plain, excerpt] = symbolIn(text, [0, text.length], role);
    const line: Excerpts = { kind: 'excerpts', text: plain, excerpts: [excerpt] };
    const inner = new ExcerptAnswers(this.task, { ...this.source, text }, line, mangled);
    inner.add(excerpt);
    this.lines.push(...inner.lines);
    this.results.push(...inner.results);
  }

  add(excerpt: Excerpt): void {
    const { role, lead, aka, call } = excerpt;
    const { state } = this.task;
    const [startOffset, end] = excerpt.range;
    const written = this.line.text.slice(startOffset, end).trim();
    const demangled =
      role !== 'quoted' && !this.mangled && WHOLLY_MANGLED.test(written) && state.host.demangle?.(written);
    if (demangled) return this.addDemangled(demangled, 'symbol', { line: this.source, startOffset, end });
    const alias = aka && this.reader.read(excerpt.range, excerpt);
    const name = alias && this.english(alias).description(shown(this.task, alias)[0] as Declaration);
    const parse = this.reader.read(aka ?? excerpt.range, excerpt, excerpt.lanes);
    if (!parse) return;
    const declaration = parse.declarations[0] as Declaration;
    if (declaration.name === '' && this.line.kind === 'message') this.reader.noteType(declaration, parse.version);
    const isPrefixed = lead !== undefined && role !== 'symbol' && declaration.name === '';
    if (lead && !isPrefixed) this.task.report.note(declaration, `the symbol is the ${lead} this`);
    const abi = state.options.simplify && this.isMissing ? abiOf(written) : undefined;
    if (abi) this.task.report.note(declaration, abi);
    if (call) this.task.report.note(declaration, `the symbol shows only that its parameters take ${call.bytes} bytes`);

    const prefix = name ? `${name}, which is ` : isPrefixed ? `${lead} ` : '';
    answerInEnglish(this.task, parse, prefix);
    this.lines.push(...this.task.lines);
    for (const result of this.task.results ?? [])
      this.results.push({
        ...result,

        place: placeOf(at(parse.tokens, 0), parse.last),
      });
  }

  private english({ version }: Parse): English {
    const { options, host } = this.task.state;
    return new English(options, version, options.json ? PLAIN : host.paint);
  }
}

export function explainExcerpts(task: Task, source: SourceLine, line: Excerpts): void {
  const excerpts = new ExcerptAnswers(task, source, line);
  for (const excerpt of line.excerpts) {
    try {
      excerpts.add(excerpt);
    } catch (error) {
      // Error recovery: report the error, and go on with the next quotation.
      task.report.add(asCompileError(error, task.first).diagnostic);
    }
  }
  const found = excerpts.reader.differences();
  const told = found.map((difference) => `  ${differenceLine(difference)}`);
  const last = excerpts.results.at(-1);
  if (last && found.length > 0)
    Object.assign(last, { english: [last.english, ...told].join('\n'), differences: found });
  task.lines = [...excerpts.lines, ...told.flatMap((text) => wrapWords(text, task.state.width, '      '))];
  task.results = task.state.options.json ? excerpts.results : undefined;
  const isEmpty = task.lines.length + excerpts.results.length + task.report.errors === 0;
  if (isEmpty && task.source.policy.isOneRequest && source.number === 1)
    task.report.generalNote(task.first, 'this line quotes no type');
}

/** A word that would otherwise be an error may be what `typeid` printed. Tells whether it was. */
export function explainTypeid(task: Task, parse: Parse, tokens: readonly Token[]): boolean {
  const { state, source } = task;
  const word = at(tokens, 0);
  const isError = tokens.length === 1 && (parse.error !== undefined || (task.isBare && isLoneWord(parse)));
  const mayBe = isError && source.policy.acceptsToolOutput && !state.options.strict && mayBeTypeid(word.image);
  const text = mayBe && state.host.demangle?.(word.image);
  if (!text) return false;
  const excerpts = new ExcerptAnswers(task, word.line, { kind: 'excerpts', text: '', excerpts: [] });
  excerpts.addDemangled(text, 'declaration', word);
  task.report.note(word, `${quote(word.image)} is taken for a name from typeid, and is ${quote(text)}`);
  task.lines = excerpts.lines;
  task.results = state.options.json ? excerpts.results : undefined;
  return true;
}
