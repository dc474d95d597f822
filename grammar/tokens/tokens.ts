import { createToken, type IToken, type TokenType } from 'chevrotain';
import type { SourceRange, SourceLine } from '../../src/diagnostics/diagnostic.js';
import type { Keyword, Syntax } from '../../src/language/keywords.js';
import type { Specifier } from '../../src/language/specifier.js';

/** Every token has this one shape, from the lexer through the preprocessor to the parser. */
export interface Token extends IToken, SourceRange {
  readonly startOffset: number;
  /** Whether white space or the start of a line comes before it. */
  readonly spaced: boolean;
  /** Set if its text is a keyword in any version of the language. */
  readonly keyword: Keyword | undefined;
  /** What it means here, if it is a specifier or a qualifier. */
  specifier: Specifier | undefined;
  /** Its place among the tokens of its command. */
  index: number;
  /** For an opening bracket, the index of its partner; for any other token, its own. */
  close: number;
}

let typesMade = 0;

/** The label is how a message names the token. */
export function tokenType(label: string, ...categories: TokenType[]): TokenType {
  return createToken({ name: `Token${++typesMade}`, label, categories });
}

const Binary = tokenType('an operator');
const Unary = tokenType('an operator');
const Literal = tokenType('a number');
const PointerSign = tokenType("'*'");
const SpecifierWord = tokenType('a type');
const Separator = tokenType("',' or ')'");

const KEYWORD_TYPES: Record<Syntax, TokenType> = {
  Specifier: tokenType('a type', SpecifierWord),
  Qualifier: tokenType('a qualifier', SpecifierWord),
  Convention: tokenType('a calling convention', SpecifierWord),
  Tag: tokenType("'struct'"),
  BitInt: tokenType("'_BitInt'"),
  Typeof: tokenType("'typeof'"),
  Alignas: tokenType("'alignas'"),
  VendorAttribute: tokenType('an attribute'),
  Extension: tokenType("'__extension__'", Unary),
  Asm: tokenType("'asm'"),
  StaticAssert: tokenType("'static_assert'"),
  Sizeof: tokenType("'sizeof'"),
  Statement: tokenType('a statement'),
  Template: tokenType("'template'"),
  Typename: tokenType("'typename'"),
  Operator: tokenType("'operator'"),
  Namespace: tokenType("'namespace'"),
  Using: tokenType("'using'"),
  Noexcept: tokenType("'noexcept'"),
  Throw: tokenType("'throw'"),
  Requires: tokenType("'requires'"),
  Concept: tokenType("'concept'"),
  Access: tokenType("'public'"),
  NamedCast: tokenType('a cast'),
  This: tokenType("'this'"),
  Reserved: tokenType('a keyword'),
};

export const T = {
  ...KEYWORD_TYPES,
  Binary,
  Unary,
  Literal,
  PointerSign,
  SpecifierWord,
  Separator,
  Identifier: tokenType('a name'),
  Number: tokenType('a number', Literal),
  Character: tokenType('a character', Literal),
  String: tokenType('a string', Literal),

  LParen: tokenType("'('"),
  RParen: tokenType("')'"),
  LBracket: tokenType("'['"),
  RBracket: tokenType("']'"),
  LBrace: tokenType("'{'"),
  RBrace: tokenType("'}'"),
  Comma: tokenType("','", Separator),
  Semicolon: tokenType("';'", Separator),
  Colon: tokenType("':'"),
  Scope: tokenType("'::'"),
  Question: tokenType("'?'"),
  Equals: tokenType("'='"),
  Ellipsis: tokenType("'...'"),
  Dot: tokenType("'.'"),
  Arrow: tokenType("'->'"),
  Star: tokenType("'*'", Binary, Unary, PointerSign),
  Ampersand: tokenType("'&'", Binary, Unary),
  AndAnd: tokenType("'&&'", Binary),
  Caret: tokenType("'^'", Binary, PointerSign),
  Sign: tokenType('a sign', Binary, Unary),
  Tilde: tokenType("'~'", Unary),
  Bang: tokenType("'!'", Unary),
  OtherBinary: tokenType('an operator', Binary),
  /** `+=`, `++`, `#` and the other punctuators that no declarator or constant expression has. */
  OtherPunctuator: tokenType('an operator'),

  /** The first bracket of `[[`. */
  AttributeOpen: tokenType("'[['"),
  /** An `_Atomic` that a parenthesis follows. */
  AtomicOf: tokenType("'_Atomic'"),
  /** A `<` and a `>` that enclose template arguments. */
  OpenAngle: tokenType("'<'"),
  CloseAngle: tokenType("'>'"),
  /** All that stood between the braces of a function body or an initializer, which is passed over. */
  Body: tokenType("'{'"),
  /** A character that C has no use for. */
  Stray: tokenType('a character'),
  /** Something that went wrong before the parser; its text is the message. */
  Fault: tokenType('an error'),
  End: tokenType('the end of the declaration'),
};

