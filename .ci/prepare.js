// npm runs this after `npm ci`, before it packs the package, and in its own clone when it installs from a Git URL.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

// For `npm install -g git+URL`, npm runs `npm install` in the clone, and passes `-g` on to it. That installs none of the
// build tools. It also puts a link to the clone, which is about to be deleted, where the package is to be unpacked.
const {
  npm_config_global: isGlobal,
  npm_config_global_prefix: prefix = '',
  _PACOTE_NO_PREPARE_: isClone,
} = process.env;
const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'cdecl');
const isLink = isGlobal && isClone && lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
if (isLink && realpathSync(folder) === realpathSync('.')) {
  unlinkSync(folder);
  mkdirSync(folder);
}
if (!existsSync('node_modules/esbuild'))
  execSync('npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund', {
    stdio: 'inherit',
  });
await import('../esbuild.config.js');
