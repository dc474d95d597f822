import { describe, expect, test } from 'vitest';
import { COMMAND_HELP, QUESTIONS } from '../../src/commands/help.js';
import { complete } from '../../src/commands/complete.js';
import { answers, refuses, run } from '../support/run.js';

describe('types by name', () => {
  answers([
    ['define b as char\ndefine a as pointer to b\nshow', 'define a as pointer to b\ndefine b as char'],
    ['define a as array 2 of int\nshow a as typedef\nshow as using', 'typedef int a[2];\nusing a = int[2];'],
    ['show uint16_t', 'typedef unsigned short uint16_t;'],
    ['show predefined uint3* as english', 'define uint32_t as unsigned int'],
    ['set c89\nshow predefined uint3*', ''],
    ['define a as int\ndefine b as int\nset c17\ndefine a as int\nshow', 'define a as int'],
    [
      'set c++ noinfer-command\nnamespace n { struct s { using t = int; }; }\nshow **::t',
      'struct n::s { using t = int; };',
    ],
    ['define a as int\ndefine b as a\ndefine b as int\nshow b', 'define b as a'],
    ['explain typedef int t\nshow', 'declare t as typedef int'],
    [
      'struct s;\ntypedef struct s s;\ns *p;',
      'define s as struct s\ndeclare s as typedef struct s\ndeclare p as pointer to s',
    ],
    ['typedef int size_t;', 'declare size_t as typedef int'],
  ]);
  refuses([
    ['define t as int\ntypedef long t;', "'t' is defined already, as int"],
    ['define t as static int', 'cannot be combined'],
    ['show sizet', "did you mean 'size_t'?"],
    ['set strict nopredefined-types\nsize_t n', 'not a known type'],
    ['set noinfer-command\nint n', 'is not a command'],
  ]);
});

describe('options', () => {
  answers(
    [
      ['east-const', 'p as pointer to const char', 'char const *p;'],
      ['west-decl=t', 'p as const pointer to char', 'char* const p;'],
      ['nowest-decl', 'f as function returning pointer to char', 'char *f();'],
      ['explicit-int=u,s', 'f as function (short, long) returning unsigned', 'unsigned int f(short int, long);'],
      ['nosemi', 'n as int', 'int n'],
      ['digraphs', 'a as array 2 of int', 'int a<:2:>;'],
      ['c99 trigraphs', 'a as array 2 of int', 'int a??(2??);'],
      ['c++ alt', 'r as reference to int', 'int bitand r;'],
      ['c++ explicit-ecsu=c', 'f as function (class C) returning struct S', 'S f(class C);'],
      ['c++ trailing-return', 'f as function returning int', 'auto f() -> int;'],
      ['c++ nousing', 't as typedef int', 'typedef int t;'],
      ['c permissive', 'p as pointer to class', 'class *p;'],
    ].map(([options, english, c]) => [`set ${options}\ndeclare ${english}`, c]),
  );
  answers([
    [
      'set english-types\nstatic const wchar_t *restrict p',
      'declare p as static restricted pointer to constant wide character',
    ],
    [
      'set strict\nvoid f(int g(void))',
      'declare f as function (g as pointer to function (void) returning int) returning void',
    ],
    ['set echo\nexplain int  n', 'cdecl> explain int n\ndeclare n as int'],
  ]);
  refuses([
    ['set e', 'could be'],
    ['set eats-const', "did you mean 'east-const'?"],
    ['set language=c98', 'is not a language'],
    ['set strict=yes', 'is not set this way'],
    ['set west-decl=q', "not 'q'"],
  ]);

  test('a set with a fault in it changes nothing', () =>
    expect(run('set east-const nonsense\ndeclare n as const int').out).toBe('const int n;'));

  test('what set lists can be given to set', () => {
    const listed = run('set c++17 digraphs explicit-int=ul west-decl=t nousing\nset').out;
    expect(run(`set ${listed.replaceAll('\n', ' ')}\nset`).out).toBe(listed);
  });
});

describe('include', () => {
  const files = { types: 'typedef int t;\nvoid bad;\nexplain t n', loop: 'include "loop"' };

  test('runs a file, and names its line in an error', () => {
    const { out, drawn } = run('include "types"\nshow', { files });
    expect(out).toBe('declare n as t\ntypedef int t;');
    expect(drawn).toMatch(/^types:2:6: error/);
  });
  refuses(
    [
      ['include "loop"', 'is being read already'],
      ['include "missing"', 'no regular file'],
    ],
    { files },
  );
});

describe('help', () => {
  test.each([...COMMAND_HELP])('on %s has examples that work', (name, { usage, examples }) => {
    expect(run(`help ${name}`).out).toContain(usage);
    for (const example of examples) expect(run(example).errors).toEqual([]);
  });
  test.each([
    ['help', 'untangle'],
    ['help english', 'pointer to T'],
    ['help options', 'east-const'],
  ])('%s', (command, part) => expect(run(command).out).toContain(part));
  test('shows questions, and each is answered', () => {
    const questions = QUESTIONS.map(([question]) => question);
    for (const question of questions) expect(run('help').out).toContain(question);
    const { out, errors } = run(questions.join('\n'));
    expect(errors).toEqual([]);
    expect(out).toContain('1u - 2 has type unsigned int');
  });
  refuses([['help declar', "did you mean 'declare'?"]]);
});

test.each([
  ['ex', ['exit', 'expand', 'explain']],
  ['unsig', ['unsigned ']],
  ['set west', ['west-decl=']],
  ['set language=c++1', ['language=c++11', 'language=c++14', 'language=c++17']],
  ['declare x ', ['as ']],
  ['declare x as poi', ['pointer ']],
  ['declare x as pointer ', ['to ']],
  ['explain const my_', ['my_type ']],
  ['expand M', ['MAX ']],
])('completion of %j', (line, wanted) => {
  expect(complete(run('define my_type as int\n#define MAX 1').state, line)[0]).toEqual(wanted);
});
