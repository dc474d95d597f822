import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { numberNamed } from '../../grammar/english/dimensions.js';
import { englishWords } from '../../grammar/english/vocabulary.js';
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { PUNCTUATORS } from '../../grammar/tokens/tokens.js';
import { COMMAND_NAMES } from '../../src/split/commands.js';
import { KEYWORDS, meaningIn } from '../../src/language/keywords.js';
import { CXX23 } from '../../src/language/versions.js';
import { compileErrors, preprocess } from '../support/compiler.js';
import { lacks, ROOT } from '../support/process.js';
import { run } from '../support/run.js';
import { declaration, PRELUDE, types } from '../support/types.js';
import { eachRound, TIMEOUT } from './budget.js';

const ENGLISH = new Set(englishWords());
const WORDS = [
  ...KEYWORDS.keys(),
  ...PUNCTUATORS.keys(),
  ...englishWords(),
  ...COMMAND_NAMES,
  ...'x y T API size_t std 0 3 "C" \'a\' #define #if #ifdef #else #endif __VA_OPT__ /* */ \\ \n \n'.split(' '),
];
const word = fc.oneof(
  fc.constantFrom(...WORDS),
  fc.constantFrom(...'( ) [ ] * & , ; { } < > :: int x T const as of'.split(' ')),
);

