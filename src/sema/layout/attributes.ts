// What attributes say of a layout, and what the remarks among them leave in doubt.
import type { Expression } from '../../ast/expression.js';
import type { Attributed, Body, Declaration } from '../../ast/node.js';
import type { Gap } from '../../ast/remarks.js';
import { quote } from '../../diagnostics/diagnostic.js';
import type { Sema } from '../sema.js';
import { unknown } from '../unknown.js';
import { Impossible } from './layout.js';

/** Each changes a size or an offset in a way that is not worked out. */
const NOT_FOLLOWED = new Set([
  'mode',
  'vector_size',
  'neon_vector_type',
  'neon_polyvector_type',
  'matrix_type',
  'altivec',
  'randomize_layout',
  'no_unique_address',
  'ms_struct',
  'gcc_struct',
  'copy',
]);

export function failIfInDoubt({ attributes, remarks }: Attributed, owner: string): void {
  for (const { name, text } of attributes)
    if (NOT_FOLLOWED.has(name)) unknown(`the attribute ${quote(text)} of ${owner} is not followed`);
  const [macro] = remarks.skippedMacros;
  if (macro)
    unknown(`the macro ${quote(macro)} was skipped, and may change the layout of ${owner}`, 'define it, or use --cc');
}

export function failIfConditional({ remarks }: Attributed, owner: string): void {
  const [condition] = remarks.conditions;
  if (condition) unknown(`${owner} depends on ${condition}`, 'decide it with -D or -U');
}

export function failForGap({ cause }: Gap): never {
  unknown(`${cause} stands among the members`, cause.includes('macro') ? 'define it, or use --cc' : undefined);
}

export function hasAttribute({ attributes }: Attributed, wanted: string): boolean {
  return attributes.some(({ name, isIgnored }) => name === wanted && !isIgnored);
}

/** The most that `aligned`, `__declspec(align)` and `alignas` ask for, or 0. */
export function alignmentAsked(owner: Declaration | Body, sema: Sema): number {
  const amountOf = (expression: Expression): number => Number(sema.valueOf(expression).value);
  let most = 0;
  const ask = (amount: number): void => {
    if (amount < 0 || amount > 2 ** 29 || (amount & (amount - 1)) !== 0)
      throw new Impossible(`an alignment must be a power of 2 up to ${2 ** 29}, and ${amount} is not`);
    most = Math.max(most, amount);
  };
  for (const { name, expression, isIgnored } of owner.attributes)
    if ((name === 'aligned' || name === 'align') && !isIgnored)
      ask(expression ? amountOf(expression) : sema.target.largestAlignment);
  for (const type of (owner.kind === 'body' ? owner.type : owner).alignments)
    ask(type.kind === 'value' ? amountOf(type.expression) : sema.layoutOf(type).alignment);
  return most;
}

/** The greatest alignment that `#pragma pack` allows a member. */
export function packingOf({ remarks: { packing } }: Body): number {
  if (!packing) return Infinity;
  return (
    packing.bytes ??
    unknown(`the effect of ${quote(packing.text)} is not certain`, 'define its macros with -D or -U, or use --cc')
  );
}
