import { quote, fail, type SourceRange } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { commonKeywords } from '../language/keywords.js';
import { C23 } from '../language/versions.js';
import { mergeSpecifiers, NO_SPECIFIERS, withSpecifier, type Specifier } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import type { Placement } from './declarator.js';
import { has, type Declaration, type Type } from '../ast/node.js';
import type { Nodes } from '../ast/nodes.js';
import { qualified } from '../ast/types.js';

/** What stands before the declarators of a declaration, while it is being read. The order of its words is free. */
export class DeclarationSpecifiers {
  /** The words about the thing declared: `static`, `inline`. */
  specifiers = NO_SPECIFIERS;
  /** The words about its type: `const`, `long`. */
  typeWords = NO_SPECIFIERS;
  /** A type that is more than keywords: a typedef name, a struct, a `typeof`. */
  type: Type | null = null;
  hasType = false;
  convention: Specifier | undefined;
  alignment: Type | null = null;
  first: SourceRange | null = null;
  last: SourceRange | null = null;

  constructor(readonly place: Placement) {}

  cover(first: SourceRange | null, last = first): void {
    this.first ??= first;
    this.last = last;
  }

  add(specifier: Specifier, at: SourceRange): void {
    this.cover(at);
    if (specifier.role === 'convention') {
      if (this.convention && this.convention !== specifier)
        fail(at, `'${this.convention.name}' cannot be combined with '${specifier.name}'`);
      this.convention = specifier;
    } else if (specifier.role === 'qualifier') {
      this.typeWords = withSpecifier(this.typeWords, specifier);
    } else if (specifier.role === 'type' || specifier.role === 'modifier') {
      this.typeWords = withSpecifier(this.typeWords, specifier);
      this.hasType ||= specifier !== S.deduced;
    } else {
      this.specifiers = withSpecifier(this.specifiers, specifier);
    }
  }

  setType(type: Type): void {
    if (this.type) fail(type, 'a declaration has one type, and this is a second', "is a ';' missing before it?");
    this.cover(type.first, type.last);
    this.type = type;
    this.hasType = true;
  }

  /** The type that the specifiers come to, or null if they name none. */
  base(nodes: Nodes): Type | null {
    if (this.hasType) this.takeAutoAsStorage();
    const base = this.type ? this.qualify(nodes, this.type) : this.basic(nodes);
    if (!base) return null;
    base.first = this.first;
    base.last = this.last;
    return base;
  }

  /** `auto` is a type only where there is no other. */
  takeAutoAsStorage(): void {
    if (!this.typeWords.includes(S.deduced)) return;
    this.typeWords = this.typeWords.filter((specifier) => specifier !== S.deduced);
    this.specifiers = withSpecifier(this.specifiers, S.automatic);
  }

  /** The `int` of `static x`. */
  implicitInt(nodes: Nodes, at: SourceRange | null): Type {
    return nodes.basic([...this.typeWords, S.int, S.implicit], this.first ?? at);
  }

  /** A declaration with these specifiers, for a declarator to name and to complete. */
  declaration(nodes: Nodes, at: SourceRange | null): Declaration {
    const declaration = nodes.declare('', null, at);
    declaration.specifiers = this.specifiers;
    declaration.alignment = this.alignment;
    return declaration;
  }

  private basic(nodes: Nodes): Type | null {
    const specifiers = this.typeWords;
    if (specifiers.at(-1)?.role === 'type') return nodes.basic(specifiers, null);
    if (!this.hasType) return null;
    // `unsigned` means `unsigned int`, and `_Complex` means `_Complex double`.
    const isFloating = specifiers.some((specifier) => specifier === S.complex || specifier === S.imaginary);
    const isInteger = specifiers.some(
      (specifier) => specifier === S.signed || specifier === S.unsigned || specifier === S.short,
    );
    return nodes.basic(withSpecifier(specifiers, isFloating && !isInteger ? S.double : S.int), null);
  }

  private qualify(nodes: Nodes, type: Type): Type {
    const extra = this.typeWords.find((specifier) => specifier.role !== 'qualifier');
    if (extra && !has(type, S.bitInt)) {
      const other = type.name === '' ? 'another type' : `the type ${quote(type.name)}`;
      const note =
        type.kind === 'tag' && has(type, S.defined)
          ? "is a ';' missing after the '}'?"
          : didYouMean(type.name, commonKeywords(C23), 1);
      fail(this, `'${extra.name}' cannot be combined with ${other}`, note);
    }
    if (type.kind === 'array' || type.kind === 'function') return qualified(nodes, type, this.typeWords);
    type.specifiers = mergeSpecifiers(type.specifiers, this.typeWords);
    return type;
  }
}
