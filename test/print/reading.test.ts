import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { widthOf } from '../../src/diagnostics/columns.js';
import { explain } from '../../src/index.js';
import { HELP_TOPICS } from '../../src/commands/help.js';
import { cdecl } from '../support/process.js';
import { answers, explains, run } from '../support/run.js';
import { declaration, types } from '../support/types.js';

const widest = (text) => Math.max(...text.split('\n').map(widthOf));

describe('--width', () => {
  answers(
    [
      [
        'int copy(char *to, const char *from)',
        'declare copy as function (\n  to as pointer to char,\n  from as pointer to const char\n) returning int',
      ],
      ['int ***a[2][3]', 'declare a as array 2 of array 3 of\n    pointer to pointer to pointer to int'],
      [
        'std::map<unsigned long, char **> m',
        'declare m as std::map<\n  unsigned long int,\n  pointer to pointer to char>',
      ],
      [
        'int f(int \u540d\u524d\u540d\u524d\u540d\u524d)',
        'declare f as function (\n  \u540d\u524d\u540d\u524d\u540d\u524d as int\n) returning int',
      ],
    ],
    { set: 'width=40' },
  );

  test('loses no word at any width, and what it breaks can be given back', () => {
    const property = fc.property(types({ inCxx: true }), fc.integer({ min: 1, max: 90 }), (type, width) => {
      const answer = (input, more = '') => run(input, { set: `c++ ${more}`, poison: false }).out;
      const c = `explain ${declaration(type, 'x')}`;
      const [whole, broken] = [answer(c), answer(c, `width=${width}`)];
      expect(broken.replace(/[\s\\]/g, '')).toBe(whole.replaceAll(' ', ''));
      if (width >= 40) expect(widest(broken), broken).toBeLessThanOrEqual(width);
      expect(answer(broken), broken).toBe(answer(whole));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test('a sentence that stops short does not take the next command with it', () => {
    expect(run('declare p as pointer to\nq as int\nlong n')).toMatchObject({
      out: 'int q;\ndeclare n as long int',
      errors: [expect.stringContaining('expected a type')],
    });
  });

  test('is an option of the library', () =>
    expect(explain('void f(int first, int second)', { width: 30 })).toContain('(\n  first as int,\n'));

  test.each([60, 80])('every page of help, and the steps, fit %i columns', (width) => {
    const steps =
      'set steps\nvoid (*signal(int sig, void (*handler)(int)))(int)\nvoid qsort(void *base, size_t n, size_t size, int (*compare)(const void *, const void *))';
    const { out } = run([...HELP_TOPICS.map((topic) => `help ${topic}`), steps].join('\n'), { set: `width=${width}` });
    expect(widest(out + '\n' + cdecl(['--help'], { env: { COLUMNS: String(width) } }).stdout)).toBeLessThanOrEqual(
      width,
    );
  });
});

describe('--simplify', () =>
  explains(
    [
      [
        'std::unordered_map<char *, int, std::hash<char *>, std::equal_to<char *>, std::allocator<std::pair<char *const, int>>> m',
        'm as std::unordered_map<pointer to char, int>',
      ],
      ['class std::basic_ostream<wchar_t, struct std::char_traits<wchar_t>> &out', 'out as reference to std::wostream'],
      ['std::__cxx11::basic_string<char>::size_type n', 'n as std::string::size_type'],
      ['std::set<int, std::less<int>, pool<int>> s', 's as std::set<int, std::less<int>, pool<int>>'],
      ['std::vector<int, std::allocator<long>> v', 'v as std::vector<int, std::allocator<long int>>'],
      ['mine::vector<int, std::allocator<int>> v', 'v as mine::vector<int, std::allocator<int>>'],
    ],
    { set: 'simplify' },
  ));

describe('--hints', () => {
  test.each([
    ['void f(char s[8]);', "'s' is really a pointer to char"],
    ['void f(int (char));', 'this parameter is really a pointer to function (char) returning int'],
    ['char* a, b;', "'b' is not a pointer"],
    ['typedef int *ref; const ref r;', 'is a const pointer to int'],
    ['set c11\nint f();', "write '(void)'"],
  ])('%s', (input, hint) => expect(run(input, { set: 'hints' }).notes).toEqual([expect.stringContaining(hint)]));

  test('a file gets each once, and a pipe none unless it asks', () => {
    const header = 'void f(int a[2]);\nvoid g(int b[3]);\n';
    expect([run(header, { set: 'hints', name: 'a.h' }).notes.length, run(header).notes.length]).toEqual([1, 0]);
  });
});

answers([
  [
    'set steps\nvoid f(int n, char *s)',
    [
      'void f(int n, char *s)',
      '     ^                  f is',
      '      ^~~~~~~~~~~~~~~~  function (',
      '       ^~~~~              n as int,',
      '                    ^     s as',
      '                   ^      pointer to',
      '              ^~~~        char',
      '                     ^  ) returning',
      '^~~~                    void',
    ].join('\n'),
  ],
]);

test('the steps show only their own declaration', () => {
  expect(run('set steps\nint a\nlong b;').out).toBe(
    'int a\n    ^  a is\n^~~    int\nlong b\n     ^  b is\n^~~~    long int',
  );
});

test('a prefix that had one meaning keeps it', () => {
  expect(run('set w=t\ndeclare p as pointer to int').out).toBe('int* p;');
  expect(cdecl(['--w=t', '--no-s', 'declare p as pointer to int']).stdout).toBe('int* p\n');
  expect(cdecl(['--h']).stdout).toContain('Usage');
});
