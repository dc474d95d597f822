// `--cc`: the user's own preprocessor. No shell runs it, and nothing but that flag starts it.
import type { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { quote } from '../diagnostics/diagnostic.js';
import { rowOf, type Version } from '../language/versions.js';
import { UnreadableFile } from '../session/host.js';
import { type CommandFiles, splitCommand, withFlagFiles, withoutOutputs } from '../toolchain/command.js';
import { compilesCxx } from '../toolchain/toolchain.js';
import { codeOf, Exit, EXIT } from './exit.js';
import { statOf } from './files.js';

export interface CompilerRequest {
  /** Empty for the default. */
  readonly command: string;
  /** A file, `-`, or the name of a header. */
  readonly name: string;
  readonly inCxx: boolean;
  /** Undefined leaves the version to the compiler. */
  readonly version: Version | undefined;
  readonly flags: readonly string[];
}

/** How much of a failing compiler's complaint is kept. */
const MESSAGE_SIZE = 8192;

/** The spellings of `-std` that both old and new compilers accept. */
const STANDARD_NAMES: Readonly<Record<string, string>> = {
  knr: 'c89',
  c95: 'c89',
  c23: 'c2x',
  'c++20': 'c++2a',
  'c++23': 'c++2b',
  'c++26': 'c++2c',
};

const FILES: CommandFiles = {
  resolve,
  read: (path) => (statOf(path)?.isFile() ? readFileSync(path, 'utf8') : undefined),
};

function commandWords(command: string, inCxx: boolean): [string, ...string[]] {
  const text = command || (inCxx ? process.env.CXX || 'c++' : process.env.CC || 'cc');
  const isOnWindows = process.platform === 'win32';
  const [program = '', ...rest] = splitCommand(text, isOnWindows) ?? [];
  if (program === '') throw new Exit(EXIT.usage, `--cc needs a command, and ${quote(text)} is none`);
  return [program, ...withoutOutputs(withFlagFiles(rest, FILES, isOnWindows))];
}

/** Whether the command that the user gave says that it compiles C++. */
export function isCxxCommand(command: string): boolean {
  return command !== '' && compilesCxx(commandWords(command, false));
}

/** The program and its flags, with the version that the user chose unless the command has its own. */
export function runWords({ command, inCxx, version }: Omit<CompilerRequest, 'name' | 'flags'>): [string, ...string[]] {
  const words = commandWords(command, inCxx);
  return version && !words.some((word) => /^--?std=/.test(word)) ? [...words, standardFlag(version)] : words;
}

function cannotRun(program: string, error: unknown): Exit {
  const reason = {
    ENOENT: 'there is no such program',
    ENOTDIR: 'there is no such program',
    EACCES: 'permission denied',
  }[codeOf(error) ?? ''];
  return new Exit(
    EXIT.cannotRead,
    `cannot run ${quote(program)}: ${reason ?? codeOf(error)}; name your compiler with --cc=COMMAND`,
  );
}

/** GNU's dialect, since the strict one hides most of what a system's headers declare. */
function standardFlag(version: Version): string {
  const [name = ''] = rowOf(version).names;
  return `-std=gnu${(STANDARD_NAMES[name] ?? name).slice(1)}`;
}

/** Whether a name is looked for as `#include <name>` would. */
export function isHeaderName(name: string): boolean {
  return name !== '-' && !statOf(name) && !/^\.{0,2}\/|[>\n]/.test(name);
}

/** Hands over the preprocessor's output as it comes. Throws an `UnreadableFile` with its message if it fails. */
export async function preprocess(request: CompilerRequest, take: (bytes: Uint8Array) => void): Promise<void> {
  const { spawn } = await import('node:child_process');
  const { name, inCxx, flags } = request;
  const [program, ...given] = runWords(request);
  const isHeader = isHeaderName(name);
  // A compiler takes `-x` for a flag and `@x` for a file of flags.
  const input = isHeader || name === '-' ? '-' : name.replace(/^[-@]/, './$&');
  const words = [...given, ...flags, '-E', '-x', inCxx ? 'c++' : 'c', input];
  let child: ChildProcess;
  try {
    child = spawn(program, words, { stdio: [name === '-' ? 'inherit' : 'pipe', 'pipe', 'pipe'] });
  } catch (error) {
    // Node throws some such errors, and emits the others.
    throw cannotRun(program, error);
  }

  let message = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (message = (message + text).slice(0, MESSAGE_SIZE)));
  child.stdin?.on('error', () => undefined).end(isHeader ? `#include <${name}>\n` : '');
  const ending = new Promise<Error | string | number | null>((settle) => {
    child.on('error', settle).on('close', (status, signal) => settle(signal ?? status));
  });
  try {
    for await (const bytes of child.stdout ?? []) take(bytes as Uint8Array);
  } catch (error) {
    child.kill();
    throw error;
  }

  const outcome = await ending;
  if (outcome instanceof Error) throw cannotRun(program, outcome);
  if (outcome !== 0)
    throw new UnreadableFile(
      `${quote(program)} failed on '${name}' (${typeof outcome === 'number' ? 'status ' : ''}${outcome})\n${message}`.trimEnd(),
    );
}
