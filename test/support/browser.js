import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export const PAGE = new URL('../../dist/web/index.html', import.meta.url).href;

/** The first of these programs that is on the path. */
export function onPath(names) {
  return names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
}

/** `CHROMIUM`, or else the first Chromium or Chrome on the path. */
export const BROWSER = process.env.CHROMIUM || onPath(['chromium', 'chromium-browser', 'google-chrome']);

export function launch() {
  return chromium.launch({ executablePath: BROWSER });
}
