// Which member a name means in a struct, union or class (C23 6.7.3.2 and [class.member.lookup]).

import { type BaseClass, type Body, type Declaration, type Enumerator, has, type Member } from '../ast/node.js';
import { isAnonymous, isRecord, isScopedEnum } from '../ast/types.js';
import { quote } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { S } from '../language/specifiers.js';
import { bodyOf } from './desugar.js';
import type { Sema } from './sema.js';
import { Unknown } from './unknown.js';

/** One step from a record into a part of it: a base class, or an anonymous member. */
export type Subobject = BaseClass | Body | Declaration;

export interface FoundMember {
  readonly member: Declaration | Enumerator;
  /** The parts that hold the member, outermost first. It is empty for a member of the record itself. */
  readonly path: readonly Subobject[];
}

/**
 * In Microsoft's C, any struct or union with no declarator is an anonymous member, even one with a tag or a typedef
 * name.
 */
export function isBareRecord(member: Member): member is Body | Declaration {
  if (member.kind === 'body') return !has(member.type, S.enum) && member.declarators.length === 0;
  const isNameless = member.kind === 'tagDeclaration' || (member.kind === 'declaration' && member.name === '');
  return isNameless && isRecord(member.type);
}

/** If `member` is an anonymous struct or union, or an unscoped enum in C++: the body whose members `holder` gains. */
function sharedBody(member: Member, holder: Body, sema: Sema): Body | undefined {
  if (member.kind === 'body' && has(member.type, S.enum))
    return holder.inCxx && !isScopedEnum(member.type) ? member : undefined;
  if (member.kind === 'body' && isAnonymous(member)) return member;
  if (holder.inCxx || !sema.target.embedsBareRecords || !isBareRecord(member)) return undefined;
  return member.kind === 'body' ? member : bodyOf(member.type, sema);
}

/** The members of a body, including those of its anonymous members, but not those that it inherits. */
export function ownMembers(body: Body, sema: Sema, path: readonly Subobject[] = []): FoundMember[] {
  return body.members.flatMap((member) => {
    const inner = path.length < LIMITS.nesting && !path.includes(member as Subobject) && sharedBody(member, body, sema);
    if (inner) return ownMembers(inner, sema, [...path, member as Subobject]);
    const isNamed = member.kind === 'enumerator' || (member.kind === 'declaration' && !has(member, S.friend));
    return isNamed && member.name !== '' ? { member, path } : [];
  });
}

/** Returns undefined if the member certainly does not exist. A name in the class itself hides those of its bases. */
export function findMember(body: Body, name: string, sema: Sema): FoundMember | Unknown | undefined {
  const found: FoundMember[] = [];
  const searched = new Set<Body>();
  let doubt: string | undefined;
  let isOverloaded = false;

  const search = (record: Body, path: readonly Subobject[]): void => {
    searched.add(record);
    const own = ownMembers(record, sema, path).filter(({ member }) => member.name === name);
    found.push(...own);
    // `using Base::f` adds the overloads of a base to the class's own.
    const addsOverloads = record.members.some((member) => member.kind === 'using' && member.name === name);
    isOverloaded ||= own.length > 0 && addsOverloads;
    if (own.length > 0) return;
    if (record.remarks.gap) doubt ??= `${record.remarks.gap.cause} stands among the members`;
    if (record.isSynopsis) doubt ??= 'its members are not given';
    for (const base of record.bases) {
      const inherited = path.length < LIMITS.nesting ? bodyOf(base.type, sema) : undefined;
      if (!inherited) doubt ??= `the base ${quote(sema.describe(base.type))} is not known`;
      else if (!searched.has(inherited)) search(inherited, [...path, base]);
    }
  };

  search(body, []);
  if (found.length > 1 || isOverloaded) return new Unknown(`there are several members named ${quote(name)}`);
  return (
    found[0] ?? (doubt === undefined ? undefined : new Unknown(`the member ${quote(name)} is not known: ${doubt}`))
  );
}
