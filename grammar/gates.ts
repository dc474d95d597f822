// The gates: the tests that need more than one token of lookahead. A compiler looks a name up to learn whether it is a
// type. We seldom have the headers, so an unknown name is judged by the tokens around it.
import { type Declaration, has, type TagType } from '../src/ast/node.js';
import { hasName, isUnknown } from '../src/ast/types.js';
import { UNIFIED_PARALLEL_C } from '../src/language/dialects.js';
import { FEATURES } from '../src/language/features.js';
import { S } from '../src/language/specifiers.js';
import type { ParseContext } from './actions/context.js';
import type { Declarator } from './actions/declarator.js';
import type { Placement } from './actions/settings.js';
import type { DeclarationSpecifiers } from './actions/specifiers.js';
import { endsAsSymbol, namesClass } from './actions/symbols.js';
import { declaresOneOf, startsDeclaration } from './scanner/declarations.js';
import { holdsTypeName, opensCast, opensPointer, pastVendorAttributes, startsSpecifiers } from './scanner/tentative.js';
import { itemsIn, topLevel } from './tokens/brackets.js';
import type { Lookahead } from './tokens/lookahead.js';
import { is, isAny, isWord, T, type Token } from './tokens/tokens.js';

/** `T (*p)` and `T (f)(int)` have a type and a declarator; `f(x)` has a name and its parameters. */
function opensDeclaratorAfterType(ahead: Lookahead, opener: Token): boolean {
  return opensPointer(ahead, opener) || is(ahead.past(opener), T.LParen, T.LBracket);
}

/** C23 6.7.3.1: a name is a specifier only until there is a type. In `T x`, the `x` belongs to the declarator. */
export function continuesSpecifiers(specifiers: DeclarationSpecifiers, token: Token): boolean {
  if (is(token, T.LBracket))
    return specifiers.last?.specifier === UNIFIED_PARALLEL_C.shared && specifiers.last === specifiers.context.peek(0);
  if (is(token, T.Typeof)) return !specifiers.hasType || !specifiers.context.ahead.isDecltypeScope(token);
  if (!is(token, T.Identifier, T.Scope)) return true;
  const { context, placement, hasType, typeSpecifiers } = specifiers;
  const { ahead } = context;
  if (hasType) return false;
  if (typeSpecifiers.includes(S.deduced))
    return !context.inCxx && is(ahead.next(token), T.Identifier) && placement !== 'typeName';
  if (context.inCxx) return startsCxxTypeName(specifiers, token);

  const next = ahead.next(token);
  if (is(next, T.Identifier, T.Star) || placement === 'typeName' || ahead.isType(token)) return true;
  // Without a type, the name is the thing declared, and an `int`: `static x`, `f(register i)`.
  const hasStorage = specifiers.specifiers.some(({ role }) => role === 'storage');
  const isOldC = context.supports(FEATURES.implicitInt);
  if (placement === 'parameter') return !(hasStorage && (isOldC || ahead.isValue(token)));
  if (is(next, T.LParen)) return opensDeclaratorAfterType(ahead, next);
  if (is(next, T.End, T.Semicolon, T.LBracket)) return !hasStorage && !isOldC;
  return !is(next, T.Equals, T.Comma);
}

/**
 * Whether `T(name)` may declare an object. It may hide a class, but may not redeclare a typedef or be a new qualified
 * name.
 */
function mayNameObject({ ahead, names }: ParseContext, first: Token): boolean {
  return is(ahead.next(first), T.RParen) ? names.entryOf(first.image)?.kind !== 'typedef' : ahead.isValue(first);
}

/** After `T(name)`, whether there comes what only a function can have: a qualifier, initializers, `= default`, a body. */
function continuesAsFunction(ahead: Lookahead, next: Token): boolean {
  if (is(next, T.Equals)) return is(ahead.next(next), T.Delete, T.Statement);
  if (is(next, T.LBrace)) return !is(ahead.past(next), T.Semicolon, T.Comma);
  return isAny(next, T.Colon, T.Noexcept, T.Throw, T.Try, T.Arrow, T.Requires);
}

