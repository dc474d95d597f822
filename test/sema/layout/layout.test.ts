import { describe, expect, test } from 'vitest';
import { Session } from '../../../src/index.js';
import { cdecl, folderWith, lacks } from '../../support/process.js';
import { answers, refuses, run } from '../../support/run.js';

/** Of the last thing that the text declares. */
const layoutOf = (text, options) => new Session({ layout: true, ...options }).run(text).at(-1).layout;
const sizes = (rows, options) =>
  test.each(rows)('%s', (text, size) => expect(layoutOf(text, options)).toMatchObject({ size }));

describe('the table', () => {
  answers(
    [
      [
        'struct job { char state; long id; unsigned done : 1; };',
        [
          'struct job has members',
          '  offset  size',
          '       0     1  state as char',
          '       1     7  padding',
          '       8     8  id as long int',
          '    16:0    1b  done as unsigned int width 1 bits',
          '    16:1   63b  padding',
          '  24 bytes, aligned to 8, on x86_64-linux-gnu; in the order id, done, state it would take 16',
        ].join('\n'),
      ],
      [
        'short grid[4][5];',
        'declare grid as array 4 of array 5 of short int\n' +
          '  40 bytes, aligned to 2, on x86_64-linux-gnu; 4 rows of 10 bytes, and an element takes 2',
      ],
      [
        'struct half { char a; Other b; };',
        [
          'struct half has members',
          '  offset  size',
          '       0     1  a as char',
          '                b as Other',
          "  size unknown: the size of 'Other' is not known; give its definition first, or use --cc",
        ].join('\n'),
      ],
      ['void f(void);', 'declare f as function (void) returning void'],
      ['declare p as pointer to int', 'int *p;\n  8 bytes, aligned to 8, on x86_64-linux-gnu'],
    ],
    { set: 'layout' },
  );

  test('JSON lists the members of an anonymous union as its holder’s', () => {
    expect(layoutOf('struct s { char a; union { short b; int c : 3; }; };')).toEqual({
      size: 8,
      alignment: 4,
      members: [
        { name: 'a', bitOffset: 0, bitSize: 8 },
        { name: 'b', bitOffset: 32, bitSize: 16 },
        { name: 'c', bitOffset: 32, bitSize: 3 },
      ],
      padding: [
        { bitOffset: 8, bitSize: 24 },
        { bitOffset: 48, bitSize: 16 },
      ],
      target: 'x86_64-linux-gnu',
    });
  });
});

describe('a question about a size', () => {
  answers([
    ['how big is a short?', 'size of short int\n  2 bytes, aligned to 2, on x86_64-linux-gnu'],
    ['what is the size of u32', 'size of u32\n  4 bytes, aligned to 4, on x86_64-linux-gnu'],
    ['sizeof(short)', 'size of short int'],
  ]);
  sizes([
    ['sizeof(u16)', 2],
    ['long all[3];\nsizeof(all)', 24],
  ]);
});

describe('a size may use', () => {
  sizes([
    ['enum { A = sizeof(long), B }; char x[B];', 9],
    ['struct p { char c; struct { int i[4]; } in; }; char x[offsetof(struct p, in.i[2])];', 12],
    ['struct p { char c; int i; }; char x[(size_t)&((struct p *)0)->i];', 4],
    ['struct p { char c; long l[2]; }; char x[sizeof(((struct p *)0)->l)];', 16],
    ['int n[6]; char x[sizeof n / sizeof *n];', 6],
    ['char x[(uint8_t)-1 + _Alignof(double)];', 263],
    ['struct k { static constexpr int n = 3; int a[n]; };', 12],
    ['typedef struct later later_t; struct later { int n; }; later_t x;', 4],
    ['typedef struct { char c; } a_t __attribute__((aligned(8))); struct s { char c; a_t a; };', 16],
    ['typedef __packed struct { char c; int i; } keil_t;', 5],
    ['enum small : unsigned char { ONE }; enum small e[3];', 3],
    ['typedef float four __attribute__((vector_size(4 * sizeof(float))));', 16],
    ['struct flex { short n; long items[]; };', 8],
    ['struct a { int x; }; struct b { struct a in; }; struct a { char y; }; struct b x;', 4],
    ['namespace n { struct s; typedef s t; struct s { short h; }; } struct s { long l; }; n::t x;', 2],
  ]);
});

