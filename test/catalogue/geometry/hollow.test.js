// Rings and shells, and the limits that a slider reaches in each WGSL form.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cpuRandom, distributionFromJSON, inBall, inBox, inDisk } from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { uniformShares, vectors } from '../../support/directions.js';
import {
  gpuRandom,
  newDevice,
  readBuffer,
  runShader,
  storageBuffer,
  watch,
} from '../../support/gpu.js';
import { inShader } from '../../support/shader.js';
import { extent, SIGNIFICANCE } from '../../support/statistics.js';
import { extremeWords, transform } from '../../support/words.js';

const exactDisk = (options) => inDisk({ ...options, exact: true });
const lengths = (values, size) => vectors(values, size).map((point) => Math.hypot(...point));
const RADII = [
  [1, 3],
  [2, 2],
  [0.999, 1],
  [0.99, 1.01],
  [1e-3, 1],
  [1e-30, 1e30],
  [1e30, 3e30],
  [1e-25, 3e-25],
];

describe.each([
  ['inDisk', inDisk, 2, (a, b) => `rng_in_ring(&rng, ${a}, ${b})`],
  ['exact inDisk', exactDisk, 2, (a, b) => `rng_exact_in_ring(&rng, ${a}, ${b}, vec2f())`],
  ['inBall', inBall, 3, (a, b) => `rng_in_shell(&rng, ${a}, ${b})`],
])('%s', (_, make, size, call) => {
  test.each([
    [1, 3],
    [0.999, 1],
  ])('is even from %d to %d', async (innerRadius, radius) => {
    const [low, high] = [innerRadius ** size, radius ** size];
    const inside = (point) => (Math.hypot(...point) ** size - low) / (high - low);
    const shares = (values, at) => [
      // Rounding can put a point just outside a thin shape. The next test bounds that.
      Math.min(Math.max(inside(values.subarray(at, at + size)), 0), 1),
      Math.atan2(values[at + 1], values[at]) / (2 * Math.PI) + 0.5,
    ];
    const rng = await gpuRandom();
    const fit = async (options) =>
      uniformShares(await rng.sample(make(options), 3e4), size, shares);
    expect(await fit({ innerRadius, radius })).toBeGreaterThan(SIGNIFICANCE);
    const narrower = (low + (high - low) / 40) ** (1 / size);
    expect(await fit({ innerRadius: narrower, radius })).toBeLessThan(SIGNIFICANCE);
    rng.destroy();
  });

  test.each(RADII)('stays from %d to %d at the extreme words', async (innerRadius, radius) => {
    const { gpu, cpu, report } = await transform(make({ innerRadius, radius }), extremeWords(size));
    expect(report.mismatches).toBe(0);
    const [least, most] = extent([...lengths(gpu, size), ...lengths(cpu, size)]);
    expect(least / innerRadius).toBeGreaterThan(1 - 1e-6);
    expect(Math.abs(most / radius - 1)).toBeLessThan(1e-6);
  });

  test('is the same in a shader, with the radii in either order', async () => {
    const pairs = [...RADII, [0, 2], [0, 0]].flatMap((pair) => [pair, pair.toReversed()]);
    const pair = `array(${pairs.map((each) => `vec2f(${each.map((x) => x.toExponential())})`)})[i % ${pairs.length}u]`;
    const { mismatches } = await inShader(
      call(`${pair}.x`, `${pair}.y`),
      (i) => {
        const radii = pairs[i % pairs.length];
        return make({ innerRadius: Math.min(...radii), radius: Math.max(...radii) });
      },
      256,
    );
    expect(mismatches).toBe(0);
  });

  test('saves innerRadius only if it has one', () => {
    expect(make({ innerRadius: 0 }).parameters).not.toHaveProperty('innerRadius');
    const property = (radius, part) => {
      const shape = make({ radius, innerRadius: radius * part });
      const opened = distributionFromJSON(JSON.stringify(shape));
      expect(opened.parameters.innerRadius ?? 0).toBe(radius * part);
      expect(cpuRandom({ seed: 1 }).next(opened)).toEqual(cpuRandom({ seed: 1 }).next(shape));
    };
    const upTo = (max) => fc.double({ min: 0, max, noNaN: true });
    fc.assert(fc.property(upTo(1e30), upTo(1), property), { seed: 1 });
  });

  test('refuses a hole that is larger than itself', () => {
    expect(() => make({ innerRadius: 2 })).toThrow('from 0 to radius, which is 1');
  });
});

