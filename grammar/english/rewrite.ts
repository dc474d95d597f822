// Rewrites the tokens of everyday English as formal ones: "an int pointer called p" becomes `p as pointer to int`.
// Formal tokens pass through unchanged. So does a token that has no place, which the parser then reports.
import { fail, LimitPassed, quote } from '../../src/diagnostics/diagnostic.js';
import { FEATURES, need } from '../../src/language/features.js';
import { LIMITS } from '../../src/language/limits.js';
import { S } from '../../src/language/specifiers.js';
import { isCxx } from '../../src/language/versions.js';
import { kindOfName, type ParseSettings, type Placement } from '../actions/settings.js';
import { after } from '../tokens/brackets.js';
import { at, is, isAny, lastOf, T, type Token } from '../tokens/tokens.js';
import { countIn, type DimensionsToken } from './dimensions.js';
import { failWithRest } from './errors.js';
import {
  arrayStep,
  bracketed,
  formalPhrase,
  formalToken,
  DescriptionParts,
  type DerivationParts,
  withName,
} from './description-parts.js';
import { vocabularyRowOf, rowsBeginning } from './phrase-index.js';
import { TokenCursor } from './token-cursor.js';
import { E, Everyday } from './tokens.js';
import { NAME } from './vocabulary.js';

const ENDS_DESCRIPTION = [T.End, T.Comma, T.RParen, E.Returning, Everyday.And, Everyday.AndReturning];
const STARTS_BASE_TYPE = [T.Identifier, T.Tag, T.BitInt, T.Typeof, T.Concept, E.Vector, E.Binding, E.Unspecified];

class Rewriter extends TokenCursor {
  private readonly lastAndReturning: number;
  private depth = 0;
  /** How many functions are waiting for the end of their parameters to get their result. */
  private openFunctions = 0;
  /** How many tokens have been made by counts such as "two ints". */
  private copied = 0;

  constructor(
    tokens: readonly Token[],
    private readonly settings: ParseSettings,
    /** The index of the `as` or `into` after the declared names, or -1. */
    private readonly link: number,
    private readonly isTypeOnly: boolean,
  ) {
    super(tokens);
    this.lastAndReturning = tokens.findLastIndex((token) => is(token, Everyday.AndReturning));
  }

  sentence(): Token[] {
    const subjects = this.takeUpTo(this.link + 1);
    const parts = this.description(is(lastOf(subjects), E.Into) ? 'cast' : 'file');
    const [subject] = subjects;
    const { name } = parts;
    if (subject && name && name.image !== subject.image)
      failWithRest(this.tokens, at(this.tokens, name.index - 1), `the name is ${quote(subject.image)} already`);
    const description = subject ? parts.tokens() : withName(name, parts.tokens());
    return [subjects, description, this.takeUpTo(this.tokens.length)].flat();
  }

  private description(placement: Placement, hasArticle = false): DescriptionParts {
    if (++this.depth > LIMITS.nesting) throw new LimitPassed(this.peek(), LIMITS.nesting, 'levels of nesting');
    const parts = new DescriptionParts();
    parts.hasArticle = hasArticle;
    while (this.continues(parts, placement)) {
      if (this.isBareName(parts, placement)) parts.setName(this.take());
      else this.part(parts);
      if (parts.steps.length > LIMITS.chain)
        throw new LimitPassed(this.peek(-1), LIMITS.chain, 'pointers, arrays and functions in one type');
    }
    this.depth--;
    return parts;
  }

  /** A description that must name a type, where no bracket of the user's own shows the end. */
  private requiredDescription(placement: Placement, hasArticle = false): DescriptionParts {
    const parts = this.description(placement, hasArticle);
    if (parts.words.length === 0 && !parts.isComplete) this.expected('a type');
    return parts;
  }

  private continues(parts: DescriptionParts, placement: Placement): boolean {
    const next = this.peek();
    if (ENDS_DESCRIPTION.includes(next.tokenType) || is(next, E.As, Everyday.Taking)) return false;
    if (is(next, Everyday.AndTaking)) return parts.bareFunction !== undefined;
    // In "a list of ints called all", the name is not that of the ints.
    if (is(next, Everyday.Named)) return placement !== 'typeName' && placement !== 'cast';
    if (is(next, E.Width, E.Aligned)) return placement !== 'typeName';
    if (isAny(next, Everyday.Article, Everyday.Filler, Everyday.Dimensions, E.Array, E.Pack)) return true;
    if (is(next, T.Identifier) && parts.hasType) return this.isBareName(parts, placement);
    return !parts.isComplete;
  }

