import { expect, test } from 'vitest';
import { run } from '../../support/run.js';

const lastLine = (input, set) => run(input, { set }).out.split('\n').at(-1);

test('an empty base does not share its address with a member of its own type', () =>
  expect(lastLine('struct E {}; struct D : E { E e; char c; };', 'layout c++')).toMatch(/^ {2}3 bytes/));

test('a smaller order leaves a flexible array at the end', () =>
  expect(lastLine('struct s { char a; long b; char c; long d; char e; long rest[]; };', 'layout')).toContain(
    'in the order b, d, a, c, e, rest it would take 24',
  ));

test("a local type that the branches of an undecided '#if' define differently has no size", () => {
  const body = '#ifdef WIDE\ntypedef long cell;\n#else\ntypedef char cell;\n#endif\ncell row[2];';
  expect(lastLine(`void f(void) {\n${body}\n}`, 'layout locals')).toContain('size unknown');
});
