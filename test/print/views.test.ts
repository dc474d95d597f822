import { describe, expect, test } from 'vitest';
import { answers, refuses, run } from '../support/run.js';

describe('steps', () => {
  answers(
    [
      [
        'const char *const v[2]',
        [
          'const char *const v[2]',
          '                  ^     v is',
          '                   ^~~  array 2 of',
          '           ^~~~~~       const pointer to',
          '^~~~~~~~~~              const char',
        ].join('\n'),
      ],
      [
        'int (&名)[2]',
        [
          'int (&名)[2]',
          '      ^~      名 is',
          '     ^        reference to',
          '         ^~~  array 2 of',
          '^~~           int',
        ].join('\n'),
      ],
      ['declare p as pointer to int', ['int *p;', '     ^  p is', '    ^   pointer to', '^~~     int'].join('\n')],
    ],
    { set: 'steps' },
  );

  test('a part and its words share a colour', () => {
    const lines = run('int *p', { set: 'steps', paint: (colour, text) => `<${colour} ${text}>` }).out.split('\n');
    expect([lines[0], lines[2].trim()]).toEqual(['<step2 int> <step1 *><step0 p>', '<step1 ^>   <step1 pointer to>']);
  });
});

describe('tree', () => {
  answers([['struct s { int n : 2; }', 'struct s\n└─ n width 2 bits\n   └─ int']], { set: 'tree' });
  answers(
    [
      [
        'int f(char c, ...)',
        'f\n`- function\n   |- parameter c\n   |  `- char\n   |- variadic\n   `- returning\n      `- int',
      ],
    ],
    { set: 'tree', isUnicode: false },
  );
});

describe('resolve', () => {
  test.each([
    ['typedef char *str;', 'const str s', 's as const pointer to char'],
    ['typedef int row[3];', 'const row r', 'r as array 3 of const int'],
    [
      'typedef const int a; typedef a b; typedef volatile b c; typedef c d; typedef d e;',
      'e n',
      'n as const volatile int',
    ],
    ['using ref = int &;', 'ref &&r', 'r as reference to int'],
    [
      'typedef struct { int n; } box; typedef box crate;',
      'crate *f(FILE *)',
      'f as function (pointer to FILE) returning pointer to box',
    ],
    ['typedef char *str;', 'vector<str> v', 'v as vector<pointer to char>'],
  ])('%s %s', (definitions, input, english) => {
    expect(run(`${definitions}\nset resolve\n${input}`).out.split('\n').at(-1)).toBe(`declare ${english}`);
  });
});

describe('untangle', () => {
  answers([
    ['untangle int *p', 'int *p;'],
    [
      'untangle int (*(*get)(void))[3]',
      'typedef int get_result_array[3];\ntypedef get_result_array* get_fn(void);\nget_fn *get;',
    ],
    [
      'untangle void f(int (*a)(int), int (*b)(int), int a_fn)',
      'typedef int a_fn2(int);\nvoid f(a_fn2 *a, a_fn2 *b, int a_fn);',
    ],
    ['untangle void f(int n, int (*rows)[n])', 'void f(int n, int (*rows)[n]);'],
    ['untangle int (&r)[2]', 'using r_array = int[2];\nr_array &r;'],
  ]);
  refuses([['untangle struct s { int n; }', 'without a body']]);
});

test('debug shows the placeholders, then the tree without them, then the arena', () => {
  const [parsed, resolved] = run('int *a[2]', { set: 'debug' }).out.split('resolved:');
  expect(parsed).toContain('├─ array 2 of placeholder\n  ├─ pointer to placeholder\n  └─ base: int');
  expect(resolved).not.toContain('placeholder');
  expect(resolved).toContain('arena: 7 nodes in 1 block of 64 slots');
});

describe('json', () => {
  const results = (input) => run(input, { set: 'json' }).results;
  const int = { kind: 'basic', qualifiers: [], name: 'int' };

  test('describes each name', () => {
    expect(results('static int *const a[2], f(int n, ...)')).toEqual([
      {
        ok: true,
        name: 'a',
        english: 'declare a as static array 2 of const pointer to int',
        type: {
          kind: 'array',
          qualifiers: [],
          size: '2',
          length: 2,
          of: { kind: 'pointer', qualifiers: ['const'], to: int },
        },
        specifiers: ['static'],
        attributes: [],
        guesses: [],
        namePlace: { file: '<stdin>', line: 1, column: 19, endLine: 1, endColumn: 20 },
        place: { file: '<stdin>', line: 1, column: 1, endLine: 1, endColumn: 38 },
        diagnostics: [],
      },
      expect.objectContaining({
        type: {
          kind: 'function',
          qualifiers: [],
          parameters: [{ name: 'n', type: int, specifiers: [] }],
          variadic: true,
          prototype: true,
          returns: int,
        },
      }),
    ]);
  });

  test('gives a failed command its diagnostics', () => {
    expect(results('void v')).toMatchObject([
      { ok: false, type: null, diagnostics: [{ severity: 'error', place: { column: 6, endColumn: 7 } }] },
    ]);
  });

  test('has the members of a body, the C of declare, and the text of show', () => {
    expect(results('enum e { A = 2 };\ndeclare n as int\nshow size_t')).toMatchObject([
      { name: 'e', type: { kind: 'enum', members: [{ name: 'A', value: '2' }] } },
      { name: 'n', c: 'int n;' },
      { text: 'typedef unsigned long size_t;' },
    ]);
  });
});
