// How a file is compiled, from compile_commands.json or compile_flags.txt. They are only read: nothing in them is run.
import { basename, dirname, extname, join, resolve } from 'node:path';
import { split } from 'shlex';
import { defineDirective } from '../input/preprocess/define.js';
import { targetNamed, TARGETS, type Target } from '../language/targets.js';
import { versionNamed, type Version } from '../language/versions.js';
import { readText, stampOf } from './disk.js';

export interface Build {
  readonly folders: string[];
  /** `-D`, `-U` and `-include`, in their order. */
  readonly directives: string[];
  language?: Version | undefined;
  target?: Target | undefined;
}

interface Command {
  readonly directory: string;
  readonly file: string;
  readonly words: () => string[];
}

/** `x86_64-pc-linux-gnu` is `x86_64-linux-gnu`, and `thumbv7em-none-eabi` is `arm-none-eabi`. */
export function targetLike(name: string): Target | undefined {
  const plain = name
    .replace(/^(?:thumb|armv)[\w.]*/, 'arm')
    .replace(/^i[345]86/, 'i686')
    .replace(/^aarch64-apple/, 'arm64-apple');
  const essence = (triple: string): string =>
    triple
      .replace(/-(?:pc|unknown|none|w64|elf|wasi|emscripten)\b|-(?:gnu|musl)?eabi(?:hf)?$|-gnu$|-musl$/g, '')
      .replace(/(?:darwin|macosx?)[\d.]*$/, 'darwin');
  return targetNamed(name) ?? TARGETS.find(({ triple }) => essence(triple) === essence(plain));
}

type Taker = (build: Build, value: string, directory: string) => unknown;

/** A flag's value is the rest of its word, or else the next word. */
const FLAGS: readonly (readonly [RegExp, Taker])[] = [
  [/^(?:-I|-isystem|-iquote|-idirafter)/, (build, folder, directory) => build.folders.push(resolve(directory, folder))],
  [/^-D/, (build, macro) => build.directives.push(defineDirective(macro))],
  [/^-U/, (build, name) => build.directives.push(`#undef ${name}`)],
  [/^-include$/, (build, file) => build.directives.push(`#include "${file}"`)],
  [
    /^(?:--?std=|[-/]std:)/,
    (build, name) => (build.language = versionNamed(name.replace('gnu', 'c')) ?? build.language),
  ],
  [/^-x/, (build, name) => (build.language ??= versionNamed(name.replace('-header', '')))],
  [/^(?:--target=|-target$)/, (build, name) => (build.target = targetLike(name))],
];

function buildOf(given: readonly string[], directory: string): Build {
  const program = basename(given[0] ?? '');
  const isMicrosoft = /^(?:clang-)?cl(?:\.exe)?$/i.test(program);
  const words = isMicrosoft ? given.map((word) => word.replace(/^\/(?=[IDU])/, '-')) : given;
  // A cross compiler has its target in its name.
  const [, triple] = /^(.+)-(?:gcc|g\+\+|cc|clang)(?:-[\d.]+)?(?:\.exe)?$/.exec(program) ?? [];
  const build: Build = { folders: [], directives: [], target: triple === undefined ? undefined : targetLike(triple) };
  for (let index = 0; index < words.length; index++) {
    const word = words[index] as string;
    const [flag, take] = FLAGS.find(([pattern]) => pattern.test(word)) ?? [];
    if (flag) take?.(build, word.replace(flag, '') || (words[++index] ?? ''), directory);
  }
  return build;
}

function commandsIn(text: string, folder: string): Command[] {
  const entries = JSON.parse(text) as { directory?: string; file: string; arguments?: unknown[]; command?: string }[];
  return entries.map(({ directory = '.', file, arguments: words, command = '' }) => ({
    directory: resolve(folder, directory),
    file: resolve(folder, directory, file),
    words: () => words?.map(String) ?? split(process.platform === 'win32' ? command.replace(/\\(?!")/g, '/') : command),
  }));
}

/** A header has no command of its own, and gets that of the file with the most similar path. */
function commandFor(path: string, commands: readonly Command[]): Command | undefined {
  const stem = (file: string): string => basename(file, extname(file));
  const shared = ({ file }: Command): number => [...path].findIndex((letter, index) => letter !== file[index]);
  return (
    commands.find(({ file }) => file === path) ??
    commands.find(({ file }) => stem(file) === stem(path)) ??
    commands.reduce<Command | undefined>((best, one) => (best && shared(best) >= shared(one) ? best : one), undefined)
  );
}

/** A database may be large, so the last one is kept until it changes. */
let database: { readonly stamp: string; readonly commands: readonly Command[] } | undefined;

function fromDatabase(name: string, stamp: string, path: string): Build | undefined {
  try {
    if (database?.stamp !== stamp) database = { stamp, commands: commandsIn(readText(name) ?? '', dirname(name)) };
    const command = commandFor(path, database.commands);
    return command && buildOf(command.words(), command.directory);
  } catch {
    // One that is damaged, or half written, says nothing.
    return undefined;
  }
}

/** Looks in the file's folder and each one above it, as clangd does. */
export function findBuild(path: string): Build | undefined {
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    for (const name of [join(folder, 'compile_commands.json'), join(folder, 'build', 'compile_commands.json')]) {
      const stamp = stampOf(name);
      const build = stamp === undefined ? undefined : fromDatabase(name, name + stamp, path);
      if (build) return build;
    }
    const flags = readText(join(folder, 'compile_flags.txt'));
    if (flags !== undefined)
      return buildOf(
        flags.split('\n').map((line) => line.trim()),
        folder,
      );
    if (folder === dirname(folder)) return undefined;
  }
}
