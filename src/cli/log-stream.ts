// Feeds a file or a pipe to `--filter`. A line that has no end yet, such as a prompt or a progress bar, is not held back.

import { read } from 'node:fs';
import { LogFilter } from '../commands/filter.js';
import type { State } from '../session/state.js';
import { codeOf } from './exit.js';
import { CHUNK_SIZE, isRegularFile, readChunk } from './files.js';
import type { Output } from './output.js';

/** How long the start of a line waits for its end, since only a whole line can be shortened. */
const DEADLINE_MS = 100;
/** How often a descriptor that does not block is asked again. */
const RETRY_MS = 5;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function delay(milliseconds: number): Promise<'late'> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds, 'late'));
}

/** Reads without blocking the event loop, so that timers and signals are heard. */
async function readSoon(descriptor: number, name: string, buffer: Uint8Array): Promise<Uint8Array> {
  for (;;) {
    const result = await new Promise<Error | number>((resolve) =>
      read(descriptor, buffer, 0, buffer.length, null, (error, count) => resolve(error ?? count)),
    );
    if (typeof result === 'number') return buffer.subarray(0, result);
    // Any other error is met again by the plain read, which words it.
    if (codeOf(result) !== 'EAGAIN' && codeOf(result) !== 'EINTR') return readChunk(descriptor, name, buffer);
    await delay(RETRY_MS);
  }
}

function textOf({ buffer, byteOffset, length }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, length).toString('latin1');
}

async function filterPipe(descriptor: number, name: string, filter: LogFilter, output: Output): Promise<void> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  const passOn = (): void => {
    filter.passUnfinishedLine();
    output.flush();
  };
  // With its listener gone, the signal ends the process as it would have.
  const onSignal = (signal: NodeJS.Signals): void => {
    try {
      passOn();
    } finally {
      process.kill(process.pid, signal);
    }
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    let deadline: Promise<'late'> | undefined;
    for (let reading = readSoon(descriptor, name, buffer); ;) {
      const bytes = await (deadline ? Promise.race([reading, deadline]) : reading);
      if (bytes === 'late') passOn();
      else if (bytes.length === 0) return;
      else {
        const text = textOf(bytes);
        filter.write(text);
        output.flush();
        if (text.includes('\n')) deadline = undefined;
        reading = readSoon(descriptor, name, buffer);
      }
      deadline = filter.isWaiting ? (deadline ?? delay(DEADLINE_MS)) : undefined;
    }
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

export async function filterLog(descriptor: number, name: string, state: State, output: Output): Promise<void> {
  const filter = new LogFilter(state, (bytes) => output.writeBytes(Buffer.from(bytes, 'latin1')));
  if (isRegularFile(descriptor)) {
    const buffer = new Uint8Array(CHUNK_SIZE);
    for (let bytes; (bytes = readChunk(descriptor, name, buffer)).length > 0;) filter.write(textOf(bytes));
  } else {
    await filterPipe(descriptor, name, filter, output);
  }
  filter.end();
}
