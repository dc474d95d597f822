import { has, itemsOf, required, type Declaration, type Type } from '../ast/node.js';
import {
  baseOf,
  chainOf,
  firstParameter,
  isBasic,
  isDeduced,
  isInteger,
  isRecord,
  isUnknown,
  unaliased,
} from '../ast/types.js';
import { quote, refuse } from '../diagnostics/diagnostic.js';
import { FEATURES } from '../language/features.js';
import { isCxx, KNR } from '../language/versions.js';
import { isQualifier, mergeWords } from '../language/word.js';
import { W } from '../language/words.js';
import { need, prefer, type Context, type Site } from './context.js';
import { withPointerAfter } from './rewrite.js';

function checkResult(fn: Type, written: Type, site: Site): void {
  const result = unaliased(written);
  if (result.kind === 'array')
    refuse(
      written,
      'a function cannot return an array',
      withPointerAfter(fn, 'a function that returns a pointer to an array', site),
    );
  if (result.kind === 'function')
    refuse(
      written,
      'a function cannot return a function',
      withPointerAfter(fn, 'a function that returns a pointer to a function', site),
    );
  if (site.context.version === KNR && isRecord(result)) need(site.context, FEATURES.structByValue, written);
  if (site.declaration.words.length === 0 && written.kind === 'basic' && !has(written, W.deduced)) return;
  if (fn === site.declaration.inner && isDeduced(baseOf(written))) need(site.context, FEATURES.deducedReturn, written);
}

function checkVoidParameter(fn: Type, parameter: Declaration): void {
  if (parameter.name !== '')
    refuse(parameter, `the parameter ${quote(parameter.name)} cannot be void`, "for a pointer, write 'void *'");
  if (parameter !== fn.list || parameter.next) refuse(parameter, "'void' must be the only parameter");
  if (parameter.words.length > 0 || required(parameter.inner).words.some(isQualifier)) {
    refuse(parameter, "the 'void' of an empty parameter list cannot have other words with it");
  }
}

/** An array whose size is an earlier parameter has a variable length. */
function markVariableLengths(
  parameter: Declaration,
  earlier: ReadonlyMap<string, Declaration>,
  context: Context,
): void {
  for (const link of chainOf(parameter.inner)) {
    const type =
      link.kind === 'array' && link.expression?.kind === 'opaque' && earlier.get(link.expression.name)?.inner;
    if (!type || isBasic(required(link.inner), W.void)) continue;
    if (!isInteger(type) && !isUnknown(type)) refuse(link.expression, 'the size of an array must be an integer');
    if (isCxx(context.version)) prefer(context, FEATURES.variableLengthArray, link);
    else need(context, FEATURES.variableLengthArray, link);
    if (!isCxx(context.version)) link.words = mergeWords(link.words, W.variableLength.alone);
  }
}

/** The rules for a list of parameters as a whole. Each one is also checked as a declaration. */
function checkParameters(fn: Type, context: Context): void {
  if (has(fn, W.oldStyle)) prefer(context, FEATURES.oldStyleParameters, fn);
  else need(context, FEATURES.prototypes, fn);
  let named: Map<string, Declaration> | undefined;
  for (let parameter = fn.list; parameter; parameter = parameter.next) {
    if (!parameter.inner) {
      if (parameter.next) refuse(parameter, "'...' must be the last parameter");
      if (parameter === fn.list) need(context, FEATURES.onlyVariadic, parameter);
      continue;
    }
    if (isBasic(parameter.inner, W.void)) checkVoidParameter(fn, parameter);
    if (named) markVariableLengths(parameter, named, context);
    if (parameter.name === '') continue;
    if (named?.has(parameter.name)) refuse(parameter, `there are two parameters named ${quote(parameter.name)}`);
    if (parameter.next) (named ??= new Map()).set(parameter.name, parameter);
  }
}

export function checkFunction(fn: Type, site: Site): void {
  if (fn.inner) checkResult(fn, fn.inner, site);
  if (fn.list) checkParameters(fn, site.context);
  if (fn.words.length === 0) return;
  if (has(fn, W.nonEmpty) || has(fn, W.variableLength))
    refuse(fn, "'non-empty' and 'variable length' describe only an array");
  if (fn.words.some(isQualifier)) need(site.context, FEATURES.qualifiedFunctions, fn);
}

/** `char **`, or an array that becomes one. */
function isArgumentVector(type: Type): boolean {
  const outer = unaliased(type);
  if (outer.kind !== 'pointer' && outer.kind !== 'array') return isUnknown(outer);
  const inner = unaliased(required(outer.inner));
  return inner.kind === 'pointer'
    ? isBasic(required(inner.inner), W.char) || isUnknown(required(inner.inner))
    : isUnknown(inner);
}

function isPlainInt(type: Type): boolean {
  const isOtherSize = unaliased(type).words.some((word) => word.role === 'modifier' && word !== W.signed);
  return isUnknown(type) || (isBasic(type, W.int) && !isOtherSize);
}

export function checkMain({ declaration, context: { report } }: Site, fn: Type): void {
  const word = declaration.words.find((one) =>
    [W.static, W.inline, W.constexpr, W.consteval, W.noreturn, W.delete].includes(one),
  );
  if (word) report.pedantic(declaration, `'main' should not be '${word.name}'`);
  if (fn.inner && !isPlainInt(fn.inner)) report.pedantic(fn.inner, "'main' should return int");
  const types = itemsOf(firstParameter(fn)).map((parameter) => parameter.inner);
  const [count, ...vectors] = types;
  if (count === undefined) return;
  const areVectors = vectors.every((type) => type && (isArgumentVector(type) || has(type, W.implicit)));
  if (!count || !isPlainInt(count) || vectors.length < 1 || vectors.length > 2 || !areVectors) {
    report.pedantic(fn, "'main' should have no parameters, or 'int argc, char *argv[]'");
  }
}
