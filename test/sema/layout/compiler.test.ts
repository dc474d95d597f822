import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Session } from '../../../src/index.js';
import { targetNamed, TARGETS } from '../../../src/language/targets.js';
import { cdecl, folderWith, lacks, lacksCompiler } from '../../support/process.js';
import { randomRecords } from '../../support/records.js';

const SEED = Number(process.env.LAYOUT_SEED ?? 1);
const COUNT = Number(process.env.LAYOUT_COUNT ?? 120);

function layoutsOf(text, target, inCxx) {
  const results = new Session({ layout: true, target, language: inCxx ? 'c++' : 'c' }).run(text);
  expect(results.filter(({ ok }) => !ok)).toEqual([]);
  return new Map(results.map(({ name, layout }) => [name, layout]));
}

/** Clang prints each record that is measured, with a line for each member: `  4:0-2 |   int m`. */
function clangLayouts({ text, tags }, triple, inCxx) {
  const flags = ['-fsyntax-only', '-w', '-Xclang', '-fdump-record-layouts', `--target=${triple}`];
  const enums = triple.endsWith('none-eabi') ? ['-fshort-enums'] : [];
  const input = `${text}\n${tags.map((tag, index) => `char size${index}[sizeof(${tag}) + 1];`).join('\n')}`;
  const { stdout, stderr } = spawnSync('clang', [...flags, ...enums, '-x', inCxx ? 'c++' : 'c', '-'], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  expect(stderr).toBe('');
  const layouts = new Map();
  for (const dump of stdout.split('*** Dumping AST Record Layout')) {
    const [, index] = /^\s*0 \| \w+ r(\d+)(?: \(empty\))?\n/.exec(dump) ?? [];
    const [, size, alignment] = /sizeof=(\d+),.*? align=(\d+)/.exec(dump) ?? [];
    const members = dump.matchAll(new RegExp(`(\\d+)(?::(\\d+)-\\d+)? \\| .*\\b(m${index}_\\w+)`, 'g'));
    const offsets = Object.fromEntries([...members].map(([, byte, bit = 0, name]) => [name, 8 * byte + Number(bit)]));
    layouts.set(`r${index}`, { size: Number(size), alignment: Number(alignment), offsets });
  }
  return layouts;
}

// Clang has no Xtensa, and lays out for the AVR and the 68000 in its own way.
const TRIPLES = TARGETS.map(({ triple }) => triple).filter((triple) => !/^(?:avr|m68k|xtensa)/.test(triple));

/** Clang counts the bits of a big-endian byte from the most significant, and gives the first that a member takes. */
function firstBitOf({ name, bitOffset, bitSize }, line, triple) {
  const isReversed = targetNamed(triple).isBigEndian && line.includes(`${name} :`);
  return isReversed ? (bitOffset ^ 7) + 1 - bitSize : bitOffset;
}

describe.skipIf(lacks('clang')).each([false, true])('random records agree with Clang (C++: %s)', (inCxx) => {
  test.each(TRIPLES)('%s', (triple) => {
    const records = randomRecords(SEED, COUNT, inCxx);
    const [ours, clangs] = [layoutsOf(records.text, triple, inCxx), clangLayouts(records, triple, inCxx)];
    const known = records.lines.map((line, index) => [line, `r${index}`]).filter(([, name]) => !ours.get(name).unknown);
    for (const [line, name] of known) {
      const { size, alignment, members } = ours.get(name);
      const offsets = Object.fromEntries(members.map((member) => [member.name, firstBitOf(member, line, triple)]));
      expect({ size, alignment, offsets }, line).toEqual(clangs.get(name));
    }
    expect(known.length).toBeGreaterThan(COUNT / 3);
  });
});

/** Expects the compiler to agree on each size, alignment and offset, and on where the least bit of each bit-field is. */
function expectAgreement(command, flags) {
  const { text, tags, lines } = randomRecords(SEED, COUNT, false, true);
  const { stdout } = cdecl(['--json', '--layout', ...flags, 'explain', 'a.h'], { folder: folderWith({ 'a.h': text }) });
  const results = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const layouts = new Map(results.map(({ name, layout }) => [name, layout]));
  const [code, bitFields] = [[text], []];
  let known = 0;
  for (const [index, tag] of tags.entries()) {
    const { size, alignment, members, unknown } = layouts.get(`r${index}`);
    if (unknown) continue;
    known++;
    const assert = (condition) => code.push(`_Static_assert(${condition}, ${JSON.stringify(lines[index])});`);
    assert(`sizeof(${tag}) == ${size} && _Alignof(${tag}) == ${alignment}`);
    for (const { name, bitOffset } of members) {
      if (!lines[index].includes(`${name} :`)) assert(`__builtin_offsetof(${tag}, ${name}) == ${bitOffset / 8}`);
      else {
        // The object can be found in the object file by the name that stands 64 bytes before it.
        code.push(`struct { char name[64]; ${tag} value; } ${name} = { "<${name}>", { .${name} = 1 } };`);
        bitFields.push([name, bitOffset, lines[index]]);
      }
    }
  }
  const [program, ...given] = command.split(' ');
  const object = join(folderWith({}), 'a.o');
  const input = code.join('\n');
  const { stderr } = spawnSync(program, [...given, '-std=gnu11', '-w', '-c', '-o', object, '-x', 'c', '-'], { input });
  expect(String(stderr).match(/error.*/g)).toBeNull();
  const bytes = readFileSync(object);
  for (const [name, bit, line] of bitFields)
    expect(bytes[bytes.indexOf(`<${name}>`) + 64 + (bit >> 3)], `${name} of ${line}`).toBe(1 << (bit & 7));
  expect(known).toBeGreaterThan(COUNT / 2);
}

describe('records with rare features agree with the compiler of', () => {
  for (const [target, command] of Object.entries({
    x86_64: 'gcc -m64',
    x86: 'gcc -m32',
    arm: 'arm-none-eabi-gcc',
    armeb: 'arm-none-eabi-gcc -mbig-endian',
    avr: 'avr-gcc',
    riscv32: 'riscv64-unknown-elf-gcc -march=rv32imc -mabi=ilp32',
    esp8266: 'xtensa-lx106-elf-gcc',
    m68k: 'm68k-linux-gnu-gcc',
    powerpc: 'powerpc-linux-gnu-gcc',
    s390x: 'clang --target=s390x-linux-gnu',
    macos: 'clang --target=arm64-apple-darwin',
    win64: 'clang --target=x86_64-pc-windows-msvc',
    mingw: 'clang --target=x86_64-w64-mingw32',
  }))
    test.skipIf(lacksCompiler(command))(target, () => expectAgreement(command, ['--target', target]));
});

describe('under --cc, records with rare features agree with', () => {
  for (const command of [
    'gcc -m64 -fpack-struct',
    'gcc -m64 -fpack-struct=2 -fshort-enums',
    'gcc -m64 -mms-bitfields',
    'gcc -m32 -malign-double',
    'gcc -mx32',
    'clang -fpack-struct',
    'clang --target=x86_64-linux-gnu -mms-bitfields',
    'clang --target=i386-apple-darwin',
    'clang --target=armv7-apple-ios',
    'clang --target=hexagon',
    'clang --target=i686-pc-windows-msvc -fpack-struct=2',
    'arm-none-eabi-gcc -mabi=apcs-gnu',
    'm68k-linux-gnu-gcc -malign-int',
  ])
    test.skipIf(lacksCompiler(command))(command, () => expectAgreement(command, [`--cc=${command}`]));
});
