import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LogFilter } from '../../src/commands/filter.js';
import { BIN, cdecl, converse, environment, folderWith, lacks } from '../support/process.js';
import { open } from '../support/run.js';

function filtered(...pieces) {
  let output = '';
  const { state } = open();
  state.options.simplify = true;
  const filter = new LogFilter(state, (bytes) => (output += bytes));
  for (const piece of pieces) filter.write(piece);
  filter.end();
  expect(state.nodes.arena.live).toBe(0);
  return output;
}

const STRING = 'std::__cxx11::basic_string<char, std::char_traits<char>, std::allocator<char> >';

describe('types are shortened in place', () => {
  test.each([
    [`a.o: multiple definition of \`f(${STRING} const&)'`, "a.o: multiple definition of `f(std::string const&)'"],
    [
      `#1 0x4f in f(std::map<${STRING}, int, std::less<${STRING} >, std::allocator<std::pair<${STRING} const, int> > >) a.cc:3`,
      '#1 0x4f in f(std::map<std::string, int>) a.cc:3',
    ],
    [
      "a.cc:1:2: error: 'std::vector<int, Pool<int> >' or 'Box<std::__1::list<int> >'",
      "a.cc:1:2: error: 'std::vector<int, Pool<int> >' or 'Box<std::list<int>>'",
    ],
    [`0000000000001139 T operator<(${STRING}, A)`, '0000000000001139 T operator<(std::string, A)'],
    [
      `\x1b[01m\x1b[Ka.cc:1:2:\x1b[m\x1b[K error: '\x1b[01m\x1b[K${STRING}\x1b[m\x1b[K'`,
      "\x1b[01m\x1b[Ka.cc:1:2:\x1b[m\x1b[K error: '\x1b[01m\x1b[Kstd::string\x1b[m\x1b[K'",
    ],
    [
      "a.cpp(3): error C2440: 'class std::vector<int,class std::allocator<int> >'",
      "a.cpp(3): error C2440: 'class std::vector<int>'",
    ],
    [`a.cc:1:2: error: 'std::string' {aka '${STRING}'} to 'int'`, "a.cc:1:2: error: 'std::string' to 'int'"],
  ])('%s', (line, wanted) => expect(filtered(line)).toBe(wanted));
});

test.each([
  ["a.c:1:2: error: 'int (*)[3]' to 'int **'", "'int (*)[3]' is pointer to array 3 of int"],
  ["a.c:1:2: note: expected 'void (*)(int)' but got 'void (*)(char)'", 'parameter 1: int, against char'],
  ["a.c:1:2: error: conversion from 'int (char, long)' to 'int (*)(char)'", 'number of parameters: 2, against 1'],
  [
    "a.cc:1:2: error: invalid conversion from 'void (*)(int)' to 'void (*)(int) noexcept'",
    "the two types differ only in 'noexcept'",
  ],
  ["a.cc:1:2: error: cannot convert 'int (A::*)() const' to 'int (A::*)()'", "the two types differ only in 'const'"],
])('%s gets a line under it', (line, remark) => {
  expect(filtered(`${line}\r\nnext\r\n`)).toBe(`${line}\r\n    ${remark}\r\nnext\r\n`);
});

test.each([
  `   12 | ${STRING} s;\n      | ^\n`,
  `a.cc:1:2: error: no\n  ${STRING} s;\n  ^\n`,
  'std::vector<int, std::allocator<int> > v;\n',
  `12\t  ${STRING} s;\n`,
  `g++ -DT='${STRING}' a.cc\n`,
  "a.c:1:2: error: 'int *' to 'int'\n==1==ERROR: AddressSanitizer: heap-use-after-free",
  `a.c:1:2: error: '${'std::vector<'.repeat(5000)}'\n`,
  `${'x'.repeat(3_000_000)} ${STRING}\n`,
])('text %# stays as it is', (text) => {
  expect(filtered(...text.match(/[^]{1,60000}/g)) === text).toBe(true);
});

test('any bytes pass, however they are cut', () => {
  const piece = fc.oneof(
    fc.string({ unit: fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code)) }),
    fc.constantFrom('\n', 'std::', '_Z', 'a.c:1:2: error: ', '<', '>', '(', "'"),
  );
  const passes = (pieces) => filtered(...pieces) === pieces.join('');
  fc.assert(fc.property(fc.array(piece), passes), { seed: 1, numRuns: 500 });
});

test('the command passes on each line, and a prompt, as it comes', async () => {
  const talk = converse(process.execPath, [BIN, '--filter'], environment(folderWith()));
  talk.type(`#0 0x1 in f(${STRING})\nGo on? `);
  await talk.sees('#0 0x1 in f(std::string)\nGo on? ');
});

