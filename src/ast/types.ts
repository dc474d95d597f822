// Questions about types, and the few operations on them.
import { GNU, MICROSOFT } from '../language/dialects.js';
import { isQualifier, mergeSpecifiers, type Specifier, type SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import {
  has,
  type BaseType,
  type Body,
  type Declaration,
  type DerivedType,
  type FunctionType,
  type Member,
  type MemberPointerType,
  type Name,
  type NamedType,
  type PointerType,
  type TagType,
  type Type,
} from './node.js';
import type { Nodes } from './nodes.js';

export function isReference(type: Type): type is PointerType & { kind: 'reference' | 'rvalueReference' } {
  return type.kind === 'reference' || type.kind === 'rvalueReference';
}

/** Whether the type is a pointer, a reference or the like, which C writes before the declared name. */
export function isPrefix(type: Type): type is PointerType | MemberPointerType {
  return type.kind === 'pointer' || type.kind === 'block' || type.kind === 'memberPointer' || isReference(type);
}

/** Whether C needs grouping parentheses for it, as in `(*p)[3]`. */
export function isTangled(type: Type): boolean {
  return isPrefix(type) && (type.target.kind === 'array' || type.target.kind === 'function');
}

export function isDerived(type: Type): type is DerivedType {
  return type.kind === 'array' || type.kind === 'function' || isPrefix(type);
}

/** The derivations of a type in English order: for `int *a[3]`, the array and then the pointer. */
export function derivationsOf(type: Type): DerivedType[] {
  const derivations = [];
  for (let next = type; isDerived(next); next = next.target) derivations.push(next);
  return derivations;
}

export function baseOf(type: Type): BaseType {
  let base = type;
  while (isDerived(base)) base = base.target;
  return base;
}

/** Makes a type a parameter pack. English says so after the base: "reference to T parameter pack". */
export function addPack(type: Type): void {
  baseOf(type).isPack = true;
}

export function definitionOf(type: Type): Type | null {
  return type.kind === 'named' ? type.definition : null;
}

/** Looks through the typedef names that are known. */
export function unaliased(type: Type): Type {
  let meant = type;
  while (meant.kind === 'named' && meant.definition) meant = meant.definition;
  return meant;
}

/**
 * The type that a reference refers to, or else the type itself. This has nothing to do with the `referent` of a name.
 */
export function withoutReference(type: Type): Type {
  const meant = unaliased(type);
  return isReference(meant) ? meant.target : type;
}

/** The qualifiers of a type, with those that its typedefs bring. */
export function qualifiersOf(type: Type): SpecifierList {
  const own = type.specifiers.filter(isQualifier);
  const definition = definitionOf(type);
  return definition ? mergeSpecifiers(own, qualifiersOf(definition)) : own;
}

/** Whether nothing is known about a type, so that no check can reject it. */
export function isUnknown(type: Type): boolean {
  const meant = unaliased(type);
  return meant.kind === 'named' || meant.kind === 'computed' || meant.kind === 'unspecified' || isDeduced(meant);
}

export function isDeduced(type: Type): boolean {
  return type.kind === 'concept' || (type.kind === 'basic' && has(type, S.deduced));
}

/** The `int` that old C means where it names no type. */
export function isImplicitInt(type: Type): boolean {
  return type.kind === 'basic' && type.isImplicit;
}

/** The name of a class or an enum that was written without its keyword, as C++ allows. */
export function isImplicitTag(type: Type): type is TagType & { isImplicit: true } {
  return type.kind === 'tag' && type.isImplicit;
}

/** A struct, union, enum or class that is defined where it stands. */
export function hasBody(type: Type): boolean {
  return type.kind === 'tag' && type.hasBody;
}

/** `struct`, or `enum class`, without the qualifiers beside it. */
export function tagKeywordsOf({ specifiers }: Type): SpecifierList {
  return specifiers.filter(({ role }) => role === 'tag');
}

export function isBasic(type: Type, specifier: Specifier): boolean {
  const meant = unaliased(type);
  return meant.kind === 'basic' && has(meant, specifier);
}

export function isEnum(type: Type): boolean {
  return unaliased(type).kind === 'tag' && has(unaliased(type), S.enum);
}

/** An `enum class` or an `enum struct`, whose values are not known outside it. */
export function isScopedEnum(tag: TagType): boolean {
  return has(tag, S.enum) && tagKeywordsOf(tag).length > 1;
}

/** A struct, union or class. */
export function isRecord(type: Type): boolean {
  return unaliased(type).kind === 'tag' && !isEnum(type);
}

export const CHARACTERS = [S.char, S.char8, S.char16, S.char32, S.wchar];
const INTEGERS = [S.bool, ...CHARACTERS, S.int, S.bitInt, ...GNU.integers, ...MICROSOFT.integers];

export function isInteger(type: Type): boolean {
  return isEnum(type) || (INTEGERS.some((specifier) => isBasic(type, specifier)) && !isBasic(type, S.complex));
}

/** The name of a typedef, a tag or a concept; for any other type, none. */
export function nameOf(type: Type): string {
  return hasName(type) ? type.name : '';
}

export function hasName(type: Type): type is Type & Name {
  return type.kind === 'named' || type.kind === 'tag' || type.kind === 'concept';
}

/** The function that a declaration declares, if it declares one. */
export function functionOf(declaration: Declaration): FunctionType | undefined {
  const type = unaliased(declaration.type);
  return type.kind === 'function' ? type : undefined;
}

/** Whether a member is a non-static data member. */
export function isField(member: Member): member is Declaration {
  const isObject = member.kind === 'declaration' && !functionOf(member);
  return isObject && ![S.typedef, S.static, S.friend].some((specifier) => has(member, specifier));
}

export function hasNoSize(type: Type): boolean {
  return type.kind === 'array' && !type.size && !has(type, S.variableLength);
}

/** C23 6.7.3.2: a body with no tag and no declarator. Its members count as those of what holds it. */
export function isAnonymous(body: Body): boolean {
  return body.type.name === '' && body.declarators.length === 0;
}

/** The parameters of a function: none for `(void)`. */
export function parametersOf({ parameters }: FunctionType): readonly Declaration[] {
  return parameters.length === 1 && parameters[0] && isBasic(parameters[0].type, S.void) ? [] : parameters;
}

/** Whether a parameter is one name and no more, as those of `f(a, b)` are. */
export function isLoneName({ name, specifiers, type }: Declaration): boolean {
  const isBareName =
    type.kind === 'named' && type.specifiers.length === 0 && !type.isPack && !type.scope && !type.arguments;
  return isBareName && name === '' && specifiers.length === 0;
}

/** The scopes around a name, outermost first. */
export function scopesOf(named: Pick<Name, 'scope'>): NamedType[] {
  const scopes = [];
  for (let scope = named.scope; scope; scope = scope.scope) scopes.push(scope);
  return scopes.reverse();
}

/** The scope of `::a`. */
export function isGlobalScope(scope: NamedType): boolean {
  return scope.name === '' && !has(scope, S.namespace);
}

export function isUnnamedNamespace(scope: NamedType): boolean {
  return scope.name === '' && has(scope, S.namespace);
}

/** The `a` of `a::b::c`. */
export function firstNameOf(named: Name): string {
  let part = named;
  while (part.scope) part = part.scope;
  return part.name;
}

/** `a::b::c`, without template arguments: the key of a name in a table. */
export function pathOf(named: Name): string {
  let path = named.name;
  for (let scope = named.scope; scope; scope = scope.scope) path = `${scope.name}::${path}`;
  return path;
}

/** The same type with more qualifiers. By C's rule, those of an array go to its elements. */
export function qualified(nodes: Nodes, type: Type, qualifiers: SpecifierList): Type {
  if (qualifiers.length === 0 || type.kind === 'function' || isReference(type)) return type;
  const twin = nodes.clone(type);
  if (twin.kind === 'array') twin.target = qualified(nodes, twin.target, qualifiers);
  else twin.specifiers = mergeSpecifiers(type.specifiers, qualifiers);
  return twin;
}

export function unqualified(nodes: Nodes, type: Type): Type {
  const definition = definitionOf(type);
  if (definition && qualifiersOf(definition).length > 0) return unqualified(nodes, definition);
  const twin = nodes.clone(type);
  if (twin.kind === 'array') twin.target = unqualified(nodes, twin.target);
  else twin.specifiers = type.specifiers.filter((specifier) => !isQualifier(specifier));
  return twin;
}

/** Whether an object is `const` or `constexpr`, so that a constant initializer gives its value. */
export function isConstant(declaration: Declaration): boolean {
  return has(declaration, S.constexpr) || has(declaration.type, S.const);
}

/** A copy of a type with another base. The old base's qualifiers stay. */
export function withBase(nodes: Nodes, type: Type, base: Type): Type {
  return derivationsOf(type).reduceRight<Type>(
    (target, derivation) => Object.assign(nodes.clone(derivation), { target }),
    qualified(nodes, base, baseOf(type).specifiers.filter(isQualifier)),
  );
}
