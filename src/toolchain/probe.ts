// Asks a compiler what its machine is like. Each bit of each answer is an array whose size is negative if the bit is
// set, so the errors hold the answers. That needs no back end, writes no file, and works in every version of C and C++.
import { macroValuesOf } from '../language/compiler-macros.js';
import { DEFAULT_TARGET, type Target, TARGETS } from '../language/targets.js';
import { C89, isCxx, type Version, VERSIONS } from '../language/versions.js';

export type Macros = ReadonlyMap<string, string>;
/** By the expression that was asked. One that the compiler could not work out has no answer. */
export type ProbeAnswers = ReadonlyMap<string, number>;

/** A model of the machine is accepted only if it gives each of these the compiler's size, alignment and last offset. */
const SAMPLES = [
  'char c; short x;',
  'char c; int x;',
  'char c; long x;',
  'char c; long long x;',
  'char c; float x;',
  'char c; double x;',
  'double x;',
  'char c; long double x;',
  'char c; void *x;',
  'char c; void (*x)(void);',
  'char c; enum cdecl_small x;',
  'char c;',
  'char c; char x __attribute__((aligned(16)));',
  'char c; int x : 3;',
  'char c; int : 3;',
  'char c; int : 0;',
  'char c : 1; char : 0;',
  'char c : 1; long : 0;',
  'char c : 7; char x : 7; char y : 2;',
  'short c : 9; short x : 9; short y : 9; long z : 31;',
  'char c; long long x : 60;',
];

/** What cdecl itself lays out, to compare. The structs are named `cdecl_sample0` and so on. */
export const SAMPLE_TEXT = [
  'enum cdecl_small { cdecl_one = 1 };',
  ...SAMPLES.map((members, index) => `struct cdecl_sample${index} { ${members} char last; };`),
].join('\n');

const HELPER_TEXT = `
#if !defined __cplusplus
#define cdecl_alignof _Alignof
#elif __cplusplus >= 201103L
#define cdecl_alignof alignof
#else
#define cdecl_alignof __alignof__
#endif
typedef char cdecl_vector __attribute__((vector_size(64)));
struct cdecl_largest { char c; } __attribute__((aligned));
struct cdecl_capped { char c; char x __attribute__((aligned(32))); };
struct cdecl_byte { char c; };
struct cdecl_embeds { char own; struct cdecl_largest; };
struct cdecl_zero { char c; char : 0; char x; };`;

const QUESTIONS = {
  longLongAlignment: 'cdecl_alignof(long long)',
  longDoubleAlignment: 'cdecl_alignof(long double)',
  int128Alignment: 'cdecl_alignof(__int128)',
  vectorAlignment: '__alignof__(cdecl_vector)',
  vectorAlignof: 'cdecl_alignof(cdecl_vector)',
  largestAlignment: '__alignof__(struct cdecl_largest)',
  cappedOffset: '__builtin_offsetof(struct cdecl_capped, x)',
  byteStruct: 'sizeof(struct cdecl_byte)',
  embeds: 'sizeof(struct cdecl_embeds)',
  afterZeroWidth: '__builtin_offsetof(struct cdecl_zero, x)',
  smallEnum: 'sizeof(enum cdecl_small)',
  vaList: 'sizeof(__builtin_va_list)',
  floatingConstant: 'sizeof(1.0)',
};

function questionsAbout(tag: string): string[] {
  return [`sizeof(struct ${tag})`, `cdecl_alignof(struct ${tag})`, `__builtin_offsetof(struct ${tag}, last)`];
}

const EXPRESSIONS = [
  ...Object.values(QUESTIONS),
  ...SAMPLES.flatMap((_members, index) => questionsAbout(`cdecl_sample${index}`)),
];
/** Every answer is less than 128, so the highest bit is set only where an expression is itself an error. */
const BITS = [1, 2, 4, 8, 16, 32, 64, 128];

export const PROBE_TEXT = [
  SAMPLE_TEXT,
  HELPER_TEXT,
  ...EXPRESSIONS.flatMap((expression, index) =>
    BITS.map((bit) => `typedef char cdecl_${index}_${bit}_[(${expression}) & ${bit} ? -1 : 1];`),
  ),
  'typedef char cdecl_end_[-1];\n',
].join('\n');

