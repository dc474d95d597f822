import { rangeAlone } from '../diagnostics/diagnostic.js';
import type { Node } from './node.js';
import type { Nodes } from './nodes.js';
import { CHILDREN, LISTS, slotOf } from './slot.js';

/**
 * Copies trees into another arena, so that they outlive their command. The declarations that their names refer to are
 * copied too, each only once.
 */
export class Copier {
  private readonly members = new Map<Node, Node>();

  constructor(private readonly nodes: Nodes) {}

  copied<Same extends Node>(node: Same): Same | undefined {
    return this.members.get(node) as Same | undefined;
  }

  copy<Same extends Node>(node: Same): Same {
    const isMember = node.kind === 'declaration' || node.kind === 'body' || node.kind === 'enumerator';
    const earlier = isMember && this.copied(node);
    if (earlier) return earlier;
    const twin = this.nodes.clone(node);
    if (isMember) this.members.set(node, twin);
    const slot = slotOf(twin);
    slot.isKept = true;
    if (slot.referent && !slotOf(slot.referent).isKept) slot.referent = this.copy(slot.referent);
    slot.first = rangeAlone(node.first);
    slot.last = node.last === node.first ? slot.first : rangeAlone(node.last);
    for (const field of CHILDREN) slot[field] &&= this.copy(slot[field]);
    for (const field of LISTS) if (slot[field]?.length) slot[field] = slot[field].map((child) => this.copy(child));
    if (slot.declarators.length > 0) slot.declarators = slot.declarators.map((declarator) => this.copy(declarator));
    return twin;
  }
}
