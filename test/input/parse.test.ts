import { describe, expect, test } from 'vitest';
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { bestReading } from '../../src/input/readings.js';
import { Source } from '../../src/input/source.js';
import { answers, explains, open, run } from '../support/run.js';

test.each([
  ['int (*a[3])(void)', 'a'],
  ['std::map<int, std::vector<char>> m', 'm'],
  ['LIB_API int CALL f(int) NOTHROW', 'f'],
  ['*(int *)p', 'p'],
])('a parse of %s changes neither its tokens nor an earlier result', (text, name) => {
  const tokens = Object.freeze(tokensOf(text).map(Object.freeze));
  const request = { state: open().state, source: new Source('<stdin>', 'stream') };
  const [first, second] = [bestReading(request, tokens), bestReading(request, tokens)];
  expect([first, second].map(({ declarations }) => declarations[0].name)).toEqual([name, name]);
  expect(first.tokens[0]).not.toBe(second.tokens[0]);
});

describe('how a name is spelt never changes what valid code means', () => {
  const NAMES = ['name', 'Name', 'NAME', 'THE_NAME', 'name_t', '_Name', '__name', 'IName', 'n'];
  test.each([
    ['c89', '@(x) long x; { return x; }'],
    ['', 'static @(p, m)\nchar *p;\n{ return 0; }'],
    ['knr', '@() { }'],
    ['c89', 'static @(int);'],
    ['c89', 'int f(@) { return 0; }'],
    ['', 'int f(@) long @; { return 0; }'],
    ['c++', 'struct Brush {};\nBrush(@);'],
    ['c++', 'struct @ {};\n@(shade) = {};'],
    ['', '__sfr __at(@) port;'],
    ['', 'char port __at(@);'],
    ['c++', 'char __at(@);'],
    ['c++', 'interface @ : public Base { };'],
  ])('%s: %j', (set, text) => {
    const all = NAMES.map((name) => {
      const { out, errors } = run(text.replaceAll('@', name), { set });
      return { out: out.replace(new RegExp(`\\b${name}\\b`, 'g'), '@'), errors };
    });
    expect(all[0].errors).toEqual([]);
    expect(all).toEqual(NAMES.map(() => all[0]));
  });

  answers([['struct Brush {};\nBrush(Shade);', 'struct Brush has no members\ndeclare Shade as struct Brush']], {
    set: 'c++',
  });
  explains([
    ['char code TABLE;', 'TABLE as code char'],
    ['void f(void *data UNUSED)', 'f as function (data as pointer to void) returning void'],
  ]);
});

describe('a type with no name is explained as a type', () => {
  answers(
    [
      ['std::vector<int>', 'std::vector<int>'],
      ['std::string;', 'std::string'],
      ['int * __ptr64', '__ptr64 pointer to int'],
      ['void f(int *const __ptr32)', 'declare f as function (const __ptr32 pointer to int) returning void'],
    ],
    { set: 'c++' },
  );
});

describe('a literal operator may take its string as an array', () => {
  explains(
    [['int operator""_kg(const char s[])', '_kg as user-defined literal (s as array of const char) returning int']],
    { set: 'c++' },
  );
});

test('a call that was read as old C does not hide a class of its name', () => {
  expect(run('task();\nvoid swap(task &other);').out).toContain('function (other as reference to task)');
});

describe('formal English keeps a name that is a word of English', () => {
  answers([
    ['declare a as array two of int', 'int a[two];'],
    ['declare a as array ten - 1 of array size(v) of int', 'int a[ten - 1][size(v)];'],
    ['declare f as function (one as int, a as array one of int) returning void', 'void f(int one, int a[one]);'],
    ['declare a as array twenty-five of int', 'int a[25];'],
    ['a is an array of two ints', 'int a[2];'],
  ]);
});

test('in a source file a missing semicolon is a guess, with a note', () => {
  const { out, notes } = run('int a\nchar b;', { name: 'a.h' });
  expect({ out, notes }).toEqual({
    out: 'declare a as int\ndeclare b as char',
    notes: ["';' is taken to be missing after this"],
  });
  expect(run('int a\nchar b;', { name: 'a.h', set: 'strict' })).toMatchObject({
    out: 'declare b as char',
    errors: ["expected ';', but found 'char'"],
  });
});

test('a long list of macro calls in a source file costs no declaration', () => {
  const calls = Array.from(
    { length: 300 },
    (_, n) => `ITEM_${n}(a, 1)\nTEST(a, b${n}) { }\nONE_${n}(x)\nTWO_${n}(x)\n`,
  );
  const text = `${calls.join('')}${calls.map((_, n) => `LISTED_${n}(a)\n`).join('')}int last;`;
  expect(run(text, { name: 'a.h', poison: false })).toMatchObject({ out: 'declare last as int', errors: [] });
});

test('a statement is not parsed in the middle of a long line', () => {
  const { state, reader } = open({ poison: false });
  const line = reader();
  line.write(`int ${'a, '.repeat(100_000)}`);
  line.catchUp();
  expect(state.pool.statistics.handedOut).toBe(0);
});
