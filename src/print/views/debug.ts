import type { OpenDeclarator } from '../../../grammar/actions/settings.js';
import type { Arena } from '../../arena/arena.js';
import type { DerivedType, Node, Type } from '../../ast/node.js';
import { CHILDREN, LISTS, slotOf, type Slot } from '../../ast/slot.js';
import type { English } from '../english/english.js';
import { drawTree, type Branch } from './tree.js';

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

function nodeBranch(node: Node, field?: string): Branch {
  const slot = slotOf(node);
  const specifiers = slot.specifiers.length > 0 && `[${slot.specifiers.map(({ name }) => name).join(', ')}]`;
  const parts = [
    field && `${field}:`,
    slot.kind,
    slot.name,
    slot.operator || slot.text,
    specifiers,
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
