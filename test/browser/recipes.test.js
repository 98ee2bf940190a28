// The pages of recipes/ in Chromium, with the library compiled from source. test/package has Babylon.js's.
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { onSkinnedMesh } from 'webgpu-random/three';
import { createFigure, walk } from '../../recipes/three/figure.js';
import { launchChrome } from '../../scripts/chrome.js';
import { serve } from '../../scripts/serve.js';
import { colours } from '../support/colours.js';
import { expectPicture, expectSparks, readSparks, twinSparks } from '../support/sparks.js';

const { cpuRandom, cpuRandomAt, discrete, exponential, inBall, inBox, struct, uniform } = library;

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

const FRAMES = 8;
/** Lets the three.js recipe draw half its frames, moves its slider, and lets it draw the rest. */
const SOME_FRAMES = `
  performance.setResourceTimingBufferSize(10000);
  const request = requestAnimationFrame;
  const slide = () => Object.assign(document.querySelector('input'), { value: 2 }).oninput();
  window.requestAnimationFrame = (run) =>
    request((time) => {
      if (window.recipe?.frame.value === ${FRAMES / 2}) slide();
      return window.recipe?.frame.value < ${FRAMES} ? run(time) : requestAnimationFrame(run);
    });`;
const NO_WEBGPU = 'delete Navigator.prototype.gpu;';

/** Where the twin has each of the three.js recipe's sparks after those frames. */
function twinPositions() {
  const figure = createFigure();
  walk(figure, 0);
  const [skin, life] = [onSkinnedMesh(figure), exponential({ rate: 2 })];
  const filler = cpuRandom({ seed: 'sparks' });
  const { seed } = filler.split('emit');
  const unborn = struct({ position: [0, -9, 0], velocity: [0, 0, 0], life });
  const sparks = Array.from({ length: 2048 }, () => filler.next(unborn));
  for (let frame = 1; frame <= FRAMES; frame++) {
    walk(figure, frame / 60);
    skin.update(1 / 60);
    const burst = struct({ kick: inBall({ radius: frame > FRAMES / 2 ? 2 : 0.4 }), life });
    sparks.forEach((spark, stream) => {
      spark.velocity[1] -= 1 / 60;
      spark.position = spark.position.map((x, d) => x + spark.velocity[d] / 60);
      if ((spark.life -= 1 / 60) >= 0) return;
      const rng = cpuRandom({ seed, stream, offset: frame * 2 ** 32 });
      const [point, { kick, life }] = [rng.next(skin), rng.next(burst)];
      const velocity = kick.map((x, d) => x + 0.3 * point.velocity[d] + 0.2 * point.normal[d]);
      Object.assign(spark, { position: point.position, velocity, life });
    });
  }
  return sparks.flatMap(({ position }) => [...position]);
}

test("three.js shows the twin's sparks with and without WebGPU, and only without loads the translator", async () => {
  const visit = async (page) => {
    await page.waitForFunction(`window.recipe.frame.value === ${FRAMES}`, { polling: 50 });
    const positions = await page.evaluate(async () => {
      const { renderer, sparks } = window.recipe;
      const all = new Float32Array(await renderer.getArrayBufferAsync(sparks.position.value));
      // A vec3 has four floats on WebGPU, and three on WebGL2.
      return [...all].filter((_, i) => i % (all.length / 2048) < 3);
    });
    const files = await page.evaluate(() => performance.getEntries().map(({ name }) => name));
    return {
      positions,
      loaded: files.filter((url) => /glsl\/|webgl\.ts/.test(url)),
      shown: await colours(page, 2),
    };
  };
  const webgpu = await withRecipe('three', visit, SOME_FRAMES);
  const webgl = await withRecipe('three', visit, SOME_FRAMES + NO_WEBGPU);
  expect(webgpu.loaded).toEqual([]);
  expect(webgl.loaded).not.toEqual([]);

  const twin = twinPositions();
  for (const { positions, shown } of [webgpu, webgl]) {
    expect(Math.max(...twin.map((x, i) => Math.abs(x - positions[i])))).toBeLessThan(1e-5);
    const sparks = shown.filter(([red, , blue]) => red > 200 && blue < 50);
    const cracks = shown.filter(([red, , blue]) => red < 50 && blue > 200);
    const figure = shown.filter(([red, , blue]) => red > 70 && blue > red && blue < 160);
    for (const pixels of [sparks, cracks, figure]) expect(pixels.length).toBeGreaterThan(50);
  }
  // Edges snap to sixteenths of a pixel, and the two break a tie at a top or a bottom edge in opposite ways.
  const unlike = webgpu.shown.filter((pixel, i) =>
    pixel.some((x, c) => Math.abs(x - webgl.shown[i][c]) > 2),
  );
  expect(unlike.length).toBeLessThan(webgpu.shown.length / 200);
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
