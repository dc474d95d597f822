// The sizes of the types that are all keywords.
import { GNU } from './dialects.js';
import type { SpecifierList } from './specifier.js';
import { S } from './specifiers.js';
import type { Target } from './targets.js';

/** Those that are the same on every target that has them. */
const FIXED_SIZES: Readonly<Record<string, number>> = {
  bool: 1,
  char: 1,
  char8_t: 1,
  char16_t: 2,
  char32_t: 4,
  float: 4,
  __int8: 1,
  __int16: 2,
  __int32: 4,
  __int64: 8,
  _Float16: 2,
  __fp16: 2,
  __bf16: 2,
  _Float32: 4,
  _Float32x: 8,
  _Float64: 8,
  _Decimal32: 4,
};

/** In bytes, or undefined where the target has no such type or compilers differ. `_Complex` is not counted. */
export function scalarSize(specifiers: SpecifierList, target: Target): number | undefined {
  const name = specifiers.find(({ role }) => role === 'type')?.name ?? '';
  const longs = specifiers.filter((specifier) => specifier === S.long).length;
  const isWide = target.pointer === 8 && target.longDouble === 16;
  switch (name) {
    case 'int':
      return specifiers.includes(S.short) ? 2 : [target.int, target.long, 8][longs];
    case 'double':
      return longs > 0 ? target.longDouble : target.double;
    case 'wchar_t':
      return target.wchar === 'unsigned short' ? 2 : target.wchar === 'long' ? target.long : target.int;
    case '__int128':
      return target.hasInt128 ? 16 : undefined;
    case '_Float64x':
    case '_Float128':
    case '__float80':
    case '__float128':
      return isWide ? 16 : undefined;
    default:
      return name === 'float' && longs > 0 ? target.double : FIXED_SIZES[name];
  }
}

export function isUnsignedScalar(specifiers: SpecifierList, target: Target): boolean {
  if (specifiers.includes(S.signed)) return false;
  if (specifiers.includes(S.wchar)) return target.wchar.startsWith('unsigned');
  if (specifiers.includes(S.char) && !target.isCharSigned) return true;
  return [S.unsigned, S.bool, S.char8, S.char16, S.char32].some((specifier) => specifiers.includes(specifier));
}

const INTEGERS: readonly SpecifierList[] = [
  [S.int],
  [S.char],
  [S.short, S.int],
  [S.long, S.int],
  [S.long, S.long, S.int],
  GNU.integers,
];

/** The first integer type of that many bytes, in the order in which GCC looks. */
export function integerOfSize(size: number, target: Target): SpecifierList | undefined {
  return INTEGERS.find((specifiers) => scalarSize(specifiers, target) === size);
}
