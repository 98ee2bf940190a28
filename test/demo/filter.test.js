import { expect, test } from 'vitest';
import { share, visit, warm } from './visit.js';

test('the particles start all over the map, and gather at the aircraft', async () => {
  const demo = await visit('filter?steps=1&altimeter=poor');
  await demo.shows('error', 'at step 1');
  expect(await demo.number('error')).toBeGreaterThan(4);
  expect(await demo.figure('size')).toMatch(/^16,384\s+of 16,384/);
  const spread = share(await demo.pixels(), warm);
  expect(spread).toBeGreaterThan(0.05);

  await demo.page.evaluate(() => (location.hash = 'filter?steps=45'));
  await demo.shows('error', 'at step 45');
  expect(await demo.number('error')).toBeLessThan(0.4);
  const gathered = share(await demo.pixels(), warm);
  expect(gathered).toBeGreaterThan(0);
  expect(gathered).toBeLessThan(spread / 10);
  expect((await demo.page.$$('.chart circle')).length).toBeGreaterThan(3);
});
