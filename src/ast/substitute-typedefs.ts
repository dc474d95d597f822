import { LimitPassed, type Span } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../language/limits.js';
import { isQualifier, mergeSpecifiers } from '../language/specifier.js';
import { type Declaration, type DerivedType, isDeclaration, type Member, type Type } from './node.js';
import type { Nodes } from './nodes.js';
import { definitionOf, hasName, isDerived, isReference, qualified } from './types.js';

/** A struct with no tag, and a type that a standard leaves opaque, have no better name than their typedef. */
function replacementOf(type: Type): Type | null {
  const definition = definitionOf(type);
  return definition?.kind === 'tag' && (definition.name === '' || definition.isImplicit) ? null : definition;
}

class Substitution {
  private depth = 0;
  /** How many nodes typedefs have brought into the declaration that is being copied. */
  private brought = 0;

  constructor(
    private readonly nodes: Nodes,
    private readonly whole: Member,
  ) {}

  member(original: Member): Member {
    this.brought = 0;
    if (isDeclaration(original)) return this.declaration(original);
    if (original.kind !== 'body') return original;
    const body = this.nodes.clone(original);
    body.members = body.members.map((member) => this.member(member));
    body.bases = body.bases.map((base) => Object.assign(this.nodes.clone(base), { type: this.type(base.type) }));
    return body;
  }

  /**
   * `isFromTypedef` is set for a parameter that comes from a typedef. Its source range is another command's, and is
   * dropped.
   */
  private declaration(original: Declaration, isFromTypedef = false): Declaration {
    const declaration = this.nodes.clone(original);
    if (isFromTypedef) declaration.first = declaration.last = null;
    declaration.type = this.type(original.type, isFromTypedef ? declaration : undefined);
    declaration.uses = original.uses.map((use) =>
      Object.assign(this.nodes.clone(use), { type: use.type && this.type(use.type) }),
    );
    return declaration;
  }

  private type(written: Type, place?: Span): Type {
    if (++this.depth > LIMITS.nesting) throw new LimitPassed(this.whole, LIMITS.nesting, 'levels of nesting');
    const derivations: DerivedType[] = [];
    // The nodes that replace a typedef name get the source range of that name.
    let typedefName = place;
    for (let next = written; ;) {
      if (replacementOf(next)) typedefName ??= next;
      if (typedefName && ++this.brought > LIMITS.resolvedParts)
        throw new LimitPassed(this.whole, LIMITS.resolvedParts, 'parts that typedefs bring into one type');
      let type = this.nodes.clone(this.meaningOf(next));
      if (typedefName) Object.assign(type, { first: typedefName.first, last: typedefName.last });
      if (type.kind === 'function')
        type.parameters = type.parameters.map((one) => this.declaration(one, typedefName !== undefined));
      if (hasName(type)) type.arguments &&= type.arguments.map((one) => this.type(one, typedefName));
      if (!isDerived(type)) {
        this.depth--;
        return derivations.reduceRight<Type>((target, derivation) => Object.assign(derivation, { target }), type);
      }
      next = type.target;
      // A reference to a reference is one reference, and an rvalue one only if both are.
      const outer = derivations.at(-1);
      if (outer && isReference(outer) && isReference(type)) {
        derivations.pop();
        if (outer.kind === 'reference') type = outer;
      }
      if (derivations.push(type) > LIMITS.chain)
        throw new LimitPassed(this.whole, LIMITS.chain, 'pointers, arrays and functions in one type');
    }
  }

  /** A qualifier applies to the whole of what a typedef stands for: `const str` is a const pointer. */
  private meaningOf(type: Type): Type {
    let meant = type;
    for (let replacement; (replacement = replacementOf(meant));) {
      const others = meant.specifiers.filter((specifier) => !isQualifier(specifier));
      meant = this.nodes.clone(qualified(this.nodes, replacement, meant.specifiers.filter(isQualifier)));
      meant.specifiers = mergeSpecifiers(meant.specifiers, others);
    }
    meant.isPack ||= type.isPack;
    return meant;
  }
}

/** A copy of a declaration with each known typedef name replaced by what it stands for. */
export function substituteTypedefs<Same extends Member>(nodes: Nodes, member: Same): Same {
  return new Substitution(nodes, member).member(member) as Same;
}
