import { asWritten } from '../../grammar/tokens/spell.js';
import { at, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { isDeclaration } from '../ast/node.js';
import { pathOf } from '../ast/types.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { Expander } from '../input/preprocess/expander.js';
import { bestReading } from '../input/readings.js';
import { versusIn } from '../input/split/requests.js';
import { English } from '../print/english/english.js';
import { fitted } from '../print/fit.js';
import { differenceLine, differences, outlineOf, type Outline } from '../print/views/differences.js';
import { bareResult, placeOf } from '../print/views/json.js';
import type { Task } from '../session/task.js';
import { accept } from './accept.js';

const EXAMPLE = 'for example: compare int *[3] with int (*)[3]';

/** A side's outline, and its English as it was written. */
function readSide(task: Task, written: readonly Token[]): readonly [Outline, string] {
  const { state, source, report } = task;
  const tokens = new Expander(state.macros, state.dialectIn(source)).expand(written);
  if (tokens.length === 0) fail(written[0] ?? task.last, "'compare' needs a type on each side of 'with'", EXAMPLE);
  const parse = accept(task, bestReading({ state, source }, tokens));
  const [only, second] = parse.declarations;
  if (!only || second || !isDeclaration(only) || parse.outcome.end < tokens.length)
    fail({ first: at(tokens, 0), last: lastOf(tokens) }, "'compare' takes one type on each side", EXAMPLE);
  const [unknown] = parse.unknownTypes;
  if (unknown)
    report.note(unknown, `${quote(pathOf(unknown))} is not known, so it is compared by its name`, pathOf(unknown));
  const english = new English(state.options, parse.version, PLAIN);
  return [outlineOf(english, state.nodes, only), `${asWritten(written)} is ${english.description(only)}`];
}

/** `compare A with B` tells only the differences. A question, "A vs B" or "the difference between A and B", shows both. */
export function compare(task: Task, words: readonly Token[], tokens: readonly Token[]): void {
  const isQuestion = at(words, 0).image.toLowerCase() !== 'compare';
  const link = isQuestion ? 'and' : 'with';
  const versus = versusIn(tokens);
  const indexOf = (word: string): number => tokens.findIndex((token, index) => index > 0 && token.image === word);
  const middle = [indexOf(link), versus, indexOf('and')].find((index) => index >= 0) ?? -1;
  if (middle < 0) fail(task.last, `'compare' needs two types, with '${link}' between them`, EXAMPLE);
  const side = (part: readonly Token[]): readonly [Outline, string] =>
    readSide(
      task,
      part.filter(
        (token, index) => !(is(token, T.Dot, T.Question, T.Semicolon) && (index === 0 || index === part.length - 1)),
      ),
    );
  const [[one, first], [other, second]] = [side(tokens.slice(0, middle)), side(tokens.slice(middle + 1))];
  const found = differences(one, other);
  const told =
    found.length === 0
      ? ['the same type']
      : found.filter(({ path }) => !isQuestion || path.length > 0).map(differenceLine);
  task.lines = isQuestion ? [first, second, ...told.map((line) => `  ${line}`)] : told;
  const text = task.lines.join('\n');
  task.lines = fitted(task.lines, task.state.width, 'english');
  task.results = [{ ...bareResult(true, placeOf(task.first, task.last)), text, differences: found }];
}
