import { Depth, PARENTHESES } from '../../../grammar/tokens/brackets.js';
import { at, T, type Token, tokenAt } from '../../../grammar/tokens/tokens.js';
import { CompileError } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../language/limits.js';
import type { Source } from '../source.js';
import type { InputState } from '../state.js';

/** How many aliases are followed to find a function-like macro. The limit also ends a cycle of them. */
const MOST_ALIASES = 8;

/** Expands the known macros in lines of C. Lines are held back while a call runs over them, so that it is expanded whole. */
export class MacroStage {
  private readonly heldLines: (readonly Token[])[] = [];
  private heldTokens = 0;
  private readonly parentheses = new Depth(PARENTHESES);
  private isAfterName = false;

  constructor(
    private readonly state: InputState,
    private readonly source: Source,
  ) {}

  get isHolding(): boolean {
    return this.heldTokens > 0;
  }

  get isFull(): boolean {
    return this.heldTokens > LIMITS.expansionTokens;
  }

  /** Whether a call's parenthesis is open, as opposed to a name that waits to see if one comes. */
  get isInsideArguments(): boolean {
    return this.parentheses.level > 0;
  }

  /**
   * Returns the expansion of this line and those held before it, or undefined if this line is held too.
   * `mayWait` tells whether a macro's name at the end of the line may get its arguments from the next.
   */
  expand(line: readonly Token[], mayWait: boolean): readonly Token[] | undefined {
    const { macros } = this.state;
    if (!this.isHolding && (macros.isEmpty || !line.some(({ image }) => typeof macros.get(image) === 'object')))
      return line;
    this.heldLines.push(line);
    this.heldTokens += line.length;
    for (const token of line) {
      if (this.isInsideArguments || this.isAfterName) this.parentheses.add(token);
      this.isAfterName = !this.isInsideArguments && this.leadsToCall(token.image);
    }
    return this.isInsideArguments || (this.isAfterName && mayWait) ? undefined : this.expanded(this.takeHeld().flat());
  }

  /** Gives up waiting for the end of a call. Each line is then expanded by itself, so that only the first is lost. */
  release(): (readonly Token[])[] {
    return this.takeHeld().map((line) => this.expanded(line));
  }

  private takeHeld(): (readonly Token[])[] {
    this.heldTokens = 0;
    this.parentheses.level = 0;
    this.isAfterName = false;
    return this.heldLines.splice(0);
  }

  /** Whether the name is a function-like macro, or an alias of one. */
  private leadsToCall(name: string, aliases = MOST_ALIASES): boolean {
    const macro = this.state.macros.get(name);
    if (typeof macro !== 'object' || aliases === 0) return false;
    return macro.parameters !== undefined || this.leadsToCall(macro.body.at(-1)?.image ?? '', aliases - 1);
  }

  /**
   * An error in the expansion becomes a `Fault` token. It is reported in a declaration, and ignored in a skipped body.
   */
  private expanded(tokens: readonly Token[]): readonly Token[] {
    const { state, source } = this;
    try {
      return state.expandIn(source, tokens);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const { range } = error.diagnostic;
      const culprit = Math.max(
        0,
        tokens.findIndex((token) => token.line === range?.line && token.startOffset === range.startOffset),
      );
      const fault = { ...tokenAt(at(tokens, culprit), T.Fault, error.message), macro: range?.macro };
      return tokens.with(culprit, fault);
    }
  }
}
