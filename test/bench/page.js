import { launch, PAGE } from '../support/browser.js';

/** The median seconds from a keystroke to its answer standing in the page, and from one frame to the next. */
export async function keystrokeSeconds() {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(`${PAGE}?q=int+a`);
    await page.locator('.answer').waitFor();
    return await page.evaluate(async () => {
      const { document, MutationObserver, requestAnimationFrame } = globalThis;
      const [box, answer] = [document.querySelector('textarea'), document.querySelector('.answers')];
      const [keystrokes, frames] = [[], []];
      for (let count = 0; count < 101; count++) {
        const previous = await new Promise(requestAnimationFrame);
        frames.push((await new Promise(requestAnimationFrame)) - previous);
        const start = performance.now();
        await new Promise((resolve) => {
          const observer = new MutationObserver(
            () => answer.textContent.includes(`signal${count} as`) && resolve(observer.disconnect()),
          );
          observer.observe(answer, { subtree: true, characterData: true, childList: true });
          box.value = `void (*signal${count}(int sig, void (*handler)(int)))(int);`;
          box.dispatchEvent(new Event('input'));
        });
        keystrokes.push(performance.now() - start);
      }
      return [keystrokes, frames].map((times) => times.sort((a, b) => a - b)[50] / 1000);
    });
  } finally {
    await browser.close();
  }
}
