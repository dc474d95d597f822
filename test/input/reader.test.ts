// When answers appear. Each step is a chunk of input, or a pause, with the names that it releases. An error is a '!'.
import { describe, expect, test } from 'vitest';
import { openInput } from '../../src/commands/run-input.js';
import { Source } from '../../src/input/source.js';
import { open } from '../support/run.js';

const PAUSE = '(pause)';
const END = '(end)';

/** Returns a function that does some work, and tells what that work has printed. */
function watch({ seen }) {
  return (work) => {
    seen.out = '';
    seen.diagnostics.length = 0;
    work();
    const answers = seen.out.split('\n').filter(Boolean);
    const errors = seen.diagnostics.filter(({ severity }) => severity === 'error');
    return [...answers.map((line) => /^declare (\S+)/.exec(line)?.[1] ?? line), ...errors.map(() => '!')].join(' ');
  };
}

/** Feeds the steps as the command feeds a pipe. */
function onPipe(kind, steps) {
  const session = open();
  const input = openInput(session.state, new Source('<stdin>', kind));
  const printedBy = watch(session);
  const take = (chunk) => {
    if (chunk === END) return input.end();
    if (chunk === PAUSE) return input.isWaiting && input.settle();
    input.writeBytes(Buffer.from(chunk));
    input.catchUp();
  };
  return steps.map(([chunk]) => [chunk, printedBy(() => take(chunk))]);
}

/** Feeds each step as one entry at the prompt. The prompt that follows is '+' while a statement is open. */
function atPrompt(steps) {
  const session = open();
  const input = openInput(session.state, new Source('<stdin>', 'prompt'));
  const printedBy = watch(session);
  const enter = (text) => {
    input.write(`${text}\n`);
    input.settle();
  };
  return steps.map(([text]) => [text, printedBy(() => enter(text)), input.isOpen ? '+' : '>']);
}

// prettier-ignore
describe('on a slow pipe', () => {
  test.each([
    ['a semicolon, once its line has ended', [['int a;', ''], [PAUSE, ''], ['\n', 'a']]],
    ['a command, at the end of its line', [['explain int a\n', 'a'], ['declare b as int\n', 'int b;']]],
    ['no semicolon, at a pause', [['int a\n', ''], [PAUSE, 'a'], [END, '']]],
    ['no semicolon, when the next line cannot continue it', [['int a\n', ''], ['int b\n', 'a'], [END, 'b']]],
    ['no semicolon, before a command', [['int a\n', ''], ['explain int b\n', 'a b']]],
    ['no semicolon, before a definition', [['int a\n', ''], ['#define N 1\n', 'a']]],
    ['a type with no name waits through a pause', [['static int\n', ''], [PAUSE, ''], ['f(void);\n', 'f']]],
    ['an open bracket waits through a pause', [['int f(int a,\n', ''], [PAUSE, ''], ['int b);\n', 'f']]],
    ['a body, at its closing brace', [['int f(void) {\n', ''], [PAUSE, ''], ['}\n', 'f']]],
    ['a late body gets no second answer', [['int f(void)\n', ''], [PAUSE, 'f'], ['{ }\n', ''], [END, '']]],
    ['each declaration of a namespace', [['namespace n {\nint a;\n', 'a'], ['int b;\n', 'b'], [END, '!']]],
    ['a comment holds its line', [['int a /* one\n', ''], [PAUSE, ''], ['*/ ;\n', 'a']]],
    ['a backslash holds its line', [['int a \\\n', ''], [PAUSE, ''], ['[2];\n', 'a']]],
    ['the arguments of a macro', [['#define M(x) int x\nM(\n', ''], [PAUSE, ''], ['a);\n', 'a']]],
    ['English that asks for more', [['declare p as pointer to\n', ''], ['  int\n', 'int *p;']]],
    ['English that gets no more', [['declare p as pointer to\n', ''], [PAUSE, '!']]],
    ['an error, at its semicolon', [['int a b c;\n', '!'], ['int d;\n', 'd']]],
    ['a line of a log may be quoted source', [['a.c:1:1: error: oops\nint a;\n', ''], [PAUSE, 'a']]],
    ['a caret shows that it was', [['a.c:1:1: error: oops\nint a;\n', ''], ['    ^\n', ''], [END, '']]],
  ])('%s', (_name, steps) => expect(onPipe('stream', steps)).toEqual(steps));

  test.each([
    ['a source file, at each semicolon and body', [['int a; int\n', 'a'], ['b;\n', 'b'], ['int f() { }\n', 'f']]],
    ['a source file, at an #if', [['int f() { }\n#if X\n', 'f'], [END, '!']]],
  ])('%s', (_name, steps) => expect(onPipe('code', steps)).toEqual(steps));
});

// prettier-ignore
describe('at the prompt', () => {
  test.each([
    ['each entry is answered', [['int a', 'a', '>'], ['int b\nint c', 'b c', '>']]],
    ['a type with no name too', [['int *', 'pointer to int', '>']]],
    ['a bracket stays open', [['int f(int a,', '', '+'], ['int b)', 'f', '>']]],
    ['a semicolon ends a parenthesis', [['int f(int a;', '!', '>']]],
    ['but not a brace', [['int f(void) { g();', '', '+'], ['}', 'f', '>']]],
    ['a command ends what is open', [['int f(int a,', '', '+'], ['explain int b', 'b !', '>']]],
    ['a comma asks for more', [['int a,', '', '+'], ['*b', 'a b', '>']]],
    ['a comment stays open', [['/* one', '', '+'], ['*/ int a', 'a', '>']]],
    ['an #if stays open', [['#if 1', '', '+'], ['int a', 'a', '+'], ['#endif', '', '>']]],
    ['a namespace stays open', [['namespace n {', '', '+'], ['int a', 'a', '+'], ['}', '', '>']]],
    ['a log ends with its paste', [['a.c:1:1: error: oops', '', '>'], ['int a', 'a', '>']]],
  ])('%s', (_name, steps) => expect(atPrompt(steps)).toEqual(steps));
});
