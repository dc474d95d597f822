// The English for what only C++ has: scopes, templates, and the functions that are not called functions.
import { memberOnlySpecifier, membershipOf, VIRTUAL_SPECIFIERS } from '../../ast/members.js';
import { has, itemsOf, required, type Declaration, type Node, type Type } from '../../ast/node.js';
import { scopesOf } from '../../ast/types.js';
import { mergeSpecifiers } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import type { English } from '../english.js';
import { withGraphs } from '../style.js';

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

export function angles(english: English, list: Declaration): string {
  return `<${itemsOf(list.list)
    .map((item) => english.item(item))
    .join(', ')}>`;
}

/** One part of a scoped name, with its template arguments explained in place. */
function part(english: English, node: Node, colour: 'name' | 'type' = 'type'): string {
  const name = node.kind === 'operator' ? withGraphs(node.name, english.style, english.version) : node.name;
  return english.paint(colour, name) + (node.arguments ? angles(english, node.arguments) : '');
}

function isUnnamedNamespace(scope: Type): boolean {
  return scope.name === '' && has(scope, S.namespace);
}

function path(english: English, node: Type): string {
  return [...scopesOf(node).filter((scope) => !isUnnamedNamespace(scope)), node]
    .map((one) => part(english, one))
    .join('::');
}

/** " of namespace std", where the name is the scope's own or its whole path. */
function ofScope(english: English, scope: Type, name: string): string {
  if (isUnnamedNamespace(scope)) return ' of unnamed namespace';
  const kind = has(scope, S.enum) ? english.specifier(S.enum) : english.tagKeywords(scope);
  return ` of ${has(scope, S.inline) ? 'inline ' : ''}${kind || 'scope'} ${name}`;
}

/** Every scope by itself, from the inside out: " of class C of namespace N". */
export function eachScope(english: English, node: Node): string {
  return scopesOf(node)
    .reverse()
    .map((scope) => ofScope(english, scope, part(english, scope)))
    .join('');
}

/** The scope of a name that is being declared: " of class A::C". */
function innermostScope(english: English, { scope }: Node): string {
  return scope && (scope.name !== '' || isUnnamedNamespace(scope)) ? ofScope(english, scope, path(english, scope)) : '';
}

export function declaredName(english: English, node: Node): string {
  const isGlobal = node.scope?.name === '' && !isUnnamedNamespace(node.scope);
  return (isGlobal ? '::' : '') + part(english, node, 'name') + innermostScope(english, node);
}

/** A scoped type is printed as it was written, except in the manner of `--english-types`. */
export function typeName(english: English, type: Type): string {
  if (!type.scope) return part(english, type);
  const isPlain = (node: Type): boolean => !node.arguments && node.name !== '';
  const isSpelledOut = english.style.englishTypes && isPlain(type) && scopesOf(type).every(isPlain);
  return isSpelledOut ? part(english, type) + eachScope(english, type) : path(english, type);
}

/** The class of a pointer to a member. */
export function owner(english: English, scope: Type): string {
  return `${english.tagKeywords(scope) || 'class'} ${typeName(english, scope)}`;
}

export function noun(english: English, type: Type): string {
  if (type.kind === 'binding') return 'structured binding';
  if (type.kind === 'typeParameter') return 'type';
  if (type.kind === 'value') return english.amount(required(type.expression));
  return (type.kind === 'concept' ? 'concept ' : '') + typeName(english, type);
}

/** A quick test, so that a plain function passes C++ by. */
export function mayBeSpecial(declaration: Declaration, fn: Type): boolean {
  return declaration.kind !== 'declaration' || memberOnlySpecifier(declaration, fn) !== undefined;
}

function capture({ name, specifiers }: Declaration): string {
  if (name === '=' || name === '&') return `${name === '=' ? 'copy' : 'reference'} by default`;
  return specifiers.length > 0 ? `reference to ${name}` : name;
}

export function functionHead(english: English, declaration: Declaration, fn: Type): string {
  const { kind, list } = declaration;
  let specifiers = mergeSpecifiers(fn.specifiers, declaration.specifiers);
  if (specifiers.some((specifier) => VIRTUAL_SPECIFIERS.includes(specifier)))
    specifiers = mergeSpecifiers(specifiers, S.virtual.alone);
  const membership = (kind === 'declaration' || kind === 'operator') && membershipOf(declaration, fn);
  if (membership) specifiers = mergeSpecifiers(specifiers, membership.alone);

  const head = english.adjectives(specifiers, fn) + (NOUNS.get(kind) ?? 'function');
  if (kind === 'conversion') return head + innermostScope(english, declaration);
  return kind === 'lambda' && list ? `${head} capturing [${itemsOf(list).map(capture).join(', ')}]` : head;
}
