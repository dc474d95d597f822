import { expect, test } from 'vitest';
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
