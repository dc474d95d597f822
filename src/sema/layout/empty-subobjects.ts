// [intro.object]: two objects of one class never share an address, though an empty base takes no room of its own.

import type { Body } from '../../ast/node.js';
import { LIMITS } from '../../language/limits.js';
import { unknown } from '../unknown.js';
import { innermostOf, type Layout, type RecordLayout } from './layout.js';

/** An object of an empty class, and its offset in bytes. */
export interface EmptySubobject {
  readonly body: Body;
  readonly offset: bigint;
}

/** A part of a class that has been given its place. */
export interface PlacedLayout {
  readonly layout: Layout;
  readonly offset: bigint;
}

/** An empty class at some offset, with all its bases. */
export function emptySubobjectsOf({ body, bases, baseOffsets }: RecordLayout, offset: bigint): EmptySubobject[] {
  const inner = bases.flatMap((base, index) =>
    emptySubobjectsOf(base.record, offset + (baseOffsets[index] as bigint) / 8n),
  );
  if (inner.length >= LIMITS.chain) unknown(`it has more than ${LIMITS.chain} empty bases`);
  return [{ body, offset }, ...inner];
}

/** Whether a part has an object of the same class at the same address. */
export function collides({ layout, offset: start }: PlacedLayout, empty: EmptySubobject): boolean {
  const offset = empty.offset - start;
  if (offset < 0n || offset >= layout.size || !innermostOf(layout).record?.holdsEmpty) return false;
  const { array, record } = layout;
  if (array) return collides({ layout: array.element, offset: empty.offset - (offset % array.element.size) }, empty);
  if (!record || (record.body === empty.body && offset === 0n)) return record !== undefined;
  const at = (inner: Layout, bits: bigint | undefined): boolean =>
    collides({ layout: inner, offset: start + (bits ?? 0n) / 8n }, empty);
  return (
    record.bases.some((base, index) => at(base, record.baseOffsets[index])) ||
    record.fields.some((field, index) => at(field.layout, record.offsets[index]))
  );
}
