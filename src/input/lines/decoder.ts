/** The characters of Windows-1252 from 0x80 to 0x9f. Node 20's own decoder reads them as controls. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const SAMPLE_SIZE = 4096;
const NEWLINE = 10;
const NOTHING = new Uint8Array();

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'binary';

function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function isControl(code: number): boolean {
  return code < 9 || (code > 13 && code < 26) || (code > 27 && code < 32);
}

function detect(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const controls = sample.filter(isControl).length;
  if (controls === 0) return 'utf-8';
  // C is mostly ASCII, so in UTF-16 most of its units are a printable byte beside a zero.
  const isAscii = (low: number): boolean =>
    sample.filter((byte, index) => index % 2 === low && byte !== 0 && !isControl(byte) && sample[index ^ 1] === 0)
      .length >
    sample.length * 0.3;
  if (isAscii(0)) return 'utf-16le';
  if (isAscii(1)) return 'utf-16be';
  return controls > 3 && controls > sample.length / 20 && (sample.includes(0) || sample.length > 200)
    ? 'binary'
    : 'utf-8';
}

/** How many bytes at the end begin a UTF-8 character that is not complete. */
function unfinishedBytes(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

/** Turns bytes into text as they arrive, whichever way the file was saved. A split character is made whole again. */
export class Decoder {
  private encoding: Encoding | undefined = undefined;
  private held: Uint8Array = NOTHING;
  private readonly utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  private utf16: InstanceType<typeof TextDecoder> | undefined = undefined;

  get isBinary(): boolean {
    return this.encoding === 'binary';
  }

  decode(chunk: Uint8Array, isLast = false): string {
    const bytes = concatenate(this.held, chunk);
    const isEnoughToTell = bytes.length >= 8 || isLast || (bytes.at(-1) === NEWLINE && bytes.length > 1);
    if (isEnoughToTell) this.encoding ??= detect(bytes);
    const waiting =
      this.encoding === undefined ? bytes.length : this.encoding === 'utf-8' && !isLast ? unfinishedBytes(bytes) : 0;
    this.held = waiting === 0 ? NOTHING : Uint8Array.from(bytes.subarray(bytes.length - waiting));

    if (this.encoding === undefined || this.encoding === 'binary') return '';
    if (this.encoding === 'utf-8') return this.eightBit(bytes.subarray(0, bytes.length - waiting));
    return (this.utf16 ??= new TextDecoder(this.encoding)).decode(bytes, { stream: !isLast });
  }

  /** Whatever is not UTF-8 is taken as Windows-1252. */
  private eightBit(bytes: Uint8Array): string {
    try {
      return this.utf8.decode(bytes);
    } catch {
      const latin1 = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
      return latin1.replace(/[\x80-\xff]+/g, (run, start: number) => {
        try {
          return this.utf8.decode(bytes.subarray(start, start + run.length));
        } catch {
          return run.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
        }
      });
    }
  }
}
