type IntegerName = 'int' | 'long' | 'long long';

/** A machine with its ABI, and the compiler that is followed. Sizes and alignments are in bytes. */
export interface Target {
  readonly triple: string;
  /** The short names that `--target` also takes. */
  readonly names: readonly string[];
  /** Compilers for one machine differ in rare layouts. Under `gccOrClang`, those in which they differ are unknown. */
  readonly compiler: 'gcc' | 'clang' | 'gccOrClang' | 'microsoft';
  readonly isX86: boolean;
  readonly isBigEndian: boolean;
  readonly pointer: number;
  readonly int: number;
  readonly long: number;
  readonly double: number;
  readonly longDouble: number;
  /** The most that a scalar of less than 16 bytes is aligned to. */
  readonly scalarAlignment: number;
  /** The alignment of a scalar of 16 bytes. */
  readonly wideAlignment: number;
  /** What `aligned` means with no number. */
  readonly largestAlignment: number;
  readonly vectorAlignment: number;
  /** GCC's `_Alignof` gives at most this, unless an attribute has asked for more. Only a vector can exceed it. */
  readonly alignofLimit: number;
  /** The least alignment of a struct that is not packed. */
  readonly recordAlignment: number;
  readonly hasInt128: boolean;
  readonly isCharSigned: boolean;
  /** The types that are `wchar_t`, `intptr_t`, `int32_t` and `int64_t`. */
  readonly wchar: 'int' | 'unsigned' | 'unsigned short' | 'long';
  readonly intptr: IntegerName;
  readonly int32: 'int' | 'long';
  readonly int64: 'long' | 'long long';
  /** The size of a `va_list`, if it is more than a pointer. */
  readonly vaList?: number;
  /** An enum is as small as its values allow. */
  readonly hasShortEnums: boolean;
  /** GCC's `-fsingle-precision-constant` makes a constant such as `1.0` a `float`. */
  readonly hasFloatConstants: boolean;
  /**
   * In the System V family a bit-field may not cross a boundary of its type. Arm's variant lets one with no name align
   * the struct. Microsoft's gives each run of one size a whole unit. On the AVR and the 68000 they just follow each other.
   */
  readonly bitFields: 'systemV' | 'arm' | 'microsoft' | 'contiguous';
  /** Where bit-fields are contiguous, a width of 0 moves on to a multiple of this. */
  readonly zeroWidthAlignment: number;
  /** What `-fpack-struct=N` sets: the greatest alignment of a member where no `#pragma pack` is in force. */
  readonly packing: number;
  /** GCC's `-fpack-struct` with no number gives every struct the attribute `packed`, and disables `#pragma pack`. */
  readonly packsAll: boolean;
  /** Microsoft's extension: `struct a { struct b; }` has the members of `struct b`. */
  readonly embedsBareRecords: boolean;
  /** Whose rules lay out a struct or class. Apple's and WebAssembly's variant of Itanium's goes by C++11's POD. */
  readonly abi: 'itanium' | 'itanium11' | 'microsoft';
  /** Why no size is known. The other fields then serve only to read declarations. */
  readonly doubt?: { readonly cause: string; readonly remedy: string };
}

type Row = Omit<Target, 'triple' | 'names'>;

const LP64: Row = {
  compiler: 'gcc',
  isX86: false,
  isBigEndian: false,
  pointer: 8,
  int: 4,
  long: 8,
  double: 8,
  longDouble: 16,
  scalarAlignment: 8,
  wideAlignment: 16,
  largestAlignment: 16,
  vectorAlignment: Infinity,
  alignofLimit: 16,
  recordAlignment: 1,
  hasInt128: true,
  isCharSigned: true,
  wchar: 'int',
  intptr: 'long',
  int32: 'int',
  int64: 'long',
  hasShortEnums: false,
  hasFloatConstants: false,
  bitFields: 'systemV',
  zeroWidthAlignment: 1,
  packing: Infinity,
  packsAll: false,
  embedsBareRecords: false,
  abi: 'itanium',
};

/** For a machine on which no scalar needs more than this. */
function alignedTo(most: number): Partial<Row> {
  return { scalarAlignment: most, wideAlignment: most, largestAlignment: most, alignofLimit: most };
}

