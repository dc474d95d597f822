import {
  type Declaration,
  type DerivedType,
  type FunctionType,
  has,
  type NamedType,
  type NodeOf,
  type Type,
} from '../../src/ast/node.js';
import { addPack, isReference } from '../../src/ast/types.js';
import { fail, quote, type SourceRange } from '../../src/diagnostics/diagnostic.js';
import { replace, suggestion } from '../../src/diagnostics/fix.js';
import { FEATURES } from '../../src/language/features.js';
import {
  mergeSpecifiers,
  NO_SPECIFIERS,
  type Specifier,
  type SpecifierList,
  withSpecifier,
} from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import type { Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import { Declarator } from './declarator.js';
import type { Placement } from './settings.js';
import { DeclarationSpecifiers } from './specifiers.js';

function belongsToType({ role }: Specifier): boolean {
  return role === 'exception' || role === 'membership';
}

const WITHOUT_RESULT = ['constructor', 'destructor', 'lambda'];

/**
 * A type in English while it is being read. English gives the derivations from the name outward, which is the order
 * that a declarator keeps them in, so this class only has to attach each adjective to the right node.
 */
export class Description {
  readonly declarator: Declarator;
  /** The adjectives since the last derivation. */
  pending: DeclarationSpecifiers;
  /** The condition of a pending `noexcept`. */
  condition = '';
  captures: Declaration['captures'] = [];
  /** Set by a function with no `returning`, or by `concept` alone, after which nothing may follow. */
  isComplete = false;
  /** A specifier such as `static` that came after a derivation. That is an error, except in a structured binding. */
  private misplaced: { specifier: Specifier; at: SourceRange | null } | undefined = undefined;

  constructor(
    private readonly context: ParseContext,
    readonly placement: Placement,
  ) {
    this.declarator = new Declarator(new DeclarationSpecifiers(context, placement));
    this.pending = new DeclarationSpecifiers(context, placement);
  }

  /** Adds "pointer to placeholder", "array of placeholder", and so on. */
  derive<Kind extends DerivedType['kind']>(kind: Kind, phrase: Token): NodeOf<Kind> {
    const { pending, declarator, placement } = this;
    const derivation = this.context.nodes.derived(kind, phrase) as DerivedType;
    pending.takeAutoAsStorage();
    if (pending.hasType) fail(phrase, 'the type is complete before this', "for a pointer, write 'pointer to' first");
    const isParameterArray = kind === 'array' && placement === 'parameter' && declarator.derivations.length === 0;
    if (isParameterArray && pending.specifiers.includes(S.static))
      pending.specifiers = withSpecifier(
        pending.specifiers.filter((one) => one !== S.static),
        S.nonEmpty,
      );
    // C has no const array, only an array of const elements.
    const carried = kind === 'array' && !isParameterArray ? pending.typeSpecifiers : NO_SPECIFIERS;
    derivation.specifiers = mergeSpecifiers(
      carried.length > 0 ? NO_SPECIFIERS : pending.typeSpecifiers,
      this.takeAdjectives(),
    );
    if (derivation.kind === 'function') derivation.condition = this.condition;
    declarator.add(derivation);
    this.condition = '';
    this.pending = new DeclarationSpecifiers(this.context, placement);
    this.pending.typeSpecifiers = carried;
    return derivation as NodeOf<Kind>;
  }

  /** Adds a function. A phrase such as `constructor` or `operator` also sets the kind of the declaration. */
  deriveFunction(phrase: Token, kind: Declaration['kind']): FunctionType {
    const { declarator, context } = this;
    if (kind !== 'declaration') {
      context.need({ ...FEATURES.cxx, title: quote(phrase.image) }, phrase);
      if (declarator.derivations.length > 0 || this.placement !== 'file')
        fail(
          phrase,
          `${quote(phrase.image)} can only come first`,
          suggestion("inside a type, write 'function'", replace(phrase, 'function')),
        );
      declarator.kind = kind;
    }
    if (phrase.image === 'block') this.derive('block', phrase);
    return this.derive('function', phrase);
  }

  setTypeName(name: NamedType): void {
    const { nodes, names } = this.context;
    const isTypeParameter = this.placement === 'templateParameter' && /^type(?:name)?$/.test(name.name);
    this.pending.setType(
      isTypeParameter ? nodes.make('typeParameter', name.first) : names.bindType(name, 'typeName', true),
    );
  }

  /** `concept NAME` is a constrained `auto`. `concept` alone declares a concept. */
  setConcept(name: NamedType | undefined): void {
    const { context } = this;
    if (name) return this.pending.setType(context.names.bindConcept(name));
    if (this.declarator.derivations.length > 0 || this.placement !== 'file')
      context.unexpected(context.peek(1), "a concept's name");
    this.isComplete = true;
  }

  /** "parameter pack" with no type before it means `auto...`. */
  makePack(phrase: Token): void {
    const { pending } = this;
    addPack(
      (this.declarator.base =
        pending.base() ?? this.context.nodes.basic([...pending.typeSpecifiers, S.deduced], phrase)),
    );
  }

  finish(): Declaration {
    const { declarator, pending } = this;
    const base = declarator.base ?? pending.base() ?? this.impliedType();
    base.specifiers = mergeSpecifiers(base.specifiers, this.takeAdjectives());
    if (base.kind === 'binding') this.gatherQualifiers(base);
    else if (this.misplaced && this.placement !== 'cast')
      fail(this.misplaced.at, `'${this.misplaced.specifier.name}' describes the name, so it must come first`);
    return Object.assign(declarator.declare(base), { captures: this.captures });
  }

  /** A function with no `returning` returns `void`, and `register` alone is an `int`. */
  private impliedType(): Type {
    const { context, pending, isComplete } = this;
    const { kind, derivations } = this.declarator;
    if (!isComplete)
      return pending.first ? pending.implicitInt(pending.first) : context.unexpected(context.peek(1), 'a type');
    if (derivations.length === 0 || (derivations.length === 1 && WITHOUT_RESULT.includes(kind)))
      return context.nodes.make('none', null);
    if (kind === 'conversion' && derivations.length === 1) context.unexpected(context.peek(1), "'returning'");
    return context.nodes.basic((S.void.versions & context.version ? S.void : S.int).alone, context.peek(0));
  }

  /** Gives the declaration its pending adjectives, and returns those that are left for the type. */
  private takeAdjectives(): SpecifierList {
    const { pending, declarator } = this;
    const forName = pending.specifiers.filter((specifier) => !belongsToType(specifier));
    const [specifier] = forName;
    if (specifier && declarator.derivations.length > 0) this.misplaced ??= { specifier, at: pending.first };
    if (pending.convention) declarator.addConvention(pending.convention, pending.first);
    declarator.specifiers = mergeSpecifiers(declarator.specifiers, forName);
    return pending.specifiers.filter(belongsToType);
  }

  /** "const reference to structured binding" is `const auto &[…]`. */
  private gatherQualifiers(base: Type): void {
    for (const reference of this.declarator.derivations.filter(isReference)) {
      if (!has(reference, S.const) && !has(reference, S.volatile)) continue;
      base.specifiers = mergeSpecifiers(base.specifiers, reference.specifiers);
      reference.specifiers = NO_SPECIFIERS;
    }
  }
}
