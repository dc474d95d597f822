import {
  has,
  mark,
  type ArrayType,
  type Declaration,
  type DerivedType,
  type Expression,
  type FunctionType,
  type NamedType,
  type NodeOf,
  type Type,
} from '../../src/ast/node.js';
import { addPack, isReference } from '../../src/ast/types.js';
import { fail, LimitPassed, quote, type SourceRange } from '../../src/diagnostics/diagnostic.js';
import { FEATURES } from '../../src/language/features.js';
import { LIMITS } from '../../src/language/limits.js';
import {
  mergeSpecifiers,
  NO_SPECIFIERS,
  withSpecifier,
  type Specifier,
  type SpecifierList,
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
 * that a declarator keeps them in, so all that is left to do is to hand each adjective to what it describes.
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
  /** It has had a word such as `a`. */
  hasArticle = false;
  /** An adjective of the name that stood inside the type, where only a structured binding may have one. */
  private misplaced: { specifier: Specifier; at: SourceRange | null } | undefined = undefined;

  /** Where the derivations go that come after their type, as in "int pointer array". Each is outside the last. */
  private postfixAt: number | undefined = undefined;
  /** The sizes of "2 by 3 array", while they wait for it. */
  private earlySizes: { readonly at: Token; readonly sizes: readonly (Expression | null)[] } | undefined = undefined;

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
    if (pending.hasType || this.postfixAt !== undefined)
      return this.deriveAfterType(derivation, phrase) as NodeOf<Kind>;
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

  /** The last function that has been given no parameters. */
  bareFunction(): FunctionType | undefined {
    return this.declarator.derivations.findLast(
      (one): one is FunctionType => one.kind === 'function' && one.parameters.length === 0,
    );
  }

  /** "pointer to", "double pointer to", or the noun after a type. */
  derivePointers(phrase: Token): void {
    const count = phrase.image.startsWith('triple') ? 3 : phrase.image.startsWith('double') ? 2 : 1;
    for (let made = 0; made < count; made++) {
      const pointer = this.derive(phrase.image === 'reference' ? 'reference' : 'pointer', phrase);
      if (phrase.image === 'const pointer') mark(pointer, S.const);
    }
  }

  /** No reference is const, so people say "const reference" of a reference to const. */
  deriveReference(phrase: Token): void {
    this.derive('reference', phrase);
    if (phrase.image.startsWith('const')) this.pending.add(phrase, S.const);
  }

  deriveMemberFunction(phrase: Token): FunctionType {
    if (phrase.image.startsWith('const')) this.pending.add(phrase, S.const);
    return this.derive('function', phrase);
  }

  deriveArray(phrase: Token): ArrayType {
    const array = this.derive('array', phrase);
    if (this.earlySizes) this.setSizes(array, this.earlySizes.sizes);
    this.earlySizes = undefined;
    return array;
  }

  /** Sizes in everyday words are for the next array, or for the last ones that have none. */
  addSizes(at: Token, sizes: readonly (Expression | null)[], isEarly: boolean): void {
    if (isEarly) return void (this.earlySizes = { at, sizes });
    const { derivations } = this.declarator;
    const isOpen = (one: DerivedType | undefined): one is ArrayType => one?.kind === 'array' && !one.size;
    let index = derivations.findLastIndex(isOpen);
    for (let more = sizes.length - 1; more > 0 && isOpen(derivations[index - 1]); more--) index--;
    const array = derivations[index];
    if (!isOpen(array)) fail(at, 'there is no array here that lacks a size');
    this.setSizes(array, sizes);
  }

  private setSizes(first: ArrayType, sizes: readonly (Expression | null)[]): void {
    const { derivations } = this.declarator;
    const start = derivations.indexOf(first);
    if (derivations.length + sizes.length > LIMITS.chain)
      throw new LimitPassed(first, LIMITS.chain, 'pointers, arrays and functions in one type');
    for (const [offset, size] of sizes.entries()) {
      const next = derivations[start + offset];
      if (next?.kind === 'array' && !next.size) next.size = size;
      else
        derivations.splice(
          start + offset,
          0,
          Object.assign(this.context.nodes.derived('array', first.first), { size }),
        );
    }
  }

  /** "int pointer", "char array", "void function pointer". */
  private deriveAfterType(derivation: DerivedType, phrase: Token): DerivedType {
    const { derivations } = this.declarator;
    const mayFollow = !this.context.strict && !/ (?:to|of)$/.test(phrase.image);
    if (!mayFollow) fail(phrase, 'the type is complete before this', "for a pointer, write 'pointer to' first");
    this.postfixAt ??= derivations.length;
    this.declarator.add(derivation);
    derivations.splice(this.postfixAt, 0, ...derivations.splice(-1));
    return derivation;
  }

  /** `function`, or one of its kin, which says what kind of thing is declared. */
  deriveFunction(phrase: Token, kind: Declaration['kind']): FunctionType {
    const { declarator, context } = this;
    if (kind !== 'declaration') {
      context.need({ ...FEATURES.cxx, title: quote(phrase.image) }, phrase);
      if (declarator.derivations.length > 0 || this.placement !== 'file')
        fail(phrase, `${quote(phrase.image)} can only come first`, "inside a type, write 'function'");
      declarator.kind = kind;
    }
    const pointer = phrase.image === 'block' ? 'block' : phrase.image === 'function pointer' ? 'pointer' : undefined;
    // After a type, the innermost derivation is made first.
    const isAfterType = this.pending.hasType;
    if (pointer && !isAfterType) this.derive(pointer, phrase);
    const fn = this.derive('function', phrase);
    if (pointer && isAfterType) this.derive(pointer, phrase);
    return fn;
  }

  setName(name: Token): void {
    const { declarator } = this;
    if (declarator.name !== '') fail(name, `${quote(name.image)} is a second name, after ${quote(declarator.name)}`);
    declarator.setName(name, declarator.kind);
  }

  /** A string is a pointer to char, unless the language is C++. The `const` of a string is that of its characters. */
  setNoun(noun: Token): void {
    const { context, pending } = this;
    if (!noun.image.endsWith('string')) return this.setTypeName(context.nodes.named(noun.image, noun));
    if (context.inCxx && noun.image === 'string') return this.setLibraryType(noun, null);
    const { typeSpecifiers } = pending;
    pending.typeSpecifiers = NO_SPECIFIERS;
    this.derive('pointer', noun);
    this.pending.typeSpecifiers = typeSpecifiers;
    this.pending.add(noun, S.char);
  }

  setLibraryType(phrase: Token, given: readonly Type[] | null): void {
    const { nodes, names } = this.context;
    this.context.need({ ...FEATURES.cxx, title: `'std::${phrase.image}'` }, phrase);
    const name = nodes.named(phrase.image, phrase, names.bindScope(nodes.named('std', phrase)));
    name.arguments = given;
    this.pending.setType(name);
  }

  setTypeName(name: NamedType): void {
    const { nodes, names } = this.context;
    // The plural of a type that is known: "array of 3 size_ts".
    if (!this.context.strict && !names.kindOf(name.name) && names.kindOf(name.name.replace(/s$/, '')) === 'type')
      name.name = name.name.slice(0, -1);
    const isTypeParameter = this.placement === 'templateParameter' && /^type(?:name)?$/.test(name.name);
    this.pending.setType(
      isTypeParameter ? nodes.make('typeParameter', name.first) : names.bindType(name, 'typeName', true),
    );
  }

  /** `concept NAME` is a type, and `concept` alone is what a concept's own name is declared as. */
  setConcept(name: NamedType | undefined): void {
    const { context } = this;
    if (name) return this.pending.setType(context.names.bindConcept(name));
    if (this.declarator.derivations.length > 0 || this.placement !== 'file')
      context.unexpected(context.peek(1), "a concept's name");
    this.isComplete = true;
  }

  /** "parameter pack" with no type before it is the pack of `auto...`. */
  makePack(phrase: Token): void {
    const { pending } = this;
    addPack(
      (this.declarator.base =
        pending.base() ?? this.context.nodes.basic([...pending.typeSpecifiers, S.deduced], phrase)),
    );
  }

  finish(): Declaration {
    const { declarator, pending } = this;
    if (this.earlySizes) fail(this.earlySizes.at, 'a size needs an array', "write 'array of' before it");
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
