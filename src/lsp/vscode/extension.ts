// The extension for VS Code. It only starts the server, which is packed beside it.
import { workspace, type ExtensionContext } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

export async function activate(context: ExtensionContext): Promise<void> {
  const server = {
    // VS Code's own program runs as Node, so the user needs none.
    command: process.execPath,
    args: [context.asAbsolutePath('bin/cdecl.js'), '--lsp'],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  };
  const client = new LanguageClient('cdecl', 'cdecl', server, {
    documentSelector: [{ language: 'c' }, { language: 'cpp' }],
    initializationOptions: () => workspace.getConfiguration('cdecl'),
    synchronize: { configurationSection: 'cdecl' },
  });
  context.subscriptions.push(client);
  await client.start();
}
