import { type Expression, isAssignment } from '../../ast/expression.js';
import {
  type ConceptDefinition,
  type Declaration,
  type FunctionType,
  has,
  type Name,
  type Node,
  type TagType,
  type TemplateClause,
  type Type,
} from '../../ast/node.js';
import { isBasic, isDerived, isImplicitInt } from '../../ast/types.js';
import { mergeSpecifiers, type Specifier, type SpecifierList, spellingOf } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { KNR, type Version } from '../../language/versions.js';
import { type Sink, writeInAngles } from '../sink.js';
import { amountText, type Style } from '../style.js';
import * as cxx from './cxx.js';

function blockFunction(type: Type): FunctionType | undefined {
  return type.kind === 'block' && type.target.kind === 'function' ? type.target : undefined;
}

/** The type whose words come after those of this one. A block and its function are said as one. */
export function typeAfter(type: Type): Type | null {
  const target = isDerived(type) ? (blockFunction(type) ?? type).target : null;
  return target?.kind === 'none' ? null : target;
}

/** Writes types in English. The parser leaves derivations in the order of the sentence, so each gives its words in turn. */
export class EnglishWriter {
  constructor(
    readonly style: Style,
    readonly version: Version,
    readonly sink: Sink,
  ) {}

  /** All that follows the `as`. */
  description(declaration: Declaration | ConceptDefinition): void {
    this.headers(declaration.templates);
    if (declaration.kind === 'conceptDefinition') return this.sink.write('concept');
    this.type(declaration.type, declaration);
    this.measures(declaration.width, declaration.alignments);
  }

  /** "template <T as type> ", and any other headers that a declaration has. */
  headers(clauses: readonly TemplateClause[]): void {
    for (const clause of clauses) {
      this.header(clause);
      this.sink.write(' ');
    }
  }

  header(clause: TemplateClause): void {
    const { sink } = this;
    sink.enter(clause);
    sink.write(clause.kind === 'constraint' ? `requires (${clause.text})` : 'template ');
    if (clause.kind !== 'constraint') writeInAngles(sink, clause.parameters, (parameter) => this.item(parameter));
    sink.leave();
  }

  type(type: Type, declaration?: Declaration): void {
    this.outermost(type, declaration);
    for (let next = typeAfter(type); next; next = typeAfter(next)) this.outermost(next);
  }

  /**
   * The words for a type's outermost derivation, with a space after them, or for a base type. The adjectives of a
   * declaration go with the first of its types: "static array 2 of ".
   */
  outermost(type: Type, declaration?: Declaration): void {
    const { sink } = this;
    const blockEnd = blockFunction(type)?.last;
    sink.enter(blockEnd ? { first: type.first, last: blockEnd } : type);
    if (type.kind === 'function') {
      this.functionHead(type, declaration);
      this.parameters(type);
      if (type.target.kind !== 'none') sink.writeConnective(' returning ');
    } else {
      this.adjectives(declaration ? mergeSpecifiers(type.specifiers, declaration.specifiers) : type.specifiers);
      const isAutoPack = type.isPack && type.kind === 'basic' && has(type, S.deduced);
      if (!isAutoPack) this.noun(type);
      if (type.isPack) sink.write(isAutoPack ? 'parameter pack' : ' parameter pack');
    }
    sink.leave();
  }

  private noun(type: Exclude<Type, FunctionType>): void {
    const { sink } = this;
    switch (type.kind) {
      case 'pointer':
        return sink.writeConnective('pointer to ');
      case 'array':
        if (!type.size) return sink.writeConnective('array of ');
        sink.write('array ');
        this.size(type.size);
        return sink.writeConnective(' of ');
      case 'block':
        if (type.target.kind !== 'function') return sink.writeConnective('block of ');
        sink.write('block');
        this.parameters(type.target);
        return sink.writeConnective(' returning ');
      case 'reference':
        return sink.writeConnective('reference to ');
      case 'rvalueReference':
        return sink.writeConnective('rvalue reference to ');
      case 'memberPointer':
        sink.writeConnective('pointer to ');
        sink.writeConnective('member of ');
        sink.write(`${this.tagKeywords(type.scope) || 'class'} `);
        cxx.typeName(this, type.scope);
        return sink.write(' ');
      case 'basic':
        sink.write(this.basicKeywords(type), 'type');
        return type.width ? this.measures(type.width) : undefined;
      case 'tag':
        return this.tag(type);
      case 'vector':
        sink.writeConnective('SIMD vector of ');
        this.amount(type.size);
        sink.writeConnective(' bytes of ');
        return this.type(type.underlying);
      case 'named':
        return cxx.typeName(this, type);
      case 'concept':
        sink.write('concept ');
        return cxx.typeName(this, type);
      case 'computed':
        return sink.write(type.text, 'type');
      case 'value':
        return this.amount(type.expression);
      case 'unspecified':
        return sink.write('unspecified type', 'type');
      case 'binding':
        return sink.write('structured binding');
      case 'typeParameter':
        return sink.write('type');
      case 'none':
        return sink.write('nothing');
      case 'placeholder':
        return sink.write('placeholder');
    }
  }

