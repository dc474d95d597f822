// C23 6.7.11: how many elements an initializer gives an array.
import type { Expression } from '../../ast/expression.js';
import type { Initializer } from '../../ast/initializer.js';
import type { Sema } from '../sema.js';
import { unknown } from '../unknown.js';
import { innermostOf, larger, type Layout } from './layout.js';

/** The length that a string gives an array of such elements, if the initializer is one string. */
function stringLengthFor({ string, runs }: Initializer, { integer, size }: Layout): bigint | undefined {
  const units = integer && runs[0]?.reach === 1 ? string?.units[[1n, 2n, 4n].indexOf(size)] : undefined;
  return units === undefined ? undefined : BigInt(units);
}

/** One more than the highest index that the list fills. */
function placesReached({ runs }: Initializer, designators: readonly Expression[], sema: Sema): bigint {
  const starts = [0n, ...designators.map((index) => sema.valueOf(index).value)];
  return runs.reduce(
    (most, { reach }, run) => larger(most, (starts[run] ?? unknown('a designator is not worked out')) + BigInt(reach)),
    0n,
  );
}

/** `isString` tells that the last element is a null, which an array of a given size may leave out. */
export function lengthGiven(
  { initializer, designators }: { initializer: Initializer; designators: readonly Expression[] },
  element: Layout,
  sema: Sema,
): { length: bigint; isString: boolean } {
  const { kinds, doubt, hasDesignators } = initializer;
  if (doubt) unknown(`the initializer has ${doubt} in it`, 'give the array a size');
  const string = hasDesignators ? undefined : stringLengthFor(initializer, element);
  if (string) return { length: string, isString: true };
  if (element.integer && kinds.has('string'))
    unknown('the length of this string is not known', 'give the array a size');

  const items = placesReached(initializer, designators, sema);
  const isAggregate = element.array || element.record || element.scalars === undefined;
  const takesString = Boolean(element.array?.element.integer);
  const isWhole = (kind: string): boolean => kind === 'braces' || kind === 'part' || (kind === 'string' && takesString);
  if (!isAggregate || [...kinds].every(isWhole)) return { length: items, isString: false };
  // With its inner braces left out, a list fills each element in turn.
  const mayBeScalar = (kind: string): boolean => kind === 'scalar' || (kind === 'name' && !innermostOf(element).record);
  if (hasDesignators || !element.scalars || ![...kinds].every(mayBeScalar))
    unknown('it is not known how many items of the initializer make one element', 'put braces round each element');
  return { length: (items + element.scalars - 1n) / element.scalars, isString: false };
}
