import { closeSync, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { delimiter, dirname, isAbsolute, join, sep } from 'node:path';
import { UnreadableFile, type FoundFile } from '../session/host.js';
import { codeOf, reasonOf, whenReady } from './exit.js';
import { homeFolder } from './folders.js';

export const CHUNK_SIZE = 65_536;

export function statOf(file: string | number): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isRegularFile(descriptor: number): boolean {
  return statOf(descriptor)?.isFile() === true;
}

/** Node's `tty` module takes a while to load, so it is asked only about a device that could be one. */
export async function isTerminal(descriptor: number): Promise<boolean> {
  const stats = statOf(descriptor);
  const mayBe = stats?.isCharacterDevice() && stats.rdev !== statOf('/dev/null')?.rdev;
  return mayBe === true && (await import('node:tty')).isatty(descriptor);
}

export function identityOf({ dev, ino }: Stats): string {
  return `${dev}:${ino}`;
}

function cannotRead(path: string, error: unknown): UnreadableFile {
  return new UnreadableFile(`cannot read '${path}': ${reasonOf(error)}`);
}

export function openToRead(path: string): number {
  try {
    return openSync(path, 'r');
  } catch (error) {
    throw cannotRead(path, error);
  }
}

export function readChunk(
  descriptor: number,
  path: string,
  buffer: Uint8Array,
  beforeWaiting?: () => void,
): Uint8Array {
  try {
    return buffer.subarray(
      0,
      whenReady(() => readSync(descriptor, buffer), beforeWaiting),
    );
  } catch (error) {
    throw codeOf(error) ? cannotRead(path, error) : error;
  }
}

function fileAt(path: string, identity: string): FoundFile {
  return {
    path,
    identity,
    read(take) {
      const descriptor = openToRead(path);
      const buffer = new Uint8Array(CHUNK_SIZE);
      try {
        for (let bytes; (bytes = readChunk(descriptor, path, buffer)).length > 0;) take(bytes);
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

/** Only a regular file is found: reading a device or a pipe might never end. */
export function findFile(name: string, beside: string | undefined, folders: readonly string[]): FoundFile | undefined {
  const expanded = ['~/', `~${sep}`].includes(name.slice(0, 2)) ? join(homeFolder() ?? '~', name.slice(2)) : name;
  const places = isAbsolute(expanded)
    ? [expanded]
    : [...(beside === undefined ? [] : [dirname(beside)]), ...folders].map((folder) => join(folder, expanded));
  for (const path of places) {
    const stats = statOf(path);
    if (stats?.isFile()) return fileAt(path, identityOf(stats));
  }
  return undefined;
}

/** The first configuration file that exists, among the places where one may be. */
export function findConfiguration(): string | undefined {
  const { CDECLRC, XDG_CONFIG_HOME, XDG_CONFIG_DIRS = '' } = process.env;
  const home = homeFolder();
  // The XDG specification says to ignore a relative path.
  const folders = [XDG_CONFIG_HOME, home && join(home, '.config'), ...XDG_CONFIG_DIRS.split(delimiter), '/etc/xdg'];
  const inFolders = folders.map((folder) =>
    folder && isAbsolute(folder) ? join(folder, 'cdecl', 'cdeclrc') : undefined,
  );
  const paths = [CDECLRC, home && join(home, '.cdeclrc'), ...inFolders];
  return paths.find((path) => path && statOf(path) && !statOf(path)?.isDirectory());
}