/** The first string of each row in the tables of the other tests. */
const CORPUS = readdirSync(join(ROOT, 'test'), { recursive: true })
  .filter((path) => path.endsWith('.test.ts') && !path.startsWith('fuzz'))
  .flatMap((path) => [...readFileSync(join(ROOT, 'test', path), 'utf8').matchAll(/\[\s*'((?:[^'\\\n]|\\.)+)',/g)])
  .map(([, text]) => text.replaceAll('\\n', '\n'));

const SETTINGS = fc.record({
  set: fc.constantFrom(
    '',
    '',
    '',
    'c++',
    'c++',
    'strict',
    'c89',
    'knr',
    'c++98',
    'json',
    'steps',
    'tree resolve',
    'debug',
    'english-types',
    'width=30 simplify hints',
    'width=40 steps',
  ),
  name: fc.constantFrom('<stdin>', '<stdin>', 'a.h'),
  poison: fc.constantFrom(false, false, false, true),
});

function survives(input, settings) {
  const { state, diagnostics, out, errors } = run(input, settings);
  expect(state.nodes.arena.live).toBe(0);
  for (const { range, message } of diagnostics) {
    expect(range.line.file).toBe(settings.name);
    expect(range.startOffset).toBeLessThanOrEqual(range.line.text.length);
    expect(message).not.toMatch(/Token\d|undefined|\[object|nesting and length/);
  }
  return errors.length === 0 ? out : '';
}

/**
 * Input whose English need not come back: it changes the session, prints C, has braces that are passed over, a macro's
 * type, or a word of English as a name. In C++ that can be a keyword of C.
 */
function isAmbiguous(input, line, set) {
  const isName = (keyword) =>
    keyword.soft?.startsWith('beside') || (set === 'c++' && !meaningIn(keyword, CXX23, false));
  const isEnglish = (image) => ENGLISH.has(image) || numberNamed(image) !== undefined;
  const isWordAndName = ({ image, keyword }) => (keyword ? isName(keyword) : isEnglish(image));
  const hasMacroType = /\b[A-Z][A-Z_]+\(/.test(line);
  const changesSession = /typedef|using|#|\bset\b|(?:struct|class|union|enum) \w+ ?[;{]/.test(input);
  return (
    changesSession ||
    input.startsWith('untangle') ||
    hasMacroType ||
    // No program could write these names.
    /anonymous|lambda|`|\)::|\/\*/.test(line) ||
    /unnamed|concept$|\{\.\.\.\}/.test(line) ||
    tokensOf(input.replaceAll('\n', ' ').replace('explain', '')).some(isWordAndName)
  );
}

function roundTrips(input, out, { set }) {
  const [line, more] = out.split('\n');
  if (
    more !== undefined ||
    !/^(?:declare|cast) /.test(line) ||
    !['c++', 'strict'].includes(set) ||
    isAmbiguous(input, line, set)
  )
    return;
  const c = run(line, { set, poison: false });
  expect(c.errors, line).toEqual([]);
  const again = run(`explain ${c.out}`, { set, poison: false });
  expect(run(again.out, { set, poison: false }).out, line).toBe(c.out);
}

function fuzz(title, inputs, numRuns) {
  const property = fc.property(inputs, SETTINGS, (input, settings) => {
    const out = survives(input, settings);
    if (typeof input === 'string') roundTrips(input, out, settings);
  });
  test(title, () => eachRound((seed) => fc.assert(property, { seed, numRuns })), TIMEOUT);
}

function mutate(text, edits) {
  const words = text.match(/\w+|\n|\S/g);
  for (const [kind, place, inserted] of edits)
    words.splice(place % (words.length + 1), Number(kind !== 'insert'), ...(kind === 'delete' ? [] : [inserted]));
  return words.join(' ').replaceAll(': :', '::').replaceAll('. . .', '...').replaceAll('- >', '->');
}

describe('nothing escapes, every error has a place, and what is accepted comes back', () => {
  fuzz(
    'random bytes',
    fc.oneof(fc.uint8Array({ maxLength: 200 }), fc.string({ unit: 'binary' }), fc.string({ maxLength: 80 })),
    600,
  );
  fuzz(
    'random tokens',
    fc
      .tuple(
        fc.constantFrom('', 'explain ', 'declare x as ', '#define M(x) ', 'untangle '),
        fc.array(word, { maxLength: 12 }),
      )
      .map(([head, words]) => head + words.join(' ')),
    2000,
  );
  const pieces = [
    ...'a.c:1:2: error: |0000000000001234 T |                 U |#1 0x12 in |type = |$1 = (|[static] |vtable for |what is |compare |x is |declare x as '.split(
      '|',
    ),
    ...'\'|`|\u2018|\u2019|"| {aka |}| (aka |)|(|[with |T = |; |]|[abi:x]|(anonymous namespace)|{lambda(|::|<|>|*|&|, |...|int |T|f| with |/* see below */|@<eax>|\n|  ^~\n'.split(
      '|',
    ),
    ...'a |two |10 |by |array |of |pointers |pointer |to |function |taking |and |returning |size |named |elements |-|[|.'.split(
      '|',
    ),
  ];
  fuzz(
    'pieces of messages, symbols and everyday English',
    fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join('')),
    3000,
  );
  const edits = fc.array(fc.tuple(fc.constantFrom('insert', 'delete', 'replace'), fc.nat(), word), { maxLength: 3 });
  fuzz(
    'mutations of the test inputs',
    fc.tuple(fc.constantFrom(...CORPUS), edits).map(([text, changes]) => mutate(text, changes)),
    3000,
  );
});