/** In C++ a name at the start is a type, unless it is a constructor's, or leads to a destructor's or an operator's. */
function startsCxxTypeName(specifiers: DeclarationSpecifiers, first: Token): boolean {
  const { context, placement, typeSpecifiers } = specifiers;
  const { ahead, className } = context;
  const name = ahead.pastScopes(first);
  if (!is(name, T.Identifier)) return false;
  const next = ahead.pastName(name);
  if (!is(next, T.LParen) || (placement !== 'file' && placement !== 'member')) return true;
  // No constructor has a qualifier before it, so `const T (n)` declares `n`.
  const holdsName =
    ahead.pastScopedName(ahead.next(next)).index === next.close && is(ahead.at(next.close - 1), T.Identifier);
  if (holdsName && typeSpecifiers.length > 0) return true;
  // [dcl.meaning]: outside the class `Pen`, `Pen(ink);` declares the object `ink`. It is taken for a pasted constructor
  // only if it has something that no object can have, such as `explicit` or a body.
  const isConstructor =
    placement === 'member'
      ? name.image === className
      : specifiers.specifiers.includes(S.explicit) ||
        specifiers.templates.length > 0 ||
        !mayNameObject(context, ahead.next(next)) ||
        continuesAsFunction(ahead, ahead.past(next));
  if (holdsName && !isConstructor && ahead.isType(name)) return true;
  // [class.qual]: `A::A` names the constructor.
  const path = topLevel(ahead.tokens, first.index, name.index + 1)
    .filter((part) => is(part, T.Identifier))
    .map(({ image }) => image);
  const isOwnScope = namesClass(name.image, path.at(-2) ?? '');
  const mayBeSymbol =
    placement === 'file' && !specifiers.first && next === ahead.next(name) && endsAsSymbol(context, next);
  if (mayBeSymbol && ahead.kindOf(path.join('::')) !== 'type' && !opensPointer(ahead, next)) return false;
  return (name !== first && !isOwnScope) || opensDeclaratorAfterType(ahead, next);
}

/** Whether a name, or a declarator in parentheses, comes next. In `int (char)` the parenthesis opens parameters. */
export function startsDirectDeclarator(declarator: Declarator, token: Token): boolean {
  const { context, placement, base } = declarator;
  // No tool puts parentheses round a name, so its `void (Error)` is a function's type.
  if (is(token, T.LParen) && context.settings.symbols === 'always')
    return opensPointer(context.ahead, token) || is(context.ahead.next(token), T.LParen);
  if (is(token, T.LParen)) return opensDeclarator(context.ahead, token, placement);
  if (!is(token, T.Ellipsis)) return placement !== 'typeName';
  // [dcl.fct]: `T...` is a pack where `T` could be one; `int...` is an `int` and a variadic tail.
  const mayBePack = base && (isUnknown(base) || (hasName(base) && base.arguments !== null));
  return (
    placement !== 'typeName' &&
    (placement !== 'parameter' || Boolean(mayBePack) || is(context.ahead.next(token), T.Identifier))
  );
}

function opensDeclarator(ahead: Lookahead, opener: Token, placement: Placement): boolean {
  const inside = pastVendorAttributes(ahead, ahead.next(opener));
  if (is(inside, T.Star, T.Specifier)) return is(inside, T.Star);
  if (opensPointer(ahead, opener) || isAny(inside, T.LParen, T.LBracket, T.Operator, T.Tilde)) return true;
  if (!is(inside, T.Identifier, T.Scope) || placement === 'typeName') return false;
  if (is(ahead.pastScopes(inside), T.Operator, T.Tilde)) return true;
  const next = ahead.pastScopedName(inside);
  if (placement === 'parameter' && next !== ahead.next(inside)) return false;
  // C23 6.7.7.4: what can be taken as a typedef name or as a parameter's name is a typedef name.
  if (is(next, T.RParen)) return is(ahead.past(opener), T.LParen, T.LBracket) || !ahead.isType(inside);
  return is(next, T.LParen, T.LBracket) && !ahead.isType(inside) && !opensPointer(ahead, next);
}

/** C23 6.7.7.3: `[const]`, `[static 3]` and `[*]`, as opposed to the sizes `[int(n)]` and `[*p]`. */
export function isArrayQualifier(ahead: Lookahead, token: Token): boolean {
  return (
    is(token, T.Qualifier) || token.specifier === S.static || (is(token, T.Star) && is(ahead.next(token), T.RBracket))
  );
}

/** C17 6.7.6.3: `f(a, b)` lists names, not types. C23 dropped the form, so there only declarations after it show it. */
export function opensIdentifierList(context: ParseContext, opener: Token): boolean {
  const { ahead } = context;
  if (context.inCxx || !is(ahead.next(opener), T.Identifier) || !is(ahead.next(opener, 2), T.Comma, T.RParen))
    return false;
  const items = itemsIn(ahead.tokens, opener);
  const names = items.flat();
  const isUnknownName = (name: Token): boolean => is(name, T.Identifier) && !ahead.isType(name);
  if (names.length !== items.length || !names.every(isUnknownName)) return false;
  const next = ahead.past(opener);
  if (declaresOneOf(ahead, next, new Set(names.map(({ image }) => image)))) return true;
  if (!context.supports(FEATURES.oldStyleParameters)) return false;
  // Only a definition may have such a list, so anywhere else a name may well be a type from a header.
  return (
    is(next, T.LBrace) || !names.some(({ keyword, image }) => keyword || context.settings.heuristics.namesType(image))
  );
}

