// The server reads only regular files, since reading a device or a pipe might never end.
import { readFileSync, statSync } from 'node:fs';

/** No source file or database of commands is larger. */
const LARGEST_FILE = 2 ** 28;

/** Changes when the file does, even if a tool such as `cp -p` keeps its time. Undefined if there is no file to read. */
export function stampOf(path: string, largest = LARGEST_FILE): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= largest
      ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`
      : undefined;
  } catch {
    return undefined;
  }
}

export function readBytes(path: string): Buffer | undefined {
  try {
    return stampOf(path) === undefined ? undefined : readFileSync(path);
  } catch {
    return undefined;
  }
}

export function readText(path: string): string | undefined {
  return readBytes(path)?.toString();
}
