// Measures what a command declares.
import { parseExpression } from '../../grammar/parsers.js';
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { type Body, type Declaration, type Expression, has, type Member } from '../ast/node.js';
import { hasBody, hasNoSize, isBasic, isReference, pathOf, referentOf, unaliased } from '../ast/types.js';
import { wrapWords } from '../diagnostics/columns.js';
import { fail, quote, unlessFailing } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import type { Parse } from '../input/parse-result.js';
import { parseSettings } from '../input/parse.js';
import type { SizedName } from '../language/sized-names.js';
import { S } from '../language/specifiers.js';
import { CXX26, type Version } from '../language/versions.js';
import type { English } from '../print/english/english.js';
import { bytes, type Measurement, summaryOf, tableLines } from '../print/views/layout.js';
import { lengthGiven } from '../sema/layout/initializers.js';
import { Impossible, type Layout, type Measurer, orUnknown, unknown, Unknown } from '../sema/layout/layout.js';
import { Measured, TypeMeasurer } from '../sema/layout/measurer.js';
import type { Task } from '../session/task.js';

function measurerFor(task: Task, version: Version): TypeMeasurer {
  const { state, source, report } = task;
  const { target } = state.options;
  const kept = state.measured.get(target) ?? new Measured();
  state.measured.set(target, kept);
  const parse = (text: string): Expression | undefined =>
    unlessFailing(() => parseExpression(tokensOf(text), parseSettings(task, version), new Report(false)));
  const assume = (name: string, { size, from }: SizedName): void =>
    report.note(task.first, `${quote(name)} is taken to have ${bytes(size)}, as in ${from}`, `size of ${name}`);
  return new TypeMeasurer({ target, version, names: state.names, scope: state.scopeIn(source), kept, parse, assume });
}

/** After "how big is", a type alone is the operand of `sizeof`. */
export function asQuestion({ state: { nodes } }: Task, member: Member): Member {
  const isTypeAlone = member.kind === 'tagDeclaration' || (member.kind === 'declaration' && member.name === '');
  return isTypeAlone ? nodes.declare('sizeof', member.type, member.first, 'size') : member;
}

/** The object whose name stands in `sizeof(name)`, if it is no type's. */
function objectAskedFor({ state, source }: Task, { kind, type }: Declaration): Declaration | undefined {
  const entry =
    kind === 'size' && type.kind === 'named' && state.names.lookUp(state.scopeIn(source), pathOf(type), CXX26);
  return entry && entry.kind === 'object' ? ((entry.referent as Declaration | null) ?? undefined) : undefined;
}

function hasSize(member: Member): member is Declaration | Body {
  if (member.kind === 'body' || member.kind === 'size') return true;
  if (member.kind !== 'declaration' && member.kind !== 'tagDeclaration') return false;
  const type = unaliased(referentOf(member.type));
  return type.kind !== 'function' && !isBasic(type, S.void) && !member.width;
}

function warnIfTooMany(
  { report }: Task,
  { initializer, type, first }: Declaration,
  layout: Layout,
  measurer: Measurer,
): void {
  const { array } = layout;
  const given =
    initializer && array && !hasNoSize(type) && orUnknown(() => lengthGiven(initializer, array.element, measurer));
  if (given && !(given instanceof Unknown) && given.length - BigInt(given.isString) > array.length)
    report.warn(first, `the initializer has ${given.length} elements, and the array has room for ${array.length}`);
}

function layoutOf(task: Task, member: Declaration | Body, measurer: Measurer): Layout {
  if (member.kind === 'body') return measurer.ofBody(member.whole ?? member);
  if (has(member, S.typedef) && hasNoSize(unaliased(member.type))) unknown('the array has no size');
  const isAlias = has(member, S.typedef) && isReference(unaliased(member.type));
  const layout = isAlias
    ? measurer.ofType(referentOf(member.type))
    : measurer.ofDeclaration(objectAskedFor(task, member) ?? member);
  warnIfTooMany(task, member, layout, measurer);
  return layout;
}

function measure(task: Task, member: Declaration | Body, measurer: Measurer): Measurement | undefined {
  const { state, source, report } = task;
  try {
    const outcome = orUnknown(() => layoutOf(task, member, measurer));
    const record = outcome instanceof Unknown ? undefined : outcome.record;
    if (member.kind === 'tagDeclaration' && outcome instanceof Unknown) return undefined;
    if (
      member.kind === 'body' &&
      record?.fields.length === 0 &&
      !record.inCxx &&
      !state.options.language &&
      source.policy.givesHints
    )
      report.note(member, 'this is the size in C, where a struct with no members is an extension; in C++ it is 1');
    const isBrief = member.kind !== 'body' && (!record || hasBody(member.type) || !source.policy.givesHints);
    const isReference = member.kind !== 'body' && referentOf(member.type) !== member.type;
    return {
      outcome,
      target: measurer.target,
      isBrief,
      isReference,
      ...(member.kind === 'body' && member.whole && { selection: member }),
    };
  } catch (error) {
    if (error instanceof Impossible) fail(member, error.message);
    throw error;
  }
}

/** One for each declaration of the parse, or none if no size is wanted. */
export function measurements(
  task: Task,
  parse: Pick<Parse, 'declarations' | 'version'>,
): readonly (Measurement | undefined)[] {
  const { layout, isForPerson } = task.state.options;
  const { declarations } = parse;
  if (!layout && !task.asksSize && !(isForPerson && declarations.some(({ kind }) => kind === 'size'))) return [];
  const measurer = measurerFor(task, parse.version);
  return declarations.map((member) => (hasSize(member) ? measure(task, member, measurer) : undefined));
}

/** The table, if there is one, and the line that sums it up. */
export function layoutLines(english: English, measurement: Measurement | undefined, width: number): string[] {
  if (!measurement) return [];
  return [...tableLines(english, measurement, width), ...wrapWords(`  ${summaryOf(measurement)}`, width, '    ')];
}
