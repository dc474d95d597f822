/** `# 12 "zlib.h" 2`, or `#line 12 "zlib.h"`. A first flag of 1 enters a file, and 2 returns to one. */
const MARKER = /^#(line)? (\d+) "((?:[^"\\]|\\.)*)"(?: ([12]))?/;

/** Compilers write a byte that is not ASCII in octal. */
function unescaped(name: string): string {
  const decoded = (run: string): string =>
    new TextDecoder().decode(Uint8Array.from(run.split('\\').slice(1), (digits) => parseInt(digits, 8)));
  return name.replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_escape, octal?: string, character?: string) =>
    octal ? decoded(octal) : (character ?? ''),
  );
}

/** Whether an included file is a private part of the requested file. `isInsideOwn` tells the same of its includer. */
export type PartTest = (file: string, isInsideOwn: boolean) => boolean;

/** Follows a preprocessor's output from file to file, and tells the file that was asked for from those it includes. */
export class LineMarkers {
  /** The stack of open files. `isOwn` is set for the requested file and for its private parts. */
  private readonly stack: { file: string; readonly isOwn: boolean }[] = [];
  private readonly names = new Set<string>();

  /** `header` is given if the preprocessor's input was only `#include <header>`. */
  constructor(
    private readonly header: string | undefined,
    private readonly isPart: PartTest,
    /** If given, gets the name of each header of the system. */
    private readonly systemFiles?: Set<string>,
  ) {}

  /** Output that has no markers is all one file. */
  isAskedFor(file: string): boolean {
    return this.stack.length === 0 || this.names.has(file);
  }

  /** If the line is a marker, returns the place of the line after it. */
  follow(line: string): { file: string; number: number } | undefined {
    const [, isDirective, number, written, flag] = MARKER.exec(line) ?? [];
    if (written === undefined) return undefined;
    const file = unescaped(written);
    if (/ 3(?: 4)?$/.test(line) && flag === '1') this.systemFiles?.add(file);
    const { stack } = this;
    const outer = stack.at(-1);
    // `#line` has no flags. There a file that is open is returned to, and any other is entered at its first line.
    const depth = isDirective ? stack.findLastIndex((open) => open.file === file) + 1 : 0;
    if (!outer) stack.push({ file, isOwn: this.header === undefined });
    else if (depth > 0) stack.length = depth;
    else if (flag === '1' || (isDirective && number === '1'))
      stack.push({ file, isOwn: this.isPart(file, outer.isOwn) || this.names.has(file) || this.isHeader(file, outer) });
    else if (flag === '2' && stack.length > 1) stack.pop();
    const current = stack.at(-1);
    if (current && !isDirective) current.file = file;
    if (current?.isOwn) this.names.add(file);
    return { file, number: Number(number) };
  }

  /** The header that the input includes, or the system's that it passes on to with `#include_next`. */
  private isHeader(file: string, outer: { file: string; isOwn: boolean }): boolean {
    if (this.header === undefined || file.startsWith('<')) return false;
    return outer.isOwn ? file.replaceAll('\\', '/').endsWith(`/include/${this.header}`) : outer.file === '<stdin>';
  }
}
