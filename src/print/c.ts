import { has, itemsOf, required, type Declaration, type Node, type Type } from '../ast/node.js';
import { chainOf, isDerived, isPrefix } from '../ast/types.js';
import { FEATURES, type Feature } from '../language/features.js';
import { KEYWORDS, reservedIn } from '../language/keywords.js';
import { C11, C17, isCxx, KNR, type Version } from '../language/versions.js';
import { isQualifier, spellingOf, type Word, type Words } from '../language/word.js';
import { W } from '../language/words.js';
import * as cxx from './cxx/c.js';
import { amountText } from './expression.js';
import { alternativeToken, type Style } from './style.js';

/** Where a type is written. cdecl spaces a cast and a `using` more tightly, and names no parameters in them. */
export type Setting = 'declaration' | 'list' | 'cast' | 'alias' | 'argument';

/** These are written after the parameters, or not at all. */
const NOT_BEFORE_TYPE = [W.default, W.delete, W.override, W.final, W.pure];

const WEST_LETTERS: ReadonlyMap<string | undefined, string> = new Map([
  ['operator', 'o'],
  ['userLiteral', 'l'],
]);

function join(...parts: string[]): string {
  return parts.filter((part) => part !== '').join(' ');
}

/** `T ::n` is the one name `T::n`, so a declarator that begins with `::` needs parentheses after a type's name. */
function partedFrom(base: Type | undefined, declarator: string): string {
  return base?.name ? declarator.replace(/^( ?)(::.*)/, '$1($2)') : declarator;
}

/** Writes a tree as C or C++. */
export class CWriter {
  constructor(
    readonly style: Style,
    readonly version: Version,
  ) {}

  supports(feature: Feature): boolean {
    return (feature.versions & this.version) !== 0;
  }

  /** One declaration of one or more names, which have the same specifiers. It has no `;`. */
  declaration(declarations: readonly Declaration[], setting: Setting = 'declaration'): string {
    const first = required(declarations[0]);
    const chain = this.writtenChain(first, first.inner);
    const base = chain.at(-1);
    const specifiers = join(
      this.specifiers(first),
      first.kind === 'conversion' || first.kind === 'guide' ? '' : this.baseText(base),
    );
    const steps = base && !isDerived(base) ? chain.slice(0, -1) : chain;
    const isSeveral = declarations.length > 1;
    const declarators = declarations.map(
      (one) => partedFrom(base, this.declarator(one, steps, base, isSeveral ? 'list' : setting)) + this.tail(one),
    );
    const text = specifiers + declarators.join(',');
    return cxx.templateHeader(this, first) + text.trimStart();
  }

  /** A type with no name, as in a cast. */
  typeName(type: Type, setting: Setting): string {
    const chain = this.writtenChain(undefined, type);
    const base = chain.at(-1);
    return this.baseText(base) + partedFrom(base, this.declarator(undefined, chain.filter(isDerived), base, setting));
  }

  attributes({ words }: Node): string {
    const inBrackets = words.filter((word) => word.role === 'attribute' && this.supports(FEATURES.attributes));
    return inBrackets.length > 0 ? `[[${inBrackets.map((word) => word.name).join(', ')}]]` : '';
  }

  words(words: Words): string {
    return [...new Set(words)].map((word) => spellingOf(word, this.version)).join(' ');
  }

  parameters(fn: Type, setting: Setting): string {
    const keepsNames = setting !== 'cast' && setting !== 'alias';
    const texts = itemsOf(fn.list).map((parameter) => {
      if (parameter.kind === 'variadic') return '...';
      if (this.version === KNR) return parameter.name;
      return keepsNames ? this.declaration([parameter]) : this.typeName(required(parameter.inner), setting);
    });
    return `(${texts.join(', ')})`;
  }

  tagWords(tag: Type): string {
    return this.words(tag.words.filter((word) => word.role === 'tag'));
  }

  /** The links that stand around the name. What follows `->` or `operator` is written with its function. */
  private writtenChain(declaration: Declaration | undefined, type: Type | null): Type[] {
    const chain = chainOf(type);
    if (declaration?.kind === 'conversion') return chain.slice(0, 1);
    const arrowAt = chain.findIndex((link) => cxx.hasArrow(this, link, declaration));
    return arrowAt < 0 ? chain : chain.slice(0, arrowAt + 1);
  }

