// What attributes say of a layout, and what the remarks among them leave in doubt.
import type { Expression } from '../../ast/expression.js';
import type { Attributed, Body, Declaration } from '../../ast/node.js';
import type { Gap } from '../../ast/remarks.js';
import type { Target } from '../../language/targets.js';
import { type LayoutPragma, quote } from '../../diagnostics/diagnostic.js';
import type { Sema } from '../sema.js';
import { unknown } from '../unknown.js';
import { Impossible, type Plan } from './layout.js';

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

/** The setting of the pragma of that name, if one is in force at a body. */
function settingOf({ remarks }: Body, name: LayoutPragma['name']): string | undefined {
  const pragma = remarks.pragmas?.find((one) => one.name === name);
  if (!pragma) return undefined;
  return (
    pragma.setting ??
    unknown(`the effect of ${quote(pragma.text)} is not certain`, 'define its macros with -D or -U, or use --cc')
  );
}

/** The greatest alignment that `#pragma pack` allows a member. */
export function packingOf(body: Body, target: Target): number {
  if (target.packsAll) return target.packing;
  const byMacro = body.remarks.pragmas?.find(({ usesMacro }) => usesMacro);
  // MinGW's own headers push `_CRT_PACKING`, which is too wide to move their members.
  if (byMacro && target.compiler.startsWith('gcc') && !byMacro.text.includes('_CRT_PACKING'))
    unknown(`GCC does not expand the macro in ${quote(byMacro.text)}, and other compilers do`, 'write the number');
  return Number(settingOf(body, 'pack') ?? target.packing);
}

/** `ms_struct` and `gcc_struct` choose whose rules the bit-fields follow. */
export function bitFieldsOf(
  body: Body,
  { bitFields, compiler, isX86, abi, scalarAlignment }: Target,
): Plan['bitFields'] {
  if (hasAttribute(body, 'gcc_struct') && bitFields === 'microsoft')
    return compiler === 'gcc' ? 'systemV' : unknown("compilers differ on whether they obey 'gcc_struct'");
  const byPragma = settingOf(body, 'ms_struct') !== undefined;
  const byAttribute = hasAttribute(body, 'ms_struct');
  if (abi === 'microsoft' || !(byPragma || byAttribute || bitFields === 'microsoft')) return bitFields;
  // GCC has the attribute for few machines, and the pragma only on macOS.
  if (bitFields !== 'microsoft' && compiler !== 'clang' && !(byAttribute && isX86))
    unknown("compilers differ on whether they obey 'ms_struct' here");
  if (scalarAlignment < 8) unknown("Microsoft's rules change the alignment of scalars on this target");
  return 'microsoft';
}

/** Only GCC has `scalar_storage_order`. */
export function isBigEndian(body: Body, target: Target): boolean {
  const attribute = body.attributes.find(({ name, isIgnored }) => name === 'scalar_storage_order' && !isIgnored);
  const order = attribute?.text ?? settingOf(body, 'scalar_storage_order');
  if (order === undefined || order.includes(target.isBigEndian ? 'big' : 'little') || target.compiler === 'clang')
    return target.isBigEndian;
  if (target.compiler !== 'gcc' || body.inCxx || !/big|little/.test(order))
    unknown("compilers differ on whether they obey this 'scalar_storage_order'");
  return !target.isBigEndian;
}
