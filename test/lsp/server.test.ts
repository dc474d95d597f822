import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { startServer } from '../support/editor.js';
import { BIN, cdecl, environment, folderWith, lacks } from '../support/process.js';

async function opened(
  text,
  { files = {}, capabilities = {}, initializationOptions = undefined, uri = undefined } = {},
) {
  const folder = folderWith(files);
  const server = startServer(folder);
  const textDocument = { uri: uri ?? pathToFileURL(join(folder, 'a.c')).href };
  await server.ask('initialize', { processId: null, capabilities, initializationOptions });
  server.tell('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'c', version: 1, text } });
  const hover = async (line, character) =>
    (await server.ask('textDocument/hover', { textDocument, position: { line, character } })).result;
  return { ...server, folder, textDocument, hover };
}

test('it answers in the form that is asked for, follows edits and settings, and ends when it is told to', async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  const server = await opened('long *_p;', {
    capabilities,
    initializationOptions: { target: 'avr' },
    uri: 'untitled:1',
  });
  expect(await server.hover(0, 7)).toEqual({
    contents: { kind: 'markdown', value: 'declare \\_p as pointer to long int\n\n2 bytes, aligned to 1, on avr' },
    range: { start: { line: 0, character: 6 }, end: { line: 0, character: 8 } },
  });
  const range = { start: { line: 0, character: 5 }, end: { line: 0, character: 6 } };
  server.tell('textDocument/didChange', {
    textDocument: { ...server.textDocument, version: 2 },
    contentChanges: [{ range, text: '' }],
  });
  server.tell('workspace/didChangeConfiguration', { settings: { cdecl: { target: 'win64' } } });
  expect((await server.hover(0, 5)).contents.value).toContain('as long int\n\n4 bytes');
  await server.ask('shutdown');
  server.tell('exit');
  expect(await server.closed).toBe(0);
  expect(server.told).toEqual([]);
});

test('no bad message or text stops it', async () => {
  const server = await opened(`int x;\nvoid f(void) ${'{'.repeat(5000)}\n\0 "`);
  server.write('{ not JSON');
  server.tell('$/cancelRequest', { id: 3 });
  server.tell('textDocument/didChange', {});
  expect(await server.ask('textDocument/hover', {})).toHaveProperty('error');
  expect(await server.ask('no/such', {})).toHaveProperty('error');
  expect(await server.hover(1, 300)).toBeNull();
  expect(await server.hover(99, 0)).toBeNull();
  expect((await server.hover(0, 4)).contents.value).toMatch(/^declare x as int/);
});

test('it runs no program and reads no configuration of the workspace', async () => {
  const commands = JSON.stringify([{ file: 'a.c', command: 'touch ran' }]);
  const server = await opened('long x;', {
    files: { 'compile_commands.json': commands, '.cdeclrc': 'set english-types' },
  });
  expect((await server.hover(0, 5)).contents.value).toMatch(/^declare x as long int\n/);
  expect(existsSync(join(server.folder, 'ran'))).toBe(false);
});

test('a selected sentence becomes C', async () => {
  const { ask, textDocument } = await opened('  // declare p as pointer to array 3 of int\nint x;\n');
  const actionsFor = async (line) => {
    const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
    return (await ask('textDocument/codeAction', { textDocument, range, context: { diagnostics: [] } })).result;
  };
  expect((await actionsFor(0))[0].edit.changes[textDocument.uri][0].newText).toBe('  int (*p)[3];\n');
  expect(await actionsFor(1)).toEqual([]);
});

test.skipIf(lacks('nvim'))('Neovim shows a hover', () => {
  const script = `
    local client = (vim.lsp.start or vim.lsp.start_client)({ cmd = { 'node', ${JSON.stringify(BIN)}, '--lsp' } })
    vim.lsp.buf_attach_client(0, client)
    vim.wait(20000, function() return (vim.lsp.get_client_by_id(client) or {}).initialized end)
    vim.api.nvim_win_set_cursor(0, { 1, 7 })
    vim.lsp.buf.hover()
    vim.wait(20000, function() return #vim.api.nvim_list_wins() > 1 end)
    local popup = vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2])
    vim.fn.writefile(vim.api.nvim_buf_get_lines(popup, 0, -1, false), 'shown')`;
  const folder = folderWith({ 'a.c': 'int (*row)[3];\n', 'hover.lua': script });
  const args = ['--headless', '--clean', 'a.c', '-c', 'luafile hover.lua', '-c', 'qall!'];
  spawnSync('nvim', args, { cwd: folder, env: environment(folder), timeout: 50_000 });
  expect(readFileSync(join(folder, 'shown'), 'utf8')).toMatch(/^declare row as pointer to array 3 of int\n/);
});

test("requests before 'initialize' and after 'shutdown' get the protocol's errors", async () => {
  const server = startServer(folderWith(), '--stdio');
  const request = { textDocument: { uri: 'file:///a.c' }, position: { line: 0, character: 0 } };
  expect((await server.ask('textDocument/hover', request)).error.code).toBe(-32002);
  await server.ask('initialize', { processId: null, capabilities: {} });
  await server.ask('shutdown');
  expect((await server.ask('textDocument/hover', request)).error.code).toBe(-32600);
  server.tell('exit');
  expect(await server.closed).toBe(0);
});

test('a broken frame ends the server with a message', () => {
  const { status, stderr } = cdecl(['--lsp'], { input: 'Content-Length: many\r\n\r\n{}' });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('broken frame') });
});

test("another server's settings do not wipe ours", async () => {
  const server = await opened('long n;', { initializationOptions: { target: 'avr' } });
  server.tell('workspace/didChangeConfiguration', { settings: { python: { path: 'x' }, language: 'en' } });
  expect((await server.hover(0, 5)).contents.value).toContain('on avr');
});

test('a slow document does not keep another waiting', async () => {
  const slow = await opened(`${'struct s *f(int (*)[2]);\n'.repeat(20_000)}int x;`);
  const textDocument = { uri: 'untitled:quick' };
  slow.tell('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'c', version: 1, text: 'int y;' } });
  const answers = [
    slow.hover(20_000, 4),
    slow.ask('textDocument/hover', { textDocument, position: { line: 0, character: 4 } }).then(({ result }) => result),
  ];
  expect((await Promise.race(answers)).contents.value).toMatch(/^declare y/);
});

test('a misspelt setting gets a warning', async () => {
  const server = await opened('long n;', { initializationOptions: { target: 'arv', language: 'auto' } });
  expect(server.told.map(({ params }) => params.message)).toEqual([
    "cdecl: 'arv' is not a target, so the setting is ignored",
  ]);
});
