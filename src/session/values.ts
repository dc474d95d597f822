// Enters what C++ declarations say of values, and of the ways to reach them.
import { has, type Body, type Declaration, type Member, type TemplateClause, type Type } from '../ast/node.js';
import { declaredWithBody, firstNameOf, hasName, isScopedEnum, pathOf } from '../ast/types.js';
import { kindOfName } from '../build/declarations.js';
import { S } from '../language/specifiers.js';
import type { ValueTable } from './value-table.js';

/** Where some members stand. */
interface Enclosure {
  readonly values: ValueTable;
  /** The scopes that are open, from the inside out. */
  readonly prefixes: readonly string[];
  readonly templates: readonly TemplateClause[];
  readonly isClass: boolean;
}

/** A member of a namespace has been given that scope already. */
function prefixOf({ prefixes, isClass }: Enclosure, { scope }: Pick<Declaration, 'scope'>): string {
  return (isClass ? prefixes[0] : '') + (scope ? `${pathOf(scope)}::` : '');
}

function linkToType(
  { values, prefixes }: Enclosure,
  templates: readonly TemplateClause[],
  key: string,
  type: Type,
): void {
  if (!hasName(type) || type.name === '') return;
  // A template's parameter hides a class of the same name.
  const name = firstNameOf(type);
  if (!templates.some((head) => head.kind === 'templateHead' && head.parameters.some((one) => one.name === name)))
    values.link(key, values.find(prefixes, pathOf(type)));
}

function rememberDeclaration(enclosure: Enclosure, declaration: Declaration): void {
  const { name, type, templates } = declaration;
  const prefix = prefixOf(enclosure, declaration);
  const isTypedef = has(declaration, S.typedef);
  if (isTypedef) linkToType(enclosure, [...enclosure.templates, ...templates], `${prefix}${name}::`, type);
  if (enclosure.isClass ? isTypedef || has(declaration, S.static) : !isTypedef)
    enclosure.values.declare(prefix, name, kindOfName(declaration));
}

/** The values of a plain enum are also known outside it, and so are the members of an anonymous union. */
function sharesMembers({ isClass }: Enclosure, { type }: Body, declared: Declaration | undefined): boolean {
  return has(type, S.enum) ? !isScopedEnum(type) : type.name === '' && !declared && !isClass;
}

function rememberBody(enclosure: Enclosure, body: Body, declared: Declaration | undefined): void {
  const { values, prefixes } = enclosure;
  const { type, members } = body;
  // [dcl.typedef]: a type with no name goes by that of its typedef.
  const named = type.name === '' && declared && has(declared, S.typedef) ? declared : type;
  const prefix = named.name === '' ? (prefixes[0] ?? '') : prefixOf(enclosure, named);
  if (sharesMembers(enclosure, body, declared))
    for (const member of members)
      if (member.kind === 'enumerator' || member.kind === 'declaration') values.declare(prefix, member.name, 'object');
  if (named.name === '') return;

  const templates = [...enclosure.templates, ...body.templates];
  const key = `${prefix}${named.name}::`;
  if (enclosure.isClass) values.declare(prefix, named.name, 'type');
  // [class.pre]: a class has its own name as a member.
  values.link(`${key}${named.name}::`, key);
  for (const base of body.bases) linkToType(enclosure, templates, key, base.type);
  rememberEach({ values, prefixes: [key, ...prefixes], templates, isClass: true }, members);
}

function rememberEach(enclosure: Enclosure, members: readonly Member[]): void {
  const { values, prefixes } = enclosure;
  const [innermost = ''] = prefixes;
  for (const [index, member] of members.entries()) {
    if (member.kind === 'enumerator') values.declare(innermost, member.name, 'object');
    else if (member.kind === 'using' && member.text !== '' && enclosure.templates.length === 0)
      values.link(member.name === '' ? innermost : `${innermost}${member.name}::`, values.find(prefixes, member.text));
    else if (member.kind === 'body') rememberBody(enclosure, member, declaredWithBody(members[index + 1]));
    else if (member.kind === 'declaration' && !has(member, S.friend)) rememberDeclaration(enclosure, member);
  }
}

export function rememberValues(values: ValueTable, prefixes: readonly string[], members: readonly Member[]): void {
  rememberEach({ values, prefixes, templates: [], isClass: false }, members);
}
