import { has, itemsOf, required, type Declaration } from '../ast/node.js';
import { NAMED_CASTS, S } from '../language/specifiers.js';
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
  const kind = [...NAMED_CASTS].find(([, specifier]) => has(cast, specifier));
  const name = cast.name && english.name(cast) + ' ';
  return `${kind ? kind[0] + ' ' : ''}cast ${name}into ${english.description(cast)}`;
}

/** "struct point", "class Circle, derived from public Shape,". */
export function bodyTitle(english: English, body: Declaration): string {
  const tag = required(body.inner);
  const header = english.headers(body);
  const adjectives = english.adjectives([
    ...body.specifiers,
    ...tag.specifiers.filter((specifier) => specifier === S.final),
  ]);
  const name =
    tag.name === '' ? `unnamed ${english.tagKeywords(tag)}` : `${english.tagKeywords(tag)} ${english.name(tag)}`;
  const fixed = tag.inner ? ` of type ${english.type(tag.inner)}` : '';
  const bases = itemsOf(body.list)
    .filter(({ kind }) => kind === 'base')
    .map((base) => `${base.name} ${english.type(required(base.inner))}`.trimStart());
  return (
    header +
    adjectives +
    name +
    fixed +
    english.measures(tag) +
    (bases.length > 0 ? `, derived from ${bases.join(' and ')},` : '')
  );
}

export function enumeratorText(english: English, { name, expression }: Declaration): string {
  return `${english.paint('name', name)} = ${english.amount(required(expression))}`;
}

function addBody(english: English, body: Declaration, indent: string, lines: string[]): void {
  const heading = lines.push('') - 1;
  addSentences(english, itemsOf(body.list), indent + '  ', lines);
  const contents = has(required(body.inner), S.enum) ? 'values' : 'members';
  lines[heading] = `${indent}${bodyTitle(english, body)} has ${lines.length > heading + 1 ? '' : 'no '}${contents}`;
}

function addSentences(english: English, declarations: readonly Declaration[], indent: string, lines: string[]): void {
  const isMember = indent !== '';
  for (let index = 0; index < declarations.length;) {
    const declaration = required(declarations[index++]);
    switch (declaration.kind) {
      case 'declaration':
      case 'constructor':
      case 'destructor':
      case 'operator':
      case 'conversion':
      case 'userLiteral':
      case 'guide':
      case 'lambda':
      case 'conceptDefinition': {
        const isBareType = declaration.kind === 'declaration' && declaration.name === '';
        const opening = isMember || isBareType ? indent : 'declare ';
        const start = index - 1;
        while (index < declarations.length && has(required(declarations[index]), S.continued)) index++;
        if (index === start + 1) lines.push(opening + english.item(declaration));
        else for (const line of groupAlike(english, declarations.slice(start, index))) lines.push(opening + line);
        break;
      }
      case 'tagDeclaration':
        lines.push(`${isMember ? indent : 'define '}${english.item(declaration)}`);
        break;
      case 'cast':
        lines.push(castSentence(english, declaration));
        break;
      case 'body':
        addBody(english, declaration, indent, lines);
        break;
      case 'enumerator':
        lines.push(indent + enumeratorText(english, declaration));
        break;
      case 'label':
        if (isMember) lines.push(`${indent}${declaration.name}:`);
        break;
      // These declare nothing, or are said as part of something else.
      case 'assertion':
      case 'using':
      case 'base':
      case 'variadic':
      case 'capture':
      case 'constraint':
      case 'angles':
        break;
    }
  }
}

/** The lines that `explain` prints. */
export function sentences(english: English, declarations: readonly Declaration[]): string[] {
  const lines: string[] = [];
  addSentences(english, declarations, '', lines);
  return lines;
}
