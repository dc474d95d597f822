import { tokenMatcher, type TokenType } from 'chevrotain';
import type { ParseSettings } from '../../src/build/context.js';
import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import { LINUX } from '../../src/language/dialects.js';
import { meaningIn, reservedIn } from '../../src/language/keywords.js';
import { ALTERNATIVE_TOKENS } from '../../src/language/operators.js';
import { S } from '../../src/language/specifiers.js';
import { isCxx, notIn } from '../../src/language/versions.js';
import { after, linkBrackets, topLevel } from '../tokens/brackets.js';
import { classify } from '../tokens/classify.js';
import { asWritten } from '../tokens/spell.js';
import { at, is, isAny, isWord, lastOf, makeToken, T, tokenAt, type Token } from '../tokens/tokens.js';
import { pairEnglishAngles } from './angles.js';
import { DimensionReader, numberNamed, type DimensionsToken } from './dimensions.js';
import { beginsType, endsType, fitsPlainly, isCodeParameter } from './plain.js';
import { E, phraseTable, type CodeToken, type Phrase } from './vocabulary.js';

export interface EnglishStyle {
  readonly isCast: boolean;
  /** The command was typed in capitals, so its words may be too. */
  readonly capitals: boolean;
  /** A keyword of another version of the language is a type name. */
  readonly permissive: boolean;
}

function spanning(first: Token, last: Token, type: TokenType, image: string): Token {
  return makeToken(
    type,
    image,
    first.line,
    first.startOffset,
    last.line === first.line ? last.end : first.end,
    first.spaced,
  );
}

/** Joins what stands in the place of the name into one token, if it is an operator or the operand of a cast. */
function joinVerbatimName(tokens: Token[], { isCast }: EnglishStyle, inCxx: boolean): Token[] {
  const first = at(tokens, 0);
  const isEnd = (token: Token, index: number): boolean =>
    index > 0 && (isCast ? /^(?:as|to|into|of)$/i : /^(?:as|of)$/i).test(token.image);
  const end = tokens.findIndex(isEnd);
  const name = tokens.slice(0, end);
  const isOperatorWord =
    inCxx && (ALTERNATIVE_TOKENS.has(first.image) || /^(?:new|delete|co_await)$/.test(first.image));
  const isVerbatim = isCast
    ? (inCxx && first.image === 'this') ||
      name.some((token, index) => (isWord(token) ? isWord(at(name, index - 1)) : !is(token, T.Scope)))
    : isOperatorWord || !(isWord(first) || is(first, T.Scope, T.Number));
  if (end < 0 || !isVerbatim || (isCast && isEnd(first, 1))) return tokens;
  const image = isCast
    ? asWritten(name)
    : name.map((token) => ALTERNATIVE_TOKENS.get(token.image) ?? token.image).join('');
  return [spanning(first, at(tokens, end - 1), E.Verbatim, image), ...tokens.slice(end)];
}

/**
 * Decides which words of a command are English, and joins each phrase into one token. No word is reserved: one is
 * English only where a name can't stand, so `declare array as array of pointer` has a name, a phrase and a type.
 */
