// What a type is, behind its typedef names, its `typeof` and its `auto`.

import type { Expression } from '../ast/expression.js';
import type { Initializer } from '../ast/initializer.js';
import type { Body, ComputedType, Declaration, Type } from '../ast/node.js';
import { slotOf } from '../ast/slot.js';
import {
  baseOf,
  hasName,
  hasNoSize,
  isDeduced,
  isDerived,
  isReference,
  pathOf,
  qualified,
  scopesOf,
  unqualified,
  withBase,
} from '../ast/types.js';
import { unlessFailing } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { isQualifier, mergeSpecifiers, NO_SPECIFIERS, type SpecifierList } from '../language/specifier.js';
import { ALL } from '../language/versions.js';
import { lengthGiven } from './layout/initializers.js';
import type { Scope } from './scope.js';
import type { Sema } from './sema.js';
import { orUnknown, Unknown, unknown } from './unknown.js';

/** The typedef, the body or the forward declaration that a type's name refers to. Only one name is followed. */
export function meaningOf(type: Type, sema: Sema): Declaration | Body | undefined {
  if (type.kind !== 'named' && type.kind !== 'tag') return undefined;
  const { names, version } = sema;
  const { referent } = type;
  if (referent?.kind === 'body') return referent;
  if (referent?.kind === 'declaration' && referent.first) return referent;
  // Only a tag can be used before it is declared.
  if (!referent && type.kind === 'named') return undefined;
  // The name is looked up again: a predefined type depends on the target, and a tag may have been completed since.
  if (referent?.kind === 'declaration') {
    const prefix = pathOf(referent).slice(0, -referent.name.length);
    return (names.predefined.find(prefix, referent.name, ALL, sema.target)?.referent ?? undefined) as
      Declaration | undefined;
  }
  const found = names.lookUpTag(scopeOfTag(referent, sema), pathOf(referent ?? type), version);
  return (found?.referent ?? referent ?? undefined) as Declaration | Body | undefined;
}

/** Where to look for the body of a tag that had none when it was used. */
function scopeOfTag(declaration: Declaration | null, { names, scope, inProgress }: Sema): Scope {
  if (declaration) return slotOf(declaration).isKept ? names.file : scope;
  // A typedef may name a tag that is first declared there, in the typedef's own namespace.
  const owner = inProgress.findLast((node): node is Declaration => node.kind === 'declaration');
  if (!owner || !slotOf(owner).isKept) return scope;
  return scopesOf(owner).reduce((outer, { name }) => outer.inner?.get(name) ?? outer, names.file);
}

export function isTemplateInstance(type: Type): boolean {
  return hasName(type) && (type.arguments !== null || scopesOf(type).some((scope) => scope.arguments));
}

/** The type that a name or a `typeof` stands for, without the qualifiers that are written beside it. */
function nextMeaning(type: Type, sema: Sema): Type | undefined {
  if (type.kind === 'computed') return typeNamedBy(type, sema);
  if (type.kind !== 'named' || isTemplateInstance(type)) return undefined;
  const meaning = meaningOf(type, sema);
  if (!meaning) return type.definition ?? undefined;
  return meaning.templates.length === 0 ? meaning.type : undefined;
}

/** C23 6.7.3.6 and [dcl.type.decltype]. */
function typeNamedBy({ expression, text }: ComputedType, sema: Sema): Type | undefined {
  const typed = expression && unlessFailing(() => sema.typeOf(expression));
  if (!typed || typed instanceof Unknown) return undefined;
  if (/^\w*unqual/.test(text)) return withoutQualifiers(typed.type, sema);
  if (!/^_*decltype/.test(text)) return typed.type;
  // `decltype` gives a name its declared type, and any other lvalue a reference.
  if (expression.kind === 'identifier' && expression.referent?.kind === 'declaration')
    return typeOfObject(expression.referent, sema);
  if (expression.kind === 'member' || expression.kind === 'call' || expression.kind === 'castExpression')
    return undefined;
  return typed.isLvalue ? sema.nodes.derived('reference', null, typed.type) : typed.type;
}

/** Looks through typedef names and `typeof`, and keeps their qualifiers. A name that is not known stays. */
export function desugar(type: Type, sema: Sema): Type {
  let meant = type;
  let qualifiers = NO_SPECIFIERS;
  for (let next, steps = 0; steps < LIMITS.chain && (next = nextMeaning(meant, sema)); steps++) {
    qualifiers = mergeSpecifiers(qualifiers, meant.specifiers.filter(isQualifier));
    meant = next;
  }
  return qualified(sema.nodes, meant, qualifiers);
}