export const PUNCTUATORS: ReadonlyMap<string, TokenType> = new Map(
  Object.entries({
    '(': T.LParen,
    ')': T.RParen,
    '[': T.LBracket,
    ']': T.RBracket,
    '{': T.LBrace,
    '}': T.RBrace,
    ',': T.Comma,
    ';': T.Semicolon,
    ':': T.Colon,
    '::': T.Scope,
    '?': T.Question,
    '=': T.Equals,
    '...': T.Ellipsis,
    '.': T.Dot,
    '->': T.Arrow,
    '*': T.Star,
    '&': T.Ampersand,
    '&&': T.AndAnd,
    '^': T.Caret,
    '+ -': T.Sign,
    '~': T.Tilde,
    '!': T.Bang,
    '/ % << >> < > <= >= == != | ||': T.OtherBinary,
    '++ -- += -= *= /= %= ^= &= |= <<= >>= <=> .* ->* # ##': T.OtherPunctuator,
  }).flatMap(([texts, type]) => texts.split(' ').map((text) => [text, type] as const)),
);

export function makeToken(
  type: TokenType,
  image: string,
  line: SourceLine,
  startOffset: number,
  end: number,
  spaced: boolean,
  keyword?: Keyword,
  macro?: SourceRange['macro'],
): Token {
  const tokenTypeIdx = type.tokenTypeIdx as number;
  return {
    image,
    tokenType: type,
    tokenTypeIdx,
    line,
    startOffset,
    end,
    spaced,
    keyword,
    specifier: undefined,
    index: 0,
    close: 0,
    macro,
  };
}

/** Another token in the place of the given one. */
export function tokenAt(place: Token, type: TokenType, image = place.image, spaced = place.spaced): Token {
  const keyword = image === place.image ? place.keyword : undefined;
  return makeToken(type, image, place.line, place.startOffset, place.end, spaced, keyword, place.macro);
}

/** The token that ends a command which has no `;`: its caret stands just after the last one. */
export function endAfter(last: SourceRange): Token {
  return makeToken(T.End, '', last.line, last.end, last.end, false);
}

export function setType(token: Token, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx as number;
}

const NOWHERE = makeToken(T.End, '', { file: '', number: 0, text: '', splices: [], skipped: 0 }, 0, 0, false);

/** The token at an index. Beyond either end there is an `End`, so that a scan needs no bounds of its own. */
export function at(tokens: readonly Token[], index: number): Token {
  return (index >= 0 && index < tokens.length && tokens[index]) || NOWHERE;
}

export function lastOf(tokens: readonly Token[]): Token {
  return at(tokens, tokens.length - 1);
}

/** Takes no list of types, since it is called several times for each token, and a list would be made at each call. */
export function is({ tokenType }: Token, first: TokenType, second?: TokenType, third?: TokenType): boolean {
  return tokenType === first || tokenType === second || tokenType === third;
}

export function isAny({ tokenType }: Token, ...types: TokenType[]): boolean {
  return types.includes(tokenType);
}

/** A name or a keyword. */
export function isWord(token: Token): boolean {
  return token.tokenType === T.Identifier || token.keyword !== undefined;
}
