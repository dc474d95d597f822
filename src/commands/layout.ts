// Measures what a command declares.
import { type Body, type Declaration, has, type Member } from '../ast/node.js';
import {
  hasBody,
  hasNoSize,
  isBasic,
  isRecord,
  isReference,
  pathOf,
  withoutReference,
  unaliased,
} from '../ast/types.js';
import { fail } from '../diagnostics/diagnostic.js';
import type { Parse } from '../input/parse-result.js';
import { S } from '../language/specifiers.js';
import { CXX26 } from '../language/versions.js';
import type { Measurement } from '../print/views/layout.js';
import { occupantsAt, occupantsInRecord } from '../sema/layout/at-offset.js';
import { lengthGiven } from '../sema/layout/initializers.js';
import { Impossible, type Layout } from '../sema/layout/layout.js';
import type { Sema } from '../sema/sema.js';
import { orUnknown, unknown, Unknown } from '../sema/unknown.js';
import type { InputPlace, Task } from '../session/task.js';
import { withUsableRemedy } from './remedies.js';
import { reportOnLayout, semasFor } from './verify.js';

/** After "how big is", a type alone is the operand of `sizeof`. */
export function asQuestion({ state: { nodes } }: Task, member: Member): Member {
  const isTypeAlone = member.kind === 'tagDeclaration' || (member.kind === 'declaration' && member.name === '');
  return isTypeAlone ? nodes.declare('sizeof', member.type, member.first, 'size') : member;
}

/** The object whose name stands in `sizeof(name)`, if it is no type's. */
function objectAskedFor({ kind, type }: Declaration, { names, scope }: Sema): Declaration | undefined {
  const entry = kind === 'size' && type.kind === 'named' && names.lookUpValue(scope, pathOf(type), CXX26);
  return entry && entry.kind === 'object' ? ((entry.referent as Declaration | null) ?? undefined) : undefined;
}

function hasSize(member: Member): member is Declaration | Body {
  if (member.kind === 'body' || member.kind === 'size') return true;
  if (member.kind !== 'declaration' && member.kind !== 'tagDeclaration') return false;
  // `struct S;` that refers to nothing before it declares a new type, which has no size yet.
  if (member.kind === 'tagDeclaration' && member.type.kind === 'tag' && isRecord(member.type) && !member.type.referent)
    return false;
  const type = unaliased(withoutReference(member.type));
  return type.kind !== 'function' && !isBasic(type, S.void) && !member.width;
}

function warnIfTooMany({ initializer, designators, type, first }: Declaration, { array }: Layout, sema: Sema): void {
  const given =
    initializer &&
    array &&
    !hasNoSize(type) &&
    orUnknown(() => lengthGiven({ initializer, designators }, array.element, sema));
  if (given && !(given instanceof Unknown) && given.length - BigInt(given.isString) > array.length)
    sema.report.warn(first, `the initializer has ${given.length} elements, and the array has room for ${array.length}`);
}

function layoutOfAnswer(member: Declaration | Body, sema: Sema): Layout {
  if (member.kind === 'body') return sema.layoutOf(member.whole ?? member);
  if (has(member, S.typedef) && hasNoSize(unaliased(member.type))) unknown('the array has no size');
  const isAlias = has(member, S.typedef) && isReference(unaliased(member.type));
  const layout = isAlias
    ? sema.layoutOf(withoutReference(member.type))
    : sema.layoutOf(objectAskedFor(member, sema) ?? member);
  warnIfTooMany(member, layout, sema);
  return layout;
}

/** The `x` of `struct { … } x` has the layout of the body before it. */
function repeatsBody(member: Declaration | Body): boolean {
  return member.kind !== 'body' && hasBody(member.type);
}

/** Undefined for a scalar, and for a byte past the members whose places are known. */
function lookAt(byte: bigint, outcome: Layout | Unknown, member: Declaration | Body, sema: Sema): Measurement['at'] {
  if (!(outcome instanceof Unknown))
    return (outcome.record ?? outcome.array) && { byte, occupants: occupantsAt(outcome, member.type, byte, sema) };
  const { known } = outcome;
  return member.kind === 'body' && known && !known.isUnion && byte < known.dataSize
    ? { byte, occupants: occupantsInRecord(known, byte, sema) }
    : undefined;
}

export function measure({ state, source }: InputPlace, member: Member, sema: Sema): Measurement | undefined {
  if (!hasSize(member)) return undefined;
  const { at } = state.options;
  try {
    const outcome = withUsableRemedy(
      orUnknown(() => layoutOfAnswer(member, sema)),
      state.host,
      source,
    );
    const record = outcome instanceof Unknown ? undefined : outcome.record;
    if (member.kind === 'tagDeclaration' && outcome instanceof Unknown) return undefined;
    if (
      member.kind === 'body' &&
      record?.fields.length === 0 &&
      !record.inCxx &&
      !state.options.language &&
      source.policy.givesHints
    )
      sema.report.note(member, 'this is the size in C, where a struct with no members is an extension; in C++ it is 1');
    const isBrief = member.kind !== 'body' && (!record || hasBody(member.type) || !source.policy.givesHints);
    const isReference = member.kind !== 'body' && withoutReference(member.type) !== member.type;
    return {
      outcome,
      target: sema.target,
      isBrief,
      isReference,
      ...(at !== undefined && !repeatsBody(member) && { at: lookAt(at, outcome, member, sema) }),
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
  const semas = semasFor(task, parse.version);
  return declarations.map((member) => {
    const [size, ...others] = semas.flatMap((sema) => measure(task, member, sema) ?? []);
    if (size && !repeatsBody(member as Declaration | Body))
      reportOnLayout(task, member as Declaration | Body, [size, ...others]);
    return size && others.length > 0 ? { ...size, others, dividingCondition: task.state.dividingCondition } : size;
  });
}
