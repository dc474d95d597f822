// What the members and the base of a C++ class make of it.
import { VIRTUAL_SPECIFIERS } from '../../ast/members.js';
import { type Body, type Declaration, has, isDeclaration, type Member } from '../../ast/node.js';
import { isConditional } from '../../ast/remarks.js';
import { baseOf, functionOf, isReference, nameOf, unaliased } from '../../ast/types.js';
import { quote } from '../../diagnostics/diagnostic.js';
import { S } from '../../language/specifiers.js';
import type { Target } from '../../language/targets.js';
import type { Sema } from '../sema.js';
import { unknown } from '../unknown.js';
import { failIfConditional, failIfInDoubt } from './attributes.js';
import { type Arrangement, type BaseLayout, type ClassFacts, innermostOf, type Plan } from './layout.js';

function isVirtual(member: Member): member is Declaration {
  return isDeclaration(member) && VIRTUAL_SPECIFIERS.some((specifier) => has(member, specifier));
}

export function hasVirtualFunction({ members }: Body): boolean {
  const functions = members.filter(isVirtual);
  if (functions.some((one) => !isConditional(one))) return true;
  for (const one of functions) failIfConditional(one, `the virtual function ${quote(one.name)}`);
  for (const one of members.filter(isDeclaration))
    if (one.remarks.skippedMacros.some((text) => /virt|override/i.test(text))) failIfInDoubt(one, 'the class');
  return false;
}

export function baseLayouts({ bases }: Body, sema: Sema): BaseLayout[] {
  return bases.map((clause) => {
    if (clause.text.includes('virtual')) unknown('a class with a virtual base is not laid out');
    const layout = sema.layoutOf(clause.type);
    if (layout.isLibraryClass ?? layout.array)
      unknown('a class that is derived from one of the standard library is not laid out');
    return { ...layout, clause, record: layout.record ?? unknown('its base is not a class') };
  });
}

/** A constructor, a destructor, or what may be the class's own assignment. */
function isSpecial(member: Member, className: string): member is Declaration {
  if (member.kind === 'constructor' || member.kind === 'destructor') return true;
  const [parameter] = (member.kind === 'operator' && member.name === '=' && functionOf(member)?.parameters) || [];
  return parameter !== undefined && nameOf(unaliased(baseOf(parameter.type))) === className;
}

/** Whether special members leave a class a POD. Compilers differ on those that are defaulted or deleted. */
function specialsAllowPod({ members, type }: Body, target: Target): boolean | undefined {
  const specials = members.filter((member) => isSpecial(member, type.name));
  const isPlain = (one: Declaration): boolean =>
    !has(one, S.default) && !has(one, S.delete) && !isConditional(one) && one.templates.length === 0;
  const isMove = (one: Declaration): boolean =>
    one.kind === 'operator' && functionOf(one)?.parameters[0]?.type.kind === 'rvalueReference';
  const certain = specials.filter((one) => isPlain(one) && !isMove(one));
  if (specials.length === 0) return true;
  return certain.length === specials.length || (certain.length > 0 && target.abi === 'itanium') ? false : undefined;
}

/** The kinds of access that the data members have. */
function accessesOf({ body, fields }: Plan): Set<string> {
  const members = new Set<Member>(fields.map(({ member }) => member));
  const found = new Set<string>();
  let access = has(body.type, S.class) ? 'private' : 'public';
  for (const member of body.members) {
    if (member.kind === 'label') access = /private|protected/.exec(member.text)?.[0] ?? 'public';
    else if (members.has(member)) found.add(access);
  }
  return found;
}

/** The Itanium ABI uses the POD of C++03. `itanium11` uses that of C++11, which allows a base and private members. */
function isPod(plan: Plan, isDynamic: boolean, offsets: readonly bigint[], target: Target): boolean | undefined {
  const { body, bases, fields } = plan;
  const [base] = bases;
  const accesses = accessesOf(plan);
  const hasPlainShape =
    target.abi === 'itanium11'
      ? accesses.size <= 1 &&
        (!base || bases.length > 1 || fields.length === 0 || (base.record.isEmpty && offsets[0] === 0n))
      : !base && [...accesses].every((access) => access === 'public');
  // Compilers differ on whether a bit-field with no name counts as a member here.
  const isShapeCertain =
    hasPlainShape ||
    (base && target.abi === 'itanium') ||
    !fields.some(({ member }) => member.kind === 'declaration' && member.name === '');
  const verdicts = [
    isShapeCertain ? hasPlainShape : undefined,
    !isDynamic,
    specialsAllowPod(body, target),
    ...bases.map(({ record }) => record.isPod),
    // Whether several bases leave the layout standard is not worked out.
    bases.length <= 1 || undefined,
  ];
  for (const { member, layout } of fields) {
    const { record, isLibraryClass } = innermostOf(layout);
    if (record) verdicts.push(record.isPod);
    if (isLibraryClass) verdicts.push(target.abi === 'itanium11' ? undefined : false);
    if (member.kind === 'body') continue;
    if (isReference(unaliased(member.type))) verdicts.push(false);
    if (member.isDefined) verdicts.push(target.abi === 'itanium11' ? false : undefined);
  }
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

const PLAIN_STRUCT: ClassFacts = { isDynamic: false, isEmpty: false, isPod: true, holdsEmpty: false };

export function factsOf(plan: Plan, { offsets }: Arrangement, target: Target): ClassFacts {
  const { bases, fields, ownsVtablePointer, inCxx } = plan;
  if (!inCxx) return PLAIN_STRUCT;
  const isDynamic = ownsVtablePointer || bases.some(({ record }) => record.isDynamic);
  const isEmpty =
    !isDynamic && bases.every(({ record }) => record.isEmpty) && fields.every(({ width }) => width === 0n);
  const parts = [...bases, ...fields.map(({ layout }) => innermostOf(layout))];
  const holdsEmpty = isEmpty || parts.some(({ record }) => record?.holdsEmpty);
  return { isDynamic, isEmpty, isPod: isPod(plan, isDynamic, offsets, target), holdsEmpty };
}
