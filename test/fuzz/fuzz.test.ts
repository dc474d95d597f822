import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { numberNamed } from '../../grammar/english/dimensions.js';
import { englishWords } from '../../grammar/english/phrase-index.js';
import { tokensOf } from '../../grammar/tokens/lexer.js';
import { PUNCTUATORS } from '../../grammar/tokens/tokens.js';
import { COMMAND_NAMES } from '../../src/input/split/command.js';
import { KEYWORDS } from '../../src/language/keywords.js';
import { compileErrors, preprocess } from '../support/compiler.js';
import { lacks, ROOT } from '../support/process.js';
import { open, run } from '../support/run.js';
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
  const { state, diagnostics } = run(input, settings);
  expect(state.nodes.arena.live).toBe(0);
  for (const { range, message } of diagnostics) {
    expect(range.line.file).toBe(settings.name);
    expect(range.startOffset).toBeLessThanOrEqual(range.line.text.length);
    expect(message).not.toMatch(/Token\d|undefined|\[object|nesting and length/);
  }
}

/** The names of types in a tree. */
function typeNamesIn(tree) {
  const own = tree?.kind && !/basic|computed/.test(tree.kind) && tree.name ? tree.name.split(/\W+/) : [];
  return [...own, ...Object.values(tree ?? {}).flatMap((part) => (typeof part === 'object' ? typeNamesIn(part) : []))];
}

/** The words of English in the sizes and the template arguments that are printed as they were written. */
function hasEnglishInCode(tree) {
  const texts = [tree?.size, tree?.width, tree?.kind === 'value' && tree.name].filter(
    (text) => typeof text === 'string',
  );
  const isEnglish = (word) => ENGLISH.has(word) && !KEYWORDS.has(word);
  return (
    texts.some((text) => text.split(/\W+/).some(isEnglish) || text.startsWith('...')) ||
    Object.values(tree ?? {}).some((part) => typeof part === 'object' && hasEnglishInCode(part))
  );
}

/** English that need not come back. The manual's "Limits of the round trip" has the reasons. */
function isAmbiguous({ english, ...tree }) {
  const isWord = (name) => ENGLISH.has(name) || KEYWORDS.has(name) || numberNamed(name) !== undefined;
  return (
    /\b[A-Z][A-Z_]+\(|anonymous|lambda|`|\)::|\/\*|unnamed|concept$|[<(]as\b|__\w+ ::|\{\.\.\.\}/.test(english) ||
    typeNamesIn(tree).some(isWord) ||
    hasEnglishInCode(tree) ||
    (english.startsWith('cast ') && hasEnglishInCode({ size: tree.name })) ||
    /of namespace \w+ as (?:\w+ )*(?:con|de)structor/.test(english) ||
    (english.startsWith('declare ::') && (typeNamesIn(tree.type).length > 0 || english.includes('unspecified'))) ||
    // A debugger's variable has its name only in the sentence.
    (tree.name ?? english.split(' ')[1]).split('::').some((name) => name === 'as' || KEYWORDS.has(name))
  );
}

/** Takes each sentence for valid C to C, to English and to C again. Returns how many did so, if it has any. */
function roundTrips(input, language) {
  const session = open({ poison: false });
  const ask = (text) => {
    const reader = session.reader();
    reader.write(text);
    reader.end();
    return session.seen.results.splice(0);
  };
  ask(`set json ${language}`);
  const results = ask(input);
  const sentences = results.filter(({ english, c }) => !c && /^(?:declare|cast) .*$/.test(english));
  if (sentences.length === 0 || results.some(({ ok }) => !ok)) return undefined;
  // A macro or an option would change how the C is read back.
  // So would an object, or a later tag, that has the name of one of its types.
  const rivals = (result) =>
    results
      .filter(
        (one, index) =>
          index > results.indexOf(result) || (sentences.includes(one) && !one.specifiers.includes('typedef')),
      )
      .map(({ name }) => name);
  const isClear = (result) =>
    !isAmbiguous(result) && !typeNamesIn(result.type).some((name) => rivals(result).includes(name));
  const clear = /#|\b(?:set|exit|quit|q)\b/.test(input) ? [] : sentences.filter(isClear);
  for (const { english, name } of clear) {
    const [{ c, diagnostics }] = ask(english);
    expect(c, `${english}: ${diagnostics[0]?.message}`).toBeDefined();
    const { english: again, guesses } = ask(`explain ${c}`).at(-1);
    // Beside a name that nothing declares, a dialect's word may be taken for a macro. So is a well-known macro's name.
    if (guesses.some(({ word }) => KEYWORDS.has(word) || word === name)) continue;
    expect(again && ask(again)[0].c, english).toBe(c);
  }
  return clear.length;
}

/** `fewestValid` is how many of the inputs must be valid for the round trip to have been tried in earnest. */
function fuzz(title, inputs, numRuns, fewestValid = 0) {
  const round = (seed) => {
    const counts = { valid: 0, tripped: 0 };
    const property = fc.property(inputs, SETTINGS, (input, settings) => {
      survives(input, settings);
      const trips =
        typeof input === 'string' ? roundTrips(input, settings.set === 'strict' ? 'strict' : 'c++') : undefined;
      counts.valid += trips !== undefined;
      counts.tripped += trips > 0;
    });
    fc.assert(property, { seed, numRuns });
    expect(counts.valid).toBeGreaterThanOrEqual(fewestValid);
    if (fewestValid > 0) expect(counts.tripped / counts.valid).toBeGreaterThan(0.6);
  };
  test(title, () => eachRound(round), TIMEOUT);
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
    300,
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
