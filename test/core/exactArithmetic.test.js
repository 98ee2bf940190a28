// The integer arithmetic under `exact: true`, and the grounds for trusting it on other devices.
import { describe, expect, test } from 'vitest';
import { exactPolynomials } from '../../scripts/exact-polynomials.js';
import decayShader from '../../shaders/math/exactDecay.wgsl';
import shader from '../../shaders/math/exactFunctions.wgsl';
import { mul, round, unpack } from '../../src/core/math/exact.js';
import { DECAY } from '../../src/core/math/exactDecay.js';
import { COS, NEG_LOG, SQRT } from '../../src/core/math/exactFunctions.js';
import { declarations, link, scopeOf } from '../../src/core/shader/link.js';
import { samplerOf } from '../../src/core/distribution.js';
import { evaluateEach, linkedTo, withInputs } from '../support/evaluate.js';
import { extremeWords } from '../support/words.js';
import { probability, tailHeavyWords } from '../support/curves.js';
import { STANDARD } from '../support/exactLaws.js';

const WORDS = Uint32Array.from([...new Set(extremeWords(1)), ...tailHeavyWords(2 ** 16 - 10, 1)]);

/** Evaluates WGSL, a vec2i made from `word` and `other`, for each word and the one after it. */
async function evaluate(expression, words = WORDS) {
  const body = `let word = inputs[i];
    let other = inputs[(i + 1u) % arrayLength(&inputs)];
    return ${expression};`;
  const options = { ...withInputs('u32', words), edit: linkedTo([shader]) };
  const results = await evaluateEach('vec2i', body, words.length, options);
  return Array.from(words, (word, i) => ({
    word,
    other: words[(i + 1) % words.length],
    x: results[2 * i],
    y: results[2 * i + 1],
  }));
}

const worst = (rows, error) => rows.reduce((most, row) => Math.max(most, error(row)), 0);
const bitsOf = (x) => new Int32Array(Float32Array.of(x).buffer)[0];

test.each([
  ['rng_exact_neg_log', NEG_LOG],
  ['rng_exact_sqrt', SQRT],
  ['rng_exact_cos', COS],
  ['rng_exact_decay', DECAY],
])('%s and its twin have the coefficients that the script makes', (name, twin) => {
  const text = declarations(shader.code).get(name) ?? declarations(decayShader.code).get(name);
  const written = text.match(/(?<=var p = vec2i\(|rng_exact_step\(p, x, )-?\d+/g).map(Number);
  expect(written).toEqual(exactPolynomials[name]);
  expect(twin).toEqual(exactPolynomials[name]);
});

describe('on the GPU', () => {
  test('the two routes through floats give a shift, and the nearest f32', async () => {
    // Every pattern of the bits that decide a rounding, at every size.
    const ties = Uint32Array.from({ length: 8 * 1024 }, (_, i) => {
      const size = 2 ** (23 + (i >> 10));
      return (i & 512 ? 2 * size - 512 : size) + (i & 511);
    });
    const both =
      'vec2i(rng_exact_high(i32(word)), bitcast<i32>(rng_exact_float(i32(word & 0x7fffffff))))';
    const rows = await evaluate(both, Uint32Array.from([...ties, ...WORDS]));
    const wrong = ({ word, x, y }) => x !== word >> 15 || y !== bitsOf(word & 0x7fffffff);
    expect(rows.find(wrong)).toBeUndefined();
  });

  test("a product is within 2 units, and is the twin's", async () => {
    const rows = await evaluate('vec2i(rng_exact_mul(i32(word) >> 1, i32(other) >> 1))');
    const product = ({ word, other }) => (word >> 1) * (other >> 1) * 2 ** -30;
    expect(worst(rows, (row) => Math.abs(product(row) - row.x - 1))).toBeLessThanOrEqual(1);
    expect(rows.find(({ word, other, x }) => x !== mul(word >> 1, other >> 1))).toBeUndefined();
  });

  test('rounding gives the nearest f32, but no subnormal, -0 or infinity', async () => {
    const exponent = (other) => (other % 260) - 126;
    const rows = await evaluate(
      'vec2i(bitcast<i32>(rng_exact_round(vec2i(max(i32(word), -0x7fffffff), i32(other % 260) - 126))))',
    );
    const wrong = ({ word, other, x }) => {
      const m = Math.max(word | 0, -0x7fffffff);
      const size = Math.abs(Math.fround(m)) * 2 ** (exponent(other) - 30);
      const held = size < 2 ** -126 ? 0 : Math.sign(m) * Math.min(size, 2 ** 128 - 2 ** 104);
      return x !== bitsOf(held) || x !== bitsOf(round(m, exponent(other)));
    };
    expect(rows.find(wrong)).toBeUndefined();
  });

  test('the logarithm, root and cosine keep their stated bounds', async () => {
    const relative = (truth) => (row) => Math.abs((row.x * 2 ** (row.y - 30)) / truth(row) - 1);
    const logs = await evaluate('rng_exact_neg_log(word)');
    const negLog = ({ word }) => -Math.log(probability(word));
    expect(worst(logs, relative(negLog))).toBeLessThan(4e-7);

    const roots = await evaluate(
      `rng_exact_sqrt(vec2i(${unpack(1)}), vec2i(i32(word >> 3) + 0x20000000, i32(other % 9) - 4))`,
    );
    const root = ({ word, other }) => Math.sqrt(((word >>> 3) + 2 ** 29) * 2 ** ((other % 9) - 34));
    expect(worst(roots, relative(root))).toBeLessThan(3e-7);

    const cosines = await evaluate('vec2i(rng_exact_cos(word))');
    const error = ({ word, x }) => Math.abs(x / 2 ** 30 - Math.cos((Math.PI * word) / 2 ** 31));
    expect(worst(cosines, error)).toBeLessThan(2e-8);
  });
});

test.each(Object.keys(STANDARD))('exact %s calls no built-in that may round', (name) => {
  const { shader: file, entry } = samplerOf('test', STANDARD[name].make({ exact: true }));
  const own = scopeOf([file]);
  const called = new Set(link([file], [entry]).match(/\w+(?=\(|<\w+>\()/g));
  const harmless = /^(abs|bitcast|min|max|select|[fiu]32|vec[234][fiu])$/;
  expect(called).toContain('rng_exact_round');
  expect([...called].filter((word) => !own.has(word) && !harmless.test(word))).toEqual([]);
});
