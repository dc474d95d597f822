// The values of an enum, by the rules of C23 6.7.3.3 and [dcl.enum].
import type { Expression } from '../ast/expression.js';
import { int, type Integer, wrap } from '../ast/literals.js';
import { type Body, type Enumerator, has } from '../ast/node.js';
import { unaliased } from '../ast/types.js';
import { quote } from '../diagnostics/diagnostic.js';
import { S } from '../language/specifiers.js';
import type { Target } from '../language/targets.js';
import { failIfConditional } from './layout/attributes.js';
import type { Sema } from './sema.js';
import { orUnknown, Unknown } from './unknown.js';
import { widthOf } from './value-of.js';

/** Inside the braces an enumerator has the underlying type, if one is given. Otherwise it is an `int` if it fits one. */
function asEnumerator(integer: Integer, { type: { underlying } }: Body, target: Target): Integer {
  const type = underlying && unaliased(underlying);
  const bits = (type && widthOf(type, target)) ?? 0;
  if (type && bits >= 8 * target.int) return wrap(integer.value, bits, has(type, S.unsigned));
  return wrap(integer.value, 8 * target.int, false).value === integer.value ? int(integer.value, target) : integer;
}

/**
 * Calls `take` with each enumerator and its value. One with no initializer is one more than the enumerator before it.
 */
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

export type EnumeratorValues = ReadonlyMap<Enumerator, Integer | Unknown>;

/** Fills the map as it goes, since a value may use those before it. */
export function findEnumeratorValues(body: Body, values: Map<Enumerator, Integer | Unknown>, sema: Sema): void {
  const gap = body.remarks.gap?.cause ?? body.remarks.skippedMacros[0];
  const missing =
    gap === undefined ? undefined : new Unknown(`${gap} stands among the values`, 'define it, or use --cc');
  /** Why the previous value is unknown. An enumerator with no initializer is then unknown for the same reason. */
  let doubt = missing;
  const valueOfWritten = (written: Expression): Integer | undefined => {
    const value = orUnknown(() => sema.valueOf(written));
    doubt = value instanceof Unknown ? value : undefined;
    return value instanceof Unknown ? undefined : value;
  };
  numberEnumerators(body, sema.target, valueOfWritten, (enumerator, value) => {
    doubt ??= orUnknown(() => failIfConditional(enumerator, quote(enumerator.name))) ?? undefined;
    values.set(enumerator, doubt ?? (value as Integer));
    doubt ??= missing;
  });
}
