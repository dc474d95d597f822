// The fixes for declarations that lack a pointer, or a pair of parentheses.

import { at, is, T, type Token } from '../../grammar/tokens/tokens.js';
import type { Declaration, DerivedType, FunctionType, Type } from '../ast/node.js';
import { derivationsOf, isDerived, isPrefix, scopesOf } from '../ast/types.js';
import type { SourceEdit, Suggestion } from '../diagnostics/diagnostic.js';
import { insertAfter, insertBefore, replace, suggestion } from '../diagnostics/fix.js';
import { isQualifier } from '../language/specifier.js';
import { cText } from '../print/c/writer.js';
import { DEFAULT_STYLE } from '../print/style.js';
import type { CheckContext, Site } from './context.js';

type Edits = (SourceEdit | undefined)[];

/** A declaration that is longer than this is too long to repeat in a note. */
const LONGEST_SUGGESTION = 400;

function indexOf({ first }: Type | Declaration): number {
  return (first as Token | null)?.index ?? NaN;
}

/** The first token of the part of a declarator that has these nodes in it, and that ends before `end`. */
function startOfPart(nodes: readonly (Type | Declaration)[], end: number, tokens: readonly Token[]): number {
  let start = Math.min(end, ...nodes.map(indexOf));
  // The part may close a parenthesis that opens before its first node.
  for (let index = start; index < end; index++)
    if (is(at(tokens, index), T.RParen)) start = Math.min(start, at(tokens, index).close);
  return start;
}

/** The edits that turn `target`, which is one of a declaration's types, into a pointer to that type. */
function pointerTo(target: Type, declaration: Declaration, { tokens, isEnglish }: CheckContext): Edits {
  // In English a qualifier stands before its type, and would pass to the pointer.
  if (isEnglish) return target.specifiers.some(isQualifier) ? [] : [insertBefore(target.first, 'pointer to ')];
  const all = derivationsOf(declaration.type);
  const inner = isDerived(target) ? all.slice(0, all.indexOf(target)) : all;
  const isNamed = declaration.name !== '' && declaration.kind !== 'cast';
  const nodes = [...(isNamed ? [declaration, ...scopesOf(declaration).filter(({ first }) => first)] : []), ...inner];
  const isSuffix = isDerived(target) && !isPrefix(target);
  const end = isSuffix ? indexOf(target) : Math.max(...nodes.map(indexOf)) + 1;
  const start = startOfPart(nodes, end, tokens);
  // A trailing return type has a declarator of its own.
  const isTrailing = tokens.slice(start, indexOf(target)).some(({ image }) => image === '->');
  if (!Number.isFinite(start) || isTrailing) return [];
  if (!isSuffix) return [insertBefore(at(tokens, start), '*')];
  if (start === end) return [insertBefore(target.first, '(*)')];
  return [insertBefore(at(tokens, start), '(*'), insertAfter(at(tokens, end - 1), ')')];
}

/** Suggests that the whole declaration become a pointer to its type. */
export function asPointer(text: string, declaration: Declaration, context: CheckContext): Suggestion {
  return suggestion(text, ...pointerTo(declaration.type, declaration, context));
}

/** Suggests the declaration that was probably meant: the same, with a pointer between a derivation and the next. */
export function withPointerAfter(
  derivation: DerivedType,
  meaning: string,
  { context, declaration }: Site,
): Suggestion | undefined {
  if (declaration.kind !== 'declaration') return undefined;
  const inner = derivation.target;
  derivation.target = context.nodes.derived('pointer', inner.first, inner);
  const text = cText({ ...DEFAULT_STYLE, westDecl: '' }, context.version, (writer) =>
    writer.declaration([declaration]),
  );
  derivation.target = inner;
  if (text.length > LONGEST_SUGGESTION) return undefined;
  // The derivation may belong to a template argument, and not to the declarator.
  const isOwn = derivationsOf(declaration.type).includes(derivation);
  return suggestion(`for ${meaning}, write: ${text}`, ...(isOwn ? pointerTo(inner, declaration, context) : []));
}

/** Suggests `(&a)[3]` for `&a[3]`. */
export function asReferenceToArray(array: DerivedType, { context, declaration }: Site): Suggestion {
  const text = 'for a reference to an array, write it as in: int (&a)[3]';
  const isSimple =
    !context.isEnglish &&
    array === declaration.type &&
    isDerived(array.target) &&
    indexOf(array.target) < indexOf(array);
  const end = at(context.tokens, indexOf(array) - 1);
  const hasParenthesis = context.tokens
    .slice(indexOf(array.target), indexOf(array))
    .some((token) => is(token, T.LParen));
  return isSimple && !hasParenthesis
    ? suggestion(text, insertBefore(array.target.first, '('), insertAfter(end, ')'))
    : { text };
}

/** Suggests `noexcept` for the `throw()` of a function. */
export function asNoexcept(text: string, fn: FunctionType, { tokens }: CheckContext): Suggestion {
  const closer = at(tokens, indexOf(fn)).close;
  const index = tokens.findIndex((token, place) => place > closer && token.image === 'throw');
  if (index < 0) return { text };
  return suggestion(text, ...['noexcept', '', ''].map((word, offset) => replace(at(tokens, index + offset), word)));
}
