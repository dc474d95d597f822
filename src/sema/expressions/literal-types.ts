// The types of constants and string literals (C23 6.4.4 and 6.4.5).

import type { Expression } from '../../ast/expression.js';
import { integerLiteral, isFloating, joined, stringLength } from '../../ast/literals.js';
import type { Type } from '../../ast/node.js';
import { quote } from '../../diagnostics/diagnostic.js';
import { scalarSize } from '../../language/scalars.js';
import type { Specifier, SpecifierList } from '../../language/specifier.js';
import { S } from '../../language/specifiers.js';
import { isCxx } from '../../language/versions.js';
import type { Sema, Typed } from '../sema.js';
import { unknown } from '../unknown.js';
import { failForNumber } from '../value-of.js';
import { intType } from './arithmetic-types.js';
import { lvalue, rvalue } from './operands.js';

const WIDE_CHARACTERS: Readonly<Record<string, Specifier>> = { u: S.char16, U: S.char32, L: S.wchar };
const FLOATING_SUFFIXES: Readonly<Record<string, SpecifierList>> = {
  '': [S.double],
  f: [S.float],
  l: [S.long, S.double],
};
/** The standard library's own literals, such as `10ms`, have no underscore. */
const LIBRARY_SUFFIX = /^[\d']+(?:[hsdy]|min|[mun]s|i[fl]?)$/;
const ONE_STRING = /(?:u8|[uUL])?"(?:[^"\\]|\\.)*"/g;

function notWorkedOut({ text }: Expression): never {
  unknown(`the type of ${quote(text)} is not worked out`);
}

/** `u8` got a character type of its own in C23 and C++20. */
function characterOf(prefix: string, { version }: Sema): Specifier {
  return prefix === 'u8' && version & S.char8.versions ? S.char8 : (WIDE_CHARACTERS[prefix] ?? S.char);
}

function typeOfString(node: Expression, sema: Sema): Typed {
  const { text } = node;
  const isRaw = /^\w*R"/.test(text);
  if (!isRaw && text.replace(ONE_STRING, '').trim() !== '') notWorkedOut(node);
  const [first, ...rest] = (isRaw ? [text] : (text.match(ONE_STRING) ?? [])).map(stringLength);
  const length = rest.reduce((all, next) => all && joined(all, next), first) ?? notWorkedOut(node);
  const character = characterOf(length.prefix, sema);
  const units = length.units[[1, 2, 4].indexOf(scalarSize(character.alone, sema.target) ?? 0)] ?? notWorkedOut(node);
  const element = sema.nodes.basic(isCxx(sema.version) ? [S.const, character] : character.alone, null);
  return lvalue(sema.nodes.arrayOf(element, BigInt(units)));
}

function typeOfCharacter(node: Expression, sema: Sema): Type {
  const prefix = node.text.slice(0, node.text.indexOf("'"));
  // In C `'x'` is an `int`. In C++ only a constant of several characters is.
  const isInt = prefix === '' && (!isCxx(sema.version) || !/^'(?:\\x\w+|\\[0-7]{1,3}|\\?.)'$/.test(node.text));
  return isInt ? intType(sema) : sema.nodes.basic(characterOf(prefix, sema).alone, null);
}

export function typeOfLiteral(node: Expression, sema: Sema): Typed {
  const { text } = node;
  if (text.endsWith('"')) return typeOfString(node, sema);
  if (text.endsWith("'")) return rvalue(typeOfCharacter(node, sema));
  // A `_BitInt` constant, or a user-defined literal such as `4_kb`.
  if (/wbu?$|_\w+$|"/i.test(text)) notWorkedOut(node);
  if (isCxx(sema.version) && LIBRARY_SUFFIX.test(text)) notWorkedOut(node);
  if (isFloating(text)) {
    const [, suffix] = /^(?:0x[\da-f.']+p[+-]?\d+|[\d']*\.?[\d']*(?:e[+-]?\d+)?)([a-z]\w*|)$/i.exec(text) ?? [];
    if (suffix === undefined) failForNumber(node, 'malformed');
    const meant = suffix === '' && sema.target.hasFloatConstants ? 'f' : suffix.toLowerCase();
    return rvalue(sema.nodes.basic(FLOATING_SUFFIXES[meant] ?? notWorkedOut(node), null));
  }
  const integer = integerLiteral(text, sema.target);
  if (typeof integer === 'string') failForNumber(node, integer);
  return rvalue(intType(sema, integer.longs, integer.unsigned));
}
