// The values of an enum on a target, and the integer type that holds them.
import { type Integer, wrap } from '../../ast/literals.js';
import type { Body, Enumerator, Expression, TagType } from '../../ast/node.js';
import { isScopedEnum } from '../../ast/types.js';
import { quote } from '../../diagnostics/diagnostic.js';
import { numberEnumerators } from '../enumerators.js';
import { alignmentAsked, failForGap, failIfConditional, hasAttribute } from './attributes.js';
import { certain, type Layout, type Measurer, orUnknown, unknown, Unknown } from './layout.js';
import { scalarLayout } from './scalars.js';

/** Fills the map as it goes, since a value may use those before it. */
export function findValues(body: Body, values: Map<Enumerator, Integer | Unknown>, measurer: Measurer): void {
  const gap = body.remarks.gap?.cause ?? body.remarks.skippedMacros[0];
  const doubtOf = (check: () => void): Unknown | undefined => orUnknown(check) ?? undefined;
  const missing =
    gap === undefined ? undefined : new Unknown(`${gap} stands among the values`, 'define it, or use --cc');
  /** Why the last value is not known, and so neither is one that counts on from it. */
  let doubt = missing;
  const valueOf = (written: Expression): Integer | undefined => {
    const value = orUnknown(() => measurer.valueOf(written));
    doubt = value instanceof Unknown ? value : undefined;
    return value instanceof Unknown ? undefined : value;
  };
  numberEnumerators(body, measurer.target, valueOf, (enumerator, value) => {
    doubt ??= doubtOf(() => failIfConditional(enumerator, quote(enumerator.name)));
    values.set(enumerator, doubt ?? (value as Integer));
    doubt ??= missing;
  });
}

/** The least and the most. A value under an undecided `#if` counts where that cannot change the answer. */
function rangeOf(body: Body, isShort: boolean, measurer: Measurer): [bigint, bigint] {
  const { gap } = body.remarks;
  if (gap) failForGap(gap);
  const values = measurer.valuesOf(body);
  let [least, most] = [0n, 0n];
  for (const [{ expression }, found] of values) {
    const folded = expression?.value;
    const isSmall = !isShort && typeof folded === 'bigint' && BigInt.asIntN(8 * measurer.target.int, folded) === folded;
    const value = found instanceof Unknown && isSmall ? folded : certain(found).value;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** Of an enum that says what its type is. */
export function fixedEnumLayout(tag: TagType, measurer: Measurer): Layout | undefined {
  const { target } = measurer;
  if (tag.underlying) return measurer.ofType(tag.underlying);
  return isScopedEnum(tag) ? scalarLayout(target.int, target, 'signed') : undefined;
}

export function enumLayout(body: Body, measurer: Measurer): Layout {
  const { target } = measurer;
  if (alignmentAsked(body, measurer)) unknown('compilers differ on an enum with an alignment');
  const fixed = fixedEnumLayout(body.type, measurer);
  if (fixed) return fixed;
  const isShort = target.hasShortEnums || hasAttribute(body, 'packed');
  if (target.abi === 'microsoft') return scalarLayout(target.int, target, 'signed');
  const [least, most] = rangeOf(body, isShort, measurer);
  const holds = (size: number): boolean =>
    [least, most].every((value) => wrap(value, 8 * size, least >= 0n).value === value);
  const size = [1, 2, 4, 8].find((one) => (isShort || one >= target.int) && holds(one));
  return scalarLayout(
    size ?? unknown('no integer type holds all its values'),
    target,
    least < 0n ? 'signed' : 'unsigned',
  );
}
