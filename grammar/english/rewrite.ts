// Rewrites the tokens of everyday English as formal ones: "an int pointer called p" becomes `p as pointer to int`.
// Formal tokens pass through unchanged. So does a token that has no place, which the parser then reports.
import { fail, LimitPassed, quote } from '../../src/diagnostics/diagnostic.js';
import { FEATURES, need } from '../../src/language/features.js';
import { LIMITS } from '../../src/language/limits.js';
import { S } from '../../src/language/specifiers.js';
import { isCxx } from '../../src/language/versions.js';
import type { ParseSettings, Placement } from '../actions/settings.js';
import { after } from '../tokens/brackets.js';
import { at, is, isAny, lastOf, T, type Token } from '../tokens/tokens.js';
import { countIn, type DimensionsToken } from './dimensions.js';
import { failWithRest } from './errors.js';
import { arrayStep, bracketed, formalPhrase, formalToken, Outline, type Step, withName } from './outline.js';
import { rowOf, rowsBeginning } from './phrase-index.js';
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
    const outline = this.description(is(lastOf(subjects), E.Into) ? 'cast' : 'file');
    const [subject] = subjects;
    const { name } = outline;
    if (subject && name && name.image !== subject.image)
      failWithRest(this.tokens, at(this.tokens, name.index - 1), `the name is ${quote(subject.image)} already`);
    const description = subject ? outline.tokens() : withName(name, outline.tokens());
    return [subjects, description, this.takeUpTo(this.tokens.length)].flat();
  }

  private description(placement: Placement, hasArticle = false): Outline {
    if (++this.depth > LIMITS.nesting) throw new LimitPassed(this.peek(), LIMITS.nesting, 'levels of nesting');
    const outline = new Outline();
    outline.hasArticle = hasArticle;
    while (this.continues(outline, placement)) {
      if (this.isBareName(outline, placement)) outline.setName(this.take());
      else this.part(outline);
      if (outline.steps.length > LIMITS.chain)
        throw new LimitPassed(this.peek(-1), LIMITS.chain, 'pointers, arrays and functions in one type');
    }
    this.depth--;
    return outline;
  }

  /** A description that must name a type, where no bracket of the user's own shows the end. */
  private requiredDescription(placement: Placement, hasArticle = false): Outline {
    const outline = this.description(placement, hasArticle);
    if (outline.words.length === 0 && !outline.isComplete) this.expected('a type');
    return outline;
  }

  private continues(outline: Outline, placement: Placement): boolean {
    const next = this.peek();
    if (ENDS_DESCRIPTION.includes(next.tokenType) || is(next, E.As, Everyday.Taking)) return false;
    if (is(next, Everyday.AndTaking)) return outline.bareFunction !== undefined;
    // In "a list of ints called all", the name is not that of the ints.
    if (is(next, Everyday.Named)) return placement !== 'typeName' && placement !== 'cast';
    if (is(next, E.Width, E.Aligned)) return placement !== 'typeName';
    if (isAny(next, Everyday.Article, Everyday.Filler, Everyday.Dimensions, E.Array, E.Pack)) return true;
    if (is(next, T.Identifier) && outline.hasType) return this.isBareName(outline, placement);
    return !outline.isComplete;
  }

  /** The `x` of "an integer x" and of "that takes an int x". Without an article, it is more likely a mistake. */
  private isBareName({ hasType, hasArticle, words }: Outline, placement: Placement): boolean {
    const mayHaveName = placement === 'parameter' || (placement === 'file' && this.link < 0 && !this.isTypeOnly);
    if (!this.sees(T.Identifier) || !hasType || !hasArticle || !mayHaveName) return false;
    // "an array example" names no type.
    const { image } = lastOf(words);
    const isNoun = rowsBeginning(image).some(({ type }) => type === E.Array || type === Everyday.PointerNoun);
    if (isNoun && !this.isType(image)) return false;
    const next = this.peek(is(this.peek(1), Everyday.Filler) ? 2 : 1);
    return ENDS_DESCRIPTION.includes(next.tokenType) && !this.isType(this.peek().image);
  }

  private part(outline: Outline): void {
    const token = this.peek();
    if (isAny(token, E.PointerTo, E.PointerToMember, E.ReferenceTo, E.RvalueReferenceTo, E.BlockOf))
      return this.derivation(outline, false);
    if (is(token, E.Array, E.Function, Everyday.PointerNoun)) return this.derivation(outline, outline.hasType);
    if (is(token, T.Identifier, T.Scope)) return this.typeName(outline);
    this.index++;
    switch (token.tokenType) {
      case Everyday.Article:
      case Everyday.Filler:
        outline.hasArticle = true;
        return;
      case Everyday.Named:
        return this.naming(outline);
      case Everyday.Dimensions:
        this.skip(E.Of);
        if ((token as DimensionsToken).isEarly) outline.earlySizes = token as DimensionsToken;
        else outline.addSizes(token as DimensionsToken);
        return;
      case Everyday.AndTaking:
        (outline.bareFunction as Step).detail = this.parametersAfter(token);
        return;
      case Everyday.Noun:
        return this.noun(outline, token);
      case Everyday.Container:
        return this.container(outline, token);
      default:
        return this.formalWord(outline, token);
    }
  }

  private naming(outline: Outline): void {
    if (!this.sees(T.Identifier)) this.expected('a name');
    outline.setName(this.take());
    this.skip(E.Of);
  }

  /** An adjective, a keyword of a base type, or whatever else needs no rewriting. */
  private formalWord(outline: Outline, token: Token): void {
    const role = token.specifier?.role;
    const noun = outline.lastPostfix;
    // In "int pointer constant", the pointer is constant.
    if (role === 'qualifier' && noun?.kind === 'pointer') return void noun.head.unshift(token);
    outline.words.push(token);
    // `auto` may be a storage class.
    const isType = (role === 'type' || role === 'modifier') && token.specifier !== S.deduced;
    outline.hasType ||= isType || STARTS_BASE_TYPE.includes(token.tokenType);
    const takesName = is(token, T.Tag, T.Concept, E.OfScope);
    const takesType = is(token, E.Aligned, E.OfType, E.Of);
    const rest = takesName ? this.scopedName() : takesType ? this.description('typeName').tokens() : this.group(token);
    outline.words = rest.length > 0 ? outline.words.concat(rest) : outline.words;
  }

  private typeName(outline: Outline): void {
    const name = this.scopedName();
    const { image } = at(name, 0);
    // The plural of a type that is known: "array of 3 size_ts".
    const isPlural = name.length === 1 && image.endsWith('s') && !this.kindOf(image) && this.isType(image.slice(0, -1));
    outline.words = outline.words.concat(isPlural ? formalToken(at(name, 0), T.Identifier, image.slice(0, -1)) : name);
    outline.hasType = true;
  }

  /** A pointer, a reference, an array or a function. `isPostfix` is set if its type came first, as in "int array". */
  private derivation(outline: Outline, isPostfix: boolean): void {
    const phrase = this.take();
    const head = this.formalHead(phrase);
    const isFunction = is(lastOf(head), E.Function);
    const step: Step = is(phrase, E.Array)
      ? arrayStep(head, phrase)
      : { kind: isFunction ? 'function' : 'pointer', head, detail: [], link: [] };
    if (isPostfix || is(phrase, Everyday.PointerNoun)) outline.addPostfix(step);
    else outline.addPrefix(step);
    if (step.kind === 'array') this.arraySize(outline, step);
    if (isFunction) this.signature(outline, step, isPostfix);
  }

  private formalHead(phrase: Token): Token[] {
    const owner = is(phrase, E.PointerToMember) ? [this.skip(T.Tag) ?? [], this.scopedName()].flat() : [];
    const formal = rowOf(phrase)?.formal;
    return formal?.flatMap((words) => (words === NAME ? owner : formalPhrase(phrase, words))) ?? [phrase, ...owner];
  }

  private arraySize(outline: Outline, array: Step): void {
    if (outline.earlySizes) outline.setSizes(outline.steps.indexOf(array), outline.earlySizes);
    outline.earlySizes = undefined;
    const size = this.skip(T.Star) ?? this.skip(E.Code);
    if (size) array.detail = [size];
    this.skip(E.Of);
  }

  /** What follows `function`: a name, the parameters and `returning`, each of which may be left out. */
  private signature(outline: Outline, fn: Step, isPostfix: boolean): void {
    // A conversion operator has its scopes here, and a lambda its captures.
    const start = this.index;
    if (this.sees(E.OfScope)) this.scopedName();
    if (this.skip(E.Capturing) ?? this.sees(T.LBracket)) this.index = after(this.tokens, this.index);
    fn.head = fn.head.concat(this.tokens.slice(start, this.index));

    if (this.skip(Everyday.Named)) this.naming(outline);
    const taking = this.skip(Everyday.Taking) ?? this.skip(Everyday.TakingNothing);
    if (taking?.image === 'of' && fn.head.some(({ specifier }) => specifier === S.member))
      fail(taking, 'the class of a member goes with its name', 'for example: declare f of class C as function');
    this.openFunctions++;
    if (taking) fn.detail = this.parametersAfter(taking);
    else if (this.sees(T.LParen)) fn.detail = this.parenthesizedParameters();
    this.openFunctions--;
    const returning = isPostfix ? formalToken(lastOf(fn.head), E.Returning, 'returning') : this.returning(fn);
    fn.link = returning ? [returning] : [];
    outline.isComplete = !returning;
  }

  private returning(fn: Step): Token | undefined {
    if (!this.sees(Everyday.AndReturning)) return this.skip(E.Returning);
    if (this.openFunctions > 0 && this.isOuterResult(fn)) return undefined;
    return formalToken(this.take(), E.Returning, 'returning');
  }

  /**
   * Whether the "and returns" after a parameter that is a function belongs to the enclosing function. It does if the
   * parameter has no "takes" for the "and" to join it to, or if a comma sets off the sentence's last "and returns".
   */
  private isOuterResult(parameter: Step): boolean {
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
    const outline = isParenthesized ? this.description('parameter') : this.requiredDescription('parameter');
    return [...label, ...withName(outline.name, outline.tokens())];
  }

  /** "two ints", or "two ints x and y". */
  private countedParameters(count: number): Token[][] {
    const number = this.take();
    const outline = this.requiredDescription('parameter', true);
    if (count === 0) return [[formalPhrase(number, 'void')]];
    const tokens = outline.tokens();
    this.copied += count * tokens.length;
    if (this.copied > LIMITS.tokens) throw new LimitPassed(number, LIMITS.tokens, 'tokens in one declaration');
    const names = outline.name ? [outline.name] : [];
    while (names.length > 0 && names.length < count) {
      const name = this.skipSeparator() && this.skip(T.Identifier);
      names.push(name ?? this.expected(`a name for each of the ${count} parameters`));
    }
    const copy = (): Token[] => tokens.map((token) => ({ ...token }));
    return Array.from({ length: count }, (_unused, index) => withName(names[index], copy()));
  }

  /** A string is a pointer to char, unless the language is C++. The `const` of a string is that of its characters. */
  private noun(outline: Outline, noun: Token): void {
    const name = rowOf(noun)?.name ?? '';
    outline.hasType = true;
    if (name === 'string' && isCxx(this.settings.version)) {
      outline.words.push(...this.libraryName(noun, name));
    } else if (name.endsWith('string')) {
      outline.addPostfix({ kind: 'pointer', head: [formalPhrase(noun, 'pointer to')], detail: [], link: [] });
      outline.words.push(formalPhrase(noun, 'char'));
    } else {
      outline.words.push(formalToken(noun, T.Identifier, name));
    }
  }

  /** "map from int to string" is `std::map<int, std::string>`. */
  private container(outline: Outline, phrase: Token): void {
    const { name = '', arity: [fewest, most] = [1, 1] } = rowOf(phrase) ?? {};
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
    outline.words = outline.words.concat(this.libraryName(phrase, name), list);
    outline.hasType = true;
  }

  private libraryName(place: Token, name: string): Token[] {
    need(this.settings.version, { ...FEATURES.cxx, title: `'std::${name}'` }, place);
    const identifier = (image: string): Token => formalToken(place, T.Identifier, image);
    return [identifier('std'), formalToken(place, T.Scope, '::'), identifier(name)];
  }

  private kindOf(name: string): string | undefined {
    const { names, scope, version } = this.settings;
    return names.kindOf(scope, name, version);
  }

  private isType(name: string): boolean {
    return this.kindOf(name) === 'type';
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
