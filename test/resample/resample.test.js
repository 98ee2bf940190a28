import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bits, createResampler, resample } from 'webgpu-random';
import { shortDecay } from '../../src/resample/cpuSums.ts';
import { device, gpuRandom, readBuffer, storageBuffer, watchedRandom } from '../support/gpu.js';
import { firstDifference, histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';
import { anyWeights, METHODS, sum, twin, uneven } from './support.js';

function onCpu(weights, options) {
  let status;
  const cpu = twin();
  const ancestors = resample(cpu, weights, { ...options, onStatus: (found) => (status = found) });
  return { ancestors, status, offset: cpu.offset };
}

async function onGpu(weights, { threshold, ...options } = {}) {
  const rng = await gpuRandom();
  const resampler = createResampler(device, { ...options, count: weights.length });
  const [from, to] = [storageBuffer(Float32Array.from(weights)), storageBuffer(4 * weights.length)];
  resampler.resample(rng, from, to, { threshold });
  const [ancestors, status] = [await readBuffer(to), await resampler.status()];
  for (const each of [resampler, from, to]) each.destroy();
  return { ancestors, status, offset: rng.offset };
}

/** Runs both sides, which must agree. */
async function onBoth(weights, options) {
  const [gpu, cpu] = [await onGpu(weights, options), onCpu(weights, options)];
  expect(firstDifference(gpu.ancestors, cpu.ancestors)).toBe(-1);
  expect(gpu.offset).toBe(cpu.offset);
  const { logSum, ...exact } = cpu.status;
  expect(gpu.status).toMatchObject(exact);
  if (exact.allZero) expect(gpu.status.logSum).toBe(logSum);
  else expect(Math.abs(gpu.status.logSum - logSum)).toBeLessThan(1e-6 * (20 + Math.abs(logSum)));
  return gpu;
}

/** Kitagawa's methods, in doubles. */
function textbook(weights, method) {
  const n = weights.length;
  const words = twin().sample(bits(), 2 * n);
  const total = sum(weights);
  let running = 0;
  const cdf = Array.from(weights, (weight) => (running += weight) / total);
  const place = {
    systematic: (i) => (i + words[0] / 2 ** 32) / n,
    stratified: (i) => (i + words[i] / 2 ** 32) / n,
    multinomial: (i) => (words[2 * i] + words[2 * i + 1] / 2 ** 32) / 2 ** 32,
  }[method];
  return Uint32Array.from(weights, (_, i) => cdf.findIndex((p) => p > place(i)));
}

describe.each(METHODS)('%s', (method) => {
  test.each([1, 2, 33, 1024, 2049])('is the textbook method for %i particles', async (count) => {
    const weights = uneven(count);
    const { ancestors, status, offset } = await onBoth(weights, { method });
    expect(ancestors).toEqual(textbook(weights, method));
    expect(offset).toBe(
      BigInt({ systematic: 1, stratified: count, multinomial: 2 * count }[method]),
    );
    const size = sum(weights) ** 2 / sum(Array.from(weights, (w) => w * w));
    expect(Math.abs(status.effectiveSize / size - 1)).toBeLessThan(1e-7);
    expect(status.logSum).toBeCloseTo(Math.log(sum(weights)), 5);
  });

  test('gives each particle its expected copies', () => {
    const weights = [5, 0, 1, 2.5, 0.25, 7, 0];
    const cpu = twin();
    const draws = (given) =>
      histogram(
        Array.from(
          { length: 4000 },
          () => resample(cpu, given, { method })[cpu.pick([...weights.keys()])],
        ),
        7,
      );
    const shares = weights.map((weight) => weight / sum(weights));
    expect(pearson(draws(weights), shares)).toBeGreaterThan(SIGNIFICANCE);
    expect(pearson(draws(weights.with(0, 6.5)), shares)).toBeLessThan(SIGNIFICANCE);
  });

  test.each([false, true])('agrees on any floats, and skips zeros, with log %s', (log) =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 70 }).chain(anyWeights), async (weights) => {
        const { ancestors, status } = await onBoth(weights, { method, log, threshold: 0.7 });
        const live = (weight) => weight < Infinity && weight > (log ? -Infinity : 0);
        expect(status.allZero).toBe(!weights.some(live));
        if (status.resampled) expect(ancestors.every((i) => live(weights[i]))).toBe(true);
        else expect([...ancestors]).toEqual([...weights.keys()]);
      }),
      { seed: 1, numRuns: 25 },
    ),
  );

  test('finds a few particles among many of weight 0', async () => {
    const weights = new Float32Array(70_001);
    weights[3] = weights[40_000] = weights[70_000] = 1e-30;
    const { ancestors, status } = await onBoth(weights, { method });
    expect(new Set(ancestors)).toEqual(new Set([3, 40_000, 70_000]));
    expect(status.effectiveSize).toBe(3);
  });
});

