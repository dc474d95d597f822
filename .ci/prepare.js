// npm runs this before it packs the package, and after it installs the package's own dependencies.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

// For `npm install -g git+…`, npm clones the repository and installs in the clone, but passes `-g` on. So it installs
// none of the build tools, and puts a link to the clone, which it is about to delete, where the package should go.
const {
  npm_config_global: isGlobal,
  npm_config_global_prefix: prefix = '',
  _PACOTE_NO_PREPARE_: isClone,
} = process.env;
const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'cdecl');
if (
  isGlobal &&
  isClone &&
  lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() &&
  realpathSync(link) === realpathSync('.')
) {
  unlinkSync(link);
  mkdirSync(link);
}
if (!existsSync('node_modules/esbuild')) {
  execSync('npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund', {
    stdio: 'inherit',
  });
}
await import('../esbuild.config.js');
