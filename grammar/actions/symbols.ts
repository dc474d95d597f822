// A demangled symbol, `db::Store::open(int) const`, is a declarator with no type before it.
import { is, isWord, T, type Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import type { Declarator } from './declarator.js';

/** The text of the one token that stands for each tool's way to write this. */
export const UNNAMED_NAMESPACE = '(anonymous namespace)';

/** A symbol has no space before its parameters, and nothing after them but qualifiers: not even a `;`. */
export function endsAsSymbol({ ahead, settings }: ParseContext, opener: Token): boolean {
  if (settings.symbols === 'never' || opener.spaced) return false;
  let next = ahead.past(opener);
  while (is(next, T.Qualifier, T.Ampersand, T.AndAnd) && !next.startsLine) next = ahead.next(next);
  return (
    is(next, T.End) || (next.startsLine && (isWord(next) || is(next, T.Scope)) && !is(ahead.next(next), T.Semicolon))
  );
}

/** A symbol may call `std::basic_string<char>` by its typedef, and its constructor `basic_string` all the same. */
export function namesClass(name: string, className: string): boolean {
  return name === className || name === `basic_${className}`;
}

export function isSymbol({ context, shared, derivations, placement, scope, kind, name }: Declarator): boolean {
  const [fn, second] = derivations;
  // Microsoft's tools show a calling convention even where they show no result, as for a lambda.
  const isConventionAlone =
    context.settings.symbols === 'always' && shared.convention && shared.specifiers.length === 0;
  if (
    fn?.kind !== 'function' ||
    second ||
    (shared.first && !isConventionAlone) ||
    placement !== 'file' ||
    !endsAsSymbol(context, fn.first as Token)
  )
    return false;
  if (scope) return !namesClass(name, scope.name);
  if (kind === 'operator' || kind === 'userLiteral' || context.settings.symbols === 'always') return true;
  // Otherwise it may be a constructor, a call, or old C.
  return !context.names.kindOf(name) && context.settings.heuristics.namesSymbol(name, fn);
}
