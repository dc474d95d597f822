import { describe, expect, test } from 'vitest';
import { answers, explains, refuses, run } from '../../support/run.js';

const KEPT = [
  ['__global__ void add(float *v)', 'add as __global__ function (v as pointer to float) returning void'],
  ['__host__ __device__ Vec(float x)', 'Vec as __host__ __device__ constructor (x as float)'],
  ['extern __shared__ int bins[]', 'bins as extern __shared__ array of int'],
  ['kernel void fill(global int *out)', 'fill as __kernel function (out as pointer to __global int) returning void'],
  ['__kernel const void fill()', 'fill as __kernel function returning const void'],
  ['__near typeof(a) *p', 'p as pointer to __near typeof(a)'],
  ['__pdata Pen &p', 'p as reference to __pdata Pen'],
  ['__seg_gs io::Port port', 'port as __seg_gs io::Port'],
  ['void __kernel *p', 'p as pointer to __kernel void'],
  ['__I uint32_t status', 'status as const volatile uint32_t'],
  ['CONST char *CONST s', 's as const pointer to const char'],
  ['interface IPen *pen', 'pen as pointer to struct IPen'],
  ['void isr(void) __interrupt (1) __using (1)', 'isr as interrupt function (void) returning void'],
  ['void interrupt (*old)(void)', 'old as pointer to interrupt function (void) returning void'],
  ['int calc(char c) reentrant', 'calc as reentrant function (c as char) returning int'],
  [
    'void each(int (*f)(char) __reentrant)',
    'each as function (f as pointer to __reentrant function (char) returning int) returning void',
  ],
  ['__xdata __at 0x7ffe char sum', 'sum as __xdata char'],
  ['char xdata buf[4] _at_ 0x8000', 'buf as array 4 of xdata char'],
  ['__no_init volatile char flag @ 0xFF', 'flag as __no_init volatile char'],
  ['const int __attribute__((vector_size(32))) *v', 'v as pointer to const SIMD vector of 32 bytes of int'],
];

describe("a dialect's words are kept", () => explains(KEPT));

test.each(KEPT)('%s comes back through declare', (_c, english) => {
  expect(run(run(`declare ${english}`).out).out).toBe(`declare ${english}`);
});

describe('they are names where a name can stand', () =>
  explains([
    ['int __IO, interrupt, kernel', '__IO, interrupt, kernel as int'],
    [
      'void f(struct interface *interface, global g)',
      'f as function (interface as pointer to struct interface, g as global) returning void',
    ],
  ]));

answers([
  [
    'class A { public Q_SLOTS: void a(); Q_SIGNALS: int b(); flags signals : 3; }',
    'class A has members\n  public slots:\n  a as function returning void\n  signals:\n  b as function returning int\n  signals as flags width 3 bits',
  ],
  ['set resolve\nsfr P0 = 0x80;', 'declare P0 as volatile unsigned char'],
]);

refuses([
  ['+ (id)shared;', 'Objective-C'],
  ['int n interrupt 3', 'cannot both be the name'],
  ['explain static DEFINE_LOCK(lock)', 'only macros'],
  ['explain static DECLARE_RING(map, 32);', 'only macros'],
]);

describe('the type is told from the macros around it', () =>
  explains([
    ['__owur const SSL_METHOD *method(void)', 'method as function (void) returning pointer to const SSL_METHOD'],
    [
      'int pthread_attr_init(pthread_attr_t *__attr) __THROW',
      'pthread_attr_init as function (__attr as pointer to pthread_attr_t) returning int',
    ],
    [
      'PyAPI_FUNC(Py_hash_t) PyObject_Hash(PyObject *);',
      'PyObject_Hash as function (pointer to PyObject) returning Py_hash_t',
    ],
    ['void push(LIB_RV_REF(T) x)', 'push as function (x as LIB_RV_REF(T)) returning void'],
    ['void f(int UNUSED(x))', 'f as function (x as int) returning void'],
    [
      'Pen(Pen &&other) LIB_NOEXCEPT_IF(std::is_pod<T>::value)',
      'Pen as constructor (other as rvalue reference to Pen)',
    ],
    [
      'typedef void (XMLCDECL *log_fn)(int) LIB_FORMAT(2, 3);',
      'log_fn as typedef pointer to function (int) returning void',
    ],
    ['char *s(NULL);', 's as pointer to char'],
  ]));

test('a macro on a line of its own does not take the place of the type', () => {
  expect(run('struct v {\nBEGIN_INTERFACE\nHRESULT (WINAPI *get)(int n);\n};', { name: 'a.h' }).out).toContain(
    'returning HRESULT',
  );
});

test('a macro above a constructor is not its result', () => {
  expect(run('class Pen {\nDECLARE_FLAGS(Flags, Flag)\nPen(const Pen &p);\n};').out).toContain('Pen as constructor');
});

test("a note does not name a macro's arguments", () => {
  expect(run('class A { Q_PROPERTY(int x READ x) int n; };').notes).toEqual([
    "'Q_PROPERTY' is taken for a macro, and skipped",
  ]);
});

test('a condition on a default that the build may override is undecided', () => {
  expect(run('#ifndef V\n#define V 1\n#endif\n#if V > 1\nint a[V];\n#endif', { name: 'a.h' }).out).toBe(
    'declare a as array 1 of int',
  );
});

test('a note gives the object that a function may be', () => {
  expect(run('Widget w(parent);').notes).toEqual([
    "if 'parent' is a value and not a type, this is an object: w as Widget",
  ]);
});

test('a vector with no size is noted, not described', () => {
  const { out, drawn } = run('int __attribute__((vector_size())) *v');
  expect(out).toBe('declare v as pointer to int');
  expect(drawn).toContain("'vector_size' changes this type");
});

describe('what cdecl writes, it can read', () => {
  answers(
    [
      ['declare a as array *x of char', 'char a[*x];'],
      ['declare g of scope of as int', 'int of::g;'],
      ['declare ref as typedef idata pointer to int', 'typedef int *idata ref;'],
      ['int ignore;\nexplain /* unspecified */ ignore;', 'declare ignore as int\ndeclare ignore as unspecified type'],
    ],
    { set: 'c++' },
  );
});
