import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { gpuRandom, readBuffer, runShader, storageBuffer } from '../../support/gpu.js';
import { inShader } from '../../support/shader.js';
import { extent, goodnessOfFit, SIGNIFICANCE } from '../../support/statistics.js';
import { distributionVectors, engineVectors } from '../../support/vectors.js';
import { transform } from '../../support/words.js';
import quantiles from '../../vectors/quantiles.json';
import { LARGEST } from '../../support/rejection.js';

const { cpuRandom, distributionFromJSON, statistics } = library;
const make = (name, params) =>
  library[name](name === 'normal' ? { ...params, method: 'inverse-cdf' } : params);
const draw = async (distribution) => (await gpuRandom()).sample(distribution, 1e6);

/** Numbers spread evenly in the exponent. */
const size = (low, high) =>
  fc.integer({ min: 100 * low, max: 100 * high }).map((e) => 10 ** (e / 100));
const signed = (low, high) =>
  fc.oneof(
    fc.constant(0),
    size(low, high),
    size(low, high).map((x) => -x),
  );
const placed = fc.record({ location: signed(-40, 38), scale: size(-40, 37) });
const shaped = fc.record({ shape: fc.oneof(size(-2, 1), size(0, 30)), scale: size(-30, 37) });
const windows = fc
  .tuple(
    signed(-3, 2),
    fc.oneof(signed(-2, 1), signed(0, 12)),
    size(-12, 2),
    size(-25, 25),
    fc.nat(3),
  )
  .map(([mean, from, width, stddev, open]) => ({
    mean: (mean - (open % 2) * from) * stddev,
    stddev,
    min: open === 2 ? null : (mean + (1 - (open % 2)) * from) * stddev,
    max: open === 3 ? null : (mean + (1 - (open % 2)) * from + width) * stddev,
  }));
const triangles = fc
  .tuple(signed(-35, 37), signed(-35, 37), signed(-35, 37))
  .map((ends) => ends.sort((a, b) => a - b))
  .map(([min, mode, max]) => ({ min, mode, max }));

// `wrong` is a small change to the parameters of SciPy's first row. `call` is WGSL, and `at` has the
// same parameters, for a t from 1/64 to 16 that differs by invocation.
const LAWS = [
  {
    name: 'normal',
    wrong: { stddev: 1.015 },
    sweep: fc.record({ mean: signed(-40, 38), stddev: size(-40, 37) }),
    call: 'rng_normal_inverse_cdf(&rng, -t, t)',
    at: (t) => ({ mean: -t, stddev: t }),
  },
  {
    name: 'logNormal',
    wrong: { sigma: 1.015 },
    sweep: fc.record({ mu: signed(-3, 1.9), sigma: size(-8, 1.3) }),
    call: 'rng_log_normal(&rng, -t, t / 2.0)',
    at: (t) => ({ mu: -t, sigma: t / 2 }),
  },
  {
    name: 'truncatedNormal',
    wrong: { stddev: 1.03 },
    sweep: windows,
    call: 'rng_truncated_normal(&rng, 8.0, 0.5, t, t + 1.0)',
    at: (t) => ({ mean: 8, stddev: 0.5, min: t, max: t + 1 }),
  },
  ...['cauchy', 'laplace', 'logistic', 'gumbel'].map((name) => ({
    name,
    wrong: { scale: 1.025 },
    sweep: placed,
    call: `rng_${name}(&rng, -t, t)`,
    at: (t) => ({ location: -t, scale: t }),
  })),
  ...['weibull', 'pareto'].map((name) => ({
    name,
    wrong: { shape: name === 'pareto' ? 3.06 : 1.52 },
    sweep: shaped,
    call: `rng_${name}(&rng, t + 0.5, t)`,
    at: (t) => ({ shape: t + 0.5, scale: t }),
  })),
  {
    name: 'rayleigh',
    wrong: { scale: 2.02 },
    sweep: fc.record({ scale: size(-30, 37) }),
    call: 'rng_rayleigh(&rng, t)',
    at: (t) => ({ scale: t }),
  },
  {
    name: 'triangular',
    wrong: { mode: 1.04 },
    sweep: triangles,
    call: 'rng_triangular(&rng, -t, t, 16.0)',
    at: (t) => ({ min: -t, mode: t, max: 16 }),
  },
];
const varying = (call, at) =>
  inShader(call.replaceAll(/\bt\b/g, '(f32(i + 1u) / 64.0)'), (i) => at((i + 1) / 64));

