import { at, T, type Token, tokenAt } from '../../grammar/tokens/tokens.js';
import { CompileError } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { OpenCalls } from './preprocess/calls.js';
import { Expander } from './preprocess/expander.js';
import type { Source } from './source.js';
import type { InputState } from './state.js';

/** Expands the known macros in lines of C, on their way to the splitter. */
export class MacroStage {
  private readonly calls: OpenCalls;

  constructor(
    private readonly state: InputState,
    private readonly source: Source,
    private readonly pass: (tokens: readonly Token[], endsLine: boolean) => void,
  ) {
    this.calls = new OpenCalls(state.macros);
  }

  get isHolding(): boolean {
    return this.calls.size > 0;
  }

  get isInsideArguments(): boolean {
    return this.calls.isInsideArguments;
  }

  /** `mayWait` tells whether a macro's name at the end of the line may get its arguments from the next. */
  add(tokens: readonly Token[], endsLine: boolean, mayWait: boolean): void {
    const { macros } = this.state;
    if (!this.isHolding && (macros.isEmpty || !tokens.some(({ image }) => typeof macros.get(image) === 'object')))
      return this.pass(tokens, endsLine);
    const goesOn = this.calls.add(tokens) && (mayWait || this.calls.isInsideArguments);
    if (!goesOn) this.pass(this.expanded(this.calls.take().flat()), endsLine);
    else if (this.calls.size > LIMITS.expansionTokens) this.release();
  }

  /** Gives up waiting for the end of a call. Each line then stands by itself, so that only the first is lost. */
  release(): void {
    if (!this.isHolding) return;
    for (const line of this.calls.take()) this.pass(this.expanded(line), true);
  }

  /** An error goes on as a token, and is told only if it turns out to be in a declaration, not in a body. */
  private expanded(tokens: readonly Token[]): readonly Token[] {
    const { state, source } = this;
    try {
      return new Expander(state.macros, state.dialectIn(source)).expand(tokens);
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
