import { has, itemsOf, required, type Declaration, type Expression, type Node, type Type } from '../ast/node.js';
import { nextIn } from '../ast/types.js';
import type { Paint } from '../diagnostics/paint.js';
import { KNR, type Version } from '../language/versions.js';
import { mergeSpecifiers, spellingOf, type Specifier, type SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import * as cxx from './cxx/english.js';
import { amountText } from './expression.js';
import type { Style } from './style.js';

function blockFunction(type: Type): Type | undefined {
  return type.kind === 'block' && type.inner?.kind === 'function' ? type.inner : undefined;
}

/** Says what a type is. The parser leaves its links in the order of the sentence, so each gives its words in turn. */
export class English {
  constructor(
    readonly style: Style,
    readonly version: Version,
    readonly paint: Paint,
  ) {}

  /** All that follows the `as`. */
  description(declaration: Declaration): string {
    const header = this.headers(declaration);
    if (!declaration.inner) return header + (declaration.kind === 'conceptDefinition' ? 'concept' : 'variadic');
    return header + this.type(declaration.inner, declaration) + this.measures(declaration);
  }

  /** "template <T as type> ", and any others that the declaration has. */
  headers({ template }: Declaration): string {
    return template
      ? itemsOf(template)
          .map((one) => `${this.header(one)} `)
          .join('')
      : '';
  }

  header(header: Declaration): string {
    return header.kind === 'angles' ? `template ${cxx.angles(this, header)}` : `requires (${header.name})`;
  }

  type(type: Type, declaration?: Declaration): string {
    let text = this.link(type, declaration);
    for (let link = this.after(type); link; link = this.after(link)) text += this.link(link);
    return text;
  }

  /** The link whose words come next. A block and its function are said as one. */
  after(type: Type): Type | null {
    return nextIn(blockFunction(type) ?? type);
  }

  /**
   * The words for one link of a type, with a space after them if another follows. The first link also gets those of
   * the declaration: "static array 2 of ".
   */
  link(type: Type, declaration?: Declaration): string {
    const specifiers = declaration ? mergeSpecifiers(type.specifiers, declaration.specifiers) : type.specifiers;
    switch (type.kind) {
      case 'pointer':
        return this.adjectives(specifiers) + 'pointer to ';
      case 'array':
        return (
          this.adjectives(specifiers) + (type.expression ? `array ${this.amount(type.expression)} of ` : 'array of ')
        );
      case 'function':
        return this.functionHead(type, declaration) + this.parameters(type) + (type.inner ? ' returning ' : '');
      case 'block': {
        const fn = blockFunction(type);
        return this.adjectives(specifiers) + (fn ? `block${this.parameters(fn)} returning ` : 'block of ');
      }
      case 'reference':
        return this.adjectives(specifiers) + 'reference to ';
      case 'rvalueReference':
        return this.adjectives(specifiers) + 'rvalue reference to ';
      case 'memberPointer':
        return `${this.adjectives(specifiers)}pointer to member of ${cxx.owner(this, required(type.scope))} `;
      case 'basic':
      case 'named':
      case 'tag':
      case 'computed':
      case 'concept':
      case 'binding':
      case 'typeParameter':
      case 'value':
        return this.base(type, specifiers);
      case 'placeholder':
        throw new Error('a placeholder was left in a type');
    }
  }

  /** "function", with its adjectives. */
  functionHead(fn: Type, declaration?: Declaration): string {
    if (declaration && cxx.mayBeSpecial(declaration, fn)) return cxx.functionHead(this, declaration, fn);
    return (
      this.adjectives(declaration ? mergeSpecifiers(fn.specifiers, declaration.specifiers) : fn.specifiers, fn) +
      'function'
    );
  }

  /** A parameter or a member: "x as int", or only the type. */
  item(declaration: Declaration): string {
    const { name, inner } = declaration;
    if (name === '') return this.description(declaration);
    if (this.version === KNR && inner && has(inner, S.implicit)) return this.paint('name', name);
    return `${this.name(declaration)} as ${this.description(declaration)}`;
  }

  name(node: Node): string {
    return node.scope || node.arguments || node.kind === 'operator'
      ? cxx.declaredName(this, node)
      : this.paint('name', node.name);
  }

  specifier(specifier: Specifier): string {
    return this.style.englishTypes ? specifier.english : spellingOf(specifier, this.version);
  }

  /** The words that come before a noun, each with a space after it. */
  adjectives(specifiers: SpecifierList, fn?: Type): string {
    let text = '';
    for (let index = 0; index < specifiers.length; index++) {
      const specifier = specifiers[index] as Specifier;
      if (
        specifier.role === 'marker' ||
        specifier.role === 'modifier' ||
        specifier.role === 'type' ||
        specifier.role === 'tag' ||
        (index > 0 && specifier === specifiers[index - 1])
      )
        continue;
      const condition = specifier.role === 'exception' && fn?.expression ? `(${fn.expression.name})` : '';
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

  /** A bit-field's width, and an alignment. */
  measures({ expression, alignment }: Node): string {
    let text = expression ? ` width ${this.amount(expression)} bits` : '';
    for (let one = alignment; one; one = one.next)
      text += ` aligned as ${this.type(one)}${one.kind === 'value' ? ' bytes' : ''}`;
    return text;
  }

  private parameters(fn: Type): string {
    let text = '';
    for (let parameter = fn.list; parameter; parameter = parameter.next)
      text += (text === '' ? ' (' : ', ') + this.parameter(parameter);
    return text && text + ')';
  }

  private parameter(parameter: Declaration): string {
    if (!this.style.strict || parameter.inner?.kind !== 'function') return this.item(parameter);
    // cdecl 18.8 shows a parameter of function type as the pointer that it becomes.
    return `${parameter.name && this.name(parameter) + ' as '}pointer to ${this.description(parameter)}`;
  }

  private base(type: Type, specifiers: SpecifierList): string {
    const text = this.adjectives(specifiers);
    if (!has(type, S.pack)) return text + this.noun(type);
    return text + (type.kind === 'basic' && has(type, S.deduced) ? '' : this.noun(type) + ' ') + 'parameter pack';
  }

  private noun(type: Type): string {
    if (type.kind === 'basic') return this.paint('type', this.basicKeywords(type)) + this.measures(type);
    if (type.kind === 'tag') return this.tag(type);
    return type.scope || type.arguments || type.name === '' || type.kind === 'concept'
      ? cxx.noun(this, type)
      : this.paint('type', type.name);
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

  private tag(tag: Type): string {
    const fixed = tag.inner ? ` of type ${this.type(tag.inner)}` : '';
    if (tag.name === '') return this.paint('type', `unnamed ${this.tagKeywords(tag)}`) + fixed;
    const name = cxx.typeName(this, tag);
    const isAsWritten = has(tag, S.implicit) && (tag.arguments || (tag.scope && !this.style.englishTypes));
    return isAsWritten ? name : `${this.paint('type', this.tagKeywords(tag))} ${name}${fixed}`;
  }
}
