import type { Expression } from '../../ast/expression.js';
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
import { isDerived, isImplicitInt } from '../../ast/types.js';
import type { Paint } from '../../diagnostics/paint.js';
import { mergeSpecifiers, type Specifier, type SpecifierList, spellingOf } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { KNR, type Version } from '../../language/versions.js';
import { GIVES_TRUTH } from '../../sema/value-of.js';
import { amountText, type Style } from '../style.js';
import * as cxx from './cxx.js';

function blockFunction(type: Type): FunctionType | undefined {
  return type.kind === 'block' && type.target.kind === 'function' ? type.target : undefined;
}

/** Says what a type is. The parser leaves its derivations in the order of the sentence, so each gives its words in turn. */
export class English implements cxx.Speaker {
  constructor(
    readonly style: Style,
    readonly version: Version,
    readonly paint: Paint,
  ) {}

  /** All that follows the `as`. */
  description(declaration: Declaration | ConceptDefinition): string {
    const header = this.headers(declaration.templates);
    if (declaration.kind === 'conceptDefinition') return `${header}concept`;
    return header + this.type(declaration.type, declaration) + this.measures(declaration.width, declaration.alignments);
  }

  /** "template <T as type> ", and any others that a declaration has. */
  headers(clauses: readonly TemplateClause[]): string {
    let text = '';
    for (const clause of clauses) text += `${this.header(clause)} `;
    return text;
  }

  header(clause: TemplateClause): string {
    if (clause.kind === 'constraint') return `requires (${clause.text})`;
    return `template <${clause.parameters.map((parameter) => this.item(parameter)).join(', ')}>`;
  }

  type(type: Type, declaration?: Declaration): string {
    let text = this.outermost(type, declaration);
    for (let next = this.after(type); next; next = this.after(next)) text += this.outermost(next);
    return text;
  }

  /** The type whose words come next. A block and its function are said as one. */
  after(type: Type): Type | null {
    const target = isDerived(type) ? (blockFunction(type) ?? type).target : null;
    return target?.kind === 'none' ? null : target;
  }

  /**
   * The words for a type's outermost derivation, with a space after them, or for a base type. The first also gets the
   * adjectives of the declaration: "static array 2 of ".
   */
  outermost(type: Type, declaration?: Declaration): string {
    if (type.kind === 'function')
      return (
        this.functionHead(type, declaration) +
        this.parameters(type) +
        (type.target.kind === 'none' ? '' : ' returning ')
      );
    const adjectives = this.adjectives(
      declaration ? mergeSpecifiers(type.specifiers, declaration.specifiers) : type.specifiers,
    );
    if (!type.isPack) return adjectives + this.noun(type);
    return adjectives + (type.kind === 'basic' && has(type, S.deduced) ? '' : `${this.noun(type)} `) + 'parameter pack';
  }

  private noun(type: Exclude<Type, FunctionType>): string {
    switch (type.kind) {
      case 'pointer':
        return 'pointer to ';
      case 'array':
        return type.size ? `array ${this.size(type.size)} of ` : 'array of ';
      case 'block':
        return type.target.kind === 'function' ? `block${this.parameters(type.target)} returning ` : 'block of ';
      case 'reference':
        return 'reference to ';
      case 'rvalueReference':
        return 'rvalue reference to ';
      case 'memberPointer':
        return `pointer to member of ${cxx.owner(this, type.scope)} `;
      case 'basic':
        return this.paint('type', this.basicKeywords(type)) + this.measures(type.width);
      case 'tag':
        return this.tag(type);
      case 'vector':
        return `SIMD vector of ${this.amount(type.size)} bytes of ${this.type(type.underlying)}`;
      case 'named':
        return cxx.typeName(this, type);
      case 'concept':
        return `concept ${cxx.typeName(this, type)}`;
      case 'computed':
        return this.paint('type', type.text);
      case 'value':
        return this.amount(type.expression);
      case 'unspecified':
        return this.paint('type', 'unspecified type');
      case 'binding':
        return 'structured binding';
      case 'typeParameter':
        return 'type';
      case 'none':
        return 'nothing';
      case 'placeholder':
        return 'placeholder';
    }
  }

