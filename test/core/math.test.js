import fc from 'fast-check';
import { expect, test } from 'vitest';
import { polynomials, twinPolynomials } from '../../scripts/polynomials.js';
import exp from '../../shaders/math/exp.wgsl';
import gaussian from '../../shaders/math/gaussian.wgsl';
import gaussianTail from '../../shaders/math/gaussianTail.wgsl';
import log from '../../shaders/math/log.wgsl';
import trig from '../../shaders/math/trig.wgsl';
import { below } from '../../src/core/math/f32.js';
import * as twin from '../../src/core/math/gaussian.js';
import { cosTurn, sinTurn } from '../../src/core/math/trig.js';
import { mulHigh, scaleWhole } from '../../src/core/math/wide.js';
import { link, scopeOf } from '../../src/core/shader/link.js';
import { readBuffer, runShader, storageBuffer } from '../support/gpu.js';
import { evaluateEach, linkedTo, withInputs } from '../support/evaluate.js';

const u32 = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const SHADERS = [exp, gaussian, gaussianTail, log, trig];

/** The f32 that `call`, WGSL that uses `x`, gives for each of `inputs`. */
function evaluate(call, inputs) {
  const type = inputs instanceof Float32Array ? 'f32' : 'u32';
  const options = { ...withInputs(type, inputs), edit: linkedTo(SHADERS) };
  return evaluateEach('f32', `let x = inputs[i]; return ${call};`, inputs.length, options);
}

/** The largest relative error of `call` against `exact`. */
async function worstError(call, inputs, exact) {
  const got = await evaluate(call, inputs);
  const errorAt = (i) =>
    got[i] === exact(inputs[i]) ? 0 : Math.abs(got[i] / exact(inputs[i]) - 1);
  return got.reduce((worst, _, i) => Math.max(worst, errorAt(i)), 0);
}

test.each(Object.entries(polynomials))(
  '%s has the coefficients that the script makes',
  (name, powers) => {
    const code = scopeOf(SHADERS).get(name).text.replaceAll('- ', '-');
    const written = code
      .match(/-?\d+\.\d{5,}/g)
      .map(Number)
      .reverse();
    expect(written).toEqual(powers.map((c) => Number(c.toPrecision(9))));
  },
);

test.each(Object.entries(twinPolynomials))(
  "the twin's %s is the polynomial that the script makes",
  (name, powers) => {
    // Rounding in a fit this long moves the coefficients far more than the values.
    expect(twin[name]).toHaveLength(powers.length);
    for (let v = -1; v <= 1; v += 1 / 32) {
      const horner = (sum, c) => sum * v + c;
      expect(twin[name].reduce(horner)).toBeCloseTo(powers.reduceRight(horner), 12);
    }
  },
);

test('the log, sine and cosine keep their stated errors on the GPU', async () => {
  const spread = Array.from({ length: 2 ** 18 }, (_, i) => Math.imul(i, 0x9e3779b9) >>> (i % 29));
  const words = Uint32Array.from([...spread, ...spread.map((word) => ~word)]);
  const results = storageBuffer(16 * words.length);
  const code = `${link([log, trig], ['rng_neg_log', 'rng_cos_sin'])}
    @group(0) @binding(0) var<storage> words: array<u32>;
    @group(0) @binding(1) var<storage, read_write> results: array<vec3f>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      results[id.x] = vec3f(rng_neg_log(words[id.x]), rng_cos_sin(words[id.x]));
    }`;
  await runShader(code, [storageBuffer(words), results], words.length / 64);
  const got = await readBuffer(results, Float32Array);
  let [logError, trigError] = [0, 0];
  words.forEach((word, i) => {
    const angle = (2 * Math.PI * word) / 2 ** 32;
    logError = Math.max(logError, Math.abs(got[4 * i] / -Math.log((word + 0.5) / 2 ** 32) - 1));
    const errors = [got[4 * i + 1] - Math.cos(angle), got[4 * i + 2] - Math.sin(angle)];
    trigError = Math.max(trigError, ...errors.map(Math.abs));
  });
  expect(logError).toBeLessThan(5e-7);
  expect(trigError).toBeLessThan(4e-7);
});

