import { poison, unpoison } from './poison.js';
import type { Block, Pool } from './pool.js';

export class ArenaFull extends Error {
  constructor(readonly limit: number) {
    super();
  }
}

/**
 * A linked list of blocks. Allocating takes the next slot, and freeing gives up all of them at once:
 *
 *     first → [■■■■] → [■■■■■■■■] → [■■■□□□□□□□□□□□□□] ← last
 *
 * Nothing is freed alone, so whoever builds a tree here never has to take it apart.
 */
export class Arena<T extends object> {
  private first: Block<T> | null = null;
  private last: Block<T> | null = null;
  private count = 0;

  constructor(
    private readonly pool: Pool<T>,
    private readonly limit = Infinity,
  ) {}

  get live(): number {
    return this.count;
  }

  get blockSizes(): number[] {
    const sizes = [];
    for (let block = this.first; block; block = block.next) sizes.push(block.slots.length);
    return sizes;
  }

  /** The slots in use, in the order in which they were handed out. */
  *slots(): Generator<T> {
    for (let block = this.first; block; block = block.next) yield* block.slots.slice(0, block.used);
  }

  /** As with `calloc`, the slot is blank. */
  allocate(): T {
    if (this.count >= this.limit) throw new ArenaFull(this.limit);
    const block = this.last && this.last.used < this.last.slots.length ? this.last : this.grow();
    const slot = block.slots[block.used++] as T;
    const { statistics, settings, kind } = this.pool;
    if (settings.poison) unpoison(slot, kind.make());
    this.count++;
    statistics.handedOut++;
    if (++statistics.live > statistics.mostLive) statistics.mostLive = statistics.live;
    return slot;
  }

  /** Returns the current end of the arena, so that a caller can `rewind` to it later. */
  mark(): number {
    return this.count;
  }

  /** Frees every slot that was allocated since the mark. The slots are wiped block by block, and no tree is walked. */
  rewind(mark: number): void {
    const wipe = this.pool.settings.poison ? poison : this.pool.kind.clear;
    let lastKept: Block<T> | null = null;
    for (let block = this.first, toKeep = mark; block; toKeep -= block.used, block = block.next) {
      while (block.used > toKeep) wipe(block.slots[--block.used] as T);
      if (block.used > 0) lastKept = block;
    }
    this.pool.give(lastKept ? lastKept.next : this.first);
    if (lastKept) lastKept.next = null;
    else this.first = null;
    this.last = lastKept;
    this.pool.statistics.live -= this.count - mark;
    this.count = mark;
  }

  free(): void {
    this.rewind(0);
  }

  private grow(): Block<T> {
    const { smallestBlock, largestBlock } = this.pool.settings;
    const block = this.pool.take(this.last ? Math.min(2 * this.last.slots.length, largestBlock) : smallestBlock);
    if (this.last) this.last.next = block;
    else this.first = block;
    return (this.last = block);
  }
}
