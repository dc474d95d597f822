import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import { type Declaration, has, type Member } from '../ast/node.js';
import { wrapHanging, wrapWords } from '../diagnostics/columns.js';
import { fail } from '../diagnostics/diagnostic.js';
import type { Parse } from '../input/parse-result.js';
import { ownTokens } from '../input/parse.js';
import { S } from '../language/specifiers.js';
import { CWriter } from '../print/c/writer.js';
import { English } from '../print/english/english.js';
import { sentences } from '../print/english/sentences.js';
import { fitting } from '../print/fit.js';
import { PlainSink, type Sink } from '../print/sink.js';
import { attributeLines } from '../print/views/attributes.js';
import { debugLines } from '../print/views/debug.js';
import { placeOf } from '../print/views/json.js';
import { withLayouts } from '../print/views/layout-json.js';
import type { Measurement } from '../print/views/layout.js';
import { stepLines } from '../print/views/steps.js';
import { treeLines } from '../print/views/tree.js';
import { writeUntangled } from '../print/views/untangle.js';
import type { InputPlace, Task } from '../session/task.js';
import { giveHints } from './hints.js';
import { LayoutView } from './layout-lines.js';
import { asQuestion, measurements } from './layout.js';
import { addLocals } from './locals.js';
import { acceptC, notACommand } from './not-a-declaration.js';
import { noteOtherReadings } from './other-readings.js';
import { enterBlock, placeInNamespaces, rememberNames, rememberObjects } from './scopes.js';
import { resultsFor, shown } from './shown.js';
import { checkAssertions } from './verify.js';

function withDebug({ state }: Task, { declarations, trace }: Parse, lines: string[]): string[] {
  return state.options.debug
    ? [
        ...debugLines(
          trace.map(({ branch }) => branch),
          declarations,
          state.nodes.arena,
          state.host.isUnicode,
        ),
        ...lines,
      ]
    : lines;
}

/** `lead` is put before the first sentence. */
export function answerInEnglish(task: Task, parse: Parse, lead = ''): void {
  const { options, host } = task.state;
  const declarations = shown(task, parse);
  const sizes = measurements(task, parse);
  if (options.verify) return;
  const sizeOf = sizes.length === 0 ? undefined : new Map(declarations.map((one, index) => [one, sizes[index]]));
  if (options.json) {
    const place = placeOf(task.first, task.last);
    const textOf = (english: English, one: Member): string[] =>
      explained(task, english, new PlainSink(), [one], sizeOf, lead);
    task.results = withLayouts(resultsFor(task, declarations, parse.version, place, textOf), declarations, sizes);
    return;
  }
  const english = new English(options, parse.version, host.paint);
  const sink = task.observer?.(task, parse, declarations, sizes) ?? english.writer.sink;
  const { width, indent } = task;
  const steps = options.steps ? stepLines(english, declarations, ownTokens(parse), width) : undefined;
  const tree = options.tree
    ? treeLines(english, declarations, host.isUnicode).flatMap((line) => wrapHanging(line, width))
    : undefined;
  const lines =
    steps || tree
      ? [steps ?? [], tree ?? [], declarations.flatMap((one) => linesUnder(task, english, one, sizeOf))].flat()
      : explained(task, english, sink, declarations, sizeOf, lead);
  task.lines = withDebug(task, parse, indent ? lines.map((line) => indent + line) : lines);
}

type Sizes = ReadonlyMap<Member, Measurement | undefined> | undefined;

function hasLambda(member: Member): member is Declaration & { lambda: Declaration } {
  return member.kind === 'declaration' && member.lambda !== null;
}

/** The extra lines under an answer: the lambda that initializes it, its layout and its attributes. */
function linesUnder(task: Task, english: English, member: Member, sizes: Sizes): string[] {
  const { source, width } = task;
  const { options, host } = task.state;
  const attributes = options.attributes
    ? attributeLines(english, member, host.isTerminal && !options.json ? source.conditionRuns : undefined)
    : [];
  const lambda = hasLambda(member)
    ? english.lines(width, '  its value is a ', (writer) => writer.description(member.lambda))
    : [];
  return [
    ...lambda,
    ...(sizes ? new LayoutView(task, english).lines(member, sizes.get(member)) : []),
    ...attributes.flatMap((line) => wrapWords(line, width, '    ')),
  ];
}

/** The sentences, each with the extra lines under it. If none has any, names of one type share a sentence. */
function explained(
  task: Task,
  english: English,
  sink: Sink,
  declarations: readonly Member[],
  sizes: Sizes,
  lead: string,
): string[] {
  const { options } = task.state;
  const { width, indent } = task;
  const verb = indent && !options.json ? '' : undefined;
  const writer = english.writerTo(fitting(sink, width, 'english'));
  const sentencesOf = (members: readonly Member[]): string[] => {
    writer.sink.write(lead);
    return sentences(writer, members, verb);
  };
  const added =
    options.attributes || sizes || declarations.some(hasLambda)
      ? declarations.map((one) => linesUnder(task, english, one, sizes))
      : [];
  if (added.every((lines) => lines.length === 0)) return sentencesOf(declarations);
  const view = new LayoutView(task, english);
  return declarations.flatMap((one, index) => {
    const size = sizes?.get(one);
    if (sizes && !options.json && view.isInHeading(one, sizes)) return [];
    const heading = one.kind === 'body' && size ? view.heading(one, size) : undefined;
    const head = heading === undefined ? sentencesOf([one]) : wrapWords(heading, width, '    ');
    return [...head, ...(added[index] ?? [])];
  });
}

