import { isEnglishType } from '../../grammar/english/recognize.js';
import { asWritten } from '../../grammar/tokens/spell.js';
import { at, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { type Declaration, isDeclaration, type Type } from '../ast/node.js';
import { pathOf, unaliased } from '../ast/types.js';
import { wrapWords } from '../diagnostics/columns.js';
import { diagnostic, fail, quote } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import type { Parse } from '../input/parse-result.js';
import { semaFor } from '../input/parse.js';
import { bestReading } from '../input/readings.js';
import { versusIn } from '../input/split/requests.js';
import { isCxx, type Version } from '../language/versions.js';
import { English } from '../print/english/english.js';
import { differenceLine, plainTypeOf, wordedDifference } from '../print/views/differences.js';
import { bareResult, placeOf } from '../print/views/json.js';
import { compareTypes } from '../sema/compare-types.js';
import type { Task } from '../session/task.js';
import { accept } from './accept.js';
import { englishStyle } from './declare.js';
import { typeOfCompared } from './type-of.js';

const EXAMPLE = 'for example: compare int *[3] with int (*)[3]';

/** Each word that may separate the sides costs two parses, so only this many are tried. */
const MOST_SEPARATORS = 16;

/** The tokens on either side of a separator, without the punctuation at their ends: the `.` of `vs.`, or a `?`. */
function sidesOf(tokens: readonly Token[], separator: number): [Token[], Token[]] {
  const trimmed = (side: readonly Token[]): Token[] =>
    side.filter((token, index) => !is(token, T.Dot, T.Question, T.Semicolon) || (index > 0 && index < side.length - 1));
  return [trimmed(tokens.slice(0, separator)), trimmed(tokens.slice(separator + 1))];
}

/** Parses one side, in English or in C. The declaration is undefined unless the side is exactly one. */
function parseSide(task: Task, written: readonly Token[]): [Parse, Declaration | undefined] {
  const { state, source } = task;
  const english = isEnglishType(written) ? englishStyle(task, true) : undefined;
  const tokens = english ? written : state.expandIn(source, written);
  if (tokens.length === 0) fail(written[0] ?? task.last, "'compare' needs a type on each side of 'with'", EXAMPLE);
  const parse = bestReading({ state, source, english }, tokens);
  const [only, second] = parse.declarations;
  const isWhole = english !== undefined || parse.outcome.end >= tokens.length;
  return [parse, only && !second && isDeclaration(only) && isWhole ? only : undefined];
}

/** The index of the word between the sides. English may have `with` or `and` inside a side, so the parser decides. */
function findSeparator(task: Task, tokens: readonly Token[], link: string): number {
  const indexesOf = (word: string): number[] =>
    tokens.flatMap(({ image }, index) => (index > 0 && image === word ? [index] : [])).slice(0, MOST_SEPARATORS);
  const versus = versusIn(tokens);
  const byPreference = [indexesOf(link), versus < 0 ? [] : [versus], link === 'and' ? [] : indexesOf('and')];
  const [first, second] = byPreference.flat();
  if (first === undefined) fail(task.last, `'compare' needs two types, with '${link}' between them`, EXAMPLE);
  if (second === undefined) return first;
  const isType = (side: readonly Token[]): boolean => {
    const [parse, only] = side.length > 0 ? parseSide(task, side) : [];
    return only !== undefined && !parse?.error && parse?.edits.length === 0;
  };
  for (const indexes of byPreference) {
    const [one, other] = indexes.filter((index) => sidesOf(tokens, index).every(isType));
    if (other !== undefined)
      fail(at(tokens, other), 'it is not clear where the first type ends', "write 'vs' between the two types");
    if (one !== undefined) return one;
  }
  return first;
}

interface Side {
  readonly type: Type;
  readonly version: Version;
  /** "int *[3] is array 3 of pointer to int" */
  readonly sentence: readonly string[];
}

function readSide(task: Task, written: readonly Token[]): Side {
  const { state, report } = task;
  const ofExpression = typeOfCompared(task, written);
  if (ofExpression) {
    const { type, version } = ofExpression;
    const lead = `${asWritten(written)} has type `;
    const sentence = new English(state.options, version, PLAIN).lines(task.width, lead, (writer) => writer.type(type));
    return { type, version, sentence };
  }
  const [parse, only] = parseSide(task, written);
  accept(task, parse);
  const range = { first: at(written, 0), last: lastOf(written) };
  if (!only) fail(range, "'compare' takes one type on each side", EXAMPLE);
  const type = unaliased(only.type);
  if (type.kind === 'array' && !type.size && written.some((token) => is(token, T.Equals)))
    fail(range, "'compare' does not take an array's size from its initializer", 'write the size in the brackets');
  const [unknown] = parse.unknownTypes;
  if (unknown)
    report.add({
      ...diagnostic('note', unknown, `${quote(pathOf(unknown))} is not known, so it is compared by its name`),
      topic: pathOf(unknown),
      series: { summary: 'types that are not known are compared by their names', item: quote(pathOf(unknown)) },
    });
  const english = new English(state.options, parse.version, PLAIN);
  const sentence = english.lines(task.width, `${asWritten(written)} is `, (writer) => writer.description(only));
  return { type: plainTypeOf(only, semaFor(task, parse.version)), version: parse.version, sentence };
}

/** `compare A with B` tells only the differences. A question, "A vs B" or "the difference between A and B", shows both. */
export function compare(task: Task, words: readonly Token[], tokens: readonly Token[]): void {
  const isQuestion = at(words, 0).image.toLowerCase() !== 'compare';
  const [left, right] = sidesOf(tokens, findSeparator(task, tokens, isQuestion ? 'and' : 'with'));
  const one = readSide(task, left);
  const other = readSide(task, right);
  // A side that only C++ has makes both C++.
  const version = isCxx(one.version) ? one.version : other.version;
  const english = new English(task.state.options, version, PLAIN);
  const found = compareTypes(one.type, other.type, semaFor(task, version, undefined, 'sizes')).map((difference) =>
    wordedDifference(english, difference),
  );
  const told =
    found.length === 0
      ? ['the same type']
      : found.filter(({ path }) => !isQuestion || path.length > 0).map(differenceLine);
  const indent = isQuestion ? '  ' : '';
  task.lines = [
    ...(isQuestion ? [...one.sentence, ...other.sentence] : []),
    ...told.flatMap((line) => wrapWords(indent + line, task.width, `${indent}    `)),
  ];
  const text = task.lines.join('\n');
  task.results = [{ ...bareResult(true, placeOf(task.first, task.last)), text, differences: found }];
}
