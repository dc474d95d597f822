// What a compiler defines by itself, for reading a file as its build would.
import { scalarSize } from './scalars.js';
import { S } from './specifiers.js';
import type { Target } from './targets.js';

/** Each row is a pattern for a triple, and the macros of the targets that match it. */
const PLATFORMS: readonly (readonly [RegExp, string])[] = [
  [/msvc/, '_MSC_VER=1930'],
  [/linux/, '__linux__ __linux __gnu_linux__ __unix__ __unix'],
  [/linux|eabi|elf|avr|msp/, '__ELF__'],
  [/apple/, '__APPLE__ __MACH__'],
  [/^arm64-apple/, '__arm64__'],
  [/windows|mingw/, '_WIN32'],
  [/^x86_64.*(?:windows|mingw)/, '_WIN64'],
  [/mingw/, '__MINGW32__ __MINGW64__'],
  [/^x86_64(?!.*msvc)/, '__x86_64__ __x86_64 __amd64__ __amd64'],
  [/^x86_64.*msvc/, '_M_X64=100 _M_AMD64=100'],
  [/^i686(?!.*msvc)/, '__i386__ __i386'],
  [/^i686.*msvc/, '_M_IX86=600'],
  [/^(?:aarch64|arm64)/, '__aarch64__ __AARCH64EL__'],
  [/^arm(?:eb)?-/, '__arm__ __ARM_EABI__'],
  [/^arm-/, '__ARMEL__'],
  [/^armeb/, '__ARMEB__'],
  [/^riscv/, '__riscv'],
  [/^riscv32/, '__riscv_xlen=32'],
  [/^riscv64/, '__riscv_xlen=64'],
  [/^powerpc/, '__powerpc__ __PPC__'],
  [/^m68k/, '__m68k__'],
  [/^mips/, '__mips__ __MIPSEB__'],
  [/^s390x/, '__s390__ __s390x__'],
  [/^xtensa/, '__XTENSA__ __xtensa__'],
  [/^wasm/, '__wasm__ __wasm32__'],
  [/^msp/, '__MSP430__'],
  [/^avr/, '__AVR__ __AVR'],
];

/** What GCC and Clang tell of the machine's types. Microsoft's compiler has none of these. */
function typeMacros(target: Target): string[] {
  const { pointer, int, long, double, longDouble } = target;
  const sizes = {
    ...{ SHORT: 2, INT: int, LONG: long, LONG_LONG: 8, FLOAT: 4, DOUBLE: double, LONG_DOUBLE: longDouble },
    ...{ POINTER: pointer, SIZE_T: pointer, PTRDIFF_T: pointer, WCHAR_T: scalarSize(S.wchar.alone, target) },
    ...(target.hasInt128 && { INT128: 16 }),
  };
  return [
    ...Object.entries(sizes).map(([type, size]) => `__SIZEOF_${type}__=${size}`),
    ...['__ORDER_LITTLE_ENDIAN__=1234', '__ORDER_BIG_ENDIAN__=4321', '__ORDER_PDP_ENDIAN__=3412', '__CHAR_BIT__=8'],
    `__BYTE_ORDER__=${target.isBigEndian ? 4321 : 1234}`,
    ...(long === 8 && pointer === 8 ? ['__LP64__', '_LP64'] : []),
    ...(target.isCharSigned ? [] : ['__CHAR_UNSIGNED__']),
  ];
}

function compilerMacros({ compiler, abi }: Target): string[] {
  if (abi === 'microsoft') return compiler === 'clang' ? ['__clang__'] : [];
  if (compiler === 'clang') return ['__clang__', '__GNUC__=4', '__GNUC_MINOR__=2', '__GNUC_PATCHLEVEL__=1'];
  return ['__GNUC__=12', '__GNUC_MINOR__=2', '__GNUC_PATCHLEVEL__=0'];
}

