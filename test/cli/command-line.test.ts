import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { allFlags } from '../../src/session/run-flags.js';
import { BIN, cdecl, converse, environment, folderWith, lacks, ROOT, shell } from '../support/process.js';

const A = 'declare a as array 2 of int\n';

describe('the ways in', () => {
  test.each([
    "cdecl explain 'int a[2]'",
    "cdecl 'int a[2]'",
    'cdecl explain int "a[2]"',
    "cdecl 'explain int a[2]'",
    'cdecl < decls',
    'cdecl decls',
    'cdecl -f decls',
    'cdecl explain decls',
    'cdecl explain < decls',
    'cat decls | cdecl -',
    "cdecl -D N=2 -U M explain --include-dir inc '#include <t.h>' 'T a[N]'",
  ])('%s', (line) => {
    const folder = folderWith({
      decls: 'int a[2]\n',
      int: 'a file named as a keyword',
      'inc/t.h': '#ifndef M\n#define T int\n#endif',
    });
    expect(shell(line, { folder })).toEqual({ stdout: A, stderr: '', status: 0 });
  });

  test.each([
    [['declare', 'p', 'as', 'pointer', 'to', 'int'], 'int *p;\n'],
    [['-+', 'declare', '->', 'as', 'operator', 'returning', 'pointer', 'to', 'T'], 'T* operator->();\n'],
    [['-xc++', '-es', '--trailing', 'declare f as function returning const int'], 'auto f() -> int const\n'],
    [['-2', 'declare a as array of int', 'cast a to long'], 'int a<::>;\n(long)a\n'],
  ])('%j', (args, stdout) => expect(cdecl(args)).toEqual({ stdout, stderr: '', status: 0 }));

  test('c++decl, and a C++ extension, choose C++', () => {
    expect(cdecl(['declare t as type int'], { bin: join(ROOT, 'bin/c++decl.js') }).stdout).toBe('using t = int;\n');
    expect(cdecl(['a.hpp'], { folder: folderWith({ 'a.hpp': '#ifdef __cplusplus\nint a[2];\n#endif' }) }).stdout).toBe(
      A,
    );
  });

  test('a header is explained even if the one before it included it', () => {
    const folder = folderWith({ 'one.h': '#include "two.h"', 'two.h': '#ifndef TWO\n#define TWO\nint a[2];\n#endif' });
    expect(cdecl(['explain', 'one.h', 'two.h'], { folder }).stdout).toBe(A);
  });

  test('a program that writes one line and waits gets its answer', async () => {
    const child = converse(process.execPath, [BIN], environment(folderWith()));
    for (const line of ['explain int a[2]\n', 'int a[2];\n', 'int a[2]\n']) {
      child.type(line);
      await child.sees(A);
    }
    child.type('quit\n');
    expect(await child.closed).toBe(0);
  });
});

describe('the exit status', () => {
  test.each([
    ['cdecl --nonsense', 64, "unknown option '--nonsense'"],
    ['cdecl --strcit', 64, 'did you mean --strict'],
    ['cdecl -x c98', 64, 'not a language'],
    ['cdecl -D 1=2 int a', 64, 'needs the name of a macro'],
    ["cdecl explain 'void v'", 65, '<argument>:1:6: error:'],
    ["cdecl explain ''", 65, 'a declaration must follow'],
    ["echo 'void v' | cdecl -L 10", 65, '<stdin>:11:6: error:'],
    ['cdecl explain missing.h', 66, "cannot read 'missing.h': no such file"],
    ['cdecl -c missing int a', 66, "cannot read 'missing'"],
    ['cdecl -o no/such/folder int a', 73, 'cannot create'],
    ...(existsSync('/dev/full') ? [['cdecl int a > /dev/full', 74, 'no space left']] : []),
  ])('of %s is %i', (line, status, reason) =>
    expect(shell(line)).toEqual({ stdout: '', stderr: expect.stringContaining(reason), status }),
  );

  test('files that cannot be read are named, and the others are explained', () => {
    const { stdout, stderr, status } = cdecl(['explain', 'sub', 'no.h', 'a.h'], {
      folder: folderWith({ 'sub/x': '', 'a.h': 'int a[2];' }),
    });
    expect({ stdout, status }).toEqual({ stdout: A, status: 66 });
    expect(stderr).toMatch(/'sub': it is a folder\n.*'no.h'/);
  });

  test('a run with errors ends with a count', () => {
    expect(cdecl([], { input: 'int a;\nvoid v;\nint b;' }).stderr).toMatch(/\ncdecl: 2 explained, 1 not explained\n$/);
  });

  test('a closed pipe ends the run quietly', () => {
    expect(shell("yes 'int a[2];' | cdecl | head -1; echo ${PIPESTATUS[1]}")).toEqual({
      stdout: `${A}0\n`,
      stderr: '',
      status: 0,
    });
  });
});

