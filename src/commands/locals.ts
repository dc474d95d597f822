// `--locals`: the declarations in the bodies of a statement, each answered like any other and indented.
import { startsAssertion } from '../../grammar/scanner/declarations.js';
import { asWritten } from '../../grammar/tokens/spell.js';
import { at, is, lastOf, T, type Token } from '../../grammar/tokens/tokens.js';
import { type Declaration, isAnswer, isDeclaration, type Member } from '../ast/node.js';
import { functionOf, pathOf } from '../ast/types.js';
import { limitMessage } from '../diagnostics/diagnostic.js';
import { asCompileError } from '../diagnostics/report.js';
import { type ClauseSite, Walk } from '../input/bodies/walk.js';
import type { Parse } from '../input/parse-result.js';
import { isElision } from '../input/split/skipped-braces.js';
import { LIMITS } from '../language/limits.js';
import { nameInC } from '../print/c/writer.js';
import { Task } from '../session/task.js';
import { accept } from './accept.js';
import { checkAssertions } from './verify.js';

/** The locals that a clause declares. For a lambda, these are its parameters. */
function localsIn({ declarations }: Parse): Member[] {
  return declarations
    .flatMap((member) => (member.kind === 'lambda' ? (functionOf(member)?.parameters ?? []) : member))
    .filter((member) => isAnswer(member) && member.kind !== 'cast' && (member.kind === 'body' || member.name !== ''));
}

/** A method is named with its class. A body with no function, such as that of `TEST(a, b)`, goes by what heads it. */
function titleOf(owner: Declaration | undefined, parse: Parse, tokens: readonly Token[]): string {
  const named = owner ?? parse.declarations.find(isDeclaration);
  if (!named)
    return asWritten(
      tokens.slice(
        0,
        tokens.findIndex((token) => is(token, T.LBrace)),
      ),
    );
  const holder = parse.memberRanges.find(({ members }) => members.includes(named))?.body.type;
  const name = nameInC(named, parse.version);
  return holder?.name ? `${pathOf(holder)}::${name}` : name;
}

export function addLocals(
  task: Task,
  parse: Parse,
  tokens: readonly Token[],
  answer: (task: Task, parse: Parse) => void,
): void {
  const { state, source, report } = task;
  const lines = [...task.lines];
  const last = parse.declarations.at(-1);
  let previous = last && isDeclaration(last) ? titleOf(last, parse, tokens) : undefined;

  const { verify, locals } = state.options;
  const readsOnlyAssertions = verify && !locals;
  // The assertions of a template wait for its arguments.
  const isInTemplate = (owner: Declaration | undefined): boolean =>
    [owner, ...parse.declarations].some((one) => one && 'templates' in one && one.templates.length > 0);

  // A fault in a body fails the command only if its locals were asked for.
  const reportError = (error: unknown, where: Token): void => {
    const { diagnostic } = asCompileError(error, where);
    report.add(locals ? diagnostic : { ...diagnostic, severity: 'warning' });
  };
  const visit = ({ clause, owner, source: inner, parse: found }: ClauseSite, isLocal: boolean): void => {
    const isAssertion = startsAssertion(clause.first);
    if (!isLocal || !found || (readsOnlyAssertions && !isAssertion)) return;
    const local = new Task(state, inner, clause.first, found.last, task.observer);
    local.isBare = task.isBare;
    local.indent = '  ';
    try {
      const declarations = localsIn(accept(local, found));
      if (isAssertion && !isInTemplate(owner)) checkAssertions(local, found);
      if (declarations.length > 0) answer(local, { ...found, declarations });
    } catch (error) {
      return reportError(error, clause.first);
    }
    for (const diagnostic of local.report.diagnostics) report.add(diagnostic);
    task.guesses = [...task.guesses, ...local.guesses];
    const title = titleOf(owner, parse, tokens);
    if (local.lines.length > 0 && title !== previous) lines.push(`${(previous = title)} has locals`);
    for (const line of local.lines) lines.push(line);
    for (const result of local.results ?? []) task.results?.push({ ...result, function: title });
  };

  const lost = parse.definitions.find(({ last: { position } }) => isDroppedBody(tokens, position - 1));
  if (lost) report.warn(lost.declaration, limitMessage(LIMITS.tokens, 'tokens in a body, so its locals are left out'));
  try {
    new Walk({ state, source }, parse, tokens).run({ enters: () => true, visit });
  } catch (error) {
    reportError(error, at(tokens, 0));
  }
  if (lines.length > task.lines.length) task.last = lastOf(tokens);
  task.lines = lines;
}

/** Whether a body was too long to keep. The splitter then leaves a `...` with the same position as the body's `{`. */
function isDroppedBody(tokens: readonly Token[], index: number): boolean {
  const [brace, dots] = [at(tokens, index - 1), at(tokens, index)];
  return is(dots, T.Ellipsis) && !isElision(dots) && dots.line === brace.line && dots.startOffset === brace.startOffset;
}