test('seeds keep their ancestors', () => {
  const pinned = METHODS.map((method) => resample(twin(), [1, 5, 0, 2, 3, 1], { method }).join(''));
  expect(pinned).toMatchInlineSnapshot(`
    [
      "111345",
      "111344",
      "305343",
    ]
  `);
});

test('log-weights near -1000 work, and -Infinity is a weight of 0', async () => {
  const logs = Float32Array.from(uneven(500), (w, i) => (i % 3 ? Math.log(w) - 1000 : -Infinity));
  const weights = Array.from(logs, (log) => Math.exp(log + 1000));
  const { ancestors, status } = await onBoth(logs, { log: true });
  expect(ancestors).toEqual(textbook(weights, 'systematic'));
  expect(status).toMatchObject({ ok: true, badWeights: 0, firstBad: -1 });
  expect(status.logSum).toBeCloseTo(Math.log(sum(weights)) - 1000, 3);
});

test('the exponential is 1 at 0, and within 6e-7 of Math.exp', () => {
  let worst = 0;
  for (let d = 0; d < 43 * 2 ** 23; d += 997) {
    worst = Math.max(worst, Math.abs(shortDecay(d) * Math.exp(d / 2 ** 23) - 1));
  }
  expect(worst).toBeLessThan(6e-7);
  expect(shortDecay(0)).toBe(1);
});

test.each([-3e38, -(2 ** 24), -128, -127, 0, 127, 128, 150, 3e38])(
  'logs below %d keep their ratios',
  async (top) => {
    const logs = Float32Array.from(uneven(200), (x, i) =>
      i % 50 === 49 ? -3.4e38 : top - 90 * x * (i % 3),
    );
    const weights = Array.from(logs, (log) => Math.exp(log - logs[0]));
    expect((await onBoth(logs, { log: true })).ancestors).toEqual(textbook(weights, 'systematic'));
  },
);

test('weights far below the largest still add up', async () => {
  const weights = new Float32Array(2 ** 16).fill(2 ** -33);
  weights[9] = 1;
  const { status } = await onBoth(weights);
  expect(status.effectiveSize).toBeCloseTo(sum(weights) ** 2, 6);
});

test('bad and all-zero weights are reported', async () => {
  const some = await onBoth([0, 1, NaN, -2, Infinity, -0]);
  expect([...some.ancestors]).toEqual([1, 1, 1, 1, 1, 1]);
  expect(some.status).toMatchObject({ ok: false, allZero: false, badWeights: 3, firstBad: 2 });
  const none = await onBoth([-Infinity, -Infinity, NaN], { log: true });
  expect([...none.ancestors]).toEqual([0, 1, 2]);
  expect(none.status).toEqual({
    ok: false,
    allZero: true,
    badWeights: 1,
    firstBad: 2,
    effectiveSize: 0,
    logSum: -Infinity,
    resampled: false,
  });
});

test('it resamples only under the threshold', async () => {
  const resampled = async (weights, threshold) =>
    (await onBoth(weights, { threshold })).status.resampled;
  expect(await resampled([1, 0, 1, 0], 0.5)).toBe(false);
  expect(await resampled([1, 0, 1, 0], 0.500001)).toBe(true);
  expect(await resampled(new Float32Array(999).fill(0.3), 1)).toBe(false);
  expect(await resampled(new Float32Array(999).fill(0.3))).toBe(true);
});

