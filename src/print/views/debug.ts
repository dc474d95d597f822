import type { OpenDeclarator } from '../../../grammar/actions/settings.js';
import type { Arena } from '../../arena/arena.js';
import type { DerivedType, Node, Type } from '../../ast/node.js';
import { CHILDREN, FLAGS, LISTS, type Slot, slotOf } from '../../ast/slot.js';
import type { English } from '../english/english.js';
import { type Branch, drawTree } from './tree.js';

/** A declarator as the parser leaves it: its derivations, each still made of a placeholder, and its base. */
export interface Unresolved {
  readonly branch: Branch;
  /** From the name outward, each with the placeholder that it is made of. */
  readonly derivations: readonly (readonly [derivation: DerivedType, placeholder: Type])[];
  /** How many nodes the arena had handed out by then. */
  readonly live: number;
}

export function unresolved(
  english: English,
  { name, derivations, base }: OpenDeclarator,
  { live }: Arena<Slot>,
): Unresolved {
  const labels = derivations.map((derivation) => english.type(derivation));
  if (base && base.kind !== 'none') labels.push(`base: ${english.type(base)}`);
  const branch = {
    label: `declarator ${name || '(no name)'}`,
    children: labels.map((label) => ({ label, children: [] })),
  };
  return { branch, live, derivations: derivations.map((derivation) => [derivation, derivation.target]) };
}

const FLAG_LABELS: Record<(typeof FLAGS)[number], string> = {
  isImplicit: 'implicit',
  isOldStyle: 'old style',
  isDefined: 'defined',
  hasBody: 'defined',
  isContinued: 'continued',
  isPack: 'parameter pack',
  isVariadic: 'variadic',
  isSynopsis: 'synopsis',
  isAlias: 'alias',
  isIgnored: 'ignored',
};

function nodeBranch(node: Node, field?: string): Branch {
  const slot = slotOf(node);
  const words = [
    ...slot.specifiers.map(({ name }) => name),
    ...FLAGS.filter((flag) => slot[flag]).map((flag) => FLAG_LABELS[flag]),
    ...(slot.namedCast ? [slot.namedCast] : []),
  ];
  const parts = [
    field && `${field}:`,
    slot.kind,
    slot.name,
    slot.operator || slot.text,
    words.length > 0 && `[${words.join(', ')}]`,
    slot.value !== null && `= ${slot.value}`,
  ];
  const children = [...LISTS, ...CHILDREN].flatMap((name) =>
    [slot[name] ?? []].flat().map((child) => nodeBranch(child, name)),
  );
  return { label: parts.filter(Boolean).join(' '), children };
}

export function debugLines(
  parsed: readonly Branch[],
  resolved: readonly Node[],
  arena: Arena<Slot>,
  isUnicode: boolean,
): string[] {
  const indented = (branches: readonly Branch[]): string[] =>
    branches.flatMap((one) => drawTree(one, isUnicode)).map((line) => `  ${line}`);
  const sizes = arena.blockSizes;
  return [
    'as parsed:',
    ...indented(parsed),
    'resolved:',
    ...indented(resolved.map((node) => nodeBranch(node))),
    `arena: ${arena.live} nodes in ${sizes.length} block${sizes.length === 1 ? '' : 's'} of ${sizes.join(' + ')} slots`,
  ];
}
