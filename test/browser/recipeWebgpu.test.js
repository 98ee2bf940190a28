import { expect, test } from 'vitest';
import { cpuRandomAt, discrete } from 'webgpu-random';
import { colours, withRecipe } from './recipe.js';

test('plain WebGPU paints the tiles that the twin draws', () =>
  withRecipe('webgpu', async (page) => {
    const terrain = discrete([3, 6, 1]);
    const kinds = Array.from({ length: 256 }, (_, i) =>
      cpuRandomAt({ seed: 'my world/terrain', cell: [(i % 16) - 8, (i >> 4) - 8, 0] }).next(
        terrain,
      ),
    );
    // The three colours have greens of 0.4, 0.6 and 0.8.
    const shown = (await colours(page, 16)).map(([, green]) => Math.round(green / 51) - 2);
    expect(shown).toEqual(kinds);
    const caption = await page.$eval('p', (element) => element.textContent);
    expect(caption).toContain(['water', 'grass', 'sand'][kinds[0]]);
  }));
