import { TorusKnotGeometry } from 'three';
import { expect, test } from 'vitest';
import { cpuRandom, discrete, exponential, inBall, onMesh, struct } from 'webgpu-random';
import { colours, withRecipe } from './recipe.js';

const ember = struct({
  position: onMesh(new TorusKnotGeometry(1, 0.12)),
  velocity: inBall({ radius: 0.15, center: [0, 0.2, 0] }),
  life: exponential({ rate: 2 }),
  kind: discrete([6, 3, 1]),
});

test('three.js starts and restarts the embers that the twin draws, and shows them', () =>
  withRecipe('three', async (page) => {
    await page.waitForFunction(() => window.recipe.frame.value >= 4);
    const { frames, positions } = await page.evaluate(async () => {
      const { renderer, embers, frame } = window.recipe;
      await renderer.setAnimationLoop(null);
      const bytes = await renderer.getArrayBufferAsync(embers.position.value);
      return { frames: frame.value, positions: [...new Float32Array(bytes, 0, 2000)] };
    });

    const filler = cpuRandom({ seed: 'embers' });
    const { seed } = filler.split('respawn');
    let restarts = 0;
    for (let stream = 0; stream < 500; stream++) {
      let now = filler.next(ember);
      for (let frame = 1; frame <= frames; frame++) {
        now.position = now.position.map((x, d) => x + now.velocity[d] / 60);
        if ((now.life -= 1 / 60) >= 0) continue;
        now = cpuRandom({ seed, stream, offset: frame * 2 ** 32 }).next(ember);
        restarts++;
      }
      now.position.forEach((x, d) => expect(positions[4 * stream + d]).toBeCloseTo(x, 4));
    }
    expect(restarts).toBeGreaterThan(20);

    const shown = await colours(page, 2);
    const warm = shown.filter(([red, , blue]) => red > 200 && blue < 50).length;
    const cool = shown.filter(([red, , blue]) => red < 50 && blue > 200).length;
    expect(warm).toBeGreaterThan(500);
    expect(cool / (warm + cool)).toBeCloseTo(0.1, 1);
  }));
