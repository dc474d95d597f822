import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { FORMS, mayBeFromTool } from '../../../src/input/logs/tool-forms.js';
import { environment, folderWith, lacks } from '../../support/process.js';
import { answers, refuses, run } from '../../support/run.js';

const FLUSH = 'declare flush of scope io::File as function (bool) returning unspecified type';

const bindings = (count) => Array.from({ length: count }, (_, index) => `T${index} = int`).join('; ');

describe('a symbol, as each tool prints it', () =>
  answers(
    [
      'io::File::flush(bool)',
      '00000000000012f0 W io::File::flush[abi:v2](bool) [clone .cold]@@IO_2',
      '                 U io::File::flush(bool)',
      '0000000000401126 <io::File::flush(bool)>:',
      "x.cpp:(.text+0x1a): undefined reference to `io::File::flush(bool)'",
      'ld.lld: error: undefined symbol: io::File::flush(bool)\n>>> referenced by x.cpp',
      '  "io::File::flush(bool)", referenced from:\n      _main in x.o',
      '    #1 0x4f5a2b in io::File::flush(bool) /src/file.cc:12:3',
      '  * frame #0: 0x100003f50 a.out`io::File::flush(bool) + 12 at x.cpp:3:5',
      './a.out(io::File::flush(bool)+0x1a) [0x400b1a]',
      'io::File::flush(bool)@plt',
      'io::File::flush(bool).part.0',
      'non-virtual thunk to io::File::flush(bool)',
    ].map((line) => [line, FLUSH]),
  ));

describe('other symbols', () =>
  answers([
    ['typeinfo for void (io::Error)', 'typeinfo for function (io::Error) returning void'],
    ['0000000000004010 B io::errors', 'declare errors of scope io as unspecified type'],
    [
      'run(int)::{lambda()#1}::operator()() const',
      'declare () of scope run(int)::{lambda()#1} as const member operator returning unspecified type',
    ],
    ['std::string::~basic_string()', 'declare basic_string of class std::string as destructor'],
    [
      'public: static int __cdecl io::File::count(void)',
      'declare count of scope io::File as static __cdecl function (void) returning int',
    ],
    ['io::Handle (h);', 'declare h as io::Handle'],
    ['File(int)', 'declare File as constructor (int)'],
  ]));

describe('messages', () =>
  answers([
    [
      "a.cpp(5): error C2440: '=': cannot convert from 'void (*)(int)' to 'void (*)(char)'",
      'pointer to function (int) returning void\npointer to function (char) returning void\n  parameter 1: int, against char',
    ],
    ['\u2018count_t {aka long int}\u2019', 'count_t, which is long int'],
    [
      'void f(const T&, A&& ...) [with T = char*; A = {int, long&}]',
      'declare f as function (reference to const pointer to char, rvalue reference to int, reference to long int) returning void',
    ],
    ['void f(A ..., int) [with A = {}]', 'declare f as function (int) returning void'],
    [
      'void f(Box<A ...>, ...) [with A = {char, long int}]',
      'declare f as function (Box<char, long int>, variadic) returning void',
    ],
    [`void f(T99) [with ${bindings(100)}]`, 'declare f as function (int) returning void'],
    [
      "a.c:1:9: error: expected ';' before 'int'\nint a = 1 int b;\n         ^\nchar *kept;",
      'declare kept as pointer to char',
    ],
    ['char *s = "a.c:1: error: \'int\'";', 'declare s as pointer to char'],
  ]));

describe('debuggers, decompilers and reference pages', () =>
  answers([
    ['type = struct s {\n    int n;\n} *', 'struct s has members\n  n as int\npointer to struct s'],
    ['$3 = (void (*)(int)) 0x401136 <stop(int)>', 'cast 0x401136 into pointer to function (int) returning void'],
    ['(char **) argv = 0x00007ffe', 'declare argv as pointer to pointer to char'],
    [
      'void __userpurge sub_1(__int64 a@<edx:eax>)',
      'declare sub_1 as __userpurge function (a as __int64) returning void',
    ],
    ['[virtual protected] void View::paint()', 'declare paint of scope View as virtual member function returning void'],
    ['[pure virtual] void View::paint()', 'declare paint of scope View as pure virtual member function returning void'],
    [
      '[override virtual noexcept] void View::paint()',
      'declare paint of scope View as override virtual noexcept member function returning void',
    ],
    ['[delete] View::View(const View &)', 'declare View of class View as delete constructor (reference to const View)'],
    ['int size(); (1) (until C++20)\n(2)', 'declare size as function returning int'],
    ['void sort(/*order-fn*/* by);', 'declare sort as function (by as pointer to unspecified type) returning void'],
    ['/*Promoted*/ pow(A x);', 'declare pow as function (x as A) returning unspecified type'],
    ['/* implicit */ Pen(int n);', 'declare Pen as constructor (n as int)'],
    ['enum { low = /* unspecified */\n};', 'unnamed enum has values\n  low = /* unspecified */'],
    ['struct bad : error;', 'struct bad, derived from error'],
  ]));

