import { expect, test } from 'vitest';
import { BASES, fieldOf, SIZE, snippetOf } from '../../demo/lab/noise/recipe.ts';
import { run } from './runSnippet.js';
import { changed, PHONE, visit } from './visit.js';

test('the copied code makes the noise on show, which the GPU agrees with', async () => {
  const demo = await visit('noise?basis=cellularNoise&output=edge&octaves=1&warp=valueNoise');
  await demo.shows('check', 'Identical');
  await demo.press('Copy the code');
  await expect.poll(demo.clipboard).toMatch(/output: "edge".*by = valueNoise.*amplitude: 30/s);
  const values = await run(await demo.clipboard());
  const sorted = values.slice().sort();
  expect(await demo.number('low')).toBeCloseTo(sorted[0], 3);
  expect(await demo.number('high')).toBeCloseTo(sorted.at(-1), 3);
  const colours = await demo.page.$eval(
    'canvas',
    (canvas, places) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return places.map((i) => data.subarray(4 * i, 4 * i + 3).join());
    },
    [values.indexOf(sorted[0]), values.indexOf(sorted.at(-1))],
  );
  expect(colours).toEqual(['12,14,21', '255,250,240']);
});

test.each(Object.keys(BASES))('the code for %s with no warp gives its values', async (basis) => {
  const options = { seed: '"\\\n', frequency: 0.02, fractal: 'billow' };
  const recipe = { noise: { basis, options } };
  const expected = fieldOf(recipe).sample({ size: [SIZE[0], 2] });
  expect((await run(snippetOf(recipe))).slice(0, expected.length)).toEqual(expected);
});

test('without WebGPU, on a phone, the picture follows the controls and bad settings are named', async () => {
  const demo = await visit('lab?count=1000', {
    viewport: PHONE,
    fault: () => delete Navigator.prototype.gpu,
  });
  await demo.page.click('.views a[href="#noise"]');
  await demo.page.waitForSelector('canvas');
  expect(await demo.text('nav [aria-current]')).toBe('Lab');
  await demo.choose('warp', 'none');
  await demo.shows('check', 'drawn on the CPU');
  expect(await demo.page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  const ridged = await demo.pixels();
  await demo.choose('fractal', 'billow');
  expect(changed(ridged, await demo.pixels())).toBeGreaterThan(0.9);

  await demo.paste('gain', '-1');
  await expect.poll(() => demo.text('.problem')).toMatch(/gain.*0 to 16/);
  expect(await demo.page.$('code')).toBeNull();
});

test('a GPU that gets the noise wrong is caught', async () => {
  const demo = await visit('noise?octaves=1&warp=none', {
    fault: () => {
      const { createShaderModule } = GPUDevice.prototype;
      GPUDevice.prototype.createShaderModule = function ({ code }) {
        return createShaderModule.call(this, { code: code.replaceAll('1023', '1022') });
      };
    },
  });
  await demo.shows('check', 'Different');
});