test.each([inDisk, exactDisk, inBall])('%o does not recompile when a hole opens', async (make) => {
  const device = await newDevice();
  const seen = watch(device);
  const rng = await gpuRandom({ device });
  await rng.sample(make({}), 4);
  const { pipelines } = seen;
  await rng.sample(make({ innerRadius: 0.5 }), 4);
  expect([pipelines > 0, seen.pipelines]).toEqual([true, pipelines]);
  rng.destroy();
});

test('rings and shells keep their values', () => {
  const first = (make) => [...cpuRandom({ seed: 42 }).next(make({ innerRadius: 0.5 }))];
  expect([inDisk, exactDisk, inBall].map(first)).toMatchInlineSnapshot(`
    [
      [
        -0.8260920643806458,
        0.16520223021507263,
      ],
      [
        -0.8260915875434875,
        0.16520214080810547,
      ],
      [
        -0.5482632517814636,
        0.1096419095993042,
        -0.1296684741973877,
      ],
    ]
  `);
});

test('a box in a shader takes its ends in either order, and keeps a tiny width', async () => {
  const box = inBox({ min: [-1, 0, 5], max: [2, 1e-29, 5] });
  const call = 'rng_in_box(&rng, vec3f(2.0, 1e-29, 5.0), vec3f(-1.0, 0.0, 5.0))';
  const { gpu, cpu, mismatches } = await inShader(call, () => box, 64);
  expect(mismatches).toBe(0);
  for (let i = 1; i < gpu.length; i += 3) expect(gpu[i] / cpu[i]).toBeCloseTo(1, 6);
  const flat = inBox({ min: [-1, 3], max: [2, 4] });
  const call2 = 'rng_in_box2(&rng, vec2f(2.0, 3.0), vec2f(-1.0, 4.0))';
  expect((await inShader(call2, () => flat, 64)).mismatches).toBe(0);
});

test('every WGSL form gives its one point at a size of 0', async () => {
  const calls = [
    'vec3f(rng_exact_in_disk(&rng, zero, p.xy), p.z)',
    'vec3f(rng_exact_in_ring(&rng, zero, zero, p.xy), p.z)',
    'rng_exact_on_sphere(&rng, zero, p)',
    'p + vec3f(rng_in_ring(&rng, zero, zero), 0.0)',
    'p + rng_in_shell(&rng, zero, zero)',
    'vec3f(rng_in_disk_placed(rng_u32x2(&rng), zero, p.xy, zero), p.z)',
    'vec3f(rng_on_circle_placed(rng_u32(&rng), zero, p.xy), p.z)',
    'rng_in_ball_placed(rng_u32x4(&rng).xyz, zero, p, zero)',
    'rng_on_sphere_placed(rng_u32x2(&rng), zero, p)',
    'rng_in_box(&rng, p, p)',
    'vec3f(rng_in_box2(&rng, p.xy, p.xy), p.z)',
    'rng_in_triangle(&rng, p, p, p)',
    'vec3f(rng_in_triangle2(&rng, p.xy, p.xy, p.xy), p.z)',
    'p.z * rng_in_cone(&rng, vec3f(0.0, 0.0, 1.0), zero) + vec3f(p.xy, 0.0)',
  ];
  const code = `${wgsl()}
    @group(0) @binding(0) var<storage, read_write> out: array<array<vec4f, ${calls.length}>, 64>;
    @group(0) @binding(1) var<storage> given: vec4f;
    @compute @workgroup_size(64) fn main(@builtin(local_invocation_index) i: u32) {
      var rng = rng_init(vec2u(1u), vec2u(i), vec2u());
      let p = given.xyz;
      let zero = given.w;
      ${calls.map((call, k) => `out[i][${k}] = vec4f(${call}, 0.0);`).join('\n')}
    }`;
  const given = Float32Array.of(75, -0.1, 1e-3, 0);
  const out = storageBuffer(64 * 16 * calls.length);
  await runShader(code, [out, storageBuffer(given)]);
  const points = vectors(await readBuffer(out, Float32Array), 4);
  const wrong = calls.filter((_, k) =>
    points.some((point, i) => i % calls.length === k && String(point) !== String(given)),
  );
  expect(wrong).toEqual([]);
});
