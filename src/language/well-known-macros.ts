// Stand-ins for the macros that declare things or hold a part of a type, which no guess could read.
// Each is an ordinary #define on one line, which expands to one declaration at most, or to a part of one.
import { ALL, ANY_C, ANY_CXX, type Versions } from './versions.js';

interface Group {
  readonly from: string;
  readonly versions?: Versions;
  /** Names that mean something else elsewhere, and so count only beside another macro of their group. */
  readonly companions?: readonly string[];
  readonly definitions: string;
  /** The macros that the definitions are written with, or that their arguments may hold. */
  readonly helpers?: readonly string[];
}

/** `SYSCALL_DEFINE2(name, int, a, int, b)`, for each number of parameters. */
function systemCall(count: number): string {
  const numbers = Array.from({ length: count }, (_unused, index) => index + 1);
  const pairs = numbers.map((n) => `, t${n}, a${n}`).join('');
  return `#define SYSCALL_DEFINE${count}(name${pairs}) long sys_##name(${numbers.map((n) => `t${n} a${n}`).join(', ') || 'void'})`;
}

/** `MOCK_METHOD1(Send, bool(int))` gives a function's type, and not its parts. */
function oldMocks(count: number): string {
  return `#define MOCK_METHOD${count}(name, ...) __typeof__(__VA_ARGS__) name`;
}

/** gMock allows this many parameters. */
const MOST_MOCK_PARAMETERS = 15;

const MOCK_HELPERS = [
  // `BARE((pair<a, b>))` is `pair<a, b>`, and `BARE(int)` is `int`. Either way a `MARK` comes first, and is then dropped.
  '#define BARE(...) DROP_MARK(MARK __VA_ARGS__)',
  '#define MARK(...) MARK __VA_ARGS__',
  '#define DROP_MARK(...) PASTE_NO(__VA_ARGS__)',
  '#define PASTE_NO(...) NO_##__VA_ARGS__',
  '#define NO_MARK',
  '#define EACH_BARE(...) BARE_0(__VA_ARGS__)',
  ...Array.from(
    { length: MOST_MOCK_PARAMETERS },
    (_unused, n) => `#define BARE_${n}(first, ...) BARE(first) __VA_OPT__(, BARE_${n + 1}(__VA_ARGS__))`,
  ),
  // The specifiers may come in any order, and C++ wants them in this one.
  '#define IN_ORDER(...) ALL(CV, __VA_ARGS__) ALL(REF, __VA_ARGS__) ALL(THROWS, __VA_ARGS__) ALL(VIRT, __VA_ARGS__)',
  '#define ALL(place, ...) FIRST_FIVE(place, __VA_ARGS__, , , , , )',
  '#define FIRST_FIVE(place, a, b, c, d, e, ...) AT(place, a) AT(place, b) AT(place, c) AT(place, d) AT(place, e)',
  '#define AT(place, specifier) SPLIT(PICK_##place, IS_##specifier, , , , , )',
  '#define SPLIT(pick, ...) pick(__VA_ARGS__)',
  '#define PICK_CV(a, ...) a',
  '#define PICK_REF(a, b, ...) b',
  '#define PICK_THROWS(a, b, c, ...) c',
  '#define PICK_VIRT(a, b, c, d, ...) d',
  '#define PICK_CALL(a, b, c, d, e, ...) e',
  '#define CONVENTION(...) ALL(CALL, __VA_ARGS__)',
  '#define IS_',
  '#define IS_const const',
  '#define IS_ref(qualifier) , qualifier',
  '#define IS_noexcept , , noexcept',
  '#define IS_override , , , override',
  '#define IS_final , , , final',
  '#define IS_Calltype(convention) , , , , convention',
];

const COM_COMPANIONS = ['PURE', 'THIS', 'THIS_'];

