// What a run says about itself at the end.
import type { State } from '../session/state.js';

/** A file with this many guessed declarations depends on its macros, and is better read with `--cc`. */
const MANY_GUESSES = 10;

/** Empty if all went well. */
export function closingLine(before: State['counts'], after: State['counts'], mayUseCompiler: boolean): string {
  const answered = after.answered - before.answered;
  const failed = after.failed - before.failed;
  const guessed = after.guessed - before.guessed;
  const advice = mayUseCompiler ? '; try --cc, which has your compiler expand the macros' : '';
  if (failed > 0 && (answered + failed > 1 || advice))
    return `cdecl: ${answered} explained, ${failed} not explained${advice}\n`;
  return guessed >= MANY_GUESSES && advice ? `cdecl: macros were guessed at in ${guessed} declarations${advice}\n` : '';
}

/** Empty unless the bodies of functions were skipped for want of `--locals`. */
export function localsAdvice({ skippedBodies }: State['counts']): string {
  if (skippedBodies === 0) return '';
  const bodies = skippedBodies === 1 ? "1 function's body was" : `the bodies of ${skippedBodies} functions were`;
  return `cdecl: ${bodies} skipped; --locals explains the declarations inside\n`;
}

export function statistics({ pool, counts }: State): string {
  const { handedOut, slotsMade, blocksMade, mostLive } = pool.statistics;
  const rows = {
    'commands run': counts.commands,
    'nodes handed out': handedOut,
    'nodes newly made': slotsMade,
    'blocks newly made': blocksMade,
    'most nodes live at once': mostLive,
  };
  return Object.entries(rows)
    .map(([label, count]) => `${label}: ${count}\n`)
    .join('');
}
