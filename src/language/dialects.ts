import { specifier, spelled, type Role, type Specifier, type Spelling } from './specifier.js';
// The standard words take their ranks first, so that they are printed first: `const __user char`.
import './specifiers.js';
import { ALL, C23, C99, type Versions } from './versions.js';

const SIGNS = 'signed unsigned';

/** Words that are keywords only where no name could stand, so that `char *data` is still a pointer. */
function placed(role: Role, versions: Versions, names: string): Specifier[] {
  return names
    .split(' ')
    .map((name) => specifier(name, role, versions, { keyword: { soft: 'besideType', lenient: true } }));
}

/** Types that one compiler has as keywords and another's headers define with `typedef`. */
function extraTypes(versions: Versions, names: string, takes?: string): Specifier[] {
  return names
    .split(' ')
    .map((name) => specifier(name, 'type', versions, { takes, keyword: { soft: 'unlessDefined' } }));
}

function convention(english: string, ...macros: string[]): Specifier {
  const also = macros.map((text): Spelling => ({ text, versions: ALL, soft: 'besideType' }));
  return specifier(`__${english}`, 'convention', ALL, { english, also: [...spelled(ALL, `_${english}`), ...also] });
}

function fixedPoint(name: string, role: Role, english: string): Specifier {
  const also: Spelling[] = [{ text: name, versions: 0, soft: 'unlessDefined', lenient: true }];
  return specifier(name, role, C99, { english, takes: `${SIGNS} short long _Sat`, also });
}

export const GNU = {
  integers: extraTypes(ALL, '__int128', SIGNS),
  floats: extraTypes(
    ALL,
    '_Float16 _Float32 _Float32x _Float64 _Float64x _Float128 __float80 __float128 __fp16 __bf16',
    '_Complex',
  ),
  decimals: extraTypes(C23, '_Decimal32 _Decimal64 _Decimal128'),
};

export const MICROSOFT = {
  integers: extraTypes(ALL, '__int8 __int16 __int32 __int64', SIGNS),
  qualifiers: placed('qualifier', ALL, '__ptr32 __ptr64 __sptr __uptr __unaligned'),
  conventions: [
    convention('cdecl', 'WINAPIV'),
    convention('clrcall'),
    convention('fastcall'),
    convention('stdcall', 'WINAPI', 'CALLBACK', 'APIENTRY', 'NTAPI', 'STDMETHODCALLTYPE', 'WSAAPI', 'PASCAL'),
    convention('thiscall'),
    convention('vectorcall'),
  ],
};

export const APPLE = {
  storage: placed('specifier', ALL, '__block'),
  nullability: ['_Nullable', '_Nonnull', '_Null_unspecified', '_Nullable_result'].map((name) =>
    specifier(name, 'qualifier', ALL),
  ),
  ownership: placed('qualifier', 0, '__strong __autoreleasing __unsafe_unretained __nullable'),
};

export const EMBEDDED_C = {
  saturated: fixedPoint('_Sat', 'modifier', 'saturated'),
  types: [fixedPoint('_Accum', 'type', 'accum'), fixedPoint('_Fract', 'type', 'fract')],
};

export const UNIFIED_PARALLEL_C = {
  consistency: placed('qualifier', C99, 'relaxed strict'),
  shared: placed('qualifier', C99, 'shared')[0] as Specifier,
};

// The Linux kernel's address spaces, and the memory classes of 16-bit and embedded compilers. No check names them.
placed('qualifier', 0, '__user __kernel __iomem __percpu __rcu __seg_fs __seg_gs');
placed('qualifier', 0, 'far near huge _far _near _huge __far __near __huge');
placed('qualifier', 0, 'code data idata bdata pdata xdata rom ram');
placed('qualifier', 0, '__code __data __idata __pdata __xdata __flash __memx __eeprom');
