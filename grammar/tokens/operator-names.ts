// The symbols after `operator` are a name, so no `<` or `>` among them is a bracket.
import { at, is, T, type Token } from './tokens.js';

/** Whether the token at `index` is the last of `operator+`, `operator()`, `operator[]` or `operator>>`. */
export function endsOperatorName(tokens: readonly Token[], index: number): boolean {
  const [token, previous] = [at(tokens, index), at(tokens, index - 1)];
  const isSecondHalf =
    is(token, T.RParen, T.RBracket) || (is(token, T.Greater) && is(previous, T.Greater) && !token.spaced);
  return is(previous, T.Operator) || (isSecondHalf && is(at(tokens, index - 2), T.Operator));
}
