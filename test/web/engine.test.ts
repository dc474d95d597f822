import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { TARGETS } from '../../src/language/targets.js';
import { TARGET_LABELS } from '../../src/web/page/target-labels.js';
import { adviceForPage } from '../../src/web/worker/advice.js';
import { ROOT } from '../support/process.js';
import { DEFAULT_CHOICES } from '../../src/web/messages.js';
import { withReply } from '../../src/web/page/last-good.js';
import { replyTo } from '../../src/web/worker/engine.js';

const ask = (text, view = 'english') => replyTo({ ...DEFAULT_CHOICES, text, view, columns: 80, limit: 10, filter: '' });

test.each([
  ['unsinged char c;', 'unsigned char c;'],
  ['int *a[5](int n,\n  char c);', 'int *(*a[5])(int n,\n  char c);'],
  ['int n;\r\nint *a[5](int /* n */);', 'int n;\r\nint *(*a[5])(int /* n */);'],
  ['int[] a = new int[3];', 'int a[3];'],
  ['int (*f(void);', undefined],
])('the fix for %s replaces only what it names', (text, wanted) => {
  const { fix } = ask(text).messages.find(({ severity }) => severity === 'error');
  expect(fix && text.slice(0, fix.extent[0]) + fix.text + text.slice(fix.extent[1])).toBe(wanted);
});

test('the answer to a half-typed word is not kept as the last good one', () => {
  const typed = (text) => [...text].map((_letter, index) => text.slice(0, index + 1));
  const lastGoodAfter = (text) => typed(text).reduce((before, part) => withReply(before, ask(part)), {}).lastGood?.text;
  expect(lastGoodAfter('declare p as pointer to')).toBeUndefined();
  expect(lastGoodAfter('int count[3')).toBe('int count');
});

test.each([
  ['steps', 'enum e { A };'],
  ['picture', 'int f(void);'],
  ['layout', 'int f(void);'],
  ['untangled', 'int *p;'],
  ['resolved', 'int *p;'],
])('%s says why it adds nothing to %s', (view, text) => {
  expect(ask(text, view).cards[0].whyNot).toMatch(/\.$/);
  expect(ask('size_t (*p)[2];', view).cards[0].whyNot).toBeUndefined();
});

const joined = (pieces) => pieces.map(({ text }) => text).join('');

test.each(['int a[3] = {1, 2, 3}', `int a[] = {${'1, '.repeat(40)}};`, 'int f(void) { return 0; }'])(
  'the card for %s has all of its code',
  (text) => expect(joined(ask(text).cards[0].code)).toBe(text),
);

test('words stay linked to their code when a line is broken', () => {
  const [card] = replyTo({
    ...DEFAULT_CHOICES,
    text: 'int f(char *to, long n)',
    columns: 30,
    limit: 1,
    filter: '',
  }).cards;
  const wordsFor = (code) => {
    const { part } = card.code.find(({ text }) => text === code);
    return card.english.filter((piece) => piece.part === part).map(({ text }) => text);
  };
  expect(joined(card.english)).toContain('(\n  to as');
  expect([wordsFor('*'), wordsFor('long'), wordsFor('n')]).toEqual([['pointer to'], ['long int'], ['n']]);
});

test('the card for an expression has its code, and its steps in that view', () => {
  const cardIn = (view) => ask('short *p;\ntype of p[1] + 1', view).cards[1];
  expect([cardIn('english').code, cardIn('english').english].map(joined)).toEqual([
    'p[1] + 1',
    'p[1] + 1 has type int',
  ]);
  expect(joined(cardIn('steps').english)).toContain('p[1] has type short int\n  it is promoted to int');
  expect(['steps', 'tree'].map((view) => cardIn(view).whyNot !== undefined)).toEqual([false, true]);
});

