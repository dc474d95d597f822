// The actions of the English grammar for names, scopes and tags.
import {
  type ConceptDefinition,
  type Declaration,
  mark,
  type Name,
  type NamedType,
  type TagType,
  type Type,
} from '../../src/ast/node.js';
import { isGlobalScope, isLoneName, nameOf, scopesOf } from '../../src/ast/types.js';
import { fail, LimitPassed, quote } from '../../src/diagnostics/diagnostic.js';
import { FEATURES } from '../../src/language/features.js';
import { LIMITS } from '../../src/language/limits.js';
import type { Specifier } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { at, type Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import { ParameterList } from './parameters.js';

/** Declares one name with a description. `isVerbatim` is set if the name is an operator or the operand of a cast. */
export function describedAs(
  context: ParseContext,
  described: Declaration,
  subject: NamedType,
  isVerbatim: boolean,
): Declaration | ConceptDefinition {
  const { name, scope, arguments: given, first, last } = subject;
  if (described.kind === 'operator' && !isVerbatim) fail(subject, `${quote(name)} is not an operator`);
  if (isVerbatim && described.kind !== 'operator' && described.kind !== 'cast')
    fail(subject, `${quote(name)} is not a name`, "for an operator, write 'as operator'");
  if (scope?.specifiers.length === 0 && (described.kind === 'constructor' || described.kind === 'destructor'))
    scope.specifiers = S.class.alone;
  const kind = described.type.kind === 'none' ? 'conceptDefinition' : described.kind;
  return Object.assign(context.nodes.cloneAs(kind, described), { name, scope, arguments: given, first, last });
}

/** An operator, or the operand of a cast. `global` is the `::` before it. */
export function verbatimName({ nodes }: ParseContext, text: Token, global: Token | undefined): NamedType {
  return nodes.named(text.image, text, global && nodes.named('', global));
}

/** `function (a, b)` is a K&R identifier list, if none of the names is a known type. */
export function readAsIdentifierList(list: ParameterList): void {
  const { context, fn } = list;
  const isUnknownName = (parameter: Declaration): boolean =>
    isLoneName(parameter) && !context.names.kindOf(nameOf(parameter.type));
  const mayBeOldStyle = context.supports(FEATURES.oldStyleParameters) || context.strict;
  if (!mayBeOldStyle || fn.isVariadic || !fn.parameters.every(isUnknownName)) return;
  const names = new ParameterList(context, context.nodes.clone(fn));
  for (const { type } of fn.parameters) names.addName(nameOf(type), type.first);
  Object.assign(fn, { parameters: names.fn.parameters, isOldStyle: names.fn.isOldStyle });
}

/** Adds an enclosing scope to a name. English lists scopes from the innermost outward. */
export function addOuterScope(
  { nodes }: ParseContext,
  named: Pick<Name, 'scope'>,
  phrase: Token,
  given: NamedType | undefined,
): void {
  const scope = given ?? nodes.named('', phrase);
  const scopes = scopesOf(named);
  if (scopes.length >= LIMITS.chain) throw new LimitPassed(phrase, LIMITS.chain, 'scopes in one name');
  if (scopes[0] && isGlobalScope(scopes[0])) fail(phrase, "a name that begins with '::' can have no scope around it");
  if (phrase.specifier)
    scope.specifiers = phrase.image.includes('inline') ? [S.inline, phrase.specifier] : phrase.specifier.alone;
  (scopes[0] ?? named).scope = scope;
}

export function describedTag(
  context: ParseContext,
  keywords: readonly Token[],
  name: NamedType | undefined,
  underlying: Type | undefined,
): TagType {
  const tag = name ? context.nodes.cloneAs('tag', name) : context.nodes.make('tag', null);
  tag.first = at(keywords, 0);
  for (const keyword of keywords) mark(tag, keyword.specifier as Specifier);
  tag.underlying = underlying ?? null;
  return tag;
}
