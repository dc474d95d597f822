import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export const PAGE = new URL('../../dist/web/index.html', import.meta.url).href;

/** `CHROMIUM`, or else the first Chromium or Chrome on the path. */
export const BROWSER =
  process.env.CHROMIUM ||
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

export function launch() {
  return chromium.launch({ executablePath: BROWSER });
}
