// What the actions of the C++ grammar build.
import {
  type Declaration,
  type FunctionType,
  has,
  mark,
  type Name,
  type NamedType,
  type TemplateClause,
  type TemplateHead,
  type Type,
  type Using,
} from '../../src/ast/node.js';
import { addPack, pathOf } from '../../src/ast/types.js';
import { fail, LimitPassed } from '../../src/diagnostics/diagnostic.js';
import { FEATURES } from '../../src/language/features.js';
import { LIMITS } from '../../src/language/limits.js';
import { mergeSpecifiers, type Specifier } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { Entry, Scope } from '../../src/sema/scope.js';
import { is, T, type Token } from '../tokens/tokens.js';
import { capturesIn } from './captures.js';
import type { ParseContext } from './context.js';
import { addDeclarator, declarationOf, emit, onlyType } from './declarations.js';
import { Declarator, qualify } from './declarator.js';
import { DeclarationSpecifiers } from './specifiers.js';
import { UNNAMED_NAMESPACE } from './symbols.js';
import { applyTypeAttributes } from './type-attributes.js';

/** One part of a scoped name, from `name` to the token just taken. */
export function namePart(
  context: ParseContext,
  name: Token,
  given: readonly Type[] | undefined,
  scope: NamedType | null,
): NamedType {
  const part = context.nodes.named(name.image, name, scope);
  if (name.image === UNNAMED_NAMESPACE) Object.assign(part, { name: '', specifiers: S.namespace.alone });
  part.arguments = given ?? null;
  part.last = context.peek(0);
  return part;
}

/** The `T` of `Box<T>`. */
export function loneArgument(context: ParseContext, name: Token): Type {
  return context.names.bindType(namePart(context, name, undefined, null), 'typeName');
}

export function enterScope(context: ParseContext, scope: NamedType, depth: number): NamedType {
  if (depth > LIMITS.chain) throw new LimitPassed(scope, LIMITS.chain, 'scopes in one name');
  return context.names.bindScope(scope);
}

export function qualifyName(
  declarator: Declarator,
  first: Token,
  scope: NamedType | null,
  given: readonly Type[] | undefined,
): void {
  declarator.scope = scope;
  declarator.arguments = given ?? null;
  declarator.first = first;
  declarator.last = declarator.context.peek(0);
}

/** For a name that is only used, as in an expression. */
export function unusedDeclarator(context: ParseContext): Declarator {
  return new Declarator(new DeclarationSpecifiers(context, 'file'));
}

/** `this`, `extern "C"` or `explicit(condition)`. `typename` only promises that a type comes next. */
export function addCxxSpecifier(into: DeclarationSpecifiers, keyword: Token, argument: Token): void {
  const { context } = into;
  if (is(keyword, T.Typename)) {
    into.expectNoType(keyword);
  } else if (is(keyword, T.This)) {
    into.add(keyword, S.this);
  } else if (is(keyword, T.Linkage)) {
    if (!/^"C(?:\+\+)?"$/.test(argument.image)) fail(argument, `a linkage is "C" or "C++", not ${argument.image}`);
    const linkage = argument.image === '"C"' ? S.externC : S.extern;
    if (!into.specifiers.includes(linkage)) into.add(keyword, linkage);
    into.last = argument;
  } else {
    const condition = context.textInside(argument);
    if (condition !== 'false') into.add(keyword);
    if (condition !== 'false' && condition !== 'true')
      context.report.note(argument, "it is 'explicit' only where this condition holds");
  }
}

/** `operator+`, from `first` to the token just taken. */
export function nameOperator(declarator: Declarator, first: Token): void {
  const { ahead, peek } = declarator.context;
  declarator.setName(first, 'operator');
  declarator.name = ahead.tokens
    .slice(first.index, peek(0).index + 1)
    .map(({ image }) => image)
    .join('');
}

/** `operator const char *`, whose type is the result of its function. */
export function nameConversion(declarator: Declarator, result: Declarator): void {
  if (declarator.base) fail(declarator.base, "a conversion operator has its type after 'operator', and none before");
  result.close();
  declarator.base = onlyType(declarationOf(result));
  declarator.kind = 'conversion';
}

