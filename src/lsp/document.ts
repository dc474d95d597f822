// A file that an editor has open. Nothing is read until a question comes, and no header until the answer needs it.
import type { Pool } from '../arena/pool.js';
import type { Slot } from '../ast/slot.js';
import { LIMITS } from '../language/limits.js';
import { untangling, writtenInC, type TextEdit } from './actions.js';
import { configurationOf, type Configuration, type Preferences } from './configuration.js';
import { Headers } from './headers.js';
import { hoverOn, type Hover } from './hover.js';
import { Reading } from './reading.js';
import { isReadAt, type Spot } from './spot.js';

/** Without its headers; with them, as the build would; or with every branch, for code that the build leaves out. */
type Manner = 'alone' | 'built' | 'undecided';

export class Document {
  private text = '';
  private configuration: Configuration | undefined = undefined;
  private headers: Headers | undefined = undefined;
  private readonly readings = new Map<Manner, Reading>();

  constructor(
    /** Undefined if it has not been saved. */
    private readonly path: string | undefined,
    private readonly languageId: string,
    private readonly pool: Pool<Slot>,
  ) {}

  /** Frees the document's arenas. The headers stay. */
  change(text: string): void {
    for (const reading of this.readings.values()) reading.free();
    this.readings.clear();
    this.text = text.length <= LIMITS.document ? text : '';
  }

  close(): void {
    this.change('');
    this.dropHeaders();
  }

  /** Comes before each question, since the build and the headers may change at any time. */
  refresh(preferences: Preferences): void {
    const configuration = configurationOf(this.path, this.languageId, preferences);
    if (JSON.stringify(configuration) === JSON.stringify(this.configuration) && !this.headers?.isStale) return;
    this.configuration = configuration;
    this.change(this.text);
    this.dropHeaders();
  }

  hover(spot: Spot): Hover | undefined {
    const alone = this.headers ? undefined : this.reading('alone');
    const first = alone && hoverOn(alone, spot);
    if (first && (first.isComplete || !alone.lacksHeaders)) return first;
    return hoverOn(this.readingAt(spot, alone), spot);
  }

  untangling(spot: Spot, lineAt: (line: number) => string): TextEdit | undefined {
    // An editor asks at each move of the cursor, so no header is read for this.
    return untangling(this.reading(this.headers ? 'built' : 'alone'), spot, lineAt);
  }

  writtenInC(english: string): string | undefined {
    return writtenInC(english, this.configuration as Configuration, () =>
      this.reading(this.headers ? 'built' : 'alone'),
    );
  }

  private readingAt(spot: Spot, alone: Reading | undefined): Reading {
    const built = alone && !alone.lacksHeaders ? alone : this.reading('built');
    return isReadAt(built, spot) ? built : this.reading('undecided');
  }

  private reading(manner: Manner, mends = false): Reading {
    const kept = this.readings.get(manner);
    if (kept) return kept;
    const configuration = this.configuration as Configuration;
    const headers = manner === 'built' ? (this.headers ??= new Headers(configuration)) : undefined;
    const reading = new Reading(this.path ?? '<unsaved>', configuration, this.pool, headers);
    reading.read(this.text, manner !== 'undecided', mends);
    if (reading.hasStaleHeaders || (reading.isCutShort && !mends)) {
      reading.free();
      if (reading.hasStaleHeaders) this.dropHeaders();
      return this.reading(manner, mends || !reading.hasStaleHeaders);
    }
    this.readings.set(manner, reading);
    return reading;
  }

  private dropHeaders(): void {
    this.headers?.state.names.nodes.arena.free();
    this.headers = undefined;
  }
}
