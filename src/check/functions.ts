import { has, itemsOf, required, type Declaration, type Type } from '../ast/node.js';
import {
  baseOf,
  derivationsOf,
  firstParameter,
  isBasic,
  isDeduced,
  isInteger,
  isRecord,
  isUnknown,
  unaliased,
} from '../ast/types.js';
import { quote, fail } from '../diagnostics/diagnostic.js';
import { FEATURES } from '../language/features.js';
import { isCxx, KNR } from '../language/versions.js';
import { isQualifier, mergeSpecifiers } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { need, prefer, type CheckContext, type Site } from './context.js';
import { withPointerAfter } from './rewrite.js';

function checkResult(fn: Type, written: Type, site: Site): void {
  const result = unaliased(written);
  if (result.kind === 'array')
    fail(
      written,
      'a function cannot return an array',
      withPointerAfter(fn, 'a function that returns a pointer to an array', site),
    );
  if (result.kind === 'function')
    fail(
      written,
      'a function cannot return a function',
      withPointerAfter(fn, 'a function that returns a pointer to a function', site),
    );
  if (site.context.version === KNR && isRecord(result)) need(site.context, FEATURES.structByValue, written);
  if (site.declaration.specifiers.length === 0 && written.kind === 'basic' && !has(written, S.deduced)) return;
  if (fn === site.declaration.inner && isDeduced(baseOf(written))) need(site.context, FEATURES.deducedReturn, written);
}

function checkVoidParameter(fn: Type, parameter: Declaration): void {
  if (parameter.name !== '')
    fail(parameter, `the parameter ${quote(parameter.name)} cannot be void`, "for a pointer, write 'void *'");
  if (parameter !== fn.list || parameter.next) fail(parameter, "'void' must be the only parameter");
  if (parameter.specifiers.length > 0 || required(parameter.inner).specifiers.some(isQualifier)) {
    fail(parameter, "the 'void' of an empty parameter list cannot have other words with it");
  }
}

/** An array whose size is an earlier parameter has a variable length. */
function markVariableLengths(
  parameter: Declaration,
  earlier: ReadonlyMap<string, Declaration>,
  context: CheckContext,
): void {
  for (const link of derivationsOf(parameter.inner)) {
    const type =
      link.kind === 'array' && link.expression?.kind === 'opaque' && earlier.get(link.expression.name)?.inner;
    if (!type || isBasic(required(link.inner), S.void)) continue;
    if (!isInteger(type) && !isUnknown(type)) fail(link.expression, 'the size of an array must be an integer');
    if (isCxx(context.version)) prefer(context, FEATURES.variableLengthArray, link);
    else need(context, FEATURES.variableLengthArray, link);
    if (!isCxx(context.version)) link.specifiers = mergeSpecifiers(link.specifiers, S.variableLength.alone);
  }
}

/** The rules for a list of parameters as a whole. Each one is also checked as a declaration. */
function checkParameters(fn: Type, context: CheckContext): void {
  if (has(fn, S.oldStyle)) prefer(context, FEATURES.oldStyleParameters, fn);
  else need(context, FEATURES.prototypes, fn);
  let named: Map<string, Declaration> | undefined;
  for (let parameter = fn.list; parameter; parameter = parameter.next) {
    if (!parameter.inner) {
      if (parameter.next) fail(parameter, "'...' must be the last parameter");
      if (parameter === fn.list) need(context, FEATURES.onlyVariadic, parameter);
      continue;
    }
    if (isBasic(parameter.inner, S.void)) checkVoidParameter(fn, parameter);
    if (named) markVariableLengths(parameter, named, context);
    if (parameter.name === '') continue;
    if (named?.has(parameter.name)) fail(parameter, `there are two parameters named ${quote(parameter.name)}`);
    if (parameter.next) (named ??= new Map()).set(parameter.name, parameter);
  }
}

export function checkFunction(fn: Type, site: Site): void {
  if (fn.inner) checkResult(fn, fn.inner, site);
  if (fn.list) checkParameters(fn, site.context);
  if (fn.specifiers.length === 0) return;
  if (has(fn, S.nonEmpty) || has(fn, S.variableLength))
    fail(fn, "'non-empty' and 'variable length' describe only an array");
  if (fn.specifiers.some(isQualifier)) need(site.context, FEATURES.qualifiedFunctions, fn);
}

/** `char **`, or an array that becomes one. */
function isArgumentVector(type: Type): boolean {
  const outer = unaliased(type);
  if (outer.kind !== 'pointer' && outer.kind !== 'array') return isUnknown(outer);
  const inner = unaliased(required(outer.inner));
  return inner.kind === 'pointer'
    ? isBasic(required(inner.inner), S.char) || isUnknown(required(inner.inner))
    : isUnknown(inner);
}

function isPlainInt(type: Type): boolean {
  const isOtherSize = unaliased(type).specifiers.some(
    (specifier) => specifier.role === 'modifier' && specifier !== S.signed,
  );
  return isUnknown(type) || (isBasic(type, S.int) && !isOtherSize);
}

export function checkMain({ declaration, context: { report } }: Site, fn: Type): void {
  const specifier = declaration.specifiers.find((one) =>
    [S.static, S.inline, S.constexpr, S.consteval, S.noreturn, S.delete].includes(one),
  );
  if (specifier) report.pedantic(declaration, `'main' should not be '${specifier.name}'`);
  if (fn.inner && !isPlainInt(fn.inner)) report.pedantic(fn.inner, "'main' should return int");
  const types = itemsOf(firstParameter(fn)).map((parameter) => parameter.inner);
  const [count, ...vectors] = types;
  if (count === undefined) return;
  const areVectors = vectors.every((type) => type && (isArgumentVector(type) || has(type, S.implicit)));
  if (!count || !isPlainInt(count) || vectors.length < 1 || vectors.length > 2 || !areVectors) {
    report.pedantic(fn, "'main' should have no parameters, or 'int argc, char *argv[]'");
  }
}
