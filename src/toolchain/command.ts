// The words of a compiler command, with everything that only wraps them taken away.
import { split } from 'shlex';

/** The files that a command names. Paths are relative to the folder that it runs in. */
export interface CommandFiles {
  resolve(path: string): string;
  /** Undefined if there is no such regular file. */
  read(path: string): string | undefined;
}

export interface CompilerCommand {
  readonly program: string;
  /** A file of flags that could not be read stays here as `@file`. */
  readonly flags: readonly string[];
}

const LAUNCHER = /^(?:ccache|sccache|buildcache|distcc|icecc|gomacc|env|xcrun|nice)$/;
/** Each passes the next word to a stage of the compiler. */
const PASSES_ON = /^-X(?:clang|preprocessor)$/;
/** How many files of flags one command may read. The limit also ends a file that names itself. */
const MOST_FLAG_FILES = 64;

/** Splits as a shell would, but keeps the backslashes of Windows paths. Undefined if a quote is not closed. */
export function splitCommand(text: string, isOnWindows: boolean): string[] | undefined {
  const hasWindowsPaths = isOnWindows || /[A-Za-z]:\\|\\[\w.+-]+\.exe\b/.test(text);
  try {
    return split(hasWindowsPaths ? text.replace(/'[^']*'|\\(?!")/g, (part) => (part === '\\' ? '\\\\' : part)) : text);
  } catch {
    return undefined;
  }
}

/** `C:\bin\CL.EXE` is `cl`. */
export function programName(path: string): string {
  return path.toLowerCase().replace(/^.*[/\\]|\.exe$/g, '');
}

/** Puts the words of each `@file` in its place. */
export function withFlagFiles(words: readonly string[], files: CommandFiles, isOnWindows: boolean): string[] {
  let count = 0;
  const expand = (word: string): string[] => {
    const text = word.startsWith('@') && count++ < MOST_FLAG_FILES ? files.read(word.slice(1)) : undefined;
    const inner = text === undefined ? undefined : splitCommand(text.replace(/^\ufeff/, ''), isOnWindows);
    return inner?.flatMap(expand) ?? [word];
  };
  return words.flatMap(expand);
}

export function commandOf(words: readonly string[]): CompilerCommand {
  const start = words.findIndex((word) => !LAUNCHER.test(programName(word)) && !/^\w+=/.test(word));
  // `distcc -c x.c` runs the default compiler.
  const [program = 'cc', ...rest] = words[start]?.startsWith('-') ? ['cc', ...words.slice(start)] : words.slice(start);
  const flags = rest.flatMap((word) => {
    if (word.startsWith('-Wp,')) return word.split(',').slice(1);
    return PASSES_ON.test(word) ? [] : word.replace(/^[-/]clang:/, '');
  });
  return { program, flags };
}

/** Flags that make a compiler write a file, stop at another stage, or leave out the line markers. */
const WRITES = /^(?:-[cSEP]|-MM?D?|-M[PG]|-o.+|-M[FTQJ].+|--?save-temps.*|-Wp,-MM?D,.*|-fsyntax-only|--output=.*)$/;
const WRITES_TO_NEXT = /^(?:-o|--output|-M[FTQJ]|--serialize-diagnostics|-aux-info)$/;

/** The command as it can be run to preprocess, with no file written. */
export function withoutOutputs(words: readonly string[]): string[] {
  const isDropped = (word: string, index: number): boolean =>
    WRITES.test(word) || WRITES_TO_NEXT.test(word) || WRITES_TO_NEXT.test(words[index - 1] ?? '');
  return words.filter((word, index) => !isDropped(word, index));
}
