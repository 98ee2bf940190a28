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

/** What the browser and three.js say of WebGL2 on a machine that has no GPU. */
const NOTICES = /software WebGL|running under WebGL2|GPU stall due to ReadPixels/;

/**
 * Runs a recipe to its end, and gives `check(page)`. `before` is a script that runs first. Any error or
 * warning of the page fails the test.
 */
async function withRecipe(name, check, before = '') {
  const page = await browser.newPage();
  await page.evaluateOnNewDocument(before);
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on(
    'console',
    (line) => ['error', 'warn'].includes(line.type()) && complaints.push(line.text()),
  );
  await page.goto(`${server.url}recipes/${name}/`);
  await page.evaluate(`import('./main.js').then((recipe) => void (window.recipe = recipe))`);
  try {
    return await check(page);
  } finally {
    await page.close();
    expect(complaints.filter((text) => !NOTICES.test(text))).toEqual([]);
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

/** Lets the three.js recipe draw four frames, and no more. */
const FOUR_FRAMES = `
  performance.setResourceTimingBufferSize(10000);
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (run) =>
    request((time) => (window.recipe?.frame.value < 4 ? run(time) : requestAnimationFrame(run)));`;
const NO_WEBGPU = 'delete Navigator.prototype.gpu;';

test('three.js shows the same picture without WebGPU, and only then loads the translator', async () => {
  const visit = async (page) => {
    await page.waitForFunction(() => window.recipe.frame.value === 4, { polling: 50 });
    const positions = await page.evaluate(async () => {
      const { renderer, embers } = window.recipe;
      const all = new Float32Array(await renderer.getArrayBufferAsync(embers.position.value));
      // A vec3 has four floats on WebGPU, and three on WebGL2.
      return [...all].filter((_, i) => i % (all.length / 8192) < 3);
    });
    const files = await page.evaluate(() => performance.getEntries().map(({ name }) => name));
    return {
      positions,
      loaded: files.filter((url) => /glsl\/|webgl\.ts/.test(url)),
      shown: await colours(page, 2),
    };
  };
  const webgpu = await withRecipe('three', visit, FOUR_FRAMES);
  const webgl = await withRecipe('three', visit, FOUR_FRAMES + NO_WEBGPU);
  expect(webgpu.loaded).toEqual([]);
  expect(webgl.loaded).not.toEqual([]);
  const gaps = webgpu.positions.map((x, i) => Math.abs(x - webgl.positions[i]));
  expect(Math.max(...gaps)).toBeLessThan(1e-5);
  const lit = webgpu.shown.filter((pixel) => Math.max(...pixel) > 200);
  const unlike = webgpu.shown.filter((pixel, i) =>
    pixel.some((x, c) => Math.abs(x - webgl.shown[i][c]) > 2),
  );
  expect(lit.length).toBeGreaterThan(500);
  // Edges snap to sixteenths of a pixel, and the two break a tie at a top or a bottom edge in opposite
  // ways. A sprite is over a pixel high, so that is under an eighth of the pixels.
  expect(unlike.length).toBeLessThan(lit.length / 8);
});

test('a ShaderMaterial paints the islands that the twin draws', () =>
  withRecipe('glsl', async (page) => {
    const coast = library.gradientNoise({
      seed: 'coast',
      octaves: 3,
      frequency: 1 / 16,
      exact: true,
    });
    const kinds = discrete([6, 3, 1]);
    const greens = Array.from({ length: 4096 }, (_, i) => {
      const cell = [i % 64, 63 - (i >> 6)];
      return coast.value(cell) > 0 ? [3, 2, 4][cpuRandomAt({ seed: 'land', cell }).next(kinds)] : 1;
    });
    expect((await colours(page, 4)).map(([, green]) => Math.round(green / 51))).toEqual(greens);
    expect(new Set(greens).size).toBe(4);
  }));

test('TypeGPU computes the sparks of the twin, and shows them', () =>
  withRecipe('typegpu', async (page) => {
    const twin = twinSparks(library);
    expectPicture(await colours(page, 2), twin);
    expectSparks(await readSparks(page), twin);
  }));
