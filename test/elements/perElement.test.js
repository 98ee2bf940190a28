import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { tableBuffer } from 'webgpu-random/wgsl';
import { device, gpuRandom, readBuffer, storageBuffer, watchedRandom } from '../support/gpu.js';
import { firstDifference, goodnessOfFit, SIGNIFICANCE } from '../support/statistics.js';
import vectors from '../vectors/distributions.json';

const { binomial, cpuRandom, distributionFromJSON, inBox, inCone, integer, normal } = library;
const { perElement, poisson, struct, triangular, uniform } = library;

const twin = (distribution, count, options) =>
  cpuRandom({ seed: 42, ...options }).sample(distribution, count);
const places = (length) => Uint32Array.from({ length }, (_, i) => i);
/** Its value is its parameter, so it shows which element was read. */
const echo = (elements) => perElement(integer, { min: elements, max: elements });
const u32 = (buffer, layout) => ({ buffer, type: 'u32', ...layout });

describe('value i uses element i', () => {
  test.each([
    ['philox', 0, 2 ** 15 + 77],
    ['philox', 3, 1001],
    ['mt19937', 1, 1001],
  ])('with %s from word %i, for %i values', async (engine, offset, count) => {
    const rng = await gpuRandom({ engine, offset });
    const out = storageBuffer(4 * count);
    rng.fill(echo(u32(storageBuffer(places(count)))), out);
    expect(await readBuffer(out)).toEqual(places(count));
    expect(rng.offset).toBe(BigInt(offset + 2 * count));
  });

  test('across the pieces of a long sample, which sees the buffer as it was at the call', async () => {
    const count = 2 ** 20 + 9;
    const buffer = storageBuffer(places(count));
    const sample = (await gpuRandom()).sample(echo(u32(buffer)), count);
    device.queue.writeBuffer(buffer, 0, new Uint32Array(count));
    expect(firstDifference(await sample, places(count))).toBe(-1);
  });

  test("across the twin's batches, in a nested struct", () => {
    const inner = struct({ place: echo(places(3000)) });
    expect(twin(struct({ first: uniform(), inner }), 3000).inner.place).toEqual(places(3000));
  });
});

test('interleaved means each give their own Poisson distribution', async () => {
  const rows = vectors.filter(({ name, params }) => name === 'poisson' && params.mean <= 1e6);
  expect(rows.length).toBeGreaterThan(1);
  const count = 20_000 * rows.length;
  const mean = Float32Array.from(places(count), (i) => rows[i % rows.length].params.mean);
  const fits = async (means) => {
    const counts = await (await gpuRandom()).sample(perElement(poisson, { mean: means }), count);
    return rows.map((row, r) =>
      goodnessOfFit(
        counts.filter((_, i) => i % rows.length === r),
        row,
      ),
    );
  };
  expect(Math.min(...(await fits(storageBuffer(mean))))).toBeGreaterThan(SIGNIFICANCE);
  expect(Math.min(...(await fits(mean.map((x) => 1.01 * x))))).toBeLessThan(SIGNIFICANCE);
});

test('a struct is filled from other fields of the same array, which stay', async () => {
  const bytes = Float32Array.from({ length: 400 }, (_, i) => i);
  const drawn = (buffer) => {
    const at = (byteOffset) => ({ buffer, byteOffset, byteStride: 16 });
    const x = perElement(normal, { mean: at(0), stddev: at(12), exact: true });
    return struct({ x }, { byteOffsets: { x: 0 }, byteStride: 16 });
  };
  const particles = storageBuffer(bytes);
  const [rng, cpu] = [await gpuRandom(), cpuRandom({ seed: 42 })];
  const [onGpu, onCpu] = [drawn(particles), drawn(bytes.buffer)];
  const encoder = device.createCommandEncoder();
  for (let step = 0; step < 3; step++) {
    rng.fill(onGpu, particles, { encoder });
    cpu.sample(onCpu, 100).x.forEach((x, i) => (bytes[4 * i] = x));
  }
  device.queue.submit([encoder.finish()]);
  expect(await readBuffer(particles, Float32Array)).toEqual(bytes);
});

test('new constants, buffers and layouts compile nothing', async () => {
  const { rng, seen, on, buffer } = await watchedRandom(64);
  const [a, b] = [storageBuffer(256, on), storageBuffer(256, on)];
  rng.fill(perElement(binomial, { trials: a, p: 0.3 }), buffer);
  const before = { ...seen };
  rng.fill(perElement(binomial, { trials: { buffer: b, byteStride: 8 }, p: 0.9 }), buffer);
  expect([seen.pipelines, seen.buffers]).toEqual([before.pipelines, before.buffers]);
});

