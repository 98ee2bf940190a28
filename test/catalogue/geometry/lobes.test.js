import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { directionBins, vectors } from '../../support/directions.js';
import { gpuRandom } from '../../support/gpu.js';
import { evaluateEach, withInputs } from '../../support/evaluate.js';
import { inShader } from '../../support/shader.js';
import { extent, goodnessOfFit, SIGNIFICANCE } from '../../support/statistics.js';
import { transform } from '../../support/words.js';
import reference from '../../vectors/lobes.json';

const { cpuRandom, henyeyGreenstein, sobol, statistics, vonMises, vonMisesFisher } = library;
const AXES = [
  [1, 2, 2],
  [0, 0, -1],
  [1e-4, 0, -1],
  [-3, 0, 0],
];
const off = (actual, expected) => Math.abs(actual / expected - 1);
const floats = (numbers) =>
  `array<f32, ${numbers.length}>(${numbers.map((x) => x.toExponential())})`;

/** `call`, an f32 expression of the vec4f `p`, for each four numbers. */
function evaluate(call, include, inputs) {
  const given = withInputs('vec4f', Float32Array.from(inputs.flat()), wgsl({ include: [include] }));
  return evaluateEach('f32', `let p = inputs[i]; return ${call};`, inputs.length, given);
}

describe.each(reference.lobes)('$name $params', ({ name, params, points }) => {
  test('has the angles and the density of the closed form, from pole to pole', async () => {
    const lobe = library[name](params);
    const { gpu, cpu } = await transform(
      lobe,
      points.flatMap(([word]) => [word, 123456789]),
    );
    points.forEach(([, cosine, sine, density], i) => {
      const [x, y, z] = gpu.subarray(3 * i);
      expect(Math.abs(z - cosine)).toBeLessThan(1e-6);
      expect(off(Math.hypot(x, y), sine)).toBeLessThan(2e-6);
      expect(Math.abs(cpu[3 * i + 2] - cosine)).toBeLessThan(1e-7);
      expect(Math.abs(Math.hypot(cpu[3 * i], cpu[3 * i + 1]) - sine)).toBeLessThan(1e-7);
      expect(off(lobe.density([0, sine, cosine]), density)).toBeLessThan(1e-9);
    });
  });

  test('gives unit vectors that agree with the twin, about any axis', async () => {
    const rng = await gpuRandom();
    for (const axis of AXES) {
      const lobe = library[name]({ ...params, axis });
      const { gpu, report } = await transform(lobe);
      expect(report.mismatches).toBe(0);
      expect(Math.max(...vectors(gpu, 3).map((v) => off(Math.hypot(...v), 1)))).toBeLessThan(1e-6);
      expect(await rng.verify(lobe, 2000)).toMatchObject({ ok: true });
    }
    rng.destroy();
  });
});

describe.each([
  ['vonMisesFisher', 'rng_von_mises_fisher', 'concentration'],
  ['henyeyGreenstein', 'rng_henyey_greenstein', 'g'],
])('%s in a shader', (name, call, key) => {
  const rows = reference.lobes.filter((row) => row.name === name);
  const values = rows.map(({ params }) => params[key]).concat(key === 'g' ? [1, -1] : []);

  test('draws what the twin does', async () => {
    const { mismatches } = await inShader(
      `${call}(&rng, vec3f(1.0, 2.0, -2.0) / 3.0, ${floats(values)}[i % ${values.length}u])`,
      (i) => library[name]({ axis: [1, 2, -2], [key]: values[i % values.length] }),
    );
    expect(mismatches).toBe(0);
  });

  test('has the density of the closed form', async () => {
    const cases = rows.flatMap(({ params, points }) =>
      points.map(([, cosine, sine, density]) => [[sine, 0, cosine, params[key]], density]),
    );
    const inputs = cases.map(([input]) => input);
    const found = await evaluate(`${call}_density(p.xyz, vec3f(0.0, 0.0, 1.0), p.w)`, name, inputs);
    expect(Math.max(...cases.map(([, density], i) => off(found[i], density)))).toBeLessThan(2e-5);
  });
});

test.each([
  [vonMisesFisher, { concentration: 1e-7 }, { concentration: 0.1 }, Math.PI],
  [vonMisesFisher, { concentration: 3 }, { concentration: 3.2 }, Math.PI],
  [vonMisesFisher, { concentration: 1e6 }, { concentration: 1.06e6 }, 0.006],
  [henyeyGreenstein, { g: -1e-7 }, { g: 0.03 }, Math.PI],
  [henyeyGreenstein, { g: 0.7 }, { g: 0.72 }, Math.PI],
  [henyeyGreenstein, { g: -0.5 }, { g: -0.53 }, Math.PI],
])(
  '%o %j has a density that integrates to 1 and fits its samples',
  async (make, options, wrong, reach) => {
    const axis = [1, -2, -2];
    const lobe = make({ axis, ...options });
    const { integral, fit } = directionBins((v) => lobe.density(v), axis, reach);
    expect(integral).toBeCloseTo(1, 3);
    const rng = await gpuRandom();
    expect(fit(await rng.sample(lobe, 1e5))).toBeGreaterThan(SIGNIFICANCE);
    expect(fit(await rng.sample(make({ axis, ...wrong }), 1e5))).toBeLessThan(SIGNIFICANCE);
    rng.destroy();
  },
);

