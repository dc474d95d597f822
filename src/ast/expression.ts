// The nodes of an expression.

import type { SpecifierList } from '../language/specifier.js';
import { PRECEDENCE } from '../language/operators.js';
import type { Initializer } from './initializer.js';
import type { Body, Declaration, Enumerator, Located, Type } from './node.js';

interface Operation<Kind extends string, Operands extends readonly Expression[]> extends Located {
  readonly kind: Kind;
  /** As it is printed, with a space around each binary operator. */
  text: string;
  operator: string;
  operands: Operands;
  /** The folded value, which is printed in place of the text. The checks set it only if no outside name is needed. */
  value: bigint | null;
}

export interface Identifier extends Operation<'identifier', readonly []> {
  referent: Declaration | Body | Enumerator | null;
  /** The qualifiers that the object gains at this use, as a member does in a const member function. */
  specifiers: SpecifierList;
}

/** `a.name` or `a->name`. */
export interface MemberAccess extends Operation<'member', readonly [object: Expression]> {
  name: string;
}

/** `(T)x`, or `static_cast<T>(x)`, whose operator is its keyword. A compound literal is the cast of a `list`. */
export interface CastExpression extends Operation<'castExpression', readonly [Expression]> {
  type: Type;
}

/** `{1, 2}`. Its items are counted, and not parsed. */
export interface InitializerList extends Operation<'list', readonly []> {
  initializer: Initializer | null;
}

/** `sizeof(int)`, and the other operators that take a type. */
export interface TypeQuery extends Operation<'typeQuery', readonly []> {
  type: Type;
}

/** `offsetof(T, a.b[1])`. The designator is parsed like an expression, but its first name is a member of the type. */
export interface OffsetOf extends Operation<'offsetof', readonly [designator: Expression]> {
  type: Type;
}

/** `int: 1` in a `_Generic`. The `default` has no type. */
export interface Association extends Operation<'association', readonly [Expression]> {
  type: Type | null;
}

export type Expression =
  | Operation<'literal', readonly []>
  /** What cdecl does not look into, such as a lambda. */
  | Operation<'opaque', readonly []>
  /** A subscript, or all the arguments of a call, that the parser has passed over. */
  | Operation<'skipped', readonly []>
  /** The argument of an attribute is printed as it was written. Its operand is the same parsed, if that could be done. */
  | Operation<'argument', readonly [] | readonly [Expression]>
  | Operation<'parenthesized', readonly [Expression]>
  | Operation<'unary', readonly [Expression]>
  /** `a++` or `a--`. */
  | Operation<'postfix', readonly [Expression]>
  | Operation<'subscript', readonly [array: Expression, index: Expression]>
  | Operation<'call', readonly [callee: Expression, ...arguments: Expression[]]>
  | Operation<'binary', readonly [Expression, Expression]>
  | Operation<'conditional', readonly [test: Expression, whenTrue: Expression, whenFalse: Expression]>
  | Operation<'generic', readonly [controlling: Expression, ...associations: Association[]]>
  | Identifier
  | MemberAccess
  | CastExpression
  | InitializerList
  | TypeQuery
  | OffsetOf
  | Association;

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'parenthesized') inner = inner.operands[0];
  return inner;
}

/** `=`, or a compound assignment such as `+=`. */
export function isAssignment({ kind, operator }: Expression): boolean {
  return kind === 'binary' && operator.endsWith('=') && !PRECEDENCE.has(operator);
}
