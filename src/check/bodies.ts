import {
  type Body,
  type Declaration,
  type Enumerator,
  has,
  type Member,
  type TagType,
  type Type,
} from '../ast/node.js';
import {
  baseOf,
  functionOf,
  hasName,
  hasNoSize,
  isAnonymous,
  isDeduced,
  isField,
  pathOf,
  unaliased,
} from '../ast/types.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { FEATURES, lacks, need, supports } from '../language/features.js';
import { S } from '../language/specifiers.js';
import { isCxx } from '../language/versions.js';
import { mayBeCompatible, mayBeSame } from '../sema/compare-types.js';
import { type CheckContext, warnUnlessSupported } from './context.js';
import { asPointer } from './rewrite.js';

function checkFlexibleArray(member: Declaration, body: Body, context: CheckContext): void {
  if (isCxx(context.version)) context.report.extension(member, lacks(context.version, FEATURES.flexibleArray));
  else need(context.version, FEATURES.flexibleArray, member);
  if (context.hasBranches) return;
  if (body.members.findLast(isField) !== member && !has(body.type, S.union))
    fail(member, 'only the last member can be an array with no size');
  if (has(body.type, S.union) || member === body.members[0])
    context.report.pedantic(member, 'an array with no size can only end a struct that has other members');
}

function checkField(member: Declaration, type: Type, body: Body, context: CheckContext): void {
  if (member.name === '' && !member.width && type.kind === 'named' && !type.definition)
    fail(member, `${quote(type.name)} is not a member`);
  if (member.name === '' && !member.width) context.report.pedantic(member, 'this member has no name');
  if (hasNoSize(unaliased(type))) checkFlexibleArray(member, body, context);
  if (isDeduced(baseOf(type))) fail(type, "a member cannot have 'auto' in its type");
  let element = type;
  while (element.kind === 'array') element = element.target;
  const { name } = body.type;
  const isOwnType =
    hasName(element) &&
    element.name === name &&
    name !== '' &&
    !body.type.arguments &&
    !element.scope &&
    !element.arguments &&
    (element.kind === 'tag' || isCxx(context.version));
  if (isOwnType) fail(member, `${quote(name)} cannot hold itself`, 'it can hold a pointer to itself');
}

/** The rules that apply only to a member of a struct, union or class. */
export function checkMember(member: Declaration, body: Body, context: CheckContext): void {
  if (!isCxx(context.version)) {
    if (functionOf(member))
      fail(
        member,
        'a member cannot be a function in C',
        asPointer(`for a pointer to one, write '(*${member.name})'`, member, context),
      );
    if (member.isDefined) fail(member, 'a member cannot have an initializer in C');
  } else if (has(member, S.typedef)) {
    checkNotOwnName(member, body);
  }
  if (isField(member)) checkField(member, member.type, body, context);
}

function checkNotOwnName(member: Declaration | TagType, body: Body): void {
  if (member.name === body.type.name && member.name !== '') fail(member, 'a member cannot have the name of its class');
}

export function checkNestedBody(nested: Body, outer: Body, context: CheckContext): void {
  if (isCxx(context.version)) return checkNotOwnName(nested.type, outer);
  if (isAnonymous(nested) && !has(nested.type, S.enum)) warnUnlessSupported(context, FEATURES.anonymousMember, nested);
}

export function checkNotEmpty(body: Body, context: CheckContext): void {
  if (body.members.length > 0 || context.report.errors > 0 || isCxx(context.version)) return;
  if (has(body.type, S.enum)) fail(body, 'an enum needs at least one value');
  context.report.extension(body, 'a struct or union with no members is a GNU extension');
}

/** Returns a check that refuses a name which it has been shown before, unless the language allows that. */
export function distinctNames(context: CheckContext, areMembers: boolean): (member: Member) => void {
  const seen = new Map<string, Declaration | Enumerator>();
  return (member) => {
    if (context.hasBranches || (member.kind !== 'declaration' && member.kind !== 'enumerator') || member.name === '')
      return;
    const path = member.kind === 'enumerator' ? member.name : pathOf(member);
    const earlier = seen.get(path);
    if (!earlier) return void seen.set(path, member);
    const message = `${quote(member.name)} is declared twice`;
    if (member.kind === 'enumerator' || earlier.kind === 'enumerator') fail(member, message);
    if (
      isCxx(context.version) &&
      (functionOf(member) || member.templates.length > 0 || has(member, S.friend) || has(earlier, S.friend))
    )
      return;
    const mayRepeat = !areMembers && (has(member, S.extern) || supports(context.version, FEATURES.tentativeDefinition));
    if (!mayRepeat && !has(member, S.typedef)) fail(member, message);
    if (!(has(member, S.typedef) ? mayBeSame : mayBeCompatible)(member.type, earlier.type, context.sema()))
      fail(member, `${message}, with different types`);
  };
}
