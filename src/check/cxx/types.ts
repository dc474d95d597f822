import { has, required, type Node, type Type } from '../../ast/node.js';
import { isBasic, isReference, scopesOf, unaliased } from '../../ast/types.js';
import { quote, refuse } from '../../diagnostics/diagnostic.js';
import { FEATURES } from '../../language/features.js';
import { isQualifier } from '../../language/word.js';
import { W } from '../../language/words.js';
import { lacks, need, prefer, supports, type Context, type Site } from '../context.js';

function isClassScope(scope: Type): boolean {
  return scope.words.some((word) => word.role === 'tag' && word !== W.namespace);
}

export function checkScopes(node: Node, context: Context): void {
  need(context, FEATURES.scopedNames, node);
  const scopes = scopesOf(node);
  const firstClass = scopes.findIndex(isClassScope);
  const namespace = firstClass >= 0 && scopes.slice(firstClass).find((scope) => has(scope, W.namespace));
  if (namespace) refuse(namespace, 'a namespace cannot be inside a class');
  if (node.kind === 'concept' && firstClass >= 0) refuse(node, 'a concept cannot be inside a class');
}

function checkPointee(type: Type, what: string): void {
  const pointee = unaliased(required(type.inner));
  // A reference to a typedef of a reference collapses to one reference.
  if (isReference(pointee) && !(isReference(type) && pointee !== type.inner))
    refuse(type, `there is no ${what} to a reference`);
  if (type.kind !== 'pointer' && isBasic(pointee, W.void)) refuse(type, `there is no ${what} to void`);
  const qualifier = pointee.kind === 'function' && type.kind !== 'memberPointer' && pointee.words.find(isQualifier);
  if (qualifier)
    refuse(
      pointee,
      `there is no plain ${what} to a '${qualifier.name}' function`,
      'only a pointer to a member can point to one',
    );
}

function checkExceptions(fn: Type, context: Context): void {
  if (!has(fn, W.throw)) return;
  if (fn.expression) prefer(context, FEATURES.throwList, fn);
  else if (!context.isEnglish && !supports(context, FEATURES.emptyThrow))
    context.report.extension(fn, `${lacks(context, FEATURES.emptyThrow)}; write 'noexcept'`);
}

export function checkCxxLink(type: Type, { context, declaration, place }: Site): void {
  if (type.arguments) need(context, FEATURES.templates, type);
  if (has(type, W.pack)) {
    need(context, FEATURES.packs, type);
    const isLoose = place === 'file' && (declaration.name === '' || declaration.inner?.kind === 'function');
    if (isLoose || (place === 'member' && declaration.kind !== 'base')) refuse(type, 'only a parameter can be a pack');
  }
  if (type.kind === 'pointer') {
    checkPointee(type, 'pointer');
  } else if (isReference(type)) {
    need(context, type.kind === 'reference' ? FEATURES.references : FEATURES.rvalueReferences, type);
    checkPointee(type, 'reference');
  } else if (type.kind === 'memberPointer') {
    need(context, FEATURES.memberPointers, type);
    const owner = required(type.scope);
    if (has(owner, W.namespace) || has(owner, W.enum) || owner.name === '')
      refuse(type, `${quote(owner.name || '::')} is not a class`);
    checkPointee(type, 'pointer to a member');
  } else if (type.kind === 'function') {
    checkExceptions(type, context);
  } else if (type.kind === 'tag' && declaration.kind === 'declaration' && !context.isEnglish) {
    const isScopedEnum = has(type, W.enum) && (has(type, W.class) || has(type, W.struct));
    if (isScopedEnum && !has(type, W.defined) && !has(type, W.implicit))
      context.report.pedantic(type, "an 'enum class' is referred to as just 'enum'");
  } else if (type.kind === 'concept') {
    need(context, FEATURES.concepts, type);
  } else if (type.kind === 'binding') {
    need(context, FEATURES.structuredBindings, type);
    const first = required(declaration.inner);
    if (place !== 'file' || (first !== type && !(isReference(first) && first.inner === type)))
      refuse(first, 'a structured binding can be a reference, and nothing else');
    if (declaration.scope) refuse(declaration, 'a structured binding cannot have a scoped name');
    const word = declaration.words.find(
      (one) => (one.role === 'storage' || one.role === 'specifier') && one !== W.static && one !== W.threadLocal,
    );
    if (word) refuse(declaration, `a structured binding cannot be '${word.name}'`);
  }
}