/** Each is `NAME` or `NAME=VALUE`, as after `-D`. */
export function macrosOf(target: Target, inCxx: boolean): string[] {
  const { triple, compiler } = target;
  return [
    ...PLATFORMS.flatMap(([pattern, macros]) => (pattern.test(triple) ? macros.split(' ') : [])),
    ...compilerMacros(target),
    ...(compiler === 'microsoft' ? [] : typeMacros(target)),
    ...(inCxx && triple.includes('linux') ? ['_GNU_SOURCE'] : []),
  ];
}

const values = new WeakMap<Target, ReadonlyMap<string, string>>();

/** Those of C, by name. */
export function macroValuesOf(target: Target): ReadonlyMap<string, string> {
  const pairs = (): [string, string][] =>
    macrosOf(target, false)
      .map((macro) => macro.split('='))
      .map(([name = '', value = '1']) => [name, value]);
  const found = values.get(target) ?? new Map(pairs());
  values.set(target, found);
  return found;
}

const OTHER_PLATFORMS = new RegExp(
  `^(?:${[
    // Systems.
    '__(?:CYGWIN|MINGW|ANDROID|\\w+BSD|FreeBSD_kernel|DragonFly|HAIKU|QNX|QNXNTO|EMSCRIPTEN|MVS|OS2|GNU|Fuchsia|native_client)__',
    '__(?:sun|SVR4|hpux|sgi)|_AIX|_WIN32_WCE',
    // Compilers and languages.
    '__(?:clang|GNUC|BORLANDC|WATCOMC|IBMCPP|TINYC|CUDACC|OBJC|ICCARM|IAR_SYSTEMS_ICC)__|__(?:CC_ARM|SUNPRO_CC?|HP_aCC)',
    // Machines.
    '__(?:LP64|CHAR_UNSIGNED|SIZEOF_INT128|powerpc64|sparc|ia64|alpha)__|_LP64|_M_ARM|_M_ARM64',
  ].join('|')})$`,
);
const PLATFORM_MACROS = new Set(PLATFORMS.flatMap(([, macros]) => macros.replace(/=\d+/g, '').split(' ')));

/** It tells which machine or compiler this is, so the target decides it. */
export function namesPlatform(name: string): boolean {
  return PLATFORM_MACROS.has(name) || OTHER_PLATFORMS.test(name);
}

const BUILT_IN = new RegExp(
  [
    '^__(?:has|is|cpp)_|^_GLIBCXX|^_LIBCPP|^__clang_[a-z]',
    // The features of a processor, and the limits and types that the compiler's own headers are written with.
    '^__(?:ARM|riscv|AVR|XTENSA|GCC)_|^__(?:thumb|SSE|AVX)|^__\\w+_(?:MAX|MIN|WIDTH|TYPE)__$',
    // limits.h, float.h, stdint.h and stdatomic.h.
    '^(?:U?(?:CHAR|SHRT|INT|L?LONG)|SCHAR|L?DBL|FLT|ATOMIC)_[A-Z\\d_]+$',
    '^(?:U?INT(?:\\d+|PTR|MAX)|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC|BOOL)_(?:MAX|MIN|WIDTH|C)$',
    '^(?:NULL|offsetof|va_(?:start|arg|end|copy)|bool|alignas|alignof|noreturn|__bool_true_false_are_defined)$',
  ].join('|'),
);

/** These come from the compiler's own headers and built-ins, which are never read. */
export function isBuiltInMacro(name: string): boolean {
  return BUILT_IN.test(name);
}

/** A compiler or its flags may define it, as `-O2` does `__OPTIMIZE__`, and `/MDd` does `_DEBUG`. */
export function mayComeFromCompiler(name: string): boolean {
  return /^(?:__|_(?:M|MSC|MSVC|MIPS|ARCH|CALL)_|_(?:ILP32|BIG_ENDIAN|DEBUG|MT|DLL|CPP\w+|OPENMP|REENTRANT)$|(?:linux|unix|i386|AVR|WIN32)$)/.test(
    name,
  );
}
