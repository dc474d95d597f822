import {
  type FunctionType,
  has,
  type MemberPointerType,
  type Name,
  type Node,
  type PointerType,
  type Type,
} from '../../ast/node.js';
import { hasBody, hasName, isBasic, isReference, isScopedEnum, scopesOf, unaliased } from '../../ast/types.js';
import { fail, quote } from '../../diagnostics/diagnostic.js';
import { FEATURES, lacks, need, supports } from '../../language/features.js';
import { isQualifier } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { type CheckContext, warnUnlessSupported, type Site } from '../context.js';
import { asNoexcept } from '../rewrite.js';

function isClassScope(scope: Type): boolean {
  return scope.specifiers.some((specifier) => specifier.role === 'tag' && specifier !== S.namespace);
}

export function checkScopes(node: Node & Pick<Name, 'scope'>, context: CheckContext): void {
  need(context.version, FEATURES.scopedNames, node);
  const scopes = scopesOf(node);
  const firstClass = scopes.findIndex(isClassScope);
  const namespace = firstClass >= 0 && scopes.slice(firstClass).find((scope) => has(scope, S.namespace));
  if (namespace) fail(namespace, 'a namespace cannot be inside a class');
  if (node.kind === 'concept' && firstClass >= 0) fail(node, 'a concept cannot be inside a class');
}

function checkPointee(type: PointerType | MemberPointerType, what: string): void {
  const pointee = unaliased(type.target);
  // A reference to a typedef of a reference collapses to one reference.
  if (isReference(pointee) && !(isReference(type) && pointee !== type.target))
    fail(type, `there is no ${what} to a reference`);
  if (type.kind !== 'pointer' && isBasic(pointee, S.void)) fail(type, `there is no ${what} to void`);
  const qualifier =
    pointee.kind === 'function' && type.kind !== 'memberPointer' && pointee.specifiers.find(isQualifier);
  if (qualifier)
    fail(
      pointee,
      `there is no plain ${what} to a '${qualifier.name}' function`,
      'only a pointer to a member can point to one',
    );
}

function checkExceptions(fn: FunctionType, context: CheckContext): void {
  if (!has(fn, S.throw)) return;
  if (fn.condition) warnUnlessSupported(context, FEATURES.throwList, fn);
  else if (!context.isEnglish && !supports(context.version, FEATURES.emptyThrow))
    context.report.extension(
      fn,
      asNoexcept(`${lacks(context.version, FEATURES.emptyThrow)}; write 'noexcept'`, fn, context),
    );
}

export function checkCxxType(type: Type, { context, declaration, placement }: Site): void {
  if (hasName(type) && type.arguments) need(context.version, FEATURES.templates, type);
  if (type.isPack) {
    need(context.version, FEATURES.packs, type);
    const isLoose = placement === 'file' && (declaration.name === '' || declaration.type.kind === 'function');
    if (isLoose || (placement === 'member' && !has(declaration, S.friend)))
      fail(type, 'only a parameter can be a pack');
  }
  if (type.kind === 'pointer') {
    checkPointee(type, 'pointer');
  } else if (isReference(type)) {
    need(context.version, type.kind === 'reference' ? FEATURES.references : FEATURES.rvalueReferences, type);
    checkPointee(type, 'reference');
  } else if (type.kind === 'memberPointer') {
    need(context.version, FEATURES.memberPointers, type);
    const owner = type.scope;
    if (has(owner, S.namespace) || has(owner, S.enum) || owner.name === '')
      fail(type, `${quote(owner.name || '::')} is not a class`);
    checkPointee(type, 'pointer to a member');
  } else if (type.kind === 'function') {
    checkExceptions(type, context);
  } else if (type.kind === 'tag' && declaration.kind === 'declaration' && !context.isEnglish) {
    if (isScopedEnum(type) && !hasBody(type) && !type.isImplicit)
      context.report.pedantic(type, "an 'enum class' is referred to as just 'enum'");
  } else if (type.kind === 'concept') {
    need(context.version, FEATURES.concepts, type);
  } else if (type.kind === 'binding') {
    need(context.version, FEATURES.structuredBindings, type);
    const first = declaration.type;
    if (placement !== 'file' || (first !== type && !(isReference(first) && first.target === type)))
      fail(first, 'a structured binding can be a reference, and nothing else');
    if (declaration.scope) fail(declaration, 'a structured binding cannot have a scoped name');
    const specifier = declaration.specifiers.find(
      (one) => (one.role === 'storage' || one.role === 'specifier') && one !== S.static && one !== S.threadLocal,
    );
    if (specifier) fail(declaration, `a structured binding cannot be '${specifier.name}'`);
  }
}