test.each([
  ['rng_log', Math.log, 2 ** -126, 3.4e38, 5e-7],
  ['rng_log1p', Math.log1p, 2 ** -24 - 1, 3.4e38, 5e-7],
  ['rng_exp', Math.exp, -87.3, 88.7, 2e-7],
  ['rng_expm1', Math.expm1, -3.4e38, 88.7, 5e-7],
])('%s keeps its stated error on the GPU', async (name, exact, low, high, bound) => {
  const patterns = Uint32Array.from({ length: 2 ** 18 }, (_, i) => Math.imul(i, 0x9e3779b9));
  const nearOne = Array.from({ length: 4096 }, (_, i) => 1 + (i - 2048) * 2 ** -24);
  const inputs = Float32Array.from([...new Float32Array(patterns.buffer), ...nearOne, low, high]);
  const inRange = inputs.filter((x) => x >= low && x <= high && Math.abs(x) >= 2 ** -126);
  expect(await worstError(`${name}(x)`, inRange, exact)).toBeLessThan(bound);
});

test.each([
  ['rng_log', [0, -1, 1e-40], Math.log(2 ** -126)],
  ['rng_log1p', [-1, -2, -3e38], Math.log(2 ** -126)],
  ['rng_exp', [-88, -3e38], 0],
  ['rng_exp', [89, 3e38], Math.exp(88.72)],
  ['rng_expm1', [89, 3e38], Math.exp(88.72)],
])('%s is finite at %j', async (name, inputs, limit) => {
  expect(await worstError(`${name}(x)`, Float32Array.from(inputs), () => limit)).toBeLessThan(1e-5);
});

test('the normal quantile keeps its stated error on the GPU, and rises with the word', async () => {
  const spread = Array.from({ length: 2 ** 16 }, (_, i) => Math.imul(i, 0x9e3779b9) >>> (i % 29));
  const words = Uint32Array.from(spread.flatMap((word) => [word, ~word, 2 ** 31 + word])).sort();
  const error = await worstError('rng_gaussian_quantile(x)', words, twin.gaussianQuantile);
  expect(error).toBeLessThan(1e-6);
  const values = Array.from(words, twin.gaussianQuantile);
  expect(values.filter((z, i) => words[i] > words[i - 1] && z <= values[i - 1])).toEqual([]);
});

test("the twin's sine and cosine match Math's", () => {
  const property = fc.property(u32, (word) => {
    const angle = (2 * Math.PI * word) / 2 ** 32;
    expect(Math.abs(sinTurn(word) - Math.sin(angle))).toBeLessThan(1e-13);
    expect(Math.abs(cosTurn(word) - Math.cos(angle))).toBeLessThan(1e-13);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('wide products match bigint arithmetic', () => {
  const property = fc.property(u32, u32, u32, (a, b, n) => {
    expect(BigInt(mulHigh(a, b) >>> 0)).toBe((BigInt(a) * BigInt(b)) >> 32n);
    const fraction = (BigInt(a) << 32n) + BigInt(b);
    expect(BigInt(scaleWhole(a, b, n) >>> 0)).toBe((fraction * BigInt(n)) >> 64n);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('below steps to the neighbouring f32', () => {
  const floats = fc.float({ noNaN: true }).filter((x) => Math.abs(x) > 1e-37 && Math.abs(x) < 3e38);
  const property = fc.property(floats, (x) => {
    const [from, to] = new Int32Array(Float32Array.of(x, below(x)).buffer);
    expect(to - from).toBe(x > 0 ? -1 : 1);
  });
  fc.assert(property, {
    seed: 1,
    numRuns: 2000,
    examples: [[1], [-1], [2 - 2 ** -23], [2 ** -23 - 2]],
  });
});
