import { expect } from 'vitest';
import { bits, cpuRandom } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { samplerOf } from '../../../../src/core/distribution.js';
import { device, readBuffer, runShader, storageBuffer } from '../../../support/gpu.js';

export const LAST_WORD = 2 ** 32 - 1;
export const probability = (word) => (word + 0.5) / 2 ** 32;

/** The twin's values for chosen words. */
export function valuesAt(distribution, words) {
  const {
    transform,
    dimensions,
    values,
    words: width,
    tables,
  } = samplerOf('valuesAt', distribution);
  const given = Uint32Array.from(words);
  const size = values * dimensions;
  const out = new Float32Array((given.length / width) * size);
  transform(given, 0, given.length, out, 0, tables);
  return out;
}

/** Seeded words, of which a third lie in each tail, spread evenly over its 32 octaves. */
export function tailHeavyWords(count, seed) {
  const rng = cpuRandom({ seed });
  return rng.sample(bits(), count).map((word, i) => {
    const small = word >>> (Math.floor(i / 3) % 32);
    return [word, small, ~small][i % 3];
  });
}

/** Runs `call` in a user's shader, with the table bound as `include`, on streams 0 to 255 of seed 42. */
export async function drawInShader(include, call, distribution, engine) {
  const code = `${wgsl({ engine, include: [], tables: { [include]: { group: 0, binding: 1 } } })}
    @group(0) @binding(0) var<storage, read_write> out: array<f32>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      var rng = rng_init(vec2u(42u, 0u), vec2u(id.x, 0u), vec2u());
      out[id.x] = ${call}(&rng);
    }`;
  const out = storageBuffer(4 * 256);
  await runShader(code, [out, tableBuffer(device, distribution)], 4);
  const gpu = await readBuffer(out, Float32Array);
  const cpu = gpu.map((_, stream) => cpuRandom({ seed: 42, stream, engine }).next(distribution));
  return { gpu, cpu };
}

export function expectClose(actual, expected, tolerance = 1e-14) {
  expect(actual).toHaveLength(expected.length);
  for (const [i, x] of expected.entries()) {
    expect(Math.abs(actual[i] - x), `item ${i}`).toBeLessThanOrEqual(
      tolerance * Math.max(1, Math.abs(x)),
    );
  }
}
