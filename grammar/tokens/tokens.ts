import { createToken, EOF, type IToken, type TokenType } from 'chevrotain';
import type { Initializer } from '../../src/ast/initializer.js';
import { sourceLine, type SourceLine, type SourceRange } from '../../src/diagnostics/diagnostic.js';
import type { Keyword, Syntax } from '../../src/language/keywords.js';
import type { Specifier } from '../../src/language/specifier.js';

/**
 * Every token has this one shape, from the lexer through the preprocessor to the parser. None is ever changed: each
 * parse makes copies of its own, with the last four fields filled in.
 */
export interface Token extends Readonly<IToken>, SourceRange {
  readonly startOffset: number;
  /** Whether white space or the start of a line comes before it. */
  readonly spaced: boolean;
  /** Set if its text is a keyword in any version of the language. */
  readonly keyword: Keyword | undefined;
  /** Whether it is the first on its line, so that a statement with no `;` may end before it. */
  readonly startsLine: boolean;
  /** A short comment just before it, as an identifier token. On a reference page the comment may stand for a type. */
  readonly comment: Token | undefined;
  /** If it stands for a long initializer that was dropped, what is known of that. */
  readonly payload: CountedItems | undefined;
  /** What it means here, if it is a specifier or a qualifier. */
  readonly specifier: Specifier | undefined;
  /** Its place among the tokens that the splitter gathered. Unlike `index`, no reading or guess changes it. */
  readonly position: number;
  /** Its place among the tokens that are being parsed. */
  readonly index: number;
  /** For a bracket, the index of its partner; for any other token, its own. */
  readonly close: number;
}

/** What is kept of an initializer list. */
export interface CountedItems {
  readonly initializer: Initializer;
  /** The index of each designator that is not a plain number. */
  readonly indexes: readonly (readonly Token[])[];
}

/** A token that is still being made. */
export type DraftToken = { -readonly [Field in keyof Token]: Token[Field] };

/** The position of a token that no parse has seen. */
export const UNPLACED = -1;

/** Makes a token type for each row. A row has the label by which a message names the token, and its categories. */
export function tokenTypes<Name extends string>(
  rows: Record<Name, readonly [label: string, ...categories: TokenType[]]>,
): Record<Name, TokenType> {
  const types = Object.entries<(typeof rows)[Name]>(rows).map(([name, [label, ...categories]]) => [
    name,
    createToken({ name, label, categories }),
  ]);
  return Object.fromEntries(types) as Record<Name, TokenType>;
}

const CATEGORIES = tokenTypes({
  BinaryOperator: ['a binary operator'],
  UnaryOperator: ['a unary operator'],
  Literal: ['a literal'],
  SpecifierKeyword: ['a specifier keyword'],
});
const { BinaryOperator, UnaryOperator, Literal, SpecifierKeyword } = CATEGORIES;

const KEYWORD_TYPES = tokenTypes<Syntax>({
  Specifier: ['a specifier', SpecifierKeyword],
  Qualifier: ['a qualifier', SpecifierKeyword],
  Convention: ['a calling convention', SpecifierKeyword],
  Tag: ['a tag keyword'],
  BitInt: ["'_BitInt'"],
  Typeof: ["'typeof'"],
  TypeBuiltin: ['a type builtin'],
  Alignas: ["'alignas'"],
  VendorAttribute: ["'__attribute__'"],
  Extension: ["'__extension__'", UnaryOperator],
  UnaryKeyword: ['an operator keyword', UnaryOperator],
  Asm: ["'asm'"],
  StaticAssert: ["'static_assert'"],
  Sizeof: ["'sizeof'"],
  Statement: ['a statement'],
  Template: ["'template'"],
  Typename: ["'typename'"],
  Operator: ["'operator'"],
  Namespace: ["'namespace'"],
  Using: ["'using'"],
  Noexcept: ["'noexcept'"],
  Throw: ["'throw'"],
  Requires: ["'requires'"],
  Concept: ["'concept'"],
  Access: ['an access specifier'],
  NamedCast: ['a cast keyword'],
  This: ["'this'"],
  New: ["'new'"],
  Delete: ["'delete'"],
  Try: ["'try'"],
  Catch: ["'catch'"],
  Typeid: ["'typeid'"],
  FunctionMode: ['a function mode'],
  At: ["'@'"],
  Slots: ["'slots'"],
});

