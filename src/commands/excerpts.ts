// Explains the types and symbols that a line of some tool's output holds.
import { at, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Nodes } from '../ast/nodes.js';
import { has, isDeclaration, mark, type Declaration, type Member } from '../ast/node.js';
import { baseOf, hasName, nameOf } from '../ast/types.js';
import { fail, type SourceLine } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { asCompileError } from '../diagnostics/report.js';
import { S } from '../language/specifiers.js';
import type { SpecifierList } from '../language/specifier.js';
import { English } from '../print/english/english.js';
import { fitted } from '../print/fit.js';
import type { Result } from '../print/result.js';
import { differenceLine, differences, outlineOf, type Outline } from '../print/views/differences.js';
import { placeOf } from '../print/views/json.js';
import type { Parse } from '../read/parse.js';
import { bestReading } from '../read/readings.js';
import { excerptTokens } from '../tools/excerpt-tokens.js';
import type { Excerpt, Excerpts, Range } from '../tools/excerpt.js';
import { isMismatch } from '../tools/quotes.js';
import { answerInEnglish, shown } from './explain.js';
import type { Task } from './task.js';

function failIfMangled(tokens: readonly Token[]): void {
  const [first, last] = [at(tokens, 0), lastOf(tokens)];
  const tool = /^_?_Z[A-Z\d]/.test(first.image) ? 'c++filt' : is(first, T.Question) ? 'undname' : undefined;
  if (tool)
    fail(
      { first, last },
      `this name is mangled: use ${tool} to make it readable`,
      tool === 'c++filt' ? "or give nm the flag '-C'" : undefined,
    );
}

/** A quotation may be a name, a token or an expression, and some of those read as a declaration by accident. */
function isWorthExplaining({ name, type, kind }: Declaration, { isType, aka }: Excerpt): boolean {
  if (
    kind === 'cast' ||
    kind === 'size' ||
    kind === 'lambda' ||
    (has(baseOf(type), S.implicit) && baseOf(type).kind === 'basic')
  )
    return false;
  if (name !== '' && kind === 'declaration' && type.kind !== 'function') return nameOf(baseOf(type)).length !== 1;
  return (
    isType === true ||
    aka !== undefined ||
    type.kind !== 'named' ||
    type.arguments !== null ||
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
  ) {}

  add(excerpt: Excerpt): void {
    const { role, lead, aka } = excerpt;
    const { state } = this.task;
    const alias = aka && this.read(excerpt.range, excerpt);
    const name = alias && this.english(alias).description(shown(this.task, alias)[0] as Declaration);
    const parse = this.read(aka ?? excerpt.range, excerpt);
    if (!parse) return;
    const declaration = parse.declarations[0] as Declaration;
    if (declaration.name === '' && this.line.kind === 'message')
      this.outlines.push(outlineOf(new English(state.options, parse.version, PLAIN), state.nodes, declaration, true));
    const isPrefixed = lead !== undefined && role !== 'symbol' && declaration.name === '';
    if (lead && !isPrefixed) this.task.report.note(declaration, `the symbol is the ${lead} this`);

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

  private english({ version }: Parse): English {
    const { options, host } = this.task.state;
    return new English(options, version, options.json ? PLAIN : host.paint);
  }

  private read(range: Range, excerpt: Excerpt): Parse | undefined {
    const { task } = this;
    const { state, source } = task;
    const tokens = excerptTokens(this.source, this.line.text, range);
    if (tokens.length === 0) return undefined;
    if (excerpt.role !== 'quoted') failIfMangled(tokens);
    const review = ([only]: Member[]): void => {
      if (only && excerpt.role === 'symbol') nameSymbol(state.nodes, only);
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
  const [one, other, third] = excerpts.outlines;
  const found =
    one && other && !third && isMismatch(source.text)
      ? differences(one, other).filter(({ path }) => path.length > 0)
      : [];
  const told = found.map((difference) => `  ${differenceLine(difference)}`);
  const last = excerpts.results.at(-1);
  if (last && found.length > 0)
    Object.assign(last, { english: [last.english, ...told].join('\n'), differences: found });
  task.lines = fitted([...excerpts.lines, ...told], task.state.width, 'english');
  task.results = task.state.options.json ? excerpts.results : undefined;
  const isEmpty = task.lines.length + excerpts.results.length + task.report.errors === 0;
  if (isEmpty && task.source.kind === 'argument' && source.number === 1)
    task.report.note(task.first, 'this line quotes no type');
}
