import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf, Exit, EXIT, reasonOf } from './exit.js';
import { CHUNK_SIZE, identityOf, statOf } from './files.js';
import { writeAll } from './output.js';

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** Where symbolic links lead, even if nothing is there yet. */
function targetOf(path: string): string {
  let target = path;
  for (let count = 0; count < MOST_LINKS; count++) {
    try {
      target = resolve(realpathSync(dirname(target)), readlinkSync(target));
    } catch {
      return target;
    }
  }
  throw new Error('too many symbolic links');
}

function draftIn(folder: string, path: string): string {
  return join(folder, `.${basename(path).slice(0, 100)}.${Math.random().toString(36).slice(2)}`);
}

/** A file with no name, so that nothing is left of it however the run ends. */
function openScratch(target: string): number {
  const open = (folder: string): number => {
    const path = draftIn(folder, target);
    const descriptor = openSync(path, 'wx+', 0o600);
    rmSync(path);
    return descriptor;
  };
  try {
    return open(dirname(target));
  } catch (error) {
    if (!statOf(target)) throw error;
    return open(tmpdir());
  }
}

/** The file of `-o`. The answers are gathered aside, and take its place only once the run is over. */
export class OutputFile {
  readonly descriptor: number;
  private readonly old: Stats | undefined;
  /** Undefined for a device or a pipe, which is written as the answers come. */
  private readonly target: string | undefined;

  constructor(private readonly path: string) {
    this.old = statOf(path);
    try {
      const isStream = (this.old && !this.old.isFile()) || /^\/(?:dev\/(?:std|fd\/)|proc\/)|[\\/]$/.test(path);
      if (this.old) accessSync(path, constants.W_OK);
      this.target = isStream ? undefined : targetOf(path);
      this.descriptor = this.target === undefined ? openSync(path, 'a') : openScratch(this.target);
    } catch (error) {
      throw new Exit(EXIT.cannotCreate, `cannot create '${path}': ${reasonOf(error)}`);
    }
  }

  /** Ends the run if the file that is about to be read is this one. */
  protect(identity: string | undefined): void {
    if (!this.old?.isFile() || identity !== identityOf(this.old)) return;
    throw new Exit(EXIT.usage, `'${this.path}' is both an input and the output, and is left as it was`);
  }

  finish(): void {
    if (this.target === undefined) return;
    try {
      if (!this.replace(this.target)) this.copyTo(openSync(this.target, 'w'));
    } catch (error) {
      throw new Exit(EXIT.cannotWrite, `cannot write '${this.path}': ${reasonOf(error)}`);
    }
  }

  /** Renames a whole copy over the file. That cannot be done where it would lose a hard link or an owner. */
  private replace(target: string): boolean {
    const { old } = this;
    if (old && old.nlink > 1) return false;
    const draft = draftIn(dirname(target), target);
    try {
      const descriptor = openSync(draft, 'wx', old?.mode);
      if (old) fchownSync(descriptor, old.uid, old.gid);
      if (old) fchmodSync(descriptor, old.mode);
      this.copyTo(descriptor);
      renameSync(draft, target);
      return true;
    } catch (error) {
      if (statOf(draft)) rmSync(draft);
      if (['EACCES', 'EPERM', 'EBUSY', 'EROFS'].includes(codeOf(error) ?? '')) return false;
      throw error;
    }
  }

  private copyTo(descriptor: number): void {
    const buffer = new Uint8Array(CHUNK_SIZE);
    for (let done = 0, count; (count = readSync(this.descriptor, buffer, 0, CHUNK_SIZE, done)) > 0; done += count)
      writeAll(descriptor, buffer.subarray(0, count));
    fsyncSync(descriptor);
    closeSync(descriptor);
  }
}
