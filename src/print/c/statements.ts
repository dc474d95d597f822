import { type Declaration, has, isDeclaration, type Member } from '../../ast/node.js';
import type { Nodes } from '../../ast/nodes.js';
import { baseOf, derivationsOf, scopesOf } from '../../ast/types.js';
import { FEATURES } from '../../language/features.js';
import { S } from '../../language/specifiers.js';
import { withGraphs } from '../style.js';
import type { CWriter } from './writer.js';
import * as cxx from './cxx.js';

export type TypedefForm = 'typedef' | 'using';

function castText(writer: CWriter, cast: Declaration): string {
  const type = writer.typeName(cast.type, 'cast');
  const kind = cast.namedCast;
  return kind ? `${kind}_cast<${type}>(${cxx.path(writer, cast)})` : `(${type})${cxx.path(writer, cast)}`;
}

function tagText(writer: CWriter, declaration: Declaration): string {
  const tag = declaration.type;
  const fixed = tag.kind === 'tag' && tag.underlying ? ` : ${writer.typeName(tag.underlying, 'argument')}` : '';
  return `${cxx.templateHeader(writer, declaration.templates)}${writer.tagKeywords(tag)} ${declaration.name}${fixed}`;
}

/** The definition of a type's name, inside the scopes that it belongs to. */
export function definitionText(writer: CWriter, nodes: Nodes, declaration: Declaration, form: TypedefForm): string {
  const local = nodes.clone(declaration);
  local.scope = null;
  const isAlias = form === 'using' || declaration.templates.length > 0;
  const text =
    declaration.kind === 'tagDeclaration'
      ? tagText(writer, local)
      : isAlias
        ? cxx.alias(writer, local)
        : writer.declaration([local]);
  const whole = cxx.inScopes(writer, scopesOf(declaration), `${text};`);
  return withGraphs(writer.style.semicolon ? whole : whole.replace(/;$/, ''), writer.style, writer.version);
}

/** The lines that `declare` and `cast` print. */
export function statements(writer: CWriter, nodes: Nodes, members: readonly Member[]): string[] {
  const [first, ...others] = members;
  const end = writer.style.semicolon ? ';' : '';
  const finish = (text: string): string[] => [withGraphs(text, writer.style, writer.version)];
  if (first?.kind === 'conceptDefinition')
    return finish(`${cxx.templateHeader(writer, first.templates)}concept ${first.name} = /* ... */${end}`);
  if (!first || !isDeclaration(first)) return [];
  const declarations = [first, ...others.filter(isDeclaration)] as const;
  if (first.kind === 'cast') return finish(castText(writer, first));
  if (first.kind === 'tagDeclaration') return finish(tagText(writer, first) + end);
  if (first.kind === 'lambda' && first.type.kind === 'function') return finish(cxx.lambda(writer, first, first.type));
  if (baseOf(first.type).kind === 'binding') return finish(cxx.structuredBinding(writer, declarations) + end);

  // A type with no name is no statement.
  if (first.kind === 'declaration' && first.name === '') {
    if (first.width || first.specifiers.length > 0) return finish(writer.declaration(declarations));
    const base = writer.typeName(baseOf(first.type), 'list');
    return finish(
      writer
        .typeName(first.type, 'list')
        .replace(base, (text) => `${text} `)
        .replace(/ +(?=[[ ]|$)/g, ''),
    );
  }
  // A word such as Keil's `data` is a keyword only beside a name, and the type of an alias has none.
  const needsName = [...derivationsOf(first.type), baseOf(first.type)].some(({ specifiers }) =>
    specifiers.some(
      ({ name, spellings }) => /^[a-z]/.test(name) && spellings.every(({ soft }) => soft === 'besideType'),
    ),
  );
  const form =
    writer.style.using && writer.supports(FEATURES.aliases) && !has(first, S.externC) && !needsName
      ? 'using'
      : 'typedef';
  if (
    has(first, S.typedef) &&
    (form === 'using' || declarations.some(({ scope, templates }) => scope ?? templates[0]))
  ) {
    return declarations.map((one) => definitionText(writer, nodes, one, form).replace(/(?<!;)$/, end));
  }
  return finish(writer.declaration(declarations) + end);
}
