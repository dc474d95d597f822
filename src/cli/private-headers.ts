// A header often declares little itself, and includes files that programs must not include: glibc's and libstdc++'s `bits/`.
import { closeSync, openSync, readSync } from 'node:fs';
import type { PartTest } from '../input/lines/line-markers.js';
import { statOf } from './files.js';

const PRIVATE = /\/(?:bits|__\w+|details?|internal|impl|private)\/|\.(?:tcc|inl|ipp)$/;
/** libstdc++ says in a comment which public headers such a file belongs to, and glibc in an `#error`. */
const OWNERS = /@headername\{([^}]*)\}|(?:include|use) <([^>]+)> instead/g;
/** That comment or `#error` is within this many bytes of the file's start. */
const START_BYTES = 4096;

function ownersOf(path: string): string[] {
  if (!statOf(path)?.isFile()) return [];
  const start = Buffer.alloc(START_BYTES);
  const descriptor = openSync(path, 'r');
  readSync(descriptor, start);
  closeSync(descriptor);
  return [...start.toString('latin1').matchAll(OWNERS)].flatMap(([, list, one]) => (list ?? one ?? '').split(/, */));
}

/** A private file that names no public header belongs to whichever includes it. */
export function partsOfHeader(name: string): PartTest {
  const folder = name.slice(0, name.lastIndexOf('/') + 1);
  return (file, isInsideOwn) => {
    const path = file.replaceAll('\\', '/');
    // A project may itself lie in a folder that is called `private`.
    if (!PRIVATE.test(`/${path.startsWith(folder) ? path.slice(folder.length) : path}`)) return false;
    const owners = ownersOf(file);
    return owners.length > 0 ? owners.some((owner) => `/${name}`.endsWith(`/${owner}`)) : isInsideOwn;
  };
}
