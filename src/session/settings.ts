// The one table of options. The flags, `set`, the help, the manual page and completion are all made from it.
import { quote } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { targetNamed, TARGETS, type Target } from '../language/targets.js';
import { rowOf, versionNamed, VERSIONS, type Version } from '../language/versions.js';
import type { Style } from '../print/style.js';
import type { SessionOptions } from './options.js';

/** A value that an option does not take. */
export class BadValue extends Error {}

export interface Flag {
  /** As commander writes it: `-x, --language <version>`. */
  readonly spelling: string;
  readonly help: string;
  /** The value that the flag gives its option, if the flag takes no argument. */
  readonly value?: string | boolean;
  /** What its argument can be, for completion. */
  readonly choices?: readonly string[] | 'file' | 'folder';
}

export interface Setting {
  /** Its name for `set`. */
  readonly name: string;
  readonly flags: readonly Flag[];
  /** Which of `set NAME`, `set noNAME` and `set NAME=VALUE` it takes. */
  readonly takes: readonly ('on' | 'off' | 'value')[];
  apply(options: SessionOptions, value: string | boolean): void;
  /** Its value, as `set` takes it. */
  show(options: SessionOptions): string | boolean;
}

type Switch = {
  [Key in keyof SessionOptions]-?: SessionOptions[Key] extends boolean | undefined ? Key : never;
}[keyof SessionOptions];

/** `flags` has the help for each spelling. One that begins with `--no-` turns the option off. */
function toggle(name: string, key: Switch, flags: Readonly<Record<string, string>>): Setting {
  return {
    name,
    flags: Object.entries(flags).map(([spelling, help]) => ({
      spelling,
      help,
      value: !/--no-|--quiet/.test(spelling),
    })),
    takes: ['on', 'off'],
    apply: (options, value) => (options[key] = value === true),
    show: (options) => options[key] ?? options.isForPerson,
  };
}

/** An option that is a way to see layouts, and so turns `layout` on with it. */
function impliesLayout(setting: Setting): Setting {
  return {
    ...setting,
    apply(options, value) {
      setting.apply(options, value);
      options.layout ||= value !== false;
    },
  };
}

function parseOffset(value: string | boolean): bigint | undefined {
  if (value === false) return undefined;
  if (!/^(?:\d{1,20}|0x[\da-f]{1,16})$/i.test(String(value)))
    throw new BadValue(`at takes a number of bytes, such as 28 or 0x1c, and not ${quote(String(value))}`);
  return BigInt(value);
}

function graphs(name: Style['graphs'], spelling: string, help: string): Setting {
  return {
    name,
    flags: [{ spelling, help, value: true }],
    takes: ['on'],
    apply: (options) => (options.graphs = name),
    show: (options) => options.graphs === name,
  };
}

/** An option whose value is a choice of letters, `*` for all of them, or `-` for none. */
function letters(name: string, key: 'explicitEcsu' | 'westDecl', all: string, flag: Flag): Setting {
  return {
    name,
    flags: [flag],
    takes: ['off', 'value'],
    apply(options, value) {
      const given = value === '*' ? all : value === '-' || value === false ? '' : String(value).toLowerCase();
      const stray = [...given].find((letter) => !all.includes(letter));
      if (stray) throw new BadValue(`${name} takes the letters of '${all}', '*' or '-', and not ${quote(stray)}`);
      options[key] = given.replace('r', 'bflo');
    },
    show: (options) => options[key] || false,
  };
}

const INTEGER_GROUPS: Readonly<Record<string, readonly string[]>> = {
  i: ['s', 'l', 'll'],
  u: ['us', 'ui', 'ul', 'ull'],
};

function parseExplicitInt(text: string): string[] {
  const plain = text === '*' ? 'iu' : text === '-' ? '' : text.toLowerCase();
  const sizes = plain.match(/u?(?:ll|l|s|i)|u/g) ?? [];
  if (sizes.join('') !== plain.replaceAll(',', '')) {
    throw new BadValue(`explicit-int takes s, l, ll, i and u, each alone or after 'u', and not ${quote(text)}`);
  }
  return sizes.flatMap((size) => INTEGER_GROUPS[size] ?? size);
}

function parseWidth(value: string | boolean): SessionOptions['width'] {
  if (typeof value === 'boolean') return value ? 'terminal' : 0;
  if (!/^\d{1,6}$/.test(value)) throw new BadValue(`width takes a number of columns, and not ${quote(value)}`);
  return Number(value);
}

