// Prints cdecl's speed and memory as ratios, each measured beside its reference in this one run.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BROWSER } from '../support/browser.js';
import { editMegabytes, hoverSeconds } from './hover.js';
import { lexingSeconds } from './lexer.js';
import { keystrokeSeconds } from './page.js';

const OURS = [process.execPath, fileURLToPath(new URL('../../bin/cdecl.js', import.meta.url))];
const PEER = [process.env.PEER ?? '/usr/bin/cdecl'];
const folder = mkdtempSync(join(tmpdir(), 'cdecl-bench-'));

let seed = 7;
function below(limit) {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}

const BASES = ['int', 'char', 'unsigned long', 'double', 'const char', 'struct node', 'short', 'float'];

/** Up to six steps of C89 with no parameter names, which cdecl 2.5 can read too. */
function declaration(name) {
  let [text, last] = [name, ''];
  for (let steps = below(7); steps > 0; steps--) {
    const step = ['pointer', 'array', 'function'][below({ function: 1, array: 2 }[last] ?? 3)];
    if (last === 'pointer' && step !== 'pointer') text = `(${text})`;
    const parameters = () =>
      Array.from({ length: 1 + below(3) }, () => `${BASES[below(8)]} ${'*'.repeat(below(3))}`.trim());
    text =
      step === 'pointer'
        ? `*${text}`
        : step === 'array'
          ? `${text}[${1 + below(99)}]`
          : `${text}(${parameters().join(', ')})`;
    last = step;
  }
  return `explain ${BASES[below(8)]} ${text}\n`;
}

/** One message among a hundred lines of a build. */
const LOG =
  '[ 41%] Building CXX object src/CMakeFiles/store.dir/table.cc.o\ng++ -O2 -Iinclude -c src/table.cc -o table.o\n'.repeat(
    50,
  ) + "table.cc:9:5: warning: unused variable 'names' of type 'std::vector<std::__cxx11::basic_string<char> >'\n";

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function seconds([program, ...args], input, answers) {
  const stdio = [openSync(input, 'r'), openSync(join(folder, 'out'), 'w'), 'ignore'];
  const start = performance.now();
  const { error } = spawnSync(program, args, { stdio, env: { HOME: folder, PATH: process.env.PATH } });
  const time = (performance.now() - start) / 1000;
  stdio.slice(0, 2).forEach((descriptor) => closeSync(descriptor));
  const answered = readFileSync(join(folder, 'out'), 'latin1').split('declare ').length - 1;
  if (error || answered < answers) throw new Error(`${program} gave ${answered} of ${answers} answers`);
  return time;
}

/** The runs take turns, so that whatever else the machine does slows each alike. */
function medians(turns, ...runs) {
  const times = Array.from({ length: turns }, () => runs.map((run) => seconds(...run)));
  return runs.map((_run, index) => times.map((row) => row[index]).sort((a, b) => a - b)[turns >> 1]);
}

function megabytes(input) {
  const peak = join(folder, 'peak');
  const probe = file(
    'probe.cjs',
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS)));`,
  );
  // A shell stands between, or the child would start with the peak of this process.
  seconds(['/bin/sh', '-c', '"$@"; true', 'sh', OURS[0], '-r', probe, OURS[1]], input, 1);
  return Number(readFileSync(peak, 'utf8')) / 1024;
}

function report(label, ours, theirs, unit) {
  console.log(
    `${label.padEnd(14)}${(ours / theirs).toFixed(2).padStart(6)}   ${ours.toPrecision(3)} ${unit} against ${theirs.toPrecision(3)} ${unit}`,
  );
}

try {
  const batch = (count) =>
    file(`${count}`, Array.from({ length: count }, (_unused, index) => declaration(`v${index}`)).join(''));
  const [empty, small, large] = [file('empty.js', ''), batch(100_000), batch(1_000_000)];
  report(
    'start',
    ...medians(21, [[...OURS, 'explain', 'int a[2][3]'], empty, 1], [[process.execPath, empty], empty, 0]),
    's',
  );
  if (spawnSync(PEER[0], ['-V']).error) console.log('batch         needs cdecl 2.5: install it, or name it in PEER');
  else report('batch', ...medians(5, [OURS, small, 100_000], [PEER, small, 95_000]), 's');
  report('time-growth', ...medians(3, [OURS, large, 1_000_000], [OURS, small, 100_000]), 's');
  const [oneLine, manyLines] = [file('line', 'int a; '.repeat(20_000)), file('lines', 'int a;\n'.repeat(20_000))];
  report('long-line', ...medians(3, [OURS, oneLine, 20_000], [OURS, manyLines, 20_000]), 's');
  report('memory-growth', megabytes(large), megabytes(small), 'MB');
  const header = join(folder, 'library.hpp');
  const compiler = ['clang++', '-std=c++17'];
  const made = spawnSync('clang++', ['-std=c++17', '-E', '-xc++', '-', '-o', header], {
    input: '#include <bits/stdc++.h>',
  });
  const check = [...compiler, '-fsyntax-only', '-w', '-xc++-cpp-output', header];
  if (made.status !== 0) console.log('header        needs clang++ and libstdc++');
  else report('header', ...medians(5, [[...OURS, 'explain', header], empty, 5000], [check, empty, 0]), 's');
  report('lexer', ...(await lexingSeconds(readFileSync(small, 'utf8').split('\n'))), 's');
  const log = file('log', LOG.repeat(Math.ceil(1e8 / LOG.length)));
  if (spawnSync('c++filt', ['--version']).error) console.log('filter        needs c++filt');
  else report('filter', ...medians(3, [[...OURS, '--filter'], log, 0], [['c++filt'], log, 0]), 's');
  const server = [...OURS, '--lsp'];
  if (spawnSync('clangd', ['--version']).error) console.log('hover         needs clangd');
  else {
    const [ours, theirs] = [await hoverSeconds(server, folder), await hoverSeconds(['clangd'], folder)];
    report('first-hover', ours[0], theirs[0], 's');
    report('next-hover', ours[1], theirs[1], 's');
  }
  if (process.platform === 'linux') report('edit-growth', ...(await editMegabytes(server, folder)), 'MB');
  if (BROWSER) report('keystroke', ...(await keystrokeSeconds()), 's');
  else console.log('keystroke     needs Chromium');
} finally {
  rmSync(folder, { recursive: true });
}
