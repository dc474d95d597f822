// The questions that can be asked of a tree. The answers depend on each other: the size of `char a[sizeof *p]` needs a
// value, which needs a type, and then a size again. So each function asks the others through this interface.

import type { Expression } from '../ast/expression.js';
import type { Integer } from '../ast/literals.js';
import type { Body, Declaration, Node, Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import type { Report } from '../diagnostics/report.js';
import type { Target } from '../language/targets.js';
import type { Version } from '../language/versions.js';
import type { EnumeratorValues } from './enumerators.js';
import type { Layout } from './layout/layout.js';
import type { Scope } from './scope.js';
import type { NameTable } from './table.js';
import type { Unknown } from './unknown.js';

/** An operand that was converted before its operator used it. */
export interface Conversion {
  readonly kind: 'decay' | 'promotion' | 'arithmetic';
  readonly type: Type;
}

/** The type of an expression, before an array or a function decays. */
export interface Typed {
  readonly type: Type;
  /** It designates an object, so it has an address and may be assigned to. */
  readonly isLvalue: boolean;
  /** The bit-field that the value comes from. Its width decides how the value is promoted. */
  readonly bitField?: Declaration;
}

/** The target, the language version and the scope in which a tree is analysed. */
export interface Environment {
  readonly target: Target;
  readonly version: Version;
  readonly names: NameTable;
  readonly scope: Scope;
  /** Allocates the types that are computed, in the command arena. */
  readonly nodes: Nodes;
  /** The body of a macro, if it is known to be defined. */
  readonly macroText: (name: string) => string | undefined;
  /** A type in English, for a message. */
  readonly describe: (type: Type) => string;
}

/**
 * What is treated as unknown although it could be looked up. The checks ignore sizes, since the code may be meant for
 * another machine. A pasted cast ignores objects, since an earlier `p` may have nothing to do with this one.
 */
export type Ignored = 'nothing' | 'sizes' | 'objects';

export interface Sema extends Environment {
  readonly report: Report;
  readonly ignores: Ignored;
  /** The declarations and bodies that are being measured, outermost first. */
  readonly inProgress: readonly Node[];
  /** A struct of C inside a class is laid out by the rules of C++, which differ if it is empty. */
  readonly laysOutAsCxx: boolean;
  /** The implicit conversions that `typeOf` has applied to each operand so far. */
  readonly conversions: Map<Expression, Conversion[]>;

  /** Throws a compile error for what C forbids. */
  typeOf(expression: Expression): Typed | Unknown;
  /** Throws an `Unknown` if it is no constant that can be worked out. */
  valueOf(expression: Expression): Integer;
  valuesOf(body: Body): EnumeratorValues;
  /** Throws an `Unknown`, or an `Impossible`. The layout of a typedef is that of the type that it names. */
  layoutOf(node: Type | Declaration | Body): Layout;
}
