import { describe, expect, test } from 'vitest';
import { answers, explains, refuses, run } from '../support/run.js';

const CXX = { set: 'c++' };

/** Each goes from C++ to English and back, to the letter. */
const BOTH_WAYS = [
  ['const char *&&r;', 'r as rvalue reference to pointer to const char'],
  ['long (Shape::*m)(int) const;', 'm as pointer to member of class Shape const function (int) returning long int'],
  ['int a::b::n;', 'n of scope a::b as int'],
  [
    'virtual void draw() const & noexcept = 0;',
    'draw as pure virtual noexcept const reference member function returning void',
  ],
  ['void f(this Self &&self);', 'f as function (self as this rvalue reference to Self) returning void'],
  ['explicit Pen(int width);', 'Pen as explicit constructor (width as int)'],
  ['Pen::~Pen() = default;', 'Pen of class Pen as default destructor'],
  ['Pen& operator+=(int);', '+= as member operator (int) returning reference to Pen'],
  ['friend bool operator<(Pen, Pen);', '< as friend non-member operator (Pen, Pen) returning bool'],
  ['void ::operator delete(void*);', '::delete as non-member operator (pointer to void) returning void'],
  ['static void* operator new[](size_t);', 'new[] as static member operator (size_t) returning pointer to void'],
  [
    'explicit operator const char*() const;',
    'explicit const user-defined conversion operator returning pointer to const char',
  ],
  ['Length operator"" _km(long double);', '_km as user-defined literal (long double) returning Length'],
  ['[ref, &copy]', 'lambda capturing [copy of ref, reference to copy]'],
  [
    '[=, &n](int i) mutable -> bool',
    'mutable lambda capturing [copy by default, reference to n] (i as int) returning bool',
  ],
  ['const auto &[key, value];', 'key, value as reference to const structured binding'],
  ['std::integral auto n;', 'n as concept std::integral'],
  ['extern "C" int f(void);', 'f as extern "C" function (void) returning int'],
  ['using Row = int[3];', 'Row as typedef array 3 of int'],
  ['map<int, vector<char*>> m;', 'm as map<int, vector<pointer to char>>'],
  ['array<T, N + 1>::iterator i;', 'i as array<T, N + 1>::iterator'],
  ['less<> order;', 'order as less<>'],
  ['template <> int f<char>(char);', 'f<char> as template <> function (char) returning int'],
  [
    'template <typename... Ts> void f(Ts ...all);',
    'f as template <Ts as type parameter pack> function (all as Ts parameter pack) returning void',
  ],
  [
    'template <template <typename> typename C> using Ints = C<int>;',
    'Ints as template <C as template <type> type> typedef C<int>',
  ],
  [
    'template <typename T> requires (Small<T> && Flat<T>) T f(T);',
    'f as template <T as type> requires (Small<T> && Flat<T>) function (T) returning T',
  ],
  ['void f() requires (N > 2);', 'f as requires (N > 2) function returning void'],
  ['auto add(int a, int b) -> decltype(a + b);', 'add as function (a as int, b as int) returning decltype(a + b)'],
  ['pointer data();', 'data as function returning pointer'],
];

describe('C++ into English', () => explains(BOTH_WAYS, CXX));
describe('and back', () =>
  answers(
    BOTH_WAYS.map(([c, english]) => [`declare ${english}`, c]),
    CXX,
  ));

