// The changes to a declaration's tokens that the guesser can propose, in the order in which it does.
import { startsSpecifiers } from '../../grammar/gates.js';
import { itemsIn } from '../../grammar/tokens/brackets.js';
import { spell } from '../../grammar/tokens/spell.js';
import { at, is, isWord, lastOf, T, tokenAt, type Token } from '../../grammar/tokens/tokens.js';
import { keywordMeantBy } from '../build/names.js';
import { quote } from '../diagnostics/diagnostic.js';
import { CXX26 } from '../language/versions.js';
import { looksLikeMacro, shapeOf, type Shape } from './macro-shape.js';
import { suspectAt, suspectsNear, type Knowledge, type Suspect } from './suspects.js';

export interface Edit {
  /** The macro. */
  readonly word: Token;
  /** How a note says what it was taken for, if it was not simply skipped. */
  readonly effect?: string;
  /** What stands in the place of each token that changes. */
  readonly changes: ReadonlyMap<Token, readonly Token[]>;
}

interface Scene {
  readonly tokens: readonly Token[];
  readonly knowledge: Knowledge;
  /** Another macro has been found in this declaration. */
  readonly isAmongMacros: boolean;
  readonly isMember: boolean;
}

type Proposal = (suspect: Suspect, scene: Scene) => Edit | (Edit | false | undefined)[] | false | undefined;

function dropping(tokens: readonly Token[]): Map<Token, readonly Token[]> {
  return new Map(tokens.map((token) => [token, []]));
}

function tokensOfCall({ word, call }: Suspect, tokens: readonly Token[]): Token[] {
  return tokens.slice(word.index, Math.min((call?.close ?? word.index) + 1, tokens.length - 1));
}

/** Puts other tokens in the place of a call. */
function rewriting(suspect: Suspect, tokens: readonly Token[], what: string, kept: readonly Token[]): Edit {
  return {
    word: suspect.word,
    effect: `that wraps ${what}`,
    changes: dropping(tokensOfCall(suspect, tokens)).set(suspect.word, kept),
  };
}

function inside(opener: Token, tokens: readonly Token[]): Token[] {
  return tokens.slice(opener.index + 1, opener.close);
}

/** `(int n)`, `(Pen pen)` and `(char *)` can only hold parameters, or a type. `(x)` could hold anything. */
function holdsTypes(call: Token, tokens: readonly Token[]): boolean {
  return itemsIn(tokens, call).some((item) => {
    const [first, second] = [at(item, 0), at(item, 1)];
    return (
      startsSpecifiers(first) ||
      (is(first, T.Identifier) && is(second, T.Identifier, T.Qualifier, T.Scope)) ||
      is(lastOf(item), T.Star, T.Ampersand) ||
      (is(first, T.Identifier) && is(second, T.Star, T.Ampersand))
    );
  });
}

/** Skips a word wherever it stands. Its parenthesis goes with it, or else is a declarator's: `int NAME(f)(void)`. */
function skipping(suspect: Suspect, { tokens }: Scene): Edit[] {
  const { word, call, previous, next } = suspect;
  const uses = tokens.filter(({ image }) => image === word.image).map((use) => suspectAt(tokens, use));
  const alone = { word, changes: dropping(uses.filter((use) => !use.call === !call).map((use) => use.word)) };
  const dropped = uses.filter((use) => !use.call === !call).flatMap((use) => tokensOfCall(use, tokens));
  // An item of a list takes its comma with it.
  if (is(previous, T.Comma) && is(next, T.Comma, T.CloseAngle, T.RBrace)) dropped.push(previous);
  else if (is(previous, T.LBrace) && is(next, T.Comma)) dropped.push(next);
  const whole = { word, changes: dropping(dropped) };
  if (!call) return [whole];
  const mayBeDeclarator = is(next, T.LParen, T.LBracket) || is(at(tokens, call.index + 2), T.LParen);
  return mayBeDeclarator ? [alone, whole] : [whole, alone];
}

