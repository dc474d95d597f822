import { fail, type SourceRange } from '../diagnostics/diagnostic.js';
import {
  mergeSpecifiers,
  NO_SPECIFIERS,
  withSpecifier,
  type Specifier,
  type SpecifierList,
} from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import { Declarator, resolve, type Placement } from './declarator.js';
import { has, type Declaration, type Expression, type Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { DeclarationSpecifiers } from './specifiers.js';
import { isReference } from '../ast/types.js';

function belongsToType({ role }: Specifier): boolean {
  return role === 'exception' || role === 'membership';
}

/**
 * A type in English while it is being read. English gives the steps from the name outward, which is the order that
 * a declarator keeps them in, so all that is left to do is to hand each adjective to what it describes.
 */
export class Description {
  readonly declarator: Declarator;
  /** The words since the last step. */
  pending: DeclarationSpecifiers;
  /** The condition of a pending `noexcept`. */
  condition: Expression | null = null;
  /** Set by a function with no `returning`, after which nothing may follow. */
  isComplete = false;
  /** Words of the declaration that stood inside the type, where only a structured binding may have them. */
  private misplaced: { specifier: Specifier; at: SourceRange | null } | undefined;

  constructor(
    private readonly nodes: Nodes,
    place: Placement,
    at: SourceRange,
  ) {
    this.declarator = new Declarator(nodes.declare('', null, at), place, null);
    this.pending = new DeclarationSpecifiers(place);
  }

  addStep(step: Type): void {
    const { pending, declarator } = this;
    pending.takeAutoAsStorage();
    if (pending.hasType) fail(step, 'the type is complete before this', "for a pointer, write 'pointer to' first");
    const isParameterArray = step.kind === 'array' && declarator.place === 'parameter' && declarator.steps.length === 0;
    if (isParameterArray && pending.specifiers.includes(S.static)) {
      pending.specifiers = withSpecifier(
        pending.specifiers.filter((specifier) => specifier !== S.static),
        S.nonEmpty,
      );
    }
    // C has no const array, only an array of const elements.
    const carried = step.kind === 'array' && !isParameterArray ? pending.typeWords : NO_SPECIFIERS;
    step.specifiers = [carried === pending.typeWords ? NO_SPECIFIERS : pending.typeWords, this.takeWords()].reduce(
      mergeSpecifiers,
      step.specifiers,
    );
    if (pending.convention) declarator.addConvention(pending.convention, pending.first, declarator.steps.length);
    step.expression ??= this.condition;
    declarator.add(step);
    this.condition = null;
    this.pending = new DeclarationSpecifiers(declarator.place);
    this.pending.typeWords = carried;
  }

  /** Resolves the description. `implied` is the type that stands where none was named. */
  finish(implied: () => Type | null, trace?: (declarator: Declarator) => void): Declaration {
    const { declarator, pending, nodes } = this;
    const base = pending.base(nodes) ?? implied();
    const ownWords = this.takeWords();
    if (base) base.specifiers = mergeSpecifiers(base.specifiers, ownWords);
    if (pending.convention) declarator.addConvention(pending.convention, pending.first, declarator.steps.length);
    if (base?.kind === 'binding') this.gatherQualifiers(base);
    else if (this.misplaced && declarator.place !== 'cast')
      fail(this.misplaced.at, `'${this.misplaced.specifier.name}' describes the name, so it must come first`);
    declarator.base = base;
    trace?.(declarator);
    declarator.declaration.inner = resolve(declarator);
    return declarator.declaration;
  }

  /** Gives the declaration its pending words, and returns those that are left for the type. */
  private takeWords(): SpecifierList {
    const { pending, declarator } = this;
    const forDeclaration = pending.specifiers.filter((specifier) => !belongsToType(specifier));
    const [specifier] = forDeclaration;
    if (specifier && declarator.steps.length > 0) this.misplaced ??= { specifier, at: pending.first };
    declarator.declaration.specifiers = mergeSpecifiers(declarator.declaration.specifiers, forDeclaration);
    return pending.specifiers.filter(belongsToType);
  }

  /** "const reference to structured binding" is `const auto &[…]`. */
  private gatherQualifiers(base: Type): void {
    for (const step of this.declarator.steps) {
      if (!isReference(step) || !(has(step, S.const) || has(step, S.volatile))) continue;
      [base.specifiers, step.specifiers] = [mergeSpecifiers(base.specifiers, step.specifiers), NO_SPECIFIERS];
    }
  }
}
