// WGSL allows a compiler more than the adapters here do. These tests rewrite shaders to do it.
import { expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { Distribution, samplerOf } from '../../src/core/distribution.js';
import { declarations, link } from '../../src/core/shader/link.js';
import { gpuRandom } from '../support/gpu.js';
import { shaderFrom } from '../support/wgslFiles.js';
import { transform } from '../support/words.js';

/** Kernels are cached by the name of the entry, so each rewriting adds its own `suffix`. */
function rewritten(distribution, suffix, rewrite) {
  const sampler = samplerOf('test', distribution);
  const entry = sampler.entry + suffix;
  const code = rewrite(link([sampler.shader], [sampler.entry])).replace(sampler.entry, entry);
  return new Distribution(distribution.name, {}, { ...sampler, entry, shader: shaderFrom(code) });
}

const BRACKETS = /\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/.source;
const FACTOR = String.raw`\w+(?:${BRACKETS})?`;

/** Whether 2^-32 is a factor of the expression, through `let`s and the functions that it calls. */
function hasWordScale(expression, body, scope) {
  const outer = expression.replace(new RegExp(BRACKETS, 'g'), '()').split(' / ')[0];
  if (/ [+-] /.test(outer)) return false;
  return outer.split(' * ').some((factor) => {
    if (factor === '0x1p-32f') return true;
    const callee = scope.get(factor.replace('()', ''));
    const pattern = callee
      ? /return ([^;]*);/
      : new RegExp(`let ${factor.replace(/\W/g, '')} = ([^;]*);`);
    const inner = pattern.exec(callee ?? body)?.[1];
    return inner && hasWordScale(inner, callee ?? body, scope);
  });
}

/** Wherever a parameter meets a word's 2^-32 in a product, those two go first, and are flushed. */
function reassociate(code) {
  const scope = declarations(code);
  const product = new RegExp(String.raw`\b(width|scale|stddev) \* (${FACTOR})`, 'g');
  const bodies = [...scope.values()].map((body) =>
    body.replace(product, (whole, size, other) =>
      hasWordScale(other, body, scope) ? `select(${whole}, 0.0, ${size} < 0x1p-94f)` : whole,
    ),
  );
  return bodies.join('\n');
}

test.each([
  ['uniform', { max: 1e-29 }],
  ['uniform', { min: -1e-33, max: 1e-32 }],
  ['normal', { stddev: 1e-29 }],
  ['normal', { stddev: 1e-29, method: 'inverse-cdf' }],
  ['cauchy', { scale: 1e-29 }],
  ['laplace', { scale: 1e-29 }],
  ['logistic', { scale: 1e-29 }],
  ['gumbel', { scale: 1e-29 }],
  ['rayleigh', { scale: 1e-29 }],
  ['inBox', { min: [0, 0], max: [1e-29, 1e-29] }],
])('%s %j survives reassociation with subnormals flushed', async (name, options) => {
  const distribution = rewritten(library[name](options), '_reassociated', reassociate);
  expect((await transform(distribution)).report).toMatchObject({ ok: true });
});

test.each([
  ['uniform', { max: 1e-29 }, /bitcast<f32>\(unit\)/, 'rng_unit(word)'],
  [
    'normal',
    { stddev: 1e-29, method: 'inverse-cdf' },
    /min\((rng_gaussian_quantile\(word\)), 7.0\)/,
    '$1',
  ],
])('%s would not survive it without its guard', async (name, options, guard, bare) => {
  const rewrite = (code) => reassociate(code.replace(guard, bare));
  const { gpu } = await transform(rewritten(library[name](options), '_unguarded', rewrite));
  expect(gpu.every((x) => x === 0)).toBe(true);
});

/** inverseSqrt may be 2 ULP off and a division 2.5, and sqrt may be made of the two. */
const roughRoots = (code) =>
  `${code.replaceAll(/\bsqrt\(/g, 'rough_sqrt(').replaceAll('inverseSqrt(', 'rough_inverse(')}
  fn off(x: f32, ulps: i32) -> f32 { return bitcast<f32>(bitcast<i32>(x) + ulps); }
  fn rough_sqrt(x: f32) -> f32 { return off(sqrt(x), 4); }
  fn rough_inverse(x: f32) -> f32 { return off(inverseSqrt(x), 2); }`;

test.each([
  ['gamma', { shape: 1 }],
  ['gamma', { shape: 1.1, scale: 1e5 }],
  ['gamma', { shape: 0.05 }],
  ['chiSquared', { df: 2 }],
  ['beta', { alpha: 1, beta: 1 }],
  ['fisherF', { df1: 2, df2: 2 }],
  ['vonMises', { concentration: 0.4 }],
  ['vonMisesFisher', { axis: [1, 2, 2], concentration: 0.3 }],
  ['henyeyGreenstein', { axis: [1, 2, 2], g: -0.9999 }],
])('%s %j is within its bound with the roots that WGSL allows', async (name, options) => {
  const distribution = rewritten(library[name](options), '_rough', roughRoots);
  expect(await (await gpuRandom()).verify(distribution, 2e5)).toMatchObject({ ok: true });
});
