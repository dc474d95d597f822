// `--simplify`: a type of the standard library as a person would write it.
import type { Name, Node, Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { CHILDREN, LISTS, slotOf } from '../ast/slot.js';
import { firstNameOf, pathOf } from '../ast/types.js';
import { PLAIN } from '../diagnostics/paint.js';
import { defaultsOf, isInlineNamespace, typedefOf } from '../language/standard-library.js';
import { CXX23 } from '../language/versions.js';
import { English } from './english/english.js';
import { DEFAULT_STYLE } from './style.js';

/** Arguments are compared by their English. MSVC writes `class` and `struct` in it. */
function keyOf(type: Type): string {
  return new English(DEFAULT_STYLE, CXX23, PLAIN).type(type).replace(/\b(?:class|struct) (?=\S)/g, '');
}

function withoutDefaults(template: string, given: readonly Type[]): readonly Type[] {
  const row = defaultsOf(template);
  if (!row || given.length <= row.required) return given;
  const keys = given.map(keyOf);
  const isDefault = (index: number): boolean =>
    keys[index] ===
    row.defaults[index - row.required]?.replace(/\$(\d)/g, (_found, place: string) => keys[Number(place)] ?? '');
  let count = given.length;
  while (count > row.required && isDefault(count - 1)) count--;
  return given.slice(0, count);
}

/** Copies a tree, and simplifies each name in it, the innermost first. */
export function simplified<Same extends Node>(nodes: Nodes, original: Same): Same {
  const node = nodes.clone(original);
  const slot = slotOf(node);
  for (const field of CHILDREN) slot[field] &&= simplified(nodes, slot[field]);
  for (const field of LISTS)
    if (slot[field]?.length) slot[field] = slot[field].map((child) => simplified(nodes, child));
  if (!slot.scope) return node;

  const name = node as Name;
  while (name.scope?.scope && isInlineNamespace(name.scope.name) && firstNameOf(name) === 'std')
    name.scope = name.scope.scope;
  if (
    !name.arguments ||
    !name.scope ||
    pathOf(name.scope).replace(/^::/, '') !== 'std' ||
    slot.hasBody ||
    slot.isDefined
  )
    return node;
  name.arguments = withoutDefaults(name.name, name.arguments);
  const [only, second] = name.arguments;
  const typedef = only && !second && typedefOf(name.name, keyOf(only));
  if (!typedef) return node;
  Object.assign(name, { name: typedef, arguments: null });
  if (node.kind !== 'tag') return node;
  const plain = slot.specifiers.filter(({ role }) => role !== 'tag');
  return Object.assign(nodes.cloneAs('named', node), { specifiers: plain }) as Node as Same;
}