describe('an initializer gives an array its size', () => {
  sizes([
    ['char s[] = "a\\n" "\\x41é";', 6],
    ['char16_t s[] = u"ab";', 6],
    ['char s[] = { "abc" };', 4],
    ['const char *s[] = { "abc", "d", };', 16],
    ['enum { LAST = 5 }; char s[] = { [LAST] = 1, 2, [1] = 3 };', 7],
    ['char s[] = { [2 ... 9] = 1 };', 10],
    ['char s[][4] = { "ab", { 1, 2 } };', 8],
    ['char s[][2] = { 1, 2, 3 };', 4],
    ['struct p { char x, y; } s[] = { { 1, 2 }, [3].y = 1 };', 8],
    ['char s[]{ 1, f(2, 3) };', 2],
  ]);

  test('however long it is', () => {
    expect(layoutOf(`char s[] = {\n${'1, 2, 3, 4,\n'.repeat(20_000)}};`).size).toBe(80_000);
    expect(layoutOf(`char s[] =\n${'"abcd"\n'.repeat(20_000)};`).size).toBe(80_001);
  });

  test('and too many get a warning', () => {
    expect(run('int a[2] = {1, 2, 3};', { set: 'layout' }).warnings).toEqual([
      'the initializer has 3 elements, and the array has room for 2',
    ]);
    expect(run('char a[2] = "ab";', { set: 'layout' }).warnings).toEqual([]);
  });
});

describe('the target', () => {
  test.each([
    ['long x;', 'win64', 4],
    ['size_t x;', 'x86', 4],
    ['wchar_t x;', 'mingw', 2],
    ['double x;', 'avr', 4],
    ['int32_t x;', 'msp430', 4],
    ['enum { A } x;', 'arm', 1],
    ['int x __attribute__((mode(pointer)));', 'avr', 2],
    ['struct w { DWORD d; HANDLE h; };', 'win32', 8],
    ['struct t { char c; }; struct h { struct t; char d; };', 'win64', 2],
  ])('%s on %s', (text, target, size) => expect(layoutOf(text, { target }).size).toBe(size));

  test('may change between a definition and its use', () => {
    expect(layoutOf('struct s { size_t n[sizeof(long)]; };\nstruct s a;\nset target=x86\nstruct s b;').size).toBe(16);
  });

  answers([['enum { ALL = ~0U };', 'unnamed enum has values\n  ALL = 65535']], { set: 'target=avr' });

  test('that is not known gets the list', () => {
    expect(cdecl(['--target', 'pdp11', 'int a'])).toMatchObject({ status: 64, stderr: expect.stringContaining('avr') });
  });

  test.skipIf(lacks('clang'))('comes from the compiler under --cc', () => {
    const folder = folderWith({ 'a.h': 'long n;\n' });
    const { stdout } = cdecl(['--layout', '--cc=clang --target=i686-linux-gnu', 'a.h'], { folder });
    expect(stdout).toContain('4 bytes, aligned to 4, on i686-linux-gnu');
  });
});

