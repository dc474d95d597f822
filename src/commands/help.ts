import { twoColumns, wrapWords } from '../diagnostics/columns.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { SETTINGS } from '../session/settings.js';
import type { Task } from '../session/task.js';
import type { Argument } from './arguments.js';

export interface Topic {
  readonly usage: string;
  readonly summary: string;
  readonly details: string;
  readonly examples: readonly string[];
}

function topic(usage: string, summary: string, details: string, ...examples: string[]): [string, Topic] {
  return [usage.replace(/ .*/, ''), { usage, summary, details, examples }];
}

export const COMMAND_HELP: ReadonlyMap<string, Topic> = new Map([
  topic(
    'explain C',
    'say a declaration in English',
    "You can leave out the word 'explain'. cdecl then also remembers any typedef or struct in the line. Casts, and messages from a compiler or a linker, work too.",
    'explain int (*handlers[4])(void)',
    'explain (const char *)p',
  ),
  topic(
    'declare NAME as ENGLISH',
    'write a declaration in C',
    "Give several names with commas between them. With no name, you get the type alone. 'help english' lists the words.",
    'declare p as pointer to array 3 of int',
    'declare f as a function that takes two ints and returns a char',
  ),
  topic(
    'cast NAME into ENGLISH',
    'write a cast in C',
    "You can leave out the name. For one of C++'s casts, put const, dynamic, reinterpret or static before 'cast'.",
    'cast p into pointer to const char',
    'static cast n into long',
  ),
  topic(
    'type of EXPRESSION',
    'say the type of an expression',
    "Its names must have been declared. An integer constant also gets its value, and 'set steps' shows each part. You can also ask 'what is p[1]?', or type the expression alone.",
    'type of 1u - 2',
    'type of "text" + 1',
  ),
  topic(
    'compare C with C',
    'say where two types differ',
    'The names of parameters do not count, and a known typedef counts as the type that it names.',
    'compare int (*)(const void *) with int (*)(char *)',
  ),
  topic(
    'untangle C',
    'split a hard declaration into easy typedefs',
    'Each array or function that a pointer points to gets a name of its own.',
    'untangle void (*signal(int sig, void (*handler)(int)))(int)',
  ),
  topic(
    'define NAME as ENGLISH',
    'give a type a name',
    'This is a typedef in English. A name cannot be given a second meaning.',
    'define callback as pointer to function (int) returning void',
  ),
  topic(
    'typedef C',
    'give a type a name, in C',
    'cdecl remembers it, as it does each struct, union, enum and class that you type.',
    'typedef char *string',
  ),
  topic(
    'show [NAME]',
    'list the types or macros that cdecl knows',
    "Alone, it lists your own types. Add 'predefined' for the standard ones, 'all' for both, 'macros' for your macros, or 'well-known macros' for those that cdecl has stand-ins for. A * in NAME stands for any letters. End with 'as english', 'as typedef' or 'as using' to choose the form.",
    'show size_t',
    'show predefined uint*_t as english',
    'show macros',
  ),
  topic(
    '#define NAME TEXT',
    'define a macro',
    'It is replaced in the declarations that follow. #undef, #if and #include work too.',
    '#define STR(x) #x',
  ),
  topic(
    'expand MACRO',
    'show how a macro is replaced, step by step',
    'A step inside another is indented, and the last line is the result.',
    'expand __LINE__',
  ),
  topic(
    'include "FILE"',
    'run the commands in a file',
    'cdecl looks for it beside the file that names it, and in each --include-dir.',
  ),
  topic(
    'set [OPTION...]',
    'change options, or list them',
    "'help options' says what they are. The first few letters of an option are enough.",
    'set steps',
    'set c++17 east-const',
    'set noeast',
  ),
  topic('help [TOPIC]', 'say more about a command, english or options', "'?' does the same.", 'help declare'),
  topic('quit', 'leave', "'exit' and Ctrl-D do the same."),
]);

type Rows = readonly (readonly [string, string])[];

const FIRST_EXAMPLES: Rows = [
  ['int *p[3]', 'C into English'],
  ['declare p as pointer to int', 'English into C'],
  ['set steps', 'show how to read each one'],
];

