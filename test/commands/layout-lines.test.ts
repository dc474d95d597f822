import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CdeclError, Session } from '../../src/index.js';
import { cdecl, folderWith } from '../support/process.js';
import { answers, run } from '../support/run.js';

describe('the nested table', () => {
  answers(
    [
      [
        'typedef struct { struct { short a; } in[2]; unsigned short on : 1, level : 7; } Unit;',
        [
          'Unit, a struct of 6 bytes, aligned to 2, on arm-none-eabi',
          '   offset  size',
          '  0  0x00     4  in as array 2 of struct',
          '  0  0x00     2    [0].a as short int',
          '  4  0x04    1b  on as unsigned short int, mask 0x0001',
          '  4  0x04    7b  level as unsigned short int, mask 0x00fe',
          '  5  0x05     1  padding',
        ].join('\n'),
      ],
    ],
    { set: 'nested target=arm' },
  );

  test.each([
    ['struct s { unsigned a : 4; };', 'powerpc', 'mask 0xf0000000'],
    ['struct __attribute__((packed)) s { char c : 7; unsigned a : 30; };', 'arm', 'from bit 7'],
    ['struct s { char a; int b; char c; };', 'arm', 'in the order b, a, c'],
  ])('of %s on %s has "%s"', (input, target, wanted) =>
    expect(run(input, { set: `nested target=${target}` }).out).toContain(wanted),
  );

  test.each([
    'struct s { volatile char a; volatile int b; volatile char c; };',
    'struct s { char a; short b; char c; short d; char e; int rest[1]; };',
    'struct s { char a; struct { volatile int data; } port[2]; char c; };',
    'struct s { int n; void method(); };',
  ])('of %s has no advice, and no method', (input) =>
    expect(run(input, { set: 'nested' }).out).not.toMatch(/would take|method/),
  );
});

test.each([
  'struct C : A, B { int c; };',
  'struct C : B { virtual void f(); };',
  'struct alignas(B) C { char c; };',
  'enum C { N = sizeof(B) };',
])('%s is not shown with the offsets of B, whose size is unknown', (input) => {
  const { out } = run(`struct A { int a; }; struct B { int b; Thing t; };\n${input}`, { set: 'layout', name: 'a.hpp' });
  expect(out.match(/b as int|size unknown/g)).toEqual(['b as int', 'size unknown', 'size unknown']);
});

describe('--at', () => {
  test.each([
    ['struct s { char c; int x; };', 6, 'x as int, byte 2 of its 4'],
    ['struct s { struct { char c; } a[2]; int x; };', 3, 'padding after a'],
    ['struct s { char big[1000000000000]; };', 999999999999, 'big[999999999999] as char'],
    ['struct s { int n; short rest[]; };', 10, 'rest[3] as short int'],
    ['struct s { int k; struct { int n; char rest[]; } in; };', 20, 'in.rest[12] as char'],
    [
      'struct s { int k; union { short a[0]; char b[0]; }; };',
      8,
      'a[2] as short int, byte 0 of its 2\n  at 8 (0x08): b[4]',
    ],
    ['struct s { int n; Thing t; };', 2, 'n as int, byte 2 of its 4'],
    ['struct s { int n; };', 4, 'at 4 (0x04): past its end'],
    ['struct A { char a; }; struct B { char a, b; }; struct C : A, B {};', 1, '(0x01): B::a as char'],
    ['struct A { char a; }; struct B { char a, b; }; struct C : A, B {};', 2, '(0x02): b as char'],
    ['struct A { int i; char a; }; struct C : A { int a; };', 5, 'padding after A::a'],
    ['union u { char b[2]; unsigned f : 9; };', 1, 'b[1] as char\n  at 1 (0x01): f as unsigned int, a bit-field'],
  ])('in %s, %i is %s', (input, at, wanted) => expect(run(input, { set: `at=${at}` }).out).toContain(wanted));

  test('a type that is too small gets a note', () =>
    expect(run('struct s { int n; };', { set: 'at=4' }).notes).toEqual([expect.stringContaining('only 4 bytes')]));

  test("names the member that the compiler's offsetof puts there, in random nested structs", () => {
    const { type } = fc.letrec((tie) => ({
      type: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('char', 'short', 'int', 'double', 'void *'),
        fc
          .tuple(fc.constantFrom('struct', 'struct', 'union'), fc.array(tie('member'), { minLength: 1, maxLength: 3 }))
          .map(
            ([keyword, members]) => `${keyword} { ${members.map((one, n) => one.replace('@', `m${n}`)).join(' ')} }`,
          ),
      ),
      member: fc
        .tuple(tie('type'), fc.constantFrom('', '', '[3]', '[2][2]'))
        .map(([inner, size]) => `${inner} @${size};`),
    }));
    const claims = fc
      .sample(fc.tuple(type, type, fc.nat(60)), { seed: 33, numRuns: 150 })
      .flatMap(([one, other, at], n) => {
        const text = `struct s${n} { ${one} a; ${other} b[4]; };`;
        const session = new Session({ at: String(at) });
        const members = session.run(text)[0].layout.at.filter(({ kind }) => kind === 'member');
        const holds = ({ path }) => {
          const offset = `__builtin_offsetof(struct s${n}, ${path})`;
          return `_Static_assert(${offset} <= ${at} && ${at} < ${offset} + sizeof(((struct s${n} *)0)->${path}), "");`;
        };
        return [text, ...members.map(holds)];
      });
    expect(claims.length).toBeGreaterThan(220);
    const { stderr, status } = spawnSync('clang', ['--target=x86_64-linux-gnu', '-fsyntax-only', '-xc', '-'], {
      input: claims.join('\n'),
      encoding: 'utf8',
    });
    expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  });
});

