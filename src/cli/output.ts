import { writeSync } from 'node:fs';
import { codeOf, Exit, EXIT, reasonOf, whenReady } from './exit.js';

const FLUSH_AT = 32_768;
const STDERR = 2;

/** Writing blocks, so that a slow reader holds the program back and nothing piles up in memory. */
function writeAll(descriptor: number, text: string): void {
  let done = whenReady(() => writeSync(descriptor, text));
  if (done === Buffer.byteLength(text)) return;
  const bytes = Buffer.from(text);
  while (done < bytes.length) done += whenReady(() => writeSync(descriptor, bytes, done));
}

/** Standard output in large pieces, and standard error in step with it. */
export class Output {
  descriptor = 1;
  isBuffered = true;
  isTerminal = false;
  private pending = '';
  private hasStatus = false;

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_AT || !this.isBuffered) this.flush();
  }

  flush(): void {
    const { pending } = this;
    if (pending === '') return;
    this.pending = '';
    if (this.isTerminal) this.showStatus('');
    try {
      writeAll(this.descriptor, pending);
    } catch (error) {
      // The reader has all that it wants, as `head` does.
      if (codeOf(error) === 'EPIPE') throw new Exit(EXIT.ok);
      throw new Exit(EXIT.cannotWrite, `cannot write the output: ${reasonOf(error)}`);
    }
  }

  writeError(text: string): void {
    this.flush();
    this.showStatus('');
    this.writeStandardError(text);
  }

  discard(): void {
    this.pending = '';
  }

  /** Tells why the run ends, whether or not the answers so far can still be written. */
  writeLastWords(text: string): void {
    try {
      this.writeError(text);
    } catch {
      this.writeStandardError(text);
    }
  }

  /** Shows a line that the next output, or the next such line, replaces. */
  showStatus(text: string): void {
    if (text !== '' || this.hasStatus) this.writeStandardError(`\r${text}\x1b[K`);
    this.hasStatus = text !== '';
  }

  private writeStandardError(text: string): void {
    try {
      writeAll(STDERR, text);
    } catch {
      // There is nowhere left to tell of it, and the answers can still be given.
    }
  }
}
