import { type Declaration, has, isDeclaration, type Member } from '../../ast/node.js';
import type { Nodes } from '../../ast/nodes.js';
import { baseOf, derivationsOf, scopesOf, tagKeywordsOf } from '../../ast/types.js';
import { FEATURES } from '../../language/features.js';
import { S } from '../../language/specifiers.js';
import { writeInAngles } from '../sink.js';
import type { CWriter } from './writer.js';
import * as cxx from './cxx.js';

export type TypedefForm = 'typedef' | 'using';

function writeCast(writer: CWriter, cast: Declaration): void {
  const { namedCast } = cast;
  writer.write(namedCast ? `${namedCast}_cast` : '(');
  if (namedCast) writeInAngles(writer.sink, [cast.type], (type) => writer.typeName(type, 'cast'));
  else writer.typeName(cast.type, 'cast');
  writer.write(namedCast ? '(' : ')');
  cxx.qualifiedName(writer, cast);
  if (namedCast) writer.write(')');
}

function writeTagDeclaration(writer: CWriter, { templates, type, name }: Declaration): void {
  cxx.templateHeader(writer, templates);
  writer.write(`${writer.spelled(tagKeywordsOf(type))} ${name}`);
  if (type.kind === 'tag') writer.underlyingType(type);
}

/** The definition of a type's name, inside the scopes that it belongs to. Tells whether it lacks a closing `;`. */
function writeDefinition(writer: CWriter, nodes: Nodes, declaration: Declaration, form: TypedefForm): boolean {
  const local = nodes.clone(declaration);
  local.scope = null;
  const blocks = cxx.blocksFor(writer, scopesOf(declaration));
  for (const { title } of blocks) writer.write(`${title} { `);
  if (declaration.kind === 'tagDeclaration') writeTagDeclaration(writer, local);
  else if (form === 'using' || declaration.templates.length > 0) cxx.alias(writer, local);
  else writer.declaration([local]);
  let needsSemicolon = true;
  for (const { isNamespace } of blocks.reverse()) {
    writer.write(needsSemicolon ? '; }' : ' }');
    needsSemicolon = !isNamespace;
  }
  return needsSemicolon;
}

/** The line that `show` prints for a type's name. */
export function showDefinition(writer: CWriter, nodes: Nodes, declaration: Declaration, form: TypedefForm): void {
  if (writeDefinition(writer, nodes, declaration, form) && writer.style.semicolon) writer.write(';');
}

function typedefFormOf(writer: CWriter, typedef: Declaration): TypedefForm {
  // A word such as Keil's `data` is a keyword only beside a name, and the type of an alias has none.
  const needsName = [...derivationsOf(typedef.type), baseOf(typedef.type)].some(({ specifiers }) =>
    specifiers.some(
      ({ name, spellings }) => /^[a-z]/.test(name) && spellings.every(({ soft }) => soft === 'besideType'),
    ),
  );
  const mayBeAlias = writer.style.using && writer.supports(FEATURES.aliases) && !has(typedef, S.externC);
  return mayBeAlias && !needsName ? 'using' : 'typedef';
}

/** Writes what is an expression or a type, and so takes no `;`. Tells whether the declarations were such a thing. */
function writeFragment(writer: CWriter, declarations: readonly [Declaration, ...Declaration[]]): boolean {
  const [first] = declarations;
  if (first.kind === 'cast') writeCast(writer, first);
  else if (first.kind === 'lambda' && first.type.kind === 'function') cxx.lambda(writer, first, first.type);
  else if (first.kind !== 'declaration' || first.name !== '' || baseOf(first.type).kind === 'binding') return false;
  else if (first.width || first.specifiers.length > 0) writer.declaration(declarations);
  else writer.typeName(first.type, 'bare');
  return true;
}

/** Writes the lines that `declare` and `cast` print. `initializer` is text to put before the `;`. */
export function writeStatements(writer: CWriter, nodes: Nodes, members: readonly Member[], initializer = ''): void {
  const [first, ...others] = members;
  const endStatement = (): void => {
    writer.write(writer.style.semicolon ? `${initializer};` : initializer);
    writer.sink.endLine();
  };
  if (first?.kind === 'conceptDefinition') {
    cxx.templateHeader(writer, first.templates);
    writer.write(`concept ${first.name} = /* ... */`);
    return endStatement();
  }
  if (!first || !isDeclaration(first)) return;
  const declarations = [first, ...others.filter(isDeclaration)] as const;
  if (writeFragment(writer, declarations)) return writer.sink.endLine();

  const form = has(first, S.typedef) ? typedefFormOf(writer, first) : undefined;
  if (first.kind === 'tagDeclaration') writeTagDeclaration(writer, first);
  else if (baseOf(first.type).kind === 'binding') cxx.structuredBinding(writer, declarations);
  else if (form && (form === 'using' || declarations.some(({ scope, templates }) => scope ?? templates[0]))) {
    for (const declaration of declarations) {
      writeDefinition(writer, nodes, declaration, form);
      endStatement();
    }
    return;
  } else writer.declaration(declarations);
  endStatement();
}
