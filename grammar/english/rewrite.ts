// Rewrites the tokens of everyday English as formal ones: "an int pointer called p" becomes `p as pointer to int`.
// Formal tokens pass through unchanged. So does a token that has no place, which the parser then reports.
import type { TokenType } from 'chevrotain';
import { fail, LimitPassed, quote } from '../../src/diagnostics/diagnostic.js';
import { FEATURES, need } from '../../src/language/features.js';
import { LIMITS } from '../../src/language/limits.js';
import { S } from '../../src/language/specifiers.js';
import { isCxx } from '../../src/language/versions.js';
import type { ParseSettings, Placement } from '../actions/settings.js';
import { describe } from '../actions/syntax-errors.js';
import { after } from '../tokens/brackets.js';
import { at, is, isAny, lastOf, T, type Token } from '../tokens/tokens.js';
import { countIn, type DimensionsToken } from './dimensions.js';
import { failWithRest } from './errors.js';
import { arrayStep, formalToken, Outline, type Step } from './outline.js';
import { PHRASES, rowOf } from './phrase-index.js';
import { E, Everyday } from './tokens.js';
import { NAME } from './vocabulary.js';

const ENDS_DESCRIPTION = [T.End, T.Comma, T.RParen, E.As, E.Returning, Everyday.And, Everyday.Taking];
const STARTS_BASE_TYPE = [T.Identifier, T.Tag, T.BitInt, T.Typeof, T.Concept, E.Vector, E.Binding, E.Unspecified];

/** A token for a phrase of formal English, in the place of the everyday words that stand for it. */
function formalPhrase(place: Token, phrase: string): Token {
  const words = phrase.split(' ');
  const row = PHRASES.matches((index) => words[index] ?? '', 0)[0]?.row;
  return { ...formalToken(place, row?.type ?? T.Identifier, phrase), specifier: row?.specifier };
}

/** `opener item, item closer`. */
function bracketed(opener: Token, items: readonly Token[][], closer: Token): Token[] {
  const separated = items.map((item, index) => (index > 0 ? [formalToken(opener, T.Comma, ','), ...item] : item));
  return [opener, ...separated.flat(), closer];
}

function withName(name: Token | undefined, description: Token[]): Token[] {
  return name ? [name, formalToken(name, E.As, 'as'), ...description] : description;
}

class Rewriter {
  private index = 0;
  private depth = 0;
  /** How many tokens have been made by counts such as "two ints". */
  private copied = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly settings: ParseSettings,
    /** The index of the `as` or `into` after the declared names, or -1. */
    private readonly link: number,
  ) {}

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
    if (ENDS_DESCRIPTION.includes(next.tokenType)) return false;
    if (is(next, Everyday.AndTaking)) return outline.bareFunction !== undefined;
    // In "a list of ints called all", the name is not that of the ints.
    if (is(next, Everyday.Named)) return placement !== 'typeName' && placement !== 'cast';
    if (is(next, E.Width, E.Aligned)) return placement !== 'typeName';
    if (isAny(next, Everyday.Article, Everyday.Filler, Everyday.Dimensions, E.Array, E.Pack)) return true;
    if (is(next, T.Identifier) && outline.hasType) return this.isBareName(outline, placement);
    return !outline.isComplete;
  }

  /** The `x` of "an integer x" and of "that takes an int x". Without an article, it is more likely a mistake. */
  private isBareName({ hasType, hasArticle }: Outline, placement: Placement): boolean {
    const mayHaveName = placement === 'parameter' || (placement === 'file' && this.link < 0);
    if (!this.sees(T.Identifier) || !hasType || !hasArticle || !mayHaveName) return false;
    const next = this.peek(is(this.peek(1), Everyday.Filler) ? 2 : 1);
    return isAny(next, T.End, T.Comma, T.RParen, Everyday.And, E.Returning) && !this.isType(this.peek().image);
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

  /** The rest of the brackets that a token opens. */
  private group(token: Token): Token[] {
    return this.takeUpTo(after(this.tokens, token.index));
  }

  /** A name with its `::`, its template arguments and its `of scope`. It is empty if no name stands here. */
  private scopedName(): Token[] {
    const start = this.index;
    do {
      if (this.sees(T.Template)) this.index++;
      if (this.skip(T.Identifier) && this.sees(T.OpenAngle)) this.index = after(this.tokens, this.index);
    } while (this.skip(T.Scope) ?? this.skip(E.OfScope));
    return this.tokens.slice(start, this.index);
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
    if (taking) fn.detail = this.parametersAfter(taking);
    else if (this.sees(T.LParen)) fn.detail = this.parenthesizedParameters();
    const returning = isPostfix ? formalToken(lastOf(fn.head), E.Returning, 'returning') : this.skip(E.Returning);
    fn.link = returning ? [returning] : [];
    outline.isComplete = !returning;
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
    do groups.push(this.parameter(isParenthesized));
    while (this.skip(T.Comma) ?? this.skip(Everyday.And));
    return groups.flat();
  }

  /** One parameter, or several after a count: "two ints". */
  private parameter(isParenthesized: boolean): Token[][] {
    const first = this.peek();
    const count = is(this.peek(1), T.End) ? undefined : countIn(first);
    if (count !== undefined) this.index++;
    const label = is(this.peek(1), E.As) ? this.takeUpTo(this.index + 2) : [];
    const outline = isParenthesized ? this.description('parameter') : this.requiredDescription('parameter');
    const tokens = [...label, ...withName(outline.name, outline.tokens())];
    if (count === undefined) return [tokens];
    if (count === 0) return [[formalPhrase(first, 'void')]];
    this.copied += count * tokens.length;
    if (this.copied > LIMITS.tokens) throw new LimitPassed(first, LIMITS.tokens, 'tokens in one declaration');
    return Array.from({ length: count }, () => tokens.map((token) => ({ ...token })));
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
    while (items.length < most && (this.skip(E.Returning) ?? this.skip(Everyday.And) ?? this.skip(T.Comma)));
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

  private peek(distance = 0): Token {
    return at(this.tokens, this.index + distance);
  }

  private sees(type: TokenType): boolean {
    return is(this.peek(), type);
  }

  private take(): Token {
    return at(this.tokens, this.index++);
  }

  private skip(type: TokenType): Token | undefined {
    return this.sees(type) ? this.take() : undefined;
  }

  private takeUpTo(end: number): Token[] {
    const taken = this.tokens.slice(this.index, end);
    this.index += taken.length;
    return taken;
  }

  private expected(what: string): never {
    const found = this.peek();
    const typed = { ...found, image: found.line.text.slice(found.startOffset, found.end) };
    fail(found, `expected ${what}, but found ${describe(typed)}`);
  }
}

/** The brackets of the tokens must be linked. `link` is the index of the `as` or `into` after the declared names, or -1. */
export function rewriteAsFormal(tokens: readonly Token[], link: number, settings: ParseSettings): Token[] {
  return new Rewriter(tokens, settings, link).sentence();
}