  /** "function", with its adjectives. */
  functionHead(fn: FunctionType, declaration?: Declaration): string {
    if (declaration && cxx.mayBeSpecial(declaration, fn)) return cxx.functionHead(this, declaration, fn);
    return (
      this.adjectives(declaration ? mergeSpecifiers(fn.specifiers, declaration.specifiers) : fn.specifiers, fn) +
      'function'
    );
  }

  /** A parameter or a member: "x as int", or only the type. */
  item(declaration: Declaration | ConceptDefinition): string {
    const { name } = declaration;
    if (name === '') return this.description(declaration);
    if (this.version === KNR && declaration.kind === 'declaration' && isImplicitInt(declaration.type))
      return this.paint('name', name);
    return `${this.name(declaration)} as ${this.description(declaration)}`;
  }

  name(node: Node & Name): string {
    return node.scope || node.arguments || node.kind === 'operator'
      ? cxx.declaredName(this, node)
      : this.paint('name', node.name);
  }

  specifier(specifier: Specifier): string {
    return this.style.englishTypes ? specifier.english : spellingOf(specifier, this.version);
  }

  /** The words that come before a noun, each with a space after it. */
  adjectives(specifiers: SpecifierList, fn?: FunctionType): string {
    let text = '';
    for (let index = 0; index < specifiers.length; index++) {
      const specifier = specifiers[index] as Specifier;
      if (
        specifier.role === 'modifier' ||
        specifier.role === 'type' ||
        specifier.role === 'tag' ||
        (index > 0 && specifier === specifiers[index - 1])
      )
        continue;
      const condition = specifier.role === 'exception' && fn?.condition ? `(${fn.condition})` : '';
      text += this.paint('keyword', condition ? specifier.name : this.specifier(specifier)) + condition + ' ';
    }
    return text;
  }

  /** "struct", "enum class". */
  tagKeywords(tag: Type): string {
    let text = '';
    for (const specifier of tag.specifiers)
      if (specifier.role === 'tag') text += (text && ' ') + this.specifier(specifier);
    return text;
  }

  amount(expression: Expression): string {
    return this.paint('number', amountText(expression));
  }

  /** Only C's brackets can hold a bare assignment, as in `a[n = 2]`. */
  private size(size: Expression): string {
    const isAssignment = size.kind === 'binary' && size.operator.endsWith('=') && !GIVES_TRUTH.has(size.operator);
    return isAssignment ? `(${this.amount(size)})` : this.amount(size);
  }

  /** A bit-field's width, and an alignment. */
  measures(width: Expression | null, alignments: readonly Type[] = []): string {
    let text = width ? ` width ${this.amount(width)} bits` : '';
    for (const one of alignments) text += ` aligned as ${this.type(one)}${one.kind === 'value' ? ' bytes' : ''}`;
    return text;
  }

  private parameters(fn: FunctionType): string {
    let text = '';
    for (const parameter of fn.parameters) text += (text === '' ? ' (' : ', ') + this.parameter(parameter);
    if (fn.isVariadic) text += text === '' ? ' (variadic' : ', variadic';
    return text && text + ')';
  }

  private parameter(parameter: Declaration): string {
    if (!this.style.strict || parameter.type.kind !== 'function') return this.item(parameter);
    // cdecl 18.8 shows a parameter of function type as the pointer that it becomes.
    return `${parameter.name && this.name(parameter) + ' as '}pointer to ${this.description(parameter)}`;
  }

  basicKeywords({ specifiers }: Type): string {
    let text = '';
    for (const specifier of specifiers) {
      if (specifier.role !== 'modifier' && specifier.role !== 'type') continue;
      // Only for a `char` does `signed` make a difference.
      if (specifier !== S.signed || specifiers.includes(S.char)) text += (text && ' ') + this.specifier(specifier);
    }
    return text;
  }

  private tag(tag: TagType): string {
    const fixed = tag.underlying ? ` of type ${this.type(tag.underlying)}` : '';
    if (tag.name === '') return this.paint('type', `unnamed ${this.tagKeywords(tag)}`) + fixed;
    const name = cxx.typeName(this, tag);
    const isAsWritten = tag.isImplicit && (tag.arguments || (tag.scope && !this.style.englishTypes));
    return isAsWritten ? name : `${this.paint('type', this.tagKeywords(tag))} ${name}${fixed}`;
  }
}
