// Structs, unions and classes: which members take room, and what is asked of each.
import { type Body, type Declaration, has, type Member } from '../../ast/node.js';
import { isAnonymous, isField } from '../../ast/types.js';
import { quote, type SourceRange } from '../../diagnostics/diagnostic.js';
import { S } from '../../language/specifiers.js';
import type { Target } from '../../language/targets.js';
import { type FoundMember, isBareRecord } from '../find-member.js';
import type { Sema } from '../sema.js';
import { certain, orUnknown, unknown, Unknown } from '../unknown.js';
import {
  alignmentAsked,
  bitFieldsOf,
  failForGap,
  failIfConditional,
  failIfInDoubt,
  hasAttribute,
  isBigEndian,
  packingOf,
} from './attributes.js';
import { baseLayouts, factsOf, hasVirtualFunction } from './classes.js';
import {
  type Arrangement,
  type BaseLayout,
  type Field,
  Impossible,
  innermostOf,
  type Layout,
  type PlacedField,
  type Plan,
  type RecordLayout,
} from './layout.js';
import { placeByMicrosoft } from './microsoft.js';
import { placeBySystemV } from './system-v.js';

function placeFields(plan: Plan, target: Target): Arrangement {
  return (target.abi === 'microsoft' ? placeByMicrosoft : placeBySystemV)(plan, target);
}

export function nameOfMember(member: Declaration | Body): string {
  return member.kind === 'declaration' ? member.name : '';
}

function takesRoom(member: Member, { inCxx }: Body, target: Target): boolean {
  if (member.kind === 'body' && isAnonymous(member)) return !has(member.type, S.enum);
  if (member.kind === 'declaration' && (member.name !== '' || member.width))
    return isField(member) && !hasAttribute(member, 'property');
  if (!isBareRecord(member) || inCxx || !target.embedsBareRecords) return false;
  return target.compiler !== 'gccOrClang' || unknown('GCC and Clang differ on a member that has a tag and no name');
}

function bitWidthOf(member: Declaration, layout: Layout, sema: Sema): bigint | undefined {
  if (!member.width) return undefined;
  const { value } = sema.valueOf(member.width);
  if (value < 0n || (value === 0n && member.name !== ''))
    throw new Impossible(`the bit-field ${quote(member.name)} has a width of ${value}`);
  if (value > 8n * layout.size) unknown(`the bit-field ${quote(member.name)} is wider than its type`);
  return value;
}

function fieldOf(member: Declaration | Body, plan: Plan, sema: Sema): Field {
  const title = nameOfMember(member) ? `the member ${quote(nameOfMember(member))}` : 'a member with no name';
  failIfConditional(member, title);
  if (member.kind === 'body') {
    if (member.attributes.some(({ isIgnored }) => isIgnored))
      unknown(`compilers differ on the attribute before ${title}`);
    return { member, layout: sema.layoutOf(member), width: undefined, asked: 0, isPacked: plan.isPacked };
  }
  failIfInDoubt(member, title);
  const layout = sema.layoutOf(member.type);
  const { record, isLibraryClass } = innermostOf(layout);
  if (
    plan.isPacked &&
    (isLibraryClass || (record && !record.isPod)) &&
    layout.alignment > 1 &&
    sema.target.abi !== 'microsoft'
  )
    unknown(`compilers differ on whether ${title}, which is no POD, is packed`);
  const width = bitWidthOf(member, layout, sema);
  const isPacked = plan.isPacked || hasAttribute(member, 'packed');
  return { member, layout, width, asked: alignmentAsked(member, sema), isPacked };
}

function isBefore(one: SourceRange | null, other: SourceRange | null): boolean {
  if (!one || !other) return true;
  return one.line === other.line ? one.startOffset <= other.startOffset : one.line.number <= other.line.number;
}

function isDynamicBase({ record }: BaseLayout): boolean {
  return record.isDynamic;
}

function addFields(plan: Plan, fields: Field[], sema: Sema): void {
  const { body } = plan;
  const { gap } = body.remarks;
  // What is missing from a class may be a virtual function, which moves every member.
  if (gap && body.inCxx && !plan.ownsVtablePointer && !plan.bases.some(isDynamicBase)) failForGap(gap);
  for (const member of body.members) {
    if (!takesRoom(member, body, sema.target)) continue;
    if (gap && isBefore(gap.place, member.first)) break;
    fields.push(fieldOf(member as Declaration | Body, plan, sema));
  }
  if (gap) failForGap(gap);
}

/** How many values the record takes from an initializer with no inner braces. */
function scalarsIn({ fields, isUnion, bases, ownsVtablePointer }: Plan): bigint | undefined {
  const named = fields.filter(({ member, width }) => width === undefined || nameOfMember(member) !== '');
  let sum: bigint | undefined = bases.length > 0 || ownsVtablePointer ? undefined : 0n;
  for (const { layout } of isUnion ? named.slice(0, 1) : named)
    sum = sum !== undefined && layout.scalars ? sum + layout.scalars : undefined;
  return sum;
}

