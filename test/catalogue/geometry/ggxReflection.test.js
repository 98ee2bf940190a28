import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { cpuRandom, ggxReflection, ggxVisibleNormal, sobol } from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { directionBins, vectors } from '../../support/directions.js';
import { evaluateEach, onStream } from '../../support/evaluate.js';
import { gpuRandom } from '../../support/gpu.js';
import { SIGNIFICANCE } from '../../support/statistics.js';

const { PI, cos, sin, sqrt } = Math;
const prelude = wgsl({ include: ['ggxReflection', 'sobol', 'onSphere'] });
const unit = (v) => vec3.normalize([], v);
const mean = (values) => values.reduce((sum, x) => sum + x) / values.length;
const argumentsOf = (view, alpha) => `vec3f(${unit(view)}), vec2f(${alpha})`;

/** The BRDF times the cosine, with no Fresnel factor, in the terms of Heitz (2014). */
function reflected(view, light, [ax, ay]) {
  const lambda = ([x, y, z]) => (sqrt(1 + ((ax * x) ** 2 + (ay * y) ** 2) / z ** 2) - 1) / 2;
  const [x, y, z] = unit(vec3.add([], view, light));
  const slope = (x / z / ax) ** 2 + (y / z / ay) ** 2;
  const facets = 1 / (PI * ax * ay * z ** 4 * (1 + slope) ** 2);
  return facets / (1 + lambda(view) + lambda(light)) / (4 * view[2]);
}

/** The share of the light that comes back under an even white sky, by the midpoint rule. */
function albedo(view, alpha, steps = 200) {
  let sum = 0;
  for (let i = 0.5; i < steps; i++) {
    for (let j = 0.5; j < steps; j++) {
      const [polar, turn] = [(PI * i) / steps / 2, (2 * PI * j) / steps];
      const light = [sin(polar) * cos(turn), sin(polar) * sin(turn), cos(polar)];
      sum += reflected(view, light, alpha) * sin(polar);
    }
  }
  return (sum * PI * PI) / steps ** 2;
}

const SURFACES = [
  { view: [0, 0, 1], alpha: [1, 1] },
  { view: [1, 0, 1], alpha: [0.2, 0.2] },
  { view: [1, 2, 2], alpha: [0.9, 0.3] },
  { view: [-3, 1, 1], alpha: [0.5, 1] },
  { view: [5, -5, 1], alpha: [0.8, 0.7] },
];

describe('in a white furnace', () => {
  test('the quadrature gives 1 - ln 2 for the roughest surface, seen from above', () => {
    expect(albedo([0, 0, 1], [1, 1])).toBeCloseTo(1 - Math.LN2, 4);
  });

  test.each(SURFACES)('the mean weight is the albedo, for %j', async ({ view, alpha }) => {
    const body = `var sobol = rng_sobol_init(vec2u(1u, 0u), vec2u(), i);
      return rng_ggx_reflection_from(rng_sobol_u32x2(&sobol), ${argumentsOf(view, alpha)}).weight;`;
    const onGpu = mean(await evaluateEach('f32', body, 2 ** 14, { prelude }));
    const distribution = ggxReflection({ view, alpha });
    const rays = vectors(cpuRandom({ seed: 2 }).sample(sobol({ distribution }), 2 ** 13), 3);
    const onCpu = mean(rays.map((ray) => distribution.weight(ray)));
    const rougher = albedo(unit(view), [1.02 * alpha[0], 1.02 * alpha[1]]);
    const expected = albedo(unit(view), alpha);
    for (const found of [onGpu, onCpu]) {
      expect(Math.abs(found - expected)).toBeLessThan(1e-3);
      expect(Math.abs(found - rougher)).toBeGreaterThan(1e-3);
    }
  });
});

