// `--cc`: the user's own preprocessor. No shell runs it, and nothing but that flag starts it.
import type { ChildProcess } from 'node:child_process';
import { split } from 'shlex';
import { quote } from '../diagnostics/diagnostic.js';
import { rowOf, versionNamed, type Version } from '../language/versions.js';
import { UnreadableFile } from '../session/host.js';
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

export function commandWords({ command, inCxx }: Pick<CompilerRequest, 'command' | 'inCxx'>): [string, ...string[]] {
  const text = command || (inCxx ? process.env.CXX || 'c++' : process.env.CC || 'cc');
  try {
    const [program = '', ...rest] = split(text);
    if (program !== '') return [program, ...rest];
  } catch {
    // A quote is not closed.
  }
  throw new Exit(EXIT.usage, `--cc needs a command, and ${quote(text)} is none`);
}

/** C++, if the command says so: `g++`, `cc -x c++`, `cc -std=c++17`. */
export function languageOf(command: string): Version | undefined {
  const [, standard] = /(?:^|\s)--?std=(?:gnu|c)(\+\+\w+)/.exec(command) ?? [];
  const saysCxx =
    standard !== undefined || /^(?:\w*cache )?\S*\+\+(?:-[\d.]+|\.exe)?(?:\s|$)|\s-x ?c\+\+/.test(command);
  return saysCxx ? (versionNamed(`c${standard}`) ?? versionNamed('c++')) : undefined;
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
  const { name, inCxx, version, flags } = request;
  const [program, ...given] = commandWords(request);
  const isHeader = isHeaderName(name);
  const standard = version && !given.some((word) => word.startsWith('-std=')) ? [standardFlag(version)] : [];
  // A compiler takes `-x` for a flag and `@x` for a file of flags.
  const input = isHeader || name === '-' ? '-' : name.replace(/^[-@]/, './$&');
  // `-P` would drop the markers, which tell the file from those that it includes.
  const words = [
    ...given.filter((word) => word !== '-P'),
    ...standard,
    ...flags,
    '-E',
    '-x',
    inCxx ? 'c++' : 'c',
    input,
  ];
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
  const ending = new Promise<Error | string | number | null>((resolve) => {
    child.on('error', resolve).on('close', (status, signal) => resolve(signal ?? status));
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
