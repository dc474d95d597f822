// What may be wrong with layouts: a false static assertion, targets that differ, and under `--verify` an unknown size.

import { parseExpression } from '../../grammar/parsers.js';
import { asWritten } from '../../grammar/tokens/spell.js';
import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import { type Expression, withoutParentheses } from '../ast/expression.js';
import { type Body, type Declaration, has, type Member } from '../ast/node.js';
import { hasNoSize, pathOf, unaliased } from '../ast/types.js';
import { diagnostic, quote, unlessFailing } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import type { Parse } from '../input/parse-result.js';
import { parseSettings } from '../input/parse.js';
import type { Verdict } from '../input/preprocess/condition.js';
import { S } from '../language/specifiers.js';
import { isCxx, type Version } from '../language/versions.js';
import type { Measurement } from '../print/views/layout.js';
import { verdictOn } from '../print/views/targets.js';
import { Analyzer } from '../sema/analyzer.js';
import { bytes, Impossible } from '../sema/layout/layout.js';
import type { Scope } from '../sema/scope.js';
import type { Sema } from '../sema/sema.js';
import { orUnknown, Unknown } from '../sema/unknown.js';
import { BOOLEAN_OPERATORS } from '../sema/value-of.js';
import type { Task } from '../session/task.js';
import { withUsableRemedy } from './remedies.js';

/** One for each target. */
export function semasFor(task: Task, version: Version): Sema[] {
  const { target, otherTargets } = task.state.options;
  const settings = parseSettings(task, version);
  return [target, ...otherTargets].map((one) => new Analyzer({ ...settings, target: one }, task.report));
}

/** A warning, which `--verify` makes an error if it is serious. */
export function reportProblem(task: Task, place: Token, message: string, isSerious: boolean, advice?: string): void {
  const isError = isSerious && task.state.options.verify;
  // It fails the run even in a header, which is otherwise read in silence.
  if (isError) task.isSilent = false;
  task.report.add(diagnostic(isError ? 'error' : 'warning', place, message, [advice]));
}

/**
 * Judges an `#if` with the macros of each target in turn. The text is read only once, so the condition stays undecided
 * unless the targets agree. If they do not, they may see different declarations, and can no longer be called the same.
 */
export function judgeOnTargets(task: Task, directive: Token, text: string, judge: () => Verdict): Verdict {
  const { state } = task;
  const { layout, target, otherTargets } = state.options;
  if (!layout || otherTargets.length === 0) return judge();
  const { namedTarget } = state.macros;
  const verdicts = [target, ...otherTargets].map((one) => {
    state.macros.namedTarget = () => one;
    try {
      return judge();
    } finally {
      state.macros.namedTarget = namedTarget;
    }
  });
  if (new Set(verdicts).size === 1) return verdicts[0];
  if (state.dividingCondition === undefined) {
    state.dividingCondition = text;
    task.isSilent = false;
    const message = 'the targets differ on this condition, so one reading of the text cannot serve them all';
    reportProblem(task, directive, message, true, 'run each target alone, with static assertions for the sizes');
  }
  return undefined;
}

/** An opaque type, an array of unknown length and a template are meant to have no size here. */
function needsNoSize(member: Declaration | Body): boolean {
  if (member.templates.length > 0) return true;
  if (member.kind === 'body' || !(has(member, S.typedef) || has(member, S.extern))) return false;
  const type = unaliased(member.type);
  return (
    hasNoSize(type) || (type.kind === 'tag' && !type.hasBody && type.referent?.kind !== 'body' && !type.isImplicit)
  );
}

/** `all` has the measurement on each target. */
export function reportOnLayout({ state, report }: Task, member: Declaration | Body, all: readonly Measurement[]): void {
  const { verify } = state.options;
  // `enum { N = 4 };` only defines constants: nothing can have its type.
  if (member.kind === 'body' && has(member.type, S.enum) && member.type.name === '' && member.declarators.length === 0)
    return;
  const named =
    member.kind === 'body' ? (member.type.name === '' ? (member.declarators[0] ?? member.type) : member.type) : member;
  const title = named.name === '' || member.kind === 'size' ? 'this type' : quote(pathOf(named));
  for (const { at: asked, outcome, target } of all)
    if (asked?.occupants.length === 0 && !(outcome instanceof Unknown))
      report.note(
        member,
        `${title} has only ${bytes(outcome.size)} on ${target.triple}, so nothing lies at offset ${asked.byte}`,
      );

  const unknownOne = all.find(({ outcome }) => outcome instanceof Unknown);
  if (verify && unknownOne && !needsNoSize(member)) {
    const { cause, remedy } = unknownOne.outcome as Unknown;
    report.add(
      diagnostic('error', member, `the size of ${title} is unknown on ${unknownOne.target.triple}: ${cause}`, [remedy]),
    );
  }
  const verdict = all.length > 1 ? verdictOn(all) : undefined;
  if (verdict && 'difference' in verdict)
    report.add(
      diagnostic(verify ? 'error' : 'warning', member, `the layouts of ${title} differ: ${verdict.difference}`),
    );
}

