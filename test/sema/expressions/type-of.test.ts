import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Session, declare } from '../../../src/index.js';
import { eachRound, TIMEOUT } from '../../fuzz/budget.js';

// No pointer here is to an enum's own integer type: Clang and GCC choose different composite types for the two.
const NAMES = `struct cell { struct cell *up; const short tag; unsigned wide : 9; float part[2]; } cell, *list;
enum mode { OFF, ON } mode; signed char tiny; unsigned short half; long big; unsigned long long huge; double real;
const char *text; volatile short *port; void *memory; long table[3][2]; int (*step)(long); _Bool flag;`;
const LEAVES = 'cell list mode ON tiny half big huge real text port memory table step flag 0 3u 70000 0xffff 2.5f "ab"';
const BINARY = ['+', '-', '*', '%', '>>', '<=', '!=', '^', '||', ',', '=', '-='];

const { expression } = fc.letrec((tie) => {
  const inner = tie('expression').map((text) => `(${text})`);
  const spell = (template, ...parts) => fc.tuple(...parts).map((values) => template(...values));
  const oneOf = (words) => fc.constantFrom(...words);
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      { weight: 4, arbitrary: oneOf(LEAVES.split(' ')) },
      spell((sign, a) => `${sign}${a}`, oneOf(['*', '&', '-', '~', '!', '--', 'sizeof', '(short)', '(long *)']), inner),
      spell((a, tail) => `${a}${tail}`, inner, oneOf(['[1]', '++', '(2)', '.tag', '->up', '->part', '->wide + 0'])),
      { weight: 2, arbitrary: spell((a, sign, b) => `${a} ${sign} ${b}`, inner, oneOf(BINARY), inner) },
      spell((a, b) => `flag ? ${a} : ${b}`, inner, inner),
    ),
  };
});

/** The indexes of the statements that Clang refuses. Undefined if it crashes, as Clang 14 does on some faulty ones. */
function refusedByClang(statements, target, ...flags) {
  const input = `${NAMES.replaceAll('\n', ' ')} void probe(void) {\n${statements.join('\n')}\n}`;
  const args = ['-xc', '-std=gnu17', `--target=${target}`, '-fsyntax-only', '-ferror-limit=0', ...flags, '-'];
  const { stderr, error } = spawnSync('clang', args, { input, encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (error) throw error;
  if (stderr.includes('Stack dump:')) return undefined;
  return new Set([...stderr.matchAll(/^<stdin>:(\d+):\d+: error/gm)].map(([, line]) => line - 2));
}

test.each(['x86_64-linux-gnu', 'i686-pc-windows-msvc', 'msp430'])(
  'random expressions have the types that Clang gives them on %s',
  (target) =>
    eachRound((seed) => {
      const texts = [...new Set(fc.sample(expression, { seed, numRuns: 900 }))];
      const session = new Session({ language: 'c17', target, resolve: true });
      session.run(NAMES);
      const results = texts.map((text) => session.run(`type of ${text}`)[0]);
      const statements = texts.map((text) => `(${text});`);
      const refused = refusedByClang(statements, target);
      const doubtful = refusedByClang(statements, target, '-pedantic-errors', '-Werror=shift-count-overflow');
      if (!refused || !doubtful) return;
      expect(texts.filter((_text, index) => refused.has(index) && results[index].ok)).toEqual([]);
      expect(texts.filter((_text, index) => !doubtful.has(index) && !results[index].type)).toEqual([]);

      const valid = texts.flatMap((text, index) => (doubtful.has(index) ? [] : { text, ...results[index] }));
      const assertions = valid.map(({ text, english, value }) => {
        const pointer = declare(`p as pointer to ${/ has type (.*)/.exec(english)[1]}`, { language: 'c17' });
        const hasValue = value === undefined ? '1' : `(${text}) == (typeof(${text}))${value}ull`;
        return `{ ${pointer} _Static_assert(__builtin_types_compatible_p(typeof(p), typeof(${text}) *) && ${hasValue}, ""); }`;
      });
      expect(valid.length).toBeGreaterThan(100);
      expect([...refusedByClang(assertions, target)].map((index) => valid[index].english)).toEqual([]);
    }),
  TIMEOUT,
);
