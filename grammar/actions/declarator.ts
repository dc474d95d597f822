import type {
  ArrayType,
  Attribute,
  Declaration,
  DerivedType,
  Name,
  NamedType,
  NodeOf,
  Type,
} from '../../src/ast/node.js';
import { isDeduced } from '../../src/ast/types.js';
import { fail, LimitPassed, type SourceRange } from '../../src/diagnostics/diagnostic.js';
import { LIMITS } from '../../src/language/limits.js';
import { mergeSpecifiers, withSpecifier, type Specifier, type SpecifierList } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import type { Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import type { Placement } from './settings.js';
import type { DeclarationSpecifiers } from './specifiers.js';

interface Convention {
  readonly keyword: Specifier;
  readonly at: SourceRange | null;
}

/** A declarator while it is being read: the `(*a[3])(void)` of `int (*a[3])(void)`. */
export class Declarator implements Name {
  /** Its pointers, arrays and functions, from the name outward. Each is still "of placeholder". */
  readonly derivations: DerivedType[] = [];
  /** A stack of the pointers before the name, which are added after the suffixes. Null marks an open parenthesis. */
  private readonly prefixes: (DerivedType | Convention | null)[] = [];
  /** Calling conventions. Each applies to the first function at or after the index `from` in `derivations`. */
  private conventions: (Convention & { readonly from: number })[] | undefined = undefined;

  readonly context: ParseContext;
  readonly placement: Placement;
  /** The type of the specifiers, which the last derivation will be made of. */
  base: Type | null;
  kind: Declaration['kind'] = 'declaration';
  name = '';
  scope: NamedType | null = null;
  arguments: readonly Type[] | null = null;
  /** The declaration's specifiers and attributes. An attribute inside the declarator is added to them. */
  specifiers: SpecifierList;
  attributes: readonly Attribute[];
  /** The tokens of the name, or the first of the declaration if it has none. */
  first: Token;
  last: Token;

  constructor(readonly shared: DeclarationSpecifiers) {
    this.context = shared.context;
    this.placement = shared.placement;
    this.base = shared.base();
    this.specifiers = shared.specifiers;
    this.attributes = shared.attributes;
    this.first = this.last = shared.first ?? this.context.peek(1);
  }

  /** Called at the start of the declarator, and of each nested declarator in parentheses. */
  open(): void {
    this.prefixes.push(null);
  }

  /** Called at the matching end. The suffixes have all been added, so the pointers follow them, from right to left. */
  close(): void {
    for (let prefix; (prefix = this.prefixes.pop());) {
      if ('kind' in prefix) this.add(prefix);
      else this.addConvention(prefix.keyword, prefix.at);
    }
  }

  /** "Pointer to placeholder". */
  prefix<Kind extends DerivedType['kind']>(kind: Kind, sign: Token): NodeOf<Kind> {
    const pointer = this.context.nodes.derived(kind, sign);
    this.prefixes.push(pointer);
    return pointer;
  }

  prefixConvention(at: Token, keyword = at.specifier as Specifier): void {
    this.prefixes.push({ keyword, at });
  }

  /** "Array of placeholder", or "function returning placeholder". */
  suffix<Kind extends 'array' | 'function'>(kind: Kind, opener: Token): NodeOf<Kind> {
    const derivation = this.context.nodes.derived(kind, opener);
    derivation.last = this.context.ahead.at(opener.close);
    this.add(derivation);
    return derivation;
  }

  add(derivation: DerivedType): void {
    if (this.derivations.push(derivation) > LIMITS.chain)
      throw new LimitPassed(derivation, LIMITS.chain, 'pointers, arrays and functions in one type');
  }

  addConvention(keyword: Specifier, at: SourceRange | null, from = this.derivations.length): void {
    (this.conventions ??= []).push({ keyword, at, from });
  }

  setName(name: Token, kind: Declaration['kind'] = 'declaration'): void {
    this.name = name.image;
    this.kind = kind;
    this.first = this.last = name;
    if (!this.base) this.context.names.assumedClass = name.image;
  }

  /** The declaration of this name, with no placeholder left in its type. */
  declare(base: Type): Declaration {
    const { context, shared } = this;
    this.base = base;
    context.trace?.(this);
    const declaration = context.nodes.declare(this.name, resolve(this.derivations, base), this.first, this.kind);
    if (shared.convention) this.addConvention(shared.convention, this.first, 0);
    if (this.conventions) for (const convention of this.conventions) this.placeConvention(convention, base);
    declaration.last = this.last;
    declaration.scope = this.scope;
    declaration.arguments = this.arguments;
    declaration.specifiers = this.specifiers;
    declaration.attributes = this.attributes;
    declaration.alignments = shared.alignments;
    declaration.templates = shared.templates;
    return declaration;
  }

  private placeConvention({ keyword, at, from }: Convention & { from: number }, base: Type): void {
    const functions = this.derivations.filter(({ kind }) => kind === 'function');
    const fn =
      functions.find((one) => this.derivations.indexOf(one) >= from) ??
      functions.at(-1) ??
      (base.kind === 'named' && base);
    if (!fn) fail(at, `'${keyword.name}' is a calling convention, and only a function has one`);
    fn.specifiers = mergeSpecifiers(fn.specifiers, keyword.alone);
  }
}

/**
 * Fills in the placeholders of a complete declarator, and returns its type.
 *
 * C writes a type inside out, so the parser meets each derivation before it can know what that is made of.
 * For `int (*a[3])(void)` it leaves, from the name outward:
 *
 *     array 3 of ▢      pointer to ▢      function (void) returning ▢      and the base, int
 *
 * Each placeholder stands for the derivation after it, and the last for the base. So, going from the right:
 *
 *     array 3 of pointer to function (void) returning int
 *
 * The placeholders are then dropped, and stay in the arena until it is freed.
 */
export function resolve(derivations: readonly DerivedType[], base: Type): Type {
  return derivations.reduceRight<Type>((target, derivation) => {
    if (derivation.target.kind === 'placeholder') derivation.target = target;
    else if (!mayPrecedeTrailingReturn(target))
      fail(target, "a function with '->' must have just 'auto' before its name");
    return derivation;
  }, base);
}

/** Whether a type may stand before a function with a trailing return type, as `auto` does in `auto f() -> int`. */
function mayPrecedeTrailingReturn(type: Type): boolean {
  return type.kind === 'none' || (isDeduced(type) && type.specifiers.length === 1 && !type.isPack);
}

/** Adds a qualifier that stands after a `*`, or after a function's parameters. */
export function qualify(derivation: DerivedType, keyword: Token, specifier = keyword.specifier as Specifier): void {
  derivation.specifiers = withSpecifier(derivation.specifiers, specifier);
  derivation.last = keyword;
}

/** The `const`, the `static` or the `*` between the brackets of a parameter. */
export function qualifyArray(array: ArrayType, token: Token): void {
  const specifier = token.specifier === S.static ? S.nonEmpty : (token.specifier ?? S.variableLength);
  array.specifiers = withSpecifier(array.specifiers, specifier);
}
