import type { TokenType } from 'chevrotain';
import { meaningIn } from '../../src/language/keywords.js';
import { kindOfName, type ParseSettings } from '../actions/settings.js';
import { after } from '../tokens/brackets.js';
import { asWritten } from '../tokens/spell.js';
import { at, type DraftToken, is, isAny, isWord, lastOf, makeToken, T, type Token, tokenAt } from '../tokens/tokens.js';
import { type CodeToken, E } from './tokens.js';

export interface EnglishStyle {
  readonly isCast: boolean;
  /** The sentence is asked about as a type, and so has no place for a name after its last word. */
  readonly isTypeOnly: boolean;
  /** The command was typed in capitals, so its words may be too. */
  readonly capitals: boolean;
  /** A keyword of another version of the language is a type name. */
  readonly permissive: boolean;
}

/** One token in the place of all those from `first` to `last`. */
export function spanning(first: Token, last: Token, type: TokenType, image: string): DraftToken {
  return makeToken(
    type,
    image,
    first.line,
    first.startOffset,
    last.line === first.line ? last.end : first.end,
    first.spaced,
  );
}

/** Goes through the words of a command, and gathers the tokens that they become. */
export abstract class WordCursor {
  protected readonly result: Token[] = [];
  protected index = 0;
  /** The index of the `>` of the outermost template argument list, in which only formal English is read. */
  protected formalUpTo = -1;
  /** Whether the sentence has had an everyday phrase so far. */
  isEveryday = false;

  constructor(
    protected readonly tokens: readonly Token[],
    protected readonly settings: ParseSettings,
    protected readonly style: EnglishStyle,
  ) {}

  /** The word at an index, as the vocabulary spells it. */
  protected readonly wordAt = (index: number): string => {
    const token = at(this.tokens, index);
    const { image } = token;
    // In C++, `and` has been classified as the operator `&&`.
    if (is(token, T.AndAnd) && token.line.text.startsWith('and', token.startOffset)) return 'and';
    const opensSentence =
      index === 0 && /^(?:An?|The|Pointer|Array|Function|Constant)$/.test(image) && this.wordAt(1) !== 'as';
    return (opensSentence || (this.style.capitals && /^[A-Z_]+$/.test(image))) && !this.isType(image)
      ? image.toLowerCase()
      : image;
  };

  protected get allowsEveryday(): boolean {
    return !this.settings.strict && this.index > this.formalUpTo;
  }

  protected isType(name: string): boolean {
    return kindOfName(name, this.settings) === 'type';
  }

  /** Makes one token of some C, for the grammar of C to read. */
  protected takeCode(end: number): void {
    const tokens = this.tokens.slice(this.index, end);
    if (tokens.length < 2 && !is(at(tokens, 0), T.Number, T.Identifier, T.Character) && !isWord(at(tokens, 0)))
      return this.keepUpTo(end);
    const code: CodeToken = { ...spanning(at(tokens, 0), lastOf(tokens), E.Code, asWritten(tokens)), tokens };
    this.result.push(code);
    this.index = end;
  }

  protected get previous(): Token {
    return lastOf(this.result);
  }

  protected keepUpTo(end: number): void {
    while (this.index < end) this.takeName();
  }

  /** The first word that matches, before the end of this parameter or command. */
  protected findAhead(from: number, wanted: RegExp): number | undefined {
    for (
      let index = from;
      !isAny(at(this.tokens, index), T.End, T.Comma, T.RParen, T.CloseAngle);
      index = after(this.tokens, index)
    ) {
      if (wanted.test(this.wordAt(index))) return index;
    }
    return undefined;
  }

  /** Takes a token as C. A context-sensitive keyword, such as `far`, becomes an identifier. */
  protected takeName(): void {
    const token = at(this.tokens, this.index);
    const meaning = meaningIn(token.keyword, this.settings.version, this.settings.strict);
    const isReserved = meaning && [undefined, 'unlessDefined', 'beforeParenthesis'].includes(meaning.soft);
    this.result.push(isWord(token) && !isReserved ? tokenAt(token, T.Identifier) : token);
    this.index++;
  }
}