  private specifiers(declaration: Declaration): string {
    const isImplied = (word: Word): boolean =>
      word === W.virtual && (has(declaration, W.override) || has(declaration, W.final));
    const isKeyword = (word: Word): boolean =>
      word.role === 'attribute' ? !this.supports(FEATURES.attributes) : word.role !== 'marker';
    const words = declaration.words.filter(
      (word) => isKeyword(word) && !NOT_BEFORE_TYPE.includes(word) && !isImplied(word),
    );
    const alignas = this.version & (C11 | C17) ? '_Alignas' : 'alignas';
    const alignments = itemsOf(declaration.alignment).map((one) => `${alignas}(${this.typeName(one, 'argument')})`);
    return join(
      this.attributes(declaration),
      ...alignments,
      this.words(words).replace(W.instantiated.name, 'template'),
    );
  }

  private baseText(base: Type | undefined): string {
    if (!base) return '';
    if (isDerived(base)) return base.inner ? 'auto' : '';
    const storage = this.words(
      base.words.filter((word) => (word.role === 'storage' || word.role === 'specifier' ? word !== W.final : false)),
    );
    const qualifiers = this.words(base.words.filter(isQualifier));
    // Before the name, in `int(__stdcall fn_t)`, a convention would open a declarator.
    const convention = this.words(base.words.filter((word) => word.role === 'convention'));
    return this.style.eastConst
      ? join(storage, this.noun(base), qualifiers, convention)
      : join(storage, qualifiers, this.noun(base), convention);
  }

  private noun(base: Type): string {
    if (base.kind === 'basic') return this.basic(base);
    if (base.kind === 'tag') return this.tag(base);
    return base.kind === 'value' ? amountText(required(base.expression)) : cxx.noun(this, base);
  }

  private basic({ words, expression }: Type): string {
    const size = words
      .filter((word) => word === W.short || word === W.long)
      .map((word) => word.name[0])
      .join('');
    const letters = (words.includes(W.unsigned) ? 'u' : '') + (size || 'i');
    // `long _Complex` would mean `long _Complex double`.
    const needsInt = letters === 'i' || (letters.startsWith('l') && words.includes(W.complex));
    const omitsInt = !needsInt && !this.style.explicitInt.includes(letters);
    const isWritten = (word: Word): boolean =>
      (word.role === 'modifier' || word.role === 'type') &&
      (word !== W.signed || words.includes(W.char)) &&
      (word !== W.int || !omitsInt);
    const text = words
      .filter(isWritten)
      .map((word) => spellingOf(word, this.version))
      .join(' ');
    return expression ? `${text}(${amountText(expression)})` : text;
  }

  private tag(tag: Type): string {
    const fixed = tag.inner ? ` : ${this.typeName(tag.inner, 'argument')}` : '';
    if (tag.name === '') return `${this.tagWords(tag)}${fixed} { /* ... */ }`;
    const name = cxx.path(this, tag);
    if (fixed) return `${this.tagWords(tag)} ${name}${fixed}`;
    const keyword = this.tagWords(tag).replace(/ .*/, '');
    // C++ needs no keyword, unless the name alone would be taken for one.
    const isNeeded = !isCxx(this.version) || reservedIn(KEYWORDS.get(name)) !== 0;
    const isWritten = !has(tag, W.implicit) && (isNeeded || this.style.explicitEcsu.includes(keyword.charAt(0)));
    return isWritten ? `${keyword} ${name}` : name;
  }

