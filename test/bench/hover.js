import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { connect } from '../support/client.js';

/** A file of 3,000 lines that needs three headers of the system. */
function sourceOf(functions) {
  const one = (index) =>
    `static int f${index}(const char *path, FILE *log) {\n  struct stat info;\n  if (stat(path, &info) != 0)\n` +
    `    return fprintf(log, "%s\\n", path);\n  return (int)info.st_size + ${index};\n}\n`;
  const includes = ['stdio.h', 'stdlib.h', 'sys/stat.h'].map((name) => `#include <${name}>\n`);
  return [...includes, ...Array.from({ length: functions }, (_unused, index) => one(index))].join('');
}

async function opened(command, folder, text) {
  const textDocument = { uri: pathToFileURL(join(folder, 'hover.c')).href };
  writeFileSync(join(folder, 'hover.c'), text);
  writeFileSync(join(folder, 'compile_flags.txt'), '');
  const server = connect(command, { env: { HOME: folder, PATH: process.env.PATH } });
  await server.ask('initialize', { processId: null, capabilities: {} });
  server.tell('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'c', version: 0, text } });
  const position = { line: text.split('\n').length - 3, character: 20 };
  const hover = async () => {
    const { result } = await server.ask('textDocument/hover', { textDocument, position });
    if (!result?.contents.value.includes('st_size')) throw new Error(`${command[0]} gave no hover`);
  };
  const edit = (version) => {
    const contentChanges = [{ text: `${text}int added${version};\n` }];
    server.tell('textDocument/didChange', { textDocument: { ...textDocument, version }, contentChanges });
    return hover();
  };
  await hover();
  return { child: server.child, edit };
}

/** From a server's start to a hover on a member, and from an edit to that hover. */
export async function hoverSeconds(command, folder) {
  let start = performance.now();
  const { child, edit } = await opened(command, folder, sourceOf(500));
  const [first, edits] = [performance.now() - start, []];
  for (let version = 1; version <= 7; version++) {
    // clangd puts off an edit that closely follows another.
    await setTimeout(600);
    start = performance.now();
    await edit(version);
    edits.push(performance.now() - start);
  }
  child.kill();
  return [first / 1000, edits.sort((a, b) => a - b)[3] / 1000];
}

/** The server's memory after 10,000 edits of a short file, and after 1,000. Only Linux tells it so. */
export async function editMegabytes(command, folder) {
  const { child, edit } = await opened(command, folder, sourceOf(10));
  const resident = () => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024;
  const sizes = [];
  for (let version = 1; version <= 10_000; version++) {
    await edit(version);
    if (version === 1000 || version === 10_000) sizes.unshift(resident());
  }
  child.kill();
  return sizes;
}