  /** The `x` of "an integer x" and of "that takes an int x". Without an article, it is more likely a mistake. */
  private isBareName({ hasType, hasArticle, words }: DescriptionParts, placement: Placement): boolean {
    const mayHaveName = placement === 'parameter' || (placement === 'file' && this.link < 0 && !this.isTypeOnly);
    if (!this.sees(T.Identifier) || !hasType || !hasArticle || !mayHaveName) return false;
    // "an array example" names no type.
    const { image } = lastOf(words);
    const isNoun = rowsBeginning(image).some(({ type }) => type === E.Array || type === Everyday.PointerNoun);
    if (isNoun && !this.isType(image)) return false;
    const next = this.peek(is(this.peek(1), Everyday.Filler) ? 2 : 1);
    return ENDS_DESCRIPTION.includes(next.tokenType) && !this.isType(this.peek().image);
  }

  private part(parts: DescriptionParts): void {
    const token = this.peek();
    if (isAny(token, E.PointerTo, E.PointerToMember, E.ReferenceTo, E.RvalueReferenceTo, E.BlockOf))
      return this.derivation(parts, false);
    if (is(token, E.Array, E.Function, Everyday.PointerNoun)) return this.derivation(parts, parts.hasType);
    if (is(token, T.Identifier, T.Scope)) return this.typeName(parts);
    this.index++;
    switch (token.tokenType) {
      case Everyday.Article:
      case Everyday.Filler:
        parts.hasArticle = true;
        return;
      case Everyday.Named:
        return this.naming(parts);
      case Everyday.Dimensions:
        this.skip(E.Of);
        if ((token as DimensionsToken).isEarly) parts.earlySizes = token as DimensionsToken;
        else parts.addSizes(token as DimensionsToken);
        return;
      case Everyday.AndTaking:
        (parts.bareFunction as DerivationParts).detail = this.parametersAfter(token);
        return;
      case Everyday.Noun:
        return this.noun(parts, token);
      case Everyday.Container:
        return this.container(parts, token);
      default:
        return this.formalWord(parts, token);
    }
  }

  private naming(parts: DescriptionParts): void {
    if (!this.sees(T.Identifier)) this.expected('a name');
    parts.setName(this.take());
    this.skip(E.Of);
  }

  /** An adjective, a keyword of a base type, or whatever else needs no rewriting. */
  private formalWord(parts: DescriptionParts, token: Token): void {
    const role = token.specifier?.role;
    const noun = parts.lastPostfix;
    // In "int pointer constant", the pointer is constant.
    if (role === 'qualifier' && noun?.kind === 'pointer') return void noun.head.unshift(token);
    parts.words.push(token);
    // `auto` may be a storage class.
    const isType = (role === 'type' || role === 'modifier') && token.specifier !== S.deduced;
    parts.hasType ||= isType || STARTS_BASE_TYPE.includes(token.tokenType);
    const takesName = is(token, T.Tag, T.Concept, E.OfScope);
    const takesType = is(token, E.Aligned, E.OfType, E.Of);
    const rest = takesName ? this.scopedName() : takesType ? this.description('typeName').tokens() : this.group(token);
    parts.addWords(rest);
  }

  private typeName(parts: DescriptionParts): void {
    const name = this.scopedName();
    const { image } = at(name, 0);
    // The plural of a type that is known: "array of 3 size_ts".
    const isPlural =
      name.length === 1 && image.endsWith('s') && !kindOfName(image, this.settings) && this.isType(image.slice(0, -1));
    parts.addWords(isPlural ? [formalToken(at(name, 0), T.Identifier, image.slice(0, -1))] : name);
    parts.hasType = true;
  }

  /** A pointer, a reference, an array or a function. `isPostfix` is set if its type came first, as in "int array". */
  private derivation(parts: DescriptionParts, isPostfix: boolean): void {
    const phrase = this.take();
    const head = this.formalHead(phrase);
    const isFunction = is(lastOf(head), E.Function);
    const step: DerivationParts = is(phrase, E.Array)
      ? arrayStep(head, phrase)
      : { kind: isFunction ? 'function' : 'pointer', head, detail: [], link: [] };
    if (isPostfix || is(phrase, Everyday.PointerNoun)) parts.addPostfix(step);
    else parts.addPrefix(step);
    if (step.kind === 'array') this.arraySize(parts, step);
    if (isFunction) this.signature(parts, step, isPostfix);
  }

