// One version of a document, under one configuration. An answer depends on nothing else but the headers on disk.

import type { Pool } from '../arena/pool.js';
import type { Slot } from '../ast/slot.js';
import type { Configuration } from './configuration.js';
import { type HeaderCache, headersKey, type HeaderUser } from './header-cache.js';
import { type Hover, hoverOn } from './hover.js';
import { Reading } from './reading.js';
import { isReadAt, type Spot } from './spot.js';
import { SharedWork, type Work } from './work.js';

/** Without its headers; with them, as the build would; or with every branch, for code that the build leaves out. */
type ReadingMode = 'alone' | 'built' | 'undecided';

export class Snapshot implements HeaderUser {
  readonly key: string;
  private readonly readings = new Map<ReadingMode, SharedWork<Reading>>();
  /** Readings that are no longer wanted, and are freed once no request is under way. */
  private readonly dropped: SharedWork<Reading>[] = [];
  private requests = 0;
  private isClosed = false;

  constructor(
    private readonly path: string | undefined,
    private readonly text: string,
    readonly configuration: Configuration,
    private readonly pool: Pool<Slot>,
    private readonly cache: HeaderCache,
  ) {
    this.key = headersKey(path, text, configuration);
  }

  /** Runs a request. An edit may come before it is done, and it is still answered from this version. */
  *answering<Answer>(request: Work<Answer>): Work<Answer> {
    this.requests++;
    try {
      return yield* request;
    } finally {
      this.requests--;
      if (this.isClosed) this.cache.release(this.key, this, true);
      this.freeDropped();
    }
  }

  *hover(spot: Spot): Work<Hover | undefined> {
    const quick = this.cache.isRead(this.key) ? undefined : yield* this.hoverWithoutHeaders(spot);
    if (quick) return quick;
    const { cache, key } = this;
    const built = yield* cache.isRead(key) ? this.reading('built') : cache.readers.finish(key, this.shared('built'));
    return hoverOn(isReadAt(built, spot) ? built : yield* this.reading('undecided'), spot);
  }

  reading(mode: ReadingMode): Work<Reading> {
    return this.shared(mode).finish();
  }

  /** Reads the headers ahead of any hover. It keeps no reading between steps, so headers that are dropped are freed. */
  *prepare(): Work<void> {
    this.shared('built');
    while (this.readings.get('built')?.advance()) yield;
  }

  forgetReadings(): void {
    this.dropped.push(...this.readings.values());
    this.readings.clear();
    this.freeDropped();
  }

  close(areHeadersNeeded: boolean): void {
    this.isClosed = true;
    this.cache.release(this.key, this, areHeadersNeeded);
    this.forgetReadings();
  }

  private shared(mode: ReadingMode): SharedWork<Reading> {
    const reading = this.readings.get(mode) ?? new SharedWork(this.read(mode));
    this.readings.set(mode, reading);
    return reading;
  }

  /** A hover that no header could change need not wait for the headers to be read. */
  private *hoverWithoutHeaders(spot: Spot): Work<Hover | undefined> {
    const alone = yield* this.reading('alone');
    const hover = hoverOn(alone, spot);
    if (!hover || alone.includes.length === 0) return hover;
    const headers = this.cache.take(this.key, this.configuration, this);
    return hover.dependencies && !headers.mayChange(hover.dependencies, alone.includes) ? hover : undefined;
  }

  private *read(mode: ReadingMode): Work<Reading> {
    const { key, cache, configuration } = this;
    let headers = mode === 'built' ? cache.take(key, configuration, this) : undefined;
    for (let mends = false; ;) {
      const reading = new Reading(this.path ?? '<unsaved>', configuration, this.pool, headers);
      yield* reading.read(this.text, mode !== 'undecided', mends);
      if (!reading.hasStaleHeaders && (mends || !reading.isCutShort)) {
        if (headers) cache.noteRead(key);
        return reading;
      }
      reading.free();
      if (reading.hasStaleHeaders) headers = cache.replace(key, configuration, this);
      else mends = true;
    }
  }

  private freeDropped(): void {
    if (this.requests === 0) for (const { result } of this.dropped.splice(0)) result?.free();
  }
}
