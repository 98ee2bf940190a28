import { expect, test } from 'vitest';
import { cpuRandom, normal } from 'webgpu-random';
import { colours, withRecipe } from './recipe.js';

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
