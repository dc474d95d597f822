import { describe, expect, test } from 'vitest';
import { answers, refuses, run } from '../../support/run.js';

describe('requests', () => {
  answers([
    ['make a pointer to char named s', 'char *s;'],
    ['make a an int', 'int a;'],
    ['give me an array of 3 strings called all', 'char *all[3];'],
    ['how to declare a pointer p to a float?', 'float *p;'],
    ['declare an unsigned long total', 'unsigned long total;'],
    ['create an array a of 10 bytes', 'uint8_t a[10];'],
    ['I need a function f that takes an int n and returns a 16-bit integer', 'int16_t f(int n);'],
    ['p is (pointer to) (array 3 of) int', 'int (*p)[3];'],
    ['v is an array whose elements are doubles', 'double v[];'],
    ['make an int answer', 'int answer;'],
    ['give me a long count', 'long count;'],
    ['give me a long called example', 'long example;'],
    ['a pointer p to int', 'int *p;'],
    ['a list of ints', 'std::list<int>'],
    ['a string called name', 'char *name;'],
    ['declare an int array nums of size 5', 'int nums[5];'],
    ['declare p as a pointer to an int called p', 'int *p;'],
    ['b) char **argv', 'declare argv as pointer to pointer to char'],
  ]);
  refuses([
    ['declare x as int on the heap', "'on the heap' is left over"],
    ['x is a pointer to int called y', "'called y' is left over"],
    ['an int called x named y', "'y' is a second name"],
    ['declare an array of 3 ints on the stack', "'on the stack' is left over"],
    ['p is a pointer', "'pointer' needs a type"],
    ['p is a null pointer', "'null' is not a type"],
    ['make me a sandwich', 'cannot answer'],
    ['char 9lives;', 'begins with a digit'],
  ]);
});

describe('requests in the terms of C++', () => {
  answers([
    ['f is a pointer to a const member function of Pen returning int', 'int (Pen::*f)() const;'],
    ['a std::vector of shared pointers to Pen called all', 'std::vector<std::shared_ptr<Pen>> all;'],
    ['a is a std::array of 3 ints', 'std::array<int, 3> a;'],
    ['t is a tuple of int, char and bool', 'std::tuple<int, char, bool> t;'],
    ['m is a hash map from strings to ints', 'std::unordered_map<std::string, int> m;'],
    ['r is a const reference to a pair of int and char', 'const std::pair<int, char> &r;'],
  ]);
  refuses([['l is a list of ints', "'std::list' is not in C99"]], { set: 'c99' });
});

describe('two types side by side', () => {
  answers([
    ['char c; int *a vs int a[]', 'declare c as char\nint *a is pointer to int\nint a[] is array of int'],
    ['int *a vs. int a[]', 'int *a is pointer to int\nint a[] is array of int'],
    ["what's the difference between long and long int?", 'long is long int\nlong int is long int\n  the same type'],
  ]);
});

describe('every request takes the English of declare', () => {
  const size = (type, bytes, alignment) =>
    `size of ${type}\n  ${bytes} bytes, aligned to ${alignment}, on x86_64-linux-gnu`;
  answers(
    [
      ['how big is a char pointer', size('pointer to char', 8, 8)],
      ["what's the size of a char pointer?", size('pointer to char', 8, 8)],
      ['how many bytes does a char pointer take?', size('pointer to char', 8, 8)],
      ['how many bytes does a double use', size('double', 8, 8)],
      ['what is the type of the expression 1.5?', '1.5 has type double'],
      ['how big is a char *', size('pointer to char', 8, 8)],
      ['what is the size of an array of 10 ints?', `${size('array 10 of int', 40, 4)}; 10 elements of 4 bytes`],
      ['how big is a 16-bit integer', size('int16_t', 2, 2)],
      ['compare int with integer', 'the same type'],
      ['compare an int pointer with int *', 'the same type'],
      ['compare a function with an int and a char with void (int, char)', 'the same type'],
      ['a pointer to int vs int[3]', 'a pointer to int is pointer to int\nint[3] is array 3 of int'],
      ['what is a char pointer?', 'char *'],
    ],
    { set: 'target=x86_64-linux-gnu' },
  );
  refuses([
    ['how big is a char buffer', "'buffer' is left over"],
    [
      'difference between a function taking an int and a function taking a char and a long',
      'where the first type ends',
    ],
    ['int a[] = {1, 2} vs int a[] = {1, 2, 3}', 'from its initializer'],
  ]);
});

describe('a question that cdecl cannot answer', () =>
  refuses(
    [
      'give me a practice question',
      'give me a long example',
      'show me a function pointer example',
      'I need a short answer',
      'can I change *cp?',
      'can I change *cp',
      'what is a pointer?',
      'what is a null pointer',
      'what is the meaning of life',
      'how do I make a sandwich?',
      'why is int *p different?',
      'please tell me a story',
    ].map((question) => [question, 'cannot answer this question']),
  ));

refuses([['steps', "'set steps'"]]);

describe('the same words are still names', () => {
  answers([
    ['int vs;', 'declare vs as int'],
    ['const vs *p;', 'declare p as pointer to const vs'],
    ['struct vs x;', 'declare x as struct vs'],
    ['can bus;', 'declare bus as can'],
    ['can is a pointer to int', 'int *can;'],
    ['how is a string', 'char *how;'],
    ['A const x;', 'declare x as const A'],
    ['make a;', 'declare a as make'],
    ['declare l as pointer to list', 'list *l;'],
    ['declare b as array 2 of byte', 'byte b[2];'],
  ]);
});

test.each([
  ['an array of 3 ints', 'int name[3];'],
  ['declare v as vector of int', 'std::vector of'],
  ['char *const p', "you cannot change 'p', but can change '*p'"],
  ['const char **p', "you cannot change '**p', but can change 'p' and '*p'"],
  ['void f(auto &&x);', "'auto&&' is a forwarding reference"],
  ['template <class T> void f(T &&x);', "'T&&' is a forwarding reference"],
])('%s gets a note', (input, note) => {
  expect(run(input, { set: 'hints c++' }).notes.join()).toContain(note);
});

test.each([
  'template <class T> struct A { void f(T &&x); };',
  'template <class T> void A<T>::f(T &&x);',
  'template <class T> void f(const T &&x);',
])('%s has no forwarding reference', (input) => expect(run(input, { set: 'hints' }).notes).toEqual([]));
