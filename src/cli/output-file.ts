import { closeSync, constants, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import { Exit, EXIT, reasonOf } from './exit.js';
import { CHUNK_SIZE, identityOf, statOf } from './files.js';

/**
 * The file of `-o`. Any line of the input may still include that very file, so its old contents must last until the
 * run is over: the answers are written after them, and moved to the front at the end.
 */
export class OutputFile {
  readonly descriptor: number;
  private readonly identity: string | undefined;
  private readonly oldSize: number;

  constructor(private readonly path: string) {
    try {
      this.descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND);
    } catch (error) {
      throw new Exit(EXIT.cannotCreate, `cannot create '${path}': ${reasonOf(error)}`);
    }
    const stats = statOf(this.descriptor);
    this.identity = stats?.isFile() ? identityOf(stats) : undefined;
    this.oldSize = stats?.isFile() ? stats.size : 0;
  }

  /** Ends the run if the file that is about to be read is this one. */
  protect(identity: string | undefined): void {
    if (identity === undefined || identity !== this.identity) return;
    throw new Exit(EXIT.usage, `'${this.path}' is both an input and the output, and is left as it was`);
  }

  /** Takes the answers out again, after a run that could not finish. */
  restore(): void {
    if (this.oldSize > 0) ftruncateSync(this.descriptor, this.oldSize);
  }

  finish(): void {
    if (this.oldSize === 0) return;
    try {
      const descriptor = openSync(this.path, 'r+');
      const buffer = new Uint8Array(CHUNK_SIZE);
      let size = 0;
      for (let count; (count = readSync(descriptor, buffer, 0, CHUNK_SIZE, this.oldSize + size)) > 0;) {
        size += writeSync(descriptor, buffer, 0, count, size);
      }
      ftruncateSync(descriptor, size);
      closeSync(descriptor);
    } catch (error) {
      throw new Exit(EXIT.cannotWrite, `cannot write '${this.path}': ${reasonOf(error)}`);
    }
  }
}
