// What a compiler defines by itself, for reading a file as its build would.
import type { Target } from './targets.js';

/** Each row is a pattern for a triple, and the macros of the targets that match it. */
const PLATFORMS: readonly (readonly [RegExp, string])[] = [
  [/^(?!.*msvc)/, '__GNUC__=12 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0'],
  [/msvc/, '_MSC_VER=1930'],
  [/linux/, '__linux__ __linux __gnu_linux__ __unix__ __unix'],
  [/linux|eabi|elf/, '__ELF__'],
  [/apple/, '__APPLE__ __MACH__ __arm64__'],
  [/windows|mingw/, '_WIN32'],
  [/^x86_64.*(?:windows|mingw)/, '_WIN64'],
  [/mingw/, '__MINGW32__ __MINGW64__'],
  [/^x86_64(?!.*msvc)/, '__x86_64__ __x86_64 __amd64__'],
  [/^x86_64.*msvc/, '_M_X64 _M_AMD64'],
  [/^i686(?!.*msvc)/, '__i386__ __i386'],
  [/^i686.*msvc/, '_M_IX86=600'],
  [/^(?:aarch64|arm64)/, '__aarch64__'],
  [/^arm-/, '__arm__ __ARM_EABI__'],
  [/^riscv/, '__riscv'],
  [/^wasm/, '__wasm__ __wasm32__'],
  [/^msp/, '__MSP430__'],
  [/^avr/, '__AVR__'],
  [/64-(?:linux|apple)/, '__LP64__ _LP64'],
  [/./, '__ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __BYTE_ORDER__=1234 __CHAR_BIT__=8'],
];

/** Each is `NAME` or `NAME=VALUE`, as after `-D`. */
export function macrosOf({ triple, pointer, int, long }: Target, inCxx: boolean): string[] {
  return [
    ...PLATFORMS.flatMap(([pattern, macros]) => (pattern.test(triple) ? macros.split(' ') : [])),
    ...Object.entries({ POINTER: pointer, INT: int, LONG: long }).map(([type, size]) => `__SIZEOF_${type}__=${size}`),
    ...(inCxx && triple.includes('linux') ? ['_GNU_SOURCE'] : []),
  ];
}

const OTHER_PLATFORMS = /^__(?:clang|CYGWIN|ANDROID|\w+BSD|DragonFly|HAIKU|QNX|EMSCRIPTEN|BORLANDC|CUDACC|OBJC|MVS)__$/;
const PLATFORM_MACROS = new Set(PLATFORMS.flatMap(([, macros]) => macros.replace(/=\d+/g, '').split(' ')));

/** These come from the compiler's own headers and built-ins, which are never read. */
export function isBuiltInMacro(name: string): boolean {
  return /^(?:__(?:has|is|cpp)_|_GLIBCXX|_LIBCPP|(?:U?(?:CHAR|SHRT|INT|L?LONG)|SCHAR|L?DBL|FLT)_[A-Z_]+$)/.test(name);
}

/** It tells which machine or compiler this is, so the target decides it. */
export function namesPlatform(name: string): boolean {
  return PLATFORM_MACROS.has(name) || OTHER_PLATFORMS.test(name);
}

/** A compiler's flags may define it, as `-O2` does `__OPTIMIZE__`. */
export function mayComeFromFlags(name: string): boolean {
  return /^__\w+__$/.test(name);
}
