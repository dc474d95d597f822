// `--simplify`: a type of the standard library as a person would write it.
import type { Name, Node, Type } from '../ast/node.js';
import { CHILDREN, LISTS, slotOf } from '../ast/slot.js';
import { firstNameOf, hasName, pathOf, qualified } from '../ast/types.js';
import { isQualifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { type DefaultArgument, defaultsOf, isInlineNamespace, typedefOf } from '../language/standard-library.js';
import { compareTypes } from '../sema/compare-types.js';
import type { Sema } from '../sema/sema.js';

function isInStd({ scope }: Name): boolean {
  return scope !== null && pathOf(scope).replace(/^::/, '') === 'std';
}

function isDefault(type: Type, wanted: DefaultArgument, given: readonly Type[], sema: Sema): boolean {
  if ('index' in wanted) {
    const argument = qualified(sema.nodes, given[wanted.index] as Type, wanted.isConst ? S.const.alone : []);
    return compareTypes(type, argument, sema).length === 0;
  }
  if (!hasName(type) || type.name !== wanted.template || !isInStd(type) || type.specifiers.some(isQualifier))
    return false;
  const own = type.arguments ?? [];
  return (
    own.length === wanted.arguments.length &&
    wanted.arguments.every((inner, index) => isDefault(own[index] as Type, inner, given, sema))
  );
}

function withoutDefaults(template: string, given: readonly Type[], sema: Sema): readonly Type[] {
  const row = defaultsOf(template);
  if (!row) return given;
  const isNeeded = (type: Type, index: number): boolean => {
    const wanted = row.defaults[index - row.required];
    return !wanted || !isDefault(type, wanted, given, sema);
  };
  return given.slice(0, given.findLastIndex(isNeeded) + 1);
}

/** The keyword of a type that is one keyword, as `char` is. In C `wchar_t` is a name. */
function soleWordOf(type: Type): string {
  const [only, second] = type.specifiers;
  if (type.kind === 'basic') return only && !second ? only.name : '';
  return type.kind === 'named' && !only && !type.scope && !type.arguments ? type.name : '';
}

/** Copies a tree, and simplifies each name in it, the innermost first. */
export function simplified<Same extends Node>(original: Same, sema: Sema): Same {
  const { nodes } = sema;
  const node = nodes.clone(original);
  const slot = slotOf(node);
  for (const field of CHILDREN) slot[field] &&= simplified(slot[field], sema);
  for (const field of LISTS) if (slot[field]?.length) slot[field] = slot[field].map((child) => simplified(child, sema));
  if (!slot.scope) return node;

  const name = node as Name;
  while (name.scope?.scope && isInlineNamespace(name.scope.name) && firstNameOf(name) === 'std')
    name.scope = name.scope.scope;
  if (!name.arguments || !isInStd(name) || slot.hasBody || slot.isDefined) return node;
  name.arguments = withoutDefaults(name.name, name.arguments, sema);
  const [only, second] = name.arguments;
  const typedef = only && !second && typedefOf(name.name, soleWordOf(only));
  if (!typedef) return node;
  Object.assign(name, { name: typedef, arguments: null });
  if (node.kind !== 'tag') return node;
  const plain = slot.specifiers.filter(({ role }) => role !== 'tag');
  return Object.assign(nodes.cloneAs('named', node), { specifiers: plain }) as Node as Same;
}
