// What the grammar does with a declarator once it is complete.
import type { Expression } from '../../src/ast/expression.js';
import { type Attribute, type Body, type Declaration, has, type Member, type Type } from '../../src/ast/node.js';
import type { Nodes } from '../../src/ast/nodes.js';
import { addGap } from '../../src/ast/remarks.js';
import { baseOf, isImplicitTag } from '../../src/ast/types.js';
import { fail } from '../../src/diagnostics/diagnostic.js';
import { isQualifier, mergeSpecifiers, NO_SPECIFIERS } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { is, T, type Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import type { Declarator } from './declarator.js';
import { applyTypeAttributes } from './type-attributes.js';
import { missingType } from './typeless.js';

/** Resolves a declarator, and makes its name known from here on. */
export function declarationOf(declarator: Declarator): Declaration {
  const { context, shared, placement } = declarator;
  const base = declarator.base ?? missingType(declarator);
  const declaration = declarator.declare(base);
  if (declaration.attributes.length > 0) applyTypeAttributes(context, declaration);
  // The members of a C struct have a name space of their own.
  const isOrdinary =
    declaration.kind === 'declaration' && !declaration.scope && (context.inCxx || placement !== 'member');
  // [temp.param]: in `template <Sortable T>`, an unknown type may be a concept, and `T` then is no value.
  const mayBeType =
    placement === 'templateParameter' &&
    declaration.type === base &&
    context.names.unknownTypes.at(-1)?.first === base.first;
  if (isOrdinary && !mayBeType && declaration.name !== '') context.names.declare(declaration, shared.scope);
  return declaration;
}

/** The type of a type name. Fails if the declaration has a specifier such as `static`. */
export function onlyType(declaration: Declaration): Type {
  const specifier = declaration.specifiers.find(({ role }) => role !== 'attribute');
  if (specifier) fail(declaration, `'${specifier.name}' belongs to a declaration, and cannot be part of a type`);
  return declaration.type;
}

/**
 * Marks `packed` or `aligned` as ignored. Compilers ignore them before the `struct` keyword when no declarator follows.
 */
function ignored(nodes: Nodes, attribute: Attribute): Attribute {
  const isForLayout = attribute.name === 'packed' || attribute.name === 'aligned';
  return isForLayout ? Object.assign(nodes.clone(attribute), { isIgnored: true }) : attribute;
}

/** The body that the base of a type defines, as that of `p` in `struct { … } *p` does. */
function bodyDefinedBy(type: Type): Body | undefined {
  const base = baseOf(type);
  return base.kind === 'tag' && base.hasBody && base.referent?.kind === 'body' ? base.referent : undefined;
}

/** Adds a declaration to the output. `struct S` alone declares the tag, and after a body it adds nothing. */
export function emit(context: ParseContext, declaration: Declaration, isContinued: boolean): void {
  const { output, nodes } = context;
  const { type, specifiers, templates } = declaration;
  const body = bodyDefinedBy(type);
  declaration.isContinued = isContinued;
  // `packed` is for a struct or a member, so it does nothing after the name of a typedef.
  if (declaration.attributes.length > 0 && (context.className === undefined || has(declaration, S.typedef)))
    declaration.attributes = declaration.attributes.map((one) => (one.name === 'packed' ? ignored(nodes, one) : one));
  if (declaration.name !== '' || declaration.width || declaration.kind !== 'declaration')
    return addDeclarator(output, declaration);

  if (isContinued || is(context.peek(1), T.Comma)) context.unexpected(context.peek(1), 'a name');
  const standsAlone = body !== undefined && type.kind === 'tag';
  // A class's name with no keyword, such as `std::string`, is a type to explain.
  const isOnlyTag =
    (!isImplicitTag(type) || has(declaration, S.friend)) &&
    !type.specifiers.some(isQualifier) &&
    !specifiers.some((one) => one.role === 'storage' && one !== S.extern);
  if (declaration.isDefined) {
    fail(declaration, 'this declaration has no name');
  } else if (standsAlone && has(declaration, S.typedef)) {
    context.report.pedantic(declaration, 'this typedef has no name');
  } else if (standsAlone) {
    body.specifiers = specifiers;
    body.templates = templates;
    body.attributes = [...body.attributes, ...declaration.attributes.map((one) => ignored(nodes, one))];
    if (declaration.alignments.length > 0) addGap(body, 'an alignas in the wrong place', body.first);
  } else if (type.kind === 'tag' && isOnlyTag && (!has(declaration, S.extern) || has(declaration, S.instantiated))) {
    output.push(Object.assign(nodes.cloneAs('tagDeclaration', declaration), { name: type.name, scope: type.scope }));
  } else if (templates.length > 0 && !has(declaration, S.friend)) {
    fail(templates[0], 'this template declares nothing');
  } else {
    addDeclarator(output, declaration);
  }
}

export function addDeclarator(output: Member[], declaration: Declaration): void {
  const body = bodyDefinedBy(declaration.type);
  output.push(declaration);
  if (!body || declaration.kind !== 'declaration') return;
  if (body.declarators.length === 0) body.declarators = [declaration];
  else (body.declarators as Declaration[]).push(declaration);
}

export function setWidth(declaration: Declaration, colon: Token, width: Expression): void {
  if (declaration.width) fail(colon, 'a bit-field has only one width');
  declaration.width = width;
}

/** After a function's body, which began at `opener`. */
export function finishBody(context: ParseContext, declaration: Declaration, opener: Token): void {
  if (declaration.type.kind !== 'function') context.unexpected(opener, "'=' before an initializer");
  if (is(opener, T.Try) && !is(context.peek(0), T.RBrace)) context.unexpected(context.peek(1), "'{'");
  declaration.isDefined = true;
  context.definitions.push({ declaration, scope: context.names.scope, last: context.peek(0) });
  if (is(context.peek(0), T.RBrace)) context.selfTerminated = context.peek(0);
}

export function initialize(declaration: Declaration, equals: Token): void {
  if (declaration.type.kind === 'function') fail(equals, 'a function cannot have an initializer');
  declaration.isDefined = true;
}

/** A compound literal may have a storage class, and English says it with the base: "array of static int". */
export function castInto(nodes: Nodes, declaration: Declaration): Declaration {
  const cast = nodes.cloneAs('cast', declaration);
  const base = baseOf(cast.type);
  base.specifiers = mergeSpecifiers(base.specifiers, cast.specifiers);
  cast.specifiers = NO_SPECIFIERS;
  return cast;
}

/**
 * Emits a cast, with its operand as the declared name. A qualified name keeps its scopes, for the English to spell out.
 */
export function emitCast(context: ParseContext, cast: Declaration, operand: Expression | undefined): void {
  context.output.push(cast);
  if (!operand || operand.kind === 'list') return;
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

export function emitAskedExpression({ nodes, output }: ParseContext, expression: Expression): void {
  const type = nodes.withText('computed', `typeof(${expression.text})`, expression.first);
  type.expression = expression;
  output.push(nodes.declare('', type, expression.first));
}
