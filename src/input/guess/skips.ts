// The edits that leave a macro out.
import { asWritten, spell } from '../../../grammar/tokens/spell.js';
import { at, is, isAny, isWord, lastOf, T, tokenAt, type Token } from '../../../grammar/tokens/tokens.js';
import { CXX26 } from '../../language/versions.js';
import {
  dropping,
  holdsArguments,
  holdsTypes,
  namesParameter,
  tokensOfCall,
  type Edit,
  type Proposal,
  type GuessContext,
  type Skipped,
} from './edit.js';
import { keywordMeantBy } from './heuristics.js';
import { isAnnotation, looksLikeMacro, type NameShape } from './macro-shape.js';
import { suspectAt, type Suspect } from './suspects.js';

function skippedUse(use: Suspect, tokens: readonly Token[], isWhole: boolean): Skipped {
  return { word: use.word, text: asWritten(tokensOfCall(use, tokens)), isWhole };
}

/** Whether a macro is a whole statement, member or enumerator. */
function standsAlone({ call, shape, previous, next }: Suspect, { isMember }: GuessContext): boolean {
  if (is(previous, T.Comma, T.LBrace) && is(next, T.Comma, T.RBrace))
    return is(previous, T.LBrace) || is(next, T.RBrace);
  if (!isAny(previous, T.End, T.Semicolon, T.LBrace, T.RBrace, T.Colon) || !(call || isMember)) return false;
  return (
    isAny(next, T.End, T.Semicolon, T.RBrace, T.Access) ||
    (call !== undefined && next.startsLine && shape !== 'macroWord')
  );
}

/**
 * Proposes to drop every use of a word: with the parentheses after it, and without them in case they are a
 * declarator's, as in `int NAME(f)(void)`.
 */
function skipping(suspect: Suspect, context: GuessContext): Edit[] {
  const { word, call, previous, next } = suspect;
  const { tokens } = context;
  const uses = tokens
    .filter(({ image }) => image === word.image)
    .map((use) => suspectAt(tokens, use))
    .filter((use) => !use.call === !call);
  const alone = {
    word,
    skipped: uses.map((use) => ({ word: use.word, text: word.image, isWhole: false })),
    changes: dropping(uses.map((use) => use.word)),
  };
  const dropped = uses.flatMap((use) => tokensOfCall(use, tokens));
  // An item of a list takes its comma with it.
  if (is(previous, T.Comma) && is(next, T.Comma, T.CloseAngle, T.RBrace)) dropped.push(previous);
  else if (is(previous, T.LBrace) && is(next, T.Comma)) dropped.push(next);
  const whole = {
    word,
    skipped: uses.map((use) => skippedUse(use, tokens, standsAlone(use, context))),
    changes: dropping(dropped),
  };
  if (!call) return [whole];
  const mayBeDeclarator =
    is(next, T.LParen, T.LBracket) ||
    (is(next, T.Comma, T.RParen) && call.close === call.index + 2 && !is(previous, T.Identifier)) ||
    is(at(tokens, call.index + 2), T.LParen);
  return mayBeDeclarator ? [alone, whole] : [whole, alone];
}

/** Whether the word is more likely a function's name or a type than a macro, whatever its spelling. */
function isLikelierNameOrType(
  { word, call, previous, next, shape }: Suspect,
  { tokens, knowledge }: GuessContext,
): boolean {
  if (shape !== 'macroWord' && knowledge.wasType(word.image)) return true;
  if (call)
    return (
      !is(previous, T.RParen, T.RBrace) &&
      !is(next, T.Identifier, T.Specifier) &&
      (call.close === call.index + 1 || holdsTypes(call, tokens))
    );
  return shape !== 'macroWord' && is(next, T.Convention);
}

export function skipShape(shape: NameShape): Proposal {
  return (suspect, context) =>
    suspect.shape === shape && !isLikelierNameOrType(suspect, context) && skipping(suspect, context);
}

/** Microsoft's annotations are never anything else. */
export const skipSal: Proposal = (suspect, context) =>
  isAnnotation(suspect.word.image) && suspect.word.image.startsWith('_') && skipping(suspect, context);

/** `int f(void) __THROW`: the declaration is whole before the word. */
export const skipTrailer: Proposal = (suspect, context) => {
  const { word, call, shape } = suspect;
  let end = word.index - 1;
  while (is(at(context.tokens, end), T.Qualifier, T.Noexcept, T.Ampersand)) end--;
  const closer = at(context.tokens, end);
  const name = at(context.tokens, closer.close - 1);
  const isAfterFunction =
    is(closer, T.RParen) &&
    (/[a-z]$|^\W/.test(name.image) || namesParameter(at(context.tokens, closer.close), context.tokens));
  const mayBeName = call
    ? shape !== 'macroWord' && (call.close === call.index + 1 || holdsTypes(call, context.tokens))
    : shape === 'capitals' && /[a-z]/.test(word.image);
  return isAfterFunction && shape !== 'plain' && !mayBeName && skipping(suspect, context);
};

