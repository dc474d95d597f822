import { asWritten } from '../../grammar/tokens/spell.js';
import { at, is, isWord, T, type Token } from '../../grammar/tokens/tokens.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { didYouMean, nearestWord } from '../diagnostics/suggest.js';
import { parseSettings } from '../input/parse.js';
import { isDefined, judge, type Verdict } from '../input/preprocess/condition.js';
import { CONDITIONALS, type Conditionals, INCLUDES } from '../input/preprocess/conditionals.js';
import { macroName, parseDefinition } from '../input/preprocess/define.js';
import { isSameDefinition } from '../input/preprocess/macros.js';
import type { Task } from '../session/task.js';
import { explainCastMacro } from './cast-macro.js';
import { includeDirective } from './include.js';
import { judgeOnTargets, reportProblem } from './verify.js';

/** Directives that are never an error. Nor is a number after the `#`, which is a line marker of `cc -E`. */
const HARMLESS = ['pragma', 'line', 'ident', 'sccs', 'assert', 'unassert', 'embed', 'error', 'warning'];

function judgeDirective(task: Task, directive: Token, tokens: readonly Token[]): Verdict {
  const { state, source, report } = task;
  const version = state.versionIn(source);
  if (!directive.image.endsWith('def'))
    return judge(tokens, directive, state.macros, parseSettings(task, version), report);
  const [name] = tokens;
  if (!name || !isWord(name)) fail(name ?? directive, `'#${directive.image}' needs the name of a macro`);
  const verdict = isDefined(state.macros.testedMeaningOf(name.image, version));
  return verdict === undefined ? undefined : verdict !== directive.image.endsWith('ndef');
}

/** The `X` of `#ifndef X` or `#if !defined(X)`. */
function guardOf(directive: Token, tokens: readonly Token[]): string | undefined {
  if (directive.image === 'ifndef') return tokens[0]?.image;
  const [not, defined, ...operand] = tokens;
  if (not?.image !== '!' || defined?.image !== 'defined') return undefined;
  const isInParentheses = operand.length === 3 && is(at(operand, 0), T.LParen) && is(at(operand, 2), T.RParen);
  return isInParentheses || operand.length === 1 ? at(operand, Number(isInParentheses)).image : undefined;
}

function conditional(task: Task, conditionals: Conditionals, directive: Token, tokens: readonly Token[]): void {
  const text = `#${directive.image} ${asWritten(tokens)}`;
  const verdict = (): Verdict => judgeOnTargets(task, directive, text, () => judgeDirective(task, directive, tokens));
  if (directive.image.startsWith('if')) conditionals.open(directive, text, verdict, guardOf(directive, tokens));
  else if (directive.image === 'endif') conditionals.close(directive, task.report);
  else conditionals.branch(directive, text, task.report, directive.image === 'else' ? undefined : verdict);
}

function defineMacro(task: Task, conditionals: Conditionals, directive: Token, tokens: readonly Token[]): void {
  const { state, source, report } = task;
  const macro = parseDefinition(tokens, directive, state.dialectIn(source), report);
  const earlier = state.macros.get(macro.name);
  if (
    typeof earlier === 'object' &&
    !source.policy.isPartOfBuild &&
    !conditionals.isUncertain &&
    !isSameDefinition(earlier, macro)
  ) {
    report.warn(macro.definition, `${quote(macro.name)} had another definition, which this replaces`);
  }
  const isDefault = conditionals.noticeDefinition(macro.name) && source.policy.isPartOfBuild;
  state.macros.set(macro.name, { ...macro, isDefault });
  if (state.options.isForPerson && source.policy.givesHints && source.policy.explainsDefinitions)
    explainCastMacro(task, macro);
}

function pragma({ state, source }: Task, conditionals: Conditionals, tokens: readonly Token[]): void {
  const file = state.openFiles.at(-1);
  if (at(tokens, 0).image === 'once' && file !== undefined) return state.inclusions.readOnlyOnce(file);
  const isPack = at(tokens, 0).image === 'pack';
  const expanded = isPack ? state.expandIn(source, tokens) : tokens;
  state.packing.obey(expanded, conditionals.conditions, `#pragma ${asWritten(tokens)}`);
}

/** Obeys a line that begins with `#`. */
export function runDirective(task: Task, conditionals: Conditionals, line: readonly Token[]): void {
  const [directive, tokens] = [at(line, 1), line.slice(2)];
  const name = directive.image;
  if (CONDITIONALS.includes(name)) return conditional(task, conditionals, directive, tokens);
  if (INCLUDES.includes(name)) return includeDirective(task, directive, tokens, conditionals.conditions);
  if (name === 'pragma') return pragma(task, conditionals, tokens);
  if (name === 'define') return defineMacro(task, conditionals, directive, tokens);
  if (name === 'undef') return task.state.macros.set(macroName(tokens, directive).image, 'undefined');
  if ((name === 'error' || name === 'warning') && !conditionals.isUncertain)
    return reportProblem(task, directive, `a compiler would reach this '#${name}'`, name === 'error');
  if (HARMLESS.includes(name) || is(directive, T.Number, T.End, T.Bang)) return;
  // Scripts have comments that begin with `# `.
  if (
    directive.spaced &&
    task.source.policy.expectsCommands &&
    !nearestWord(name, ['define', 'include', 'undef', 'ifdef', 'ifndef', 'endif'], 1)
  )
    return;
  fail(
    directive,
    `${quote(`#${name}`)} is not a directive`,
    didYouMean(directive, name, ['define', 'undef', ...CONDITIONALS, ...INCLUDES, ...HARMLESS]),
  );
}
