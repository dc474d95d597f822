// `T x(a, b);` declares a function if `a` and `b` are types, and an object if they are values. A compiler looks them
// up. Where nothing declares them, this table weighs what the text shows.

import type { ObjectEvidence } from '../../../grammar/actions/settings.js';
import { endsAsOnlyTypesDo, opensPointer, startsSpecifiers } from '../../../grammar/scanner/tentative.js';
import { itemsIn, topLevel } from '../../../grammar/tokens/brackets.js';
import type { Lookahead } from '../../../grammar/tokens/lookahead.js';
import { at, is, isAny, lastOf, T, type Token } from '../../../grammar/tokens/tokens.js';
import { has, type Type } from '../../ast/node.js';
import { hasName, isBasic, nameOf, pathOf } from '../../ast/types.js';
import { S } from '../../language/specifiers.js';
import { looksLikeClass, looksLikeValue } from './spelling.js';

/** A name between the parentheses, with what follows it. */
interface Argument {
  /** `std::ios::app`, without template arguments. */
  readonly path: string;
  readonly name: string;
  /** The bracket after the name, if there is one that is not empty. */
  readonly opener: Token | undefined;
  /** `()` follows the name. */
  readonly hasEmptyParentheses: boolean;
  /** Nothing follows the name. */
  readonly isAlone: boolean;
}

interface Evidence {
  /** The evidence is a fact about the standard library, and not a guess from a spelling, so no note is given. */
  readonly isCertain?: true;
  readonly holds: (argument: Argument, type: Type) => boolean;
}

const STANDARD_FUNCTION =
  /^std::(?:\w+::)?(?:move|forward|exchange|c?r?(?:begin|end)|c?ref|min|max|s?size|data|get|next|prev|distance|addressof|to_w?string|sto[ildf]\w*|strlen|getenv|bind|make_\w+|\w+_cast|\w*inserter)$/;
const STANDARD_OBJECT =
  /^std::(?:w?c(?:in|out|err|log)|(?:defer|adopt|try_to)_lock|nullopt|nothrow|in_place|memory_order_\w+|\w+::npos|(?:launch|placeholders)::\w+|(?:ios|ios_base|[io]?fstream)::(?:app|ate|binary|in|out|trunc))$/;
const STANDARD_GUARD = /^std::(?:lock_guard|scoped_lock)$/;
/** RAII types, such as locks and streams. They are usually local objects, and seldom the result of a function. */
const SCOPED_TYPE =
  /^std::(?:(?:unique|shared)_lock|[io]?(?:f|string)stream|j?thread)$|[a-z](?:Lock(?:er)?|Guard)$|(?:^|::)Scoped[A-Z]/;
/** `door_`, `m_door` and `kLimit`. */
const MEMBER_OR_CONSTANT = /^[a-z]\w*[a-z\d]_$|^[mgs]_[a-z](?!\w*_t$)|^k[A-Z][a-z]/;
const ACCESSOR = /^(?:[Gg]et|[Mm]ake|[Cc]reate)[A-Z]/;
/** `BUFFER_SIZE` and `MAX_ITEMS`. */
const AMOUNT = /^(?:(?:MAX|MIN|NUM)_[A-Z\d_]+(?<!_T|_TYPE)|[A-Z\d_]+_(?:SIZE|LEN|LENGTH|COUNT|MAX)|BUFSIZ)$/;
/** The textbook case of the most vexing parse: `std::istream_iterator<int>(in)` declares a parameter named `in`. */
const STREAM_ITERATOR = /^(?:std::)?istream(?:buf)?_iterator$/;
/** The macros that stand around a parameter or a list of them. */
const WRAPS_PARAMETER = /^(?=[A-Z\d_]+$).*(?:UNUSED|OF$|ARG|PARAM|PROTO|^_+P$)/;
/** The lower-case names that are types in many code bases. */
const LOWER_CASE_TYPE =
  /iterator$|^(?:w?string|string_view|byte|pointer|reference|u(?:int|long|char|short)|q?u?int\d+|qreal|[usif]\d+)$/;

function isLowerCaseValue({ path, name }: Argument): boolean {
  return path === name && looksLikeValue(name) && !LOWER_CASE_TYPE.test(name);
}

function pathOfType(type: Type): string {
  return hasName(type) ? pathOf(type) : '';
}

