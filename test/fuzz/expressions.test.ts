// Expressions, most of them faulty, over declared names.
import fc from 'fast-check';
import { expect } from 'vitest';
import { run } from '../support/run.js';
import { fuzz } from './budget.js';

const NAMES = `struct cell { struct cell *up; unsigned wide : 9; union { float part[2]; char tag; }; } cell, *list;
enum mode { OFF, ON } mode; typedef long row[3]; row table[2]; const char *text; void *memory; int (*step)(long, ...);
extern struct later *ahead; extern int open[]; unknown_t other; _Bool flag; double real;`;
const OPERANDS =
  String.raw`cell list mode ON table text memory step ahead open other flag real missing NULL nullptr true
0 1 -1 64 3u 0x7fffffff 18446744073709551615ull 99999999999999999999 2.5f 1e999 'a' '\xff' L'x' "ab" u8"c"`.split(
    /\s+/,
  );
const TYPES =
  'int|unsigned char|_Bool|void|void *|row|row *|struct cell|struct later|enum mode|int[]|int (void)|unknown_t|char[1L << 62][4]';
const PREFIXES = '* & - + ~ ! ++ -- sizeof _Alignof'.split(' ');
const POSTFIXES = '++ () .up ->up .wide ->tag .part ->missing'.split(' ');
const INFIXES = '+ - * / % << >> < == & ^ && || , = += <<='.split(' ');

const oneOf = (words) => fc.constantFrom(...words);
const spell = (template, ...parts) => fc.tuple(...parts).map((values) => template(...values));
const type = oneOf(TYPES.split('|'));

const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'small' },
      { weight: 5, arbitrary: oneOf(OPERANDS) },
      spell((a) => `(${a})`, inner),
      spell((sign, a) => `${sign} ${a}`, oneOf(PREFIXES), inner),
      spell((a, tail) => `${a} ${tail}`, inner, oneOf(POSTFIXES)),
      { weight: 2, arbitrary: spell((a, sign, b) => `${a} ${sign} ${b}`, inner, oneOf(INFIXES), inner) },
      spell((a, b) => `${a}[${b}]`, inner, inner),
      spell((a, b) => `${a}(${b})`, inner, inner),
      spell((a, b, c) => `${a} ? ${b} : ${c}`, inner, fc.option(inner, { nil: '' }), inner),
      spell((name, a) => `(${name})${a}`, type, inner),
      spell((name, a) => `(${name}){${a}}`, type, inner),
      spell((name, a) => `sizeof(${name}) + sizeof(typeof(${a}))`, type, inner),
      spell((name, a) => `offsetof(${name}, part[${a}])`, type, inner),
      spell((a, name, b) => `_Generic(${a}, ${name}: ${b}, default: 0)`, inner, type, inner),
    ),
  };
});

const USES = [
  (text) => `type of ${text}`,
  (text) => `what is ${text}?`,
  (text) => text,
  (text) => `char sized[${text}];`,
  (text) => `auto copy = ${text};`,
  (text) => `_Static_assert(${text}, "");`,
];
const SETTINGS = ['', 'c17', 'c17 steps', 'c23 json layout', 'c23 layout target=avr', 'c++20 steps layout'];

fuzz(
  'an expression gets an answer or an error with a cause, and leaves no node behind',
  fc.tuple(expression, oneOf(USES), oneOf(SETTINGS)),
  ([text, use, set]) => {
    const { state, out, errors } = run(`${NAMES}\n${use(text)}\nexplain char last`, { set, poison: false });
    expect(state.nodes.arena.live).toBe(0);
    expect([out, ...errors].join()).not.toMatch(/\bundefined\b(?! behaviour)|\[object|\bNaN\b|nesting and length/);
  },
);
