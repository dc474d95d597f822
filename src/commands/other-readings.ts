// C++ reads whatever can be a function's declaration as one. Where an object may have been meant, a note says so.
import type { Declaration } from '../ast/node.js';
import { definitionOf, isBasic, isImplicitTag, isLoneName, nameOf } from '../ast/types.js';
import { quote } from '../diagnostics/diagnostic.js';
import { PLAIN } from '../diagnostics/paint.js';
import { looksLikeClass, looksLikeValue } from '../input/guess/heuristics.js';
import type { Parse } from '../input/parse-result.js';
import { S } from '../language/specifiers.js';
import { isCxx } from '../language/versions.js';
import { CWriter } from '../print/c/writer.js';
import { English } from '../print/english/english.js';
import type { Task } from '../session/task.js';

/** The `U()` of `T a(U())`. */
function looksLikeTemporary({ name, type }: Declaration): boolean {
  return name === '' && type.kind === 'function' && type.parameters.length === 0;
}

/** A name that nothing has declared, and that is not spelled as types are. */
function mayBeValue(parameter: Declaration): boolean {
  return isLoneName(parameter) && !definitionOf(parameter.type) && looksLikeValue(nameOf(parameter.type));
}

export function noteOtherReadings({ report, state }: Task, { declarations, version }: Parse): void {
  for (const declaration of declarations) {
    if (declaration.kind !== 'declaration' || declaration.type.kind !== 'function') continue;
    const { name, specifiers, type: fn, scope, templates } = declaration;
    const result = fn.target;
    const isClass = result.kind === 'named' || isImplicitTag(result);
    const mayBeCxx = isCxx(version) || (state.options.language === undefined && looksLikeClass(nameOf(result)));
    if (
      !mayBeCxx ||
      fn.isVariadic ||
      fn.isOldStyle ||
      fn.specifiers.length + templates.length > 0 ||
      scope ||
      name === '' ||
      isBasic(result, S.void)
    )
      continue;
    if (specifiers.some((specifier) => specifier !== S.static)) continue;

    const writer = new CWriter(state.options, version);
    const values = fn.parameters.map(({ type }) => writer.typeName(type, 'cast'));
    if (
      isClass &&
      specifiers.length === 0 &&
      !declaration.isDefined &&
      !declaration.isContinued &&
      fn.parameters.every(looksLikeTemporary)
    ) {
      report.note(
        declaration,
        `this declares a function, not an object; for an object, write: ${writer.typeName(result, 'argument')} ${name}{${values.join(', ')}};`,
      );
    } else if (values.length > 0 && fn.parameters.every(mayBeValue)) {
      const object = `${name} as ${new English(state.options, version, PLAIN).type(result)}`;
      report.note(declaration, `if ${quote(values[0] ?? '')} is a value and not a type, this is an object: ${object}`);
    }
  }
}
