// What is said of an expression: its type, its value, and the steps that lead to them.

import type { Expression } from '../../ast/expression.js';
import type { Type } from '../../ast/node.js';
import { selectedBy } from '../../sema/expressions/generic.js';
import type { Conversion, Sema, Typed } from '../../sema/sema.js';
import { causeOf, orUnknown, Unknown } from '../../sema/unknown.js';

const CONVERSIONS: Readonly<Record<Conversion['kind'], string>> = {
  decay: 'decays to',
  promotion: 'is promoted to',
  arithmetic: 'is converted to',
};

/** Gives the lines of a sentence that ends in a type, which is printed after `--resolve` and `--simplify`. */
export type TypeSentence = (lead: string, type?: Type) => string[];

export function typeLines(text: string, typed: Typed | Unknown, say: TypeSentence): string[] {
  return typed instanceof Unknown
    ? say(`${text} has an unknown type: ${causeOf(typed)}`)
    : say(`${text} has type `, typed.type);
}

/** The parts of an expression from the inside outward. Of a `_Generic` only the case that is selected counts. */
function partsOf(whole: Expression, sema: Sema): Expression[] {
  if (whole.kind === 'offsetof') return [];
  const operands =
    whole.kind === 'generic'
      ? [whole.operands[0], orUnknown(() => selectedBy(whole, sema))]
      : new Set<Expression>(whole.operands);
  return [...operands].flatMap((operand) =>
    operand instanceof Unknown || operand.kind === 'list' ? [] : [...partsOf(operand, sema), operand],
  );
}

/** A line for each subexpression, and under it a line for each conversion of its value. */
export function expressionSteps(whole: Expression, sema: Sema, say: TypeSentence): string[] {
  return partsOf(whole, sema).flatMap((part) => {
    const conversions =
      sema.conversions.get(part)?.map(({ kind, type }) => say(`  it ${CONVERSIONS[kind]} `, type)) ?? [];
    return [
      // Parentheses change nothing, so the line of what they hold has said it.
      ...(part.kind === 'parenthesized' ? [] : typeLines(part.text, sema.typeOf(part), say)),
      ...new Map(conversions.map((lines) => [lines.join(), lines])).values(),
    ].flat();
  });
}