const EVIDENCE: Readonly<Record<string, Evidence>> = {
  standardCall: { isCertain: true, holds: ({ path, opener }) => opener !== undefined && STANDARD_FUNCTION.test(path) },
  standardObject: { isCertain: true, holds: ({ path }) => STANDARD_OBJECT.test(path) },
  // A lock guard can be neither copied nor moved, so a function is unlikely to return one.
  standardGuard: { isCertain: true, holds: (_argument, type) => STANDARD_GUARD.test(pathOfType(type)) },
  scopedType: { holds: (_argument, type) => SCOPED_TYPE.test(pathOfType(type)) },
  // `argv[1]`, as opposed to `uint8_t[16]`.
  subscript: { holds: (argument) => argument.opener?.image === '[' && isLowerCaseValue(argument) },
  // `readFile(path)`. Nobody puts the name of a parameter in parentheses, other than for a macro such as `UNUSED(x)`.
  call: {
    holds: ({ path, name, opener }, type) =>
      opener?.image === '(' && hasName(type) && !WRAPS_PARAMETER.test(name) && !STREAM_ITERATOR.test(path),
  },
  // `rows()` and `GetName()`, as opposed to the `Timer()` of the most vexing parse.
  accessor: {
    holds: (argument, type) =>
      argument.hasEmptyParentheses && hasName(type) && (isLowerCaseValue(argument) || ACCESSOR.test(argument.name)),
  },
  // `Matrix m(Matrix::Identity())`
  factory: {
    holds: ({ path, name, hasEmptyParentheses }, type) =>
      hasEmptyParentheses &&
      path === `${pathOfType(type)}::${name}` &&
      !/(?:[Ii]terator|[Tt]ype|_t|Options|Config|Params)$/.test(name),
  },
  amount: { holds: ({ name, isAlone }) => isAlone && AMOUNT.test(name) },
  memberOrConstant: { holds: ({ name }) => MEMBER_OR_CONSTANT.test(name) },
  // A function seldom returns a const value.
  constObject: {
    holds: (argument, type) => has(type, S.const) && hasName(type) && argument.isAlone && isLowerCaseValue(argument),
  },
  // Where classes are spelled `FilePath`, `output_file` is no type.
  otherSpelling: {
    holds: (argument, type) =>
      /^[A-Z][a-z]+[A-Z]/.test(nameOf(type)) &&
      argument.isAlone &&
      isLowerCaseValue(argument) &&
      /[a-z]_[a-z]/.test(argument.name),
  },
};

/** Undefined if the item shows a parameter: it has a keyword, a known type, a name of its own, or a pointer with no name. */
function argumentAt(ahead: Lookahead, first: Token, end: Token): Argument | undefined {
  if (!is(first, T.Identifier, T.Scope)) return undefined;
  const next = ahead.pastScopedName(first);
  const parts = topLevel(ahead.tokens, first.index, next.index).filter((token) => is(token, T.Identifier));
  const path = parts.map(({ image }) => image).join('::');
  const kind = ahead.kindOf(path);
  const hasBracket = is(next, T.LParen, T.LBracket) && next.close > next.index + 1 && !opensPointer(ahead, next);
  const showsParameter =
    isAny(next, T.Identifier, T.Qualifier, T.Specifier, T.Convention, T.VendorAttribute) ||
    endsAsOnlyTypesDo(ahead, end) ||
    (is(next, T.LParen) && !hasBracket && next.close > next.index + 1);
  if (showsParameter || kind === 'type' || kind === 'typeParameter') return undefined;
  const holdsTypes = is(next, T.LParen) && startsSpecifiers(ahead.next(next));
  return holdsTypes
    ? undefined
    : {
        path,
        name: lastOf(parts).image,
        opener: hasBracket ? next : undefined,
        hasEmptyParentheses: is(next, T.LParen) && next.close === next.index + 1,
        isAlone: next === end,
      };
}

/** Finds an argument which shows that the parentheses at `opener` hold an initializer, and not parameters. */
export function evidenceOfObject(ahead: Lookahead, opener: Token, type: Type): ObjectEvidence | undefined {
  const after = ahead.past(opener);
  if (!is(after, T.Semicolon, T.Comma, T.End) || isBasic(type, S.void)) return undefined;
  const items = itemsIn(ahead.tokens, opener).map((item) =>
    item[0] ? argumentAt(ahead, item[0], ahead.past(lastOf(item))) : undefined,
  );
  const given = items.filter((item) => item !== undefined);
  if (given.length < items.length) return undefined;
  for (const { holds, isCertain = false } of Object.values(EVIDENCE)) {
    const witness = given.find((argument) => holds(argument, type));
    if (witness) return { name: witness.path, isCertain };
  }
  return undefined;
}

/** `Latch latch(door_);` and `Row row(cols());` are valid C too, as functions with a parameter of an unknown type. */
export function constructsObject(tokens: readonly Token[]): boolean {
  const isName = (index: number): boolean => is(at(tokens, index), T.Identifier) && !at(tokens, index).keyword;
  if (!is(at(tokens, 2), T.LParen) || ![0, 1, 3].every(isName) || !looksLikeClass(at(tokens, 0).image)) return false;
  const { image } = at(tokens, 3);
  const next = at(tokens, 4);
  if (is(next, T.Comma, T.RParen)) return MEMBER_OR_CONSTANT.test(image);
  if (!is(next, T.LParen, T.LBracket)) return false;
  // No parameter has a member access in it, as `Text text(Name(user->id));` has.
  const accessesMember = is(next, T.LParen) && is(at(tokens, 6), T.Dot, T.Arrow);
  return accessesMember || ACCESSOR.test(image) || (looksLikeValue(image) && !LOWER_CASE_TYPE.test(image));
}
