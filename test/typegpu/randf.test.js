import { perlin2d, randf, randomGeneratorSlot } from '@typegpu/noise';
import fc from 'fast-check';
import { d } from 'typegpu';
import { expect, test } from 'vitest';
import { bits, cpuRandom, seedWords, uniform } from 'webgpu-random';
import { cpuRandomAtRandf, randomFunctions } from 'webgpu-random/typegpu';
import { compute, flat, root } from '../support/typegpu.js';

const rootWith = (seed, engine) =>
  root.with(randomGeneratorSlot, randomFunctions({ engine }).randfGenerator({ seed }));
const samples = (options, count) => [...cpuRandomAtRandf(options).sample(uniform(), count)];
const DRAW = 'out[i] = vec2f(randf.sample(), randf.sample());';

test.each(['philox', 'threefry', 'threefry12', 'xoshiro128'])(
  'randf on %s gives the samples of the twin after each seed call, or none',
  async (engine) => {
    const body = `switch (i) {
      case 1u: { randf.seed(0.3); }
      case 2u: { randf.seed2(vec2f(0.3, -2.0)); }
      case 3u: { randf.seed3(vec3f(0.3, -2.0, 1e6)); }
      case 4u: { _ = randf.sample(); randf.seed4(vec4f(0.3, -2.0, 1e6, -7.5)); }
      default: {}
    } ${DRAW}`;
    const gpu = await compute(d.vec2f, 5, body, { randf }, rootWith('fire', engine));
    const places = [0, 0.3, [0.3, -2], [0.3, -2, 1e6], d.vec4f(0.3, -2, 1e6, -7.5)];
    expect(flat(gpu)).toEqual(places.flatMap((at) => samples({ seed: 'fire', at, engine }, 2)));
    expect(new Set(flat(gpu)).size).toBe(10);
  },
);

test('a uniform changes the seed, and any f32 is a place', async () => {
  const floats = fc.float({ noNaN: true, noDefaultInfinity: true });
  const places = [
    [-0, 1e-40, 0, -0],
    ...fc.sample(fc.tuple(floats, floats, floats, floats), { seed: 1, numRuns: 63 }),
  ];
  const input = root.createReadonly(d.arrayOf(d.vec4f, 64), places);
  const key = root.createUniform(d.vec2u).$name('place');
  const on = rootWith(key);
  for (const seed of [1, 'two']) {
    key.write(d.vec2u(...seedWords(seed)));
    const gpu = await compute(d.vec2f, 64, `randf.seed4(input[i]); ${DRAW}`, { randf, input }, on);
    expect(flat(gpu)).toEqual(places.flatMap((at) => samples({ seed, at }, 2)));
    expect(flat(gpu[0])).toEqual(samples({ seed, at: 0 }, 2));
  }
});

test("randf's own distributions draw from it", async () => {
  const body = 'randf.seed(f32(i)); out[i] = randf.inUnitCube();';
  const gpu = await compute(d.vec3f, 4, body, { randf }, rootWith(5));
  expect(flat(gpu)).toEqual([0, 1, 2, 3].flatMap((at) => samples({ seed: 5, at }, 3)));
});

test('its Perlin noise takes our seed', async () => {
  const body = 'out[i] = perlin2d.sample(vec2f(f32(i) + 0.3, 0.6));';
  const values = (seed) => compute(d.f32, 4, body, { perlin2d }, rootWith(seed));
  const [first, again, other] = await Promise.all([1, 1, 2].map(values));
  expect(again).toEqual(first);
  expect(new Set([...first, ...other]).size).toBe(8);
});

test('a place is the address that is documented', () => {
  // The bits of 1, 2, -2 and 0.5 are 3f800000, 40000000, c0000000 and 3f000000.
  const expected = cpuRandom({
    seed: 0x3f000000_00000009n,
    stream: 0xc0000000_bf800000n,
    offset: 0x40000000_00000000n,
  });
  const twin = cpuRandomAtRandf({ seed: 9, at: [1, 2, -2, 0.5] });
  expect(twin.sample(bits(), 4)).toEqual(expected.sample(bits(), 4));
});

test('mistakes are named', () => {
  const { randfGenerator } = randomFunctions();
  expect(() => randfGenerator({})).toThrow('randfGenerator: seed is undefined');
  expect(() => randfGenerator({ seed: root.createUniform(d.f32) })).toThrow(
    'root.createUniform(d.vec2u)',
  );
  expect(() => cpuRandomAtRandf({ seed: 1, at: NaN })).toThrow('at[0] is NaN');
  expect(() => cpuRandomAtRandf({ seed: 1, at: [1, 2, 3, 4, 5] })).toThrow('at has length 5');
});
