import { has, type Declaration, type Type } from '../ast/node.js';
import { hasName, isDerived, isUnknown, parametersOf, pathOf, qualifiersOf, unaliased } from '../ast/types.js';
import { S } from '../language/specifiers.js';

function keywordsOf(type: Type, withQualifiers: boolean): string {
  const meant = unaliased(type);
  const own = meant.specifiers.filter(
    (one) => (one.role === 'modifier' || one.role === 'type') && (one !== S.signed || has(meant, S.char)),
  );
  return [...own, ...new Set(withQualifiers ? qualifiersOf(type) : [])].map(({ name }) => name).join(' ');
}

/** An array's size or a `_BitInt`'s width, if it is known. */
function extentOf(type: Type): bigint | null {
  return (
    (type.kind === 'array' || type.kind === 'vector' ? type.size : type.kind === 'basic' ? type.width : null)?.value ??
    null
  );
}

/** What a parameter points to, once an array or a function has become a pointer. */
function pointeeOf(parameter: Declaration): Type | null {
  const type = unaliased(parameter.type);
  return type.kind === 'function' ? type : type.kind === 'array' || type.kind === 'pointer' ? type.target : null;
}

/** Remembers what has been compared, since typedefs that double would take for ever to compare in full. */
class Comparison {
  private readonly compared = new Map<Type, Type>();

  types(one: Type, other: Type, withQualifiers = true): boolean {
    for (; ; withQualifiers = true) {
      const [left, right] = [unaliased(one), unaliased(other)];
      if (isUnknown(left) || isUnknown(right)) return true;
      if (left.kind !== right.kind) return false;
      if (left.kind !== 'array' && keywordsOf(one, withQualifiers) !== keywordsOf(other, withQualifiers)) return false;
      if (left === right || this.compared.get(left) === right) return true;
      this.compared.set(left, right);
      if (!this.outermost(left, right)) return false;
      if (!isDerived(left) || !isDerived(right)) return true;
      one = left.target;
      other = right.target;
    }
  }

  private outermost(left: Type, right: Type): boolean {
    if (left.kind === 'vector' && right.kind === 'vector' && !this.types(left.underlying, right.underlying))
      return false;
    if (hasName(left) && hasName(right))
      return left.name === right.name && [S.union, S.enum].every((key) => has(left, key) === has(right, key));
    if (left.kind === 'memberPointer' && right.kind === 'memberPointer')
      return pathOf(left.scope) === pathOf(right.scope);
    if (left.kind === 'function' && right.kind === 'function')
      return left.isVariadic === right.isVariadic && this.parameters(parametersOf(left), parametersOf(right));
    return extentOf(left) === null || extentOf(right) === null || extentOf(left) === extentOf(right);
  }

  /** A parameter's own qualifiers are no part of the function's type. */
  private parameters(left: readonly Declaration[], right: readonly Declaration[]): boolean {
    const isSame = (one: Declaration, other = one): boolean => {
      const [onePointee, otherPointee] = [pointeeOf(one), pointeeOf(other)];
      return onePointee && otherPointee
        ? this.types(onePointee, otherPointee)
        : this.types(one.type, other.type, false);
    };
    return left.length === right.length && left.every((one, index) => isSame(one, right[index]));
  }
}

/** Whether two types may be the same. They are taken to be wherever an unknown name leaves it open. */
export function sameType(one: Type, other: Type): boolean {
  return new Comparison().types(one, other);
}
