import { sameType } from '../ast/compare.js';
import { has, itemsOf, required, type Declaration, type Type } from '../ast/node.js';
import { baseOf, functionOf, isDeduced, pathOf, unaliased } from '../ast/types.js';
import { quote, fail } from '../diagnostics/diagnostic.js';
import { FEATURES } from '../language/features.js';
import { isCxx } from '../language/versions.js';
import { S } from '../language/specifiers.js';
import { hasNoSize } from './arrays.js';
import { lacks, need, supports, type CheckContext, type Site } from './context.js';

function isField(member: Declaration): boolean {
  return (
    member.kind === 'declaration' &&
    !functionOf(member) &&
    !has(member, S.typedef) &&
    !has(member, S.static) &&
    !has(member, S.friend)
  );
}

function checkFlexibleArray(member: Declaration, body: Declaration, context: CheckContext): void {
  if (isCxx(context.version)) context.report.extension(member, lacks(context, FEATURES.flexibleArray));
  else need(context, FEATURES.flexibleArray, member);
  if (context.hasBranches) return;
  if (itemsOf(member.next).some(isField) && !has(required(body.inner), S.union))
    fail(member, 'only the last member can be an array with no size');
  if (has(required(body.inner), S.union) || member === body.list)
    context.report.pedantic(member, 'an array with no size can only end a struct that has other members');
}

function checkField(member: Declaration, type: Type, body: Declaration, context: CheckContext): void {
  if (member.name === '' && !member.expression && type.kind === 'named' && !type.target)
    fail(member, `${quote(type.name)} is not a member`);
  if (member.name === '' && !member.expression) context.report.pedantic(member, 'this member has no name');
  if (hasNoSize(unaliased(type))) checkFlexibleArray(member, body, context);
  if (isDeduced(baseOf(type))) fail(type, "a member cannot have 'auto' in its type");
  let element = type;
  while (element.kind === 'array') element = required(element.inner);
  const isOwnType =
    element.name === body.name &&
    body.name !== '' &&
    !element.scope &&
    !element.arguments &&
    (element.kind === 'tag' || isCxx(context.version));
  if (isOwnType) fail(member, `${quote(body.name)} cannot hold itself`, 'it can hold a pointer to itself');
}

/** The rules for a member that come from its being one. */
export function checkMember({ declaration: member, outer, context }: Site): void {
  const body = required(outer).declaration;
  if (!isCxx(context.version)) {
    if (functionOf(member))
      fail(member, 'a member cannot be a function in C', `for a pointer to one, write '(*${member.name})'`);
    if (has(member, S.defined)) fail(member, 'a member cannot have an initializer in C');
  } else if (member.name === body.name && body.name !== '' && (member.kind === 'body' || has(member, S.typedef))) {
    fail(member, 'a member cannot have the name of its class');
  }
  if (member.inner && isField(member)) checkField(member, member.inner, body, context);
  const isAnonymous =
    member.kind === 'body' &&
    member.name === '' &&
    !has(required(member.inner), S.enum) &&
    !member.next?.inner?.specifiers.includes(S.defined);
  if (isAnonymous && !supports(context, FEATURES.anonymousMember))
    context.report.pedantic(member, lacks(context, FEATURES.anonymousMember));
}

export function checkNotEmpty(body: Declaration, context: CheckContext): void {
  if (body.list || isCxx(context.version)) return;
  if (has(required(body.inner), S.enum)) fail(body, 'an enum needs at least one value');
  context.report.extension(body, 'a struct or union with no members is a GNU extension');
}

/** Returns a check that refuses a name which it has been shown before, unless the language allows that. */
export function distinctNames(context: CheckContext, areMembers: boolean): (declaration: Declaration) => void {
  const seen = new Map<string, Declaration>();
  return (declaration) => {
    const { kind, name, inner } = declaration;
    if (context.hasBranches || name === '' || (kind !== 'declaration' && kind !== 'enumerator')) return;
    const earlier = seen.get(pathOf(declaration));
    if (!earlier) return void seen.set(pathOf(declaration), declaration);
    if (isCxx(context.version) && (functionOf(declaration) || declaration.template)) return;
    const mayRepeat =
      has(declaration, S.typedef) ||
      (!areMembers && (has(declaration, S.extern) || supports(context, FEATURES.tentativeDefinition)));
    if (!mayRepeat || !inner || !earlier.inner) fail(declaration, `${quote(name)} is declared twice`);
    if (!sameType(inner, earlier.inner)) fail(declaration, `${quote(name)} is declared twice, with different types`);
  };
}