const OTHER_TYPES = tokenTypes({
  Identifier: ['a name'],
  Number: ['a number', Literal],
  Character: ['a character', Literal],
  String: ['a string', Literal],

  LParen: ["'('"],
  RParen: ["')'"],
  LBracket: ["'['"],
  RBracket: ["']'"],
  LBrace: ["'{'"],
  RBrace: ["'}'"],
  Comma: ["','"],
  Semicolon: ["';'"],
  Colon: ["':'"],
  Scope: ["'::'"],
  Question: ["'?'"],
  Equals: ["'='"],
  Ellipsis: ["'...'"],
  Dot: ["'.'"],
  Arrow: ["'->'"],
  Star: ["'*'", BinaryOperator, UnaryOperator],
  Ampersand: ["'&'", BinaryOperator, UnaryOperator],
  AndAnd: ["'&&'", BinaryOperator],
  OrOr: ["'||'", BinaryOperator],
  Caret: ["'^'", BinaryOperator],
  Less: ["'<'", BinaryOperator],
  Greater: ["'>'", BinaryOperator],
  Sign: ['a sign', BinaryOperator, UnaryOperator],
  Tilde: ["'~'", UnaryOperator],
  Bang: ["'!'", UnaryOperator],
  Increment: ['an increment', UnaryOperator],
  OtherBinary: ['an operator', BinaryOperator],
  CompoundAssignment: ['a compound assignment'],
  Hash: ["'#'"],

  // The lexer never makes these. They are assigned later, from the neighbouring tokens.
  AttributeOpen: ["'['"], // the first bracket of `[[`
  AtomicOf: ["'_Atomic'"], // before a parenthesis
  ExplicitIf: ["'explicit'"], // before a parenthesis
  Linkage: ["'extern'"], // before a string
  OpenAngle: ["'<'"], // of template arguments
  CloseAngle: ["'>'"],

  /** A character that C has no use for. */
  Stray: ['a character'],
  /** Something that went wrong before the parser; its text is the message. */
  Fault: ['an error'],
});

export const T = { ...CATEGORIES, ...KEYWORD_TYPES, ...OTHER_TYPES, End: EOF };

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
    '||': T.OrOr,
    '<': T.Less,
    '>': T.Greater,
    '++ --': T.Increment,
    '/ % << >> <= >= == != | <=> .* ->*': T.OtherBinary,
    '+= -= *= /= %= ^= &= |= <<= >>=': T.CompoundAssignment,
    '# ##': T.Hash,
    '@': T.At,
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
): DraftToken {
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
    startsLine: false,
    comment: undefined,
    payload: undefined,
    position: UNPLACED,
    index: 0,
    close: 0,
    macro,
  };
}

/** Another token in the place of the given one. */
export function tokenAt(place: Token, type: TokenType, image = place.image, spaced = place.spaced): DraftToken {
  const keyword = image === place.image ? place.keyword : undefined;
  const token = makeToken(type, image, place.line, place.startOffset, place.end, spaced, keyword, place.macro);
  token.startsLine = place.startsLine;
  token.position = place.position;
  return token;
}

export function copyOf(token: Token): DraftToken {
  const copy = tokenAt(token, token.tokenType);
  copy.comment = token.comment;
  copy.payload = token.payload;
  return copy;
}

/** The token that ends a run of tokens: its caret stands just after the last one. */
export function endAfter(last: Token): Token {
  const end = makeToken(T.End, '', last.line, last.end, last.end, false);
  if (last.position !== UNPLACED) end.position = last.position + 1;
  return end;
}

/** Tokens as a parser takes them, with an `End` after the last. */
export function withEnd(tokens: readonly Token[]): Token[] {
  return tokens.toSpliced(tokens.length, 0, endAfter(lastOf(tokens)));
}

/** Only for a parse's own copy of a token. */
export function setType(token: DraftToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx as number;
}

const NOWHERE = makeToken(T.End, '', sourceLine('', 0, ''), 0, 0, false);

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
