import { describe, expect, test } from 'vitest';
import { answers, refuses, run } from '../support/run.js';

describe('what no C compiler takes', () => {
  refuses(
    [
      ['char a[2](void)', 'write: char (*a[2])(void)'],
      ['char f(int)[4]', 'write: char (*f(int))[4]'],
      ['char f(int)(long)', 'write: char (*f(int))(long)'],
      ['void a[4]', 'write: void *a[4]'],
      ['void v', 'write: void *v'],
      ['char a[4][]', 'only the first size'],
      ['char a[const 4]', 'outermost array of a parameter'],
      ['char a[*]', 'only in a parameter'],
      ['void f(char a[static])', 'needs a size'],
      ['void f(double n, char a[n])', 'must be an integer'],
      ['void f(int, void)', 'must be the only parameter'],
      ['void f(const void)', 'cannot have other words'],
      ['void f(..., int)', 'must be the last'],
      ['void f(int a, char a)', "two parameters named 'a'"],
      ['void f(extern int a)', "a parameter cannot be 'extern'"],
      ['unsigned signed n', "'signed' cannot be combined with 'unsigned'"],
      ['long long long n', 'too long'],
      ['int char c', "'char' cannot be combined with 'int'"],
      ['unsigned double d', "'unsigned' cannot be combined with 'double'"],
      ['_BitInt(1) b', 'from 2 to'],
      ['static extern int n', "'extern' cannot be combined with 'static'"],
      ['typedef int t = 1', 'cannot have an initializer'],
      ['register int f(void)', "a function cannot be 'register'"],
      ['restrict int n', "only a pointer can be 'restrict'"],
      ['_Atomic(int[2]) a', 'cannot be atomic'],
      ['int __stdcall n', 'only a function has one'],
      ['int __stdcall __cdecl f(void)', 'cannot be combined'],
      ['constexpr volatile int n = 1', "'constexpr' cannot be combined with 'volatile'"],
      ['auto *p = 0', 'it needs C++11'],
      ['alignas(3) int n', 'power of 2'],
      ['int n, *n', 'different types'],
      ['struct s { float f : 2; }', 'only an integer or an enum'],
      ['struct s { int n : 0; }', 'with no name'],
      ['struct s { int n; char n; }', 'declared twice'],
      ['struct s { struct s inner; }', 'cannot hold itself'],
      ['struct s { int n; char t[]; int m; }', 'only the last member'],
      ['struct s { int f(void); }', 'cannot be a function in C'],
      ['enum e {}', 'at least one value'],
      ['enum e : float', 'must be an integer type'],
      ['explain (int[2])x', 'into an array'],
    ],
    { set: 'c23' },
  );

  test('is seen through a typedef', () => {
    expect(run('define fn as function (void) returning int\nfn a[2]').errors).toEqual([
      'an array cannot hold functions',
    ]);
  });
});

describe('what no C++ compiler takes', () => {
  refuses(
    [
      ['int &*p', 'no pointer to a reference'],
      ['int & &r', 'no reference to a reference'],
      ['void &r', 'no reference to void'],
      ['int &a[2]', 'cannot hold references'],
      ['int &const r', "a reference cannot be 'const'"],
      ['void (*p)() const', 'only a pointer to a member'],
      ['static int f() const', 'has no object'],
      ['virtual int A::f()', 'only inside the class'],
      ['virtual int n', "only a function can be 'virtual'"],
      ['explicit int f()', 'only a constructor or a conversion'],
      ['int f() = default', "can be '= default'"],
      ['virtual A()', "a constructor cannot be 'virtual'"],
      ['A::~B()', 'the name of its class'],
      ['~A', "needs '()'"],
      ['this A &a', "cannot be 'this'"],
      ['void f(int a::b)', 'a plain name'],
      ['~A(int)', 'has no parameters'],
      ['A operator/(A, A, A)', 'has 2 parameters, not 3'],
      ['int operator+(int, int)', 'a class or an enum'],
      ['A operator++(A &, long)', 'must be an int'],
      ['friend A &operator=(A &, int)', 'can only be a member'],
      ['int operator new(size_t)', "must return 'void *'"],
      ['int operator.(int)', "expected an operator that can be overloaded, but found '.'"],
      ['int operator.*(int)', 'not an operator that can be overloaded'],
      ['int operator"" _n(int)', 'a user-defined literal takes'],
      ['explain [a, a]', 'captured twice'],
      ['extern auto [a, b]', "cannot be 'extern'"],
      ['explain dynamic_cast<int>(x)', 'a pointer or a reference to a class'],
      ['mutable const int n', "cannot be 'mutable'"],
    ],
    { set: 'c++' },
  );
});

test.each(['void main(void)', 'int main(char c)', 'char a[0]', 'inline int n', 'static n', 'struct s { int a }'])(
  '%s is explained with a warning, and refused under --strict',
  (input) => {
    const [lenient, strict] = [run(input), run(input, { set: 'strict' })];
    expect([lenient.out !== '', lenient.warnings.length, strict.out, strict.errors.length]).toEqual([true, 1, '', 1]);
  },
);

describe('a feature outside the version is refused with the version that has it', () => {
  refuses(
    [
      ['knr', 'int f(int)', 'it needs C89'],
      ['c89', 'long long n', 'it needs C99'],
      ['c89', 'inline int f(void)', 'it needs C99'],
      ['c89', '_Bool b', 'it needs C99'],
      ['c99', '_Atomic int n', 'it needs C11'],
      ['c17', '[[deprecated]] int n', 'it needs C23'],
      ['c17', 'declare n as constexpr int', 'it needs C23'],
      ['c17', 'std::string s', 'it needs C++'],
      ['c++03', 'int &&r', 'it needs C++11'],
      ['c++11', 'auto f()', 'it needs C++14'],
      ['c++17', 'void f(auto x)', 'it needs C++20'],
      ['c++20', 'int operator[](int, int)', 'it needs C++23'],
      ['c++17 strict', 'register int n', 'it was last in C++14'],
    ].map(([set, input, reason]) => [`set ${set}\n${input}`, reason]),
  );
});

describe('old C and dialects, where they are legal', () => {
  answers([
    ['set c89\nexplain *f(a, b)', 'declare f as function (a as int, b as int) returning pointer to int'],
    ['set knr\ndeclare f as function (a, b) returning long float', 'long float f(a, b);'],
    ['set c11\ndeclare f as noreturn function (b as bool)', '_Noreturn void f(_Bool b);'],
    ['set c99 strict\nexplain _Sat long _Fract f', 'declare f as long _Sat _Fract'],
    ['set c99 strict\nexplain shared [4] strict int *p', 'declare p as pointer to strict shared int'],
    ['set c++03\ndeclare f as noexcept function', 'void f() throw();'],
  ]);
});
