import { type Body, type Declaration, type Enumerator, has, isDeclaration, type Member } from '../../ast/node.js';
import { S } from '../../language/specifiers.js';
import type { English } from './english.js';

/** Names that one declaration gives the same type, and that are said together: "x, y as int". */
function groupAlike(english: English, declarations: readonly Declaration[]): string[] {
  const groups = new Map<string | Declaration, { names: string[]; description: string }>();
  for (const declaration of declarations) {
    const description = english.description(declaration);
    const key = declaration.kind === 'declaration' && declaration.name !== '' ? description : declaration;
    if (!groups.has(key)) groups.set(key, { names: [], description });
    if (declaration.name !== '') groups.get(key)?.names.push(english.name(declaration));
  }
  return [...groups.values()].map(
    ({ names, description }) => (names.length > 0 ? `${names.join(', ')} as ` : '') + description,
  );
}

function castSentence(english: English, cast: Declaration): string {
  const name = cast.name && english.name(cast) + ' ';
  return `${cast.namedCast ? cast.namedCast + ' ' : ''}cast ${name}into ${english.description(cast)}`;
}

export function useLines(english: English, { uses }: Declaration): string[] {
  return uses.map(({ text, type }) => `  then ${text}${type ? `, giving ${english.type(type)}` : ''}`);
}

/** "struct point", "class Circle, derived from public Shape,". */
export function bodyTitle(english: English, body: Body): string {
  const tag = body.type;
  const header = english.headers(body.templates);
  const adjectives = english.adjectives([
    ...body.specifiers,
    ...tag.specifiers.filter((specifier) => specifier === S.final),
  ]);
  const name =
    tag.name === '' ? `unnamed ${english.tagKeywords(tag)}` : `${english.tagKeywords(tag)} ${english.name(tag)}`;
  const fixed = tag.underlying ? ` of type ${english.type(tag.underlying)}` : '';
  const bases = body.bases.map((base) => `${base.text} ${english.type(base.type)}`.trimStart());
  return (
    header +
    adjectives +
    name +
    fixed +
    english.measures(null, tag.alignments) +
    (bases.length > 0 ? `, derived from ${bases.join(' and ')},` : '')
  );
}

export function enumeratorText(english: English, { name, expression }: Enumerator): string {
  return english.paint('name', name) + (expression ? ` = ${english.amount(expression)}` : '');
}

function addBody(english: English, body: Body, indent: string, lines: string[]): void {
  if (body.isSynopsis) return void lines.push(indent + bodyTitle(english, body).replace(/,$/, ''));
  const heading = lines.push('') - 1;
  addSentences(english, body.members, indent + '  ', lines);
  const contents = has(body.type, S.enum) ? 'values' : 'members';
  lines[heading] = `${indent}${bodyTitle(english, body)} has ${lines.length > heading + 1 ? '' : 'no '}${contents}`;
}

/** What a body's sentence says of one member, without the indentation. */
export function memberLines(english: English, member: Member): string[] {
  const lines: string[] = [];
  addSentences(english, [member], ' ', lines);
  return lines.map((line) => line.slice(1));
}

/** The declarations that share their specifiers with the one at `start`, and that one. */
function declaredTogether(members: readonly Member[], start: number): Declaration[] {
  const together = [];
  for (let next; (next = members[start + together.length]) && isDeclaration(next); together.push(next)) {
    if (together.length > 0 && !next.isContinued) break;
  }
  return together;
}

function addSentences(
  english: English,
  members: readonly Member[],
  indent: string,
  lines: string[],
  verb = 'declare ',
): void {
  const isMember = indent !== '';
  for (let index = 0, member; (member = members[index]); index++) {
    switch (member.kind) {
      case 'declaration':
      case 'constructor':
      case 'destructor':
      case 'operator':
      case 'conversion':
      case 'userLiteral':
      case 'guide':
      case 'lambda':
      case 'conceptDefinition': {
        const opening = isMember || (member.kind === 'declaration' && member.name === '') ? indent : verb;
        const together = members.length > 1 ? declaredTogether(members, index) : [];
        if (together.length < 2) lines.push(opening + english.item(member));
        else for (const line of groupAlike(english, together)) lines.push(opening + line);
        index += Math.max(0, together.length - 1);
        break;
      }
      case 'tagDeclaration':
        lines.push(`${isMember ? indent : 'define '}${english.item(member)}`);
        break;
      case 'cast':
      case 'size':
        lines.push(
          member.kind === 'cast'
            ? castSentence(english, member)
            : `${member.name === 'sizeof' ? 'size' : 'alignment'} of ${english.type(member.type)}`,
        );
        for (const line of useLines(english, member)) lines.push(line);
        break;
      case 'body':
        addBody(english, member, indent, lines);
        break;
      case 'enumerator':
        lines.push(indent + enumeratorText(english, member));
        break;
      case 'label':
        if (isMember) lines.push(`${indent}${member.text}:`);
        break;
      // These declare nothing.
      case 'assertion':
      case 'using':
      case 'blockHead':
        break;
    }
  }
}

/** The lines that `explain` prints. */
export function sentences(english: English, declarations: readonly Member[], verb?: string): string[] {
  const lines: string[] = [];
  addSentences(english, declarations, '', lines, verb);
  return lines;
}
