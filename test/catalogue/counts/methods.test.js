// The parts that make the methods exact.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import gammaShader from '../../../shaders/distributions/gamma.wgsl';
import poissonShader from '../../../shaders/distributions/poisson.wgsl';
import { binomialStaircase, rareOutcome } from '../../../src/catalogue/counts/binomial.js';
import { logPoisson } from '../../../src/core/math/deviance.js';
import { staircase } from '../../../src/catalogue/counts/parts/staircase.js';
import reference from '../../vectors/rejection.json';
import { evaluate, MOST_TRIALS, probability, spread } from '../../support/rejection.js';

const bitsOf = (x) => new Uint32Array(Float32Array.of(x).buffer)[0];

test("log probabilities are mpmath's, out to 6 sigma", async () => {
  const points = reference.heights.flatMap(({ mean, k, logHeight }) =>
    k.map((count, i) => ({ count, mean, expected: logHeight[i] })),
  );
  const inputs = points.flatMap(({ count, mean }) => [
    count,
    bitsOf(mean),
    bitsOf(count + 0.5 - mean),
  ]);
  const body = `return bitcast<u32>(rng_log_poisson(
    inputs[3u * i], bitcast<f32>(inputs[3u * i + 1u]), bitcast<f32>(inputs[3u * i + 2u])));`;
  const bits = await evaluate([poissonShader], body, points.length, Uint32Array.from(inputs));
  const gpu = new Float32Array(bits.buffer);
  points.forEach(({ count, mean, expected }, i) => {
    expect(Math.abs(logPoisson(count, mean) - expected)).toBeLessThan(2e-7);
    expect(Math.abs(gpu[i] - expected)).toBeLessThan(1e-6 * Math.max(1, -expected));
  });
});

describe('the staircase', () => {
  /** The most that log(law / staircase) reaches. The law falls outwards, so inner edges decide. */
  function overshoot({ whole, centre, width }, logHeight, most) {
    let worst = Math.max(...[-1, 0, 1].map((i) => logHeight(whole + i)));
    for (let step = 3; step <= 32; step++) {
      for (const edge of [step * width, ~(step * width)]) {
        const k = whole + ((centre + edge) >> 8);
        if (k >= 0 && k <= most) worst = Math.max(worst, logHeight(k) + (step - 2) * Math.LN2);
      }
    }
    return worst;
  }

  function poissonCase(mean) {
    const stairs = staircase(Math.floor(256 * Math.fround(mean)), 0);
    return { stairs, most: Infinity, logHeight: (k) => logPoisson(k, mean) };
  }

  function binomialCase(trials, p) {
    const { exact, rare } = rareOutcome(trials, p);
    const size = trials + 1;
    const logHeight = (k) =>
      logPoisson(k, size * exact) + logPoisson(trials - k, size * (1 - exact));
    return { stairs: binomialStaircase(trials, rare), most: trials, logHeight };
  }

  const covers = ({ stairs, logHeight, most }) =>
    stairs.whole < 4 || overshoot(stairs, logHeight, most) <= 1e-9;

  // Small means are where rounding to whole counts matters most, so they are tried densely.
  const small = [
    ...Array.from({ length: 256 * 40 }, (_, i) => poissonCase(4 + (i + 0.99 * (i % 2)) / 256)),
    ...Array.from({ length: 60 * 200 }, (_, i) => binomialCase(7 + (i % 60), i / 23998)),
  ].filter(({ stairs }) => stairs.whole >= 4);

  test('lies above the law for small means, and a narrower one would not', () => {
    expect(small.every(covers)).toBe(true);
    const narrowed = (each) => ({
      ...each,
      stairs: { ...each.stairs, width: each.stairs.width - 24 },
    });
    expect(small.map(narrowed).every(covers)).toBe(false);
  });

  test('lies above the law for any parameters', () => {
    const cases = fc.oneof(
      spread(4, 4e9).map(poissonCase),
      fc.tuple(spread(7, MOST_TRIALS), probability).map(([n, p]) => binomialCase(Math.round(n), p)),
    );
    fc.assert(fc.property(cases, covers), { seed: 1, numRuns: 20000 });
  });

  test('accepts at least half of its candidates', () => {
    const rate = ({ stairs, logHeight, most }) => {
      let area = 0;
      for (let k = 0; k <= Math.min(most, 100); k++) area += Math.exp(logHeight(k));
      return area / ((8 * stairs.width) / 256);
    };
    expect(Math.min(...small.map(rate))).toBeGreaterThan(0.5);
  });

  test('has the same width on the GPU, on both sides of every square', async () => {
    const body = `let root = 2048u + (i >> 1u);
      return rng_staircase(root * root - (i & 1u), 0u, 0u).width;`;
    const widths = await evaluate([poissonShader], body, 2 * (63246 - 2048));
    const expected = (i) => staircase(256 * ((2048 + (i >> 1)) ** 2 - (i & 1)), 0).width;
    expect(widths.findIndex((width, i) => width !== expected(i))).toBe(-1);
  });
});

test('retries are bounded, and end at the middle of the law', async () => {
  // Every attempt gets the first one's words, which offer a far tail and refuse it.
  const stuck = {
    code: 'fn rng_retry(words: vec4u, n: u32) -> vec4u { return words; }',
    imports: [],
  };
  const body = `let words = vec4u(3u, 0u, 0xffffffffu, 0xffffffffu) + inputs[0];
    let gamma = u32(round(3.0 * rng_gamma_from(words, 10.0, 1.0)));
    return select(gamma, rng_poisson_from(words, 100.5, 0.0), i == 1u);`;
  expect([...(await evaluate([stuck, gammaShader, poissonShader], body, 2))]).toEqual([29, 100]);
});
