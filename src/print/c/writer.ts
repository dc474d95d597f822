import {
  type ArrayType,
  type BaseType,
  type BasicType,
  type Declaration,
  type FunctionType,
  has,
  type Name,
  type Specified,
  type TagType,
  type Type,
} from '../../ast/node.js';
import { baseOf, derivationsOf, hasName, isBasic, isDerived, scopesOf, tagKeywordsOf } from '../../ast/types.js';
import { type Feature, FEATURES } from '../../language/features.js';
import { KEYWORDS, reservedIn } from '../../language/keywords.js';
import { isQualifier, type Specifier, type SpecifierList, spellingOf } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { C11, C17, isCxx, KNR, type Version } from '../../language/versions.js';
import { PlainSink, type Sink } from '../sink.js';
import { amountText, DEFAULT_STYLE, type Style, withGraphs } from '../style.js';
import { type DeclaratorParts, type DeclaratorPiece, declaratorPieces, type TypeContext } from './declarator.js';
import * as cxx from './cxx.js';

/** These are written after the parameters, or not at all. */
const NOT_BEFORE_TYPE = [S.default, S.delete, S.override, S.final, S.pure];

/** Text, or a function that writes something with lists in it. */
export type Phrase = string | (() => void);

/** Writes a tree as C or C++. */
export class CWriter {
  constructor(
    readonly style: Style,
    readonly version: Version,
    readonly sink: Sink,
  ) {}

  supports(feature: Feature): boolean {
    return (feature.versions & this.version) !== 0;
  }

  write(text: string): void {
    if (text !== '') this.sink.write(withGraphs(text, this.style, this.version));
  }

  /** Writes the phrases that are not empty, with spaces between them. Tells whether there were any. */
  writeSpaced(phrases: readonly Phrase[]): boolean {
    let hasWritten = false;
    for (const phrase of phrases) {
      if (phrase === '') continue;
      if (hasWritten) this.write(' ');
      if (typeof phrase === 'string') this.write(phrase);
      else phrase();
      hasWritten = true;
    }
    return hasWritten;
  }

  /** One declaration of one or more names, which have the same specifiers. It has no `;`. */
  declaration(declarations: readonly [Declaration, ...Declaration[]], given: TypeContext = 'declaration'): void {
    const [first] = declarations;
    const context = declarations.length > 1 ? 'list' : given;
    const parts = this.partsOf(first, first.type);
    const hasNoBase = first.kind === 'conversion' || first.kind === 'guide';
    cxx.templateHeader(this, first.templates);
    const hasSpecifiers = this.writeSpaced([
      ...this.declarationSpecifiers(first),
      ...(hasNoBase ? [] : this.typeSpecifiers(parts.base)),
    ]);
    for (const [index, declaration] of declarations.entries()) {
      const pieces = declaratorPieces(this, { ...parts, declaration }, context);
      if (index > 0) this.write(',');
      else if (!hasSpecifiers && pieces[0]?.kind === 'space') pieces.shift();
      this.declarator(pieces, declaration, context);
      if (declaration.width) this.write(` : ${amountText(declaration.width)}`);
      this.write(cxx.declarationTail(declaration));
    }
  }

  /** A type with no name, as in a cast. */
  typeName(type: Type, context: TypeContext): void {
    const parts = this.partsOf(undefined, type);
    this.writeSpaced(this.typeSpecifiers(parts.base));
    this.declarator(declaratorPieces(this, parts, context), undefined, context);
  }

  parameters({ parameters, isVariadic }: FunctionType, context: TypeContext): void {
    const { sink } = this;
    // A single parameter stays beside the name of its function.
    const isOnlyOne = parameters.length + Number(isVariadic) === 1;
    const isList = isOnlyOne
      ? sink.lastText === ' ' && !parameters.every(({ type }) => isBasic(type, S.void))
      : parameters.length > 0;
    if (isList) sink.openList('(');
    else sink.write('(');
    for (const [index, parameter] of parameters.entries()) {
      if (index > 0) sink.nextItem();
      if (this.version === KNR) this.write(parameter.name);
      else if (context === 'cast' || context === 'alias') this.typeName(parameter.type, context);
      else this.declaration([parameter]);
    }
    if (isVariadic && !isOnlyOne) sink.nextItem();
    if (isVariadic) sink.write('...');
    if (isList) sink.closeList(')');
    else sink.write(')');
  }

