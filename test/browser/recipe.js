// Opens the pages of recipes/ in Chromium, with the library compiled from source.
import { afterAll, beforeAll, expect } from 'vitest';
import { launchChrome } from '../../scripts/chrome.js';
import { serve } from '../../scripts/serve.js';

let server, browser;
beforeAll(async () => {
  [server, browser] = await Promise.all([serve({ cacheDir: '.cache/recipes' }), launchChrome()]);
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** Runs a recipe to its end, then `check(page)`. Any error or warning of the page fails the test. */
export async function withRecipe(name, check) {
  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on(
    'console',
    (line) => ['error', 'warn'].includes(line.type()) && complaints.push(line.text()),
  );
  await page.goto(`${server.url}recipes/${name}/`);
  await page.evaluate(`import('./main.js').then((recipe) => void (window.recipe = recipe))`);
  try {
    await check(page);
  } finally {
    await page.close();
    expect(complaints).toEqual([]);
  }
}

/** The red, green and blue that the canvas shows at the middle of each square of `size` pixels. */
export async function colours(page, size) {
  const shot = await (await page.$('canvas')).screenshot({ encoding: 'base64' });
  const sample = async (png, step) => {
    const image = await createImageBitmap(
      await (await fetch(`data:image/png;base64,${png}`)).blob(),
    );
    const context = new OffscreenCanvas(256, 256).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, 256, 256);
    const middles = Array.from({ length: 256 / step }, (_, i) => i * step + step / 2);
    const pixels = middles.flatMap((y) => middles.map((x) => 4 * (256 * y + x)));
    return pixels.map((at) => [...data.subarray(at, at + 3)]);
  };
  return page.evaluate(sample, shot, size);
}
