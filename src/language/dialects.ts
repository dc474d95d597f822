import { specifier, spelled, type Role, type Softness, type Specifier, type Spelling } from './specifier.js';
import { S } from './specifiers.js';
import { ALL, C23, C99, type Versions } from './versions.js';

const SIGNS = 'signed unsigned';

/** Words that are keywords only where no name could stand, so that `char *data` is still a pointer. */
function placed(role: Role, versions: Versions, names: string, soft: Softness = 'besideType'): Specifier[] {
  return names.split(' ').map((name) => specifier(name, role, versions, { keyword: { soft, lenient: true } }));
}

/** Another spelling that is read as a specifier, or as two, and is never printed. */
export interface Alias {
  readonly text: string;
  readonly soft: Softness;
  readonly means: readonly [Specifier, Specifier?];
  /** In C++ it is only the first of the two. */
  readonly impliesOnlyInC?: true;
}

export const ALIASES: Alias[] = [];

function alias(texts: string, soft: Softness, ...means: Alias['means']): void {
  for (const text of texts.split(' ')) ALIASES.push({ text, soft, means });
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
  qualifiers: placed('qualifier', ALL, '__ptr32 __ptr64 __sptr __uptr __unaligned', 'afterPointer'),
  conventions: [
    convention('cdecl', 'WINAPIV'),
    convention('clrcall'),
    convention('fastcall'),
    convention('regcall'),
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

// The Linux kernel's address spaces, from linux/compiler_types.h, and GCC's named address spaces.
export const LINUX = { kernel: placed('qualifier', 0, '__user __kernel __iomem __percpu __rcu __seg_fs __seg_gs')[1] };

// The memory classes of 16-bit compilers, of Keil's C51, and of SDCC and IAR.
placed('qualifier', 0, 'far near huge _far _near _huge __far __near __huge');
placed('qualifier', 0, 'code data idata bdata pdata xdata rom ram');
placed('qualifier', 0, '__code __data __idata __pdata __xdata __flash __memx __eeprom');

// NVIDIA's CUDA: execution spaces and memory spaces.
placed('specifier', 0, '__global__ __host__ __device__ __shared__ __constant__ __managed__', 'beforeWord');

// Khronos's OpenCL C: kernels, address spaces and access qualifiers. Each may be written without its underscores.
for (const row of placed('specifier', 0, '__kernel', 'beforeKernel')) alias('kernel', 'beforeKernel', row);
for (const row of placed(
  'qualifier',
  0,
  '__global __local __constant __private __generic __read_only __write_only __read_write',
)) {
  if (row.name !== '__private') alias(row.name.slice(2), 'startsParameter', row);
}

// Arm's CMSIS: how a peripheral's register may be accessed.
alias('__IO __IOM __O __OM', 'besideType', S.volatile);
alias('__IM', 'besideType', S.const, S.volatile);
ALIASES.push({ text: '__I', soft: 'besideType', means: [S.volatile, S.const], impliesOnlyInC: true });

// Windows's minwindef.h, and COM's basetyps.h. `VOID` is among the predefined types.
alias('CONST', 'besideType', S.const);
alias('interface', 'asTag', S.struct);

/** Keil's C51 and SDCC write these after the parameters. `sfr` and `sbit` are among the predefined types. */
export const FUNCTION_MODES = placed('membership', 0, 'reentrant __reentrant __critical __banked', 'afterParameters');

// An interrupt handler, as Borland and IAR write it before the name, and as Keil and SDCC do after the parameters.
for (const row of placed('convention', 0, 'interrupt')) {
  alias('__interrupt _interrupt', 'besideType', row);
  alias('interrupt __interrupt', 'afterParameters', row);
}

// IAR's object and function attributes.
placed('specifier', 0, '__no_init __root __ramfunc __monitor __task');

// The conventions that IDA's decompiler shows.
placed('convention', 0, '__usercall __userpurge __pascal');
