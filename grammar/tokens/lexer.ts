// Finds what the preprocessor calls tokens. Which words are keywords depends on the language and on their neighbours,
// and is decided in classify.ts.
//
// Chevrotain's parser takes tokens from any lexer. docs/architecture.md says why this one is used in place of its own.
import type { TokenType } from 'chevrotain';
import { limitMessage, quote, sourceLine, type SourceLine } from '../../src/diagnostics/diagnostic.js';
import { keywordNamed } from '../../src/language/keywords.js';
import { LIMITS } from '../../src/language/limits.js';
import { DIGRAPHS } from '../../src/language/operators.js';
import { makeToken, PUNCTUATORS, T, type DraftToken, type Token } from './tokens.js';

/** A comment or a raw string that its line leaves open. */
export interface Unclosed {
  readonly opening: Token;
  /** The text that closes it. */
  readonly closer: string;
}

export interface Scan {
  readonly tokens: Token[];
  unclosed: Unclosed | undefined;
  /** Where the last token or comment begins. */
  lastStart: number;
  /** The comment that no token has followed yet. */
  comment: Token | undefined;
}

interface Pattern {
  readonly form: RegExp;
  /** Without one, the text tells which punctuator it is. */
  readonly type?: TokenType;
}

/** A universal character name. `cc -E` writes one for each letter of a name that is not ASCII. */
const ESCAPED = /\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5}/g;

