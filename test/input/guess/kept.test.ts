import { describe, expect, test } from 'vitest';
import { CdeclError, explain, Session } from '../../../src/index.js';
import { cdecl } from '../../support/process.js';
import { answers, explains, refuses, run } from '../../support/run.js';

const resultsOf = (text, options) => new Session(options).run(text);

describe('an attribute that changes the type is part of it', () => {
  explains([
    ['typedef int big __attribute__((mode(TI)));', 'big as typedef __int128'],
    ['unsigned tiny __attribute__((__mode__(__QI__)));', 'tiny as unsigned char'],
    ['int __attribute__((fastcall)) add(int n);', 'add as __fastcall function (n as int) returning int'],
    [
      'typedef short lanes __attribute__((ext_vector_type(8)));',
      'lanes as typedef SIMD vector of 16 bytes of short int',
    ],
  ]);
});

describe('--attributes', () => {
  answers(
    [
      [
        'int spare __attribute__((weak, made_up(1)));',
        'declare spare as int\n  attribute weak: another definition may replace it\n  attribute made_up(1)',
      ],
      [
        'void put(_In_ int *p);',
        'declare put as function (p as pointer to int) returning void\n' +
          '  attribute _In_ of parameter p: the function only reads it',
      ],
      [
        '#pragma pack(2)\nstruct two { int n; };\n#pragma pack()\nstruct four { int n; };',
        'struct two has members\n  n as int\n' +
          '  attribute #pragma pack(2): no member is aligned to more than this many bytes\n' +
          'struct four has members\n  n as int',
      ],
      ['char status @ 0x20;', 'declare status as char\n  attribute @ 0x20: it stands at this fixed address'],
    ],
    { set: 'attributes' },
  );

  test('is off in a pipe', () => {
    expect(cdecl([], { input: 'int spare __attribute__((weak));' }).stdout).toBe('declare spare as int\n');
  });

  test('marks the answers of an undecided #if', () => {
    const [wide, narrow, always] = resultsOf('#ifdef WIDE\nlong n;\n#else\nint n;\n#endif\nint m;');
    expect(wide.conditions).toEqual(['#ifdef WIDE']);
    expect(narrow.conditions).toHaveLength(1);
    expect(narrow.conditions).not.toEqual(wide.conditions);
    expect(always.conditions).toBeUndefined();
  });
});

describe('well-known macros', () => {
  explains([
    ['static DEFINE_SPINLOCK(guard);', 'guard as static spinlock_t'],
    ['P2CONST(uint8, AUTOMATIC, DATA) bytes;', 'bytes as pointer to const uint8'],
    ['void show(_Xconst char *text);', 'show as function (text as pointer to const char) returning void'],
    ['STDMETHODIMP_(ULONG) Release(void);', 'Release as __stdcall function (void) returning ULONG'],
    ['int LIST_EMPTY(LIST_HEAD *head);', 'LIST_EMPTY as function (head as pointer to LIST_HEAD) returning int'],
    ['int PROGMEM;', 'PROGMEM as int'],
    ['const T (n) = 1;', 'n as const T'],
    ['Int total() const;', 'total as const member function returning Int'],
  ]);
  answers([['#define DEFINE_MUTEX(m) int m\nDEFINE_MUTEX(own);', 'declare own as int']]);

  test('have a note, and are off under --strict', () => {
    expect(run('DEFINE_MUTEX(lock);').drawn).toContain('in the Linux kernel');
    expect(run('DEFINE_MUTEX(lock);', { set: 'strict' }).out).toBe('');
  });

  test('can be listed', () => {
    expect(run('show well-known macros').out).toContain('#define DEFINE_MUTEX(');
  });
});

test.each(['add_option(depth, int, FIXED);', 'DECLARE_SIGNAL_Two(FChanged, float, Old);'])(
  'an unknown call declares nothing, and says so: %s',
  (text) => {
    const { out, drawn } = run(text);
    expect(out).toBe('');
    expect(drawn).toContain('may declare something');
  },
);

test('a copied line may end in { or =, and a source file may not', () => {
  expect(run('static int tick(void) {').out).toBe('declare tick as static function (void) returning int');
  expect(run('const int primes[] =').out).toBe('declare primes as array of const int');
  expect(run('static int tick(void) {', { name: 'cut.c' }).drawn).toContain('never closed');
});

describe('a run that a program can trust', () => {
  test('every result of a guess says so, though only the first has a note', () => {
    const results = resultsOf('LIB_API int a;\nLIB_API int b;\nint c;');
    expect(results.map(({ guesses }) => guesses.map(({ word }) => word))).toEqual([['LIB_API'], ['LIB_API'], []]);
  });

  test('a class has its bases, and each member its access and place', () => {
    const [{ type }] = resultsOf('class D : virtual B { int a; public: int b; };');
    expect(type.bases).toMatchObject([{ type: { name: 'B' }, access: 'private', virtual: true }]);
    expect(type.members.map(({ access, place }) => [access, place.column])).toEqual([
      ['private', 27],
      ['public', 42],
    ]);
  });

  test('each name has its own place', () => {
    expect(resultsOf('int a, *b').map(({ namePlace }) => namePlace.column)).toEqual([5, 9]);
  });

  test('--werror fails on a guess, and --no-notes hides its note', () => {
    expect(cdecl(['--werror', 'LIB_API int a']).status).toBe(65);
    expect(cdecl(['--werror', 'int a']).status).toBe(0);
    expect(cdecl(['--no-notes', 'LIB_API int a'])).toMatchObject({ status: 0, stderr: '' });
    expect(() => explain('LIB_API int a', { werror: true })).toThrow(CdeclError);
  });
});

describe('what is kept as text must be well formed', () => {
  refuses([
    ['int n[T::U{(1}];', "this '(' is never closed"],
    ['typedef short v __attribute__((vector_size(8 &)));', 'expected a number or a name'],
    ['typedef short v __attribute__((ext_vector_type(&8)));', 'must be a constant'],
  ]);
});
