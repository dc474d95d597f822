// GCC's `void put(T*) [with T = const char]`: each template parameter is replaced by its argument.
import { at, is, isWord, lastOf, T, tokenAt, type Token } from '../../grammar/tokens/tokens.js';
import { LimitPassed } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';

interface Binding {
  /** `T`, or `std::vector<T>::size_type`. */
  readonly name: readonly string[];
  /** One, or as many as a pack has. */
  readonly values: readonly (readonly Token[])[];
  readonly isPack: boolean;
}

/** A template has no more than this, so that the work stays linear in the length of the line. */
const MOST_BINDINGS = 64;

function nestingOf({ image }: Token): number {
  return /^[(<[{]$/.test(image) ? 1 : /^(?:[)\]}]|>+)$/.test(image) ? -image.length : 0;
}

/** Cuts at the separators that no bracket encloses. */
function cutAt(tokens: readonly Token[], separators: readonly string[]): Token[][] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nestingOf(token);
    if (depth === 0 && separators.includes(token.image)) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0);
}

function bindingOf(tokens: readonly Token[]): Binding[] {
  const [left = [], value = []] = cutAt(tokens, ['=']);
  // A value has its type before its name: `long unsigned int N = 3`.
  const name = (
    left.some((token) => is(token, T.Scope)) && is(at(left, left.length - 2), T.Scope) ? left : left.slice(-1)
  ).map(({ image }) => image);
  const isPack = is(at(value, 0), T.LBrace);
  return value.length === 0 ? [] : [{ name, isPack, values: isPack ? cutAt(value.slice(1, -1), [',']) : [value] }];
}

/** A type with a declarator in it must stay one piece, as a typedef would: `const T` is then a const pointer. */
function asOperand(value: readonly Token[], place: Token): Token[] {
  const [first, ...rest] = value as [Token, ...Token[]];
  const isPlain = cutAt(value, ['*', '&', '&&']).flat().length === value.length && !/^[\])]$/.test(lastOf(value).image);
  if (isPlain || !isWord(first)) return [{ ...first, spaced: place.spaced }, ...rest];
  return [tokenAt(place, T.Typeof, 'typeof '), tokenAt(place, T.LParen, '('), ...value, tokenAt(place, T.RParen, ')')];
}

function replaced(tokens: readonly Token[], bindings: readonly Binding[], element = 0): Token[] {
  const result: Token[] = [];
  const starts = [0];
  const written = [0];
  for (let index = 0; index < tokens.length; index++) {
    const token = at(tokens, index);
    const isNamed = ({ name }: Binding): boolean =>
      name.every((image, offset) => at(tokens, index + offset).image === image);
    const binding = is(at(tokens, index - 1), T.Scope) ? undefined : bindings.find(isNamed);
    const value = binding?.values[binding.isPack ? element : 0];
    const pattern = is(token, T.Ellipsis) ? tokens.slice(written.at(-1), index) : [];
    const pack = bindings.find(({ isPack, name }) => isPack && pattern.some(({ image }) => image === name[0]));
    if (pack) {
      const items = pack.values.flatMap((_value, place) => [
        ...replaced(pattern, bindings, place),
        tokenAt(token, T.Comma, ','),
      ]);
      result.length = Math.max(
        0,
        (starts.at(-1) ?? 0) - Number(items.length === 0 && is(at(result, (starts.at(-1) ?? 0) - 1), T.Comma)),
      );
      for (const item of items.slice(0, -1)) result.push(item);
    } else if (binding && value) {
      index += binding.name.length - 1;
      for (const part of asOperand(value, token)) result.push(part);
      // A reference to a reference is one reference.
      if (is(lastOf(value), T.Ampersand, T.AndAnd) && is(at(tokens, index + 1), T.AndAnd, T.Ampersand)) index++;
    } else {
      result.push(token);
      const depth = starts.length + nestingOf(token) - Number(is(token, T.Comma));
      starts.length = written.length = Math.max(0, Math.min(depth, starts.length));
      if (nestingOf(token) > 0 || is(token, T.Comma)) {
        starts.push(result.length);
        written.push(index + 1);
      }
    }
    if (result.length > LIMITS.expansionTokens)
      throw new LimitPassed(token, LIMITS.expansionTokens, 'tokens in one expansion');
  }
  return result;
}

export function withBindings(tokens: Token[]): Token[] {
  const start = tokens.findIndex((token, index) => is(token, T.LBracket) && at(tokens, index + 1).image === 'with');
  if (start < 0 || !is(lastOf(tokens), T.RBracket)) return tokens;
  const bindings = cutAt(tokens.slice(start + 2, -1), [';', ','])
    .slice(0, MOST_BINDINGS)
    .flatMap(bindingOf);
  // The head `template<class T>` declares the very names that are replaced.
  let from = 0;
  if (at(tokens, 0).image === 'template')
    for (let depth = 0; ++from < start && (from === 1 || depth > 0);) depth += nestingOf(at(tokens, from));
  return replaced(
    tokens.slice(from, start),
    bindings.sort((one, other) => other.name.length - one.name.length),
  );
}