describe.skipIf(lacks('g++'))('beside a compiler', () => {
  test.each([
    ['c11', false, PRELUDE.c],
    ['c++17', true, PRELUDE.cxx],
  ])(
    '--strict takes just what -pedantic-errors takes, in %s',
    (set, inCxx, prelude) =>
      eachRound((seed) => {
        const samples = fc.sample(fc.tuple(fc.constantFrom('extern', 'typedef'), types({ inCxx, legal: false })), {
          seed,
          numRuns: 400,
        });
        const lines = samples.map(([storage, type], index) => `${storage} ${declaration(type, `v${index}`)};`);
        const theirs = compileErrors([prelude, ...lines].join('\n'), set, '-pedantic-errors');
        const { diagnostics } = run([prelude, ...lines].join('\n'), { set: `${set} strict`, poison: false });
        const ours = new Set(
          diagnostics.filter(({ severity }) => severity === 'error').map(({ range }) => range.line.number),
        );
        expect(theirs.size).toBeGreaterThan(0);
        expect(
          lines
            .filter((_line, index) => theirs.has(index + 2) !== ours.has(index + 2))
            .map((line) => `${line} ${theirs.get(lines.indexOf(line) + 2) ?? ''}`),
        ).toEqual([]);
      }),
    TIMEOUT,
  );

  const call = (tokens) =>
    fc
      .tuple(fc.constantFrom('F', 'G', 'V'), tokens, tokens)
      .map(([name, one, other]) => `${name}(${one}${name === 'F' ? '' : `, ${other}`})`);
  const { tokens } = fc.letrec((tie) => ({
    tokens: fc
      .array(
        fc.oneof(
          { maxDepth: 2 },
          fc.constantFrom('A', 'B', 'F', 'G', 'a', 'b', '1', '+', '"s"', '(a)'),
          call(tie('tokens')),
        ),
        { maxLength: 3 },
      )
      .map((parts) => parts.join(' ')),
  }));
  const body = (...own) =>
    fc.array(fc.oneof(tokens, fc.constantFrom('a ## B', ...own)), { maxLength: 3 }).map((parts) => parts.join(' '));
  const macroSet = fc.tuple(
    body(),
    body(),
    body('a', '#a', 'x ## a', 'G(a, b)'),
    body('a', 'b', '#b', 'a ## b'),
    body('a', '__VA_ARGS__', '#__VA_ARGS__', '__VA_OPT__(a b)', '(a , ## __VA_ARGS__)'),
    tokens,
  );

  test(
    'macros expand to the tokens that cc -E gives',
    () =>
      eachRound((seed) => {
        // Compilers differ on the spaces that an empty macro leaves inside a string.
        const images = (text) => tokensOf(text.replaceAll('\n', ' ')).map(({ image }) => image.replaceAll(' ', ''));
        const scripts = fc
          .sample(macroSet, { seed, numRuns: 300 })
          .map(([a, b, f, g, v, use]) => {
            const text = `#define A ${a}\n#define B ${b}\n#define F(a) ${f}\n#define G(a, b) ${g}\n#define V(a, ...) ${v}\nA ${use} ;`;
            return { text, ...run(text.replace(/\nA /, '\nexpand A '), { poison: false }) };
          })
          // The compiler has no limit, and would take all day over a set that explodes.
          .filter(({ text, errors, out }) =>
            errors.length > 0 ? text.length < 200 && !errors[0].includes('limit') : !out.includes('more steps'),
          );
        const undefine = [...'ABFGV'].map((name) => `#undef ${name}\n`).join('');
        const { stdout, stderr } = preprocess(scripts.map(({ text }) => `${text}\n@\n${undefine}`).join(''));
        const failed = new Set(
          [...stderr.matchAll(/^<stdin>:(\d+):/gm)].map(([, line]) => Math.floor((line - 1) / 12)),
        );
        const theirs = stdout.split('@');
        for (const [index, { text, out, errors }] of scripts.entries()) {
          // gcc also finds fault with an argument that only a dropped `__VA_OPT__` would have used.
          if (failed.has(index) && text.includes('__VA_OPT__')) continue;
          const ours = errors.length > 0 ? 'error' : images(out.split('\n').at(-1).split('=>')[1]);
          if (String(ours) === String(failed.has(index) ? 'error' : images(theirs[index] ?? ''))) continue;
          // One set's errors can spoil gcc's output for those after it, so a set that differs is tried alone.
          const alone = preprocess(text);
          if (alone.stderr.includes('error') && text.includes('__VA_OPT__')) continue;
          expect(ours, text).toEqual(alone.stderr.includes('error') ? 'error' : images(alone.stdout));
        }
      }),
    TIMEOUT,
  );
});
