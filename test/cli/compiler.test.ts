import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cdecl, folderWith, lacks, lacksCompiler } from '../support/process.js';

const FILES = {
  'inc/base.h': 'typedef char *text;\nint hidden;\n',
  'lib.h':
    '#include <base.h>\n#define MAKE(n) text get_##n(void)\nMAKE(name);\n#ifdef WIDE\nlong wide;\n#endif\nvoid bad;\n',
  '-odd name.h': 'int odd;\n',
  'pen.hpp': 'struct pen { int &ink; void draw(); };\n',
};
const inFolder = (args, more = {}) => cdecl(args, { folder: folderWith(FILES), ...more });

describe.skipIf(lacks('g++'))('--cc', () => {
  test('prints what the file declares, with its own lines, and knows the types that it includes', () => {
    const { stdout, stderr, status } = inFolder([
      '--cc',
      '--resolve',
      '-DWIDE',
      '--include-dir',
      'inc',
      'explain',
      'lib.h',
    ]);
    expect(stdout).toBe('declare get_name as function (void) returning pointer to char\ndeclare wide as long int\n');
    expect(stderr).toContain("lib.h:7:6: error: 'bad' cannot be void");
    expect(status).toBe(65);
  });

  test.each([
    [['--cc=cc -I "inc"', 'base.h'], 'declare text as typedef pointer to char\ndeclare hidden as int\n'],
    [['--cc', '--', '-odd name.h'], 'declare odd as int\n'],
    [['--cc', '--only', 'dr*', 'pen.hpp'], 'struct pen has members\n  draw as function returning void\n'],
  ])('%j', (args, stdout) => expect(inFolder(args)).toMatchObject({ stdout, status: 0 }));

  test.each([
    [['--cc=no-such-cc', 'lib.h'], "cannot run 'no-such-cc'", 66],
    [['--cc', 'lib.h'], 'base.h', 66],
    [['--cc=cc $(touch x)', 'pen.hpp'], "'cc' failed", 66],
    [['--cc="cc', 'lib.h'], '--cc needs a command', 64],
  ])('%j fails', (args, message, status) =>
    expect(inFolder(args)).toMatchObject({ stderr: expect.stringContaining(message), status }),
  );
});

test('no command in an input can start a compiler', () => {
  expect(cdecl([], { input: 'set cc=cc\n' }).stderr).toContain("'cc' is not an option");
});

test('--only needs no compiler, and says when nothing matches', () => {
  const input = 'int alpha, beta;\nvoid bad;\nchar b2;\n';
  expect(cdecl(['--only', 'b[a-z]t?', '--only', '*2'], { input })).toMatchObject({
    stdout: 'declare beta as int\ndeclare b2 as char\n',
    status: 0,
  });
  expect(cdecl(['--only', 'z*'], { input })).toMatchObject({
    stderr: "cdecl: error: no name matches 'z*'\n",
    status: 65,
  });
});

test('the closing line of a header with errors suggests --cc', () => {
  expect(inFolder(['lib.h']).stderr).toMatch(/not explained; try --cc.*\n$/);
});

describe.skipIf(lacksCompiler('gcc'))('--cc --layout', () => {
  const layout = (args, files) => cdecl(['--layout', ...args], { folder: folderWith(files) });

  test("with another --target has that target's standard types, and no other size of the system's", () => {
    const text = '#include <stdint.h>\n#include <time.h>\nuint64_t a;\nsize_t b;\ntime_t c;\nstruct tm d;\n';
    const { stdout, stderr } = layout(['--cc', '--target', 'arm', 'explain', 'a.h'], { 'a.h': text });
    expect(stdout.match(/\d+ bytes|size unknown/g)).toEqual(['8 bytes', '4 bytes', 'size unknown', 'size unknown']);
    expect(stderr).toContain('--cc=arm-none-eabi-gcc');
  });

  test("ends a file's packing with the file", () => {
    const files = { 'a.h': '#pragma pack(1)\n', 'b.h': 'struct s { char c; int i; };\n' };
    expect(layout(['--cc', 'explain', 'a.h', 'b.h'], files).stdout).toContain('8 bytes');
  });

  test("reads the compiler's version of C, and writes no file", () => {
    const folder = folderWith({ 'a.h': 'int constexpr, nullptr;\n' });
    const { stdout } = cdecl(['--cc=gcc -std=c99 -c -o a.o -MD', 'explain', 'a.h'], { folder });
    expect(stdout).toBe('declare constexpr, nullptr as int\n');
    expect(readdirSync(folder)).toEqual(['a.h']);
  });

  test.skipIf(lacks('clang')).each([
    ['clang -fms-extensions', 'struct a { int x; }; struct b { char c; struct a; };', '8 bytes'],
    ['clang --target=x86_64-linux-gnux32', 'typedef int word __attribute__((mode(word)));', '8 bytes'],
    ['gcc -fsingle-precision-constant', 'char a[sizeof 1.0];', '4 bytes'],
  ])('follows %s', (command, text, part) => {
    const { stdout } = layout([`--cc=${command}`, 'explain', 'a.h'], { 'a.h': text });
    expect(stdout.trim().split('\n').at(-1)).toContain(part);
  });

  test('refuses a flag that changes only the order of bit-fields', () =>
    expect(layout(['--cc=gcc -fsso-struct=big-endian', 'explain', 'a.h'], { 'a.h': 'int a;' }).status).toBe(64));

  test.skipIf(lacks('clang'))('refuses a machine whose rules are not known', () => {
    // AIX aligns a `double` more at the start of a struct than elsewhere.
    const { status, stderr } = layout(['--cc=clang --target=powerpc-ibm-aix', 'explain', 'a.h'], { 'a.h': 'int a;' });
    expect({ status, stderr }).toEqual({ status: 64, stderr: expect.stringContaining('target is not known') });
  });
});
