// The attributes that change a type, such as `vector_size`. Once the type shows the change, the attribute is removed.
import type { Expression } from '../../src/ast/expression.js';
import { type Attribute, type Declaration, has, mark, type Type } from '../../src/ast/node.js';
import {
  baseOf,
  derivationsOf,
  functionOf,
  isInteger,
  isUnknown,
  nameOf,
  qualifiersOf,
  unaliased,
} from '../../src/ast/types.js';
import { fail, quote } from '../../src/diagnostics/diagnostic.js';
import { KEYWORDS } from '../../src/language/keywords.js';
import { integerOfSize, isUnsignedScalar, scalarSize } from '../../src/language/scalars.js';
import { mergeSpecifiers, type Specifier, type SpecifierList } from '../../src/language/specifier.js';
import { S } from '../../src/language/specifiers.js';
import type { Target } from '../../src/language/targets.js';
import type { ParseContext } from './context.js';
import { binary } from './expressions.js';
import { vectorOf } from './types.js';

/** Changes the declaration's type. Returns true if the new type expresses all that the attribute said. */
type TypeChange = (context: ParseContext, declaration: Declaration, attribute: Attribute) => boolean;

export function conventionOf({ name }: Attribute): Specifier | undefined {
  const specifier = /call$|^cdecl$|^pascal$/.test(name) ? KEYWORDS.get(`__${name}`)?.specifier : undefined;
  return specifier?.role === 'convention' ? specifier : undefined;
}

function replaceBase(declaration: Declaration, base: Type): void {
  const innermost = derivationsOf(declaration.type).at(-1);
  if (innermost) innermost.target = base;
  else declaration.type = base;
}

/** `vector_size(N)` applies to the base type, wherever it stands. */
const vectorOfBytes: TypeChange = ({ nodes }, declaration, { expression }) => {
  if (expression) replaceBase(declaration, vectorOf(nodes, baseOf(declaration.type), expression));
  return expression !== null;
};

/** `ext_vector_type(N)` counts elements. Clang rounds their number up to a power of 2. */
const vectorOfElements: TypeChange = (context, declaration, { expression }) => {
  const { nodes, settings } = context;
  if (!expression) return false;
  if (/^(?:[&*]|\+\+|--)/.test(expression.text)) fail(expression, 'the length of a vector must be a constant');
  const base = baseOf(declaration.type);
  const element = unaliased(base);
  const size =
    element.kind === 'basic' && !has(element, S.bool) ? scalarSize(element.specifiers, settings.target) : undefined;
  const count = /^[1-9]\d{0,5}$/.test(expression.text) ? Number(expression.text) : undefined;
  const room = count && 2 ** Math.ceil(Math.log2(count));
  const literal = (value: number): Expression => nodes.withText('literal', String(value), expression.first);
  if (!size && !nameOf(base)) return false;
  const elementSize = size
    ? literal(size)
    : Object.assign(nodes.withText('typeQuery', `sizeof(${nameOf(base)})`, expression.first), {
        operator: 'sizeof',
        type: base,
      });
  const elements = room
    ? literal(room)
    : Object.assign(nodes.withText('parenthesized', `(${expression.text})`, expression.first), {
        operands: [expression],
      });
  const bytes = size && room ? literal(size * room) : binary(context, elements, '*', elementSize);
  replaceBase(declaration, vectorOf(nodes, base, bytes));
  return room === count;
};

const INTEGER_MODES: Readonly<Record<string, number>> = { QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, TI: 16 };

/** A register is as wide as a pointer, except on the AVR, where it is narrower, and under x32, where it is wider. */
function registerSize({ scalarAlignment, isX86, hasInt128, pointer }: Target): number {
  if (scalarAlignment === 1) return 1;
  return isX86 && hasInt128 ? 8 : pointer;
}

/** The keywords of the type that has one of GCC's machine modes. */
function keywordsOfMode(mode: string, written: Type, target: Target): SpecifierList | undefined {
  const isWord = /^(?:(?:unwind_)?word|pointer)$/.test(mode);
  const bytes = isWord ? (mode === 'word' ? registerSize(target) : target.pointer) : INTEGER_MODES[mode];
  if (bytes) {
    const integer = isInteger(written) && integerOfSize(bytes, target);
    if (!integer) return undefined;
    const sign = isUnsignedScalar(written.specifiers, target) ? S.unsigned.alone : bytes === 1 ? S.signed.alone : [];
    return mergeSpecifiers(integer, sign);
  }
  const longDouble = [S.long, S.double];
  const { isX86 } = target;
  const floats: Record<string, SpecifierList | undefined> = {
    H: KEYWORDS.get('_Float16')?.specifier?.alone,
    S: S.float.alone,
    D: target.double === 8 ? S.double.alone : undefined,
    X: isX86 && target.longDouble > 8 ? longDouble : undefined,
    T: !isX86 && target.longDouble === 16 ? longDouble : KEYWORDS.get('__float128')?.specifier?.alone,
  };
  const real = /^.[FC]$/.test(mode) && !isInteger(written) ? floats[mode.charAt(0)] : undefined;
  return real && mode.endsWith('C') ? mergeSpecifiers(real, S.complex.alone) : real;
}

/** `mode(HI)` chooses a type by its size, and `mode(V4SF)` a vector of them. */
const machineMode: TypeChange = ({ nodes, settings: { target } }, declaration, { text }) => {
  const [, count, mode = ''] = /\(\s*(?:__)?(?:V(\d{1,4}))?(\w+?)(?:__)?\s*\)$/.exec(text) ?? [];
  const { type } = declaration;
  const written = unaliased(type);
  const keywords = written.kind === 'basic' && keywordsOfMode(mode, written, target);
  if (!keywords) return false;
  const scalar = nodes.basic(mergeSpecifiers(keywords, qualifiersOf(type)), type.first);
  scalar.last = type.last;
  const bytes = String(Number(count) * (scalarSize(keywords, target) ?? 0));
  declaration.type = count ? vectorOf(nodes, scalar, nodes.withText('literal', bytes, type.first)) : scalar;
  return true;
};

const callingConvention: TypeChange = ({ nodes }, declaration, attribute) => {
  const convention = conventionOf(attribute) as Specifier;
  const fn = derivationsOf(declaration.type).find(({ kind }) => kind === 'function');
  const base = baseOf(declaration.type);
  // The base is shared with the other declarators.
  const owner =
    fn ?? (base.kind === 'named' && (isUnknown(base) || functionOf(declaration)) ? nodes.clone(base) : undefined);
  if (!owner) return false;
  mark(owner, convention);
  if (!fn) replaceBase(declaration, owner);
  return true;
};

const TYPE_CHANGES = new Map([
  ['vector_size', vectorOfBytes],
  ['ext_vector_type', vectorOfElements],
  ['neon_vector_type', vectorOfElements],
  ['mode', machineMode],
]);

/** Applies the attributes from an index on. */
export function applyTypeAttributes(context: ParseContext, declaration: Declaration, from = 0): void {
  declaration.attributes = declaration.attributes.filter((attribute, index) => {
    const change = TYPE_CHANGES.get(attribute.name) ?? (conventionOf(attribute) && callingConvention);
    if (!change || index < from) return true;
    const base = baseOf(declaration.type);
    if (change(context, declaration, attribute)) return false;
    if (change !== callingConvention && base === baseOf(declaration.type))
      context.report.note(
        attribute,
        `the attribute ${quote(attribute.name)} changes this type in a way that is not shown`,
        attribute.name,
      );
    return true;
  });
}
