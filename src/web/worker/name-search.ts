// The page's filter: which names an answer has, and how well they match what was typed.

import { isDeclaration, type Member } from '../../ast/node.js';
import { baseOf, pathOf } from '../../ast/types.js';

export type NameMatch = 'exact' | 'partial' | 'none';

/** The names that these declare, with those of their members, and the tags that they are declared with. */
export function namesIn(members: readonly Member[]): string[] {
  return members.flatMap((member) => {
    if (member.kind === 'body') return [pathOf(member.type), ...namesIn(member.members)];
    if (member.kind === 'enumerator') return member.name;
    if (member.kind === 'conceptDefinition') return pathOf(member);
    if (!isDeclaration(member)) return [];
    const base = baseOf(member.type);
    const isTypedef = member.specifiers.some(({ name }) => name === 'typedef');
    return base.kind === 'tag' && isTypedef ? [pathOf(member), pathOf(base)] : pathOf(member);
  });
}

/** `struct point` finds the tag `point`, and `size` is an exact match for `Box::size`. */
export function matchOf(filter: string, names: readonly string[]): NameMatch {
  const wanted = filter.replace(/^(?:struct|union|enum|class)\s+/, '');
  if (names.some((name) => name === wanted || name.endsWith(`::${wanted}`))) return 'exact';
  return names.some((name) => name.toLowerCase().includes(wanted.toLowerCase())) ? 'partial' : 'none';
}
