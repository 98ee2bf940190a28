import { expect, test } from 'vitest';
import { cpuRandom, cpuRandomAt, discrete, inBox, struct, uniform } from 'webgpu-random';
import { colours, withRecipe } from './recipe.js';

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