/** The word is more likely the name of a function, or the type, than its shape says. */
function hasBetterRole({ word, call, previous, next, shape }: Suspect, { tokens, knowledge }: Scene): boolean {
  if (call)
    return (
      !is(previous, T.RParen, T.RBrace) &&
      !is(next, T.Identifier, T.Specifier) &&
      (call.close === call.index + 1 || holdsTypes(call, tokens))
    );
  return shape !== 'telling' && (knowledge.wasType(word.image) || is(next, T.Convention));
}

function skipShape(shape: Shape): Proposal {
  return (suspect, scene) => suspect.shape === shape && !hasBetterRole(suspect, scene) && skipping(suspect, scene);
}

/** A word that a pair of parentheses follows holds an attribute, not parameters, if it looks like one of these. */
const ATTRIBUTE = /attr|align|^_*(?:unused|packed|weak|deprecated|noreturn|const|pure|used|section|visibility)_*$/i;

/** `f OF((int x))`, from the days when a header had to serve K&R compilers too. */
const unwrapParameters: Proposal = (suspect, { tokens }) => {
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
const unwrapDeclaration: Proposal = (suspect, { tokens }) => {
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

const CONTAINER = /(?:^|_)(?:OF|LIST|VEC|VECTOR|ARRAY|PTR|QUEUE|STACK|MAP|SET|TYPE|HEAD|ENTRY)(?:_|$)/i;

/** `EXPORT(char *) f(void)` wraps its type. `LIST_OF(item) *p` makes one, and is shown as it is. */
function typeMacro(suspect: Suspect, { tokens }: Scene): Edit | false {
  const { word, call, shape, next, previous } = suspect;
  if (
    !call ||
    (is(previous, T.RParen) && !looksLikeMacro(at(tokens, previous.close - 1))) ||
    call.close === call.index + 1 ||
    (shape === 'plain' && !/^[A-Z]/.test(word.image))
  )
    return false;
  if (
    is(at(tokens, call.index + 1), T.Number, T.String) ||
    is(next, T.End, T.Semicolon, T.LBrace) ||
    (is(next, T.LParen) && !is(at(tokens, next.index + 1), T.Star, T.Convention, T.Identifier))
  )
    return false;
  const isResult =
    is(next, T.Identifier) && is(at(tokens, next.index + 1), T.LParen, T.Scope) && !/[a-z]/.test(word.image);
  const wraps = shape === 'telling' || (!CONTAINER.test(word.image) && (holdsTypes(call, tokens) || isResult));
  if (wraps && itemsIn(tokens, call).length === 1) return rewriting(suspect, tokens, 'the type', inside(call, tokens));
  const effect = `that makes a type, and ${quote(spell(tokens, word.index, call.close))} is shown as it is`;
  return { word, effect, changes: new Map([[word, [tokenAt(word, T.TypeBuiltin)]]]) };
}

/** Where only its place shows that a word in small letters is a macro. */
function fitsNoPlace({ word, call, previous, next }: Suspect, { knowledge, isAmongMacros, isMember }: Scene): boolean {
  if (word.keyword || keywordMeantBy(word.image, CXX26)) return false;
  if (is(previous, T.String) || is(next, T.String)) return true;
  const isFirst = is(previous, T.End, T.Semicolon, T.RBrace);
  if (call) return isFirst && (knowledge.isCode || ((isAmongMacros || isMember) && isWord(next)));
  if (is(previous, T.RParen)) return word.image.includes('_');
  if (is(next, T.Specifier, T.Tag))
    return (knowledge.isCode || isAmongMacros || word.image.includes('_')) && !next.startsLine;
  return isAmongMacros && previous.specifier?.role === 'type' && is(next, T.Identifier, T.Star);
}

/** `static DEFINE_LOCK(table_lock);` and `TEST(one) { … }` declare something, and nothing shows what. */
const skipStatement: Proposal = ({ word, call, next, shape }, { tokens, knowledge }) => {
  const hasOnlyStorage = tokens
    .slice(0, word.index)
    .every(({ specifier }) => specifier && !['type', 'modifier', 'tag'].includes(specifier.role));
  if (
    !call ||
    !hasOnlyStorage ||
    (shape === 'plain' && !knowledge.isCode) ||
    (!is(next, T.End, T.Semicolon, T.LBrace) && !is(next, T.Equals))
  )
    return false;
  const end = is(next, T.LBrace)
    ? next.close + 1
    : tokens.findIndex((token) => token.index > call.close && is(token, T.Semicolon, T.End));
  return { word, changes: dropping(tokens.slice(0, Math.min(end, tokens.length - 1))) };
};

/** The manual lists these in the same order. */
const PROPOSALS: readonly Proposal[] = [
  unwrapParameters,
  unwrapDeclaration,
  (suspect, scene) =>
    suspect.call &&
    (CONTAINER.test(suspect.word.image) ? suspect.shape !== 'telling' : holdsTypes(suspect.call, scene.tokens)) &&
    !suspect.next.startsLine &&
    typeMacro(suspect, scene),
  // A calling convention whose name ends in `P` has the pointer in it: `(APIENTRYP f)`.
  ({ word, previous }) =>
    /(?:ENTRY|API|CALL)_?P$/.test(word.image) &&
    is(previous, T.LParen) && {
      word,
      effect: "that ends in a '*'",
      changes: new Map([[word, [tokenAt(word, T.Star, '*')]]]),
    },
  skipShape('telling'),
  (suspect, scene) =>
    scene.knowledge.wasMacro(suspect.word.image) && !hasBetterRole(suspect, scene) && skipping(suspect, scene),
  skipShape('underscored'),
  skipShape('reserved'),
  skipShape('capitals'),
  (suspect, scene) => suspect.shape !== 'plain' && hasBetterRole(suspect, scene) && skipping(suspect, scene),
  typeMacro,
  (suspect, scene) => suspect.shape === 'plain' && fitsNoPlace(suspect, scene) && skipping(suspect, scene),
  skipStatement,
];

/** The `[in, optional]` that Microsoft's pages put before a parameter. */
function skipAnnotation(tokens: readonly Token[]): Edit[] {
  const opener = tokens.find(
    (token) =>
      is(token, T.LBracket) &&
      is(at(tokens, token.index - 1), T.LParen, T.Comma) &&
      isWord(at(tokens, token.close + 1)),
  );
  if (!opener) return [];
  const word = tokenAt(opener, T.Identifier, spell(tokens, opener.index, opener.close));
  return [{ word, changes: dropping(tokens.slice(opener.index, opener.close + 1)) }];
}

/** In `int ONE TWO`, nothing tells which is the name. */
function isTie({ word, previous, next, shape, call }: Suspect, { tokens }: Scene): boolean {
  const isTwin = (token: Token): boolean => is(token, T.Identifier) && shapeOf(token.image) === shape;
  const isEnd = (token: Token): boolean => is(token, T.End, T.Semicolon);
  if (call || shape !== 'capitals') return false;
  return isEnd(next)
    ? isTwin(previous) && is(at(tokens, word.index - 2), T.Specifier)
    : is(previous, T.Specifier) && isTwin(next) && isEnd(at(tokens, word.index + 2));
}

/** The edits that may mend a fault, the most likely first. The tokens must be as the parser has just left them. */
export function editsFor(fault: Token, isSyntax: boolean, scene: Scene): Edit[] {
  const suspects = suspectsNear(scene.tokens, fault, isSyntax, scene.knowledge).filter(
    (suspect) => !isTie(suspect, scene),
  );
  const proposed = PROPOSALS.flatMap((propose) => suspects.flatMap((suspect) => propose(suspect, scene)));
  return [...skipAnnotation(scene.tokens), ...proposed.filter((edit) => edit !== false && edit !== undefined)];
}

export function applied(tokens: readonly Token[], { changes }: Pick<Edit, 'changes'>): Token[] {
  return tokens.flatMap((token) => changes.get(token) ?? token);
}
