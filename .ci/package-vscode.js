// Builds cdecl, and makes cdecl.vsix. The packer is large and few need it, so npx fetches it.
import { execSync } from 'node:child_process';
import { appendFileSync, cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from '../esbuild.config.js';

const FOLDER = 'dist/vscode';
const settings = { bundle: true, platform: 'node', minify: true, legalComments: 'none', metafile: true };

await build({ ...settings, entryPoints: ['src/lsp/vscode/manifest.ts'], outfile: `${FOLDER}/manifest.cjs` });
const { EXTENSION } = (await import(`../${FOLDER}/manifest.cjs`)).default;
writeFileSync(`${FOLDER}/package.json`, JSON.stringify(EXTENSION, null, 2));
writeFileSync(`${FOLDER}/README.md`, `# cdecl\n\n${EXTENSION.description}.\n`);

const entryPoints = ['src/lsp/vscode/extension.ts'];
const { metafile } = await build({
  ...settings,
  entryPoints,
  outfile: `${FOLDER}/extension.cjs`,
  external: ['vscode'],
});
cpSync('bin', `${FOLDER}/bin`, { recursive: true });
for (const name of readdirSync('dist').filter((name) => /^(?!index).*\.(?:cjs|txt)$/.test(name)))
  cpSync(`dist/${name}`, `${FOLDER}/dist/${name}`);
appendFileSync(`${FOLDER}/dist/LICENSES.txt`, `\n----\n\n${licencesOf(Object.keys(metafile.inputs))}`);

const flags = '--no-dependencies --skip-license --allow-missing-repository --out ../../cdecl.vsix';
execSync(`npx --yes @vscode/vsce@3.9.2 package ${flags}`, { cwd: FOLDER, stdio: 'inherit' });
rmSync(FOLDER, { recursive: true });
