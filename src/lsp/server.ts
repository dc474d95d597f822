// `cdecl --lsp`: the Language Server Protocol on standard input and output. It publishes no diagnostics.
import manifest from '../../package.json' with { type: 'json' };
import { targetNamed } from '../language/targets.js';
import { versionNamed } from '../language/versions.js';
import { defaultOptions } from '../session/options.js';
import type { Setting } from '../session/settings.js';
import type { Preferences } from './configuration.js';
import { Workspace } from './workspace.js';

/** What the command line gives the server. */
export interface ServerFlags {
  readonly settings: readonly (readonly [Setting, string | boolean])[];
  readonly directives: readonly string[];
  readonly includeFolders: readonly string[];
}

/** The editor's settings are `{ target, language }`, alone or under `cdecl`. */
function settingsIn(given: unknown): Record<string, unknown> {
  const all = Object(given) as Record<string, unknown>;
  return Object(all.cdecl ?? all) as Record<string, unknown>;
}

function preferencesFrom({ settings, directives, includeFolders }: ServerFlags, given: unknown): Preferences {
  const options = defaultOptions();
  for (const [setting, value] of settings) setting.apply(options, value);
  const hasTarget = settings.some(([{ name }]) => name === 'target');
  const { target, language } = settingsIn(given);
  return {
    target: targetNamed(String(target)) ?? (hasTarget ? options.target : undefined),
    language: versionNamed(String(language)) ?? options.language,
    folders: includeFolders,
    directives,
  };
}

/** Each setting, and the function that knows its values. */
const SETTINGS = Object.entries({ target: targetNamed, language: versionNamed });

/** An editor sends all its settings to every server, and another program's may be called `language` too. */
function hasOurSettings(given: unknown): boolean {
  const all = Object(given) as Record<string, unknown>;
  return 'cdecl' in all || SETTINGS.some(([name, named]) => named(String(all[name])) !== undefined);
}

/** A misspelt target would give the sizes of another machine, so the user is told. */
function warningsAbout(given: unknown): string[] {
  return SETTINGS.flatMap(([name, named]) => {
    const value = settingsIn(given)[name];
    const isUnknown = typeof value === 'string' && value !== '' && value !== 'auto' && named(value) === undefined;
    return isUnknown ? `cdecl: '${value}' is not a ${name}, so the setting is ignored` : [];
  });
}

/** The status that the protocol gives to a server which ends with no `shutdown`. */
const ENDED_EARLY = 1;

/** It ends when the editor tells it to, or closes its input. */
export async function serve(flags: ServerFlags): Promise<never> {
  const {
    createConnection,
    ErrorCodes,
    MessageType,
    ResponseError,
    ShowMessageNotification,
    StreamMessageReader,
    StreamMessageWriter,
    TextDocuments,
  } = await import('vscode-languageserver/node');
  const { TextDocument } = await import('vscode-languageserver-textdocument');
  const reader = new StreamMessageReader(process.stdin);
  const connection = createConnection(reader, new StreamMessageWriter(process.stdout));
  const texts = new TextDocuments(TextDocument);
  const workspace = new Workspace(preferencesFrom(flags, undefined), (uri) => texts.get(uri));
  let phase: 'starting' | 'serving' | 'shut down' = 'starting';

  const expectServing = (): void => {
    if (phase === 'starting') throw new ResponseError(ErrorCodes.ServerNotInitialized, "'initialize' must come first");
    if (phase === 'shut down') throw new ResponseError(ErrorCodes.InvalidRequest, 'the server has been shut down');
  };

  const configure = (settings: unknown): void => {
    workspace.preferences = preferencesFrom(flags, settings);
    for (const message of warningsAbout(settings))
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  };

  // After a message that is no JSON the next can still be found. After a broken header it cannot.
  reader.onError((error) => {
    if (error instanceof SyntaxError) return;
    process.stderr.write(`cdecl: error: the editor has sent a broken frame: ${error.message.split('\n')[0]}\n`);
    process.exit(ENDED_EARLY);
  });
  reader.onClose(() => process.exit(phase === 'shut down' ? 0 : ENDED_EARLY));

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    if (phase !== 'starting') throw new ResponseError(ErrorCodes.InvalidRequest, "'initialize' may be sent only once");
    phase = 'serving';
    const formats = capabilities?.textDocument?.hover?.contentFormat ?? [];
    workspace.markupKind = formats.find((format) => format === 'markdown' || format === 'plaintext') ?? 'plaintext';
    configure(initializationOptions);
    return {
      serverInfo: { name: 'cdecl', version: manifest.version },
      capabilities: { hoverProvider: true, codeActionProvider: { codeActionKinds: ['refactor.rewrite'] } },
    };
  });
  connection.onShutdown(async () => {
    expectServing();
    phase = 'shut down';
    await workspace.whenAnswered();
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (hasOurSettings(settings)) configure(settings);
  });
  connection.onHover((request, { isCancellationRequested }) => {
    expectServing();
    return isCancellationRequested ? null : workspace.hover(request);
  });
  connection.onCodeAction((request, { isCancellationRequested }) => {
    expectServing();
    return isCancellationRequested ? [] : workspace.codeActions(request);
  });
  connection.onRequest((method) => {
    expectServing();
    throw new ResponseError(ErrorCodes.MethodNotFound, `there is no method ${method}`);
  });

  texts.onDidOpen(
    ({ document: { uri, languageId } }) => phase === 'serving' && workspace.open(uri, String(languageId)),
  );
  texts.onDidChangeContent(({ document }) => workspace.change(document.uri, document.getText()));
  texts.onDidClose(({ document }) => workspace.close(document.uri));
  texts.listen(connection);
  connection.listen();
  return new Promise(() => undefined);
}
