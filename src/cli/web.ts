// `--web`: the address of the page, and a browser on it.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { split } from 'shlex';
import { statOf } from './files.js';
import { homeFolder, userFolder } from './folders.js';
import type { Invocation } from './invocation.js';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };
const SNAP_BROWSERS = ['firefox', 'chromium', 'brave', 'opera'];
/** A longer address may not fit on a command line. */
const LONGEST_ARGUMENT = 8000;
/** A browser that is still running after this long has opened. */
const PATIENCE_MS = 1000;

export function pageAddress(root: string, { operands, settings }: Invocation, inCxx: boolean): string {
  const address = pathToFileURL(join(root, 'dist/web/index.html'));
  const valueOf = (option: string): string | boolean | undefined =>
    settings.findLast(([{ name }]) => name === option)?.[1];
  const view = ['layout', 'steps', 'tree'].find(valueOf);
  const query = { q: operands.join(' '), x: valueOf('language') ?? (inCxx && 'c++'), target: valueOf('target'), view };
  for (const [name, value] of Object.entries(query)) if (value) address.searchParams.set(name, String(value));
  return address.href;
}

/** A browser that is packaged as a snap can read neither hidden folders nor those where npm installs, but each has a folder of its own. */
function snapFolderFor(command: string | undefined): string | undefined {
  const names = SNAP_BROWSERS.filter((name) => command?.includes(name) ?? true);
  const folders = names.map((name) => join(homeFolder() ?? '/', 'snap', name, 'common'));
  const folder = folders.find((path) => statOf(path)?.isDirectory());
  return folder && join(folder, 'cdecl');
}

/**
 * What a browser is given. A desktop's opener, for which `command` is undefined, drops the query from a file's address.
 * So it gets a file that leads on to the address.
 */
function argumentFor(address: string, command: string | undefined): string {
  const snap = snapFolderFor(command);
  const folder = snap ?? userFolder('XDG_CACHE_HOME', '.cache');
  const isDirect = command === undefined ? !address.includes('?') : address.length <= LONGEST_ARGUMENT;
  if (!folder || (isDirect && !snap)) return address;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (snap) copyFileSync(fileURLToPath(address), join(snap, 'index.html'));
    const target = snap ? `index.html${new URL(address).search}` : address;
    const path = join(folder, 'open.html');
    writeFileSync(
      path,
      `<!doctype html><meta http-equiv="refresh" content="0; url=${target.replaceAll('&', '&amp;')}">\n`,
    );
    return pathToFileURL(path).href;
  } catch {
    return address;
  }
}

/** `%s` in a command stands for the address. Without one, the address comes last. */
async function opens(command: string, address: string): Promise<boolean> {
  const { spawn } = await import('node:child_process');
  try {
    const words = statOf(command)?.isFile() ? [command] : split(command);
    const [program = '', ...rest] = (command.includes('%s') ? words : [...words, '%s']).map((word) =>
      word.replace(/%[s%]/g, (sign) => (sign === '%s' ? address : '%')),
    );
    const child = spawn(program, rest, { stdio: 'ignore', detached: true });
    return await new Promise((resolve) => {
      // Explorer's status is 1 whatever happens.
      child
        .on('error', () => resolve(false))
        .on('exit', (status) => resolve(status === 0 || program === OPENERS.win32));
      setTimeout(resolve, PATIENCE_MS, true);
    });
  } catch {
    return false;
  }
}

/** Tries each command of `$BROWSER`, and then the desktop's opener. Tells whether one has opened. */
export async function openInBrowser(address: string): Promise<boolean> {
  const { BROWSER = '', DISPLAY, WAYLAND_DISPLAY } = process.env;
  for (const command of BROWSER.split(process.platform === 'win32' ? ';' : /:(?!\/\/)/).filter(Boolean))
    if (await opens(command, argumentFor(address, command))) return true;
  const opener = OPENERS[process.platform] ?? (DISPLAY || WAYLAND_DISPLAY ? 'xdg-open' : undefined);
  return opener !== undefined && opens(opener, argumentFor(address, undefined));
}
