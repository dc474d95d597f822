import type { Arena } from '../../arena/arena.js';
import type { Declarator } from '../../build/declarator.js';
import { itemsOf, type Node } from '../../ast/node.js';
import type { English } from '../english.js';
import { drawTree, type Branch } from './tree.js';

/** A declarator as the parser leaves it: its steps, each still made of a placeholder, and its base. */
export function unresolvedBranch(english: English, { declaration, steps, base }: Declarator): Branch {
  const stepText = (step: (typeof steps)[number]): string =>
    `${english.link(step).trimEnd()} ${step.inner?.kind === 'placeholder' || !step.inner ? 'placeholder' : english.type(step.inner)}`;
  const labels = [...steps.map(stepText), ...(base ? [`base: ${english.type(base)}`] : [])];
  return {
    label: `declarator ${declaration.name || '(no name)'}`,
    children: labels.map((label) => ({ label, children: [] })),
  };
}

const LINKS = ['template', 'scope', 'arguments', 'alignment', 'expression', 'list', 'inner'] as const;

function nodeBranch(node: Node, field?: string): Branch {
  const specifiers = node.specifiers.length > 0 ? `[${node.specifiers.map(({ name }) => name).join(', ')}]` : '';
  const label = [field && `${field}:`, node.kind, node.name, specifiers, node.value !== null && `= ${node.value}`]
    .filter(Boolean)
    .join(' ');
  return {
    label,
    children: LINKS.flatMap((link) => itemsOf<Node['kind']>(node[link]).map((child) => nodeBranch(child, link))),
  };
}

export function debugLines(
  unresolved: readonly Branch[],
  resolved: readonly Node[],
  arena: Arena<Node>,
  isUnicode: boolean,
): string[] {
  const indented = (branches: readonly Branch[]): string[] =>
    branches.flatMap((one) => drawTree(one, isUnicode)).map((line) => `  ${line}`);
  const sizes = arena.blockSizes;
  return [
    'as parsed:',
    ...indented(unresolved),
    'resolved:',
    ...indented(resolved.map((node) => nodeBranch(node))),
    `arena: ${arena.live} nodes in ${sizes.length} block${sizes.length === 1 ? '' : 's'} of ${sizes.join(' + ')} slots`,
  ];
}
