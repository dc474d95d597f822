import { describe, expect, test } from 'vitest';
import { run } from '../support/run.js';

/** Each row declares `x` after the shared declarations, and has the type of `&x` without its "pointer to". */
function typesOfX(set, before, rows) {
  test.each(rows)('%s', (declaration, wanted) => {
    const { out, errors } = run(`${before}\n${declaration};\ntype of &x`, { set: `${set} resolve` });
    expect([errors, out.split('\n').at(-1)]).toEqual([[], `&x has type pointer to ${wanted}`]);
  });
}

describe('typeof in C', () =>
  typesOfX('c23', 'const int c = 1; typedef const int fixed; fixed f = 1; const char s[2] = "a";', [
    ['typeof(c) x', 'const int'],
    ['typeof_unqual(c) x', 'int'],
    ['typeof_unqual(f) x', 'int'],
    ['typeof_unqual(s) x', 'array 2 of char'],
    ['typeof(c) *x', 'pointer to const int'],
  ]));

/** Each row has declarations, and the size of the last one. */
function sizes(set, rows) {
  test.each(rows)('%s', (text, wanted) => {
    const { out, errors } = run(text, { set: `${set} layout` });
    expect(errors).toEqual([]);
    expect(out.split('\n').at(-1)).toContain(`  ${wanted}`);
  });
}

describe('decltype gives a name its declared type, and any other lvalue a reference', () =>
  sizes('c++', [
    ['char c; struct s { decltype(c) m; }; char a[sizeof(s)];', '1 byte'],
    ['char c; struct s { decltype((c)) m; }; char a[sizeof(s)];', '8 bytes'],
    ['char c; struct s { decltype(c + 1) m; }; char a[sizeof(s)];', '4 bytes'],
  ]));

describe("'auto' takes the part of the initializer's type that the declarator lacks", () =>
  test.each([
    ['auto x = c', 'int'],
    ['auto x = a', 'pointer to int'],
    ['auto *x = &c', 'pointer to const int'],
    ['const auto *x = a', 'pointer to const int'],
    ['auto &x = c', 'const int'],
    ['auto &&x = a', 'array 2 of int'],
  ])('%s', (declaration, wanted) => {
    const { out } = run(`const int c = 1; int a[2]; ${declaration};\ntype of x`, { set: 'c++' });
    expect(out.split('\n').at(-1)).toBe(`x has type ${wanted}`);
  }));

describe('a name is followed to its definition', () =>
  sizes('c++', [
    ['namespace n { typedef struct s T; struct s { short a; }; } struct s { long a; }; n::T x;', '2 bytes'],
    ['template <class T> struct Box { T item; }; Box<char> x;', 'size unknown'],
    ['auto x = missing;', 'size unknown'],
  ]));
