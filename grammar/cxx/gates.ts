// The gates that only C++ needs.
import { type Declaration, has, type TagType } from '../../src/ast/node.js';
import { quote } from '../../src/diagnostics/diagnostic.js';
import { CONSTANTS } from '../../src/language/keywords.js';
import { S } from '../../src/language/specifiers.js';
import type { ParseContext } from '../actions/context.js';
import type { Declarator } from '../actions/declarator.js';
import type { DeclarationSpecifiers } from '../actions/specifiers.js';
import { holdsMembers } from '../scanner/braces.js';
import {
  endsAsOnlyTypesDo,
  mayHoldParameters,
  opensPointer,
  pastTypeName,
  startsMemberPointer,
  startsSpecifiers,
} from '../scanner/tentative.js';
import { itemsIn, topLevel } from '../tokens/brackets.js';
import type { Lookahead } from '../tokens/lookahead.js';
import { is, isAny, T, type Token } from '../tokens/tokens.js';

/** Whether a name is a whole template argument. It may be a type or a value, and prints the same either way. */
export function isLoneArgument(ahead: Lookahead, name: Token): boolean {
  return is(ahead.next(name), T.Comma, T.CloseAngle, T.Ellipsis) && !CONSTANTS.has(name.image);
}

/** [temp.arg]: a template argument that can be parsed as a type is a type, unless it begins with the name of a value. */
export function isTypeArgument(ahead: Lookahead, first: Token): boolean {
  const end = pastTypeName(ahead, first);
  if (!end || !is(end, T.Comma, T.CloseAngle, T.Ellipsis)) return false;
  if (!is(first, T.Identifier, T.Scope) || endsAsOnlyTypesDo(ahead, end)) return true;
  return ahead.isValue(first) ? isTemplateMember(ahead, first, end) : !isDependentCall(ahead, first);
}

/** `is_same<T *, U>::value` is parsed as a type name even if it is a value, so that its template arguments are explained. */
function isTemplateMember(ahead: Lookahead, first: Token, end: Token): boolean {
  return (
    ahead.pastScopedName(first) === end &&
    topLevel(ahead.tokens, first.index, ahead.pastScopes(first).index).some((token) => is(token, T.OpenAngle))
  );
}

/** [temp.res]: without `typename`, a member of a dependent type is a value: `Box<T>::size()`. */
function isDependentCall(ahead: Lookahead, first: Token): boolean {
  const name = ahead.pastScopes(first);
  const opener = ahead.pastName(name);
  if (!is(opener, T.LParen) || opensPointer(ahead, opener)) return false;
  return ahead.tokens
    .slice(first.index, name.index)
    .some((token) => is(token, T.Template) || ahead.kindOf(token.image) === 'typeParameter');
}

/** [temp.param]: `typename T` declares a type; `typename T::size_type N` declares a value. */
export function startsTypeParameter(ahead: Lookahead, first: Token): boolean {
  if (!is(first, T.Typename) && first.specifier !== S.class) return is(first, T.Template);
  const end = ahead.next(first, is(ahead.next(first), T.Identifier) ? 2 : 1);
  return isAny(end, T.Comma, T.CloseAngle, T.Equals, T.Ellipsis);
}

/** Whether a pointer operator may begin here. A name begins one only in `C::*`; otherwise it is the declared name. */
export function mayStartPointer(ahead: Lookahead, token: Token): boolean {
  return !is(token, T.Identifier, T.Scope, T.Typeof) || startsMemberPointer(ahead, token);
}

/** [dcl.ambig.res]: in `std::string s("x")` the parenthesis opens an initializer, since it cannot hold parameters. */
export function opensDirectInitializer(declarator: Declarator, opener: Token): boolean {
  const { context, placement, base, kind, name, derivations, specifiers } = declarator;
  const mayBeObject = placement === 'file' && base !== null && kind === 'declaration' && name !== '';
  if (!mayBeObject || !is(opener, T.LParen) || derivations[0]?.kind === 'function' || specifiers.includes(S.typedef))
    return false;
  // The parameters of an out-of-class definition may name member types, which hide values of the enclosing scope.
  const isMemberDefinition = declarator.scope && isAny(context.ahead.past(opener), T.LBrace, T.Qualifier, T.Noexcept);
  // Functions are rarely declared at block scope, so there the unknown name in `Lock guard(mutex)` is taken for a value.
  const isLocal = context.settings.scope.kind === 'block' && !specifiers.includes(S.extern);
  if (isMemberDefinition) return false;
  return (
    !mayHoldParameters(context.ahead, opener) ||
    (isLocal && !showsType(context.ahead, opener)) ||
    showsValues(declarator, opener)
  );
}

/**
 * Whether the heuristics take the names in the parentheses for values. A mere guess from their spelling counts only in
 * pasted text, and gets a note.
 */
function showsValues({ context, base, scope, specifiers, shared }: Declarator, opener: Token): boolean {
  const { ahead, settings, report } = context;
  const hasOnlyObjectWords = specifiers.every((word) => [S.static, S.constexpr, S.threadLocal].includes(word));
  if (context.strict || settings.symbols === 'always' || scope || !hasOnlyObjectWords || shared.templates.length > 0)
    return false;
  const evidence = base && settings.heuristics.evidenceOfObject(ahead, opener, base);
  if (!evidence || evidence.isCertain) return Boolean(evidence);
  if (!settings.acceptsFragments) return false;
  report.note(
    opener,
    `${quote(evidence.name)} is taken for a value, so this is an object; if it is a type, this declares a function`,
  );
  return true;
}