describe('bad numbers give what the documents say', () => {
  const f32 = (...numbers) => Float32Array.from(numbers);
  const LIMIT = 9.999999933815813e36;
  test.each([
    [normal, { mean: f32(NaN, Infinity, -Infinity, 1e-40), stddev: 0 }, [0, LIMIT, -LIMIT, 0]],
    [normal, { mean: 5, stddev: f32(NaN, -1) }, [5, 5]],
    [poisson, { mean: f32(NaN, -1, -Infinity) }, [0, 0, 0]],
    [binomial, { trials: f32(NaN, -3, 2.9), p: 1 }, [0, 0, 2]],
    [binomial, { trials: Uint32Array.of(2 ** 32 - 1, 7), p: f32(9, NaN) }, [2 ** 31 - 1, 0]],
    [integer, { min: Int8Array.of(-2, 9), max: -2 }, [-2, -2]],
    [uniform, { min: f32(3, 9), max: 3 }, [3, 3]],
    [uniform, { min: f32(3, 9), max: f32(NaN, 1) }, [3, 9]],
    [inBox, { min: [1, 2], max: f32(0, 2, 1, NaN) }, [1, 2, 1, 2]],
    [inCone, { axis: f32(0, NaN, 0, 1e-30, 0, 0), angle: 0 }, [0, 0, 1, 1, 0, 0]],
  ])('%#', (make, options, expected) => {
    const distribution = perElement(make, options);
    const values = twin(distribution, expected.length / distribution.dimensions);
    expect(Array.from(values, (x) => x + 0)).toEqual(expected);
  });

  test('and numbers of another type convert alike on a GPU', async () => {
    const signed = Int32Array.of(-(2 ** 31), -1, 5, 2 ** 31 - 1);
    const unsigned = Uint32Array.of(0, 7, 2 ** 31, 2 ** 32 - 1);
    const fields = {
      a: perElement(integer, { min: signed, max: unsigned }),
      b: perElement(integer, { min: 3, max: signed }),
      c: perElement(uniform, { min: signed, max: 9, exact: true }),
    };
    expect(await (await gpuRandom()).sample(struct(fields), 4)).toEqual(twin(struct(fields), 4));
  });
});

test('whole numbers in a Float64Array are not rounded to f32', async () => {
  const ends = Float64Array.of(2 ** 24 + 1, 2.99999999, -7, NaN, 1e10, -Infinity);
  const expected = Int32Array.of(2 ** 24 + 1, 2, -7, 0, 2 ** 31 - 1, -(2 ** 31));
  expect(twin(echo(ends), 6)).toEqual(expected);
  expect(await (await gpuRandom()).sample(echo(ends), 6)).toEqual(expected);
});

describe('JSON', () => {
  const mean = { buffer: Float32Array.of(9, 1, 9, NaN, 9, Infinity), byteOffset: 4, byteStride: 8 };
  const made = perElement(normal, { mean, exact: true });
  const saved = {
    version: 1,
    name: 'perElement',
    parameters: {
      distribution: 'normal',
      options: {
        mean: { type: 'f32', components: 1, numbers: [1, 0, 3.4028234663852886e38] },
        stddev: 1,
        method: 'box-muller',
        exact: true,
      },
    },
  };

  test('keeps its form and its values', () => {
    expect(made.toJSON()).toEqual(saved);
    const opened = distributionFromJSON(JSON.stringify(struct({ x: made })));
    expect(twin(opened, 3).x).toHaveLength(3);
    expect(twin(opened, 3)).toEqual(twin(struct({ x: made }), 3));
  });

  test('that has lost a part is refused', () => {
    const withOptions = (options) => ({
      ...saved,
      parameters: { distribution: 'normal', options },
    });
    expect(() => distributionFromJSON(withOptions({}))).toThrow('options.mean is missing');
    expect(() => distributionFromJSON(withOptions({ mean: {} }))).toThrow(
      'options.mean is missing',
    );
  });

  test.each([
    ['poisson', { mean: { type: 'u32', components: 1, numbers: [-7] } }],
    ['poisson', { mean: { type: 'i32', components: 1, numbers: [0.5] } }],
    ['inBall', { radius: 1, center: { type: 'f32', components: 3, numbers: [1, 2, 3, 4, 5] } }],
  ])('whose numbers do not fit is refused (%#)', (distribution, options) => {
    const damaged = { ...saved, parameters: { distribution, options } };
    expect(() => distributionFromJSON(damaged)).toThrow('numbers is missing or malformed');
  });

  test('equals tells the same places of the same memory', () => {
    expect(made.parameters.options.mean).toBe(mean);
    expect(made.equals(perElement(normal, { mean: { ...mean }, exact: true }))).toBe(true);
    expect(made.equals(perElement(normal, { mean, exact: true, stddev: 2 }))).toBe(false);
    const copy = { ...mean, buffer: mean.buffer.slice() };
    expect(made.equals(perElement(normal, { mean: copy, exact: true }))).toBe(false);
  });
});

