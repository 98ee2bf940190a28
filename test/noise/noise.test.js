import { ref } from '@vue/reactivity';
import fc from 'fast-check';
import { Euler, Vector2, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { cpuRandom, gradientNoise } from 'webgpu-random';
import { DIRECTIONS_2D, DIRECTIONS_3D } from '../../src/noise/bases/directions.js';
import { deriveKey } from '../../src/engines/keys.js';
import { extent } from '../support/statistics.js';
import { largestGap, moved, points } from '../support/noise.js';

const FORMS = [2, 3].flatMap((size) => [false, true].map((exact) => ({ size, exact })));
const SETTINGS = { seed: 42, octaves: 4, frequency: 0.3 };

/** The definition, as a sum over corners with no shortcut. */
function textbook({ seed, octaves, frequency }, p, field = 0) {
  const key = deriveKey([seed, 0], 0x40000001, 0, 0n);
  const steps = [0x9e3779b9, 0xbb67ae85, 0x3c6ef373, 0xa54ff53b];
  const axes = [
    [0x9e3779b1, 0, 0x85ebca6b, Math.SQRT2],
    [0xcc9e2d51, 2, 0xc2b2ae35, Math.sqrt(3)],
    [0x27d4eb2f, 1, 0x165667b1, Math.sqrt(5)],
  ];
  let sum = 0;
  for (let octave = 0; octave < octaves; octave++) {
    const words = key.map((word, i) => word + (16 * field + octave) * steps[i]);
    for (let corner = 0; corner < 2 ** p.length; corner++) {
      let [hash, weight] = [0, 2 ** -octave];
      const offsets = p.map((x, axis) => {
        const [first, word, second, root] = axes[axis];
        const place = x * Math.fround(frequency) * 2 ** octave + (root % 1) * (2 * 2 ** octave - 1);
        const cell = Math.floor(place) + ((corner >> axis) & 1);
        const spread = Math.imul(cell, first) + words[word];
        hash ^= Math.imul(spread ^ (spread >>> 16) ^ words[word + 1], second);
        const t = 1 - Math.abs(place - cell);
        weight *= 6 * t ** 5 - 15 * t ** 4 + 10 * t ** 3;
        return place - cell;
      });
      hash = Math.imul(hash, 0x21f0aaad);
      const u = (Math.imul(hash ^ (hash >>> 15), 0x735a2d97) >>> 8) / 2 ** 24;
      const [table, count] = p.length === 2 ? [DIRECTIONS_2D, 32] : [DIRECTIONS_3D, 48];
      offsets.forEach((x, axis) => (sum += weight * x * table[4 * Math.floor(u * count) + axis]));
    }
  }
  return sum / 222 / (2 - 2 ** (1 - octaves));
}

const derivative = (f, p, axis, h = 1e-5) =>
  (f(moved(p, axis, h)) - f(moved(p, axis, -h))) / (2 * h);

describe.each(FORMS)('in $size dimensions, exact: $exact', ({ size, exact }) => {
  const noise = gradientNoise({ ...SETTINGS, exact });
  const sample = points(200, size);
  const value = (field) => (p) => textbook(SETTINGS, p, field);

  test('the value is that of the definition', () => {
    const found = sample.map((p) => noise.value(p));
    expect(largestGap(found, sample.map(value(0)))).toBeLessThan(exact ? 3e-6 : 1e-7);
  });

  test("the gradient and the curl are the definition's derivatives", () => {
    for (const p of sample.slice(0, 40)) {
      const d = (field, axis) => derivative(value(field), p, axis);
      const curl =
        size === 2
          ? [d(0, 1), -d(0, 0)]
          : [d(2, 1) - d(1, 2), d(0, 2) - d(2, 0), d(1, 0) - d(0, 1)];
      const gradient = p.map((_, axis) => d(0, axis));
      expect(largestGap(noise.gradient(p), gradient)).toBeLessThan(5e-6);
      expect(largestGap(noise.curl(p), curl)).toBeLessThan(5e-6);
    }
  });

  test('a period tiles every output, and each axis has its own', () => {
    const period = [20, 10, 0].slice(0, size);
    const tile = gradientNoise({ ...SETTINGS, period, exact });
    const all = (p) => [tile.value(p), ...tile.gradient(p), ...tile.curl(p)];
    for (const p of sample.slice(0, 30).map((each) => each.map((x) => Math.round(x * 64) / 64))) {
      expect(all(moved(moved(p, 0, -60), 1, 10))).toEqual(all(p));
      expect(all(moved(p, 0, 10))).not.toEqual(all(p));
      if (size === 3) expect(all(moved(p, 2, 20))).not.toEqual(all(p));
      for (const axis of [0, 1]) {
        const edge = moved(p, axis, -p[axis]);
        expect(largestGap(all(edge), all(moved(edge, axis, -1e-6)))).toBeLessThan(1e-4);
      }
    }
  });

  test('a tile has no step inside it, where the lattice wraps', () => {
    const tile = gradientNoise({ seed: 3, octaves: 3, period: 2, exact });
    const line = tile.sample({
      origin: [-1, 0.3, 0.6].slice(0, size),
      size: [4096, 1],
      spacing: 2 ** -10,
    });
    expect(largestGap(line.subarray(1), line.subarray(0, -1))).toBeLessThan(0.005);
  });

  test('a cell and a fraction are the position that they add up to', () => {
    const cell = fc.array(fc.integer({ min: -2000, max: 2000 }), {
      minLength: size,
      maxLength: size,
    });
    const fraction = [0.75, -3.125, 2 ** -12].slice(0, size);
    const property = fc.property(cell, (whole) => {
      const p = whole.map((x, i) => x + fraction[i]);
      const at = [
        noise.valueAt(whole, fraction),
        noise.gradientAt(whole, fraction),
        noise.curlAt(whole, fraction),
      ];
      const plain = [noise.value(p), noise.gradient(p), noise.curl(p)];
      expect(largestGap(at.flat(), plain.flat())).toBeLessThanOrEqual(exact ? 0 : 1e-7);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('a cell keeps the detail at the ends of the range', () => {
    for (const far of [2 ** 31 - 1, -(2 ** 31), 123456789]) {
      const cell = Array(size).fill(far);
      const fraction = Array(size).fill(0.5);
      const slope = derivative((f) => noise.valueAt(cell, f), fraction, 0, 2 ** -7);
      expect(noise.gradientAt(cell, fraction)[0]).toBeCloseTo(slope, 3);
    }
    // A frequency of few bits leaves the definition's doubles enough for the fraction.
    const settings = { seed: 42, octaves: 2, frequency: 0.375 };
    const [cell, fraction] = [Array(size).fill(-2e9 - 1), Array(size).fill(2 ** -9)];
    const expected = textbook(settings, Array(size).fill(cell[0] + fraction[0]));
    expect(gradientNoise({ ...settings, exact }).valueAt(cell, fraction)).toBeCloseTo(expected, 5);
  });

  test('a region holds the values at its positions, with x changing first', () => {
    const region = {
      origin: [-2.25, 5, 1].slice(0, size),
      size: [4, 3, 2].slice(0, size),
      spacing: 0.5,
    };
    const at = Array.from({ length: size === 2 ? 12 : 24 }, (_, n) =>
      region.origin.map((x, axis) => x + 0.5 * [n % 4, (n >> 2) % 3, Math.floor(n / 12)][axis]),
    );
    for (const output of ['value', 'gradient', 'curl']) {
      const expected = at.flatMap((p) => noise[output](p));
      expect(largestGap(noise.sample({ ...region, output }), expected)).toBeLessThanOrEqual(
        exact ? 0 : 1e-7,
      );
    }
  });

  test('a value does not depend on what was asked before', () => {
    const fresh = sample.slice(0, 20).map((p) => gradientNoise({ ...SETTINGS, exact }).value(p));
    const used = sample.slice(0, 20).map((p) => {
      for (let axis = 0; axis < size; axis++) noise.curl(moved(p, axis, 4));
      return noise.value(p);
    });
    expect(used).toEqual(fresh);
  });
});

test.each([2, 3])('the curl in %i dimensions has no divergence, as a gradient has', (size) => {
  const noise = gradientNoise(SETTINGS);
  const divergences = (output) =>
    points(100, size).map((p) =>
      Math.abs(p.reduce((sum, _, i) => sum + derivative((q) => noise[output](q)[i], p, i), 0)),
    );
  expect(Math.max(...divergences('curl'))).toBeLessThan(1e-4);
  expect(Math.max(...divergences('gradient'))).toBeGreaterThan(1);
});

describe('the range', () => {
  test.each([
    [2, DIRECTIONS_2D, 0.98],
    [3, DIRECTIONS_3D, 0.89],
  ])('in %i dimensions holds with the worst direction at every corner', (size, table, least) => {
    let most = 0;
    for (let n = 0; n < 11 ** size; n++) {
      const p = Array.from({ length: size }, (_, axis) => (Math.floor(n / 11 ** axis) % 11) / 20);
      let sum = 0;
      for (let corner = 0; corner < 2 ** size; corner++) {
        const [x, y, z = 0] = p.map((t, axis) => Math.abs(t - ((corner >> axis) & 1)));
        const fall = (t) => 1 - t ** 3 * (6 * t * t - 15 * t + 10);
        let best = 0;
        for (let i = 0; i < table.length; i += 4) {
          best = Math.max(best, x * table[i] + y * table[i + 1] + z * table[i + 2]);
        }
        sum += fall(x) * fall(y) * fall(z) * best;
      }
      most = Math.max(most, sum / 222);
    }
    expect(most).toBeLessThan(0.995);
    expect(most).toBeGreaterThan(least);
  });

  test.each([
    [[300, 300], 1, 0.3],
    [[45, 45, 45], 1, 0.22],
    [[150, 150], 8, 0.17],
    [[28, 28, 28], 8, 0.13],
  ])('of %j samples with %i octaves has the stated spread', (size, octaves, deviation) => {
    const values = gradientNoise({ seed: 5, octaves }).sample({ size, spacing: 2.618034 });
    const mean = (f) => values.reduce((sum, x) => sum + f(x), 0) / values.length;
    expect(Math.max(...extent(values).map(Math.abs))).toBeLessThan(1);
    expect(mean((x) => x)).toBeCloseTo(0, 2);
    expect(Math.abs(Math.sqrt(mean((x) => x * x)) - deviation)).toBeLessThan(0.007);
  });
});

test('exact values keep their bits', () => {
  const noise = gradientNoise({ seed: 'hills', octaves: 16, frequency: 0.01, exact: true });
  const [flat, solid] = [
    [12.5, -700.25],
    [0.1, 2e6, -3],
  ];
  expect([
    [flat, solid].map((p) => [noise.value(p), ...noise.gradient(p), ...noise.curl(p)]),
    noise.valueAt([2e9, -2e9], [0.1, 0.2]),
  ]).toMatchInlineSnapshot(`
    [
      [
        [
          -0.0780687928199768,
          -0.022563766688108444,
          0.027403905987739563,
          0.027403905987739563,
          0.022563759237527847,
        ],
        [
          0.1430147886276245,
          -0.002272658050060272,
          0.0009574331343173981,
          -0.022006738930940628,
          -0.001561485230922699,
          -0.02414054051041603,
          0.004240207374095917,
        ],
      ],
      0.17062801122665405,
    ]
  `);
});

test('positions may be held as other libraries hold them', () => {
  const noise = gradientNoise(SETTINGS);
  for (const p of [new Vector3(1, 2, 3), Float32Array.of(1, 2, 3), { r: 1, g: 2, b: 3 }]) {
    expect(noise.value(p)).toBe(noise.value([1, 2, 3]));
  }
  expect(noise.curl(new Vector2(1, 2))).toEqual(noise.curl([1, 2]));
});

test.each([2n ** 64n - 1n, -5, 0.25, 'hills', '12', [1, 2, 3]])('seed %s survives JSON', (seed) => {
  const noise = gradientNoise({ ...SETTINGS, seed, period: [10, 20], exact: true });
  const opened = gradientNoise(JSON.parse(JSON.stringify(noise)));
  expect(opened.curl([1, 2, 33])).toEqual(noise.curl([1, 2, 33]));
  expect(opened.equals(noise)).toBe(true);
  expect(opened.equals(gradientNoise({ ...noise.toJSON(), octaves: 5 }))).toBe(false);
});

test("a saved generator's seed is a seed, and a noise works in the state of a Vue app", () => {
  const noise = ref(gradientNoise({ ...SETTINGS, seed: cpuRandom({ seed: 42 }).save().seed }));
  expect(noise.value.value([1.5, 2])).toBeCloseTo(textbook(SETTINGS, [1.5, 2]), 6);
  expect(noise.value.equals(gradientNoise(SETTINGS))).toBe(true);
});

describe('bad input', () => {
  const noise = gradientNoise({ seed: 1 });
  const make = (options) => () => gradientNoise({ seed: 1, ...options });
  test.each([
    [() => gradientNoise(), /options is undefined/],
    [() => gradientNoise({}), /seed is undefined/],
    [make({ octave: 2 }), /did you mean "octaves"/],
    [make({ octaves: 17 }), /octaves is 17; it must be an integer from 1 to 16/],
    [make({ frequency: 0 }), /frequency is 0/],
    [make({ period: 2.5 }), /period is 2.5/],
    [make({ period: [4, -1] }), /period\[1\] is -1/],
    [make({ exact: 1 }), /exact is 1/],
    [make({ version: 2 }), /upgrade/],
    [make({ version: 1 }), /octaves is missing/],
    [() => noise.value(1, 2), /p is 1; it must be an array of 2 or 3 numbers/],
    [() => noise.value(), /p is undefined/],
    [() => noise.value('12'), /p is "12"/],
    [() => noise.value([1, NaN]), /p\[1\] is NaN/],
    [() => noise.value([1, 2, undefined]), /p\[2\] is undefined/],
    [() => noise.value(['1', 2]), /p\[0\] is "1"/],
    [() => noise.gradient([1, 2, 3, 4]), /p has length 4/],
    [() => noise.gradient({ x: 1, y: 2, z: 3, w: 4 }), /p has length 4/],
    [() => noise.curl(new Euler()), /p is an object/],
    [() => noise.value([2 ** 31, 0]), /p\[0\] is 2147483648/],
    [() => noise.valueAt([0.5, 0], [0, 0]), /cell\[0\] is 0.5/],
    [() => noise.valueAt([0, 0], [0, 0, 0]), /give both the same length/],
    [() => noise.valueAt([0, 2 ** 31 - 1], [0, 1]), /cell\[1\] \+ fraction\[1\]/],
    [() => noise.sample({ size: [65537, 1] }), /size\[0\] is 65537/],
    [() => noise.sample({ size: [65536, 65536] }), /the limit is 2\^28/],
    [() => noise.sample({ size: [2, 2, 2], origin: [0, 0] }), /origin has length 2/],
    [() => noise.sample({ size: [2, 2], origin: [2 ** 31 - 1, 0] }), /reach 2147483648/],
    [() => noise.sample({ size: [2, 2], output: 'slope' }), /output is "slope"/],
    [() => noise.wgsl('a() {} fn b'), /name is/],
    [() => noise.wgsl('rng'), /name is "rng"/],
  ])('%s', (call, message) => expect(call).toThrow(message));

  test.each([
    [256, 0.01],
    [10, 0.001],
    [2 ** 24, 1],
    [3e6, 2 ** -20],
    [1e7, 1e-5],
    [1e7, 1e-3],
    [[256, 100], 0.03],
  ])('the frequency advised for period %j in place of %d works', (period, frequency) => {
    let advice;
    try {
      gradientNoise({ seed: 1, period, frequency });
    } catch ({ message }) {
      advice = /Use frequency: (\d+) \/ (\d+)/.exec(message);
    }
    const tile = gradientNoise({ seed: 1, period, frequency: advice[1] / advice[2] });
    const [width] = [period].flat();
    expect(tile.value([width + 0.5, 3])).toBe(tile.value([0.5, 3]));
    const steps = Array.from({ length: 200 }, (_, i) => {
      const y = (i * 0.37) / (advice[1] / advice[2]);
      return Math.abs(tile.value([-1e-7, y]) - tile.value([0, y]));
    });
    expect(Math.max(...steps)).toBeLessThan(3 * 2 ** -10);
  });

  test('a tile is refused once a rounded frequency moves its edge by over 2^-10 of a cell', () => {
    // As an f32, 1/3 is too large by 2^-25 of itself.
    const tileOf = (cells) => () => gradientNoise({ seed: 1, period: 3 * cells, frequency: 1 / 3 });
    expect(tileOf(2 ** 15)).not.toThrow();
    expect(tileOf(2 ** 16)).toThrow('would leave a seam between tiles');
  });

  test('periods that no frequency fits are told to be powers of two', () => {
    expect(() => gradientNoise({ seed: 1, period: [100_003, 7], frequency: 0.5 })).toThrow(
      'Make each period and the frequency a power of two',
    );
    const tile = gradientNoise({ seed: 1, period: [2 ** 17, 8], frequency: 0.5 });
    expect(tile.value([-1e-7, 0.3])).toBeCloseTo(tile.value([0, 0.3]), 6);
  });
});