test.runIf(import.meta.env.MODE === 'release')(
  'it takes 2^24 particles',
  async () => {
    const weights = uneven(2 ** 24);
    for (const method of METHODS) await onBoth(weights, { method });
  },
  300_000,
);

test('weights and ancestors can be fields of one array, or weights an array', async () => {
  const weights = uneven(100);
  const structs = new Float32Array(300).fill(7);
  weights.forEach((weight, i) => (structs[3 * i + 1] = weight));
  const buffer = storageBuffer(structs);
  const field = (byteOffset, held = buffer) => ({ buffer: held, byteOffset, byteStride: 12 });
  const resampler = createResampler(device, { count: 100 });
  const expected = new Uint32Array(structs.slice().buffer);
  resample(twin(), field(4, structs)).forEach((ancestor, i) => (expected[3 * i + 2] = ancestor));
  for (const given of [field(4), field(4, structs), Float64Array.from(weights), [...weights]]) {
    device.queue.writeBuffer(buffer, 0, structs);
    resampler.resample(await gpuRandom(), given, field(8));
    expect(await readBuffer(buffer)).toEqual(expected);
  }
});

test('once prepared, a steady frame compiles and creates nothing', async () => {
  const { on, seen, buffer, rng } = await watchedRandom(400);
  const resampler = createResampler(on, { count: 100, log: true });
  const ancestors = storageBuffer(400, on);
  await resampler.prepare(rng);
  const { pipelines } = seen;
  resampler.resample(rng, buffer, ancestors);
  const { buffers } = seen;
  for (let frame = 0; frame < 5; frame++) resampler.resample(rng, buffer, ancestors);
  expect(seen).toMatchObject({ pipelines, buffers });
  for (const each of [resampler, rng, ancestors]) each.destroy();
  expect(seen.live.size).toBe(0);
});

test('bad arguments are refused, and move nothing', async () => {
  const [rng, cpu] = [await gpuRandom(), twin()];
  const resampler = createResampler(device, { count: 4 });
  const [good, short] = [storageBuffer(16), storageBuffer(12)];
  const uniforms = device.createBuffer({ size: 16, usage: GPUBufferUsage.UNIFORM });
  const elsewhere = await gpuRandom({ backend: 'cpu' });
  const run = (...given) => resampler.resample(rng, ...given);
  for (const [call, message] of [
    [() => createResampler(device, { count: 2 ** 24 + 1 }), 'count is 16777217'],
    [() => createResampler(device, { count: 4, method: 'sistematic' }), 'Did you mean'],
    [() => run(short, good), 'weights has 3 elements, but count is 4'],
    [() => run(good, short), 'ancestors has 3 elements'],
    [() => run(uniforms, good), 'weights: buffer lacks GPUBufferUsage.STORAGE'],
    [() => run({ buffer: good, type: 'u32' }, good), 'weights.type is "u32"'],
    [() => run({ buffer: good, components: 2 }, good), 'each element of weights has 2 numbers'],
    [() => run(good, new Uint32Array(4)), 'u32 or i32 in a GPUBuffer'],
    [() => run(good, resampler.statusBuffer), "this resampler's own buffer"],
    [() => run(good, good, { threshold: 50 }), 'threshold is 50; it must be a number from 0 to 1'],
    [() => resampler.resample(cpu, good, good), 'createRandom({ device })'],
    [() => resampler.resample(elsewhere, good, good), "not on the resampler's device"],
    [() => resample(rng, [1]), 'use createResampler'],
    [() => resample(cpu, good), 'weights is on the GPU'],
    [() => resample(cpu, []), 'weights.length is 0'],
    [() => resample(cpu, [1, '2']), 'weights[1] is "2"'],
  ]) {
    expect(call).toThrow(message);
  }
  expect([rng.offset, cpu.offset]).toEqual([0n, 0n]);
  await expect(resampler.status()).rejects.toThrow('nothing has run');
  resampler.destroy();
  expect(() => run(good, good)).toThrow('this resampler was destroyed');
});
