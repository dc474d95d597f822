import type { Token } from '../../grammar/tokens/tokens.js';
import { rangeOf, type SourceRange } from '../diagnostics/diagnostic.js';

export interface Argument {
  readonly text: string;
  readonly range: SourceRange | null;
}

/** Cuts a command's tokens at white space only, so that `c++17` and `std::*` are each one argument. */
export function argumentsOf(tokens: readonly Token[]): Argument[] {
  const runs: Token[][] = [];
  for (const token of tokens) {
    if (token.spaced || runs.length === 0) runs.push([]);
    runs.at(-1)?.push(token);
  }
  return runs.map((run) => ({
    text: run.map(({ image }) => image).join(''),
    range: rangeOf({ first: run[0] ?? null, last: run.at(-1) ?? null }),
  }));
}
