import fc from 'fast-check';
import { expect, test } from 'vitest';
import { preprocess } from '../../support/compiler.js';
import { lacks } from '../../support/process.js';
import { answers, run } from '../../support/run.js';

answers([
  ['#define N 1 /* one\n two */ + 2\nint a[N];', 'declare a as array 3 of int'],
  ['/* one\n two */ #define N 4\nint a[N];', 'declare a as array 4 of int'],
  ['#define N \\  \n 5\nint a[N];', 'declare a as array 5 of int'],
  ['set c99\n#define N ??/\n 6\nint a[N];', 'declare a as array 6 of int'],
]);

test.skipIf(lacks('g++'))('comments and splices may stand anywhere, as they may for cc -E', () => {
  const gap = fc.constantFrom(
    ' ',
    '/**/',
    '/* a\n b */',
    ' /* // */ ',
    '/*\n#undef N\n*/',
    ' \\\n',
    ' /\\\n* " *\\\n/',
    "/* ' */",
  );
  const end = fc.constantFrom('\n', ' // c\n', ' // c \\\n int lost;\n', ' /* c\n */\n', ' // /*\n');
  const line = (words) =>
    fc
      .tuple(fc.array(gap, { minLength: words.length, maxLength: words.length }), end)
      .map(([gaps, last]) => words.map((word, index) => gaps[index] + word).join('') + last);
  const lines = ['# undef N', '# define N 2 + 3', '# if N > 4', 'int a [ N ] ;', '# else', 'char b ;', '# endif'];
  const scripts = fc.sample(fc.tuple(...lines.map((text) => line(text.split(' ')))), { seed: 1, numRuns: 200 });
  const text = scripts.flat().join('');
  const theirs = run(preprocess(text).stdout, { name: 'a.i', poison: false });
  expect(theirs.out.split('\n')).toHaveLength(200);
  expect(run(text, { name: 'a.h', poison: false })).toMatchObject({ out: theirs.out, errors: [] });
});
