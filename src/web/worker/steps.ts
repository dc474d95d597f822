// The steps of a declaration, each with the rule of C that makes it come next.
import type { Declaration, Type } from '../../ast/node.js';
import { derivationsOf, isDerived, isPrefix, isTangled } from '../../ast/types.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { isQualifier } from '../../language/specifier.js';
import type { English } from '../../print/english/english.js';
import { type Step, stepsOf } from '../../print/views/steps.js';
import type { StepRow } from '../messages.js';
import type { Offsets } from './offsets.js';

const SIGNS: Partial<Record<Type['kind'], string>> = {
  array: '[]',
  function: '()',
  pointer: '*',
  block: '^',
  reference: '&',
  rvalueReference: '&&',
  memberPointer: '::*',
};

/** Where a step lies in relation to the `->` of a trailing return type. */
type ArrowPlace = 'none' | 'just passed' | 'passed';

/** A base type stands to the right of its declarator only after `->`. */
function arrowPlaceOf({ type, previous }: Step, offsets: Offsets, declaration: Declaration): ArrowPlace {
  const between = (one: Span | undefined, other: Span | undefined): string => {
    const [from, to] = [one && offsets.of(one), other && offsets.of(other)];
    return from && to ? offsets.text.slice(from[1], to[0]) : '';
  };
  if (previous?.kind === 'function' && between(previous, type).includes('->')) return 'just passed';
  const fn = derivationsOf(declaration.type).find(({ kind }) => kind === 'function');
  return between(fn, type).includes('->') ? 'passed' : 'none';
}

/** The rule of C that makes a step come next. The page shows text between backticks as code. */
function reasonFor({ type, previous, depth }: Step, isFirst: boolean, arrow: ArrowPlace): string {
  if (!type) return isFirst ? 'Start at the name.' : '';
  if (arrow === 'just passed') return 'The type of the result stands after `->`, so go on there.';
  if (!isDerived(type) && depth > 0) return '';
  if (!isDerived(type))
    return arrow === 'passed' ? 'The type just after `->` comes last.' : 'The type on the far left comes last.';
  const [own, next] = [type, type.target].map(({ kind }) => `\`${SIGNS[kind]}\``);
  if (!isPrefix(type)) {
    if (isPrefix(type.target)) return `${own} binds tighter than ${next}, so look right first.`;
    return previous && isPrefix(previous) ? 'The parentheses are done, so look right again.' : 'Look to the right.';
  }
  const qualifier = type.specifiers.find(isQualifier);
  if (isTangled(type)) return `The parentheses make ${own} come before ${next}.`;
  if (qualifier) return `\`${qualifier.name}\` after ${own} is about the pointer itself.`;
  return previous && isPrefix(previous) ? 'Go on to the left.' : 'Nothing is left on the right, so look left.';
}

/** Each step's part of the code is added to `parts`. */
export function stepRows(english: English, declaration: Declaration, parts: Span[], offsets: Offsets): StepRow[] {
  const openLists: number[] = [];
  return stepsOf(english, declaration, declaration.kind === 'cast' ? 'is cast into' : 'is').map((step, index) => {
    const { first, last, words, depth, list } = step;
    const part = (list === 'closes' ? openLists.pop() : undefined) ?? parts.push({ first, last });
    if (list === 'opens') openLists.push(part);
    const code = offsets.text.slice(...(offsets.of(step) ?? [0, 0])).replace(/\s+/g, ' ');
    return {
      part,
      depth,
      words,
      code: list === 'opens' ? '(\u2026' : code,
      reason: reasonFor(step, index === 0, arrowPlaceOf(step, offsets, declaration)),
    };
  });
}