/** Undefined if the compiler stopped before the end. */
export function answersIn(errors: string): ProbeAnswers | undefined {
  if (!errors.includes('cdecl_end_')) return undefined;
  const failed = new Set(errors.match(/cdecl_\d+_\d+_/g));
  const valueAt = (index: number): number =>
    BITS.reduce((sum, bit) => (failed.has(`cdecl_${index}_${bit}_`) ? sum + bit : sum), 0);
  const answers = EXPRESSIONS.map((expression, index) => [expression, valueAt(index)] as const);
  return new Map(answers.filter(([, value]) => value > 0 && value < 128));
}

/** The compiler's size, alignment and offset of `last` for one of the samples. */
export function measuresOf(tag: string, answers: ProbeAnswers): (number | undefined)[] {
  return questionsAbout(tag).map((expression) => answers.get(expression));
}

/** From the output of `-dM -E`. */
export function macrosIn(text: string): Macros {
  return new Map([...text.matchAll(/^#define (\w+) ?(.*)/gm)].map(([, name = '', value = '']) => [name, value.trim()]));
}

/** A draft has a date between those of two standards, and counts as the later. */
export function versionOf(macros: Macros): Version | undefined {
  const inCxx = macros.has('__cplusplus');
  const date = macros.get(inCxx ? '__cplusplus' : '__STDC_VERSION__');
  if (date === undefined) return macros.has('__GNUC__') ? C89 : undefined;
  const family = VERSIONS.filter(({ version }) => isCxx(version) === inCxx);
  return (family.find((row) => parseInt(row.date ?? '0') >= parseInt(date)) ?? family.at(-1))?.version;
}

/** The macros that tell processors apart. Compilers for one machine agree on these. */
const IDENTITY =
  /^(?:__(?:x86_64|i386|aarch64|arm|powerpc|m68k|mips|s390x|XTENSA|wasm32|MSP430|AVR)__|__riscv|__ARM_EABI__|_M_X64|_M_IX86)$/;
const SYSTEMS = ['__linux__', '__APPLE__', '__MINGW64__', '_MSC_VER'];

/** The row for the compiler's machine, if there is one, whatever its flags have changed. */
export function rowOfCompiler(macros: Macros): Target | undefined {
  const hasRowsMacros = (row: Target): boolean => {
    const own = macroValuesOf({ ...row, compiler: 'clang' });
    const isNamed = [...own.keys()].every((name) => !IDENTITY.test(name) || macros.has(name));
    // A bare machine's row is not for the same processor under another system.
    const isSameSystem = SYSTEMS.every((name) => own.has(name) === macros.has(name));
    return (
      isNamed &&
      isSameSystem &&
      ['POINTER', 'INT', 'LONG'].every((type) => own.get(`__SIZEOF_${type}__`) === macros.get(`__SIZEOF_${type}__`))
    );
  };
  const isBigEndian = macros.get('__BYTE_ORDER__') === '__ORDER_BIG_ENDIAN__';
  const rows = TARGETS.filter((row) => row.isBigEndian === isBigEndian && hasRowsMacros(row));
  return rows.find(({ int32 }) => int32 === integerNamed(macros.get('__INT32_TYPE__'))) ?? rows[0];
}

function integerNamed(text = ''): Target['intptr'] {
  return text.includes('long long') ? 'long long' : text.includes('long') ? 'long' : 'int';
}

function wcharOf(macros: Macros): Target['wchar'] {
  const type = macros.get('__WCHAR_TYPE__') ?? '';
  if (type.includes('short')) return 'unsigned short';
  return type.includes('unsigned') ? 'unsigned' : type.includes('long') ? 'long' : 'int';
}

/** All that can be read directly from the macros and the answers. */
function measuredTarget(name: string, macros: Macros, answers: ProbeAnswers): Target {
  const sizeOf = (type: string): number => Number(macros.get(`__SIZEOF_${type}__`));
  const answer = (question: keyof typeof QUESTIONS): number => answers.get(QUESTIONS[question]) ?? 1;
  const row = rowOfCompiler(macros);
  const hasInt128 = macros.has('__SIZEOF_INT128__');
  const isApple = macros.has('__APPLE__') && !macros.has('__x86_64__') && !macros.has('__i386__');
  const wideOfLongDouble = sizeOf('LONG_DOUBLE') === 16 || !hasInt128;
  const wideAlignment = answer(wideOfLongDouble ? 'longDoubleAlignment' : 'int128Alignment');
  const isX86 = ['__x86_64__', '__i386__'].some((one) => macros.has(one));
  return {
    ...DEFAULT_TARGET,
    triple: row?.triple ?? name,
    names: [],
    compiler: macros.has('__clang__') ? 'clang' : 'gcc',
    isX86,
    isBigEndian: macros.get('__BYTE_ORDER__') === '__ORDER_BIG_ENDIAN__',
    pointer: sizeOf('POINTER'),
    int: sizeOf('INT'),
    long: sizeOf('LONG'),
    double: sizeOf('DOUBLE'),
    longDouble: sizeOf('LONG_DOUBLE'),
    scalarAlignment: answer('longLongAlignment'),
    wideAlignment: isX86 && sizeOf('LONG_DOUBLE') !== 16 ? 16 : wideAlignment,
    largestAlignment: answer('largestAlignment'),
    vectorAlignment: answer('vectorAlignment') < 64 ? answer('vectorAlignment') : Infinity,
    alignofLimit: answer('vectorAlignof'),
    recordAlignment: answer('byteStruct'),
    hasInt128: hasInt128 && answer('int128Alignment') === wideAlignment,
    isCharSigned: !macros.has('__CHAR_UNSIGNED__'),
    wchar: wcharOf(macros),
    intptr: integerNamed(macros.get('__SIZE_TYPE__')),
    int32: integerNamed(macros.get('__INT32_TYPE__')) === 'int' ? 'int' : 'long',
    int64: integerNamed(macros.get('__INT64_TYPE__')) === 'long' ? 'long' : 'long long',
    vaList: answer('vaList'),
    hasShortEnums: answer('smallEnum') === 1,
    hasFloatConstants: answer('floatingConstant') < sizeOf('DOUBLE'),
    zeroWidthAlignment: answer('afterZeroWidth'),
    packing: answer('cappedOffset') < 32 ? answer('cappedOffset') : Infinity,
    embedsBareRecords: answer('embeds') > answer('byteStruct'),
    abi: macros.has('_MSC_VER') ? 'microsoft' : isApple || macros.has('__wasm__') ? 'itanium11' : 'itanium',
  };
}

/** `-fsso-struct` changes the order of bit-fields, which no macro and no size shows. */
export function hidesFromProbe(flag: string): boolean {
  return /^-fsso-struct=(?!native)/.test(flag);
}

/** The models that the machine may follow, the most common first. `name` serves if it has no row. */
export function candidateTargets(name: string, macros: Macros, answers: ProbeAnswers): Target[] {
  const hasOddBytes = macros.get('__CHAR_BIT__') !== '8' || macros.get('__SIZEOF_LONG_LONG__') !== '8';
  if (hasOddBytes || !/^__ORDER_(?:BIG|LITTLE)/.test(macros.get('__BYTE_ORDER__') ?? '')) return [];
  const measured = measuredTarget(name, macros, answers);
  if (measured.abi === 'microsoft') {
    // There `aligned` outranks the packing, so each packing has to be tried.
    return [Infinity, 1, 2, 4].map((packing) => ({ ...measured, bitFields: 'microsoft', packing }));
  }
  // Where nothing is aligned the samples cannot tell some families apart, so the machine's usual one goes first.
  const usual = rowOfCompiler(macros)?.bitFields ?? 'systemV';
  const families = new Set([usual, 'systemV', 'arm', 'contiguous', 'microsoft'] as const);
  return (measured.compiler === 'gcc' ? [false, true] : [false]).flatMap((packsAll) =>
    [...families].map((bitFields) => ({ ...measured, bitFields, packsAll })),
  );
}
