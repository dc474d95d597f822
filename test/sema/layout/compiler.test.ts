import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Session } from '../../../src/index.js';
import { TARGETS } from '../../../src/language/targets.js';
import { lacks } from '../../support/process.js';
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
  const enums = triple === 'arm-none-eabi' ? ['-fshort-enums'] : [];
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

// Clang's AVR is not the compiler that its users have.
const TRIPLES = TARGETS.map(({ triple }) => triple).filter((triple) => triple !== 'avr');

describe.skipIf(lacks('clang')).each([false, true])('random records agree with Clang (C++: %s)', (inCxx) => {
  test.each(TRIPLES)('%s', (triple) => {
    const records = randomRecords(SEED, COUNT, inCxx);
    const [ours, clangs] = [layoutsOf(records.text, triple, inCxx), clangLayouts(records, triple, inCxx)];
    const known = records.lines.map((line, index) => [line, `r${index}`]).filter(([, name]) => !ours.get(name).unknown);
    for (const [line, name] of known) {
      const { size, alignment, members } = ours.get(name);
      const offsets = Object.fromEntries(members.map((member) => [member.name, member.bitOffset]));
      expect({ size, alignment, offsets }, line).toEqual(clangs.get(name));
    }
    expect(known.length).toBeGreaterThan(COUNT / 3);
  });
});

test.skipIf(lacks('avr-gcc'))('random structs agree with avr-gcc', () => {
  const { text, tags, lines } = randomRecords(SEED, COUNT, false);
  const layouts = layoutsOf(text, 'avr', false);
  const assertions = tags.flatMap((tag, index) => {
    const { size, alignment, members } = layouts.get(`r${index}`);
    const whole = members.filter(({ name }) => !lines[index].includes(`${name} :`));
    return [
      `sizeof(${tag}) == ${size} && _Alignof(${tag}) == ${alignment}`,
      ...whole.map(({ name, bitOffset }) => `__builtin_offsetof(${tag}, ${name}) == ${bitOffset / 8}`),
    ].map((condition) => `_Static_assert(${condition}, ${JSON.stringify(lines[index])});`);
  });
  const input = [text, ...assertions].join('\n');
  const { stderr } = spawnSync('avr-gcc', ['-std=gnu11', '-w', '-fsyntax-only', '-x', 'c', '-'], { input });
  expect(String(stderr)).toBe('');
});
