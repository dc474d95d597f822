// Holds cdecl to clang on the C headers that are installed. Arguments name other headers than the usual ones.
//
// Clang lists the functions, variables and typedefs of a header. For each, cdecl's English is given back to `declare`,
// and clang is asked whether that C has the very same type.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../bin/cdecl.js', import.meta.url));
const USUAL =
  'stdio.h stdlib.h string.h signal.h unistd.h pthread.h zlib.h sqlite3.h curses.h X11/Xlib.h openssl/ssl.h openssl/x509.h';
const CLANG = ['-xc', '-fsyntax-only', '-fno-builtin', '-w', '-ferror-limit=0'];

function run(program, args, input) {
  const result = spawnSync(program, args, { input, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (result.error) throw result.error;
  return result;
}

/** Clang's dump names a file only where it changes. */
function namesIn(header) {
  const { inner } = JSON.parse(run('clang', [...CLANG, '-Xclang', '-ast-dump=json', header]).stdout);
  let file;
  const follow = (node) => {
    if (typeof node !== 'object' || !node) return;
    if ('offset' in node) file = node.file ?? file;
    else Object.values(node).forEach(follow);
  };
  const names = inner.flatMap((node) => {
    follow(node.loc);
    const isWanted =
      file === header &&
      /^(?:Function|Var|Typedef)Decl$/.test(node.kind) &&
      !/unnamed|anonymous/.test(JSON.stringify(node.type));
    const hasNoTag = node.inner?.[0]?.ownedTagDecl?.name === '';
    follow(node.range);
    follow(node.inner);
    return isWanted && !hasNoTag ? [node.name] : [];
  });
  return [...new Set(names)];
}

function results(args, input) {
  return run(process.execPath, [BIN, '-C', '--json', ...args], input)
    .stdout.split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** The names for which some answer has clang's type. An `#if` that cannot be decided may give a name several. */
function rightNames(header, names, flags) {
  const answers = results([...flags, 'explain', header]).filter(
    ({ name, english }) => names.includes(name) && english?.startsWith('declare '),
  );
  const sentences = answers.map(({ english }, index) =>
    english.replace(
      /^declare \w+ as (?:(?:extern|static|inline|typedef|thread_local) )*/,
      `declare type_${index} as typedef `,
    ),
  );
  const written = results([], sentences.join('\n'))
    .filter(({ c }) => c)
    .map(({ name, c }) => [answers[Number(name.slice('type_'.length))].name, name, c]);
  const checks = written.map(
    ([name, type, c]) => `${c} _Static_assert(__builtin_types_compatible_p(${type}, __typeof__(${name})), "");`,
  );
  const { stderr } = run('clang', [...CLANG, '-'], [`#include "${header}"`, ...checks].join('\n'));
  const failed = new Set([...stderr.matchAll(/^<stdin>:(\d+):\d+: (?:fatal )?error/gm)].map(([, line]) => line - 2));
  return new Set(written.filter((_row, index) => !failed.has(index)).map(([name]) => name));
}

const given = process.argv.slice(2);
const headers =
  given.length > 0
    ? given
    : USUAL.split(' ')
        .map((name) => `/usr/include/${name}`)
        .filter(existsSync);
const totals = [0, 0, 0, 0];
const show = (label, [shown, guessed, all, compiled]) =>
  console.log(`${label.padEnd(32)}${`${guessed} of ${shown}`.padStart(16)}${`${compiled} of ${all}`.padStart(16)}`);
console.log(`${'header'.padEnd(32)}${'as installed'.padStart(16)}${'with --cc'.padStart(16)}`);
for (const header of headers) {
  const names = namesIn(header);
  // Without a preprocessor, a name that only a macro makes cannot be seen.
  const words = new Set(readFileSync(header, 'latin1').match(/\w+/g));
  const shown = names.filter((name) => words.has(name));
  const counts = [
    shown.length,
    rightNames(header, shown, []).size,
    names.length,
    rightNames(header, names, ['--cc=clang']).size,
  ];
  counts.forEach((count, index) => (totals[index] += count));
  show(header, counts);
}
show('all', totals);
