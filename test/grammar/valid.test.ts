import { describe, expect, test } from 'vitest';
import { answers, explains, refuses, run } from '../support/run.js';

describe('a template argument is any expression or type', () =>
  explains(
    [
      ['when<int(Kind) == 1> a', 'a as when<int(Kind) == 1>'],
      ['flags<X & ~Y> a', 'a as flags<X & ~Y>'],
      ['flags<(x)> a', 'a as flags<(x)>'],
      ['pick<T{} ? p : q> a', 'a as pick<T{} ? p : q>'],
      ['call<int(char) const noexcept> a', 'a as call<noexcept const function (char) returning int>'],
    ],
    { set: 'c++' },
  ));

describe('an expression as a template argument comes back from its English', () =>
  test.each([
    '{1, 2}',
    '[]{}',
    '[]<class T>(T) {}',
    '[]<class T> requires C<T> (T) {}',
    'requires(int a) { a + 1; }',
    'table[1] + 1',
    'table[1] < 3',
    'typename T::type{}',
    'T::template f<int>()',
    'decltype(x)::value + 1',
    'decltype(x){}',
    'int{}.x',
    'operator+',
    '::operator new',
    '&A::operator()<int>',
    '&A::operator[]<int>',
    '&A::operator>><int>',
    '&A::operator> ',
    '&A::operator- ',
    '&A::operator<= ',
  ])('%s', (argument) => {
    const english = `declare v as pick<${argument}>`;
    expect(run(`explain pick<${argument}> v`, { set: 'c++' })).toMatchObject({ out: english, errors: [] });
    expect(run(english, { set: 'c++' })).toMatchObject({ out: `pick<${argument}> v;`, errors: [] });
  }));

describe("a lambda's constraint may come before its parameters", () =>
  explains([['[]<class T> requires C<T> (T x) {}', 'template <T as type> requires (C<T>) lambda (x as T)']], {
    set: 'c++',
  }));

describe('an initializer is no list of parameters', () =>
  explains(
    [
      ['bool ready(false)', 'ready as bool'],
      ['std::string name("x")', 'name as std::string'],
      ['point origin{0, 0}', 'origin as point'],
    ],
    { set: 'c++' },
  ));

describe('what else compilers take', () =>
  answers(
    [
      [
        'extern "C" using callback = void(int);',
        'declare callback as extern "C" typedef function (int) returning void',
      ],
      [
        'struct S { void *operator new(size_t); };',
        'struct S has members\n  new as member operator (size_t) returning pointer to void',
      ],
      ['static_assert(1.5 + 1); int n;', 'declare n as int'],
      ['enum E : long { a = 1, b = a << 40 };', 'enum E of type long int has values\n  a = 1\n  b = 1099511627776'],
      ['enum E : uint32_t { a = 1, b = ~a };', 'enum E of type uint32_t has values\n  a = 1\n  b = 4294967294'],
      ['enum E { a = 1u, b = ~a };', 'enum E has values\n  a = 1\n  b = 4294967294'],
      ['unsigned _BitInt(3) b;', 'declare b as unsigned _BitInt width 3 bits'],
      ['__kernel __remove_cv x;', 'declare x as __kernel __remove_cv'],
      [
        'long double operator""if(long double);',
        'declare if as user-defined literal (long double) returning long double',
      ],
    ],
    { set: 'c++' },
  ));

describe('a name that is known as a value makes a parenthesis an initializer', () =>
  test.each([
    ['namespace n { int v; }', 'int a(n::v);', 'a as int'],
    ['int v;', 'int a(::v);', 'a as int'],
    ['struct S { static int v; };', 'int a(S::v);', 'a as int'],
    ['struct S { enum { k }; };', 'int a(S::k);', 'a as int'],
    ['enum class E { k };', 'Pen a(E::k);', 'a as Pen'],
    ['enum E { k };', 'Pen a(E::k);', 'a as Pen'],
    ['int v, w;', 'Pen a(v < w, w > v);', 'a as Pen'],
    ['', 'template<class T> int a(T::value);', 'a as template <T as type> int'],
    ['struct S { typedef int t; };', 'int a(S::t);', 'a as function (S::t) returning int'],
    ['int v;', 'Pen a(int(v));', 'a as function (v as int) returning Pen'],
    ['int v;', 'Pen a(int(v), 1);', 'a as Pen'],
    ['int size;', 'void Pen::f(size) {}', 'f of scope Pen as function (size) returning void'],
    ['struct Pen {};', 'Pen(a);', 'a as struct Pen'],
  ])('%s %s', (before, text, english) => {
    const { out, errors } = run(`${before}\n${text}`, { set: 'c++' });
    expect([out.split('\n').at(-1), errors]).toEqual([`declare ${english}`, []]);
  }));

