import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** Imports a TypeScript file of the project, by its path from the root. */
export function importSource(path) {
  const entry = fileURLToPath(new URL(`../../${path}`, import.meta.url));
  const [{ text }] = buildSync({ entryPoints: [entry], bundle: true, format: 'esm', write: false }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}
