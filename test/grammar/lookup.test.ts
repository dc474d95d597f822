import { describe, expect, test } from 'vitest';
import { run } from '../support/run.js';

function lastAnswer(text) {
  const { out, errors } = run(text, { name: 'input.cpp' });
  expect(errors).toEqual([]);
  return out.split('\n').at(-1);
}

const LIBRARY = 'namespace lib { const int n = 1; typedef int t; enum class Hue { red }; }';
const BASE = 'struct Base { static const int n = 1; typedef int t; enum { low }; };';

describe('a parenthesis that holds the name of a value is an initializer', () => {
  test.each([
    [`${LIBRARY} using lib::n;`, 'n'],
    [`${LIBRARY} using lib::t, lib::n;`, 'n'],
    [`${LIBRARY} using namespace lib;`, 'n'],
    [`${LIBRARY} using enum lib::Hue;`, 'red'],
    [`${LIBRARY} namespace one = lib; namespace two = one;`, 'two::n'],
    [`${LIBRARY} namespace api { using lib::n; }`, '::api::n'],
    ['namespace a { namespace b {} using namespace b; namespace b { using namespace a; int late; } }', 'a::late'],
    ['namespace lib { inline namespace v2 { int n; } }', 'lib::n'],
    ['namespace { int n; }', 'n'],
    [`${BASE} struct Mid : Base {}; struct Leaf : Mid {};`, 'Leaf::low'],
    [`${BASE} typedef Base Alias;`, 'Alias::n'],
    ['typedef enum { red } Hue;', 'Hue::red'],
    ['namespace lib { using Hue = enum { red }; }', 'lib::Hue::red'],
    ['struct Outer { typedef struct { enum { n }; } Inner; };', 'Outer::Inner::n'],
    ['static union { int n; float f; };', 'n'],
    ['namespace lib { static union { int n; }; }', 'lib::n'],
    ['struct Outer { enum Hue : int; }; enum Outer::Hue : int { red };', 'Outer::red'],
    [`${BASE} struct Leaf : Base {};`, 'Leaf::Base::n'],
    ['template<class T> struct Box { struct Inner { enum { n }; }; };', 'Box<int>::Inner::n'],
  ])('%s Pen x(%s)', (known, name) => expect(lastAnswer(`${known} Pen x(${name});`)).toBe('declare x as Pen'));
});

describe('and one that holds the name of a type is a list of parameters', () => {
  test.each([
    [`${LIBRARY} using namespace lib;`, 't'],
    [`${LIBRARY} struct n {};`, 'n'],
    [`${BASE} struct Leaf : Base { typedef int n; };`, 'Leaf::n'],
    [`${BASE} struct Other { typedef int n; }; template<class Base> struct Box : Base {};`, 'Box<Other>::n'],
    [`${BASE} struct Other { typedef int n; }; template<class Base> using Same = Base;`, 'Same<Other>::n'],
    ['template<class T> struct Box { enum { n }; }; template<> struct Box<char> { typedef int n; };', 'Box<char>::n'],
    ['static union { int n; } object; struct n;', 'n'],
    ['class set {}; void set(int);', 'set &other'],
    ['struct { enum { n }; } object; typedef int n;', 'n'],
  ])('%s Pen x(%s)', (known, name) =>
    expect(lastAnswer(`${known} Pen x(${name});`)).toMatch(/^declare x as function \(.+\) returning Pen$/),
  );
});

describe('in a template argument', () => {
  test.each([
    ['namespace lib { constexpr int f(); } using lib::f; Box<f()> x;', 'Box<f()>'],
    ['template<class T> struct Of { static constexpr int f(); }; Box<Of<int>::f()> x;', 'Box<Of<int>::f()>'],
    ['template<class T> struct Of { static const int n = 1; }; Box<Of<int *>::n> x;', 'Box<Of<pointer to int>::n>'],
    ['template<class T> struct n; Box<Of<A>::n < Of<B>::n, A>::type x;', 'Box<Of<A>::n < Of<B>::n, A>::type'],
    ['template<class T> struct n; Box<a.n < 2> x;', 'Box<a.n < 2>'],
  ])('%s', (text, type) => expect(lastAnswer(text)).toBe(`declare x as ${type}`));
});

describe('a name that is brought in or inherited hides one further out', () => {
  const TEMPLATE = 'template<class T> struct list {};';
  test.each([
    [`namespace lib { ${TEMPLATE} } int list; namespace app { using lib::list; Box<list<int>> x; }`, 'Box<list<int>>'],
    [`struct Base { ${TEMPLATE} }; int list; struct Leaf : Base { Box<list<int>> x; };`, 'Box<list<int>>'],
    [`${BASE} int t; struct Leaf : Base { Box<t(int)> x; };`, 'Box<function (int) returning t>'],
    [`${BASE} template<class T> struct n; struct Leaf : Base { Box<n < 2> x; };`, 'Box<n < 2>'],
    ['struct Base { static constexpr int f(); }; struct Leaf : Base { Box<f()> x; };', 'Box<f()>'],
    [
      `${BASE} struct n {}; template<class Base> struct Leaf : Base { Box<n()> x; };`,
      'Box<function returning struct n>',
    ],
  ])('%s', (text, type) => expect(lastAnswer(text).replace(/^.*? as /, '')).toBe(type));
});

describe('the work of a lookup is bounded', () => {
  test('in a name of 900 scopes that each lead back to the first', () => {
    const use = `Pen x(Loop::${'self::'.repeat(900)}n);`;
    expect(lastAnswer(`struct Loop { static int n; typedef Loop self; }; ${use.repeat(20)}`)).toBe('declare x as Pen');
  });

  test.each([
    [64, 'declare x as Pen'],
    [65, 'declare x as function (C65::n) returning Pen'],
  ])('in a chain of %i bases', (length, answer) => {
    const chain = Array.from({ length }, (_unused, index) => `struct C${index + 1} : C${index} {};`).join('\n');
    expect(lastAnswer(`struct C0 { static int n; }; ${chain} Pen x(C${length}::n);`)).toBe(answer);
  });
});
