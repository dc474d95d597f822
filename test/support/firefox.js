// Drives Firefox through Marionette, its own remote protocol. Playwright cannot open a page in the ESR build.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { onPath } from './browser.js';

/** `FIREFOX`, or else the first Firefox on the path. */
export const FIREFOX = process.env.FIREFOX || onPath(['firefox-esr', 'firefox']);

/** Each message is its length in bytes, a colon, and JSON. */
async function* messagesFrom(socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    for (let colon; (colon = bytes.indexOf(':')) > 0;) {
      const end = colon + 1 + Number(bytes.subarray(0, colon));
      if (bytes.length < end) break;
      yield JSON.parse(bytes.subarray(colon + 1, end));
      bytes = bytes.subarray(end);
    }
  }
}

/** `send` runs one WebDriver command at a time, and returns its value. */
export async function launchFirefox() {
  const profile = mkdtempSync(join(tmpdir(), 'cdecl-firefox-'));
  // With port 0, Firefox chooses a free port and writes its number into the profile.
  writeFileSync(join(profile, 'user.js'), 'user_pref("marionette.port", 0);\n');
  const flags = ['--headless', '--marionette', '--no-remote', '--profile', profile];
  const child = spawn(FIREFOX, flags, { stdio: 'ignore', env: { ...process.env, HOME: profile } });
  const exited = once(child, 'exit');
  const portFile = join(profile, 'MarionetteActivePort');
  const port = () => existsSync(portFile) && Number(readFileSync(portFile, 'utf8'));
  while (!port()) {
    if (child.exitCode !== null) throw new Error(`Firefox ended with status ${child.exitCode}`);
    await setTimeout(100);
  }

  const socket = connect(port(), '127.0.0.1');
  const messages = messagesFrom(socket);
  await messages.next();
  let id = 0;
  async function send(command, parameters = {}) {
    const text = JSON.stringify([0, ++id, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${command}: ${error.message}`);
    return result.value;
  }
  await send('NewSession');
  await send('SetTimeouts', { implicit: 30_000 });
  async function close() {
    socket.destroy();
    child.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
  return { send, close };
}
