import {
  ALL,
  ANY_CXX,
  C11,
  C23,
  C89,
  C95,
  C99,
  CXX11,
  CXX17,
  CXX20,
  CXX23,
  since,
  STANDARD,
  type Versions,
} from './versions.js';

/** Keywords; or `struct`, `class` or `enum` alone, for an opaque type whose tag is the name itself; or a derived type. */
export type Definition =
  | string
  | {
      readonly kind: 'pointer' | 'array' | 'function';
      readonly target: Definition;
      readonly parameters?: Definition[];
    };

export interface Predefined {
  readonly versions: Versions;
  readonly definition: Definition;
}

function pointer(target: Definition): Definition {
  return { kind: 'pointer', target };
}

function callback(target: Definition, ...parameters: Definition[]): Definition {
  return pointer({ kind: 'function', target, parameters });
}

/** The definitions that are more than keywords, so that none needs a parser. */
const DERIVED: Readonly<Record<string, Definition>> = {
  'struct __jmp_buf_tag[1]': { kind: 'array', target: 'struct __jmp_buf_tag' },
  'struct __locale_struct *': pointer('struct __locale_struct'),
  'const int *': pointer('const int'),
  'void *': pointer('void'),
  'int (*)(void *)': callback('int', pointer('void')),
  'void (*)(void)': callback('void', 'void'),
  'void (*)(int)': callback('void', 'int'),
  'void (*)(void *)': callback('void', pointer('void')),
  'void (*)(const char *, void *, int)': callback('void', pointer('const char'), pointer('void'), 'int'),
};

/** Definitions, each with the names that have it. */
type Group = Readonly<Record<string, string>>;

const WITH_C99 = since(C99) | ANY_CXX;
const WITH_C11 = since(C11) | since(CXX11);

// Where a standard leaves the type open, it is the one of Linux on x86-64.
const ISO_C: readonly (readonly [Versions, Group])[] = [
  [ALL, { struct: 'FILE', 'unsigned long': 'size_t', long: 'time_t', 'struct __jmp_buf_tag[1]': 'jmp_buf' }],
  [STANDARD, { struct: 'div_t ldiv_t fpos_t va_list', long: 'ptrdiff_t clock_t', int: 'sig_atomic_t' }],
  [
    since(C95) | ANY_CXX,
    { struct: 'mbstate_t', unsigned: 'wint_t', 'unsigned long': 'wctype_t', 'const int *': 'wctrans_t' },
  ],
  [
    WITH_C99,
    {
      'signed char': 'int8_t int_least8_t int_fast8_t',
      short: 'int16_t int_least16_t',
      int: 'int32_t int_least32_t',
      long: 'int64_t int_least64_t int_fast16_t int_fast32_t int_fast64_t intmax_t intptr_t',
      'unsigned char': 'uint8_t uint_least8_t uint_fast8_t',
      'unsigned short': 'uint16_t uint_least16_t fexcept_t',
      unsigned: 'uint32_t uint_least32_t',
      'unsigned long': 'uint64_t uint_least64_t uint_fast16_t uint_fast32_t uint_fast64_t uintmax_t uintptr_t',
      float: 'float_t',
      double: 'double_t',
      struct: 'fenv_t imaxdiv_t lldiv_t',
    },
  ],
  [WITH_C11, { struct: 'max_align_t atomic_flag once_flag', enum: 'memory_order' }],
  [
    since(C11),
    {
      struct: 'cnd_t mtx_t',
      'unsigned long': 'thrd_t rsize_t',
      unsigned: 'tss_t',
      int: 'errno_t',
      'int (*)(void *)': 'thrd_start_t',
      'void (*)(void *)': 'tss_dtor_t',
      'void (*)(const char *, void *, int)': 'constraint_handler_t',
    },
  ],
  [C23 | since(CXX11), { 'typeof(nullptr)': 'nullptr_t' }],
];

const ATOMICS: Readonly<Record<string, string>> = {
  bool: '_Bool',
  char: 'char',
  schar: 'signed char',
  uchar: 'unsigned char',
  short: 'short',
  ushort: 'unsigned short',
  int: 'int',
  uint: 'unsigned',
  long: 'long',
  ulong: 'unsigned long',
  llong: 'long long',
  ullong: 'unsigned long long',
  char16_t: 'char16_t',
  char32_t: 'char32_t',
  wchar_t: 'wchar_t',
  size_t: 'unsigned long',
  ptrdiff_t: 'long',
  intptr_t: 'long',
  uintptr_t: 'unsigned long',
  intmax_t: 'long',
  uintmax_t: 'unsigned long',
};

