// Makes dist/: the command's bundle with its loader, the library with its types, the web page, and the manual page.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';

/** Loaded only by a run that needs them, so each is a file of its own. */
const LAZY_LIBRARIES = ['commander', 'chalk', 'vscode-languageserver/node', 'vscode-languageserver-textdocument'];
const fileOf = (library) => library.replace(/\/.*/, '');

const common = {
  bundle: true,
  target: 'node20',
  logLevel: 'warning',
  legalComments: 'none',
  metafile: true,
};

function forNode(entry, name, settings) {
  return build({ ...common, entryPoints: [entry], outfile: `dist/${name}.cjs`, platform: 'node', ...settings });
}

async function buildCommand() {
  const results = await Promise.all([
    forNode('src/cli/main.ts', 'cdecl', {
      // The loader runs it as a script, whose value is this function. A script can `require`, and cannot `import`.
      banner: { js: '(function (require) { "use strict"; const module = {};' },
      footer: { js: 'return module.exports; })' },
      supported: { 'dynamic-import': false },
      alias: Object.fromEntries(LAZY_LIBRARIES.map((name) => [name, `./${fileOf(name)}.cjs`])),
      external: LAZY_LIBRARIES.map((name) => `./${fileOf(name)}.cjs`),
      minify: true,
    }),
    forNode('src/cli/demangler-thread.ts', 'demangler-thread'),
    ...LAZY_LIBRARIES.map((name) => forNode(name, fileOf(name), { minify: true })),
  ]);
  const bundle = readFileSync('dist/cdecl.cjs');
  if (bundle.some((byte) => byte > 127))
    throw new Error('the loader reads the bundle as ASCII: escape the other characters');
  const hash = createHash('sha256').update(bundle).digest('hex').slice(0, 16);
  await forNode('src/cli/load.ts', 'load', { define: { BUILD: JSON.stringify(hash) } });
  return results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  );
}

async function buildLibrary() {
  const settings = { ...common, entryPoints: ['src/index.ts'], platform: 'neutral', mainFields: ['module', 'main'] };
  await build({ ...settings, outfile: 'dist/index.js', format: 'esm' });
  await build({ ...settings, outfile: 'dist/index.cjs', format: 'cjs' });
  mkdirSync('dist/print');
  for (const name of ['index', 'print/result']) {
    const types = ts.transpileDeclaration(readFileSync(`src/${name}.ts`, 'utf8'), {}).outputText;
    writeFileSync(`dist/${name}.d.ts`, types);
    // TypeScript takes a module's format from its extension, so `require` needs types of its own.
    writeFileSync(`dist/${name}.d.cts`, types.replaceAll(".js'", ".cjs'"));
  }
}

/** One file, whose policy lets only its own script and style run. */
async function buildPage() {
  const bundle = (entry, settings) =>
    build({ ...common, target: 'es2022', entryPoints: [`src/web/${entry}`], minify: true, write: false, ...settings });
  const textOf = ({ outputFiles }) => outputFiles[0].text;
  const worker = await bundle('worker/main.ts');
  const page = await bundle('page/main.tsx', { define: { WORKER_SOURCE: JSON.stringify(textOf(worker)) } });
  const [script, style] = [textOf(page), textOf(await bundle('style.css'))];
  if (/<!--|<\/script/i.test(script)) throw new Error('the script would end its own element');
  const allowed = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const parts = {
    policy: `default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`,
    icon: `data:image/svg+xml;base64,${readFileSync('src/web/icon.svg', 'base64')}`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  const inputs = [worker, page].flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const html = readFileSync('src/web/index.html', 'utf8').replace(/\{\{(\w+)\}\}/g, (_found, name) => parts[name]);
  mkdirSync('dist/web', { recursive: true });
  // The page is copied about by itself, so it carries its own licences.
  writeFileSync('dist/web/index.html', `${html}<!--\n${licencesOf(inputs).replaceAll('--', '- ')}\n-->\n`);
}

async function buildManualPage() {
  await forNode('src/cli/manual-page.ts', 'manual-page');
  writeFileSync('dist/cdecl.1', (await import('./dist/manual-page.cjs')).default.manualPage());
  rmSync('dist/manual-page.cjs');
}

/** The libraries are inside the bundles, so their licences must travel with them. */
export function licencesOf(inputs) {
  const folders = new Set(inputs.map((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0]).filter(Boolean));
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  return texts.join('\n----\n\n');
}

rmSync('dist', { recursive: true, force: true });
writeFileSync('dist/LICENSES.txt', licencesOf(await buildCommand()));
await Promise.all([buildLibrary(), buildPage(), buildManualPage()]);
