// `type of EXPRESSION`, and the expressions that are asked about with no such command.

import { asWritten } from '../../grammar/tokens/spell.js';
import { at, is, isWord, lastOf, T, type Token, withEnd } from '../../grammar/tokens/tokens.js';
import { type Expression, type Identifier, withoutParentheses } from '../ast/expression.js';
import { type ComputedType, type Declaration, isDeclaration, type Type } from '../ast/node.js';
import { baseOf, isImplicitInt } from '../ast/types.js';
import { wrapWords } from '../diagnostics/columns.js';
import { fail, quote, type SourceEdit, unlessFailing } from '../diagnostics/diagnostic.js';
import { replace, suggestion } from '../diagnostics/fix.js';
import { PLAIN } from '../diagnostics/paint.js';
import type { Parse } from '../input/parse-result.js';
import { parse, semaFor } from '../input/parse.js';
import { isLanguageOpen } from '../input/readings.js';
import type { CommandStatement } from '../input/statement.js';
import { CXX26, type Version } from '../language/versions.js';
import { English } from '../print/english/english.js';
import { expressionSteps, typeLines, type TypeSentence } from '../print/views/expression.js';
import { bareResult, placeOf } from '../print/views/json.js';
import { withLayouts } from '../print/views/layout-json.js';
import { summaryOf } from '../print/views/layout.js';
import { withoutTypeof } from '../sema/desugar.js';
import { isIntegerConstant } from '../sema/expressions/constant-expressions.js';
import type { Sema } from '../sema/sema.js';
import { causeOf, orUnknown, Unknown } from '../sema/unknown.js';
import type { Task } from '../session/task.js';
import { accept } from './accept.js';
import { answerInEnglish } from './explain.js';
import { checkNames, namesUsedIn, type UsedName } from './expression-names.js';
import { measure } from './layout.js';
import { withUsableRemedy } from './remedies.js';
import { resultsFor, shown } from './shown.js';

interface AskedExpression {
  readonly parse: Parse;
  readonly expression: Expression;
  readonly sema: Sema;
}

/** Where the language is open, what is no expression in C is tried in C++. */
function parseAsked(task: Task, tokens: readonly Token[]): Parse {
  const inVersion = (version: Version): Parse => parse(task, withEnd(tokens), { version, form: 'expression' });
  const first = inVersion(task.state.versionIn(task.source));
  const second = first.error && isLanguageOpen(task) ? inVersion(CXX26) : undefined;
  return second && !second.error ? second : first;
}

function askedIn(task: Task, found: Parse): AskedExpression {
  const { type } = found.declarations.at(-1) as Declaration;
  const expression = (type as ComputedType).expression as Expression;
  return { parse: found, expression, sema: semaFor(task, found.version, task.report) };
}

/** The value of an integer constant expression. One that C leaves undefined gets a warning, and no value. */
function constantValue({ expression, sema }: AskedExpression): bigint | undefined {
  if (!isIntegerConstant(expression, sema)) return undefined;
  const value = orUnknown(() => sema.valueOf(expression));
  if (value instanceof Unknown) sema.report.warn(expression, `its value is unknown: ${causeOf(value)}`);
  return value instanceof Unknown ? undefined : value.value;
}