export const LANGUAGE_NAMES = ['auto', ...VERSIONS.flatMap(({ names }) => names)];

function parseLanguage(name: string): Version | undefined {
  const version = versionNamed(name);
  if (version !== undefined || name === 'auto') return version;
  const hint =
    didYouMean(null, name, LANGUAGE_NAMES)?.text ?? `choose from ${VERSIONS.map(({ names }) => names[0]).join(', ')}`;
  throw new BadValue(`${quote(name)} is not a language: ${hint}`);
}

function parseTarget(name: string): Target {
  const target = targetNamed(name);
  if (target) return target;
  const list = TARGETS.map(({ triple, names }) => `${triple} (${names[0]})`).join(', ');
  throw new BadValue(`${quote(name)} is not a target: choose from ${list}`);
}

export const SETTINGS: readonly Setting[] = [
  {
    name: 'language',
    flags: [
      {
        spelling: '-x, --language <version>',
        help: 'read and write this version: knr, c89 to c23, c++98 to c++26',
        choices: LANGUAGE_NAMES,
      },
      { spelling: '-+, --c++', help: 'the same as --language c++', value: 'c++' },
    ],
    takes: ['value'],
    apply: (options, value) => (options.language = parseLanguage(String(value))),
    show: ({ language }) => (language === undefined ? 'auto' : (rowOf(language).names[0] ?? '')),
  },
  toggle('strict', 'strict', { '--strict': 'guess nothing, and refuse what compilers warn of' }),
  toggle('steps', 'steps', { '--steps': 'read from the name outward, a line for each step' }),
  toggle('tree', 'tree', { '--tree': 'draw the type as a tree' }),
  toggle('resolve', 'resolve', { '--resolve': 'replace each known typedef by what it stands for' }),
  {
    name: 'width',
    flags: [
      { spelling: '--width <columns>', help: 'break answers that are wider than this' },
      { spelling: '--no-width', help: 'never break an answer', value: false },
    ],
    takes: ['on', 'off', 'value'],
    apply: (options, value) => (options.width = parseWidth(value)),
    show: ({ width }) => (typeof width === 'number' && width > 0 ? String(width) : width !== 0),
  },
  toggle('simplify', 'simplify', {
    '--simplify': "drop the C++ library's default arguments, and use its typedefs",
    '--no-simplify': 'show those types in full',
  }),
  toggle('hints', 'hints', {
    '--hints': 'tell you about traps that the English does not show',
    '--no-hints': 'give no hints',
  }),
  toggle('attributes', 'attributes', {
    '--attributes': 'give each attribute a line, with its meaning',
    '--no-attributes': 'leave attributes out',
  }),
  toggle('locals', 'locals', {
    '--locals': 'explain the declarations inside functions too',
    '--no-locals': 'skip the bodies of functions',
  }),
  toggle('layout', 'layout', { '--layout': 'give sizes, alignments, offsets and padding' }),
  impliesLayout(
    toggle('nested', 'nested', {
      '--nested': 'open nested structs in the table, with hexadecimal offsets and masks',
      '--no-nested': 'show the plain table, in a terminal too',
    }),
  ),
  impliesLayout({
    name: 'at',
    flags: [{ spelling: '--at <offset>', help: 'name the member that lies at this byte' }],
    takes: ['off', 'value'],
    apply: (options, value) => (options.at = parseOffset(value)),
    show: ({ at }) => at?.toString() ?? false,
  }),
  impliesLayout(
    toggle('verify', 'verify', {
      '--verify': 'print only what is wrong with sizes and assertions, and fail if anything is',
    }),
  ),
  {
    name: 'target',
    flags: [
      {
        spelling: '--target <name>',
        help: 'the machine that sizes are for: x86, arm, win64, avr and others; arm,x86 compares two',
        choices: TARGETS.flatMap(({ triple, names }) => [triple, ...names]),
      },
    ],
    takes: ['value'],
    apply(options, value) {
      const [first, ...others] = new Set(String(value).split(',').map(parseTarget));
      options.target = first as Target;
      options.otherTargets = others;
      options.isTargetNamed = true;
    },
    show: ({ target, otherTargets }) => [target, ...otherTargets].map(({ triple }) => triple).join(),
  },
  toggle('notes', 'notes', { '--no-notes': 'give no notes, only warnings and errors' }),
  toggle('werror', 'werror', { '--werror': 'fail if there was a warning or a guess' }),
  toggle('json', 'json', { '--json': 'print a line of JSON for each declaration' }),
  {
    ...toggle('debug', 'debug', { '-d, --debug': 'show the nodes, before and after placeholders are filled' }),
    takes: ['on', 'off', 'value'],
    // 18.8's letters choose details of its own output, and change nothing here.
    apply(options, value) {
      if (typeof value === 'string' && !/^[u*-]$/.test(value))
        throw new BadValue(`debug takes 'u', '*' or '-', and not ${quote(value)}`);
      options.debug = value !== false;
    },
  },
  toggle('english-types', 'englishTypes', {
    '--english-types': "say 'integer' and 'constant', not 'int' and 'const'",
    '-T, --no-english-types': 'keep the C names of types (the default)',
  }),
  toggle('infer-command', 'inferCommand', {
    '-I, --infer-command': 'explain a line that is no command (the default)',
    '--no-infer-command': 'refuse such a line, unless it defines a type',
  }),
  toggle('alt-tokens', 'altTokens', { '-a, --alt-tokens': "write 'bitand' for '&', and so on" }),
  graphs('digraphs', '-2, --digraphs', "write '<:' for '[', and so on"),
  graphs('trigraphs', '-3, --trigraphs', "read and write '??(' for '[', and so on"),
  {
    name: 'graphs',
    flags: [],
    takes: ['off'],
    apply: (options) => (options.graphs = 'none'),
    show: (options) => options.graphs !== 'none',
  },
  toggle('east-const', 'eastConst', { '-e, --east-const': "write 'int const', not 'const int'" }),
  toggle('echo-commands', 'echoCommands', { '-E, --echo-commands': 'print each command before its answer' }),
  letters('explicit-ecsu', 'explicitEcsu', 'ecsu', {
    spelling: '-S, --explicit-ecsu <letters>',
    help: 'in C++, write enum, class, struct or union (default: su)',
  }),
  {
    name: 'explicit-int',
    flags: [
      { spelling: '-i, --explicit-int <sizes>', help: "write the 'int' of these: s, l, ll, us, ui, ul, ull, i, u" },
    ],
    takes: ['off', 'value'],
    apply: (options, value) => (options.explicitInt = value === false ? [] : parseExplicitInt(String(value))),
    show: ({ explicitInt }) => explicitInt.join(',') || false,
  },
  letters('west-decl', 'westDecl', 'bflorst', {
    spelling: '-w, --west-decl <letters>',
    help: "write 'int* p', not 'int *p', in these kinds of declaration (default: r, the results of functions)",
  }),
  toggle('permissive-types', 'permissiveTypes', {
    '-p, --permissive-types': "let another version's keyword be a type name",
  }),
  toggle('predefined-types', 'predefinedTypes', { '-t, --no-typedefs': 'do not know the standard type names' }),
  toggle('prompt', 'prompt', { '-P, --no-prompt': 'show no prompt', '-q, --quiet': 'the same, as in cdecl 2.5' }),
  toggle('semicolon', 'semicolon', { '-s, --no-semicolon': "leave out the ';' after a declaration" }),
  toggle('trailing-return', 'trailingReturn', { '-r, --trailing-return': "in C++, write 'auto f() -> int'" }),
  toggle('using', 'using', { '-u, --no-using': "in C++, write 'typedef', not 'using'" }),
];

/** The words that can follow `set`. */
export function setWords(): string[] {
  const forms = { on: (name: string) => name, off: (name: string) => `no${name}`, value: (name: string) => `${name}=` };
  return SETTINGS.flatMap(({ name, takes }) => takes.map((form) => forms[form](name)));
}

/** The names that each later release has added. A prefix means an older option first, so new names break no script. */
const LATER_NAMES = [
  /^(?:no-)?(?:width|simplify|hints|cc|only|web)$/,
  /^(?:no-)?(?:attributes|notes|werror|layout|target|locals|lsp|filter)$/,
  /^(?:no-)?(?:nested|at|verify)$/,
];

/** The names that a prefix may mean. */
export function namesMeantBy(prefix: string, names: readonly string[], spell = (name: string) => name): string[] {
  const fitting = names.filter((name) => spell(name).startsWith(prefix));
  const exact = fitting.filter((name) => spell(name) === prefix);
  const releaseOf = (name: string): number => LATER_NAMES.findIndex((names) => names.test(name));
  const earlier = fitting.filter((name) => releaseOf(name) === Math.min(...fitting.map(releaseOf)));
  return exact.length > 0 ? exact : earlier.length === 1 ? earlier : fitting;
}