/** Whether the position of a word in lower case shows that it is a macro, though its spelling does not. */
function isMacroByPosition(
  { word, call, previous, next }: Suspect,
  { knowledge, isAmongMacros, isMember }: GuessContext,
): boolean {
  if (word.keyword || keywordMeantBy(word.image, CXX26)) return false;
  if (is(previous, T.String) || is(next, T.String)) return true;
  const isFirst = is(previous, T.End, T.Semicolon, T.RBrace);
  if (call) return isFirst && (knowledge.policy.expectsMacros || ((isAmongMacros || isMember) && isWord(next)));
  if (is(previous, T.RParen)) return word.image.includes('_');
  if (is(next, T.Specifier, T.Tag))
    return (knowledge.policy.expectsMacros || isAmongMacros || word.image.includes('_')) && !next.startsLine;
  return isAmongMacros && previous.specifier?.role === 'type' && is(next, T.Identifier, T.Star);
}

/** `static DEFINE_LOCK(table_lock);` and `TEST(one) { … }` declare something, and nothing shows what. */
export const skipStatement: Proposal = (suspect, { tokens, knowledge, isMember }) => {
  const { word, call, next, shape } = suspect;
  const hasOnlyStorage = tokens
    .slice(0, word.index)
    .every(({ specifier }) => specifier && !['type', 'modifier', 'tag'].includes(specifier.role));
  if (!call || !hasOnlyStorage || !isAny(next, T.End, T.Semicolon, T.LBrace, T.Equals)) return false;
  // In pasted text, `free(p);` is a statement. No statement has a storage class, or a type for an argument.
  const isNoStatement = isMember || suspect.previous.specifier?.role === 'storage' || holdsTypes(call, tokens);
  if (shape === 'plain' && !knowledge.policy.expectsMacros && !(isNoStatement && holdsArguments(call, tokens)))
    return false;
  const end = is(next, T.LBrace)
    ? next.close + 1
    : tokens.findIndex((token) => token.index > call.close && is(token, T.Semicolon, T.End));
  const dropped = tokens.slice(0, Math.min(end, tokens.length - 1));
  const changes = is(next, T.LBrace) ? asEmptyStatement(dropped) : dropping(dropped);
  return { word, skipped: [skippedUse(suspect, tokens, true)], changes };
};

/** The `;` ends the statement, so that what follows is another. */
function asEmptyStatement(dropped: readonly Token[]): Edit['changes'] {
  const last = lastOf(dropped);
  return dropping(dropped).set(last, [tokenAt(last, T.Semicolon, ';')]);
}

/** This many macro calls, one to a line, are taken for a list. A declaration has fewer before its type. */
const LINES_IN_A_LIST = 4;

/** The first line of a list of calls, one to a line, as an X macro has. */
export const skipListedCall: Proposal = (suspect, { tokens, isMember }) => {
  const { word, call } = suspect;
  if (word.index > 0 || !call || isMember) return false;
  for (let lines = 0, first = word; lines < LINES_IN_A_LIST; lines++) {
    const line = suspectAt(tokens, first);
    if (!line.call || !looksLikeMacro(first) || isAnnotation(first.image) || !line.next.startsLine) return false;
    first = line.next;
  }
  return {
    word,
    skipped: [skippedUse(suspect, tokens, true)],
    changes: asEmptyStatement(tokens.slice(0, call.close + 1)),
  };
};

/** `BEGIN_INTERFACE` on a line of its own, or `__owur`, before a declaration that has a type of its own. */
export const skipLeader: Proposal = (suspect, context) => {
  const { word, call, shape, previous, next } = suspect;
  const isLeader =
    shape === 'reserved'
      ? is(previous, T.End, T.Semicolon)
      : shape === 'underscored' && word.startsLine && next.startsLine;
  const beginsType = looksLikeMacro(next) || is(next, T.Qualifier);
  return !call && isLeader && beginsType && !context.knowledge.wasType(word.image) && skipping(suspect, context);
};

export const skipKnownMacro: Proposal = (suspect, context) =>
  context.knowledge.wasMacro(suspect.word.image) &&
  !isLikelierNameOrType(suspect, context) &&
  skipping(suspect, context);

export const skipLikelyNameOrType: Proposal = (suspect, context) =>
  suspect.shape !== 'plain' && isLikelierNameOrType(suspect, context) && skipping(suspect, context);

export const skipMisplaced: Proposal = (suspect, context) =>
  suspect.shape === 'plain' && isMacroByPosition(suspect, context) && skipping(suspect, context);

/** The `[in, optional]` that Microsoft's pages put before a parameter. */
export function skipAnnotation(tokens: readonly Token[]): Edit[] {
  const opener = tokens.find(
    (token) =>
      is(token, T.LBracket) &&
      is(at(tokens, token.index - 1), T.LParen, T.Comma) &&
      isWord(at(tokens, token.close + 1)),
  );
  if (!opener) return [];
  const word = tokenAt(opener, T.Identifier, spell(tokens, opener.index, opener.close));
  return [
    {
      word,
      skipped: [{ word, text: word.image, isWhole: false }],
      changes: dropping(tokens.slice(opener.index, opener.close + 1)),
    },
  ];
}
