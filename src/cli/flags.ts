import manifest from '../../package.json' with { type: 'json' };
import { twoColumns, wrapWords } from '../diagnostics/columns.js';
import { quote } from '../diagnostics/diagnostic.js';
import { defineDirective } from '../input/preprocess/define.js';
import { COMMAND_NAMES } from '../input/split/command.js';
import { defaultOptions } from '../session/options.js';
import { BadValue, namesMeantBy, SETTINGS, type Flag } from '../session/settings.js';
import { allFlags, COLOR_CHOICES, RUN_FLAGS } from '../session/run-flags.js';
import { completionScript, partsOf } from './completion.js';
import { Exit, EXIT } from './exit.js';
import { statOf } from './files.js';
import { isFlag, plainInvocation, type Invocation } from './invocation.js';

export const USAGE = '[options] [command | declaration | file...]';

export const EXAMPLES: readonly (readonly [string, string])[] = [
  ["cdecl explain 'int (*a[3])(void)'", 'C into English'],
  ['cdecl declare p as pointer to int', 'English into C'],
  ["cdecl --steps 'char *(*f)(int)'", 'how to read it'],
  ['cdecl explain /usr/include/zlib.h', 'a whole header'],
  ['make 2>&1 | cdecl --filter', 'a build log, with its names and types made readable'],
  ['cdecl', "a prompt, where 'help' lists the commands"],
];

/** The everyday flags come first. Each row names flags without any `no-`, and the last group has all that are left. */
const GROUPS: readonly (readonly [title: string, names?: string])[] = [
  ['Everyday', 'steps layout target locals resolve tree language c++ filter web lsp help version'],
  ['Layouts', 'nested at verify'],
  ['Headers and files', 'cc only define undefine include-dir file output'],
  ['The answers', 'width simplify hints attributes notes color english-types json strict werror'],
  [
    'The C that is written',
    'east-const west-decl explicit-int explicit-ecsu trailing-return using semicolon alt-tokens digraphs trigraphs',
  ],
  ['Scripts and set-up'],
];

export function groupedFlags(): (readonly [string, Flag[]])[] {
  const left = new Set(allFlags());
  const take = (name: string | undefined): Flag[] =>
    [...left].filter(
      (flag) => (name === undefined || partsOf(flag).long.replace(/^no-/, '') === name) && left.delete(flag),
    );
  return GROUPS.map(([title, names]) => [title, names ? names.split(' ').flatMap(take) : take(undefined)]);
}

export function helpText(width: number): string {
  const lines = [
    ...wrapWords(`Usage: cdecl ${USAGE}`, width, '    '),
    '',
    ...wrapWords(`${manifest.description}.`, width),
    '',
    'Examples:',
    ...twoColumns(EXAMPLES, width),
    '',
    ...groupedFlags().flatMap(([title, flags]) => [
      `${title}:`,
      ...twoColumns(
        flags.map(({ spelling, help }) => [spelling, help]),
        width,
      ),
      '',
    ]),
  ];
  return lines.join('\n');
}

function wrongUsage(message: string): Exit {
  return new Exit(EXIT.usage, `${message}\nTry 'cdecl --help'.`);
}

function runFlagActions(invocation: Invocation): Record<string, (value: string) => unknown> {
  const print = (text: string): string => (invocation.text ??= text);
  return {
    file: (path) => invocation.files.push(path),
    output: (path) => (invocation.output = path),
    config: (path) => (invocation.config = invocation.config !== false && path),
    'no-config': () => (invocation.config = false),
    define: (argument) => [
      invocation.directives.push(defineDirective(argument)),
      invocation.compilerFlags.push(`-D${argument}`),
    ],
    undefine: (name) => [invocation.directives.push(`#undef ${name}`), invocation.compilerFlags.push(`-U${name}`)],
    'include-dir': (folder) => [
      invocation.includeFolders.push(folder),
      invocation.compilerFlags.push(`-I${folder.replace(/^-|^$/, './$&')}`),
    ],
    web: () => (invocation.opensPage = true),
    filter: () => (invocation.isFilter = true),
    lsp: () => (invocation.isServer = true),
    cc: (command) => (invocation.compiler = command),
    only: (glob) => invocation.only.push(glob),
    color: (when) => {
      if (!COLOR_CHOICES.includes(when.toLowerCase()))
        throw wrongUsage(`--color takes ${COLOR_CHOICES.join(', ')}, and not ${quote(when)}`);
      invocation.color = when.toLowerCase();
    },
    lineno: (number) => {
      if (!/^\d{1,9}$/.test(number)) throw wrongUsage(`--lineno takes a whole number, and not ${quote(number)}`);
      invocation.lineOffset = Number(number);
    },
    'no-buffer-stdout': () => (invocation.isBuffered = false),
    stats: () => (invocation.showsStatistics = true),
    completion: (shell) => {
      const script = completionScript(shell);
      if (script === undefined) throw wrongUsage(`--completion takes bash, zsh or fish, and not ${quote(shell)}`);
      print(script);
    },
    commands: () => print(COMMAND_NAMES.map((name) => `${name}\n`).join('')),
    options: () =>
      print(
        allFlags()
          .map(
            (flag) => `--${partsOf(flag).long} ${partsOf(flag).short ? `-${partsOf(flag).short} ` : ''}${flag.help}\n`,
          )
          .join(''),
      ),
    version: () => print(`cdecl ${manifest.version}\n`),
    help: () => (invocation.showsHelp = true),
  };
}

