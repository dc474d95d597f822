import { appendFileSync, closeSync, fstatSync, mkdirSync, openSync, readSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { userFolder } from './folders.js';

/** How much of the file's end is offered at the prompt. */
const RECALLED_BYTES = 262_144;
export const RECALLED_LINES = 1000;

/**
 * What was typed at the prompt, a line for each entry. The file is only ever appended to, one whole line in each
 * write, so that two prompts at once can't damage it. If it can't be read or written, there is just no history.
 */
export class History {
  private readonly path: string | undefined;

  constructor() {
    const folder = userFolder('XDG_STATE_HOME', '.local/state');
    this.path = folder && join(folder, 'history');
  }

  /** The newest entry first, as readline wants them. */
  load(): string[] {
    try {
      const descriptor = openSync(this.path ?? '', 'r');
      const start = Math.max(0, fstatSync(descriptor).size - RECALLED_BYTES);
      const buffer = Buffer.alloc(RECALLED_BYTES);
      const text = buffer.toString('utf8', 0, readSync(descriptor, buffer, 0, buffer.length, start));
      closeSync(descriptor);
      return text
        .split(/\r?\n/)
        .slice(Number(start > 0))
        .filter(Boolean)
        .slice(-RECALLED_LINES)
        .reverse();
    } catch {
      return [];
    }
  }

  add(line: string): void {
    if (!this.path) return;
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      appendFileSync(this.path, `${line}\n`, { mode: 0o600 });
    } catch {
      // Losing the history is better than a complaint at every line.
    }
  }
}