  /**
   * Builds a declarator from the name outward, which is the parser's work in reverse: a pointer goes before what
   * there is so far, an array or a function after it, and parentheses wherever the second follows the first.
   *
   *     a      a[3]      *a[3]      (*a[3])(void)
   *
   * The result begins with a space if one must part it from the specifiers.
   */
  private declarator(
    declaration: Declaration | undefined,
    steps: readonly Type[],
    base: Type | undefined,
    setting: Setting,
  ): string {
    const isTight = setting === 'cast';
    const westFrom = this.westFrom(declaration, steps, setting);
    let text = (base && has(base, W.pack) ? '...' : '') + (declaration ? cxx.declaredName(this, declaration) : '');
    const hasName = text !== '';
    if (!steps.some(isPrefix)) text = partedFrom(base, text);
    for (const [index, step] of steps.slice(0, westFrom).entries()) {
      if (isPrefix(step)) {
        text = this.prefix(step, text, isTight);
        continue;
      }
      const convention = this.words(step.words.filter((word) => word.role === 'convention'));
      text = join(convention, text);
      // After the `*` of a pointer to a function, a convention would be that other function's.
      const isAmbiguous = convention !== '' && steps.slice(index + 1).some(({ kind }) => kind === 'function');
      if (isAmbiguous || (index > 0 && isPrefix(required(steps[index - 1])))) text = `(${text})`;
      text +=
        step.kind === 'array'
          ? this.array(step)
          : this.parameters(step, setting) + cxx.functionTail(this, step, declaration);
    }
    if (westFrom < steps.length) {
      const west = steps.slice(westFrom).map((step) => this.prefix(step, '', true).replace(/(?<=[*&])\w/, ' $&'));
      const spaced = west
        .reverse()
        .map((piece) => (/^[\w:]/.test(piece) ? ` ${piece}` : piece))
        .join('');
      return spaced + (text && (hasName || setting === 'declaration' || /^[\w:]/.test(text)) ? ' ' : '') + text;
    }
    const isSpaced =
      hasName ||
      /^\w|^::/.test(text) ||
      (!isTight && /^[*&]+\w/.test(text)) ||
      (setting === 'declaration' && /^[*&]*\([*&^\w:]*[*&^]/.test(text));
    return isSpaced ? ` ${text}` : text;
  }

  /** The step from which pointers stand with the type, as in `int* f()`. Only those next to the base can. */
  private westFrom(declaration: Declaration | undefined, steps: readonly Type[], setting: Setting): number {
    if (setting === 'list' || setting === 'cast') return steps.length;
    let from = steps.findLastIndex((step) => !isPrefix(step) || step.kind === 'block') + 1;
    const fn = steps.findLastIndex((step) => step.kind === 'function');
    const functionLetter =
      steps[fn - 1]?.kind === 'block' ? 'b' : (fn === 0 && WEST_LETTERS.get(declaration?.kind)) || 'f';
    if (!this.style.westDecl.includes(fn < 0 ? 't' : functionLetter)) return steps.length;
    if (fn < 0) from = Math.max(from, steps.findLastIndex((step) => step.kind === 'memberPointer') + 1);
    return from;
  }

  private prefix(step: Type, rest: string, isTight: boolean): string {
    const sign =
      step.kind === 'block' ? '^' : step.kind === 'reference' ? '&' : step.kind === 'rvalueReference' ? '&&' : '*';
    const word = alternativeToken(sign, this.style, this.version);
    const qualifiers = this.words(step.words.filter(isQualifier));
    const text =
      (step.scope ? `${cxx.path(this, step.scope)}::` : '') + (word ? join(word, qualifiers) : sign + qualifiers);
    if (rest === '' || !/\w$/.test(text)) return text + rest;
    if (!rest.startsWith('*')) return isTight && !/^[\w:]/.test(rest) ? text + rest : `${text} ${rest}`;
    if (isTight || word) return text + rest;
    return this.style.westDecl.includes('t') ? text + rest.replace(/^\*+(?=\w)/, '$& ') : `${text} ${rest}`;
  }

  private array({ words, expression }: Type): string {
    const inside = this.words(words.filter((word) => word.role === 'qualifier' || word === W.nonEmpty));
    if (expression) return `[${join(inside, amountText(expression))}]`;
    return `[${inside}${words.includes(W.variableLength) ? '*' : ''}]`;
  }

  private tail(declaration: Declaration): string {
    return (
      (declaration.expression ? ` : ${amountText(declaration.expression)}` : '') + cxx.declarationTail(declaration)
    );
  }
}