refuses([
  ['_ZN2io4File5flushEb', 'c++filt'],
  ['?flush@File@io@@QEAAX_N@Z', 'undname'],
  ['set c++\n(anonymous namespace) x', 'a namespace is not a type'],
  ['set strict c++\nstruct bad : error;', 'not a known type'],
  [`void f(T0) [with ${bindings(257)}]`, "limit of 256 parameters after one 'with'"],
  [
    `void f(${'Box<A, '.repeat(40)}int${'> ...'.repeat(40)}) [with A = {int}]`,
    'limit of 500,000 tokens in one expansion',
  ],
  ['set strict\ntype = int *', 'statement'],
  ['set c++\nint pool::`scalar', 'cannot be part of a declaration'],
]);

test.each(FORMS.map((form) => [form.example, form]))('%s is matched by its own form first', (example, form) => {
  expect([mayBeFromTool(example), FORMS.find(({ pattern }) => pattern.test(example))]).toEqual([true, form]);
});

test("an error's place is in the user's own text", () => {
  expect(run('0000000000012a40 T io::open(int, void)').drawn).toContain('<stdin>:1:34: error');
});

test('a message may have 10,000 quotes, and be longer than a piece of a line', () => {
  const { out, errors } = run(`a.c:1:1: note: ${"'unsigned char (*)[3]', ".repeat(10_000)}`, { poison: false });
  expect([out.split('\n').length, errors]).toEqual([10_000, []]);
});

describe.each(['gcc', 'clang'])("%s's own output", (compiler) => {
  test.skipIf(lacks(compiler))('is explained, and its source excerpts are passed over', () => {
    const folder = folderWith({
      'a.c': 'void take(void (*)(int));\nvoid give(char);\nint lost;\nvoid f(void) { take(give); }\n',
    });
    const { stderr } = spawnSync(compiler, ['-c', 'a.c'], { cwd: folder, env: environment(folder), encoding: 'utf8' });
    const { out, errors } = run(`${compiler} -c a.c\n${stderr}make: *** [all] Error 1\n`);
    expect(errors).toEqual([]);
    expect(out).toMatch(/parameter 1: (int, against char|char, against int)/);
    expect(out).not.toContain('declare');
  });
});

describe('what is easily misread', () => {
  const f = 'declare f of scope A as function (int) returning unspecified type';
  answers([
    ['==7== Invalid read\n==7==    at 0x1091B2: A::f(int) (in /lib/a.so)', f],
    ['\t    55d0c0a1 A::f(int)+0x1b (/usr/bin/app)', f],
    ['  12.34%  app  app  [.] A::f(int)', f],
    ['./a: symbol lookup error: ./a: undefined symbol: open_all, version V1', 'declare open_all as unspecified type'],
    ['"_ZSTD_free", referenced from:', 'declare _ZSTD_free as unspecified type'],
    ['LNK2001\tunresolved external symbol @f@8', 'declare f as __fastcall function returning unspecified type'],
    ['a.obj : error LNK2001: unresolved external symbol "const A::`vftable\'" (??_7A@@6B@)', 'vtable for A'],
    ["/home/o'neil/a=b/a.c:3:5: error: passing 'char **'", 'pointer to pointer to char'],
    ["a.cc:3:1: error: cannot convert 'a & b' (type 'int') to type 'char*'", 'int\npointer to char'],
    ["a.c:1:2: error: using type '__vector(4) float *'", 'pointer to SIMD vector of 16 bytes of float'],
    ['type = enum class E : int {E::A}\ntype = int', 'enum class E of type int has values\n  A = 0\nint'],
    [
      '/* offset | size */  type = struct s {\n/* 0 | 4 */    int x;\n/* XXX  4-byte padding */\n\n     } [2]\nint y;',
      'struct s has members\n  x as int\narray 2 of struct s\ndeclare y as int',
    ],
  ]);
});