/** The first that matches wins. They are made when they are first needed, since Unicode's classes are slow to load. */
let patterns: readonly Pattern[] | undefined;
const makePatterns = (): Pattern[] => [
  { form: /\.?\d(?:[eEpP][+-]|'\w|[\w.])*/y, type: T.Number },
  {
    form: /\.\.\.|<=>|->\*?|\.\*|<<=?|>>=?|::|\+\+|--|&&|\|\||##|%:%:|<:(?!:[^:>])|:>|<%|%>|%:|[-+*/%^&|=!<>]=?|[~?:.#@]/y,
  },
  { form: /(?:u8|[uUL])?"[^"\\]*(?:\\.[^"\\]*)*"/sy, type: T.String },
  { form: /(?:u8|[uUL])?'(?:[^'\\]|\\.){0,32}'/sy, type: T.Character },
  { form: /".*/sy, type: T.Fault },
  {
    form: new RegExp(`(?:[\\p{ID_Start}_$]|${ESCAPED.source})(?:[\\p{ID_Continue}$]|${ESCAPED.source})*`, 'uy'),
    type: T.Identifier,
  },
  { form: /./suy, type: T.Stray },
];
const SHORT_COMMENT = 48;
const RAW_STRING = /(?:u8|[uUL])?R"([^\s()\\"]{0,16})\(/y;

const PLAIN_SPELLINGS = new Map([
  ...Object.entries(DIGRAPHS).map(([plain, digraph]) => [digraph, plain] as const),
  ['%:%:', '##'],
]);

// Most tokens are a plain name, a plain number or one character, and a table finds those without a pattern.
const [OTHER, SPACE, DIGIT, LETTER, SINGLE] = [0, 1, 2, 3, 4];
const CLASSES = new Uint8Array(128).fill(DIGIT, 48, 58).fill(LETTER, 65, 91).fill(LETTER, 97, 123);
const SINGLES: TokenType[] = new Array<TokenType>(128).fill(T.Stray);
for (const character of ' \t\f\v') CLASSES[character.charCodeAt(0)] = SPACE;
for (const character of '_$') CLASSES[character.charCodeAt(0)] = LETTER;
for (const character of '()[]{},;*') {
  CLASSES[character.charCodeAt(0)] = SINGLE;
  SINGLES[character.charCodeAt(0)] = PUNCTUATORS.get(character) ?? T.Stray;
}
const [QUOTE, APOSTROPHE, STAR, DOT, SLASH, EQUALS, BACKSLASH] = [34, 39, 42, 46, 47, 61, 92];

function classOf(code: number): number {
  return code < 128 ? (CLASSES[code] as number) : OTHER;
}

function isBeforeEquals(text: string, index: number): boolean {
  return index + 1 < text.length && text.charCodeAt(index + 1) === EQUALS;
}

/**
 * The fast path for an ASCII name or a decimal number. Returns undefined if a quote, a dot or a non-ASCII character
 * follows.
 */
function plainToken(line: SourceLine, start: number, first: number, spaced: boolean): DraftToken | undefined {
  const { text } = line;
  const isName = classOf(first) === LETTER;
  let end = start;
  let next = first;
  for (let kind; (kind = classOf(next)) === DIGIT || (kind === LETTER && isName);) {
    next = ++end < text.length ? text.charCodeAt(end) : 0;
  }
  if (next === QUOTE || next === APOSTROPHE || next === BACKSLASH || next >= 128) return undefined;
  if (end - start > LIMITS.tokenLength)
    return makeToken(T.Fault, limitMessage(LIMITS.tokenLength, 'characters in one token'), line, start, end, spaced);
  if (!isName && (next === DOT || classOf(next) === LETTER)) return undefined;
  const image = text.slice(start, end);
  const keyword = isName ? keywordNamed(image) : undefined;
  return makeToken(isName ? T.Identifier : T.Number, image, line, start, end, spaced, keyword);
}

/** An escape for anything but a letter outside ASCII stays as it is written. */
function letterOf(escape: string): string {
  const letter = String.fromCodePoint(parseInt(escape.slice(2), 16));
  return /^(?![\0-\x7f])\p{ID_Continue}$/u.test(letter) ? letter : escape;
}

/** The characters that a terminal would obey, with the backslash that may stand before one. A tab is harmless. */
// eslint-disable-next-line no-control-regex
const CONTROL = /\\?[\0-\x08\x0a-\x1f\x7f-\x9f]|\\\\/g;

/** A literal may be printed, in a size or an attribute, so each control character becomes the escape that means it. */
function withControlsEscaped(literal: string): string {
  return literal.replace(CONTROL, (found) => {
    const code = found.charCodeAt(found.length - 1);
    if (code === BACKSLASH) return found;
    return code < 0x80 ? `\\${code.toString(8).padStart(3, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
  });
}

/** A raw string or a comment has no escapes, so a character of the same length in UTF-8 stands in. */
function withControlsHidden(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, (control) => (control < '\x80' ? '?' : '\u00bf'));
}

function matchedToken(line: SourceLine, start: number, spaced: boolean): DraftToken {
  const { text } = line;
  const { form, type } = (patterns ??= makePatterns()).find(({ form: candidate }) => {
    candidate.lastIndex = start;
    return candidate.test(text);
  }) as Pattern;
  const end = form.lastIndex;
  const written = text.slice(start, end);
  if (type === T.Fault) return makeToken(type, `the string ${quote(written)} is not closed`, line, start, end, spaced);
  if (type === T.String || type === T.Character)
    return makeToken(type, withControlsEscaped(written), line, start, end, spaced);
  // A stray character may be printed too, in the text of an attribute.
  if (type === T.Stray)
    return makeToken(
      type,
      written.replace(/\p{Cc}/u, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`),
      line,
      start,
      end,
      spaced,
    );
  const image = type === T.Identifier ? written.replace(ESCAPED, letterOf) : (PLAIN_SPELLINGS.get(written) ?? written);
  if (type === T.Identifier && image.includes('\\'))
    return makeToken(
      T.Fault,
      `${quote(written)} has an escape that is no letter outside ASCII`,
      line,
      start,
      end,
      spaced,
    );
  return makeToken(type ?? PUNCTUATORS.get(image) ?? T.Stray, image, line, start, end, spaced, keywordNamed(image));
}

/** Takes a comment or a raw string, which may run on into later lines. Returns its end, or `start` if there is none. */
function takeLongLexeme(result: Scan, line: SourceLine, start: number, spaced: boolean): number {
  const { text } = line;
  if (text.startsWith('//', start)) return text.length;
  RAW_STRING.lastIndex = start;
  const [opener, delimiter] = text.startsWith('/*', start) ? ['/*'] : (RAW_STRING.exec(text) ?? []);
  if (opener === undefined) return start;
  const closer = delimiter === undefined ? '*/' : `)${delimiter}"`;
  const closerAt = text.indexOf(closer, start + opener.length);
  const end = closerAt < 0 ? text.length : closerAt + closer.length;
  if (delimiter !== undefined)
    result.tokens.push(makeToken(T.String, withControlsHidden(text.slice(start, end)), line, start, end, spaced));
  else if (closerAt >= 0 && end - start <= SHORT_COMMENT)
    result.comment = makeToken(T.Identifier, withControlsHidden(text.slice(start, end)), line, start, end, true);
  if (closerAt < 0) {
    const message = `this ${delimiter === undefined ? 'comment' : 'raw string'} is never closed`;
    result.unclosed = { opening: makeToken(T.Fault, message, line, start, start + opener.length, spaced), closer };
  }
  return end;
}

/** The tokens of a line, from an offset on. */
export function scan(line: SourceLine, from = 0, comment?: Token): Scan {
  const { text } = line;
  const result: Scan = { tokens: [], unclosed: undefined, lastStart: from, comment };
  let spaced = true;
  for (let start = from; start < text.length;) {
    const code = text.charCodeAt(start);
    const kind = classOf(code);
    if (kind === SPACE) {
      start++;
      spaced = true;
      continue;
    }
    result.lastStart = start;
    let token: DraftToken | undefined;
    if (kind === DIGIT || kind === LETTER) token = plainToken(line, start, code, spaced);
    else if (kind === SINGLE && !(code === STAR && isBeforeEquals(text, start)))
      token = makeToken(SINGLES[code] as TokenType, String.fromCharCode(code), line, start, start + 1, spaced);
    const mayBeLong = !token && (code === SLASH || kind === LETTER);
    const end: number = mayBeLong ? takeLongLexeme(result, line, start, spaced) : start;
    if (end > start) {
      spaced = code === SLASH;
      start = end;
      continue;
    }
    result.tokens.push((token ??= matchedToken(line, start, spaced)));
    token.comment = result.comment;
    result.comment = undefined;
    start = token.end;
    spaced = false;
  }
  return result;
}

/** The tokens of a text that is in no file, such as the result of `##`. */
export function tokensOf(text: string, file = '<built-in>'): Token[] {
  const { tokens, unclosed } = scan(sourceLine(file, 1, text));
  return unclosed ? [...tokens, unclosed.opening] : tokens;
}
