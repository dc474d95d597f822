// Whether a C++ function is a member, as far as its declaration shows without the class around it.
import { isAllocation, OVERLOADABLE } from '../language/operators.js';
import { isQualifier, type Specifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { has, type Declaration, type FunctionType, type NamedType } from './node.js';
import { isBasic, isGlobalScope, parametersOf } from './types.js';

export const VIRTUAL_SPECIFIERS = [S.virtual, S.pure, S.override, S.final];

/** The first specifier that only a non-static member function can have, such as `const` or `virtual`. */
export function memberOnlySpecifier(declaration: Declaration, fn: FunctionType): Specifier | undefined {
  return (
    fn.specifiers.find(isQualifier) ??
    declaration.specifiers.find((specifier) => VIRTUAL_SPECIFIERS.includes(specifier))
  );
}

export function hasObjectParameter(fn: FunctionType): boolean {
  const [first] = fn.parameters;
  return first !== undefined && has(first, S.this);
}

function mayBeClass(scope: NamedType | null): boolean {
  return scope !== null && !isGlobalScope(scope) && !has(scope, S.namespace);
}

/** `S.member`, `S.nonMember`, or nothing where it could be either, as `operator-(T)` could. */
export function membershipOf(declaration: Declaration, fn: FunctionType): Specifier | undefined {
  const said = fn.specifiers.find((specifier) => specifier === S.member || specifier === S.nonMember);
  if (said || memberOnlySpecifier(declaration, fn)) return said ?? S.member;
  const operator = declaration.kind === 'operator' ? OVERLOADABLE.get(declaration.name) : undefined;
  if (!operator) return undefined;
  if (operator.memberOnly || hasObjectParameter(fn)) return S.member;
  if (has(declaration, S.friend) && !declaration.scope) return S.nonMember;
  if (isAllocation(declaration.name))
    return has(declaration, S.static) || mayBeClass(declaration.scope) ? S.member : S.nonMember;
  const parameters = parametersOf(fn);
  if (parameters.length < operator.fewest) return S.member;
  if (parameters.length >= operator.most) return S.nonMember;
  const type = parameters[0]?.type;
  if (!type || (declaration.name !== '++' && declaration.name !== '--')) return undefined;
  return isBasic(type, S.int) ? S.member : S.nonMember;
}