describe('several targets', () => {
  test.each([
    [
      'struct s { char k; struct { long n; } in[2]; };',
      'arm,x86_64',
      "'in' is at offset 4 on arm-none-eabi, and offset 8",
    ],
    ['struct s { struct { size_t n; } in[2]; };', 'arm,x86_64', "'in[0].n' has 4 bytes"],
    [
      'struct s { long long q; struct { char c; double d; } __attribute__((aligned(8))) in; };',
      'x86,arm',
      "'in.d' is at offset 12 on i686-linux-gnu, and offset 16",
    ],
    ['struct s { unsigned f : 3; };', 'arm,powerpc', 'opposite ends'],
  ])('%s on %s differs', (input, targets, wanted) =>
    expect(run(input, { set: `layout target=${targets}` }).warnings).toEqual([expect.stringContaining(wanted)]),
  );

  test('the byte order is mentioned where nothing else differs', () => {
    const { out, warnings } = run('struct s { uint32_t n; };', { set: 'layout target=arm,powerpc' });
    expect(out).toMatch(/the same on .*, apart from the byte order$/);
    expect(warnings).toEqual([]);
  });

  test('an #if on which they agree is decided', () => {
    const text = 'struct s {\n#if defined __arm__ || __SIZEOF_POINTER__ == 8\nint n;\n#endif\n};';
    const { out, warnings } = run(text, { set: 'layout target=arm,x86_64', name: 'a.h' });
    expect(out).toMatch(/n as int[^]*the same on/);
    expect(warnings).toEqual([]);
  });

  test.each([
    '#ifdef __arm__\ntypedef int word;\n#else\ntypedef short word;\n#endif',
    '#ifdef __arm__\n#define N 4\n#endif\n#ifndef N\n#define N 8\n#endif\nstruct s { char a[N]; };',
  ])('after an #if on which they differ, nothing is called the same: %j', (text) => {
    const { out, warnings } = run(text, { set: 'layout target=arm,x86_64', name: 'a.h' });
    expect(out).not.toContain('the same');
    expect(out).toContain('the targets differ on #ifdef __arm__');
    expect(warnings).toEqual([expect.stringContaining('the targets differ on this condition')]);
  });

  test('each standard library that is assumed is named', () =>
    expect(
      run('struct s { std::string_view v; };', { set: 'layout target=macos,x86_64', name: 'a.hpp' }).notes,
    ).toEqual([expect.stringContaining('libc++'), expect.stringContaining('libstdc++')]));

  test('a row stays on one line where the columns leave no room to wrap it', () =>
    expect(run('struct s { char *p; };', { set: 'layout width=60 target=arm,x86_64,win64' }).out).toContain(
      'p as pointer to char',
    ));

  test('JSON has a layout for each', () =>
    expect(new Session({ layout: true, target: 'avr,x86' }).run('int n;')[0].layouts).toEqual([
      { size: 2, alignment: 1, target: 'avr' },
      { size: 4, alignment: 4, target: 'i686-linux-gnu' },
    ]));
});

