import { poison, unpoison } from './poison.js';
import type { Block, Pool } from './pool.js';

export class ArenaFull extends Error {}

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
  /** How often it has been freed, so that whoever holds a node can tell whether that is still good. */
  generation = 0;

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
    if (this.count >= this.limit) throw new ArenaFull();
    const block = this.last && this.last.used < this.last.slots.length ? this.last : this.grow();
    const slot = block.slots[block.used++] as T;
    const { statistics, settings, kind } = this.pool;
    if (settings.poison) unpoison(slot, kind.make());
    this.count++;
    statistics.handedOut++;
    if (++statistics.live > statistics.mostLive) statistics.mostLive = statistics.live;
    return slot;
  }

  /** Wipes the slots that were used, block by block, so that they keep nothing alive. No tree is walked. */
  free(): void {
    const wipe = this.pool.settings.poison ? poison : this.pool.kind.clear;
    for (let block = this.first; block; block = block.next) {
      while (block.used > 0) wipe(block.slots[--block.used] as T);
    }
    this.pool.give(this.first);
    this.pool.statistics.live -= this.count;
    this.first = this.last = null;
    this.count = 0;
    this.generation++;
  }

  private grow(): Block<T> {
    const { smallestBlock, largestBlock } = this.pool.settings;
    const block = this.pool.take(this.last ? Math.min(2 * this.last.slots.length, largestBlock) : smallestBlock);
    if (this.last) this.last.next = block;
    else this.first = block;
    return (this.last = block);
  }
}
