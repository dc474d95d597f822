/** A machine with its ABI. Sizes and alignments are in bytes. */
export interface Target {
  readonly triple: string;
  /** The short names that `--target` also takes. */
  readonly names: readonly string[];
  /** What a compiler for it defines. */
  readonly macros: readonly string[];
  readonly pointer: number;
  readonly int: number;
  readonly long: number;
  readonly double: number;
  readonly longDouble: number;
  /** The most that a scalar is aligned to, other than an `__int128`. */
  readonly scalarAlignment: number;
  /** What `aligned` means with no number. */
  readonly largestAlignment: number;
  readonly vectorAlignment: number;
  readonly hasInt128: boolean;
  readonly isCharSigned: boolean;
  /** The types that are `wchar_t`, `intptr_t`, `int32_t` and `int64_t`. */
  readonly wchar: 'int' | 'unsigned' | 'unsigned short';
  readonly intptr: 'int' | 'long' | 'long long';
  readonly int32: 'int' | 'long';
  readonly int64: 'long' | 'long long';
  /** The size of a `va_list`, if it is more than a pointer. */
  readonly vaList?: number;
  /** An enum is as small as its values allow. */
  readonly hasShortEnums: boolean;
  /**
   * In the System V family a bit-field may not cross a boundary of its type. Arm's variant lets one with no name align
   * the struct. Microsoft's gives each run of one size a whole unit. On the AVR they just follow each other.
   */
  readonly bitFields: 'systemV' | 'arm' | 'microsoft' | 'contiguous';
  /** Whose rules lay out a struct or class. Apple's and WebAssembly's variant of Itanium's goes by C++11's POD. */
  readonly abi: 'itanium' | 'itanium11' | 'microsoft';
}

type Row = Omit<Target, 'triple' | 'names' | 'macros'>;

const LP64: Row = {
  pointer: 8,
  int: 4,
  long: 8,
  double: 8,
  longDouble: 16,
  scalarAlignment: 16,
  largestAlignment: 16,
  vectorAlignment: Infinity,
  hasInt128: true,
  isCharSigned: true,
  wchar: 'int',
  intptr: 'long',
  int32: 'int',
  int64: 'long',
  hasShortEnums: false,
  bitFields: 'systemV',
  abi: 'itanium',
};
const ILP32: Row = { ...LP64, pointer: 4, long: 4, hasInt128: false, intptr: 'int', int64: 'long long' };
const INT16: Row = { ...ILP32, pointer: 2, int: 2, int32: 'long' };
const ARM = { isCharSigned: false, wchar: 'unsigned', bitFields: 'arm' } as const;
const ARM32: Row = { ...ILP32, ...ARM, longDouble: 8, largestAlignment: 8, vectorAlignment: 8 };
const WINDOWS = {
  long: 4,
  longDouble: 8,
  wchar: 'unsigned short',
  int64: 'long long',
  bitFields: 'microsoft',
} as const;
const WIN64: Row = { ...LP64, ...WINDOWS, intptr: 'long long', abi: 'microsoft' };

function target(triple: string, names: string, macros: string, row: Row, differences: Partial<Row> = {}): Target {
  return { triple, names: names.split(' '), macros: macros.split(' '), ...row, ...differences };
}

export const TARGETS: readonly Target[] = [
  target('x86_64-linux-gnu', 'x86_64 x86-64 x64 amd64 linux', '__x86_64__ __ELF__', LP64, { vaList: 24 }),
  target('i686-linux-gnu', 'x86 i386 i686', '__i386__ __ELF__', ILP32, { longDouble: 12, scalarAlignment: 4 }),
  target('aarch64-linux-gnu', 'aarch64 arm64', '__aarch64__ __ELF__', LP64, {
    ...ARM,
    vectorAlignment: 16,
    vaList: 32,
  }),
  target('arm-linux-gnueabihf', 'armhf', '__ARM_EABI__ __linux__', ARM32),
  target('riscv64-linux-gnu', 'riscv64', '__riscv', LP64, { isCharSigned: false }),
  target('arm64-apple-darwin', 'macos apple', '__aarch64__ __APPLE__', LP64, {
    longDouble: 8,
    vectorAlignment: 16,
    int64: 'long long',
    abi: 'itanium11',
  }),
  target('x86_64-pc-windows-msvc', 'win64 windows msvc', '_M_X64 _MSC_VER', WIN64),
  target('i686-pc-windows-msvc', 'win32', '_M_IX86 _MSC_VER', ILP32, { ...WINDOWS, abi: 'microsoft' }),
  target('x86_64-w64-mingw32', 'mingw mingw64', '__x86_64__ __MINGW64__', WIN64, { longDouble: 16, abi: 'itanium' }),
  target('arm-none-eabi', 'arm cortex-m thumb', '__ARM_EABI__', ARM32, { int32: 'long', hasShortEnums: true }),
  target('riscv32-unknown-elf', 'riscv32', '__riscv', ILP32, { isCharSigned: false }),
  target('wasm32', 'wasm', '__wasm32__', ILP32, { hasInt128: true, intptr: 'long', abi: 'itanium11' }),
  target('msp430', 'msp', '__MSP430__', INT16, { longDouble: 8, scalarAlignment: 2 }),
  target('avr', 'atmega', '__AVR__', INT16, {
    double: 4,
    longDouble: 4,
    scalarAlignment: 1,
    largestAlignment: 1,
    vectorAlignment: 1,
    bitFields: 'contiguous',
  }),
];

export const DEFAULT_TARGET = TARGETS[0] as Target;

export function targetNamed(name: string): Target | undefined {
  const lower = name.toLowerCase();
  return TARGETS.find(({ triple, names }) => triple === lower || names.includes(lower));
}
