// `cdecl --lsp`: the Language Server Protocol on standard input and output. It publishes no diagnostics.
import { fileURLToPath } from 'node:url';
import type { CodeAction, CodeActionParams, Hover, HoverParams, Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import manifest from '../../package.json' with { type: 'json' };
import { targetNamed } from '../language/targets.js';
import { versionNamed } from '../language/versions.js';
import { defaultOptions, type Setting } from '../session/options.js';
import { newPool } from '../session/state.js';
import type { TextEdit } from './actions.js';
import type { Preferences } from './configuration.js';
import { Document } from './document.js';
import { markup } from './markup.js';
import type { Spot } from './spot.js';

/** What the command line gives the server. */
export interface ServerFlags {
  readonly settings: readonly (readonly [Setting, string | boolean])[];
  readonly directives: readonly string[];
  readonly includeFolders: readonly string[];
}

/** The editor's settings are `{ target, language }`, alone or under `cdecl`. */
function preferencesFrom({ settings, directives, includeFolders }: ServerFlags, given: unknown): Preferences {
  const options = defaultOptions();
  for (const [setting, value] of settings) setting.apply(options, value);
  const hasTarget = settings.some(([{ name }]) => name === 'target');
  const all = Object(given) as Record<string, unknown>;
  const { target, language } = Object(all.cdecl ?? all) as Record<string, unknown>;
  return {
    target: targetNamed(String(target)) ?? (hasTarget ? options.target : undefined),
    language: versionNamed(String(language)) ?? options.language,
    folders: includeFolders,
    directives,
  };
}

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

/** It ends when the editor tells it to, or closes its input. */
export async function serve(flags: ServerFlags): Promise<never> {
  const { createConnection, TextDocuments } = await import('vscode-languageserver/node');
  const { TextDocument } = await import('vscode-languageserver-textdocument');
  const connection = createConnection(process.stdin, process.stdout);
  const texts = new TextDocuments(TextDocument);
  const documents = new Map<string, Document>();
  const pool = newPool();
  let preferences = preferencesFrom(flags, undefined);
  let kind: 'markdown' | 'plaintext' = 'plaintext';

  const opened = (uri: string): readonly [Document, TextDocument] | undefined => {
    const [document, text] = [documents.get(uri), texts.get(uri)];
    document?.refresh(preferences);
    return document && text && [document, text];
  };

  const hover = ({ textDocument, position }: HoverParams): Hover | null => {
    const [document, text] = opened(textDocument.uri) ?? [];
    const found = text && document?.hover(spotIn(text, position));
    if (!found) return null;
    const { line } = position;
    const range = { start: { line, character: found.start }, end: { line, character: found.end } };
    return { contents: { kind, value: markup(found.paragraphs, kind) }, range };
  };

  const codeActions = ({ textDocument: { uri }, range, context }: CodeActionParams): CodeAction[] => {
    const [document, text] = opened(uri) ?? [];
    const isWanted = context?.only?.some((wanted) => 'refactor.rewrite'.startsWith(wanted)) ?? true;
    if (!document || !text || !isWanted) return [];
    const spot = spotIn(text, range.start);
    // A selection of whole lines begins in their indentation.
    const character = Math.max(spot.character, spot.lineText.search(/\S/));
    const newText = document.writtenInC(text.getText(range));
    const edits: [string, TextEdit | undefined][] = [
      ['Untangle into typedefs', document.untangling({ ...spot, character }, (line) => lineOf(text, line))],
      ['Turn this English into C', newText === undefined ? undefined : { range, newText }],
    ];
    return edits.flatMap(([title, edit]) =>
      edit ? { title, kind: 'refactor.rewrite', edit: { changes: { [uri]: [edit] } } } : [],
    );
  };

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    const formats = capabilities?.textDocument?.hover?.contentFormat ?? [];
    kind = formats.find((format) => format === 'markdown' || format === 'plaintext') ?? 'plaintext';
    preferences = preferencesFrom(flags, initializationOptions);
    return {
      serverInfo: { name: 'cdecl', version: manifest.version },
      capabilities: { hoverProvider: true, codeActionProvider: { codeActionKinds: ['refactor.rewrite'] } },
    };
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (Object.keys(Object(settings) as object).length > 0) preferences = preferencesFrom(flags, settings);
  });
  connection.onHover((request, { isCancellationRequested }) => (isCancellationRequested ? null : hover(request)));
  connection.onCodeAction((request, { isCancellationRequested }) =>
    isCancellationRequested ? [] : codeActions(request),
  );
  texts.onDidOpen(({ document: { uri, languageId } }) => {
    documents.get(uri)?.close();
    documents.set(uri, new Document(pathOf(uri), String(languageId), pool));
  });
  texts.onDidChangeContent(({ document }) => documents.get(document.uri)?.change(document.getText()));
  texts.onDidClose(({ document: { uri } }) => {
    documents.get(uri)?.close();
    documents.delete(uri);
  });
  texts.listen(connection);
  connection.listen();
  return new Promise(() => undefined);
}
