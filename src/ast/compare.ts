import { S } from '../language/specifiers.js';
import { has, itemsOf, type Declaration, type Type } from './node.js';
import { firstParameter, isUnknown, nextIn, pathOf, qualifiersOf, unaliased } from './types.js';

function specifiersOf(type: Type, withQualifiers: boolean): string {
  const meant = unaliased(type);
  const isSignificant = ({ role }: (typeof meant.specifiers)[number]): boolean =>
    role === 'modifier' || role === 'type';
  const own = meant.specifiers.filter(
    (specifier) => isSignificant(specifier) && (specifier !== S.signed || has(meant, S.char)),
  );
  return [...own, ...new Set(withQualifiers ? qualifiersOf(type) : [])].map(({ name }) => name).join(' ');
}

/** Remembers what has been compared, since typedefs that double would take for ever to compare in full. */
class Comparison {
  private readonly compared = new Map<Type, Type>();

  types(one: Type | null, other: Type | null, withQualifiers = true): boolean {
    for (; one && other; withQualifiers = true) {
      const [left, right]: [Type, Type] = [unaliased(one), unaliased(other)];
      if (isUnknown(left) || isUnknown(right)) return true;
      if (
        left.kind !== right.kind ||
        (left.kind !== 'array' && specifiersOf(one, withQualifiers) !== specifiersOf(other, withQualifiers))
      )
        return false;
      if (left === right || this.compared.get(left) === right) return true;
      this.compared.set(left, right);
      if (!this.links(left, right)) return false;
      [one, other] = [nextIn(left), nextIn(right)];
    }
    return one === other;
  }

  private links(left: Type, right: Type): boolean {
    if (left.kind === 'tag')
      return (
        left.name === right.name &&
        [S.union, S.enum].every((specifier) => has(left, specifier) === has(right, specifier))
      );
    if (left.kind === 'function') return this.parameters(itemsOf(firstParameter(left)), itemsOf(firstParameter(right)));
    if (left.scope && right.scope && pathOf(left.scope) !== pathOf(right.scope)) return false;
    const [size, otherSize] = [left.expression?.value ?? null, right.expression?.value ?? null];
    return size === null || otherSize === null || size === otherSize;
  }

  /** A parameter's own qualifiers are no part of the function's type, and an array or a function is a pointer. */
  private parameters(left: readonly Declaration[], right: readonly Declaration[]): boolean {
    const pointee = (type: Type): Type | null =>
      type.kind === 'function' ? type : type.kind === 'array' || type.kind === 'pointer' ? type.inner : null;
    return (
      left.length === right.length &&
      left.every(({ inner: one }, index) => {
        const other = right[index]?.inner ?? null;
        const [onePointee, otherPointee] = [one && pointee(unaliased(one)), other && pointee(unaliased(other))];
        return onePointee && otherPointee ? this.types(onePointee, otherPointee) : this.types(one, other, false);
      })
    );
  }
}

/** Whether two types may be the same. They are taken to be wherever an unknown name leaves it open. */
export function sameType(one: Type, other: Type): boolean {
  return new Comparison().types(one, other);
}
