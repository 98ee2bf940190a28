import { expect, test } from 'vitest';
import { cpuRandom, integer } from 'webgpu-random';
import { withRecipe } from './recipe.js';

test('TypeGPU counts the rolls that the twin makes', () =>
  withRecipe('typegpu', async (page) => {
    const tally = Array(11).fill(0);
    for (let stream = 0; stream < 4096; stream++) {
      const [a, b] = cpuRandom({ seed: 'dice/roll', stream }).sample(
        integer({ min: 1, max: 6 }),
        2,
      );
      tally[a + b - 2]++;
    }
    const text = await page.$eval('pre', (element) => element.textContent);
    expect(text.split('\n').map((line) => Number(line.split('\t')[1]))).toEqual(tally);
  }));
