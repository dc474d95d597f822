// Makes dist/: the command's bundle with its code cache, the library with its types, and the manual page.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { build } from 'esbuild';
import ts from 'typescript';

/** Parts of Chevrotain that cost time at every start, and what stands in their place. */
const LEFT_OUT = [
  // Its lexer is not used.
  [/chevrotain.*lexer_public\.js$/, 'export const Lexer = { NA: /NOT_APPLICABLE/ }, LexerDefinitionErrorType = {};'],
  // Nor are its lookahead, and its validations, which the tests run on the source.
  [/chevrotain.*llk_lookahead\.js$/, 'export class LLkLookaheadStrategy {}'],
  [
    /chevrotain.*grammar.checks\.js$/,
    'const none = () => []; export { none as validateRuleIsOverridden, none as validateLookahead, none as validateGrammar };',
  ],
  // This slows the analysis of a grammar. `Rules.analyse` does the same afterwards.
  [/to-fast-properties\.js$/, 'export const toFastProperties = (object) => object;'],
  // Its traits are inherited, not copied into the parser's class method by method.
  [
    /chevrotain.*apply_mixins\.js$/,
    `export const applyMixins = (heir, traits) =>
       traits.reduceRight((last, trait) => (Object.setPrototypeOf(last.prototype, trait.prototype), trait), heir);`,
  ],
  // Lodash is hundreds of modules. es-toolkit has the same functions, and the language has those that are called most.
  [
    /lodash-es.lodash\.js$/,
    `export * from 'es-toolkit/compat';
     export { pickBy } from 'es-toolkit';
     export const { assign, values } = Object, { isArray } = Array;
     export const has = (object, key) => Object.hasOwn(object ?? {}, key);
     export const clone = (value) => (isArray(value) ? value.slice() : { ...value });
     export const map = (list, change) => list.map(change);
     export const flatten = (lists) => lists.flat();
     export function forEach(items, visit) {
       if (isArray(items)) items.forEach(visit);
       else for (const key in items) visit(items[key], key);
     }`,
  ],
];

/** Loaded only by a run that needs them, so each is a file of its own. */
const LAZY_LIBRARIES = ['commander', 'chalk'];

const common = {
  bundle: true,
  target: 'node20',
  logLevel: 'warning',
  legalComments: 'none',
  metafile: true,
  plugins: [
    {
      name: 'left-out',
      setup: ({ onLoad }) =>
        LEFT_OUT.forEach(([filter, contents]) => onLoad({ filter }, () => ({ contents, resolveDir: '.' }))),
    },
  ],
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
      alias: Object.fromEntries(LAZY_LIBRARIES.map((name) => [name, `./${name}.cjs`])),
      external: LAZY_LIBRARIES.map((name) => `./${name}.cjs`),
      minify: true,
    }),
    forNode('src/cli/load.ts', 'load'),
    ...LAZY_LIBRARIES.map((name) => forNode(name, name, { minify: true })),
  ]);
  if (readFileSync('dist/cdecl.cjs').some((byte) => byte > 127))
    throw new Error('the loader reads the bundle as ASCII: escape the other characters');
  // The first run leaves the cache, with the code that this input needs.
  const input = 'static const struct s *(*a[2][3])(unsigned long n, char *)';
  execFileSync(process.execPath, ['bin/cdecl.js', 'explain', input], { env: { CDECLRC: devNull } });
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
    writeFileSync(`dist/${name}.d.ts`, ts.transpileDeclaration(readFileSync(`src/${name}.ts`, 'utf8'), {}).outputText);
  }
}

async function buildManualPage() {
  await forNode('src/cli/manual-page.ts', 'manual-page');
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