test.each(SURFACES)('weight times density is the BRDF times the cosine, for %j', (options) => {
  const lobe = ggxReflection(options);
  for (const light of [[0, 0, 1], unit([-1, 0.5, 0.01]), unit([2, 3, 1])]) {
    const ratio = reflected(unit(options.view), light, options.alpha) / lobe.density(light);
    expect(lobe.weight(light) / ratio).toBeCloseTo(1, 5);
  }
  expect(lobe.weight([1, 1, -0.01])).toBe(0);
});

test('rays fit their density over the whole sphere, and those of another surface do not', async () => {
  const [right, wrong] = [0.6, 0.62].map((x) =>
    ggxReflection({ view: [1, 2, 2], alpha: [x, 0.4] }),
  );
  const { integral, fit } = directionBins((ray) => right.density(ray), [0, 0, 1], PI);
  const draw = async (lobe) => (await gpuRandom()).sample(lobe, 2e5);
  expect(integral).toBeCloseTo(1, 2);
  expect(fit(await draw(right))).toBeGreaterThan(SIGNIFICANCE);
  expect(fit(await draw(wrong))).toBeLessThan(SIGNIFICANCE);
});

test('at a roughness of 1, no ray from above is lost, where visible normals lose half', () => {
  const draw = (lobe) => vectors(cpuRandom({ seed: 1 }).sample(lobe({ alpha: 1 }), 4000), 3);
  expect(draw(ggxReflection).filter(([, , z]) => z < 0)).toEqual([]);
  expect(mean(draw(ggxVisibleNormal).map(([, , z]) => Number(z * z < 0.5)))).toBeCloseTo(0.5, 1);
});

describe('in a shader', () => {
  const [view, alpha] = [
    [1, 2, 2],
    [0.75, 0.25],
  ];
  const [lobe, given] = [ggxReflection({ view, alpha }), argumentsOf(view, alpha)];

  /** `body` declares a `ray`. */
  async function rays(body) {
    const parts = 'select(vec4f(ray.direction, ray.density), vec4f(ray.weight), part == 1u)';
    const code = `let part = i % 2u; { let i = i / 2u; ${onStream(7)} ${body} return ${parts}; }`;
    return vectors(await evaluateEach('vec4f', code, 512, { prelude }), 8).map((row) =>
      row.slice(0, 5),
    );
  }
  const twinOf = (ray) =>
    [...ray, lobe.density(ray), lobe.weight(ray)].map((x) => expect.closeTo(x, 4));

  test("a draw has the twin's direction, density and weight", async () => {
    const found = await rays(`let ray = rng_ggx_reflection(&rng, ${given});`);
    expect(found).toEqual(
      found.map((_, stream) => twinOf(cpuRandom({ seed: 7, stream }).next(lobe))),
    );
  });

  test("any direction has the twin's density and weight", async () => {
    const found = await rays(`let way = rng_on_sphere(&rng);
      let ray = RngReflection(way, rng_ggx_reflection_density(way, ${given}), rng_ggx_reflection_weight(way, ${given}));`);
    expect(found).toEqual(found.map((row) => twinOf(row.slice(0, 3))));
    expect(found.filter(([, , , density]) => density === 0).length).toBeGreaterThan(32);
  });

  test('a mirror, and a view from the horizon or from below, give finite numbers', async () => {
    const found = await rays(`
      let view = array(vec3f(0, 0, 1), vec3f(1, 0, 0), vec3f(0.6, 0, -0.8), vec3f(0, 0, -1))[i % 4u];
      let alpha = vec2f(vec2u(i / 4u, i / 8u) % 2u);
      var ray = rng_ggx_reflection(&rng, view, alpha);
      ray.density += rng_ggx_reflection_density(-view, view, alpha) + rng_ggx_reflection_density(ray.direction, view, alpha);`);
    const sound = ([x, y, z, density, weight]) =>
      Math.abs(Math.hypot(x, y, z) - 1) < 1e-6 &&
      density > 0 &&
      density < Infinity &&
      weight >= 0 &&
      weight < 1.00001;
    expect(found.filter((row) => !sound(row))).toEqual([]);
  });
});
