// `*(volatile int *)p`: the cast, and then each thing that is done with it.
import { type Declaration, type Expression, has, NAMED_CASTS, type Type, type Use } from '../../src/ast/node.js';
import {
  isBasic,
  isDerived,
  isEnum,
  isRecord,
  isUnknown,
  parametersOf,
  qualifiersOf,
  referentOf,
  unaliased,
} from '../../src/ast/types.js';
import { CompileError, fail, LimitPassed } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { PRECEDENCE } from '../../src/language/operators.js';
import { S } from '../../src/language/specifiers.js';
import type { Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import { emitCast } from './declarations.js';
import { typedOperation } from './expressions.js';

/** The expression is well formed, and no compiler would take what it does with its cast. */
export class BadUse extends CompileError {}

/** What is known of the value so far. */
interface Value {
  readonly type: Type | null;
  readonly isLvalue: boolean;
}

type Step = readonly [text: string, result: Value];

const UNKNOWN: Value = { type: null, isLvalue: true };

function bad(at: Expression, message: string): never {
  throw new BadUse(at, message);
}

function isAssignment({ operator }: Expression): boolean {
  return operator.endsWith('=') && !PRECEDENCE.has(operator);
}

/** How a message names a type that is the wrong kind. */
function kindOf(type: Type): string {
  if (type.kind === 'basic') return has(type, S.void) ? 'void' : 'a number';
  if (type.kind === 'pointer') return `a pointer to ${kindOf(unaliased(type.target))}`;
  if (type.kind === 'tag') return isEnum(type) ? 'an enum' : 'a struct or union';
  return type.kind === 'array' ? 'an array' : type.kind === 'function' ? 'a function' : 'another type';
}

class Uses {
  constructor(private readonly context: ParseContext) {}

  /** What `whole` does with `part`, which is one of its operands. */
  step(whole: Expression, part: Expression, value: Value): Step {
    const isFirst = whole.operands[0] === part;
    const [left, right] = whole.operands;
    if (whole.kind === 'unary') return this.unary(whole, value);
    if (whole.kind === 'postfix' && isFirst) return this.postfix(whole, value);
    if (whole.kind === 'postfix')
      return [`pass it to ${left?.text}, as argument ${whole.operands.indexOf(part)}`, UNKNOWN];
    if (whole.kind !== 'binary' || whole.operator === ',') return [`use it in ${whole.text}`, UNKNOWN];
    if (!isFirst) return [whole.operator === '=' ? `assign it to ${left?.text}` : `use it in ${whole.text}`, UNKNOWN];
    if (isAssignment(whole)) this.expectModifiable(whole, value);
    if (whole.operator === '=') return [`assign ${right?.text} to it`, UNKNOWN];
    const movesPointer =
      this.known(value)?.kind === 'pointer' &&
      (whole.operator === '+' || (whole.operator === '-' && right?.kind === 'literal'));
    return [`apply ${whole.operator} ${right?.text}`, { type: movesPointer ? value.type : null, isLvalue: false }];
  }

  /** The type, if rules can be held against it. In C++ a class may overload any operator. */
  private known({ type }: Value): Type | undefined {
    return type && !isUnknown(type) && !(this.context.inCxx && isRecord(type)) ? unaliased(type) : undefined;
  }

  private pointee(at: Expression, value: Value, verb: string): Value {
    const type = this.known(value);
    if (type && type.kind !== 'pointer' && type.kind !== 'array')
      bad(at, `only a pointer can be ${verb}, and this is ${kindOf(type)}`);
    return { type: type && isDerived(type) ? type.target : null, isLvalue: true };
  }

  private expectModifiable(at: Expression, value: Value): void {
    const type = this.known(value);
    if (!value.isLvalue) bad(at, 'this is a value and not an object, so it cannot be changed');
    if (type && (type.kind === 'array' || type.kind === 'function' || isBasic(type, S.void)))
      bad(at, `${kindOf(type)} cannot be assigned to`);
    if (value.type && qualifiersOf(value.type).includes(S.const))
      bad(at, 'this object is const, so it cannot be changed');
  }

  private unary(whole: Expression, value: Value): Step {
    const { operator } = whole;
    if (operator === '*')
      return [
        'dereference it',
        this.known(value)?.kind === 'function' ? value : this.pointee(whole, value, 'dereferenced'),
      ];
    if (operator === '&') {
      if (!value.isLvalue) bad(whole, 'this is a value and not an object, so it has no address');
      return [
        'take its address',
        { type: value.type && this.context.nodes.derived('pointer', whole.first, value.type), isLvalue: false },
      ];
    }
    if (operator === '++' || operator === '--') this.expectModifiable(whole, value);
    return [
      operator === 'sizeof' ? 'take its size' : `apply ${operator}`,
      { type: null, isLvalue: this.context.inCxx },
    ];
  }

  private postfix(whole: Expression, value: Value): Step {
    const { operator } = whole;
    if (operator.startsWith('['))
      return [`take element ${operator.slice(1, -1)}`, this.pointee(whole, value, 'subscripted')];
    if (operator.startsWith('('))
      return [operator === '()' ? 'call it' : `call it with ${operator}`, this.result(whole, value)];
    const [, sign, member] = /^(\.|->) ?(.*)/.exec(operator) ?? [];
    if (!sign) return this.unary(whole, value);
    const object = this.known(sign === '.' ? value : this.pointee(whole, value, "followed by '->'"));
    if (object && !isRecord(object)) bad(whole, `only a struct or union has members, and this is ${kindOf(object)}`);
    return [`take its member ${member}`, UNKNOWN];
  }

  private result(call: Expression, value: Value): Value {
    const type = this.known(value);
    const fn = type?.kind === 'pointer' || type?.kind === 'block' ? this.known({ ...value, type: type.target }) : type;
    if (!fn) return UNKNOWN;
    if (fn.kind !== 'function') bad(call, `only a function can be called, and this is ${kindOf(type ?? fn)}`);
    const [wanted, given] = [parametersOf(fn).length, call.operands.length - 1];
    const hasPrototype = fn.parameters.length > 0 && !fn.isOldStyle;
    if (hasPrototype && (given < wanted || (given > wanted && !fn.isVariadic)))
      bad(call, `this function takes ${wanted} argument${wanted === 1 ? '' : 's'}, and is given ${given}`);
    return { type: referentOf(fn.target), isLvalue: referentOf(fn.target) !== fn.target || isUnknown(fn.target) };
  }
}

/** Emits a cast, or the `sizeof` of a type, and returns its value. */
function emitSource(context: ParseContext, source: Expression & { type: Type }): [Declaration, Value] {
  const {
    type,
    operator,
    operands: [operand],
    first,
  } = source;
  const declaration = context.nodes.declare(operand ? '' : operator, type, first, operand ? 'cast' : 'size');
  declaration.namedCast = NAMED_CASTS.find((word) => operator === `${word}_cast`) ?? null;
  emitCast(context, declaration, operand);
  const isLvalue =
    referentOf(type) !== type || operand?.text.startsWith('{') === true || (context.inCxx && isUnknown(type));
  return [declaration, { type: operand ? referentOf(type) : null, isLvalue }];
}

/** In `sizeof(u8)` alone, the name may be a type's though nothing declares it. Its size is asked for either way. */
function asTypeQuery(context: ParseContext, whole: Expression): Expression {
  const operand = whole.kind === 'unary' && whole.operator === 'sizeof' ? whole.operands[0] : undefined;
  const name = operand?.kind === 'parenthesized' ? operand.operands[0] : undefined;
  if (name?.kind !== 'identifier' || !/^\w+$/.test(name.text) || context.strict) return whole;
  return typedOperation(context, whole.first as Token, context.nodes.named(name.text, name.first));
}

/** Emits each cast in an expression, with its uses. A cast of a cast is one, and no use is told twice. */
export function emitCastUses(context: ParseContext, whole: Expression): void {
  const uses = new Uses(context);
  const told = new Set<Expression>();
  /** From the whole down to the part that is being looked at. */
  const path: Expression[] = [];

  const tell = (source: Expression & { type: Type }): void => {
    const [declaration, initial] = emitSource(context, source);
    const steps: Use[] = [];
    let value = initial;
    for (let depth = path.length - 2, outer; (outer = path[depth]); depth--) {
      if (outer.kind === 'parenthesized') continue;
      const isArgument = outer.kind === 'postfix' && outer.operands[0] !== path[depth + 1];
      if (told.has(outer) && !isArgument) break;
      const [text, result] = uses.step(outer, path[depth + 1] as Expression, value);
      steps.push(
        Object.assign(context.nodes.withText('use', text, outer.first), { type: result.type, last: outer.last }),
      );
      told.add(outer);
      value = result;
    }
    declaration.uses = steps;
  };

  const visit = (expression: Expression): void => {
    if (path.push(expression) > LIMITS.chain) throw new LimitPassed(whole, LIMITS.chain, 'operators in one expression');
    const isLeadingSize =
      expression.kind === 'typeQuery' &&
      path.every((outer, depth) => depth === 0 || path[depth - 1]?.operands[0] === outer);
    if (expression.kind === 'castExpression' || isLeadingSize) tell(expression);
    else expression.operands.forEach(visit);
    path.pop();
  };
  visit(asTypeQuery(context, whole));
  if (context.output.length === 0) fail(whole, 'this is a statement, not a declaration');
}
