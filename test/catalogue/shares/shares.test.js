// dirichlet and multinomial, against SciPy.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { gpuRandom } from '../../support/gpu.js';
import { goodnessOfFit, histogram, pearson, SIGNIFICANCE } from '../../support/statistics.js';
import { joint, rows } from '../../vectors/shares.json';

const { cpuRandom, dirichlet, multinomial } = library;
const rng = await gpuRandom();

const vectorsOf = (values, size) =>
  Array.from({ length: values.length / size }, (_, i) => values.subarray(i * size, (i + 1) * size));
const total = (vector) => vector.reduce((sum, x) => sum + x, 0);
const draw = async (from, distribution, count) =>
  vectorsOf(await from.sample(distribution, count), distribution.dimensions);
const fitOf = (vectors, sum) =>
  goodnessOfFit(
    vectors.map((vector) => total(sum.of.map((i) => vector[i]))),
    sum,
  );

// The longest take seconds to compile.
const isShort = ({ params }) => (params.alpha ?? params.weights).length < 64;
const tested = import.meta.env.MODE === 'release' ? rows : rows.filter(isShort);

test.each(tested.map((row) => [row.name, JSON.stringify(row.params).slice(0, 50), row]))(
  '%s %s follows its distribution, and the twin agrees',
  async (name, _, { params, sums }) => {
    const distribution = library[name](params);
    const count = distribution.dimensions > 3 ? 2000 : 30_000;
    const own = rng.fork(1);
    expect(await own.verify(distribution, count / 10)).toMatchObject({ ok: true });
    const vectors = await draw(own, distribution, count);
    for (const sum of sums) expect(fitOf(vectors, sum)).toBeGreaterThan(SIGNIFICANCE);
    const worst = Math.max(...vectors.map((each) => Math.abs(total(each) - (params.trials ?? 1))));
    expect(worst).toBeLessThanOrEqual(1.2e-7 * distribution.dimensions);
    own.destroy();
  },
);

test.each([
  [0, () => dirichlet({ alpha: [2.08, 5, 3] })],
  [2, () => dirichlet({ alpha: [0.011, 0.03, 0.002] })],
  [7, () => multinomial({ trials: 2 ** 31 - 1, weights: [1.000005, 6, 3] })],
])('that test rejects a slightly wrong sampler, for row %i', async (row, make) => {
  expect(fitOf(await draw(rng, make(), 30_000), rows[row].sums[0])).toBeLessThan(SIGNIFICANCE);
});

test('multinomial gives each vector of counts its probability', async () => {
  const keys = joint.counts.map(String);
  const vectors = await draw(rng.fork(2), multinomial(joint.params), 100_000);
  const seen = histogram(vectors, keys.length, (vector) => keys.indexOf(vector.join()));
  expect(pearson(seen, joint.pmf)).toBeGreaterThan(SIGNIFICANCE);
});

describe.each([
  ['the GPU', () => rng.fork(3)],
  ['the twin', () => cpuRandom({ seed: 3 })],
])('on %s', (_, generator) => {
  test.each([1e-12, 1e-35, 1e-300])(
    'concentrations of %d give a corner, by their ratios',
    async (unit) => {
      const vectors = await draw(generator(), dirichlet({ alpha: [unit, 0, 3 * unit] }), 10_000);
      const seen = histogram(vectors, 3, (each) =>
        ['1,0,0', '0,1,0', '0,0,1'].indexOf(each.join()),
      );
      expect(pearson(seen, [0.25, 0, 0.75])).toBeGreaterThan(SIGNIFICANCE);
    },
  );

  test('weights count only by their ratios, and one of 0 gets nothing', async () => {
    const sample = (weights) => draw(generator(), multinomial({ trials: 1e9, weights }), 50);
    const counts = await sample([3, 5, 0]);
    expect(counts.every(([a, b, c]) => a + b === 1e9 && c === 0)).toBe(true);
    for (const scale of [2 ** -900, 2 ** 125]) {
      expect(await sample([3 * scale, 5 * scale, 0])).toEqual(counts);
    }
    expect((await sample([0, 0, 1]))[0].join()).toBe('0,0,1000000000');
  });
});

test('any list gives shares that add up, and 0 where it has 0', () => {
  const number = fc.oneof(fc.constant(0), fc.double({ min: 0, max: 1e6, noNaN: true }));
  const list = fc.array(number, { minLength: 2, maxLength: 64 }).filter((all) => total(all) > 0);
  const cpu = cpuRandom({ seed: 1 });
  const property = fc.property(list, fc.nat(2 ** 31 - 1), (weights, trials) => {
    const shares = cpu.next(dirichlet({ alpha: weights }));
    const counts = cpu.next(multinomial({ trials, weights }));
    expect(total(shares)).toBeCloseTo(1, 6);
    expect(total(counts)).toBe(trials);
    expect(weights.every((weight, i) => weight > 0 || shares[i] + counts[i] === 0)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  [() => dirichlet({}), 'dirichlet: alpha is undefined; it must be an array of 2 to 64 numbers'],
  [() => dirichlet({ alpha: [1] }), 'alpha.length is 1; it must be an integer from 2 to 64'],
  [() => dirichlet({ alpha: new Float32Array(65) }), 'alpha.length is 65'],
  [() => dirichlet({ alpha: [1, NaN] }), 'alpha[1] is NaN'],
  [() => dirichlet({ alpha: [0, 0] }), 'alpha is all zeros'],
  [() => multinomial({ trials: 2 ** 31, weights: [1, 1] }), 'trials is 2147483648'],
  [() => multinomial({ trials: 1, weights: [1, -1] }), 'weights[1] is -1'],
])('bad options are refused: %#', (make, message) => expect(make).toThrow(message));
