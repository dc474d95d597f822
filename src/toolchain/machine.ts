// The target of a compiler command, from its name and its flags alone.
import { quote } from '../diagnostics/diagnostic.js';
import { DEFAULT_TARGET, type Target, targetNamed } from '../language/targets.js';
import { programName } from './command.js';
import type { Compiler } from './compilers.js';
import { type Flags, valuesOf } from './flags.js';
import { isHarmless } from './harmless-flags.js';

/** Each row is a flag that chooses another machine, and how it changes the triple. It must be one that it applies to. */
const OTHER_MACHINES: readonly (readonly [flag: RegExp, from: RegExp, to: string])[] = [
  [/^-m32$/, /^(?:x86_64|i686)/, 'i686'],
  [/^-m32$/, /^powerpc/, 'powerpc'],
  [/^-m64$/, /^(?:x86_64|i686)/, 'x86_64'],
  [/^-m64$/, /^s390x/, 's390x'],
  [/^(?:-mbig-endian|-EB)$/, /^arm(?:eb)?(?=-)/, 'armeb'],
  [/^(?:-mbig-endian|-EB)$/, /^(?:mips|powerpc)/, '$&'],
  [/^(?:-mlittle-endian|-EL)$/, /^arm(?:eb)?(?=-)/, 'arm'],
  [/^(?:-mlittle-endian|-EL)$/, /^(?:aarch64|riscv)/, '$&'],
  [/^(?:-mabi=ilp32[fd]?|-march=rv32(?!e).*)$/, /^riscv\d+/, 'riscv32'],
  [/^(?:-mabi=lp64[fd]?|-march=rv64.*)$/, /^riscv\d+/, 'riscv64'],
  [/^-mabi=lp64$/, /^aarch64/, '$&'],
  [/^-mabi=aapcs$/, /^arm(?:eb)?-none/, '$&'],
  [/^-mabi=32$/, /^mips/, '$&'],
  [/^-mabi=(?:call0|windowed)$/, /^xtensa/, '$&'],
];

/** Returns what the flag changes, or undefined if that is not known for this target. */
type Effect = (target: Target, value: string) => Partial<Target> | undefined;

function vectorRegistersOf(bytes: number): Effect {
  return ({ isX86, alignofLimit }) => (isX86 ? { alignofLimit: Math.max(alignofLimit, bytes) } : {});
}

/** Choosing a processor is harmless, but for these: ColdFire has a shorter `long double`, RV32E its own ABI, and IBM Z from the z13 on aligns vectors otherwise. */
const PROCESSORS_WITH_OTHER_ABI: readonly (readonly [triple: RegExp, flag: RegExp])[] = [
  [/^m68k/, /^-m(?:cpu|arch)=(?!68|cpu32)/],
  [/^riscv/, /^-march=rv32e/],
  [/^s390x/, /^-march=(?!z(?:900|990|9-|10$|196|EC12)|arch(?:[5-9]|10)$)/],
];

function choosesOtherAbi(flag: string, { triple }: Target): boolean {
  return PROCESSORS_WITH_OTHER_ABI.some(([machine, processor]) => machine.test(triple) && processor.test(flag));
}

const EFFECTS: readonly (readonly [RegExp, Effect])[] = [
  [/^-f(no-)?short-enums$/, (_target, no) => ({ hasShortEnums: !no })],
  [/^-mabi=aapcs-linux$/, ({ triple }) => (triple.startsWith('arm') ? { hasShortEnums: false } : undefined)],
  [/^-fpack-struct=(1|2|4|8|16)$/, (_target, bytes) => ({ packing: Number(bytes) })],
  [
    /^-fpack-struct$/,
    ({ compiler }) => (compiler === 'gcc' ? { packsAll: true } : compiler === 'clang' ? { packing: 1 } : undefined),
  ],
  [
    /^-mms-bitfields$/,
    ({ isX86, compiler }) => (isX86 || compiler === 'clang' ? { bitFields: 'microsoft' } : undefined),
  ],
  [/^-mno-ms-bitfields$/, ({ isX86, abi }) => (isX86 && abi !== 'microsoft' ? { bitFields: 'systemV' } : undefined)],
  [/^-f(?:ms|plan9)-extensions$/, () => ({ embedsBareRecords: true })],
  [/^-fms-compatibility$/, ({ abi }) => (abi === 'microsoft' ? {} : undefined)],
  [/^-f(no-)?single-precision-constant$/, ({ compiler }, no) => ({ hasFloatConstants: !no && compiler === 'gcc' })],
  [/^-fshort-wchar$/, () => ({ wchar: 'unsigned short' })],
  [/^-f(?:signed|no-unsigned)-char$/, () => ({ isCharSigned: true })],
  [/^-f(?:unsigned|no-signed)-char$/, () => ({ isCharSigned: false })],
  // Whether a plain bit-field has a sign does not move it.
  [/^-f(?:un)?signed-bitfields$/, () => ({})],
  [/^-malign-double$/, ({ isX86, compiler }) => (isX86 && compiler === 'gcc' ? { scalarAlignment: 8 } : undefined)],
  // Wider vector registers raise what GCC's `_Alignof` gives for a vector.
  [/^-mavx512/, vectorRegistersOf(64)],
  [/^-m(?:avx|fma|f16c|sse5)/, vectorRegistersOf(32)],
  [/^-mno-avx$/, ({ isX86 }) => (isX86 ? { alignofLimit: 16 } : {})],
  [/^-march=(?!lakemont|i\d86$|x86-64(?:-v2)?$|pentium|nocona|core2|nehalem|westmere)/, vectorRegistersOf(Infinity)],
];

