import { at, is, isWord, T, type Token } from '../../../grammar/tokens/tokens.js';
import { looksLikeMacro } from '../../guess/macro-shape.js';
import { reservedIn } from '../../language/keywords.js';
import { closingParenthesis } from '../../preprocess/define.js';

/** Whether tokens that are no declaration look like what a function body is made of. */
export function isStatement(tokens: readonly Token[]): boolean {
  const first = at(tokens, 0);
  if (first.keyword?.syntax === 'Statement' || /^(?:\+\+|--|delete|throw)$/.test(first.image)) return true;
  const name = tokens.findIndex((token) => !is(token, T.Star));
  if (at(tokens, name).image !== 'this' && (!isWord(at(tokens, name)) || reservedIn(at(tokens, name).keyword) !== 0))
    return false;
  const rest = tokens
    .slice(name + 1, name + 200)
    .map(({ image }) => image)
    .join(' ');
  const isCall =
    /^(?::: \w+ )*\( (?!\*).*\)$/.test(rest) &&
    !/\b[A-Za-z_]\w* [*& ]*[A-Za-z_]\w* [,)]/.test(rest) &&
    !tokens.some(({ specifier }) => specifier);
  return (
    (isCall && !looksLikeMacro(at(tokens, name))) ||
    /^(?::: \w+ )*(?:\[ .*? \] )*(?:[-+*/%^&|]?=|[-+./]|<<|>>)/.test(rest)
  );
}

/** A method, `- (void)draw:(int)n`, or a line that begins with one of its keywords. */
export function isObjectiveC(tokens: readonly Token[]): boolean {
  const [first, second] = [at(tokens, 0), at(tokens, 1)];
  if (is(first, T.At))
    return /^(?:interface|implementation|protocol|property|class|end|synthesize)$/.test(second.image);
  return is(first, T.Sign) && is(second, T.LParen) && isWord(at(tokens, closingParenthesis(tokens, 1) + 1));
}