/** The qualifiers of an object of this type. Those of an array are its elements'. */
export function objectQualifiers(type: Type, sema: Sema): SpecifierList {
  let meant = desugar(type, sema);
  while (meant.kind === 'array') meant = desugar(meant.target, sema);
  return meant.specifiers.filter(isQualifier);
}

/** Removes the top-level qualifiers. A typedef name is kept, unless the qualifiers are inside the typedef. */
export function withoutQualifiers(type: Type, sema: Sema): Type {
  if (objectQualifiers(type, sema).length === 0) return type;
  const plain = unqualified(sema.nodes, type);
  return objectQualifiers(plain, sema).length === 0 ? plain : unqualified(sema.nodes, desugar(type, sema));
}

/** The definition of a struct, union, enum or class. It is undefined if the type is incomplete or is a template. */
export function bodyOf(type: Type, sema: Sema): Body | undefined {
  const meant = desugar(type, sema);
  const body = isTemplateInstance(meant) ? undefined : meaningOf(meant, sema);
  return body?.kind === 'body' && body.templates.length === 0 ? body : undefined;
}

/** C23 6.3.2.1: an array becomes a pointer to its first element, and a function a pointer to itself. */
export function decayed(type: Type, sema: Sema): Type | undefined {
  const meant = desugar(type, sema);
  if (meant.kind === 'array') return sema.nodes.derived('pointer', null, meant.target);
  return meant.kind === 'function' ? sema.nodes.derived('pointer', null, type) : undefined;
}

/** The type of an object's value (C23 6.3.2.1): an array or a function decays, and any other type is unqualified. */
export function valueType(type: Type, sema: Sema): Type {
  return decayed(type, sema) ?? withoutQualifiers(type, sema);
}

/**
 * The type of a declared object, after a parameter is adjusted, `auto` is deduced, or an initializer sizes an array.
 */
export function typeOfObject(declaration: Declaration, sema: Sema): Type {
  const { type, initializer, designators } = declaration;
  const base = baseOf(type);
  if (isDeduced(base) || (base.kind === 'computed' && base.text === 'decltype(auto)'))
    return deducedType(declaration, sema);
  if (!declaration.isParameter) return initializer ? completedArray(type, initializer, designators, sema) : type;
  const pointer = decayed(type, sema);
  // The qualifiers between the brackets of an array parameter are those of the pointer.
  return pointer
    ? qualified(sema.nodes, pointer, type.kind === 'array' ? type.specifiers.filter(isQualifier) : [])
    : type;
}

/** An array with no size gets the length of its initializer, if that can be counted. */
export function completedArray(
  type: Type,
  initializer: Initializer,
  designators: readonly Expression[],
  sema: Sema,
): Type {
  const array = desugar(type, sema);
  if (array.kind !== 'array' || !hasNoSize(array)) return type;
  const given = orUnknown(() => lengthGiven({ initializer, designators }, sema.layoutOf(array.target), sema));
  return given instanceof Unknown ? type : sema.nodes.arrayOf(array.target, given.length);
}

/** C23 6.7.10 and [dcl.type.auto.deduct]: `auto` takes the part of the initializer's type that the declarator lacks. */
function deducedType({ type, expression }: Declaration, sema: Sema): Type {
  const notDeduced = (): never => unknown("the type of 'auto' is not worked out", 'write the type');
  if (!expression || baseOf(type).kind !== 'basic') notDeduced();
  const typed = unlessFailing(() => sema.typeOf(expression as Expression));
  if (!typed || typed instanceof Unknown) return notDeduced();
  const { nodes } = sema;
  const match = (pattern: Type, given: Type): Type => {
    if (!isDerived(pattern)) return qualified(nodes, given, pattern.specifiers.filter(isQualifier));
    const meant = desugar(given, sema);
    if (pattern.kind !== 'pointer' || meant.kind !== 'pointer') return notDeduced();
    return Object.assign(nodes.clone(pattern), { target: match(pattern.target, meant.target) });
  };
  if (!isReference(type)) return match(type, valueType(typed.type, sema));
  // `auto &&` binds an lvalue as `auto &` does.
  return nodes.derived(typed.isLvalue ? 'reference' : type.kind, null, match(type.target, typed.type));
}

/** The same type with a `typeof` at its base replaced by what it stands for, if that is known. */
export function withoutTypeof(type: Type, sema: Sema): Type {
  const base = baseOf(type);
  const meant = base.kind === 'computed' ? typeNamedBy(base, sema) : undefined;
  return meant ? withBase(sema.nodes, type, withoutTypeof(meant, sema)) : type;
}