  /** The ` : int` of an enumeration with a fixed underlying type. */
  underlyingType({ underlying }: TagType): void {
    if (!underlying) return;
    this.write(' : ');
    this.typeName(underlying, 'argument');
  }

  /** The `[[…]]` of a node, or an empty string. */
  attributesOf({ specifiers }: Specified): string {
    const inBrackets = specifiers.filter(
      (specifier) => specifier.role === 'attribute' && this.supports(FEATURES.attributes),
    );
    return inBrackets.length > 0 ? `[[${inBrackets.map((specifier) => specifier.name).join(', ')}]]` : '';
  }

  spelled(specifiers: SpecifierList): string {
    return [...new Set(specifiers)]
      .map((specifier) => (specifier === S.instantiated ? 'template' : spellingOf(specifier, this.version)))
      .join(' ');
  }

  /** Whether all that stands before the declarator is one word, which may be scoped. */
  hasOneWordType(declaration: Declaration): boolean {
    const { base } = this.partsOf(declaration, declaration.type);
    if (declaration.alignments.length > 0 || (hasName(base) && [...scopesOf(base), base].some((one) => one.arguments)))
      return false;
    const text = cText(this.style, this.version, (writer) =>
      writer.writeSpaced([...writer.declarationSpecifiers(declaration), ...writer.typeSpecifiers(base)]),
    );
    return /^[\w:]+$/.test(text);
  }

  /**
   * The derivations that stand around the name, and the type before them. What follows `->` or `operator` is written
   * with its function, which then stands in for the base.
   */
  partsOf(declaration: Declaration | undefined, type: Type): DeclaratorParts {
    const all = derivationsOf(type);
    const last = declaration?.kind === 'conversion' ? all[0] : all.find((one) => cxx.hasArrow(this, one, declaration));
    return { declaration, derivations: last ? all.slice(0, all.indexOf(last) + 1) : all, base: last ?? baseOf(type) };
  }

  private declarationSpecifiers(declaration: Declaration): Phrase[] {
    const isImplied = (specifier: Specifier): boolean =>
      specifier === S.virtual && (has(declaration, S.override) || has(declaration, S.final));
    const isKeyword = (specifier: Specifier): boolean =>
      specifier.role !== 'attribute' || !this.supports(FEATURES.attributes);
    const specifiers = declaration.specifiers.filter(
      (specifier) => isKeyword(specifier) && !NOT_BEFORE_TYPE.includes(specifier) && !isImplied(specifier),
    );
    const alignments = declaration.alignments.map((alignment) => () => {
      this.write(this.version & (C11 | C17) ? '_Alignas(' : 'alignas(');
      this.typeName(alignment, 'argument');
      this.write(')');
    });
    return [this.attributesOf(declaration), ...alignments, this.spelled(specifiers)];
  }

  private typeSpecifiers(base: Type): Phrase[] {
    if (isDerived(base)) return ['auto'];
    const storage = this.spelled(
      base.specifiers.filter((one) => (one.role === 'storage' || one.role === 'specifier') && one !== S.final),
    );
    const qualifiers = this.spelled(base.specifiers.filter(isQualifier));
    // Before the name, in `int(__stdcall fn_t)`, a calling convention would open a declarator.
    const convention = this.spelled(base.specifiers.filter((specifier) => specifier.role === 'convention'));
    return this.style.eastConst
      ? [storage, ...this.noun(base), qualifiers, convention]
      : [storage, qualifiers, ...this.noun(base), convention];
  }

