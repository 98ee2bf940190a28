import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { device, gpuRandom, readBuffer, readTexture, storageBuffer } from '../../support/gpu.js';
import { histogram, pearson, SIGNIFICANCE } from '../../support/statistics.js';
import { transform } from '../../support/words.js';

const { bernoulli, bits, cauchy, cpuRandom, discrete, distributionFromJSON, exponential, gamma } =
  library;
const { inBall, inCone, inDisk, integer, mixture, normal, onSphere, pareto, poisson, sobol } =
  library;
const { inBox, onMesh, statistics, struct, uniform } = library;

const mix = (...pairs) =>
  mixture(pairs.map(([weight, distribution]) => ({ weight, distribution })));
const indices = (weights) =>
  mix(...weights.map((weight, i) => [weight, integer({ min: i, max: i })]));
const point = (x) => uniform({ min: x, max: x });
const face = (...output) => onMesh({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], output });
const TOP = 2 ** 32 - 1;

describe('the sequence', () => {
  test('is next of the part that two words pick, and a fixed number of words', () => {
    const parts = [normal({ mean: 9 }), gamma({ shape: 2 }), exponential()];
    const made = mix([1, parts[0]], [2, parts[1]], [1, parts[2]]);
    expect(made.wordsPerGroup).toBe(6);
    const expected = Float32Array.from({ length: 300 }, (_, i) => {
      const cpu = cpuRandom({ seed: 1, offset: 6 * i });
      const [high] = cpu.sample(bits(), 2);
      return cpu.next(parts[[0, 1, 1, 2][high >>> 30]]);
    });
    expect(cpuRandom({ seed: 1 }).sample(made, 300)).toEqual(expected);
    const cpu = cpuRandom({ seed: 1 });
    expect(expected.map(() => cpu.next(made))).toEqual(expected);
  });

  test('is pinned', () => {
    const made = mix([3, integer({ min: -9, max: -1 })], [2, integer({ min: 10, max: 99 })]);
    expect([...cpuRandom({ seed: 1 }).sample(made, 8)]).toMatchInlineSnapshot(`
      [
        62,
        52,
        -3,
        22,
        -4,
        -9,
        -4,
        -4,
      ]
    `);
  });

  test('follows the weights, and not slightly different ones', () => {
    const counts = histogram(cpuRandom({ seed: 2 }).sample(indices([5, 3, 2]), 200000), 3);
    expect(pearson(counts, [0.5, 0.3, 0.2])).toBeGreaterThan(SIGNIFICANCE);
    expect(pearson(counts, [0.51, 0.29, 0.2])).toBeLessThan(SIGNIFICANCE);
  });
});

