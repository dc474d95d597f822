// What a C++ declaration shows of its place in a class, when it is read alone.
import { isAllocation, OVERLOADABLE } from '../language/operators.js';
import { isQualifier, type Word } from '../language/word.js';
import { W } from '../language/words.js';
import { has, itemsOf, type Declaration, type Type } from './node.js';
import { firstParameter, isBasic } from './types.js';

export const VIRTUAL_WORDS = [W.virtual, W.pure, W.override, W.final];

/** A word that only a member function with an object can have, if the function has one. */
export function memberOnlyWord(declaration: Declaration, fn: Type): Word | undefined {
  return fn.words.find(isQualifier) ?? declaration.words.find((word) => VIRTUAL_WORDS.includes(word));
}

export function hasObjectParameter(fn: Type): boolean {
  return fn.list !== null && has(fn.list, W.this);
}

/** `W.member`, `W.nonMember`, or nothing where it could be either, as `operator-(T)` could. */
export function membershipOf(declaration: Declaration, fn: Type): Word | undefined {
  const said = fn.words.find((word) => word === W.member || word === W.nonMember);
  if (said || memberOnlyWord(declaration, fn)) return said ?? W.member;
  const operator = declaration.kind === 'operator' ? OVERLOADABLE.get(declaration.name) : undefined;
  if (!operator) return undefined;
  if (operator.memberOnly || hasObjectParameter(fn)) return W.member;
  if (has(declaration, W.friend) && !declaration.scope) return W.nonMember;
  if (isAllocation(declaration.name)) {
    return has(declaration, W.static) || (declaration.scope && !has(declaration.scope, W.namespace))
      ? W.member
      : W.nonMember;
  }
  const parameters = itemsOf(firstParameter(fn));
  if (parameters.length < operator.fewest) return W.member;
  if (parameters.length >= operator.most) return W.nonMember;
  const type = parameters[0]?.inner;
  if (!type || (declaration.name !== '++' && declaration.name !== '--')) return undefined;
  return isBasic(type, W.int) ? W.member : W.nonMember;
}
