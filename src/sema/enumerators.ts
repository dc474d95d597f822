// The values of an enum, by the rules of C23 6.7.3.3 and [dcl.enum].
import { int, wrap, type Integer } from '../ast/literals.js';
import { has, type Body, type Enumerator, type Expression } from '../ast/node.js';
import { unaliased } from '../ast/types.js';
import { S } from '../language/specifiers.js';
import type { Target } from '../language/targets.js';
import { widthOf } from './value-of.js';

/** Inside the braces an enumerator has the underlying type, if one is given. Otherwise it is an `int` if it fits one. */
function asEnumerator(integer: Integer, { type: { underlying } }: Body, target: Target): Integer {
  const type = underlying && unaliased(underlying);
  const bits = (type && widthOf(type, target)) ?? 0;
  if (type && bits >= 8 * target.int) return wrap(integer.value, bits, has(type, S.unsigned));
  return wrap(integer.value, 8 * target.int, false).value === integer.value ? int(integer.value, target) : integer;
}

/** Hands over each enumerator with its value, which is one more than the last where none is written. */
export function numberEnumerators(
  body: Body,
  target: Target,
  valueOf: (written: Expression) => Integer | undefined,
  take: (enumerator: Enumerator, value: Integer | undefined, written: bigint | null) => void,
): void {
  let previous: Integer | undefined = int(-1n, target);
  for (const enumerator of body.members) {
    if (enumerator.kind !== 'enumerator') continue;
    const written = enumerator.isImplicit ? null : enumerator.expression;
    if (written) previous = valueOf(written);
    else previous &&= { value: previous.value + 1n, bits: 64, unsigned: previous.value + 1n >= 2n ** 63n };
    // With no underlying type, C++ keeps the type of a value that is written.
    const keepsType = written && !body.type.underlying && body.inCxx;
    take(enumerator, keepsType ? previous : previous && asEnumerator(previous, body, target), previous?.value ?? null);
  }
}