function answer(task: Task, asked: AskedExpression, written: readonly Token[]): void {
  const { state, source } = task;
  const { options, nodes } = state;
  const { expression, sema } = asked;
  const { version } = sema;
  accept(task, asked.parse);
  const typed =
    checkNames(namesUsedIn(expression, sema), sema, source.policy.remembersAnswers) ?? sema.typeOf(expression);
  const isKnown = !(typed instanceof Unknown);
  const value = isKnown ? constantValue(asked) : undefined;

  const english = new English(options, version, options.json ? PLAIN : state.host.paint);
  const asShown = (type: Type): Declaration => {
    const declarations = [nodes.declare('', withoutTypeof(type, sema), expression.first)];
    return shown(task, { declarations, version })[0] as Declaration;
  };
  const say: TypeSentence = (lead, type) =>
    english.lines(task.width, lead, (writer) => type && writer.type(asShown(type).type));
  const text = asWritten(written);
  const showsSteps = isKnown && (options.steps || state.stepsThroughExpressions) && !options.json;
  const wantsSize = isKnown && (task.asksSize || (options.layout && value === undefined));
  if (task.asksSize && isKnown && typed.bitField && typed.isLvalue)
    fail(expression, `${quote(text)} is a bit-field, so it has no size in bytes`);
  const size =
    wantsSize && !(typed.bitField && typed.isLvalue)
      ? measure(task, nodes.declare('', typed.type, expression.first), sema)
      : undefined;
  const lines = [
    ...(showsSteps ? expressionSteps(expression, sema, say) : []),
    ...typeLines(text, withUsableRemedy(typed, state.host), say),
    ...(value === undefined ? [] : [`  its value is ${value}`]),
  ];
  const sizeLines = size ? wrapWords(`  ${summaryOf({ ...size, isBrief: true })}`, task.width, '    ') : [];
  task.lines = [...lines, ...sizeLines];
  task.expression = { first: at(written, 0), last: lastOf(written) };
  if (!options.json) return;

  const place = placeOf(at(written, 0), lastOf(written));
  const declarations = isKnown ? [asShown(typed.type)] : [];
  const [result = bareResult(true, place)] = withLayouts(
    resultsFor(task, declarations, version, place, () => []),
    declarations,
    declarations.map(() => size),
  );
  task.results = [
    {
      ...result,
      english: [...lines, ...sizeLines].join('\n'),
      expression: text,
      ...(value !== undefined && { value: String(value) }),
    },
  ];
}

/** Replaces all that stands on the line up to the end of a command's words, if that is only `type of`. */
function replaceCommand(words: readonly Token[], text: string): SourceEdit | undefined {
  const { line, end } = lastOf(words);
  const startOffset = line.text.slice(0, end).search(/(?<=^\s*)type\s+of$/i);
  return startOffset < 0 ? undefined : replace({ line, startOffset, end }, text);
}

export function typeOfExpression(task: Task, words: readonly Token[], written: readonly Token[]): void {
  const { state, source } = task;
  const tokens = state.expandIn(source, written);
  if (tokens.length === 0) fail(task.last, "'type of' needs an expression", 'for example: type of 1u - 2');
  const found = parseAsked(task, tokens);
  const first = at(tokens, 0);
  if (found.error && (first.keyword?.specifier || is(first, T.Tag)))
    fail(
      { first, last: lastOf(tokens) },
      "'type of' takes an expression, and this is not one",
      suggestion("for a declaration, write 'explain'", replaceCommand(words, 'explain')),
    );
  if (found.error) throw found.error;
  answer(task, askedIn(task, found), written);
}

/** `sizeof(name)`, or `sizeof name`. */
function measuredName(expression: Expression): Identifier | undefined {
  const operand =
    expression.kind === 'unary' && expression.operator === 'sizeof'
      ? withoutParentheses(expression.operands[0])
      : undefined;
  return operand?.kind === 'identifier' ? operand : undefined;
}

/** A call such as `strlen(s)` parses too, as old C whose `int` is implied. */
function failsAsDeclaration({ error, report, declarations: [first] }: Parse): boolean {
  return (
    !first || error !== undefined || report.errors > 0 || (isDeclaration(first) && isImplicitInt(baseOf(first.type)))
  );
}

/** Whether a name is known only from a tool's symbol, which shows no result type. */
function isSymbol({ entry }: UsedName): boolean {
  return entry?.referent?.kind === 'declaration' && baseOf(entry.referent.type).kind === 'unspecified';
}

