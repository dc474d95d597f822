// The options of a session, and their defaults. `settings.ts` says how a user changes them.
import { DEFAULT_TARGET, type Target } from '../language/targets.js';
import type { Version } from '../language/versions.js';
import { DEFAULT_STYLE, type Style } from '../print/style.js';

export interface SessionOptions extends Style {
  /** While it is undefined, a declaration is read as C23 and, failing that, as C++. */
  language: Version | undefined;
  attributes: boolean;
  debug: boolean;
  /** A `#define` of a cast is explained, and `sizeof(T)` gets its number. No flag sets it: a program expects neither. */
  isForPerson: boolean;
  layout: boolean;
  /** Whether locals are explained. If it is undefined, they are when `isForPerson` is set, except in a source file. */
  locals: boolean | undefined;
  /** Whether layouts are shown as the nested table. If it is undefined, they are when `isForPerson` is set. */
  nested: boolean | undefined;
  /** The byte whose member is asked for. */
  at: bigint | undefined;
  /** Only the errors in layouts and static assertions are printed. */
  verify: boolean;
  notes: boolean;
  target: Target;
  /** The machines that each layout is compared with. */
  otherTargets: readonly Target[];
  /** The user has chosen the target, so under `layout` the target's macros are defined. */
  isTargetNamed: boolean;
  werror: boolean;
  echoCommands: boolean;
  hints: boolean;
  inferCommand: boolean;
  json: boolean;
  permissiveTypes: boolean;
  predefinedTypes: boolean;
  prompt: boolean;
  resolve: boolean;
  simplify: boolean;
  steps: boolean;
  tree: boolean;
  /** In columns. 0 is no limit. */
  width: number | 'terminal';
}

export function defaultOptions(): SessionOptions {
  return {
    ...DEFAULT_STYLE,
    language: undefined,
    attributes: false,
    debug: false,
    isForPerson: false,
    layout: false,
    locals: undefined,
    nested: undefined,
    at: undefined,
    verify: false,
    otherTargets: [],
    notes: true,
    target: DEFAULT_TARGET,
    isTargetNamed: false,
    werror: false,
    echoCommands: false,
    hints: false,
    simplify: false,
    width: 0,
    inferCommand: true,
    json: false,
    permissiveTypes: false,
    predefinedTypes: true,
    prompt: true,
    resolve: false,
    steps: false,
    tree: false,
  };
}

/** The defaults that differ when standard output is a terminal. */
export const FOR_PEOPLE: Partial<SessionOptions> = {
  attributes: true,
  isForPerson: true,
  hints: true,
  simplify: true,
  width: 'terminal',
};
