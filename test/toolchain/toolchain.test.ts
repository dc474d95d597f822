import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { splitCommand, withoutOutputs } from '../../src/toolchain/command.js';
import { openDocument, startServer } from '../support/editor.js';
import { folderWith, lacksCompiler } from '../support/process.js';

const database = (...entries) => ({ 'compile_commands.json': JSON.stringify(entries) });

function hoverWith(command, text, files = {}, name = 'a.c') {
  const folder = folderWith({ ...database({ file: 'a.c', command }), ...files });
  return openDocument({ path: join(folder, name) }).hover(text);
}

describe("the size in the server's hover is the compiler's", () => {
  const text = `enum few { ONE };
struct all { char a; long b; enum few c, d; char e : 2; int f : 3; char g; double h; char i[EXTRA]; };`;
  const files = {
    flags: '-fshort-enums @more',
    more: '-DEXTRA=9',
    'extra.h': '#define EXTRA 17\n',
    'root/usr/include/deep.h': '#define EXTRA 25\n',
  };
  // The second command, if there is one, is an installed compiler that stands in for the first.
  for (const [command, standIn = command] of [
    ['gcc -DEXTRA=1'],
    ['ccache gcc -m32 -DEXTRA=1', 'gcc -m32 -DEXTRA=1'],
    ['gcc -m32 -malign-double -DEXTRA=1'],
    ['gcc -fsingle-precision-constant -DEXTRA=3*sizeof(1.0)'],
    ['gcc @flags'],
    ['gcc -Wp,-DEXTRA=33 -fpack-struct'],
    ['gcc -fpack-struct=2 -imacros extra.h'],
    ['gcc -mms-bitfields -include extra.h'],
    ['gcc --sysroot=root -include deep.h'],
    ['clang -Xclang -include -Xclang extra.h --target=thumbv7em-none-eabi'],
    ['sccache /opt/arm-zephyr-eabi-gcc -mcpu=cortex-m4 -DEXTRA=1', 'arm-none-eabi-gcc -DEXTRA=1'],
    ['arm-none-eabi-gcc -mbig-endian -fno-short-enums -DEXTRA=1'],
    ['arm-none-eabi-gcc -fshort-enums -mabi=aapcs-linux -DEXTRA=1'],
    ['riscv32-esp-elf-gcc -DEXTRA=1', 'riscv64-unknown-elf-gcc -march=rv32imc -mabi=ilp32 -DEXTRA=1'],
    ['riscv64-unknown-elf-gcc -march=rv32imc -mabi=ilp32 -DEXTRA=1'],
    ['avr-gcc -mmcu=atmega328p -Os -DEXTRA=1'],
    [
      'C:\\VC\\bin\\Hostx64\\x86\\cl.exe /nologo /Zp2 /FIextra.h',
      'clang --target=i686-pc-windows-msvc -fpack-struct=2 -include extra.h',
    ],
    ['clang-cl -imsvc root/usr/include /FI deep.h', 'clang --target=x86_64-pc-windows-msvc -DEXTRA=25'],
  ])
    test.skipIf(lacksCompiler(standIn) || process.arch !== 'x64')(command, async () => {
      const folder = folderWith({ ...database({ file: 'a.c', command: `${command} -c a.c -o a.o` }), ...files });
      const { ask, tell } = startServer(folder);
      const textDocument = { uri: pathToFileURL(join(folder, 'a.c')).href };
      await ask('initialize', { capabilities: {} });
      tell('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'c', version: 1, text } });
      const { result } = await ask('textDocument/hover', { textDocument, position: { line: 1, character: 8 } });
      const [, size, alignment] = /(\d+) bytes, aligned to (\d+)/.exec(result.contents.value);
      const [program, ...flags] = standIn.split(' ');
      const input = `${text} _Static_assert(sizeof(struct all) == ${size} && _Alignof(struct all) == ${alignment}, "");`;
      const { stderr } = spawnSync(program, [...flags, '-fsyntax-only', '-xc', '-'], { input, cwd: folder });
      expect(String(stderr)).toBe('');
    });
});

test.each([
  ['iccarm --cpu Cortex-M4', "the compiler 'iccarm' is not known"],
  ['sh4-linux-gnu-gcc', "the machine 'sh4-linux-gnu' is not known"],
  ['clang --target=hexagon', "the machine 'hexagon' is not known"],
  ['msp430-elf-gcc -mlarge', "flag '-mlarge' may change it"],
  ['avr-gcc -mint8', "flag '-mint8' may change it"],
  ['arm-none-eabi-gcc -fnew-kind-of-abi', "flag '-fnew-kind-of-abi' may change it"],
  ['aarch64-linux-gnu-gcc -mbig-endian', "flag '-mbig-endian' may change it"],
  ['m68k-linux-gnu-gcc -mcpu=5206', "the machine that '-mcpu=5206' chooses is not known"],
  ['clang --target=riscv32 -march=rv32ec', "the machine that '-march=rv32ec' chooses is not known"],
  ['avr-gcc -fexec-charset=UTF-16', "flag '-fexec-charset=UTF-16' may change it"],
  ['clang --target=x86_64-linux-gnu -fsanitize-address-field-padding=1', 'may change it'],
  ['s390x-linux-gnu-gcc -march=z14', "the machine that '-march=z14' chooses is not known"],
  ['cl /Zc:enumTypes', "flag '/Zc:enumTypes' may change it"],
  ['cl /vmg', "flag '/vmg' may change it"],
  ['avr-gcc @missing', "the file of flags 'missing' cannot be read"],
])('%s makes sizes unknown', (command, cause) => {
  const hover = hoverWith(command, 'long ¦n;');
  expect(hover).toMatch(/^declare n as long int\n+size unknown/);
  expect(hover).toContain(cause);
});

test.each([
  ['-march=x86-64', 16],
  ['-mfma', 32],
  ['-mavx2 -mno-avx', 16],
  ['-mavx512f -mavx2', 64],
])("under %s, GCC's alignment of a wide vector is %i", (flags, alignment) =>
  expect(hoverWith(`x86_64-linux-gnu-gcc ${flags}`, 'char ¦v __attribute__((vector_size(64)));')).toContain(
    `aligned to ${alignment},`,
  ),
);

test.each([
  ['arm-none-eabi-gcc', 'defined __arm__ && !defined _WIN32 && !defined OURS', '4 bytes'],
  ['arm-none-eabi-gcc -mbig-endian', '__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__', '4 bytes'],
  ['arm-none-eabi-gcc', '!defined __sun && !defined __Fuchsia__ && !defined __OpenBSD__', '4 bytes'],
  ['arm-none-eabi-gcc', '__ARM_ARCH >= 7', undefined],
  ['arm-none-eabi-gcc', 'defined __ARM_PCS_VFP', undefined],
  ['arm-none-eabi-gcc', '!defined(__thumb__) || OURS', undefined],
  ['arm-none-eabi-gcc-14', '__GNUC__ == 14', '4 bytes'],
  ['arm-none-eabi-gcc -std=c11', 'defined __STRICT_ANSI__', '4 bytes'],
  ['arm-none-eabi-gcc', 'SIZE_MAX > 0xffff', undefined],
  ['arm-none-eabi-gcc', '__STDC_VERSION__ == 201710L', '4 bytes'],
  ['clang++ --target=arm-none-eabi -stdlib=libc++', 'defined _LIBCPP_VERSION', '4 bytes'],
  ['clang++ --target=arm-none-eabi -stdlib=libc++', '_LIBCPP_VERSION >= 170000', undefined],
  ['m68k-linux-gnu-gcc -mcpu=68040 -fexec-charset=UTF-8', '1', '4 bytes'],
  ['arm-none-eabi-c++', '__cplusplus == 201703L', '4 bytes'],
  ['arm-none-eabi-g++ -std=gnu++2b', '__cplusplus == 202302L', '4 bytes'],
])('under %s, #if %s', (command, condition, size) => {
  const text = `#include <stdint.h>\nstruct ¦s {\n#if ${condition}\nint a;\n#else\nchar a;\n#endif\n};`;
  expect(/\d+ bytes?(?=, aligned)/.exec(hoverWith(command, text))?.[0]).toBe(size);
});

test.each([
  ['-idirafter d -isystem s -I i -iquote q', '"x.h"', 'char'],
  ['-idirafter d -isystem s -I i -iquote q', '<x.h>', 'short int'],
  ['-idirafter d -isystem s', '<x.h>', 'long int'],
  ['-I s -I i -isystem s', '<x.h>', 'short int'],
  ['-idirafter d', '<x.h>', 'float'],
])('%s finds %s as GCC does', (flags, name, type) => {
  const files = { 'q/x.h': 'char x;', 'i/x.h': 'short x;', 's/x.h': 'long x;', 'd/x.h': 'float x;' };
  expect(hoverWith(`gcc ${flags}`, `#include ${name}\nvoid f(void) { ¦x; }`, files)).toContain(`declare x as ${type}`);
});

describe('a header', () => {
  const entries = [
    { file: 'host/board.c', command: 'arm-none-eabi-gcc' },
    null,
    { file: 'fw/broken.c' },
    { file: 'fw/main.c', command: 'avr-gcc' },
  ];
  const files = { 'compile_commands.json': `\ufeff${JSON.stringify(entries)}`, 'fw/main.c': '' };

  test('gets the entry beside it, despite bad entries and a byte-order mark', () => {
    expect(openDocument({ path: join(folderWith(files), 'fw/board.h') }).hover('int ¦n;')).toContain('on avr');
  });

  test('gets it through a link', () => {
    const link = join(folderWith(), 'link');
    symlinkSync(join(folderWith({ ...files, 'fw/board.h': '' }), 'fw'), link);
    expect(openDocument({ path: join(link, 'board.h') }).hover('int ¦n;')).toContain('on avr');
  });

  test('is in the language of that entry', () => {
    const { hover } = openDocument({ path: join(folderWith(files), 'fw/board.h'), language: 'cpp' });
    expect(hover('struct ¦empty {};')).toContain('0 bytes');
  });

  test('leaves its #pragma pack in force, each time that it is included', () => {
    const headers = { 'on.h': '#pragma pack(push, 1)\n', 'off.h': '#pragma pack(pop)\n' };
    const text = '#include "on.h"\n#include "off.h"\n#include "on.h"\nstruct ¦s { char c; int i; };';
    expect(hoverWith('arm-none-eabi-gcc', text, headers)).toContain('5 bytes');
  });
});

test('a Windows path keeps its backslashes', () => {
  expect(splitCommand('"C:\\Program Files\\gcc.exe" -I..\\inc -DA=\\"b\\"', false)).toEqual([
    'C:\\Program Files\\gcc.exe',
    '-I..\\inc',
    '-DA="b"',
  ]);
  expect(splitCommand('my\\ cc -g', false)).toEqual(['my cc', '-g']);
});

test('no flag that writes a file is kept', () => {
  expect(withoutOutputs('-c -o a.o -O2 -MD -MF a.d -oa.o -Wp,-MD,a.d -DA'.split(' '))).toEqual(['-O2', '-DA']);
});
