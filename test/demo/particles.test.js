import { expect, test } from 'vitest';
import { affordableCount, frameTimer, startingCount } from '../../demo/particles/pace.ts';
import { changed, cool, share, visit, warm } from './visit.js';

const STILL = 'particles?paused=1&count=65536';

async function picture(demo) {
  await demo.shows('count', /\d/);
  return demo.pixels();
}

test('particles move, report their frame time, and are never read back', async () => {
  const demo = await visit('particles');
  await demo.shows('frame', /[\d.]+ ms/);
  const software = /Software/.test(await demo.text('#adapter'));
  expect(await demo.figure('frame')).toContain(software ? 'on a software adapter' : 'on this GPU');
  expect(await demo.number('count')).toBeGreaterThanOrEqual(2 ** 17);
  const before = await demo.pixels();
  await demo.press('Pause');
  const after = await demo.pixels();
  expect(changed(before, after)).toBeGreaterThan(0.1);
  expect(changed(after, await demo.pixels())).toBe(0);
  expect(await demo.page.evaluate(() => window.readBacks)).toBe(0);
  expect(await demo.text('.listings')).toMatch(/struct\({ pixel: onImage.*rng_normal4\(&rng/s);
  expect(await demo.page.$eval('[name=engine]', ({ value }) => value)).toBe('xoshiro128');
});

test('each emitter has its own shape', async () => {
  const demo = await visit(STILL);
  const centre = (pixels) =>
    pixels.filter(
      (_, i) => Math.hypot((i % pixels.width) - pixels.width / 2, i / pixels.width - 215) < 12,
    );
  const galaxy = await picture(demo);
  expect(share(centre(galaxy), ([r]) => r > 200)).toBeGreaterThan(0.9);
  expect(share(galaxy, cool)).toBeGreaterThan(0.03);

  await demo.choose('emitter', 'knot');
  await expect
    .poll(async () => share(centre(await demo.pixels()), ([r]) => r < 60))
    .toBeGreaterThan(0.9);
  const knot = await demo.pixels();
  expect(share(knot, warm)).toBeGreaterThan(0.02);

  await demo.choose('emitter', 'lettering');
  const top = (pixels) => pixels.slice(0, 130 * pixels.width);
  expect(share(top(knot), warm)).toBeGreaterThan(0.005);
  // Only the tips of tall letters, which differ by font, reach so high.
  await expect.poll(async () => share(top(await demo.pixels()), warm)).toBeLessThan(0.001);
  expect(share(await demo.pixels(), warm)).toBeGreaterThan(0.01);
});

test('the seed, engine, count and camera decide the picture, and the URL brings it back', async () => {
  const demo = await visit(STILL);
  let last = await picture(demo);
  for (const act of [
    () => demo.paste('seed', 'another'),
    () => demo.choose('engine', 'threefry12'),
    () => demo.choose('count', '16384'),
    () => demo.page.focus('canvas').then(() => demo.page.keyboard.press('ArrowLeft')),
  ]) {
    await act();
    await expect.poll(async () => changed(last, await demo.pixels())).toBeGreaterThan(0.1);
    last = await demo.pixels();
  }
  await expect.poll(demo.hash).toContain('yaw=');
  await demo.page.reload();
  expect(changed(last, await picture(demo))).toBe(0);
  expect(await demo.number('count')).toBe(16384);
});

test('a real GPU starts above a million, and sheds particles only while frames are slow', () => {
  expect(startingCount(false)).toBeGreaterThan(1e6);
  expect(affordableCount(2 ** 21, 33.4)).toBe(2 ** 21);
  expect(affordableCount(2 ** 21, 80)).toBe(2 ** 20);
  expect(affordableCount(startingCount(true), 5000)).toBe(startingCount(true));
  const readings = [];
  [16, 17, 9000, 16, 16].forEach(frameTimer((time) => readings.push(time)));
  expect(readings).toEqual([16]);
});
