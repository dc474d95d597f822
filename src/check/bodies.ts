import { sameType } from '../ast/compare.js';
import { has, itemsOf, required, type Declaration, type Type } from '../ast/node.js';
import { baseOf, functionOf, isDeduced, pathOf, unaliased } from '../ast/types.js';
import { quote, refuse } from '../diagnostics/diagnostic.js';
import { FEATURES } from '../language/features.js';
import { isCxx } from '../language/versions.js';
import { W } from '../language/words.js';
import { hasNoSize } from './arrays.js';
import { lacks, need, supports, type Context, type Site } from './context.js';

function isField(member: Declaration): boolean {
  return (
    member.kind === 'declaration' &&
    !functionOf(member) &&
    !has(member, W.typedef) &&
    !has(member, W.static) &&
    !has(member, W.friend)
  );
}

function checkFlexibleArray(member: Declaration, body: Declaration, context: Context): void {
  if (isCxx(context.version)) context.report.extension(member, lacks(context, FEATURES.flexibleArray));
  else need(context, FEATURES.flexibleArray, member);
  if (context.hasBranches) return;
  if (itemsOf(member.next).some(isField) && !has(required(body.inner), W.union))
    refuse(member, 'only the last member can be an array with no size');
  if (has(required(body.inner), W.union) || member === body.list)
    context.report.pedantic(member, 'an array with no size can only end a struct that has other members');
}

function checkField(member: Declaration, type: Type, body: Declaration, context: Context): void {
  if (member.name === '' && !member.expression && type.kind === 'named' && !type.target)
    refuse(member, `${quote(type.name)} is not a member`);
  if (member.name === '' && !member.expression) context.report.pedantic(member, 'this member has no name');
  if (hasNoSize(unaliased(type))) checkFlexibleArray(member, body, context);
  if (isDeduced(baseOf(type))) refuse(type, "a member cannot have 'auto' in its type");
  let element = type;
  while (element.kind === 'array') element = required(element.inner);
  const isOwnType =
    element.name === body.name &&
    body.name !== '' &&
    !element.scope &&
    !element.arguments &&
    (element.kind === 'tag' || isCxx(context.version));
  if (isOwnType) refuse(member, `${quote(body.name)} cannot hold itself`, 'it can hold a pointer to itself');
}

/** The rules for a member that come from its being one. */
export function checkMember({ declaration: member, outer, context }: Site): void {
  const body = required(outer).declaration;
  if (!isCxx(context.version)) {
    if (functionOf(member))
      refuse(member, 'a member cannot be a function in C', `for a pointer to one, write '(*${member.name})'`);
    if (has(member, W.defined)) refuse(member, 'a member cannot have an initializer in C');
  } else if (member.name === body.name && body.name !== '' && (member.kind === 'body' || has(member, W.typedef))) {
    refuse(member, 'a member cannot have the name of its class');
  }
  if (member.inner && isField(member)) checkField(member, member.inner, body, context);
  const isAnonymous =
    member.kind === 'body' &&
    member.name === '' &&
    !has(required(member.inner), W.enum) &&
    !member.next?.inner?.words.includes(W.defined);
  if (isAnonymous && !supports(context, FEATURES.anonymousMember))
    context.report.pedantic(member, lacks(context, FEATURES.anonymousMember));
}

export function checkNotEmpty(body: Declaration, context: Context): void {
  if (body.list || isCxx(context.version)) return;
  if (has(required(body.inner), W.enum)) refuse(body, 'an enum needs at least one value');
  context.report.extension(body, 'a struct or union with no members is a GNU extension');
}

/** Returns a check that refuses a name which it has been shown before, unless the language allows that. */
export function distinctNames(context: Context, areMembers: boolean): (declaration: Declaration) => void {
  const seen = new Map<string, Declaration>();
  return (declaration) => {
    const { kind, name, inner } = declaration;
    if (context.hasBranches || name === '' || (kind !== 'declaration' && kind !== 'enumerator')) return;
    const earlier = seen.get(pathOf(declaration));
    if (!earlier) return void seen.set(pathOf(declaration), declaration);
    if (isCxx(context.version) && (functionOf(declaration) || declaration.template)) return;
    const mayRepeat =
      has(declaration, W.typedef) ||
      (!areMembers && (has(declaration, W.extern) || supports(context, FEATURES.tentativeDefinition)));
    if (!mayRepeat || !inner || !earlier.inner) refuse(declaration, `${quote(name)} is declared twice`);
    if (!sameType(inner, earlier.inner)) refuse(declaration, `${quote(name)} is declared twice, with different types`);
  };
}
