import type { Expression } from '../ast/expression.js';
import { type ArrayType, has } from '../ast/node.js';
import { hasNoSize, isBasic, isDeduced, isReference, unaliased } from '../ast/types.js';
import { fail } from '../diagnostics/diagnostic.js';
import { FEATURES, need } from '../language/features.js';
import { S } from '../language/specifiers.js';
import { fold, valueWithNames } from './constants.js';
import type { Site } from './context.js';
import { asReferenceToArray, withPointerAfter } from './rewrite.js';

/** `PTRDIFF_MAX`, on 64 bits. */
const LARGEST_OBJECT = 2n ** 63n - 1n;

function checkSize(size: Expression, { context }: Site): void {
  const value = fold(size, context) ?? valueWithNames(size, context);
  if (value === null) return;
  if (value < 0n) fail(size, `the size of an array cannot be negative, and this is ${value}`);
  if (size.value === 0n) context.report.pedantic(size, 'an array of size 0 is a GNU extension');
  if (value > LARGEST_OBJECT) fail(size, `this passes the limit of ${LARGEST_OBJECT} bytes in one array`);
}

/** `static`, qualifiers and `*` between the brackets apply to the pointer that an array parameter is adjusted to. */
function checkBrackets(array: ArrayType, site: Site): void {
  const { context, declaration, placement } = site;
  const specifier = array.specifiers.find((one) => one !== S.variableLength);
  if (specifier) {
    if (specifier.role === 'exception' || specifier === S.member || specifier === S.nonMember)
      fail(array, `'${specifier.name}' describes only a function`);
    if (specifier.role !== 'qualifier' || !specifier.name.startsWith('_N'))
      need(context.version, FEATURES.qualifiedArray, array);
    if (placement !== 'parameter' || declaration.type !== array)
      fail(array, `'${specifier.name}' between '[' and ']' is only for the outermost array of a parameter`);
    if (has(array, S.nonEmpty) && !array.size) fail(array, "'static' between '[' and ']' needs a size");
  }
  if (has(array, S.variableLength) && !array.size && placement !== 'parameter')
    fail(array, "'[*]' can stand only in a parameter");
}

export function checkArray(array: ArrayType, site: Site): void {
  if (array.size) checkSize(array.size, site);
  if (array.specifiers.length > 0) checkBrackets(array, site);

  const written = array.target;
  const element = unaliased(written);
  if (element.kind === 'function')
    fail(written, 'an array cannot hold functions', withPointerAfter(array, 'an array of pointers to functions', site));
  if (isReference(element)) fail(written, 'an array cannot hold references', asReferenceToArray(array, site));
  if (hasNoSize(element)) fail(written, 'only the first size of an array can be left out');
  if (isDeduced(element) && site.declaration.type === array) fail(written, "an array cannot hold 'auto'");
  // The Linux manual writes `void buf[.count]` for a pointer to that many bytes.
  const isManualNotation = site.placement === 'parameter' && array.size?.value === null && !site.context.strict;
  if (isBasic(element, S.void) && !isManualNotation)
    fail(array, 'an array cannot hold void', withPointerAfter(array, 'an array of pointers', site));
}
