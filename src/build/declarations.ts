// What the grammar does with a declarator once it is complete.
import type { NameKind } from '../../grammar/tokens/lookahead.js';
import { is, T, type Token } from '../../grammar/tokens/tokens.js';
import { has, type Declaration, type Expression, type Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { baseOf, isLoneName } from '../ast/types.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { FEATURES } from '../language/features.js';
import { isQualifier, mergeSpecifiers, NO_SPECIFIERS, type Specifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { Annotated } from './attributes.js';
import type { ParseContext } from './context.js';
import { missingCxxType } from './cxx.js';
import type { Declarator } from './declarator.js';
import { isSymbol } from './symbols.js';

/** Old C means `int` where it names no type. Text that is more likely a statement or a macro is not read so. */
function implicitInt(declarator: Declarator): Type {
  const { context, shared, name, placement, derivations } = declarator;
  const hasSpecifiers = shared.first !== null;
  const isOldC = context.supports(FEATURES.implicitInt);
  if (!isOldC && isSymbol(declarator)) return context.nodes.make('unspecified', null);
  if (name === '' ? !(hasSpecifiers && placement === 'parameter' && isOldC) : !hasSpecifiers && isNested(declarator))
    failForType(declarator);
  const fn = derivations[0]?.kind === 'function' ? derivations[0] : undefined;
  const isMacroOrConstructor =
    fn &&
    !context.strict &&
    (shared.specifiers.some(({ role }) => role === 'storage') || shared.typeSpecifiers.length > 0
      ? /^[A-Z\d_]{3,}$/
      : /^_*[A-Z]/
    ).test(name);
  const isCall =
    fn && is(context.peek(1), T.End, T.Semicolon) && fn.parameters.length > 0 && fn.parameters.every(isLoneName);
  if (placement === 'member' || isMacroOrConstructor || !(hasSpecifiers || isOldC || (fn && !isCall)))
    fail(declarator, `${quote(name)} has no type`);
  return shared.implicitInt(declarator.first);
}

/** Only a whole declaration or a member can do without a type: a parameter or a type name never can. */
export function isNested({ placement }: Declarator): boolean {
  return placement !== 'file' && placement !== 'member';
}

export function failForType({ context, derivations, name, first }: Declarator): never {
  const starts = derivations.map((derivation) => derivation.first as Token).concat(name === '' ? [] : first);
  return context.unexpected(starts.sort((one, other) => one.index - other.index)[0] ?? context.peek(1), 'a type');
}

/** Resolves a declarator, and makes its name known from here on. */
export function declarationOf(declarator: Declarator): Declaration {
  const { context, shared, placement } = declarator;
  const base = declarator.base ?? (context.inCxx ? missingCxxType(declarator) : implicitInt(declarator));
  const declaration = declarator.declare(base);
  // The members of a C struct have a name space of their own.
  const isOrdinary =
    declaration.kind === 'declaration' && !declaration.scope && (context.inCxx || placement !== 'member');
  // [temp.param]: in `template <Sortable T>`, an unknown type may be a concept, and `T` then is no value.
  const mayBeType =
    placement === 'templateParameter' &&
    declaration.type === base &&
    context.names.unknownTypes.at(-1)?.first === base.first;
  if (isOrdinary && !mayBeType && declaration.name !== '')
    shared.scope.declare(declaration.name, kindOfName(declaration));
  return declaration;
}

export function kindOfName(declaration: Declaration): NameKind {
  if (has(declaration, S.typedef)) return 'type';
  return declaration.type.kind === 'function' || declaration.templates.length > 0 ? 'function' : 'object';
}

/** The type of a declaration that may have nothing else. */
export function onlyType(declaration: Declaration): Type {
  const specifier = declaration.specifiers.find(({ role }) => role !== 'attribute');
  if (specifier) fail(declaration, `'${specifier.name}' belongs to a declaration, and cannot be part of a type`);
  return declaration.type;
}

export function mark(node: Annotated, specifier: Specifier): void {
  node.specifiers = mergeSpecifiers(node.specifiers, specifier.alone);
}

/** Adds a declaration to the output. `struct S` alone declares the tag, and after a body it adds nothing. */
export function emit(context: ParseContext, declaration: Declaration, isContinued: boolean): void {
  const { output, nodes } = context;
  const { type, specifiers, templates } = declaration;
  if (isContinued) mark(declaration, S.continued);
  if (declaration.name !== '' || declaration.width || declaration.kind !== 'declaration')
    return void output.push(declaration);

  if (isContinued || is(context.peek(1), T.Comma)) context.unexpected(context.peek(1), 'a name');
  const body = type.kind === 'tag' && has(type, S.defined) ? output.findLast((one) => one.kind === 'body') : undefined;
  const isOnlyTag =
    !type.specifiers.some(isQualifier) && !specifiers.some((one) => one.role === 'storage' && one !== S.extern);
  if (has(declaration, S.defined)) {
    fail(declaration, 'this declaration has no name');
  } else if (body && has(declaration, S.typedef)) {
    context.report.pedantic(declaration, 'this typedef has no name');
  } else if (body) {
    Object.assign(body, { specifiers, templates });
  } else if (type.kind === 'tag' && isOnlyTag && (!has(declaration, S.extern) || has(declaration, S.instantiated))) {
    output.push(Object.assign(nodes.cloneAs('tagDeclaration', declaration), { name: type.name, scope: type.scope }));
  } else if (templates.length > 0 && !has(declaration, S.friend)) {
    fail(templates[0], 'this template declares nothing');
  } else {
    output.push(declaration);
  }
}

export function setWidth(declaration: Declaration, colon: Token, width: Expression): void {
  if (declaration.width) fail(colon, 'a bit-field has only one width');
  declaration.width = width;
}

/** After a function's body, which began at `opener`. */
export function finishBody(context: ParseContext, declaration: Declaration, opener: Token): void {
  if (declaration.type.kind !== 'function') context.unexpected(opener, "'=' before an initializer");
  if (is(opener, T.Try) && !is(context.peek(0), T.RBrace)) context.unexpected(context.peek(1), "'{'");
  mark(declaration, S.defined);
  if (is(context.peek(0), T.RBrace)) context.selfTerminated = context.peek(0);
}

export function initialize(declaration: Declaration, equals: Token): void {
  if (declaration.type.kind === 'function') fail(equals, 'a function cannot have an initializer');
  mark(declaration, S.defined);
}

/** A compound literal may have a storage class, and English says it with the base: "array of static int". */
export function castInto(nodes: Nodes, declaration: Declaration): Declaration {
  const cast = nodes.cloneAs('cast', declaration);
  const base = baseOf(cast.type);
  base.specifiers = mergeSpecifiers(base.specifiers, cast.specifiers);
  cast.specifiers = NO_SPECIFIERS;
  return cast;
}

/** Whatever is being cast stands as the name. A scoped name keeps its scopes, so that English can spell them out. */
export function emitCast(context: ParseContext, cast: Declaration, operand: Expression | undefined): void {
  context.output.push(cast);
  if (!operand || operand.text.startsWith('{')) return;
  const { text } = operand;
  const scopes = /^\w+(?:::\w+)+$/.test(text) ? text.split('::') : [text];
  Object.assign(cast, { name: scopes.pop(), first: operand.first, last: operand.last });
  for (const name of scopes) cast.scope = context.names.bindScope(context.nodes.named(name, cast.first, cast.scope));
}

export function emitAssertion(context: ParseContext, keyword: Token, condition: Expression | undefined): void {
  const assertion = context.nodes.make('assertion', keyword);
  assertion.expression = condition ?? null;
  context.output.push(assertion);
}