const POSIX_AND_GNU: Group = {
  int: 'pid_t key_t clockid_t mqd_t nl_item pthread_once_t regoff_t',
  unsigned: 'uid_t gid_t id_t mode_t useconds_t socklen_t in_addr_t speed_t tcflag_t pthread_key_t',
  long: 'ssize_t off_t blkcnt_t blksize_t suseconds_t',
  'unsigned char': 'cc_t',
  'unsigned short': 'in_port_t sa_family_t',
  'unsigned long': 'dev_t ino_t nlink_t fsblkcnt_t fsfilcnt_t nfds_t rlim_t pthread_t',
  'volatile int': 'pthread_spinlock_t',
  'void *': 'timer_t iconv_t nl_catd',
  'void (*)(int)': 'sig_t sighandler_t',
  'struct __locale_struct *': 'locale_t',
  'struct __jmp_buf_tag[1]': 'sigjmp_buf',
  __int128: '__int128_t',
  'unsigned __int128': '__uint128_t',
  struct: `DIR fd_set glob_t mcontext_t posix_spawn_file_actions_t posix_spawnattr_t pthread_attr_t pthread_barrier_t
    pthread_barrierattr_t pthread_cond_t pthread_condattr_t pthread_mutex_t pthread_mutexattr_t pthread_rwlock_t
    pthread_rwlockattr_t regex_t regmatch_t sem_t siginfo_t sigset_t stack_t ucontext_t wordexp_t __builtin_va_list`,
};

/** Windows's winnt.h; and the special function registers of Keil's C51 and of SDCC. */
const DIALECTS: Group = {
  void: 'VOID',
  'volatile unsigned char': 'sfr __sfr',
  'volatile unsigned short': 'sfr16 __sfr16',
  'volatile _Bool': 'sbit __sbit',
  _Bool: '__bit',
};

const STD: readonly (readonly [Versions, Group])[] = [
  [
    ANY_CXX,
    {
      class: `bad_alloc bad_cast bad_exception bad_typeid domain_error exception filebuf fstream ifstream
        invalid_argument ios ios_base iostream istream istringstream length_error locale logic_error ofstream ostream
        ostringstream out_of_range overflow_error range_error runtime_error streambuf streampos string stringbuf
        stringstream type_info underflow_error wfilebuf wfstream wifstream wios wiostream wistream wistringstream
        wofstream wostream wostringstream wstreambuf wstring wstringbuf wstringstream
        allocator basic_string bitset complex deque list map multimap multiset priority_queue queue set stack vector`,
      struct: 'nothrow_t pair',
      long: 'streamoff streamsize',
      'void (*)(void)': 'new_handler terminate_handler',
    },
  ],
  [
    since(CXX11),
    {
      class: `bad_array_new_length bad_function_call bad_weak_ptr condition_variable condition_variable_any
        error_category error_code error_condition exception_ptr future_error mutex random_device recursive_mutex regex
        regex_error system_error thread timed_mutex type_index u16string u32string forward_list function future
        initializer_list promise shared_ptr tuple unique_ptr unordered_map unordered_set weak_ptr`,
      struct: 'adopt_lock_t defer_lock_t try_to_lock_t array atomic hash',
      enum: 'cv_status errc future_errc future_status launch',
    },
  ],
  [
    since(CXX17),
    {
      class: `any bad_any_cast bad_optional_access bad_variant_access optional shared_mutex string_view
        u16string_view u32string_view variant wstring_view`,
      struct: 'from_chars_result monostate nullopt_t to_chars_result',
      enum: 'align_val_t byte chars_format',
    },
  ],
  [
    since(CXX20),
    {
      class: 'format_error jthread latch span stop_source stop_token u8string u8string_view',
      struct: 'destroying_delete_t partial_ordering source_location strong_ordering weak_ordering',
      enum: 'endian',
    },
  ],
  [since(CXX23), { class: 'expected stacktrace_entry' }],
];

type Table = Map<string, Map<string, Predefined>>;

let table: Table | undefined;

function buildTable(): Table {
  const rows: Table = new Map(
    ['', 'std::', 'std::filesystem::'].map((prefix) => [prefix, new Map<string, Predefined>()]),
  );
  const add = (prefix: string, versions: Versions, group: Group): void => {
    for (const [text, names] of Object.entries(group)) {
      for (const name of names.split(/\s+/))
        rows.get(prefix)?.set(name, { versions, definition: DERIVED[text] ?? text });
    }
  };
  for (const [versions, group] of ISO_C) {
    add('', versions, group);
    add('std::', versions & ANY_CXX, group);
  }
  for (const [name, type] of Object.entries(ATOMICS)) {
    add('', since(C11) | since(CXX23), { [`_Atomic ${type}`]: `atomic_${name}` });
    add('std::', since(CXX11), { struct: `atomic_${name}` });
  }
  add('', since(C89) | ANY_CXX, POSIX_AND_GNU);
  add('', STANDARD, DIALECTS);
  for (const [versions, group] of STD) add('std::', versions, group);
  add('std::filesystem::', since(CXX17), { class: 'path' });
  return rows;
}

/** The standard and POSIX type names, by the prefix of their namespace. The table is built when it is first asked for. */
export function predefinedTypes(): ReadonlyMap<string, ReadonlyMap<string, Predefined>> {
  return (table ??= buildTable());
}
