import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { quote, type SourceLine } from '../src/diagnostics/diagnostic.js';
import { KEYWORDS } from '../src/language/keywords.js';
import { DIGRAPHS } from '../src/language/operators.js';
import { makeToken, PUNCTUATORS, T, type Token } from './tokens.js';

function lexeme(name: string, pattern: RegExp, group?: string): TokenType {
  return createToken({ name, pattern, line_breaks: false, ...(group && { group }) });
}

// The lexer finds only what the preprocessor calls tokens. Which words are keywords depends on the language
// and on their neighbours, and is decided in classify.ts.
const Space = lexeme('Space', /[ \t\f\v]+/, Lexer.SKIPPED);
const Comment = lexeme('Comment', /\/\*[\s\S]*?\*\//, Lexer.SKIPPED);
const OpenComment = lexeme('OpenComment', /\/\*[\s\S]*/);
const LineComment = lexeme('LineComment', /\/\/[\s\S]*/);
/** Any prefix is lexed with the quote, so that `L"x"` is one token. A raw string's end is looked for by `scan`. */
const RawString = lexeme('RawString', /(?:u8|[uUL])?R"[^\s()\\"]{0,16}\([\s\S]*/);
const Text = lexeme('Text', /(?:u8|[uUL])?"[^"\\]*(?:\\[\s\S][^"\\]*)*"/);
const OpenText = lexeme('OpenText', /"[\s\S]*/);
const Character = lexeme('Character', /(?:u8|[uUL])?'(?:[^'\\]|\\[\s\S]){0,32}'/);
const Name = lexeme('Name', /[A-Za-z_$][\w$\u00aa-\u1fff\u2c00-\uffff]*/);
const Numeral = lexeme('Numeral', /\.?\d(?:[eEpP][+-]|'\w|[\w.])*/);
const Bracket = lexeme('Bracket', /[()[\]{},;]/);
const Punctuator = lexeme(
  'Punctuator',
  /\.\.\.|<=>|->\*?|\.\*|<<=?|>>=?|::|\+\+|--|&&|\|\||##|%:%:|<:(?!:[^:>])|:>|<%|%>|%:|[-+*/%^&|=!<>]=?|[~?:.#]/,
);
const ForeignName = lexeme('ForeignName', /[\u00aa-\u1fff\u2c00-\uffff][\w$\u00aa-\u1fff\u2c00-\uffff]*/);
const Other = lexeme('Other', /[\0-\x1f'@\\`\x7f-\u00a9\u2000-\u2bff]/); // eslint-disable-line no-control-regex

const LEXEMES = [
  Space,
  Bracket,
  Comment,
  OpenComment,
  LineComment,
  RawString,
  Text,
  OpenText,
  Character,
  Name,
  Numeral,
  Punctuator,
  ForeignName,
  Other,
];

export function createLexer(skipValidations: boolean): Lexer {
  return new Lexer(LEXEMES, { positionTracking: 'onlyOffset', ensureOptimizations: true, skipValidations });
}

const lexer = createLexer(true);

const PLAIN_SPELLINGS = new Map([
  ...Object.entries(DIGRAPHS).map(([plain, digraph]) => [digraph, plain] as const),
  ['%:%:', '##'],
]);

/** A comment or a raw string that its line leaves open. */
export interface Unclosed {
  readonly opening: Token;
  /** The text that closes it. */
  readonly closer: string;
}

export interface Scan {
  readonly tokens: Token[];
  readonly unclosed: Unclosed | undefined;
  /** Where the last lexeme begins, a `//` comment included. */
  readonly lastStart: number;
}

function nameToken(image: string, line: SourceLine, start: number, spaced: boolean): Token {
  const keyword = KEYWORDS.get(image);
  const isName = keyword || /^[\w$]+$/.test(image) || /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(image);
  return makeToken(isName ? T.Identifier : T.Stray, image, line, start, start + image.length, spaced, keyword);
}

function toToken({ image, tokenType }: IToken, line: SourceLine, start: number, spaced: boolean): Token {
  const end = start + image.length;
  switch (tokenType) {
    case Name:
    case ForeignName:
      return nameToken(image, line, start, spaced);
    case Bracket:
    case Punctuator: {
      const plain = image.length > 1 ? (PLAIN_SPELLINGS.get(image) ?? image) : image;
      return makeToken(PUNCTUATORS.get(plain) ?? T.Stray, plain, line, start, end, spaced);
    }
    case Numeral:
      return makeToken(T.Number, image, line, start, end, spaced);
    case Text:
      return makeToken(T.String, image, line, start, end, spaced);
    case Character:
      return makeToken(T.Character, image, line, start, end, spaced);
    case OpenText:
      return makeToken(T.Fault, `the string ${quote(image)} is not closed`, line, start, end, spaced);
    default:
      return makeToken(T.Stray, image, line, start, end, spaced);
  }
}

/** The tokens of a line, from an offset on. */
export function scan(line: SourceLine, from = 0): Scan {
  const tokens: Token[] = [];
  let lastStart = from;
  let previousEnd = -1;
  // A raw string ends where its own delimiter says, so lexing starts anew after each.
  for (let base = from; base >= 0;) {
    const offset = base;
    base = -1;
    for (const lexed of lexer.tokenize(offset === 0 ? line.text : line.text.slice(offset)).tokens) {
      const start = (lastStart = offset + lexed.startOffset);
      const spaced = start !== previousEnd;
      if (lexed.tokenType === OpenComment) {
        const opening = makeToken(T.Fault, 'this comment is never closed', line, start, start + 2, spaced);
        return { tokens, lastStart, unclosed: { opening, closer: '*/' } };
      }
      if (lexed.tokenType === RawString) {
        const [quoteAt, parenthesisAt] = [lexed.image.indexOf('"'), lexed.image.indexOf('(')];
        const closer = `)${lexed.image.slice(quoteAt + 1, parenthesisAt)}"`;
        const closerAt = lexed.image.indexOf(closer, parenthesisAt);
        const image = closerAt < 0 ? lexed.image : lexed.image.slice(0, closerAt + closer.length);
        tokens.push(makeToken(T.String, image, line, start, start + image.length, spaced));
        if (closerAt >= 0) {
          previousEnd = base = start + image.length;
          break;
        }
        const opening = makeToken(
          T.Fault,
          'this raw string is never closed',
          line,
          start,
          start + parenthesisAt + 1,
          spaced,
        );
        return { tokens, lastStart, unclosed: { opening, closer } };
      }
      if (lexed.tokenType !== LineComment) tokens.push(toToken(lexed, line, start, spaced));
      previousEnd = start + lexed.image.length;
    }
  }
  return { tokens, lastStart, unclosed: undefined };
}

/** The tokens of a text that is in no file, such as the result of `##`. */
export function tokensOf(text: string, file = '<built-in>'): Token[] {
  const { tokens, unclosed } = scan({ file, number: 1, text, splices: [], skipped: 0 });
  return unclosed ? [...tokens, unclosed.opening] : tokens;
}
