// The base types that are more than keywords or a name.
import type { Expression } from '../../src/ast/expression.js';
import { mark, type Type, type VectorType } from '../../src/ast/node.js';
import type { Nodes } from '../../src/ast/nodes.js';
import { qualifiersOf, unqualified } from '../../src/ast/types.js';
import { fail } from '../../src/diagnostics/diagnostic.js';
import { isQualifier } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import type { Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';

/** `_Atomic(type)` */
export function atomicType(type: Type): Type {
  if (type.kind === 'array' || type.kind === 'function') fail(type, 'an array or a function cannot be atomic');
  if (qualifiersOf(type).length > 0)
    fail(type, "the type in '_Atomic( )' cannot have a qualifier", "write the qualifier before '_Atomic'");
  mark(type, S.atomic);
  return type;
}

export function bitIntType({ nodes }: ParseContext, keyword: Token, width: Expression): Type {
  const type = nodes.basic(S.bitInt.alone, keyword);
  type.width = width;
  return type;
}

/** `typeof(type)` is that type. The type of an expression can't be known here, so that is kept as it is written. */
export function typeofType(context: ParseContext, keyword: Token, operand: Type | undefined): Type {
  if (operand && operand.kind !== 'value')
    return keyword.image.includes('unqual') ? unqualified(context.nodes, operand) : operand;
  const text = context.spell(keyword).replace(/^__(typeof(?:_unqual)?|decltype)(?:__)?/, context.strict ? '$&' : '$1');
  const type = context.nodes.withText('computed', text, keyword);
  type.expression = operand?.expression ?? null;
  return type;
}

export function align(owner: { alignments: readonly Type[] }, alignment: Type): void {
  owner.alignments = [...owner.alignments, alignment];
}

/** The qualifiers go to the vector, and not to its elements. */
export function vectorOf(nodes: Nodes, element: Type, size: Expression): VectorType {
  const { first, last, specifiers } = element;
  const underlying = Object.assign(nodes.clone(element), { specifiers: specifiers.filter((one) => !isQualifier(one)) });
  return Object.assign(nodes.make('vector', first), {
    last,
    size,
    underlying,
    specifiers: specifiers.filter(isQualifier),
  });
}
