import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  gradientNoise,
  mapNoise,
  mixNoise,
  noiseFromJSON,
  simplexNoise,
  sumNoise,
  valueNoise,
  warpNoise,
} from 'webgpu-random';
import roundedShader from '../../shaders/math/rounded.wgsl';
import { rounded } from '../../src/core/math/rounded.js';
import { link } from '../../src/core/shader/link.js';
import { newDevice, readBuffer, runShader, storageBuffer } from '../support/gpu.js';
import { filled, inShader, largestGap, moved, points, slopeErrors } from '../support/noise.js';

const f32 = Math.fround;
const hills = gradientNoise({ seed: 'hills', octaves: 3, frequency: 1 / 8, exact: true });
const peaks = gradientNoise({
  seed: 'peaks',
  octaves: 2,
  frequency: 0.1,
  fractal: 'ridged',
  lacunarity: 2.3,
});
const swirl = gradientNoise({ seed: 'swirl', frequency: 1 / 16, exact: true });
const mask = mapNoise(swirl, [
  [-0.2, -1.5],
  [0.2, 1.5],
]);

function landOf(seed, amplitude) {
  const by = gradientNoise({ seed, frequency: 1 / 16 });
  const blend = mixNoise(hills, peaks, { by: mask });
  const curve = mapNoise(blend, [
    [-1, -50],
    [0, 0],
    [1, 900],
  ]);
  return warpNoise(sumNoise([{ weight: -0.3, noise: curve }]), { by, amplitude });
}
const land = landOf('land', 5);
const places = points(200, 2);
const valuesOf = (noise) => places.map((p) => noise.value(p));

test('products and sums in a shader are those of IEEE 754, but for subnormals and overflow', async () => {
  const any = fc.float({ noNaN: true, noDefaultInfinity: true });
  // Few bits make ties, and a near opposite makes a sum cancel.
  const short = fc.tuple(fc.integer({ min: -8191, max: 8191 }), fc.integer({ min: -30, max: 30 }));
  const plain = fc.oneof(
    short.map(([m, e]) => m * 2 ** e),
    fc.integer().map((m) => f32(m / 2 ** 28)),
  );
  const opposite = fc
    .tuple(plain, fc.integer({ min: -9, max: 9 }))
    .map(([x, n]) => [x, f32(-x * (1 + n / 2 ** 23))]);
  const pairs = fc.sample(fc.oneof(fc.tuple(any, any), fc.tuple(plain, plain), opposite), {
    seed: 1,
    numRuns: 6398,
  });
  pairs.push([2 ** -126, 1 - 2 ** -24], [3e38, 3e38].map(f32));
  const data = storageBuffer(Float32Array.from(pairs.flat()));
  const code = `${link([roundedShader], ['rng_rounded_mad'])}
    @group(0) @binding(0) var<storage, read_write> data: array<vec2f>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      let pair = data[id.x];
      data[id.x] = vec2f(rng_rounded_mul(pair.x, pair.y), rng_rounded_add(pair.x, pair.y));
    }`;
  await runShader(code, [data], pairs.length / 64);
  const expected = pairs
    .map((pair) => pair.map(rounded))
    .flatMap(([a, b]) => [a * b, a + b].map(rounded));
  expect(await readBuffer(data, Float32Array)).toEqual(Float32Array.from(expected));
  expect([rounded(-1e-39), rounded(-1e39), rounded(0.1)]).toEqual([
    0,
    -(2 ** 128 - 2 ** 104),
    f32(0.1),
  ]);
});

