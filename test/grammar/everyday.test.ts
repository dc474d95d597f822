import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { answers, refuses, run } from '../support/run.js';
import { english, types } from '../support/types.js';

describe('English as people say it', () =>
  answers([
    ['declare m as a two-dimensional array of 3 by 4 ints', 'int m[3][4];'],
    ['declare m as 3x4 matrix of doubles', 'double m[3][4];'],
    ['declare a as a 10-element array of int', 'int a[10];'],
    ['declare a as an array of int of size 10', 'int a[10];'],
    ['declare a as an int array of size N', 'int a[N];'],
    ['declare a as array of twenty-five char pointers', 'char *a[25];'],
    ['declare a as an array of 3 size_ts', 'size_t a[3];'],
    ['declare f as function taking two arguments, an int and a char, and returning a long', 'long f(int, char);'],
    ['declare f as a function that returns an int and takes no arguments', 'int f(void);'],
    ['declare f as a function without arguments that returns a char pointer', 'char *f(void);'],
    [
      'declare f as function (const char *s, n as int, int (*cb)(int)) returning void',
      'void f(const char *s, int n, int (*cb)(int));',
    ],
    ['declare cb as a void function pointer taking an int', 'void (*cb)(int);'],
    ['declare p as a double pointer to char', 'char **p;'],
    ['a is a constant array of 5 int pointers', 'int *const a[5];'],
    ['f is a function that takes two ints a and b', 'void f(int a, int b);'],
    ['f is a function taking three char pointers named a, b and c', 'void f(char *a, char *b, char *c);'],
    ['f is a function that takes an int a and a char b and returns a long', 'long f(int a, char b);'],
    ['f is a function that takes a function pointer, and returns an int', 'int f(void (*)());'],
    ['p is a pointer to an integer constant', 'const int *p;'],
    ['f is a function taking a pointer to a function taking a char, and returning an int', 'int f(void (*)(char));'],
    ['f is a function taking a pointer to a function taking a char and returning an int', 'void f(int (*)(char));'],
    ['p is a static int pointer', 'static int *p;'],
    ['p is an int pointer const', 'int *const p;'],
    ['declare p as int const pointer', 'int *const p;'],
    ['declare a variable named x of type unsigned int', 'unsigned x;'],
    ['q is a pointer to a read-only character.', 'const char *q;'],
    ['p points to an int', 'int *p;'],
    ['declare f as a function of two ints that gives back a long', 'long f(int, int);'],
    ['declare f as a function from int to char', 'char f(int);'],
    ['declare f as a function that has no parameters and returns int', 'int f(void);'],
    ['declare m as array 3 by 4 of int', 'int m[3][4];'],
    ['declare a as int[10]', 'int a[10];'],
    ['declare p as a pointer-to-int', 'int *p;'],
    ['x and y are pointers to int', 'int *x, *y;'],
    ['let p be a pointer to char', 'char *p;'],
    ['declare make as pointer to let', 'let *make;'],
    ['how do I declare a pointer to an array of 10 ints?', 'int (*)[10]'],
    ['x: int', 'int x;'],
    ['function (int) returning void', 'void (int)'],
    ["what's int *p?", 'declare p as pointer to int'],
    ['what does long n mean?', 'declare n as long int'],
    ['what is a pointer to int?', 'int *'],
    ['dynamic cast x into pointer to class C', 'dynamic_cast<C*>(x)'],
  ]));

describe('its words are still names where a name can stand', () =>
  answers([
    ['what is;', 'declare is as what'],
    ['pointer to;', 'declare to as pointer'],
    ['declare a as pointer to a', 'a *a;'],
    ['typedef int ints;\ndeclare x as ints', 'declare ints as typedef int\nints x;'],
  ]));

test('a note gives the formal sentence, and only where that differs', () => {
  expect(run('p is an int pointer').notes).toEqual(["in cdecl's own words: declare p as pointer to int"]);
  expect(run('declare p as pointer to int').notes).toEqual([]);
});

test.each([
  ['functon', "did you mean 'function'?"],
  ['itns', "did you mean 'ints'?"],
  ['array', 'is a word of English'],
  ['string', "'pointer to char'"],
])('%s is not taken for a type in silence', (word, warning) =>
  expect(run(`declare p as pointer to ${word}`).drawn).toContain(warning),
);

refuses([
  ['set strict\ndeclare p as a pointer to int', 'the type is complete'],
  ['declare p as 10 ints', 'a size needs an array'],
  ['f is a function taking an int of', "'of' is left over"],
  ['declare p', "expected 'as'"],
  ['int[3] a, b;', 'write: int a[3], b[3]'],
  ['int[] a = new int[5];', 'write: int a[5]'],
  ['char m[2, 3];', 'write: char m[2][3]'],
  ['int (*)(int) f;', 'write: int (*f)(int)'],
  ['hello there my dear', 'neither C nor'],
  ['f is a function that takes three ints a and b', 'a name for each of the 3 parameters'],
  ['f is a function that takes an int width and height', "'height' needs a type"],
  ['f is a function that takes x and y', "'x' needs a type"],
  ['f is a static member function of Pen returning int', 'the class of a member goes with its name'],
  ['give me an array sample', "'sample' is left over"],
]);

/** One of the ways in which a person might say a type. `pick` chooses among them. */
function everyday(type, pick, isPlural = false) {
  const noun = (word, article = 'a') => (isPlural ? `${word}s` : `${pick(article, '')} ${word}`);
  if (type.kind === 'base')
    return `${isPlural ? '' : pick('a', '')} ${type.qualifiers}${isPlural ? type.name.replace(/(?:int|char|double)$/, '$&s') : type.name}`;
  if (type.kind === 'pointer')
    return `${noun(`${type.qualifiers}pointer`)} ${pick('to', 'pointing to')} ${everyday(type.inner, pick)}`;
  if (type.kind === 'array') {
    const size = pick(String(type.size), 'zero one two three four five six seven eight nine'.split(' ')[type.size]);
    const array = isPlural ? 'arrays' : 'array';
    return `${pick(`${array} of ${size}`, `${array} of size ${size} of`, `${array}[${type.size}] of`, `${array} with ${size} elements of type`)} ${everyday(type.inner, pick, true)}`;
  }
  const items = [
    ...type.parameters.map((one) => everyday(one, pick)),
    ...(type.isVariadic && type.parameters.length > 0 ? ['any number of arguments'] : []),
  ];
  const list = pick(items.join(', '), items.join(' and ')) || pick('nothing', 'no arguments');
  return `${noun('function')} ${pick('taking', 'that takes', 'which accepts')} ${list} ${pick('returning', 'and returns', ', returning')} ${everyday(type.inner, pick)}`;
}

test('any type in any everyday phrasing gives the C of its formal sentence', () => {
  const property = fc.property(types(), fc.infiniteStream(fc.nat()), (type, dice) => {
    const pick = (...choices) => choices[dice.next().value % choices.length];
    const c = (sentence) => run(sentence, { set: 'west-decl=-', poison: false }).out;
    const sentence = `${pick('declare x as', 'x is')} ${everyday(type, pick)}${pick('', '.')}`;
    expect(c(sentence), sentence).toBe(c(`declare x as ${english(type)}`) || 'an answer');
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('the English of a type with no name gives that type back', () => {
  const property = fc.property(types(), (type) => {
    const formal = english(type);
    if (type.kind !== 'base')
      expect(run(`explain ${run(formal, { poison: false }).out}`, { poison: false }).out).toBe(formal);
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});
