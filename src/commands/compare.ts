import { at, lastOf, type Token } from '../../grammar/tokens/tokens.js';
import { isDeclaration } from '../ast/node.js';
import { pathOf } from '../ast/types.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { Expander } from '../preprocess/expander.js';
import { English } from '../print/english/english.js';
import { fitted } from '../print/fit.js';
import { differenceLine, differences, outlineOf, type Outline } from '../print/views/differences.js';
import { bareResult, placeOf } from '../print/views/json.js';
import { bestReading } from '../read/readings.js';
import { accept } from './accept.js';
import type { Task } from './task.js';

const EXAMPLE = 'for example: compare int *[3] with int (*)[3]';

function outlineOfSide(task: Task, written: readonly Token[]): Outline {
  const { state, source, report } = task;
  const tokens = new Expander(state.macros, state.dialectIn(source)).expand(written);
  if (tokens.length === 0) fail(written[0] ?? task.last, "'compare' needs a type on each side of 'with'", EXAMPLE);
  const parse = accept(task, bestReading({ state, source }, tokens));
  const [only, second] = parse.declarations;
  if (!only || second || !isDeclaration(only) || parse.end < tokens.length)
    fail({ first: at(tokens, 0), last: lastOf(tokens) }, "'compare' takes one type on each side", EXAMPLE);
  const [unknown] = parse.unknownTypes;
  if (unknown)
    report.note(unknown, `${quote(pathOf(unknown))} is not known, so it is compared by its name`, pathOf(unknown));
  return outlineOf(new English(state.options, parse.version, PLAIN), state.nodes, only);
}

export function compare(task: Task, tokens: readonly Token[]): void {
  const middle = tokens.findIndex((token, index) => index > 0 && token.image === 'with');
  if (middle < 0) fail(task.last, "'compare' needs two types, with 'with' between them", EXAMPLE);
  const found = differences(
    outlineOfSide(task, tokens.slice(0, middle)),
    outlineOfSide(task, tokens.slice(middle + 1)),
  );
  task.lines = found.length === 0 ? ['the same type'] : found.map(differenceLine);
  const text = task.lines.join('\n');
  task.lines = fitted(task.lines, task.state.width, 'english');
  task.results = [{ ...bareResult(true, placeOf(task.first, task.last)), text, differences: found }];
}
