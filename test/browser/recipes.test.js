import { afterAll, beforeAll, expect, test } from 'vitest';
import { cpuRandom, discrete, integer, normal } from 'webgpu-random';
import { cpuRandomAt } from 'webgpu-random/wgsl';
import { launchChrome } from '../../scripts/chrome.js';
import { serve } from '../../scripts/serve.js';

let server, browser;
beforeAll(async () => {
  [server, browser] = await Promise.all([serve({ cacheDir: '.cache/recipes' }), launchChrome()]);
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** Runs a recipe to its end, then `check(page)`. Any error or warning of the page fails the test. */
async function withRecipe(name, check) {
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
async function colours(page, size) {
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

test('plain WebGPU paints the tiles that the twin draws', () =>
  withRecipe('webgpu', async (page) => {
    const terrain = discrete([3, 6, 1]);
    const kinds = Array.from({ length: 256 }, (_, i) =>
      cpuRandomAt({ seed: 'my world/terrain', cell: [(i % 16) - 8, (i >> 4) - 8, 0] }).next(
        terrain,
      ),
    );
    // The three colours have greens of 0.4, 0.6 and 0.8.
    const shown = (await colours(page, 16)).map(([, green]) => Math.round(green / 51) - 2);
    expect(shown).toEqual(kinds);
    const caption = await page.$eval('p', (element) => element.textContent);
    expect(caption).toContain(['water', 'grass', 'sand'][kinds[0]]);
  }));

test('three.js computes the stars that the twin draws, and shows them', () =>
  withRecipe('three', async (page) => {
    const gpu = await page.evaluate(async () => {
      const { renderer, stars } = window.recipe;
      return [...new Float32Array(await renderer.getArrayBufferAsync(stars.value))];
    });
    const errors = Array.from({ length: 4096 }, (_, stream) => [
      ...cpuRandom({ seed: 'cluster/scatter', stream }).sample(normal(), 4),
    ])
      .flat()
      .map((z, i) => Math.abs(gpu[i] - z) / Math.max(1, Math.abs(z)));
    expect(Math.max(...errors)).toBeLessThanOrEqual(4e-6);
    const lit = (await colours(page, 2)).filter(([red]) => red > 50).length;
    expect(lit).toBeGreaterThan(500);
    expect(lit).toBeLessThan(4096);
  }));

test('TypeGPU counts the rolls that the twin makes', () =>
  withRecipe('typegpu', async (page) => {
    const tally = Array(11).fill(0);
    for (let stream = 0; stream < 4096; stream++) {
      const [a, b] = cpuRandom({ seed: 'dice/roll', stream }).sample(
        integer({ min: 1, max: 6 }),
        2,
      );
      tally[a + b - 2]++;
    }
    const text = await page.$eval('pre', (element) => element.textContent);
    expect(text.split('\n').map((line) => Number(line.split('\t')[1]))).toEqual(tally);
  }));
