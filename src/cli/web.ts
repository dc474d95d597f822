// `--web`: the address of the page, and a browser on it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { userFolder } from './folders.js';
import type { Invocation } from './invocation.js';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

export function pageAddress(root: string, { operands, settings }: Invocation): string {
  const address = pathToFileURL(join(root, 'dist/web/index.html'));
  const valueOf = (option: string): string | boolean | undefined =>
    settings.findLast(([{ name }]) => name === option)?.[1];
  const view = valueOf('layout') && 'layout';
  const query = { q: operands.join(' '), x: valueOf('language'), target: valueOf('target'), view };
  for (const [name, value] of Object.entries(query)) if (value) address.searchParams.set(name, String(value));
  return address.href;
}

/** A desktop's opener drops the query from a file's address, so it is given a file that leads on to the address. */
function redirectTo(address: string): string {
  const folder = userFolder('XDG_CACHE_HOME', '.cache');
  if (!folder || !address.includes('?')) return address;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const path = join(folder, 'open.html');
    writeFileSync(
      path,
      `<!doctype html><meta http-equiv="refresh" content="0; url=${address.replaceAll('&', '&amp;')}">\n`,
    );
    return pathToFileURL(path).href;
  } catch {
    return address;
  }
}

/** Where there is no browser, the address that was printed is enough. */
export async function openInBrowser(address: string): Promise<void> {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  const opener = OPENERS[process.platform] ?? ((DISPLAY || WAYLAND_DISPLAY) && 'xdg-open');
  const program = BROWSER || opener;
  if (!program) return;
  const { spawn } = await import('node:child_process');
  const child = spawn(program, [BROWSER ? address : redirectTo(address)], { stdio: 'ignore', detached: true });
  await new Promise((resolve) => child.on('spawn', resolve).on('error', resolve));
}
