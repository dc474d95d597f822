// The patterns that parse by accident. Macros are looked for in these, and otherwise only in text that fails to parse.
import { at, is, T, type Token } from '../../../grammar/tokens/tokens.js';
import { type Declaration, has, isDeclaration, type Member, type NamedType, type Type } from '../../ast/node.js';
import { baseOf, functionOf, hasBody, isImplicitInt, isLoneName } from '../../ast/types.js';
import { S } from '../../language/specifiers.js';
import { followsPlaceholder, mayFollowResult } from './comments.js';
import { isAnnotation, shapeOf } from './macro-shape.js';

interface Parsed {
  readonly tokens: readonly Token[];
  readonly declarations: readonly Member[];
  readonly unknownTypes: readonly NamedType[];
  /** It is `edited` if a guess has changed the tokens. */
  readonly form: string;
}

/** No type is named with one of these parts. */
const SPECIFIER_MACRO =
  /(?:^|_)(?:(?:FORCE)?INLINE|CONSTEXPR\d*|EXPLICIT|NODISCARD|DEPRECATED|DECLS|ATTR(?:IBUTE)?)(?:_|$)/;
const LAYOUT_MACRO =
  /^__\w*(?:packed|aligned|attr|deprecated|layout)|(?:^|_)(?:PACK(?:ED)?|ALIGN(?:ED)?|ATTR(?:IBUTE)?|DEPRECATED)\d*(?:_|$)/;
const EXPORT_MACRO = /(?:API|EXPORT|DLL|PUBLIC|EXTERN)$/;

function unknownName(type: Type): string {
  return type.kind === 'named' && !type.definition && !type.scope && !type.arguments ? type.name : '';
}

function onlyParameter(type: Type): Declaration | undefined {
  return type.kind === 'function' && type.parameters.length === 1 ? type.parameters[0] : undefined;
}

/** `LIB_API Pen(int)` is a constructor, and not a function that returns an `LIB_API`. */
function hasMacroAsResult({ name, type }: Declaration): boolean {
  const result = type.kind === 'function' ? unknownName(type.target) : '';
  return result !== '' && (SPECIFIER_MACRO.test(result) || (EXPORT_MACRO.test(result) && /^[A-Z]/.test(name)));
}

/** `struct wire { … } __packed;` declares no object. */
function hasMacroAfterBody(declaration: Declaration): boolean {
  const { name, type } = declaration;
  if (!hasBody(baseOf(type)) || has(declaration, S.typedef) || name === '') return false;
  return type.kind === 'function' ? shapeOf(name) !== 'plain' : LAYOUT_MACRO.test(name);
}

/** `int NOTHROW(f(int))` parses as a function whose one parameter returns an `f`. */
function hasMacroRoundDeclarator({ name, type }: Declaration): boolean {
  const only = onlyParameter(type);
  const isCall = only?.name === '' && only.type.kind === 'function' && unknownName(only.type.target) !== '';
  return isCall && ['macroWord', 'underscored'].includes(shapeOf(name));
}

/** `class LIB_API Pen;` and `struct LIB_API Pen {};` parse as objects. */
function hasMacroAsTag(declaration: Declaration): boolean {
  const { type } = declaration;
  if (type.kind !== 'tag' || type.isImplicit || hasBody(type) || has(declaration, S.typedef)) return false;
  const shape = shapeOf(type.name);
  if (declaration.width?.text.endsWith('}')) return true;
  return shape === 'underscored'
    ? has(type, S.class) || declaration.isDefined
    : shape === 'macroWord' && (has(type, S.class) || EXPORT_MACRO.test(type.name));
}

/** `void f(int UNUSED(flags))` parses as a parameter that is a function. */
function hasMacroRoundName({ name, type }: Declaration): boolean {
  const only = onlyParameter(type);
  return (
    only !== undefined && /UNUSED/.test(name) && (isLoneName(only) || (type.kind === 'function' && type.isOldStyle))
  );
}

