// The drawing functions of the basic distributions, with parameters that differ by invocation.
import { expect, test } from 'vitest';
import {
  bernoulli,
  cpuRandom,
  discrete,
  exponential,
  integer,
  normal,
  uniform,
} from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { inShader } from '../support/shader.js';
import { evaluate, STAGES } from '../support/stages.js';

const weighted = discrete(Array.from({ length: 37 }, (_, i) => i % 5));
const certain = discrete([2]);

test.each([
  ['rng_uniform(&rng, -f32(i), 0.5)', (i) => uniform({ min: -i, max: 0.5 })],
  ['rng_normal(&rng, f32(i), f32(i % 5u))', (i) => normal({ mean: i, stddev: i % 5 })],
  ['rng_exponential(&rng, f32(i + 1u) / 8.0)', (i) => exponential({ rate: (i + 1) / 8 })],
  ['rng_integer(&rng, -1 - i32(i), i32(i * i))', (i) => integer({ min: -1 - i, max: i * i })],
  ['rng_integer_u32(&rng, i, 3000000000u)', (i) => integer({ min: i, max: 3e9 })],
  ['u32(rng_bernoulli(&rng, f32(i) / 1024.0))', (i) => bernoulli({ p: i / 1024 })],
  ['rng_discrete(&rng)', () => weighted],
  ['rng_discrete(&rng)', () => certain],
])('%s is cpu.next', async (call, distributionAt) => {
  expect((await inShader(call, distributionAt)).mismatches).toBe(0);
});

const floatBits = (...values) => [...new Uint32Array(Float32Array.from(values).buffer)];

test.each(STAGES)('parameters at the ends of their ranges, %s', async (stage) => {
  const ranges = [
    [-(2 ** 31), 2 ** 31 - 1],
    [-7, -7],
    [2 ** 31 - 2, 2 ** 31 - 1],
    [-1, 0],
  ];
  const chances = [0, 1, 2 ** -40, 1 - 2 ** -24, 0.5];
  // Each is one f32 step wide, so rounding would often reach the upper end.
  const slivers = [
    [1, 1 + 2 ** -23],
    [-1 - 2 ** -23, -1],
    [2 ** 24, 2 ** 24 + 2],
  ];
  const cases = Array.from({ length: 240 }, (_, i) => [
    ranges[i % 4],
    chances[i % 5],
    slivers[i % 3],
  ]);
  const code = `${wgsl({ include: ['integer', 'bernoulli', 'uniform'] })}
    fn evaluate(i: u32) -> vec4u {
      let range = bitcast<vec4i>(inputs[2u * i]);
      let floats = bitcast<vec4f>(inputs[2u * i + 1u]);
      var rng = rng_init(vec2u(42u, 0u), vec2u(i, 0u), vec2u());
      return vec4u(
        bitcast<u32>(rng_integer(&rng, range.x, range.y)),
        rng_integer_u32(&rng, 0u, 0xffffffffu),
        u32(rng_bernoulli(&rng, floats.x)),
        bitcast<u32>(rng_uniform(&rng, floats.y, floats.z))
      );
    }`;
  const inputs = cases.flatMap(([range, p, ends]) => [...range, 0, 0, ...floatBits(p, ...ends, 0)]);
  const expected = cases.flatMap(([[min, max], p, [low]], stream) => {
    const cpu = cpuRandom({ seed: 42, stream });
    const whole = [integer({ min, max }), integer({ max: 2 ** 32 - 1 }), bernoulli({ p })];
    return [...whole.map((each) => cpu.next(each) >>> 0), ...floatBits(low)];
  });
  expect([...(await evaluate(stage, code, inputs, cases.length))]).toEqual(expected);
});

test('rng_bernoulli keeps the rate of a tiny p, and holds p to [0, 1]', async () => {
  // A generator whose next words are given. p = 1.5 * 2^-32 is the threshold (1, 2^31).
  const library = wgsl({ include: ['bernoulli'] }).replace(
    'return rng_philox(key, counter);',
    'return vec4u(key, key);',
  );
  const code = `${library}
    fn evaluate(i: u32) -> vec4u {
      var rng = rng_init(inputs[i].xy, vec2u(), vec2u());
      return vec4u(u32(rng_bernoulli(&rng, bitcast<f32>(inputs[i].z))));
    }`;
  const top = 2 ** 32 - 1;
  const cases = [
    [1, 2 ** 31 - 1, 1.5 * 2 ** -32, 1],
    [1, 2 ** 31, 1.5 * 2 ** -32, 0],
    [0, 0, 0, 0],
    [0, 0, -1, 0],
    [top, top, 1, 1],
    [top, top, 2, 1],
  ];
  const inputs = cases.flatMap(([high, low, p]) => [high, low, ...floatBits(p, 0)]);
  const gpu = await evaluate('compute', code, inputs, cases.length);
  expect(cases.map((_, i) => gpu[4 * i])).toEqual(cases.map((each) => each[3]));
});
