import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, converse, environment, folderWith, lacks } from '../support/process.js';

const [UP, CTRL_C, CTRL_D] = ['\x1b[A', '\x03', '\x04'];

/** util-linux's `script` gives the command a real pseudo-terminal. */
async function prompt(home = folderWith(), env = { NO_COLOR: '1' }) {
  const terminal = converse(
    'script',
    ['-qec', `stty cols 100; exec node "${BIN}"`, '/dev/null'],
    environment(home, env),
  );
  await terminal.sees('cdecl>');
  return terminal;
}

describe.skipIf(lacks('script'))('the prompt', () => {
  test.each(['quit\r', 'exit\r', CTRL_D])(
    'answers, shows an error without its place, and leaves on %j',
    async (keys) => {
      const terminal = await prompt();
      terminal.type('int *p\r');
      await terminal.sees('declare p as pointer to int');
      terminal.type('void v\r');
      await terminal.sees("\nerror: 'v' cannot be void");
      await terminal.sees('cdecl> ');
      terminal.type(keys);
      expect(await terminal.closed).toBe(0);
    },
  );

  test('waits while a bracket is open, and drops that input on Ctrl-C', async () => {
    const terminal = await prompt();
    terminal.type('int f(int,\r');
    await terminal.sees('cdecl+ ');
    terminal.type(`long${CTRL_C}`);
    await terminal.sees('cdecl> ');
    terminal.type('char c\r');
    await terminal.sees('declare c as char');
    expect(terminal.output()).not.toContain('error');
  });

  test("a ';' inside parentheses gets its error at once, and one inside braces does not", async () => {
    const terminal = await prompt();
    terminal.type('int (*p;\r');
    await terminal.sees("this '(' is never closed");
    await terminal.sees('cdecl> ');
    terminal.type('struct s { int a;\r');
    await terminal.sees('cdecl+ ');
  });

  test('turns bracketed paste off at Ctrl-Z, and on again after fg', async () => {
    const terminal = converse(
      'script',
      ['-qec', 'sh -i', '/dev/null'],
      environment(folderWith(), { PS1: 'shell$ ', NO_COLOR: '1' }),
    );
    terminal.type(`node "${BIN}"\r`);
    await terminal.sees('cdecl>');
    terminal.type('\x1a');
    await terminal.sees('\x1b[?2004l');
    await terminal.sees('shell$ ');
    terminal.type('fg\r');
    await terminal.sees('\x1b[?2004h');
    terminal.type('int x\r');
    await terminal.sees('declare x as int');
    terminal.type(CTRL_D);
    await terminal.sees('shell$ ');
  });

  test('takes a pasted block whole', async () => {
    const terminal = await prompt();
    terminal.type('\x1b[200~static\tint\rf(void)\r{\r\treturn 0;\r}\r\x1b[201~');
    await terminal.sees('declare f as static function (void) returning int');
    expect(terminal.output()).not.toContain('error');
  });

  test('recalls a pasted block as one entry, beside the lines of an older history', async () => {
    const home = folderWith({ '.local/state/cdecl/history': 'long old\n' });
    const terminal = await prompt(home);
    terminal.type('\x1b[200~int // one\rtwo;\r\x1b[201~');
    await terminal.sees('declare two as int');
    terminal.type(`${UP}\r`);
    await terminal.sees('declare two as int');
    terminal.type(`${UP}${UP}\r`);
    await terminal.sees('declare old as long int');
    expect(terminal.output()).not.toContain('error');
  });

  test('drops the line at Ctrl-C on a dumb terminal too', async () => {
    const terminal = await prompt(folderWith(), { TERM: 'dumb' });
    terminal.type('long');
    await terminal.sees('long');
    terminal.type(CTRL_C);
    await terminal.sees('cdecl> ');
    terminal.type('char c\r');
    await terminal.sees('declare c as char');
    expect(terminal.output()).not.toContain('error');
  });

  test('fits answers to the terminal, and gives hints', async () => {
    const terminal = await prompt();
    terminal.type('int spawn(task_t *task, void *(*start)(void *), char *arguments[], options_t *options)\r');
    await terminal.sees('declare spawn as function (\r\n  task as');
    await terminal.sees('is really a pointer');
    expect(terminal.output()).toContain("Type C, or English. 'help'");
  });

  test('completes a word', async () => {
    const terminal = await prompt();
    terminal.type('untan\t');
    await terminal.sees('untangle');
    terminal.type('int *p\r');
    await terminal.sees('int *p;');
  });

  test('is in colour', async () => {
    const terminal = await prompt(folderWith(), {});
    terminal.type('long n\r');
    await terminal.sees('\x1b[32mlong int');
  });

  test('keeps the history of two prompts at once, for the next', async () => {
    const home = folderWith();
    const [one, other] = [await prompt(home), await prompt(home)];
    for (const [terminal, name] of [
      [one, 'a'],
      [other, 'b'],
      [one, 'c'],
    ]) {
      terminal.type(`int ${name}\r`);
      await terminal.sees(`declare ${name} as int`);
    }
    expect(readFileSync(join(home, '.local/state/cdecl/history'), 'utf8')).toBe('int a\nint b\nint c\n');
    const next = await prompt(home);
    next.type(`${UP}${UP}\r`);
    await next.sees('declare b as int');
  });

  test('works where the history cannot be written', async () => {
    const home = folderWith({ file: '' });
    const terminal = await prompt(home, { NO_COLOR: '1', XDG_STATE_HOME: join(home, 'file') });
    terminal.type('int a\r');
    await terminal.sees('declare a as int');
    expect(terminal.output()).not.toContain('error');
  });
});