describe('values', () => {
  test('sumNoise adds in f32, and reads a gradient noise in its exact form', () => {
    const loose = gradientNoise({ ...hills.toJSON(), exact: false });
    const sum = sumNoise([{ noise: loose }, { weight: -0.1, noise: peaks }]);
    expect(valuesOf(sum)).toEqual(
      places.map((p) => f32(hills.value(p) + f32(f32(-0.1) * peaks.value(p)))),
    );
  });

  test('mixNoise is each side beyond -1 and 1, and linear between', () => {
    const shares = valuesOf(mask).map((x) => Math.min(Math.max((x + 1) / 2, 0), 1));
    expect([0, 1].map((end) => shares.filter((t) => t === end).length > 20)).toEqual([true, true]);
    valuesOf(mixNoise(hills, peaks, { by: mask })).forEach((value, i) => {
      const expected =
        (1 - shares[i]) * hills.value(places[i]) + shares[i] * peaks.value(places[i]);
      expect(Math.abs(value - expected)).toBeLessThanOrEqual(shares[i] % 1 ? 2 ** -22 : 0);
    });
  });

  test('mapNoise follows its curve, with steps and level ends', () => {
    const curve = mapNoise(hills, [
      [-0.25, 8],
      [0, 0],
      [0, 100],
      { x: 0.125, y: 100 },
      [0.25, 900],
    ]);
    const expected = valuesOf(hills).map((x) =>
      x < 0 ? Math.min(-32 * x, 8) : Math.min(100 + 6400 * Math.max(x - 0.125, 0), 900),
    );
    expect(expected).toEqual(expect.arrayContaining([8, 100, 900]));
    expect(largestGap(valuesOf(curve), expected)).toBeLessThan(900 * 2 ** -23);
  });

  test('warpNoise moves each axis by its amplitude, at any distance', () => {
    const half = mapNoise(swirl, [
      [0, 0.5],
      [1, 0.5],
    ]);
    const warped = warpNoise(hills, { by: half, amplitude: [3, -0.5] });
    const far = [2e9, -2e9, 5];
    expect(warped.valueAt(far, [0.25, 0.125, 0.5])).toBe(hills.valueAt(far, [1.75, -0.125, 0.5]));
  });

  test("a warp's moves are as large as `by`, and independent of it and of each other", () => {
    // A slight move along one axis changes the value by the slope times that move.
    const wide = points(1000, 2, 4000).filter((p) =>
      hills.gradient(p).every((x) => Math.abs(x) > 0.01),
    );
    const moves = [
      [0.01, 0],
      [0, 0.01],
    ].map((amplitude, axis) => {
      const warped = warpNoise(hills, { by: swirl, amplitude });
      return wide.map((p) => (warped.value(p) - hills.value(p)) / hills.gradient(p)[axis] / 0.01);
    });
    const lists = [...moves, wide.map((p) => swirl.value(p))];
    lists.forEach((a, i) => {
      const b = lists[(i + 1) % 3];
      const [size, other] = [Math.hypot(...a), Math.hypot(...b)];
      expect(size / other).toBeCloseTo(1, 0.7);
      const correlation = a.reduce((sum, x, j) => sum + x * b[j], 0) / (size * other);
      expect(Math.abs(correlation)).toBeLessThan(4 / Math.sqrt(wide.length));
    });
  });

  test('a formula of tiles tiles', () => {
    const tile = (seed) => gradientNoise({ seed, frequency: 0.25, period: 16 });
    const warped = warpNoise(tile(1), { by: tile(2), amplitude: 40 });
    expect(warped.value([0.5 - 16, 3 + 1600])).toBe(warped.value([0.5, 3]));
  });
});

test('a formula keeps its values', () => {
  expect([land.value([3.5, -20]), ...land.curl([1, 2, 3])]).toMatchInlineSnapshot(`
    [
      -200.14328002929688,
      1.9023993015289307,
      -0.9460538029670715,
      9.890836715698242,
    ]
  `);
});

describe('derivatives', () => {
  const nested = warpNoise(hills, {
    by: warpNoise(swirl, { by: swirl, amplitude: 9 }),
    amplitude: [4, -6, 2],
  });

  test.each([2, 3])('are those of the values, in %i dimensions', (size) => {
    // A basis resolves 2^-20 of a cell, which is 0.4% of this step at the lowest frequency here.
    for (const noise of [land, nested])
      expect(slopeErrors(noise, size, 2 ** -8).at(-1)).toBeLessThan(0.01);
  });

  test.each([2, 3])('give a curl with no divergence, in %i dimensions', (size) => {
    const h = 2 ** -6;
    const terms = points(32, size, 50).map((p) =>
      p.map(
        (_, axis) => nested.curl(moved(p, axis, h))[axis] - nested.curl(moved(p, axis, -h))[axis],
      ),
    );
    const sums = terms.map((list) => list.reduce((a, b) => a + b));
    expect(Math.hypot(...sums)).toBeLessThan(0.01 * Math.hypot(...terms.flat()));
  });
});