function declspecAlignmentOf({ body, asked, fields }: Plan): number {
  const own = (owner: Declaration | Body, amount: number): number => (hasAttribute(owner, 'align') ? amount : 0);
  return fields.reduce(
    (most, field) => Math.max(most, field.layout.declspecAlignment ?? 0, own(field.member, field.asked)),
    own(body, asked),
  );
}

/** Whether GCC counts a member's alignment as asked for. It ignores a request for less than the member has anyway. */
function asksAlignment({ layout, width, asked, isPacked }: Field, { bitFields }: Plan, target: Target): boolean {
  if (width === undefined) return layout.isAlignmentAsked === true || asked >= (isPacked ? 1 : layout.alignment);
  if (bitFields === 'contiguous') return asked >= (width === 0n ? target.zeroWidthAlignment : 1);
  return layout.isAlignmentAsked === true || asked > 0;
}

export function recordLayout(body: Body, inCxx: boolean, sema: Sema): Layout {
  const { target } = sema;
  const bases = baseLayouts(body, sema);
  const fields: Field[] = [];
  const plan: Plan = {
    body,
    bases,
    fields,
    inCxx,
    isUnion: has(body.type, S.union),
    isPacked: target.packsAll || hasAttribute(body, 'packed'),
    packing: packingOf(body, target),
    bitFields: bitFieldsOf(body, target),
    isBigEndian: isBigEndian(body, target),
    asked: alignmentAsked(body, sema),
    ownsVtablePointer: body.inCxx && !bases.some(isDynamicBase) && hasVirtualFunction(body),
  };
  const outcome = orUnknown(() => addFields(plan, fields, sema));
  const arrangement = placeFields(plan, target);
  if (outcome instanceof Unknown) {
    // Microsoft's vtable pointer moves the first members by an amount that the last may decide.
    const areCertain = !(plan.ownsVtablePointer && target.abi === 'microsoft');
    return certain<Layout>(
      new Unknown(outcome.cause, outcome.remedy, areCertain ? { ...plan, ...arrangement } : undefined),
    );
  }
  const { size, alignment } = arrangement;
  const record = { ...plan, ...arrangement, ...factsOf(plan, arrangement, target) };
  const scalars = record.isPod ? scalarsIn(plan) : undefined;
  return {
    size,
    alignment,
    scalars,
    record,
    required: plan.asked ? alignment : arrangement.required,
    declspecAlignment: declspecAlignmentOf(plan),
    isAlignmentAsked:
      plan.asked > 0 ||
      bases.some((base) => base.isAlignmentAsked) ||
      fields.some((field) => asksAlignment(field, plan, target)),
  };
}

/** The members from the most aligned to the least, if that takes less room. Bit-fields stay together. */
export function smallerOrder(record: RecordLayout, target: Target): { names: string[]; size: bigint } | undefined {
  const groups: Field[][] = [];
  for (const [index, field] of record.fields.entries()) {
    if (field.width !== undefined && record.fields[index - 1]?.width !== undefined) groups.at(-1)?.push(field);
    else groups.push([field]);
  }
  const rankOf = ({ layout, asked, isPacked }: Field): number =>
    // A flexible array must stay at the end.
    layout.size === 0n ? 0 : Math.max(isPacked ? 1 : layout.alignment, asked);
  const ranked = groups.map((group) => ({ group, rank: group.reduce((most, one) => Math.max(most, rankOf(one)), 0) }));
  const fields = ranked.sort((one, other) => other.rank - one.rank).flatMap(({ group }) => group);
  const other = orUnknown(() => placeFields({ ...record, fields }, target));
  if (other instanceof Unknown) return undefined;
  const { size } = other;
  return size < record.size ? { size, names: fields.map(({ member }) => nameOfMember(member)) } : undefined;
}

/** Where a member that `findMember` has found lies in a record, in bits. It is undefined if the member takes no room. */
export function placeOfMember(record: Plan & Arrangement, { member, path }: FoundMember): PlacedField | undefined {
  let holder: (Plan & Arrangement) | undefined = record;
  let placed: PlacedField | undefined;
  let offset = 0n;
  for (const part of [...path, member]) {
    if (!holder) return undefined;
    if (part.kind === 'base') {
      const index: number = holder.bases.findIndex(({ clause }) => clause === part);
      offset += holder.baseOffsets[index] ?? 0n;
      holder = holder.bases[index]?.record;
      continue;
    }
    const index: number = holder.fields.findIndex((field) => field.member === part);
    const field: Field | undefined = holder.fields[index];
    if (!field) return undefined;
    offset += holder.offsets[index] as bigint;
    placed = { field, offset };
    holder = field.layout.record;
  }
  return placed;
}
