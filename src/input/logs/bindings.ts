// GCC's `void put(T*) [with T = const char]`: each template parameter is replaced by its argument.
import { closerOfGroup, cutAt, WITH_ANGLES } from '../../../grammar/tokens/brackets.js';
import { at, is, isWord, lastOf, T, tokenAt, type Token } from '../../../grammar/tokens/tokens.js';
import { LimitPassed } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../language/limits.js';

interface Binding {
  /** `T`, or `std::vector<T>::size_type`. */
  readonly name: readonly string[];
  /** The template argument, or all the arguments of a pack. */
  readonly values: readonly (readonly Token[])[];
  readonly isPack: boolean;
}

function itemsOf(tokens: readonly Token[], ...separators: string[]): Token[][] {
  return cutAt(tokens, WITH_ANGLES, separators).filter((item) => item.length > 0);
}

function bindingOf(tokens: readonly Token[]): Binding[] {
  const [left = [], value = []] = itemsOf(tokens, '=');
  // A value has its type before its name: `long unsigned int N = 3`.
  const name = (
    left.some((token) => is(token, T.Scope)) && is(at(left, left.length - 2), T.Scope) ? left : left.slice(-1)
  ).map(({ image }) => image);
  const isPack = is(at(value, 0), T.LBrace);
  return value.length === 0 ? [] : [{ name, isPack, values: isPack ? itemsOf(value.slice(1, -1), ',') : [value] }];
}

/** A type with a declarator in it must stay one piece, as a typedef would: `const T` is then a const pointer. */
function asOperand(value: readonly Token[], place: Token): Token[] {
  const [first, ...rest] = value as [Token, ...Token[]];
  const hasNoDeclarator =
    itemsOf(value, '*', '&', '&&').flat().length === value.length && !/^[\])]$/.test(lastOf(value).image);
  if (hasNoDeclarator || !isWord(first)) return [{ ...first, spaced: place.spaced }, ...rest];
  return [tokenAt(place, T.Typeof, 'typeof '), tokenAt(place, T.LParen, '('), ...value, tokenAt(place, T.RParen, ')')];
}

function bindingAt(tokens: readonly Token[], index: number, bindings: readonly Binding[]): Binding | undefined {
  if (is(at(tokens, index - 1), T.Scope)) return undefined;
  return bindings.find(({ name }) => name.every((image, offset) => at(tokens, index + offset).image === image));
}

/** An item of a list, such as a parameter or a template argument. A `...` after it repeats it for each value of a pack. */
interface Item {
  /** Where it begins in the given tokens, and in the result. */
  readonly from: number;
  readonly resultFrom: number;
}

/**
 * The tokens with each parameter replaced. Of a pack, the value at `element` is taken. `work` counts the tokens that
 * are written, since packs inside packs multiply them.
 */
function replaced(tokens: readonly Token[], bindings: readonly Binding[], element = 0, work = { tokens: 0 }): Token[] {
  const result: Token[] = [];
  const outerItems: Item[] = [];
  let item: Item = { from: 0, resultFrom: 0 };
  /** The packs that have been named and not yet expanded. */
  const packs: { readonly binding: Binding; readonly index: number }[] = [];
  const append = (more: readonly Token[]): void => {
    work.tokens += more.length;
    if (work.tokens > LIMITS.expansionTokens)
      throw new LimitPassed(more[0], LIMITS.expansionTokens, 'tokens in one expansion');
    for (const token of more) result.push(token);
  };

  for (let index = 0; index < tokens.length; index++) {
    const token = at(tokens, index);
    const binding = bindingAt(tokens, index, bindings);
    const pack = packs.at(-1);
    if (binding) {
      if (binding.isPack) packs.push({ binding, index });
      const value = binding.values[binding.isPack ? element : 0] ?? [token];
      append(asOperand(value, token));
      index += binding.name.length - 1;
      // A reference to a reference is one reference.
      if (is(lastOf(value), T.Ampersand, T.AndAnd) && is(at(tokens, index + 1), T.AndAnd, T.Ampersand)) index++;
    } else if (is(token, T.Ellipsis) && pack && pack.index >= item.from) {
      packs.length = packs.findLastIndex((named) => named.index < item.from) + 1;
      result.length = item.resultFrom;
      const pattern = tokens.slice(item.from, index);
      for (const place of pack.binding.values.keys()) {
        if (place > 0) append([tokenAt(token, T.Comma, ',')]);
        append(replaced(pattern, bindings, place, work));
      }
      if (pack.binding.values.length > 0) continue;
      // An empty pack takes one comma with it.
      if (is(lastOf(result), T.Comma)) result.pop();
      else if (is(at(tokens, index + 1), T.Comma)) item = { from: ++index + 1, resultFrom: result.length };
    } else {
      append([token]);
      const nesting = WITH_ANGLES(token);
      if (nesting > 0 && outerItems.push(item) > LIMITS.nesting)
        throw new LimitPassed(token, LIMITS.nesting, 'levels of nesting');
      if (nesting > 0 || is(token, T.Comma)) item = { from: index + 1, resultFrom: result.length };
      else if (nesting < 0) item = outerItems.splice(nesting)[0] ?? item;
    }
  }
  return result;
}

/** Where the declaration begins. A head, `template<class T>`, declares the very names that are replaced. */
function pastTemplateHead(tokens: readonly Token[]): number {
  return at(tokens, 0).image === 'template' ? closerOfGroup(tokens, 1, WITH_ANGLES) + 1 : 0;
}

export function withBindings(tokens: Token[]): Token[] {
  const start = tokens.findIndex((token, index) => is(token, T.LBracket) && at(tokens, index + 1).image === 'with');
  if (start < 0 || !is(lastOf(tokens), T.RBracket)) return tokens;
  const written = itemsOf(tokens.slice(start + 2, -1), ';', ',');
  if (written.length > LIMITS.bindings)
    throw new LimitPassed(written[LIMITS.bindings]?.[0], LIMITS.bindings, "parameters after one 'with'");
  const longestFirst = written.flatMap(bindingOf).sort((one, other) => other.name.length - one.name.length);
  return replaced(tokens.slice(pastTemplateHead(tokens), start), longestFirst);
}