describe('on the GPU', () => {
  test.each([
    ['value', [-2e9, 3]],
    ['gradient', [-7, 2e9]],
  ])('a fill of its %s at %j has the bits of the twin', async (output, origin) => {
    const region = { origin, size: [23, 11], spacing: 1.7, output };
    const expected = land.sample(region);
    expect(await filled(land, region, expected.length)).toEqual(expected);
  });

  test("a user's shader has them too, at a position that it has computed", async () => {
    const cases = points(64, 3).map((p, i) => ({ p, cell: [i << 25, -i, 0] }));
    const call = 'vec4f(land_value2(p.xy * 0.25), hills_gradient2_at(cell.xy, p.xy), 0)';
    const expected = cases.flatMap(({ p, cell }) => [
      land.value([p[0] / 4, p[1] / 4]),
      ...hills.gradientAt(cell.slice(0, 2), p.slice(0, 2)),
      0,
    ]);
    expect([...(await inShader(land.wgsl('land') + hills.wgsl('hills'), [call], cases))]).toEqual(
      expected,
    );
  });

  test.each([1, 4])('a formula of other bases has them in %i dimensions', async (size) => {
    const ridges = simplexNoise({ seed: 1, octaves: 2, fractal: 'ridged', lacunarity: 1.7 });
    const noise = warpNoise(ridges, { by: valueNoise({ seed: 2 }), amplitude: 0.7 });
    const region = {
      origin: [-3, 1, 2e9, 0.3].slice(0, size),
      size: [64],
      spacing: 0.3,
      output: 'gradient',
    };
    expect(await filled(noise, region, 64 * size)).toEqual(noise.sample(region));
    expect(slopeErrors(noise, size, 2 ** -11).at(-1)).toBeLessThan(0.02);
  });

  test('a fill is one dispatch, and a new seed or amplitude compiles nothing', async () => {
    const own = await newDevice();
    const texture = own.createTexture({
      format: 'r32float',
      size: [8, 8],
      usage: GPUTextureUsage.STORAGE_BINDING,
    });
    const warped = (seed, amplitude) =>
      warpNoise(hills, { by: gradientNoise({ seed, gain: 1 / amplitude }), amplitude });
    await warped(1, 3).prepare(own, texture);
    const compiled = vi.spyOn(own, 'createShaderModule');
    const dispatched = vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups');
    warped(2, 7).fill(own, texture);
    expect([compiled.mock.calls.length, dispatched.mock.calls.length]).toEqual([0, 1]);
    dispatched.mockRestore();
  });

  test('each noise of a formula is called from one place, however deep its warps', () => {
    const deep = [1, 2, 3, 4].reduce((by) => warpNoise(hills, { by, amplitude: 1 }), swirl);
    const names = deep.wgsl('deep').match(/field3_part\d+\(/g);
    // Each is declared once too.
    expect([new Set(names).size, names.length]).toEqual([8, 16]);
  });
});

describe('JSON', () => {
  test('opens a formula whole, from an object, text or bytes', () => {
    const text = JSON.stringify(land);
    for (const saved of [land.toJSON(), `\ufeff${text}\n`, new TextEncoder().encode(text)]) {
      expect(noiseFromJSON(saved).equals(land)).toBe(true);
    }
    expect(valuesOf(noiseFromJSON(text))).toEqual(valuesOf(land));
    expect(land.equals(landOf('land', 6))).toBe(false);
  });

  test('opens a gradient noise as it was first saved', () => {
    const saved = {
      version: 1,
      seed: 'hills',
      octaves: 3,
      frequency: 0.125,
      period: [0, 0, 0],
      exact: true,
    };
    expect(noiseFromJSON(saved).shaderArguments).toEqual(hills.shaderArguments);
  });

  test('refuses a formula that has lost any one member', () => {
    const saved = land.toJSON();
    const objectsIn = (x) =>
      typeof x === 'object'
        ? [...(Array.isArray(x) ? [] : [x]), ...Object.values(x).flatMap(objectsIn)]
        : [];
    for (const object of objectsIn(saved)) {
      for (const [key, value] of Object.entries(object)) {
        delete object[key];
        expect(() => noiseFromJSON(saved), key).toThrow(/^\w+: /);
        object[key] = value;
      }
    }
  });
});

const repeat = (count, step) => Array.from({ length: count }).reduce(step, hills);

test.each([
  [
    () => warpNoise({}, { by: swirl, amplitude: 1 }),
    'warpNoise: noise is an object; it must be the result of',
  ],
  [() => warpNoise(hills, { by: swirl }), 'amplitude is undefined'],
  [() => warpNoise(hills, { by: swirl, amplitude: [1, NaN] }), 'amplitude[1] is NaN'],
  [() => warpNoise(hills, { by: swirl.toJSON(), amplitude: 1 }), 'by is an object'],
  [() => sumNoise([]), 'terms.length is 0'],
  [() => sumNoise([hills]), 'terms[0] is an object; it must be { weight, noise }'],
  [() => sumNoise([{ weight: Infinity, noise: hills }]), 'terms[0].weight is Infinity'],
  [() => mixNoise(hills, peaks), 'options is undefined'],
  [
    () =>
      mapNoise(hills, [
        [1, 0],
        [0, 1],
      ]),
    'sort the points by their first number',
  ],
  [() => mapNoise(hills, [0, 1]), 'points[0] is 0'],
  [() => repeat(17, (noise) => sumNoise([{ noise }])), 'has 17 levels, and the limit is 16'],
  [() => repeat(40, (noise) => sumNoise([{ noise }, { noise }])), 'has 127 noises and steps'],
  [
    () => repeat(9, (by) => warpNoise(hills, { by, amplitude: 1 })),
    'octaves in a sample, and the limit is 1024',
  ],
  [() => noiseFromJSON({ version: 1, kind: 'wrapNoise' }), 'Did you mean "warpNoise"?'],
  [() => noiseFromJSON({ version: 2, kind: 'later' }), 'upgrade webgpu-random'],
  [() => noiseFromJSON(hills), 'json is already open'],
  [() => noiseFromJSON({ version: 1, seed: 'a', spacing: 1 }), 'open it with poissonDiskFromJSON'],
  [
    () =>
      noiseFromJSON(
        JSON.stringify(mixNoise(hills, peaks, { by: swirl })).replace(
          '"octaves":3',
          '"octaves":33',
        ),
      ),
    /^noiseFromJSON: in json.low, gradientNoise: octaves is 33/,
  ],
  [() => noiseFromJSON('{"version": 1,}'), 'line 1, column 14'],
])('names a mistake (%#)', (attempt, message) => {
  expect(attempt).toThrow(message);
});
