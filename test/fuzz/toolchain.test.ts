// Compiler commands made of real flags, in any order and with any parts missing.
import fc from 'fast-check';
import { expect } from 'vitest';
import { splitCommand } from '../../src/toolchain/command.js';
import { toolchainOf } from '../../src/toolchain/toolchain.js';
import { fuzz } from './budget.js';

const PROGRAMS = `gcc g++-13 clang clang-cl cl.exe arm-none-eabi-gcc riscv32-esp-elf-gcc avr-g++ m68k-linux-gnu-gcc
x86_64-w64-mingw32-gcc xtensa-esp32-elf-gcc iccarm constructor`.split(/\s+/);
const FLAGS =
  `-m32 -m64 -mbig-endian -fshort-enums -fno-short-enums -fpack-struct -fpack-struct=2 -fpack-struct=3 -fpack-struct=
/Zp /Zp4 -mms-bitfields -malign-double -mavx -mabi=ilp32 -mabi= -march=rv32imc -mcpu=cortex-m4 -mmcu=atmega328p --target=
--target=thumbv7em-none-eabi -target aarch64-apple-darwin -std=gnu++2b -std= -std=constructor /std:c17 -x c++ -D -DA=1 -U -I -Iinc
-isystem -include /FI -imacros --sysroot --sysroot=root -Xclang -Wp, -Wp,-DB,-UA @flags -o -c -O2 -Wall - -- a.c`.split(
    /\s+/,
  );

const FILES = { resolve: (path) => `/project/${path}`, read: () => undefined };
const HOST = { target: undefined, systemFolders: [] };
const commands = fc.tuple(fc.constantFrom(...PROGRAMS), fc.array(fc.constantFrom(...FLAGS), { maxLength: 8 }));

fuzz('a command gives a machine, which launchers and harmless flags do not change', commands, ([program, flags]) => {
  const { target } = toolchainOf([program, ...flags], FILES, HOST);
  expect(JSON.stringify(target, (_key, value) => (Number.isNaN(value) ? 'NaN' : value))).not.toMatch(/NaN|undefined/);
  expect(toolchainOf(['ccache', program, '-Wall', '-O2', ...flags], FILES, HOST).target).toEqual(target);
});

fuzz(
  'a flag that is not known makes sizes unknown, whatever follows it',
  fc.tuple(commands, fc.constantFrom('-mnew-abi', '-fnew-abi')),
  ([[program, flags], unknown]) => {
    expect(toolchainOf([program, unknown, ...flags], FILES, HOST).target.doubt).toBeDefined();
  },
);

fuzz(
  'any text splits into words that make a command, or has an open quote',
  fc.tuple(fc.string({ unit: fc.constantFrom(...'ac+-= \'"\\@/:,\n') }), fc.boolean()),
  ([text, isOnWindows]) => {
    const words = splitCommand(text, isOnWindows);
    if (words) expect(toolchainOf(words, FILES, HOST).target.triple).toBeTypeOf('string');
    else expect(text).toMatch(/['"\\]/);
  },
);
