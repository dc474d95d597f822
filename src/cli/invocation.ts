import type { Setting } from '../session/settings.js';

/** What the command line asks for. */
export interface Invocation {
  operands: string[];
  readonly settings: (readonly [Setting, string | boolean])[];
  /** `-D` and `-U`, in their order, as directives. */
  readonly directives: string[];
  /** The same and `--include-dir`, as a compiler takes them. */
  readonly compilerFlags: string[];
  /** The command of `--cc`; empty for the default. */
  compiler: string | undefined;
  readonly only: string[];
  readonly files: string[];
  readonly includeFolders: string[];
  output: string | undefined;
  /** False for none; undefined to look for one. */
  config: string | false | undefined;
  color: string;
  lineOffset: number;
  isBuffered: boolean;
  showsStatistics: boolean;
  showsHelp: boolean;
  opensPage: boolean;
  isServer: boolean;
  isFilter: boolean;
  /** Text to print in place of running, such as the version. */
  text: string | undefined;
}

export function plainInvocation(operands: string[]): Invocation {
  return {
    operands,
    settings: [],
    directives: [],
    compilerFlags: [],
    compiler: undefined,
    only: [],
    files: [],
    includeFolders: [],
    output: undefined,
    config: undefined,
    color: 'auto',
    lineOffset: 0,
    isBuffered: true,
    showsStatistics: false,
    showsHelp: false,
    opensPage: false,
    isServer: false,
    isFilter: false,
    text: undefined,
  };
}

/** `-`, `->` and `-=` are not flags, so that `cdecl declare - as operator` works. */
export function isFlag(argument: string): boolean {
  return /^--?[a-zA-Z]\S*(?:$|=)|^-[+23]|^--$|^-[DUI]/.test(argument);
}
