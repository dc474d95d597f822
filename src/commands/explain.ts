import { at, type Token } from '../../grammar/tokens/tokens.js';
import { has, type Member } from '../ast/node.js';
import { substituteTypedefs } from '../ast/substitute-typedefs.js';
import { wrapHanging, wrapWords } from '../diagnostics/columns.js';
import { fail } from '../diagnostics/diagnostic.js';
import { S } from '../language/specifiers.js';
import { CWriter } from '../print/c/writer.js';
import { English } from '../print/english/english.js';
import { sentences } from '../print/english/sentences.js';
import { fitted } from '../print/fit.js';
import { simplified } from '../print/simplify.js';
import { attributeLines } from '../print/views/attributes.js';
import { debugLines } from '../print/views/debug.js';
import { placeOf, resultsOf } from '../print/views/json.js';
import { stepLines } from '../print/views/steps.js';
import { treeLines } from '../print/views/tree.js';
import { untangledLines } from '../print/views/untangle.js';
import { ownTokens, type Parse } from '../read/parse.js';
import { giveHints } from './hints.js';
import { acceptC, notACommand } from './not-a-declaration.js';
import { noteOtherReadings } from './other-readings.js';
import { enterBlock, placeInNamespaces, rememberNames } from './scopes.js';
import type { Task } from './task.js';

/** The declarations as the options want them seen. */
export function shown({ state }: Task, { declarations }: Parse): readonly Member[] {
  const resolved = state.options.resolve
    ? declarations.map((one) => substituteTypedefs(state.nodes, one))
    : declarations;
  return state.options.simplify ? resolved.map((one) => simplified(state.nodes, one)) : resolved;
}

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

export function answerInEnglish(task: Task, parse: Parse): void {
  const { options, host } = task.state;
  const declarations = shown(task, parse);
  if (options.json) {
    task.results = resultsOf(declarations, options, parse.version, placeOf(task.first, task.last), (english, one) =>
      explained(task, english, [one]),
    );
    return;
  }
  const english = task.observer?.(task, parse, declarations) ?? new English(options, parse.version, host.paint);
  const { width } = task.state;
  const steps = options.steps ? stepLines(english, declarations, ownTokens(parse), width) : undefined;
  const tree = options.tree
    ? treeLines(english, declarations, host.isUnicode).flatMap((line) => wrapHanging(line, width))
    : undefined;
  const remarks =
    (steps || tree) && options.attributes ? declarations.flatMap((one) => attributeLines(english, one)) : [];
  const lines =
    steps || tree ? [steps ?? [], tree ?? [], hanging(remarks, width)].flat() : explained(task, english, declarations);
  task.lines = withDebug(task, parse, lines);
}

function hanging(lines: readonly string[], width: number): string[] {
  return lines.flatMap((line) => wrapWords(line, width, '    '));
}

/** The sentences, each with what the options add under it. Names that have nothing added are still said together. */
function explained({ state }: Task, english: English, declarations: readonly Member[]): string[] {
  const { options, width } = state;
  const said = (members: readonly Member[]): string[] => fitted(sentences(english, members), width, 'english');
  const added = options.attributes ? declarations.map((one) => hanging(attributeLines(english, one), width)) : [];
  if (added.every((lines) => lines.length === 0)) return said(declarations);
  return declarations.flatMap((one, index) => [...said([one]), ...(added[index] ?? [])]);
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
  if (first?.kind === 'blockHead') return enterBlock(task, first, remembers);
  if (!first && !task.isBare && parse.edits.length > 0)
    fail(at(tokens, 0), 'there are only macros here, and no declaration');
  if (first && !task.isBare && declarations.every(({ kind }) => ['using', 'assertion', 'label'].includes(kind)))
    report.note(first, 'this declares nothing new');
  // A class of which nothing could be read is not one that has no members.
  if (report.errors > 0 && first?.kind === 'body' && first.members.every(({ kind }) => kind === 'label')) return;

  placeInNamespaces(task, declarations);
  const mustBeCommand = task.isBare && !state.options.inferCommand && !source.command && !source.isCode;
  if (mustBeCommand && !definesTypes(declarations)) throw notACommand(at(tokens, 0));
  if (remembers) rememberNames(task, parse);
  if (task.isSilent || mustBeCommand || (task.isBare && source.kind === 'script' && definesTypes(declarations))) return;
  const selected = state.filter ? { ...parse, declarations: state.filter.select(declarations) } : parse;
  task.isSilent = state.filter !== undefined && selected.declarations.length === 0;
  if (task.isSilent) return;
  if (!source.isCode) noteOtherReadings(task, selected);
  if (state.options.hints) giveHints(task, selected);
  answerInEnglish(task, selected);
}

export function untangled(
  { state, source }: Task,
  { version, tokens }: Parse,
  declarations: readonly Member[],
): string[] {
  const words = new Set(tokens.map(({ image }) => image));
  const isTaken = (name: string): boolean =>
    words.has(name) || state.kindOf(source, name, version) !== undefined || state.macros.get(name) !== undefined;
  return untangledLines(new CWriter(state.options, version), state.nodes, declarations, isTaken);
}

export function untangle(task: Task, parse: Parse, tokens: readonly Token[]): void {
  acceptC(task, parse, tokens);
  const declarations = shown(task, parse);
  giveC(task, parse, declarations, untangled(task, parse, declarations));
}

/** Answers with C. Under `--json` it goes with the description of each declaration. */
export function giveC(task: Task, parse: Parse, declarations: readonly Member[], lines: string[]): void {
  const { options } = task.state;
  task.writesC = true;
  task.lines = withDebug(task, parse, fitted(lines, task.state.width, 'c'));
  if (!options.json) return;
  const results = resultsOf(declarations, options, parse.version, placeOf(task.first, task.last));
  task.results = results.map((result) => ({ ...result, c: lines.join('\n') }));
}
