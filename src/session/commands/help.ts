import { fail, quote } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { SETTINGS } from '../options.js';
import type { Task } from '../state.js';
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
    'explain DECLARATION',
    'say a declaration, a cast or a type in English',
    "The word 'explain' may be left out; a typedef or a tag is then also remembered.",
    'explain int (*handlers[4])(void)',
    'explain (const char *)p',
  ),
  topic(
    'declare NAME[, NAME...] as ENGLISH',
    'write a declaration in C',
    "'help english' lists the words.",
    'declare p as pointer to array 3 of int',
  ),
  topic(
    'cast [NAME] into ENGLISH',
    'write a cast in C',
    "'as' and 'to' can stand for 'into'. In C++, put const, dynamic, reinterpret or static before 'cast'.",
    'cast p into pointer to const char',
    'static cast n into long',
  ),
  topic(
    'untangle DECLARATION',
    'rewrite a declaration with typedefs',
    'Each array or function that a pointer leads to gets a name, so that no parentheses are left to read.',
    'untangle void (*signal(int sig, void (*handler)(int)))(int)',
  ),
  topic(
    'compare TYPE with TYPE',
    'say where two types differ',
    'The names of parameters do not count, and a known typedef is replaced by what it stands for.',
    'compare int (*)(const void *) with int (*)(char *)',
  ),
  topic(
    'define NAME as ENGLISH',
    'give a type a name',
    'It is the same as a typedef. A name cannot be given a second meaning.',
    'define callback as pointer to function (int) returning void',
  ),
  topic(
    'typedef DECLARATION',
    'the same, in C',
    "'using', 'struct', 'class', 'union', 'enum' and 'namespace' are remembered too.",
    'typedef char *string',
  ),
  topic(
    'show [WHICH] [NAME] [as FORM]',
    'list the known types or macros',
    "WHICH is user (the default), predefined or all, and 'macros' lists those.\nNAME may have * in it, and **:: stands for any scope. FORM is english, typedef or using.",
    'show size_t',
    'show predefined uint*_t as english',
    'show macros',
  ),
  topic(
    '#define NAME[(PARAMETERS)] TOKENS',
    'define a macro',
    'It is expanded in the declarations that follow. #undef, #if and #include work too.',
    '#define STR(x) #x',
  ),
  topic(
    'expand MACRO[(ARGUMENTS)]',
    'expand a macro, step by step',
    'A step inside another is indented, and the last line is the result.',
    'expand __LINE__',
  ),
  topic(
    'include "FILE"',
    'run the commands in a file',
    'It is looked for beside the file that names it, and in each --include-dir.',
  ),
  topic(
    'set [OPTION...]',
    'change options, or list them',
    "'help options' tells what they are. Any prefix that fits only one will do.",
    'set c++17 east-const',
    'set noeast',
  ),
  topic('help [COMMAND | english | options]', 'tell more', "'?' is the same.", 'help declare'),
  topic('quit', 'leave', "'exit' and Ctrl-D do the same."),
]);

const ENGLISH_HELP = `Types are said from the name outward. T stands for any of these again.

  pointer to T                        ptr to
  array [SIZE] of T                   vector; also 'variable length array', 'non-empty array'
  function [(PARAMETERS)] returning T func, ret; without 'returning', it returns void
  int, unsigned long, struct S, NAME  integer, character, structure, enumeration, ...

A parameter is 'T', 'NAME as T' or 'variadic'. Before any part may stand const, volatile, restrict or atomic,
and before the whole static, extern, inline, typedef and their like. After it may stand 'width N bits' and
'aligned as N bytes'.

In C++:

  [rvalue] reference to T             pointer to member of class C T
  NAME of namespace N, of class C     std::vector<T>
  operator, constructor, destructor   lambda [CAPTURES], structured binding
  template <NAME as type, ...> T      T parameter pack, concept NAME

For example:

  declare table as array 4 of pointer to function (s as pointer to const char) returning int`;

function columns(rows: readonly (readonly [string, string])[], { state }: Task): string[] {
  const width = Math.max(...rows.map(([left]) => left.length)) + 2;
  return rows.map(
    ([left, right]) => `  ${state.host.paint('help-keyword', left)}${' '.repeat(width - left.length)}${right}`,
  );
}

function optionRows(): [string, string][] {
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

export function help(task: Task, [given]: readonly Argument[]): void {
  const title = (text: string): string => task.state.host.paint('help-title', text);
  const name = given?.text.toLowerCase() ?? 'commands';
  const found = COMMAND_HELP.get(ALIASES.get(name) ?? name);
  if (found) {
    const examples = found.examples.length > 0 ? ['', ...found.examples.map((example) => `  ${example}`)] : [];
    task.lines = [`${title(found.usage)}: ${found.summary}`, '', found.details, ...examples];
  } else if (name === 'commands' || name === 'command') {
    const rows = [...COMMAND_HELP.values()].map(({ usage, summary }) => [usage, summary] as const);
    task.lines = [
      title('Commands:'),
      ...columns(rows, task),
      '',
      'A line that is no command is explained. Try: int (*a[3])(void)',
    ];
  } else if (name === 'options') {
    task.lines = [
      title("Options, for 'set':"),
      ...columns(optionRows(), task),
      '',
      "Put 'no' before a name, or take it away, for the opposite: set east-const nosemicolon",
    ];
  } else if (name === 'english') {
    task.lines = [ENGLISH_HELP];
  } else {
    fail(
      given?.mark,
      `there is no help on ${quote(name)}`,
      didYouMean(name, HELP_TOPICS) ?? "'help' lists the commands",
    );
  }
}
