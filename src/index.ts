// The library. It uses none of Node's modules, and hands out only plain objects: no node of the arena leaves it.
import { runText } from './commands/run-input.js';
import { isCodeFile, Source } from './input/source.js';
import type { CommandName } from './input/split/command.js';
import type { Problem, Result } from './print/result.js';
import { SILENT_HOST } from './session/host.js';
import { BadValue, SETTINGS } from './session/settings.js';
import { State } from './session/state.js';

export type {
  Access,
  AttributeInfo,
  Base,
  Difference,
  FixEdit,
  GuessInfo,
  LayoutInfo,
  MemberLayout,
  PaddingRange,
  Item,
  Place,
  Problem,
  Result,
  TypeTree,
} from './print/result.js';

/** Each is the option of `set` with that name. A `Session` takes the others through `run('set …')`. */
export interface Options {
  language?: string;
  strict?: boolean;
  englishTypes?: boolean;
  eastConst?: boolean;
  resolve?: boolean;
  /** Break the text of `explain` and `declare` at this many columns. */
  width?: number;
  simplify?: boolean;
  /** The hints are among a result's diagnostics. */
  hints?: boolean;
  /** The text of `explain` gets a line for each attribute. A result has them in any case. */
  attributes?: boolean;
  /** A result gets a `layout`, and the text of `explain` gets sizes and offsets. */
  layout?: boolean;
  /** The declarations inside functions are explained too. The result for each has `function`. */
  locals?: boolean;
  /** The machine that sizes are for: a triple, or a short name such as `arm`. With `arm,x86`, a result has `layouts`. */
  target?: string;
  /** The text of `explain` gets the full table, which opens nested structs. It implies `layout`. */
  nested?: boolean;
  /** A result's layout gets `at`, which names what lies at this byte. It implies `layout`. */
  at?: number | string;
  /** Macros, as `-D` defines them: `{ WIDE: true, COUNT: 4, 'TWICE(n)': '(2 * (n))' }`. `false` is as `-U`. */
  defines?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The name in each place. Text with the name of a source file, such as `a.h` or `a.cpp`, is read as such a file is. */
  fileName?: string;
  /** False leaves the notes out of a result's diagnostics. */
  notes?: boolean;
  /** A warning or a guess makes `explain` and `declare` throw, and a result not `ok`. */
  werror?: boolean;
}

/** What bad input, or a bad option, throws. */
export class CdeclError extends Error {
  override readonly name = 'CdeclError';

  constructor(readonly diagnostics: Problem[]) {
    super(
      (diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0])?.message ?? 'a macro was guessed at',
    );
  }
}

function failure(message: string): CdeclError {
  return new CdeclError([{ severity: 'error', message, place: null, notes: [] }]);
}

/** JavaScript can pass anything. */
function checked(text: unknown): string {
  if (typeof text === 'string') return text;
  throw new TypeError(
    `cdecl takes a string, and was given ${text === null || text === undefined ? text : `a value of type ${typeof text}`}`,
  );
}

function directivesFor(defines: NonNullable<Options['defines']>): string[] {
  if (typeof defines !== 'object' || defines === null || Array.isArray(defines))
    throw failure("'defines' must be an object of macros, such as { COUNT: 4 }");
  return Object.entries(defines).flatMap(([name, body]) => {
    if (/^[^(]*\s/.test(name)) throw failure(`'${name}' is not the name of a macro`);
    if (body === undefined || body === null) return [];
    return body === false ? `#undef ${name}` : `#define ${name} ${body === true ? 1 : body}`.replace(/[\r\n]/g, ' ');
  });
}

/** Returns a function that runs text, and that keeps its own options, typedefs and macros. */
function open(options: Options): (text: string, command?: CommandName) => Result[] {
  if (options === null) throw failure('the options must be an object, and not null');
  const results: Result[] = [];
  const state = new State({ ...SILENT_HOST, result: (result) => results.push(result) });
  const { defines = {}, fileName = '<input>', ...settings } = options;
  for (const [key, value] of Object.entries(settings) as [string, string | number | boolean | undefined][]) {
    const setting = SETTINGS.find(
      ({ name }) => name === key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
    );
    if (!setting) throw failure(`'${key}' is not an option`);
    try {
      if (value !== undefined) setting.apply(state.options, typeof value === 'number' ? String(value) : value);
    } catch (error) {
      throw error instanceof BadValue ? failure(error.message) : error;
    }
  }
  // Whatever `set` is told, a library has no other way to answer.
  Object.defineProperty(state.options, 'json', { get: () => true, set: () => undefined });
  for (const directive of directivesFor(defines)) runText(state, new Source('<defines>', 'includedCode'), directive);
  if (state.counts.failed > 0) throw new CdeclError(results.flatMap(({ diagnostics }) => diagnostics));
  results.length = 0;
  const isFile = isCodeFile(checked(fileName));
  return (text, command) => {
    state.hasQuit = false;
    state.fitsResults = command !== undefined;
    runText(
      state,
      new Source(fileName, isFile && command !== 'declare' ? 'code' : command ? 'argument' : 'stream', command),
      checked(text),
    );
    return results.splice(0);
  };
}

function answers(text: string, command: CommandName, options: Options): Result[] {
  const results = open(options)(text, command);
  if (results.some(({ ok }) => !ok)) throw new CdeclError(results.flatMap(({ diagnostics }) => diagnostics));
  if (results.length === 0) throw failure(`there is nothing to ${command}`);
  return results;
}

/** The English for C or C++, a line for each name. */
export function explain(declaration: string, options: Options = {}): string {
  return answers(declaration, 'explain', options)
    .flatMap(({ english }) => english ?? [])
    .join('\n');
}

/** The C for `NAME as ENGLISH`. The word `declare` may stand first, so what `explain` returns is taken as it is. */
export function declare(english: string, options: Options = {}): string {
  const text = checked(english).replace(/^[ \t]*declare(?=[ \t]+(?!as\b(?![ \t]+as\b)))/gm, (word) =>
    ' '.repeat(word.length),
  );
  const statements = answers(text, 'declare', options).filter(
    (result, index, all) => result.place !== all[index - 1]?.place,
  );
  return statements.flatMap(({ c }) => c ?? []).join('\n');
}

/** Keeps options, typedefs and macros from one call to the next. Two sessions share nothing. */
export class Session {
  readonly #run: (text: string) => Result[];

  constructor(options: Options = {}) {
    this.#run = open(options);
  }

  /** Runs commands and declarations, and returns what `--json` would print. Bad input gives a result, not a throw. */
  run(text: string): Result[] {
    return this.#run(text);
  }
}
