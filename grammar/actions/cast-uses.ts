// `*(volatile int *)p`: the cast, and then each thing that is done with it.
import type { CastExpression, Expression, TypeQuery } from '../../src/ast/expression.js';
import { type Declaration, NAMED_CASTS, type Type, type Use } from '../../src/ast/node.js';
import { unaliased } from '../../src/ast/types.js';
import { CompileError, fail, LimitPassed } from '../../src/diagnostics/diagnostic.js';
import { Report } from '../../src/diagnostics/report.js';
import { LIMITS } from '../../src/language/limits.js';
import { Analyzer } from '../../src/sema/analyzer.js';
import type { Sema } from '../../src/sema/sema.js';
import { Unknown } from '../../src/sema/unknown.js';
import type { Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import { emitCast } from './declarations.js';
import { typedOperation } from './expressions.js';

/** The expression parses, but applies an invalid operation to the result of its cast. */
export class InvalidCastUse extends CompileError {}

/** What follows the first operand of a call or a subscript: the brackets, with all that is between them. */
function suffixOf(whole: Expression): string {
  return whole.text.slice(whole.operands[0]?.text.length);
}

const UNARY_WORDS: Readonly<Record<string, string>> = {
  '*': 'dereference it',
  '&': 'take its address',
  sizeof: 'take its size',
};

/** What `whole` does with `part`, which is one of its operands. */
function wordsFor(whole: Expression, part: Expression): string {
  const { kind, operator } = whole;
  const operands: readonly Expression[] = whole.operands;
  const [left, right] = operands;
  if (part !== left) {
    if (kind === 'call') return `pass it to ${left?.text}, as argument ${operands.indexOf(part)}`;
    return operator === '=' ? `assign it to ${left?.text}` : `use it in ${whole.text}`;
  }
  if (whole.kind === 'member') return `take its member ${whole.name}`;
  if (kind === 'subscript') return `take element ${suffixOf(whole).slice(1, -1)}`;
  if (kind === 'call') return right ? `call it with ${suffixOf(whole)}` : 'call it';
  if (kind === 'unary' || kind === 'postfix') return UNARY_WORDS[operator] ?? `apply ${operator}`;
  if (kind !== 'binary' || operator === ',') return `use it in ${whole.text}`;
  return operator === '=' ? `assign ${right?.text} to it` : `apply ${operator} ${right?.text}`;
}

/** A step shows its type if that follows from the type of the cast alone, as it does for `*`, `&`, `[]` and a call. */
function showsType(whole: Expression, part: Expression, sema: Sema): boolean {
  const { kind, operator, operands } = whole;
  if (operands[0] !== part) return false;
  if (kind !== 'binary') return kind === 'subscript' || kind === 'call' || operator === '*' || operator === '&';
  const typed = sema.typeOf(part);
  const isPointer = !(typed instanceof Unknown) && unaliased(typed.type).kind === 'pointer';
  return isPointer && (operator === '+' || (operator === '-' && operands[1].kind === 'literal'));
}

function typeOfUse(use: Expression, sema: Sema): Type | null {
  try {
    const typed = sema.typeOf(use);
    return typed instanceof Unknown ? null : typed.type;
  } catch (error) {
    if (!(error instanceof CompileError) || error instanceof LimitPassed) throw error;
    throw new InvalidCastUse(error.diagnostic.range, error.message);
  }
}

type CastOrSize = CastExpression | TypeQuery;

/** Emits a cast, or the `sizeof` of a type. */
function emitSource(context: ParseContext, { type, operator, operands: [operand], first }: CastOrSize): Declaration {
  const declaration = context.nodes.declare(operand ? '' : operator, type, first, operand ? 'cast' : 'size');
  declaration.namedCast = NAMED_CASTS.find((word) => operator === `${word}_cast`) ?? null;
  emitCast(context, declaration, operand);
  return declaration;
}

/** In `sizeof(u8)` alone, the name may be a type's though nothing declares it. Its size is asked for either way. */
function asTypeQuery(context: ParseContext, whole: Expression): Expression {
  const operand = whole.kind === 'unary' && whole.operator === 'sizeof' ? whole.operands[0] : undefined;
  const name = operand?.kind === 'parenthesized' ? operand.operands[0] : undefined;
  if (name?.kind !== 'identifier' || !/^\w+$/.test(name.text) || context.strict) return whole;
  return typedOperation(context, 'typeQuery', whole.first as Token, context.nodes.named(name.text, name.first));
}

/** Emits each cast in an expression, with its uses. Nested casts are emitted as one, and no use is listed twice. */
export function emitCastUses(context: ParseContext, whole: Expression): void {
  // The warnings are dropped, since only the cast was asked about.
  const sema = new Analyzer(context.settings, new Report(false), 'objects');
  const told = new Set<Expression>();
  /** From the whole down to the part that is being looked at. */
  const path: Expression[] = [];

  const tell = (source: CastOrSize): void => {
    const declaration = emitSource(context, source);
    const steps: Use[] = [];
    let isTyped = source.kind === 'castExpression';
    for (let depth = path.length - 2, outer; (outer = path[depth]); depth--) {
      if (outer.kind === 'parenthesized') continue;
      const part = path[depth + 1] as Expression;
      const isArgument = outer.kind === 'call' && outer.operands[0] !== part;
      if (told.has(outer) && !isArgument) break;
      const type = typeOfUse(outer, sema);
      isTyped &&= showsType(outer, part, sema);
      const step = context.nodes.withText('use', wordsFor(outer, part), outer.first);
      steps.push(Object.assign(step, { type: isTyped ? type : null, last: outer.last }));
      told.add(outer);
    }
    declaration.uses = steps;
  };

  const visit = (expression: Expression): void => {
    if (path.push(expression) > LIMITS.chain) throw new LimitPassed(whole, LIMITS.chain, 'operators in one expression');
    const isLeadingSize =
      expression.kind === 'typeQuery' &&
      path.every((outer, depth) => depth === 0 || path[depth - 1]?.operands[0] === outer);
    if (expression.kind === 'castExpression' || isLeadingSize) tell(expression);
    else if (expression.kind === 'subscript') visit(expression.operands[0]);
    else if (expression.kind !== 'offsetof' && expression.kind !== 'generic') expression.operands.forEach(visit);
    path.pop();
  };
  visit(asTypeQuery(context, whole));
  if (context.output.length === 0) fail(whole, 'this is a statement, not a declaration');
}
