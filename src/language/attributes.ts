// What the attributes that people meet most mean. One that is not here is shown as it was written.

/** What `--attributes` and JSON call an attribute that compilers ignore where it stands. */
export const IGNORED_ATTRIBUTE = '(ignored)';

/** Names with one meaning share a row. A name is written without GNU's underscores, and without its namespace. */
const ROWS: Readonly<Record<string, string>> = {
  // Layout.
  packed: 'it gets no padding for alignment',
  'aligned align': 'its address is a multiple of this many bytes',
  [IGNORED_ATTRIBUTE]: 'compilers ignore it in this place',
  may_alias: 'it may be used to access an object of any type',
  transparent_union: 'a parameter of this type takes the type of any member',
  counted_by: 'this member holds its length',
  sized_by: 'this member holds its size in bytes',
  ms_struct: "its bit-fields follow Microsoft's rules",
  gcc_struct: "its bit-fields follow GCC's rules",
  scalar_storage_order: 'its members are stored in this byte order',
  no_unique_address: 'it may share its address with another member',
  empty_bases: 'its empty bases take no room',
  novtable: 'its constructors do not set the vtable pointer',
  nonstring: 'the characters need not end in a null',
  ext_vector_type: 'the vector has this many elements, and is padded to a power of 2',

  // Placement and linkage.
  'section allocate code_seg': 'the linker puts it in this section',
  'address at io': 'it stands at this fixed address',
  asm: 'its name, or its register, in assembly',
  progmem: 'it stays in flash, and must be read with pgm_read',
  'noinit persistent': 'start-up code does not initialize it',
  weak: 'another definition may replace it',
  weakref: 'it refers to a symbol that need not be defined',
  weak_import: 'it may be missing when the program runs, and then its address is null',
  selectany: 'the linker keeps any one of its definitions',
  alias: 'it is another name for this symbol',
  ifunc: 'this function chooses its code when the program is loaded',
  'used retain': 'it is kept even if nothing refers to it',
  'unused maybe_unused': 'there is no warning if it is not used',
  visibility: 'who can see it from outside its shared library',
  externally_visible: 'it stays visible when the whole program is optimized',
  dllimport: 'it is defined in a DLL',
  dllexport: 'this DLL offers it to others',
  thread: 'each thread has its own',
  tls_model: "how a thread's copy is reached",
  abi_tag: 'this tag is added to its mangled name',
  uuid: 'the GUID that COM knows it by',
  constructor: 'it runs before main',
  destructor: 'it runs after main, or at exit',
  init_priority: 'objects with lower numbers are constructed first',
  cleanup: 'this function is called with its address when it goes out of scope',

  // Calls.
  noreturn: 'it never returns',
  returns_twice: 'it may return twice, as setjmp does',
  nothrow: 'it throws no exception',
  leaf: 'it never calls back into this file',
  pure: 'it has no side effects, but may read memory',
  const: 'its result depends only on its arguments',
  noalias: 'it touches no global state, only what its pointer parameters point to directly',
  'malloc restrict': 'it returns memory that nothing else points to',
  alloc_size: 'these parameters give the size of what it returns',
  'alloc_align assume_aligned': 'this gives the alignment of what it returns',
  nonnull: 'the pointers given here, or else all, must not be null',
  returns_nonnull: 'it never returns null',
  'warn_unused_result nodiscard': 'ignoring its result gets a warning',
  format: 'the arguments are checked against the format string',
  format_arg: 'it returns a format string like this parameter',
  sentinel: 'the arguments must end in a null pointer',
  access: 'how it uses what this parameter points to',
  lifetimebound: 'the result may refer to this argument',
  noescape: 'the function does not keep this pointer',
  pre: 'this must hold when it is called',
  post: 'this holds when it returns',
  deprecated: 'using it gets a warning',
  'unavailable error': 'using it is an error',
  warning: 'calling it gets this warning',
  availability: 'the versions of the system that have it',

  // Code generation.
  'always_inline forceinline': 'it is inlined even without optimization',
  noinline: 'it is never inlined',
  gnu_inline: "'inline' has GNU C89's meaning",
  flatten: 'all that it calls is inlined into it',
  artificial: 'a debugger steps over it',
  hot: 'it runs often, and is optimized for speed',
  cold: 'it seldom runs, and is optimized for size',
  'optimize target': 'it is compiled with these options',
  naked: 'it gets no entry or exit code',
  'interrupt signal': 'it handles an interrupt, and saves the registers that it uses',
  using: 'it switches to this bank of registers',
  regparm: 'this many arguments are passed in registers',
  ms_abi: "it is called by Microsoft's x86-64 convention",
  sysv_abi: "it is called by System V's x86-64 convention",
  no_instrument_function: 'profiling leaves it out',
  'no_sanitize no_sanitize_address': 'the sanitizer leaves it out',
};

/** Microsoft's annotations are made of parts. The first that matches gives the meaning. */
const ANNOTATIONS: readonly (readonly [RegExp, string])[] = [
  [/^_*(?:COM_)?Outptr/i, 'the function stores a pointer there'],
  [/^_*Inout/i, 'the function reads and changes it'],
  [/^_(?:In|Out|Ret|Field)_range/, 'it must be in this range'],
  [/^_*In(?:_|$)/i, 'the function only reads it'],
  [/^_*Out(?:_|$)/i, 'the function writes it'],
  [/^_(?:Check_return|Must_inspect_result)_/, 'the caller must look at the result'],
  [/^_Success_/, 'the call has succeeded if this holds'],
  [/^_Ret_maybenull/, 'it may return null'],
  [/^_(?:Pre|Ret)_notnull/, 'it is never null'],
  [/^_Reserved_/, 'it must be 0 or null'],
  [/^_Printf_format_string/, 'it is a format for printf'],
  [/^_Field_size/, 'it has this many elements or bytes'],
  [/^_IRQL_/, 'a rule for the interrupt level that it runs at'],
  [/^_Function_class_/, 'the role that it has in a driver'],
];

let meanings: Map<string, string> | undefined;

interface Written {
  readonly name: string;
  readonly text: string;
}

/** `beside` is all the attributes of the same declaration. */
export function meaningOfAttribute({ name, text }: Written, beside: readonly Written[]): string | undefined {
  if (name === 'malloc' && /malloc_*\s*\(/.test(text)) return 'what it returns is freed by this function';
  if ((name === 'signal' || name === 'interrupt') && beside.some((one) => one.name === 'naked'))
    return 'it handles an interrupt';
  return meaningOfName(name);
}

function meaningOfName(name: string): string | undefined {
  if (name === '#pragma pack') return 'no member is aligned to more than this many bytes';
  if (name.startsWith('#pragma ')) return meaningOfName(name.slice('#pragma '.length));
  meanings ??= new Map(
    Object.entries(ROWS).flatMap(([names, meaning]) => names.split(' ').map((one) => [one, meaning])),
  );
  const annotation = /^_|^[A-Z]/.test(name) ? ANNOTATIONS.find(([pattern]) => pattern.test(name))?.[1] : undefined;
  if (!annotation) return meanings.get(name);
  const amount = /_bytes|_bcount/.test(name)
    ? ', up to this many bytes'
    : /_(?:reads|writes|updates|ecount)/.test(name)
      ? ', up to this many elements'
      : '';
  return annotation + amount + (/_opt(?:_|$)/.test(name) ? '; it may be null' : '');
}