  private noun(base: BaseType): Phrase[] {
    switch (base.kind) {
      case 'basic':
        return [this.basic(base)];
      case 'tag':
        return [() => this.tag(base)];
      case 'vector':
        return [...this.typeSpecifiers(base.underlying), `__attribute__((vector_size(${amountText(base.size)})))`];
      case 'named':
        return [() => cxx.qualifiedName(this, base)];
      case 'concept':
        return [() => cxx.qualifiedName(this, base), 'auto'];
      case 'computed':
        return [base.text];
      case 'value':
        return [amountText(base.expression)];
      case 'unspecified':
        return ['/* unspecified */'];
      case 'binding':
        return ['auto'];
      case 'typeParameter':
        return ['typename'];
      case 'none':
      case 'placeholder':
        return [];
    }
  }

  private basic({ specifiers, width }: BasicType): string {
    const size = specifiers
      .filter((specifier) => specifier === S.short || specifier === S.long)
      .map((specifier) => specifier.name[0])
      .join('');
    const letters = (specifiers.includes(S.unsigned) ? 'u' : '') + (size || 'i');
    // `long _Complex` would mean `long _Complex double`.
    const needsInt = letters === 'i' || (letters.startsWith('l') && specifiers.includes(S.complex));
    const omitsInt = !needsInt && !this.style.explicitInt.includes(letters);
    const isWritten = (specifier: Specifier): boolean =>
      (specifier.role === 'modifier' || specifier.role === 'type') &&
      (specifier !== S.signed || specifiers.includes(S.char)) &&
      (specifier !== S.int || !omitsInt);
    const text = specifiers
      .filter(isWritten)
      .map((specifier) => spellingOf(specifier, this.version))
      .join(' ');
    return width ? `${text}(${amountText(width)})` : text;
  }

  private tag(tag: TagType): void {
    const keywords = tagKeywordsOf(tag);
    if (tag.name === '' || tag.underlying) {
      this.writeSpaced([this.spelled(keywords), tag.name && (() => cxx.qualifiedName(this, tag))]);
      this.underlyingType(tag);
      return this.write(tag.name === '' ? ' { /* ... */ }' : '');
    }
    const keyword = this.spelled(keywords.slice(0, 1));
    // C++ needs no keyword, unless the name alone would be taken for one.
    const isNeeded = !isCxx(this.version) || (!tag.scope && !tag.arguments && reservedIn(KEYWORDS.get(tag.name)) !== 0);
    if (!tag.isImplicit && (isNeeded || this.style.explicitEcsu.includes(keyword.charAt(0)))) this.write(`${keyword} `);
    cxx.qualifiedName(this, tag);
  }

  private declarator(pieces: readonly DeclaratorPiece[], owner: Declaration | undefined, context: TypeContext): void {
    for (const piece of pieces) {
      if ('text' in piece) this.write(piece.text);
      else if (piece.kind === 'name') cxx.declaredName(this, piece.node);
      else if (piece.kind === 'array') this.write(this.brackets(piece.node));
      else if (piece.kind === 'class') cxx.scopePrefix(this, { scope: piece.node });
      else {
        this.parameters(piece.node, context);
        cxx.functionTail(this, piece.node, owner);
      }
    }
  }

  private brackets({ specifiers, size }: ArrayType): string {
    const inside = this.spelled(specifiers.filter((one) => one.role === 'qualifier' || one === S.nonEmpty));
    if (size) return `[${inside && `${inside} `}${amountText(size)}]`;
    return `[${inside}${specifiers.includes(S.variableLength) ? '*' : ''}]`;
  }
}

/** Returns the C that `write` writes, for a message. */
export function cText(style: Style, version: Version, write: (writer: CWriter) => void): string {
  const sink = new PlainSink();
  write(new CWriter(style, version, sink));
  return sink.takeText();
}

/** A qualified name, with its template arguments. */
export function nameInC(name: Name, version: Version): string {
  return cText(DEFAULT_STYLE, version, (writer) => cxx.qualifiedName(writer, name));
}
