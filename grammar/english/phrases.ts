import type { TokenType } from 'chevrotain';
import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import { LINUX } from '../../src/language/dialects.js';
import { reservedIn } from '../../src/language/keywords.js';
import { S } from '../../src/language/specifiers.js';
import { isCxx, notIn } from '../../src/language/versions.js';
import { after, topLevel } from '../tokens/brackets.js';
import { asWritten } from '../tokens/spell.js';
import { at, is, isAny, isWord, T, type Token, tokenAt } from '../tokens/tokens.js';
import { numberNamed } from './dimensions.js';
import { EverydayFinder } from './everyday-finder.js';
import { type PhraseMatch, PHRASES, type PhraseToken, type WordAt } from './phrase-index.js';
import { AFTER_PARAMETER, endsType, expectsType, PLACES } from './places.js';
import { E, Everyday } from './tokens.js';
import { NAME, type PhrasePlace, POINTER_ADJECTIVE, type VocabularyRow } from './vocabulary.js';
import { spanning } from './word-cursor.js';

/**
 * Decides which words of a command are English, and joins each phrase into one token. A word is
 * English only where a name can't stand, so `declare array as array of pointer` has a name, a phrase and a type.
 */
export class PhraseFinder extends EverydayFinder {
  private isAfterFrom = false;
  /** The sentence began with its names. */
  private hasSubject = false;

  find(): Token[] {
    this.names();
    this.hasSubject = this.result.length > 0;
    this.describeUpTo(this.tokens.length);
    return this.result;
  }

  /** What comes before `as` is names, apart from their scopes. */
  private names(): void {
    const { tokens, style } = this;
    const isEnd = (index: number): boolean => (style.isCast ? /^(?:as|to|into)$/ : /^as$/).test(this.wordAt(index));
    const isNameless = style.isCast && isEnd(0) && !isEnd(1);
    const end = topLevel(tokens, 0, tokens.length).find(
      ({ index }) => isEnd(index) && (index === 0 ? isNameless : !is(at(tokens, index - 1), T.Comma)),
    );
    if (!this.settings.strict && !style.isCast && this.takeSubjects()) return;
    if (
      !end ||
      (!this.settings.strict &&
        end.index > 1 &&
        /^(?:aligned|align)$/.test(this.wordAt(end.index - 1)) &&
        this.wordAt(end.index - 2) !== 'scope')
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
      if (found?.row.type === E.OfScope) this.takePhrase(found);
      else if (is(token, T.OpenAngle)) this.describeUpTo(token.close + 1);
      else if (!this.takeDecltypeScope()) this.takeName();
    }
    this.result.push(tokenAt(end, style.isCast ? E.Into : E.As));
    this.index++;
  }

  private describeUpTo(end: number): void {
    while (this.index < end) {
      const token = at(this.tokens, this.index);
      if (is(token, T.OpenAngle)) this.formalUpTo = Math.max(this.formalUpTo, token.close);
      if (this.allowsEveryday && this.isPunctuation()) {
        this.index++;
        continue;
      }
      const isName = this.isName();
      if (this.takeCodeParameter() || (!isName && this.takeDimensions())) continue;
      const found = isName ? undefined : this.phrase();
      if (found) this.takePhrase(found);
      else if (!this.takeDecltypeScope()) this.takeWord();
    }
  }

  private isName(): boolean {
    const [token, next] = [at(this.tokens, this.index), at(this.tokens, this.index + 1)];
    if (!isWord(token)) return false;
    if (is(this.previous, Everyday.Named)) return true;
    if (
      is(this.previous, T.Scope, E.PointerToMember, T.Concept) &&
      !is(token, T.Tag) &&
      this.wordAt(this.index) !== 'structure'
    )
      return true;
    if (is(this.previous, E.OfScope)) return !this.previous.image.includes('unnamed');
    if (is(this.previous, T.Tag))
      return !/^(?:class|struct)$/.test(token.image) || this.previous.specifier !== S.enum
        ? !is(at(this.result, this.result.length - 2), E.Unnamed)
        : is(next, T.End);
    if (is(next, T.Scope) && !next.spaced) return this.phrase()?.row.type !== Everyday.Container;
    if (is(next, T.OpenAngle)) return this.wordAt(this.index) !== 'template';
    return this.wordAt(this.index + 1) === 'as' && is(this.previous, T.LParen, T.Comma, T.OpenAngle);
  }

  /** The longest phrase that begins here and fits its place. */
  private phrase(): PhraseMatch<VocabularyRow> | undefined {
    // In a command that is typed in capitals, `SIMD` keeps them.
    const isOwnSpelling = !PHRASES.byFirstWord.has(this.wordAt(this.index));
    const wordAt: WordAt = (index) =>
      isOwnSpelling && index === this.index ? at(this.tokens, index).image : this.wordAt(index);
    return PHRASES.matches(wordAt, this.index, (index) => this.mayBeName(index)).find((match) =>
      match.row.place ? this.fitsEveryday(match, match.row.place) : this.fitsFormal(match),
    );
  }

