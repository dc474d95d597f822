import { Depth, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import type { Token } from '../../../grammar/tokens/tokens.js';
import type { MacroTable } from './macros.js';

/** Holds back lines while a macro's arguments run over them, so that the call can be expanded whole. */
export class OpenCalls {
  lines: (readonly Token[])[] = [];
  size = 0;
  private readonly depth = new Depth(PARENTHESES);
  private isAfterName = false;

  constructor(private readonly macros: MacroTable) {}

  /** Whether a call's parenthesis is open, as opposed to a name that waits to see if one comes. */
  get isInsideArguments(): boolean {
    return this.depth.level > 0;
  }

  /** Adds a line, and tells whether a call may go on in the next. */
  add(line: readonly Token[]): boolean {
    this.lines.push(line);
    this.size += line.length;
    for (const token of line) {
      if (this.isInsideArguments || this.isAfterName) this.depth.add(token);
      this.isAfterName = !this.isInsideArguments && this.leadsToCall(token.image);
    }
    return this.isInsideArguments || this.isAfterName;
  }

  take(): (readonly Token[])[] {
    const { lines } = this;
    this.lines = [];
    this.size = 0;
    this.depth.level = 0;
    this.isAfterName = false;
    return lines;
  }

  /** A function-like macro, or another name for one. */
  private leadsToCall(name: string, hops = 8): boolean {
    const macro = this.macros.get(name);
    if (typeof macro !== 'object' || hops === 0) return false;
    return macro.parameters !== undefined || this.leadsToCall(macro.body.at(-1)?.image ?? '', hops - 1);
  }
}
