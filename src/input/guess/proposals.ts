// The changes to a declaration's tokens that the guesser can propose, in the order in which it does.
import { at, is, T, tokenAt, type Token } from '../../../grammar/tokens/tokens.js';
import { commentsAsTypes } from './comments.js';
import type { Edit, Proposal, GuessContext } from './edit.js';
import { shapeOf } from './macro-shape.js';
import {
  skipAnnotation,
  skipLikelyNameOrType,
  skipKnownMacro,
  skipLeader,
  skipListedCall,
  skipMisplaced,
  skipSal,
  skipShape,
  skipStatement,
  skipTrailer,
} from './skips.js';
import { suspectsNear, type Suspect } from './suspects.js';
import { pointerConvention, soleType, typeMacro, unwrapDeclaration, unwrapParameters } from './wrappers.js';

/** The manual lists these in the same order. */
const PROPOSALS: readonly Proposal[] = [
  skipListedCall,
  skipSal,
  unwrapParameters,
  unwrapDeclaration,
  skipTrailer,
  soleType,
  pointerConvention,
  skipShape('macroWord'),
  skipLeader,
  skipKnownMacro,
  skipShape('underscored'),
  skipShape('reserved'),
  skipShape('capitals'),
  skipLikelyNameOrType,
  typeMacro,
  skipMisplaced,
  skipStatement,
];

/** In `int ONE TWO`, nothing tells which is the name. */
function isTie({ word, previous, next, shape, call }: Suspect, { tokens }: GuessContext): boolean {
  const isTwin = (token: Token): boolean => is(token, T.Identifier) && shapeOf(token.image) === shape;
  const isEnd = (token: Token): boolean => is(token, T.End, T.Semicolon);
  if (call || shape !== 'capitals') return false;
  return isEnd(next)
    ? isTwin(previous) && is(at(tokens, word.index - 2), T.Specifier)
    : is(previous, T.Specifier) && isTwin(next) && isEnd(at(tokens, word.index + 2));
}

/** Proposes to insert a `;`. This is only for a source file, since in pasted text a line break can end a statement. */
function missingSemicolon(fault: Token, { tokens, knowledge, isMember }: GuessContext): Edit[] {
  const last = at(tokens, fault.index - 1);
  if (knowledge.policy.lineBreakEnds || isMember || !fault.startsLine || fault.index === 0) return [];
  const semicolon = tokenAt(last, T.Semicolon, ';', false);
  return [
    { word: semicolon, effect: 'is taken to be missing after this', changes: new Map([[last, [last, semicolon]]]) },
  ];
}

/** The edits that may repair a fault, the most likely first. */
export function editsFor(fault: Token, isSyntax: boolean, context: GuessContext): Edit[] {
  const suspects = suspectsNear(context.tokens, fault, isSyntax, context.knowledge).filter(
    (suspect) => !isTie(suspect, context),
  );
  const proposed = PROPOSALS.flatMap((propose) => suspects.flatMap((suspect) => propose(suspect, context)));
  return [
    ...commentsAsTypes(fault, context),
    ...skipAnnotation(context.tokens),
    ...proposed.filter((edit) => edit !== false && edit !== undefined),
    ...(isSyntax && !context.isAmongMacros ? missingSemicolon(fault, context) : []),
  ];
}
