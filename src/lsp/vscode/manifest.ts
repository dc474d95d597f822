// The extension's package.json. The choices of its settings come from the same tables as the flags'.
import manifest from '../../../package.json' with { type: 'json' };
import { TARGETS } from '../../language/targets.js';
import { VERSIONS } from '../../language/versions.js';

function setting(description: string, choices: readonly (string | undefined)[]): object {
  return { type: 'string', default: 'auto', enum: ['auto', ...choices], description };
}

export const EXTENSION = {
  name: 'cdecl',
  displayName: 'cdecl',
  description: 'Explains C and C++ declarations in English, on hover',
  version: manifest.version,
  publisher: 'cdecl',
  engines: { vscode: '^1.101.0' },
  main: 'extension.cjs',
  files: ['extension.cjs', 'bin', 'dist', 'README.md'],
  activationEvents: ['onLanguage:c', 'onLanguage:cpp'],
  // It runs nothing that a workspace names.
  capabilities: { untrustedWorkspaces: { supported: true } },
  contributes: {
    configuration: {
      title: 'cdecl',
      properties: {
        'cdecl.target': setting(
          "The machine that sizes are for. With auto, it is the build's, or else this one.",
          TARGETS.map(({ triple }) => triple),
        ),
        'cdecl.language': setting(
          "The version of C or C++. With auto, it is the build's, or else the newest.",
          VERSIONS.map(({ names }) => names[0]),
        ),
      },
    },
  },
};
