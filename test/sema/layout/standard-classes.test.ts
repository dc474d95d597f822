import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Session } from '../../../src/index.js';
import { LIBRARY_CLASSES } from '../../../src/language/library-layouts.js';
import { folderWith, lacks } from '../../support/process.js';
import { run } from '../../support/run.js';

const ARGUMENTS = { function: '<void (int)>', basic_string: '<char>', basic_string_view: '<char>' };
const TYPES = [
  ...LIBRARY_CLASSES.flatMap((row) =>
    row.names
      .split(' ')
      .map((name) => `std::${name}${ARGUMENTS[name] ?? ['', '<short>', '<int, double>'][row.arguments]}`),
  ),
  'std::vector<bool>',
  'std::array<short, COUNT>',
  'std::pair<char, long long>',
  'std::optional<std::pair<double, char>>',
  'std::atomic<long long>',
  'std::atomic<bool>',
  'std::byte',
];
const HEADERS =
  `any array atomic cstddef deque forward_list functional list map memory mutex optional queue set span stack
string string_view unordered_map unordered_set vector`.split(/\s/);

/** The errors of a compiler that is told cdecl's layout of a struct around each type. */
function disagreements(target, types, [program, ...flags]) {
  const session = new Session({ layout: true, language: 'c++', target });
  const text = types.map((type, index) => `struct s${index} { char c; ${type} m; char last; };`);
  const assertions = session
    .run(['constexpr int COUNT = 3;', ...text].join('\n'))
    .slice(1)
    .map(
      ({ name, layout }, index) =>
        `static_assert(sizeof(${name}) == ${layout.size} && alignof(${name}) == ${layout.alignment}, "${types[index]}");`,
    );
  expect(assertions).toHaveLength(types.length);
  const input = [
    ...HEADERS.map((name) => `#include <${name}>`),
    'constexpr int COUNT = 3;',
    ...text,
    ...assertions,
  ].join('\n');
  const { stderr } = spawnSync(program, [...flags, '-std=c++20', '-fsyntax-only', '-xc++', '-'], {
    input,
    encoding: 'utf8',
  });
  return stderr.split('\n').filter((line) => line.includes('error'));
}

describe.skipIf(process.arch !== 'x64' || lacks('g++') || lacks('clang'))(
  'the table agrees with the library itself',
  () => {
    test('libstdc++, with 64 bits', () =>
      expect(disagreements('x86_64', [...TYPES, 'std::mutex'], ['g++'])).toEqual([]));

    test('libstdc++, with 32 bits', () => {
      // The C library's headers serve both widths, apart from a list of its missing functions.
      const folder = folderWith({ 'gnu/stubs-32.h': '' });
      const search = spawnSync('g++', ['-xc++', '-E', '-v', '-'], { input: '', encoding: 'utf8' }).stderr;
      const folders = [folder, ...search.match(/(?<=^ )\/\S+$/gm)].flatMap((path) => ['-isystem', path]);
      expect(disagreements('i686', [...TYPES, 'std::mutex'], ['g++', '-m32', '-nostdinc', ...folders])).toEqual([]);
    });

    const hasLibcxx =
      spawnSync('clang', ['-stdlib=libc++', '-xc++', '-E', '-'], { input: '#include <version>' }).status === 0;
    // As on Apple's processors, `long double` is then no more aligned than a pointer.
    test.skipIf(!hasLibcxx)('libc++', () =>
      expect(disagreements('macos', TYPES, ['clang', '-stdlib=libc++', '-mlong-double-64'])).toEqual([]),
    );
  },
);

test.each([
  ['std::string s;', 'target=win64'],
  ['std::mutex m;', 'target=macos'],
  ['std::vector<int, Pool<int>> v;', ''],
  ['#define _GLIBCXX_USE_CXX11_ABI 0\nstd::string s;', ''],
  ['std::regex r;', ''],
  ['std::optional<int &> r;', ''],
])('%s has no size %s, and gets no advice that would not help', (input, set) => {
  const { out } = run(input, { set: `c++ layout ${set}` });
  expect(out).toContain('size unknown');
  expect(out).not.toContain('--cc');
});

test('a note names the library that is assumed', () => {
  const { out, notes } = run('using namespace std;\nvector<int> v;', { set: 'c++ layout target=macos' });
  expect(out).toContain('24 bytes');
  expect(notes).toEqual([expect.stringContaining('libc++')]);
});

test.each([
  ['x86_64', 'struct A { int a; }; struct V { virtual void f(); }; struct D : A, V { char c; };', 16],
  ['x86_64', 'struct E {}; struct F : E {}; struct D : E, F { char c; };', 2],
  ['win64', 'struct E {}; struct F {}; struct D : E, F { int n; };', 8],
])('on %s, the last of %s has %i bytes', (target, text, size) =>
  expect(new Session({ layout: true, language: 'c++', target }).run(text).at(-1).layout.size).toBe(size),
);
