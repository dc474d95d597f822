// The differences between two types, in English.

import type { Declaration, Type } from '../../ast/node.js';
import { substituteTypedefs } from '../../ast/substitute-typedefs.js';
import { derivationsOf, unqualified } from '../../ast/types.js';
import type { TypeDifference } from '../../sema/compare-types.js';
import { decayed } from '../../sema/desugar.js';
import type { Sema } from '../../sema/sema.js';
import type { English } from '../english/english.js';
import type { Difference } from '../result.js';
import { simplified } from '../simplify.js';

/** C23 6.7.7.4: an array or a function becomes a pointer, and a parameter's name and own qualifiers do not count. */
function adjustParameters(type: Type, sema: Sema): void {
  for (const fn of derivationsOf(type)) {
    if (fn.kind !== 'function') continue;
    fn.parameters = fn.parameters.map((parameter) => {
      const adjusted = decayed(parameter.type, sema) ?? unqualified(sema.nodes, parameter.type);
      adjustParameters(adjusted, sema);
      return sema.nodes.declare('', adjusted, parameter.first);
    });
  }
}

/** Copies a declaration's type without what a comparison ignores: typedefs, default arguments and parameter names. */
export function plainTypeOf(declaration: Declaration, sema: Sema): Type {
  const { type } = simplified(substituteTypedefs(sema.nodes, declaration), sema);
  adjustParameters(type, sema);
  return type;
}

/** Puts a difference into English. With `counts`, parameter lists of different lengths are described by those lengths. */
export function wordedDifference(english: English, difference: TypeDifference, counts = false): Difference {
  const { path, first, second, parameterCounts } = difference;
  if (!counts || !parameterCounts) return { path: [...path], first: english.type(first), second: english.type(second) };
  return { path: [...path, 'number of parameters'], first: `${parameterCounts[0]}`, second: `${parameterCounts[1]}` };
}

export function differenceLine({ path, first, second }: Difference): string {
  return `${path.length > 0 ? `${path.join(', ')}: ` : ''}${first}, against ${second}`;
}
