// Makes dist/: the command's bundle with its code cache, the library with its types, and the manual page.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';

const common = { bundle: true, target: 'node20', logLevel: 'warning' };

async function buildCommand() {
  const { metafile } = await build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cdecl.cjs',
    platform: 'node',
    // The loader runs it as a script, whose value is this function. A script can `require`, and cannot `import`.
    banner: { js: '(function (require) { "use strict"; const module = {};' },
    footer: { js: 'return module.exports; })' },
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: 'none',
    metafile: true,
  });
  await build({ ...common, entryPoints: ['src/cli/load.ts'], outfile: 'dist/load.cjs', platform: 'node' });
  // The first run leaves the cache, with the code for what this input needs.
  const input = 'explain static const struct s *(*a[2][3])(size_t n, ...);\ntypedef unsigned long (*f)(void);\n';
  execFileSync(process.execPath, ['bin/cdecl.js', '--no-config', '-', '-'], { input });
  return Object.keys(metafile.inputs);
}

async function buildLibrary() {
  await build({
    ...common,
    entryPoints: ['src/index.ts'],
    outfile: 'dist/index.js',
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
  });
  await build({
    ...common,
    entryPoints: ['src/index.ts'],
    outfile: 'dist/index.cjs',
    format: 'cjs',
    platform: 'neutral',
    mainFields: ['module', 'main'],
  });
  mkdirSync('dist/print');
  for (const name of ['index', 'print/result']) {
    writeFileSync(`dist/${name}.d.ts`, ts.transpileDeclaration(readFileSync(`src/${name}.ts`, 'utf8'), {}).outputText);
  }
}

async function buildManualPage() {
  await build({
    ...common,
    entryPoints: ['src/cli/manual-page.ts'],
    outfile: 'dist/manual-page.cjs',
    platform: 'node',
  });
  writeFileSync('dist/cdecl.1', (await import('./dist/manual-page.cjs')).default.manualPage());
  rmSync('dist/manual-page.cjs');
}

/** The libraries are inside the bundles, so their licences must travel with them. */
function gatherLicences(inputs) {
  const folders = new Set(inputs.map((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0]).filter(Boolean));
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  writeFileSync('dist/LICENSES.txt', texts.join('\n----\n\n'));
}

rmSync('dist', { recursive: true, force: true });
gatherLicences(await buildCommand());
await Promise.all([buildLibrary(), buildManualPage()]);
