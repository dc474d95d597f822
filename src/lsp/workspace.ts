// The documents that the editor has open, and the answers about them.

import { fileURLToPath } from 'node:url';
import type { CodeAction, CodeActionParams, Hover, HoverParams } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { newPool } from '../session/state.js';
import type { TextEdit } from './actions.js';
import type { Preferences } from './configuration.js';
import { Document } from './document.js';
import { HeaderCache } from './header-cache.js';
import { markup } from './markup.js';
import type { Position, Spot } from './spot.js';
import { inSlices, type Work } from './work.js';

/** Long enough for the documents that an editor opens together to arrive, and for a hover that comes at once. */
const PREPARE_AFTER_MS = 50;

function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

function lineOf(text: TextDocument, line: number): string {
  return text.getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } }).replace(/[\r\n]+$/, '');
}

function spotIn(text: TextDocument, { line, character }: Position): Spot {
  return { line, character, lineText: lineOf(text, line) };
}

export class Workspace {
  markupKind: 'markdown' | 'plaintext' = 'plaintext';
  private readonly documents = new Map<string, Document>();
  private readonly pool = newPool();
  private readonly cache = new HeaderCache();
  /** The documents whose headers are still to be read in the background. The latest comes first. */
  private readonly unprepared: string[] = [];
  private isPreparing = false;
  /** Those that are not answered yet. */
  private readonly requests = new Set<Promise<unknown>>();

  constructor(
    public preferences: Preferences,
    private readonly textOf: (uri: string) => TextDocument | undefined,
  ) {}

  open(uri: string, languageId: string): void {
    this.close(uri);
    this.documents.set(uri, new Document(pathOf(uri), languageId, this.pool, this.cache));
    this.unprepared.unshift(uri);
    if (!this.isPreparing) void this.prepareAll();
  }

  change(uri: string, text: string): void {
    this.documents.get(uri)?.change(text);
  }

  close(uri: string): void {
    this.documents.get(uri)?.close();
    this.documents.delete(uri);
  }

  async hover({ textDocument: { uri }, position }: HoverParams): Promise<Hover | null> {
    const [document, text] = [this.documents.get(uri), this.textOf(uri)];
    const found =
      document && text && (await this.inForeground(document.hover(spotIn(text, position), this.preferences)));
    if (!found) return null;
    const { line } = position;
    const range = { start: { line, character: found.start }, end: { line, character: found.end } };
    return { contents: { kind: this.markupKind, value: markup(found.paragraphs, this.markupKind) }, range };
  }

  async codeActions({ textDocument: { uri }, range, context }: CodeActionParams): Promise<CodeAction[]> {
    const [document, text] = [this.documents.get(uri), this.textOf(uri)];
    const isWanted = context?.only?.some((wanted) => 'refactor.rewrite'.startsWith(wanted)) ?? true;
    if (!document || !text || !isWanted) return [];
    const spot = spotIn(text, range.start);
    // A selection of whole lines begins in their indentation.
    const character = Math.max(spot.character, spot.lineText.search(/\S/));
    const { untangled, inC } = await this.inForeground(
      document.rewrites({ ...spot, character }, text.getText(range), this.preferences),
    );
    const edits: [string, TextEdit | undefined][] = [
      ['Untangle into typedefs', untangled],
      ['Turn this English into C', inC === undefined ? undefined : { range, newText: inC }],
    ];
    return edits.flatMap(([title, edit]) =>
      edit ? { title, kind: 'refactor.rewrite', edit: { changes: { [uri]: [edit] } } } : [],
    );
  }

  async whenAnswered(): Promise<void> {
    await Promise.allSettled(this.requests);
  }

  private inForeground<Result>(work: Work<Result>): Promise<Result> {
    const request = inSlices(work);
    this.requests.add(request);
    return request.finally(() => this.requests.delete(request));
  }

  /** The latest document is always prepared. Earlier ones are while their headers would push out no others. */
  private async prepareAll(): Promise<void> {
    this.isPreparing = true;
    await new Promise((resolve) => setTimeout(resolve, PREPARE_AFTER_MS));
    for (let uri; (uri = this.unprepared.shift());) {
      const isLatest = uri === [...this.documents.keys()].at(-1);
      const document = isLatest || this.cache.hasRoom ? this.documents.get(uri) : undefined;
      // A fault here is met again by the first hover, which can report it.
      if (document)
        await inSlices(document.prepare(this.preferences), () => this.requests.size > 0).catch(() => undefined);
    }
    this.isPreparing = false;
  }
}
