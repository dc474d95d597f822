// An edit of a declaration's tokens, and the helpers that the guesser's proposals share.
import { startsSpecifiers } from '../../../grammar/scanner/tentative.js';
import { itemsIn } from '../../../grammar/tokens/brackets.js';
import { at, is, isAny, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import { shapeOf } from './macro-shape.js';
import type { KnownNames, Suspect } from './suspects.js';

/** One use of a macro that is left out. */
export interface Skipped {
  readonly word: Token;
  /** With its arguments. */
  readonly text: string;
  /** It is a member or a declaration by itself, and not a part of one. */
  readonly isWhole: boolean;
}

export interface Edit {
  /** The macro. */
  readonly word: Token;
  /** What a note says of it, if it was not simply skipped. */
  readonly effect?: string;
  readonly skipped?: readonly Skipped[];
  /** The macro wraps a part of a declaration, and may add an attribute that changes its layout. */
  readonly mayChangeLayout?: boolean;
  /** What stands in the place of each token that changes. */
  readonly changes: ReadonlyMap<Token, readonly Token[]>;
}

export interface GuessContext {
  readonly tokens: readonly Token[];
  readonly knowledge: KnownNames;
  /** Another macro has been found in this declaration. */
  readonly isAmongMacros: boolean;
  readonly isMember: boolean;
}

export type Proposal = (
  suspect: Suspect,
  context: GuessContext,
) => Edit | (Edit | false | undefined)[] | false | undefined;

export function dropping(tokens: readonly Token[]): Map<Token, readonly Token[]> {
  return new Map(tokens.map((token) => [token, []]));
}

export function tokensOfCall({ word, call }: Suspect, tokens: readonly Token[]): Token[] {
  return tokens.slice(word.index, Math.min((call?.close ?? word.index) + 1, tokens.length - 1));
}

/** `(int n)`, `(Pen pen)` and `(char *)` can only hold parameters, or a type. `(x)` could hold anything. */
export function holdsTypes(call: Token, tokens: readonly Token[]): boolean {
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

/** `(Chart, 3)` and `(depth, int)` can be a macro's arguments, and are no sensible parameters. */
export function holdsArguments(call: Token, tokens: readonly Token[]): boolean {
  const isArgument = (item: readonly Token[]): boolean =>
    item.length === 1 && is(at(item, 0), T.Identifier, T.Number, T.String);
  return !namesParameter(call, tokens) && itemsIn(tokens, call).some(isArgument);
}

/** `(Pen pen)` has a name in it, so it is no type. */
export function namesParameter(call: Token, tokens: readonly Token[]): boolean {
  return itemsIn(tokens, call).some((item) => {
    const [before, name] = [at(item, item.length - 2), lastOf(item)];
    const isAfterType =
      isAny(before, T.Identifier, T.Star, T.Ampersand, T.AndAnd, T.CloseAngle) || before.specifier?.role === 'type';
    return (
      is(name, T.Identifier) &&
      /[a-z]/.test(name.image) &&
      isAfterType &&
      !(is(before, T.Identifier) && shapeOf(before.image) === 'macroWord')
    );
  });
}

export function applied(tokens: readonly Token[], { changes }: Pick<Edit, 'changes'>): Token[] {
  return tokens.flatMap((token) => changes.get(token) ?? token);
}
