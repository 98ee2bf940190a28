import { d } from 'typegpu';
import { expect, test } from 'vitest';
import { gradientNoise } from 'webgpu-random';
import { fillNoise } from 'webgpu-random/typegpu';
import { root } from '../support/typegpu.js';

test("an empty region of noise may start at an array's end, and changes nothing", async () => {
  const items = [{ id: 7, height: 2 }];
  const cells = root.createMutable(d.arrayOf(d.struct({ id: d.u32, height: d.f32 }), 1), items);
  fillNoise(root, gradientNoise({ seed: 1 }), cells, { size: [0, 0], first: 1, field: 'height' });
  expect(await cells.read()).toEqual(items);
});
