import { type Attribute, type Body, has, type NamedType, type TemplateClause, type Type } from '../../src/ast/node.js';
import { hasBody, nameOf, qualified } from '../../src/ast/types.js';
import { fail, type Location, quote, type SourceRange } from '../../src/diagnostics/diagnostic.js';
import { insertAfter, suggestion } from '../../src/diagnostics/fix.js';
import { didYouMean } from '../../src/diagnostics/suggest.js';
import { commonKeywords } from '../../src/language/keywords.js';
import {
  isQualifier,
  mergeSpecifiers,
  NO_SPECIFIERS,
  type Specifier,
  spellingOf,
  withSpecifier,
} from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import { C23 } from '../../src/language/versions.js';
import type { Scope } from '../../src/sema/scope.js';
import type { Token } from '../tokens/tokens.js';
import type { ParseContext } from './context.js';
import type { Placement } from './settings.js';

const NONE: readonly never[] = [];

/** What stands before the declarators of a declaration, while it is being read. The order of its keywords is free. */
export class DeclarationSpecifiers {
  /** The specifiers of the declared name: `static`, `inline`. */
  specifiers = NO_SPECIFIERS;
  /** The type specifiers and qualifiers: `const`, `long`. */
  typeSpecifiers = NO_SPECIFIERS;
  /** A type that is more than keywords: a typedef name, a struct, a `typeof`. */
  type: Type | null = null;
  hasType = false;
  convention: Specifier | undefined = undefined;
  attributes: readonly Attribute[] = NONE;
  /** The struct, union, enum or class that they define. */
  body: Body | undefined = undefined;
  alignments: readonly Type[] = NONE;
  templates: readonly TemplateClause[] = NONE;
  first: Token | null = null;
  last: Token | null = null;
  /** The scope that the declarators' names go to. */
  readonly scope: Scope;
  private baseType: Type | null | undefined = undefined;

  constructor(
    readonly context: ParseContext,
    readonly placement: Placement,
  ) {
    this.scope = context.names.scope;
  }

  add(keyword: Token, specifier = keyword.specifier as Specifier): void {
    this.first ??= keyword;
    this.last = keyword;
    if (specifier.role === 'convention') {
      if (this.convention && this.convention !== specifier) failTogether(keyword, this.convention, specifier);
      this.convention = specifier;
    } else if (specifier.role === 'qualifier') {
      this.typeSpecifiers = withSpecifier(this.typeSpecifiers, specifier);
      const implied = keyword.keyword?.implies;
      if (implied && !(implied.isOnlyInC && this.context.inCxx))
        this.typeSpecifiers = mergeSpecifiers(this.typeSpecifiers, implied.specifier.alone);
    } else if (specifier.role === 'type' || specifier.role === 'modifier') {
      if (this.hasType && specifier !== S.deduced) this.failIfSecondType(specifier);
      this.typeSpecifiers = withSpecifier(this.typeSpecifiers, specifier);
      this.hasType ||= specifier !== S.deduced;
    } else {
      this.specifiers = withSpecifier(this.specifiers, specifier);
    }
  }

  /** The `}` that stands just before the last specifier, if one does. */
  private braceBeforeLast(): Token | undefined {
    const token = this.last && this.context.ahead.at(this.last.index - 1);
    return token?.image === '}' ? token : undefined;
  }

  setType(type: Type, first = type.first as Token): void {
    if (this.type)
      fail(
        type,
        'a declaration has one type, and this is a second',
        suggestion("is a ';' missing before it?", insertAfter(this.last, ';')),
      );
    this.first ??= first;
    this.last = this.context.peek(0);
    this.type = type;
    this.hasType = true;
    const keyword = this.typeSpecifiers.find((one) => !isQualifier(one) && one !== S.deduced);
    if (keyword) this.failIfSecondType(keyword);
  }

  setTypedefName(name: NamedType): void {
    this.setType(this.context.names.bindType(name, this.placement));
  }

  /** Before a keyword that begins a declaration of another kind. */
  expectNoType(keyword: Token): void {
    if (this.hasType) this.context.unexpected(keyword, 'a name');
  }

  /** The type that the specifiers come to, or null if they name none. All their declarators share it. */
  base(): Type | null {
    if (this.baseType !== undefined) return this.baseType;
    if (this.hasType) this.takeAutoAsStorage();
    const base = this.type ? this.qualify(this.type) : this.basic();
    if (base) {
      base.first = this.first;
      base.last = this.last;
    }
    return (this.baseType = base);
  }

  /** `auto` is a type only where there is no other. */
  takeAutoAsStorage(): void {
    if (!this.typeSpecifiers.includes(S.deduced)) return;
    this.typeSpecifiers = this.typeSpecifiers.filter((specifier) => specifier !== S.deduced);
    this.specifiers = withSpecifier(this.specifiers, S.automatic);
  }

  /** The `int` of `static x`. */
  implicitInt(at: SourceRange | null): Type {
    return this.context.nodes.implicitInt(this.typeSpecifiers, this.first ?? at);
  }

  private basic(): Type | null {
    const { typeSpecifiers: all, context } = this;
    if (all.at(-1)?.role === 'type') return context.nodes.basic(all, null);
    if (!this.hasType) return null;
    // `unsigned` means `unsigned int`, and `_Complex` means `_Complex double`.
    const isFloating = all.includes(S.complex) || all.includes(S.imaginary);
    const isLongLong = all.indexOf(S.long) !== all.lastIndexOf(S.long);
    const isInteger = isLongLong || all.includes(S.signed) || all.includes(S.unsigned) || all.includes(S.short);
    return context.nodes.basic(withSpecifier(all, isFloating && !isInteger ? S.double : S.int), null);
  }

  private qualify(type: Type): Type {
    if (type.kind === 'array' || type.kind === 'function')
      return qualified(this.context.nodes, type, this.typeSpecifiers);
    if (type.kind === 'computed' && this.typeSpecifiers.includes(S.complex))
      type.text = `${spellingOf(S.complex, this.context.version)} ${type.text}`;
    type.specifiers = mergeSpecifiers(type.specifiers, this.typeSpecifiers);
    return type;
  }

  /**
   * This is a syntax error, and not left to the checks, so that the splitter can end a statement before the second
   * type.
   */
  private failIfSecondType(keyword: Specifier): void {
    const { type } = this;
    const earlier = this.typeSpecifiers.findLast((one) => one.role === 'type' && one !== S.deduced);
    if (!type && earlier && keyword.role === 'type')
      failTogether(this, ...(withSpecifier(earlier.alone, keyword) as [Specifier, Specifier]));
    // GCC takes `_Complex typeof(x)`.
    if (!type || has(type, S.bitInt) || (keyword === S.complex && type.kind === 'computed')) return;
    const other = nameOf(type) === '' ? 'another type' : `the type ${quote(nameOf(type))}`;
    const note = hasBody(type)
      ? suggestion("is a ';' missing after the '}'?", insertAfter(this.braceBeforeLast(), ';'))
      : didYouMean(type, nameOf(type), commonKeywords(C23), 1);
    fail(this, `'${keyword.name}' cannot be combined with ${other}`, note);
  }
}

export function failTogether(at: Location, one: Specifier, other: Specifier): never {
  fail(
    at,
    one === other ? `'${one.name}' stands once too often` : `'${one.name}' cannot be combined with '${other.name}'`,
  );
}