test.each([0.9999, -0.9999])('the density at g = %d integrates to 1', (g) => {
  const lobe = henyeyGreenstein({ g });
  let sum = 0;
  // By the logarithm of the share of the sphere that is nearer the peak.
  for (let step = 0.5; step < 4000; step++) {
    const cap = Math.exp(-step / 100);
    const direction = [2 * Math.sqrt(cap * (1 - cap)), 0, Math.sign(g) * (1 - 2 * cap)];
    sum += (4 * Math.PI * cap * lobe.density(direction)) / 100;
  }
  expect(sum).toBeCloseTo(1, 7);
});

test('Sobol points find the mean cosine, which for henyeyGreenstein is g', async () => {
  const meanOf = (values) => vectors(values, 3).reduce((sum, [, y]) => sum + y, 0) / 1024;
  const axis = [0, 5, 0];
  const property = (g) => {
    const points = sobol({ distribution: henyeyGreenstein({ axis, g }) });
    expect(Math.abs(meanOf(cpuRandom({ seed: 1 }).sample(points, 1024)) - g)).toBeLessThan(1e-3);
  };
  const gs = fc.double({ min: -1, max: 1, noNaN: true });
  fc.assert(fc.property(gs, property), { seed: 1, numRuns: 20, examples: [[0.6], [-0.3]] });

  const rng = await gpuRandom();
  const points = sobol({ distribution: vonMisesFisher({ axis, concentration: 2 }) });
  expect(meanOf(await rng.sample(points, 1024))).toBeCloseTo(1 / Math.tanh(2) - 1 / 2, 3);
  rng.destroy();
});

describe.each(reference.vonMises)('vonMises at $concentration', (row) => {
  const { concentration } = row;

  test('has the statistics of SciPy and mpmath', () => {
    const { pdf, cdf, quantile, mean, variance, support } = statistics(vonMises({ concentration }));
    row.x.forEach((x, i) => {
      expect(off(pdf(x), row.pdf[i])).toBeLessThan(1e-10);
      expect(off(cdf(x), row.cdf[i])).toBeLessThan(1e-10);
    });
    expect(off(quantile(row.cdf[3]), row.x[3])).toBeLessThan(1e-9);
    expect(off(variance, row.variance)).toBeLessThan(1e-10);
    expect([mean, ...support]).toEqual([0, -Math.PI, Math.PI]);
  });

  test('follows its law within its range, and agrees with the twin', async () => {
    const rng = await gpuRandom();
    const law = vonMises({ concentration });
    const values = await rng.sample(law, 1e5);
    const inner = { x: row.x.slice(1), cdf: row.cdf.slice(1) };
    expect(goodnessOfFit(values, inner)).toBeGreaterThan(SIGNIFICANCE);
    const wrong = vonMises({
      concentration: concentration > 0.1 ? 0.95 * concentration - 0.04 : 0.05,
    });
    expect(goodnessOfFit(await rng.sample(wrong, 1e5), inner)).toBeLessThan(SIGNIFICANCE);
    const { gpu } = await transform(law);
    expect(Math.max(...extent([...values, ...gpu]).map(Math.abs))).toBeLessThan(Math.PI);
    for (const mean of [0, -3]) {
      expect(await rng.verify(vonMises({ mean, concentration }), 1e4)).toMatchObject({ ok: true });
    }
    rng.destroy();
  });
});

test('vonMises in a shader has the draws of the twin, and a density that repeats', async () => {
  const ks = reference.vonMises.map(({ concentration }) => concentration);
  const { mismatches } = await inShader(
    `rng_von_mises(&rng, 2.0, ${floats(ks)}[i % ${ks.length}u])`,
    (i) => vonMises({ mean: 2, concentration: ks[i % ks.length] }),
  );
  expect(mismatches).toBe(0);

  const cases = reference.vonMises.flatMap(({ concentration, x, pdf }) =>
    x.map((angle, i) => {
      const wrapped = concentration < 3 ? [angle + 1 - 2 * Math.PI, 1] : [angle, 0];
      return [[...wrapped, concentration, 0], pdf[i]];
    }),
  );
  const inputs = cases.map(([input]) => input);
  const found = await evaluate('rng_von_mises_density(p.x, p.y, p.z)', 'vonMises', inputs);
  expect(Math.max(...cases.map(([, density], i) => off(found[i], density)))).toBeLessThan(1e-5);
});

test('vonMises moves with its mean, and is refused by sobol', () => {
  const law = vonMises({ mean: 3 });
  expect(statistics(law).support).toEqual([3 - Math.PI, 3 + Math.PI]);
  expect(statistics(law).cdf(3)).toBeCloseTo(0.5, 14);
  expect(() => sobol({ distribution: law })).toThrow('draws by rejection');
});

test('the lobes keep their values', () => {
  const laws = [
    vonMisesFisher({ axis: [1, 2, 2], concentration: 8 }),
    henyeyGreenstein({ axis: [1, 2, 2], g: 0.7 }),
    vonMises({ concentration: 0.3 }),
    vonMises({ mean: 1, concentration: 8 }),
  ];
  const first = (law) =>
    cpuRandom({ seed: 42 })
      .sample(law, 6 / law.dimensions)
      .join(' ');
  expect(laws.map(first)).toMatchInlineSnapshot(`
    [
      "-0.15098156034946442 0.717280924320221 0.680229902267456 0.24535204470157623 0.7551197409629822 0.6079446077346802",
      "-0.2947330176830292 0.6987045407295227 0.6518776416778564 0.2502000629901886 0.7507302165031433 0.6113951802253723",
      "-2.431844711303711 -0.07716599106788635 -1.0941109657287598 -1.6989778280258179 2.050945520401001 1.9782449007034302",
      "0.46119508147239685 0.9593579173088074 0.8128647208213806 0.7891089916229248 1.44107186794281 0.7722587585449219",
    ]
  `);
});