  private formalHead(phrase: Token): Token[] {
    const owner = is(phrase, E.PointerToMember) ? [this.skip(T.Tag) ?? [], this.scopedName()].flat() : [];
    const formal = vocabularyRowOf(phrase)?.formal;
    return formal?.flatMap((words) => (words === NAME ? owner : formalPhrase(phrase, words))) ?? [phrase, ...owner];
  }

  private arraySize(parts: DescriptionParts, array: DerivationParts): void {
    if (parts.earlySizes) parts.setSizes(parts.steps.indexOf(array), parts.earlySizes);
    parts.earlySizes = undefined;
    const size = this.skip(T.Star) ?? this.skip(E.Code);
    if (size) array.detail = [size];
    this.skip(E.Of);
  }

  /** What follows `function`: a name, the parameters and `returning`, each of which may be left out. */
  private signature(parts: DescriptionParts, fn: DerivationParts, isPostfix: boolean): void {
    // A conversion operator has its scopes here, and a lambda its captures.
    const start = this.index;
    if (this.sees(E.OfScope)) this.scopedName();
    if (this.skip(E.Capturing) ?? this.sees(T.LBracket)) this.index = after(this.tokens, this.index);
    fn.head = fn.head.concat(this.tokens.slice(start, this.index));

    if (this.skip(Everyday.Named)) this.naming(parts);
    const taking = this.skip(Everyday.Taking) ?? this.skip(Everyday.TakingNothing);
    if (taking?.image === 'of' && fn.head.some(({ specifier }) => specifier === S.member))
      fail(taking, 'the class of a member goes with its name', 'for example: declare f of class C as function');
    this.openFunctions++;
    if (taking) fn.detail = this.parametersAfter(taking);
    else if (this.sees(T.LParen)) fn.detail = this.parenthesizedParameters();
    this.openFunctions--;
    const returning = isPostfix ? formalToken(lastOf(fn.head), E.Returning, 'returning') : this.returning(fn);
    fn.link = returning ? [returning] : [];
    parts.isComplete = !returning;
  }

  private returning(fn: DerivationParts): Token | undefined {
    if (!this.sees(Everyday.AndReturning)) return this.skip(E.Returning);
    if (this.openFunctions > 0 && this.isOuterResult(fn)) return undefined;
    return formalToken(this.take(), E.Returning, 'returning');
  }

  /**
   * Whether the "and returns" after a parameter that is a function belongs to the enclosing function. It does if the
   * parameter has no "takes" for the "and" to join it to, or if a comma sets off the sentence's last "and returns".
   */
  private isOuterResult(parameter: DerivationParts): boolean {
    const { line, startOffset, index } = this.peek();
    const isAfterComma = line.text.slice(0, startOffset).trimEnd().endsWith(',');
    return parameter.detail.length === 0 || (isAfterComma && index === this.lastAndReturning);
  }

  private parametersAfter(taking: Token): Token[] {
    if (this.sees(T.LParen)) return this.parenthesizedParameters();
    const items = is(taking, Everyday.TakingNothing) ? [[formalPhrase(taking, 'void')]] : this.parameters(false);
    return bracketed(formalToken(taking, T.LParen, taking.image), items, formalToken(this.peek(-1), T.RParen, ')'));
  }

  private parenthesizedParameters(): Token[] {
    const opener = this.take();
    const list = bracketed(opener, this.parameters(true), at(this.tokens, opener.close));
    return list.toSpliced(-1, 1).concat(this.takeUpTo(opener.close + 1));
  }

  private parameters(isParenthesized: boolean): Token[][] {
    const groups: Token[][][] = [];
    let expectsNames = false;
    do {
      if (!isParenthesized) this.failIfLoneName(expectsNames);
      const count = is(this.peek(1), T.End) ? undefined : countIn(this.peek());
      const group = count === undefined ? [this.parameter(isParenthesized)] : this.countedParameters(count);
      expectsNames = count !== undefined || is(at(group[0] ?? [], 1), E.As);
      groups.push(group);
    } while (this.skipSeparator());
    return groups.flat();
  }

  private skipSeparator(): Token | undefined {
    return this.skip(T.Comma) ?? this.skip(Everyday.And);
  }

