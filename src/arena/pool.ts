/** A run of slots, and a link in the list of an arena or in the free list. */
export interface Block<T> {
  readonly slots: readonly T[];
  used: number;
  next: Block<T> | null;
}

export interface PoolSettings {
  /** The size of an arena's first block. Each later block is twice the last. */
  readonly smallestBlock: number;
  readonly largestBlock: number;
  /** The most slots that the free list keeps, so that one huge command does not hold memory for good. */
  readonly freeSlots: number;
  /** Makes any use of a freed slot throw. It is slow, and meant for tests. */
  readonly poison: boolean;
}

/** How to make and to clear a slot. The pool knows nothing else about the slots. */
export interface SlotKind<T> {
  readonly make: () => T;
  /** Resets a used slot to the state in which `make` returns one. */
  readonly clear: (slot: T) => void;
}

export const DEFAULT_POOL: PoolSettings = { smallestBlock: 64, largestBlock: 4096, freeSlots: 16_384, poison: false };

/** Where blocks come from and go back to: the free list that arenas share. */
export class Pool<T> {
  readonly statistics = { handedOut: 0, slotsMade: 0, blocksMade: 0, live: 0, mostLive: 0 };
  private firstFree: Block<T> | null = null;
  private slotsKept = 0;

  constructor(
    readonly kind: SlotKind<T>,
    readonly settings: PoolSettings = DEFAULT_POOL,
  ) {}

  get freeSlots(): number {
    return this.slotsKept;
  }

  /** An empty block of that size: from the free list if it has one, or else newly made. */
  take(size: number): Block<T> {
    let before: Block<T> | null = null;
    for (let block = this.firstFree; block; before = block, block = block.next) {
      if (block.slots.length !== size) continue;
      if (before) before.next = block.next;
      else this.firstFree = block.next;
      this.slotsKept -= size;
      block.next = null;
      return block;
    }
    this.statistics.blocksMade++;
    this.statistics.slotsMade += size;
    return { slots: Array.from({ length: size }, this.kind.make), used: 0, next: null };
  }

  /** Takes back a list of blocks. Those that pass the cap are left to the garbage collector. */
  give(first: Block<T> | null): void {
    for (let block = first, next; block; block = next) {
      next = block.next;
      if (this.slotsKept + block.slots.length > this.settings.freeSlots) return;
      this.slotsKept += block.slots.length;
      block.next = this.firstFree;
      this.firstFree = block;
    }
  }
}
