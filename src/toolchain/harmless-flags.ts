// The flags that are known to change no size, offset or declaration. Any flag that is neither obeyed nor listed here
// makes sizes unknown.

/** Each is a pattern for the start of a name, after `-f` or `-fno-`. */
const FEATURES = `
  PIC PIE pic pie plt common builtin freestanding hosted exceptions cxx-exceptions non-call-exceptions rtti asm gnu
  function-sections data-sections omit- stack- split- strict- wrapv trapv trap visibility inline keep- lto fat-lto whole-program
  use- diagnostics- color-diagnostics ansi-escape-codes caret- show- message-length max-errors error-limit elide- template-
  constexpr- macro- debug- file- canon coverage- profile- test-coverage sanitize(?!-address-field-padding) instrument- patchable- cf-protection
  asynchronous-unwind-tables unwind-tables dwarf var-tracking eliminate- emit- standalone-debug limit-debug-info record- ident
  fast-math math-errno finite- signed-zeros signaling-nans rounding-math unsafe- associative-math reciprocal-math fp- float-store
  excess-precision cx- tree- ipa- loop- unroll- peel- unswitch- vect slp- graphite gcse sched
  reorder- align- jump-tables delete- defer-pop optimize- merge- move-loop- partial-inlining devirtualize conserve-stack
  allow-store-data-races zero- trivial-auto-var-init toplevel-reorder unit-at-a-time shrink-wrap semantic-interposition
  threadsafe-statics permissive operator-names coroutines concepts modules module- implicit- sized-deallocation aligned-
  check-new char8_t openmp openacc tls- emulated-tls pch- input-charset=(?:UTF|utf)-?8 exec-charset=(?:UTF|utf)-?8 dollars-in-identifiers
  extended-identifiers syntax-only verbose-asm dump- opt-info save-optimization-record time- random-seed analyzer fixed- call-
  reg-struct-return pcc-struct-return addrsig integrated- blocks objc- delayed-template-parsing lax-vector-conversions
  isolate- expensive-optimizations strength-reduce section-anchors rename-registers web caller-saves hardened deps- spell-checking
  crash-diagnostics working-directory min-function-alignment ms-compatibility-version msc-version declspec printf-return-value
  callgraph-info cyclomatic-complexity enforce-eh-specs bracket-depth directives-only aggressive-loop- auto-inc-dec branch-
  code-hoisting combine-stack- compare-elim cprop- crossjumping cse- dce dse early-inlining forward-propagate function-cse
  guess-branch- hoist- if-conversion indirect-inlining ira- ivopts lifetime-dse live- lra- modulo-sched peephole predictive-
  prefetch- ree rerun- sel ssa- store-merging thread-jumps tracer version-loops vpt bit-tests force-`;

/** The same, after `-m` or `-mno-`. They choose instructions, calling conventions or code models. */
const MACHINE_OPTIONS = `
  cpu= tune= arch= mcu= fpu= float-abi= hard-float soft-float thumb arm interwork unaligned-access strict-align long-calls longcalls
  cmse fp16-format= tp= pure-code slow-flash-data single-pic-base pic- fix- branch- outline general-regs-only sched- relax
  cmodel= code-model= save-restore small-data-limit= div fdiv explicit-relocs text-section-literals auto-litpools
  disable-hardware-atomics call-prologues accumulate- hwmult= sse ssse3 mmx 3dnow avx fma f16c bmi aes pclmul popcnt lzcnt sha crc
  cx16 movbe rdrnd rdseed adx xsave 80387 fp-ret-in-387 fpmath= red-zone omit-leaf-frame-pointer preferred-stack-boundary=
  incoming-stack-boundary= stackrealign stack- skip-rax-setup indirect- function-return= retpoline harden-sls= record-mcount
  fentry nop-mcount regparm= tls- shstk asm= macosx-version-min= macos-version-min= ios-version-min= windows console unicode
  threads big-obj abicalls plt secure-plt multiple string ips32 ips2`;

function anyOf(names: string): string {
  return `(?:no-)?(?:${names.trim().split(/\s+/).join('|')})`;
}

const GNU = new RegExp(
  [
    `^-f${anyOf(FEATURES)}`,
    `^-m${anyOf(MACHINE_OPTIONS)}`,
    // Warnings, optimization, debugging, dependency files and linking.
    '^-[WOgMRlLoBTd]',
    '^-(?:[cSEPCHvwsp]|pg|pipe|pedantic.*|pthread|no-pie|pie|rdynamic|shared.*|static.*|nostd\\w+\\+*|nodefaultlibs)$',
    '^--?(?:nostartfiles|specs=|stdlib=|rtlib=|param|coverage|save-temps|gcc-toolchain=|no-canonical-prefixes|Qunused|trigraphs)',
    '^--?(?:driver-mode=|pedantic|verbose|emit-pch|$)',
  ].join('|'),
);

/** After `/` or `-`. Microsoft's `/vm` flags, which size the pointers to members, are not here. */
const MICROSOFT = new RegExp(
  '^[-/](?:nologo|c$|[WwOGFYQ]|EH|M[DTP]|LD|Z[iI7fHlos]|Zc(?!:enumTypes$)|RTC|JMC|sdl|utf-8|bigobj|permissive|showIncludes|diagnostics|errorReport' +
    '|external:|analyze|arch:|fp:|guard:|openmp|await|volatile:|(?:source|execution)-charset:(?:UTF|utf)-8|experimental:|Brepro|favor:)',
);

export function isHarmless(flag: string, hasMicrosoftFlags: boolean): boolean {
  return GNU.test(flag) || (hasMicrosoftFlags && MICROSOFT.test(flag));
}

/** These are harmless too, and so is the word after each. */
export const TAKES_HARMLESS_VALUE =
  /^(?:-o|-M[FTQJ]|-[LlBTuz]|--param|-X(?:linker|assembler)|-mllvm|-include-pch|-framework|-gcc-toolchain|--?specs|--serialize-diagnostics)$/;
