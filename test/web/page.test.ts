import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { BROWSER, launch, PAGE } from '../support/browser.js';
import { cdecl, folderWith, ROOT } from '../support/process.js';

const SIGNAL = 'void (*signal(int sig, void (*handler)(int)))(int);';
const hasNoBrowser = !BROWSER && !process.env.CI;
if (hasNoBrowser)
  process.stderr.write('The tests of the web page are skipped: put chromium on PATH, or name it in CHROMIUM.\n');

test('the page is one file of at most 350 KB, gzipped', () => {
  expect(gzipSync(readFileSync(new URL(PAGE))).length).toBeLessThanOrEqual(350_000);
});

test('--web prints its address, with the text', () => {
  expect(cdecl(['--web', '-x', 'c99', 'int *a&b']).stdout).toBe(`${PAGE}?q=int+*a%26b&x=c99\n`);
  expect(cdecl(['--web'], { bin: join(ROOT, 'bin/c++decl.js') }).stdout).toBe(`${PAGE}?x=c%2B%2B\n`);
});

describe.skipIf(hasNoBrowser)('in Chromium', () => {
  let browser;
  beforeAll(async () => void (browser = await launch()), 60_000);
  afterAll(() => browser?.close());

  /** Every test also shows that the page makes no request, and breaks no rule of its policy. */
  async function open(query = {}, settings = {}) {
    const page = await browser.newPage({ viewport: { width: 1000, height: 700 }, ...settings });
    const faults = [];
    page.on(
      'request',
      (request) => /^(?:blob|data):/.test(request.url()) || request.isNavigationRequest() || faults.push(request.url()),
    );
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(`${PAGE}?${new URLSearchParams(query)}`);
    return page;
  }

  const texts = (page, selector) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 30_000 });

  test('a phone neither corrects the code nor wraps a table, and its second menu has a label', async () => {
    const query = { q: 'struct s { unsigned long a_long_name; };', view: 'layout', compare: 'avr' };
    const page = await open(query, { viewport: { width: 360, height: 700 } });
    expect(await page.locator('#text').getAttribute('autocorrect')).toBe('off');
    expect(await page.locator('.english').evaluate((table) => table.scrollWidth > table.clientWidth)).toBe(true);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    expect(await page.locator('label:has(select) > span:not(.title)').textContent()).toBe('Compare with ');
  });

  test('answers each keystroke, in both directions', async () => {
    const page = await open();
    await page.getByRole('textbox').pressSequentially('int a[2][3]');
    await texts(page, '.answer').toEqual(['declare a as array 2 of array 3 of int']);
    await page.getByRole('textbox').fill('p is a pointer to an array of 10 ints');
    await texts(page, '.answer').toEqual(['int (*p)[10];']);
    await texts(page, '.english').toEqual(['declare p as pointer to array 10 of int']);
  });

  test('offers examples, each of which is answered', async () => {
    const page = await open();
    for (let index = 0; index < 8; index++) {
      await page.locator('.examples button').nth(index).click();
      await texts(page, '.answers:not(.stale) .card').toHaveLength(1);
      await page.getByRole('textbox').fill('');
    }
  });

  test('draws the bytes of a struct, for the target in the address', async () => {
    const page = await open({ q: 'struct s { char c; long n; char big[1 << 20]; };', view: 'layout', target: 'x86' });
    await texts(page, '.cell').toEqual(['c', '', 'n', 'big (1048576 bytes)']);
    await page.locator('.linked').focus();
    await page.keyboard.press('ArrowRight');
    await texts(page, '.active').toEqual(['n', 'n']);
    await texts(page, '.bytes + .aside').toEqual(['n: 4 bytes at offset 4']);
    await page.getByLabel('Target').selectOption('avr');
    await texts(page, '.messages .error').toEqual([expect.stringContaining('a shift by 20')]);
    await expect.poll(() => new URL(page.url()).searchParams.get('target')).toBe('avr');
  });

  test('names the byte that is pointed at, and compares two machines', async () => {
    const page = await open({ q: 'struct s { char name[8]; long n; };', view: 'layout' });
    const row = page.locator('.cells').first();
    const { width } = await row.boundingBox();
    await row.hover({ position: { x: (width * 5.5) / 8, y: 5 } });
    await texts(page, '.pointed-at').toEqual(['at 5 (0x05): name[5] as char']);
    await page.getByLabel('Compare with').selectOption('avr');
    await texts(page, '.messages .warning').toEqual([expect.stringContaining("'n' has 8 bytes")]);
    await expect.poll(() => new URL(page.url()).searchParams.get('compare')).toBe('avr');
  });

  test('links each part to its words, by pointer and by keyboard', async () => {
    const page = await open({ q: 'int *a[3]' });
    await page.locator('.code .part', { hasText: '[3]' }).hover();
    await texts(page, '.active').toEqual(['[3]', 'array 3 of']);
    await page.mouse.move(0, 0);
    await page.locator('.linked').focus();
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('ArrowRight');
    await texts(page, '.active').toEqual(['*', 'pointer to']);
  });

  test('links them by touch', async () => {
    const page = await open({ q: 'int *a[3]' }, { hasTouch: true });
    await page.locator('.english .part', { hasText: 'pointer to' }).tap();
    await texts(page, '.active').toEqual(['*', 'pointer to']);
  });

  test('underlines an error, keeps the last good answer, and applies a fix', async () => {
    const page = await open({ q: 'long n' });
    await texts(page, '.answer').toEqual(['declare n as long int']);
    await page.getByRole('textbox').fill('int[] marks;');
    await texts(page, '.mark-error').toEqual(['int[] marks']);
    await texts(page, '.stale .answer').toEqual(['declare n as long int']);
    await page.getByRole('button', { name: 'Change to' }).click();
    await texts(page, '.answer').toEqual(['declare marks as array of int']);
  });

  test('a fix can be undone', async () => {
    const page = await open({ q: 'unsinged char c = 1;' });
    await page.getByRole('button', { name: 'Change to' }).click();
    await texts(page, '.answer').toEqual(['declare c as unsigned char']);
    await page.keyboard.press('Control+z');
    expect(await page.getByRole('textbox').inputValue()).toBe('unsinged char c = 1;');
  });

  test('shares a link, or says that the text is too long for one', async () => {
    const page = await open({ q: 'int *p' }, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.locator('.share').click();
    await texts(page, '.share').toEqual(['Link copied']);
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe(`${PAGE}?q=int+*p`);
    await page.getByRole('textbox').fill('int x;\n'.repeat(1000));
    await page.locator('.share').click();
    await texts(page, '.share').toEqual(['This text is too long for a link']);
  });

  test("a long header has a filter, and its first answer is on a phone's first screen", async () => {
    const page = await open({}, { viewport: { width: 360, height: 700 } });
    await page.getByRole('textbox').fill(Array.from({ length: 50 }, (_unused, n) => `M${n}_API int v${n};`).join('\n'));
    await texts(page, '.answer').toHaveLength(50);
    expect((await page.locator('.answer').first().boundingBox()).y).toBeLessThan(680);
    await page.getByRole('searchbox').fill('42');
    await texts(page, '.answer').toEqual(['declare v42 as int']);
    await page.getByRole('textbox').fill('long other;');
    await texts(page, '.answer').toEqual(['declare other as long int']);
  });

  test('a reload keeps a text that is too long for the address, and a new visit does not', async () => {
    const page = await open();
    const text = `/* ${'x'.repeat(7000)} */ int kept;`;
    await page.getByRole('textbox').fill(text);
    await expect.poll(() => page.evaluate('history.state'), { timeout: 30_000 }).not.toBeNull();
    await page.reload();
    await texts(page, '.answer').toEqual(['declare kept as int']);
    await page.goto(`${PAGE}?x=c99`);
    expect(await page.getByRole('textbox').inputValue()).toBe('');
  });

  test('a file can be undone by a button, and opened again', async () => {
    const page = await open({ q: 'int typed;' });
    const path = join(folderWith({ 'a.h': 'int opened;' }), 'a.h');
    for (let round = 0; round < 2; round++) {
      await page.locator('input[type=file]').setInputFiles(path);
      await texts(page, '.answer').toEqual(['declare opened as int']);
      expect(await page.locator('input[type=file]').inputValue()).toBe('');
      await page.getByRole('button', { name: 'Undo opening a.h' }).click();
      await texts(page, '.answer').toEqual(['declare typed as int']);
    }
  });

  test('on a phone, a fix is in sight among many messages, and can be undone', async () => {
    const q = 'A_API int a;\nB_API int b;\nC_API int c;\nint *t[5](int /* n */);';
    const page = await open({ q }, { viewport: { width: 360, height: 700 }, hasTouch: true });
    const button = page.getByRole('button', { name: 'Change to' });
    const [inner, outer] = [await button.boundingBox(), await page.locator('.messages').first().boundingBox()];
    expect(inner.y + inner.height).toBeLessThanOrEqual(outer.y + outer.height);
    await button.tap();
    expect(await page.getByRole('textbox').inputValue()).toBe(q.replace('t[5]', '(*t[5])'));
    await page.getByRole('button', { name: 'Undo the fix' }).tap();
    expect(await page.getByRole('textbox').inputValue()).toBe(q);
  });

  test('on a phone, a field of one bit is wide enough to touch', async () => {
    const query = { q: 'struct s { int on : 1, rest : 31; };', view: 'layout' };
    const page = await open(query, { viewport: { width: 360, height: 700 }, hasTouch: true });
    const member = page.locator('.narrow-members .cell');
    expect((await member.boundingBox()).width).toBeGreaterThanOrEqual(44);
    await member.tap();
    await texts(page, '.bytes + .aside').toEqual(['on: 1 bit at offset 0']);
  });

  test.each([20, 60])('all %i lines of a card can be seen', async (count) => {
    const page = await open({ q: `enum e {\n${Array.from({ length: count }, (_unused, n) => `V${n},\n`).join('')}};` });
    const isReachable = (code) =>
      code.scrollHeight <= code.clientHeight || globalThis.getComputedStyle(code).overflowY === 'auto';
    expect(await page.locator('.code').evaluate(isReachable)).toBe(true);
  });

  test('says that a large text is being read', async () => {
    const page = await open();
    await page.evaluate(`new MutationObserver(() => (window.seen ??= document.querySelector('.reading')?.textContent))
      .observe(document.body, { childList: true, subtree: true })`);
    await page.getByRole('textbox').fill(`/* ${'x '.repeat(30_000)}*/ int last;`);
    await texts(page, '.answer, .reading').toEqual(['declare last as int']);
    expect(await page.evaluate('window.seen')).toBe('Reading 60,015 characters\u2026');
  });

  test('strikes out a macro that it skipped', async () => {
    await texts(await open({ q: 'LIB_API int f(void);' }), '.code s').toEqual(['LIB_API']);
  });

  test.each([
    [
      'Steps',
      'int *p[2]',
      '.steps li:nth-child(2) > *',
      ['[2]', 'array 2 of', '[] binds tighter than *, so look right first.'],
    ],
    ['Picture', 'int (*p)[2]', '.picture dt, .picture .array .box', ['int', 'int', 'p', '*p', 'p[0]', '(*p)[0]']],
    ['Picture', 'int n', '.why-not', ['Only ordinary pointers, references and arrays are drawn.']],
    ['English', 'void f(void) { int n; }', '.english', ['declare f as function (void) returning void\n  n as int']],
    ['Tree', 'int *p', '.tree span', ['p', 'pointer to', 'int']],
    ['Untangled', 'int (*p)[2]', '.untangled', ['typedef int p_array[2];\np_array *p;']],
    ['Resolved', 'size_t n', '.answer', ['declare n as unsigned long int']],
  ])('has the view %s', async (view, q, selector, wanted) => {
    const page = await open({ q });
    await page.getByText(view, { exact: true }).click();
    await texts(page, selector).toEqual(wanted);
  });

  test('copies an answer', async () => {
    const page = await open({ q: 'int *p' }, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByRole('button', { name: 'Copy' }).click();
    await texts(page, '.copy').toEqual(['Copied']);
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe('declare p as pointer to int');
  });

  test('steps through a parse: placeholders, their filling, and the freeing', async () => {
    const page = await open({ q: 'int a[2][3]', view: 'parse' });
    const arrays = () => texts(page, '.slot:has-text("array")');
    await page.getByRole('slider').fill('7');
    await arrays().toEqual(['#2 array 2 of placeholder', '#5 array 3 of placeholder']);
    await page.getByRole('button', { name: 'Next' }).click();
    await page.getByRole('button', { name: 'Next' }).click();
    await arrays().toEqual(['#2 array 2 of #5', '#5 array 3 of #1']);
    await page.getByRole('slider').press('End');
    await texts(page, '.slot:not(.empty)').toEqual([]);
  });

  test('keeps the text and the options in an address that can be shared', async () => {
    const page = await open();
    const length = await page.evaluate('history.length');
    await page.getByRole('textbox').fill('int &r');
    await page.getByLabel('Language').selectOption('c99');
    await expect.poll(() => page.url(), { timeout: 10_000 }).toBe(`${PAGE}?q=int+%26r&x=c99`);
    expect(await page.evaluate('history.length')).toBe(length);
    await page.reload();
    await texts(page, '.error').toEqual([expect.stringContaining('it needs C++')]);
  });

  test('shows markup as text', async () => {
    const page = await open({ q: 'img<src> x;\n</textarea><img src=x onerror=alert(1)>' });
    await texts(page, '.answer').toEqual(['declare x as img<src>']);
    expect(await page.locator('img').count()).toBe(0);
  });

  test('reads a dropped header of 10,000 lines, and refuses what is too long', async () => {
    const page = await open();
    const drop = async (lines) => {
      const dataTransfer = await page.evaluateHandle((count) => {
        const transfer = new globalThis.DataTransfer();
        transfer.items.add(
          new File([Array.from({ length: count }, (_unused, n) => `int f${n}(char *s);\r\n`).join('')], 'a.h'),
        );
        return transfer;
      }, lines);
      await page.dispatchEvent('.page', 'drop', { dataTransfer });
    };
    await drop(10_000);
    await texts(page, '.answers > button').toEqual(['Show more (9,900 left)']);
    await drop(300_000);
    await texts(page, '.trouble').toEqual([expect.stringContaining('up to 2,000,000 characters')]);
  });

  test.each(['light', 'dark'])('fits 360 px, and axe finds nothing in any view: %s', async (colorScheme) => {
    const page = await open({}, { colorScheme, viewport: { width: 360, height: 700 } });
    await page.evaluate(axe.source);
    const check = async () => {
      const { violations } = await page.evaluate('axe.run({ preload: false })');
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
    };
    await check();
    await page.getByRole('textbox').fill(`${SIGNAL}\nLIB_API int *(*f)[2];\nint[] x;`);
    for (const [view, selector] of [
      ['English', '.english'],
      ['Steps', '.steps'],
      ['Picture', '.picture'],
      ['Layout', '.why-not'],
      ['Tree', '.tree'],
      ['Watch it parse', '.stepper'],
    ]) {
      await page.getByText(view, { exact: true }).click();
      await page.locator(selector).first().waitFor();
      await check();
    }
  });
});
