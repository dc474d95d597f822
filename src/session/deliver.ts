// Passes a command's answer and diagnostics to the host.
import { asWritten } from '../../grammar/tokens/spell.js';
import { is, T } from '../../grammar/tokens/tokens.js';
import { type Diagnostic, inWords, rangeOf } from '../diagnostics/diagnostic.js';
import type { Source } from '../input/source.js';
import type { Statement } from '../input/statement.js';
import { isCxx } from '../language/versions.js';
import type { Result } from '../print/result.js';
import { bareResult, placeOf, problemOf } from '../print/views/json.js';
import type { State } from './state.js';
import type { Task } from './task.js';

export function promptOf({ options }: State): string {
  return options.prompt ? (options.language && isCxx(options.language) ? 'c++decl' : 'cdecl') : '';
}

function textOf(statement: Exclude<Statement, { kind: 'fault' }>): string {
  if (statement.kind === 'excerpts') return statement.first.line.text;
  const tokens =
    statement.kind === 'command'
      ? [statement.command?.words ?? [], statement.tokens, (statement.parse && statement.semicolon) ?? []].flat()
      : statement.tokens;
  return asWritten(tokens.filter((token) => !is(token, T.Fault)));
}

/** `--echo-commands` */
export function echo(state: State, source: Source, statement: Statement): void {
  if (statement.kind !== 'fault' && !state.options.json && source.policy.echoes)
    state.host.write(`${promptOf(state).replace(/.$/, '$&> ')}${textOf(statement)}\n`);
}

/** A command's diagnostics in the order of the input, each with a place, and without the notes given before. */
function diagnosticsToReport({ state, report, source, first, isBare }: Task): Diagnostic[] {
  const topics = isBare && !source.policy.isInteractive ? source.topics : new Set<string>();
  const isNew = ({ topic }: Diagnostic): boolean =>
    topic === undefined || (!topics.has(topic) && Boolean(topics.add(topic)));
  return report.diagnostics
    .filter((found) => ((state.options.notes && !state.options.verify) || found.severity !== 'note') && isNew(found))
    .map((found) => ({ ...found, range: found.range ?? rangeOf(first) }))
    .sort(({ range: one }, { range: other }) =>
      one && other ? one.line.number - other.line.number || one.startOffset - other.startOffset : 0,
    );
}

/** Notes of one series become one note, where the first of them stood. */
function withSeriesMerged(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.flatMap((found) => {
    const summary = found.series?.summary;
    const alike = summary === undefined ? [found] : diagnostics.filter(({ series }) => series?.summary === summary);
    if (alike.length === 1) return found;
    const items = alike.flatMap(({ series }) => series?.item ?? []);
    return found === alike[0] ? { ...found, message: `${summary}: ${inWords(items)}`, isGeneral: true } : [];
  });
}

/** Notes and warnings go with the first result. Errors get their own result, since a class's other members may be valid. */
function resultsWith(task: Task, diagnostics: readonly Diagnostic[], isRefused: boolean): Result[] {
  const place = placeOf(task.first, task.last);
  const results =
    task.results ?? (task.lines.length > 0 ? [{ ...bareResult(true, place), text: task.lines.join('\n') }] : []);
  if (task.report.errors > 0 || (isRefused && results.length === 0)) results.push(bareResult(false, place));
  for (const result of results) {
    result.ok &&= !isRefused;
    result.guesses = task.guesses.map(({ word, message }) => ({ word: word.image, message, place: placeOf(word) }));
  }
  for (const found of diagnostics) results.at(found.severity === 'error' ? -1 : 0)?.diagnostics.push(problemOf(found));
  return results;
}

export function deliver(task: Task): void {
  const { state, lines, report } = task;
  const { host, counts } = state;
  counts.commands++;
  counts.failed += report.errors;
  const isRefused =
    state.options.werror &&
    (task.guesses.length > 0 || report.diagnostics.some(({ severity }) => severity === 'warning'));
  if (isRefused) counts.refused++;
  if (task.results?.length ?? lines.length) counts.answered++;
  const diagnostics = report.diagnostics.length === 0 ? report.diagnostics : diagnosticsToReport(task);
  for (const found of diagnostics) if (found.isInternal) counts.internalFaults++;
  if (!host.isTerminal) for (const found of diagnostics) host.report(found);
  if (state.options.json) for (const result of resultsWith(task, diagnostics, isRefused)) host.result(result);
  else if (lines.length > 0) host.write(`${lines.length === 1 ? lines[0] : lines.join('\n')}\n`, task);
  if (host.isTerminal) for (const found of withSeriesMerged(diagnostics)) host.report(found);
}
