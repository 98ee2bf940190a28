import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellularNoise, noiseFromJSON, simplexNoise, valueNoise } from 'webgpu-random';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 22, numRuns: 60 });
const vectors = (size, number) => fc.array(number, { minLength: size, maxLength: size });

/** Multiples of 1/64, which are often on a cell's border, and to which periods add exactly. */
const coordinate = fc.integer({ min: -4096, max: 4096 }).map((x) => x / 64);
const layers = {
  seed: fc.nat(),
  octaves: fc.integer({ min: 1, max: 4 }),
  frequency: fc.constantFrom(0.25, 1, 3),
  gain: fc.constantFrom(0, 0.5, 0.8, 2),
  lacunarity: fc.constantFrom(2, 3),
  fractal: fc.constantFrom('sum', 'ridged', 'billow'),
};
const shapes = {
  seed: fc.nat(),
  jitter: fc.double({ min: 0, max: 1, noNaN: true }),
  metric: fc.constantFrom('euclidean', 'manhattan', 'chebyshev'),
};
const outputs = fc.constantFrom('nearest', 'second', 'edge', 'cell');

describe.each([
  ['simplexNoise', simplexNoise, [1, 2, 3, 4], layers],
  ['valueNoise', valueNoise, [1, 2, 3, 4], layers],
  ['cellularNoise', cellularNoise, [2, 3], { ...layers, ...shapes, output: outputs }],
])('%s', (_, make, sizes, settings) => {
  const options = fc.record(settings);
  const size = fc.constantFrom(...sizes);
  const position = size.chain((length) => vectors(length, coordinate));

  test('reads the same after any other reads, and after saving', () =>
    holds(options, fc.array(position, { maxLength: 4 }), position, (given, others, p) => {
      const used = make(given);
      // Neighbours and other sizes share what a noise remembers of its last cell.
      for (const other of [...others, p.map((x) => x + 0.5), [p[0], p[1] ?? 0]]) used.value(other);
      const fresh = noiseFromJSON(JSON.parse(JSON.stringify(used)));
      expect([used.value(p), used.gradient(p)]).toEqual([fresh.value(p), fresh.gradient(p)]);
    }));

  test('has one value, whether by position, by cell or in a region', () =>
    holds(options, position, fc.integer({ min: -99, max: 99 }), (given, p, cell) => {
      const noise = make(given);
      const rest = p.map((x) => x - cell);
      expect(noise.valueAt(Array(p.length).fill(cell), rest)).toBe(noise.value(p));
      const size = p.length === 1 ? [12] : [12, 1];
      const row = [...noise.sample({ origin: p, size, spacing: 3 / 16 })];
      expect(row).toEqual(row.map((_, i) => noise.value([p[0] + (3 * i) / 16, ...p.slice(1)])));
    }));

  test('repeats after any number of periods', () =>
    holds(
      options,
      position,
      fc.nat(6),
      fc.integer({ min: -1e7, max: 1e7 }),
      (given, p, n, laps) => {
        const period = 4 * (n + 1);
        const noise = make({ ...given, period });
        const far = p.map((_, axis) => (laps + axis) * period);
        expect(noise.valueAt(far, p)).toBe(noise.value(p));
      },
    ));

  if (make !== cellularNoise) {
    test('stays from -1 to 1', () =>
      holds(options, position, (given, p) => {
        expect(Math.abs(make(given).value(p))).toBeLessThanOrEqual(1);
      }));
  }
});

test('cellular distances change no faster than the position, and the second is never the nearer', () => {
  const step = vectors(3, fc.integer({ min: -16, max: 16 }));
  holds(fc.record(shapes), vectors(3, coordinate), step, fc.nat(1), (shape, whole, by, cut) => {
    const p = whole.slice(cut);
    const q = p.map((x, axis) => x + by[axis] / 64);
    // No metric is longer than the sum over the axes. Each distance is good to 2^-16.
    const most = p.reduce((sum, x, axis) => sum + Math.abs(x - q[axis]), 2 ** -14);
    const fields = ['nearest', 'second', 'edge'].map((output) =>
      cellularNoise({ ...shape, output }),
    );
    for (const field of fields)
      expect(Math.abs(field.value(p) - field.value(q))).toBeLessThan(most);
    expect(fields[1].value(p)).toBeGreaterThanOrEqual(fields[0].value(p));
  });
});