describe('what is passed over, or only read', () => {
  explains(
    [
      [
        'void f(bool a = x < y, bool b = z > w, Pen p = {1, 2})',
        'f as function (a as bool, b as bool, p as Pen) returning void',
      ],
      [
        'template <class T = vector<int>, bool B = N < 3> T get()',
        'get as template <T as type, B as bool> function returning T',
      ],
      [
        'template <class T> T f(T) requires Small<T>;',
        'f as template <T as type> requires (Small<T>) function (T) returning T',
      ],
      ['Pen::Pen(int w) : width{w}, ink(0) { draw(); }', 'Pen of class Pen as constructor (w as int)'],
      ['Pen::Pen() try : ink(0) {} catch (...) {}', 'Pen of class Pen as constructor'],
      [
        'box<int &(ns::item), char && (C::*)()> b',
        'b as box<function (ns::item) returning reference to int, pointer to member of class C function returning rvalue reference to char>',
      ],
      ['flag<true, (Ts::ok && ...), sizeof...(Ts)> b', 'b as flag<true, (Ts::ok && ...), sizeof...(Ts)>'],
      ['bitset<2 * 4> b', 'b as bitset<8>'],
      ['enable_if_t<!same<T, U>::value && big<T>> *p', 'p as pointer to enable_if_t<!same<T, U>::value && big<T>>'],
      ['enable_if_t<same<T, U> :: value> *p', 'p as pointer to enable_if_t<same<T, U>::value>'],
      ['enable_if_t<!big<::T>> *p', 'p as pointer to enable_if_t<!big<::T>>'],
      ['string s("x"), t{}, u = v', 's, t, u as string'],
      ['int printf(const char *...)', 'printf as function (pointer to const char, variadic) returning int'],
      ['int bitand r', 'r as reference to int'],
      ['public: void run() override', 'run as override virtual member function returning void'],
      ['__extension__ using big = __int128', 'big as typedef __int128'],
      ['template <class T> concept Small = sizeof(T) < 4', 'Small as template <T as type> concept'],
    ],
    CXX,
  );
  answers(
    [
      ['explain static_cast<long *>(a::p)', 'static cast p of scope a into pointer to long int'],
      ['static cast this into pointer to void', 'static_cast<void*>(this)'],
      ['declare f of scope ::a as function (int) returning T', 'T (::a::f)(int);'],
      ['declare p as pointer to member of class ::C T', 'T (::C::*p);'],
      ['cast p into pointer to member of class ::C T', '(T (::C::*))p'],
      ['declare ::n as const T', 'const T (::n);'],
      ['const T (::n);', 'declare ::n as const T'],
      ['const T (n) = 1;', 'declare n as const T'],
      ['enum x n : char{1} = 0;', 'declare n as enum x width char{1} bits'],
      ['A<_Thread_local & n> a', 'declare a as A<_Thread_local & n>'],
      ['declare ::n as int', 'int ::n;'],
      ['declare pen as class _BitInt', 'class _BitInt pen;'],
    ],
    CXX,
  );
  refuses(
    [
      ['explain __auto_type n = 1', 'is not in C++23: it needs C\n'],
      ['(long) a:: ::b', "expected a name, but found '::'"],
      ['const C(int);', 'expected a type'],
      ['bitset<.n> b', 'expected a number or a name'],
      ['int a[. 2]', 'expected a name'],
    ],
    CXX,
  );
});

describe('classes and blocks', () => {
  answers([
    [
      'template <class T> struct Box final : public virtual A, B<T> { friend class C; using U = T; long a, b; T get() const { return t; } };',
      'template <T as type> final struct Box, derived from public virtual A and B<T>, has members\n  C as friend class C\n  U as typedef T\n  a, b as long int\n  get as const member function returning T',
    ],
    ['enum class Mode : char { On, Off };', 'enum class Mode of type char has values\n  On = 0\n  Off = 1'],
    [
      'namespace a::b {\nint x;\nnamespace {\nint y;\n}\n}\nint z;',
      'declare x of namespace a::b as int\ndeclare y of unnamed namespace as int\ndeclare z as int',
    ],
    ['extern "C" { int f(void); }', 'declare f as function (void) returning int'],
    ['class Pen;\nPen *p;', 'define Pen as class Pen\ndeclare p as pointer to class Pen'],
  ]);

  test('a member that fails gets its error, and the others are explained', () => {
    const { out, errors } = run('class C { int a; void b; int f(int x y); int &*c; char d; };');
    expect(out).toBe('class C has members\n  a as int\n  d as char');
    expect(errors).toHaveLength(3);
  });
});

describe('with no language chosen', () => {
  explains([
    ['int *new', 'new as pointer to int'],
    ['class Pen *p', 'p as pointer to class Pen'],
    ['Pen(const Pen &)', 'Pen as constructor (reference to const Pen)'],
    ['constexpr int f()', 'f as constexpr function returning int'],
  ]);
  answers([
    ['enum LIB_API Mode : char { On };', 'enum Mode of type char has values\n  On = 0'],
    ['enum class Mode;', 'define Mode as enum class Mode'],
    ['auto *p = &n, q = p', 'declare p as pointer to auto\ndeclare q as auto'],
  ]);
  refuses([
    ['struct s { char c : 9; }', '9 bits are more than the 8'],
    ['int f(int a, 3)', "expected a type, but found '3'"],
    ['(int) sizeof', 'expected a number or a name'],
  ]);
  refuses(
    [
      ['int &r', 'a reference is not in C23: it needs C++'],
      ['(long) a :: b', 'a scoped name is not in C23: it needs C++'],
    ],
    { set: 'strict' },
  );
});

test.each(['5;', '+ x;'])('the stray member %s costs the others nothing', (stray) => {
  const { out, errors } = run(`struct s { int a; ${stray} int b; };`, CXX);
  expect(errors).toEqual([`expected a member, but found '${stray[0]}'`]);
  expect(out).toBe('struct s has members\n  a as int\n  b as int');
});

test.each(['}', '; }'])("an operator's name does not take the %s that ends its member", (end) => {
  const { out, errors } = run(`struct s { int a; operator ${end};`, CXX);
  expect(errors).toEqual([`expected an operator that can be overloaded, but found '${end[0]}'`]);
  expect(out).toContain('a as int');
});

test.each([
  ['Widget w();', 'Widget w{};'],
  ['T a(U());', 'T a{U()};'],
])('%s is a function, and a note says how to write the object', (input, object) => {
  const { out, notes } = run(input, CXX);
  expect(out).toContain(' as function ');
  expect(notes).toEqual([expect.stringContaining(object)]);
});
