import { expect, test } from 'vitest';
import * as random from 'webgpu-random';
import { device, gpuRandom, readBuffer, storageBuffer } from '../support/gpu.js';

const {
  bernoulli,
  bits,
  cpuRandom,
  createRandom,
  discrete,
  exponential,
  integer,
  normal,
  uniform,
} = random;

function* forever() {
  for (;;) yield 1;
}

test.each([
  [() => normal({ mean: NaN }), RangeError, 'normal: mean is NaN'],
  [() => normal({ mean: 1e39 }), RangeError, 'from -3.4e+38 to 3.4e+38'],
  [() => normal({ stddev: -1 }), RangeError, 'stddev is -1'],
  [() => normal({ stddev: 1e38 }), RangeError, "beyond f32's"],
  [() => normal({ stdev: 2 }), TypeError, 'unknown option "stdev"; did you mean "stddev"?'],
  [() => normal({ mean: '1' }), TypeError, 'mean is "1"'],
  [() => normal({ mean: null }), TypeError, 'mean is null'],
  [() => normal(0, 1), TypeError, 'options is 0; it must be an object such as { mean, stddev'],
  [() => bits({ count: 1 }), TypeError, 'there are no options'],
  [() => uniform({ min: 2, max: 1 }), RangeError, 'max is 1'],
  [() => uniform({ min: -3e38, max: 3e38 }), RangeError, 'max - min'],
  [() => exponential({ rate: -1 }), RangeError, 'rate is -1'],
  [() => bernoulli({ p: 1.5 }), RangeError, 'p is 1.5; it must be a number from 0 to 1'],
  [() => integer({ min: 1 }), TypeError, 'max is undefined'],
  [() => integer({ min: 3, max: 2 }), RangeError, 'max is 2'],
  [() => integer({ min: -1, max: 2 ** 31 }), RangeError, 'from -1 to 2147483647'],
  [() => integer({ min: 0.5, max: 2 }), RangeError, 'min is 0.5'],
  [() => discrete([1, 1, 1, -0.5]), RangeError, 'discrete: weights[3] is -0.5'],
  [() => discrete([NaN]), RangeError, 'weights[0] is NaN'],
  [() => discrete([1, Infinity]), RangeError, 'weights[1] is Infinity'],
  [
    () => random.mixture([{ weight: Infinity, distribution: normal() }]),
    RangeError,
    'weight is Infinity; it must be a finite number of at least 0',
  ],
  [() => discrete([1, '2']), TypeError, 'weights[1] is "2"'],
  [() => discrete([0, 0]), RangeError, 'all zero'],
  [() => discrete('123'), TypeError, 'iterable of numbers'],
  [() => discrete(Promise.resolve([1])), TypeError, 'iterable of numbers'],
  [() => discrete(forever()), RangeError, 'over 16777216 items'],
  [() => discrete.fromFunction(2, 1, 0, Math.abs), RangeError, 'at least min'],
  [() => discrete.fromFunction(2, -1, 1, (x) => x), RangeError, '[0] is -0.5'],
  [() => cpuRandom({ seed: NaN }), RangeError, 'seed is NaN; it must be finite'],
  [() => cpuRandom({ seed: -Infinity }), RangeError, 'seed is -Infinity'],
  [() => cpuRandom({ seed: -(2n ** 63n) - 1n }), RangeError, 'from -2^63'],
  [() => cpuRandom({ seed: [0.5] }), RangeError, 'seed[0] is 0.5'],
  [() => cpuRandom({ seed: 2 ** 53 }), RangeError, 'as a bigint'],
  [() => cpuRandom({ seed: 2n ** 64n }), RangeError, 'to 2^64-1'],
  [() => cpuRandom({ seed: [1, 2 ** 32] }), RangeError, 'seed[1] is 4294967296'],
  [() => cpuRandom({ seed: null }), TypeError, 'seed is null'],
  [() => cpuRandom({ stream: 'one' }), TypeError, 'stream is "one"'],
  [() => cpuRandom({ offset: 2n ** 64n }), RangeError, 'offset is'],
  [() => cpuRandom({ engine: 'filox' }), TypeError, 'Did you mean "philox"?'],
  [() => cpuRandom(42), TypeError, 'options is 42'],
  [() => createRandom({ sead: 1 }), TypeError, 'did you mean "seed"?'],
  [() => createRandom({ backend: 'GPU' }), TypeError, 'Did you mean "gpu"?'],
  [() => createRandom({ device: Promise.resolve() }), TypeError, 'a GPUDevice'],
])('%s is refused', async (call, Type, message) => {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Type);
  expect(error.message).toContain(message);
});