describe.each(LAWS)('$name', ({ name, wrong, sweep, call, at }) => {
  const rows = quantiles.rows.filter((row) => row.name === name);

  test("fits SciPy's law, and a slightly wrong one does not", async () => {
    const laws = distributionVectors(name);
    for (const law of laws) {
      expect(goodnessOfFit(await draw(make(name, law.params)), law)).toBeGreaterThan(SIGNIFICANCE);
    }
    const off = make(name, { ...laws[0].params, ...wrong });
    expect(goodnessOfFit(await draw(off), laws[0])).toBeLessThan(SIGNIFICANCE);
  });

  test.each(rows)(
    "$params gives SciPy's quantiles, at extreme words too",
    async ({ params, x }) => {
      const { cpu, report } = await transform(make(name, params), quantiles.words);
      // An end at 0 that is away from the peak is reached to f64 accuracy of the window's width.
      const floor = params.min === 0 && params.mean > 0 ? 1e-15 * params.max : 0;
      const far = x.filter(
        (value, i) => !(Math.abs(cpu[i] - value) <= 6e-8 * Math.abs(value) + floor),
      );
      expect(far).toEqual([]);
      expect(report).toMatchObject({ ok: true });
    },
  );

  test("keeps its values: the quantiles of Random123's words", async () => {
    const [{ options }] = engineVectors('philox');
    const distribution = make(name, rows[0].params);
    const expected = Float32Array.from(rows[0].x.slice(0, 8));
    expect(cpuRandom(options).sample(distribution, 8)).toEqual(expected);
    const report = await (await gpuRandom(options)).verify(distribution, 2 ** 18);
    expect(report).toMatchObject({ ok: true, compared: 2 ** 18, mismatches: 0 });
  });

  test('for any parameters, refuses or stays finite, in the support and near the twin', async () => {
    let accepted = 0;
    const property = fc.asyncProperty(sweep, async (params) => {
      let distribution;
      try {
        distribution = make(name, params);
      } catch (error) {
        return error instanceof RangeError && error.message.startsWith(`${name}: `);
      }
      accepted++;
      expect(distributionFromJSON(JSON.stringify(distribution)).equals(distribution)).toBe(true);
      const { gpu, cpu, report } = await transform(distribution, quantiles.words);
      const [low, high] = extent([...gpu, ...cpu]);
      const [least, most] = statistics(distribution).support.map(Math.fround);
      expect(low).toBeGreaterThanOrEqual(Math.max(least - 2 ** -126, -LARGEST));
      expect(high).toBeLessThanOrEqual(Math.min(most + 2 ** -126, LARGEST));
      expect(report).toMatchObject({ ok: true });
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
    expect(accepted).toBeGreaterThan(50);
  });

  test('draws in a shader, with parameters that differ by invocation', async () => {
    expect((await varying(call, (t) => make(name, at(t)))).mismatches).toBe(0);
  });
});

test('in a shader, parameters that the host refuses still give finite values', async () => {
  const calls = [
    'rng_pareto(&rng, t / 1e3, 1e30)',
    'rng_weibull(&rng, t / 1e3, 1e30)',
    'rng_log_normal(&rng, 0.0, 100.0 * t)',
    'rng_truncated_normal(&rng, 0.0, t, t, t)',
    'rng_truncated_normal(&rng, 0.0, 0.0 * t, t, 20.0)',
    'rng_triangular(&rng, t, t, t)',
  ];
  const code = `${wgsl({ include: ['pareto', 'weibull', 'logNormal', 'truncatedNormal', 'triangular'] })}
    @group(0) @binding(0) var<storage, read_write> out: array<array<f32, ${calls.length}>>;
    @compute @workgroup_size(128) fn main(@builtin(local_invocation_index) i: u32) {
      var rng = rng_init(vec2u(), vec2u(i, 0u), vec2u());
      let t = f32(i + 1u) / 8.0;
      out[i] = array(${calls});
    }`;
  const buffer = storageBuffer(4 * 128 * calls.length);
  await runShader(code, [buffer]);
  const values = await readBuffer(buffer, Float32Array);
  const [low, high] = extent(values);
  expect(low).toBeGreaterThan(0);
  expect(high).toBeGreaterThan(3e38);
  expect(high).toBeLessThan(Infinity);
  expect([...values.subarray(3, 6)]).toEqual([0.125, 0.125, 0.125]);
});
