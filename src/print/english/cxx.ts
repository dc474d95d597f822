// The English for what only C++ has: scopes, templates, and the functions that are not called functions.
import { memberOnlySpecifier, membershipOf, VIRTUAL_SPECIFIERS } from '../../ast/members.js';
import {
  type Declaration,
  type FunctionType,
  has,
  type Labelled,
  type Name,
  type NamedType,
  type Node,
  type Type,
} from '../../ast/node.js';
import { isGlobalScope, isUnnamedNamespace, scopesOf } from '../../ast/types.js';
import { mergeSpecifiers } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { writeInAngles } from '../sink.js';
import { withGraphs } from '../style.js';
import type { EnglishWriter } from './writer.js';

const NOUNS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    constructor: 'constructor',
    destructor: 'destructor',
    operator: 'operator',
    conversion: 'user-defined conversion operator',
    userLiteral: 'user-defined literal',
    guide: 'deduction guide',
    lambda: 'lambda',
  }),
);

/** One component of a qualified name, with its template arguments explained in place. */
function component(writer: EnglishWriter, node: Node & Name, colour: 'name' | 'type' = 'type'): void {
  writer.sink.write(node.kind === 'operator' ? withGraphs(node.name, writer.style, writer.version) : node.name, colour);
  if (node.arguments) writeInAngles(writer.sink, node.arguments, (argument) => writer.type(argument));
}

function qualifiedName(writer: EnglishWriter, node: Type & Name): void {
  for (const scope of scopesOf(node)) {
    if (isUnnamedNamespace(scope)) continue;
    component(writer, scope);
    writer.sink.write('::');
  }
  component(writer, node);
}

/** " of namespace std". `writeName` writes the scope's own name, or its qualified name. */
function ofScope(writer: EnglishWriter, scope: NamedType, writeName: typeof qualifiedName): void {
  writer.sink.writeConnective(' of ');
  if (isUnnamedNamespace(scope)) return writer.sink.write('unnamed namespace');
  const kind = has(scope, S.enum) ? writer.wordFor(S.enum) : writer.tagKeywords(scope);
  writer.sink.write(`${has(scope, S.inline) ? 'inline ' : ''}${kind || 'scope'} `);
  writeName(writer, scope);
}

/** Every scope by itself, from the inside out: " of class C of namespace N". */
export function eachScope(writer: EnglishWriter, node: Node & Name): void {
  for (const scope of scopesOf(node).reverse()) ofScope(writer, scope, component);
}

/** The scope of a name that is being declared: " of class A::C". */
function innermostScope(writer: EnglishWriter, { scope }: Name): void {
  if (scope && !isGlobalScope(scope)) ofScope(writer, scope, qualifiedName);
}

export function declaredName(writer: EnglishWriter, node: Node & Name): void {
  if (node.scope && isGlobalScope(node.scope)) writer.sink.write('::');
  component(writer, node, 'name');
  innermostScope(writer, node);
}

/** A qualified type is printed as it was written. `--english-types` spells its scopes out, if they are simple names. */
export function typeName(writer: EnglishWriter, type: Type & Name): void {
  if (!type.scope) return component(writer, type);
  const isSimple = (node: Type & Name): boolean => !node.arguments && node.name !== '';
  if (!writer.style.englishTypes || !isSimple(type) || !scopesOf(type).every(isSimple))
    return qualifiedName(writer, type);
  component(writer, type);
  eachScope(writer, type);
}

/** Whether a function may be one that only C++ has. The test is quick, so that C pays little for it. */
export function mayBeSpecial(declaration: Declaration, fn: FunctionType): boolean {
  return declaration.kind !== 'declaration' || memberOnlySpecifier(declaration, fn) !== undefined;
}

function capture({ text }: Labelled<'capture'>): string {
  // Alone, these names would be read back as the default capture.
  if (['copy', 'ref', 'reference'].includes(text)) return `copy of ${text}`;
  return text === '=' ? 'copy by default' : text === '&' ? 'reference by default' : text.replace(/^&/, 'reference to ');
}

export function functionHead(writer: EnglishWriter, declaration: Declaration, fn: FunctionType): void {
  const { kind, captures } = declaration;
  let specifiers = mergeSpecifiers(fn.specifiers, declaration.specifiers);
  if (specifiers.some((specifier) => VIRTUAL_SPECIFIERS.includes(specifier)))
    specifiers = mergeSpecifiers(specifiers, S.virtual.alone);
  const membership = (kind === 'declaration' || kind === 'operator') && membershipOf(declaration, fn);
  if (membership) specifiers = mergeSpecifiers(specifiers, membership.alone);

  writer.adjectives(specifiers, fn);
  writer.sink.write(NOUNS.get(kind) ?? 'function');
  if (kind === 'conversion') innermostScope(writer, declaration);
  else if (captures.length > 0) writer.sink.write(` capturing [${captures.map(capture).join(', ')}]`);
}
