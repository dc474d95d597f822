// Starts the bundle from V8's code cache, which saves compiling it at every run.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import type * as Main from './main.js';

const BUNDLE = `${__dirname}/cdecl.cjs`;
const CACHE = `${__dirname}/cdecl.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

/** It is written aside and renamed, so that another run never sees half of it. */
function writeCache(script: Script): void {
  try {
    writeFileSync(`${CACHE}.${process.pid}`, script.createCachedData());
    renameSync(`${CACHE}.${process.pid}`, CACHE);
  } catch {
    // Where the package can't be written to, each run compiles what it needs.
  }
}

/** A cache that is missing, or was made by another Node, is replaced at the end of the run, when it has the most in it. */
export function loadBundle(): typeof Main {
  const cachedData = readCache();
  const script = new Script(readFileSync(BUNDLE, 'latin1'), { filename: BUNDLE, cachedData });
  if (!cachedData || script.cachedDataRejected) process.once('exit', () => writeCache(script));
  return (script.runInThisContext() as (load: NodeJS.Require) => typeof Main)(require);
}
