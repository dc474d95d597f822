import { expect, test } from 'vitest';
import { run } from '../support/run.js';

test.each([
  ['c', 'ISR(V, ISR_NAKED) {}', /signal: it handles an interrupt\n {2}attribute naked/],
  ['c', 'ISR(V) {}', /saves the registers/],
  ['c', 'void *f(void) __attribute__((malloc(free, 1)));', /is freed by this function/],
  ['c', '__declspec(noalias) void f(int *p);', /only what its pointer parameters point to/],
  ['c', 'void f(void) __attribute__((weak_import));', /may be missing/],
  ['c', '#pragma ms_struct on\nstruct s { int a : 1; };', /ms_struct on: its bit-fields follow Microsoft's rules/],
  ['c', 'void f(void) PRIVILEGED_FUNCTION;', /returning void$/],
  ['c', 'union u { int n; DECLARE_FLEX_ARRAY(char, data); };', /data as array of char/],
  ['c', 'static void IRAM_ATTR isr(void *arg);', /section\("\.iram1"\)/],
  ['c', 'struct item { configLIST_VOLATILE int value; };', /value as int$/],
  ['c', 'struct IPen { CONST_VTBL struct IPenVtbl *table; };', /table as pointer to struct IPenVtbl$/],
  ['c', 'void f(_Out_range_(0, 9) int *n);', /it must be in this range/],
  ['c++', '__I int status;', /as volatile int/],
  ['c++', 'struct M { MOCK_METHOD(int, D, (), (Calltype(__stdcall), final)); };', /D as final .*stdcall/],
  ['c++', '__IM int status;', /as const volatile int/],
  [
    'c++',
    'struct M { MOCK_METHOD((pair<A, B>), Get, ((map<A, B>), int n), (override, const)); };',
    /Get as override virtual const member function \(map<A, B>, n as int\) returning pair<A, B>/,
  ],
])('%s: %s', (language, text, wanted) => {
  const { out, errors } = run(text, { set: `attributes ${language}` });
  expect(errors).toEqual([]);
  expect(out).toMatch(wanted);
});
