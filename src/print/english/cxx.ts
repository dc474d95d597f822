// The English for what only C++ has: scopes, templates, and the functions that are not called functions.
import { memberOnlySpecifier, membershipOf, VIRTUAL_SPECIFIERS } from '../../ast/members.js';
import {
  has,
  type Declaration,
  type FunctionType,
  type Labelled,
  type Name,
  type NamedType,
  type Node,
  type Type,
} from '../../ast/node.js';
import { isGlobalScope, isUnnamedNamespace, scopesOf } from '../../ast/types.js';
import type { Paint } from '../../diagnostics/paint.js';
import { mergeSpecifiers, type Specifier, type SpecifierList } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import type { Version } from '../../language/versions.js';
import { inAngles, withGraphs, type Style } from '../style.js';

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

/** What these parts need of the speaker that they serve. */
export interface Speaker {
  readonly style: Style;
  readonly version: Version;
  readonly paint: Paint;
  type(type: Type): string;
  specifier(specifier: Specifier): string;
  adjectives(specifiers: SpecifierList, fn?: FunctionType): string;
  tagKeywords(tag: Type): string;
}

/** One part of a scoped name, with its template arguments explained in place. */
function part(english: Speaker, node: Node & Name, colour: 'name' | 'type' = 'type'): string {
  const name = node.kind === 'operator' ? withGraphs(node.name, english.style, english.version) : node.name;
  return (
    english.paint(colour, name) +
    (node.arguments ? inAngles(node.arguments.map((one) => english.type(one)).join(', ')) : '')
  );
}

function path(english: Speaker, node: Type & Name): string {
  return [...scopesOf(node).filter((scope) => !isUnnamedNamespace(scope)), node]
    .map((one) => part(english, one))
    .join('::');
}

/** " of namespace std", where the name is the scope's own or its whole path. */
function ofScope(english: Speaker, scope: NamedType, name: string): string {
  if (isUnnamedNamespace(scope)) return ' of unnamed namespace';
  const kind = has(scope, S.enum) ? english.specifier(S.enum) : english.tagKeywords(scope);
  return ` of ${has(scope, S.inline) ? 'inline ' : ''}${kind || 'scope'} ${name}`;
}

/** Every scope by itself, from the inside out: " of class C of namespace N". */
export function eachScope(english: Speaker, node: Node & Name): string {
  return scopesOf(node)
    .reverse()
    .map((scope) => ofScope(english, scope, part(english, scope)))
    .join('');
}

/** The scope of a name that is being declared: " of class A::C". */
function innermostScope(english: Speaker, { scope }: Name): string {
  return scope && !isGlobalScope(scope) ? ofScope(english, scope, path(english, scope)) : '';
}

export function declaredName(english: Speaker, node: Node & Name): string {
  return (
    (node.scope && isGlobalScope(node.scope) ? '::' : '') + part(english, node, 'name') + innermostScope(english, node)
  );
}

/** A scoped type is printed as it was written, except in the manner of `--english-types`. */
export function typeName(english: Speaker, type: Type & Name): string {
  if (!type.scope) return part(english, type);
  const isPlain = (node: Type & Name): boolean => !node.arguments && node.name !== '';
  const isSpelledOut = english.style.englishTypes && isPlain(type) && scopesOf(type).every(isPlain);
  return isSpelledOut ? part(english, type) + eachScope(english, type) : path(english, type);
}

/** The class of a pointer to a member. */
export function owner(english: Speaker, scope: NamedType): string {
  return `${english.tagKeywords(scope) || 'class'} ${typeName(english, scope)}`;
}

/** A quick test, so that a plain function passes C++ by. */
export function mayBeSpecial(declaration: Declaration, fn: FunctionType): boolean {
  return declaration.kind !== 'declaration' || memberOnlySpecifier(declaration, fn) !== undefined;
}

function capture({ text }: Labelled<'capture'>): string {
  return text === '=' ? 'copy by default' : text === '&' ? 'reference by default' : text.replace(/^&/, 'reference to ');
}

export function functionHead(english: Speaker, declaration: Declaration, fn: FunctionType): string {
  const { kind, captures } = declaration;
  let specifiers = mergeSpecifiers(fn.specifiers, declaration.specifiers);
  if (specifiers.some((specifier) => VIRTUAL_SPECIFIERS.includes(specifier)))
    specifiers = mergeSpecifiers(specifiers, S.virtual.alone);
  const membership = (kind === 'declaration' || kind === 'operator') && membershipOf(declaration, fn);
  if (membership) specifiers = mergeSpecifiers(specifiers, membership.alone);

  const head = english.adjectives(specifiers, fn) + (NOUNS.get(kind) ?? 'function');
  if (kind === 'conversion') return head + innermostScope(english, declaration);
  return captures.length > 0 ? `${head} capturing [${captures.map(capture).join(', ')}]` : head;
}