describe('mistakes', () => {
  const [four, rates] = [new Float32Array(4), storageBuffer(16)];
  const counts = perElement(poisson, { mean: rates });
  const only = (usage) => device.createBuffer({ size: 32, usage });

  test.each([
    [() => perElement(poisson({ mean: 1 }), {}), 'make is an object; it must be a function'],
    [() => perElement(library.discrete, { weights: four }), 'has parameters and no table'],
    [
      () => perElement((own) => normal({ ...own, mean: own.mean + 1 }), { mean: four }),
      "pass the library's own function",
    ],
    [() => perElement(poisson, { mean: four.buffer }), 'mean is an ArrayBuffer; pass a typed'],
    [() => perElement(poisson, { mean: { buffer: four, components: 2 } }), 'mean.components is 2'],
    [() => perElement(poisson, { mena: four }), 'did you mean "mean"?'],
    [() => perElement(poisson, { mean: [1, 2] }), 'Float32Array.from(list)'],
    [
      () => perElement(poisson, { mean: new BigInt64Array(1) }),
      'mean is an array; it must be a GPUBuffer',
    ],
    [
      () => perElement(poisson, { mean: { buffer: rates, stride: 8 } }),
      'mean: unknown option "stride"',
    ],
    [() => perElement(poisson, { mean: { buffer: rates, byteOffset: 2 } }), 'multiple of 4'],
    [() => perElement(inCone, { axis: { buffer: rates, byteStride: 8 } }), 'axis.byteStride is 8'],
    [() => perElement(inCone, { axis: { buffer: rates, components: 4 } }), 'axis has length 4'],
    [() => perElement(normal, { mean: four, stddev: -1 }), 'stddev is -1'],
    [() => perElement(triangular, { max: four }), 'mode is missing; give it too, since max varies'],
    [() => perElement(library.dirichlet, { alpha: four }), 'alpha needs a length'],
    [() => twin(perElement(inCone, { axis: four }), 2), 'One vector for all is a plain array'],
    [() => twin(counts, 4), 'mean is on the GPU; give the twin its numbers in a typed array'],
    [() => JSON.stringify(counts), 'mean is a GPUBuffer and cannot be saved'],
    [() => cpuRandom().next(counts), 'only fill and sample can draw it'],
    [() => library.mixture([{ weight: 1, distribution: counts }]), 'only fill and sample'],
    [() => library.sobol({ distribution: counts }), 'only fill and sample'],
    [() => tableBuffer(device, counts), 'only fill and sample'],
  ])('%#: %s', (act, message) => expect(act).toThrow(message));

  test('a fill that cannot be done moves and writes nothing', async () => {
    const rng = await gpuRandom();
    const out = storageBuffer(32);
    const from = (mean) => perElement(poisson, { mean });
    expect(() => rng.fill(counts, out)).toThrow('fill: mean has 4 elements, but count is 8');
    expect(() => rng.fill(struct({ n: counts }), out)).toThrow('fill: fields.n: mean has 4');
    expect(() => rng.fill(from(only(GPUBufferUsage.UNIFORM)), out)).toThrow(
      'lacks GPUBufferUsage.STORAGE',
    );
    const bare = only(GPUBufferUsage.STORAGE);
    expect(() => rng.fill(from(bare), bare)).toThrow('add GPUBufferUsage.COPY_SRC');
    await expect(rng.sample(from(bare), 8)).rejects.toThrow('add GPUBufferUsage.COPY_SRC');
    expect(rng.offset).toBe(0n);
    expect(await readBuffer(out)).toEqual(new Uint32Array(8));
    const onCpu = await library.createRandom({ backend: 'cpu' });
    await expect(onCpu.sample(counts, 4)).rejects.toThrow('this generator has no GPU');
  });
});
