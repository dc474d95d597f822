import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin/cdecl.js');

/** A new folder with these files in it, which is removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'cdecl-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

/** Nothing of the user's own configuration or colours. */
export function environment(home, more = {}) {
  return {
    PATH: `${dirname(process.execPath)}:${process.env.PATH}`,
    HOME: home,
    XDG_CACHE_HOME: join(ROOT, 'node_modules/.cache'),
    LANG: 'C.UTF-8',
    TERM: 'xterm',
    ...more,
  };
}

/** Runs the built command in a folder, which is also its home. */
export function cdecl(args, { input = '', folder = folderWith(), env = {}, bin = BIN } = {}) {
  const settings = { input, cwd: folder, env: environment(folder, env), encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { stdout, stderr, status } = spawnSync(process.execPath, [bin, ...args], settings);
  return { stdout, stderr, status };
}

/** Runs a line of shell, in which `cdecl` is the built command. */
export function shell(line, { folder = folderWith(), env = {} } = {}) {
  const script = `cdecl() { node "${BIN}" "$@"; }\n${line}`;
  const { stdout, stderr, status } = spawnSync('bash', ['-c', script], {
    cwd: folder,
    env: environment(folder, env),
    encoding: 'utf8',
  });
  return { stdout, stderr, status };
}

/** Starts a program to talk to. `sees` waits for a text, after the last one that it found. */
export function converse(program, args, env) {
  const child = spawn(program, args, { env });
  onTestFinished(() => child.kill());
  let [output, from] = ['', 0];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  return {
    type: (text) => child.stdin.write(text),
    kill: (signal) => child.kill(signal),
    closed: new Promise((resolve) => child.on('close', resolve)),
    output: () => output,
    async sees(text) {
      for (let turn = 0; turn < 2000 && !output.includes(text, from); turn++)
        await new Promise((resolve) => setTimeout(resolve, 10));
      if (!output.includes(text, from))
        throw new Error(`never saw ${JSON.stringify(text)} in ${JSON.stringify(output.slice(from))}`);
      from = output.indexOf(text, from) + text.length;
    },
  };
}

/** Tests that need another program are skipped where it is missing, except in CI, where they fail. */
export function lacks(program, ...args) {
  return !process.env.CI && spawnSync(program, args.length > 0 ? args : ['--version']).status !== 0;
}

/** Even CI need not have every cross compiler. A plain `gcc` takes the flags of x86 only on an x86 machine. */
export function lacksCompiler(command) {
  const [program] = command.split(' ');
  return spawnSync(program, ['--version']).status !== 0 || (program === 'gcc' && process.arch !== 'x64');
}
