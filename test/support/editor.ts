import { onTestFinished } from 'vitest';
import { DEFAULT_POOL } from '../../src/arena/pool.js';
import { Document } from '../../src/lsp/document.js';
import { HeaderCache } from '../../src/lsp/header-cache.js';
import { markup } from '../../src/lsp/markup.js';
import { newPool } from '../../src/session/state.js';
import { connect } from './client.js';
import { BIN, environment } from './process.js';

const PREFERENCES = { folders: [], directives: [] };

/** Does all of some work at once. */
function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** The text without its `¦`, and the place where that stood. */
function marked(given) {
  const lines = given.slice(0, given.indexOf('¦')).split(/\r?\n/);
  const text = given.replace('¦', '');
  const [line, character] = [lines.length - 1, lines.at(-1).length];
  return { text, spot: { line, character, lineText: text.split(/\r?\n/)[line] } };
}

/** A document in this process, whose freed nodes are poisoned. */
export function openDocument({ path = undefined, language = 'c', poison = true, cache = new HeaderCache() } = {}) {
  const pool = newPool({ ...DEFAULT_POOL, poison });
  const opened = new Document(path, language, pool, cache);
  const document = {
    hover: (spot) => finish(opened.hover(spot, PREFERENCES)),
    untangling: (spot) => finish(opened.rewrites(spot, '', PREFERENCES)).untangled,
    writtenInC: (english) => finish(opened.rewrites({ line: 0, character: 0, lineText: '' }, english, PREFERENCES)).inC,
    close: () => opened.close(),
  };
  const change = (given) => {
    const { text, spot } = marked(given);
    opened.change(text);
    return { spot, lines: text.split('\n') };
  };
  const hover = (given) => {
    const found = document.hover(change(given).spot);
    return found && markup(found.paragraphs, 'plaintext');
  };
  return { document, pool, cache, change, hover };
}

export function startServer(folder, ...flags) {
  const server = connect([process.execPath, BIN, '--lsp', ...flags], { cwd: folder, env: environment(folder) });
  onTestFinished(() => server.child.kill());
  return server;
}
