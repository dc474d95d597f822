import { at, is, isWord, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import { has, type Member } from '../../ast/node.js';
import { substituteTypedefs } from '../../ast/substitute-typedefs.js';
import { wrapHanging } from '../../diagnostics/columns.js';
import { CompileError, fail, LimitPassed, quote } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { S } from '../../language/specifiers.js';
import { CWriter } from '../../print/c/writer.js';
import { English } from '../../print/english/english.js';
import { sentences } from '../../print/english/sentences.js';
import { fitted } from '../../print/fit.js';
import { simplified } from '../../print/simplify.js';
import { debugLines } from '../../print/views/debug.js';
import { placeOf, resultsOf } from '../../print/views/json.js';
import { stepLines } from '../../print/views/steps.js';
import { treeLines } from '../../print/views/tree.js';
import { untangledLines } from '../../print/views/untangle.js';
import { COMMAND_NAMES } from '../../split/commands.js';
import { accepted } from '../analyse.js';
import { isLoneWord, type Attempt } from '../attempt.js';
import { enterBlock, placeInNamespaces, remember } from '../scopes.js';
import type { Task } from '../state.js';
import { giveHints } from './hints.js';
import { noteOtherReadings } from './other-readings.js';
import { failIfSlip, isProse } from './slips.js';
import { isObjectiveC, isStatement } from './statements.js';

export function notACommand(word: Token, what = 'a command'): CompileError {
  const hint = didYouMean(word.image.toLowerCase(), COMMAND_NAMES) ?? "'help' lists the commands";
  return new CompileError(word, `${quote(word.image)} is not ${what}`, hint);
}

/** The parser's complaint is beside the point where the text is no declaration at all. */
function acceptedC(task: Task, reading: Attempt, tokens: readonly Token[]): Attempt {
  const first = at(tokens, 0);
  if (reading.error && !(reading.error instanceof LimitPassed)) {
    const mayBeCommand =
      task.isBare &&
      !task.source.isCode &&
      is(first, T.Identifier) &&
      isWord(at(tokens, 1)) &&
      !(isProse(tokens) && tokens.length > 3);
    if (mayBeCommand && didYouMean(first.image.toLowerCase(), COMMAND_NAMES)) throw notACommand(first);
    if (isObjectiveC(tokens)) fail(first, `this is Objective-C, and cdecl reads only C and C++`);
    failIfSlip(task, tokens);
    if (task.isBare && !task.source.isCode && isProse(tokens))
      fail(
        { first, last: lastOf(tokens) },
        'this is neither C nor the English for a type',
        "try 'int *p[3]', 'declare p as pointer to int', or 'help'",
      );
    if (isStatement(tokens)) fail({ first, last: lastOf(tokens) }, 'this is a statement, not a declaration');
  }
  const attempt = accepted(task, reading);
  if (task.isBare && isLoneWord(attempt.declarations, attempt.unknownTypes))
    throw notACommand(first, 'a command or a declaration');
  return attempt;
}

/** The declarations as the options want them seen. */
export function shown({ state }: Task, { declarations }: Attempt): Member[] {
  const resolved = state.options.resolve
    ? declarations.map((one) => substituteTypedefs(state.nodes, one))
    : declarations;
  return state.options.simplify ? resolved.map((one) => simplified(state.nodes, one)) : resolved;
}

function withDebug({ state }: Task, { declarations, trace }: Attempt, lines: string[]): string[] {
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

export function answer(task: Task, analysis: Attempt): void {
  const { options, host } = task.state;
  const declarations = shown(task, analysis);
  if (options.json) {
    task.results = resultsOf(declarations, options, analysis.version, placeOf(task.first, task.last));
    return;
  }
  const english = host.printerFor?.(task, analysis, declarations) ?? new English(options, analysis.version, host.paint);
  const { width } = task.state;
  const steps = options.steps ? stepLines(english, declarations, analysis.ownTokens, width) : undefined;
  const tree = options.tree
    ? treeLines(english, declarations, host.isUnicode).flatMap((line) => wrapHanging(line, width))
    : undefined;
  task.lines = withDebug(
    task,
    analysis,
    steps || tree ? [...(steps ?? []), ...(tree ?? [])] : fitted(sentences(english, declarations), width, 'english'),
  );
}

function definesTypes(declarations: readonly Member[]): boolean {
  return declarations.every(
    (one) =>
      one.kind === 'body' || one.kind === 'tagDeclaration' || (one.kind === 'declaration' && has(one, S.typedef)),
  );
}

/** `explain`, and a declaration with no command, whose typedefs and tags are also remembered. */
export function explain(task: Task, reading: Attempt, tokens: readonly Token[], remembers: boolean): void {
  const { state, source, report } = task;
  // An error is told only if it may concern a name that was asked for.
  if (state.filter && reading.error) task.isSilent ||= !tokens.some(({ image }) => state.filter?.mentions(image));
  const analysis = acceptedC(task, reading, tokens);
  const { declarations, version } = analysis;
  const [first] = declarations;
  if (first?.kind === 'blockHead') return enterBlock(task, first, remembers);
  if (!first && !task.isBare && analysis.edits.length > 0)
    fail(at(tokens, 0), 'there are only macros here, and no declaration');
  if (
    (first?.kind === 'using' || first?.kind === 'assertion' || first?.kind === 'label') &&
    declarations.length === 1 &&
    !task.isBare
  )
    report.note(first, 'this declares nothing new');
  // A class of which nothing could be read is not one that has no members.
  if (report.errors > 0 && first?.kind === 'body' && first.members.every(({ kind }) => kind === 'label')) return;

  placeInNamespaces(task, declarations);
  const mustBeCommand = task.isBare && !state.options.inferCommand && !source.command && !source.isCode;
  if (mustBeCommand && !definesTypes(declarations)) throw notACommand(at(tokens, 0));
  if (remembers) remember(task, declarations, version);
  if (task.isSilent || mustBeCommand || (task.isBare && source.kind === 'script' && definesTypes(declarations))) return;
  if (state.filter) analysis.declarations = state.filter.select(declarations);
  task.isSilent = state.filter !== undefined && analysis.declarations.length === 0;
  if (task.isSilent) return;
  if (!source.isCode) noteOtherReadings(task, analysis);
  if (state.options.hints) giveHints(task, analysis);
  answer(task, analysis);
}

export function untangled(
  { state, source }: Task,
  { version, tokens }: Attempt,
  declarations: readonly Member[],
): string[] {
  const words = new Set(tokens.map(({ image }) => image));
  const isTaken = (name: string): boolean =>
    words.has(name) ||
    state.types.environment(source, version).kindOf(name) !== undefined ||
    state.macros.get(name) !== undefined;
  return untangledLines(new CWriter(state.options, version), state.nodes, declarations, isTaken);
}

export function untangle(task: Task, reading: Attempt, tokens: readonly Token[]): void {
  const analysis = acceptedC(task, reading, tokens);
  const declarations = shown(task, analysis);
  giveC(task, analysis, declarations, untangled(task, analysis, declarations));
}

/** Answers with C. Under `--json` it goes with the description of each declaration. */
export function giveC(task: Task, analysis: Attempt, declarations: readonly Member[], lines: string[]): void {
  const { options } = task.state;
  task.writesC = true;
  task.lines = withDebug(task, analysis, fitted(lines, task.state.width, 'c'));
  if (!options.json) return;
  const results = resultsOf(declarations, options, analysis.version, placeOf(task.first, task.last));
  task.results = results.map((result) => ({ ...result, c: lines.join('\n') }));
}
