// Explains the types and symbols that a line of some tool's output holds.
import { at, lastOf, type Token } from '../../grammar/tokens/tokens.js';
import { type Declaration, isDeclaration, mark, type Member } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { baseOf, derivationsOf, hasName, isImplicitInt, isTangled, nameOf } from '../ast/types.js';
import { fail, quote, type SourceLine, type SourceRange } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { asCompileError } from '../diagnostics/report.js';
import { isLoneWord } from '../input/guess/doubts.js';
import { excerptTokens, movedTo } from '../input/logs/excerpt-tokens.js';
import { type Excerpt, type Excerpts, type Range, symbolIn } from '../input/logs/excerpt.js';
import { MANGLED, mayBeTypeid, toolFor } from '../input/logs/mangled.js';
import { isMismatch } from '../input/logs/quotes.js';
import type { Parse } from '../input/parse-result.js';
import { bestReading } from '../input/readings.js';
import { KEYWORDS } from '../language/keywords.js';
import type { Specifier, SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { English } from '../print/english/english.js';
import { fitted } from '../print/fit.js';
import type { Difference, Result } from '../print/result.js';
import { simplified } from '../print/simplify.js';
import { differenceLine, differences, type Outline, outlineOf } from '../print/views/differences.js';
import { placeOf } from '../print/views/json.js';
import type { Task } from '../session/task.js';
import { answerInEnglish, shown } from './explain.js';

function failIfMangled(tokens: readonly Token[]): void {
  const [first, last] = [at(tokens, 0), lastOf(tokens)];
  const tool = toolFor(first.image);
  const advice = tool === 'c++filt' ? "or give nm the flag '-C'" : undefined;
  if (tool) fail({ first, last }, `this name is mangled: use ${tool} to make it readable`, advice);
}

const WHOLLY_MANGLED = new RegExp(`^(?:${MANGLED.source})$`);

/** A quotation may be a name, a token or an expression, and some of those read as a declaration by accident. */
function isWorthExplaining({ name, type, kind }: Declaration, { isType, aka }: Excerpt): boolean {
  if (kind === 'cast' || kind === 'size' || kind === 'lambda' || isImplicitInt(baseOf(type))) return false;
  if (name !== '' && kind === 'declaration' && type.kind !== 'function') return nameOf(baseOf(type)).length !== 1;
  return (
    isType === true ||
    aka !== undefined ||
    type.kind !== 'named' ||
    type.arguments !== null ||
    type.isPack ||
    type.specifiers.length > 0
  );
}

class ExcerptAnswers {
  readonly lines: string[] = [];
  readonly results: Result[] = [];
  /** Of each type with no name, for a message about two of them. */
  readonly outlines: Outline[] = [];

  constructor(
    private readonly task: Task,
    private readonly source: SourceLine,
    private readonly line: Excerpts,
    /** Given if the line is what a demangler made of this part of the input. */
    private readonly mangled?: SourceRange,
  ) {}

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
    const alias = aka && this.read(excerpt.range, excerpt);
    const name = alias && this.english(alias).description(shown(this.task, alias)[0] as Declaration);
    const parse = this.read(aka ?? excerpt.range, excerpt, excerpt.lanes);
    if (!parse) return;
    const declaration = parse.declarations[0] as Declaration;
    if (declaration.name === '' && this.line.kind === 'message')
      this.outlines.push(outlineOf(new English(state.options, parse.version, PLAIN), state.nodes, declaration, true));
    const isPrefixed = lead !== undefined && role !== 'symbol' && declaration.name === '';
    if (lead && !isPrefixed) this.task.report.note(declaration, `the symbol is the ${lead} this`);
    if (call) this.task.report.note(declaration, `the symbol shows only that its parameters take ${call.bytes} bytes`);

    const prefix = name ? `${name}, which is ` : isPrefixed ? `${lead} ` : '';
    answerInEnglish(this.task, parse);
    const [first, ...rest] = this.task.lines;
    if (first !== undefined)
      this.lines.push(...(state.options.steps || state.options.tree ? [first] : [prefix + first]), ...rest);
    for (const result of this.task.results ?? [])
      this.results.push({
        ...result,
        english: prefix + result.english,
        place: placeOf(at(parse.tokens, 0), parse.last),
      });
  }

  /** The English of each type that has grouping parentheses. It also gathers the outlines. */
  describeTangled(): string[] {
    const { options, nodes } = this.task.state;
    return this.line.excerpts.flatMap((excerpt) => {
      const range = excerpt.aka ?? excerpt.range;
      const parse = this.read(range, excerpt, excerpt.lanes);
      const declaration = parse?.declarations[0] as Declaration | undefined;
      if (!parse || declaration?.name !== '') return [];
      const english = new English(options, parse.version, PLAIN);
      this.outlines.push(outlineOf(english, nodes, declaration, true));
      if (!derivationsOf(declaration.type).some(isTangled)) return [];
      const written = this.line.text.slice(...excerpt.range).trim();
      return `'${written}' is ${english.type(simplified(nodes, declaration.type))}`;
    });
  }

  /** Where the two types of a message differ, if that says more than the types do. */
  differences(): Difference[] {
    const [one, other, third] = this.outlines;
    const areTwo = one && other && !third && isMismatch(this.source.text);
    return areTwo ? differences(one, other, true).filter(({ path }) => path.length > 0) : [];
  }

  private english({ version }: Parse): English {
    const { options, host } = this.task.state;
    return new English(options, version, options.json ? PLAIN : host.paint);
  }

  private read(range: Range, excerpt: Excerpt, lanes?: string): Parse | undefined {
    const { task, mangled } = this;
    const { state, source } = task;
    const found = excerptTokens(this.source, this.line.text, range, lanes);
    const tokens = mangled ? found.map((token) => movedTo(mangled, token)) : found;
    if (tokens.length === 0) return undefined;
    if (excerpt.role !== 'quoted') failIfMangled(tokens);
    const review = ([only]: Member[]): void => {
      if (only && excerpt.role === 'symbol') nameSymbol(state.nodes, only);
      if (only && excerpt.call) makeFunction(state.nodes, only, excerpt.call.convention);
      if (only && excerpt.tags) addTags(only, excerpt.tags);
    };
    const reading = bestReading({ state, source, isFromTool: true, review }, tokens);
    const [only, second] = reading.declarations;
    const isOne = !reading.error && only !== undefined && !second && isDeclaration(only);
    if (excerpt.role === 'quoted' && !(isOne && isWorthExplaining(only, excerpt))) return undefined;
    if (reading.error) throw reading.error;
    if (!isOne) fail({ first: at(tokens, 0), last: lastOf(tokens) }, 'this is not one symbol or one type');
    // `struct S` in quotes is a type, and declares nothing.
    if (only.kind !== 'tagDeclaration') return reading;
    return { ...reading, declarations: [state.nodes.declare('', only.type, only.first)] };
  }
}

