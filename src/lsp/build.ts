// How a file is compiled, from compile_commands.json or compile_flags.txt. They are only read: nothing in them is run.
import { realpathSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { type CommandFiles, splitCommand, withFlagFiles } from '../toolchain/command.js';
import { type HostMachine, type Toolchain, toolchainOf } from '../toolchain/toolchain.js';
import { readText, stampOf } from './disk.js';

export interface Build {
  readonly toolchain: Toolchain;
  /** The source file that the command compiles. compile_flags.txt names none. */
  readonly file: string | undefined;
  /** The command is for the very file that was asked about. */
  readonly isOwn: boolean;
}

interface Entry {
  readonly directory: string;
  /** As `canonical` gives it. */
  readonly file: string;
  readonly command: string | readonly string[];
}

const IS_ON_WINDOWS = process.platform === 'win32';
/** A database also has the commands of assembler and resource files, which say nothing of a header. */
const OTHER_LANGUAGE = /\.(?:s|asm|rc|f\d*)$/i;

function withoutLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** The same for each way to write a file's folder. An editor and a build tool often differ in the case of a drive letter. */
export function canonical(path: string, realFolders = new Map<string, string>()): string {
  const folder = dirname(path);
  const real = realFolders.get(folder) ?? withoutLinks(folder);
  realFolders.set(folder, real);
  return join(real, basename(path)).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

function withoutMark(text: string): string {
  return text.replace(/^\ufeff/, '');
}

/** An entry that lacks its file or its command is left out. A database that is half written has no entries. */
function entriesIn(text: string, folder: string): Entry[] {
  let list: unknown;
  try {
    list = JSON.parse(withoutMark(text));
  } catch {
    return [];
  }
  const realFolders = new Map<string, string>();
  return (Array.isArray(list) ? list : []).flatMap((item: unknown) => {
    const { directory = '.', file, arguments: words, command: line } = Object(item) as Record<string, unknown>;
    const command = Array.isArray(words) && words.length > 0 ? words.map(String) : typeof line === 'string' && line;
    if (typeof directory !== 'string' || typeof file !== 'string' || !command || OTHER_LANGUAGE.test(file)) return [];
    const base = resolve(folder, directory);
    return { directory: base, file: canonical(resolve(base, file), realFolders), command };
  });
}

/**
 * A header has no command of its own. It gets that of a file beside it, or else of one with its name, or else of the
 * one whose path begins most like its own.
 */
function entryFor(paths: readonly string[], entries: readonly Entry[]): Entry | undefined {
  const own = entries.find(({ file }) => paths.includes(file));
  if (own) return own;
  const [path = ''] = paths;
  const stemOf = (file: string): string => basename(file, extname(file));
  const [folders, stem] = [paths.map((one) => dirname(one)), stemOf(path)];
  const likeness = ({ file }: Entry): number => {
    let shared = 0;
    while (shared < path.length && path[shared] === file[shared]) shared++;
    const rank = 2 * Number(folders.includes(dirname(file))) + Number(stemOf(file) === stem);
    return rank + shared / (path.length + 1);
  };
  const scores = entries.map(likeness);
  return entries[scores.indexOf(scores.reduce((most, score) => Math.max(most, score), 0))];
}

function toolchainIn(directory: string, words: readonly string[], host: HostMachine): Toolchain {
  const files: CommandFiles = {
    resolve: (path) => resolve(directory, path),
    read: (path) => readText(resolve(directory, path)),
  };
  return toolchainOf(withFlagFiles(words, files, IS_ON_WINDOWS), files, host);
}

/** A database may be large, so the last one is kept until it changes, with the entry that was last chosen from it. */
let database: { readonly stamp: string; readonly entries: Entry[]; chosen?: [string, Entry | undefined] } | undefined;

function fromDatabase(name: string, path: string, host: HostMachine): Build | undefined {
  const stamp = stampOf(name);
  if (stamp === undefined) return undefined;
  if (database?.stamp !== name + stamp)
    database = { stamp: name + stamp, entries: entriesIn(readText(name) ?? '', dirname(name)) };
  const paths = [canonical(path), canonical(withoutLinks(path))];
  if (database.chosen?.[0] !== path) database.chosen = [path, entryFor(paths, database.entries)];
  const [, entry] = database.chosen;
  if (!entry) return undefined;
  const { command, directory, file } = entry;
  // A command with a quote left open is taken for the name of a compiler, which is not a known one.
  const words = typeof command === 'string' ? (splitCommand(command, IS_ON_WINDOWS) ?? [command]) : command;
  return { toolchain: toolchainIn(directory, words, host), file, isOwn: paths.includes(file) };
}

function buildAbove(path: string, host: HostMachine): Build | undefined {
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    const build =
      fromDatabase(join(folder, 'compile_commands.json'), path, host) ??
      fromDatabase(join(folder, 'build', 'compile_commands.json'), path, host);
    if (build) return build;
    const text = readText(join(folder, 'compile_flags.txt'));
    if (text !== undefined) {
      const flags = withoutMark(text)
        .split('\n')
        .map((line) => line.trim());
      return { toolchain: toolchainIn(folder, ['cc', ...flags], host), file: undefined, isOwn: false };
    }
    if (folder === dirname(folder)) return undefined;
  }
}

/** Looks in the file's folder and each one above it, as clangd does, and then above where its links lead. */
export function findBuild(path: string, host: HostMachine): Build | undefined {
  return buildAbove(path, host) ?? (withoutLinks(path) === path ? undefined : buildAbove(withoutLinks(path), host));
}
