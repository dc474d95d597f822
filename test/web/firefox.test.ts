import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PAGE } from '../support/browser.js';
import { FIREFOX, launchFirefox } from '../support/firefox.js';
import { folderWith } from '../support/process.js';

describe.skipIf(!FIREFOX)('in Firefox', () => {
  let firefox;
  beforeAll(async () => void (firefox = await launchFirefox()), 90_000);
  afterAll(() => firefox?.close());

  const open = (query = {}) => firefox.send('Navigate', { url: `${PAGE}?${new URLSearchParams(query)}` });
  const evaluate = (expression, ...args) => firefox.send('ExecuteScript', { script: `return ${expression}`, args });
  const idOf = async (value) => Object.values(await firefox.send('FindElement', { using: 'css selector', value }))[0];
  const click = async (selector) => firefox.send('ElementClick', { id: await idOf(selector) });
  const type = async (selector, text) => firefox.send('ElementSendKeys', { id: await idOf(selector), text });
  const texts = (selector) =>
    expect.poll(
      () => evaluate('[...document.querySelectorAll(arguments[0])].map((one) => one.textContent)', selector),
      { timeout: 30_000 },
    );

  test('answers what is typed, in both directions', async () => {
    await open();
    await type('#text', 'int a[2][3];\ndeclare p as pointer to char');
    await texts('.answer').toEqual(['declare a as array 2 of array 3 of int', 'char *p;']);
  });

  test('applies a fix, and undoes it', async () => {
    await open({ q: 'int *a[5](int /* n */);' });
    await click('.messages button');
    await texts('.code').toEqual(['int *(*a[5])(int /* n */);']);
    await click('.undo');
    await texts('.messages .error b').toEqual(['error']);
  });

  test.each([
    ['steps', '.steps .words', ['p is', 'pointer to', 'array 2 of', 'int']],
    ['picture', '.picture dt', ['p', '*p', 'p[0]', '(*p)[0]']],
    ['layout', '.cell', ['p']],
  ])('has the view %s', async (view, selector, wanted) => {
    await open({ q: 'int (*p)[2]', view });
    await texts(selector).toEqual(wanted);
  });

  test('opens a file, and keeps its long text over a reload', async () => {
    await open();
    await type('input[type=file]', join(folderWith({ 'a.h': `/* ${'x'.repeat(7000)} */ int kept;` }), 'a.h'));
    await expect.poll(() => evaluate('history.state'), { timeout: 30_000 }).not.toBeNull();
    await firefox.send('Refresh');
    await texts('.answer').toEqual(['declare kept as int']);
  });
});
