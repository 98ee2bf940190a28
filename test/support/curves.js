import { expect } from 'vitest';
import { bits, cpuRandom } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { samplerOf } from '../../src/core/distribution.js';
import { device } from './gpu.js';
import { evaluateEach, onStream } from './evaluate.js';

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
  const gpu = await evaluateEach('f32', `${onStream()} return ${call}(&rng);`, 256, {
    prelude: wgsl({ engine, include: [], tables: { [include]: { group: 0, binding: 1 } } }),
    buffers: [tableBuffer(device, distribution)],
  });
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

/** The largest errors in value and in probability, after allowing for rounding to f32. */
export function errors({ quantile, cdf }, distribution, count = 30_000) {
  const { abs, max } = Math;
  const words = tailHeavyWords(count, 1);
  const median = quantile(0.5);
  const spread = quantile(0.75) - quantile(0.25);
  const worst = [0, 0];
  valuesAt(distribution, words).forEach((x, i) => {
    const u = probability(words[i]);
    const truth = quantile(u);
    const rounding = 2e-7 * abs(truth) + 2 ** -125;
    worst[0] = max(worst[0], (abs(x - truth) - rounding) / max(spread, abs(truth - median)));
    worst[1] = max(worst[1], cdf(x - rounding) - u, u - cdf(x + rounding));
  });
  return worst;
}
