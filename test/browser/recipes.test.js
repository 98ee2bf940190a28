// The pages of recipes/ in Chromium, with the library compiled from source. test/package has Babylon.js's.
import { TorusKnotGeometry } from 'three';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { launchChrome } from '../../scripts/chrome.js';
import { serve } from '../../scripts/serve.js';
import { colours } from '../support/colours.js';
import { expectPicture, expectSparks, readSparks, twinSparks } from '../support/sparks.js';

const { cpuRandom, cpuRandomAt, discrete, exponential, inBall, inBox, onMesh, struct, uniform } =
  library;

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

test('plain WebGPU paints the tiles and clouds that the twin draws', () =>
  withRecipe('webgpu', async (page) => {
    const world = cpuRandom({ seed: 'my world' });
    const [{ seed }, terrain] = [world.split('terrain'), discrete([3, 6, 1])];
    const kinds = Array.from({ length: 256 }, (_, i) =>
      cpuRandomAt({ seed, cell: [(i % 16) - 8, (i >> 4) - 8] }).next(terrain),
    );
    const cloud = struct({
      center: inBox({ min: [0, 0], max: [256, 256] }),
      radius: uniform({ min: 6, max: 18 }),
    });
    const { center, radius } = world.split('clouds').sample(cloud, 12);
    const covered = (tile) =>
      radius.some((r, i) => {
        const [x, y] = [16 * (tile % 16) + 8.5, 16 * (tile >> 4) + 8.5];
        return Math.hypot(x - center[2 * i], y - center[2 * i + 1]) < r;
      });
    // The three colours have greens of 0.4, 0.6 and 0.8, and a cloud has 1.
    const shown = (await colours(page, 16)).map(([, green]) => Math.round(green / 51) - 2);
    expect(shown).toEqual(kinds.map((kind, tile) => (covered(tile) ? 3 : kind)));
    expect(shown).toContain(3);
    const caption = await page.$eval('p', (element) => element.textContent);
    expect(caption).toContain(['water', 'grass', 'sand'][kinds[0]]);
  }));

const ember = struct({
  position: onMesh(new TorusKnotGeometry(1, 0.12)),
  velocity: inBall({ radius: 0.15, center: [0, 0.2, 0] }),
  life: exponential({ rate: 2 }),
  kind: discrete([6, 3, 1]),
});

test('three.js starts and restarts the embers that the twin draws, and shows them', () =>
  withRecipe('three', async (page) => {
    await page.waitForFunction(() => window.recipe.frame.value >= 4);
    const { frames, positions } = await page.evaluate(async () => {
      const { renderer, embers, frame } = window.recipe;
      await renderer.setAnimationLoop(null);
      const bytes = await renderer.getArrayBufferAsync(embers.position.value);
      return { frames: frame.value, positions: [...new Float32Array(bytes, 0, 2000)] };
    });

    const filler = cpuRandom({ seed: 'embers' });
    const { seed } = filler.split('respawn');
    let restarts = 0;
    for (let stream = 0; stream < 500; stream++) {
      let now = filler.next(ember);
      for (let frame = 1; frame <= frames; frame++) {
        now.position = now.position.map((x, d) => x + now.velocity[d] / 60);
        if ((now.life -= 1 / 60) >= 0) continue;
        now = cpuRandom({ seed, stream, offset: frame * 2 ** 32 }).next(ember);
        restarts++;
      }
      now.position.forEach((x, d) => expect(positions[4 * stream + d]).toBeCloseTo(x, 4));
    }
    expect(restarts).toBeGreaterThan(20);

    const shown = await colours(page, 2);
    const warm = shown.filter(([red, , blue]) => red > 200 && blue < 50).length;
    const cool = shown.filter(([red, , blue]) => red < 50 && blue > 200).length;
    expect(warm).toBeGreaterThan(500);
    expect(cool / (warm + cool)).toBeCloseTo(0.1, 1);
  }));

test('TypeGPU computes the sparks of the twin, and shows them', () =>
  withRecipe('typegpu', async (page) => {
    const twin = twinSparks(library);
    expectPicture(await colours(page, 2), twin);
    expectSparks(await readSparks(page), twin);
  }));
