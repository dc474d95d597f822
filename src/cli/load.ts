// Starts the bundle from V8's code cache, which saves compiling it at every run.
//
// V8 does not check the contents of a cache, and crashes on one that is damaged or comes from another release of Node.
// So each Node and each build has a file of its own, which holds the cache twice: comparing the halves takes less time
// than loading a module that has a checksum.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { userFolder } from './folders.js';
import type * as Main from './main.js';

/** A hash of the bundle, which the build fills in. */
declare const BUILD: string;

const BUNDLE = join(__dirname, 'cdecl.cjs');
/** A cache of another Node or build is deleted once it is this old. */
const KEEP_MS = 30 * 24 * 60 * 60 * 1000;
/** By then the server has most likely answered a question. */
const SERVER_WARM_MS = 3000;

function readCache(path: string): Buffer | undefined {
  try {
    const stored = readFileSync(path);
    const half = stored.subarray(0, stored.length >> 1);
    return half.length > 0 && half.equals(stored.subarray(half.length)) ? half : undefined;
  } catch {
    return undefined;
  }
}

function deleteOldCaches(folder: string): void {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    if (name.startsWith('code-') && Date.now() - statSync(path).mtimeMs > KEEP_MS) rmSync(path);
  }
}

/** The file is written aside and renamed, so that another run never sees half of it. */
function writeCache(path: string, script: Script, bundle: typeof Main): void {
  const draft = `${path}.${process.pid}`;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, '');
    bundle.warmUp();
    const cache = script.createCachedData();
    writeFileSync(draft, Buffer.concat([cache, cache]));
    renameSync(draft, path);
    deleteOldCaches(dirname(path));
  } catch {
    // Without a cache, each run compiles what it needs.
  }
}

export function loadBundle(): typeof Main {
  const folder = userFolder('XDG_CACHE_HOME', '.cache');
  // The server runs other functions than a command does, so it has a cache of its own.
  const isServer = process.argv.includes('--lsp');
  const name = `code-${process.version}-v8-${process.versions.v8}-${process.arch}-${BUILD}${isServer ? '-lsp' : ''}`;
  const path = folder && join(folder, name);
  const cachedData = path ? readCache(path) : undefined;
  const script = new Script(readFileSync(BUNDLE, 'latin1'), { filename: BUNDLE, cachedData });
  const bundle = (script.runInThisContext() as (load: NodeJS.Require) => typeof Main)(require);
  if (!path || (cachedData && !script.cachedDataRejected)) return bundle;
  const write = (): void => writeCache(path, script, bundle);
  // An editor may kill its server, which then never exits.
  if (isServer) setTimeout(write, SERVER_WARM_MS).unref();
  else process.once('exit', write);
  return bundle;
}