describe('-o', () => {
  test('replaces what the file held', () => {
    const folder = folderWith({ out: 'x'.repeat(100) });
    expect(cdecl(['-o', 'out', 'int a[2]'], { folder }).stdout).toBe('');
    expect(readFileSync(join(folder, 'out'), 'utf8')).toBe(A);
  });

  test.each(['cdecl -o in in', 'cdecl -o ./in < in', 'cdecl -o in -c in int a', `cdecl -bo in 'int b' 'include "in"'`])(
    'leaves an input alone: %s',
    (line) => {
      const folder = folderWith({ in: 'int a;\n' });
      expect(shell(line, { folder }).status).toBe(64);
      expect(readFileSync(join(folder, 'in'), 'utf8')).toBe('int a;\n');
    },
  );
});

describe('configuration', () => {
  const PLACES = ['given', 'named', '.cdeclrc', 'xdg/cdecl/cdeclrc', '.config/cdecl/cdeclrc', 'second/cdecl/cdeclrc'];

  test.each(PLACES)('%s comes before the places after it', (first) => {
    const folder = folderWith(
      Object.fromEntries(PLACES.slice(PLACES.indexOf(first)).map((path) => [path, `#define FROM "${path}"`])),
    );
    const env = {
      CDECLRC: join(folder, 'named'),
      XDG_CONFIG_HOME: join(folder, 'xdg'),
      XDG_CONFIG_DIRS: `${folder}/none:${folder}/second`,
    };
    expect(cdecl([...(first === 'given' ? ['-c', 'given'] : []), 'show FROM'], { folder, env }).stdout).toBe(
      `#define FROM "${first}"\n`,
    );
  });

  test('is read in silence and to its end, and flags win over it', () => {
    const folder = folderWith({ '.cdeclrc': '# my settings\nset east-const c89\nnonsense\ntypedef int t;' });
    const { stdout, stderr } = cdecl(['-x', 'c99', 'declare n as const long long', 'show t'], { folder });
    expect(stdout).toBe('long long const n;\ntypedef int t;\n');
    expect(stderr).toMatch(/\.cdeclrc:3:1: error/);
    expect(cdecl(['-C', 'declare n as const int'], { folder })).toEqual({
      stdout: 'const int n;\n',
      stderr: '',
      status: 0,
    });
  });
});

describe('colour', () => {
  test.each([
    [[], {}, false],
    [[], { FORCE_COLOR: '1' }, true],
    [['--color=always'], { NO_COLOR: '1' }, true],
    [['--color=never'], { FORCE_COLOR: '1' }, false],
    [['--color=not_file'], {}, true],
    [['--color=not_file'], { NO_COLOR: '1' }, false],
  ])('with %j and %j', (flags, env, isColoured) =>
    expect(cdecl([...flags, 'int a'], { env }).stdout.includes('\x1b[')).toBe(isColoured),
  );

  test('CDECL_COLORS chooses them', () => {
    expect(cdecl(['-k', 'always', 'void v'], { env: { CDECL_COLORS: 'caret=35:error=34;4' } }).stderr).toContain(
      '\x1b[34;4merror\x1b[m',
    );
  });
});

describe('what it tells of itself', () => {
  const longFlags = allFlags().map(({ spelling }) => /--([^\s[]+)/.exec(spelling)[1]);

  test.each([['--help'], ['--options'], ['--completion', 'bash'], ['--completion', 'fish']])(
    '%s %s has every flag',
    (...args) => {
      const { stdout } = cdecl(args);
      expect(longFlags.filter((flag) => !stdout.includes(flag))).toEqual([]);
    },
  );

  test('the manual page has every flag', () => {
    const page = readFileSync(join(ROOT, 'dist/cdecl.1'), 'utf8').replaceAll('\\-', '-');
    expect(longFlags.filter((flag) => !page.includes(`--${flag}`))).toEqual([]);
  });

  test('--version and --commands', () => {
    expect(cdecl(['-v']).stdout).toBe(
      `cdecl ${JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version}\n`,
    );
    expect(cdecl(['-K']).stdout).toContain('explain\n');
  });

  test('--stats', () => {
    expect(cdecl(['--stats'], { input: 'explain int *p\nexplain int *q' }).stderr).toBe(
      'commands run: 2\nnodes handed out: 8\nnodes newly made: 64\nblocks newly made: 1\nmost nodes live at once: 4\n',
    );
  });

  test('bash completes the value of a flag', () => {
    expect(
      shell(
        'eval "$(cdecl --completion bash)"; COMP_WORDS=(cdecl --color al); COMP_CWORD=2; _cdecl; echo "${COMPREPLY[@]}"',
      ).stdout,
    ).toBe('always\n');
  });

  test.skipIf(lacks('zsh'))('zsh can read its script', () =>
    expect(shell('cdecl --completion zsh | zsh -n')).toEqual({ stdout: '', stderr: '', status: 0 }),
  );

  test.skipIf(lacks('fish'))('fish completes a flag', () => {
    expect(
      shell(`cdecl --completion fish > c.fish; fish -c 'source c.fish; complete -C"cdecl --east"'`).stdout,
    ).toMatch(/^--east-const\t/);
  });
});
