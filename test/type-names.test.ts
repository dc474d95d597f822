import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/process.js';

const EXPORTED_TYPE = /^export (?:abstract |declare |const (?=enum))?(?:interface|type|class|enum) (\w+)/gm;

test('no two exported types share a name', () => {
  const files = new Map();
  const paths = ['src', 'grammar']
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /\.tsx?$/.test(path));
  for (const path of paths)
    for (const [, name] of readFileSync(join(ROOT, path), 'utf8').matchAll(EXPORTED_TYPE))
      files.set(name, [...(files.get(name) ?? []), path]);
  expect(files.get('Diagnostic')).toHaveLength(1);
  expect([...files].filter(([, places]) => places.length > 1)).toEqual([]);
});