/** The `...` of `Ts... args`. */
export function makePack(declarator: Declarator, dots: Token, name: Token | undefined): void {
  const { context, base } = declarator;
  addPack((declarator.base = context.nodes.clone(base ?? context.unexpected(dots, 'a type'))));
  if (name) declarator.setName(name);
}

export function setExceptions(
  context: ParseContext,
  fn: FunctionType,
  keyword: Token,
  opener: Token | undefined,
): void {
  const text = opener && context.textInside(opener);
  const isThrow = is(keyword, T.Throw);
  if (isThrow && !opener) context.unexpected(context.peek(1), "'('");
  if (!isThrow && text === '') context.unexpected(context.peek(0), 'a condition');
  // `noexcept(false)` says nothing new, other than of a destructor, which is `noexcept` by default.
  const isDestructor = is(context.ahead.at((fn.first as Token).index - 2), T.Tilde);
  if (text === 'false' && !isDestructor) return;
  qualify(fn, context.peek(0), isThrow ? S.throw : S.noexcept);
  if (text && text !== 'true') fn.condition = text;
}

/** `= 0`, `= default` or `= delete`. */
export function setPureOrDeleted(
  context: ParseContext,
  declaration: Declaration,
  value: Token,
  reason: Token | undefined,
): void {
  if (reason) context.need(FEATURES.deleteReason, reason);
  mark(declaration, is(value, T.Number) ? S.pure : is(value, T.Delete) ? S.delete : S.default);
}

/** The parameters of a template have a scope that lasts to the end of its declaration. */
export function openTemplate(
  { nodes, names, ahead, peek }: ParseContext,
  keyword: Token,
  parameters: readonly Declaration[],
): TemplateHead {
  ahead.opensAngles(peek(1), false);
  names.scope = new Scope('template', names.scope);
  const head = nodes.make('templateHead', keyword);
  head.parameters = parameters;
  head.last = ahead.at(peek(1).close);
  return head;
}

/** `template <…>`, or with no head the `template` of an explicit instantiation. */
export function addTemplatePrefix(specifiers: DeclarationSpecifiers, head: TemplateHead | void): void {
  if (head) addTemplateClause(specifiers, head);
  else mark(specifiers, S.instantiated);
}

export function typeParameter(
  context: ParseContext,
  keyword: Token,
  name: Token | undefined,
  isPack: boolean,
  head: TemplateHead | undefined,
): Declaration {
  const { nodes, names } = context;
  const parameter = nodes.declare(name?.image ?? '', nodes.make('typeParameter', keyword), name ?? keyword);
  if (isPack) addPack(parameter.type);
  if (head) {
    parameter.templates = [head];
    names.scope = names.scope.outer ?? names.scope;
  }
  names.lifetime.enterValue(names.scope, parameter, head ? 'typedef' : 'typeParameter');
  return parameter;
}

/** A `requires` clause that ends at the token just taken. */
export function constraint(context: ParseContext, keyword: Token): TemplateClause {
  const [first, last] = [context.ahead.next(keyword), context.peek(0)];
  const isOneGroup = is(first, T.LParen) && first.close === last.index;
  const text = isOneGroup ? context.textInside(first) : context.spell(first);
  return Object.assign(context.nodes.withText('constraint', text, keyword), { last });
}

export function addTemplateClause(owner: { templates: readonly TemplateClause[] }, clause: TemplateClause): void {
  owner.templates = [...owner.templates, clause];
}

export function emitAlias(specifiers: DeclarationSpecifiers, name: Token, type: Type): void {
  const { context, scope, templates } = specifiers;
  context.need(FEATURES.aliases, name);
  const alias = context.nodes.declare(name.image, type, name);
  const isKept = (specifier: Specifier): boolean => specifier !== S.extern;
  alias.specifiers = mergeSpecifiers(specifiers.specifiers.filter(isKept), S.typedef.alone);
  alias.isAlias = true;
  alias.templates = templates;
  alias.attributes = specifiers.attributes;
  applyTypeAttributes(context, alias);
  context.names.declare(alias, scope);
  addDeclarator(context.output, alias);
}

