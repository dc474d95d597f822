import { has, required, type Declaration } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { baseOf, scopesOf } from '../ast/types.js';
import { FEATURES } from '../language/features.js';
import { NAMED_CASTS, S } from '../language/specifiers.js';
import type { CWriter } from './c.js';
import * as cxx from './cxx/c.js';
import { withGraphs } from './style.js';

export type TypedefForm = 'typedef' | 'using';

function castText(writer: CWriter, cast: Declaration): string {
  const type = writer.typeName(required(cast.inner), 'cast');
  const [kind] = [...NAMED_CASTS].find(([, specifier]) => has(cast, specifier)) ?? [];
  return kind ? `${kind}_cast<${type}>(${cxx.path(writer, cast)})` : `(${type})${cxx.path(writer, cast)}`;
}

function tagText(writer: CWriter, declaration: Declaration): string {
  const tag = required(declaration.inner);
  const fixed = tag.inner ? ` : ${writer.typeName(tag.inner, 'argument')}` : '';
  return `${cxx.templateHeader(writer, declaration)}${writer.tagKeywords(tag)} ${declaration.name}${fixed}`;
}

/** The definition of a type's name, inside the scopes that it belongs to. */
export function definitionText(writer: CWriter, nodes: Nodes, declaration: Declaration, form: TypedefForm): string {
  const local = nodes.clone(declaration);
  local.scope = null;
  const isAlias = form === 'using' || declaration.template;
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
export function statements(writer: CWriter, nodes: Nodes, declarations: readonly Declaration[]): string[] {
  const first = required(declarations[0]);
  const end = writer.style.semicolon ? ';' : '';
  const finish = (text: string): string[] => [withGraphs(text, writer.style, writer.version)];
  if (first.kind === 'cast') return finish(castText(writer, first));
  if (first.kind === 'tagDeclaration') return finish(tagText(writer, first) + end);
  if (first.kind === 'lambda') return finish(cxx.lambda(writer, first));
  if (!first.inner) return finish(`${cxx.templateHeader(writer, first)}concept ${first.name} = /* ... */${end}`);
  if (baseOf(first.inner).kind === 'binding') return finish(cxx.structuredBinding(writer, declarations) + end);

  const form = writer.style.using && writer.supports(FEATURES.aliases) && !has(first, S.externC) ? 'using' : 'typedef';
  if (has(first, S.typedef) && (form === 'using' || declarations.some(({ scope, template }) => scope ?? template))) {
    return declarations.map((one) => definitionText(writer, nodes, one, form).replace(/(?<!;)$/, end));
  }
  return finish(writer.declaration(declarations) + end);
}