describe('--verify', () => {
  const verify = (text, ...flags) => cdecl(['--verify', ...flags, 'a.h'], { folder: folderWith({ 'a.h': text }) });

  test('says nothing where all is well', () => {
    const text =
      '#include <stdint.h>\ntypedef struct opaque handle;\nstruct s { uint32_t n; };\nenum { COUNT = 2 };\n_Static_assert(sizeof(struct s) == 4, MESSAGE);';
    expect(verify(text, '--target', 'arm,x86_64')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  test.each([
    ['struct s { Thing t; };', "the size of 's' is unknown"],
    ['struct s { long n; };', "the layouts of 's' differ"],
    ['_Static_assert(sizeof(int) == 2, "narrow");', 'sizeof(int) is 4, and not 2: "narrow"'],
    ['_Static_assert(LIMIT > 2, "");', 'cannot be decided'],
    ['STATIC_ASSERT(sizeof(int) == 2);', "'STATIC_ASSERT' is not known"],
    ['void f(void) { char a[3]; _Static_assert(sizeof a == 4, ""); }', 'sizeof a is 3, and not 4'],
    ['#error unsupported', "would reach this '#error'"],
    ['#ifdef __arm__\n#define N 4\n#endif', 'the targets differ on this condition'],
    ['#include "absent.h"', "'absent.h' is not found"],
  ])('fails for %s', (text, reason) =>
    expect(verify(text, '--target', 'arm,x86_64')).toMatchObject({
      status: 65,
      stdout: '',
      stderr: expect.stringContaining(reason),
    }),
  );

  test('an included header fails it with a false assertion, and not with an undecided one', () => {
    const including = (condition) =>
      cdecl(['--verify', 'a.h'], {
        folder: folderWith({ 'a.h': '#include "b.h"\n', 'b.h': `_Static_assert(${condition}, "");\n` }),
      });
    expect(including('sizeof(char) == 2')).toMatchObject({ status: 65, stderr: expect.stringMatching(/^b.h:1:16: /) });
    expect(including('LIMIT')).toMatchObject({ status: 0, stderr: '' });
  });

  test('--only hides no false assertion', () =>
    expect(verify('int n;\n_Static_assert(sizeof(char) == 2, "");', '--only', 'n').stderr).toContain(
      'is 1, and not 2',
    ));

  test("a local of unknown size and a template's assertion do not fail it", () => {
    const text = 'void f() { Thing t; }\ntemplate <class T> void g() { static_assert(sizeof(T) == 1); }';
    expect(verify(text, '-xc++')).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    ['sizeof(n::T)', 8],
    ['sizeof(::n::T::I)', 2],
    ['offsetof(n::T, b)', 4],
    ['(n::T::size)-1', 2],
    ['sizeof(std::array<int, 3>)', 12],
  ])('%s is %i', (expression, value) => {
    const types = 'namespace n { struct T { int a; char b; struct I { short x; }; static const int size = 3; }; }';
    expect(verify(`${types}\nstatic_assert(${expression} == 99);`, '-xc++').stderr).toContain(
      `is ${value}, and not 99`,
    );
  });
});

describe('for a generator', () => {
  const last = (text, options) => new Session(options).run(text).at(-1);

  test('the unnamed structs of one macro have different ids', () => {
    const results = new Session().run('#define TWO struct { int a; } u; struct { int a; } v;\nTWO');
    const [body, use, otherBody] = results.map(({ type }) => type.id);
    expect(use).toBe(body);
    expect(otherBody).not.toBe(body);
  });

  test('the padding is listed', () =>
    expect(last('struct s { char a : 3; int b; };', { layout: true }).layout.padding).toEqual([
      { bitOffset: 3, bitSize: 5 },
      { bitOffset: 8, bitSize: 24 },
    ]));

  test('names are looked up for the numbers', () => {
    const { members } = last('enum { N = 3 }; struct s { int a[N + 1]; int w : N; enum { V = N } e; };').type;
    expect(members).toMatchObject([
      { type: { size: 'N + 1', length: 4 } },
      { width: 'N', numericWidth: 3 },
      { definesTypeOnly: true, type: { members: [{ numericValue: 3 }] } },
      { name: 'e', type: { id: members[2].type.id } },
    ]);
    expect(members[2].type.id).toEqual(expect.any(String));
  });

  test('a symbol has its linkage and its assembler name', () =>
    expect(last('extern "C" { namespace n { int f() asm("" "g"); } }')).toMatchObject({
      linkage: 'C',
      assemblerName: 'g',
    }));

  test.each([
    ['extern const int n;', 'C'],
    ['const char *p;', 'C'],
    ['const int n = 1;', undefined],
    ['namespace { int n; }', undefined],
    ['extern "C++" int f();', undefined],
  ])('in extern "C" { }, the linkage of %s is %s', (text, linkage) =>
    expect(last(`extern "C" { ${text} }`).linkage).toBe(linkage),
  );

  test.each([
    ['x86_64', true],
    ['win64', undefined],
  ])('on %s, whether a tag with no declarator only defines a type is %s', (target, wanted) => {
    const { members } = last('struct t { int n; }; struct s { struct t; struct u { int m; }; int k; };', {
      target,
    }).type;
    expect(members.map(({ definesTypeOnly }) => definesTypeOnly)).toEqual([wanted, wanted, undefined]);
  });

  test('a macro that is false is undefined, and one with no value is left out', () => {
    const text = '#ifndef WIDE\nchar a[COUNT];\n#endif';
    const result = last(text, { defines: { WIDE: false, COUNT: undefined } });
    expect([result.english, result.conditions]).toEqual(['declare a as array COUNT of char', undefined]);
  });

  test.each([[null], [['N=1']], [{ 'N M': 1 }]])('%j is refused as the macros', (defines) =>
    expect(() => new Session({ defines })).toThrow(CdeclError),
  );

  test('the library takes macros and the name of a file', () =>
    expect(last('char a[COUNT];', { defines: { COUNT: 5 }, fileName: 'a.h' })).toMatchObject({
      type: { length: 5 },
      place: { file: 'a.h' },
    }));
});