describe('what is not certain is unknown', () => {
  test.each([
    ['struct s { int a; } MAYBE_PACKED;', 'MAYBE_PACKED'],
    ['struct s { int a; COMMON_FIELDS(x); };', 'COMMON_FIELDS'],
    ['struct s { int a;\n#ifdef B\nint b;\n#endif\n};', '#ifdef B'],
    ['struct s { int a;\n#include "more.h"\n};', '#include'],
    ['#ifdef W\ntypedef long t;\n#else\ntypedef int t;\n#endif\nt x;', 'several meanings'],
    ['#if W\nstruct s { long n; };\n#else\nstruct s { int n; };\n#endif\nstruct s x;', 'several meanings'],
    ['#ifdef P\n#pragma pack(1)\n#endif\nstruct s { char c; int n; };', '#pragma pack(1)'],
    ['enum { A,\n#ifdef X\nB,\n#endif\nCOUNT }; char x[COUNT];', '#ifdef X'],
    ['char x[] = { 1,\n#ifdef X\n2,\n#endif\n};', 'directive'],
    ['char x[] = { ROW(1) ROW(2) };', 'macro'],
    ['char x[LIMIT];', 'LIMIT'],
    ['template <class T> struct box { int n; }; box<int> x;', 'template'],
    ['struct b { int n; }; struct d : virtual b { int m; };', 'virtual base'],
    ['struct b { b() = default; int n; char c; }; struct d : b { char m; };', 'compilers differ'],
    ['char far *p;', 'far'],
    ['set target=arm\ntime_t t;', 'time_t'],
  ])('%j', (text, cause) => expect(layoutOf(text).unknown).toContain(cause));
});

describe('a type that cannot be is an error', () => {
  refuses([['char a[300][300];', 'nothing on avr can have more than 65535']], { set: 'layout target=avr' });

  test('one that contains itself', () => {
    const { errors } = run('struct a { struct b b; };\nstruct b { struct a a; };', { set: 'layout' });
    expect(errors).toEqual(["'a' contains itself"]);
  });
});

test('a type that doubles fifty times is measured once at each step', () => {
  const steps = Array.from({ length: 50 }, (_, n) => `struct s${n + 1} { struct s${n} a, b; };`);
  expect(layoutOf(['struct s0 { char c; };', ...steps].join('\n')).size).toBe(2 ** 50);
});

test.each([
  ['cortex-m4', 'struct s { char c; long l; };', 8],
  ['atmega328p', 'struct s { byte b; float f; const __memx char *p; };', 8],
  ['esp32', 'struct s { char c; long long l; void *p; };', 24],
  ['x86_64', 'max_align_t m;', 32],
  ['x86', 'max_align_t m;', 48],
  ['msp430', 'char a[(char)-1 > 0 ? 1 : 2];', 1],
  ['x86_64', 'struct __attribute__((ms_struct)) s { char a : 1; int b : 1; };', 8],
  ['arm', 'struct __attribute__((ms_struct)) s { char a : 1; int b : 1; };', undefined],
  ['arm', 'struct s {\n#if defined __arm__ && !defined _WIN64\nint a;\n#else\nchar a;\n#endif\n};', 4],
  ['m68k', 'struct s {\n#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__\nint a;\n#endif\nchar b; };', 6],
  ['arm', 'struct s {\n#if __ARM_ARCH > 6\nint a;\n#endif\nchar b; };', undefined],
  ['win64', 'typedef __declspec(align(2)) int low;\n#pragma pack(1)\nstruct s { char c; low l; };', 6],
  ['win64', 'struct __declspec(align(2)) a { int i; };\n#pragma pack(1)\nstruct s { char c; struct a a; };', undefined],
  ['win64', '#pragma pack(4)\nstruct s { __declspec(align(16)) int i : 1; };', undefined],
])('on %s: %j', (target, text, size) => expect(layoutOf(text, { target }).size).toBe(size));

test.each([
  ['powerpc', 'struct s { unsigned a : 4, b : 12; };'],
  ['x86_64', 'struct __attribute__((scalar_storage_order("big-endian"))) s { unsigned a : 4, b : 12; };'],
  ['x86_64', '#pragma scalar_storage_order big-endian\nstruct s { unsigned a : 4, b : 12; };'],
])('a big-endian bit-field is placed by its least significant bit: %s %j', (target, text) => {
  expect(layoutOf(text, { target }).members.map(({ bitOffset }) => bitOffset)).toEqual([4, 8]);
});