/** The casts of libraries are templates: `std::bit_cast<float>(n)`. Returns the `<` of one that begins here. */
export function libraryCastAt({ ahead, settings }: ParseContext, first: Token): Token | undefined {
  if (!settings.acceptsFragments || !is(first, T.Identifier, T.Scope)) return undefined;
  let name = is(first, T.Scope) ? ahead.next(first) : first;
  while (is(ahead.next(name), T.Scope)) name = ahead.next(name, 2);
  const angle = ahead.next(name);
  if (!name.image.endsWith('_cast') || !ahead.opensAngles(angle, true)) return undefined;
  const opener = ahead.past(angle);
  const operand = ahead.next(opener);
  const hasOneType = pastTypeName(ahead, ahead.next(angle))?.index === angle.close;
  const hasOneOperand =
    is(opener, T.LParen) && itemsIn(ahead.tokens, opener).length === 1 && operand.index < opener.close;
  // A symbol shows a parameter's type there.
  const showsParameter = startsSpecifiers(operand) || endsAsOnlyTypesDo(ahead, ahead.at(opener.close));
  // These give something other than the type that they are given: a smart pointer, a time point, or a pointer.
  const givesOther =
    (/(?:pointer|point)_cast$/.test(name.image) && !(first.image === 'std' && name.image.endsWith('pointer_cast'))) ||
    (name.image === 'any_cast' && is(operand, T.Ampersand));
  return hasOneType && hasOneOperand && !showsParameter && !givesOther ? angle : undefined;
}

/** The templates whose argument is the type of a function. */
const TAKES_SIGNATURE = /func|task|signal|slot|delegate|callback|result|mock|action|same/i;

/** The `length()` of `std::array<char, length()>`, which could also be a function that returns a `length`. */
export function isCallArgument({ ahead, settings }: ParseContext, first: Token): boolean {
  const isEmptyCall = is(ahead.next(first), T.LParen) && is(ahead.next(first, 2), T.RParen);
  if (
    !isEmptyCall ||
    !is(first, T.Identifier) ||
    settings.strict ||
    settings.symbols === 'always' ||
    ahead.isType(first)
  )
    return false;
  const angle = ahead.tokens
    .slice(0, first.index)
    .findLast((token) => is(token, T.OpenAngle) && token.close > first.index);
  return (
    settings.heuristics.namesValue(first.image) &&
    angle !== undefined &&
    !TAKES_SIGNATURE.test(ahead.previous(angle).image)
  );
}

function showsType(ahead: Lookahead, opener: Token): boolean {
  const first = ahead.next(opener);
  if (!is(first, T.Identifier, T.Scope)) return true;
  const next = ahead.pastScopedName(first);
  return is(next, T.Identifier, T.Qualifier) || (ahead.isType(first) && next === ahead.pastName(first));
}

/** Braces after an object are its initializer, unless they hold member declarations: `class API Pen { int n; }`. */
export function initializesObject(ahead: Lookahead, { type }: Declaration, brace: Token): boolean {
  return type.kind !== 'function' && !(is(brace, T.LBrace) && holdsMembers(ahead, brace));
}

/** Whether a class has a body, perhaps after its bases. Among members, `class C : 3` would be a bit-field. */
export function startsClassBody(ahead: Lookahead, tag: TagType, first: Token): boolean {
  if (!is(first, T.Colon) || has(tag, S.enum)) return is(first, T.LBrace);
  return !is(ahead.next(first), T.Number);
}

/** `auto [a, b]` and `auto &[a, b]`, as opposed to the array `auto [3]`. */
export function startsBinding(
  { context: { ahead }, hasType, typeSpecifiers }: DeclarationSpecifiers,
  first: Token,
): boolean {
  if (hasType || !typeSpecifiers.includes(S.deduced)) return false;
  const opener = is(first, T.Ampersand, T.AndAnd, T.Star) ? ahead.next(first) : first;
  return is(opener, T.LBracket) && is(ahead.next(opener), T.Identifier);
}

/** [module.unit]: `module` and `import` are keywords only at the start of a declaration, and unless they name a type. */
export function startsModuleDeclaration(ahead: Lookahead, first: Token): boolean {
  const keyword = first.specifier === S.export ? ahead.next(first) : first;
  if ((keyword.image !== 'module' && keyword.image !== 'import') || ahead.isType(keyword)) return false;
  const next = ahead.next(keyword);
  return is(next, T.Identifier)
    ? is(ahead.next(next), T.Semicolon, T.Dot, T.Colon)
    : isAny(next, T.Semicolon, T.Colon, T.String) || (is(next, T.Less) && keyword.image === 'import');
}

export function startsDecltypeAuto(ahead: Lookahead, keyword: Token): boolean {
  return (
    is(keyword, T.Typeof) && ahead.next(keyword, 2).specifier === S.deduced && is(ahead.next(keyword, 3), T.RParen)
  );
}

export function startsConversionType(token: Token): boolean {
  return (
    is(token, T.Identifier, T.Scope, T.VendorAttribute) || (startsSpecifiers(token) && !is(token, T.AttributeOpen))
  );
}