/** As `getopt_long` does, takes any prefix that fits only one long flag. */
function expandPrefix(argument: string): string {
  const [, typed, rest] = /^--([a-z][\w+-]*)(=.*|)$/s.exec(argument) ?? [];
  const names = allFlags().map((flag) => partsOf(flag).long);
  const fitting = typed === undefined ? [] : namesMeantBy(typed, names);
  return fitting.length === 1 ? `--${fitting[0]}${rest}` : argument;
}

/** `-I` is 18.8's `--infer-command`, but people write `-Isrc` as they would for a compiler. */
function expandInclude(argument: string): string {
  const [, rest] = /^-I(.+)$/s.exec(argument) ?? [];
  if (rest === undefined) return argument;
  if (statOf(rest)?.isDirectory()) return `--include-dir=${rest}`;
  const switches = allFlags().flatMap((flag) => (partsOf(flag).argument ? [] : (partsOf(flag).short ?? [])));
  const letters = [...rest.replace(/x(?:c[\d+].*|c|knr)?$/, '')];
  if (letters.every((letter, index) => switches.includes(letter) && letters.indexOf(letter) === index)) return argument;
  throw wrongUsage(`there is no folder ${quote(rest)}; to name a folder of headers, use --include-dir`);
}

/** Commander is loaded here, so that a run with no flag does not wait for it. */
export async function parseFlags(given: readonly string[]): Promise<Invocation> {
  const { Command, CommanderError, Option } = await import('commander');
  const invocation = plainInvocation([]);
  const program = new Command('cdecl').argument('[words...]').helpOption(false);
  program.exitOverride().configureOutput({ writeErr: () => undefined });
  const add = (flag: Flag, action: (value: string) => unknown): void => {
    program
      .addOption(new Option(flag.spelling.replace('[=', ' ['), flag.help))
      .on(`option:${partsOf(flag).long}`, action);
  };
  for (const setting of SETTINGS) {
    for (const flag of setting.flags) add(flag, (value) => invocation.settings.push([setting, flag.value ?? value]));
  }
  const actions = runFlagActions(invocation);
  for (const flag of RUN_FLAGS) add(flag, (value) => actions[partsOf(flag).long]?.(value));

  // Editors give these to every language server. Standard input and output are the only transport here.
  if (given.includes('--lsp'))
    for (const flag of ['--stdio', '--clientProcessId <id>']) program.addOption(new Option(flag));

  // Commander would take an operator such as `->` for a flag, so it sees those with a space before them. And the
  // word after a bare `--cc` is not its value.
  const end = given.includes('--') ? given.indexOf('--') : given.length;
  const shielded = given.map((one, index) =>
    index >= end || one === '-'
      ? one
      : isFlag(one)
        ? expandInclude(expandPrefix(one))
            .replace(/^--cc$/, '--cc=')
            .replace(/^--debug=[u*-]$/, '--debug')
        : one.replace(/^-(?![\d-])/, ' -'),
  );
  try {
    program.parse(shielded, { from: 'user' });
    for (const [setting, value] of invocation.settings) setting.apply(defaultOptions(), value);
  } catch (error) {
    if (error instanceof CommanderError || error instanceof BadValue)
      throw wrongUsage(error.message.replace(/^error: /, '').replace(/\n\(Did you mean (.*)\)/, '; did you mean $1'));
    throw error;
  }
  invocation.operands = program.args.map((operand) => operand.replace(/^ -/, '-'));
  return invocation;
}