const ILP32: Row = { ...LP64, pointer: 4, long: 4, hasInt128: false, intptr: 'int', int64: 'long long' };
const INT16: Row = { ...ILP32, pointer: 2, int: 2, int32: 'long' };
const X86 = { isX86: true };
const BIG = { isBigEndian: true };
const UNSIGNED_CHAR = { isCharSigned: false };
const ARM = { ...UNSIGNED_CHAR, wchar: 'unsigned', bitFields: 'arm' } as const;
const ARM32: Row = { ...ILP32, ...ARM, ...alignedTo(8), longDouble: 8, vectorAlignment: 8 };
const ARM_BARE: Row = { ...ARM32, int32: 'long', hasShortEnums: true };
const ARM64: Row = { ...LP64, ...ARM, vectorAlignment: 16, vaList: 32 };
const XTENSA: Row = { ...ILP32, ...UNSIGNED_CHAR, longDouble: 8, wchar: 'unsigned short', vaList: 12 };
const APPLE: Row = { ...LP64, compiler: 'clang', vectorAlignment: 16, int64: 'long long' };
const WINDOWS = {
  compiler: 'microsoft',
  long: 4,
  longDouble: 8,
  wchar: 'unsigned short',
  int64: 'long long',
  bitFields: 'microsoft',
  embedsBareRecords: true,
  abi: 'microsoft',
} as const;
const WIN64: Row = { ...LP64, ...WINDOWS, intptr: 'long long' };

function target(triple: string, names: string, row: Row, ...differences: Partial<Row>[]): Target {
  return Object.assign({ triple, names: names.split(' '), ...row }, ...differences) as Target;
}

export const TARGETS: readonly Target[] = [
  target('x86_64-linux-gnu', 'x86_64 x86-64 x64 amd64 linux', LP64, X86, { vaList: 24 }),
  target('i686-linux-gnu', 'x86 i386 i686', ILP32, X86, { longDouble: 12, scalarAlignment: 4, wchar: 'long' }),
  target('aarch64-linux-gnu', 'aarch64 arm64', ARM64),
  target('arm-linux-gnueabihf', 'armhf', ARM32),
  target('riscv64-linux-gnu', 'riscv64', LP64, UNSIGNED_CHAR),
  target('powerpc-linux-gnu', 'powerpc ppc', ILP32, BIG, UNSIGNED_CHAR, { wchar: 'long', vaList: 12 }),
  target('m68k-linux-gnu', 'm68k', ILP32, BIG, alignedTo(2), {
    longDouble: 12,
    wchar: 'long',
    bitFields: 'contiguous',
    zeroWidthAlignment: 2,
  }),
  // The rows for MIPS and IBM Z are checked against Clang alone.
  target('mips-linux-gnu', 'mips', ILP32, BIG, alignedTo(8), { compiler: 'gccOrClang', longDouble: 8 }),
  target('s390x-linux-gnu', 's390x', LP64, BIG, UNSIGNED_CHAR, alignedTo(8), { compiler: 'gccOrClang', vaList: 32 }),
  target('arm64-apple-darwin', 'macos apple', APPLE, { longDouble: 8, abi: 'itanium11' }),
  target('x86_64-apple-darwin', 'macos-intel', APPLE, X86, { vaList: 24 }),
  target('x86_64-pc-windows-msvc', 'win64 windows msvc', WIN64, X86),
  target('i686-pc-windows-msvc', 'win32', ILP32, X86, WINDOWS),
  target('x86_64-w64-mingw32', 'mingw mingw64', WIN64, X86, { compiler: 'gccOrClang', longDouble: 16, abi: 'itanium' }),
  target('arm-none-eabi', 'arm cortex-m thumb', ARM_BARE),
  target('armeb-none-eabi', 'armeb', ARM_BARE, BIG),
  target('aarch64-none-elf', 'aarch64-elf', ARM64),
  target('riscv32-unknown-elf', 'riscv32', ILP32, UNSIGNED_CHAR, { int32: 'long' }),
  target('riscv64-unknown-elf', 'riscv64-elf', LP64, UNSIGNED_CHAR),
  target('xtensa-esp32-elf', 'esp32', XTENSA, { int32: 'long' }),
  target('xtensa-lx106-elf', 'esp8266', XTENSA),
  target('wasm32', 'wasm', ILP32, { compiler: 'clang', hasInt128: true, intptr: 'long', abi: 'itanium11' }),
  target('msp430', 'msp', INT16, UNSIGNED_CHAR, alignedTo(2), { longDouble: 8, wchar: 'long' }),
  target('avr', 'atmega', INT16, alignedTo(1), { double: 4, longDouble: 4, bitFields: 'contiguous' }),
];