/** "sizeof(struct pair) is 8, and not 5", for the comparison that makes a condition false. */
function whyFalse(condition: Expression, sema: Sema): string | undefined {
  const node = withoutParentheses(condition);
  if (node.kind !== 'binary') return undefined;
  const [left, right] = node.operands;
  if (node.operator === '&&') return whyFalse(sema.valueOf(left).value === 0n ? left : right, sema);
  if (!BOOLEAN_OPERATORS.has(node.operator) || node.operator === '||') return undefined;
  const [one, other] = [sema.valueOf(left).value, sema.valueOf(right).value];
  const shown = (side: Expression, value: bigint): string =>
    side.text === String(value) ? side.text : `${side.text}, which is ${value}`;
  if (left.text === String(one)) return `${right.text} is ${other}, and ${one} ${node.operator} ${other} is false`;
  return `${left.text} is ${one}, and not ${node.operator === '==' ? '' : `${node.operator} `}${shown(right, other)}`;
}

/** Tells whether the assertion passed. One that cannot be decided fails only under `--verify`, and not in an included header. */
function checkAssertion(task: Task, keyword: Token, { tokens, version }: Parse, scope: Scope): boolean {
  const { state, source, report } = task;
  const opener = at(tokens, keyword.index + 1);
  const inside = tokens.slice(opener.index + 1, opener.close);
  // The message is the strings and macros after the last comma. An earlier comma may stand among template arguments.
  const comma = inside.findLastIndex((token) => !is(token, T.String, T.Identifier));
  const hasMessage = is(at(inside, comma), T.Comma);
  const written = hasMessage ? inside.slice(0, comma) : inside;
  const message = hasMessage ? `: ${asWritten(inside.slice(comma + 1))}` : '';
  const place = { first: written[0] ?? keyword, last: written.at(-1) ?? keyword };
  const condition = unlessFailing(() =>
    parseExpression(written, { ...parseSettings(task, version), scope }, new Report(false)),
  );
  const [branch] = keyword.line.inForce?.conditions ?? [];

  let holds = true;
  for (const sema of semasFor(task, version)) {
    const { triple } = sema.target;
    const value = condition
      ? withUsableRemedy(
          orUnknown(() => sema.valueOf(condition).value),
          state.host,
          source,
        )
      : new Unknown('its condition is not understood');
    const doubt =
      value instanceof Unknown
        ? value
        : value === 0n && branch
          ? new Unknown(`it is false, but depends on ${branch}`, 'decide that with -D or -U')
          : undefined;
    if (doubt) {
      const text = `this static assertion cannot be decided on ${triple}: ${doubt.cause}`;
      const isError = state.options.verify && !task.isSilent;
      report.add(diagnostic(isError ? 'error' : 'note', place, text, [doubt.remedy]));
      return holds && !isError;
    }
    if (value !== 0n || !condition) continue;
    holds = false;
    const reason = whyFalse(condition, sema);
    report.add(
      diagnostic(
        'error',
        place,
        `this static assertion fails on ${triple}${reason ? `, where ${reason}` : ''}${message}`,
      ),
    );
  }
  return holds;
}

/** Tells whether all of them passed. The assertions of a template wait for its arguments. */
function checkAssertionsAmong(members: readonly Member[], task: Task, parse: Parse, scope: Scope): boolean {
  const verdicts = members.map((member) => {
    if (member.kind === 'body' && member.templates.length === 0) {
      const inner = isCxx(parse.version) ? scope.inner?.get(member.type.name) : undefined;
      return checkAssertionsAmong(member.members, task, parse, inner ?? scope);
    }
    try {
      return member.kind !== 'assertion' || checkAssertion(task, member.first as Token, parse, scope);
    } catch (error) {
      if (!(error instanceof Impossible)) throw error;
      task.report.add(diagnostic('error', member, error.message));
      return false;
    }
  });
  return verdicts.every(Boolean);
}

/** What projects call their own static assertions: `STATIC_ASSERT`, `CHECK_SIZE`, `BUILD_BUG_ON`. */
const ASSERTION_MACRO = /assert|check|verify|bug_on/i;

/**
 * Checks the static assertions of a statement on each target, and tells whether one failed. `--layout` checks those
 * that it answers, and `--verify` all of them.
 */
export function checkAssertions(task: Task, parse: Parse): boolean {
  const { state, source, isSilent } = task;
  const { layout, verify } = state.options;
  if (!verify && (!layout || isSilent || state.filter)) return false;
  const holds = checkAssertionsAmong(parse.declarations, task, parse, state.scopeIn(source));
  if (verify && !isSilent) reportUnknownMacros(task);
  return !holds;
}

/** A macro that was skipped whole may have stood for an assertion or a declaration. */
function reportUnknownMacros(task: Task): void {
  for (const { word } of task.guesses.filter(({ skipped }) => skipped?.isWhole)) {
    const message = `the macro ${quote(word.image)} is not known, so what it stands for is not verified`;
    const advice = task.source.markers ? undefined : 'define it, or use --cc';
    reportProblem(task, word, message, ASSERTION_MACRO.test(word.image), advice);
  }
}
