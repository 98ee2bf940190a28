// A still picture, lit by the wall.
import { mat4 } from 'gl-matrix';
import { cpuRandom, piecewiseConstant, seedWords } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { owned } from '../shell/page.js';
import type { Resources } from '../shell/resources.js';
import type { Film, Render, RenderOptions } from './film.js';
import { makeLights } from './lights.js';
import pathShader from './path.wgsl?raw';
import samplingShader from './sampling.wgsl?raw';
import sceneShader from './scene.wgsl?raw';
import wallShader from './wall.wgsl?raw';

interface StillOptions extends RenderOptions {
  lightCount: number;
  /** The samples in a pixel of a finished picture: a power of two. */
  limit: number;
}

export function stillCode(): string {
  // #region
  const library = wgsl({
    engine: 'xoshiro128', // the quickest engine for many draws in a loop
    include: ['uniform', 'integer', 'cosineHemisphere', 'sobol', 'reservoir'],
    tables: { piecewiseConstant: { group: 0, binding: 3 } },
  });
  // #endregion
  return library + sceneShader + wallShader + samplingShader + pathShader;
}

export function renderStill(
  resources: Resources,
  film: Film,
  { seed, lightCount, limit, orbit }: StillOptions,
): Render {
  const { device } = resources;
  const { width, height, sums } = film;

  // #region
  // Each use of the seed gets a child of its own, so none shares a word.
  const root = cpuRandom({ seed });
  const lights = makeLights(root.split('lights'), lightCount);
  const seeds = ['picture', 'control'].flatMap((pass) => [...seedWords(root.split(pass).seed)]);

  // Light i has the numbers from i to i + 1, with a chance set by its power.
  const boundaries = Array.from({ length: lightCount + 1 }, (_, i) => i);
  const byPower = piecewiseConstant({ boundaries, weights: lights.powers });
  const table = tableBuffer(device, byPower); // binding 3
  // #endregion

  owned(resources.signal, table);
  const params = resources.uniforms('path parameters', 128);
  const radiances = resources.storage('lights', lights.radiances.byteLength);
  const bindings = film.bind(params, sums, radiances, table);

  const { queue } = device;
  queue.writeBuffer(radiances, 0, lights.radiances);
  queue.writeBuffer(
    params,
    80,
    Uint32Array.of(...seeds, width, height, ...lights.tiles, Math.log2(limit)),
  );
  let [frame, samples] = [-1, 0];

  return (moved) => {
    const encoder = device.createCommandEncoder();
    if (moved || samples === 0) {
      const camera = orbit.matrix(width / height);
      queue.writeBuffer(params, 0, Float32Array.of(...mat4.invert(camera, camera)!, ...orbit.eye));
      encoder.clearBuffer(sums);
      [frame, samples] = [frame + 1, 0];
    }
    // Each frame has a batch of `limit` samples to itself.
    queue.writeBuffer(params, 76, Uint32Array.of(frame * limit + samples++));
    film.expose(encoder, bindings, samples);
    return samples;
  };
}
