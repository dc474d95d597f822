import { at, is, isWord, T, type Token } from '../../../grammar/tokens/tokens.js';
import { has, itemsOf, type Declaration } from '../../ast/node.js';
import { substituteTypedefs } from '../../ast/substitute-typedefs.js';
import { LimitPassed, quote, CompileError, fail } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { COMMAND_NAMES } from '../../split/commands.js';
import type { Statement } from '../../split/splitter.js';
import { isStatement } from './statements.js';
import { isCxx } from '../../language/versions.js';
import { S } from '../../language/specifiers.js';
import { CWriter } from '../../print/c.js';
import { English } from '../../print/english.js';
import { sentences } from '../../print/sentences.js';
import { debugLines } from '../../print/views/debug.js';
import { placeOf, resultsOf } from '../../print/views/json.js';
import { stepLines } from '../../print/views/steps.js';
import { treeLines } from '../../print/views/tree.js';
import { untangledLines } from '../../print/views/untangle.js';
import { analyse, type Analysis } from '../analyse.js';
import { placeInNamespaces, remember } from '../scopes.js';
import type { Task } from '../state.js';

export function notACommand(specifier: Token, what = 'a command'): CompileError {
  const hint = didYouMean(specifier.image.toLowerCase(), COMMAND_NAMES) ?? "'help' lists the commands";
  return new CompileError(specifier, `${quote(specifier.image)} is not ${what}`, hint);
}

/** A line of one unknown word is more likely a mistyped command, or a macro, than a type with no name. */
function refuseLoneWord([only]: Declaration[]): void {
  if (
    only?.kind !== 'declaration' ||
    only.inner?.target ||
    !is(only.first as Token, T.Identifier) ||
    only.inner?.kind === 'tag'
  )
    return;
  throw notACommand(only.first as Token, 'a command or a declaration');
}

/** The parser's complaint is beside the point where the text is no declaration at all. */
function analyseC(task: Task, { tokens, hasBranches }: Statement): Analysis {
  const first = at(tokens, 0);
  if (tokens.length === 1) fail(first, 'a declaration must follow', 'for example: explain int *p[4]');
  try {
    return analyse(task, {
      tokens,
      hasBranches: hasBranches || task.source.isUncertain(),
      review: task.isBare && tokens.length === 2 ? refuseLoneWord : undefined,
    });
  } catch (error) {
    if (!(error instanceof CompileError) || error instanceof LimitPassed) throw error;
    const isMistyped =
      task.isBare &&
      !task.source.isCode &&
      is(first, T.Identifier) &&
      isWord(at(tokens, 1)) &&
      didYouMean(first.image.toLowerCase(), COMMAND_NAMES);
    if (isMistyped) throw notACommand(first);
    throw isStatement(tokens)
      ? new CompileError({ first, last: at(tokens, tokens.length - 2) }, 'this is a statement, not a declaration')
      : error;
  }
}

/** `Widget w();` and `T a(U());` look like objects, and are functions. */
function noteVexingParse({ report, source, state }: Task, { declarations, version }: Analysis): void {
  for (const declaration of source.isCode ? [] : declarations) {
    const { kind, name, specifiers, inner: fn, scope, template } = declaration;
    const result = fn?.kind === 'function' ? fn.inner : null;
    if (
      !fn ||
      !result ||
      kind !== 'declaration' ||
      specifiers.length + fn.specifiers.length > 0 ||
      scope ||
      template ||
      name === ''
    )
      continue;
    const isClass = result.kind === 'named' || (result.kind === 'tag' && has(result, S.implicit));
    const mayBeCxx =
      isCxx(version) || (state.options.language === undefined && /^[A-Z](?:$|.*[a-z])/.test(result.name));
    const looksLikeTemporary = ({ name: own, inner }: Declaration): boolean =>
      own === '' && inner?.kind === 'function' && !inner.list;
    if (!isClass || !mayBeCxx || !itemsOf(fn.list).every(looksLikeTemporary)) continue;
    const writer = new CWriter(state.options, version);
    const values = itemsOf(fn.list)
      .map(({ inner }) => (inner ? writer.typeName(inner, 'cast') : ''))
      .join(', ');
    report.note(
      declaration,
      `this declares a function, not an object; for an object, write: ${writer.typeName(result, 'argument')} ${name}{${values}};`,
    );
  }
}

