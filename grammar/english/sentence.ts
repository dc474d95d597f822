// The steps from the words of an English command to the formal tokens that its parser reads.
import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import { ALTERNATIVE_TOKENS } from '../../src/language/operators.js';
import { isCxx } from '../../src/language/versions.js';
import { kindOfName, type ParseSettings } from '../actions/settings.js';
import { linkBrackets, topLevel } from '../tokens/brackets.js';
import { classify } from '../tokens/classify.js';
import { asWritten } from '../tokens/spell.js';
import { at, is, isAny, isWord, T, type Token } from '../tokens/tokens.js';
import { pairEnglishAngles } from './angles.js';
import type { SentenceForm } from './parser.js';
import { vocabularyRowOf } from './phrase-index.js';
import { PhraseFinder } from './phrases.js';
import { rewriteAsFormal } from './rewrite.js';
import { E } from './tokens.js';
import { type EnglishStyle, spanning } from './word-cursor.js';

/** Joins what stands in the place of the name into one token, if it is an operator or the operand of a cast. */
function joinVerbatimName(tokens: readonly Token[], { isCast }: EnglishStyle, inCxx: boolean): readonly Token[] {
  const start = Number(!isCast && is(at(tokens, 0), T.Scope));
  const first = at(tokens, start);
  const isEnd = (token: Token, index: number): boolean =>
    index > start && (isCast ? /^(?:as|to|into|of)$/i : /^(?:as|of)$/i).test(token.image);
  const end = tokens.findIndex(isEnd);
  const name = tokens.slice(start, end);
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
  return tokens.toSpliced(start, name.length, spanning(first, at(tokens, end - 1), E.Verbatim, image));
}

export interface FormalSentence {
  readonly tokens: Token[];
  readonly form: SentenceForm;
  /** It was written in everyday English. */
  readonly isEveryday: boolean;
}

/** A name alone, or one before a word that cannot follow a type, has lost its `as`. */
function lacksAs(tokens: readonly Token[], settings: ParseSettings): boolean {
  const [first, second] = [at(tokens, 0), at(tokens, 1)];
  return (
    is(first, T.Identifier) &&
    isAny(second, T.End, T.Identifier, T.Comma, T.Specifier, T.Tag, E.PointerTo, E.Function) &&
    kindOfName(first.image, settings) !== 'type'
  );
}

function indexOfLink(tokens: readonly Token[]): number {
  linkBrackets(tokens);
  return topLevel(tokens, 0, tokens.length).find((token) => is(token, E.As, E.Into))?.index ?? -1;
}

function formOf(tokens: readonly Token[], mustHaveName: boolean): SentenceForm {
  const isNameless = tokens.some((token) => ['lambda', 'conversion'].includes(vocabularyRowOf(token)?.declares ?? ''));
  if (isNameless) return is(at(tokens, 1), E.As) ? 'named' : 'nameless';
  return mustHaveName || indexOfLink(tokens) >= 0 ? 'named' : 'nameless';
}

/** Turns the words of an English command into the formal tokens that its parser reads. */
export function formalSentence(words: readonly Token[], settings: ParseSettings, style: EnglishStyle): FormalSentence {
  const classified = classify(joinVerbatimName(words, style, isCxx(settings.version)), settings);
  if (isCxx(settings.version)) pairEnglishAngles(classified);
  const [unclosed] = linkBrackets(classified);
  if (unclosed) fail(unclosed, `this ${quote(unclosed.image)} is never closed`);
  const finder = new PhraseFinder(classified, settings, style);
  const phrases = finder.find();
  const link = indexOfLink(phrases);
  const mustHaveName = settings.strict || (link < 0 && lacksAs(phrases, settings));
  const tokens = mustHaveName ? phrases : rewriteAsFormal(phrases, settings, link, style.isTypeOnly);
  return { tokens, form: style.isCast ? 'cast' : formOf(tokens, mustHaveName), isEveryday: finder.isEveryday };
}
