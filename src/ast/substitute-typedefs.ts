import { LimitPassed } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { isQualifier, mergeSpecifiers } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { has, itemsOf, link, required, type Declaration, type Type } from './node.js';
import type { Nodes } from './nodes.js';
import { isDerived, isReference, qualified } from './types.js';

/** A struct with no tag, and a type that a standard leaves opaque, have no better name than their typedef. */
function isReplaceable({ target }: Type): boolean {
  return target !== null && !(target.kind === 'tag' && (target.name === '' || has(target, S.implicit)));
}

class Substitution {
  private depth = 0;

  constructor(
    private readonly nodes: Nodes,
    private readonly where: Declaration,
  ) {}

  declaration(original: Declaration): Declaration {
    if (++this.depth > LIMITS.nesting) throw new LimitPassed(this.where, LIMITS.nesting, 'levels of nesting');
    const declaration = this.nodes.clone(original);
    declaration.inner = original.inner && this.type(original.inner);
    declaration.list = this.list(original.list);
    this.depth--;
    return declaration;
  }

  private list(first: Declaration | null): Declaration | null {
    return link(itemsOf(first).map((item) => this.declaration(item)));
  }

  private type(first: Type): Type {
    const chain: Type[] = [];
    let place: Type | undefined;
    for (let next: Type | null = first; next;) {
      if (isReplaceable(next)) place ??= next;
      const step: Type = this.nodes.clone(this.meaningOf(next));
      if (place) [step.first, step.last] = [place.first, place.last];
      step.list = this.list(step.list);
      step.arguments &&= this.declaration(step.arguments);
      next = isDerived(step) ? step.inner : null;

      const outer = chain.at(-1);
      // A reference to a reference is one reference, and an rvalue one only if both are.
      if (outer && isReference(outer) && isReference(step))
        outer.kind = step.kind === 'reference' ? step.kind : outer.kind;
      else if (chain.push(step) > LIMITS.chain)
        throw new LimitPassed(this.where, LIMITS.chain, 'pointers, arrays and functions in one type');
    }
    for (const [index, step] of chain.entries()) if (isDerived(step)) step.inner = chain[index + 1] ?? null;
    return required(chain[0]);
  }

  /** A qualifier applies to the whole of what a typedef stands for: `const str` is a const pointer. */
  private meaningOf(type: Type): Type {
    let meant = type;
    while (isReplaceable(meant)) {
      const others = meant.specifiers.filter((specifier) => specifier.role !== 'qualifier');
      meant = this.nodes.clone(qualified(this.nodes, required(meant.target), meant.specifiers.filter(isQualifier)));
      meant.specifiers = mergeSpecifiers(meant.specifiers, others);
    }
    return meant;
  }
}

/** A copy of a declaration with each known typedef name replaced by what it stands for. */
export function substituteTypedefs(nodes: Nodes, declaration: Declaration): Declaration {
  return new Substitution(nodes, declaration).declaration(declaration);
}
