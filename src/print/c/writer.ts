import {
  has,
  type ArrayType,
  type BaseType,
  type BasicType,
  type Declaration,
  type DerivedType,
  type FunctionType,
  type Specified,
  type TagType,
  type Type,
} from '../../ast/node.js';
import { baseOf, derivationsOf, hasName, isDerived, isPrefix, tagKeywordsOf } from '../../ast/types.js';
import { FEATURES, type Feature } from '../../language/features.js';
import { KEYWORDS, reservedIn } from '../../language/keywords.js';
import { isQualifier, spellingOf, type Specifier, type SpecifierList } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { C11, C17, isCxx, KNR, type Version } from '../../language/versions.js';
import { alternativeToken, amountText, type Style } from '../style.js';
import * as cxx from './cxx.js';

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
function partedFrom(base: Type, declarator: string): string {
  return hasName(base) || base.kind === 'computed' ? declarator.replace(/^( ?)(::.*)/, '$1($2)') : declarator;
}

/** Writes a tree as C or C++. */
export class CWriter implements cxx.Writer {
  constructor(
    readonly style: Style,
    readonly version: Version,
  ) {}

  supports(feature: Feature): boolean {
    return (feature.versions & this.version) !== 0;
  }

  /** One declaration of one or more names, which have the same specifiers. It has no `;`. */
  declaration(declarations: readonly [Declaration, ...Declaration[]], setting: cxx.Setting = 'declaration'): string {
    const [first] = declarations;
    const [derivations, base] = this.written(first, first.type);
    const hasNoBase = first.kind === 'conversion' || first.kind === 'guide';
    const specifiers = join(this.declarationSpecifiers(first), hasNoBase ? '' : this.baseText(base));
    const declarators = declarations.map(
      (one) =>
        partedFrom(base, this.declarator(one, derivations, base, declarations.length > 1 ? 'list' : setting)) +
        this.tail(one),
    );
    return cxx.templateHeader(this, first.templates) + (specifiers + declarators.join(',')).trimStart();
  }

  /** A type with no name, as in a cast. */
  typeName(type: Type, setting: cxx.Setting): string {
    const [derivations, base] = this.written(undefined, type);
    return this.baseText(base) + partedFrom(base, this.declarator(undefined, derivations, base, setting));
  }

  attributes({ specifiers }: Specified): string {
    const inBrackets = specifiers.filter(
      (specifier) => specifier.role === 'attribute' && this.supports(FEATURES.attributes),
    );
    return inBrackets.length > 0 ? `[[${inBrackets.map((specifier) => specifier.name).join(', ')}]]` : '';
  }

  specifiers(specifiers: SpecifierList): string {
    return [...new Set(specifiers)].map((specifier) => spellingOf(specifier, this.version)).join(' ');
  }

  parameters(fn: FunctionType, setting: cxx.Setting): string {
    const keepsNames = setting !== 'cast' && setting !== 'alias';
    const texts = fn.parameters.map((parameter) => {
      if (this.version === KNR) return parameter.name;
      return keepsNames ? this.declaration([parameter]) : this.typeName(parameter.type, setting);
    });
    return `(${[...texts, ...(fn.isVariadic ? ['...'] : [])].join(', ')})`;
  }

  tagKeywords(tag: Type): string {
    return this.specifiers(tagKeywordsOf(tag));
  }

  /**
   * The derivations that stand around the name, and the type before them. What follows `->` or `operator` is written
   * with its function, which then stands in for the base.
   */
  private written(declaration: Declaration | undefined, type: Type): [DerivedType[], Type] {
    const all = derivationsOf(type);
    const last = declaration?.kind === 'conversion' ? all[0] : all.find((one) => cxx.hasArrow(this, one, declaration));
    return last ? [all.slice(0, all.indexOf(last) + 1), last] : [all, baseOf(type)];
  }

  private declarationSpecifiers(declaration: Declaration): string {
    const isImplied = (specifier: Specifier): boolean =>
      specifier === S.virtual && (has(declaration, S.override) || has(declaration, S.final));
    const isKeyword = (specifier: Specifier): boolean =>
      specifier.role !== 'attribute' || !this.supports(FEATURES.attributes);
    const specifiers = declaration.specifiers.filter(
      (specifier) => isKeyword(specifier) && !NOT_BEFORE_TYPE.includes(specifier) && !isImplied(specifier),
    );
    const alignas = this.version & (C11 | C17) ? '_Alignas' : 'alignas';
    const alignments = declaration.alignments.map((one) => `${alignas}(${this.typeName(one, 'argument')})`);
    return join(
      this.attributes(declaration),
      ...alignments,
      this.specifiers(specifiers).replace(S.instantiated.name, 'template'),
    );
  }