  /** In "an array n of int" it is the size, and in "an array a of 10 ints" the name. */
  private mayBeName(index: number): boolean {
    const word = this.wordAt(index);
    const isSized =
      is(at(this.tokens, index + 2), T.Number) ||
      /^(?:size|length)$/.test(this.wordAt(index + 2)) ||
      numberNamed(this.wordAt(index + 2)) !== undefined;
    const isEnglish = word.length > 1 && (PHRASES.byFirstWord.has(word) || numberNamed(word) !== undefined);
    return (
      !this.hasSubject &&
      is(at(this.tokens, index), T.Identifier) &&
      !isEnglish &&
      (isSized || this.wordAt(index - 1) !== 'array')
    );
  }

  /** Whether the description goes on at this index, with more than a scope or a measure. */
  private goesOnAt(index: number): boolean {
    const isEnd = isAny(at(this.tokens, index), T.End, T.Comma, T.RParen, T.CloseAngle);
    return !isEnd && !/^(?:of|aligned|width|parameter)$/.test(this.wordAt(index));
  }

  private fitsEveryday({ row, words, end }: PhraseMatch<VocabularyRow>, place: PhrasePlace): boolean {
    const isKnownType = words.length === 1 && this.isType(at(this.tokens, this.index).image);
    const isCxxContainer = row.type === Everyday.Container && isCxx(this.settings.version);
    if (!this.allowsEveryday || isKnownType || (row.isAmbiguous && !this.isEveryday && !isCxxContainer)) return false;
    return PLACES[place]({
      previous: this.previous,
      isAfterType: endsType(this.previous, at(this.result, this.result.length - 2)),
      isAfterFrom: this.isAfterFrom,
      next: this.wordAt(end),
      isFollowed: this.goesOnAt(end),
      wordCount: words.length,
    });
  }

  private fitsFormal({ row: { type, specifier }, words, end }: PhraseMatch<VocabularyRow>): boolean {
    const [token, next] = [at(this.tokens, this.index), at(this.tokens, end)];
    const isFollowed = this.goesOnAt(end);
    // `variable` is short for `variable length` only before an array. Elsewhere it is an everyday noun.
    if (
      specifier === S.variableLength &&
      words.length === 1 &&
      this.allowsEveryday &&
      !/^(?:array|vector|const|volatile|restrict|static|non)/.test(this.wordAt(end))
    )
      return false;
    // "function of two ints" has parameters.
    if (
      type === E.Of &&
      is(this.previous, E.Function) &&
      this.previous.image.startsWith('function') &&
      this.allowsEveryday
    )
      return false;
    // "of type" belongs to an enum.
    if (type === E.OfType && this.allowsEveryday && !this.result.slice(-4).some((one) => one.specifier === S.enum))
      return false;
    if (type === E.OfScope || type === E.OfType)
      return (
        !is(this.previous, E.Array, Everyday.Dimensions) &&
        (isFollowed || words.includes('unnamed') || this.wordAt(end + 1) === 'as')
      );
    if (words.length > 1) return true;
    // Before `function` it is OpenCL's keyword of the same name.
    if (specifier && specifier === LINUX.kernel && this.wordAt(end) === 'function') return false;
    if (type === E.Array)
      return (
        this.findAhead(end, /^of$/) !== undefined &&
        !(this.wordAt(end) === 'of' && /^(?:scope|namespace)$/.test(this.wordAt(end + 1)))
      );
    // In "takes an int width and a char", `width` is a name.
    if (type === E.Width && this.isEveryday && AFTER_PARAMETER.includes(this.wordAt(end))) return false;
    if (type === E.Width || type === E.Aligned) return isFollowed && !expectsType(this.previous);
    if (type === E.Returning || type === E.Capturing) return !expectsType(this.previous);
    if (type === E.Unnamed) return isFollowed;
    const isKeyword = token.specifier !== undefined && !token.keyword?.soft;
    if (specifier && !isKeyword) {
      if (this.style.permissive && !(specifier.versions & this.settings.version) && !isFollowed) return false;
      if (specifier.role !== 'type' && specifier.role !== 'modifier' && !isFollowed) return false;
    }
    const isUsedAsEnglish = specifier
      ? specifier.role !== 'type' && isFollowed
      : is(next, T.LParen) || this.wordAt(end) === 'returning';
    return isKeyword || isUsedAsEnglish || !this.isType(token.image);
  }

