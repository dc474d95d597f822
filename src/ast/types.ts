import { GNU, MICROSOFT } from '../language/dialects.js';
import {
  isQualifier,
  mergeSpecifiers,
  NO_SPECIFIERS,
  type Specifier,
  type SpecifierList,
} from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { has, required, type Declaration, type Node, type Type } from './node.js';
import type { Nodes } from './nodes.js';

export function isReference(type: Type): boolean {
  return type.kind === 'reference' || type.kind === 'rvalueReference';
}

/** Whether C writes it before the name, as it does `*`. */
export function isPrefix(type: Type): boolean {
  return type.kind === 'pointer' || type.kind === 'block' || type.kind === 'memberPointer' || isReference(type);
}

export function isDerived(type: Type): boolean {
  return type.kind === 'array' || type.kind === 'function' || isPrefix(type);
}

/** The next link of a chain. An enum's fixed type is none, and a constructor's function returns nothing. */
export function nextIn(type: Type): Type | null {
  return type.kind === 'tag' ? null : type.inner;
}

/** The links of a type in English order: for `int *a[3]`, the array, the pointer, `int`. */
export function derivationsOf(type: Type | null): Type[] {
  const chain = [];
  for (let step = type; step; step = nextIn(step)) chain.push(step);
  return chain;
}

export function baseOf(type: Type): Type {
  let base = type;
  for (let step: Type | null = type; step; step = nextIn(step)) base = step;
  return base;
}

/** Makes a type a parameter pack. English says so after the base: "reference to T parameter pack". */
export function addPack(type: Type): void {
  const base = baseOf(type);
  base.specifiers = mergeSpecifiers(base.specifiers, S.pack.alone);
}

/** A compound literal may have a storage class, and English says it with the base: "array of static int". */
export function moveSpecifiersToBase(cast: Declaration): void {
  const base = baseOf(required(cast.inner));
  [base.specifiers, cast.specifiers] = [mergeSpecifiers(base.specifiers, cast.specifiers), NO_SPECIFIERS];
}

/** Looks through the typedef names that are known. */
export function unaliased(type: Type): Type {
  let meant = type;
  while (meant.target) meant = meant.target;
  return meant;
}

/** The qualifiers of a type, with those that its typedefs bring. */
export function qualifiersOf(type: Type): SpecifierList {
  const own = type.specifiers.filter(isQualifier);
  return type.target ? mergeSpecifiers(own, qualifiersOf(type.target)) : own;
}

/** A type of which nothing is known, so that no rule can be held against it. */
export function isUnknown(type: Type): boolean {
  const meant = unaliased(type);
  return meant.kind === 'named' || meant.kind === 'computed' || isDeduced(meant);
}

export function isDeduced(type: Type): boolean {
  return type.kind === 'concept' || (type.kind === 'basic' && has(type, S.deduced));
}

export function isBasic(type: Type, specifier: Specifier): boolean {
  const meant = unaliased(type);
  return meant.kind === 'basic' && has(meant, specifier);
}

export function isEnum(type: Type): boolean {
  return unaliased(type).kind === 'tag' && has(unaliased(type), S.enum);
}

/** A struct, union or class. */
export function isRecord(type: Type): boolean {
  return unaliased(type).kind === 'tag' && !isEnum(type);
}

const INTEGERS = [
  S.bool,
  S.char,
  S.char8,
  S.char16,
  S.char32,
  S.wchar,
  S.int,
  S.bitInt,
  ...GNU.integers,
  ...MICROSOFT.integers,
];

export function isInteger(type: Type): boolean {
  return isEnum(type) || (INTEGERS.some((specifier) => isBasic(type, specifier)) && !isBasic(type, S.complex));
}

/** The function that a declaration declares, if it declares one. */
export function functionOf(declaration: Declaration): Type | undefined {
  const type = declaration.inner && unaliased(declaration.inner);
  return type?.kind === 'function' ? type : undefined;
}

/** The parameters of a function: none for `(void)`. */
export function firstParameter(fn: Type): Declaration | null {
  const first = fn.list;
  return first?.inner && !first.next && isBasic(first.inner, S.void) ? null : first;
}

/** The scopes around a name, outermost first. */
export function scopesOf(node: Node): Type[] {
  const scopes = [];
  for (let scope = node.scope; scope; scope = scope.scope) scopes.push(scope);
  return scopes.reverse();
}

/** `a::b::c`, without template arguments: the key of a name in a table. */
export function pathOf(node: Node): string {
  return node.scope ? [...scopesOf(node), node].map((part) => part.name).join('::') : node.name;
}

/** The same type with more qualifiers. By C's rule, those of an array go to its elements. */
export function qualified(nodes: Nodes, type: Type, qualifiers: SpecifierList): Type {
  if (qualifiers.length === 0 || type.kind === 'function' || isReference(type)) return type;
  const twin = nodes.clone(type);
  if (type.kind === 'array') twin.inner = qualified(nodes, required(type.inner), qualifiers);
  else twin.specifiers = mergeSpecifiers(type.specifiers, qualifiers);
  return twin;
}

export function unqualified(nodes: Nodes, type: Type): Type {
  if (type.target && qualifiersOf(type.target).length > 0) return unqualified(nodes, type.target);
  const twin = nodes.clone(type);
  if (type.kind === 'array') twin.inner = unqualified(nodes, required(type.inner));
  else twin.specifiers = type.specifiers.filter((specifier) => specifier.role !== 'qualifier');
  return twin;
}