/** A target for which declarations can be read, and no size is known. */
export function doubtful(cause: string, like = DEFAULT_TARGET): Target {
  return { ...like, doubt: { cause, remedy: 'name the machine with --target, or with the setting of that name' } };
}

const CLANG_16_BITS = { isCharSigned: true, wchar: 'int', largestAlignment: 16 } as const;

/** The rows of bare machines follow GCC, whose enums and `int32_t` Clang does not share. */
function asCompiledBy({ family }: Compiler, row: Target): Target {
  if (family === 'clang' && row.triple.startsWith('mips')) return { ...row, compiler: 'clang', largestAlignment: 16 };
  if (family === 'clang' && row.compiler !== 'clang')
    return { ...row, compiler: 'clang', hasShortEnums: false, ...(row.int === 4 ? { int32: 'int' } : CLANG_16_BITS) };
  return family === 'gcc' && row.compiler === 'gccOrClang' ? { ...row, compiler: 'gcc' } : row;
}

function namedTriple(compiler: Compiler, flags: Flags, host: Target | undefined): string | undefined {
  const [apple, second] = valuesOf(flags, 'appleMachine');
  if (apple) return second && second !== apple ? `${apple} and ${second}` : `${apple}-apple-darwin`;
  return valuesOf(flags, 'target').at(-1) ?? compiler.triple ?? host?.triple;
}

/** `host` is the machine that a compiler with a plain name builds for. It is never a fallback for anything else. */
export function machineOf(
  program: string,
  compiler: Compiler | undefined,
  flags: Flags,
  host: Target | undefined,
): Target {
  if (!compiler) return doubtful(`the compiler ${quote(programName(program))} is not known`);
  const triple = namedTriple(compiler, flags, host);
  let row = triple === undefined ? undefined : targetNamed(triple);
  if (!row) return doubtful(`the machine ${triple === undefined ? 'that this runs on' : quote(triple)} is not known`);

  const others = [];
  for (const flag of flags.switches) {
    const current: string = row.triple;
    const [, from, to = ''] = OTHER_MACHINES.find(([one, applies]) => one.test(flag) && applies.test(current)) ?? [];
    const other: Target | undefined = from && targetNamed(current.replace(from, to));
    if (from && !other) return doubtful(`the machine that ${quote(flag)} chooses is not known`, row);
    if (other) row = other;
    else others.push(flag);
  }

  // Clang's ports to these two do not have GCC's ABI.
  if (compiler.family === 'clang' && /^(?:avr|m68k)/.test(row.triple))
    return doubtful(`Clang's layouts for ${quote(row.triple)} are not known`, row);
  let target = asCompiledBy(compiler, row);
  // `-mabi` only sets defaults, which a flag such as `-fshort-enums` overrides wherever it stands.
  others.sort((one, other) => Number(other.startsWith('-mabi=')) - Number(one.startsWith('-mabi=')));
  for (const flag of others) {
    if (choosesOtherAbi(flag, target)) return doubtful(`the machine that ${quote(flag)} chooses is not known`, target);
    const [pattern, effect] = EFFECTS.find(([one]) => one.test(flag)) ?? [];
    const change = effect?.(target, pattern?.exec(flag)?.[1] ?? '');
    if (change) target = { ...target, ...change };
    else if (flag.startsWith('@')) return doubtful(`the file of flags ${quote(flag.slice(1))} cannot be read`, target);
    else if (flag !== '-ansi' && !isHarmless(flag, compiler.hasMicrosoftFlags))
      return doubtful(`the compiler's flag ${quote(flag)} may change it`, target);
  }
  return target;
}