  private takePhrase({ row, words, canonical, end }: PhraseMatch<VocabularyRow>): void {
    const { type, specifier } = row;
    this.isEveryday ||= row.place !== undefined;
    this.isAfterFrom ||= (type === Everyday.Taking && words[0] === 'from') || row.name?.endsWith('map') === true;
    const name = at(this.tokens, words.includes(NAME) ? end - words.length + words.indexOf(NAME) : -1);
    if (isWord(name)) this.result.push(tokenAt(name, Everyday.Named, 'named'), name);
    const first = at(this.tokens, this.index);
    const versions = /^_[A-Z]/.test(first.image) && is(first, T.Identifier) ? reservedIn(first.keyword) : 0;
    if (versions && specifier === S.noreturn) fail(first, notIn(quote(first.image), versions, this.settings.version));
    const token: PhraseToken = {
      ...spanning(first, at(this.tokens, end - 1), type, canonical),
      specifier: first.specifier === S.automatic ? first.specifier : specifier,
      row,
    };
    this.result.push(token);
    this.index = end;
    // The last hyphen of `pointer-to-int`.
    if (type === E.PointerTo && this.allowsEveryday && this.wordAt(end) === '-') this.index++;

    const next = at(this.tokens, end);
    const takesGroup = type === T.Requires || type === E.Capturing || specifier?.role === 'exception';
    if (type === E.Array && this.allowsEveryday && this.hasEverydaySize()) return;
    if ((is(next, T.LBracket) && !specifier) || (takesGroup && is(next, T.LParen))) this.keepUpTo(next.close + 1);
    else if (type === E.Array) this.takeSize();
    else if (type === Everyday.Taking) this.skipCount();
    else if (type === E.Vector) this.takeAmount(/^bytes?$/, E.Bytes);
    else if (type === E.Width) this.takeAmount(/^bits?$/, E.Bits);
    else if (type === T.BitInt && this.wordAt(end) !== 'width') this.takeAmount(/^bits?$/, E.Bits);
    else if (type === E.Aligned && (is(next, T.Number) || this.findAhead(end, /^bytes?$/) !== undefined))
      this.takeAmount(/^bytes?$/, E.Bytes);
  }

  /** Between `array` and its `of` stands C. */
  private takeSize(): void {
    const isSizeNamedOf = this.wordAt(this.index) === 'of' && this.wordAt(this.index + 1) === 'of';
    this.takeCode(this.findAhead(this.index + Number(isSizeNamedOf), /^of$/) ?? this.index);
    this.result.push(tokenAt(at(this.tokens, this.index++), E.Of));
  }

  /** An expression in C, and its unit, which may be left out. */
  private takeAmount(unit: RegExp, type: TokenType): void {
    const start = this.index;
    const stop = new RegExp(`${unit.source}|^(?:of|aligned|width)$`);
    let end = after(this.tokens, start);
    while (!isAny(at(this.tokens, end), T.End, T.Comma, T.RParen, T.CloseAngle) && !stop.test(this.wordAt(end)))
      end = after(this.tokens, end);
    if (isAny(at(this.tokens, start), T.End, T.Comma, T.RParen, T.CloseAngle)) return;
    this.takeCode(end);
    const unitAt =
      this.wordAt(end) === 'of' ? this.findAhead(end, unit) : unit.test(this.wordAt(end)) ? end : undefined;
    if (unitAt === undefined) return;
    this.describeUpTo(unitAt);
    this.result.push(tokenAt(at(this.tokens, this.index++), type));
  }

  /** In `of class decltype(x)` the text stands as the name of the class. */
  private takeDecltypeScope(): boolean {
    const [keyword, opener] = [at(this.tokens, this.index), at(this.tokens, this.index + 1)];
    if (!is(keyword, T.Typeof) || !is(opener, T.LParen)) return false;
    const isMemberPointer = is(this.previous, T.Tag) && is(at(this.result, this.result.length - 2), E.PointerToMember);
    if (!isMemberPointer && !is(this.previous, E.OfScope, E.PointerToMember)) return false;
    const text = asWritten(this.tokens.slice(this.index, opener.close + 1));
    this.result.push(spanning(keyword, at(this.tokens, opener.close), T.Identifier, text));
    this.index = opener.close + 1;
    return true;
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
    const describesPointer = POINTER_ADJECTIVE.test(token.image) && /^pointers?$/.test(next.image);
    if (describesPointer && this.isEveryday && !this.isType(token.image))
      fail(token, `${quote(token.image)} is not a type`, "say what it points to, as in 'pointer to int'");
    const isLoneNoun = this.isEveryday && is(next, T.End, T.Dot, T.Question) && !this.isType(token.image);
    if (isLoneNoun && /^(?:pointer|array|reference)$/.test(token.image))
      fail(
        token,
        `${quote(token.image)} needs a type, as in '${token.image} ${token.image === 'array' ? 'of' : 'to'} int'`,
      );
    this.takeName();
  }
}
