import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way: a folder may import only those that come after it here. */
const LAYERS = [
  'src/cli',
  'src/lsp',
  'src/web',
  'src/commands',
  'src/session',
  'src/input',
  'src/toolchain',
  'src/check',
  'src/print',
  'grammar',
  'src/sema',
  'src/ast',
  'src/language',
  'src/diagnostics',
  'src/arena',
];

const NODE_MODULES = {
  regex: '^node:',
  message: "Only src/cli and src/lsp use Node's modules, so that the library runs in a web page.",
};

function importRule(folder, index) {
  const earlier = LAYERS.slice(0, index).map((path) => path.replace('src/', ''));
  const upward = {
    regex: `^(\\.\\./)+(src/)?(${earlier.join('|')})/`,
    message: `${folder} may import only what comes after it in LAYERS.`,
  };
  const rules =
    folder === 'src/lsp'
      ? { 'no-restricted-imports': ['error', { patterns: [upward] }] }
      : {
          'no-restricted-imports': ['error', { patterns: [upward, NODE_MODULES] }],
          'no-restricted-globals': ['error', 'process', 'Buffer'],
        };
  return index === 0 ? {} : { files: [`${folder}/**`], rules };
}

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['bin/*.js'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'grammar/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      ...importX.flatConfigs.typescript.settings,
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/index.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [NODE_MODULES, { regex: '/(cli|lsp)/' }] }] },
  },
  ...LAYERS.map(importRule),
);
