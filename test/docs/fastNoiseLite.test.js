// Holds the table of docs/worlds.md against the real FastNoiseLite.
import { readFileSync } from 'node:fs';
import FastNoiseLite from 'fastnoise-lite';
import { expect, test } from 'vitest';
import { cellularNoise, gradientNoise, simplexNoise, valueNoise } from 'webgpu-random';
import { moved, points } from '../support/noise.js';

const KINDS = { simplexNoise, gradientNoise, valueNoise };
const guide = readFileSync('docs/worlds.md', 'utf8');
const rows = [
  ...guide.matchAll(/^\| `(\w+)` +\| `(\w+Noise)` +\| ([\d., ]+)\| ([\d., ]+)\|$/gm),
].map(([, theirs, ours, ...lists]) => [
  theirs,
  ours,
  ...lists.map((list) => list.split(',').map(Number)),
]);

function peer(settings) {
  const noise = new FastNoiseLite(1);
  for (const [name, value] of Object.entries({ Frequency: 1, ...settings }))
    noise[`Set${name}`](value);
  return { value: (p) => noise.GetNoise(...p) };
}

/** `fineness` is the typical slope over the spread, which doubles when features are half as wide. */
function measure(noise, size) {
  const step = 2 ** -7;
  const places = points(12_000, size, 500);
  const average = (term) => places.reduce((sum, p, i) => sum + term(p, i), 0) / places.length;
  const values = places.map((p) => noise.value(p));
  const mean = average((_, i) => values[i]);
  const spread = Math.sqrt(average((_, i) => (values[i] - mean) ** 2));
  const rises = average((p, i) => (noise.value(moved(p, i % size, step)) - values[i]) ** 2);
  return { mean, spread, fineness: Math.sqrt(rises) / step / spread };
}

const expectNear = (ratio, share) => expect(Math.abs(ratio - 1)).toBeLessThan(share);

test('the table has its four rows', () => expect(rows).toHaveLength(4));

test.each(rows)('%s is like %s', (type, kind, frequencies, spreads) => {
  [2, 3].forEach((size, i) => {
    const theirs = measure(peer({ NoiseType: type }), size);
    const ours = measure(KINDS[kind]({ seed: 1, frequency: frequencies[i] }), size);
    // The table is rounded to 0.05.
    expectNear(ours.fineness / theirs.fineness, 0.05);
    expectNear(ours.spread / theirs.spread / spreads[i], 0.05);
  });
});

test.each([
  ['FBm', 'sum'],
  ['Ridged', 'ridged'],
])('%s is like %s, with the same octaves, gain and lacunarity', (type, fractal) => {
  const layers = { FractalOctaves: 3, FractalGain: 0.7, FractalLacunarity: 2.5 };
  const theirs = measure(peer({ NoiseType: 'Perlin', FractalType: type, ...layers }), 2);
  const ours = measure(
    gradientNoise({ seed: 1, fractal, octaves: 3, gain: 0.7, lacunarity: 2.5 }),
    2,
  );
  expect(Math.abs(ours.mean - theirs.mean)).toBeLessThan(0.05);
  expectNear(ours.fineness / theirs.fineness, 0.05);
  expectNear(ours.spread / theirs.spread, 0.1);
});

test.each([
  ['Distance', 'nearest', 'Euclidean', 1],
  ['Distance', 'nearest', 'Manhattan', 1],
  ['Distance2', 'second', 'Euclidean', 1],
  ['CellValue', 'cell', 'Euclidean', 0],
])('cellular %s is like %s, in the metric %s, less %i', (type, output, metric, less) => {
  const settings = { CellularReturnType: type, CellularDistanceFunction: metric };
  for (const size of [2, 3]) {
    const theirs = measure(peer({ NoiseType: 'Cellular', ...settings }), size);
    const ours = measure(cellularNoise({ seed: 1, output, metric: metric.toLowerCase() }), size);
    expect(Math.abs(ours.mean - less - theirs.mean)).toBeLessThan(0.05);
    expectNear(ours.spread / theirs.spread, 0.15);
  }
});

test('a warp of one octave moves as far with 0.4 of the amplitude', () => {
  // The package warps only its own vectors, and does not export their class.
  const source = readFileSync('node_modules/fastnoise-lite/FastNoiseLite.js', 'utf8');
  const body = `${source.replace('export default ', '')}; return [FastNoiseLite, Vector2];`;
  const [Warper, Vector2] = new Function(body)();
  const warper = new Warper(1);
  warper.SetFrequency(1);
  warper.SetFractalOctaves(1);
  function value([x, y]) {
    const point = new Vector2(x, y);
    warper.DomainWrap(point);
    return point.x - x;
  }
  const theirs = measure({ value }, 2);
  const ours = measure(simplexNoise({ seed: 1, frequency: rows[0][2][0] }), 2);
  expectNear(ours.fineness / theirs.fineness, 0.05);
  expectNear((0.4 * ours.spread) / theirs.spread, 0.1);
});
