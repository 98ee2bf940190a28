import { instancedArray } from 'three/tsl';
import { d } from 'typegpu';
import { expect, test } from 'vitest';
import { createResampler, discreteRows, resample } from 'webgpu-random';
import * as three from 'webgpu-random/three';
import * as typegpu from 'webgpu-random/typegpu';
import { device, gpuRandom } from '../support/gpu.js';
import { withRenderer } from '../support/renderer.js';
import { root } from '../support/typegpu.js';
import { twin, uneven } from './support.js';

const weights = uneven(24);
const ancestors = [...resample(twin(), weights)];
const choices = [...twin().sample(discreteRows({ weights, columns: 3 }), 8)];

test("TypeGPU's fields are weights, ancestors and rows", async () => {
  const Particle = d.struct({ at: d.vec3f, weight: d.f32, parent: d.u32 });
  const values = Array.from(weights, (weight) => ({ at: d.vec3f(), weight, parent: 0 }));
  const particles = root.createMutable(d.arrayOf(Particle, 24), values);
  const [from, to] = ['weight', 'parent'].map((name) => typegpu.elementsOf(particles, name));
  createResampler(root.device, { count: 24 }).resample(await gpuRandom(), from, to);
  expect((await particles.read()).map(({ parent }) => parent)).toEqual(ancestors);

  const vectors = choices.map((_, i) => d.vec3f(...weights.subarray(3 * i, 3 * i + 3)));
  const matrix = root.createMutable(d.arrayOf(d.vec3f, 8), vectors);
  const chosen = root.createMutable(d.arrayOf(d.u32, 8));
  typegpu.fill(
    root,
    await gpuRandom(),
    discreteRows({ weights: typegpu.elementsOf(matrix) }),
    chosen,
  );
  expect(await chosen.read()).toEqual(choices);
  expect(() => discreteRows({ weights: matrix, columns: 3 })).toThrow('pass elementsOf(buffer)');
});

test("three.js's arrays are weights, ancestors and rows", () =>
  withRenderer(device, async (renderer) => {
    const read = async (array) => [
      ...new Uint32Array(await renderer.getArrayBufferAsync(array.value)),
    ];
    const [given, parents] = [instancedArray(weights, 'float'), instancedArray(24, 'uint')];
    const [from, to] = [given, parents].map((array) => three.elementsOf(renderer, array));
    const rng = await three.rendererRandom(renderer, { seed: 42 });
    const fresh = await three.rendererRandom(renderer, { seed: 42 });
    const resampler = createResampler(device, { count: 24 });
    const encoder = device.createCommandEncoder();
    for (const [wrong, message] of [
      [[rng, from, to], 'pass the array itself'],
      [[rng.generator, from, parents], 'pass the rendererRandom itself'],
      [[rng, from, parents, { encoder }], 'leave out encoder'],
      [[rng, from, instancedArray(23, 'uint')], 'count is 24'],
      [[rng, from, instancedArray(24, 'float')], 'uint'],
    ]) {
      expect(() => resampler.resample(...wrong)).toThrow(message);
    }
    await resampler.prepare(rng);
    resampler.resample(rng, from, parents);
    expect(await read(parents)).toEqual(ancestors);

    const chosen = instancedArray(8, 'uint');
    fresh.fill(discreteRows({ weights: from, columns: 3 }), chosen);
    expect(await read(chosen)).toEqual(choices);
    expect(() => resample(twin(), given)).toThrow('pass elementsOf(renderer, array)');
  }));
