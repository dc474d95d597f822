import { at, type Token } from '../../grammar/tokens/tokens.js';
import {
  has,
  type ConceptDefinition,
  type Declaration,
  type DerivedType,
  type FunctionType,
  type Name,
  type NamedType,
  type NodeOf,
  type TagType,
  type Type,
} from '../ast/node.js';
import { addPack, isLoneName, isReference, nameOf, scopesOf } from '../ast/types.js';
import { fail, LimitPassed, quote, type SourceRange } from '../diagnostics/diagnostic.js';
import { FEATURES } from '../language/features.js';
import { LIMITS } from '../language/limits.js';
import {
  mergeSpecifiers,
  NO_SPECIFIERS,
  withSpecifier,
  type Specifier,
  type SpecifierList,
} from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { ParseContext } from './context.js';
import { mark } from './declarations.js';
import { Declarator } from './declarator.js';
import { ParameterList } from './parameters.js';
import { DeclarationSpecifiers, type Placement } from './specifiers.js';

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
  /** An adjective of the name that stood inside the type, where only a structured binding may have one. */
  private misplaced: { specifier: Specifier; at: SourceRange | null } | undefined;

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

  /** `function`, or one of its kin, which says what kind of thing is declared. */
  deriveFunction(phrase: Token, kind: Declaration['kind']): FunctionType {
    const { declarator, context } = this;
    if (kind !== 'declaration') {
      context.need({ ...FEATURES.cxx, title: quote(phrase.image) }, phrase);
      if (declarator.derivations.length > 0 || this.placement !== 'file')
        fail(phrase, `${quote(phrase.image)} can only come first`, "inside a type, write 'function'");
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

/** What a description says of one name. An operator, or the operand of a cast, is `isVerbatim`. */
export function describedAs(
  context: ParseContext,
  described: Declaration,
  subject: NamedType,
  isVerbatim: boolean,
): Declaration | ConceptDefinition {
  const { name, scope, arguments: given, first, last } = subject;
  if (described.kind === 'operator' && !isVerbatim) fail(subject, `${quote(name)} is not an operator`);
  if (isVerbatim && described.kind !== 'operator' && described.kind !== 'cast')
    fail(subject, `${quote(name)} is not a name`, "for an operator, write 'as operator'");
  if (scope?.specifiers.length === 0 && (described.kind === 'constructor' || described.kind === 'destructor'))
    scope.specifiers = S.class.alone;
  const kind = described.type.kind === 'none' ? 'conceptDefinition' : described.kind;
  return Object.assign(context.nodes.cloneAs(kind, described), { name, scope, arguments: given, first, last });
}

/** `function (a, b)` lists names as K&R did, if none of them is a type. */
export function finishParameters(list: ParameterList): void {
  const { context, fn } = list;
  const isUnknownName = (parameter: Declaration): boolean =>
    isLoneName(parameter) && !context.names.kindOf(nameOf(parameter.type));
  const mayBeOldStyle = context.supports(FEATURES.oldStyleParameters) || context.strict;
  if (!mayBeOldStyle || has(fn, S.variadic) || !fn.parameters.every(isUnknownName)) return;
  const names = new ParameterList(context, context.nodes.clone(fn));
  for (const { type } of fn.parameters) names.addName(nameOf(type), type.first);
  Object.assign(fn, { parameters: names.fn.parameters, specifiers: names.fn.specifiers });
}

/** Puts `scope` round the outermost scope that a name has so far. */
export function addOuterScope(
  { nodes }: ParseContext,
  named: Pick<Name, 'scope'>,
  phrase: Token,
  given: NamedType | undefined,
): void {
  const scope = given ?? nodes.named('', phrase);
  const scopes = scopesOf(named);
  if (scopes.length >= LIMITS.chain) throw new LimitPassed(phrase, LIMITS.chain, 'scopes in one name');
  if (phrase.specifier)
    scope.specifiers = phrase.image.includes('inline') ? [S.inline, phrase.specifier] : phrase.specifier.alone;
  (scopes[0] ?? named).scope = scope;
}

export function describedTag(
  context: ParseContext,
  keywords: readonly Token[],
  name: NamedType | undefined,
  underlying: Type | undefined,
): TagType {
  const tag = name ? context.nodes.cloneAs('tag', name) : context.nodes.make('tag', null);
  tag.first = at(keywords, 0);
  for (const keyword of keywords) mark(tag, keyword.specifier as Specifier);
  tag.underlying = underlying ?? null;
  return tag;
}
