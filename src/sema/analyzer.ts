// The one implementation of `Sema`. It caches each answer, so that the time stays linear in the length of the text, and
// it detects a definition that depends on itself.

import type { Expression } from '../ast/expression.js';
import type { Integer } from '../ast/literals.js';
import { type Body, type Declaration, type Enumerator, isDeclaration, type Node, type Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { slotOf } from '../ast/slot.js';
import { quote } from '../diagnostics/diagnostic.js';
import type { Report } from '../diagnostics/report.js';
import { LIMITS } from '../language/limits.js';
import type { Target } from '../language/targets.js';
import { isCxx, type Version } from '../language/versions.js';
import { Answers } from './answers.js';
import { type EnumeratorValues, findEnumeratorValues } from './enumerators.js';
import { typeOf } from './expressions/type-of.js';
import { layoutOf } from './layout/layout-of.js';
import { Impossible, type Layout } from './layout/layout.js';
import { requiredValueOf } from './named-values.js';
import type { Scope } from './scope.js';
import type { Conversion, Environment, Ignored, Sema, Typed } from './sema.js';
import type { NameTable } from './table.js';
import { orUnknown, Unknown, unknown } from './unknown.js';

const CIRCULAR = new Unknown('it depends on itself');

export class Analyzer implements Sema {
  readonly target: Target;
  readonly version: Version;
  readonly names: NameTable;
  readonly scope: Scope;
  readonly nodes: Nodes;
  readonly describe: (type: Type) => string;
  readonly macroText: (name: string) => string | undefined;
  readonly inProgress: Node[] = [];
  readonly conversions = new Map<Expression, Conversion[]>();
  laysOutAsCxx: boolean;
  private readonly ownAnswers = new Answers();
  private readonly types = new Map<Expression, Typed | Unknown>();
  private readonly values = new Map<Expression, Integer>();

  constructor(
    environment: Environment,
    readonly report: Report,
    readonly ignores: Ignored = 'nothing',
  ) {
    this.target = environment.target;
    this.version = environment.version;
    this.names = environment.names;
    this.scope = environment.scope;
    this.nodes = environment.nodes;
    this.macroText = environment.macroText;
    this.describe = environment.describe;
    this.laysOutAsCxx = isCxx(environment.version);
  }

  typeOf(expression: Expression): Typed | Unknown {
    const earlier = this.types.get(expression);
    if (earlier) return earlier;
    // In `auto p = &p;` the work comes back to this expression, and finds this answer.
    this.types.set(expression, CIRCULAR);
    try {
      const typed = orUnknown(() => typeOf(expression, this));
      this.types.set(expression, typed);
      return typed;
    } catch (error) {
      this.types.delete(expression);
      throw error;
    }
  }

  valueOf(expression: Expression): Integer {
    const value = this.values.get(expression) ?? this.guarded(expression, () => requiredValueOf(expression, this));
    this.values.set(expression, value);
    return value;
  }

  valuesOf(body: Body): EnumeratorValues {
    const { enumerators } = this.answersFor(body);
    const earlier = enumerators.get(body);
    if (earlier) return earlier;
    // The map is cached before it is filled, since an enumerator's value may use the enumerators before it.
    const values = new Map<Enumerator, Integer | Unknown>();
    enumerators.set(body, values);
    findEnumeratorValues(body, values, this);
    return values;
  }

  layoutOf(node: Type | Declaration | Body): Layout {
    if (this.ignores === 'sizes') unknown('it depends on the target');
    if (node.kind !== 'body' && !isDeclaration(node)) return layoutOf(node, this);
    const wasCxx = this.laysOutAsCxx;
    this.laysOutAsCxx ||= node.kind === 'body' && node.inCxx;
    try {
      const answers = this.answersFor(node);
      const layouts = this.laysOutAsCxx ? answers.layoutsInCxx : answers.layoutsInC;
      const layout = layouts.get(node) ?? this.guarded(node, () => layoutOf(node, this));
      layouts.set(node, layout);
      return layout;
    } finally {
      this.laysOutAsCxx = wasCxx;
    }
  }

  /** A command's slots are reused, so an answer is cached beyond the command only if its node is the session's. */
  private answersFor(node: Node): Answers {
    return slotOf(node).isKept ? this.names.answersOn(this.target, this.ignores) : this.ownAnswers;
  }

  private guarded<Result>(node: Node, work: () => Result): Result {
    const { inProgress } = this;
    const isCircular = inProgress.includes(node);
    if (isCircular && node.kind === 'body') throw new Impossible(`${quote(node.type.name)} contains itself`);
    if (isCircular || inProgress.length >= LIMITS.nesting)
      unknown(`it depends on itself, or on more than ${LIMITS.nesting} other definitions in a row`);
    inProgress.push(node);
    try {
      return work();
    } finally {
      inProgress.pop();
    }
  }
}