describe('on both back ends', () => {
  test('a part starts exactly at its fraction of 2^64', async () => {
    const edges = [
      [0, 0],
      [0, 2 ** 24 - 1],
      [0, 2 ** 24],
      [2 ** 31 - 1, TOP],
      [2 ** 31, 0],
      [TOP, TOP],
    ];
    const made = indices([0, 2 ** -40, 0.5 - 2 ** -40, 0, 0.5, 0]);
    const { gpu, cpu } = await transform(
      made,
      edges.flatMap((pair) => [...pair, 0, 0]),
    );
    expect([...gpu]).toEqual([1, 1, 2, 2, 4, 4]);
    expect(cpu).toEqual(gpu);
  });

  test('a weight of 0 is never drawn', async () => {
    const weight = fc.constantFrom(0, 0, 0, 1, 0.1, 3, 5e-324, 1e-20, Number.MAX_VALUE);
    const weights = fc
      .array(weight, { minLength: 6, maxLength: 6 })
      .filter((all) => all.some(Boolean));
    const property = fc.asyncProperty(weights, async (all) => {
      const { gpu, cpu } = await transform(indices(all));
      expect(gpu).toEqual(cpu);
      expect(gpu.every((i) => all[i] > 0)).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('nested mixtures with tables, pairs and retries agree', async () => {
    const counts = mix(
      [1, discrete([1, 2])],
      [1, mix([1, discrete([0, 0, 1, 4])], [2, poisson({ mean: 30 })])],
    );
    const size = mix([1, normal()], [1, gamma({ shape: 3 })], [2, normal({ mean: 5 })]);
    const rng = await gpuRandom({ engine: 'threefry12', offset: 1 });
    expect(await rng.verify(struct({ counts, size }), 999)).toMatchObject({
      ok: true,
      compared: 999,
    });
  });

  test('64 parts, in an odd number of words', async () => {
    const made = mix(
      ...Array.from({ length: 64 }, (_, i) => [i, uniform({ min: i, max: i + 1, exact: true })]),
    );
    expect(await (await gpuRandom()).sample(made, 999)).toEqual(
      cpuRandom({ seed: 42 }).sample(made, 999),
    );
  });

  test('structs mix, and keep their layout', async () => {
    const kind = (id, max) =>
      struct(
        { id: { u32: id }, n: integer({ max }) },
        { byteStride: 16, byteOffsets: { id: 8, n: 0 } },
      );
    const made = mix([1, kind(1, 0)], [1, kind(2, 1000)]);
    expect([made.byteStride, made.byteOffsets]).toEqual([16, { id: 8, n: 0 }]);
    const { id, n } = cpuRandom({ seed: 42 }).sample(made, 40);
    expect(new Set(id)).toEqual(new Set([1, 2]));
    expect(n.map((x) => (x ? 2 : 1))).toEqual(id);
    const buffer = storageBuffer(new Uint32Array(160).fill(7));
    (await gpuRandom()).fill(made, buffer);
    expect([...(await readBuffer(buffer))]).toEqual([...id].flatMap((x, i) => [n[i], 7, x, 7]));
  });

  test('it warps Sobol points evenly', async () => {
    const made = sobol({
      distribution: mix(
        [3, uniform({ exact: true })],
        [1, uniform({ min: 2, max: 3, exact: true })],
      ),
    });
    const values = await (await gpuRandom()).sample(made, 1024);
    expect(values).toEqual(cpuRandom({ seed: 42 }).sample(made, 1024));
    expect(values.filter((x) => x >= 2)).toHaveLength(256);
    expect(() => sobol({ distribution: mix([1, uniform()], [1, gamma({ shape: 2 })]) })).toThrow(
      'distribution.parts[1] is gamma, which draws by rejection',
    );
  });

  test('a texture of halves stays within the range of the parts', async () => {
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC;
    const texture = device.createTexture({ size: [32], format: 'rgba16float', usage });
    const made = mix(
      [1, uniform({ min: 1.999, max: 2 })],
      [1, uniform({ min: 1, max: 1.5 })],
      [0, normal()],
    );
    (await gpuRandom()).fillTexture(made, texture);
    // The half below 2.
    expect(Math.max(...(await readTexture(texture, Uint16Array, 4)))).toBe(0x3fff);
  });
});

describe('statistics', () => {
  test('of densities', () => {
    const law = statistics(mix([3, uniform()], [1, uniform({ min: 2, max: 4 })], [0, cauchy()]));
    expect(law).toMatchObject({ discrete: false, mean: 1.125, support: [0, 4] });
    expect(law.variance).toBeCloseTo(0.75 / 3 + (0.25 * 28) / 3 - 1.125 ** 2, 14);
    expect([0.5, 1.5, 3].map(law.pdf)).toEqual([0.75, 0, 0.125]);
    expect([-1, 0.5, 1.5, 3, 4].map(law.cdf)).toEqual([0, 0.375, 0.75, 0.875, 1]);
    [0, 0.5, 1, 3, 4].forEach((x) => expect(law.quantile(law.cdf(x))).toBeCloseTo(x, 14));
  });

  test('of counts, of single points, and of both kinds', () => {
    const counts = statistics(mix([1, integer({ min: -2, max: -1 })], [1, bernoulli()]));
    expect([counts.discrete, counts.pdf(-2), counts.pmf(0.5), counts.cdf(0.5)]).toEqual([
      true,
      0.25,
      0,
      0.75,
    ]);
    expect([0.2, 0.25, 0.3, 0.6, 0.9].map(counts.quantile)).toEqual([-2, -2, -1, 0, 1]);
    const points = statistics(mix([1, point(0.5)], [3, point(1.5)]));
    expect([points.pmf(0.5), points.cdf(0.7), points.quantile(0.3)]).toEqual([0.25, 0.25, 1.5]);
    const both = statistics(mix([1, point(0.5)], [1, mix([1, uniform()])]));
    expect([
      both.discrete,
      both.pdf(0.5),
      both.pmf(0.5),
      both.cdf(0.5),
      both.quantile(0.4),
    ]).toEqual([false, 0.5, 0.5, 0.75, 0.5]);
  });

  test('keep moments that are infinite or undefined, and name a part that has none', () => {
    expect(statistics(mix([1, normal()], [1, pareto({ shape: 1 })])).mean).toBe(Infinity);
    expect(statistics(mix([1, normal()], [1, cauchy()])).mean).toBeNaN();
    expect(() => statistics(mix([1, inDisk()]))).toThrow('distribution.parts[0] is inDisk');
  });

  test('directions have a density', () => {
    const made = mix([3, mix([1, onSphere()])], [1, inCone({ angle: Math.PI / 3 })]);
    expect(made.density([0, 0, 1])).toBeCloseTo(0.75 / (4 * Math.PI) + 0.25 / Math.PI, 6);
    expect(made.density({ x: 0, y: 0, z: -1 })).toBeCloseTo(0.75 / (4 * Math.PI), 6);
    expect(mix([1, onSphere()], [1, inBall()]).density).toBeUndefined();
  });
});

test('JSON brings it back, and equals tells mixtures apart', () => {
  const made = mix([3, normal()], [0, mix([1, exponential()])]);
  const again = distributionFromJSON(JSON.stringify(made));
  expect(again.equals(made)).toBe(true);
  expect(cpuRandom({ seed: 1 }).sample(again, 9)).toEqual(cpuRandom({ seed: 1 }).sample(made, 9));
  expect(made.equals(mix([3, normal()], [1, mix([1, exponential()])]))).toBe(false);
  expect(made.equals(mix([3, normal()], [0, mix([1, exponential({ rate: 2 })])]))).toBe(false);
  const damaged = made.toJSON();
  delete damaged.parameters.parts[1].weight;
  expect(() => distributionFromJSON(damaged)).toThrow('parts[1].weight is undefined');
});

test.each([
  [() => mixture({}), 'parts is an object'],
  [() => mixture([]), 'parts.length is 0'],
  [() => indices(new Array(65).fill(1)), 'parts.length is 65'],
  [
    () => mixture([normal()]),
    'parts[0] is an object; it must be of the form { weight, distribution }',
  ],
  [() => mixture([{ wieght: 1 }]), 'parts[0]: unknown option "wieght"; did you mean "weight"'],
  [() => mix([1, normal]), 'parts[0].distribution is a function'],
  [() => indices([1, -1]), 'parts[1].weight is -1'],
  [() => indices([Infinity]), /parts\[0\].weight is Infinity; it must be .*finite/],
  [() => indices([0, 0]), 'parts all have weight 0'],
  [() => mix([1, uniform()], [1, sobol()]), 'parts[1].distribution is sobol'],
  [
    () => mix([1, inDisk()], [0, inBall()]),
    'parts[1] gives vectors of 3 f32, and parts[0] gives vectors of 2 f32',
  ],
  [() => mix([1, normal()], [1, bits()]), 'parts[1] gives u32, and parts[0] gives f32'],
  [
    () => mix([1, integer({ min: -1, max: 1 })], [1, integer({ max: 2 ** 31 })]),
    'parts[1] gives u32',
  ],
  [() => mix([1, bits()], [1, struct({ a: bits() })]), 'parts[1] gives structs of { a }'],
  [() => mix([1, struct({ a: bits() })], [1, struct({ a: normal() })]), 'the same fields'],
  [
    () => mix([1, struct({ a: bits(), b: bits() })], [1, struct({ a: bits(), b: 0 })]),
    'The field b is f32 in the one and u32 in the other, and an integer constant is written { u32: 0 }',
  ],
  [
    () =>
      mix(...[-1, 0].map((min) => [1, struct({ in: struct({ d: integer({ min, max: 1 }) }) })])),
    'The field in.d is u32 in the one and i32 in the other',
  ],
  [
    () => mix([1, face('position', 'normal')], [1, mix([1, face('normal', 'position')])]),
    'parts[1] gives normal and position, and an earlier part position and normal',
  ],
  [
    () =>
      mix(
        [1, struct({ at: face('position', 'normal') })],
        [1, struct({ at: face('normal', 'position') })],
      ),
    'parts[1].at gives normal and position',
  ],
  [
    () => mix([1, discrete({ coin: 1 })], [1, mix([1, discrete({ sword: 1 })])]),
    'parts[1] draws 0 for "sword", and an earlier part for "coin"',
  ],
  [() => mix([1, poisson({ mean: 1 })], [1, 0]), 'to uniform, integer or inBox'],
  [
    () => Array.from({ length: 9 }).reduce((inner) => mix([1, inner]), bits()),
    '8 levels of nesting',
  ],
])('bad input %# is refused by name', (make, message) => expect(make).toThrow(message));

test('the advice on constants and labels works', () => {
  const drawn = (...parts) => [
    ...new Set(
      cpuRandom({ seed: 1 })
        .sample(mix(...parts.map((part) => [1, part])), 50)
        .sort(),
    ),
  ];
  expect(drawn(poisson({ mean: 0 }), integer({ min: 7, max: 7 }))).toEqual([0, 7]);
  const corner = [2, 2, 2];
  expect(drawn(inBall({ radius: 0 }), inBox({ min: corner, max: corner })).at(-1)).toBe(2);
  expect(drawn(discrete({ coin: 1 }), discrete({ coin: 0, sword: 1 }))).toEqual([0, 1]);
  const fields = [0, 1].map((u32) => [1, struct({ a: bits(), b: u32 ? { u32 } : bits() })]);
  expect(mix(...fields).layout.b.type).toBe('u32');
});