describe('Picture', () => {
  const picture = (text) => ask(text, 'picture').cards.at(-1).pictures[0];
  const labels = (text) => picture(text).expressions.map(({ code, english }) => `${code}: ${english}`);
  const int = { kind: 'box', label: 'int' };

  test('draws the parameters and the result of a function', () => {
    const handler = { kind: 'pointer', to: { kind: 'function', parameters: [{ shape: int }], result: undefined } };
    expect(picture('void (*signal(int sig, void (*handler)(int)))(int);').shape).toMatchObject({
      parameters: [
        { name: 'sig', shape: int },
        { name: 'handler', shape: handler },
      ],
      result: handler,
    });
    expect(picture('void f(int a[3]);').shape.parameters[0].shape).toEqual({ kind: 'pointer', to: int });
  });

  test.each([
    ['int a[] = {1, 2};', 2, false],
    ['enum { N = 3 };\nint a[N];', 3, false],
    ['extern int a[];', 1, true],
    ['int a[9];', 3, true],
  ])('draws no element that %s lacks', (text, count, hasMore) =>
    expect(picture(text).shape).toMatchObject({ count, hasMore }),
  );

  test('labels a cast, and not its operand', () => {
    expect(labels('*(volatile int *)0x40021000 |= 1;')).toEqual([
      '(volatile int *)0x40021000: pointer to volatile int',
      '*(volatile int *)0x40021000: volatile int',
      '((volatile int *)0x40021000)[0]: volatile int',
    ]);
  });

  test('draws an object of a typedef, and says so', () => {
    expect(picture('typedef int *handle;')).toMatchObject({
      name: 'x',
      caption: 'handle is a type. The picture shows an object x of that type.',
    });
  });

  test('labels only what C allows, with the types that C gives', () => {
    expect(labels('const int *const f(void);')).toEqual([
      'f: function (void) returning const pointer to const int',
      'f(): pointer to const int',
      '*f(): const int',
    ]);
    expect(labels('void *p;')).toEqual(['p: pointer to void']);
  });
});

test.each([
  ['auto f(int) -> int;', ['The type of the result stands after `->`, so go on there.']],
  [
    'auto f(int) -> int *;',
    ['The type of the result stands after `->`, so go on there.', 'The type just after `->` comes last.'],
  ],
  ['int f(int);', ['The type on the far left comes last.']],
])('Steps tells where the result of %s stands', (text, reasons) => {
  expect(
    ask(text, 'steps')
      .cards[0].steps[0].slice(2)
      .map(({ reason }) => reason),
  ).toEqual(reasons);
});

test.each([
  ['int (*p)[2] = &a, (*q)[2] = {0};', ['typedef int p_array[2];', 'p_array *p = &a;', 'p_array *q = {0};']],
  ['int (*t[])(void) = { f, g };', ['typedef int t_fn(void);', 't_fn *t[] = { f, g };']],
])('Untangled keeps the initializers of %s', (text, lines) =>
  expect(ask(text, 'untangled').cards[0].lines).toEqual(lines),
);

describe('the filter', () => {
  const text = `#define PORT (*(volatile char *)0x25)
int node_count;
typedef struct link *list;
void walk(void) { int depth; }
struct node { int n; };`;
  const found = (filter, limit = 10) =>
    replyTo({ ...DEFAULT_CHOICES, text, columns: 80, limit, filter }).cards.map(({ code }) => joined(code));

  test.each([
    ['node', ['struct node { int n; };', 'int node_count;']],
    ['struct link', ['typedef struct link *list;']],
    ['depth', ['void walk(void) { int depth; }']],
    ['port', ['#define PORT (*(volatile char *)0x25)']],
    ['volatile', []],
  ])('%s', (filter, wanted) => expect(found(filter)).toEqual(wanted));

  test('puts an exact match first, even from beyond the limit', () =>
    expect(found('node', 1)).toEqual(['struct node { int n; };']));
});

test('advice on the page names no flag', () => {
  const question = { ...DEFAULT_CHOICES, columns: 200, limit: 10, filter: '', view: 'layout' };
  const strict = { ...question, switches: { ...question.switches, strict: true } };
  expect(joined(replyTo({ ...question, text: 'int a[N];' }).cards[0].english)).toMatch(/define it above$/);
  expect(replyTo({ ...strict, text: 'explain foo *x;' }).messages[0].notes.join()).toMatch(
    /turn off Strict under Options$/,
  );

  const literals = ['src/sema', 'src/check', 'grammar']
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, name)))
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => readFileSync(path, 'utf8').split('\n'))
    .filter((line) => !/^\s*\/?[/*]/.test(line))
    .flatMap((line) => [...line.matchAll(/'([^']*)'|"([^"]*)"/g)].map(([, single, double]) => single ?? double));
  const hasFlag = (text) => / (?:--[a-z]{2}|-[DU]\b)/.test(text);
  expect(literals.filter(hasFlag).length).toBeGreaterThan(5);
  expect(literals.map(adviceForPage).filter(hasFlag)).toEqual([]);
});

test('the menu has a label for each target', () => {
  expect(Object.keys(TARGET_LABELS).sort()).toEqual(TARGETS.map(({ triple }) => triple).sort());
});
