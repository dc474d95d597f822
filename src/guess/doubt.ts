import { at, type Token } from '../../grammar/tokens/tokens.js';
import type { Declaration, Type } from '../ast/node.js';
import { LIKENESS, likenessOf } from './macro-shape.js';

/** `NOTHROW(f(int))` parses as a function whose one parameter returns an `f`. */
function wrapsDeclarator({ name, inner: fn }: Declaration): boolean {
  const only = fn?.kind === 'function' && fn.list?.name === '' && !fn.list.next ? fn.list.inner : null;
  return (
    only?.kind === 'function' &&
    only.inner?.kind === 'named' &&
    !only.inner.target &&
    likenessOf(name) > LIKENESS.slight
  );
}

/** Whether a declaration that parses as it stands is still better read with a macro in it. */
export function hidesMacro(
  declarations: readonly Declaration[],
  typeNames: readonly Type[],
  tokens: readonly Token[],
): boolean {
  // `void f(_In_ HWND)`
  for (const { name, target } of typeNames) if (!target && likenessOf(name) === LIKENESS.sure) return true;
  // `class MY_LIB Widget;`
  if (tokens.length === 4 && at(tokens, 0).image === 'class') return likenessOf(at(tokens, 1).image) > LIKENESS.slight;
  return typeNames.length > 0 && declarations.some(wrapsDeclarator);
}
