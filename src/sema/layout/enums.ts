// The integer type that holds the values of an enum.
import { wrap } from '../../ast/literals.js';
import type { Body, TagType } from '../../ast/node.js';
import { isScopedEnum } from '../../ast/types.js';
import type { Sema } from '../sema.js';
import { certain, unknown, Unknown } from '../unknown.js';
import { alignmentAsked, failForGap, hasAttribute } from './attributes.js';
import type { Layout } from './layout.js';
import { scalarLayout } from './scalars.js';

/** The least and the greatest value. One under an undecided `#if` is accepted if it cannot change the enum's size. */
function rangeOf(body: Body, isShort: boolean, sema: Sema): [bigint, bigint] {
  const { gap } = body.remarks;
  if (gap) failForGap(gap);
  const values = sema.valuesOf(body);
  let [least, most] = [0n, 0n];
  for (const [{ expression }, found] of values) {
    const folded = expression?.value;
    const isSmall = !isShort && typeof folded === 'bigint' && BigInt.asIntN(8 * sema.target.int, folded) === folded;
    const value = found instanceof Unknown && isSmall ? folded : certain(found).value;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** The layout of an enum with a fixed underlying type. Undefined for any other enum. */
export function fixedEnumLayout(tag: TagType, sema: Sema): Layout | undefined {
  const { target } = sema;
  if (tag.underlying) return sema.layoutOf(tag.underlying);
  return isScopedEnum(tag) ? scalarLayout(target.int, target, 'signed') : undefined;
}

export function enumLayout(body: Body, sema: Sema): Layout {
  const { target } = sema;
  if (alignmentAsked(body, sema)) unknown('compilers differ on an enum with an alignment');
  const fixed = fixedEnumLayout(body.type, sema);
  if (fixed) return fixed;
  const isShort = target.hasShortEnums || hasAttribute(body, 'packed');
  if (target.abi === 'microsoft') return scalarLayout(target.int, target, 'signed');
  const [least, most] = rangeOf(body, isShort, sema);
  const holds = (size: number): boolean =>
    [least, most].every((value) => wrap(value, 8 * size, least >= 0n).value === value);
  const size = [1, 2, 4, 8].find((one) => (isShort || one >= target.int) && holds(one));
  return scalarLayout(
    size ?? unknown('no integer type holds all its values'),
    target,
    least < 0n ? 'signed' : 'unsigned',
  );
}
