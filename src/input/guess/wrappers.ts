// The edits for a macro that holds a part of the declaration in its arguments, or stands for one.
import { itemsIn } from '../../../grammar/tokens/brackets.js';
import { spell } from '../../../grammar/tokens/spell.js';
import { at, is, lastOf, T, type Token, tokenAt } from '../../../grammar/tokens/tokens.js';
import { quote } from '../../diagnostics/diagnostic.js';
import { looksLikePackingMacro } from '../../language/packing-macros.js';
import { S } from '../../language/specifiers.js';
import {
  dropping,
  type Edit,
  type GuessContext,
  holdsTypes,
  namesParameter,
  type Proposal,
  tokensOfCall,
} from './edit.js';
import { looksLikeMacro } from './macro-shape.js';
import type { Suspect } from './suspects.js';

/** Puts other tokens in the place of a call. */
function rewriting(suspect: Suspect, tokens: readonly Token[], what: string, kept: readonly Token[]): Edit {
  return {
    word: suspect.word,
    effect: `is taken for a macro that wraps ${what}`,
    mayChangeLayout:
      /pack|align/i.test(suspect.word.image) || is(lastOf(kept), T.Tag) || kept.some((token) => is(token, T.LBrace)),
    changes: dropping(tokensOfCall(suspect, tokens)).set(suspect.word, kept),
  };
}

function inside(opener: Token, tokens: readonly Token[]): Token[] {
  return tokens.slice(opener.index + 1, opener.close);
}

/** Double parentheses after a word that looks like one of these hold an attribute, not parameters. */
const ATTRIBUTE = /attr|align|^_*(?:unused|packed|weak|deprecated|noreturn|const|pure|used|section|visibility)_*$/i;

/** `f OF((int x))`, from the days when a header had to serve K&R compilers too. */
export const unwrapParameters: Proposal = (suspect, { tokens }) => {
  const { word, call, previous, shape } = suspect;
  const inner = at(tokens, word.index + 2);
  if (
    !call ||
    shape === 'plain' ||
    !is(inner, T.LParen) ||
    inner.close !== call.close - 1 ||
    !is(previous, T.Identifier, T.RParen)
  )
    return false;
  const first = at(tokens, inner.index + 1);
  const isAttribute =
    ATTRIBUTE.test(word.image) ||
    is(first, T.Number, T.String) ||
    (ATTRIBUTE.test(first.image) && is(at(tokens, first.index + 1), T.RParen, T.LParen, T.Comma));
  return !isAttribute && rewriting(suspect, tokens, 'the parameters', inside(call, tokens));
};

/** `EXPORT(int, f, (void))` and `int REDIRECT(f, (void), g)`: a name and its parameters, perhaps after a type. */
export const unwrapDeclaration: Proposal = (suspect, { tokens }) => {
  const { call, shape, next } = suspect;
  if (!call || shape === 'plain') return false;
  const items = itemsIn(tokens, call);
  const isName = (item: readonly Token[]): boolean =>
    is(lastOf(item), T.Identifier) && item.slice(0, -1).every((token) => is(token, T.Star));
  const isList = (item: readonly Token[] = []): boolean =>
    item.length === 1 && is(at(item, 0), T.LParen) && !is(at(tokens, at(item, 0).index + 1), T.Number, T.String);
  const index = items.findIndex(
    (item, place) =>
      isName(item) && (isList(items[place + 1]) || (place === 1 && items.length === 2 && is(next, T.LParen))),
  );
  if (index < 0) return false;
  const whole = (item: readonly Token[] = []): Token[] =>
    item[0] ? tokens.slice(item[0].index, Math.max(lastOf(item).index, lastOf(item).close) + 1) : [];
  const name = whole(items[index]);
  const declarator = [
    ...(name.length > 1 ? [tokenAt(call, T.LParen), ...name, tokenAt(call, T.RParen, ')')] : name),
    ...whole(items[index + 1]),
  ];
  return [index > 0 && [...whole(items[index - 1]), ...declarator], declarator].map(
    (kept) => kept && rewriting(suspect, tokens, 'the declaration', kept),
  );
};

const CONTAINER = /(?:^|_)(?:OF|LIST|VEC|VECTOR|ARRAY|PTR|QUEUE|STACK|MAP|SET|TYPE|HEAD|ENTRY|\w*REF)(?:_|$)/i;

/** `EXPORT(char *) f(void)` wraps its type. `LIST_OF(item) *p` makes one, and is shown as it is. */
export function typeMacro(suspect: Suspect, { tokens }: GuessContext): Edit | false {
  const { word, call, shape, next, previous } = suspect;
  if (
    !call ||
    (is(previous, T.RParen) && !looksLikeMacro(at(tokens, previous.close - 1))) ||
    call.close === call.index + 1 ||
    namesParameter(call, tokens) ||
    (shape === 'plain' && !/^[A-Z]/.test(word.image))
  )
    return false;
  // The braces after `LIB_PACKED(struct)` hold members. After any other call they are a function's body.
  const wrapsHead = looksLikePackingMacro(word.image) && is(at(tokens, call.index + 1), T.Tag);
  if (
    is(at(tokens, call.index + 1), T.Number, T.String) ||
    is(next, T.End, T.Semicolon) ||
    (is(next, T.LBrace) && !is(previous, T.Access, T.Colon) && !wrapsHead) ||
    (is(next, T.LParen) && !is(at(tokens, next.index + 1), T.Star, T.Convention, T.Identifier))
  )
    return false;
  const isResult =
    is(next, T.Identifier) && is(at(tokens, next.index + 1), T.LParen, T.Scope) && !/[a-z]/.test(word.image);
  const wraps = shape === 'macroWord' || (!CONTAINER.test(word.image) && (holdsTypes(call, tokens) || isResult));
  if (wraps && itemsIn(tokens, call).length === 1) return rewriting(suspect, tokens, 'the type', inside(call, tokens));
  const effect = `is taken for a macro that makes a type, and ${quote(spell(tokens, word.index, call.close))} is shown as it is`;
  return { word, effect, changes: new Map([[word, [tokenAt(word, T.TypeBuiltin)]]]) };
}

/** A call that is the only thing before a name which could be a type. */
export const soleType: Proposal = (suspect, context) => {
  const { word, call, next, previous, shape } = suspect;
  if (!call) return false;
  const after = at(context.tokens, next.index + 1);
  const isBeforeName = is(next, T.Identifier) && /[a-z]/.test(next.image);
  if (is(previous, T.LParen, T.Comma) && isBeforeName && is(after, T.Comma, T.RParen, T.Equals))
    return shape !== 'macroWord' && typeMacro(suspect, context);
  if (
    shape === 'macroWord' &&
    isBeforeName &&
    is(after, T.LParen, T.Semicolon, T.LBracket) &&
    /API|EXPORT|EXTERN|DECL_?$/.test(word.image)
  )
    return typeMacro(suspect, context);
  if (previous.specifier === S.typedef && is(after, T.Semicolon)) return typeMacro(suspect, context);
  const holdsType = CONTAINER.test(word.image) ? shape !== 'macroWord' : holdsTypes(call, context.tokens);
  return holdsType && !next.startsLine && typeMacro(suspect, context);
};

/** A calling convention whose name ends in `P` has the pointer in it: `(LIB_CALLP f)`. */
export const pointerConvention: Proposal = ({ word, previous }) =>
  /(?:ENTRY|API|CALL)_?P$/.test(word.image) &&
  is(previous, T.LParen) && {
    word,
    effect: "is taken for a macro that ends in a '*'",
    changes: new Map([[word, [tokenAt(word, T.Star, '*')]]]),
  };