export const QUESTIONS: Rows = [
  ['what does char *argv[] mean?', 'a declaration in English'],
  ['what is the type of 1u - 2?', 'the type of an expression'],
  ['how do I declare an array of 10 ints?', 'English in C'],
  ['how big is a char pointer?', 'a size'],
  ['int *a[3] vs int (*a)[3]', 'the difference between two types'],
];

const C_WORDS: Rows = [
  ['pointer to T', 'T *x'],
  ['array 3 of T', 'T x[3]'],
  ['function (T, T) returning T', 'T x(T, T)'],
  ['const T', 'const T x'],
  ['const pointer to T', 'T *const x'],
  ['static T', 'static T x'],
  ['struct point', 'struct point x'],
  ['T width 3 bits', 'T x : 3'],
];

const CXX_WORDS: Rows = [
  ['reference to T', 'T &x'],
  ['rvalue reference to T', 'T &&x'],
  ['pointer to member of class C T', 'T C::*x'],
  ['std::vector<T>', 'std::vector<T> x'],
];

function englishPage(table: (rows: Rows) => string[]): string[] {
  return [
    'Say a type from its name outward:',
    '',
    '  declare table as array 4 of pointer to function (int) returning char',
    '  declare p as a pointer to an array of 10 ints',
    '',
    'T stands for any type: int, unsigned long, the name of a typedef, or another of these rows.',
    '',
    ...table(C_WORDS),
    '',
    'In C++:',
    '',
    ...table(CXX_WORDS),
  ];
}

function optionRows(): Rows {
  return SETTINGS.map(({ name, takes, flags: [flag] }) => {
    const form = takes.includes('value')
      ? `${name}=${/<(.*)>/.exec(flag?.spelling ?? '')?.[1]?.toUpperCase()}`
      : flag?.value === true
        ? name
        : `no${name}`;
    return [form, flag?.help ?? 'write neither digraphs nor trigraphs'];
  });
}

export const HELP_TOPICS = [...COMMAND_HELP.keys(), 'commands', 'english', 'options'];

const ALIASES = new Map(
  Object.entries({
    exit: 'quit',
    '?': 'help',
    '#undef': '#define',
    '#include': 'include',
    ...Object.fromEntries(['using', 'struct', 'class', 'union', 'enum', 'namespace'].map((word) => [word, 'typedef'])),
    ...Object.fromEntries(['const', 'dynamic', 'reinterpret', 'static'].map((word) => [word, 'cast'])),
  }),
);

function pageOf({ state }: Task, name: string): string[] | undefined {
  const { paint } = state.host;
  const title = (text: string): string => paint('help-title', text);
  const table = (rows: Rows): string[] =>
    twoColumns(
      rows.map(([left, right]) => [paint('help-keyword', left), right]),
      state.width,
    );
  const found = COMMAND_HELP.get(ALIASES.get(name) ?? name);
  if (found) {
    const examples = found.examples.length > 0 ? ['', ...found.examples.map((example) => `  ${example}`)] : [];
    return [`${title(found.usage)}: ${found.summary}`, ...examples, '', found.details];
  }
  if (name === 'english') return englishPage(table);
  if (name === 'options')
    return [
      title("Options, for 'set':"),
      ...table(optionRows()),
      '',
      "For the opposite, add or remove the 'no': set east-const nosemicolon",
    ];
  if (name !== 'commands' && name !== 'command') return undefined;
  return [
    title('Try:'),
    ...table(FIRST_EXAMPLES),
    '',
    title('Ask:'),
    ...table(QUESTIONS),
    '',
    title('Commands:'),
    ...table([...COMMAND_HELP.values()].map(({ usage, summary }) => [usage, summary])),
  ];
}

/** Prose is wrapped even where answers are not. */
const PROSE_WIDTH = 100;

export function help(task: Task, [given]: readonly Argument[]): void {
  const name = given?.text.toLowerCase() ?? 'commands';
  const page =
    pageOf(task, name) ??
    fail(
      given?.range,
      `there is no help on ${quote(name)}`,
      didYouMean(given?.range, name, HELP_TOPICS) ?? "'help' lists the commands",
    );
  task.lines = page.flatMap((line) =>
    wrapWords(line, task.state.width || PROSE_WIDTH, line.startsWith(' ') ? '      ' : ''),
  );
}