  private baseText(base: Type): string {
    if (isDerived(base)) return 'auto';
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

  private noun(base: BaseType): string {
    switch (base.kind) {
      case 'basic':
        return this.basic(base);
      case 'tag':
        return this.tag(base);
      case 'vector':
        return `${this.baseText(base.underlying)} __attribute__((vector_size(${amountText(base.size)})))`;
      case 'named':
        return cxx.path(this, base);
      case 'concept':
        return `${cxx.path(this, base)} auto`;
      case 'computed':
        return base.text;
      case 'value':
        return amountText(base.expression);
      case 'unspecified':
        return '/* unspecified */';
      case 'binding':
        return 'auto';
      case 'typeParameter':
        return 'typename';
      case 'none':
      case 'placeholder':
        return '';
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

  private tag(tag: TagType): string {
    const fixed = tag.underlying ? ` : ${this.typeName(tag.underlying, 'argument')}` : '';
    if (tag.name === '') return `${this.tagKeywords(tag)}${fixed} { /* ... */ }`;
    const name = cxx.path(this, tag);
    if (fixed) return `${this.tagKeywords(tag)} ${name}${fixed}`;
    const keyword = this.tagKeywords(tag).replace(/ .*/, '');
    // C++ needs no keyword, unless the name alone would be taken for one.
    const isNeeded = !isCxx(this.version) || reservedIn(KEYWORDS.get(name)) !== 0;
    const isWritten = !tag.isImplicit && (isNeeded || this.style.explicitEcsu.includes(keyword.charAt(0)));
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
    derivations: readonly DerivedType[],
    base: Type,
    setting: cxx.Setting,
  ): string {
    const isTight = setting === 'cast';
    const westFrom = this.westFrom(declaration, derivations, setting);
    let text = (base.isPack ? '...' : '') + (declaration ? cxx.declaredName(this, declaration) : '');
    const isNamed = text !== '';
    if (!derivations.some(isPrefix)) text = partedFrom(base, text);
    for (const [index, derivation] of derivations.slice(0, westFrom).entries()) {
      const inner = derivations[index - 1];
      const followsPrefix = inner !== undefined && isPrefix(inner);
      if (isPrefix(derivation)) {
        text = this.prefix(derivation, text, isTight);
        continue;
      }
      const convention = this.specifiers(derivation.specifiers.filter((specifier) => specifier.role === 'convention'));
      text = join(convention, text);
      // After the `*` of a pointer to a function, a convention would be that other function's.
      const isAmbiguous = convention !== '' && derivations.slice(index + 1).some(({ kind }) => kind === 'function');
      if (isAmbiguous || followsPrefix) text = `(${text})`;
      text +=
        derivation.kind === 'array'
          ? this.array(derivation)
          : this.parameters(derivation, setting) + cxx.functionTail(this, derivation, declaration);
    }
    if (westFrom < derivations.length) {
      const west = derivations
        .slice(westFrom)
        .map((derivation) => this.prefix(derivation, '', true).replace(/(?<=[*&])\w/, ' $&'));
      const spaced = west
        .reverse()
        .map((piece) => (/^[\w:]/.test(piece) ? ` ${piece}` : piece))
        .join('');
      return spaced + (text && (isNamed || setting === 'declaration' || /^[\w:]/.test(text)) ? ' ' : '') + text;
    }
    const isSpaced =
      isNamed ||
      /^\w|^::/.test(text) ||
      (!isTight && /^[*&]+\w/.test(text)) ||
      (setting === 'declaration' && /^[*&]*\([*&^\w:]*[*&^]/.test(text));
    return isSpaced ? ` ${text}` : text;
  }

  /** The derivation from which pointers stand with the type, as in `int* f()`. Only those next to the base can. */
  private westFrom(
    declaration: Declaration | undefined,
    derivations: readonly DerivedType[],
    setting: cxx.Setting,
  ): number {
    if (setting === 'list' || setting === 'cast') return derivations.length;
    let from = derivations.findLastIndex((derivation) => !isPrefix(derivation) || derivation.kind === 'block') + 1;
    const fn = derivations.findLastIndex((derivation) => derivation.kind === 'function');
    const functionLetter =
      derivations[fn - 1]?.kind === 'block' ? 'b' : (fn === 0 && WEST_LETTERS.get(declaration?.kind)) || 'f';
    if (!this.style.westDecl.includes(fn < 0 ? 't' : functionLetter)) return derivations.length;
    if (fn < 0)
      from = Math.max(from, derivations.findLastIndex((derivation) => derivation.kind === 'memberPointer') + 1);
    return from;
  }

  private prefix(derivation: Type, rest: string, isTight: boolean): string {
    const sign =
      derivation.kind === 'block'
        ? '^'
        : derivation.kind === 'reference'
          ? '&'
          : derivation.kind === 'rvalueReference'
            ? '&&'
            : '*';
    const specifier = alternativeToken(sign, this.style, this.version);
    const qualifiers = this.specifiers(derivation.specifiers.filter(isQualifier));
    const text =
      (derivation.kind === 'memberPointer' ? `${cxx.path(this, derivation.scope)}::` : '') +
      (specifier ? join(specifier, qualifiers) : sign + qualifiers);
    if (rest === '' || !/\w$/.test(text)) return text + rest;
    if (!rest.startsWith('*')) return isTight && !/^[\w:]/.test(rest) ? text + rest : `${text} ${rest}`;
    if (isTight || specifier) return text + rest;
    return this.style.westDecl.includes('t') ? text + rest.replace(/^\*+(?=\w)/, '$& ') : `${text} ${rest}`;
  }

  private array({ specifiers, size }: ArrayType): string {
    const inside = this.specifiers(
      specifiers.filter((specifier) => specifier.role === 'qualifier' || specifier === S.nonEmpty),
    );
    if (size) return `[${join(inside, amountText(size))}]`;
    return `[${inside}${specifiers.includes(S.variableLength) ? '*' : ''}]`;
  }

  private tail(declaration: Declaration): string {
    return (declaration.width ? ` : ${amountText(declaration.width)}` : '') + cxx.declarationTail(declaration);
  }
}
