import { read } from 'node:fs';
import type { Reader } from '../input/reader.js';
import { CHUNK_SIZE, isRegularFile, readChunk } from './files.js';
import type { Output } from './output.js';

/** How long a pipe must be silent before a declaration with no `;` is taken to be complete. */
const PATIENCE_MS = 250;
/** A run that takes longer than this shows its progress, and this often. */
const PROGRESS_MS = 500;

/** Reads on, and calls `onSilence` if nothing comes for a while. */
async function readPatiently(
  descriptor: number,
  name: string,
  buffer: Uint8Array,
  onSilence: () => void,
): Promise<Uint8Array> {
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<'silent'>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, 'silent')));
  const reading = new Promise<number | undefined>((resolve) =>
    read(descriptor, buffer, 0, buffer.length, null, (error, count) => resolve(error ? undefined : count)),
  );
  const first = await Promise.race([reading, silence]);
  // A descriptor that does not block fails at once, so its silence has to be waited for.
  if (first === undefined) await silence;
  clearTimeout(timer);
  if (first === 'silent') onSilence();
  const count = await reading;
  return count === undefined ? readChunk(descriptor, name, buffer, onSilence) : buffer.subarray(0, count);
}

/** Feeds a file or a pipe to a reader. All that has been answered is written out before each wait for more. */
export async function pump(
  descriptor: number,
  name: string,
  reader: Reader,
  output: Output,
  showsProgress: boolean,
): Promise<void> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  const mayBlock = !isRegularFile(descriptor);
  const settle = (): void => {
    reader.settle();
    output.flush();
  };
  let total = 0;
  let nextProgress = Date.now() + PROGRESS_MS;
  while (reader.wantsMore) {
    if (mayBlock) {
      reader.catchUp();
      output.flush();
    }
    const bytes =
      mayBlock && reader.isWaiting
        ? await readPatiently(descriptor, name, buffer, settle)
        : readChunk(descriptor, name, buffer);
    if (bytes.length === 0) break;
    total += bytes.length;
    reader.writeBytes(bytes);
    if (showsProgress && total > CHUNK_SIZE && Date.now() >= nextProgress) {
      output.showStatus(`cdecl: ${name}: ${(total / 1e6).toFixed(1)} MB read`);
      nextProgress = Date.now() + PROGRESS_MS;
    }
  }
  reader.end();
  output.showStatus('');
}