const GROUPS: readonly Group[] = [
  {
    from: 'COM',
    versions: ANY_CXX,
    companions: COM_COMPANIONS,
    definitions: `
#define STDMETHOD(name) virtual HRESULT __stdcall name
#define STDMETHOD_(result, name) virtual result __stdcall name
#define STDMETHODV(name) virtual HRESULT __cdecl name
#define STDMETHODV_(result, name) virtual result __cdecl name
#define IFACEMETHOD(name) virtual HRESULT __stdcall name
#define IFACEMETHOD_(result, name) virtual result __stdcall name
#define PURE = 0
#define THIS void
#define THIS_
#define DECLARE_INTERFACE(name) struct name
#define DECLARE_INTERFACE_(name, base) struct name : public base
#define MIDL_INTERFACE(guid) struct __declspec(uuid(guid))`,
  },
  {
    from: 'COM',
    versions: ANY_C,
    companions: COM_COMPANIONS,
    definitions: `
#define STDMETHOD(name) HRESULT (__stdcall *name)
#define STDMETHOD_(result, name) result (__stdcall *name)
#define PURE
#define THIS INTERFACE *This
#define THIS_ INTERFACE *This,
#define DECLARE_INTERFACE(name) struct name##Vtbl
#define DECLARE_INTERFACE_(name, base) struct name##Vtbl`,
  },
  {
    from: 'COM',
    definitions: `
#define STDMETHODIMP HRESULT __stdcall
#define STDMETHODIMP_(result) result __stdcall
#define IFACEMETHODIMP HRESULT __stdcall
#define IFACEMETHODIMP_(result) result __stdcall
#define STDAPI extern HRESULT __stdcall
#define STDAPI_(result) extern result __stdcall
#define WINOLEAPI extern HRESULT __stdcall
#define WINOLEAPI_(result) extern result __stdcall
#define CONST_VTBL
#define DEFINE_GUID(name, ...) extern const GUID name
#define DECLARE_HANDLE(name) typedef struct name##__ *name`,
  },
  {
    from: 'the Windows driver kit',
    definitions: `
#define DECLSPEC_ALIGN(bytes) __declspec(align(bytes))
#define DECLSPEC_NORETURN __declspec(noreturn)
#define DECLSPEC_SELECTANY __declspec(selectany)
#define FASTCALL __fastcall
#define DECLARE_CONST_UNICODE_STRING(name, text) const UNICODE_STRING name = { text }
#define DECLARE_UNICODE_STRING_SIZE(name, size) UNICODE_STRING name
#define WDF_DECLARE_CONTEXT_TYPE(type) type *WdfObjectGet_##type(WDFOBJECT Handle)
#define WDF_DECLARE_CONTEXT_TYPE_WITH_NAME(type, getter) type *getter(WDFOBJECT Handle)`,
  },
  {
    from: 'AUTOSAR',
    definitions: `
#define FUNC(result, memory) result
#define FUNC_P2CONST(type, target, memory) const type *
#define FUNC_P2VAR(type, target, memory) type *
#define VAR(type, memory) type
#define CONST(type, memory) const type
#define P2VAR(type, memory, target) type *
#define P2CONST(type, memory, target) const type *
#define CONSTP2VAR(type, memory, target) type *const
#define CONSTP2CONST(type, memory, target) const type *const
#define P2FUNC(result, target, name) result (*name)
#define CONSTP2FUNC(result, target, name) result (*const name)
#define TASK(name) void name(void)`,
  },
  {
    from: 'the Linux kernel',
    definitions: `
#define DEFINE_MUTEX(name) struct mutex name
#define DEFINE_SPINLOCK(name) spinlock_t name
#define DEFINE_RAW_SPINLOCK(name) raw_spinlock_t name
#define DEFINE_RWLOCK(name) rwlock_t name
#define DEFINE_SEQLOCK(name) seqlock_t name
#define DEFINE_SEMAPHORE(name, ...) struct semaphore name
#define DECLARE_RWSEM(name) struct rw_semaphore name
#define DECLARE_COMPLETION(name) struct completion name
#define DECLARE_COMPLETION_ONSTACK(name) struct completion name
#define DECLARE_WAIT_QUEUE_HEAD(name) struct wait_queue_head name
#define DECLARE_WAITQUEUE(name, task) struct wait_queue_entry name
#define DEFINE_WAIT(name) struct wait_queue_entry name
#define DECLARE_WORK(name, handler) struct work_struct name
#define DECLARE_DELAYED_WORK(name, handler) struct delayed_work name
#define DECLARE_TASKLET(name, ...) struct tasklet_struct name
#define DEFINE_TIMER(name, ...) struct timer_list name
#define DEFINE_IDA(name) struct ida name
#define DEFINE_IDR(name) struct idr name
#define DEFINE_XARRAY(name) struct xarray name
#define DEFINE_RATELIMIT_STATE(name, interval, burst) struct ratelimit_state name
#define DEFINE_STATIC_KEY_TRUE(name) struct static_key_true name
#define DEFINE_STATIC_KEY_FALSE(name) struct static_key_false name
#define DECLARE_STATIC_KEY_TRUE(name) extern struct static_key_true name
#define DECLARE_STATIC_KEY_FALSE(name) extern struct static_key_false name
#define DEFINE_HASHTABLE(name, bits) struct hlist_head name[1 << (bits)]
#define DECLARE_HASHTABLE(name, bits) struct hlist_head name[1 << (bits)]
#define DECLARE_BITMAP(name, bits) unsigned long name[((bits) + 8 * sizeof(long) - 1) / (8 * sizeof(long))]
#define DECLARE_FLEX_ARRAY(type, name) struct { struct { } __empty_##name; type name[]; }
#define __DECLARE_FLEX_ARRAY(type, name) struct { struct { } __empty_##name; type name[]; }
#define DEFINE_PER_CPU(type, name) __attribute__((section(".data..percpu"))) __typeof__(type) name
#define DECLARE_PER_CPU(type, name) extern __attribute__((section(".data..percpu"))) __typeof__(type) name
#define LIST_HEAD(name) struct list_head name
#define HLIST_HEAD(name) struct hlist_head name
#define DEVICE_ATTR(name, ...) struct device_attribute dev_attr_##name
#define DEVICE_ATTR_RO(name) struct device_attribute dev_attr_##name
#define DEVICE_ATTR_RW(name) struct device_attribute dev_attr_##name
#define DEVICE_ATTR_WO(name) struct device_attribute dev_attr_##name
${[0, 1, 2, 3, 4, 5, 6].map(systemCall).join('\n')}
#define __packed __attribute__((packed))
#define __aligned(bytes) __attribute__((aligned(bytes)))
#define __section(name) __attribute__((section(name)))
#define __counted_by(member) __attribute__((counted_by(member)))
#define __printf(string, first) __attribute__((format(printf, string, first)))
#define __init __attribute__((section(".init.text")))
#define __initdata __attribute__((section(".init.data")))
#define __initconst __attribute__((section(".init.rodata")))
#define __exit __attribute__((section(".exit.text")))
#define __read_mostly __attribute__((section(".data..read_mostly")))
#define __ro_after_init __attribute__((section(".data..ro_after_init")))
#define __must_check __attribute__((warn_unused_result))
#define __maybe_unused __attribute__((unused))
#define __always_unused __attribute__((unused))
#define __used __attribute__((used))
#define __weak __attribute__((weak))
#define __cold __attribute__((cold))
#define __noreturn __attribute__((noreturn))`,
  },
  {
    from: 'CMSIS',
    definitions: `
#define __PACKED __attribute__((packed))
#define __PACKED_STRUCT struct __attribute__((packed))
#define __PACKED_UNION union __attribute__((packed))
#define __ALIGNED(bytes) __attribute__((aligned(bytes)))
#define __WEAK __attribute__((weak))
#define __USED __attribute__((used))
#define __NO_RETURN __attribute__((noreturn))
#define __STATIC_INLINE static inline
#define __STATIC_FORCEINLINE static inline __attribute__((always_inline))`,
  },
  {
    from: 'AVR Libc',
    definitions: `
#define ISR(vector, ...) __attribute__((signal)) WITHOUT_COMMAS(__VA_ARGS__, , , ) void vector(void)
#define EMPTY_INTERRUPT(vector) __attribute__((signal, naked)) void vector(void)
#define PROGMEM __attribute__((progmem))
#define EEMEM __attribute__((section(".eeprom")))
#define PGM_P const char *
#define PGM_VOID_P const void *`,
    helpers: [
      '#define WITHOUT_COMMAS(a, b, c, ...) a b c',
      '#define ISR_BLOCK',
      '#define ISR_NOBLOCK __attribute__((interrupt))',
      '#define ISR_NAKED __attribute__((naked))',
      '#define ISR_FLATTEN __attribute__((flatten))',
      '#define ISR_NOICF __attribute__((no_icf))',
      '#define ISR_NOGCCISR __attribute__((no_gccisr))',
      '#define ISR_ALIASOF(vector) __attribute__((alias(#vector)))',
    ],
  },
  {
    from: 'FreeRTOS',
    definitions: `
#define portTASK_FUNCTION(name, parameter) void name(void *parameter)
#define portTASK_FUNCTION_PROTO(name, parameter) void name(void *parameter)
#define portCHAR char
#define portSHORT short
#define portLONG long
#define configLIST_VOLATILE
#define PRIVILEGED_FUNCTION
#define PRIVILEGED_DATA`,
  },
  {
    from: 'ESP-IDF',
    definitions: `
#define IRAM_ATTR __attribute__((section(".iram1")))
#define DRAM_ATTR __attribute__((section(".dram1")))
#define WORD_ALIGNED_ATTR __attribute__((aligned(4)))
#define DMA_ATTR __attribute__((aligned(4), section(".dram1")))
#define RTC_IRAM_ATTR __attribute__((section(".rtc.text")))
#define RTC_DATA_ATTR __attribute__((section(".rtc.data")))
#define RTC_RODATA_ATTR __attribute__((section(".rtc.rodata")))
#define RTC_SLOW_ATTR __attribute__((section(".rtc.force_slow")))
#define RTC_FAST_ATTR __attribute__((section(".rtc.force_fast")))
#define RTC_NOINIT_ATTR __attribute__((section(".rtc_noinit")))
#define __NOINIT_ATTR __attribute__((section(".noinit")))
#define NOINLINE_ATTR __attribute__((noinline))
#define FORCE_INLINE_ATTR static inline __attribute__((always_inline))
#define ESP_EVENT_DECLARE_BASE(name) extern const esp_event_base_t name
#define ESP_EVENT_DEFINE_BASE(name) const esp_event_base_t name = #name`,
  },
  {
    from: 'lwIP',
    companions: ['PACK_STRUCT_BEGIN', 'PACK_STRUCT_FIELD', 'PACK_STRUCT_FLD_8', 'PACK_STRUCT_FLD_S'],
    definitions: `
#define PACK_STRUCT_BEGIN
#define PACK_STRUCT_STRUCT __attribute__((packed))
#define PACK_STRUCT_FIELD(member) member
#define PACK_STRUCT_FLD_8(member) member
#define PACK_STRUCT_FLD_S(member) member
#define LWIP_DECLARE_MEMORY_ALIGNED(name, size) u8_t name[LWIP_MEM_ALIGN_BUFFER(size)]`,
  },
  {
    from: 'Zephyr',
    definitions: `
#define K_SEM_DEFINE(name, count, limit) struct k_sem name
#define K_MUTEX_DEFINE(name) struct k_mutex name
#define K_CONDVAR_DEFINE(name) struct k_condvar name
#define K_EVENT_DEFINE(name) struct k_event name
#define K_FIFO_DEFINE(name) struct k_fifo name
#define K_LIFO_DEFINE(name) struct k_lifo name
#define K_QUEUE_DEFINE(name) struct k_queue name
#define K_MSGQ_DEFINE(name, ...) struct k_msgq name
#define K_HEAP_DEFINE(name, bytes) struct k_heap name
#define K_MEM_SLAB_DEFINE(name, ...) struct k_mem_slab name
#define K_TIMER_DEFINE(name, expiry, stop) struct k_timer name
#define K_WORK_DEFINE(name, handler) struct k_work name
#define K_WORK_DELAYABLE_DEFINE(name, handler) struct k_work_delayable name
#define K_THREAD_DEFINE(name, ...) const k_tid_t name
#define K_THREAD_STACK_DEFINE(name, size) k_thread_stack_t name[K_THREAD_STACK_LEN(size)]
#define RING_BUF_DECLARE(name, bytes) struct ring_buf name
#define ATOMIC_DEFINE(name, bits) atomic_t name[ATOMIC_BITMAP_SIZE(bits)]
#define __noinit __attribute__((noinit))`,
  },
  {
    from: 'X11',
    definitions: `
#define _Xconst const
#define _X_SENTINEL(position) __attribute__((sentinel(position)))
#define _X_ATTRIBUTE_PRINTF(string, first) __attribute__((format(printf, string, first)))
#define _X_NORETURN __attribute__((noreturn))`,
  },
  {
    from: 'gMock',
    versions: ANY_CXX,
    definitions: `
#define MOCK_METHOD(result, name, parameters, ...) BARE(result) __VA_OPT__(CONVENTION __VA_ARGS__) name(EACH_BARE parameters) __VA_OPT__(IN_ORDER __VA_ARGS__)
${[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map(oldMocks).join('\n')}`,
    helpers: MOCK_HELPERS,
  },
  {
    from: 'OpenGL',
    definitions: `
#define APIENTRYP *
#define GLAPIENTRYP *
#define GL_APIENTRYP *
#define EGLAPIENTRYP *`,
  },
  { from: 'Eigen', definitions: '#define EIGEN_DEVICE_FUNC' },
];

export interface WellKnownMacro {
  readonly name: string;
  /** The whole `#define`. */
  readonly line: string;
  readonly from: string;
  readonly versions: Versions;
  readonly isCompanion: boolean;
  readonly helpers: readonly string[];
}

let table: Map<string, WellKnownMacro[]> | undefined;

/** By name. The table is built when it is first asked for. */
export function wellKnownMacros(): ReadonlyMap<string, readonly WellKnownMacro[]> {
  if (table) return table;
  table = new Map();
  for (const { from, versions = ALL, companions, definitions, helpers = [] } of GROUPS) {
    for (const [line, name = ''] of definitions.matchAll(/^#define (\w+).*/gm)) {
      const macro = { name, line, from, versions, helpers, isCompanion: companions?.includes(name) === true };
      table.set(name, [...(table.get(name) ?? []), macro]);
    }
  }
  return table;
}

/** Whether the macro begins a struct or a union, so that a `{` after it opens members. */
export function opensMembers(name: string): boolean {
  return /(?:^#define \w+|\)) (?:struct|union) (?:name\b|__)/.test(wellKnownMacros().get(name)?.[0]?.line ?? '');
}
