import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileErrors } from '../support/compiler.js';
import { lacks } from '../support/process.js';
import { run } from '../support/run.js';
import { declaration, english, PRELUDE, typedefs, types } from '../support/types.js';

const COUNT = Number(process.env.TYPE_COUNT ?? 300);
const LANGUAGES = [
  {
    set: 'c17',
    inCxx: false,
    prelude: PRELUDE.c,
    same: (name, type) => `_Static_assert(__builtin_types_compatible_p(__typeof__(&${name}), ${type} *), "");`,
  },
  {
    set: 'c++20',
    inCxx: true,
    prelude: PRELUDE.cxx,
    same: (name, type) => `static_assert(__is_same(decltype(${name}), ${type}));`,
  },
];

describe.each(LANGUAGES)('random types in $set', ({ set, inCxx, prelude, same }) => {
  const answer = (command, more = '') => run(command, { set: `${set} ${more}`, poison: false }).out;

  test('C becomes the English that it means', () => {
    fc.assert(
      fc.property(types({ inCxx }), (type) => {
        expect(answer(`explain ${declaration(type, 'v')}`)).toBe(`declare v as ${english(type)}`);
      }),
      { seed: 1, numRuns: COUNT },
    );
  });

  test('English becomes C that gives the same English, in every style', () => {
    const styles = fc.subarray([
      'east-const',
      'west-decl=*',
      'explicit-int=iu',
      'digraphs',
      ...(inCxx ? ['trailing-return', 'alt-tokens'] : []),
    ]);
    fc.assert(
      fc.property(types({ inCxx }), styles, (type, style) => {
        const command = `declare v as ${english(type)}`;
        expect(answer(`explain ${answer(command, style.join(' '))}`)).toBe(command);
      }),
      { seed: 2, numRuns: COUNT },
    );
  });

  test('a cast comes back as it went, also in the words of --english-types', () => {
    fc.assert(
      fc.property(
        types({ inCxx }).filter(({ kind }) => kind !== 'array' && kind !== 'function'),
        (type) => {
          const c = answer(`cast v into ${english(type)}`);
          expect(answer(`explain ${c}`)).toBe(`cast v into ${english(type)}`);
          expect(answer(answer(`explain ${c}`, 'english-types'))).toBe(c);
        },
      ),
      { seed: 3, numRuns: COUNT },
    );
  });

  describe.skipIf(lacks('g++'))('a compiler agrees', () => {
    const samples = fc.sample(types({ inCxx }), { seed: 4, numRuns: COUNT });
    const disagreements = (write) => {
      const lines = samples.map(
        (type, index) =>
          `${typedefs(type, `t${index}`)} ${write(type, `v${index}`).replaceAll('\n', ' ')} ${same(`v${index}`, `t${index}`)}`,
      );
      return [...compileErrors([prelude, ...lines].join('\n'), set)].map(
        ([line, message]) => `${message}: ${lines[line - 2].replace(/^.*t\d+;/, '')}`,
      );
    };

    test('with declare', () => {
      expect(disagreements((type, name) => answer(`declare ${name} as extern ${english(type)}`))).toEqual([]);
    });

    test('with untangle', () => {
      expect(disagreements((type, name) => answer(`untangle extern ${declaration(type, name)}`))).toEqual([]);
    });

    test('with --resolve', () => {
      const resolved = (type, name) =>
        answer(`${typedefs(type, 'whole')}\nset resolve\ndeclare ${name} as extern whole`)
          .split('\n')
          .at(-1);
      expect(disagreements(resolved)).toEqual([]);
    });
  });
});