/** The declarations as the options want them seen. */
export function shown({ state }: Task, { declarations }: Analysis): Declaration[] {
  return state.options.resolve ? declarations.map((one) => substituteTypedefs(state.nodes, one)) : declarations;
}

function withDebug({ state }: Task, { declarations, unresolved }: Analysis, lines: string[]): string[] {
  return state.options.debug
    ? [...debugLines(unresolved, declarations, state.nodes.arena, state.host.isUnicode), ...lines]
    : lines;
}

function answer(task: Task, analysis: Analysis): void {
  const { options, host } = task.state;
  const declarations = shown(task, analysis);
  if (options.json) {
    task.results = resultsOf(declarations, options, analysis.version, placeOf(task.first, task.last));
    return;
  }
  const english = new English(options, analysis.version, host.paint);
  const steps = options.steps ? stepLines(english, declarations, analysis.tokens) : undefined;
  const tree = options.tree ? treeLines(english, declarations, host.isUnicode) : undefined;
  task.lines = withDebug(
    task,
    analysis,
    steps || tree ? [...(steps ?? []), ...(tree ?? [])] : sentences(english, declarations),
  );
}

function definesTypes(declarations: readonly Declaration[]): boolean {
  return declarations.every((one) => one.kind === 'body' || one.kind === 'tagDeclaration' || has(one, S.typedef));
}

/** `explain`, and a declaration with no command, whose typedefs and tags are also remembered. */
export function explain(task: Task, statement: Statement): void {
  const { state, source, report } = task;
  const analysis = analyseC(task, statement);
  const { declarations, version } = analysis;
  const [first] = declarations;
  if (!first && !task.isBare) fail(at(statement.tokens, 0), 'there are only macros here, and no declaration');
  if (
    (first?.kind === 'using' || first?.kind === 'assertion' || first?.kind === 'label') &&
    declarations.length === 1 &&
    !task.isBare
  )
    report.note(first, 'this declares nothing new');
  // A class of which nothing could be read is not one that has no members.
  if (
    report.errors > 0 &&
    first?.kind === 'body' &&
    !itemsOf(first.list).some(({ kind }) => kind !== 'label' && kind !== 'base')
  )
    return;

  placeInNamespaces(task, declarations);
  const mustBeCommand = task.isBare && !state.options.inferCommand && !source.command && !source.isCode;
  if (mustBeCommand && !definesTypes(declarations)) throw notACommand(at(statement.tokens, 0));
  if (!statement.command) remember(task, declarations, version);
  if (
    source.kind === 'header' ||
    mustBeCommand ||
    (task.isBare && source.kind === 'script' && definesTypes(declarations))
  )
    return;
  noteVexingParse(task, analysis);
  answer(task, analysis);
}

export function untangle(task: Task, statement: Statement): void {
  const { state, source } = task;
  const analysis = analyseC(task, statement);
  const declarations = shown(task, analysis);
  const { version } = analysis;
  const specifiers = new Set(statement.tokens.map(({ image }) => image));
  const isTaken = (name: string): boolean =>
    specifiers.has(name) ||
    state.types.isType(name, source.namespaces, version) ||
    state.macros.get(name) !== undefined;
  const lines = untangledLines(new CWriter(state.options, version), state.nodes, declarations, isTaken);
  giveC(task, analysis, declarations, lines);
}

/** Answers with C. Under `--json` it goes with the description of each declaration. */
export function giveC(task: Task, analysis: Analysis, declarations: readonly Declaration[], lines: string[]): void {
  const { options } = task.state;
  task.lines = withDebug(task, analysis, lines);
  if (!options.json) return;
  const results = resultsOf(declarations, options, analysis.version, placeOf(task.first, task.last));
  task.results = results.map((result) => ({ ...result, c: lines.join('\n') }));
}
