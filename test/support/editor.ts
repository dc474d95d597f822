import { spawn } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { DEFAULT_POOL } from '../../src/arena/pool.js';
import { Document } from '../../src/editor/document.js';
import { markup } from '../../src/editor/markup.js';
import { newPool } from '../../src/state/state.js';
import { BIN, environment } from './process.js';

/** The text without its `¦`, and the place where that stood. */
export function marked(given) {
  const lines = given.slice(0, given.indexOf('¦')).split(/\r?\n/);
  const text = given.replace('¦', '');
  const [line, character] = [lines.length - 1, lines.at(-1).length];
  return { text, spot: { line, character, lineText: text.split(/\r?\n/)[line] } };
}

/** A document in this process, whose freed nodes are poisoned. */
export function openDocument({ path = undefined, language = 'c', poison = true } = {}) {
  const pool = newPool({ ...DEFAULT_POOL, poison });
  const document = new Document(path, language, pool);
  const change = (given) => {
    const { text, spot } = marked(given);
    document.change(text);
    document.refresh({ folders: [], directives: [] });
    return { spot, lines: text.split('\n') };
  };
  const hover = (given) => {
    const found = document.hover(change(given).spot);
    return found && markup(found.paragraphs, 'plaintext');
  };
  return { document, pool, change, hover };
}

/** The built command as a server, and the least that a client needs. */
export function startServer(folder, args = []) {
  const child = spawn(process.execPath, [BIN, '--lsp', ...args], { cwd: folder, env: environment(folder) });
  onTestFinished(() => child.kill());
  const [waiting, told] = [new Map(), []];
  let [input, serial] = [Buffer.alloc(0), 0];
  child.stdout.on('data', (data) => {
    input = Buffer.concat([input, data]);
    for (let head; (head = /^Content-Length: (\d+)\r\n\r\n/.exec(input.toString('latin1', 0, 40)));) {
      const end = head[0].length + Number(head[1]);
      if (input.length < end) return;
      const message = JSON.parse(input.toString('utf8', head[0].length, end));
      input = input.subarray(end);
      if (message.method) told.push(message);
      else waiting.get(message.id)?.(message);
    }
  });
  const write = (body) => child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  const tell = (method, params) => write(JSON.stringify({ jsonrpc: '2.0', method, params }));
  const ask = (method, params) =>
    new Promise((resolve) => {
      waiting.set(++serial, resolve);
      write(JSON.stringify({ jsonrpc: '2.0', id: serial, method, params }));
    });
  return { child, write, tell, ask, told, closed: new Promise((resolve) => child.on('close', resolve)) };
}
