// A file that an editor has open.

import type { Pool } from '../arena/pool.js';
import type { Slot } from '../ast/slot.js';
import { LIMITS } from '../language/limits.js';
import { type TextEdit, untangling, writtenInC } from './actions.js';
import { configurationOf, type Preferences } from './configuration.js';
import type { HeaderCache } from './header-cache.js';
import type { Hover } from './hover.js';
import { Snapshot } from './snapshot.js';
import type { Spot } from './spot.js';
import type { Work } from './work.js';

export class Document {
  private text = '';
  /** Of the text as it was when it was last asked about. */
  private snapshot: Snapshot | undefined = undefined;
  private isEdited = false;

  constructor(
    /** Undefined if it has not been saved. */
    private readonly path: string | undefined,
    private readonly languageId: string,
    private readonly pool: Pool<Slot>,
    private readonly cache: HeaderCache,
  ) {}

  change(text: string): void {
    this.text = text.length <= LIMITS.document ? text : '';
    this.isEdited = true;
  }

  close(): void {
    this.snapshot?.close(false);
    this.snapshot = undefined;
  }

  /** Reads the headers before any hover needs them. */
  *prepare(preferences: Preferences): Work<void> {
    yield* this.current(preferences).prepare();
  }

  hover(spot: Spot, preferences: Preferences): Work<Hover | undefined> {
    const snapshot = this.current(preferences);
    return snapshot.answering(snapshot.hover(spot));
  }

  /** The edit that untangles the declaration at a spot, and the C for a selected sentence. */
  *rewrites(spot: Spot, selected: string, preferences: Preferences): Work<Rewrites> {
    const snapshot = this.current(preferences);
    const { text, cache } = this;
    let lines: string[] | undefined;
    const lineAt = (line: number): string => (lines ??= text.split(/\r\n?|\n/))[line] ?? '';
    function* request(): Work<Rewrites> {
      // An editor asks at each move of the cursor, so this does not wait for headers.
      const reading = yield* snapshot.reading(cache.isRead(snapshot.key) ? 'built' : 'alone');
      return {
        untangled: untangling(reading, spot, lineAt),
        inC: writtenInC(selected, snapshot.configuration, reading),
      };
    }
    return yield* snapshot.answering(request());
  }

  /** Each question begins here, since the build and the headers may change at any time. */
  private current(preferences: Preferences): Snapshot {
    const configuration = configurationOf(this.path, this.languageId, preferences);
    const old = this.snapshot;
    const isSame = old && !this.isEdited && JSON.stringify(configuration) === JSON.stringify(old.configuration);
    const snapshot = isSame ? old : new Snapshot(this.path, this.text, configuration, this.pool, this.cache);
    if (!isSame) old?.close(old.key === snapshot.key);
    this.snapshot = snapshot;
    this.isEdited = false;
    this.cache.dropIfStale(snapshot.key);
    return snapshot;
  }
}

export interface Rewrites {
  readonly untangled: TextEdit | undefined;
  readonly inC: string | undefined;
}