/** Whether text that parses as an expression is meant as one, as opposed to the declaration or the cast in `reading`. */
function isMeantAsExpression(
  task: Task,
  asked: AskedExpression,
  reading: Parse,
  isQuestion: boolean,
  isTerminated: boolean,
): boolean {
  const { expression, sema } = asked;
  const { layout, isForPerson } = task.state.options;
  const used = namesUsedIn(expression, sema);
  const values = used.filter(({ entry }) => entry?.isValue);
  const [first] = reading.error ? [] : reading.declarations;
  const base = first && isDeclaration(first) ? baseOf(first.type) : undefined;
  const takesValueForType = base?.kind === 'named' && values.some(({ name }) => name === base.name);
  // A cast is explained as a cast, whatever its operand is.
  if (first?.kind === 'cast' && !isQuestion)
    return takesValueForType && values.length === used.length && values.length > 0;
  if (first?.kind === 'size' && used.length === 0)
    return first.uses.length > 0 && (layout || isForPerson || isQuestion);
  if (used.length === 0) {
    const mayHaveType = (): boolean => !(unlessFailing(() => sema.typeOf(expression)) instanceof Unknown);
    return !first && (isQuestion || (expression.operands.length > 0 && !isTerminated)) && mayHaveType();
  }
  // `~mutex();` is a destructor, and a symbol that a tool lists again is no call of the first.
  if ((first?.kind === 'destructor' && isTerminated) || (first && values.some(isSymbol))) return false;
  if (values.length === used.length) return true;
  // `what is *q` and `what is q + n` declare nothing, so the fault is that `q` is not declared.
  const mayAsk = isQuestion || expression.operator === 'sizeof';
  if (mayAsk && failsAsDeclaration(reading) && (values.length > 0 || expression.kind === 'unary')) return true;
  // With a name that is not declared, the text is likelier a declaration, unless it begins with a value.
  return used[0] === values[0] && (isQuestion || !first || !isTerminated) && values[0]?.entry?.kind !== 'function';
}

function usesOnlyDeclaredValues({ expression, sema }: AskedExpression): boolean {
  const used = namesUsedIn(expression, sema);
  return used.length > 0 && used.every(({ node, entry }) => node.kind === 'identifier' && entry?.isValue);
}

/** The type of a side of `compare`, if that side is an expression over declared objects. */
export function typeOfCompared(task: Task, written: readonly Token[]): { type: Type; version: Version } | undefined {
  const tokens = task.state.expandIn(task.source, written);
  const found = tokens.length > 0 && !at(tokens, 0).keyword?.specifier ? parseAsked(task, tokens) : undefined;
  const asked = found && !found.error ? askedIn(task, found) : undefined;
  if (!asked || !usesOnlyDeclaredValues(asked)) return undefined;
  const { expression, sema } = asked;
  const typed = checkNames(namesUsedIn(expression, sema), sema, true) ?? sema.typeOf(expression);
  if (typed instanceof Unknown) fail(expression, `its type is unknown: ${causeOf(typed)}`);
  return { type: withoutTypeof(typed.type, sema), version: sema.version };
}

/** Answers text with no command, or a question about it, if it is an expression. Tells whether it was. */
export function explainExpression(
  task: Task,
  { command, tokens, semicolon }: CommandStatement,
  reading: Parse,
): boolean {
  const { state, source } = task;
  const isQuestion = command?.tail !== undefined;
  const isOpen = (task.isBare && state.options.inferCommand) || isQuestion;
  const start = at(tokens, 0);
  if (task.isBare && !isOpen) return false;
  if (!source.policy.expectsCommands || start.keyword?.specifier || is(start, T.Tag)) return false;
  // Most lines that begin with a name are declarations, and need no second parse.
  const isName = isWord(start) && !start.keyword && !is(at(tokens, 1), T.Scope);
  const isValue = (): boolean =>
    state.names.lookUpValue(state.scopeIn(source), start.image, reading.version)?.isValue === true;
  const mayBeAsked = isQuestion && failsAsDeclaration(reading);
  if (isName && !isValue() && !mayBeAsked && !/^(?:_Generic|offsetof)$/.test(start.image)) return false;
  // After `explain`, a cast and a size have sentences of their own, and a `;` shows a declaration.
  const kind = reading.error ? undefined : reading.declarations[0]?.kind;
  if (!isOpen && (kind === 'cast' || kind === 'size' || semicolon)) return false;

  const found = parseAsked(task, tokens);
  if (found.error) return false;
  const asked = askedIn(task, found);
  const isMeant = isOpen
    ? isMeantAsExpression(task, asked, reading, isQuestion, semicolon !== undefined)
    : usesOnlyDeclaredValues(asked);
  if (!isMeant) return false;
  // A question about the size of one named object gets the same form of answer as one about a type.
  const name =
    task.asksSize && asked.expression.kind === 'identifier'
      ? asked.expression
      : state.options.layout && measuredName(asked.expression);
  if (name && name.referent?.kind === 'declaration') {
    const size = state.nodes.declare(
      'sizeof',
      state.nodes.named(name.text, name.first),
      asked.expression.first,
      'size',
    );
    answerInEnglish(task, { ...found, declarations: [size] });
  } else {
    answer(task, asked, tokens);
  }
  return true;
}
