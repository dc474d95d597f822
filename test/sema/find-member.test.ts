import { describe, expect, test } from 'vitest';
import { Source } from '../../src/input/source.js';
import { semaFor } from '../../src/input/parse.js';
import { findMember, ownMembers } from '../../src/sema/find-member.js';
import { Unknown } from '../../src/sema/unknown.js';
import { run } from '../support/run.js';

/** The body of `struct S`, and a `Sema` to ask about it. */
function structS(text, set) {
  const { state, errors } = run(text, { name: 'a.h', set });
  expect(errors).toEqual([]);
  const { names, options } = state;
  const sema = semaFor({ state, source: new Source('<test>', 'stream') }, options.language);
  return [names.lookUpTag(names.file, 'S', options.language).declaration, sema];
}

/** The kinds of the subobjects that lead to `S::m` and then its type, or else why there is no such member. */
function lookUpM(text, set) {
  const [body, sema] = structS(text, set);
  const found = findMember(body, 'm', sema);
  if (found === undefined || found instanceof Unknown) return found?.cause ?? 'none';
  const { path, member } = found;
  const last = member.kind === 'enumerator' ? 'enumerator' : sema.describe(member.type);
  return [...path.map(({ kind }) => kind), last].join(', ');
}

describe('in C', () =>
  test.each([
    ['struct S { char a; int m; };', 'int'],
    ['struct S { int a; };', 'none'],
    ['struct S { union { struct { int m; }; char c; }; };', 'body, body, int'],
    ['struct S { struct { int m; } inner; };', 'none'],
    ['struct S { struct T { int m; }; int a; };', 'none'],
    ['struct S { enum { m } kind; };', 'none'],
    ['struct S { int a;\n#include "more.h"\nint m; };', 'int'],
    [
      'struct S { int a;\n#include "more.h"\nint b; };',
      "the member 'm' is not known: an #include stands among the members",
    ],
  ])('%j has %s', (text, wanted) => expect(lookUpM(text, 'c23')).toBe(wanted)));

describe("in Microsoft's C", () =>
  test.each([
    ['struct S { struct T { int m; }; int a; };', 'body, int'],
    ['struct T { int m; }; struct S { struct T; int a; };', 'tagDeclaration, int'],
    ['typedef struct { int m; } T; struct S { T; int a; };', 'declaration, int'],
    ['struct S { struct T { int m; } inner; };', 'none'],
    ['struct T { int m; }; struct S { struct T inner; };', 'none'],
  ])('%j has %s', (text, wanted) => expect(lookUpM(text, 'c23 target=win64')).toBe(wanted)));

describe('in C++', () =>
  test.each([
    ['struct A { int m; }; struct B : A {}; struct S : B {};', 'base, base, int'],
    ['struct A { int m; }; struct S : A { char m; };', 'char'],
    ['struct A { int m; }; struct B : virtual A {}; struct C : virtual A {}; struct S : B, C {};', 'base, base, int'],
    ['struct A { int m; }; struct B { char m; }; struct S : A, B {};', "there are several members named 'm'"],
    ['struct S : Base {};', "the member 'm' is not known: the base 'Base' is not known"],
    ['struct A {}; struct S : A;', "the member 'm' is not known: its members are not given"],
    ['struct S { enum E { m }; };', 'body, enumerator'],
    ['struct S { enum class E { m }; };', 'none'],
    ['struct S { friend int m(); };', 'none'],
    ['struct S { struct T { int m; }; };', 'none'],
  ])('%j has %s', (text, wanted) => expect(lookUpM(text, 'c++ target=win64')).toBe(wanted)));

test('an unnamed bit-field is not listed among the members', () => {
  const members = ownMembers(...structS('struct S { int a : 1, : 2, b : 3; };', 'c23'));
  expect(members.map(({ member, path }) => [member.name, path])).toEqual([
    ['a', []],
    ['b', []],
  ]);
});