/** `void *data UNUSED` parses as a name in one of Keil's memories. */
function hasMacroAfterName({ name, first }: Declaration, tokens: readonly Token[]): boolean {
  const previous = at(tokens, (first as Token).index - 1);
  const mayBeName = is(previous, T.Qualifier) && previous.keyword?.soft === 'besideType';
  return mayBeName && (name.startsWith('__') || shapeOf(name) === 'macroWord');
}

/** After a comment that stands for its result, a function reads as a constructor, or as one with an implicit `int`. */
function hasCommentAsResult(declaration: Declaration): boolean {
  const name = declaration.first as Token;
  if (!name.comment) return false;
  const base = baseOf(declaration.type);
  const hasNoType = base.kind === 'none' || isImplicitInt(base);
  return hasNoType && (declaration.isDefined ? followsPlaceholder(name) : mayFollowResult(name));
}

const ACCIDENTS = [
  hasMacroAsResult,
  hasMacroAfterBody,
  hasMacroRoundDeclarator,
  hasMacroAsTag,
  hasCommentAsResult,
  hasMacroAfterName,
];

/** Whether the type is named like a macro. That raises a doubt only after another macro has been found. */
function hasMacroWordAsType({ type }: Declaration): boolean {
  return shapeOf(unknownName(baseOf(type))) === 'macroWord';
}

function addDoubts(members: readonly Member[], parsed: Parsed, doubts: Token[]): Token[] {
  const { tokens } = parsed;
  const isGuess = parsed.form === 'edited';
  for (const member of members) {
    if (member.kind === 'body') addDoubts(member.members, parsed, doubts);
    if (!isDeclaration(member)) continue;
    if (ACCIDENTS.some((holds) => holds(member, tokens)) || (isGuess && hasMacroWordAsType(member)))
      doubts.push(member.first as Token);
    for (const parameter of member.type.kind === 'function' ? member.type.parameters : [])
      if (hasMacroRoundName(parameter) || hasMacroAfterName(parameter, tokens)) doubts.push(parameter.first as Token);
  }
  return doubts;
}

/** Returns a token of each declaration that parsed, but more likely has an unknown macro in it. */
export function doubtsIn(parsed: Parsed): Token[] {
  // In `void f(_In_ HWND)`, or after a comment that stands for its type, a parameter's name reads as the type.
  const annotations = parsed.unknownTypes
    .filter(({ name, first }) => isAnnotation(name) || followsPlaceholder(first as Token))
    .map(({ first }) => first as Token);
  // The same happens to a name that is a known type, when a placeholder comment precedes it.
  const [only] = parsed.declarations;
  const first = at(parsed.tokens, 0);
  const isNameless = only?.kind === 'declaration' && only.name === '' && only.type.kind === 'named';
  if (isNameless && followsPlaceholder(first) && !annotations.includes(first)) annotations.push(first);
  return addDoubts(parsed.declarations, parsed, annotations);
}

/** One unknown word is more likely a mistyped command, or a macro, than a type with no name. */
export function isLoneWord({ declarations: [only], unknownTypes: [unknown] }: Parsed): boolean {
  if (only?.kind !== 'declaration') return false;
  const { type, specifiers } = only;
  const isNameAlone = isImplicitInt(type) && type.first === only.first;
  return isNameAlone ? specifiers.length === 0 && !only.isDefined : type === unknown && isLoneName(only);
}

/** Whether a guess has made up part of the answer: an implicit `int`, or a cast out of a macro's arguments. */
export function isInvented(member: Member, tokens: readonly Token[]): boolean {
  if (!isDeclaration(member)) return false;
  const base = baseOf(member.type);
  const fn = functionOf(member);
  if (fn && !fn.isOldStyle && fn.parameters.some((parameter) => isInvented(parameter, tokens))) return true;
  return isImplicitInt(base) || (member.kind === 'cast' && at(tokens, 0).position > 0);
}

export function isLoneConstructor(member: Member): boolean {
  return (
    member.kind === 'constructor' &&
    !member.scope &&
    member.specifiers.length === 0 &&
    !member.isDefined &&
    !member.isContinued
  );
}
