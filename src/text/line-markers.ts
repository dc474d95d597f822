/** `# 12 "zlib.h" 2`, or `#line 12 "zlib.h"`. A first flag of 1 enters a file, and 2 returns to one. */
const MARKER = /^#(?:line)? (\d+) "((?:[^"\\]|\\.)*)"(?: ([12]))?/;

/** Compilers write a byte that is not ASCII in octal. */
function unescaped(name: string): string {
  const decoded = (run: string): string =>
    new TextDecoder().decode(Uint8Array.from(run.split('\\').slice(1), (digits) => parseInt(digits, 8)));
  return name.replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_escape, octal?: string, character?: string) =>
    octal ? decoded(octal) : (character ?? ''),
  );
}

/** Follows a preprocessor's output from file to file, and tells the file that was asked for from those it includes. */
export class LineMarkers {
  /** For each open file, whether it is the one. */
  private readonly stack: boolean[] = [];
  private readonly names = new Set<string>();
  private file = '';

  /** `header` is given if the preprocessor's input was only `#include <header>`. */
  constructor(private readonly header?: string) {}

  isAskedFor(file: string): boolean {
    return this.names.has(file);
  }

  /** If the line is a marker, returns the place of the line after it. */
  follow(line: string): { file: string; number: number } | undefined {
    const [, number, written, flag] = MARKER.exec(line) ?? [];
    if (written === undefined) return undefined;
    const file = unescaped(written);
    if (this.stack.length === 0) this.stack.push(this.header === undefined);
    else if (flag === '1') this.stack.push(this.names.has(file) || this.isHeader(file));
    else if (flag === '2' && this.stack.length > 1) this.stack.pop();
    if (this.stack.at(-1)) this.names.add(file);
    this.file = file;
    return { file, number: Number(number) };
  }

  /** The header that the input includes, or the system's that it passes on to with `#include_next`. */
  private isHeader(file: string): boolean {
    if (this.header === undefined) return false;
    return this.stack.at(-1) ? file.replaceAll('\\', '/').endsWith(`/include/${this.header}`) : this.file === '<stdin>';
  }
}