test.each(['stride', 'sigma', 'std', 'lo', 'colorSpace', 'mu', 'min', 'size', ''])(
  'the option "%s" is no slip, and gets the list but no suggestion',
  (name) => {
    for (const make of [normal, exponential, bernoulli, cpuRandom, random.gamma]) {
      expect(() => make({ [name]: 1 })).toThrow(`unknown option "${name}"; the options are `);
    }
    expect(() => cpuRandom({ engine: name })).toThrow(/one of [^?]*$/);
  },
);

test.each(['maen', 'Mean', 'means', 'men'])('"%s" is a slip for "mean"', (name) => {
  expect(() => normal({ [name]: 1 })).toThrow('did you mean "mean"?');
});

const made = (usage, more) => device.createBuffer({ label: 'particles', size: 64, usage, ...more });

test.each([
  [(rng) => rng.sample(bits(), 1.5), 'count is 1.5'],
  [(rng) => rng.sample(bits(), -1), 'count is -1'],
  [(rng) => rng.sample(bits()), 'count is undefined'],
  [(rng) => rng.sample(bits(), 2 ** 31), 'from 0 to 1073741824'],
  [(rng) => rng.sample(normal, 1), 'distribution is a function'],
  [(rng) => rng.sample(normal().toJSON(), 1), 'distributionFromJSON'],
  [(rng) => rng.sample(bits(), 1, { onprogress() {} }), 'did you mean "onProgress"?'],
  [(rng) => rng.sample(bits(), 1, { signal: new AbortController() }), 'signal is an object'],
  [(rng) => rng.chunks(bits(), NaN), 'chunks: count is NaN'],
  [(rng) => rng.verify(bits(), -1), 'verify: count is -1'],
  [(rng) => rng.skip(-1), 'skip: words is -1'],
  [(rng) => rng.skip(2n ** 64n - 1n), 'ends at 2^64'],
  [(rng) => rng.fork(), 'fork: stream is undefined'],
  [(rng) => rng.fill(bits(), new Float32Array(4)), 'it must be a GPUBuffer'],
  [
    (rng) => rng.fill(bits(), made(GPUBufferUsage.VERTEX)),
    'buffer "particles" lacks GPUBufferUsage.STORAGE',
  ],
  [
    (rng) => rng.fill(bits(), made(GPUBufferUsage.STORAGE, { mappedAtCreation: true })),
    'call unmap()',
  ],
  [(rng, buffer) => rng.fill(bits(), buffer, { count: 17 }), 'has 64 bytes, but count 17 needs 68'],
  [(rng, buffer) => rng.fill(bits(), buffer, { byteOffset: 64 }), 'needs 68'],
  [(rng, buffer) => rng.fill(bits(), buffer, { count: 0.5 }), 'count is 0.5'],
  [
    (rng, buffer) => rng.fill(bits(), buffer, { byteOffset: 2 }),
    'byteOffset is 2; it must be a multiple of 4',
  ],
  [(rng, buffer) => rng.fill(bits(), buffer, { byteStride: 0 }), 'byteStride is 0'],
  [(rng, buffer) => rng.fill(bits(), buffer, { stride: 8 }), /; the options are .*byteStride/],
  [(rng, buffer) => rng.fill(bits(), buffer, { encoder: {} }), 'a GPUCommandEncoder'],
  [
    (rng, buffer) => (rng.destroy(), rng.fill(bits(), buffer)),
    'fill: this generator was destroyed',
  ],
  [(rng) => (rng.destroy(), rng.sample(bits(), 1)), 'sample: this generator was destroyed'],
  [(rng) => (rng.destroy(), rng.prepare(bits())), 'prepare: this generator was destroyed'],
  [(rng) => (rng.destroy(), rng.fork(1)), 'fork: this generator was destroyed'],
])('%s is refused, and changes nothing', async (call, message) => {
  const rng = await gpuRandom({ offset: 5 });
  const buffer = storageBuffer(64);
  await expect((async () => call(rng, buffer))()).rejects.toThrow(message);
  expect(rng.offset).toBe(5n);
  expect(await readBuffer(buffer)).toEqual(new Uint32Array(16));
});

test('a destroyed twin refuses next', () => {
  const rng = cpuRandom();
  rng.next(bits());
  rng.destroy();
  expect(() => rng.next(bits())).toThrow('next: this generator was destroyed');
});
