import { describe, expect, test } from 'vitest';
import { binomial, bits, cpuRandom, gamma, negativeBinomial, poisson } from 'webgpu-random';
import { wgsl } from 'webgpu-random/wgsl';
import { inShader } from '../support/shader.js';
import { evaluate, make, MOST_TRIALS, NAMES } from '../support/rejection.js';

// Each is exact in f32. `wide` runs from 2^-9 to 2^19, and `share` from 2^-10 to 1.
const WIDE = 'ldexp(1.0 + f32(i % 5u) * 0.125, i32(i % 29u) - 9)';
const wide = (i) => (1 + (i % 5) / 8) * 2 ** ((i % 29) - 9);
const OTHER = 'ldexp(1.25, i32(i % 23u) - 9)';
const other = (i) => 1.25 * 2 ** ((i % 23) - 9);
const SHARE = 'f32(i + 1u) * 0x1p-10f';
const share = (i) => (i + 1) / 1024;

test.each([
  ['gamma', `rng_gamma(&rng, ${WIDE}, ${OTHER})`, (i) => ({ shape: wide(i), scale: other(i) })],
  ['chiSquared', `rng_chi_squared(&rng, ${WIDE})`, (i) => ({ df: wide(i) })],
  ['beta', `rng_beta(&rng, ${WIDE}, ${OTHER})`, (i) => ({ alpha: wide(i), beta: other(i) })],
  ['studentT', `rng_student_t(&rng, ${WIDE})`, (i) => ({ df: wide(i) })],
  ['fisherF', `rng_fisher_f(&rng, ${WIDE}, ${OTHER})`, (i) => ({ df1: wide(i), df2: other(i) })],
  ['poisson', `rng_poisson(&rng, 1024.0 * ${WIDE})`, (i) => ({ mean: 1024 * wide(i) })],
  [
    'binomial',
    `rng_binomial(&rng, 0x7fffffffu >> (i % 31u), ${SHARE})`,
    (i) => ({ trials: MOST_TRIALS >> (i % 31), p: share(i) }),
  ],
  [
    'negativeBinomial',
    `rng_negative_binomial(&rng, ${WIDE}, ${SHARE})`,
    (i) => ({ successes: wide(i), p: share(i) }),
  ],
])('%s takes parameters that differ by invocation', async (name, call, paramsAt) => {
  const { mismatches } = await inShader(call, (i) => make({ name, params: paramsAt(i) }));
  expect(mismatches).toBe(0);
});

test("a p that an f32 cannot hold still gives the twin's values", async () => {
  // (trials + 1) * p is a whole number, which rounding p puts on either side.
  const call =
    'rng_binomial(&rng, 10u * (i / 9u) + 9u, array(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)[i % 9u])';
  const at = (i) => binomial({ trials: 10 * Math.floor(i / 9) + 9, p: ((i % 9) + 1) / 10 });
  expect((await inShader(call, at)).mismatches).toBe(0);
});

test('with a p of 0, negativeBinomial gives the largest u32, or 0 for no successes', async () => {
  const { gpu, mismatches } = await inShader(
    'rng_negative_binomial(&rng, f32(i % 4u) * 0.75, f32(i == 0u))',
    (i) => negativeBinomial({ successes: (i % 4) * 0.75, p: Number(i === 0) }),
    64,
  );
  expect([...gpu.slice(4, 8), mismatches]).toEqual([0, 0xffffffff, 0xffffffff, 0xffffffff, 0]);
});

const library = (options) => [{ code: wgsl({ include: NAMES, ...options }), imports: [] }];

test.each(['philox', 'threefry', 'threefry12'])(
  'retries leave a %s generator its engine and its position',
  async (engine) => {
    const body = `var rng = rng_init(vec2u(42u, 0u), vec2u(i >> 1u, 0u), vec2u(1u, 0u));
      let count = rng_poisson(&rng, 4.5);
      _ = rng_gamma(&rng, 1.0, 1.0);
      return select(count, rng_u32(&rng), i % 2u == 1u);`;
    const expected = Array.from({ length: 64 }, (_, stream) => {
      const cpu = cpuRandom({ seed: 42, engine, stream, offset: 1 });
      const count = cpu.next(poisson({ mean: 4.5 }));
      cpu.next(gamma({ shape: 1 }));
      return [count, cpu.next(bits())];
    });
    expect([...(await evaluate(library({ engine }), body, 128))]).toEqual(expected.flat());
  },
);

describe('a parameter out of range counts as the nearer limit, and a NaN as the lower', () => {
  const BELOW = [NaN, -Infinity, -1, -0, 0];
  const ABOVE = [(2 - 2 ** -23) * 2 ** 127, Infinity];

  test.each([
    ['rng_gamma(&rng, x, 1.0)', 0, 1e6],
    ['rng_gamma(&rng, 2.0, x)', 0, (2 - 2 ** -23) * 2 ** 127],
    ['rng_chi_squared(&rng, x)', 0, 2e6],
    ['rng_beta(&rng, x, x)', 0, 1e6],
    ['rng_student_t(&rng, x)', 0, 2e6],
    ['rng_fisher_f(&rng, x, x)', 0, 2e6],
    ['rng_poisson(&rng, x)', 0, 1e9],
    ['rng_binomial(&rng, 1000u, x)', 0, 1],
    ['rng_negative_binomial(&rng, x, 0.001)', 0, 1e6],
    // A p of 0 has a law of its own.
    ['rng_negative_binomial(&rng, 1e6, select(x, 1e-12, x == 0.0))', 1e-9, 1],
  ])('%s', async (call, low, high) => {
    const inputs = Float32Array.of(low, high, ...BELOW, ...ABOVE);
    const body = `var rng = rng_init(vec2u(42u, 0u), vec2u(i % 64u, 0u), vec2u());
      let x = bitcast<f32>(inputs[i / 64u]);
      return bitcast<u32>(${call});`;
    const results = await evaluate(library(), body, 64 * inputs.length, inputs);
    const [atLow, atHigh, ...rest] = Array.from(inputs, (_, j) =>
      results.slice(64 * j, 64 * j + 64),
    );
    expect(atLow).not.toEqual(atHigh);
    expect(rest).toEqual([...BELOW.map(() => atLow), ...ABOVE.map(() => atHigh)]);
  });

  test('too many trials', async () => {
    const at = () => binomial({ trials: MOST_TRIALS });
    expect((await inShader('rng_binomial(&rng, ~i, 0.5)', at, 64)).mismatches).toBe(0);
  });
});
