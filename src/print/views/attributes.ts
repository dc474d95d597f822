// `--attributes`: what a declaration says beside its type.
import {
  isDeclaration,
  type Attribute,
  type Body,
  type Declaration,
  type Enumerator,
  type Member,
} from '../../ast/node.js';
import { derivationsOf } from '../../ast/types.js';
import { meaningOfAttribute, REMARK } from '../../language/attributes.js';
import type { English } from '../english/english.js';

/** An attribute, and the parameter or member that has it. */
export interface PlacedAttribute {
  readonly attribute: Attribute;
  readonly of: string;
}

export function isShown({ name }: Attribute): boolean {
  return name !== REMARK.macro && name !== REMARK.gap && name !== REMARK.guess;
}

function titleOf(member: Declaration | Body | Enumerator): string {
  if (member.kind === 'enumerator') return member.name;
  if (member.kind !== 'body') return `member ${member.name || 'with no name'}`;
  return `${member.type.specifiers.find(({ role }) => role === 'tag')?.name} ${member.type.name || 'with no name'}`;
}

/** Its own first, and then those of its parameters or members. */
export function attributesIn(member: Member, of = '', found: PlacedAttribute[] = []): PlacedAttribute[] {
  if (member.kind !== 'body' && member.kind !== 'enumerator' && !isDeclaration(member)) return found;
  const within = (title: string): string => (of === '' ? title : `${title} of ${of}`);
  for (const attribute of member.attributes) if (isShown(attribute)) found.push({ attribute, of });
  if (member.kind === 'enumerator') return found;
  if (member.kind === 'body') {
    for (const one of member.members)
      if (one.kind === 'body' || one.kind === 'enumerator' || isDeclaration(one))
        attributesIn(one, within(titleOf(one)), found);
    return found;
  }
  for (const fn of derivationsOf(member.type))
    for (const [index, parameter] of fn.kind === 'function' ? fn.parameters.entries() : [])
      attributesIn(parameter, within(`parameter ${parameter.name || index + 1}`), found);
  return found;
}

export function attributeLines({ paint }: English, member: Member): string[] {
  return attributesIn(member).map(({ attribute: { name, text }, of }) => {
    if (name === REMARK.condition) return `  ${of && `${of} `}depends on ${paint('keyword', text)}`;
    const meaning = meaningOfAttribute(name);
    return `  attribute ${paint('keyword', text)}${of && ` of ${of}`}${meaning ? `: ${meaning}` : ''}`;
  });
}
