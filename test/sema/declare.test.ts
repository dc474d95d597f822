import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/language/limits.js';
import { C23, CXX26 } from '../../src/language/versions.js';
import { answers, run } from '../support/run.js';

function lookUp(text, path, { name = 'a.h', version = C23 } = {}) {
  const { names } = run(text, { name }).state;
  return names.lookUp(names.file, path, version);
}

const placeOf = ({ line, startOffset, end }) => [line.number, line.text.slice(startOffset, end)];

describe('an entry outlasts its command', () => {
  test.each([
    ['int n;\ntypedef long big;', 'big', 'typedef', 2],
    ['\n\nstatic char *names[3];', 'names', 'object', 3],
    ['int sum(int, int);', 'sum', 'function', 1],
    ['struct point;\nstruct point { int x; };', 'point', 'tag', 2],
    ['enum { RED,\nGREEN };', 'GREEN', 'enumerator', 2],
    ['struct a { struct b { int x; } y; };', 'b', 'tag', 1],
  ])('%j has %s', (text, name, kind, line) => {
    const entry = lookUp(text, name);
    expect([entry.kind, ...placeOf(entry.place)]).toEqual([kind, line, name]);
    expect(entry.declaration.name || entry.declaration.type.name).toBe(name);
  });

  test('a tag leads to its members, each with its place', () => {
    const { declaration, members } = lookUp('struct s {\nint x;\nchar *y; };', 's');
    expect(declaration.members.map(({ first }) => placeOf(first))).toEqual([
      [2, 'x'],
      [3, 'y'],
    ]);
    expect(members.names.get('y').declaration).toBe(declaration.members[1]);
  });

  test('an enumerator leads to its value', () => {
    expect(lookUp('enum e { A = 4, B };', 'B').declaration.expression.value).toBe(5n);
  });

  test('a C++ name is found through an alias, a base and an inline namespace', () => {
    const text = 'namespace a { inline namespace v { struct B { static int n; }; } struct D : B {}; } namespace b = a;';
    expect(lookUp(text, 'b::D::n', { name: 'a.cc', version: CXX26 }).kind).toBe('object');
  });
});

test('a stream keeps a limited number of nodes for its objects, and for a body that it repeats', () => {
  const live = (line, count) =>
    run(Array.from({ length: count }, (_, n) => line(n)).join('\n'), { poison: false }).state.pool.statistics.live;
  expect(live((n) => `int *v${n}[2];`, 15_000)).toBeLessThan(LIMITS.optionalNodes + 200);
  expect(
    live(() => `struct s { ${[...'abcdefghij'].map((name) => `int *${name}[2];`).join(' ')} };`, 2000),
  ).toBeLessThan(LIMITS.optionalNodes + 200);
});

describe('a name that repeats an open namespace is not put inside it again', () => {
  answers(
    [
      [
        'namespace n { struct A; void n::f(); }',
        'define A of namespace n as struct A\ndeclare f of namespace n as function returning void',
      ],
    ],
    { set: 'c++' },
  );
});

test.each([
  ['struct s { int a; }; void f(void) { struct s; struct s *q; char b[sizeof(*q)]; }', 'size unknown'],
  ['void f(void) { struct s; struct s { short a; }; char b[sizeof(struct s)]; }', '2 bytes'],
  ['namespace n { typedef short T; } void g() { using n::T; T x[3]; }', '6 bytes'],
  ['void f(int a[10]) { char b[sizeof a]; }', '8 bytes'],
])('the last local of %s has %s', (input, size) =>
  expect(run(input, { set: 'layout locals' }).out.split('\n').at(-1)).toContain(size),
);

describe('the scope that a C++ name is declared in', () =>
  test.each([
    ['struct S { friend int f(); };', 'S::f', undefined],
    ['struct S { int m; };', 'm', undefined],
    ['struct S { union { int m; }; };', 'S::m', 'object'],
    ['struct S { struct T { int m; }; };', 'S::m', undefined],
    ['enum E { X };', 'X', 'enumerator'],
    ['enum class E { X };', 'X', undefined],
    ['enum class E { X };', 'E::X', 'enumerator'],
    ['typedef struct { int m; } T;', 'T::m', 'object'],
    ['typedef struct S { int m; } T;', 'S::m', 'object'],
    ['struct B { int m; }; template <class T> struct D : B {};', 'D::m', 'object'],
    ['struct B { int m; }; template <class T, class B> struct D : B {};', 'D::m', undefined],
    ['namespace n { int f(); } int f; using n::f;', 'f', 'object'],
    ['using n::f;', 'f', undefined],
  ])('after %j, %s is %s', (text, path, kind) =>
    expect(lookUp(text, path, { name: 'a.cc', version: CXX26 })?.kind).toBe(kind),
  ));

test('a type inside a template has no meaning without the arguments', () => {
  const text = 'template <class T> struct Box { typedef T item; struct Node { typedef T item; }; };';
  for (const path of ['Box::item', 'Box::Node::item'])
    expect(lookUp(text, path, { name: 'a.cc', version: CXX26 })).toMatchObject({ varies: true, origin: undefined });
});

test('a using-declaration of an unknown name hides the outer one', () => {
  const text = 'typedef short T; void g() { using n::T; T x[3]; }';
  expect(run(text, { set: 'c++ layout locals' }).out.split('\n').at(-1)).toContain('size unknown');
});