function definesTypes(declarations: readonly Member[]): boolean {
  return declarations.every(
    (one) =>
      one.kind === 'body' || one.kind === 'tagDeclaration' || (one.kind === 'declaration' && has(one, S.typedef)),
  );
}

/** `explain`, and a declaration with no command, whose typedefs and tags are also remembered. */
export function explain(task: Task, parse: Parse, tokens: readonly Token[], remembers: boolean): void {
  const { state, source, report } = task;
  // An error is told only if it may concern a name that was asked for.
  if (state.filter && parse.error) task.isSilent ||= !tokens.some(({ image }) => state.filter?.mentions(image));
  acceptC(task, parse, tokens);
  const { declarations } = parse;
  const [first] = declarations;
  if (first?.kind === 'blockHead') return enterBlock(task, first, tokens, remembers);
  if (!first && !task.isBare && parse.edits.length > 0)
    fail(at(tokens, 0), 'there are only macros here, and no declaration');
  if (first && !task.isBare && declarations.every(({ kind }) => ['using', 'assertion', 'label'].includes(kind)))
    report.generalNote(first, 'this declares nothing new');
  // If every member had an error, print nothing, since "has no members" would be wrong.
  if (report.errors > 0 && first?.kind === 'body' && first.members.every(({ kind }) => kind === 'label')) return;

  placeInNamespaces(task, declarations);
  const mustBeCommand = task.isBare && !state.options.inferCommand && !source.command && source.policy.expectsCommands;
  if (mustBeCommand && !definesTypes(declarations)) throw notACommand(at(tokens, 0));
  if (remembers) rememberNames(task, parse);
  else if (!task.asksSize) rememberObjects(task, parse);
  const hasFailedAssertion = !task.asksSize && checkAssertions(task, parse);
  // A failed assertion is reported even where answers are not: in an included header, and under `--only`.
  if (hasFailedAssertion && (task.isSilent || state.filter)) {
    task.isSilent = false;
    return;
  }
  if (
    task.isSilent ||
    mustBeCommand ||
    (task.isBare && !source.policy.explainsDefinitions && definesTypes(declarations))
  )
    return;
  if (task.asksSize) return answerSize(task, parse);
  const selected = state.filter ? { ...parse, declarations: state.filter.select(state.nodes, declarations) } : parse;
  task.isSilent = state.filter !== undefined && selected.declarations.length === 0;
  if (task.isSilent) return;
  if (source.policy.givesHints) noteOtherReadings(task, selected);
  answerWithHints(task, selected);
  if (state.readsBodiesIn(source) && tokens.some((token) => is(token, T.LBrace)))
    addLocals(task, selected, tokens, answerWithHints);
  else if (state.options.locals === undefined) state.counts.skippedBodies += parse.definitions.length;
}

/** Answers "how big is". */
export function answerSize(task: Task, parse: Parse): void {
  answerInEnglish(task, { ...parse, declarations: parse.declarations.map((one) => asQuestion(task, one)) });
}

function answerWithHints(task: Task, parse: Parse): void {
  if (task.state.options.hints) giveHints(task, parse);
  answerInEnglish(task, parse);
}

export function untangled(
  { state, source }: InputPlace,
  { version, tokens }: Parse,
  declarations: readonly Member[],
  initializerOf?: (declaration: Declaration) => string,
): { lines: string[]; hasTypedefs: boolean } {
  const words = new Set(tokens.map(({ image }) => image));
  const isTaken = (name: string): boolean =>
    words.has(name) || state.kindOf(source, name, version) !== undefined || state.macros.get(name) !== undefined;
  const writer = new CWriter(state.options, version, fitting(new PlainSink(), state.width, 'c'));
  const hasTypedefs = writeUntangled(writer, state.nodes, declarations, isTaken, initializerOf);
  return { lines: writer.sink.takeLines(), hasTypedefs };
}

export function untangle(task: Task, parse: Parse, tokens: readonly Token[]): void {
  acceptC(task, parse, tokens);
  const declarations = shown(task, parse);
  setAnswerInC(task, parse, declarations, untangled(task, parse, declarations).lines);
}

/** Answers with C. Under `--json` it goes with the description of each declaration. */
export function setAnswerInC(task: Task, parse: Parse, declarations: readonly Member[], lines: string[]): void {
  const { options } = task.state;
  task.writesC = true;
  task.lines = withDebug(task, parse, lines);
  if (!options.json) return;
  const results = resultsFor(task, declarations, parse.version, placeOf(task.first, task.last));
  task.results = results.map((result) => ({ ...result, c: lines.join('\n') }));
}