  /** "function", with its adjectives. */
  functionHead(fn: FunctionType, declaration?: Declaration): void {
    if (declaration && cxx.mayBeSpecial(declaration, fn)) return cxx.functionHead(this, declaration, fn);
    this.adjectives(declaration ? mergeSpecifiers(fn.specifiers, declaration.specifiers) : fn.specifiers, fn);
    this.sink.write('function');
  }

  /** A parameter or a member: "x as int", or only the type. */
  item(declaration: Declaration | ConceptDefinition): void {
    if (declaration.name === '') return this.description(declaration);
    this.name(declaration);
    if (this.version === KNR && declaration.kind === 'declaration' && isImplicitInt(declaration.type)) return;
    this.sink.writeConnective(' as ');
    this.description(declaration);
  }

  name(node: Node & Name): void {
    this.sink.enter(node);
    if (node.scope || node.arguments || node.kind === 'operator') cxx.declaredName(this, node);
    else this.sink.write(node.name, 'name');
    this.sink.leave();
  }

  /** The words that come before a noun, each with a space after it. */
  adjectives(specifiers: SpecifierList, fn?: FunctionType): void {
    for (let index = 0; index < specifiers.length; index++) {
      const specifier = specifiers[index] as Specifier;
      const isNoun = specifier.role === 'modifier' || specifier.role === 'type' || specifier.role === 'tag';
      if (isNoun || (index > 0 && specifier === specifiers[index - 1])) continue;
      const condition = specifier.role === 'exception' && fn?.condition ? `(${fn.condition})` : '';
      this.sink.write(condition ? specifier.name : this.wordFor(specifier), 'keyword');
      this.sink.write(`${condition} `);
    }
  }

  amount(expression: Expression): void {
    this.sink.write(amountText(expression), 'number');
  }

  /** Only C's brackets can hold a bare assignment, as in `a[n = 2]`. English needs parentheses round it. */
  private size(size: Expression): void {
    const needsParentheses = isAssignment(size);
    if (needsParentheses) this.sink.write('(');
    this.amount(size);
    if (needsParentheses) this.sink.write(')');
  }

  /** A bit-field's width, and any alignments. */
  measures(width: Expression | null, alignments?: readonly Type[]): void {
    const { sink } = this;
    if (width) {
      sink.write(' width ');
      this.amount(width);
      sink.write(' bits');
    }
    if (!alignments) return;
    for (const alignment of alignments) {
      sink.writeConnective(' aligned as ');
      this.type(alignment);
      if (alignment.kind === 'value') sink.write(' bytes');
    }
  }

  private parameters({ parameters, isVariadic }: FunctionType): void {
    const { sink } = this;
    const first = parameters[0];
    if (!first && !isVariadic) return;
    // "(void)" is too short to be worth breaking.
    const isList = isVariadic || parameters.length > 1 || first?.name !== '' || !isBasic(first.type, S.void);
    sink.write(isList ? ' ' : ' (');
    if (isList) sink.openList('(');
    for (let index = 0; index < parameters.length; index++) {
      if (index > 0) sink.nextItem();
      this.parameter(parameters[index] as Declaration);
    }
    if (isVariadic && first) sink.nextItem();
    if (isVariadic) sink.write('variadic');
    if (isList) sink.closeList(')');
    else sink.write(')');
  }

  private parameter(parameter: Declaration): void {
    if (!this.style.strict || parameter.type.kind !== 'function') return this.item(parameter);
    // cdecl 18.8 shows a parameter of function type as the pointer that it becomes.
    if (parameter.name !== '') {
      this.name(parameter);
      this.sink.writeConnective(' as ');
    }
    this.sink.writeConnective('pointer to ');
    this.description(parameter);
  }

  private tag(tag: TagType): void {
    const { sink } = this;
    const isAsWritten = tag.isImplicit && (tag.arguments || (tag.scope && !this.style.englishTypes));
    if (tag.name !== '' && isAsWritten) return cxx.typeName(this, tag);
    sink.write(`${tag.name === '' ? 'unnamed ' : ''}${this.tagKeywords(tag)}`, 'type');
    if (tag.name !== '') {
      sink.write(' ');
      cxx.typeName(this, tag);
    }
    this.underlyingType(tag);
  }

  /** " of type int", for an enumeration with a fixed underlying type. */
  underlyingType({ underlying }: TagType): void {
    if (!underlying) return;
    this.sink.writeConnective(' of ');
    this.sink.write('type ');
    this.type(underlying);
  }

  wordFor(specifier: Specifier): string {
    return this.style.englishTypes ? specifier.english : spellingOf(specifier, this.version);
  }

  /** "struct", "enum class". */
  tagKeywords(tag: Type): string {
    let text = '';
    for (const specifier of tag.specifiers)
      if (specifier.role === 'tag') text += (text && ' ') + this.wordFor(specifier);
    return text;
  }

  /** "unsigned long int". */
  basicKeywords({ specifiers }: Type): string {
    let text = '';
    for (const specifier of specifiers) {
      if (specifier.role !== 'modifier' && specifier.role !== 'type') continue;
      // Only for a `char` does `signed` make a difference.
      if (specifier !== S.signed || specifiers.includes(S.char)) text += (text && ' ') + this.wordFor(specifier);
    }
    return text;
  }
}
