import { ALTERNATIVE_TOKENS } from '../../src/language/operators.js';
import { closerOf, isCloser } from '../tokens/brackets.js';
import { at, is, isAny, lastOf, PUNCTUATORS, T, tokenAt, type Token } from '../tokens/tokens.js';

/** `bitand` is `&` in C++, wherever it stands. */
export function replaceAlternativeTokens(tokens: readonly Token[]): Token[] {
  return tokens.map((token) => {
    const operator = ALTERNATIVE_TOKENS.get(token.image);
    return operator ? tokenAt(token, PUNCTUATORS.get(operator) ?? T.Stray, operator) : token;
  });
}

function mayOpenArguments(before: readonly Token[], less: Token, next: Token, enclosing: number): boolean {
  const previous = lastOf(before);
  // Spaces tell a comparison from arguments, in `array<bool, N < 3>` and in `f<a < b>`.
  const isSetApart = less.spaced && next.spaced && less.line === next.line && !is(previous, T.Template);
  if (isSetApart && (is(next, T.Number, T.Sizeof) || (enclosing >= 0 && !at(before, enclosing + 1).spaced)))
    return false;
  if (isAny(previous, T.Identifier, T.Template, T.NamedCast, T.RBracket)) return true;
  // `operator==<T>`
  return is(at(before, before.length - 2), T.Operator) && !is(previous, T.LParen);
}

/**
 * Decides which `<` open template arguments, in one pass and with no knowledge of which names are templates.
 *
 * A `<` after a name is a candidate, and waits on a stack. A `>` inside the same brackets takes the newest one, and
 * `>>` takes two. A candidate that meets a closing bracket, a `;` or an `=` first was a less-than. So in
 *
 *     f(bool b = x < y, vector<int> v)
 *
 * the `>` takes the `<` of `vector`, and the `)` drops that of `x`.
 */
export function pairAngles(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  const BRACKET = -1;
  const waiting: number[] = [];
  const newest = (): number => waiting.at(-1) ?? BRACKET;

  for (const [index, original] of tokens.entries()) {
    let token: Token | undefined = original;
    const namesOperator = is(at(tokens, index - 1), T.Operator);
    while (token?.image.startsWith('>') && !namesOperator && newest() !== BRACKET) {
      // Only `>` and `>>` close: in `A<(x >= y)>` and `A<x >= y>` the `>=` compares.
      if (token.image === '>=' && token.spaced) break;
      const opener = waiting.pop() as number;
      result[opener] = tokenAt(at(result, opener), T.OpenAngle);
      result.push(tokenAt(token, T.CloseAngle, '>'));
      const rest: string = token.image.slice(1);
      token = rest === '' ? undefined : tokenAt(token, PUNCTUATORS.get(rest) ?? T.Stray, rest, false);
    }
    if (!token) continue;

    const type = token.tokenType;
    if (token.image === '<' && !namesOperator && mayOpenArguments(result, token, at(tokens, index + 1), newest())) {
      waiting.push(result.length);
    } else if (closerOf(type)) {
      waiting.push(BRACKET);
    } else if (isCloser(type) || type === T.Semicolon || type === T.Equals) {
      // The parameters of a template may have defaults.
      while (newest() !== BRACKET && !(type === T.Equals && is(at(result, newest() - 1), T.Template))) waiting.pop();
      if (isCloser(type)) waiting.pop();
    }
    result.push(token);
  }
  return result;
}
