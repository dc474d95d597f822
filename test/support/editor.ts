import { onTestFinished } from 'vitest';
import { DEFAULT_POOL } from '../../src/arena/pool.js';
import { Document } from '../../src/lsp/document.js';
import { markup } from '../../src/lsp/markup.js';
import { newPool } from '../../src/session/state.js';
import { connect } from './client.js';
import { BIN, environment } from './process.js';

/** The text without its `¦`, and the place where that stood. */
function marked(given) {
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

export function startServer(folder) {
  const server = connect([process.execPath, BIN, '--lsp'], { cwd: folder, env: environment(folder) });
  onTestFinished(() => server.child.kill());
  return server;
}