/** A symbol that is a name alone reads as a type. It is an object, or a function of C, and shows no type at all. */
function nameSymbol(nodes: Nodes, member: Member): void {
  if (member.kind !== 'declaration' || member.name !== '' || !hasName(member.type)) return;
  const { name, scope, arguments: given } = member.type;
  Object.assign(member, { name, scope, arguments: given, type: nodes.make('unspecified', null) });
}

function makeFunction(nodes: Nodes, member: Member, convention: string): void {
  if (member.kind !== 'declaration') return;
  member.type = nodes.derived('function', member.first, member.type);
  mark(member.type, KEYWORDS.get(convention)?.specifier as Specifier);
}

function addTags(member: Member, tags: SpecifierList): void {
  if (!isDeclaration(member) || member.type.kind !== 'function') return;
  for (const tag of tags) mark(tag === S.noexcept ? member.type : member, tag);
}

export function explainExcerpts(task: Task, source: SourceLine, line: Excerpts): void {
  const excerpts = new ExcerptAnswers(task, source, line);
  for (const excerpt of line.excerpts) {
    try {
      excerpts.add(excerpt);
    } catch (error) {
      // One quotation costs no other its answer.
      task.report.add(asCompileError(error, task.first).diagnostic);
    }
  }
  const found = excerpts.differences();
  const told = found.map((difference) => `  ${differenceLine(difference)}`);
  const last = excerpts.results.at(-1);
  if (last && found.length > 0)
    Object.assign(last, { english: [last.english, ...told].join('\n'), differences: found });
  task.lines = fitted([...excerpts.lines, ...told], task.state.width, 'english');
  task.results = task.state.options.json ? excerpts.results : undefined;
  const isEmpty = task.lines.length + excerpts.results.length + task.report.errors === 0;
  if (isEmpty && task.source.policy.isOneRequest && source.number === 1)
    task.report.note(task.first, 'this line quotes no type');
}

/** What `--filter` adds under a message: how its two types differ, or else the English of those that are hard to read. */
export function remarksOnMessage(task: Task, source: SourceLine, line: Excerpts): string[] {
  const excerpts = new ExcerptAnswers(task, source, line);
  const tangled = excerpts.describeTangled();
  const found = excerpts.differences();
  return found.length > 0 ? found.map(differenceLine) : [...new Set(tangled)];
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
