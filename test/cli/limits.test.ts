import { describe, expect, test } from 'vitest';
import { cdecl, folderWith, shell } from '../support/process.js';

const MANY = 100_000;
const lines = (count, line) => Array.from({ length: count }, (_unused, index) => `${line(index)}\n`).join('');

const NESTED = {
  parentheses: (depth) => `int ${'('.repeat(depth)}x${')'.repeat(depth)};`,
  'parameter lists': (depth) => `void f${'(void (*)'.repeat(depth)}(int)${')'.repeat(depth)};`,
  structs: (depth) => `${lines(depth, (index) => `struct s${index} {`)}int x;\n${'} a;\n'.repeat(depth)}`,
  classes: (depth) => `${lines(depth, (index) => `class s${index} {`)}int &x;\n${'} a;\n'.repeat(depth)}`,
  namespaces: (depth) => `${'namespace n {\n'.repeat(depth)}int x;\n${'}\n'.repeat(depth)}`,
  'template arguments': (depth) => `${'a<'.repeat(depth)}int${'>'.repeat(depth)} x;`,
  'template arguments in English': (depth) => `declare x as ${'a<'.repeat(depth)}int${'>'.repeat(depth)}`,
  'functions in English': (depth) => `declare x as ${'pointer to function ('.repeat(depth)}int${')'.repeat(depth)}`,
  'unary operators': (depth) => `int a[${'- '.repeat(depth)}1];`,
};

describe('past a limit there is one error that names it, and the next command runs', () => {
  test.each([
    ...Object.entries(NESTED).map(([name, make]) => [name, () => make(MANY), '260 levels of nesting']),
    ['open brackets', () => `int x${'['.repeat(MANY)}`, '260 levels of nesting'],
    ['stars', () => `int ${'*'.repeat(MANY)}p;`, '1,000 pointers, arrays and functions'],
    ['operators', () => `int a[${'1 + '.repeat(MANY)}1];`, '1,000 operators'],
    ['scopes', () => `int ${'a::'.repeat(MANY)}x;`, '1,000 scopes'],
    ['one token of 50 MB', () => 'x'.repeat(50e6), '65,536 characters in one token'],
    ['a line of 50 MB', () => 'int a '.repeat(9e6), '750,000 tokens'],
    ['a long directive', () => `#define M ${'1 '.repeat(MANY)}`, '131,072 characters'],
    [
      'a macro that doubles',
      () => `${lines(40, (index) => `#define M${index + 1} M${index} M${index}`)}expand M40`,
      '500,000 tokens in one expansion',
    ],
    [
      'typedefs that double',
      () =>
        `${lines(60, (index) => `define t${index + 1} as pointer to function (t${index}, t${index})`)}set resolve\nt60 x;`,
      '10,000 parts',
    ],
    [
      'a string that doubles',
      () => `#define S(x) #x #x\n#define D(x) S(x)\nexpand ${'D('.repeat(40)}a${')'.repeat(40)}`,
      'passes the limit',
    ],
    ['a comment with no end', () => `/*${'text\n'.repeat(MANY)}`, 'never closed'],
    ['a string with no end', () => `char *s = "${'x'.repeat(5e6)}`, 'not closed'],
  ])('%s', (_name, make, limit) => {
    const { stdout, stderr, status } = cdecl([], { input: `${make()}\nexplain int next\n` });
    expect(stderr.match(/error: .*/g)).toEqual([expect.stringContaining(limit)]);
    expect({ stdout, status }).toEqual({ stdout: 'declare next as int\n', status: 65 });
  });

  test('files that include each other', () => {
    const folder = folderWith(
      Object.fromEntries(Array.from({ length: 70 }, (_unused, index) => [`${index}.h`, `#include "${index + 1}.h"\n`])),
    );
    expect(cdecl(['0.h'], { folder }).stderr).toContain('the limit of 64 files');
  });
});

test('a header that includes itself is read once', () => {
  const folder = folderWith({ 'a.h': '#include "a.h"\nint x;\n' });
  expect(cdecl(['a.h'], { folder })).toEqual({ stdout: 'declare x as int\n', stderr: '', status: 0 });
});

test('expand shows 1,000 steps, and then the whole result', () => {
  const input = `${lines(1200, (index) => `#define M${index + 1} M${index}`)}expand M1200`;
  const shown = cdecl([], { input }).stdout.trimEnd().split('\n');
  expect(shown.slice(1000)).toEqual(['... and 200 more steps', 'M1200 => M0']);
});

test('while nobody reads the output, no more input is read', () => {
  const input = 'int a[2];\n'.repeat(MANY);
  // `wc` shares its place in the file with cdecl, and counts what was left.
  const { stdout } = shell('{ cdecl | { read -r; sleep 1; }; wc -c; } < input', { folder: folderWith({ input }) });
  expect(Number(stdout)).toBeGreaterThan(input.length / 2);
  expect(Number(stdout)).toBeLessThan(input.length);
});

describe('below the limits all is answered', () => {
  test.each(Object.entries(NESTED))('256 levels of %s', (_name, make) => {
    expect(cdecl([], { input: make(256) })).toEqual({
      stdout: expect.stringMatching(/\b[xfa]\b/),
      stderr: '',
      status: 0,
    });
  });

  test.each([
    ['50,000 members', () => `struct s {\n${lines(50_000, (index) => `  char *m${index}[2];`)}};`, 50_001],
    ['50,000 values', () => `enum e {\n${lines(50_000, (index) => `  V${index} = 1 << 3,`)}};`, 50_001],
    [
      'a chain of 20,000 typedefs',
      () => `typedef int t0;\n${lines(20_000, (index) => `typedef t${index} t${index + 1};`)}`,
      20_001,
    ],
    ['an initializer of 4 million tokens on one line', () => `int a[] = {${'12,'.repeat(2e6)}};`, 1],
    ['a string of 5 MB', () => `char *s = "${'\\"x'.repeat(2e6)}";`, 1],
  ])('%s', (_name, make, count) => {
    const { stdout, stderr } = cdecl([], { input: make() });
    expect({ lines: stdout.split('\n').length - 1, stderr }).toEqual({ lines: count, stderr: '' });
  });
});
