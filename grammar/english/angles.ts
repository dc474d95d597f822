import { closerOf, isCloser } from '../tokens/brackets.js';
import { endsOperatorName } from '../tokens/operator-names.js';
import { at, is, isWord, lastOf, setType, T, type Token } from '../tokens/tokens.js';

/**
 * Pairs the `<` and `>` of templates in English. In C++ the token after a `>` decides.
 * Here the spacing decides, since English is written as cdecl prints it: `array<bool, N < 3>`.
 */
export function pairEnglishAngles(tokens: readonly Token[]): void {
  /** A stack of unmatched `<` and other opening brackets. A `>` never closes a `<` outside its own brackets. */
  const open: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    if (is(token, T.Less, T.Greater) && endsOperatorName(tokens, index)) continue;
    const [previous, next] = [at(tokens, index - 1), at(tokens, index + 1)];
    const isComparison =
      token.spaced && next.spaced && !is(previous, T.Template) && (open.length > 0 || is(next, T.Number, T.Sizeof));
    const mayFollowName =
      isWord(previous) || index === 1 || is(previous, T.RBracket) || endsOperatorName(tokens, index - 1);
    if (is(token, T.Less) && !isComparison && mayFollowName) {
      open.push(token);
    } else if (is(token, T.Greater) && is(lastOf(open), T.Less)) {
      setType(open.pop() as Token, T.OpenAngle);
      setType(token, T.CloseAngle);
    } else if (closerOf(token.tokenType)) {
      open.push(token);
    } else if (isCloser(token.tokenType)) {
      open.length = Math.max(
        0,
        open.findLastIndex((opener) => !is(opener, T.Less)),
      );
    }
  }
}