describe('mangled names', () => {
  /** A folder that is all of PATH, with a stand-in for the tool. */
  const withTool = (script, name = 'c++filt') => {
    const folder = folderWith({ [name]: `#!/bin/sh\n${script}\n` });
    chmodSync(join(folder, name), 0o755);
    symlinkSync('/bin/sleep', join(folder, 'sleep'));
    return { folder, env: { PATH: folder } };
  };

  test.skipIf(lacks('c++filt'))('are explained, and so is a name from typeid', () => {
    const { stdout, stderr } = cdecl([], { input: '_ZN1A1fEPKc\n__ZTV1A\nPA3_i\n' });
    expect(stdout.split('\n')).toEqual([
      'declare f of scope A as function (pointer to const char) returning unspecified type',
      'vtable for A',
      'pointer to array 3 of int',
      '',
    ]);
    expect(stderr).toContain("'PA3_i' is taken for a name from typeid");
    expect(cdecl(['--filter'], { input: '0000000000001139 T _Z1fi\n_Z1fi.o\n' }).stdout).toBe(
      '0000000000001139 T f(int)\n_Z1fi.o\n',
    );
  });

  test.skipIf(lacks('llvm-undname', '--help'))("so are Microsoft's, after one that is bad", () => {
    expect(cdecl([], { input: '?bad@@x\n?n@@3HA\n' }).stdout).toBe('declare n as int\n');
  });

  test('the tool is started once, and only for such a name', () => {
    const place = withTool('echo >> starts; while read name; do echo "f$name(int)"; done');
    cdecl([], { ...place, input: 'int x;\nhlep\n' });
    expect(existsSync(join(place.folder, 'starts'))).toBe(false);
    expect(cdecl([], { ...place, input: '_Z1fi\n_Z1gi\n' }).status).toBe(0);
    expect(readFileSync(join(place.folder, 'starts'), 'utf8')).toBe('\n');
  });

  test.each(['exit 1', 'exec sleep 60'])('a tool that does "%s" leaves the advice', (script) => {
    const { stderr, stdout } = cdecl([], { ...withTool(script), input: '_Z1fi\n_Z1gi\nint x;' });
    expect(stderr.match(/use c\+\+filt/g)).toHaveLength(2);
    expect(stdout).toBe('declare x as int\n');
  });

  test('a line too many from the tool shifts no later name', () => {
    const script =
      'while read name; do echo "a notice"; case $name in _Z3one*) echo "one()";; _Z3two*) echo "two()";; *) echo $name;; esac; done';
    expect(cdecl(['--filter'], { ...withTool(script), input: '_Z3onev\n_Z3twov\n' }).stdout).toBe('one()\ntwo()\n');
  });

  test('a name that makes the tool hang, or flood, costs only itself', () => {
    const script =
      'while read name; do case $name in _Z4hang*) sleep 9;; _Z5flood*) while :; do echo xxxxxxxxxxxxxxxx; done;; _Z2ok*) echo "ok()";; *) echo $name;; esac; done';
    expect(cdecl(['--filter'], { ...withTool(script), input: '_Z4hangv\n_Z5floodv\n_Z2okv\n' }).stdout).toBe(
      '_Z4hangv\n_Z5floodv\nok()\n',
    );
  });

  test.skipIf(lacks('c++filt'))('a name of more than 1,024 characters is demangled', () => {
    const name = 'f'.repeat(1100);
    expect(cdecl(['--filter'], { input: `_Z1100${name}v\n` }).stdout).toBe(`${name}()\n`);
  });

  test.skipIf(lacks('llvm-undname', '--help')).each([
    ['__imp_?n@@3HA', 'int n'],
    ['.?AVShape@@', 'class Shape'],
    ['??R<lambda_1>@@QEBAHH@Z', 'public: int __cdecl <lambda_1>::operator()(int) const'],
    [
      'a.obj : error LNK2001: unresolved external symbol "int n" (?n@@3HA)',
      'a.obj : error LNK2001: unresolved external symbol "int n" (?n@@3HA)',
    ],
  ])('the filter reads %s', (name, wanted) => expect(cdecl(['--filter'], { input: name }).stdout).toBe(wanted));

  test('none is run from the current folder', () => {
    const { folder } = withTool('echo >> starts');
    expect(cdecl(['_Z1fi'], { folder, env: { PATH: '.::' } }).stderr).toContain('use c++filt');
    expect(existsSync(join(folder, 'starts'))).toBe(false);
  });

  test("Microsoft's own tool is given the name as an argument", () => {
    const place = withTool('echo \'is :- "int n"\'', 'undname');
    expect(cdecl(['?n@@3HA'], place).stdout).toBe('declare n as int\n');
  });
});

test.each([
  [STRING, 'C++11 ABI'],
  ['std::__1::basic_string<char, std::__1::char_traits<char>, std::__1::allocator<char> >', 'libc++'],
  ['std::basic_string<char, std::char_traits<char>, std::allocator<char> >', 'old ABI'],
  ['std::string', 'old ABI'],
])('an undefined symbol with %s gets a line that names its ABI', (type, abi) =>
  expect(filtered(`a.o: undefined reference to \`f(${type})'`).split('\n')).toEqual([
    "a.o: undefined reference to `f(std::string)'",
    expect.stringContaining(abi),
  ]),
);

test('--no-simplify leaves the types as they are', () => {
  const input = `#0 0x1 in f(${STRING})\n`;
  expect(cdecl(['--filter', '--no-simplify'], { input }).stdout).toBe(input);
});

test('a type is explained once in a log', () =>
  expect(filtered("a.c:1:2: error: 'int (*)[3]' to 'int **'\n".repeat(2)).match(/is pointer to array/g)).toHaveLength(
    1,
  ));

test('a progress bar that never pauses is passed on, whatever it holds', async () => {
  const talk = converse(process.execPath, [BIN, '--filter'], environment(folderWith()));
  const ticks = setInterval(() => talk.type('\rstd::sort (*) 10%'), 10);
  await talk.sees('std::sort (*) 10%').finally(() => clearInterval(ticks));
});

test('a signal loses no unfinished line', async () => {
  const child = spawn(process.execPath, [BIN, '--filter'], { env: environment(folderWith()) });
  let output = '';
  child.stdout.on('data', (bytes) => (output += bytes)).once('data', () => child.kill('SIGINT'));
  child.stdin.write('whole\nhalf');
  const [, signal] = await once(child, 'close');
  expect({ output, signal }).toEqual({ output: 'whole\nhalf', signal: 'SIGINT' });
});
