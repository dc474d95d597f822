// The layout of an array, and the limit on the size of any object.

import type { Target } from '../../language/targets.js';
import { unknown } from '../unknown.js';
import { Impossible, type Layout } from './layout.js';

export function failIfTooLarge(layout: Layout, { pointer, triple }: Target): Layout {
  const most = 2n ** BigInt(Math.min(8 * pointer, 63)) - 1n;
  if (layout.size > most)
    throw new Impossible(`this takes ${layout.size} bytes, and nothing on ${triple} can have more than ${most}`);
  return layout;
}

export function arrayLayout(element: Layout, length: bigint, target: Target): Layout {
  if (length < 0n) throw new Impossible(`the size of an array cannot be negative, and on this target it is ${length}`);
  if (element.size % BigInt(element.alignment) !== 0n)
    unknown('the elements of the array are aligned to more than their size');
  const { alignment, required, declspecAlignment, isAlignmentAsked } = element;
  const aligned = { alignment, required, declspecAlignment, isAlignmentAsked };
  const size = element.size * length;
  const scalars = element.scalars === undefined ? undefined : element.scalars * length;
  return failIfTooLarge({ size, ...aligned, scalars, array: { length, element } }, target);
}
