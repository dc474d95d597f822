// Tools print names that no program could write. Each becomes one token here, so that the grammar need not know them.
import { UNNAMED_NAMESPACE } from '../../../grammar/actions/symbols.js';
import { closerOfGroup, OpenBrackets, WITH_ANGLES } from '../../../grammar/tokens/brackets.js';
import { tokensOf } from '../../../grammar/tokens/lexer.js';
import { asWritten } from '../../../grammar/tokens/spell.js';
import { at, is, isWord, lastOf, makeToken, T, type Token } from '../../../grammar/tokens/tokens.js';
import type { SourceLine, SourceRange } from '../../diagnostics/diagnostic.js';
import type { Keyword } from '../../language/keywords.js';
import { withBindings } from './bindings.js';
import type { Range } from './excerpt.js';

const UNNAMED = /\(anonymous namespace\)|\{anonymous\}|`anonymous[ -]namespace'/y;
/** These reach to the bracket that closes them. */
const INVENTED = /[{(<](?:lambda|unnamed|anonymous|parm#|default arg)|(?<=::)`|`(?=.{1,2000}?'::)|'lambda\d*'\(/y;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}', '<': '>', '`': "'" };

function pastGroup(text: string, start: number): number | undefined {
  const opener = text.charAt(start);
  const end = closerOfGroup(text, start, (sign) => (sign === opener ? 1 : sign === CLOSERS[opener] ? -1 : 0));
  return end < 0 ? undefined : end + 1;
}

/** The tokens of a part of a line. They point into the line as the user gave it. */
function lex(line: SourceLine, plain: string, [start, end]: Range): Token[] {
  const text = plain.slice(start, end);
  const tokens: Token[] = [];
  let done = 0;
  const add = (type: Token['tokenType'], image: string, from: number, to: number, keyword?: Keyword): void => {
    // A blank that stands for a tag, as in `name[abi:cxx11]()`, is no space.
    tokens.push(makeToken(type, image, line, start + from, start + to, line.text[start + from - 1] === ' ', keyword));
  };
  const lexUpTo = (to: number): void => {
    for (const token of tokensOf(text.slice(done, to)))
      add(token.tokenType, token.image, done + token.startOffset, done + token.end, token.keyword);
  };
  for (const { index } of text.matchAll(/[{(<`']/g)) {
    UNNAMED.lastIndex = INVENTED.lastIndex = index;
    const isUnnamed = UNNAMED.test(text);
    if (index < done || !(isUnnamed || INVENTED.test(text))) continue;
    const to = isUnnamed ? UNNAMED.lastIndex : pastGroup(text, text[index] === "'" ? INVENTED.lastIndex - 1 : index);
    if (to === undefined) break;
    lexUpTo(index);
    add(T.Identifier, isUnnamed ? UNNAMED_NAMESPACE : text.slice(index, to).replace(/^\((.*)\)$/, '$1'), index, to);
    done = to;
  }
  lexUpTo(text.length);
  return tokens;
}

/** What is declared inside a function has that function as a scope: `run(int) const::counter`. */
function joinLocalScopes(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  const open = new OpenBrackets<number>();
  let call = -1;
  for (const token of tokens) {
    const name = at(result, call - 1);
    if (is(token, T.Scope) && call > 0 && !/decltype|typeof/.test(name.image) && !is(name, T.Comma, T.LParen, T.Less)) {
      const from = startOfName(result, call);
      const [first, last] = [at(result, from), lastOf(result)];
      result.splice(
        from,
        Infinity,
        makeToken(
          T.Identifier,
          first.line.text.slice(first.startOffset, last.end),
          first.line,
          first.startOffset,
          last.end,
          first.spaced,
        ),
      );
    }
    if (is(token, T.LParen)) open.push(token, result.length);
    call = is(token, T.RParen) ? (open.close(token)?.note ?? -1) : token.image === 'const' ? call : -1;
    // An empty pack leaves a comma with nothing after it.
    if (is(lastOf(result), T.Comma) && (is(token, T.Comma, T.RParen) || token.image.startsWith('>'))) result.pop();
    result.push(token);
  }
  return result;
}

/** The index of the `f` of `f<int>(`, or of the `operator` of `operator()(`, from that of the last parenthesis. */
function startOfName(tokens: readonly Token[], opener: number): number {
  const keyword = [opener - 2, opener - 3].find((place) => at(tokens, place).image === 'operator');
  if (keyword !== undefined) return keyword;
  const hasArguments = /^>+$/.test(at(tokens, opener - 1).image);
  const index = Math.max(0, (hasArguments ? closerOfGroup(tokens, opener - 1, WITH_ANGLES, -1) : opener) - 1);
  return index - Number(is(at(tokens, index - 1), T.Tilde));
}

/** A debugger shows the name of a frame's function without its parameters. An operator's is then made one name. */
export function withLoneOperator(tokens: readonly Token[]): readonly Token[] {
  const index = tokens.findLastIndex(({ image }) => image === 'operator');
  const [keyword, sign] = [at(tokens, index), at(tokens, index + 1)];
  const rest = tokens.slice(index + (is(sign, T.LParen) ? 3 : 2));
  const isAlone = index >= 0 && !isWord(sign) && !rest.some((token) => is(token, T.LParen));
  if (!isAlone || (index > 0 && !is(at(tokens, index - 1), T.Scope))) return tokens;
  const name = asWritten(tokens.slice(index));
  return [
    ...tokens.slice(0, index),
    makeToken(T.Identifier, name, keyword.line, keyword.startOffset, lastOf(tokens).end, keyword.spaced),
  ];
}

function vectorAttribute(place: Token, lanes: string): Token[] {
  return tokensOf(`__attribute__((ext_vector_type(${lanes})))`).map((token) => movedTo(place, token));
}

/** GCC prints a vector as `__vector(8) short`. */
function withVectors(tokens: readonly Token[]): Token[] {
  const startsVector = (index: number): boolean =>
    at(tokens, index).image === '__vector' && is(at(tokens, index + 2), T.Number);
  return tokens.flatMap((token, index) => {
    if (startsVector(index)) return vectorAttribute(token, at(tokens, index + 2).image);
    return [1, 2, 3].some((back) => startsVector(index - back)) ? [] : token;
  });
}

/** A token that is not written in the input points to what it was made from. */
export function movedTo({ line, startOffset, end }: SourceRange, token: Token): Token {
  return { ...token, line, startOffset, end };
}

/** With `lanes`, the type is a vector of that many of what is written. */
export function excerptTokens(line: SourceLine, plain: string, range: Range, lanes?: string): Token[] {
  const tokens = withBindings(joinLocalScopes(withVectors(lex(line, plain, range))));
  return lanes ? [...vectorAttribute(at(tokens, 0), lanes), ...tokens] : tokens;
}
