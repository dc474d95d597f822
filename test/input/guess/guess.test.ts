import { describe, expect, test } from 'vitest';
import { answers, explains, refuses, run } from '../../support/run.js';

const F = 'f as function (n as int) returning pointer to item_t';

describe('an unknown macro is skipped by its shape and its place', () => {
  explains([
    ...[
      'MY_API item_t *f(int n)',
      'MY_API item_t FAR * MY_CALL f(int n)',
      'item_t *f(int n) NONNULL(1) __wur',
      'item_t *f(int n) my_nothrow my_attr_pure',
      'DEPRECATED_SINCE(2, "old") item_t *f(_In_range_(0, 9) int n)',
      'EXPORT(item_t *) f(int n)',
      'PyAPI_FUNC(item_t) *f(int n UNUSED)',
      'item_t *WRAP(f)(int n)',
      'item_t *f PROTO((int n))',
      'item_t *__NTH(f(int n))',
      'item_t *__REDIRECT(f, (int n), f64) __wur',
      'LIB_EXPORT(7, item_t *, f, (int n));',
      'my_const item_t *f(int n)',
    ].map((input) => [input, F]),
    ['void f(_In_ HWND, IN OUT PVOID p)', 'f as function (HWND, p as PVOID) returning void'],
    [
      'HANDLE Open([in] LPCSTR name, [in, optional] DWORD how)',
      'Open as function (name as LPCSTR, how as DWORD) returning HANDLE',
    ],
    ['void (MY_CALL *hook)(int)', 'hook as pointer to function (int) returning void'],
    ['typedef void (APIENTRYP PROC)(int)', 'PROC as typedef pointer to function (int) returning void'],
    ['LIB_DATA(int) (*hook)(void)', 'hook as pointer to function (void) returning int'],
    ['LIB_API BIGNUM *BN_new(void)', 'BN_new as function (void) returning pointer to BIGNUM'],
    ['STACK_OF(X509) *chain', 'chain as pointer to STACK_OF(X509)'],
    ['int n ALIGNED((8))', 'n as int'],
    ['LIB_API explicit Pen(int) NOEXCEPT', 'Pen as explicit constructor (int)'],
    ['template <class T, ENABLE_IF(!big<T>)> LIB_INLINE T f()', 'f as template <T as type> function returning T'],
  ]);
  answers([
    [
      'struct PACKED s { OBJECT_HEAD\n int WRAP(n); handler_t (*h)(int); } ALIGNED(4) v;',
      'struct s has members\n  n as int\n  h as pointer to function (int) returning handler_t\ndeclare v as struct s',
    ],
    [
      'class LIB_API Pen { Q_OBJECT\n public: LIB_API Pen(); };',
      'class Pen has members\n  public:\n  Pen as constructor',
    ],
    [
      'struct S { public: template <class T, ENABLE_IF(big<T>::value)> T f(); };',
      'struct S has members\n  public:\n  f as template <T as type> function returning T',
    ],
    ['MY_CONSTEXPR\n_Iter\n__find(_Iter first)\n{}', 'declare __find as function (first as _Iter) returning _Iter'],
    ['class MY_LIB Pen;', 'define Pen as class Pen'],
    ['enum { A DEPRECATED = 2 };', 'unnamed enum has values\n  A = 2'],
    ['DECLARE_LIST(item)\ntypedef LIST_OF(item) items;', 'declare items as typedef LIST_OF(item)'],
  ]);
});

describe('qualifiers of real code bases are kept', () => {
  explains([
    ['int (CALLBACK *p)(void)', 'p as pointer to __stdcall function (void) returning int'],
    ['void f(CALLBACK *p)', 'f as function (p as pointer to CALLBACK) returning void'],
    ['void __iomem *base', 'base as pointer to __iomem void'],
    ['int f(const char *__user)', 'f as function (__user as pointer to const char) returning int'],
    ['unsigned char code table[2]', 'table as array 2 of code unsigned char'],
    ['data *near', 'near as pointer to data'],
    [
      'void *copy(void to[restrict .size * .n], char *const _Nullable v[])',
      'copy as function (to as restrict array .size * .n of void, v as array of const _Nullable pointer to char) returning pointer to void',
    ],
  ]);
});

describe('what is not guessed', () => {
  refuses([
    ['explain int ONE TWO', "'ONE' and 'TWO' cannot both be the name"],
    ['explain BEGIN_DECLS(1)', 'only macros'],
    ['count += 2;', 'this is a statement'],
    ['free(p);', 'this is a statement'],
    ['if (x) y = 1;', 'this is a statement'],
    ['explian int x', "did you mean 'explain'?"],
    ['set strict\nexplain int f(void) NONNULL(1)', 'error'],
  ]);

  test('each skipped word gets a note, once in a file and every time in a command', () => {
    expect(run('MY_API int f(void);\nMY_API int g(void) PURE;').notes).toEqual([
      "'MY_API' is taken for a macro, and skipped",
      "'PURE' is taken for a macro, and skipped",
    ]);
    expect(run('explain MY_API int f(void)\n'.repeat(2)).notes).toHaveLength(2);
  });
});
