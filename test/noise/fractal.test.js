import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gradientNoise, noiseFromJSON } from 'webgpu-random';
import { filled, largestGap, moved, points, slopeErrors } from '../support/noise.js';

const FOLDS = {
  sum: (v) => v,
  ridged: (v) => 1 - 2 * Math.abs(v),
  billow: (v) => 2 * Math.abs(v) - 1,
};

/** One octave alone, from two plain noises in doubles. Those have the weights 1, 1/2, 1/4 and so on. */
function octaveOf(options, octave) {
  const sumOf = (octaves) => {
    const noise = octaves > 0 && gradientNoise({ ...options, octaves });
    return (p) => (noise ? noise.value(p) * (2 - 2 ** (1 - octaves)) : 0);
  };
  const [before, after] = [sumOf(octave), sumOf(octave + 1)];
  return (p) => (after(p) - before(p)) * 2 ** octave;
}

describe('values', () => {
  const base = { seed: 3, frequency: 0.125 };
  const octaves = [0, 1, 2, 3].map((octave) => octaveOf(base, octave));

  test('are the weighted mean of the folded octaves', () => {
    const fractals = fc.constantFrom(...Object.keys(FOLDS));
    const gains = fc.double({ min: 0, max: 16, noNaN: true });
    const property = fc.property(fractals, gains, fc.constantFrom(2, 3), (fractal, gain, size) => {
      const noise = gradientNoise({ ...base, octaves: 4, gain, fractal });
      const total = 1 + gain + gain ** 2 + gain ** 3;
      for (const p of points(8, size)) {
        const sum = octaves.reduce((x, octave, i) => x + gain ** i * FOLDS[fractal](octave(p)), 0);
        // The exact basis is within 1e-5 of the other, and a fold doubles that.
        expect(Math.abs(noise.value(p) - sum / total)).toBeLessThan(2e-5);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test.each([0.3, 1, 1.87, 3])('have the second octave at %d times the frequency', (lacunarity) => {
    const noise = gradientNoise({ ...base, octaves: 2, gain: 1, lacunarity });
    // With a lacunarity of 2, the second octave inherits twice the first's shift.
    const shifts = [Math.SQRT2 - 1, Math.sqrt(3) - 1].map((shift) => shift / base.frequency);
    const expected = (p) =>
      (octaves[0](p) + octaves[1](p.map((x, axis) => (lacunarity * x) / 2 - shifts[axis]))) / 2;
    const places = points(64, 2, 20);
    const found = places.map((p) => noise.value(p));
    expect(largestGap(found, places.map(expected))).toBeLessThan(1e-5);
  });

  test('are stretched by a frequency for each axis', () => {
    const noise = gradientNoise({ seed: 3, octaves: 3, frequency: { x: 0.5, y: 4, z: 1 / 16 } });
    const even = gradientNoise({ seed: 3, octaves: 3 });
    const places = points(64, 3);
    const expected = places.map(([x, y, z]) => even.value([x / 2, 4 * y, z / 16]));
    expect(
      largestGap(
        places.map((p) => noise.value(p)),
        expected,
      ),
    ).toBeLessThan(1e-5);
  });

  test('with the default options spelled out are those of exact noise', () => {
    const region = { size: [9, 9], spacing: 0.7 };
    const spelled = gradientNoise({
      ...base,
      octaves: 4,
      gain: 0.5,
      lacunarity: 2,
      fractal: 'sum',
    });
    const exact = gradientNoise({ ...base, octaves: 4, exact: true });
    expect(spelled.sample(region)).toEqual(exact.sample(region));
  });
});

const KINDS = {
  ridged: { fractal: 'ridged', gain: 0.6, frequency: [0.25, 0.5, 0.125] },
  billow: { fractal: 'billow', lacunarity: 1.5, frequency: 0.25 },
  rising: { gain: 1.5, lacunarity: 3, frequency: [0.125, 0.0625, 0.03125] },
};

describe.each(Object.keys(KINDS))('a %s fractal', (kind) => {
  const noise = gradientNoise({ seed: kind, octaves: 3, period: [32, 64, 0], ...KINDS[kind] });

  test.each([2, 3])('has a gradient that is its derivative, in %i dimensions', (size) => {
    expect(slopeErrors(noise, size).at(-1)).toBeLessThan(0.005);
  });

  test('tiles', () => {
    for (const p of points(16, 3).map((p) => p.map((x) => Math.round(64 * x) / 64))) {
      expect(noise.value(moved(moved(p, 0, -32), 1, 640))).toBe(noise.value(p));
      expect(noise.value(moved(p, 1, 32))).not.toBe(noise.value(p));
    }
  });

  test.each([[[5, 3]], [[2, 3, 4]], [[0, 3]]])('samples a region of %j as its points', (size) => {
    const [width, height, depth = 1] = size;
    const expected = Float32Array.from({ length: width * height * depth }, (_, i) => {
      const at = [i % width, Math.floor(i / width) % height, Math.floor(i / width / height)];
      return noise.value(at.map((x) => 0.75 * x - 1));
    });
    expect(noise.sample({ origin: [-1, -1, -1], size, spacing: 0.75 })).toEqual(expected);
  });

  test('fills with the bits of its twin, and opens again', async () => {
    const region = { origin: [-5, 2e9, -2e9], size: [7, 5, 3], spacing: 0.3, output: 'gradient' };
    const expected = noise.sample(region);
    expect(await filled(noise, region, expected.length)).toEqual(expected);
    for (const opened of [noiseFromJSON(JSON.stringify(noise)), gradientNoise(noise.toJSON())]) {
      expect(opened.equals(noise)).toBe(true);
      expect(opened.sample(region)).toEqual(expected);
    }
  });
});

test('fractals keep their values', () => {
  const noises = Object.values(KINDS).map((kind) =>
    gradientNoise({ seed: 1, octaves: 3, ...kind }),
  );
  expect(noises.flatMap((noise) => [noise.value([3.3, -20]), noise.gradient([1.1, 2, 3])[2]]))
    .toMatchInlineSnapshot(`
    [
      0.6664848327636719,
      -0.3059460520744324,
      -0.6641944646835327,
      0.20492079854011536,
      0.15557259321212769,
      -0.10644340515136719,
    ]
  `);
});

test('any lacunarity keeps its detail, with no seam, where the cells of an octave pass 2^32', () => {
  const noise = gradientNoise({ seed: 1, octaves: 4, frequency: 4, lacunarity: 2.37 });
  for (const x of [2 ** 29, 2 ** 30, -(2 ** 30), Math.round(2 ** 30 / 2.37)]) {
    const h = 2 ** -14;
    const rise = noise.valueAt([x, 7], [h, 0.5]) - noise.valueAt([x - 1, 7], [1 - h, 0.5]);
    expect(rise / (2 * h)).toBeCloseTo(noise.gradientAt([x, 7], [0, 0.5])[0], 1);
  }
});

test.each([
  [{ gain: -1 }, 'gain is -1; it must be a number from 0 to 16'],
  [{ gain: null }, 'gain is null'],
  [{ lacunarity: 0 }, 'lacunarity is 0'],
  [{ lacunarity: '2' }, 'lacunarity is "2"'],
  [
    { lacunarity: 100, octaves: 8 },
    'octave 6 outside 2^-20 to 2^30; use one nearer to 1, or octaves: 5',
  ],
  [{ fractal: 'ridge' }, 'Did you mean "ridged"?'],
  [{ frequency: [1] }, 'frequency has length 1; it must hold 2 or 3 numbers'],
  [{ frequency: [1, 0] }, 'frequency[1] is 0'],
  [{ frequency: [1, 0.3], period: 8 }, 'Use frequency: 2 / 8 on that axis'],
  [
    { lacunarity: 1.5, octaves: 5, period: 4 },
    /lacunarity\^3 is 13.5;.* Use lacunarity: 2, or octaves: 3/,
  ],
  [{ lacunarty: 2 }, 'did you mean "lacunarity"?'],
  [{ kind: 'mapNoise' }, 'kind is "mapNoise"'],
])('names the fault in %j', (options, message) => {
  expect(() => gradientNoise({ seed: 1, ...options })).toThrow(message);
});

test('a position has no more axes than there are frequencies', () => {
  const noise = gradientNoise({ seed: 1, frequency: [1, 2] });
  expect(() => noise.value([1, 2, 3])).toThrow('p has length 3; it must hold 2 numbers');
  expect(noise.wgsl('flat')).not.toContain('flat_value3');
});
