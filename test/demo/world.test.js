import { expect, test } from 'vitest';
import { biomeOf, makeChunk } from '../../demo/world/chunk.ts';
import { BIOMES, makeWorld, TREES } from '../../demo/world/world.ts';
import { changed, cool, PHONE, share, visit } from './visit.js';

const green = ([r, g, b]) => g > r + 10 && g > b + 10;

async function picture(demo) {
  await expect.poll(() => demo.text('.tag')).toMatch(/\d/);
  return demo.pixels();
}

test('panning away and back gives the same pixels, and another seed does not', async () => {
  const demo = await visit('world');
  const home = await picture(demo);
  expect(share(home, green)).toBeGreaterThan(0.15);
  expect(share(home, cool)).toBeGreaterThan(0.15);

  await demo.page.focus('canvas');
  for (let i = 0; i < 12; i++) await demo.page.keyboard.press('ArrowRight');
  expect(changed(home, await demo.pixels())).toBeGreaterThan(0.9);
  const { mouse } = demo.page;
  for (let i = 0; i < 2; i++) {
    await mouse.move(100, 200);
    await mouse.down();
    await mouse.move(100 + 6 * 48, 200, { steps: 2 });
    await mouse.up();
  }
  expect(changed(home, await demo.pixels())).toBe(0);

  await demo.paste('seed', 'elsewhere');
  await expect.poll(async () => changed(home, await demo.pixels())).toBeGreaterThan(0.9);
});

test('a picked chunk is the same on the GPU, in the page and in Node, however far away', async () => {
  const demo = await visit('world?seed=007&zoom=20&x=-300.5&y=41.5');
  const world = makeWorld('007');
  const seen = new Set();
  async function expectCell(x, y) {
    await demo.shows('cell', `${x}, ${y}`);
    expect(await demo.figure('verdict')).toContain('Identical');
    const onGpu = await demo.page.$$eval('td:nth-child(2)', (cells) =>
      cells.map((cell) => cell.textContent),
    );
    const { things } = makeChunk(world, { origin: [x - 8, y - 8], size: [16, 16] });
    things.forEach(({ kind }) => seen.add(kind));
    expect(onGpu).toEqual([
      world.height.value([x, y]).toFixed(8),
      world.moisture.value([x, y]).toFixed(8),
      BIOMES[biomeOf(world.biome.value([x, y]))],
      `${world.sites.points({ min: [x - 8, y - 8], max: [x + 8, y + 8] }).length / 2}`,
      `${things.filter(({ kind }) => TREES.includes(kind)).length}`,
      things.flatMap(({ loot }) => loot).join(', ') || 'none',
    ]);
  }
  await expectCell(-301, 41);
  const { x, y, width, height } = await (await demo.page.$('canvas')).boundingBox();
  for (const [across, down] of [
    [3, -2],
    [-9, 7],
    [10, 4],
    [-5, -10],
  ]) {
    await demo.page.mouse.click(x + width / 2 + 20 * across, y + height / 2 + 20 * down);
    await expectCell(-301 + across, 41 + down);
  }
  await demo.press('Go 100,000');
  await demo.page.focus('canvas');
  await demo.page.keyboard.press('Enter');
  await expectCell(1e5 - 301, 41);
  expect([...seen]).toEqual(expect.arrayContaining(['oak', 'chest']));
});

test.each([
  ['terrain', '* 0x1p-24f', '* 0x1.00001p-24f'],
  ['sites', '* rng_scatter_job.unit', '* rng_scatter_job.unit * 0.999999'],
  ['things', '0, 0xffffff)', '1, 0xffffff)'],
  ['loot', 'rng_at(params.loot_seed', 'rng_at(params.thing_seed'],
])('a GPU that gets the %s wrong is caught', async (part, right, wrong) => {
  // The first chunk has trees and a chest.
  const demo = await visit('world', {
    viewport: PHONE,
    fault: `{
      const { createShaderModule } = GPUDevice.prototype;
      GPUDevice.prototype.createShaderModule = function ({ code }) {
        return createShaderModule.call(this, { code: code.replaceAll('${right}', '${wrong}') });
      };
    }`,
  });
  await demo.shows('verdict', new RegExp(`^Different\\s+in ${part}`));
});
