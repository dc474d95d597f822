import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { CdeclError, declare, explain, Session } from '../../src/index.js';
import { folderWith, ROOT } from '../support/process.js';

test('explain and declare return text, and each takes what the other gives', () => {
  expect(explain('int a[2][3]')).toBe('declare a as array 2 of array 3 of int');
  expect(declare('a, b as array 2 of int')).toBe('int a[2], b[2];');
  expect(declare(explain('char *p; long declare'))).toBe('char *p;\nlong declare;');
  expect(declare('declare as int')).toBe('int declare;');
  expect(explain('const char c', { englishTypes: true })).toBe('declare c as constant character');
});

test.each([
  [() => explain('void v'), 'cannot be void'],
  [() => explain(''), 'nothing to explain'],
  [() => declare('r as reference to int', { language: 'c99' }), 'it needs C++'],
  [() => new Session({ language: 'rust' }), 'not a language'],
])('bad input throws the one error class, with diagnostics', (call, reason) => {
  expect(call).toThrow(CdeclError);
  expect(call).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ message: expect.stringContaining(reason) })] }),
  );
});

test("it reads a compiler's message, a symbol and a cast, as the command does", () => {
  expect(explain("error: cannot convert 'void (*)(int)' to 'void (*)(char)'")).toMatch(
    /\n {2}parameter 1: int, against char$/,
  );
  expect(explain('A::f(int)')).toBe('declare f of scope A as function (int) returning unspecified type');
  expect(explain('*(int *)p')).toBe('cast p into pointer to int\n  then dereference it, giving int');
  expect(declare('p is a pointer to an int')).toBe('int *p;');
});

test('a session keeps its options, typedefs and macros, and shares none', () => {
  const [one, other] = [new Session(), new Session({ resolve: true })];
  one.run('set resolve nojson\n#define N 2\ntypedef char *str;');
  expect([one, other].map((session) => session.run('str a[N]')[0].english)).toEqual([
    'declare a as array 2 of pointer to char',
    'declare a as array N of str',
  ]);
});

test('a result is plain data, which later commands leave alone', () => {
  const session = new Session();
  const results = session.run('int (*f)(char c)');
  const text = JSON.stringify(results);
  session.run('long x[2][3][4]');
  expect(results).toStrictEqual(JSON.parse(text));
});

test('the built package can be required, and bundled for a page that has nothing of Node', () => {
  expect(createRequire(import.meta.url)('cdecl').explain('int *p')).toBe('declare p as pointer to int');
  const stdin = {
    contents: "import { explain } from 'cdecl'; globalThis.answer = explain('int &r');",
    resolveDir: ROOT,
  };
  const [page] = buildSync({ stdin, bundle: true, platform: 'browser', write: false }).outputFiles;
  expect(runInNewContext(`${page.text}; answer`)).toBe('declare r as reference to int');
});

test('its types catch a misuse', () => {
  const source = `import { explain, Session } from '${join(ROOT, 'dist/index.js')}';
    export const kind: string | undefined = new Session().run('int a')[0]?.type?.kind;
    export const wrong: number = explain('int a');`;
  const file = join(folderWith({ 'use.mts': source }), 'use.mts');
  const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [], noEmit: true });
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([
    "Type 'string' is not assignable to type 'number'.",
  ]);
});

test.each([undefined, null, 3, ['int x']])('%j is no text, and the error says so', (value) => {
  for (const call of [explain, declare, (text) => new Session().run(text)])
    expect(() => call(value)).toThrow('cdecl takes a string');
});
