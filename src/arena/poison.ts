function useAfterFree(): never {
  throw new Error('use after free: this node went back to its arena');
}

function redefineFields(slot: object, descriptor: PropertyDescriptor): void {
  for (const field of Object.keys(slot)) Object.defineProperty(slot, field, descriptor);
}

/** From now on, reading or writing any field of the slot throws. */
export function poison(slot: object): void {
  redefineFields(slot, { get: useAfterFree, set: useAfterFree });
}

export function unpoison(slot: object): void {
  redefineFields(slot, { value: undefined, writable: true });
}
