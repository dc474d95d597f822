import { has, itemsOf, required, type Declaration, type Node, type Type } from '../ast/node.js';
import { derivationsOf, isDerived, isPrefix } from '../ast/types.js';
import { FEATURES, type Feature } from '../language/features.js';
import { KEYWORDS, reservedIn } from '../language/keywords.js';
import { C11, C17, isCxx, KNR, type Version } from '../language/versions.js';
import { isQualifier, spellingOf, type Specifier, type SpecifierList } from '../language/specifier.js';
import { S } from '../language/specifiers.js';
import * as cxx from './cxx/c.js';
import { amountText } from './expression.js';
import { alternativeToken, type Style } from './style.js';

/** Where a type is written. cdecl spaces a cast and a `using` more tightly, and names no parameters in them. */
export type Setting = 'declaration' | 'list' | 'cast' | 'alias' | 'argument';

/** These are written after the parameters, or not at all. */
const NOT_BEFORE_TYPE = [S.default, S.delete, S.override, S.final, S.pure];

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
      this.declarationSpecifiers(first),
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

  attributes({ specifiers }: Node): string {
    const inBrackets = specifiers.filter(
      (specifier) => specifier.role === 'attribute' && this.supports(FEATURES.attributes),
    );
    return inBrackets.length > 0 ? `[[${inBrackets.map((specifier) => specifier.name).join(', ')}]]` : '';
  }

  specifiers(specifiers: SpecifierList): string {
    return [...new Set(specifiers)].map((specifier) => spellingOf(specifier, this.version)).join(' ');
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

  tagKeywords(tag: Type): string {
    return this.specifiers(tag.specifiers.filter((specifier) => specifier.role === 'tag'));
  }

  /** The links that stand around the name. What follows `->` or `operator` is written with its function. */
  private writtenChain(declaration: Declaration | undefined, type: Type | null): Type[] {
    const chain = derivationsOf(type);
    if (declaration?.kind === 'conversion') return chain.slice(0, 1);
    const arrowAt = chain.findIndex((link) => cxx.hasArrow(this, link, declaration));
    return arrowAt < 0 ? chain : chain.slice(0, arrowAt + 1);
  }

  private declarationSpecifiers(declaration: Declaration): string {
    const isImplied = (specifier: Specifier): boolean =>
      specifier === S.virtual && (has(declaration, S.override) || has(declaration, S.final));
    const isKeyword = (specifier: Specifier): boolean =>
      specifier.role === 'attribute' ? !this.supports(FEATURES.attributes) : specifier.role !== 'marker';
    const specifiers = declaration.specifiers.filter(
      (specifier) => isKeyword(specifier) && !NOT_BEFORE_TYPE.includes(specifier) && !isImplied(specifier),
    );
    const alignas = this.version & (C11 | C17) ? '_Alignas' : 'alignas';
    const alignments = itemsOf(declaration.alignment).map((one) => `${alignas}(${this.typeName(one, 'argument')})`);
    return join(
      this.attributes(declaration),
      ...alignments,
      this.specifiers(specifiers).replace(S.instantiated.name, 'template'),
    );
  }

  private baseText(base: Type | undefined): string {
    if (!base) return '';
    if (isDerived(base)) return base.inner ? 'auto' : '';
    const storage = this.specifiers(
      base.specifiers.filter((specifier) =>
        specifier.role === 'storage' || specifier.role === 'specifier' ? specifier !== S.final : false,
      ),
    );
    const qualifiers = this.specifiers(base.specifiers.filter(isQualifier));
    // Before the name, in `int(__stdcall fn_t)`, a convention would open a declarator.
    const convention = this.specifiers(base.specifiers.filter((specifier) => specifier.role === 'convention'));
    return this.style.eastConst
      ? join(storage, this.noun(base), qualifiers, convention)
      : join(storage, qualifiers, this.noun(base), convention);
  }

  private noun(base: Type): string {
    if (base.kind === 'basic') return this.basic(base);
    if (base.kind === 'tag') return this.tag(base);
    return base.kind === 'value' ? amountText(required(base.expression)) : cxx.noun(this, base);
  }

  private basic({ specifiers, expression }: Type): string {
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
    return expression ? `${text}(${amountText(expression)})` : text;
  }

  private tag(tag: Type): string {
    const fixed = tag.inner ? ` : ${this.typeName(tag.inner, 'argument')}` : '';
    if (tag.name === '') return `${this.tagKeywords(tag)}${fixed} { /* ... */ }`;
    const name = cxx.path(this, tag);
    if (fixed) return `${this.tagKeywords(tag)} ${name}${fixed}`;
    const keyword = this.tagKeywords(tag).replace(/ .*/, '');
    // C++ needs no keyword, unless the name alone would be taken for one.
    const isNeeded = !isCxx(this.version) || reservedIn(KEYWORDS.get(name)) !== 0;
    const isWritten = !has(tag, S.implicit) && (isNeeded || this.style.explicitEcsu.includes(keyword.charAt(0)));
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
    let text = (base && has(base, S.pack) ? '...' : '') + (declaration ? cxx.declaredName(this, declaration) : '');
    const hasName = text !== '';
    if (!steps.some(isPrefix)) text = partedFrom(base, text);
    for (const [index, step] of steps.slice(0, westFrom).entries()) {
      if (isPrefix(step)) {
        text = this.prefix(step, text, isTight);
        continue;
      }
      const convention = this.specifiers(step.specifiers.filter((specifier) => specifier.role === 'convention'));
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
    const specifier = alternativeToken(sign, this.style, this.version);
    const qualifiers = this.specifiers(step.specifiers.filter(isQualifier));
    const text =
      (step.scope ? `${cxx.path(this, step.scope)}::` : '') +
      (specifier ? join(specifier, qualifiers) : sign + qualifiers);
    if (rest === '' || !/\w$/.test(text)) return text + rest;
    if (!rest.startsWith('*')) return isTight && !/^[\w:]/.test(rest) ? text + rest : `${text} ${rest}`;
    if (isTight || specifier) return text + rest;
    return this.style.westDecl.includes('t') ? text + rest.replace(/^\*+(?=\w)/, '$& ') : `${text} ${rest}`;
  }

  private array({ specifiers, expression }: Type): string {
    const inside = this.specifiers(
      specifiers.filter((specifier) => specifier.role === 'qualifier' || specifier === S.nonEmpty),
    );
    if (expression) return `[${join(inside, amountText(expression))}]`;
    return `[${inside}${specifiers.includes(S.variableLength) ? '*' : ''}]`;
  }

  private tail(declaration: Declaration): string {
    return (
      (declaration.expression ? ` : ${amountText(declaration.expression)}` : '') + cxx.declarationTail(declaration)
    );
  }
}
