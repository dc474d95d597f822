// Which headers an `#include` reads again. As for a compiler, only a guard or `#pragma once` keeps one from it.
import type { Macro, MacroTable } from './macros.js';

/** A header with no guard may be meant to be read often, as a list of X macros is. The limit ends runaway inclusion. */
export const MOST_READINGS = 256;
/**
 * A guarded header is read again in each undecided branch that includes it. By the third reading, what it defines is
 * known to vary, and more would only cost time.
 */
const MOST_GUARDED_READINGS = 3;

/** `#pragma once` acts as a guard, so that it too is undone at the end of an undecided branch. No macro has such a name. */
function onceGuardOf(identity: string): string {
  return `#once ${identity}`;
}

export class Inclusions {
  private readonly guards = new Map<string, string>();
  private readonly readings = new Map<string, number>();

  constructor(private readonly macros: MacroTable) {}

  /** Decides whether a header is read again, and counts the reading if it is. */
  admit(identity: string): 'read' | 'guarded' | 'too often' {
    const guard = this.guards.get(identity);
    const count = this.readings.get(identity) ?? 0;
    if (guard !== undefined) {
      const meaning = this.macros.get(guard);
      if (typeof meaning === 'object' || (meaning !== 'undefined' && count >= MOST_GUARDED_READINGS)) return 'guarded';
    }
    if (count >= MOST_READINGS) return 'too often';
    this.readings.set(identity, count + 1);
    return 'read';
  }

  /** `guard` is the macro of an `#ifndef` that holds the whole file. */
  noteGuard(identity: string, guard: string): void {
    if (!this.guards.has(identity) && this.macros.get(guard) !== undefined) this.guards.set(identity, guard);
  }

  /** For `#pragma once` and `#import`. */
  readOnlyOnce(identity: string): void {
    const name = onceGuardOf(identity);
    const macro: Macro = { name, parameters: undefined, isVariadic: false, body: [], definition: null };
    this.macros.set(name, macro);
    this.guards.set(identity, name);
  }
}
