// The steps of a declaration, each with the rule of C that makes it come next.
import type { Declaration, Type } from '../../ast/node.js';
import { isDerived, isPrefix, isTangled } from '../../ast/types.js';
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

/** What stands between backticks is code. */
function reasonFor({ type, previous, depth }: Step, isFirst: boolean): string {
  if (!type) return isFirst ? 'Start at the name.' : '';
  if (!isDerived(type)) return depth > 0 ? '' : 'The type on the far left comes last.';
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
    const { first, last, words, depth } = step;
    const part = (words.startsWith(')') ? openLists.pop() : undefined) ?? parts.push({ first, last });
    if (words.endsWith('(')) openLists.push(part);
    const code = offsets.text.slice(...(offsets.of(step) ?? [0, 0])).replace(/\s+/g, ' ');
    return { part, depth, words, code: words.endsWith('(') ? '(\u2026' : code, reason: reasonFor(step, index === 0) };
  });
}