export function emitConcept({ context, templates, specifiers }: DeclarationSpecifiers, name: Token): void {
  context.output.push(
    Object.assign(context.nodes.make('conceptDefinition', name), { name: name.image, templates, specifiers }),
  );
}

/** `auto &[a, b]`: each name has the type of the whole. */
export function emitBindings(declarator: Declarator, names: readonly Token[]): Declaration {
  const { context, shared } = declarator;
  declarator.close();
  const base = context.nodes.make('binding', shared.first);
  base.specifiers = shared.typeSpecifiers.filter((specifier) => specifier !== S.deduced);
  base.last = shared.last;
  const whole = declarator.declare(base);
  for (const name of names) {
    const binding = Object.assign(context.nodes.clone(whole), { name: name.image, first: name, last: name });
    emit(context, binding, name !== names[0]);
  }
  return whole;
}

/** One name of `namespace a::inline b`, inside those before it. */
export function namespaceScope(
  context: ParseContext,
  outer: NamedType | null,
  name: Token | undefined,
  inline: Token | undefined,
): NamedType {
  if (outer) context.need(inline ? FEATURES.nestedInlineNamespaces : FEATURES.nestedNamespaces, inline ?? name);
  else if (inline) context.need(FEATURES.inlineNamespaces, inline);
  if (outer && !outer.scope && has(outer, S.inline))
    fail(name, "an 'inline namespace' has only one name", "write 'namespace a::inline b'");
  const scope = context.nodes.named(name?.image ?? '', name ?? null, outer);
  scope.specifiers = inline ? [S.inline, S.namespace] : S.namespace.alone;
  return scope;
}

export function emitBlockHead(
  { context, placement, first, last }: DeclarationSpecifiers,
  brace: Token,
  scope: NamedType | null,
): void {
  if (!scope && !(last && (is(last, T.String) || last.specifier === S.export))) context.unexpected(brace, 'a type');
  if (placement !== 'file')
    fail(first ?? brace, 'a namespace can stand only at the top of a file or in another namespace');
  context.output.push(Object.assign(context.nodes.make('blockHead', brace), { scope }));
  context.selfTerminated = brace;
}

export function emitLabel({ nodes, output }: ParseContext, access: Token, hasSlots: boolean): void {
  output.push(
    nodes.withText('label', access.image.replace('Q_SIGNALS', 'signals') + (hasSlots ? ' slots' : ''), access),
  );
}

/** A declaration that only brings in a name from elsewhere. */
export function emitUsing({ nodes, output }: ParseContext, first: Token, used?: Name, name = ''): Using {
  const using = Object.assign(nodes.withText('using', used ? pathOf(used) : '', first), { name });
  output.push(using);
  return using;
}

export function useName(specifiers: DeclarationSpecifiers, keyword: Token, used: Declarator, isType: boolean): void {
  const { context, scope } = specifiers;
  if (!used.scope) context.unexpected(context.peek(1), "'=' or '::'");
  if (isType) scope.add(new Entry(used.name, 'typedef', used.last));
  emitUsing(context, keyword, used, used.name);
}

export function expectConstructor({ kind }: Declaration, colon: Token): void {
  if (kind !== 'constructor') fail(colon, "only a constructor can have initializers after ':'");
}

/** A type is an operand only with a value to convert, as in `int(x)`, or as the scope of a member. */
export function expectConversion(context: ParseContext): void {
  const [last, next] = [context.peek(0), context.peek(1)];
  if (is(last, T.Specifier) && !is(next, T.LParen, T.LBrace)) context.unexpected(last, 'a number or a name');
}

export function lambdaOf(declarator: Declarator, opener: Token): Declaration {
  const { context, shared } = declarator;
  context.names.scope = shared.scope;
  Object.assign(declarator, { kind: 'lambda', first: opener, last: context.ahead.at(opener.close) });
  return declarator.declare(context.nodes.make('none', null));
}

export function emitLambda({ nodes, ahead, output }: ParseContext, lambda: Declaration): void {
  lambda.captures = capturesIn(nodes, ahead.tokens, lambda.first as Token);
  output.push(lambda);
}