  /** In "takes x and y" and in "takes an int width and height", the last word is not meant as a type. */
  private failIfLoneName(expectsNames: boolean): void {
    const word = this.peek();
    const isLone = is(word, T.Identifier) && ENDS_DESCRIPTION.includes(this.peek(1).tokenType);
    if (isLone && /^[a-z]+$/.test(word.image) && (expectsNames || word.image.length === 1) && !this.isType(word.image))
      fail(word, `the parameter ${quote(word.image)} needs a type`, `for example: an int called ${word.image}`);
  }

  private parameter(isParenthesized: boolean): Token[] {
    const label = is(this.peek(1), E.As) ? this.takeUpTo(this.index + 2) : [];
    const parts = isParenthesized ? this.description('parameter') : this.requiredDescription('parameter');
    return [...label, ...withName(parts.name, parts.tokens())];
  }

  /** "two ints", or "two ints x and y". */
  private countedParameters(count: number): Token[][] {
    const number = this.take();
    const parts = this.requiredDescription('parameter', true);
    if (count === 0) return [[formalPhrase(number, 'void')]];
    const tokens = parts.tokens();
    this.copied += count * tokens.length;
    if (this.copied > LIMITS.tokens) throw new LimitPassed(number, LIMITS.tokens, 'tokens in one declaration');
    const names = parts.name ? [parts.name] : [];
    while (names.length > 0 && names.length < count) {
      const name = this.skipSeparator() && this.skip(T.Identifier);
      names.push(name ?? this.expected(`a name for each of the ${count} parameters`));
    }
    const copy = (): Token[] => tokens.map((token) => ({ ...token }));
    return Array.from({ length: count }, (_unused, index) => withName(names[index], copy()));
  }

  /** A string is a pointer to char, unless the language is C++. The `const` of a string is that of its characters. */
  private noun(parts: DescriptionParts, noun: Token): void {
    const name = vocabularyRowOf(noun)?.name ?? '';
    parts.hasType = true;
    if (name === 'string' && isCxx(this.settings.version)) {
      parts.addWords(this.libraryName(noun, name));
    } else if (name.endsWith('string')) {
      parts.addPostfix({ kind: 'pointer', head: [formalPhrase(noun, 'pointer to')], detail: [], link: [] });
      parts.words.push(formalPhrase(noun, 'char'));
    } else {
      parts.words.push(formalToken(noun, T.Identifier, name));
    }
  }

  /** "map from int to string" is `std::map<int, std::string>`. */
  private container(parts: DescriptionParts, phrase: Token): void {
    const { name = '', arity: [fewest, most] = [1, 1] } = vocabularyRowOf(phrase) ?? {};
    const length = name === 'array' ? (this.skip(Everyday.Dimensions) as DimensionsToken | undefined) : undefined;
    const items: Token[][] = [];
    do items.push(this.requiredDescription('typeName').tokens());
    while (items.length < most && (this.skip(E.Returning) ?? this.skipSeparator()));
    if (items.length < fewest) this.expected(`'${name.endsWith('map') ? 'to' : 'and'}' and a second type`);
    const [size, second] = length?.sizes ?? [];
    if (name === 'array' && (!size || second))
      fail(phrase, "a 'std::array' needs one size, as in 'std::array of 3 ints'");
    if (size) items.push([...size]);
    const list = bracketed(formalToken(phrase, T.OpenAngle, '<'), items, formalToken(phrase, T.CloseAngle, '>'));
    parts.addWords(this.libraryName(phrase, name), list);
    parts.hasType = true;
  }

  private libraryName(place: Token, name: string): Token[] {
    need(this.settings.version, { ...FEATURES.cxx, title: `'std::${name}'` }, place);
    const identifier = (image: string): Token => formalToken(place, T.Identifier, image);
    return [identifier('std'), formalToken(place, T.Scope, '::'), identifier(name)];
  }

  private isType(name: string): boolean {
    return kindOfName(name, this.settings) === 'type';
  }
}

/** The brackets of the tokens must be linked. `link` is the index of the `as` or `into` after the declared names, or -1. */
export function rewriteAsFormal(
  tokens: readonly Token[],
  settings: ParseSettings,
  link: number,
  isTypeOnly: boolean,
): Token[] {
  return new Rewriter(tokens, settings, link, isTypeOnly).sentence();
}