/**
 * Whether a token after a declarator begins a trailer. After a function, `:` begins member initializers and not a
 * bit-field's width. The only identifiers that count are `final`, `override`, `pre` and `post`.
 */
export function continuesTrailers(ahead: Lookahead, { name, type }: Declaration, token: Token): boolean {
  if (is(token, T.At)) return name !== '' && !is(ahead.next(token), T.End, T.Semicolon);
  return is(token, T.Identifier)
    ? isFinal(token) || token.image === 'override' || (type.kind === 'function' && startsContract(ahead, token))
    : !is(token, T.Colon) || type.kind !== 'function';
}

export function startsContract(ahead: Lookahead, token: Token): boolean {
  return (token.image === 'pre' || token.image === 'post') && is(ahead.next(token), T.LParen);
}

export function isFinal({ image }: Token): boolean {
  return image === 'final' || image === '__final';
}

/** In C a declaration can follow a declarator, if it is that of a parameter in a list of names. */
export function startsDefinition({ ahead, inCxx }: ParseContext, { type }: Declaration, token: Token): boolean {
  if (is(token, T.Equals, T.LBrace)) return true;
  if (inCxx) return is(token, T.LParen) || (type.kind === 'function' && is(token, T.Try, T.Colon));
  return (
    type.kind === 'function' &&
    type.isOldStyle &&
    declaresOneOf(ahead, token, new Set(type.parameters.map(({ name }) => name)))
  );
}

/** Among members, `enum E : N` may also be a bit-field with no name. */
export function startsUnderlyingType(
  { context: { ahead }, placement }: DeclarationSpecifiers,
  tag: TagType,
  colon: Token,
): boolean {
  if (!is(colon, T.Colon) || !has(tag, S.enum)) return false;
  const next = ahead.next(colon);
  if (!is(next, T.Identifier, T.Scope)) return startsSpecifiers(next);
  return placement !== 'member' || !is(ahead.next(next), T.Semicolon) || ahead.isType(next);
}

/** A parenthesis before an operand is a cast, and `sizeof` is a prefix unless it asks about a type or a pack. */
export function startsPrefix(ahead: Lookahead, token: Token): boolean {
  if (!is(token, T.Sizeof)) return !is(token, T.LParen) || opensCast(ahead, token);
  const next = ahead.next(token);
  if (!holdsTypeName(ahead, next)) return !is(next, T.Ellipsis);
  // `sizeof (int[]){1, 2}` measures a compound literal.
  return !ahead.inCxx && is(ahead.past(next), T.LBrace);
}

/** In C++, braces after a name make an object of that type. */
export function continuesPostfix(ahead: Lookahead, token: Token): boolean {
  return (
    !is(token, T.LBrace) ||
    isAny(ahead.previous(token), T.Identifier, T.CloseAngle, T.Specifier, T.RParen, T.RBracket, T.Star)
  );
}

/** Strings side by side are one, and in C++ a suffix may touch a literal: `"text"_id`. */
export function continuesLiteral(ahead: Lookahead, token: Token): boolean {
  return is(token, T.String)
    ? !is(ahead.previous(token), T.Number)
    : ahead.inCxx && !token.spaced && is(token, T.Identifier);
}

/** At the start of a statement, `(int *)p` is a cast, and `(*p)` is a declarator whose `int` is implied. */
export function startsCastStatement(ahead: Lookahead, first: Token): boolean {
  return is(first, T.LParen) && !opensPointer(ahead, first) && !is(ahead.next(first), T.LParen);
}

/** Only an assertion that is made of numbers can be worked out here, and no other is parsed. */
export function assertsNumbers(ahead: Lookahead, first: Token): boolean {
  let token = first;
  while (!isWord(token) && !isAny(token, T.String, T.Comma, T.Semicolon, T.End)) token = ahead.next(token);
  return !isWord(token) && !is(token, T.String);
}

/** A pasted `for` whose head declares something. */
export function startsForHead({ ahead, settings }: ParseContext, keyword: Token): boolean {
  if (keyword.image !== 'for' || !settings.acceptsFragments || !is(ahead.next(keyword), T.LParen)) return false;
  return startsDeclaration(ahead, ahead.next(keyword, 2), 'condition');
}

/** In `for (int i = 0; auto x : xs)`, the only `;` of the head has the loop's own variable after it. */
export function startsRangeDeclaration(ahead: Lookahead, semicolon: Token, opener: Token): boolean {
  if (!ahead.inCxx || !is(semicolon, T.Semicolon)) return false;
  return !topLevel(ahead.tokens, semicolon.index + 1, opener.close).some((token) => is(token, T.Semicolon));
}
