import { writeSync } from 'node:fs';
import { codeOf, Exit, EXIT, reasonOf, whenReady } from './exit.js';
import { identityOf, statOf } from './files.js';

/** V8 keeps joined strings as a rope that the garbage collector must copy, so text is encoded to bytes early. */
const ENCODE_AT = 4096;
const BUFFER_SIZE = 65_536;
const MOST_BYTES_IN_A_UNIT = 3;
const STDERR = 2;

/** Writing blocks, so that a slow reader holds the program back and nothing piles up in memory. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
}

/** Standard output in large pieces, and standard error in step with it. */
export class Output {
  descriptor = 1;
  isBuffered = true;
  isTerminal = false;
  private text = '';
  private readonly bytes = Buffer.allocUnsafeSlow(BUFFER_SIZE);
  private byteCount = 0;
  private hasStatus = false;

  write(text: string): void {
    this.text += text;
    if (!this.isBuffered) this.flush();
    else if (this.text.length >= ENCODE_AT) this.encode();
  }

  writeBytes(bytes: Uint8Array): void {
    this.flush();
    if (bytes.length > 0) this.send(bytes);
  }

  flush(): void {
    this.encode();
    this.sendBuffer();
  }

  private encode(): void {
    const { text } = this;
    const size = text.length * MOST_BYTES_IN_A_UNIT;
    this.text = '';
    if (this.byteCount + size > BUFFER_SIZE) this.sendBuffer();
    if (size > BUFFER_SIZE) this.send(Buffer.from(text));
    else this.byteCount += this.bytes.write(text, this.byteCount);
  }

  private sendBuffer(): void {
    const { byteCount } = this;
    this.byteCount = 0;
    if (byteCount > 0) this.send(this.bytes.subarray(0, byteCount));
  }

  private send(bytes: Uint8Array): void {
    if (this.isTerminal) this.showStatus('');
    try {
      writeAll(this.descriptor, bytes);
    } catch (error) {
      // The other end has closed the pipe, as `head` does.
      if (codeOf(error) === 'EPIPE') throw new Exit(EXIT.ok);
      throw new Exit(EXIT.cannotWrite, `cannot write the output: ${reasonOf(error)}`);
    }
  }

  writeError(text: string): void {
    this.flush();
    this.showStatus('');
    this.writeStandardError(text);
  }

  /** Tells why the run ends, whether or not the answers so far can still be written. */
  writeLastWords(text: string): void {
    try {
      this.writeError(text);
    } catch (error) {
      if (!(error instanceof Exit && error.status === EXIT.ok)) this.writeStandardError(text);
    }
  }

  /** Shows a line that the next output, or the next such line, replaces. */
  showStatus(text: string): void {
    if (text !== '' || this.hasStatus) this.writeStandardError(`\r${text}\x1b[K`);
    this.hasStatus = text !== '';
  }

  private writeStandardError(text: string): void {
    try {
      writeAll(STDERR, Buffer.from(text));
    } catch (error) {
      // There is nowhere left to report the error. The run goes on only if someone may still read the answers.
      const answers = statOf(this.descriptor);
      const isUnread = [statOf(STDERR), statOf('/dev/null')].some(
        (gone) => gone && answers && identityOf(gone) === identityOf(answers),
      );
      if (codeOf(error) === 'EPIPE' && isUnread) throw new Exit(EXIT.ok);
    }
  }
}
