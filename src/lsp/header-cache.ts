// The headers that the open documents have read. Documents that include the same share them, and those that have not
// been used for longest are dropped, so that memory has a bound.

import { dirname } from 'node:path';
import type { Configuration } from './configuration.js';
import { Headers } from './headers.js';
import { WorkQueue } from './work.js';

/** The bytes of headers that are kept beside those of the latest document. Each takes about thirty times as much memory. */
const BUDGET = 1_500_000;

/** Headers cannot be dropped while a hover reads them. With two readers, one slow document holds up no other. */
const MOST_READERS = 2;

const DIRECTIVE = /^[ \t]*#.*/gm;

/** What holds on to headers, and lets go of them when it is told to. */
export interface HeaderUser {
  forgetReadings(): void;
}

/** All that is likely to decide what the headers declare. `Headers.include` finds out where this is not enough. */
export function headersKey(path: string | undefined, text: string, configuration: Configuration): string {
  const directives = text.match(DIRECTIVE) ?? [];
  const last = directives.findLastIndex((line) => /^\s*#\s*(?:include|import)/.test(line));
  const preamble = directives.slice(0, last + 1);
  // Only an `#include` with quotes looks in the document's own folder.
  const folder = path !== undefined && preamble.some((line) => line.includes('"')) && dirname(path);
  return JSON.stringify([configuration, folder, preamble]);
}

interface CacheEntry {
  readonly headers: Headers;
  readonly users: Set<HeaderUser>;
  isRead: boolean;
}

export class HeaderCache {
  /** The hovers that wait for headers to be read. */
  readonly readers = new WorkQueue(MOST_READERS);
  /** A `Map` keeps its order, so the first entry is the one that was used longest ago. */
  private readonly entries = new Map<string, CacheEntry>();

  private get weight(): number {
    return [...this.entries.values()].reduce((sum, { headers }) => sum + headers.weight, 0);
  }

  /** Whether another document's headers are likely to fit. */
  get hasRoom(): boolean {
    return this.weight < BUDGET;
  }

  isRead(key: string): boolean {
    return this.entries.get(key)?.isRead === true;
  }

  /** A document has been read to its end with these headers. */
  noteRead(key: string): void {
    const entry = this.entries.get(key);
    if (entry) entry.isRead = true;
  }

  /** Fresh headers, for a document that those under its key did not fit. */
  replace(key: string, configuration: Configuration, user: HeaderUser): Headers {
    this.entries.get(key)?.users.delete(user);
    this.drop(key);
    return this.take(key, configuration, user);
  }

  take(key: string, configuration: Configuration, user: HeaderUser): Headers {
    // Room is made first, so that the old headers and the new are never in memory together.
    if (!this.isRead(key) && !this.entries.get(key)?.headers.weight)
      for (const old of [...this.entries.keys()]) if (old !== key && !this.hasRoom) this.drop(old);
    const entry = this.entries.get(key) ?? { headers: new Headers(configuration), users: new Set(), isRead: false };
    this.entries.delete(key);
    this.entries.set(key, entry);
    entry.users.add(user);
    return entry.headers;
  }

  /** The headers stay for the next version of the document, or go with the last document that used them. */
  release(key: string, user: HeaderUser, isNeededAgain: boolean): void {
    const entry = this.entries.get(key);
    entry?.users.delete(user);
    if (entry?.users.size === 0 && !isNeededAgain) this.entries.delete(key);
  }

  dropIfStale(key: string): void {
    if (this.entries.get(key)?.headers.isStale) this.drop(key);
  }

  private drop(key: string): void {
    const users = this.entries.get(key)?.users ?? [];
    this.entries.delete(key);
    for (const user of users) user.forgetReadings();
  }
}