export const DEFAULT_TARGET = TARGETS[0] as Target;

/** The names of processors and chips, and the other spellings of triples. The first that matches gives the row. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:cortex-[mr]\d+(?:f|p|plus|\+)?|stm32(?!mp)\w*|nrf5\d+|rp2040|samd\d+\w*)$/, 'arm-none-eabi'],
  [/^(?:at(?:x?mega|tiny)\w*|avr-(?:unknown-)?(?:none|elf|unknown))$/, 'avr'],
  [/^(?:msp430[a-z]+\d\w*|msp430-(?:none-|unknown-)?(?:elf|none))$/, 'msp430'],
  [/^esp32-?[chp]\d+$/, 'riscv32-unknown-elf'],
  [/^(?:esp32-?s[23]|xtensa-(?:espressif_)?esp(?:32(?:s[23])?)?(?:_zephyr)?-elf)$/, 'xtensa-esp32-elf'],
  [/^(?:x86_64|amd64)-(?:\w+-)?linux(?:-gnu|-musl)?$/, 'x86_64-linux-gnu'],
  [/^i[3-6]86-(?:\w+-)?linux(?:-gnu|-musl)?$/, 'i686-linux-gnu'],
  [/^(?:aarch64|arm64)-(?:\w+-)?linux(?:-gnu|-musl)?$/, 'aarch64-linux-gnu'],
  [/^(?:aarch64|arm64)-(?:\w+-){0,2}(?:elf|none)$/, 'aarch64-none-elf'],
  [/^(?:aarch64|arm64e?)-apple-(?:darwin|macosx?|ios)[\d.]*$/, 'arm64-apple-darwin'],
  [/^x86_64h?-apple-(?:darwin|macosx?)[\d.]*$/, 'x86_64-apple-darwin'],
  [/^(?:x86_64|amd64)-(?:\w+-)?(?:windows|win32)(?:-msvc[\d.]*)?$/, 'x86_64-pc-windows-msvc'],
  [/^i[3-6]86-(?:\w+-)?(?:windows|win32)(?:-msvc[\d.]*)?$/, 'i686-pc-windows-msvc'],
  [/^x86_64-(?:\w+-)?(?:mingw32|windows-gnu)$/, 'x86_64-w64-mingw32'],
  [/^(?:arm|thumb)(?:eb[\w.]*|v[\w.]*eb)-(?:(?!linux)\w+-){0,2}eabi(?:hf)?$/, 'armeb-none-eabi'],
  [/^(?:arm|thumb)(?![\w.]*eb-)(?:v[\w.]+)?-(?:\w+-)?linux-(?:gnu|musl|uclibcgnu)eabi(?:hf)?$/, 'arm-linux-gnueabihf'],
  [/^(?:arm|thumb)(?:v[\w.]+)?-(?:(?!linux)\w+-){0,2}eabi(?:hf)?$/, 'arm-none-eabi'],
  [/^riscv64[a-z]*-(?:\w+-)?linux(?:-gnu|-musl)?$/, 'riscv64-linux-gnu'],
  [/^riscv64[a-z]*-(?:\w+-){0,2}(?:elf|none)$/, 'riscv64-unknown-elf'],
  [/^riscv(?:32[a-z]*)?-(?:\w+-){0,2}(?:elf|none|embed)$/, 'riscv32-unknown-elf'],
  [/^(?:powerpc|ppc)-(?:\w+-)?linux(?:-gnu)?$/, 'powerpc-linux-gnu'],
  [/^m68k-(?:\w+-)?linux(?:-gnu)?$/, 'm68k-linux-gnu'],
  [/^mips-(?:\w+-)?linux(?:-gnu|-musl)?$/, 'mips-linux-gnu'],
  [/^s390x-(?:\w+-)?linux(?:-gnu)?$/, 's390x-linux-gnu'],
  [/^wasm32-(?:unknown-)?(?:unknown|wasi(?:p\d)?)$/, 'wasm32'],
];

export function targetNamed(name: string): Target | undefined {
  const lower = name.toLowerCase();
  const named = (one: string | undefined): Target | undefined =>
    TARGETS.find(({ triple, names }) => triple === one || names.includes(one ?? ''));
  return named(lower) ?? named(SPELLINGS.find(([pattern]) => pattern.test(lower))?.[1]);
}