class PhraseFinder {
  private readonly result: Token[] = [];
  private index = 0;
  /** The index of the `>` of the outermost template. What stands in there is formal. */
  private formalUpTo = -1;
  /** Whether any everyday English has been met. */
  isPlain = false;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly settings: ParseSettings,
    private readonly style: EnglishStyle,
  ) {}

  find(): Token[] {
    this.names();
    this.describeUpTo(this.tokens.length);
    return this.result;
  }

  private text(index: number): string {
    const token = at(this.tokens, index);
    const { image } = token;
    // C++ has made an operator of the word.
    if (is(token, T.AndAnd) && token.line.text.startsWith('and', token.startOffset)) return 'and';
    const opensSentence =
      index === 0 && /^(?:An?|The|Pointer|Array|Function|Constant)$/.test(image) && this.text(1) !== 'as';
    return (opensSentence || (this.style.capitals && /^[A-Z_]+$/.test(image))) && !this.isType(image)
      ? image.toLowerCase()
      : image;
  }

  private get mayBePlain(): boolean {
    return !this.settings.strict && this.index > this.formalUpTo;
  }

  private isType(name: string): boolean {
    return this.settings.environment.kindOf(name) === 'type';
  }

  /** Makes one token of some C, for the grammar of C to read. */
  private takeCode(end: number): void {
    const tokens = this.tokens.slice(this.index, end);
    if (tokens.length < 2 && !is(at(tokens, 0), T.Number, T.Identifier, T.Character) && !isWord(at(tokens, 0)))
      return this.keepUpTo(end);
    const code: CodeToken = { ...spanning(at(tokens, 0), lastOf(tokens), E.Code, asWritten(tokens)), tokens };
    this.result.push(code);
    this.index = end;
  }

  private get previous(): Token {
    return lastOf(this.result);
  }

  private keepUpTo(end: number): void {
    while (this.index < end) this.takeName();
  }

  /** What comes before `as` is names, apart from their scopes. */
  private names(): void {
    const { tokens, style } = this;
    const isEnd = (index: number): boolean => (style.isCast ? /^(?:as|to|into)$/ : /^as$/).test(this.text(index));
    const isNameless = style.isCast && isEnd(0) && !isEnd(1);
    const end = topLevel(tokens, 0, tokens.length).find(
      ({ index }) => isEnd(index) && (index === 0 ? isNameless : !is(at(tokens, index - 1), T.Comma)),
    );
    const link = this.settings.strict || style.isCast ? 0 : this.linkAfterName();
    if (link > 0) return this.takeLink(link);
    if (
      !end ||
      (!this.settings.strict &&
        end.index > 1 &&
        /^(?:aligned|align)$/.test(this.text(end.index - 1)) &&
        this.text(end.index - 2) !== 'scope')
    )
      return;
    if (
      !this.settings.strict &&
      tokens
        .slice(1, end.index)
        .some(
          (token) =>
            /^(?:takes|taking|accepts)$/.test(token.image) && token.spaced && !is(at(tokens, token.index - 1), T.Comma),
        )
    )
      return;
    while (this.index < end.index) {
      const token = at(tokens, this.index);
      const found = this.index > 0 && !is(this.previous, T.Comma, T.Scope, E.OfScope) ? this.phrase() : undefined;
      if (found?.[0].type === E.OfScope) this.takePhrase(...found);
      else if (is(token, T.OpenAngle)) this.describeUpTo(token.close + 1);
      else this.takeName();
    }
    this.result.push(tokenAt(end, style.isCast ? E.Into : E.As));
    this.index++;
  }

  /** How many words after the first say that it is the name: `p is`, `p:`, `p to be`, or `p` before `points to`. */
  private linkAfterName(): number {
    const [link] = /^(?:is |: |to be |(?=points to ))/.exec(`${this.text(1)} ${this.text(2)} `) ?? [];
    return link === undefined || !isWord(at(this.tokens, 0)) ? 0 : link.split(' ').length;
  }

  private takeLink(length: number): void {
    this.takeName();
    this.result.push(tokenAt(at(this.tokens, 1), E.As));
    this.index = length;
    this.isPlain = true;
  }

  /** Takes a size that is given in everyday words, and tells whether there was one. */
  private takeDimensions(): boolean {
    const { previous, tokens } = this;
    if (!this.mayBePlain || !(beginsType(previous) || is(previous, E.Array) || endsType(previous, previous)))
      return false;
    const before = at(this.result, this.result.length - 2);
    const isAfterArray =
      is(previous, E.Array) || (is(previous, E.Of) && isAny(before, E.Array, E.Dimensions, T.Identifier));
    const startsType = (index: number): boolean =>
      (phraseTable().get(this.text(index)) ?? []).some(
        ({ type, specifier, words }) =>
          (type === E.PointerTo && this.text(index + 1) === words[1]) ||
          (specifier !== undefined && /type|modifier|tag/.test(specifier.role)),
      );
    const reader = new DimensionReader(tokens, (index) => this.text(index), this.index);
    const found = reader.read(isAfterArray, startsType);
    // A number word with nothing after it is a name.
    if (!found || (found.isEarly && isAny(at(tokens, reader.index), T.End, T.Comma, T.RParen))) return false;
    // After a type, only "of size 10" is a size. `wide character 16` is none.
    if (found.isEarly && !beginsType(previous) && !is(previous, E.Array)) return false;
    const first = at(tokens, this.index);
    const token: DimensionsToken = {
      ...spanning(first, at(tokens, reader.index - 1), E.Dimensions, first.image),
      ...found,
    };
    this.result.push(token);
    this.index = reader.index;
    return (this.isPlain = true);
  }

  /** Takes a parameter that is written in C, and tells whether there was one. */
  private takeCodeParameter(): boolean {
    if (!this.mayBePlain || !is(this.previous, T.LParen, T.Comma)) return false;
    let end = this.index;
    while (!is(at(this.tokens, end), T.Comma, T.RParen, T.End)) end = after(this.tokens, end);
    if (is(at(this.tokens, end), T.End) || !isCodeParameter(topLevel(this.tokens, this.index, end))) return false;
    const tokens = this.tokens.slice(this.index, end);
    const code: CodeToken = { ...spanning(at(tokens, 0), lastOf(tokens), E.CodeParameter, asWritten(tokens)), tokens };
    this.result.push(code);
    this.index = end;
    return (this.isPlain = true);
  }

  /** A full stop, and a comma before `and` or `returning`. */
  private isPunctuation(): boolean {
    const [token, next] = [at(this.tokens, this.index), this.text(this.index + 1)];
    if (is(token, T.Dot, T.Question)) return next === '';
    return (
      is(token, T.Comma) &&
      /^(?:and|returning|returns|that|which|taking|each|where)$/.test(next) &&
      !is(at(this.tokens, this.index + 2), T.Comma, T.RParen) &&
      this.text(this.index + 2) !== 'as'
    );
  }

  private describeUpTo(end: number): void {
    while (this.index < end) {
      const token = at(this.tokens, this.index);
      if (is(token, T.OpenAngle)) this.formalUpTo = Math.max(this.formalUpTo, token.close);
      if (this.mayBePlain && this.isPunctuation()) {
        this.index++;
        continue;
      }
      const isName = this.isName();
      if (this.takeCodeParameter() || (!isName && this.takeDimensions())) continue;
      const found = isName ? undefined : this.phrase();
      if (found) this.takePhrase(...found);
      else this.takeWord();
    }
  }

  private isName(): boolean {
    const [token, next] = [at(this.tokens, this.index), at(this.tokens, this.index + 1)];
    if (!isWord(token)) return false;
    if (is(this.previous, E.Named)) return true;
    if (
      is(this.previous, T.Scope, E.PointerToMember, T.Concept) &&
      !is(token, T.Tag) &&
      this.text(this.index) !== 'structure'
    )
      return true;
    if (is(this.previous, E.OfScope)) return !this.previous.image.includes('unnamed');
    if (is(this.previous, T.Tag))
      return !/^(?:class|struct)$/.test(token.image) || this.previous.specifier !== S.enum
        ? !is(at(this.result, this.result.length - 2), E.Unnamed)
        : is(next, T.End);
    if (is(next, T.Scope) && !next.spaced) return true;
    if (is(next, T.OpenAngle)) return this.text(this.index) !== 'template';
    return this.text(this.index + 1) === 'as' && is(this.previous, T.LParen, T.Comma, T.OpenAngle);
  }

  /** The longest phrase that begins here and fits its place, with the index after it. */
  private phrase(): [Phrase, number] | undefined {
    const key = this.text(this.index);
    for (const phrase of phraseTable().get(key) ?? phraseTable().get(at(this.tokens, this.index).image) ?? []) {
      let end = this.index + 1;
      const matches = phrase.words.slice(1).every((word) => {
        if (this.text(end) === '-') end++;
        return this.text(end++) === word;
      });
      if (matches && this.fits(phrase, end)) return [phrase, end];
    }
    return undefined;
  }

  private fits(phrase: Phrase, end: number): boolean {
    const { type, specifier, words } = phrase;
    const [token, next] = [at(this.tokens, this.index), at(this.tokens, end)];
    const isFollowed =
      !isAny(next, T.End, T.Comma, T.RParen, T.CloseAngle) && !/^(?:of|aligned|width|parameter)$/.test(this.text(end));
    const isAfterType = endsType(this.previous, at(this.result, this.result.length - 2));
    if (phrase.isPlain) {
      const isKnownName = words.length === 1 && this.isType(token.image);
      return (
        this.mayBePlain &&
        !isKnownName &&
        fitsPlainly({ phrase, previous: this.previous, isAfterType, next: this.text(end), isFollowed })
      );
    }
    if (
      specifier === S.variableLength &&
      words.length === 1 &&
      this.mayBePlain &&
      !/^(?:array|vector|const|volatile|restrict|static|non)/.test(this.text(end))
    )
      return false;
    // "of type" belongs to an enum.
    if (type === E.OfType && this.mayBePlain && !this.result.slice(-4).some((one) => one.specifier === S.enum))
      return false;
    if (type === E.OfScope || type === E.OfType)
      return !is(this.previous, E.Array, E.Dimensions) && (isFollowed || words.includes('unnamed'));
    if (words.length > 1) return true;
    // Before `function` it is OpenCL's keyword of the same name.
    if (specifier && specifier === LINUX.kernel && this.text(end) === 'function') return false;
    if (type === E.Array)
      return (
        this.findAhead(end, /^of$/) !== undefined &&
        !(this.text(end) === 'of' && /^(?:scope|namespace)$/.test(this.text(end + 1)))
      );
    if (type === E.Width || type === E.Aligned) return isFollowed && !beginsType(this.previous);
    if (type === E.Returning || type === E.Capturing) return !beginsType(this.previous);
    if (type === E.Unnamed) return isFollowed;
    const isKeyword = token.specifier !== undefined && !token.keyword?.soft;
    if (specifier && !isKeyword) {
      if (this.style.permissive && !(specifier.versions & this.settings.version) && !isFollowed) return false;
      if (specifier.role !== 'type' && specifier.role !== 'modifier' && !isFollowed) return false;
    }
    const isUsedAsEnglish = specifier
      ? specifier.role !== 'type' && isFollowed
      : is(next, T.LParen) || this.text(end) === 'returning';
    return isKeyword || isUsedAsEnglish || !this.isType(token.image);
  }

  /** The first word that matches, before the end of this parameter or command. */
  private findAhead(from: number, wanted: RegExp): number | undefined {
    for (
      let index = from;
      !isAny(at(this.tokens, index), T.End, T.Comma, T.RParen, T.CloseAngle);
      index = after(this.tokens, index)
    ) {
      if (wanted.test(this.text(index))) return index;
    }
    return undefined;
  }

  private takePhrase({ type, specifier, image, isPlain }: Phrase, end: number): void {
    this.isPlain ||= isPlain;
    const first = at(this.tokens, this.index);
    const versions = /^_[A-Z]/.test(first.image) && is(first, T.Identifier) ? reservedIn(first.keyword) : 0;
    if (versions && specifier === S.noreturn) fail(first, notIn(quote(first.image), versions, this.settings.version));
    const token = spanning(first, at(this.tokens, end - 1), type, image);
    token.specifier = first.specifier === S.automatic ? first.specifier : specifier;
    this.result.push(token);
    this.index = end;

    const next = at(this.tokens, end);
    const takesGroup = type === T.Requires || type === E.Capturing || specifier?.role === 'exception';
    if (type === E.Array && this.mayBePlain && this.hasPlainSize()) return;
    if (is(next, T.LBracket) || (takesGroup && is(next, T.LParen))) this.keepUpTo(next.close + 1);
    else if (type === E.Array) this.takeSize();
    else if (type === E.Taking) this.skipCount();
    else if (type === E.Vector) this.takeAmount(/^bytes?$/, E.Bytes);
    else if (type === E.Width) this.takeAmount(/^bits?$/, E.Bits);
    else if (type === T.BitInt && this.text(end) !== 'width') this.takeAmount(/^bits?$/, E.Bits);
    else if (type === E.Aligned && (is(next, T.Number) || this.findAhead(end, /^bytes?$/) !== undefined))
      this.takeAmount(/^bytes?$/, E.Bytes);
  }

  /** Whether what follows `array` is anything but the formal size and its `of`. */
  private hasPlainSize(): boolean {
    const of = this.findAhead(this.index, /^of$/);
    const word = this.text(this.index);
    if (of === this.index)
      return (
        /^(?:size|length|dimensions?|type)$/.test(this.text(of + 1)) &&
        !is(at(this.tokens, of + 2), T.End, T.Comma, T.RParen)
      );
    if (
      of === undefined ||
      is(at(this.tokens, this.index), T.LBracket) ||
      numberNamed(word) !== undefined ||
      /^\d+x\d/.test(word)
    )
      return true;
    return (
      /^(?:named|called|with|size|sized|containing|holding|that|\()$/.test(word) &&
      of > this.index + 1 &&
      (word === '('
        ? /^(?:size|length)$/.test(this.text(this.index + 1))
        : !tokenMatcher(at(this.tokens, this.index + 1), T.BinaryOperator))
    );
  }

  /** The "two arguments:" that only announces a list. */
  private skipCount(): void {
    const isCount = numberNamed(this.text(this.index)) !== undefined || is(at(this.tokens, this.index), T.Number);
    const next = at(this.tokens, this.index + 2);
    if (isCount && /^(?:argument|parameter)s?$/.test(this.text(this.index + 1)) && is(next, T.Comma, T.Colon, T.LParen))
      this.index += is(next, T.LParen) ? 2 : 3;
  }

  /** Between `array` and its `of` stands C. */
  private takeSize(): void {
    const isSizeNamedOf = this.text(this.index) === 'of' && this.text(this.index + 1) === 'of';
    this.takeCode(this.findAhead(this.index + Number(isSizeNamedOf), /^of$/) ?? this.index);
    this.result.push(tokenAt(at(this.tokens, this.index++), E.Of));
  }

  /** An expression in C, and its unit, which may be left out. */
  private takeAmount(unit: RegExp, type: TokenType): void {
    const start = this.index;
    const stop = new RegExp(`${unit.source}|^(?:of|aligned|width)$`);
    let end = after(this.tokens, start);
    while (!isAny(at(this.tokens, end), T.End, T.Comma, T.RParen, T.CloseAngle) && !stop.test(this.text(end)))
      end = after(this.tokens, end);
    if (isAny(at(this.tokens, start), T.End, T.Comma, T.RParen, T.CloseAngle)) return;
    this.takeCode(end);
    const unitAt = this.text(end) === 'of' ? this.findAhead(end, unit) : unit.test(this.text(end)) ? end : undefined;
    if (unitAt === undefined) return;
    this.describeUpTo(unitAt);
    this.result.push(tokenAt(at(this.tokens, this.index++), type));
  }

  private takeWord(): void {
    const [token, next] = [at(this.tokens, this.index), at(this.tokens, this.index + 1)];
    // `typeof(x)`, and a macro that makes a type, are C through their parenthesis.
    if (isWord(token) && is(next, T.LParen) && !next.spaced && !is(token, T.Sizeof)) {
      this.result.push(tokenAt(token, T.Typeof));
      this.index++;
      this.keepUpTo(next.close + 1);
      return;
    }
    if (/^(?:pointer|ptr)$/.test(token.image) && next.specifier)
      fail(next, `expected 'to' after ${quote(token.image)}`);
    this.takeName();
  }

  /** Takes a token as C, in which a keyword that depends on its neighbours is here only a name. */
  private takeName(): void {
    const token = at(this.tokens, this.index);
    const meaning = meaningIn(token.keyword, this.settings.version, this.settings.strict);
    const isReserved = meaning && [undefined, 'unlessDefined', 'beforeParenthesis'].includes(meaning.soft);
    this.result.push(isWord(token) && !isReserved ? tokenAt(token, T.Identifier) : token);
    this.index++;
  }
}

/** Makes the tokens of an English command ready for its parser. */
export function findPhrases(
  tokens: Token[],
  settings: ParseSettings,
  style: EnglishStyle,
): { tokens: Token[]; isPlain: boolean } {
  const classified = classify(joinVerbatimName(tokens, style, isCxx(settings.version)), settings);
  if (isCxx(settings.version)) pairEnglishAngles(classified);
  const [unclosed] = linkBrackets(classified);
  if (unclosed) fail(unclosed, `this ${quote(unclosed.image)} is never closed`);
  const finder = new PhraseFinder(classified, settings, style);
  return { tokens: finder.find(), isPlain: finder.isPlain };
}
