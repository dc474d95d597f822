function useAfterFree(): never {
  throw new Error('use after free: this node went back to its arena');
}

/** From now on, reading or writing any field of the slot throws. */
export function poison(slot: object): void {
  for (const field of Object.keys(slot)) Object.defineProperty(slot, field, { get: useAfterFree, set: useAfterFree });
}

export function unpoison(slot: object, blank: object): void {
  Object.defineProperties(slot, Object.getOwnPropertyDescriptors(blank));
}