describe('templates', () =>
  explains(
    [
      [
        'template<Sortable T> void f(T&& x)',
        'f as template <T as Sortable> function (x as rvalue reference to T) returning void',
      ],
      [
        'template<Sortable... T> void f(T&&... x)',
        'f as template <T as Sortable parameter pack> function (x as rvalue reference to T parameter pack) returning void',
      ],
      ['extern template Box<int>::Box()', 'Box of class Box<int> as extern instantiated constructor'],
      [
        'extern template int Box<int>::size() const',
        'size of scope Box<int> as extern instantiated const member function returning int',
      ],
      ['int n = []<bool B = false>() { return 1; }()', 'n as int'],
      ['template<class T> Box<T::size()> f()', 'f as template <T as type> function returning Box<T::size()>'],
      ['template<class T> Box<Of<T>::size()> f()', 'f as template <T as type> function returning Box<Of<T>::size()>'],
      [
        'template<class T> Box<typename T::type()> f()',
        'f as template <T as type> function returning Box<function returning T::type>',
      ],
      ['Box<1e3 * 2, (true), (1)> a', 'a as Box<1e3 * 2, (true), 1>'],
      ['text<S::get()[N]> a', 'a as text<S::get()[N]>'],
      ['when<__is_same(int, T)> a', 'a as when<__is_same(int, T)>'],
      ['size<(std::size_t)(bool)flag<T>> a', 'a as size<(std::size_t)(bool)flag<T>>'],
    ],
    { set: 'c++' },
  ));

describe('decltype stands for a class', () =>
  explains(
    [
      ['int decltype(a)::*p', 'p as pointer to member of class decltype(a) int'],
      ['int decltype(a)::count', 'count of scope decltype(a) as int'],
      ['decltype(a.~decltype(a)()) *p', 'p as pointer to decltype(a.~decltype(a)())'],
      [
        'template<class T> requires decltype(T::x)::value int n',
        'n as template <T as type> requires (decltype(T::x)::value) int',
      ],
    ],
    { set: 'c++' },
  ));

describe('and its English gives the declaration back', () =>
  answers(
    [
      ['declare p as pointer to member of class decltype(a) int', 'int decltype(a)::*p;'],
      ['declare count of scope decltype(a)::B as int', 'int decltype(a)::B::count;'],
      ['__complex__ decltype(a) z', 'declare z as __complex decltype(a)'],
      ['declare z as __complex decltype(a)', '__complex decltype(a) z;'],
    ],
    { set: 'c++' },
  ));

describe('a size may have strings and floating-point numbers inside it', () =>
  explains([
    ['char a[sizeof "text"]', 'a as array sizeof "text" of char'],
    ['char a[sizeof("text") - 1]', 'a as array sizeof("text") - 1 of char'],
    ['char a[sizeof 1.5]', 'a as array sizeof 1.5 of char'],
    ['char a[1.5 > 1]', 'a as array 1.5 > 1 of char'],
    ['char a[0.5 ? 1 : 2]', 'a as array 0.5 ? 1 : 2 of char'],
  ]));

describe('the corners of C', () =>
  explains([
    ['int caf\\u00e9', 'caf\u00e9 as int'],
    ['int \\U000003c0', '\u03c0 as int'],
    ['int (__attribute__((unused)) n)', 'n as int'],
    ['void f(int n, char a[n = 2])', 'f as function (n as int, a as array (n = 2) of char) returning void'],
    ['int f(a, b) register a, b; {}', 'f as function (a as register int, b as register int) returning int'],
    ['_Complex long long z', 'z as long long _Complex int'],
    ['_Complex unsigned char z', 'z as unsigned _Complex char'],
    ['int __at(int n)', '__at as function (n as int) returning int'],
  ]));

describe('what is still refused', () =>
  refuses([
    ['char a[1.5]', 'is not an integer'],
    ['char a[2 = 3]', "a constant cannot stand before '='"],
    ['char a[2 * 1.5]', 'is not an integer'],
    ['int a\\u0020b', 'no letter outside ASCII'],
  ]));

describe('what cannot be a call is checked as a type', () =>
  refuses(
    [
      ['Box<char (&)(void)[4]> a', 'a function cannot return an array'],
      ['Box<char *()[4]> a', 'a function cannot return an array'],
      ['Box<size_t(int)[4]> a', 'a function cannot return an array'],
    ],
    { set: 'c++' },
  ));

describe('names are bound as they are read, and every operand is parsed', () =>
  refuses(
    [
      ['int a[sizeof(missing_type *)]', 'not a known type'],
      ['typeof(void[2]) v', 'cannot hold void'],
      ['void f(int size_t, size_t n)', 'is a parameter here'],
    ],
    { set: 'strict' },
  ));
