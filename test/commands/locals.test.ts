import { describe, expect, test } from 'vitest';
import { Session } from '../../src/index.js';
import { FOR_PEOPLE } from '../../src/session/options.js';
import { answers, open, run, summarize } from '../support/run.js';

const HEAD = 'declare f as function (void) returning void';

function locals(rows, set = 'locals') {
  answers(
    rows.map(([body, ...lines]) => [`void f(void) { ${body} }`, [HEAD, ...lines].join('\n  ')]),
    { set },
  );
}

describe('each statement of C is looked into', () => {
  locals([
    ['for (int i = 0; i < n; i++) { char *p; }', 'i as int', 'p as pointer to char'],
    ['if (a) { int x; } else if (b) g(); else { long y; }', 'x as int', 'y as long int'],
    ['do { int x; } while (a * b); again: char c;', 'x as int', 'c as char'],
    ['switch (n) { case a ? 1 : 2: { int x; } default: int y; }', 'x as int', 'y as int'],
    ['return ({ int t = 1; t; });', 't as int'],
    ['EACH(p, all) { int x; } int y;', 'x as int', 'y as int'],
    ['int a; a * b; node *c; g(*d); e = 1;', 'a as int', 'c as pointer to node'],
    ['struct s { int a; } v = { 1 };', 'struct s has members', '  a as int', 'v as struct s'],
    ['asm volatile("nop" ::: "memory"); __asm__ __volatile__("nop"); emit done(); int x;', 'x as int'],
    ['int class = 1, new; new++;', 'class, new as int'],
  ]);
});

describe('and each of C++', () => {
  locals([
    ['for (const auto &x : all) {}', 'x as reference to const auto'],
    ['if (int n = g(); n < m && k > j) {} while (a & b) {}', 'n as int'],
    ['try {} catch (E &e) {} catch (...) {}', 'e as reference to E'],
    ['::g(x); ::new (p) T; ::std::cerr.flush(); ::Pen p;', 'p as ::Pen'],
    ['using P = Pair<int,\n const char>;', 'P as typedef Pair<int, const char>'],
    ['g([&](int a) { char c; });', 'a as int', 'c as char'],
    ['vector<vector<int>> v; cout << v; Lock l(m);', 'v as vector<vector<int>>', 'l as Lock'],
  ]);
});

test('a method is named before its locals', () => {
  const { out } = run('class A { void g() { int n; } };', { set: 'locals' });
  expect(out.split('\n').slice(2)).toEqual(['A::g has locals', '  n as int']);
});

test('a statement that cannot be read costs only itself', () => {
  const { out, errors } = run('void f(void) { int a[2](int); g(; int b; }', { set: 'locals' });
  expect({ out, errors }).toEqual({ out: `${HEAD}\n  b as int`, errors: ['an array cannot hold functions'] });
});

test('long chains are read, and deep nesting is an error', () => {
  const errorsIn = (body) => run(`void f(void) { ${body} }`, { set: 'locals', poison: false }).errors;
  expect(errorsIn(`if (a) ; ${'else if (a) ; '.repeat(3000)}`)).toEqual([]);
  expect(errorsIn(`${'if (a) {'.repeat(127)}${'}'.repeat(127)}`)).toEqual([]);
  expect(errorsIn('if (a) '.repeat(3000))).toEqual([expect.stringContaining('130 statements in each other')]);
});

test('a person gets the locals of pasted text, and not those of a file', () => {
  const outputOf = (name) => {
    const session = open();
    Object.assign(session.state.options, FOR_PEOPLE);
    const reader = session.reader(name);
    reader.write('void f(void) { int n; int bad[2](int); }');
    reader.end();
    return summarize(session);
  };
  expect(outputOf('<stdin>')).toMatchObject({ out: `${HEAD}\n  n as int`, errors: [], warnings: [expect.any(String)] });
  expect(outputOf('a.c').out).toBe(HEAD);
});

test('a result names its function, and may have a layout', () => {
  const results = new Session({ locals: true, layout: true }).run('void f(void) {\n typedef short T; T a[3]; }');
  expect(results.at(-1)).toMatchObject({ name: 'a', function: 'f', layout: { size: 6 }, place: { line: 2 } });
});

test.each([
  ['ALIGNED(8) uint16_t samples[4];', 'samples as array 4 of uint16_t'],
  ['cell_t (*rows)[9];', 'rows as pointer to array 9 of cell_t'],
])('the local %s is not dropped', (local, wanted) =>
  expect(run(`void f(void) { ${local} }`, { set: 'locals' }).out).toContain(wanted),
);
