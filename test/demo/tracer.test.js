import { expect, test } from 'vitest';
import { changed, cool, PHONE, share, visit, warm } from './visit.js';

/** The mean linear light of each third of the canvas. */
function brightness(pixels) {
  // The margins that were cut off the outer pictures are left out of all three.
  const third = (pixels.width + 32) / 3;
  return [0, 1, 2].map((pane) => {
    const inside = pixels.filter((_, i) => {
      const x = (i % pixels.width) - pane * third;
      return x >= 0 && x < third - 32;
    });
    const light = inside.flat().reduce((sum, value) => sum + (value / 255) ** 2.2, 0);
    return light / (3 * inside.length);
  });
}

/** Sets the samples a pixel, and gives each pane's errors when it has them all. */
async function errorsAt(demo, samples) {
  await demo.choose('samples', `${samples}`);
  await demo.shows('errors', `At ${samples} sample`);
  return errorsOf(demo);
}

function errorsOf(demo) {
  return demo.page.$$eval('tbody tr', (rows) =>
    rows.map(({ cells }) => ({
      raw: parseFloat(cells[1].textContent),
      blurred: parseFloat(cells[2].textContent),
    })),
  );
}

function expectBetween(value, low, high) {
  expect(value).toBeGreaterThan(low);
  expect(value).toBeLessThan(high);
}

const pointsOnLines = (demo) =>
  demo.page.$$eval('polyline:is(.amber, .teal, .violet)', (lines) =>
    lines.map((line) => line.points.length),
  );

test('in motion, temporal noise leaves the least error in the same picture', async () => {
  const demo = await visit('tracer', { viewport: PHONE });
  await demo.shows('errors', /At (16|32|64) samples/);
  const [white, blue, temporal] = await errorsOf(demo);
  expectBetween(blue.raw / white.raw, 0.8, 1.15);
  expect(temporal.raw).toBeLessThan(0.8 * white.raw);
  expect(temporal.blurred).toBeLessThan(blue.blurred);
  expect(blue.blurred).toBeLessThan(white.blurred);

  await demo.press('Pause');
  // The button would darken the last picture.
  await demo.page.addStyleTag({ content: '.corner { opacity: 0 }' });
  const pixels = await demo.pixels();
  const [first, ...others] = brightness(pixels);
  for (const other of others) expect(other / first).toBeCloseTo(1, 1);
  await demo.press('Play');
  await expect.poll(async () => changed(pixels, await demo.pixels())).toBeGreaterThan(0.7);
});

test('blue noise alone blurs away at one sample, and Sobol converges sooner to the same picture', async () => {
  const demo = await visit('tracer?compare=noise', { viewport: PHONE });
  const [white, sobol, blue] = await errorsAt(demo, 1);
  // Each pixel has one uniform sample whatever its source, and 16 independent ones quarter the error.
  expectBetween(sobol.raw / white.raw, 0.85, 1.18);
  expectBetween(blue.raw / white.raw, 0.85, 1.18);
  expectBetween(white.blurred / white.raw, 0.23, 0.27);
  expectBetween(sobol.blurred / sobol.raw, 0.23, 0.27);
  expect(blue.blurred / blue.raw).toBeLessThan(0.22);
  expect(await pointsOnLines(demo)).toEqual([4, 4, 4]);

  const [lateWhite, lateSobol, lateBlue] = await errorsAt(demo, 16);
  expectBetween(lateWhite.raw / white.raw, 0.22, 0.28);
  expect(lateSobol.raw).toBeLessThan(0.7 * lateWhite.raw);
  expect(lateBlue.raw).toBeLessThan(0.7 * lateWhite.raw);
  expect(await pointsOnLines(demo)).toEqual([5, 5, 5]);

  const pixels = await demo.pixels();
  expect(share(pixels, warm)).toBeGreaterThan(0.05);
  expect(share(pixels, cool)).toBeGreaterThan(0.05);
  const [first, ...others] = brightness(pixels);
  for (const other of others) expect(other / first).toBeCloseTo(1, 1);

  await demo.page.focus('canvas');
  await demo.page.keyboard.press('ArrowRight');
  await expect.poll(async () => changed(pixels, await demo.pixels())).toBeGreaterThan(0.7);
});

test('picking by power helps, a reservoir helps more, and all three give the same light', async () => {
  const demo = await visit('tracer?compare=lights&lights=256', { viewport: PHONE });
  const [evenly, byPower, reservoir] = await errorsAt(demo, 1);
  expect(byPower.raw).toBeLessThan(0.6 * evenly.raw);
  expect(reservoir.raw).toBeLessThan(0.6 * byPower.raw);
  expect(await demo.text('.listings')).toContain('rng_reservoir_update(');

  await errorsAt(demo, 16);
  const [plain, middle, last] = brightness(await demo.pixels());
  expect(last / middle).toBeCloseTo(1, 1);
  // The display clips highlights, which dims the noisiest picture.
  expectBetween(plain / last, 0.85, 1.05);
});
