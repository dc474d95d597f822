import { type Declaration, type FunctionType, has, type Type } from '../ast/node.js';
import {
  baseOf,
  derivationsOf,
  isBasic,
  isDeduced,
  isImplicitInt,
  isInteger,
  isRecord,
  isUnknown,
  parametersOf,
  unaliased,
} from '../ast/types.js';
import { fail, quote } from '../diagnostics/diagnostic.js';
import { FEATURES, need } from '../language/features.js';
import { isQualifier, mergeSpecifiers } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { isCxx, KNR } from '../language/versions.js';
import { type CheckContext, warnUnlessSupported, type Site } from './context.js';
import { asPointer, withPointerAfter } from './rewrite.js';

function checkResult(fn: FunctionType, written: Type, site: Site): void {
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
  if (site.context.version === KNR && isRecord(result)) need(site.context.version, FEATURES.structByValue, written);
  if (site.declaration.specifiers.length === 0 && written.kind === 'basic' && !has(written, S.deduced)) return;
  if (fn === site.declaration.type && isDeduced(baseOf(written)))
    need(site.context.version, FEATURES.deducedReturn, written);
}

function checkVoidParameter(fn: FunctionType, parameter: Declaration, context: CheckContext): void {
  if (parameter.name !== '')
    fail(
      parameter,
      `the parameter ${quote(parameter.name)} cannot be void`,
      asPointer("for a pointer, write 'void *'", parameter, context),
    );
  if (fn.parameters.length > 1 || fn.isVariadic) fail(parameter, "'void' must be the only parameter");
  if (parameter.specifiers.length > 0 || parameter.isDefined || parameter.type.specifiers.some(isQualifier)) {
    fail(parameter, "the 'void' of an empty parameter list cannot have other words with it");
  }
}

/** An array whose size is an earlier parameter has a variable length. */
function markVariableLengths(
  parameter: Declaration,
  earlier: ReadonlyMap<string, Declaration>,
  context: CheckContext,
): void {
  for (const derivation of derivationsOf(parameter.type)) {
    if (derivation.kind !== 'array' || derivation.size?.kind !== 'identifier') continue;
    const type = earlier.get(derivation.size.text)?.type;
    if (!type || isBasic(derivation.target, S.void)) continue;
    if (!isInteger(type) && !isUnknown(type)) fail(derivation.size, 'the size of an array must be an integer');
    if (isCxx(context.version)) warnUnlessSupported(context, FEATURES.variableLengthArray, derivation);
    else need(context.version, FEATURES.variableLengthArray, derivation);
    if (!isCxx(context.version)) derivation.specifiers = mergeSpecifiers(derivation.specifiers, S.variableLength.alone);
  }
}

/** The rules for a list of parameters as a whole. Each one is also checked as a declaration. */
function checkParameters(fn: FunctionType, context: CheckContext): void {
  if (fn.isOldStyle) warnUnlessSupported(context, FEATURES.oldStyleParameters, fn);
  else need(context.version, FEATURES.prototypes, fn);
  let named: Map<string, Declaration> | undefined;
  if (fn.parameters.length === 0) need(context.version, FEATURES.onlyVariadic, fn);
  for (const parameter of fn.parameters) {
    if (isBasic(parameter.type, S.void)) checkVoidParameter(fn, parameter, context);
    if (named) markVariableLengths(parameter, named, context);
    if (parameter.name === '') continue;
    if (named?.has(parameter.name)) fail(parameter, `there are two parameters named ${quote(parameter.name)}`);
    if (fn.parameters.length > 1) (named ??= new Map()).set(parameter.name, parameter);
  }
}

export function checkFunction(fn: FunctionType, site: Site): void {
  checkResult(fn, fn.target, site);
  if (fn.parameters.length > 0 || fn.isVariadic) checkParameters(fn, site.context);
  if (fn.specifiers.length === 0) return;
  if (has(fn, S.nonEmpty) || has(fn, S.variableLength))
    fail(fn, "'non-empty' and 'variable length' describe only an array");
  if (fn.specifiers.some(isQualifier)) need(site.context.version, FEATURES.qualifiedFunctions, fn);
}

/** `char **`, or an array that becomes one. */
function isArgumentVector(type: Type): boolean {
  const outer = unaliased(type);
  if (outer.kind !== 'pointer' && outer.kind !== 'array') return isUnknown(outer);
  const inner = unaliased(outer.target);
  return inner.kind === 'pointer' ? isBasic(inner.target, S.char) || isUnknown(inner.target) : isUnknown(inner);
}

function isPlainInt(type: Type): boolean {
  const isOtherSize = unaliased(type).specifiers.some(
    (specifier) => specifier.role === 'modifier' && specifier !== S.signed,
  );
  return isUnknown(type) || (isBasic(type, S.int) && !isOtherSize);
}

export function checkMain({ declaration, context: { report } }: Site, fn: FunctionType): void {
  const specifier = declaration.specifiers.find((one) =>
    [S.static, S.inline, S.constexpr, S.consteval, S.noreturn, S.delete].includes(one),
  );
  if (specifier) report.pedantic(declaration, `'main' should not be '${specifier.name}'`);
  if (!isPlainInt(fn.target)) report.pedantic(fn.target, "'main' should return int");
  const types = parametersOf(fn).map((parameter) => parameter.type);
  const [count, ...vectors] = types;
  if (count === undefined && !fn.isVariadic) return;
  const areVectors = vectors.every((type) => isArgumentVector(type) || isImplicitInt(type));
  if (!count || !isPlainInt(count) || vectors.length < 1 || vectors.length > 2 || !areVectors || fn.isVariadic) {
    report.pedantic(fn, "'main' should have no parameters, or 'int argc, char *argv[]'");
  }
}
